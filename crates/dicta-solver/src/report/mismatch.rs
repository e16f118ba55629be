//! The messages for two types that could not be made equal.

use dicta_source::{Code, Diagnostic};
use dicta_types::{Flags, Shape, TyVar, Type, TypePrinter};

use super::{Certainty, Fault, Reporter, Site, advice};
use crate::constraint::{Equality, EqualitySource, Party};
use crate::unify::Obstacle;
use crate::{Cause, EvidenceId, codes};

impl Reporter<'_, '_> {
    /// The equality's parts are in normal form.
    pub(super) fn mismatch(&mut self, equality: Equality, site: Site<'_>) -> Fault {
        let Equality {
            actual,
            expected,
            origin,
            ..
        } = equality;
        let whole = (
            self.solver.zonk(equality.whole.0),
            self.solver.zonk(equality.whole.1),
        );
        let mut printer = self
            .solver
            .printer_for(&[actual, expected, whole.0, whole.1]);
        if printer.print(actual) == printer.print(expected) {
            printer = printer.showing_kinds();
        }
        let standing = self.obstacle_between(actual, expected, site);
        let obstacle = standing.or_else(|| self.former_obstacle(actual, expected, site));
        if obstacle == Some(Obstacle::TooLarge) {
            let diagnostic = crate::limits::too_large(origin);
            return Fault {
                certainty: Certainty::Definite,
                diagnostic,
            };
        }
        let is_kind = origin.cause == Cause::Kind || equality.source == EqualitySource::Kinds;
        let sort = if is_kind { "kind" } else { "type" };
        let (found, wanted) = (printer.print(actual), printer.print(expected));
        let message = match obstacle {
            Some(Obstacle::Occurs) => {
                format!("this would need an infinite {sort}, with `{found}` equal to `{wanted}`")
            }
            _ if is_direct(equality.source) => {
                format!("expected {sort} `{wanted}`, but found `{found}`")
            }
            _ => format!("cannot match {sort} `{found}` with `{wanted}`"),
        };
        let mut diagnostic = Diagnostic::error(
            code(
                equality,
                standing.or(obstacle.filter(|&it| it == Obstacle::Polytype)),
                site,
            ),
            origin.loc,
            message,
        );
        diagnostic = self.describe_source(diagnostic, Equality { whole, ..equality }, &mut printer);
        diagnostic = self.describe_obstacle(diagnostic, obstacle, site, &mut printer);
        for side in [actual, expected] {
            match side.shape() {
                Shape::Var(_) if obstacle != standing => {}
                Shape::Var(var) => {
                    diagnostic = self.with_binding_site(diagnostic, var, &mut printer)
                }
                Shape::Family(family, _) => {
                    let note = format!(
                        "`{}` does not reduce: no equation of `{}` is sure to apply",
                        printer.print(side),
                        family.name
                    );
                    diagnostic = diagnostic.with_note(note);
                }
                _ => {}
            }
        }
        if is_direct(equality.source) && obstacle.is_none() {
            diagnostic.hints.extend(advice::likely_mismatch(
                Equality { whole, ..equality },
                &mut printer,
            ));
        }
        let is_open = |ty: Type| matches!(ty.shape(), Shape::Family(..)) && ty.has(Flags::META);
        let undecided =
            standing == Some(Obstacle::Untouchable) || is_open(actual) || is_open(expected);
        Fault {
            certainty: if undecided {
                Certainty::Ambiguous
            } else {
                Certainty::Definite
            },
            diagnostic,
        }
    }

    fn obstacle_between(
        &mut self,
        actual: Type,
        expected: Type,
        site: Site<'_>,
    ) -> Option<Obstacle> {
        let mut sides = [(actual, expected), (expected, actual)].into_iter();
        sides.find_map(|(side, other)| {
            self.solver
                .obstacle(side.as_meta()?, other, site.givens.stage())
        })
    }

    /// What kept a variable from being solved until its binding group was generalised, which made it rigid.
    fn former_obstacle(&self, actual: Type, expected: Type, site: Site<'_>) -> Option<Obstacle> {
        [(actual, expected), (expected, actual)]
            .into_iter()
            .find_map(|(side, other)| {
                let var = side.as_var()?;
                let scope = self
                    .solver
                    .scopes
                    .values()
                    .find(|scope| scope.skolems.contains(&var))?;
                let inner = other
                    .free_vars()
                    .into_iter()
                    .find(|&inner| self.solver.table.var_level(inner) > scope.level);
                match scope.origin.cause {
                    Cause::Inferred(_) if other.has(Flags::FAMILY) => None,
                    Cause::Inferred(_) if other.mentions(var) => Some(Obstacle::Occurs),
                    Cause::Inferred(_) if other.has(Flags::QUANTIFIER) => Some(Obstacle::Polytype),
                    Cause::Inferred(_) if scope.level < site.givens.touchable => {
                        Some(Obstacle::Untouchable)
                    }
                    Cause::Inferred(_) => inner.map(Obstacle::Escapes),
                    _ => None,
                }
            })
    }

