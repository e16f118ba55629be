//! Instances that may not be declared where another is visible (rules U1, U2 and D2).

use std::sync::Arc;

use dicta_base::OverlapRule;
use dicta_types::{Class, Instance, Unification, Unifier};

use crate::apart::renamed;
use crate::fundep::side;
use crate::index::{Instances, Probe, Relation, select};
use crate::overlap::{Specificity, displaces, specificity, unifying_instances};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Clash {
    /// U1: the heads are the same.
    Duplicate(Arc<Instance>),
    /// D2: the heads can agree on the left of the dependency at this position while they differ on
    /// its right.
    Inconsistent {
        other: Arc<Instance>,
        dependency: usize,
    },
    /// U2: under [`OverlapRule::Eager`], the heads unify and neither displaces the other. The new
    /// instance has this `specificity`; unless it is `Incomparable`, all that is missing is a
    /// pragma.
    Overlap {
        other: Arc<Instance>,
        specificity: Specificity,
    },
}

/// Compares `instance` with those of `source`, which may include it.
pub fn find_clash(
    source: &dyn Instances,
    class: &Class,
    instance: &Instance,
    rule: OverlapRule,
) -> Option<Clash> {
    if let Some(clash) = duplicate(source, instance) {
        return Some(clash);
    }
    for dependency in 0..class.fundeps.len() {
        if let Some(clash) = inconsistent(source, class, instance, dependency) {
            return Some(clash);
        }
    }
    match rule {
        OverlapRule::Eager => eager_overlap(source, instance),
        OverlapRule::Either | OverlapRule::OverlappedOnly => None,
    }
}

fn others<'a>(
    source: &'a dyn Instances,
    instance: &'a Instance,
    probe: Probe<'_>,
) -> impl Iterator<Item = Arc<Instance>> + use<'a> {
    probe
        .run(source)
        .into_iter()
        .filter(|&name| name != instance.name)
        .filter_map(|name| source.instance(name))
}

fn duplicate(source: &dyn Instances, instance: &Instance) -> Option<Clash> {
    let probe = Probe::new(instance.class.name, &instance.args, Relation::Matches);
    others(source, instance, probe)
        .find(|other| specificity(instance, other) == Specificity::Same)
        .map(Clash::Duplicate)
}

fn inconsistent(
    source: &dyn Instances,
    class: &Class,
    instance: &Instance,
    dependency: usize,
) -> Option<Clash> {
    let fundep = &class.fundeps[dependency];
    let left = select(&fundep.from, &instance.args);
    let probe = Probe::new(class.con.name, &left, Relation::Unifies).on_dependency(dependency);
    let other = others(source, instance, probe).find(|other| {
        let other_args = renamed(&other.vars, &other.args);
        let mut unifier = Unifier::new(&|_| true);
        let mut unifies = |positions| {
            let own = side(class, positions, &instance.args);
            let other = side(class, positions, &other_args);
            unifier.unify_all(&own, &other) == Unification::Unifiable
        };
        // Like GHC, ask only that the right sides unify, not that they are equal. Type-level
        // equality tests rely on it: `instance Same a a True` beside
        // `instance r ~ False => Same a b r`.
        unifies(&fundep.from) && !unifies(&fundep.to)
    })?;
    Some(Clash::Inconsistent { other, dependency })
}

fn eager_overlap(source: &dyn Instances, instance: &Instance) -> Option<Clash> {
    let rule = OverlapRule::Eager;
    let other = unifying_instances(source, instance.class.name, &instance.args).find(|other| {
        other.name != instance.name
            && !displaces(instance, other, rule)
            && !displaces(other, instance, rule)
    })?;
    Some(Clash::Overlap {
        specificity: specificity(instance, &other),
        other,
    })
}
