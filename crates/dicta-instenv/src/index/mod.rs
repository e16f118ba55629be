//! Finding the instances that could concern a goal, without decoding any of them.
//!
//! Classes and open families are indexed alike, and either is called the *owner* of its instances.
//! A module has an [`Index`] for each owner: a `trie` over the `key`s of its instances' heads.
//! `modules` decides whose indexes a goal opens, with the help of `orphans`.

mod key;
mod modules;
mod orphans;
mod rough;
mod saved;
mod table;
mod trie;

use dicta_base::{ModuleName, Name};
use dicta_types::{Entities, FunDep, Type, Types};
use serde::{Deserialize, Serialize};

pub use self::modules::{Anchor, Modules, search_modules};
pub use self::orphans::{OrphanIndex, Orphans};
use self::rough::RoughHeads;
pub use self::saved::SavedProbe;
pub use self::table::InstanceTable;
pub(crate) use self::trie::Trie;

/// The instances that one module can see. [`Entities::entity`] decodes one, and is asked only about
/// candidates.
pub trait Instances: Entities {
    /// Appends each instance that may answer `probe`, once, and those of a module in their order of
    /// declaration. Further instances of the same owner do no harm.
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
    /// When set, `args` holds only the left side of the class's functional dependency at this
    /// position.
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
    /// A trie for the left side of each functional dependency, since skipping an argument of
    /// `heads` visits them all.
    dependencies: Vec<Trie>,
    anchors: Vec<Anchor>,
    /// Only an index of a foreign interface has these, and that is never stored.
    #[serde(skip)]
    rough: RoughHeads,
}

impl Index {
    /// Adds the instance called `name`, whose head is `owner` applied to `args`. A family has no
    /// `fundeps`.
    pub fn insert(&mut self, name: Name, owner: Name, args: &[Type], fundeps: &[FunDep]) {
        let entry = self.instances.len() as u32;
        self.instances.push(name);
        self.heads.insert(args, entry);
        self.note_anchor(name.module(), owner, args);
        self.make_room_for_dependencies(fundeps.len());
        for (position, fundep) in fundeps.iter().enumerate() {
            let left = select(&fundep.from, args);
            self.dependencies[position].insert(&left, entry);
            self.note_anchor(name.module(), owner, &left);
        }
    }

    /// Adds an instance of which only the constructor that heads each argument is known, or `None`
    /// for an argument that could be anything. Its [`Anchor`] is for the caller to know. An index
    /// holds instances of this sort only, or of the other.
    pub fn insert_rough(&mut self, name: Name, heads: &[Option<Name>], fundeps: &[FunDep]) {
        self.instances.push(name);
        self.rough.insert(name, heads, fundeps);
    }

    /// Appends the instances whose keys survive `probe`, in their order of declaration.
    pub fn search(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        if probe.relation == Relation::Any {
            return found.extend(&self.instances);
        }
        if !self.rough.is_empty() {
            return self.rough.search(probe, found);
        }
        let trie = match probe.dependency {
            Some(position) => self.dependencies.get(position),
            None => Some(&self.heads),
        };
        let Some(trie) = trie else {
            return found.extend(&self.instances);
        };
        for entry in trie.search(probe.args, probe.relation) {
            found.extend(self.instances.get(entry as usize));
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

    /// Adds the instances of another module's index for the same owner.
    fn absorb(&mut self, other: &Index) {
        debug_assert!(other.rough.is_empty(), "a rough index has no keys to merge");
        let offset = self.instances.len() as u32;
        self.instances.extend(&other.instances);
        self.heads.absorb(&other.heads, offset);
        self.make_room_for_dependencies(other.dependencies.len());
        for (own, theirs) in self.dependencies.iter_mut().zip(&other.dependencies) {
            own.absorb(theirs, offset);
        }
    }

    fn make_room_for_dependencies(&mut self, count: usize) {
        if self.dependencies.len() < count {
            self.dependencies.resize_with(count, Trie::default);
        }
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
