//! Top-level declarations, and the forms that they share with the bodies of classes and instances.

use dicta_source::{Diagnostic, Extension, Span};

use super::{Builder, DataForm};
use crate::ast::{
    Chain, DataKeyword, DeclKind, Equation, Family, FamilyFlavour, Ident, Minimal, Node, Operand,
    QName, Role, Signature, TypeId, TypeKind, ValueDeclKind,
};
use crate::{Origin, codes};

/// A declaration whose meaning depends on where it stands: `type F a` is a family in a class, and wrong elsewhere.
pub(crate) enum Form {
    Value(Box<ValueDeclKind>),
    Type(Box<TypeForm>),
    Data(Box<DataForm>),
    DefaultSignature(Signature),
    Minimal(Minimal),
    /// An ignored pragma, or a fault that has been reported.
    Nothing,
}

/// The word after `type`, `data` or `newtype`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    Plain,
    Family,
    Instance,
}

/// Anything that starts with `type`, roles aside.
pub(crate) struct TypeForm {
    pub(crate) sort: Sort,
    pub(crate) lhs: TypeId,
    pub(crate) kind: Option<TypeId>,
    pub(crate) rhs: Option<TypeRhs>,
}

pub(crate) enum TypeRhs {
    Type(TypeId),
    Equations(Vec<(TypeId, TypeId)>),
    /// `= r | r -> a`, with the place of the bar.
    Injective(Span),
}

