//! Finding the instances that could concern a goal, without decoding any of them.
//!
//! Classes and open families are indexed alike, and either is called the *owner* of its instances.

mod key;
mod modules;
mod saved;
mod table;
mod trie;

use dicta_base::{ModuleName, Name};
use dicta_types::{Entities, FunDep, Type, Types};
use serde::{Deserialize, Serialize};

pub use self::modules::{Anchor, Modules, search_modules};
pub use self::saved::SavedProbe;
pub use self::table::InstanceTable;
use self::trie::Trie;

/// The instances that one module can see. [`Entities::entity`] decodes one, and is asked only about candidates.
pub trait Instances: Entities {
    /// Appends each instance that may answer `probe`, once, and those of a module in their order of declaration.
    /// Further instances of the same owner do no harm.
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>);
}

/// The names of all visible instances of a class or a family.
pub fn all_instances(source: &dyn Instances, owner: Name) -> Vec<Name> {
    Probe::new(owner, &[], Relation::Any).run(source)
}

/// How an instance's head must relate to the arguments of a probe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Relation {
    Matches,
    Unifies,
    Any,
}

/// A question for an [`Index`].
#[derive(Clone, Copy, Debug)]
pub struct Probe<'a> {
    owner: Name,
    args: &'a [Type],
    relation: Relation,
    /// When set, `args` holds only the left side of the class's functional dependency at this position.
    dependency: Option<usize>,
}

impl<'a> Probe<'a> {
    pub(crate) fn new(owner: Name, args: &'a [Type], relation: Relation) -> Self {
        Self {
            owner,
            args,
            relation,
            dependency: None,
        }
    }

    pub(crate) fn on_dependency(self, position: usize) -> Self {
        Self {
            dependency: Some(position),
            ..self
        }
    }

    /// The class or family asked about.
    pub fn owner(&self) -> Name {
        self.owner
    }

    pub(crate) fn run(&self, source: &dyn Instances) -> Vec<Name> {
        let mut found = Vec::new();
        source.candidates(self, &mut found);
        found
    }
}

/// One module's instances of one owner, by the names in their heads.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Index {
    instances: Vec<Name>,
    heads: Trie,
    /// A trie for the left side of each functional dependency, since skipping an argument of `heads` visits them all.
    dependencies: Vec<Trie>,
    anchors: Vec<Anchor>,
}

impl Index {
    /// Adds the instance called `name`, whose head is `owner` applied to `args`. A family has no `fundeps`.
    pub fn insert(&mut self, name: Name, owner: Name, args: &[Type], fundeps: &[FunDep]) {
        let entry = self.instances.len() as u32;
        self.instances.push(name);
        self.heads.insert(args, entry);
        self.note_anchor(name.module(), owner, args);
        self.dependencies
            .resize_with(fundeps.len().max(self.dependencies.len()), Trie::default);
        for (position, fundep) in fundeps.iter().enumerate() {
            let left = select(&fundep.from, args);
            self.dependencies[position].insert(&left, entry);
            self.note_anchor(name.module(), owner, &left);
        }
    }

    /// Appends the instances whose keys survive `probe`, in their order of declaration.
    pub fn search(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        let trie = probe.dependency.map_or(Some(&self.heads), |position| {
            self.dependencies.get(position)
        });
        match trie {
            Some(trie) if probe.relation != Relation::Any => {
                let mut entries = trie.search(probe.args, probe.relation);
                entries.sort_unstable();
                found.extend(
                    entries
                        .iter()
                        .filter_map(|&entry| self.instances.get(entry as usize)),
                );
            }
            _ => found.extend(&self.instances),
        }
    }

    /// The lists of [`Modules::providers`] on which this index's module belongs.
    pub fn anchors(&self) -> &[Anchor] {
        &self.anchors
    }

    pub fn instances(&self) -> &[Name] {
        &self.instances
    }

    /// The key under which a head with these arguments is filed, such as `(Either _ ([] Int))`.
    pub fn describe_key(args: &[Type]) -> String {
        key::describe(args)
    }

    fn note_anchor(&mut self, module: ModuleName, owner: Name, args: &[Type]) {
        if let Some(anchor) = Anchor::of(module, owner, args)
            && let Err(position) = self.anchors.binary_search(&anchor)
        {
            self.anchors.insert(position, anchor);
        }
    }
}

/// The arguments on one side of a functional dependency.
pub(crate) fn select(positions: &[usize], args: &[Type]) -> Types {
    positions
        .iter()
        .filter_map(|&position| args.get(position).copied())
        .collect()
}
