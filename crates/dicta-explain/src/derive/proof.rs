//! Each rule in words.

use dicta_instenv::{Builtin, Rule};
use dicta_solver::{Cause, EvidenceId, HeadPrinter};
use dicta_types::{Predicate, Representation, Shape, Type};

use super::deriver::{Decision, Deriver};
use crate::derivation::{Assignment, Means};

impl Deriver<'_> {
    /// `normal` is the goal with its families reduced.
    pub(super) fn decide(
        &mut self,
        goal: EvidenceId,
        normal: Type,
        heads: HeadPrinter,
    ) -> Decision {
        let evidence = self.trace.evidence(goal);
        let premises = &evidence.premises[..];
        let decision = match &evidence.rule {
            Rule::Given => self.given(goal),
            Rule::Same | Rule::Cast => {
                let text = "it equals this, once families are reduced and equalities applied:";
                Decision::new(Means::Equality, text)
            }
            Rule::Instance { name, .. } => {
                let declaration = match self.scene.env.instance(*name) {
                    Some(instance) => heads.declaration(&instance),
                    None => name.to_string(),
                };
                Decision::new(Means::Instance, format!("by {declaration}")).at(self.site(*name))
            }
            Rule::Apply { .. } => {
                let quantified = self.quoted(self.trace.constraint(premises[0]));
                let text = format!("by the quantified constraint {quantified}");
                let location = self.given(premises[0]).how.location;
                return Decision::new(Means::Quantified, text)
                    .at(location)
                    .needing(&premises[1..]);
            }
            Rule::Superclass(_) => self.superclass(premises[0]),
            Rule::Abstract => {
                let text = "its conclusion must hold for any types, assuming its premises";
                Decision::new(Means::Quantified, text)
            }
            Rule::Tuple => Decision::new(Means::BuiltIn, "it holds if each part does"),
            Rule::Witness => return self.witness(goal, normal),
            Rule::Excused => {
                let text = "it does not hold, but the instance is excused from it (rule S2)";
                Decision::new(Means::NoInstance, text)
            }
            Rule::Builtin(builtin) => return self.builtin(goal, builtin),
            _ => self.failure(goal, normal),
        };
        decision.needing(premises)
    }

    fn given(&self, given: EvidenceId) -> Decision {
        let origin = self.trace.evidence(given).origin;
        let text = match origin.cause {
            Cause::Question => return Decision::new(Means::Given, "given in the question"),
            Cause::Instance | Cause::Deriving => "given by the context of the instance".to_owned(),
            Cause::Class => "given inside the class's own declaration".to_owned(),
            Cause::Match(constructor) => format!("given by the match on `{constructor}`"),
            cause => format!("given by {}", cause.describe()),
        };
        Decision::new(Means::Given, text).at(self.site(origin.loc))
    }

    fn superclass(&mut self, subclass: EvidenceId) -> Decision {
        let constraint = self.trace.constraint(subclass);
        let class = constraint.head_name();
        let is_tuple = class.is_some_and(|name| name.constraint_tuple_arity().is_some());
        let relation = if is_tuple { "a part" } else { "a superclass" };
        let text = format!("as {relation} of {}", self.quoted(constraint));
        Decision::new(Means::Superclass, text).at(class.and_then(|name| self.site(name)))
    }

    /// The solver leaves a witness before it knows whether an equality holds, and reports it if it
    /// does not.
    fn witness(&mut self, goal: EvidenceId, normal: Type) -> Decision {
        let needs = self.trace.subgoals(goal);
        let decision = match normal.predicate() {
            Predicate::Equality(left, right) if !left.same(right) && !self.errors.is_empty() => {
                let text = format!(
                    "{} and {} are not known to be equal",
                    self.quoted(left),
                    self.quoted(right)
                );
                Decision::new(Means::Unequal, text)
            }
            Predicate::Equality(..) => Decision::new(Means::Equality, "the two sides are equal"),
            _ if needs.is_empty() => Decision::new(
                Means::BuiltIn,
                "the two types have the same representation (rule B3)",
            ),
            _ => Decision::new(Means::BuiltIn, self.coercion(normal, needs)),
        };
        decision.needing(needs)
    }

    /// Says which of the two ways was taken: into one constructor's arguments, or out of a newtype.
    fn coercion(&mut self, goal: Type, needs: &[EvidenceId]) -> String {
        let is_equality = |&need: &EvidenceId| {
            matches!(
                self.trace.constraint(need).predicate(),
                Predicate::Equality(..)
            )
        };
        let sides = goal
            .as_con()
            .and_then(|(_, args)| args.get(1..))
            .unwrap_or_default();
        let is_unwrapped = |name| {
            let data = self
                .scene
                .env
                .data_type(name)
                .filter(|it| it.representation == Representation::Newtype);
            data.is_some_and(|data| {
                data.constructors
                    .iter()
                    .all(|&it| self.scene.env.is_in_scope(it))
            })
        };
        let mut heads = sides.iter().filter_map(|side| side.head_name());
        match heads.clone().find(|&name| is_unwrapped(name)) {
            Some(newtype) => format!("by unwrapping the newtype `{newtype}` (rule B3)"),
            None if needs.iter().any(is_equality)
                && let Some(name) = heads.next() =>
            {
                format!("by the roles of `{name}`: a nominal argument must stay the same (rule B3)")
            }
            None => "by coercing the parts whose roles are representational (rule B3)".to_owned(),
        }
    }

    fn builtin(&mut self, goal: EvidenceId, builtin: &Builtin) -> Decision {
        let evidence = self.trace.evidence(goal);
        let mut needs = evidence.premises.to_vec();
        let mut location = None;
        let (reason, rule) = match builtin {
            Builtin::TypeKind | Builtin::TypeConstructor(_) => {
                // Nobody doubts that `Type -> Type` is known.
                needs.retain(|&need| !is_about_plain_kind(self.trace.constraint(need)));
                let reason = if needs.is_empty() {
                    "it knows every type constructor"
                } else {
                    "a type constructor is known if its kinds are"
                };
                (reason.to_owned(), "B1")
            }
            Builtin::TypeApplication => ("an application is known if both parts are".into(), "B1"),
            Builtin::FunctionType => ("a function type is known if both sides are".into(), "B1"),
            Builtin::TypeLiteral => ("such a type is known if its value is".into(), "B1"),
            Builtin::Literal => ("the type is a literal".into(), "B2"),
            Builtin::Field { selector, .. } => {
                location = self.site(*selector);
                (
                    format!("the record has a field `{selector}`, which is in scope"),
                    "B4",
                )
            }
            Builtin::WithDict { .. } => ("the class has one method and no superclass".into(), "B5"),
            Builtin::PushCallSite => (
                format!(
                    "it adds {} to the call stack",
                    evidence.origin.cause.describe()
                ),
                "B6",
            ),
            Builtin::EmptyExceptionContext => (
                "an exception context that nothing gives is empty".into(),
                "B6",
            ),
            Builtin::ConstructorTag => (
                "it is a data type whose constructors are in scope".into(),
                "B8",
            ),
            Builtin::EmptyCallStack => ("a call stack that nothing gives is empty".into(), "B6"),
            _ => ("anything follows from an unsatisfiable given".into(), "B7"),
        };
        let text = format!("by the compiler: {reason} (rule {rule})");
        Decision::new(Means::BuiltIn, text)
            .at(location)
            .needing(&needs)
    }

    /// The name of the instance that proves a goal, and the types of its variables.
    pub(super) fn chosen_instance(
        &mut self,
        goal: EvidenceId,
        heads: HeadPrinter,
    ) -> Option<(String, Vec<Assignment>)> {
        let Rule::Instance { name, types } = &self.trace.evidence(goal).rule else {
            return None;
        };
        let vars = &self.scene.env.instance(*name)?.vars;
        let mut substitution = Vec::new();
        for (&var, &ty) in vars.iter().zip(types) {
            let is_kind = vars.iter().any(|other| other.kind.mentions(var));
            if !is_kind || heads.shows_kinds() {
                let ty = self.names.show(self.trace.solution.apply_solved(ty), heads);
                substitution.push(Assignment {
                    variable: var.name.to_string(),
                    ty,
                });
            }
        }
        Some((name.to_string(), substitution))
    }
}

/// Whether this is `Typeable k` for a kind that is made of `Type` and arrows alone.
fn is_about_plain_kind(constraint: Type) -> bool {
    let mut pending = Vec::from_iter(
        constraint
            .as_con()
            .and_then(|(_, args)| args.last().copied()),
    );
    while let Some(kind) = pending.pop() {
        match kind.shape() {
            Shape::Star => {}
            Shape::Fun(argument, result) => pending.extend([argument, result]),
            _ => return false,
        }
    }
    true
}
