//! Whether an instance may be declared: by itself ([`check_instance`]), beside the others
//! ([`find_clash`]), and as part of a cycle ([`check_cycles`]).

mod clash;
mod context;
mod coverage;
mod cycles;
mod has_field;
mod head;
mod orphan;
mod paterson;

use dicta_base::TerminationRule;
use dicta_types::{Entities, Instance, Type};

pub use self::clash::{Clash, find_clash};
pub use self::context::{ContextFault, is_derivable_constraint, legacy_context_fault};
pub use self::coverage::CoverageFault;
pub use self::cycles::{CycleFault, check_cycles};
pub use self::has_field::{FieldInstanceFault, check_field_instance};
pub use self::head::HeadFault;
pub(crate) use self::head::illegal_pattern;
pub use self::orphan::is_orphan;
pub(crate) use self::paterson::{Measure, never_reduces};
pub use self::paterson::{SizeFault, paterson};

/// The extensions and the option that decide which instances a module may declare.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Permissions {
    pub type_synonym_instances: bool,
    pub flexible_instances: bool,
    pub flexible_contexts: bool,
    pub multi_param_classes: bool,
    pub nullary_classes: bool,
    pub undecidable_instances: bool,
    pub termination: TerminationRule,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstanceSource {
    /// An `instance` declaration.
    Written,
    /// `deriving instance`.
    Standalone,
    /// A `deriving` clause, whose head and context the user did not spell out.
    Clause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    Head(HeadFault),
    /// A constraint of the context, or a component of one, has a form that the rules forbid.
    Context(Type, ContextFault),
    /// A constraint of the context, or a component of one, is no smaller than the head.
    Size(Type, SizeFault),
    Coverage(CoverageFault),
}

/// Checks all that concerns the instance alone, and reports the first fault.
pub fn check_instance(
    entities: &dyn Entities,
    instance: &Instance,
    source: InstanceSource,
    permissions: &Permissions,
) -> Result<(), Fault> {
    head::check(instance, source, permissions).map_err(Fault::Head)?;
    context::check(instance, source, permissions)
        .map_err(|(constraint, fault)| Fault::Context(constraint, fault))?;
    // `cycles` applies the size rule later and to fewer instances. The other rule sets leave
    // nothing that could grow, except by repeating a variable, which is the very flaw that
    // `variables` has.
    if permissions.termination == TerminationRule::Paterson && !permissions.undecidable_instances {
        paterson(&instance.context, instance.head())
            .map_err(|(constraint, fault)| Fault::Size(constraint, fault))?;
    }
    match entities.class(instance.class.name) {
        Some(class) if source != InstanceSource::Clause => {
            coverage::check(entities, &class, instance, permissions).map_err(Fault::Coverage)
        }
        _ => Ok(()),
    }
}
