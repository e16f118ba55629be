//! The messages for two types that could not be made equal.

use dicta_instenv::evidence::implicit_parameter;
use dicta_source::Diagnostic;
use dicta_types::{Predicate, Shape, Type, TypePrinter};

use super::families::describe_stuck;
use super::limit::too_large;
use super::missing::outline;
use super::printer::printer_for;
use super::reporter::{Reporter, listed};
use super::{advice, codes};
use crate::diagnose::Mismatch;
use crate::evidence::ScopeId;
use crate::origin::Cause;
use crate::unify::Obstacle;
use crate::wanted::{Equality, EqualitySource, Improver};

impl Reporter<'_, '_> {
    pub(super) fn mismatch(&mut self, mismatch: &Mismatch) -> Diagnostic {
        let equality = mismatch.equality;
        let Equality {
            actual,
            expected,
            whole,
            origin,
            source,
        } = equality;
        let obstacle = mismatch.obstacle.or(mismatch.former_obstacle);
        if obstacle == Some(Obstacle::TooLarge) {
            return too_large(origin);
        }
        let mut printer = printer_for(self.store, &[actual, expected, whole.0, whole.1]);
        let look_alike = |(left, right): (Type, Type)| printer.print(left) == printer.print(right);
        if [(actual, expected), whole].into_iter().any(look_alike) {
            printer = printer.showing_kinds();
        }
        let is_kind = origin.cause == Cause::Kind || source == EqualitySource::Kinds;
        let sort = if is_kind { "kind" } else { "type" };
        let found = printer.print(actual);
        let wanted = printer.print(expected);
        let message = if obstacle == Some(Obstacle::Occurs) {
            format!("this would need an infinite {sort}, with `{found}` equal to `{wanted}`")
        } else if source.is_direct() {
            format!("expected {sort} `{wanted}`, but found `{found}`")
        } else {
            format!("cannot match {sort} `{found}` with `{wanted}`")
        };
        let code = codes::of_mismatch(&mut self.store.table, mismatch);
        let mut error = Diagnostic::error(code, origin.loc, message);
        error = self.with_source(error, equality, &mut printer);
        error = self.with_obstacle(error, obstacle, mismatch, &mut printer);
        error = self.with_refinements(error, mismatch, &mut printer);
        for side in [actual, expected] {
            match side.shape() {
                // A variable that was generalised only because it could not be solved is no rigid
                // one.
                Shape::Var(var) if obstacle == mismatch.obstacle => {
                    error = self.with_binding_site(error, var, &mut printer)
                }
                Shape::Family(family, args) => {
                    let mut quoted = |ty| format!("`{}`", printer.print(ty));
                    error
                        .notes
                        .extend(describe_stuck(self.store.env, side, &mut quoted));
                    error.missing_instance = Some(Box::new(outline(Type::con(family, args))));
                }
                _ => {}
            }
        }
        error.notes.extend(self.not_injective(&[actual, expected]));
        if source.is_direct() && obstacle.is_none() {
            error
                .hints
                .extend(advice::likely_mismatch(equality, &mut printer));
        }
        error
    }

    fn with_source(
        &mut self,
        error: Diagnostic,
        equality: Equality,
        printer: &mut TypePrinter,
    ) -> Diagnostic {
        let cause = equality.origin.cause.describe();
        match equality.source {
            EqualitySource::Program | EqualitySource::Kinds => {
                with_whole_types(error, equality, printer)
            }
            EqualitySource::Constraint(goal) => {
                let root = printer.print(self.store.constraint(self.store.graph.root(goal)));
                let mut error = error.with_label(format!("{cause} needs `{root}`"));
                error.notes.extend(self.nominal_role(goal, printer));
                error
            }
            EqualitySource::Dependency(goal, by) => {
                let own = self.store.constraint(goal);
                let note = match implicit_parameter(own) {
                    Some(_) => "an implicit parameter has one type at a time",
                    None => "a functional dependency of the class allows only one of the two",
                };
                let error = error
                    .with_label(format!("{cause} needs `{}`", printer.print(own)))
                    .with_note(note);
                match by {
                    Improver::Instance(name) => {
                        error.with_related(name, "but this instance decides otherwise")
                    }
                    Improver::Constraint(other) => {
                        let shown = printer.print(self.store.constraint(other));
                        error.with_related(
                            self.store.origin(other).loc,
                            format!("but here there is `{shown}`"),
                        )
                    }
                }
            }
        }
    }

