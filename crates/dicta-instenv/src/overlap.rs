//! How the heads of two instances of one class compare, and when one may displace the other.

use std::sync::Arc;

use dicta_base::{Name, OverlapRule};
use dicta_types::{Instance, Matcher, Type, Unification};

use crate::apart::unify_apart;
use crate::index::{Instances, Probe, Relation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Specificity {
    /// The heads differ only in the names of their variables.
    Same,
    MoreSpecific,
    MoreGeneral,
    Incomparable,
}

/// How `instance` compares with `other`.
pub fn specificity(instance: &Instance, other: &Instance) -> Specificity {
    let covers = |general: &Instance, specific: &Instance| {
        Matcher::run(&general.vars, &general.args, &specific.args).is_some()
    };
    match (covers(other, instance), covers(instance, other)) {
        (true, true) => Specificity::Same,
        (true, false) => Specificity::MoreSpecific,
        (false, true) => Specificity::MoreGeneral,
        (false, false) => Specificity::Incomparable,
    }
}

/// Rule L3: whether `specific` removes `general` from the candidates when both match.
pub(crate) fn displaces(specific: &Instance, general: &Instance, rule: OverlapRule) -> bool {
    let is_willing = match rule {
        OverlapRule::Either | OverlapRule::Eager => {
            general.overlap.is_overlappable() || specific.overlap.is_overlapping()
        }
        OverlapRule::OverlappedOnly => general.overlap.is_overlappable(),
    };
    is_willing && specificity(specific, general) == Specificity::MoreSpecific
}

/// The instances that would match `class args` under some choice of its variables, whatever their
/// flavour.
pub fn unifying_instances<'a>(
    source: &'a dyn Instances,
    class: Name,
    args: &'a [Type],
) -> impl Iterator<Item = Arc<Instance>> + 'a {
    let candidates = Probe::new(class, args, Relation::Unifies).run(source);
    candidates
        .into_iter()
        .filter_map(|name| source.instance(name))
        .filter(|instance| {
            unify_apart(&instance.vars, &instance.args, args) == Unification::Unifiable
        })
}
