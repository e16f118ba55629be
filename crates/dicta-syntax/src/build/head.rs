//! Takes apart the heads of type-level declarations, which were parsed as types.

use dicta_source::{Code, Extension};

use super::{Builder, built_in};
use crate::ast::{
    Chain, Equation, FamilyLhs, Head, QName, TypeArg, TypeBinder, TypeId, TypeKind, TypeOperator,
};
use crate::codes;

impl Builder<'_> {
    /// A type constructor and its arguments, written prefix, infix, or infix in parentheses before more arguments.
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
                &TypeKind::Paren(inner) if self.arenas[inner].kind == TypeKind::Star => {
                    break built_in("*", span);
                }
                &TypeKind::Paren(inner) => id = inner,
                &TypeKind::Con(name) => break name,
                TypeKind::Tuple(components) => {
                    args.extend(components.iter().rev().copied().map(TypeArg::Type));
                    break super::tuple_name(components.len(), span);
                }
                TypeKind::Chain(Chain { first, rest })
                    if let [(TypeOperator::Con(name), second), more @ ..] = &**rest =>
                {
                    let (left, name, right) = (
                        *first,
                        *name,
                        Chain {
                            first: *second,
                            rest: more.to_vec(),
                        },
                    );
                    self.unclaimed_types.remove(&id);
                    args.extend([self.type_chain(right), left].map(TypeArg::Type));
                    break name;
                }
                _ => {
                    return self.fail_on_type(
                        id,
                        codes::MALFORMED_HEAD,
                        "expected the name of a type or a class here",
                    );
                }
            }
        };
        args.reverse();
        Some(FamilyLhs {
            family,
            args,
            span: self.type_span(whole),
        })
    }

    pub(super) fn head(&mut self, written: TypeId) -> Option<Head> {
        let FamilyLhs {
            family: name,
            args,
            span,
        } = self.applied_name(written)?;
        let params = args
            .into_iter()
            .map(|argument| self.parameter(name, argument))
            .collect::<Option<_>>()?;
        if name.text.is_operator() {
            let feature = format!("declaring the type operator `{name}`");
            self.require(
                Extension::TypeOperators,
                codes::TYPE_OPERATOR_DECLARED,
                name.span,
                &feature,
            );
        }
        Some(Head {
            name: self.declared(name),
            params,
            span,
        })
    }

    fn parameter(&mut self, owner: QName, argument: TypeArg) -> Option<TypeBinder> {
        let (TypeArg::Type(written) | TypeArg::Kind(written)) = argument;
        let bare = self.without_parentheses(written);
        let (variable, kind) = match self.arenas[bare].kind {
            TypeKind::Annotated(variable, kind) => (variable, Some(kind)),
            _ => (bare, None),
        };
        match (argument, &self.arenas[variable].kind) {
            (TypeArg::Type(_), &TypeKind::Var(name)) => Some(TypeBinder {
                name,
                kind,
                form: crate::ast::BinderForm::Plain,
                span: self.type_span(written),
            }),
            _ => {
                let message = format!("the parameters of `{owner}` must be type variables");
                self.fail_on_type(written, codes::UNEXPECTED_TYPE_IN_HEAD, &message)
            }
        }
    }

    pub(super) fn equation(&mut self, lhs: TypeId, rhs: TypeId) -> Option<Equation> {
        let span = self.type_span(lhs).to(self.type_span(rhs));
        let (binders, lhs) = match &self.arenas[lhs].kind {
            TypeKind::Forall(binders, body) => (Some(binders.clone()), *body),
            _ => (None, lhs),
        };
        Some(Equation {
            binders,
            lhs: self.applied_name(lhs)?,
            rhs,
            span,
        })
    }

    /// Fails, and says so unless the type is itself a fault that has been reported.
    pub(super) fn fail_on_type<T>(&mut self, id: TypeId, code: Code, message: &str) -> Option<T> {
        if self.has_failed && self.arenas[id].kind == TypeKind::Error {
            return None;
        }
        self.fail(code, self.type_span(id), message)
    }
}
