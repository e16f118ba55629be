//! Emits bytecode for a normalised expression. Registers are handed out like a stack, following the scopes.

mod bindings;
mod calls;
mod cases;
mod primitives;

use dicta_base::Map;

use super::Linker;
use super::normalise::Captures;
use crate::bytecode::{CodeId, Instr, MAX_FRAME, Operand, Pc, Reg, Run, append};
use crate::heap::{Heap, Value};
use crate::ir::{Binder, Expr, GlobalId, Literal, Tag, Var};

/// Emits a global's code and that of the closures in it. Tells whether every frame is within [`MAX_FRAME`].
pub(super) fn emit<'e>(
    linker: &mut Linker<'_>,
    heap: &mut Heap,
    captures: &'e Captures,
    code: CodeId,
    params: &'e [Binder],
    body: &'e Expr,
) -> bool {
    let mut emitter = Emitter {
        linker,
        heap,
        captures,
        waiting: vec![Closure {
            code,
            name: None,
            params,
            captured: Vec::new(),
            body,
        }],
        places: Map::default(),
        joins: Map::default(),
        labels: Vec::new(),
        current: None,
        last_label: 0,
        height: 0,
        tallest: 0,
    };
    while let Some(closure) = emitter.waiting.pop() {
        emitter.closure_body(closure);
    }
    emitter.tallest <= MAX_FRAME
}

struct Emitter<'a, 'p, 'e> {
    linker: &'a mut Linker<'p>,
    heap: &'a mut Heap,
    captures: &'e Captures,
    waiting: Vec<Closure<'e>>,
    places: Map<Var, Place>,
    /// Each join point's label and first parameter.
    joins: Map<Var, (Label, Reg)>,
    /// The position of each label of the current code. Until that code ends, jumps hold indices into this.
    labels: Vec<Pc>,
    /// The local function being emitted.
    current: Option<(Var, CodeId)>,
    last_label: Pc,
    /// The first free register.
    height: usize,
    tallest: usize,
}

/// Code that has been declared, and is yet to be emitted.
struct Closure<'e> {
    code: CodeId,
    name: Option<Var>,
    params: &'e [Binder],
    captured: Vec<Var>,
    body: &'e Expr,
}

#[derive(Clone, Copy)]
enum Place {
    /// It may hold a thunk.
    Lazy(Reg),
    Evaluated(Reg),
    /// An evaluated value that holds no thunk. No collection happens while code is emitted, so it stays put.
    Constant(Value),
    Global(GlobalId),
}

impl Place {
    fn register(self) -> Option<Reg> {
        if let Self::Lazy(reg) | Self::Evaluated(reg) = self {
            Some(reg)
        } else {
            None
        }
    }
}

/// Where the value of an expression goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Return,
    /// Into this register, and then on to the next instruction.
    Register(Reg),
}

#[derive(Clone, Copy)]
struct Label(u32);

impl<'e> Emitter<'_, '_, 'e> {
    fn closure_body(&mut self, closure: Closure<'e>) {
        let first_target = self.linker.image.targets.len();
        let entry = self.linker.image.begin_code();
        self.linker.image.codes[closure.code.index()].entry = entry;
        (self.current, self.last_label, self.height) =
            (closure.name.map(|name| (name, closure.code)), entry, 1);
        for var in closure
            .params
            .iter()
            .map(|param| param.var)
            .chain(closure.captured)
        {
            let reg = self.reserve(1);
            self.places.insert(var, Place::Lazy(reg));
        }
        self.expr(closure.body, Target::Return);

        let image = &mut self.linker.image;
        let jumps = image.instrs[entry as usize..]
            .iter_mut()
            .filter_map(Instr::target_mut);
        jumps
            .chain(&mut image.targets[first_target..])
            .for_each(|target| *target = self.labels[*target as usize]);
        self.labels.clear();
        shorten_jumps(&mut image.instrs, entry);
    }

    fn expr(&mut self, expr: &'e Expr, target: Target) {
        let height = self.height;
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
        self.height = height;
    }

    /// Passes a value on as it is.
    fn deliver(&mut self, place: Place, target: Target) {
        let from = self.operand(place);
        match target {
            Target::Return => self.push(Instr::Return { from }),
            Target::Register(to) if from == to.into() => {}
            Target::Register(to) => self.push(Instr::Load { to, from }),
        }
    }

