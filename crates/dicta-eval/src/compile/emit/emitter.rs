//! The walk over an expression, and where each variable's value is.

use dicta_base::{Map, with_stack_room};

use super::assembler::{Assembler, Label};
use crate::bytecode::{Instr, Operand, Reg, Run, append};
use crate::compile::linker::Linker;
use crate::compile::normalise::Survey;
use crate::heap::{CodeId, Heap, Kind, Tag, Value};
use crate::ir::{Binder, Expr, GlobalId, Literal, Var};
use crate::optimise::Globals;

/// Code that has been declared, and is yet to be emitted.
pub(crate) struct Closure<'e> {
    pub(crate) code: CodeId,
    /// What a local function calls itself.
    pub(crate) name: Option<Var>,
    pub(crate) params: &'e [Binder],
    pub(crate) captured: Vec<Var>,
    pub(crate) body: &'e Expr,
}

/// Emits a global's code and that of the closures in it. Gives the size of the largest frame.
pub(crate) fn emit<'e>(
    globals: &mut Globals<'_>,
    linker: &mut Linker,
    heap: &mut Heap,
    survey: &'e Survey,
    global: Closure<'e>,
) -> usize {
    let mut emitter = Emitter {
        globals,
        linker,
        heap,
        survey,
        assembler: Assembler::default(),
        places: Map::default(),
        joins: Map::default(),
        lifted: Map::default(),
        current: (global.name, global.code),
        waiting: vec![global],
    };
    while let Some(closure) = emitter.waiting.pop() {
        emitter.closure_body(closure);
    }
    emitter.assembler.tallest
}

pub(super) struct Emitter<'a, 'g, 'e> {
    pub(super) globals: &'a mut Globals<'g>,
    pub(super) linker: &'a mut Linker,
    pub(super) heap: &'a mut Heap,
    pub(super) survey: &'e Survey,
    pub(super) assembler: Assembler,
    pub(super) waiting: Vec<Closure<'e>>,
    pub(super) places: Map<Var, Place>,
    /// Each join point's label and first parameter.
    pub(super) joins: Map<Var, (Label, Reg)>,
    /// The local functions that have no closure, with the variables that a call adds for them.
    pub(super) lifted: Map<Var, Vec<Var>>,
    /// The code being emitted, and its name if it is local.
    pub(super) current: (Option<Var>, CodeId),
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    /// It may hold a thunk.
    Lazy(Reg),
    Evaluated(Reg),
    /// A value that holds no thunk. No collection happens while code is emitted, so it stays put.
    Constant(Value),
    Global(GlobalId),
}

impl Place {
    pub(super) fn register(self) -> Option<Reg> {
        match self {
            Self::Lazy(reg) | Self::Evaluated(reg) => Some(reg),
            Self::Constant(_) | Self::Global(_) => None,
        }
    }

    /// An integer constant that fits in an instruction.
    pub(super) fn immediate(self) -> Option<i32> {
        match self {
            Self::Constant(value) if value.is(Kind::Small) => value.as_small().try_into().ok(),
            _ => None,
        }
    }
}

/// Where the value of an expression goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Return,
    /// Into this register, and then on to the next instruction.
    Register(Reg),
}

impl<'e> Emitter<'_, '_, 'e> {
    fn closure_body(&mut self, closure: Closure<'e>) {
        let entry = self.assembler.begin(&mut self.linker.image);
        self.linker.image.codes[closure.code.index()].entry = entry;
        self.current = (closure.name, closure.code);
        let params = closure.params.iter().map(|param| param.var);
        for var in params.chain(closure.captured) {
            self.places
                .insert(var, Place::Lazy(self.assembler.reserve(1)));
        }
        self.expr(closure.body, Target::Return);
        self.assembler.finish(&mut self.linker.image);
    }

    pub(super) fn expr(&mut self, expr: &'e Expr, target: Target) {
        let height = self.assembler.height;
        with_stack_room(|| self.expr_with_room(expr, target));
        self.assembler.height = height;
    }