    fn describe_source(
        &mut self,
        diagnostic: Diagnostic,
        equality: Equality,
        printer: &mut TypePrinter,
    ) -> Diagnostic {
        let cause = equality.origin.cause;
        let mut goal_text = |this: &mut Self, goal: EvidenceId| {
            printer.print(this.solver.zonk(this.solver.evidence[goal].ty))
        };
        match equality.source {
            EqualitySource::Constraint(goal) => {
                let root = goal_text(self, self.solver.root_goal(goal));
                diagnostic.with_label(format!("{} needs `{root}`", cause.describe()))
            }
            EqualitySource::Dependency(goal, rival) => {
                let own = goal_text(self, goal);
                let diagnostic = diagnostic
                    .with_label(format!("{} needs `{own}`", cause.describe()))
                    .with_note("a functional dependency of the class allows only one of the two");
                match rival {
                    Party::Instance(name) => {
                        diagnostic.with_related(name, "but this instance decides otherwise")
                    }
                    Party::Constraint(other) => {
                        let label = format!("but here there is `{}`", goal_text(self, other));
                        diagnostic.with_related(self.solver.evidence[other].origin.loc, label)
                    }
                }
            }
            EqualitySource::Program | EqualitySource::Kinds => {
                let (found, wanted) = (
                    printer.print(equality.whole.0),
                    printer.print(equality.whole.1),
                );
                let diagnostic = diagnostic.with_label(match cause {
                    Cause::Kind => format!("this has kind `{found}`"),
                    Cause::Application { .. } => {
                        format!("this is applied to an argument, but has type `{found}`")
                    }
                    Cause::Parameters { .. } => {
                        format!("this takes a further argument, but should have type `{wanted}`")
                    }
                    Cause::Pattern | Cause::Match(_) => {
                        format!("this pattern matches values of type `{found}`")
                    }
                    Cause::Method(_) | Cause::DefaultMethod(_) | Cause::Main => {
                        format!("this has type `{found}`, not `{wanted}`")
                    }
                    _ => format!("this has type `{found}`"),
                });
                let is_whole = equality.whole == (equality.actual, equality.expected);
                if is_whole {
                    diagnostic
                } else {
                    diagnostic.with_note(format!("expected: {wanted}\n   found: {found}"))
                }
            }
        }
    }

    fn describe_obstacle(
        &self,
        diagnostic: Diagnostic,
        obstacle: Option<Obstacle>,
        site: Site<'_>,
        printer: &mut TypePrinter,
    ) -> Diagnostic {
        match obstacle {
            Some(Obstacle::Polytype) => diagnostic
                .with_note("a type variable cannot stand for a type with `forall` or `=>`"),
            Some(Obstacle::NotAVariable) => diagnostic
                .with_note("a variable that is written here cannot stand for a particular type"),
            Some(Obstacle::Escapes(var)) => {
                let note = format!(
                    "`{}` would escape the scope in which it is known",
                    printer.var_name(var)
                );
                self.with_binding_site(diagnostic.with_note(note), var, printer)
            }
            Some(Obstacle::Untouchable) => {
                let scopes = &self.solver.scopes;
                let mut enclosing =
                    std::iter::successors(Some(site.scope), |&scope| scopes[scope].parent);
                let refining = enclosing
                    .find(|&scope| scopes[scope].level == site.givens.touchable)
                    .unwrap_or(site.scope);
                diagnostic
                    .with_related(
                        scopes[refining].origin.loc,
                        "types are refined here, so those outside cannot be inferred from within",
                    )
                    .with_hint("give the enclosing function a type signature")
            }
            _ => diagnostic,
        }
    }

    pub(super) fn with_binding_site(
        &self,
        diagnostic: Diagnostic,
        var: TyVar,
        printer: &mut TypePrinter,
    ) -> Diagnostic {
        let Some(scope) = self
            .solver
            .scopes
            .values()
            .find(|scope| scope.skolems.contains(&var))
        else {
            return diagnostic;
        };
        let (name, binder) = (printer.var_name(var), scope.origin.cause.describe());
        diagnostic.with_related(
            scope.origin.loc,
            format!("`{name}` is bound by {binder}, and could be any type"),
        )
    }
}

/// Whether the two sides are what the program has and what its context expects.
fn is_direct(source: EqualitySource) -> bool {
    matches!(source, EqualitySource::Program | EqualitySource::Kinds)
}

fn code(equality: Equality, obstacle: Option<Obstacle>, site: Site<'_>) -> Code {
    let is_rigid = equality.actual.as_var().is_some() || equality.expected.as_var().is_some();
    match obstacle {
        Some(Obstacle::Polytype) => codes::POLYTYPE,
        Some(Obstacle::Escapes(_)) => codes::SKOLEM_ESCAPE,
        Some(Obstacle::NotAVariable) => codes::RIGID_VARIABLE,
        Some(Obstacle::Occurs) if is_direct(equality.source) => codes::RIGID_VARIABLE,
        Some(Obstacle::Occurs) => codes::OCCURS_CHECK,
        _ if equality.source == EqualitySource::Kinds
            && equality.origin.cause != Cause::Kind
            && !is_rigid =>
        {
            codes::CONSTRAINT_MISMATCH
        }
        _ if is_rigid => codes::RIGID_VARIABLE,
        _ if !site.givens.rewrites.is_empty() && equality.actual.has(Flags::FAMILY) => {
            codes::COULD_NOT_DEDUCE
        }
        _ if is_direct(equality.source) => codes::TYPE_MISMATCH,
        _ => codes::CONSTRAINT_MISMATCH,
    }
}
