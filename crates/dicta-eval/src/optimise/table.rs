//! The table of top-level values: those that the program names, and those that the optimiser makes
//! from them. It outlives any one [`dicta_core::Program`].

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use dicta_base::{Map, Name, Set};

use crate::ir::{Expr, GlobalId, Supply, Var};

pub(crate) struct Global {
    /// The binding that it comes from.
    pub(crate) origin: Name,
    /// Whether it may reach anything outside the library.
    pub(crate) involves_user: bool,
    /// How many specialisations deep its dictionaries are.
    pub(super) depth: u32,
    pub(super) source: Source,
    pub(super) progress: Progress,
    /// Whether it was needed for its own optimisation. Every cycle of calls has one such global.
    pub(super) is_loop_breaker: bool,
}

pub(super) enum Source {
    Unloaded,
    Erased(Expr),
    /// With its outer `let`s and its dictionary fields moved to globals of their own.
    Opened(Rc<Expr>),
}

pub(super) enum Progress {
    Waiting,
    Underway,
    Done(Rc<Optimised>),
    /// It turned out to be another name for this one. There is no cycle of these.
    Alias(GlobalId),
}

pub(crate) struct Optimised {
    /// With up-to-date uses on its binders.
    pub(crate) body: Expr,
    pub(crate) supply: Supply,
    pub(super) strict: StrictParams,
    /// Its size, if it is small enough that a call might be worth replacing by it.
    pub(super) inline_size: Option<usize>,
}

impl Optimised {
    /// For an expression that binds no variable.
    pub(super) fn as_it_is(body: Expr) -> Self {
        Self {
            body,
            supply: Supply::default(),
            strict: StrictParams::default(),
            inline_size: None,
        }
    }
}

/// The parameters that a saturated call evaluates, as a set of positions below 64.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct StrictParams(u64);

impl StrictParams {
    pub(super) const ALL: Self = Self(u64::MAX);

    pub(super) fn insert(&mut self, position: usize) {
        if position < 64 {
            self.0 |= 1 << position;
        }
    }

    pub(super) fn contains(self, position: usize) -> bool {
        position < 64 && self.0 >> position & 1 == 1
    }
}

/// A function that a call names.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Callee {
    Local(Var),
    Global(GlobalId),
}

#[derive(Default)]
pub(crate) struct GlobalTable {
    globals: Vec<Global>,
    names: Map<Name, GlobalId>,
    /// By the function, and those of its dictionaries that are built in.
    pub(super) specialisations: Map<(GlobalId, Vec<Option<GlobalId>>), GlobalId>,
    /// By their fields.
    pub(super) dictionaries: Map<Vec<GlobalId>, GlobalId>,
}

impl GlobalTable {
    fn add(&mut self, origin: Name, involves_user: bool, depth: u32, source: Source) -> GlobalId {
        self.globals.push(Global {
            origin,
            involves_user,
            depth,
            source,
            progress: Progress::Waiting,
            is_loop_breaker: false,
        });
        GlobalId(self.globals.len() as u32 - 1)
    }

    pub(crate) fn named(&mut self, name: Name) -> GlobalId {
        if let Some(&id) = self.names.get(&name) {
            return id;
        }
        let id = self.add(name, !name.module().in_library, 0, Source::Unloaded);
        self.names.insert(name, id);
        id
    }

    /// A new global for a closed expression taken from `whole`.
    pub(crate) fn part_of(&mut self, whole: GlobalId, source: Expr) -> GlobalId {
        let whole = &self[whole];
        self.add(
            whole.origin,
            whole.involves_user,
            whole.depth,
            Source::Erased(source),
        )
    }

    /// A new global that combines others.
    pub(super) fn combination(
        &mut self,
        origin: Name,
        parts: &[GlobalId],
        source: Expr,
    ) -> GlobalId {
        let involves_user = parts.iter().any(|&part| self[part].involves_user);
        let deepest = parts
            .iter()
            .map(|&part| self[part].depth)
            .max()
            .unwrap_or(0);
        self.add(origin, involves_user, deepest + 1, Source::Erased(source))
    }

    /// The globals that are not a copy made for some dictionaries, and those that they stand for.
    pub(crate) fn unspecialised(&self) -> Set<GlobalId> {
        let ids = (0..self.globals.len() as u32).map(GlobalId);
        let written = ids.filter(|&id| self[id].depth == 0);
        written.flat_map(|id| [id, self.resolve(id)]).collect()
    }

    /// Looks through the aliases found so far.
    pub(crate) fn resolve(&self, mut id: GlobalId) -> GlobalId {
        while let Progress::Alias(target) = self[id].progress {
            id = target;
        }
        id
    }

    /// The result of optimising the global, if that has been done.
    pub(crate) fn finished(&self, id: GlobalId) -> Option<&Rc<Optimised>> {
        match &self[self.resolve(id)].progress {
            Progress::Done(optimised) => Some(optimised),
            _ => None,
        }
    }

    pub(super) fn callee(&self, function: &Expr) -> Option<Callee> {
        match *function {
            Expr::Var(var) => Some(Callee::Local(var)),
            Expr::Global(id) => Some(Callee::Global(self.resolve(id))),
            _ => None,
        }
    }
}

impl Index<GlobalId> for GlobalTable {
    type Output = Global;

    fn index(&self, id: GlobalId) -> &Global {
        &self.globals[id.0 as usize]
    }
}

impl IndexMut<GlobalId> for GlobalTable {
    fn index_mut(&mut self, id: GlobalId) -> &mut Global {
        &mut self.globals[id.0 as usize]
    }
}
