//! Each kind of proof in words.

use dicta_base::known;
use dicta_core::field_name;
use dicta_desugar::dictionary_name;
use dicta_solver::{Builtin, Cause, EvidenceId, HeadPrinter, Proof, ScopeId};
use dicta_types::{Predicate, Type};

use super::{Decision, Deriver};
use crate::derivation::{Assignment, Form, Means};

impl Deriver<'_> {
    /// `normal` is the goal with its families reduced.
    pub(super) fn decide(
        &mut self,
        goal: EvidenceId,
        normal: Type,
        heads: HeadPrinter,
    ) -> Decision {
        match &self.trace.evidence(goal).proof {
            Proof::Unsolved => self.failure(goal, normal),
            Proof::Given => self.given(goal),
            Proof::Same(other) | Proof::Cast(other) => Decision::new(
                Means::Equality,
                "it equals this, once families are reduced and equalities applied:",
            )
            .needing(&[*other], Form::Tuple),
            Proof::Instance { name, context, .. } => {
                let declaration = self
                    .env
                    .instance(*name)
                    .map(|instance| heads.declaration(&instance));
                Decision::new(
                    Means::Instance,
                    format!("by {}", declaration.unwrap_or_else(|| name.to_string())),
                )
                .at(self.site(*name))
                .needing(context, Form::Call(name.to_string()))
            }
            Proof::Apply {
                quantified,
                context,
                ..
            } => {
                let rule = self.trace.constraint(*quantified);
                Decision::new(
                    Means::Quantified,
                    format!("by the quantified constraint {}", self.quoted(rule)),
                )
                .at(self.given(*quantified).how.location)
                .needing(context, Form::Call(dictionary_name(rule).to_string()))
            }
            Proof::Superclass(subclass, position) => self.superclass(*subclass, *position as usize),
            Proof::Abstract(scope, head) => self.abstraction(*scope, *head),
            Proof::Tuple(parts) => Decision::new(Means::BuiltIn, "it holds if each part does")
                .needing(parts, Form::Tuple),
            Proof::Witness => self.witness(goal, normal),
            Proof::Builtin(builtin) => built_in(builtin),
        }
    }

    fn given(&self, given: EvidenceId) -> Decision {
        let origin = self.trace.evidence(given).origin;
        let decision = match origin.cause {
            Cause::Question => Decision::new(Means::Given, "given in the question"),
            Cause::Instance | Cause::Deriving => {
                Decision::new(Means::Given, "given by the context of the instance")
            }
            Cause::Class => Decision::new(Means::Given, "given inside the class's own declaration"),
            Cause::Match(constructor) => Decision::new(
                Means::Given,
                format!("given by the match on `{constructor}`"),
            ),
            cause => Decision::new(Means::Given, format!("given by {}", cause.describe())),
        };
        let variable = dictionary_name(self.trace.constraint(given)).to_string();
        decision
            .at(self
                .site(origin.loc)
                .filter(|_| origin.cause != Cause::Question))
            .needing(&[], Form::Atom(variable))
    }

    fn superclass(&mut self, subclass: EvidenceId, position: usize) -> Decision {
        let constraint = self.trace.constraint(subclass);
        let class = constraint.head_name().and_then(|name| self.env.class(name));
        let is_tuple = constraint
            .head_name()
            .is_some_and(|name| name.constraint_tuple_arity().is_some());
        let relation = if is_tuple { "a part" } else { "a superclass" };
        let selector = class
            .as_ref()
            .map_or_else(|| position.to_string(), |class| field_name(class, position));
        Decision::new(
            Means::Superclass,
            format!("as {relation} of {}", self.quoted(constraint)),
        )
        .at(class.and_then(|class| self.site(class.con.name)))
        .needing(&[subclass], Form::Call(selector))
    }

    fn abstraction(&mut self, scope: ScopeId, head: EvidenceId) -> Decision {
        let givens = self.trace.solution.scopes[scope]
            .givens
            .iter()
            .map(|&given| self.trace.constraint(given));
        let parameters = givens
            .map(|given| dictionary_name(given).to_string())
            .collect();
        Decision::new(
            Means::Quantified,
            "its conclusion must hold for any types, assuming its premises",
        )
        .needing(&[head], Form::Lambda(parameters))
    }

    /// The solver leaves a witness before it knows whether an equality holds, and reports it if it does not.
    fn witness(&mut self, goal: EvidenceId, normal: Type) -> Decision {
        let (needs, form) = (self.trace.subgoals(goal), Form::Atom("witness".into()));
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
            _ if needs.is_empty() => {
                Decision::new(Means::BuiltIn, "the two types have the same representation")
            }
            _ => Decision::new(
                Means::BuiltIn,
                "by unwrapping newtypes, and comparing the parts that matter",
            ),
        };
        decision.needing(needs, form)
    }

    /// The name of the instance that proves a goal, and the types of its variables.
    pub(super) fn chosen_instance(
        &mut self,
        goal: EvidenceId,
        heads: HeadPrinter,
    ) -> Option<(String, Vec<Assignment>)> {
        let Proof::Instance { name, types, .. } = &self.trace.evidence(goal).proof else {
            return None;
        };
        let vars = &self.env.instance(*name)?.vars;
        let is_shown =
            |var| heads.shows_kinds() || !vars.iter().any(|other| other.kind.mentions(var));
        let substitution = vars
            .iter()
            .zip(types)
            .filter(|&(&var, _)| is_shown(var))
            .map(|(var, &ty)| Assignment {
                variable: var.name.to_string(),
                ty: self.names.show(self.trace.solution.apply_solved(ty), heads),
            });
        Some((name.to_string(), substitution.collect()))
    }
}

fn built_in(builtin: &Builtin) -> Decision {
    let decision = |text: &str| Decision::new(Means::BuiltIn, format!("by the compiler: {text}"));
    match *builtin {
        Builtin::CallStack {
            call: Some((function, _)),
            rest,
        } => {
            let start = if rest.is_some() {
                String::new()
            } else {
                format!(" {}", known().empty_call_stack)
            };
            decision(&format!(
                "it adds this call of `{function}` to the call stack"
            ))
            .needing(
                rest.as_slice(),
                Form::Call(format!(
                    "{} {:?}{start}",
                    known().push_call_site,
                    function.as_str()
                )),
            )
        }
        Builtin::CallStack {
            rest: Some(rest), ..
        } => decision("it passes the call stack on").needing(&[rest], Form::Tuple),
        Builtin::CallStack { .. } => decision("the call stack starts empty")
            .needing(&[], Form::Atom(known().empty_call_stack.to_string())),
        Builtin::ConstructorRep { name, .. } => decision("it knows every type constructor")
            .needing(
                &[],
                Form::Call(format!("{} {:?}", known().constructor_rep, name.as_str())),
            ),
        Builtin::LiteralRep(function, value) => {
            decision("a number or a string is known if its value is")
                .needing(&[value], Form::Call(function.to_string()))
        }
        Builtin::ApplicationRep(function, argument) => {
            decision("an application is known if both parts are").needing(
                &[function, argument],
                Form::Call(known().application_rep.to_string()),
            )
        }
        Builtin::Nat(digits) => {
            decision("the number is a literal").needing(&[], Form::Atom(digits.to_string()))
        }
        Builtin::Str(text) => decision("the string is a literal").needing(
            &[],
            Form::Atom(dicta_base::quoted('"', text.as_str().chars()).to_string()),
        ),
    }
}
