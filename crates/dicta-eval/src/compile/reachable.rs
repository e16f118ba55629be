//! Which top-level values the program may still use, for a full collection.
//!
//! Compiled code shows that in its instructions, and other code in its Core. The library cannot mention a user's value,
//! so its own are simply kept, and its Core is not loaded for this.

use dicta_base::Set;

use super::Linker;
use crate::bytecode::{CodeId, Instr, Pc, Slot};
use crate::heap::Heap;
use crate::ir::GlobalId;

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
    /// `resumes` are where the frames on the stack go on.
    pub(crate) fn new(linker: &Linker<'_>, resumes: impl IntoIterator<Item = Pc>) -> Self {
        let mut reachable = Self::default();
        resumes
            .into_iter()
            .for_each(|pc| reachable.add(Item::From(pc)));
        for (index, constant) in linker.constants.iter().enumerate() {
            let slot = Slot(index as u32);
            if linker
                .global_slots
                .get(&slot)
                .map_or(constant.is_pointer(), |&id| {
                    !linker.globals.involves_user(id)
                })
            {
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

    /// Takes the code of some live closures, and tells whether there is anything new to explore.
    pub(crate) fn add_codes(&mut self, codes: Vec<CodeId>) -> bool {
        codes
            .into_iter()
            .for_each(|code| self.add(Item::Code(code)));
        !self.unexplored.is_empty()
    }

    /// Explores, and gives the constants that turn out to be needed. Each is given only once.
    pub(crate) fn take_new_slots(&mut self, linker: &mut Linker<'_>) -> Vec<Slot> {
        let mut slots = Vec::new();
        while let Some(item) = self.unexplored.pop() {
            match item {
                Item::Slot(slot) => slots.push(slot),
                Item::Code(code) => match linker.stubs.get(&code) {
                    Some(&id) => self.add(Item::Definition(id)),
                    None => self.add(Item::From(linker.image.codes[code.index()].entry)),
                },
                Item::From(pc) => self.explore_instructions(linker, pc),
                Item::Global(id) => self.add(
                    linker
                        .links(id)
                        .slot
                        .map_or(Item::Definition(id), Item::Slot),
                ),
                Item::Definition(id) if linker.globals.involves_user(id) => {
                    linker
                        .globals
                        .mentions(id)
                        .into_iter()
                        .for_each(|id| self.add(Item::Global(id)));
                }
                Item::Definition(_) => {}
            }
        }
        slots
    }

    fn explore_instructions(&mut self, linker: &Linker<'_>, start: Pc) {
        let image = &linker.image;
        for pc in start..image.extent(start).end {
            if pc > start && !self.seen.insert(Item::From(pc)) {
                return;
            }
            let instr = image.instrs[pc as usize];
            image.for_each_read(instr, |operand| {
                operand
                    .decode()
                    .err()
                    .into_iter()
                    .for_each(|s| self.add(Item::Slot(s)))
            });
            match instr {
                Instr::Thunk { code, .. }
                | Instr::Closure { code, .. }
                | Instr::Call { code, .. }
                | Instr::TailCall { code, .. } => self.add(Item::Code(code)),
                Instr::Loop { target, .. } => self.add(Item::From(target)),
                _ => {}
            }
        }
    }

    /// Makes the unreachable globals unevaluated again. The optimiser can bring a specialised one back to life, and it
    /// will then be computed anew.
    pub(crate) fn forget_the_rest(self, linker: &mut Linker<'_>, heap: &mut Heap) {
        for links in linker.links.values() {
            if let Some((slot, code)) = links.slot.zip(links.thunk)
                && !self.seen.contains(&Item::Slot(slot))
            {
                linker.constants[slot.0 as usize] = heap.tenured(|heap| heap.new_thunk(code, None));
            }
        }
    }
}