    fn with_obstacle(
        &self,
        error: Diagnostic,
        obstacle: Option<Obstacle>,
        mismatch: &Mismatch,
        printer: &mut TypePrinter,
    ) -> Diagnostic {
        match obstacle {
            Some(Obstacle::Polytype) => {
                error.with_note("a type variable cannot stand for a type with `forall` or `=>`")
            }
            Some(Obstacle::NotAVariable) => error
                .with_note("a variable that is written here cannot stand for a particular type"),
            Some(Obstacle::Escapes(var)) => {
                let name = printer.var_name(var);
                let note = format!("`{name}` would escape the scope in which it is known");
                self.with_binding_site(error.with_note(note), var, printer)
            }
            Some(Obstacle::Untouchable) => {
                let graph = &self.store.graph;
                let mut enclosing = graph.enclosing(mismatch.scope);
                let refining =
                    enclosing.find(|&scope| self.store.level(scope) == mismatch.touchable);
                let place = graph.scopes[refining.unwrap_or(mismatch.scope)].origin.loc;
                let label =
                    "types are refined here, so those outside cannot be inferred from within";
                error
                    .with_related(place, label)
                    .with_hint("give the enclosing function a type signature")
            }
            _ => error,
        }
    }

    /// Points at each GADT match that changed one of the types, since the program wrote another.
    fn with_refinements(
        &mut self,
        mut error: Diagnostic,
        mismatch: &Mismatch,
        printer: &mut TypePrinter,
    ) -> Diagnostic {
        let (found, wanted) = mismatch.equality.whole;
        let scopes: Vec<ScopeId> = self.store.graph.enclosing(mismatch.scope).collect();
        for scope in scopes {
            let origin = self.store.graph.scopes[scope].origin;
            let Cause::Match(constructor) = origin.cause else {
                continue;
            };
            let mut refinements = Vec::new();
            for (left, right) in self.equalities_of(scope) {
                if left
                    .as_var()
                    .is_some_and(|var| found.mentions(var) || wanted.mentions(var))
                {
                    refinements.push(format!(
                        "`{}` equal to `{}`",
                        printer.print(left),
                        printer.print(right)
                    ));
                }
            }
            if !refinements.is_empty() {
                let label = format!(
                    "the match on `{constructor}` makes {}",
                    listed(refinements, "and")
                );
                error = error.with_related(origin.loc, label);
            }
        }
        error
    }

    fn equalities_of(&mut self, scope: ScopeId) -> Vec<(Type, Type)> {
        let table = &mut self.store.table;
        let scope = &self.store.graph.scopes[scope];
        let mut equalities = scope.equalities.clone();
        for &given in &scope.givens {
            if let Predicate::Equality(left, right) =
                self.store.graph.evidence[given].ty.predicate()
            {
                equalities.push((left, right));
            }
        }
        equalities
            .into_iter()
            .map(|(left, right)| (table.zonk(left), table.zonk(right)))
            .collect()
    }
}

fn with_whole_types(
    error: Diagnostic,
    equality: Equality,
    printer: &mut TypePrinter,
) -> Diagnostic {
    let found = printer.print(equality.whole.0);
    let wanted = printer.print(equality.whole.1);
    let error = error.with_label(match equality.origin.cause {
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
    if equality.whole == (equality.actual, equality.expected) {
        return error;
    }
    error.with_note(format!("expected: {wanted}\n   found: {found}"))
}
