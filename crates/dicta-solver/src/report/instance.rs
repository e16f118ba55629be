//! A class constraint that stayed unsolved: which fault that is, and how the program came to need it.

use dicta_base::known;
use dicta_instenv::{Detail, Lookup, Outcome, lookup};
use dicta_source::{Code, Diagnostic};
use dicta_types::{Flags, Type, TypePrinter};

use super::heads::{self, HeadPrinter};
use super::{Certainty, Fault, Reporter, Site};
use crate::{EvidenceId, Origin, Proof, codes};

/// How many links a long chain of constraints shows at each of its ends.
const CHAIN_ENDS: usize = 3;

/// The constraint that one message is about.
pub(super) struct Unsolved<'g> {
    /// In normal form.
    pub(super) ty: Type,
    pub(super) origin: Origin,
    pub(super) site: Site<'g>,
    pub(super) printer: TypePrinter,
    /// The goals that led here, from the one that the program asked for, each with its type.
    ancestors: Vec<(EvidenceId, Type)>,
}

impl Unsolved<'_> {
    pub(super) fn shown(&mut self) -> String {
        self.printer.print(self.ty)
    }

    pub(super) fn error(&self, code: Code, message: String) -> Diagnostic {
        Diagnostic::error(code, self.origin.loc, message)
    }

    /// The last argument of the class, which is the type that an instance is said to be for.
    pub(super) fn subject(&self) -> Option<Type> {
        self.ty
            .as_con()
            .and_then(|(class, args)| class.visible_args(args).last())
    }
}

impl Reporter<'_, '_> {
    pub(super) fn unsolved_class(
        &mut self,
        evidence: EvidenceId,
        ty: Type,
        site: Site<'_>,
    ) -> Fault {
        let env = self.solver.env;
        let found = ty.as_con().map(|(class, args)| {
            lookup(env, class.name, args, env.options().overlap, Detail::Full)
        });
        let mut goal = self.describe_goal(evidence, ty, site, found.as_ref());
        let undecided = if ty.has(Flags::META) {
            Certainty::Ambiguous
        } else {
            Certainty::Definite
        };
        let could_match = found
            .as_ref()
            .is_none_or(|found| !found.candidates.is_empty());
        let in_the_way = self.solver.given_in_the_way(evidence, ty, site.givens);
        let (certainty, mut diagnostic) = match (in_the_way, found.map(|found| found.outcome)) {
            _ if let Some(&[_, from, to]) = ty.args_of(known().coercible) => {
                (undecided, self.not_coercible(&mut goal, from, to))
            }
            (Some(given), Some(Outcome::Chosen(chosen))) => (
                Certainty::Ambiguous,
                self.held_back(&mut goal, &chosen.instance, given),
            ),
            (_, Some(Outcome::Overlap(matches))) => {
                (Certainty::Definite, self.overlap(&mut goal, &matches))
            }
            (_, Some(Outcome::Blocked { prime, rivals })) => {
                (undecided, self.blocked(&mut goal, &prime, &rivals))
            }
            _ if ty.has(Flags::META) && could_match => {
                (Certainty::Ambiguous, self.ambiguous(&mut goal))
            }
            _ => (Certainty::Definite, self.missing(&mut goal)),
        };
        for var in ty.free_vars() {
            diagnostic = self.with_binding_site(diagnostic, var, &mut goal.printer);
        }
        Fault {
            certainty,
            diagnostic: self.with_chain(diagnostic, &mut goal),
        }
    }

    fn describe_goal<'g>(
        &mut self,
        goal: EvidenceId,
        ty: Type,
        site: Site<'g>,
        found: Option<&Lookup>,
    ) -> Unsolved<'g> {
        let solver = &mut *self.solver;
        let origin = solver.evidence[goal].origin;
        let mut line: Vec<_> =
            std::iter::successors(Some(goal), |&goal| solver.evidence[goal].parent).collect();
        // A goal that is not in normal form is a link of its own, before the form that it reduces to.
        if solver.zonk(solver.evidence[goal].ty).same(ty) {
            line.remove(0);
        }
        let ancestors: Vec<_> = line
            .iter()
            .rev()
            .map(|&id| (id, solver.zonk(solver.evidence[id].ty)))
            .collect();
        let shown: Vec<Type> = std::iter::once(ty)
            .chain(ancestors.first().map(|&(_, root)| root))
            .collect();
        let mut printer = solver.printer_for(&shown);
        if found.is_some_and(|found| {
            heads::kinds_decide(found.candidates.iter().map(|found| &*found.instance))
        }) {
            printer = printer.showing_kinds();
        }
        Unsolved {
            ty,
            origin,
            site,
            printer,
            ancestors,
        }
    }

    fn with_chain(&mut self, diagnostic: Diagnostic, goal: &mut Unsolved<'_>) -> Diagnostic {
        let cause = goal.origin.cause.describe();
        let Some(&(_, root)) = goal.ancestors.first() else {
            return diagnostic.with_label(format!("needed by {cause}"));
        };
        let root = goal.printer.print(root);
        let mut chain = format!("`{root}`");
        let links = goal.ancestors.len();
        for (position, &(parent, _)) in goal.ancestors.iter().enumerate() {
            if position < CHAIN_ENDS || position + CHAIN_ENDS >= links {
                let next = goal.printer.print(
                    goal.ancestors
                        .get(position + 1)
                        .map_or(goal.ty, |&(_, ty)| ty),
                );
                chain += &format!("\n  {}", self.link(parent, &next));
            } else if position == CHAIN_ENDS {
                chain += &format!("\n  … {} more …", links - 2 * CHAIN_ENDS);
            }
        }
        let mut diagnostic = diagnostic.with_label(format!("{cause} needs `{root}`"));
        diagnostic.notes.insert(0, chain);
        diagnostic
    }

    fn link(&self, parent: EvidenceId, next: &str) -> String {
        match self.solver.evidence[parent].proof {
            Proof::Instance { name, .. } if let Some(instance) = self.solver.env.instance(name) => {
                format!(
                    "needs `{next}`, because of `{}`",
                    HeadPrinter::default().declaration(&instance)
                )
            }
            Proof::Cast(_) | Proof::Unsolved => format!("is the same as `{next}`"),
            _ => format!("needs `{next}`"),
        }
    }

    fn not_coercible(&mut self, goal: &mut Unsolved<'_>, from: Type, to: Type) -> Diagnostic {
        let message = format!(
            "cannot coerce `{}` to `{}`",
            goal.printer.print(from),
            goal.printer.print(to)
        );
        let env = self.solver.env;
        let hidden = [from, to].into_iter().find_map(|ty| {
            let data = env.data_type(ty.head_name()?)?;
            let constructor = *data.constructors.first()?;
            let is_newtype = data.representation == dicta_types::Representation::Newtype;
            (is_newtype && !env.is_in_scope(constructor)).then_some(constructor)
        });
        goal.error(codes::REPRESENTATION_MISMATCH, message).with_note(match hidden {
            Some(constructor) => {
                format!("the constructor `{constructor}` is not in scope, so its newtype stays wrapped")
            }
            None => "they are not known to have the same representation".to_owned(),
        })
    }
}
