//! Which modules have to be opened for a goal (rule V2).

use std::cell::LazyCell;
use std::sync::Arc;

use dicta_base::{ModuleName, Name, Set};
use dicta_types::{Flags, Shape, Type};
use serde::{Deserialize, Serialize};
use smallvec::{SmallVec, smallvec};

use super::key::{KeyPart, Term, key};
use super::{Index, OrphanIndex, Probe, Relation};

/// What leads from a goal to an instance that is declared away from its owner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Anchor {
    /// A type of its module heads an argument, as in `Show (Tree a)`. Nearly every instance is like
    /// this.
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
    /// Every search asks for the `Orphan` and `Nested` lists, which are nearly always empty. The
    /// long `Head` list is needed only when a bare variable might unify, so it can be computed on
    /// demand.
    fn providers(&self, owner: Name, anchor: Anchor, visit: &mut dyn FnMut(ModuleName));

    /// Modules that are left off the `Orphan` and `Nested` lists. One of these is opened only if it
    /// has an instance whose key fits the goal, so their number costs nothing.
    fn orphans(&self, _owner: Name) -> Option<&OrphanIndex> {
        None
    }

    /// The module that declares `name`, and so the instances that come with it. The compiler's own
    /// name for `Int` says one thing, and an installed library another.
    fn home(&self, name: Name) -> ModuleName {
        name.module()
    }

    /// Whether the library's modules are missing from the `Nested` lists, as GHC's are. A goal then
    /// opens the library module of every constructor that it mentions.
    fn has_unlisted_anchors(&self) -> bool {
        false
    }
}

/// Implements [`Instances::candidates`](super::Instances::candidates), opening as few modules as
/// possible.
pub fn search_modules(modules: &dyn Modules, probe: &Probe<'_>, found: &mut Vec<Name>) {
    for module in modules_to_open(modules, probe) {
        if let Some(index) = modules.index(module, probe.owner) {
            index.search(probe, found);
        }
    }
}

/// The owner's module comes first, and the rest are in an order that no import can change.
fn modules_to_open(modules: &dyn Modules, probe: &Probe<'_>) -> SmallVec<[ModuleName; 4]> {
    let owner_home = modules.home(probe.owner);
    let mut opened: SmallVec<[ModuleName; 4]> = smallvec![owner_home];

    // `Show (Tree a)` is declared beside `Tree`, if not beside `Show`.
    let mut has_open_head = false;
    for &arg in probe.args {
        match Term::Whole(arg).head() {
            KeyPart::Name(name) => {
                let home = modules.home(name);
                if !opened.contains(&home) {
                    opened.push(home);
                }
            }
            part => has_open_head |= part == KeyPart::Any,
        }
    }
    // `Show a` could become the head of any module's instance.
    let lists_all = probe.relation == Relation::Any;
    let unifies = probe.relation == Relation::Unifies;
    if lists_all || unifies && has_open_head {
        modules.providers(probe.owner, Anchor::Head, &mut |module| opened.push(module));
    }

    // `Show [Tree a]` matters to a goal that mentions `Tree`, or that may come to.
    let is_open = probe.args.iter().any(|arg| arg.has(Flags::UNKNOWN));
    let mentioned = LazyCell::new(|| mentioned_modules(modules, probe.args));
    modules.providers(probe.owner, Anchor::Nested, &mut |module| {
        if lists_all || unifies && is_open || mentioned.contains(&module) {
            opened.push(module);
        }
    });
    if modules.has_unlisted_anchors() {
        opened.extend(mentioned.iter().copied().filter(|module| module.in_library));
    }

    modules.providers(probe.owner, Anchor::Orphan, &mut |module| {
        opened.push(module)
    });
    if let Some(orphans) = modules.orphans(probe.owner) {
        opened.extend(orphans.modules_for(probe));
    }
    // Two are in order already, since the owner's was put first.
    if opened.len() > 2 {
        let rank = |&module: &ModuleName| (module != owner_home, !module.in_library, module.text);
        opened.sort_unstable_by_key(rank);
    }
    opened.dedup();
    opened
}

fn mentioned_modules(modules: &dyn Modules, args: &[Type]) -> Set<ModuleName> {
    let mut mentioned = Set::default();
    let mut seen = Set::default();
    let mut pending = args.to_vec();
    while let Some(ty) = pending.pop() {
        // No head looks inside a family application, and superclasses can nest those without end:
        //     class Category (Op k) => Category k
        if matches!(ty.shape(), Shape::Family(..)) || !seen.insert(ty) {
            continue;
        }
        if let Shape::Con(con, _) = ty.shape() {
            mentioned.insert(modules.home(con.name));
        }
        ty.for_each_child(|child| pending.push(child));
    }
    mentioned
}
