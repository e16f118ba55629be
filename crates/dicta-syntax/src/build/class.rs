//! Classes and instances.

use dicta_base::OverlapMode;
use dicta_source::{Extension, Span};

use super::types::Quantified;
use super::{Builder, Form, Sort, TypeForm, TypeRhs, gather_bindings};
use crate::ast::{
    Class, DeclKind, Dependency, Ident, Instance, InstanceHead, Minimal, Node, Strategy, TypeId,
    ValueDecl, ValueDeclKind,
};
use crate::{codes, pragma};

pub(crate) fn dependency(from: Vec<Ident>, arrow: Span, to: Vec<Ident>) -> Dependency {
    let span = from
        .iter()
        .chain(&to)
        .fold(arrow, |span, variable| span.to(variable.span));
    Dependency { from, to, span }
}

/// Joins the parts of a `MINIMAL` pragma, unless there is only one.
pub(crate) fn formula(parts: Vec<Minimal>, join: fn(Vec<Minimal>) -> Minimal) -> Minimal {
    match <[Minimal; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) => join(parts),
    }
}

impl Builder<'_> {
    pub(crate) fn class(
        &mut self,
        head: TypeId,
        dependencies: Vec<Dependency>,
        body: Vec<Node<Form>>,
    ) -> Option<DeclKind> {
        let Quantified {
            binders,
            context,
            body: bare,
        } = self.split_quantifiers(head);
        let mut class = Class {
            context,
            head: self.head(if binders.is_some() { head } else { bare })?,
            dependencies,
            values: Vec::new(),
            default_signatures: Vec::new(),
            families: Vec::new(),
            family_defaults: Vec::new(),
            minimal: Vec::new(),
        };
        class.values = gather_bindings(
            body.into_iter()
                .map(|form| self.class_member(form, &mut class))
                .collect(),
        );
        Some(DeclKind::Class(Box::new(class)))
    }

    /// Gives a value declaration back, and puts any other in its place.
    fn class_member(
        &mut self,
        Node { kind: form, span }: Node<Form>,
        class: &mut Class,
    ) -> Option<ValueDecl> {
        match form {
            Form::Value(value) => return Some(Node { kind: *value, span }),
            Form::Type(form) => self.associated_type(*form, span, class)?,
            Form::Data(form) => class.families.push(Node {
                kind: self.data_family(&form, span)?,
                span,
            }),
            Form::DefaultSignature(signature) => {
                self.require(
                    Extension::DefaultSignatures,
                    codes::DEFAULT_SIGNATURES_OFF,
                    span,
                    "a default signature",
                );
                class.default_signatures.push(Node {
                    kind: signature,
                    span,
                });
            }
            Form::Minimal(minimal) => class.minimal.push(Node {
                kind: minimal,
                span,
            }),
            Form::Nothing => {}
        }
        None
    }

    fn associated_type(&mut self, form: TypeForm, span: Span, class: &mut Class) -> Option<()> {
        match (form.sort, &form.rhs) {
            (_, Some(TypeRhs::Equations(_))) => {
                return self.fail(
                    codes::PARSE_ERROR,
                    span,
                    "an associated type cannot be a closed family",
                );
            }
            (Sort::Instance, _) | (Sort::Plain, Some(TypeRhs::Type(_))) => {
                class.family_defaults.push(self.type_instance(&form, span)?);
            }
            _ => class.families.push(Node {
                kind: self.type_family(form)?,
                span,
            }),
        }
        Some(())
    }

    pub(crate) fn overlap_mode(&self, pragma: Span) -> OverlapMode {
        pragma::overlap_mode(self.source(pragma))
    }

    pub(crate) fn instance_head(
        &mut self,
        overlap: OverlapMode,
        written: TypeId,
    ) -> Box<InstanceHead> {
        let Quantified {
            binders,
            context,
            body,
        } = self.split_quantifiers(written);
        Box::new(InstanceHead {
            notice: None,
            overlap,
            binders,
            context,
            ty: body,
            span: self.type_span(written),
        })
    }

    pub(crate) fn instance(&mut self, head: InstanceHead, body: Vec<Node<Form>>) -> DeclKind {
        let mut instance = Instance {
            head,
            values: Vec::new(),
            type_instances: Vec::new(),
            data_instances: Vec::new(),
        };
        instance.values = gather_bindings(
            body.into_iter()
                .map(|form| self.instance_member(form, &mut instance))
                .collect(),
        );
        DeclKind::Instance(Box::new(instance))
    }

    /// Gives a value declaration back, and puts any other in its place.
    fn instance_member(
        &mut self,
        Node { kind: form, span }: Node<Form>,
        instance: &mut Instance,
    ) -> Option<ValueDecl> {
        match form {
            Form::Value(value) if matches!(*value, ValueDeclKind::Fixity(_)) => {
                self.report(
                    codes::MISPLACED_SIGNATURE,
                    span,
                    "an instance cannot declare a fixity",
                );
            }
            Form::Value(value) => {
                if matches!(*value, ValueDeclKind::Signature(_)) {
                    self.require(
                        Extension::InstanceSigs,
                        codes::INSTANCE_SIGS_OFF,
                        span,
                        "a signature in an instance",
                    );
                }
                return Some(Node { kind: *value, span });
            }
            Form::Type(form) => instance
                .type_instances
                .push(self.type_instance(&form, span)?),
            Form::Data(form) if form.sort == Sort::Family => {
                self.reject(
                    codes::PARSE_ERROR,
                    span,
                    "an instance cannot declare a family",
                );
            }
            Form::Data(form) => instance.data_instances.push(Node {
                kind: self.data_instance(*form, span)?,
                span,
            }),
            Form::DefaultSignature(_) | Form::Minimal(_) => return self.only_in_class(span),
            Form::Nothing => {}
        }
        None
    }

    pub(crate) fn standalone_deriving(
        &mut self,
        keyword: Span,
        strategy: Option<Strategy>,
        head: Box<InstanceHead>,
    ) -> Option<DeclKind> {
        self.require(
            Extension::StandaloneDeriving,
            codes::STANDALONE_DERIVING_OFF,
            keyword.to(head.span),
            "`deriving instance`",
        );
        Some(DeclKind::Deriving(strategy, head))
    }
}
