//! The messages for a class constraint that no given and no instance solves.

use dicta_base::known;
use dicta_instenv::{Detail, Lookup, Match, Outcome, Rival, lookup};
use dicta_source::Diagnostic;
use dicta_types::{Flags, Type, TypePrinter};

use super::{Certainty, Fault, Reporter, Site};
use crate::{EvidenceId, codes};

impl Reporter<'_, '_> {
    pub(super) fn unsolved_class(&mut self, goal: EvidenceId, ty: Type, site: Site<'_>) -> Fault {
        let origin = self.solver.evidence[goal].origin;
        let mut chain: Vec<Type> = Vec::new();
        let mut step = goal;
        while let Some(parent) = self.solver.evidence[step].parent {
            chain.push(self.solver.zonk(self.solver.evidence[parent].ty));
            step = parent;
        }
        let mut printer = self.solver.printer_for(&[&[ty], &chain[..]].concat());
        let shown = printer.print(ty);
        let env = self.solver.env;
        let found = ty.as_con().map(|(class, args)| lookup(env, class.name, args, env.options().overlap, Detail::Full));
        let error = |code, message| Diagnostic::error(code, origin.loc, message);
        let (certainty, diagnostic) = match (self.solver.given_in_the_way(goal, ty, site.givens), found) {
            _ if let Some(&[_, from, to]) = ty.args_of(known().coercible) => {
                let message = format!("cannot coerce `{}` to `{}`", printer.print(from), printer.print(to));
                (certainty_of(ty), error(codes::REPRESENTATION_MISMATCH, message))
            }
            (Some(given), Some(Lookup { outcome: Outcome::Chosen(chosen), .. })) => {
                let diagnostic = error(codes::OVERLAPPING_INSTANCES, format!("`{shown}` could be solved in two ways"))
                    .with_related(chosen.instance.name, "by this instance")
                    .with_related(self.solver.evidence[given].origin.loc, "or by a constraint given here");
                (Certainty::Ambiguous, diagnostic)
            }
            (_, Some(Lookup { outcome: Outcome::Overlap(matches), .. })) => (
                Certainty::Definite,
                overlap(error(codes::OVERLAPPING_INSTANCES, format!("several instances match `{shown}`")), &matches),
            ),
            (_, Some(Lookup { outcome: Outcome::Blocked { prime, rivals }, .. })) => {
                let diagnostic =
                    error(codes::OVERLAPPING_INSTANCES, format!("the instance for `{shown}` cannot be chosen yet"));
                (certainty_of(ty), blocked(diagnostic, &prime, &rivals, &mut printer))
            }
            (_, found) if ty.has(Flags::META) && found.as_ref().is_none_or(|found| !found.candidates.is_empty()) => {
                let diagnostic = error(codes::NO_INSTANCE, format!("the type in `{shown}` is ambiguous"));
                (Certainty::Ambiguous, diagnostic.with_hint("add a type annotation to say which type is meant"))
            }
            _ => (Certainty::Definite, error(codes::NO_INSTANCE, format!("no instance for `{shown}`"))),
        };
        let mut diagnostic = diagnostic.with_label(format!("needed by {}", origin.cause.describe()));
        if let Some(&root) = chain.last() {
            diagnostic = diagnostic.with_note(format!("it is needed for `{}`", printer.print(root)));
        }
        for var in ty.free_vars() {
            diagnostic = self.with_binding_site(diagnostic, var, &mut printer);
        }
        Fault { certainty, diagnostic }
    }
}

fn certainty_of(ty: Type) -> Certainty {
    if ty.has(Flags::META) { Certainty::Ambiguous } else { Certainty::Definite }
}

fn overlap(diagnostic: Diagnostic, matches: &[Match]) -> Diagnostic {
    matches
        .iter()
        .fold(diagnostic, |diagnostic, found| diagnostic.with_related(found.instance.name, "this one matches"))
}

fn blocked(diagnostic: Diagnostic, prime: &Match, rivals: &[Rival], printer: &mut TypePrinter) -> Diagnostic {
    rivals.iter().fold(diagnostic.with_related(prime.instance.name, "this one matches"), |diagnostic, rival| {
        let equations: Vec<String> = rival
            .instantiation
            .iter()
            .map(|&(var, ty)| format!("`{}` were `{}`", printer.print(var), printer.print(ty)))
            .collect();
        diagnostic.with_related(rival.instance.name, format!("but this one would too, if {}", equations.join(" and ")))
    })
}
