//! Types, binders and contexts.

use dicta_source::{Extension, Span};
use num_bigint::Sign;

use super::expr::ReadLiteral;
use super::forms::{Declared, Mark};
use super::unclaimed::LooseType;
use super::{Builder, built_in};
use crate::ast::{
    BinderForm, Chain, Context, Ident, Literal, QName, TypeBinder, TypeId, TypeKind, TypeOperator,
    Unpackedness,
};
use crate::fault::{Feature, TypeFault};

/// A type with its leading `forall` and context set apart.
pub(super) struct Quantified {
    pub(super) binders: Option<Vec<TypeBinder>>,
    pub(super) context: Option<Context>,
    pub(super) body: TypeId,
}

impl Builder<'_> {
    fn loose_type(&mut self, loose: LooseType, span: Span) -> TypeId {
        let id = self.ty(TypeKind::Error, span);
        self.unclaimed.types.insert(id, loose);
        id
    }

    pub(crate) fn marked_type(&mut self, mark: Mark, start: Span, ty: TypeId) -> TypeId {
        self.loose_type(LooseType::Marked(mark, ty), start.to(self.type_span(ty)))
    }

    pub(crate) fn unpacked(&mut self, pragma: Span, ty: TypeId) -> TypeId {
        let unpackedness = if self.is_pragma(pragma, "UNPACK") {
            Unpackedness::Unpack
        } else {
            Unpackedness::NoUnpack
        };
        self.loose_type(
            LooseType::Unpacked(unpackedness, ty),
            pragma.to(self.type_span(ty)),
        )
    }

    pub(crate) fn record_type(&mut self, fields: Vec<Declared>, span: Span) -> TypeId {
        self.require(Feature::Record, span);
        self.loose_type(LooseType::Record(fields), span)
    }

    pub(crate) fn named_type(&mut self, token: Span) -> TypeId {
        let name = self.name(token);
        self.type_constructor(name)
    }

    pub(crate) fn type_constructor(&mut self, name: QName) -> TypeId {
        self.ty(TypeKind::Con(name), name.span)
    }

    pub(crate) fn type_literal(&mut self, read: ReadLiteral<Self>, span: Span) -> TypeId {
        self.require(Feature::TypeLiteral, span);
        let kind = match read(self, span) {
            Some(Literal::Integer(value)) if value.sign() == Sign::Minus => {
                self.faults.reject(TypeFault::NegativeLiteral, span);
                TypeKind::Error
            }
            Some(Literal::Integer(value)) => TypeKind::Natural(value),
            Some(Literal::String(value)) => TypeKind::String(value),
            Some(Literal::Char(value)) => TypeKind::Char(value),
            _ => TypeKind::Error,
        };
        self.ty(kind, span)
    }

    pub(crate) fn binary_type(
        &mut self,
        kind: fn(TypeId, TypeId) -> TypeKind,
        left: TypeId,
        right: TypeId,
    ) -> TypeId {
        let span = self.type_span(left).to(self.type_span(right));
        self.ty(kind(left, right), span)
    }

    pub(crate) fn apply_to_kind(&mut self, function: TypeId, argument: TypeId) -> TypeId {
        let id = self.binary_type(TypeKind::KindApply, function, argument);
        if !self.has(Extension::TypeApplications) {
            self.unclaimed.types.insert(id, LooseType::KindApplication);
        }
        id
    }

    pub(crate) fn kinded(&mut self, ty: TypeId, kind: TypeId) -> TypeId {
        self.require(Feature::KindSignature, self.type_span(kind));
        self.binary_type(TypeKind::Annotated, ty, kind)
    }

    pub(crate) fn implicit_param_type(&mut self, token: Span, ty: TypeId) -> TypeId {
        let name = self.after_sigil(token);
        self.ty(
            TypeKind::ImplicitParam(name, ty),
            token.to(self.type_span(ty)),
        )
    }

    pub(crate) fn binder(
        &mut self,
        form: BinderForm,
        name: Ident,
        kind: Option<TypeId>,
        span: Span,
    ) -> TypeBinder {
        if let Some(kind) = kind {
            self.require(Feature::KindSignature, self.type_span(kind));
        }
        TypeBinder {
            name,
            kind,
            form,
            span,
        }
    }

    /// `kind` makes a `forall` with a dot, or one with an arrow.
    pub(crate) fn forall(
        &mut self,
        kind: fn(Vec<TypeBinder>, TypeId) -> TypeKind,
        keyword: Span,
        binders: Vec<TypeBinder>,
        body: TypeId,
    ) -> TypeId {
        self.require(Feature::Forall, keyword);
        self.ty(kind(binders, body), keyword.to(self.type_span(body)))
    }

    pub(crate) fn qualified(&mut self, context: TypeId, body: TypeId) -> TypeId {
        let context = self.context(context);
        let span = context.span.to(self.type_span(body));
        self.ty(TypeKind::Qualified(context, body), span)
    }

    pub(super) fn context(&self, written: TypeId) -> Context {
        let bare = self.without_parentheses(written);
        let constraints = match &self.arenas[bare].kind {
            TypeKind::Tuple(constraints) => constraints.clone(),
            TypeKind::Con(name) if name.text.as_str() == "()" => Vec::new(),
            _ => vec![bare],
        };
        let span = self.type_span(written);
        Context { constraints, span }
    }

    pub(super) fn without_parentheses(&self, mut id: TypeId) -> TypeId {
        while let TypeKind::Paren(inner) = self.arenas[id].kind {
            id = inner;
        }
        id
    }

    /// Takes `(t :: k)` apart, and gives any other type back without its parentheses.
    pub(super) fn split_kind(&self, written: TypeId) -> (TypeId, Option<TypeId>) {
        let bare = self.without_parentheses(written);
        match self.arenas[bare].kind {
            TypeKind::Annotated(ty, kind) => (ty, Some(kind)),
            _ => (bare, None),
        }
    }

    pub(super) fn split_forall(&self, ty: TypeId) -> (Option<Vec<TypeBinder>>, TypeId) {
        match &self.arenas[ty].kind {
            TypeKind::Forall(binders, body) => (Some(binders.clone()), *body),
            _ => (None, ty),
        }
    }

    /// Parentheses hide a `forall` or a context from this, as they do from GHC.
    pub(super) fn split_quantifiers(&self, ty: TypeId) -> Quantified {
        let (binders, ty) = self.split_forall(ty);
        let (context, body) = match &self.arenas[ty].kind {
            TypeKind::Qualified(context, body) => (Some(context.clone()), *body),
            _ => (None, ty),
        };
        Quantified {
            binders,
            context,
            body,
        }
    }

    #[inline]
    pub(crate) fn type_chain(&mut self, chain: Chain<TypeId, TypeOperator>) -> TypeId {
        let Some(&(_, last)) = chain.rest.last() else {
            return chain.first;
        };
        let span = self.type_span(chain.first).to(self.type_span(last));
        let id = self.ty(TypeKind::Chain(chain), span);
        if !self.has(Extension::TypeOperators) {
            self.unclaimed.types.insert(id, LooseType::Operators);
        }
        id
    }

    pub(crate) fn bare_type_operator(&mut self, span: Span) -> TypeId {
        let name = self.name(span);
        self.loose_type(LooseType::BareOperator(name), span)
    }

    pub(crate) fn missing_type_operand(&mut self, operator: TypeOperator) -> TypeId {
        let span = operator.name().span;
        self.faults.reject(TypeFault::MissingOperand, span);
        self.ty(TypeKind::Error, span)
    }

    pub(crate) fn type_symbol(&mut self, span: Span) -> TypeOperator {
        let is_linear_arrow = match self.source(span) {
            "%" => {
                self.text[..span.start as usize].ends_with(char::is_whitespace)
                    && !self.text[span.end as usize..].starts_with(char::is_whitespace)
            }
            "⊸" => self.has(Extension::UnicodeSyntax),
            _ => false,
        };
        if is_linear_arrow {
            self.faults.report(TypeFault::LinearArrow, span);
        }
        TypeOperator::Con(self.name(span))
    }

    pub(crate) fn named_type_operator(&mut self, name: QName) -> TypeOperator {
        if name.is_constructor() {
            return TypeOperator::Con(name);
        }
        TypeOperator::Var(self.unqualified_type_variable(name))
    }

    pub(crate) fn tuple_type(&mut self, components: Vec<TypeId>, span: Span) -> TypeId {
        match *components {
            [] => self.type_constructor(built_in("()", span)),
            [only]
                if let Some(&LooseType::BareOperator(name)) = self.unclaimed.types.get(&only) =>
            {
                self.unclaimed.types.remove(&only);
                self.type_constructor(QName { span, ..name })
            }
            [only] => self.ty(TypeKind::Paren(only), span),
            _ => self.ty(TypeKind::Tuple(components), span),
        }
    }

    pub(crate) fn list_type(&mut self, elements: Vec<TypeId>, span: Span) -> TypeId {
        match *elements {
            [] => self.type_constructor(built_in("[]", span)),
            [only] => self.ty(TypeKind::List(only), span),
            _ => {
                self.require(Feature::ListOfTypes, span);
                self.ty(TypeKind::PromotedList(elements), span)
            }
        }
    }

    pub(crate) fn promoted(&mut self, tick: Span, ty: TypeId) -> TypeId {
        let span = tick.to(self.type_span(ty));
        let kind = match self.arenas[ty].kind.clone() {
            // `[a, b]` has had its check.
            list @ TypeKind::PromotedList(_) => return self.ty(list, span),
            TypeKind::Con(name) if name.text.as_str() == "[]" => TypeKind::PromotedList(Vec::new()),
            // A constructor needs `DataKinds` with or without its tick, which the renamer checks.
            TypeKind::Con(name) => return self.ty(TypeKind::Promoted(name), span),
            TypeKind::List(only) => TypeKind::PromotedList(vec![only]),
            TypeKind::Tuple(components) => TypeKind::PromotedTuple(components),
            TypeKind::Var(_) => {
                self.faults.reject(TypeFault::PromotedVariable, span);
                return ty;
            }
            _ => {
                self.faults.reject(TypeFault::NotPromotable, span);
                return ty;
            }
        };
        self.require(Feature::PromotedBrackets, span);
        self.ty(kind, span)
    }
}
