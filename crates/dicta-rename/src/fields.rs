//! From a label between braces to the field that it means. No local variable can hide a field.

use dicta_base::{Name, Namespace, Set, Symbol};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{Field, QName};

use crate::context::Context;
use crate::errors::{NameError, Sort};
use crate::lookup::Lookup;
use crate::scope::{Candidates, Failure, Route};
use crate::wildcards::LEAST_WIDE;

impl Context<'_> {
    /// The name of a field that this module declares, first for `constructor`. Where its label may
    /// be shared, the constructor keeps the name apart.
    pub(crate) fn field_name(&self, label: Symbol, constructor: Symbol) -> Name {
        if self.has(Extension::DuplicateRecordFields) || !self.has(Extension::FieldSelectors) {
            return Name::field(self.module(), label, constructor);
        }
        self.own_name(Namespace::Value, label)
    }

    /// A label in a construction or a pattern. `constructor` is absent if it has been reported.
    pub(crate) fn lookup_field(&mut self, constructor: Option<Name>, label: QName) -> Option<Name> {
        if self.has(Extension::DisambiguateRecordFields) {
            // Without its constructor, there is no telling which field is meant.
            let constructor = constructor?;
            // It need only be in scope somehow: `M.Point { x = 1 }`.
            let route = label.qualifier.map_or(Route::Any, Route::Qualified);
            if let Some(field) = self.scope.field_of(constructor, label.text)
                && self.scope.reach(route, field)
            {
                self.mention(field);
                self.refer(label.span, field);
                self.warn_of_use(field, label.span);
                return Some(field);
            }
        }
        let candidates = self.labelled(label);
        let outcome = self.scope.choose(candidates);
        let lookup = self.accept(label, outcome);
        if let Lookup::Unknown = lookup {
            self.report_unknown(Sort::Field, label, std::iter::empty());
        }
        Some(lookup.found()?.name)
    }

    /// For each label of an update, the fields that it may mean: none if it has been reported.
    pub(crate) fn lookup_updated_fields(&mut self, labels: &[QName]) -> Vec<Vec<Name>> {
        let mut all: Vec<Candidates> = labels.iter().map(|&it| self.labelled(it)).collect();
        let may_choose = self.has(Extension::DisambiguateRecordFields);
        if may_choose {
            narrow(&mut all);
        }
        let mut fields = Vec::with_capacity(labels.len());
        for (&label, candidates) in labels.iter().zip(all) {
            fields.push(match self.scope.choose(candidates) {
                Err(Failure::Ambiguous(candidates)) => {
                    self.ambiguous_update(label, &candidates, may_choose)
                }
                Err(Failure::Unknown) => {
                    self.report_unknown(Sort::UpdatedField, label, std::iter::empty());
                    Vec::new()
                }
                chosen => Vec::from_iter(self.accept(label, chosen).found().map(|it| it.name)),
            });
        }
        fields
    }

    fn ambiguous_update(
        &mut self,
        label: QName,
        candidates: &Candidates,
        may_choose: bool,
    ) -> Vec<Name> {
        if !may_choose || candidates.iter().any(|it| it.entity.field.is_none()) {
            let meanings = candidates.iter().map(|&it| self.meaning(it)).collect();
            self.report(label.span, NameError::AmbiguousInUpdate(label, meanings));
            return Vec::new();
        }
        // The checker will choose, so each counts as used.
        for &candidate in candidates {
            self.scope.credit(candidate);
            self.mention(candidate.entity.name);
            self.refer(label.span, candidate.entity.name);
        }
        candidates.iter().map(|it| it.entity.name).collect()
    }

    fn labelled(&mut self, label: QName) -> Candidates {
        let route = Route::of(label.qualifier);
        self.scope.spelled(route, Namespace::Value, label.text)
    }

    /// What `..` has to bind in a pattern of the function at `span`. That is all that it stands
    /// for, unless the record is wide and the function is short.
    pub(crate) fn opened_fields<T>(
        &mut self,
        constructor: Name,
        written: &[Field<T>],
        function: Option<Span>,
    ) -> Vec<Name> {
        let width = self.scope.fields(constructor).len();
        let may_prune = width >= LEAST_WIDE && !self.has(Extension::RebindableSyntax);
        let mentioned = function
            .filter(|_| may_prune)
            .and_then(|span| self.spellings.within(self.syntax, span, width));
        let Some(mentioned) = mentioned else {
            return self.omitted_fields(constructor, written, |_| true);
        };
        if self.spellings.opened.insert(constructor) {
            let all = self.omitted_fields::<T>(constructor, &[], |_| true);
            self.implied_uses.extend(all);
        }
        let mut taken: Set<Symbol> = written.iter().map(|field| field.name.text).collect();
        let mut opened = Vec::new();
        for label in mentioned {
            if let Some(field) = self.scope.field_of(constructor, label)
                && taken.insert(label)
                && self.scope.reach(Route::Any, field)
            {
                opened.push(field);
            }
        }
        opened
    }

    /// What `..` stands for: the fields that are not written, are `wanted`, and are in scope under
    /// some name.
    pub(crate) fn omitted_fields<T>(
        &mut self,
        constructor: Name,
        written: &[Field<T>],
        wanted: impl Fn(Symbol) -> bool,
    ) -> Vec<Name> {
        let mut taken: Set<Symbol> = written.iter().map(|field| field.name.text).collect();
        let mut omitted = Vec::new();
        for &field in self.scope.fields(constructor).iter() {
            let label = field.text();
            if wanted(label) && taken.insert(label) && self.scope.reach(Route::Any, field) {
                self.mention(field);
                omitted.push(field);
            }
        }
        omitted
    }
}

/// Keeps of each label's candidates the fields, and of those the ones whose type has every label.
/// A label that would be left with nothing keeps what it had, for the checker to report.
fn narrow(all: &mut [Candidates]) {
    for candidates in all.iter_mut() {
        if candidates.iter().any(|it| it.entity.field.is_some()) {
            candidates.retain(|it| it.entity.field.is_some());
        }
    }
    let parents_of = |candidates: &Candidates| -> Set<Option<Name>> {
        candidates.iter().map(|it| it.entity.parent).collect()
    };
    let common = all
        .iter()
        .map(parents_of)
        .reduce(|left, right| &left & &right);
    let Some(common) = common.filter(|common| !common.is_empty()) else {
        return;
    };
    for candidates in all {
        candidates.retain(|it| common.contains(&it.entity.parent));
    }
}
