//! Classes and instances.

use dicta_base::OverlapMode;
use dicta_source::Span;

use super::Builder;
use super::binding::gather_bindings;
use super::forms::{Form, Sort, TypeForm};
use crate::ast::{
    Class, DeclKind, Dependency, Ident, Instance, InstanceHead, Minimal, Node, Notice, Strategy,
    TypeId, ValueDecl, ValueDeclKind,
};
use crate::fault::{DeclFault, Feature};
use crate::lex::pragma;

pub(crate) fn dependency(from: Vec<Ident>, arrow: Span, to: Vec<Ident>) -> Dependency {
    let first = from.first().map_or(arrow, |variable| variable.span);
    let last = to.last().map_or(arrow, |variable| variable.span);
    let span = first.to(last);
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
        let quantified = self.split_quantifiers(head);
        // A class has no `forall`: with it left on, the head is refused.
        let bare = if quantified.binders.is_some() {
            head
        } else {
            quantified.body
        };
        let mut class = Class {
            context: quantified.context,
            head: self.head(bare)?,
            dependencies,
            values: Vec::new(),
            default_signatures: Vec::new(),
            families: Vec::new(),
            family_defaults: Vec::new(),
            minimal: Vec::new(),
        };
        let mut values = Vec::with_capacity(body.len());
        for Node { kind, span } in body {
            values.push(self.class_member(kind, span, &mut class));
        }
        class.values = gather_bindings(values);
        Some(DeclKind::Class(Box::new(class)))
    }

    /// Gives a value declaration back, and puts any other in its place.
    fn class_member(&mut self, form: Form, span: Span, class: &mut Class) -> Option<ValueDecl> {
        match form {
            Form::Value(value) => return self.outer_value(*value, span),
            Form::Type(form) => self.associated_type(*form, span, class)?,
            Form::Data(form) => {
                let kind = self.data_family(&form, span)?;
                class.families.push(Node { kind, span });
            }
            Form::DefaultSignature(kind) => {
                self.require(Feature::DefaultSignature, span);
                class.default_signatures.push(Node { kind, span });
            }
            Form::Minimal(kind) => class.minimal.push(Node { kind, span }),
            Form::SpecialiseInstance(_) => self.faults.report(DeclFault::OnlyInInstance, span),
            Form::TopLevelOnly(decl) => self.refuse_as_member(&decl, span),
            Form::Nothing => {}
        }
        None
    }

    fn associated_type(&mut self, form: TypeForm, span: Span, class: &mut Class) -> Option<()> {
        if form.equations.is_some() {
            return self.fail(DeclFault::ClosedAssociatedType, span);
        }
        // `type F a = r` is a default, while `type F a = r | r -> a` declares a family.
        let is_default = match form.sort {
            Sort::Plain => form.rhs.is_some() && form.injectivity.is_none(),
            Sort::Family => false,
            Sort::Instance => true,
        };
        if is_default {
            class.family_defaults.push(self.type_instance(&form, span)?);
        } else {
            let kind = self.type_family(form)?;
            class.families.push(Node { kind, span });
        }
        Some(())
    }

    fn refuse_as_member(&mut self, decl: &DeclKind, span: Span) {
        match decl {
            DeclKind::PatternSynonym(_) => {
                self.faults.report(DeclFault::PatternSynonymInClass, span)
            }
            _ => self.faults.report(DeclFault::OnlyAtTopLevel, span),
        }
    }

    pub(crate) fn overlap_mode(&self, pragma: Span) -> OverlapMode {
        pragma::overlap_mode(self.source(pragma))
    }

    pub(crate) fn instance_head(
        &mut self,
        notice: Option<Notice>,
        overlap: OverlapMode,
        written: TypeId,
    ) -> Box<InstanceHead> {
        let quantified = self.split_quantifiers(written);
        Box::new(InstanceHead {
            notice,
            overlap,
            binders: quantified.binders,
            context: quantified.context,
            ty: quantified.body,
            span: self.type_span(written),
        })
    }

    pub(crate) fn instance(&mut self, head: InstanceHead, body: Vec<Node<Form>>) -> DeclKind {
        let mut instance = Instance {
            head,
            values: Vec::new(),
            type_instances: Vec::new(),
            data_instances: Vec::new(),
            specialisations: Vec::new(),
        };
        let mut values = Vec::with_capacity(body.len());
        for Node { kind, span } in body {
            values.push(self.instance_member(kind, span, &mut instance));
        }
        instance.values = gather_bindings(values);
        DeclKind::Instance(Box::new(instance))
    }

    /// Gives a value declaration back, and puts any other in its place.
    fn instance_member(
        &mut self,
        form: Form,
        span: Span,
        instance: &mut Instance,
    ) -> Option<ValueDecl> {
        match form {
            Form::Value(value) => return self.instance_value(*value, span),
            Form::Type(form) => instance
                .type_instances
                .push(self.type_instance(&form, span)?),
            Form::Data(form) if form.sort == Sort::Family => {
                self.faults.reject(DeclFault::FamilyInInstance, span);
            }
            Form::Data(form) => {
                let kind = self.data_instance(*form, span)?;
                instance.data_instances.push(Node { kind, span });
            }
            Form::DefaultSignature(_) | Form::Minimal(_) => {
                self.faults.report(DeclFault::OnlyInClass, span);
            }
            Form::SpecialiseInstance(head) => instance.specialisations.push(head),
            Form::TopLevelOnly(decl) => self.refuse_as_member(&decl, span),
            Form::Nothing => {}
        }
        None
    }

    fn instance_value(&mut self, value: ValueDeclKind, span: Span) -> Option<ValueDecl> {
        match value {
            ValueDeclKind::Fixity(_) => {
                self.faults.report(DeclFault::FixityInInstance, span);
                return None;
            }
            ValueDeclKind::Signature(_) => self.require(Feature::InstanceSignature, span),
            _ => {}
        }
        self.outer_value(value, span)
    }

    pub(crate) fn standalone_deriving(
        &mut self,
        keyword: Span,
        strategy: Option<Strategy>,
        head: Box<InstanceHead>,
    ) -> DeclKind {
        self.require(Feature::StandaloneDeriving, keyword.to(head.span));
        DeclKind::Deriving(strategy, head)
    }

    pub(crate) fn strategy(&mut self, strategy: Strategy, keyword: Span) -> Strategy {
        match strategy {
            Strategy::Via(_) => self.require(Feature::DerivingVia, keyword),
            _ => self.require(Feature::DerivingStrategy, keyword),
        }
        strategy
    }
}
