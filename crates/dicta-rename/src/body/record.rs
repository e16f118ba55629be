//! Record construction, update and patterns, with their puns and wildcards written out.

use dicta_base::{Map, Name};
use dicta_hir::{AmbiguousUpdate, ExprId, ExprKind, FieldBinding, PatId, PatKind};
use dicta_source::Span;
use dicta_syntax::ast::{self, Field, Fields, Ident, PatternId, QName};

use super::locals::Role;
use super::variables::unknown_fields;
use super::{Binders, BodyRenamer};
use crate::context::Context;
use crate::errors::{CodeError, Sort};

/// The fields between one pair of braces.
struct Braces<T> {
    bindings: Vec<FieldBinding<T>>,
    /// The values of the fields that were reported.
    refused: Vec<T>,
}

impl BodyRenamer<'_, '_> {
    pub(super) fn construction(&mut self, name: QName, written: &Fields<ast::ExprId>) -> ExprKind {
        let constructor = self.cx.lookup(Sort::NamedConstructor, name);
        let constructor = constructor.map(|it| it.name);
        let field = |cx: &mut Context<'_>, label| cx.lookup_field(constructor, label);
        let mut braces = self.braces(&written.fields, field, Self::field_value);
        let Some(constructor) = constructor else {
            return ExprKind::Error;
        };
        if let Some(span) = written.wildcard {
            if !self.allows_wildcard(constructor, span) {
                return ExprKind::Error;
            }
            let is_local = |label| self.locals.scope.get(label).is_some();
            for field in self
                .cx
                .omitted_fields(constructor, &written.fields, is_local)
            {
                let text = field.text();
                self.cx.refer(span, field);
                let value = self.punned(Ident { text, span });
                let loc = self.cx.loc(span);
                braces.bindings.push(FieldBinding { field, value, loc });
            }
        }
        if !braces.refused.is_empty() {
            return ExprKind::Error;
        }
        ExprKind::Record(constructor, braces.bindings)
    }

    pub(super) fn update(
        &mut self,
        record: ast::ExprId,
        written: &[Field<ast::ExprId>],
    ) -> ExprKind {
        let record = self.expr(record);
        let labels: Vec<QName> = written.iter().map(|field| field.name).collect();
        let candidates = self.cx.lookup_updated_fields(&labels);
        let mut firsts = candidates.iter().map(|fields| fields.first().copied());
        let braces = self.braces(written, |_, _| firsts.next().flatten(), Self::field_value);
        if !braces.refused.is_empty() {
            return ExprKind::Error;
        }
        let fields = braces.bindings;
        if candidates.iter().all(|fields| fields.len() == 1) {
            return ExprKind::Update(record, fields);
        }
        ExprKind::AmbiguousUpdate(Box::new(AmbiguousUpdate {
            record,
            fields,
            candidates,
        }))
    }

    fn field_value(&mut self, field: &Field<ast::ExprId>) -> ExprId {
        match field.value {
            Some(value) => self.expr(value),
            None => self.punned(field.name.ident()),
        }
    }

    fn punned(&mut self, name: Ident) -> ExprId {
        let variable = self.variable(name.into());
        self.alloc_expr(variable, name.span)
    }

    pub(super) fn record_pattern(
        &mut self,
        name: QName,
        written: &Fields<PatternId>,
        binders: Binders,
    ) -> PatKind {
        let constructor = self.cx.lookup(Sort::NamedConstructor, name);
        let field_pattern = |this: &mut Self, field: &Field<PatternId>| match field.value {
            Some(pattern) => this.pattern(pattern, binders),
            None => this.field_variable(field.name.ident(), Role::Pun, binders),
        };
        let constructor = constructor.map(|it| it.name);
        let field = |cx: &mut Context<'_>, label| cx.lookup_field(constructor, label);
        let mut braces = self.braces(&written.fields, field, field_pattern);
        match (constructor, written.wildcard) {
            (Some(constructor), Some(span)) if self.allows_wildcard(constructor, span) => {
                let function = self.outermost_function;
                for field in self
                    .cx
                    .opened_fields(constructor, &written.fields, function)
                {
                    let text = field.text();
                    self.cx.refer(span, field);
                    let value = self.field_variable(Ident { text, span }, Role::Wildcard, binders);
                    let loc = self.cx.loc(span);
                    braces.bindings.push(FieldBinding { field, value, loc });
                }
            }
            (None, Some(span)) => {
                let text = unknown_fields();
                self.bind(Ident { text, span }, Role::Wildcard, binders);
            }
            _ => {}
        }
        match constructor {
            Some(name) if braces.refused.is_empty() => PatKind::Record(name, braces.bindings),
            _ => {
                let accepted = braces.bindings.iter().map(|binding| binding.value);
                PatKind::Error(accepted.chain(braces.refused).collect())
            }
        }
    }

    fn field_variable(&mut self, name: Ident, role: Role, binders: Binders) -> PatId {
        let kind = self.variable_pattern(name, role, binders);
        self.alloc_pattern(kind, name.span)
    }

    fn braces<W, T>(
        &mut self,
        fields: &[Field<W>],
        mut find_field: impl FnMut(&mut Context<'_>, QName) -> Option<Name>,
        mut rename_value: impl FnMut(&mut Self, &Field<W>) -> T,
    ) -> Braces<T> {
        let mut braces = Braces {
            bindings: Vec::with_capacity(fields.len()),
            refused: Vec::new(),
        };
        let mut seen: Map<Name, Span> = Map::default();
        for written in fields {
            let mut field = find_field(self.cx, written.name);
            if let Some(first) = field.and_then(|field| seen.insert(field, written.span)) {
                let error = CodeError::FieldGivenTwice {
                    field: written.name,
                    first,
                };
                self.cx.report(written.span, error);
                field = None;
            }
            let value = rename_value(self, written);
            match field {
                Some(field) => {
                    let loc = self.cx.loc(written.span);
                    braces.bindings.push(FieldBinding { field, value, loc });
                }
                None => braces.refused.push(value),
            }
        }
        braces
    }

    /// `C {..}` is fine for a constructor with no fields at all.
    fn allows_wildcard(&mut self, constructor: Name, span: Span) -> bool {
        let is_positional = self.cx.scope.is_positional(constructor);
        if is_positional {
            self.cx
                .report(span, CodeError::WildcardWithoutFields(constructor));
        }
        !is_positional
    }
}
