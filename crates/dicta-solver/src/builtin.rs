//! The classes whose evidence the compiler makes itself: constraint tuples, `HasCallStack`, `Typeable` and the
//! type-level literals.

use dicta_base::{Name, Namespace, Symbol, known, sym};
use dicta_types::{Flags, Shape, TyCon, Type};

use crate::constraint::Obligation;
use crate::solve::Run;
use crate::{Builtin, Cause, EvidenceId, Proof, ScopeId, Solver};

impl Run<'_, '_> {
    /// Solves the goal, or fails to, if its class is one of the compiler's.
    pub(crate) fn solve_builtin(
        &mut self,
        goal: Obligation,
        ty: Type,
        class: TyCon,
        args: &[Type],
    ) -> Option<bool> {
        let known = known();
        let proof = match *args {
            [_, from, to] if class.name == known.coercible => {
                return Some(self.solve_coercible(goal, ty, from, to));
            }
            [] if class.name == known.has_call_stack => {
                let rest = self.solver.call_stack_in(self.scope);
                Some(Proof::Builtin(Builtin::CallStack { call: None, rest }))
            }
            [_, subject] if class.name == known.typeable => {
                self.typeable(goal, class, subject).map(Proof::Builtin)
            }
            [subject] if class.name == known.known_nat || class.name == known.known_symbol => {
                match subject.shape() {
                    Shape::Nat(digits) => Some(Proof::Builtin(Builtin::Nat(digits))),
                    Shape::Str(text) => Some(Proof::Builtin(Builtin::Str(text))),
                    _ => None,
                }
            }
            _ if class.name == known.heterogeneous_equality => {
                let equalities = self.solver.class(class.name)?.superclasses_at(args);
                Some(Proof::Tuple(self.require(goal, equalities)))
            }
            _ if class.name.module() == known.builtin => {
                Some(Proof::Tuple(self.require(goal, args.iter().copied())))
            }
            _ => return None,
        };
        let proved = proof.map(|proof| self.prove(goal, ty, proof));
        // A type that doubles asks for each of its parts again and again.
        if let Some(proved) = proved.filter(|_| class.name == known.typeable) {
            self.solved.insert(ty, proved);
        }
        Some(proved.is_some())
    }

    fn typeable(&mut self, goal: Obligation, class: TyCon, subject: Type) -> Option<Builtin> {
        let literal = |name| {
            Some(Builtin::ConstructorRep {
                module: sym!(""),
                name,
            })
        };
        match subject.shape() {
            _ if subject.has(Flags::QUANTIFIER) => None,
            Shape::Star => literal(sym!("*")),
            Shape::Constraint => literal(sym!("Constraint")),
            Shape::Nat(digits) => literal(digits),
            Shape::Str(text) => literal(Symbol::new(
                &dicta_base::quoted('"', text.as_str().chars()).to_string(),
            )),
            Shape::Con(con, kinds) if con.visible_args(kinds).next().is_none() => {
                let needed: Vec<Type> = kinds
                    .iter()
                    .map(|&kind| Type::con(class, &[self.solver.kind_of(kind), kind]))
                    .collect();
                self.require(goal, needed);
                Some(constructor_rep(con.name))
            }
            Shape::Var(_) => self.known_literal(subject),
            _ => {
                let (function, argument) = subject.split_app()?;
                let parts = [function, argument]
                    .map(|part| Type::con(class, &[self.solver.kind_of(part), part]));
                // Each part is smaller than the whole, so this step does not count towards the depth.
                let evidence = self.require(Obligation { depth: 0, ..goal }, parts);
                Some(Builtin::ApplicationRep(evidence[0], evidence[1]))
            }
        }
    }

    /// A given `KnownNat n` or `KnownSymbol n` says all there is to know of `n`.
    fn known_literal(&mut self, subject: Type) -> Option<Builtin> {
        let known = known();
        let ways = [
            (known.known_nat, known.number_rep),
            (known.known_symbol, known.text_rep),
        ];
        self.givens.facts.iter().find_map(|fact| {
            let given = self.solver.zonk(fact.ty);
            let (_, function) = ways.into_iter().find(
                |&(class, _)| matches!(given.args_of(class), Some([only]) if only.same(subject)),
            )?;
            Some(Builtin::LiteralRep(function, fact.evidence))
        })
    }
}

fn constructor_rep(name: Name) -> Builtin {
    let spelling = match name.namespace() {
        Namespace::Constructor => Symbol::new(&format!("'{name}")),
        _ => name.text(),
    };
    Builtin::ConstructorRep {
        module: name.module().text,
        name: spelling,
    }
}

impl Solver<'_> {
    /// A call stack depends only on where it is wanted, so it is solved at once and never inferred.
    pub(crate) fn solve_call_stack(&mut self, goal: EvidenceId) {
        let origin = self.evidence[goal].origin;
        let call = match origin.cause {
            Cause::Use(function) if function != sym!("currentCallStack") => {
                Some((function, origin.loc))
            }
            _ => None,
        };
        let rest = self.call_stack_in(self.evidence[goal].scope);
        self.evidence[goal].proof = Proof::Builtin(Builtin::CallStack { call, rest });
    }

    fn call_stack_in(&self, scope: ScopeId) -> Option<EvidenceId> {
        std::iter::successors(Some(scope), |&scope| self.scopes[scope].parent)
            .flat_map(|scope| &self.scopes[scope].givens)
            .copied()
            .find(|&given| self.evidence[given].ty.head_name() == Some(known().has_call_stack))
    }
}
