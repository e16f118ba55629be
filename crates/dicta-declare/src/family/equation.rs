//! One equation of a type family, and the left side that it has in common with a data instance.

use dicta_hir::{EquationDecl, FamilyPattern, TypeExpr, TypeExprKind};
use dicta_instenv::{FamilyFault, SizeFault, check_equation};
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{Equation, Family, Flags, Shape, TyVar, Type, Types};

use super::Enclosing;
use crate::declarer::Declarer;
use crate::instance::{illegal_pattern, permissions};
use crate::lower::{Lowerer, Rigidity};
use crate::telescope::{Numbering, vars_of};
use crate::validity::{Site, check_type};
use crate::wording::{Verdict, counted, printer, refuse};
use crate::{TypeScope, codes};

/// A generalised left side, still in the variables of its solver run.
pub(super) struct LeftSide {
    /// The variables that the source names: those that it only mentions, and then those of its `forall`.
    pub(super) written: Vec<TyVar>,
    mentioned: usize,
    pub(super) ty: Type,
}

/// The arguments of a type family or a data family. An application beyond a type family's arity has none.
pub(super) fn arguments(applied: Type) -> Option<&'static [Type]> {
    if let Shape::Family(_, args) | Shape::Con(_, args) = applied.shape() {
        Some(args)
    } else {
        None
    }
}

impl Lowerer<'_, '_> {
    pub(super) fn bind_pattern(&mut self, pattern: &FamilyPattern) -> Types {
        let mut bound = self.bind_implicit(&pattern.implicit, Rigidity::Rigid);
        bound.extend(self.bind_explicit(&pattern.binders, Rigidity::Rigid));
        bound
    }

    /// Makes variables of the wildcards and the unknown kinds. Only the kinds of variables are subject to defaulting.
    pub(super) fn generalise_pattern(
        &mut self,
        pattern: &FamilyPattern,
        bound: &[Type],
        lhs: Type,
    ) -> LeftSide {
        let unknowns = self.solver.generalisable_metas(&[lhs]);
        let kinds: Types = unknowns
            .iter()
            .map(|meta| meta.kind)
            .chain(bound.iter().map(|var| var.kind()))
            .collect();
        self.default_kinds(&kinds);
        self.generalise(&[lhs]);
        LeftSide {
            written: self.settled(bound),
            mentioned: pattern.implicit.len(),
            ty: self.completed(lhs),
        }
    }
}

impl Declarer<'_> {
    /// An equation whose right side alone is faulty reduces to an error, so that its uses are not reported too.
    pub(super) fn equation(
        &mut self,
        family: &Family,
        decl: &EquationDecl,
        scope: &mut TypeScope,
        enclosing: Option<Enclosing<'_>>,
    ) -> Option<Equation> {
        self.sound_equation(family, decl, scope, enclosing)
            .or_else(|| {
                let rhs = TypeExpr {
                    kind: TypeExprKind::Wildcard,
                    loc: decl.rhs.loc,
                };
                let left_side = EquationDecl {
                    pattern: decl.pattern.clone(),
                    rhs,
                };
                let equation = self.building_on(false, |this| {
                    this.sound_equation(family, &left_side, scope, enclosing)
                })?;
                Some(Equation {
                    rhs: Type::error(),
                    ..equation
                })
            })
    }

    fn sound_equation(
        &mut self,
        family: &Family,
        decl: &EquationDecl,
        scope: &mut TypeScope,
        enclosing: Option<Enclosing<'_>>,
    ) -> Option<Equation> {
        let loc = decl.pattern.loc;
        self.accept(check_arity(family, &decl.pattern))?;
        let (left, rhs) = self.lowering(scope, |lowerer| {
            let (bound, lhs, rhs) = lowerer.nested(loc, |lowerer| {
                let bound = lowerer.bind_pattern(&decl.pattern);
                let (lhs, kind) = lowerer.infer(&decl.pattern.lhs);
                enclosing.inspect(|enclosing| enclosing.align(lowerer, family, lhs));
                (bound, lhs, lowerer.check(&decl.rhs, kind))
            });
            (
                lowerer.generalise_pattern(&decl.pattern, &bound, lhs),
                lowerer.fully_determined(rhs),
            )
        })?;
        if left.ty.has(Flags::ERROR) || rhs.has(Flags::ERROR) {
            return None;
        }
        let (equation, _) =
            self.accept(self.checked_equation(family, &left, rhs, enclosing, loc))?;
        self.accept(check_type(&self.env, equation.rhs, Site::Monotype, loc))?;
        Some(equation)
    }

    /// Checks an equation, and numbers its variables.
    pub(super) fn checked_equation(
        &self,
        family: &Family,
        left: &LeftSide,
        rhs: Type,
        enclosing: Option<Enclosing<'_>>,
        loc: Loc,
    ) -> Verdict<(Equation, Numbering)> {
        let args = arguments(left.ty).ok_or_else(|| {
            let message = format!(
                "`{}` is given more kind arguments than its declaration has",
                family.con.name
            );
            Diagnostic::error(codes::OVERSATURATED_KIND_ARGUMENT, loc, message)
        })?;
        enclosing.map_or(Ok(()), |enclosing| {
            enclosing.check_agreement(family, args, loc)
        })?;
        let vars = vars_of(args);
        check_variables(left, &vars, rhs, loc)?;
        let numbering = Numbering::of(&vars);
        let equation = Equation {
            vars: numbering.vars.clone(),
            args: numbering.apply_all(args),
            rhs: numbering.apply(rhs),
        };
        self.check_equation_form(&equation, loc)?;
        Ok((equation, numbering))
    }

    pub(crate) fn check_equation_form(&self, equation: &Equation, loc: Loc) -> Verdict {
        match check_equation(equation, &permissions(&self.env)) {
            Ok(()) => Ok(()),
            Err(FamilyFault::IllegalPattern(part)) => refuse(illegal_pattern(part, loc)),
            Err(FamilyFault::Size(application, fault)) => refuse(endless(application, fault, loc)),
        }
    }
}

