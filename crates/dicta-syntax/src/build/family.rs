//! Type and data families, and the equations of type families.

use dicta_source::Span;

use super::Builder;
use super::forms::{DataForm, Equations, Sort, TypeForm};
use crate::ast::{
    DataKeyword, Dependency, Equation, Family, FamilyFlavour, Ident, Injectivity, TypeId, TypeKind,
};
use crate::fault::{DeclFault, Feature};

impl Builder<'_> {
    pub(super) fn type_family(&mut self, form: TypeForm) -> Option<Family> {
        self.require(Feature::Family, self.type_span(form.lhs));
        let (result_name, result_kind) = match (form.kind, form.rhs) {
            (kind, None) => (None, kind),
            (None, Some(result)) => {
                let (name, kind) = self.named_result(result)?;
                (Some(name), kind)
            }
            (Some(_), Some(result)) => {
                return self.fail(DeclFault::MalformedFamilyResult, self.type_span(result));
            }
        };
        let injectivity = match (form.injectivity, result_name) {
            (Some(dependency), _) => Some(self.injectivity(dependency)?),
            (None, Some(name)) => {
                self.require(Feature::FamilyResultName, name.span);
                None
            }
            (None, None) => None,
        };
        let flavour = match form.equations {
            None => FamilyFlavour::Open,
            Some(Equations::Abstract) => FamilyFlavour::Abstract,
            Some(Equations::Listed(sides)) => {
                let equations = sides
                    .into_iter()
                    .filter_map(|(lhs, rhs)| self.equation(lhs, rhs));
                FamilyFlavour::Closed(equations.collect())
            }
        };
        Some(Family {
            head: self.head(form.lhs)?,
            result_name,
            result_kind,
            injectivity,
            flavour,
        })
    }

    /// Reads `r` or `(r :: k)`.
    fn named_result(&mut self, written: TypeId) -> Option<(Ident, Option<TypeId>)> {
        let (variable, kind) = self.split_kind(written);
        match self.arenas[variable].kind {
            TypeKind::Var(name) => Some((name, kind)),
            _ => self.fail(DeclFault::MalformedFamilyResult, self.type_span(written)),
        }
    }

    fn injectivity(&mut self, Dependency { from, to, span }: Dependency) -> Option<Injectivity> {
        let (&[result], false) = (&*from, to.is_empty()) else {
            return self.fail(DeclFault::MalformedInjectivity, span);
        };
        self.require(Feature::Injectivity, span);
        Some(Injectivity {
            result,
            determined: to,
            span,
        })
    }

    pub(super) fn data_family(&mut self, form: &DataForm, span: Span) -> Option<Family> {
        let has_body = form.constructors.is_some() || !form.deriving.is_empty();
        if has_body || form.keyword != DataKeyword::Data || form.sort == Sort::Instance {
            return self.fail(DeclFault::MalformedDataFamily, span);
        }
        self.require(Feature::Family, self.type_span(form.lhs));
        Some(Family {
            head: self.head(form.lhs)?,
            result_name: None,
            result_kind: form.kind,
            injectivity: None,
            flavour: FamilyFlavour::Data,
        })
    }

    pub(super) fn type_instance(&mut self, form: &TypeForm, span: Span) -> Option<Equation> {
        let Some(rhs) = form.plain_rhs().filter(|_| form.sort != Sort::Family) else {
            let head = self.type_span(form.lhs);
            return self.fail(
                DeclFault::MalformedTypeInstance(head),
                self.token_after(head.end),
            );
        };
        self.require(Feature::TypeInstance, span);
        let equation = self.equation(form.lhs, rhs)?;
        Some(Equation { span, ..equation })
    }

    fn equation(&mut self, lhs: TypeId, rhs: TypeId) -> Option<Equation> {
        let span = self.type_span(lhs).to(self.type_span(rhs));
        let (binders, lhs) = self.split_forall(lhs);
        let lhs = self.applied_name(lhs)?;
        Some(Equation {
            binders,
            lhs,
            rhs,
            span,
        })
    }
}
