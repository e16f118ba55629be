//! Building, updating and selecting from records.

use dicta_source::{Extension, Span};

use super::Builder;
use crate::ast::{ExprId, ExprKind, Field, Fields, Ident, QName};
use crate::fault::{ExprFault, Fault, Feature, NameFault};

impl Builder<'_> {
    /// `path` holds the fields that follow the name after dots.
    pub(crate) fn field(
        &mut self,
        name: QName,
        path: &[Ident],
        value: Option<ExprId>,
    ) -> Field<ExprId> {
        if name.is_constructor() {
            self.faults.reject(NameFault::ConstructorAsField, name.span);
        } else if !path.is_empty() {
            self.unclaimed.nested_fields.push(name.span);
        } else if value.is_none() {
            self.require(Feature::FieldPun, name.span);
        }
        let span = value.map_or(name.span, |value| name.span.to(self.expr_span(value)));
        Field { name, value, span }
    }

    pub(crate) fn record(
        &mut self,
        subject: ExprId,
        fields: Fields<ExprId>,
        close: Span,
    ) -> ExprId {
        let span = self.expr_span(subject).to(close);
        self.require(Feature::Record, span);
        let kind = match self.arenas[subject].kind {
            ExprKind::Con(constructor) => self.construction(constructor, fields),
            _ => self.update(subject, fields, span),
        };
        self.expr(kind, span)
    }

    fn construction(&mut self, constructor: QName, fields: Fields<ExprId>) -> ExprKind {
        if let Some(dots) = fields.wildcard {
            self.require(Feature::RecordWildcard, dots);
        }
        if let Some(nested) = self.first_nested(&fields) {
            self.faults
                .reject(ExprFault::NestedFieldInConstruction, nested);
        }
        ExprKind::Construct(constructor, Box::new(fields))
    }

    fn update(&mut self, subject: ExprId, fields: Fields<ExprId>, span: Span) -> ExprKind {
        if let Some(dots) = fields.wildcard {
            self.faults.reject(ExprFault::WildcardInUpdate, dots);
        } else if fields.fields.is_empty() {
            self.faults.reject(ExprFault::EmptyUpdate, span);
        } else if self.has(Extension::OverloadedRecordUpdate) {
            self.faults
                .reject(Fault::Unsupported(Extension::OverloadedRecordUpdate), span);
        } else if let Some(nested) = self.first_nested(&fields) {
            self.faults.reject(ExprFault::NestedFieldInUpdate, nested);
        }
        ExprKind::Update(subject, fields.fields)
    }

    fn first_nested(&self, fields: &Fields<ExprId>) -> Option<Span> {
        let nested = &self.unclaimed.nested_fields;
        let mut fields = fields.fields.iter();
        Some(fields.find(|field| nested.contains(&field.name.span))?.span)
    }

    /// The name after a dot.
    pub(crate) fn selected_field(&mut self, token: Span) -> Ident {
        let name = self.name(token);
        if name.qualifier.is_some() {
            self.faults.reject(NameFault::QualifiedField, token);
        }
        name.ident()
    }

    pub(crate) fn get_field(&mut self, record: ExprId, field: Ident) -> ExprId {
        let span = self.expr_span(record).to(field.span);
        self.expr(ExprKind::GetField(record, field), span)
    }
}