impl Builder<'_> {
    pub(crate) fn top_level(&mut self, Node { kind: form, span }: Node<Form>) -> Option<DeclKind> {
        Some(match form {
            Form::Value(value) => DeclKind::Value(*value),
            Form::Type(form) => return self.top_level_type(*form, span),
            Form::Data(form) => match form.sort {
                Sort::Plain => DeclKind::Data(Box::new(self.data(*form, span)?)),
                Sort::Family => DeclKind::Family(Box::new(self.data_family(&form, span)?)),
                Sort::Instance => {
                    DeclKind::DataInstance(Box::new(self.data_instance(*form, span)?))
                }
            },
            Form::DefaultSignature(_) | Form::Minimal(_) => return self.only_in_class(span),
            Form::Nothing => return None,
        })
    }

    pub(super) fn only_in_class<T>(&mut self, span: Span) -> Option<T> {
        self.report(
            codes::MISPLACED_SIGNATURE,
            span,
            "this belongs in a class declaration",
        );
        None
    }

    fn top_level_type(&mut self, form: TypeForm, span: Span) -> Option<DeclKind> {
        Some(match (form.sort, form.kind, &form.rhs) {
            (Sort::Family, ..) => DeclKind::Family(Box::new(self.type_family(form)?)),
            (Sort::Instance, ..) => DeclKind::TypeInstance(self.type_instance(&form, span)?),
            (Sort::Plain, None, &Some(TypeRhs::Type(rhs))) => {
                DeclKind::Synonym(self.head(form.lhs)?, rhs)
            }
            (Sort::Plain, Some(kind), None)
                if let TypeKind::Con(name) = self.arenas[form.lhs].kind =>
            {
                let feature = "a standalone kind signature";
                self.require(
                    Extension::StandaloneKindSignatures,
                    codes::STANDALONE_KIND_SIGNATURES_OFF,
                    span,
                    feature,
                );
                DeclKind::KindSignature(self.declared(name), kind)
            }
            _ => return self.malformed(&form, "a type synonym has the form `type T a = …`"),
        })
    }

    /// Points, as GHC does, at the token that stands where the `=` should.
    fn malformed<T>(&mut self, form: &TypeForm, message: &str) -> Option<T> {
        let lhs = self.type_span(form.lhs);
        self.fail_with(
            Diagnostic::error(codes::PARSE_ERROR, self.token_after(lhs.end), message)
                .with_related(lhs, "this is its head"),
        )
    }

    fn token_after(&self, offset: u32) -> Span {
        self.tokens[self
            .tokens
            .partition_point(|token| token.span.start < offset)]
        .span
    }

    pub(super) fn type_instance(&mut self, form: &TypeForm, span: Span) -> Option<Equation> {
        let (Sort::Plain | Sort::Instance, None, &Some(TypeRhs::Type(rhs))) =
            (form.sort, form.kind, &form.rhs)
        else {
            return self.malformed(form, "a type instance has the form `type instance F t = …`");
        };
        self.require(
            Extension::TypeFamilies,
            codes::FAMILY_INSTANCE_OFF,
            span,
            "a type instance",
        );
        Some(Equation {
            span,
            ..self.equation(form.lhs, rhs)?
        })
    }

    pub(super) fn type_family(&mut self, form: TypeForm) -> Option<Family> {
        let injectivity = Extension::TypeFamilyDependencies;
        let flavour = match form.rhs {
            None => FamilyFlavour::Open,
            Some(TypeRhs::Equations(equations)) => FamilyFlavour::Closed(
                equations
                    .into_iter()
                    .filter_map(|(lhs, rhs)| self.equation(lhs, rhs))
                    .collect(),
            ),
            Some(TypeRhs::Type(result)) => {
                let span = self.type_span(result);
                return self.out_of_scope(
                    injectivity,
                    codes::FAMILY_RESULT_OFF,
                    span,
                    "naming a family's result",
                );
            }
            Some(TypeRhs::Injective(bar)) => {
                return self.out_of_scope(
                    injectivity,
                    codes::INJECTIVITY_OFF,
                    bar,
                    "an injectivity annotation",
                );
            }
        };
        self.family(form.lhs, form.kind, flavour)
    }

    pub(super) fn data_family(&mut self, form: &DataForm, span: Span) -> Option<Family> {
        let has_body = form.constructors.is_some() || !form.deriving.is_empty();
        if has_body || form.keyword == DataKeyword::Newtype || form.sort == Sort::Instance {
            return self.fail(
                codes::PARSE_ERROR,
                span,
                "a data family has only a head and perhaps a kind",
            );
        }
        self.family(form.lhs, form.kind, FamilyFlavour::Data)
    }

    fn family(
        &mut self,
        lhs: TypeId,
        result_kind: Option<TypeId>,
        flavour: FamilyFlavour,
    ) -> Option<Family> {
        self.require(
            Extension::TypeFamilies,
            codes::FAMILY_OFF,
            self.type_span(lhs),
            "a family declaration",
        );
        Some(Family {
            head: self.head(lhs)?,
            result_name: None,
            injectivity: None,
            result_kind,
            flavour,
        })
    }

    pub(crate) fn naked_expression(&mut self, operands: Chain<Operand>) -> Option<DeclKind> {
        let expr = self.chain(operands);
        let span = self.expr_span(expr);
        if self.options.has(Extension::TemplateHaskell) {
            return self.fail_with(crate::out_of_scope::unsupported(
                Extension::TemplateHaskell,
                span,
            ));
        }
        let error = Diagnostic::error(
            codes::NAKED_EXPRESSION,
            span,
            "expected a declaration, but this is an expression",
        );
        self.fail_with(error.with_hint("a definition has the form `name = …`"))
    }

    /// Points, as GHC does, at the token that stands where the `in` should.
    pub(crate) fn top_level_let(&mut self, keyword: Span, end: u32) -> Option<DeclKind> {
        let error = Diagnostic::error(
            codes::PARSE_ERROR,
            self.token_after(end),
            "a top-level definition takes no `let`",
        );
        self.fail_with(error.with_related(keyword, "remove this"))
    }

    /// Other foreign declarations never reach the parser.
    pub(crate) fn primitive(
        &mut self,
        convention: Span,
        name: Ident,
        ty: TypeId,
    ) -> Option<DeclKind> {
        if self.source(convention) != "prim" {
            return self.fail_with(Diagnostic::unsupported(convention, "foreign calls"));
        }
        Some(DeclKind::Primitive(name, ty))
    }

    pub(crate) fn roles(
        &mut self,
        keyword: Span,
        name: QName,
        roles: Vec<Span>,
    ) -> Option<DeclKind> {
        if self.origin == Origin::User {
            return self.out_of_scope(
                Extension::RoleAnnotations,
                codes::ROLE_ANNOTATIONS_OFF,
                keyword,
                "`type role`",
            );
        }
        let role = |span| match self.source(span) {
            "nominal" => Some(Some(Role::Nominal)),
            "representational" => Some(Some(Role::Representational)),
            "phantom" => Some(Some(Role::Phantom)),
            "_" => Some(None),
            other => self.fail(
                codes::UNKNOWN_ROLE,
                span,
                format!("there is no role called `{other}`"),
            ),
        };
        let roles = roles.into_iter().map(role).collect::<Option<_>>()?;
        Some(DeclKind::Roles(self.declared(name), roles))
    }

    pub(crate) fn deprecation(&mut self, groups: Vec<Vec<QName>>) -> DeclKind {
        let names = groups
            .into_iter()
            .flatten()
            .map(|name| self.declared(name))
            .collect();
        let notice = crate::ast::Notice {
            kind: crate::ast::NoticeKind::Deprecated,
            text: dicta_base::Symbol::new(""),
        };
        DeclKind::Deprecations(vec![crate::ast::Deprecation {
            namespace: None,
            names,
            notice,
        }])
    }
}
