//! The warning for a constraint in a signature that nothing needed.

use dicta_base::{Set, known};
use dicta_source::{Diagnostic, Warning};

use crate::{Builtin, Cause, EvidenceId, Proof, Solver};

impl Solver<'_> {
    pub(crate) fn warn_of_redundant_givens(&mut self) {
        if !self.env.options().warns(Warning::RedundantConstraints) || self.has_errors() {
            return;
        }
        let used = self.used_evidence();
        let is_written = |cause| {
            matches!(
                cause,
                Cause::Signature(_) | Cause::Annotation | Cause::Instance
            )
        };
        let scopes: Vec<_> = self
            .scopes
            .values()
            .filter(|scope| is_written(scope.origin.cause))
            .cloned()
            .collect();
        for scope in scopes {
            let mut unused = Vec::new();
            for given in scope.givens.iter().filter(|given| !used.contains(given)) {
                let ty = self.zonk(self.evidence[*given].ty);
                // An equality or a dependency does its work without ever being named in a proof.
                if !self.may_improve(ty) && ty.head_name() != Some(known().has_call_stack) {
                    unused.push(ty);
                }
            }
            if !unused.is_empty() {
                let message = format!(
                    "redundant constraint: `{}`",
                    self.printer_for(&unused).print_context(&unused)
                );
                let warning =
                    Diagnostic::warning(Warning::RedundantConstraints, scope.origin.loc, message);
                self.report(warning.with_label(format!(
                    "nothing under {} needs it",
                    scope.origin.cause.describe()
                )));
            }
        }
    }

    /// The evidence that some wanted constraint's proof refers to, directly or through superclasses and casts.
    fn used_evidence(&self) -> Set<EvidenceId> {
        let mut used = Set::default();
        for evidence in self.evidence.values() {
            let mut next = match evidence.proof {
                Proof::Same(given)
                | Proof::Apply {
                    quantified: given, ..
                } => Some(given),
                Proof::Builtin(Builtin::CallStack { rest, .. }) => rest,
                _ => None,
            };
            while let Some(given) = next.filter(|&given| used.insert(given)) {
                next = match self.evidence[given].proof {
                    Proof::Superclass(source, _) | Proof::Cast(source) => Some(source),
                    _ => None,
                };
            }
        }
        used
    }
}
