//! The instance that each use of an overloaded name was given, to be shown right after the name.

use dicta_base::Set;
use dicta_driver::ModuleView;
use dicta_instenv::Rule;
use dicta_solver::Cause;
use dicta_source::{Location, Span};
use dicta_types::{Entities, TypePrinter};

use crate::evidence::proofs;
use crate::text::code_span;
use crate::types;

/// A hint stands in the middle of a line.
const LABEL_BYTES: usize = 60;

#[derive(Debug)]
pub struct Hint {
    /// The overloaded name.
    pub location: Location,
    /// The head of the instance, such as `Show [a]`.
    pub label: String,
    /// The constraint and the whole instance, such as `Show [Int] by instance Show a => Show [a]`.
    pub detail: String,
    pub declaration: Option<Location>,
}

/// Those for the names in `region`, in order. A constraint that a signature gives has none.
pub fn instance_hints(module: ModuleView<'_>, region: Span) -> Vec<Hint> {
    let mut hints = Vec::new();
    let Some(env) = module.env() else {
        return hints;
    };
    let mut seen = Set::default();
    for proof in proofs(module, code_span(module, region)) {
        // Generated code uses names too, at the places of what it was generated from.
        let written = module.code()[proof.span.range()].trim_end_matches([')', '`', ' ']);
        if let (Cause::Use(used), Rule::Instance { name, .. }) = (proof.cause, proof.rule)
            && written.ends_with(used.as_str())
            && let Some(instance) = env.instance(name)
            && let (Some(goal), Some(whole)) =
                (types::shown(proof.goal), types::shown(instance.ty()))
            && seen.insert((proof.span, name))
        {
            hints.push(Hint {
                location: module.location(proof.span),
                label: TypePrinter::new()
                    .limited_to(LABEL_BYTES)
                    .print(instance.head()),
                detail: format!("{goal} by instance {whole}"),
                declaration: module.locate(name.into()),
            });
        }
    }
    hints.retain(|hint| hint.location.file.name() == module.source().name());
    hints.sort_by_key(|hint| hint.location.span);
    hints
}
