//! `dicta-instenv`'s graph of proofs, with an [`Origin`] for each goal and scope. Dictionaries and
//! explanations are both read from it.

use dicta_instenv::evidence;

use crate::origin::Origin;

pub type Graph = evidence::Graph<Origin>;
pub type Evidence = evidence::Evidence<Origin>;
pub type EvidenceId = evidence::EvidenceId<Origin>;
pub type Scope = evidence::Scope<Origin>;
pub type ScopeId = evidence::ScopeId<Origin>;
