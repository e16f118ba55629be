//! Owns the code and the constants, and knows which belong to which global.

use dicta_base::Map;

use crate::bytecode::{Image, Instr, Reg, Slot, fixed};
use crate::heap::{Code, CodeId, Heap, Pc, Value};
use crate::ir::{Expr, GlobalId};
use crate::optimise::GlobalTable;

pub(crate) struct Linker {
    pub(crate) image: Image,
    pub(crate) constants: Vec<Value>,
    /// The constants that hold the thunk of a global, or its result.
    pub(crate) global_slots: Map<Slot, GlobalId>,
    /// The constants that are no pointers, so that each is in the table once.
    immediates: Map<Value, Slot>,
    /// A global's thunk. Even a function has one if it is mentioned before its arity is known.
    pub(super) thunks: Map<GlobalId, GlobalThunk>,
    functions: Map<GlobalId, CodeId>,
    /// The code that is still an [`Instr::Compile`].
    pub(super) stubs: Map<CodeId, GlobalId>,
}

#[derive(Clone, Copy)]
pub(super) struct GlobalThunk {
    pub(super) slot: Slot,
    pub(super) code: CodeId,
}

impl Linker {
    pub(crate) fn new() -> Self {
        let mut linker = Self {
            image: fixed::image(),
            constants: Vec::new(),
            global_slots: Map::default(),
            immediates: Map::default(),
            thunks: Map::default(),
            functions: Map::default(),
            stubs: Map::default(),
        };
        let unit = linker.constant_slot(Value::UNIT);
        debug_assert_eq!(unit, fixed::UNIT);
        linker
    }

    /// Declares code whose instructions come later.
    pub(super) fn declare(&mut self, arity: usize, captures: usize) -> CodeId {
        self.image
            .add_code(Code::new(Pc::default(), arity as u16, captures as u16))
    }

    /// The stub itself is added once the code at hand is complete.
    fn declare_stub(&mut self, id: GlobalId, arity: usize) -> CodeId {
        let code = self.declare(arity, 0);
        self.stubs.insert(code, id);
        code
    }

    /// Gives the stubs from this code on their instruction.
    pub(super) fn place_stubs(&mut self, first: usize) {
        for index in first..self.image.codes.len() {
            let code = CodeId(index as u32);
            if self.stubs.contains_key(&code) {
                self.image.codes[index].entry = self.image.begin_code();
                self.image.push(Instr::Compile { code }, Reg(1));
            }
        }
    }

    /// Lets each thunk from this code on start in its callee, if it only passes on what it holds:
    ///
    /// ```haskell
    /// map f (x : xs) = f x : map f xs
    /// ```
    pub(super) fn shorten_thunks(&mut self, first: usize) {
        let Image { codes, instrs, .. } = &mut self.image;
        for index in first..codes.len() {
            if let Instr::TailCall { code, moves, .. } = instrs[codes[index].entry.index()]
                && codes[index].arity == 0
                && moves.len == 0
                && !self.stubs.contains_key(&code)
            {
                codes[index].entry = codes[code.index()].entry;
            }
        }
    }

    /// Code without arguments that gives the global's value.
    pub(crate) fn entry_point(&mut self, id: GlobalId) -> CodeId {
        let code = self.declare_stub(id, 0);
        self.place_stubs(code.index());
        code
    }

    /// The global as a function value, if it has been optimised and is one.
    pub(super) fn function(&mut self, globals: &GlobalTable, id: GlobalId) -> Option<Value> {
        if let Some(&code) = self.functions.get(&id) {
            return Some(Value::function(code, 0));
        }
        let Expr::Lambda(params, _) = &globals.finished(id)?.body else {
            return None;
        };
        let code = self.declare_stub(id, params.len());
        self.functions.insert(id, code);
        Some(Value::function(code, 0))
    }

    pub(super) fn global_slot(&mut self, id: GlobalId, heap: &mut Heap) -> Slot {
        if let Some(thunk) = self.thunks.get(&id) {
            return thunk.slot;
        }
        let code = self.declare_stub(id, 0);
        let slot = self.add_constant(heap.new_thunk(code, None));
        self.global_slots.insert(slot, id);
        self.thunks.insert(id, GlobalThunk { slot, code });
        slot
    }

    fn add_constant(&mut self, value: Value) -> Slot {
        self.constants.push(value);
        Slot(self.constants.len() as u32 - 1)
    }

    pub(super) fn constant_slot(&mut self, value: Value) -> Slot {
        if value.is_pointer() {
            return self.add_constant(value);
        }
        if let Some(&slot) = self.immediates.get(&value) {
            return slot;
        }
        let slot = self.add_constant(value);
        self.immediates.insert(value, slot);
        slot
    }
}
