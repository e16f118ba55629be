//! From optimised globals to bytecode, one global at a time, when the machine first reaches it.

mod emit;
mod moves;
mod normalise;
mod reachable;

use dicta_base::Map;

pub(crate) use self::reachable::Reachable;
use crate::Error;
use crate::bytecode::{Code, CodeId, Image, Instr, Pc, Reg, Slot};
use crate::heap::{Heap, Value};
use crate::ir::{Expr, GlobalId};
use crate::optimise::Globals;

/// Owns the code and the constants, and knows which belong to which global.
pub(crate) struct Linker<'p> {
    globals: Globals<'p>,
    pub(crate) image: Image,
    pub(crate) constants: Vec<Value>,
    /// The constants that are no pointers, so that each is in the table once.
    immediates: Map<Value, Slot>,
    /// The constants that hold the thunk of a global, or its result.
    pub(crate) global_slots: Map<Slot, GlobalId>,
    links: Map<GlobalId, Links>,
    /// The code that is still an [`Instr::Compile`].
    stubs: Map<CodeId, GlobalId>,
}

/// What has been made for a global so far.
#[derive(Clone, Copy, Default)]
struct Links {
    /// Computes its value. Even a function has this if it is passed around before its arity is known.
    thunk: Option<CodeId>,
    slot: Option<Slot>,
    function: Option<CodeId>,
}

impl<'p> Linker<'p> {
    pub(crate) fn new(globals: Globals<'p>) -> Self {
        let (image, constants) = Image::new();
        let immediates = [(Value::UNIT, Image::UNIT)].into_iter().collect();
        let (global_slots, links, stubs) = Default::default();
        Self {
            globals,
            image,
            constants,
            immediates,
            global_slots,
            links,
            stubs,
        }
    }

    fn links(&mut self, id: GlobalId) -> &mut Links {
        self.links.entry(id).or_default()
    }

    /// Declares code whose instructions come later.
    fn declare(&mut self, arity: usize, captures: usize) -> CodeId {
        self.image.add_code(Code {
            entry: 0,
            arity: arity as u16,
            captures: captures as u16,
            selects: None,
        })
    }

    /// The stub itself is added once the code at hand is complete.
    fn stub(&mut self, id: GlobalId, arity: usize) -> CodeId {
        let code = self.declare(arity, 0);
        self.stubs.insert(code, id);
        code
    }

    /// Gives the stubs from this code on their instruction.
    fn place_stubs(&mut self, first: usize) {
        for code in (first..self.image.codes.len()).map(|index| CodeId(index as u32)) {
            if self.stubs.contains_key(&code) {
                self.image.codes[code.index()].entry = self.image.begin_code();
                self.image.push(Instr::Compile { code }, Reg(1));
            }
        }
    }

    /// Code without arguments that gives the global's value.
    pub(crate) fn entry_point(&mut self, id: GlobalId) -> CodeId {
        let code = self.stub(id, 0);
        self.place_stubs(code.index());
        code
    }

    /// The global as a function value, if it has been optimised and is one.
    fn function(&mut self, id: GlobalId) -> Option<Value> {
        if self.links(id).function.is_none() {
            let Expr::Lambda(params, _) = &self.globals.finished(id)?.body else {
                return None;
            };
            self.links(id).function = Some(self.stub(id, params.len()));
        }
        self.links(id).function.map(|code| Value::function(code, 0))
    }

    fn global_slot(&mut self, id: GlobalId, heap: &mut Heap) -> Slot {
        if let Some(slot) = self.links(id).slot {
            return slot;
        }
        let code = self.stub(id, 0);
        let slot = self.add_constant(heap.new_thunk(code, None));
        self.global_slots.insert(slot, id);
        *self.links(id) = Links {
            thunk: Some(code),
            slot: Some(slot),
            ..*self.links(id)
        };
        slot
    }

    fn add_constant(&mut self, value: Value) -> Slot {
        self.constants.push(value);
        Slot(self.constants.len() as u32 - 1)
    }

    fn constant_slot(&mut self, value: Value) -> Slot {
        if value.is_pointer() {
            return self.add_constant(value);
        }
        let slot = self
            .immediates
            .get(&value)
            .copied()
            .unwrap_or_else(|| self.add_constant(value));
        self.immediates.insert(value, slot);
        slot
    }

    /// Replaces a stub by real code, and gives its start.
    pub(crate) fn compile(&mut self, code: CodeId, heap: &mut Heap) -> Result<Pc, Error> {
        if let Some(id) = self.stubs.remove(&code) {
            let target = self.globals.optimise(id);
            if let Some(error) = self.globals.error.take() {
                return Err(error);
            }
            let optimised = self
                .globals
                .finished(target)
                .expect("nothing else is being optimised")
                .clone();
            let (params, mut body) = match &optimised.body {
                Expr::Lambda(params, body) if self.image.codes[code.index()].arity > 0 => {
                    (&params[..], (**body).clone())
                }
                body if target != id || matches!(body, Expr::Lambda(..)) => {
                    (&[][..], Expr::Global(target))
                }
                body => (&[][..], body.clone()),
            };
            let captures = normalise::normalise(&mut body, optimised.supply);
            let first_new = self.image.codes.len();
            let fits = heap.tenured(|heap| emit::emit(self, heap, &captures, code, params, &body));
            self.place_stubs(first_new);
            if !fits {
                return Err(Error::TooLarge(self.globals.origin(id)));
            }
        }
        Ok(self.image.codes[code.index()].entry)
    }
}
