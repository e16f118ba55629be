//! Record construction, update and patterns, with their puns and wildcards written out.

use dicta_base::{Map, Name, Namespace, Set, Symbol};
use dicta_hir::{Export, ExprId, ExprKind, FieldBinding, PatId, PatKind};
use dicta_source::{Diagnostic, Extension, Span};
use dicta_syntax::ast::{self, Field, Fields, Ident, PatternId, QName};

use super::Binders;
use super::locals::{Role, unknown_fields};
use crate::codes;
use crate::renamer::Renamer;
use crate::scope::Sort;

/// The fields between one pair of braces.
struct Braces<T> {
    bindings: Vec<FieldBinding<T>>,
    /// The values of the fields that were reported.
    strays: Vec<T>,
}

impl Renamer<'_> {
    pub(super) fn construction(&mut self, name: QName, fields: &Fields<ast::ExprId>) -> ExprKind {
        let constructor = self.lookup(Sort::NamedConstructor, name);
        let Braces {
            mut bindings,
            strays,
        } = self.braces(constructor, &fields.fields, Self::field_value);
        let Some(Export {
            name: constructor, ..
        }) = constructor
        else {
            return ExprKind::Error;
        };
        if let Some(span) = fields.wildcard {
            if !self.allows_wildcard(constructor, span) {
                return ExprKind::Error;
            }
            let is_local = |this: &Self, text| this.locals.scope.get(text).is_some();
            for field in self.omitted_fields(constructor, &fields.fields, is_local) {
                let value = self.punned(Ident {
                    text: field.text(),
                    span,
                });
                bindings.push(FieldBinding {
                    field,
                    value,
                    loc: self.loc(span),
                });
            }
        }
        if strays.is_empty() {
            ExprKind::Record(constructor, bindings)
        } else {
            ExprKind::Error
        }
    }

    pub(super) fn update(
        &mut self,
        record: ast::ExprId,
        fields: &[Field<ast::ExprId>],
    ) -> ExprKind {
        let record = self.expr(record);
        let Braces { bindings, strays } = self.braces(None, fields, Self::field_value);
        if strays.is_empty() {
            ExprKind::Update(record, bindings)
        } else {
            ExprKind::Error
        }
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
        fields: &Fields<PatternId>,
        binders: Binders,
    ) -> PatKind {
        let constructor = self.lookup(Sort::NamedConstructor, name);
        let Braces {
            mut bindings,
            strays,
        } = self.braces(constructor, &fields.fields, |this, field| {
            match field.value {
                Some(pattern) => this.pattern(pattern, binders),
                None => this.field_variable(field.name.ident(), Role::Pun, binders),
            }
        });
        match (constructor, fields.wildcard) {
            (Some(Export { name, .. }), Some(span)) if self.allows_wildcard(name, span) => {
                for field in self.omitted_fields(name, &fields.fields, |_, _| true) {
                    let value = self.field_variable(
                        Ident {
                            text: field.text(),
                            span,
                        },
                        Role::Wildcard,
                        binders,
                    );
                    bindings.push(FieldBinding {
                        field,
                        value,
                        loc: self.loc(span),
                    });
                }
            }
            (None, Some(span)) => {
                _ = self.bind(
                    Ident {
                        text: unknown_fields(),
                        span,
                    },
                    Role::Wildcard,
                    binders,
                )
            }
            _ => {}
        }
        match constructor {
            Some(constructor) if strays.is_empty() => PatKind::Record(constructor.name, bindings),
            _ => PatKind::Error(
                bindings
                    .iter()
                    .map(|binding| binding.value)
                    .chain(strays)
                    .collect(),
            ),
        }
    }

    fn field_variable(&mut self, name: Ident, role: Role, binders: Binders) -> PatId {
        let kind = self
            .bind(name, role, binders)
            .map_or(PatKind::Wildcard, PatKind::Var);
        self.alloc_pattern(kind, name.span)
    }

    fn braces<W, T>(
        &mut self,
        constructor: Option<Export>,
        fields: &[Field<W>],
        mut value: impl FnMut(&mut Self, &Field<W>) -> T,
    ) -> Braces<T> {
        let mut braces = Braces {
            bindings: Vec::with_capacity(fields.len()),
            strays: Vec::new(),
        };
        let mut seen: Map<Name, Span> = Map::default();
        for written in fields {
            let field = self.field(constructor, written.name);
            let earlier = field.and_then(|field| seen.insert(field, written.span));
            if let Some(earlier) = earlier {
                let message = format!("the field `{}` is given more than once", written.name);
                self.report(
                    Diagnostic::error(codes::DUPLICATE_FIELD, written.span, message)
                        .with_related(earlier, "first here"),
                );
            }
            let value = value(self, written);
            match field.filter(|_| earlier.is_none()) {
                Some(field) => braces.bindings.push(FieldBinding {
                    field,
                    value,
                    loc: self.loc(written.span),
                }),
                None => braces.strays.push(value),
            }
        }
        braces
    }

    /// No local variable can hide a field here.
    fn field(&mut self, constructor: Option<Export>, name: QName) -> Option<Name> {
        if self.has(Extension::DisambiguateRecordFields)
            && let Some(parent) = constructor.and_then(|constructor| constructor.parent)
            && let Some(field) =
                self.scope
                    .child(parent, Namespace::Value, name.qualifier, name.text)
        {
            self.mention(field.name);
            return Some(field.name);
        }
        Some(self.lookup(Sort::Field, name)?.name)
    }

    fn allows_wildcard(&mut self, constructor: Name, span: Span) -> bool {
        let has_fields = !self.scope.fields(constructor).is_empty();
        if !has_fields {
            let message = format!("`{constructor}` has no named fields for `..` to stand for");
            self.error(codes::WILDCARD_WITHOUT_FIELDS, span, message);
        }
        has_fields
    }

    /// What `..` stands for: the fields that are not written, are `wanted`, and are in scope under some name.
    pub(crate) fn omitted_fields<W>(
        &mut self,
        constructor: Name,
        written: &[Field<W>],
        wanted: fn(&Self, Symbol) -> bool,
    ) -> Vec<Name> {
        let mut taken: Set<Symbol> = written.iter().map(|field| field.name.text).collect();
        let mut fields = self.scope.fields(constructor);
        fields.retain(|&field| {
            taken.insert(field.text()) && wanted(self, field.text()) && self.scope.reach(field)
        });
        fields.iter().for_each(|&field| self.mention(field));
        fields
    }
}
