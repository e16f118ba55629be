//! What the solver has to say about a program that it accepts.

use std::sync::Arc;

use dicta_base::Name;
use dicta_instenv::evidence::Loopiness;
use dicta_types::{Instance, Type};

#[derive(Clone, Debug)]
pub(crate) enum Notice {
    /// A variable that only these classes constrain was given a default.
    Defaulted { classes: Vec<Name>, ty: Type },
    /// Rule L7 let an instance be chosen inside another, although some uses would prefer the rival.
    Premature {
        goal: Type,
        chosen: Name,
        rival: Name,
    },
    /// This orphan was chosen, and no import of the module's own brings it.
    IndirectOrphan(Arc<Instance>),
    /// Nothing needed these constraints of a context.
    Redundant(Vec<Type>),
    /// Rule S1: only GHC 9.0 would select this goal from a given.
    LoopySuperclass { goal: Type, loopiness: Loopiness },
    /// Two kinds differ only in that one has `forall k ->` where the other has `forall k.`.
    Visibility { actual: Type, expected: Type },
    /// The goal holds only by what GHC 9.0 knew about `<=`.
    FormerComparison(Type),
    /// Rule S2: the instance lacks a superclass that its class did not have for GHC 9.0.
    MissingSuperclass { class: Name, superclass: Type },
}