    fn expr_with_room(&mut self, expr: &'e Expr, target: Target) {
        match expr {
            Expr::Construct(Tag::DONE, result) => {
                let result = self.place(&result[0]);
                self.deliver(result, target);
            }
            Expr::Construct(tag, fields) => {
                let to = self.destination(target);
                let built = self.construct(*tag, fields, to);
                self.deliver(built, target);
            }
            Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) => {
                let place = self.place(expr);
                self.deliver_evaluated(place, target);
            }
            Expr::Primitive(primitive, args) => self.primitive(*primitive, args, target),
            Expr::Apply(function, args) => self.application(function, args, target),
            Expr::Let(binder, value, body) => {
                self.binding(binder.var, value);
                self.expr(body, target);
            }
            Expr::LetRec(bindings, body) => {
                self.recursive_bindings(bindings);
                self.expr(body, target);
            }
            Expr::Case(case) => self.case(case, target),
            Expr::Join(join, body) => self.join(join, body, target),
            Expr::Jump(label, args) => self.jump(*label, args),
            Expr::Lambda(..) | Expr::Opaque(_) => {
                unreachable!("normalising leaves none of these here")
            }
        }
    }

    /// Passes a value on as it is.
    pub(super) fn deliver(&mut self, place: Place, target: Target) {
        let from = self.operand(place);
        match target {
            Target::Return => self.push(Instr::Return { from }),
            Target::Register(to) if from == to.into() => {}
            Target::Register(to) => self.push(Instr::Load { to, from }),
        }
    }

    pub(super) fn deliver_evaluated(&mut self, place: Place, target: Target) {
        match (place, target) {
            (Place::Evaluated(_) | Place::Constant(_), _) => self.deliver(place, target),
            (_, Target::Return) => {
                let reg = self.register(place);
                self.push(Instr::Enter { reg });
            }
            (Place::Lazy(reg), _) => {
                self.push(Instr::Force { reg });
                self.deliver(place, target);
            }
            (Place::Global(_), Target::Register(reg)) => {
                self.deliver(place, target);
                self.push(Instr::Force { reg });
            }
        }
    }

    /// Where an atom is.
    pub(super) fn place(&mut self, atom: &Expr) -> Place {
        match atom {
            Expr::Var(var) => self.places[var],
            Expr::Global(id) => {
                let id = self.globals.table.resolve(*id);
                let function = self.linker.function(self.globals.table, id);
                function.map_or(Place::Global(id), Place::Constant)
            }
            Expr::Literal(literal) => Place::Constant(self.literal(literal)),
            Expr::Construct(tag, _) => Place::Constant(Value::nullary(*tag)),
            _ => unreachable!("normalising leaves only atoms here"),
        }
    }

    fn literal(&mut self, literal: &Literal) -> Value {
        match literal {
            Literal::Int(n) => self.heap.new_int(*n),
            Literal::Big(n) => self.heap.new_integer(n),
            Literal::Double(x) => self.heap.new_double(*x),
            Literal::Text(text) => {
                let characters = text.iter().map(|&code| Value::small(code.into()));
                self.heap.new_list(characters, Value::NIL)
            }
        }
    }

    /// The place of what is about to be needed: an atom as it is, and anything else evaluated.
    pub(super) fn needed(&mut self, expr: &'e Expr) -> Place {
        if expr.is_atom() {
            return match self.place(expr) {
                global @ Place::Global(_) => Place::Lazy(self.register(global)),
                place => place,
            };
        }
        let reg = self.assembler.reserve(1);
        self.expr(expr, Target::Register(reg));
        Place::Evaluated(reg)
    }

    /// The first two arguments, which the next instruction will evaluate if they are atoms.
    pub(super) fn needed_pair(&mut self, args: &'e [Expr]) -> [Place; 2] {
        let first = self.needed(&args[0]);
        if !args[1].is_atom() {
            self.force(first);
        }
        [first, self.needed(&args[1])]
    }

    pub(super) fn force(&mut self, place: Place) {
        if let Place::Lazy(reg) = place {
            self.push(Instr::Force { reg });
        }
    }

    pub(super) fn operand(&mut self, place: Place) -> Operand {
        match place {
            Place::Lazy(reg) | Place::Evaluated(reg) => reg.into(),
            Place::Constant(value) => self.linker.constant_slot(value).into(),
            Place::Global(id) => self.linker.global_slot(id, self.heap).into(),
        }
    }

    pub(super) fn atom_operands(&mut self, atoms: &[Expr]) -> Vec<Operand> {
        let mut operands = Vec::with_capacity(atoms.len());
        for atom in atoms {
            let place = self.place(atom);
            operands.push(self.operand(place));
        }
        operands
    }

    pub(super) fn operand_run(&mut self, operands: &[Operand]) -> Run {
        append(&mut self.linker.image.operands, operands.iter().copied())
    }

    pub(super) fn register(&mut self, place: Place) -> Reg {
        if let Some(reg) = place.register() {
            return reg;
        }
        let to = self.assembler.reserve(1);
        self.deliver(place, Target::Register(to));
        to
    }

    /// A register in which to compute a value for this target.
    pub(super) fn destination(&mut self, target: Target) -> Reg {
        match target {
            Target::Register(reg) => reg,
            Target::Return => self.assembler.reserve(1),
        }
    }

    pub(super) fn push(&mut self, instr: Instr) {
        self.assembler.push(&mut self.linker.image, instr);
    }

    /// Ends one branch with a jump to `end`, and starts the next at its label.
    pub(super) fn next_branch(&mut self, end: Label, next: Label) {
        self.assembler.skip_to(&mut self.linker.image, end);
        self.assembler.put_label(&self.linker.image, next);
    }

    pub(super) fn end_branches(&mut self, end: Label, target: Target) {
        if target != Target::Return {
            self.assembler.put_label(&self.linker.image, end);
        }
    }
}
