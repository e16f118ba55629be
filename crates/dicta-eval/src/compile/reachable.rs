//! Which top-level values the program may still use, for a full collection. Without this, the whole
//! of a top-level `xs` would be kept by `main = print (length xs)`.
//!
//! Compiled code shows what it uses in its instructions, and other code in its Core. The library
//! cannot mention a user's value, so its own are simply kept, and its Core is not loaded for this.

use dicta_base::Set;

use super::linker::Linker;
use crate::bytecode::{Instr, Location, Slot};
use crate::heap::{CodeId, Heap, Pc};
use crate::ir::GlobalId;
use crate::optimise::Globals;

/// How long a top-level value stays evaluated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Retention {
    WhileReachable,
    /// Code that is yet to be written may mention it. But an overloaded value is a function, so its
    /// copy for one type is kept only while it is reachable:
    ///
    /// ```haskell
    /// naturals = [0 ..]
    /// naturals !! (10 ^ 9)
    /// ```
    ForEver,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Item {
    Slot(Slot),
    Code(CodeId),
    /// The instructions from here to the end of their code.
    From(Pc),
    Global(GlobalId),
    /// What a global's definition mentions.
    Definition(GlobalId),
}

#[derive(Default)]
pub(crate) struct Reachable {
    seen: Set<Item>,
    unexplored: Vec<Item>,
}

impl Reachable {
    /// Starts with the constants that are always kept.
    pub(crate) fn new(linker: &Linker, globals: &Globals<'_>, retention: Retention) -> Self {
        let mut reachable = Self::default();
        let kept = match retention {
            Retention::WhileReachable => Set::default(),
            Retention::ForEver => globals.table.unspecialised(),
        };
        for (index, constant) in linker.constants.iter().enumerate() {
            let slot = Slot(index as u32);
            let is_kept = match linker.global_slots.get(&slot) {
                Some(&id) => kept.contains(&id) || !globals.table[id].involves_user,
                None => constant.is_pointer(),
            };
            if is_kept {
                reachable.add(Item::Slot(slot));
            }
        }
        reachable
    }

    fn add(&mut self, item: Item) {
        if self.seen.insert(item) {
            self.unexplored.push(item);
        }
    }

    /// Takes the place where a live frame goes on.
    pub(crate) fn add_resume(&mut self, pc: Pc) {
        self.add(Item::From(pc));
    }

    /// Takes the code of some live closures, and tells whether there is anything new to explore.
    pub(crate) fn add_codes(&mut self, codes: Vec<CodeId>) -> bool {
        for code in codes {
            self.add(Item::Code(code));
        }
        !self.unexplored.is_empty()
    }

    /// Explores, and gives the constants that turn out to be needed. Each is given only once.
    pub(crate) fn take_new_slots(
        &mut self,
        linker: &Linker,
        globals: &mut Globals<'_>,
    ) -> Vec<Slot> {
        let mut slots = Vec::new();
        while let Some(item) = self.unexplored.pop() {
            match item {
                Item::Slot(slot) => slots.push(slot),
                Item::Code(code) => match linker.stubs.get(&code) {
                    Some(&id) => self.add(Item::Definition(id)),
                    None => self.add(Item::From(linker.image.codes[code.index()].entry)),
                },
                Item::From(pc) => self.explore_instructions(linker, pc),
                Item::Global(id) => match linker.thunks.get(&id) {
                    Some(thunk) => self.add(Item::Slot(thunk.slot)),
                    None => self.add(Item::Definition(id)),
                },
                Item::Definition(id) if globals.table[id].involves_user => {
                    for mentioned in globals.mentions(id) {
                        self.add(Item::Global(mentioned));
                    }
                }
                Item::Definition(_) => {}
            }
        }
        slots
    }

    fn explore_instructions(&mut self, linker: &Linker, start: Pc) {
        let image = &linker.image;
        for pc in (start.0..image.extent(start).end).map(Pc) {
            if pc > start && !self.seen.insert(Item::From(pc)) {
                return;
            }
            let instr = image.instrs[pc.index()];
            image.for_each_read(instr, |operand| {
                if let Location::Constant(slot) = operand.location() {
                    self.add(Item::Slot(slot));
                }
            });
            match instr {
                Instr::Thunk { code, .. }
                | Instr::Select { code, .. }
                | Instr::Closure { code, .. }
                | Instr::Call { code, .. }
                | Instr::TailCall { code, .. } => self.add(Item::Code(code)),
                Instr::Loop { target, .. } => self.add(Item::From(target)),
                _ => {}
            }
        }
    }

    /// Makes the unreachable globals unevaluated again. The optimiser can bring a specialised one
    /// back to life, and it will then be computed anew.
    pub(crate) fn forget_the_rest(self, linker: &mut Linker, heap: &mut Heap) {
        for thunk in linker.thunks.values() {
            if !self.seen.contains(&Item::Slot(thunk.slot)) {
                let unevaluated = heap.tenured(|heap| heap.new_thunk(thunk.code, None));
                linker.constants[thunk.slot.index()] = unevaluated;
            }
        }
    }
}
