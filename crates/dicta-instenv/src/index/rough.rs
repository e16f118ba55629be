//! Instances of which only the constructor at the head of each argument is known before they are
//! decoded. That is all that one of GHC's interfaces says.

use dicta_base::Name;
use dicta_types::FunDep;

use super::key::{KeyPart, Term};
use super::{Probe, Relation};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct RoughHeads {
    /// Each instance with the head of each argument. `None` could be anything.
    instances: Vec<(Name, Box<[Option<Name>]>)>,
    fundeps: Vec<FunDep>,
}

impl RoughHeads {
    pub(super) fn insert(&mut self, name: Name, heads: &[Option<Name>], fundeps: &[FunDep]) {
        if self.fundeps.is_empty() {
            self.fundeps = fundeps.to_vec();
        }
        self.instances.push((name, heads.into()));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.instances.is_empty()
    }

    pub(super) fn search(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        for (name, heads) in &self.instances {
            if self.admits(heads, probe) {
                found.push(*name);
            }
        }
    }

    fn admits(&self, heads: &[Option<Name>], probe: &Probe<'_>) -> bool {
        probe.args.iter().enumerate().all(|(index, &arg)| {
            let head = self.position(probe, index).and_then(|at| *heads.get(at)?);
            let Some(head) = head else {
                return true;
            };
            match Term::Whole(arg).head() {
                KeyPart::Name(name) => name == head,
                KeyPart::Any => probe.relation != Relation::Matches,
                _ => false,
            }
        })
    }

    /// Which argument of an instance the probe's argument at `index` is compared with.
    fn position(&self, probe: &Probe<'_>, index: usize) -> Option<usize> {
        match probe.dependency {
            Some(dependency) => self.fundeps.get(dependency)?.from.get(index).copied(),
            None => Some(index),
        }
    }
}
