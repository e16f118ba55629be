//! Which modules have to be opened for a goal (rule V2).

use std::cell::LazyCell;
use std::sync::Arc;

use dicta_base::{ModuleName, Name, Set};
use dicta_types::{Flags, Shape, Type};
use serde::{Deserialize, Serialize};
use smallvec::{SmallVec, smallvec};

use super::key::{KeyPart, Term, key};
use super::{Index, Probe, Relation};

/// What leads from a goal to an instance that is declared away from its owner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Anchor {
    /// A type of its module heads an argument, as in `Show (Tree a)`. Nearly every instance is like this.
    Head,
    /// The types of its module occur only further in, as in `Show [Tree a]`.
    Nested,
    /// Nothing does, so every goal has to open its module.
    Orphan,
}

impl Anchor {
    /// `None` for an instance beside its owner, whose module is always opened.
    pub(super) fn of(module: ModuleName, owner: Name, args: &[Type]) -> Option<Anchor> {
        let is_local = |part| matches!(part, KeyPart::Name(name) if name.module() == module);
        if owner.module() == module {
            None
        } else if args.iter().any(|&arg| is_local(Term::Whole(arg).head())) {
            Some(Anchor::Head)
        } else if key(args).any(is_local) {
            Some(Anchor::Nested)
        } else {
            Some(Anchor::Orphan)
        }
    }
}

/// A module and everything that it imports, directly or not, as stored interfaces.
pub trait Modules {
    /// Opens the index that `module` has for `owner`, if it has one.
    fn index(&self, module: ModuleName, owner: Name) -> Option<Arc<Index>>;

    /// Visits the modules whose index for `owner` has `anchor` among its [`Index::anchors`].
    ///
    /// Every search asks for the `Orphan` and `Nested` lists, which are nearly always empty. The long `Head` list is
    /// needed only when a bare variable might unify, so it can be computed on demand.
    fn providers(&self, owner: Name, anchor: Anchor, visit: &mut dyn FnMut(ModuleName));
}

/// Implements [`Instances::candidates`](super::Instances::candidates), opening as few modules as possible.
pub fn search_modules(modules: &dyn Modules, probe: &Probe<'_>, found: &mut Vec<Name>) {
    for module in modules_to_open(modules, probe) {
        if let Some(index) = modules.index(module, probe.owner) {
            index.search(probe, found);
        }
    }
}

fn modules_to_open(modules: &dyn Modules, probe: &Probe<'_>) -> SmallVec<[ModuleName; 4]> {
    let home = probe.owner.module();
    let mut opened: SmallVec<[ModuleName; 4]> = smallvec![home];
    let mut has_open_head = false;
    for &arg in probe.args {
        match Term::Whole(arg).head() {
            KeyPart::Name(name) if name.module() == home => {}
            KeyPart::Name(name) => opened.push(name.module()),
            part => has_open_head |= part == KeyPart::Any,
        }
    }
    let may_become = |is_open: bool| {
        probe.relation == Relation::Any || probe.relation == Relation::Unifies && is_open
    };
    if may_become(has_open_head) {
        modules.providers(probe.owner, Anchor::Head, &mut |module| opened.push(module));
    }
    let may_mention_any = may_become(probe.args.iter().any(|arg| arg.has(Flags::UNKNOWN)));
    let mentioned = LazyCell::new(|| mentioned_modules(probe.args));
    modules.providers(probe.owner, Anchor::Nested, &mut |module| {
        opened.extend((may_mention_any || mentioned.contains(&module)).then_some(module));
    });
    modules.providers(probe.owner, Anchor::Orphan, &mut |module| {
        opened.push(module)
    });
    opened.sort_unstable_by_key(|&module| (module != home, !module.in_library, module.text));
    opened.dedup();
    opened
}

fn mentioned_modules(args: &[Type]) -> Set<ModuleName> {
    let (mut modules, mut seen, mut pending) = (Set::default(), Set::default(), args.to_vec());
    while let Some(ty) = pending.pop() {
        if seen.insert(ty) {
            if let Shape::Con(con, _) = ty.shape() {
                modules.insert(con.name.module());
            }
            ty.for_each_child(|child| pending.push(child));
        }
    }
    modules
}
