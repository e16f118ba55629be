//! Types, binders and contexts.

use dicta_source::{Extension, Span};

use super::{Builder, Mark};
use crate::ast::{
    Chain, Context, Ident, Literal, QName, TypeBinder, TypeId, TypeKind, TypeOperator,
};
use crate::codes;

/// What a node is, as long as no declaration has taken it as a part of its own syntax.
pub(super) enum Unclaimed {
    Marked(Mark, TypeId),
    Unpacked(TypeId),
    Record(Vec<(Vec<QName>, TypeId)>),
    /// An operator by itself, claimed by the parentheses around it.
    BareOperator(QName),
    /// A chain in a module without `TypeOperators`. An infix constructor or head needs no extension.
    Operators,
}

/// A type with its leading `forall` and context set apart.
pub(super) struct Quantified {
    pub(super) binders: Option<Vec<TypeBinder>>,
    pub(super) context: Option<Context>,
    pub(super) body: TypeId,
}

pub(super) fn operator_name(operator: TypeOperator) -> QName {
    match operator {
        TypeOperator::Con(name) | TypeOperator::Promoted(name) => name,
        TypeOperator::Var(name) => name.into(),
    }
}

impl Builder<'_> {
    fn unclaimed_type(&mut self, unclaimed: Unclaimed, span: Span) -> TypeId {
        let id = self.ty(TypeKind::Error, span);
        self.unclaimed_types.insert(id, unclaimed);
        id
    }

    pub(super) fn refuse_type(&mut self, id: TypeId, unclaimed: &Unclaimed) {
        let (code, message) = match unclaimed {
            _ if self.has_failed => return,
            Unclaimed::Operators => return self.require_type_operators(id),
            Unclaimed::BareOperator(name) => return self.reject_operator(*name),
            Unclaimed::Marked(..) => (
                codes::MISPLACED_ANNOTATION,
                "only a whole field of a constructor can be marked strict or lazy",
            ),
            Unclaimed::Unpacked(_) => (
                codes::MISPLACED_ANNOTATION,
                "only a whole field of a constructor can be unpacked",
            ),
            Unclaimed::Record(_) => (
                codes::MISPLACED_RECORD_TYPE,
                "record fields can only follow a constructor's name",
            ),
        };
        self.reject(code, self.type_span(id), message);
    }

    fn require_type_operators(&mut self, id: TypeId) {
        let TypeKind::Chain(chain) = &self.arenas[id].kind else {
            return;
        };
        if let Some(name) = chain
            .rest
            .iter()
            .map(|&(operator, _)| operator_name(operator))
            .find(|name| name.text.as_str() != "~")
        {
            self.require(
                Extension::TypeOperators,
                codes::TYPE_OPERATORS_OFF,
                name.span,
                &format!("using `{name}` as an operator in a type"),
            );
        }
    }

    pub(crate) fn marked_type(&mut self, mark: Mark, start: Span, ty: TypeId) -> TypeId {
        self.unclaimed_type(Unclaimed::Marked(mark, ty), start.to(self.type_span(ty)))
    }

    pub(crate) fn unpacked(&mut self, pragma: Span, ty: TypeId) -> TypeId {
        self.unclaimed_type(Unclaimed::Unpacked(ty), pragma.to(self.type_span(ty)))
    }

    pub(crate) fn record_type(&mut self, fields: Vec<(Vec<QName>, TypeId)>, span: Span) -> TypeId {
        self.require(
            Extension::TraditionalRecordSyntax,
            codes::RECORD_SYNTAX_OFF,
            span,
            "record syntax",
        );
        self.unclaimed_type(Unclaimed::Record(fields), span)
    }

    pub(crate) fn named_type(&mut self, token: Span) -> TypeId {
        let name = self.name(token);
        self.type_constructor(name)
    }

    pub(crate) fn type_constructor(&mut self, name: QName) -> TypeId {
        self.ty(TypeKind::Con(name), name.span)
    }

    pub(crate) fn type_literal(
        &mut self,
        read: fn(&mut Self, Span) -> Option<Literal>,
        span: Span,
    ) -> TypeId {
        self.require(
            Extension::DataKinds,
            codes::DATA_KINDS_OFF,
            span,
            "a literal in a type",
        );
        let kind = match read(self, span) {
            Some(Literal::Integer(value)) => TypeKind::Natural(value),
            Some(Literal::String(value)) => TypeKind::String(value),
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
        self.ty(
            kind(left, right),
            self.type_span(left).to(self.type_span(right)),
        )
    }

    pub(crate) fn apply_to_kind(&mut self, function: TypeId, at: Span, argument: TypeId) -> TypeId {
        let span = at.to(self.type_span(argument));
        self.require(
            Extension::TypeApplications,
            codes::TYPE_APPLICATIONS_OFF,
            span,
            "a kind application",
        );
        self.binary_type(TypeKind::KindApply, function, argument)
    }

    pub(super) fn require_kind_signatures(&mut self, kind: TypeId) {
        self.require(
            Extension::KindSignatures,
            codes::KIND_SIGNATURES_OFF,
            self.type_span(kind),
            "a kind signature",
        );
    }

    pub(crate) fn kinded(&mut self, ty: TypeId, kind: TypeId) -> TypeId {
        self.require_kind_signatures(kind);
        self.binary_type(TypeKind::Annotated, ty, kind)
    }

    pub(crate) fn binder(&mut self, name: Ident, kind: Option<TypeId>, span: Span) -> TypeBinder {
        if let Some(kind) = kind {
            self.require_kind_signatures(kind);
        }
        TypeBinder {
            name,
            kind,
            form: crate::ast::BinderForm::Plain,
            span,
        }
    }

    pub(crate) fn forall(
        &mut self,
        keyword: Span,
        binders: Vec<TypeBinder>,
        body: TypeId,
    ) -> TypeId {
        self.require(
            Extension::ExplicitForAll,
            codes::EXPLICIT_FORALL_OFF,
            keyword,
            "`forall`",
        );
        self.ty(
            TypeKind::Forall(binders, body),
            keyword.to(self.type_span(body)),
        )
    }

    pub(crate) fn required_forall(
        &mut self,
        keyword: Span,
        binders: Vec<TypeBinder>,
        body: TypeId,
    ) -> TypeId {
        self.require(
            Extension::ExplicitForAll,
            codes::EXPLICIT_FORALL_OFF,
            keyword,
            "`forall`",
        );
        self.ty(
            TypeKind::RequiredForall(binders, body),
            keyword.to(self.type_span(body)),
        )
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
        Context {
            constraints,
            span: self.type_span(written),
        }
    }

    pub(super) fn without_parentheses(&self, mut id: TypeId) -> TypeId {
        while let TypeKind::Paren(inner) = self.arenas[id].kind {
            id = inner;
        }
        id
    }

    /// Parentheses hide a `forall` or a context from this, as they do from GHC.
    pub(super) fn split_quantifiers(&self, ty: TypeId) -> Quantified {
        let (binders, ty) = match &self.arenas[ty].kind {
            TypeKind::Forall(binders, body) => (Some(binders.clone()), *body),
            _ => (None, ty),
        };
        match &self.arenas[ty].kind {
            TypeKind::Qualified(context, body) => Quantified {
                binders,
                context: Some(context.clone()),
                body: *body,
            },
            _ => Quantified {
                binders,
                context: None,
                body: ty,
            },
        }
    }

    #[inline]
    pub(crate) fn type_chain(&mut self, chain: Chain<TypeId, TypeOperator>) -> TypeId {
        let Some(&(_, last)) = chain.rest.last() else {
            return chain.first;
        };
        let span = self.type_span(chain.first).to(self.type_span(last));
        let id = self.ty(TypeKind::Chain(chain), span);
        if !self.options.has(Extension::TypeOperators) {
            self.unclaimed_types.insert(id, Unclaimed::Operators);
        }
        id
    }

    pub(crate) fn bare_type_operator(&mut self, span: Span) -> TypeId {
        let name = self.name(span);
        self.unclaimed_type(Unclaimed::BareOperator(name), span)
    }

    pub(crate) fn missing_type_operand(&mut self, operator: TypeOperator) -> TypeId {
        let name = operator_name(operator);
        self.reject_operator(name);
        self.ty(TypeKind::Error, name.span)
    }

    fn reject_operator(&mut self, name: QName) {
        self.reject(
            codes::MISSING_TYPE_OPERAND,
            name.span,
            format!("the operator `{name}` needs a type on each side"),
        );
    }

    pub(crate) fn named_type_operator(&mut self, name: QName) -> TypeOperator {
        if name.is_constructor() {
            TypeOperator::Con(name)
        } else {
            TypeOperator::Var(self.unqualified_type_variable(name))
        }
    }

    pub(crate) fn tuple_type(&mut self, components: Vec<TypeId>, span: Span) -> TypeId {
        match *components {
            [] => self.type_constructor(super::built_in("()", span)),
            [only]
                if let Some(&Unclaimed::BareOperator(name)) = self.unclaimed_types.get(&only) =>
            {
                self.unclaimed_types.remove(&only);
                self.type_constructor(QName { span, ..name })
            }
            [only] => self.ty(TypeKind::Paren(only), span),
            _ => self.ty(TypeKind::Tuple(components), span),
        }
    }

    pub(crate) fn list_type(&mut self, elements: Vec<TypeId>, span: Span) -> TypeId {
        match *elements {
            [] => self.type_constructor(super::built_in("[]", span)),
            [only] => self.ty(TypeKind::List(only), span),
            _ => {
                self.require(
                    Extension::DataKinds,
                    codes::DATA_KINDS_OFF,
                    span,
                    "a list of types",
                );
                self.ty(TypeKind::PromotedList(elements), span)
            }
        }
    }

    pub(crate) fn promoted(&mut self, tick: Span, ty: TypeId) -> TypeId {
        let span = tick.to(self.type_span(ty));
        let kind = match self.arenas[ty].kind.clone() {
            list @ TypeKind::PromotedList(_) => return self.ty(list, span),
            TypeKind::Con(name) if name.text.as_str() == "[]" => TypeKind::PromotedList(Vec::new()),
            // A constructor needs `DataKinds` with or without its tick, so that is checked once it is resolved.
            TypeKind::Con(name) => return self.ty(TypeKind::Promoted(name), span),
            TypeKind::List(only) => TypeKind::PromotedList(vec![only]),
            TypeKind::Tuple(components) => TypeKind::PromotedTuple(components),
            _ => {
                self.reject(
                    codes::PARSE_ERROR,
                    span,
                    "only a constructor, a list or a tuple can be promoted",
                );
                return ty;
            }
        };
        self.require(
            Extension::DataKinds,
            codes::DATA_KINDS_OFF,
            span,
            "a promoted list or tuple",
        );
        self.ty(kind, span)
    }
}
