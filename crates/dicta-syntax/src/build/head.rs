//! Takes apart the heads of type-level declarations, which were parsed as types.

use super::unclaimed::with_at_sign;
use super::{Builder, built_in, tuple_name};
use crate::ast::{
    BinderForm, FamilyLhs, Head, QName, TypeArg, TypeBinder, TypeId, TypeKind, TypeOperator,
};
use crate::fault::{Fault, Feature, TypeFault};

impl Builder<'_> {
    /// A type constructor and its arguments: `T a b`, `a :+: b` or `(f :.: g) a`.
    pub(super) fn applied_name(&mut self, whole: TypeId) -> Option<FamilyLhs> {
        let mut args = Vec::new();
        let mut id = whole;
        let family = loop {
            let span = self.type_span(id);
            match &self.arenas[id].kind {
                &TypeKind::Apply(function, argument) => {
                    args.push(TypeArg::Type(argument));
                    id = function;
                }
                &TypeKind::KindApply(function, argument) => {
                    args.push(TypeArg::Kind(argument));
                    id = function;
                }
                // `type family (*) a b`, under `StarIsType`.
                &TypeKind::Paren(inner) if self.arenas[inner].kind == TypeKind::Star => {
                    break built_in("*", span);
                }
                &TypeKind::Paren(inner) => id = inner,
                &TypeKind::Con(name) => break name,
                // `data (a, b) = …`, to be refused for its name.
                TypeKind::Tuple(components) => {
                    args.extend(components.iter().rev().copied().map(TypeArg::Type));
                    break tuple_name(components.len(), span);
                }
                TypeKind::Chain(chain) if let (TypeOperator::Con(name), _) = chain.rest[0] => {
                    let (left, _, right) = chain.split_at(0);
                    self.unclaimed.types.remove(&id);
                    args.extend([self.type_chain(right), left.first].map(TypeArg::Type));
                    break name;
                }
                _ => return self.fail_on_type(TypeFault::MalformedHead, id),
            }
        };
        args.reverse();
        let span = self.type_span(whole);
        Some(FamilyLhs { family, args, span })
    }

    pub(super) fn head(&mut self, written: TypeId) -> Option<Head> {
        let FamilyLhs { family, args, span } = self.applied_name(written)?;
        self.claim_kind_applications(written);
        let mut params = Vec::with_capacity(args.len());
        for argument in args {
            params.push(self.head_parameter(family, argument)?);
        }
        if family.text.is_operator() {
            self.require(Feature::DeclaredTypeOperator, family.span);
        }
        let name = self.declared(family);
        Some(Head { name, params, span })
    }

    fn claim_kind_applications(&mut self, mut head: TypeId) {
        while let TypeKind::Apply(inner, _)
        | TypeKind::KindApply(inner, _)
        | TypeKind::Paren(inner) = self.arenas[head].kind
        {
            self.unclaimed.types.remove(&head);
            head = inner;
        }
    }

    fn head_parameter(&mut self, owner: QName, argument: TypeArg) -> Option<TypeBinder> {
        let (TypeArg::Type(written) | TypeArg::Kind(written)) = argument;
        let (variable, kind) = self.split_kind(written);
        let TypeKind::Var(name) = self.arenas[variable].kind else {
            return self.fail_on_type(TypeFault::ParameterIsNoVariable(owner.span), written);
        };
        let mut binder = TypeBinder {
            name,
            kind,
            form: BinderForm::Plain,
            span: self.type_span(written),
        };
        if let TypeArg::Kind(_) = argument {
            binder.form = BinderForm::Invisible;
            binder.span = with_at_sign(binder.span);
            self.require(Feature::InvisibleBinder, binder.span);
        }
        Some(binder)
    }

    /// Fails, and says so unless the type is itself a fault that has been reported.
    pub(super) fn fail_on_type<T>(&mut self, fault: impl Into<Fault>, id: TypeId) -> Option<T> {
        if self.faults.has_failed() && self.arenas[id].kind == TypeKind::Error {
            return None;
        }
        self.fail(fault, self.type_span(id))
    }
}
