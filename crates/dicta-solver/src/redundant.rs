//! Finding the constraints of a context that nothing needed.

use dicta_base::Set;
use dicta_instenv::{Builtin, Rule};

use crate::evidence::{EvidenceId, Graph};
use crate::notice::Notice;
use crate::origin::Cause;
use crate::store::Store;

pub(crate) fn note_redundant_givens(store: &mut Store<'_>) {
    let Store {
        graph,
        table,
        classes,
        notices,
        ..
    } = store;
    let used = used_evidence(graph);
    for scope in graph.scopes.values() {
        if !matches!(
            scope.origin.cause,
            Cause::Signature(_) | Cause::Annotation | Cause::Instance
        ) {
            continue;
        }
        let mut unused = Vec::new();
        for given in scope.givens.iter().filter(|given| !used.contains(given)) {
            let ty = table.zonk(graph.evidence[*given].ty);
            // An equality or a dependency does its work without ever being named in a proof.
            if !classes.may_improve(ty) {
                unused.push(ty);
            }
        }
        if !unused.is_empty() {
            notices.push((Notice::Redundant(unused), scope.origin));
        }
    }
}

/// The evidence that some goal's proof refers to, directly or through superclasses and casts.
fn used_evidence(graph: &Graph) -> Set<EvidenceId> {
    let mut used = Set::default();
    for evidence in graph.evidence.values() {
        if !matches!(
            evidence.rule,
            Rule::Same | Rule::Builtin(Builtin::Unsatisfiable)
        ) {
            continue;
        }
        let mut given = evidence.premises[0];
        while used.insert(given)
            && matches!(graph.evidence[given].rule, Rule::Superclass(_) | Rule::Cast)
        {
            given = graph.evidence[given].premises[0];
        }
    }
    used
}