fn check_arity(family: &Family, pattern: &FamilyPattern) -> Verdict {
    let expected = family
        .con
        .visibilities()
        .take(family.params.len())
        .filter(|&visible| visible)
        .count();
    if pattern.arity() == expected || family.con.kind == Type::error() {
        return Ok(());
    }
    let (name, given) = (family.con.name, counted(pattern.arity(), "argument"));
    let message =
        format!("this equation gives `{name}` {given}, but it is declared with {expected}");
    refuse(
        Diagnostic::error(codes::FAMILY_ARITY, pattern.loc, message)
            .with_related(name, "the family is declared here"),
    )
}

/// Matching the left side has to find a type for every variable.
fn check_variables(left: &LeftSide, matched: &[TyVar], rhs: Type, loc: Loc) -> Verdict {
    let (code, var, problem) = if let Some(var) = rhs
        .free_vars()
        .into_iter()
        .find(|var| !matched.contains(var))
    {
        (
            codes::UNBOUND_ON_LEFT,
            var,
            "is used on the right, but the left side does not determine it",
        )
    } else if let Some(&var) = left
        .written
        .iter()
        .skip(left.mentioned)
        .find(|var| !matched.contains(var))
    {
        (
            codes::UNUSED_ON_LEFT,
            var,
            "is bound here, but the left side does not determine it",
        )
    } else {
        return Ok(());
    };
    refuse(Diagnostic::error(
        code,
        loc,
        format!("the type variable `{}` {problem}", var.name),
    ))
}

fn endless(application: Type, fault: SizeFault, loc: Loc) -> Diagnostic {
    let mut printer = printer();
    let application = printer.print(application);
    let reason = match fault {
        SizeFault::Family => format!("`{application}` has a type family among its arguments"),
        SizeFault::MoreOccurrences {
            var,
            count,
            head_count,
        } => {
            let (var, times) = (printer.var_name(var), counted(count, "time"));
            format!(
                "`{var}` occurs {times} in `{application}`, and only {} on the left",
                counted(head_count, "time")
            )
        }
        SizeFault::NotSmaller { size, head_size } => {
            format!(
                "`{application}` is no smaller than the left side: their arguments have sizes {size} and {head_size}"
            )
        }
    };
    Diagnostic::error(
        codes::TERMINATION,
        loc,
        "reducing with this equation might never end",
    )
    .with_label(reason)
    .needing(Extension::UndecidableInstances)
}
