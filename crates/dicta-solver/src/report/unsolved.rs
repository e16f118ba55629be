//! A class constraint that stayed unsolved, and how the program came to need it.

use dicta_instenv::Rule;
use dicta_source::Diagnostic;
use dicta_types::Type;

use super::heads::{HeadPrinter, kinds_decide};
use super::notice::describe_loopiness;
use super::printer::printer_for;
use super::reporter::Reporter;
use super::subject::Subject;
use super::{codes, custom};
use crate::diagnose::{Reason, Unsolved};
use crate::evidence::EvidenceId;

/// How many links a long chain of constraints shows at each of its ends.
const CHAIN_ENDS: usize = 3;

impl Reporter<'_, '_> {
    pub(super) fn unsolved(&mut self, goal: &Unsolved) -> Diagnostic {
        let ancestors = self.ancestors(goal);
        let mut shown = vec![goal.ty];
        shown.extend(ancestors.first().map(|&(_, root)| root));
        let mut printer = printer_for(self.store, &shown);
        if kinds_decide(goal.candidates.iter().map(|instance| &**instance)) {
            printer = printer.showing_kinds();
        }
        let origin = self.store.origin(goal.evidence);
        let subject = &mut Subject {
            ty: goal.ty,
            origin,
            scope: goal.scope,
            printer,
        };
        let mut error = match &goal.reason {
            Reason::TypeError(message) => custom::error(*message, origin),
            Reason::Unsatisfiable(message) => {
                custom::error(*message, origin).with_code(codes::UNSATISFIABLE)
            }
            Reason::NotCoercible(from, to) => self.not_coercible(subject, *from, *to),
            Reason::UnboundParameter(name) => self.unbound_parameter(subject, *name),
            Reason::Loopy(loopiness) => {
                let message = format!("no instance for `{}`", subject.shown());
                let note = describe_loopiness(loopiness, &mut |ty| subject.quoted(ty));
                let error = subject
                    .error(codes::of_unsolved(subject.ty), message)
                    .with_note(note);
                self.with_context_fix(error, subject)
            }
            Reason::HeldBack(instance, given) => self.held_back(subject, instance, *given),
            Reason::Overlap(matches) => self.overlap(subject, matches),
            Reason::Blocked(prime, rivals) => self.blocked(subject, prime, rivals),
            Reason::Ambiguous => self.ambiguous(subject),
            Reason::NoInstance => self.missing(subject, &goal.assumed),
        };
        if matches!(goal.reason, Reason::TypeError(_) | Reason::Unsatisfiable(_)) {
            // The last link only repeats the message.
            let Some((&(_, last), earlier)) = ancestors.split_last() else {
                return error;
            };
            subject.ty = last;
            if earlier.is_empty() {
                return error.with_label(format!(
                    "{} needs `{}`",
                    origin.cause.describe(),
                    subject.shown()
                ));
            }
            return self.with_chain(error, subject, earlier);
        }
        for var in goal.ty.free_vars() {
            error = self.with_binding_site(error, var, &mut subject.printer);
        }
        self.with_chain(error, subject, &ancestors)
    }

    /// The goals that led to this one, from the one that the program asked for, each with its type.
    fn ancestors(&mut self, goal: &Unsolved) -> Vec<(EvidenceId, Type)> {
        let line: Vec<EvidenceId> = self.store.graph.ancestry(goal.evidence).collect();
        let mut ancestors: Vec<_> = line
            .into_iter()
            .rev()
            .map(|id| (id, self.store.constraint(id)))
            .collect();
        // A goal that is not in normal form is a link of its own, before the form that it reduces
        // to.
        ancestors.pop_if(|(_, written)| written.same(goal.ty));
        ancestors
    }

    fn with_chain(
        &self,
        error: Diagnostic,
        goal: &mut Subject,
        ancestors: &[(EvidenceId, Type)],
    ) -> Diagnostic {
        let cause = goal.origin.cause.describe();
        let Some(&(_, root)) = ancestors.first() else {
            return error.with_label(format!("needed by {cause}"));
        };
        let root = goal.quoted(root);
        let mut chain = root.clone();
        for (position, &(parent, _)) in ancestors.iter().enumerate() {
            if position < CHAIN_ENDS || position + CHAIN_ENDS >= ancestors.len() {
                let next = ancestors.get(position + 1).map_or(goal.ty, |&(_, ty)| ty);
                chain += &format!("\n  {}", self.link(parent, &goal.quoted(next)));
            } else if position == CHAIN_ENDS {
                chain += &format!("\n  … {} more …", ancestors.len() - 2 * CHAIN_ENDS);
            }
        }
        let mut error = error.with_label(format!("{cause} needs {root}"));
        error.notes.insert(0, chain);
        error
    }

    fn link(&self, parent: EvidenceId, next: &str) -> String {
        match self.store.graph.evidence[parent].rule {
            Rule::Instance { name, .. } if let Some(instance) = self.store.env.instance(name) => {
                let declaration = HeadPrinter::default().declaration(&instance);
                format!("needs {next}, because of `{declaration}`")
            }
            Rule::Cast | Rule::Unsolved => format!("is the same as {next}"),
            _ => format!("needs {next}"),
        }
    }
}