    fn deliver_evaluated(&mut self, place: Place, target: Target) {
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
    fn place(&mut self, atom: &Expr) -> Place {
        Place::Constant(match atom {
            Expr::Var(var) => return self.places[var],
            Expr::Global(id) => {
                let id = self.linker.globals.resolve(*id);
                return self
                    .linker
                    .function(id)
                    .map_or(Place::Global(id), Place::Constant);
            }
            Expr::Literal(Literal::Int(n)) => self.heap.new_int(*n),
            Expr::Literal(Literal::Big(n)) => self.heap.new_integer(n),
            Expr::Literal(Literal::Double(x)) => self.heap.new_double(*x),
            Expr::Literal(Literal::Text(text)) => self.heap.new_list(
                text.iter().map(|&code| Value::small(code.into())),
                Value::NIL,
            ),
            Expr::Construct(tag, _) => Value::nullary(*tag),
            _ => unreachable!("normalising leaves only atoms here"),
        })
    }

    /// The place of an expression that is about to be needed: an atom as it is, and anything else evaluated.
    fn needed(&mut self, expr: &'e Expr) -> Place {
        if expr.is_atom() {
            return match self.place(expr) {
                global @ Place::Global(_) => Place::Lazy(self.register(global)),
                place => place,
            };
        }
        let reg = self.reserve(1);
        self.expr(expr, Target::Register(reg));
        Place::Evaluated(reg)
    }

    fn force(&mut self, place: Place) {
        if let Place::Lazy(reg) = place {
            self.push(Instr::Force { reg });
        }
    }

    fn operand(&mut self, place: Place) -> Operand {
        match place {
            Place::Lazy(reg) | Place::Evaluated(reg) => reg.into(),
            Place::Constant(value) => self.linker.constant_slot(value).into(),
            Place::Global(id) => self.linker.global_slot(id, self.heap).into(),
        }
    }

    fn atom_operands(&mut self, atoms: &[Expr]) -> Vec<Operand> {
        let places: Vec<_> = atoms.iter().map(|atom| self.place(atom)).collect();
        places
            .into_iter()
            .map(|place| self.operand(place))
            .collect()
    }

    fn operand_run(&mut self, operands: &[Operand]) -> Run {
        append(&mut self.linker.image.operands, operands.iter().copied())
    }

    fn register(&mut self, place: Place) -> Reg {
        place.register().unwrap_or_else(|| {
            let to = self.reserve(1);
            self.deliver(place, Target::Register(to));
            to
        })
    }

    fn top(&self) -> Reg {
        Reg(self.height as u16)
    }

    fn reserve(&mut self, count: usize) -> Reg {
        let first = self.top();
        self.height += count;
        self.tallest = self.tallest.max(self.height);
        first
    }

    /// A register in which to compute a value for this target.
    fn destination(&mut self, target: Target) -> Reg {
        if let Target::Register(reg) = target {
            reg
        } else {
            self.reserve(1)
        }
    }

    fn push(&mut self, instr: Instr) {
        let top = self.top();
        let image = &mut self.linker.image;
        if let Some(&Instr::Force { reg }) = image.instrs.last()
            && image.next_pc() > self.last_label
            && instr.forces_first() == Some(reg)
        {
            image.instrs.pop();
            image.heights.pop();
        }
        image.push(instr, top);
    }

    fn new_label(&mut self) -> Label {
        self.labels.push(0);
        Label(self.labels.len() as u32 - 1)
    }

    fn put_label(&mut self, label: Label) {
        self.last_label = self.linker.image.next_pc();
        self.labels[label.0 as usize] = self.last_label;
    }

    /// Ends a branch that is followed by another.
    fn skip_to(&mut self, end: Label) {
        let image = &self.linker.image;
        if image.next_pc() == self.last_label
            || image.instrs.last().is_some_and(|last| last.falls_through())
        {
            self.push(Instr::Jump {
                moves: Run::default(),
                target: end.0,
            });
        }
    }
}

/// Makes each branch to a plain jump go straight to that jump's target. Jumps go forwards, so one backward pass is enough.
fn shorten_jumps(instrs: &mut [Instr], start: Pc) {
    for pc in (start as usize..instrs.len()).rev() {
        let mut instr = instrs[pc];
        if let Some(target) = instr.target_mut()
            && let Some(&Instr::Jump {
                moves: Run { len: 0, .. },
                target: further,
            }) = instrs.get(*target as usize)
        {
            *target = further;
            instrs[pc] = instr;
        }
    }
}
