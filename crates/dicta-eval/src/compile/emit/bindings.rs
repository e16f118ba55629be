//! Allocation: constructors, closures and thunks, and the thunks that are cheaper to evaluate than to build.

use super::{Closure, Emitter, Place, Target};
use crate::bytecode::{CodeId, Instr, Operand, Reg, append};
use crate::heap::{Kind, Value};
use crate::ir::{Binder, Expr, Literal, Tag, Var};
use crate::primitives::Effect;

/// The size of the largest arithmetic expression that is computed in the hope that it will be needed.
const LARGEST_SPECULATED: usize = 12;

impl<'e> Emitter<'_, '_, 'e> {
    pub(super) fn construct(&mut self, tag: Tag, fields: &[Expr], to: Reg) -> Place {
        let places: Vec<_> = fields.iter().map(|field| self.place(field)).collect();
        // Constant data is kept for ever, and a function in it would keep the globals that its code mentions.
        let as_data = |place: &Place| match *place {
            Place::Constant(value) if !value.is(Kind::Function) => Some(value),
            _ => None,
        };
        if let Some(values) = places.iter().map(as_data).collect::<Option<Vec<_>>>() {
            return Place::Constant(self.heap.new_data(tag, &values));
        }
        let operands: Vec<_> = places
            .into_iter()
            .map(|place| self.operand(place))
            .collect();
        self.allocate_data(tag, &operands, to);
        Place::Evaluated(to)
    }

    pub(super) fn allocate_data(&mut self, tag: Tag, fields: &[Operand], to: Reg) {
        let instr = match *fields {
            [first, second] => Instr::ConstructTwo {
                to,
                tag,
                first,
                second,
            },
            _ => Instr::Construct {
                to,
                tag,
                fields: self.operand_run(fields),
            },
        };
        self.push(instr);
    }

    pub(super) fn binding(&mut self, var: Var, value: &'e Expr) {
        let to = self.reserve(1);
        let place = match (value, self.captures.contains_key(&var)) {
            (Expr::Construct(tag, fields), false) => self.construct(*tag, fields, to),
            (_, false) => self.place(value),
            (_, true) => self.delayed(var, value, to),
        };
        if place.register() != Some(to) {
            self.height -= 1;
        }
        self.places.insert(var, place);
    }

    fn delayed(&mut self, var: Var, value: &'e Expr, to: Reg) -> Place {
        let captured = self.captured_by(var);
        let registers: Vec<_> = captured
            .iter()
            .filter_map(|var| self.places[var].register())
            .collect();
        let code = self.declare_closure(var, value, captured);
        if let Expr::Lambda(..) = value {
            if registers.is_empty() {
                return Place::Constant(Value::function(code, 0));
            }
            self.allocate_closure(code, &registers, to);
            return Place::Evaluated(to);
        }
        if value.size_within(LARGEST_SPECULATED).is_none() || !self.is_arithmetic(value) {
            self.allocate_closure(code, &registers, to);
            return Place::Lazy(to);
        }
        // Like `n + 1`: if the operands turn out to be evaluated, it can neither fail nor take long.
        let (not_ready, end) = (self.new_label(), self.new_label());
        registers.iter().for_each(|&number| {
            self.push(Instr::IfReady {
                number,
                otherwise: not_ready.0,
            })
        });
        self.expr(value, Target::Register(to));
        self.skip_to(end);
        self.put_label(not_ready);
        self.allocate_closure(code, &registers, to);
        self.put_label(end);
        Place::Lazy(to)
    }

    fn is_arithmetic(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Var(var) => self.places[var].register().is_some(),
            Expr::Literal(literal) => matches!(literal, Literal::Int(_) | Literal::Double(_)),
            Expr::Primitive(primitive, args) => {
                let cannot_fail = match primitive.info().effect {
                    Effect::Division => matches!(args[1], Expr::Literal(Literal::Int(1..))),
                    effect => effect == Effect::Total,
                };
                cannot_fail && args.iter().all(|arg| self.is_arithmetic(arg))
            }
            _ => false,
        }
    }

    /// The closure's free variables, without those that are the same everywhere.
    fn captured_by(&self, closure: Var) -> Vec<Var> {
        self.captures[&closure]
            .iter()
            .copied()
            .filter(|var| self.places[var].register().is_some())
            .collect()
    }

    fn declare_closure(&mut self, name: Var, value: &'e Expr, captured: Vec<Var>) -> CodeId {
        let (params, body) = if let Expr::Lambda(params, body) = value {
            (&params[..], &**body)
        } else {
            (&[][..], value)
        };
        let code = self.linker.declare(params.len(), captured.len());
        self.linker.image.codes[code.index()].selects =
            value.selected_field().filter(|_| captured.len() == 1);
        self.waiting.push(Closure {
            code,
            name: Some(name),
            params,
            captured,
            body,
        });
        code
    }

    fn allocate_closure(&mut self, code: CodeId, registers: &[Reg], to: Reg) {
        let captures = append(&mut self.linker.image.captures, registers.iter().copied());
        let is_thunk = self.linker.image.codes[code.index()].arity == 0;
        self.push(if is_thunk {
            Instr::Thunk { to, code, captures }
        } else {
            Instr::Closure { to, code, captures }
        });
    }

    pub(super) fn recursive_bindings(&mut self, bindings: &'e [(Binder, Expr)]) {
        let first = self.reserve(bindings.len());
        for (index, (binder, _)) in bindings.iter().enumerate() {
            self.places
                .insert(binder.var, Place::Lazy(first.plus(index)));
        }
        let is_closed = |(binder, value): &(Binder, Expr)| {
            let is_member = |var: &Var| self.places[var].register().is_some_and(|reg| reg >= first);
            matches!(value, Expr::Lambda(..)) && self.captured_by(binder.var).iter().all(is_member)
        };
        if bindings.iter().all(is_closed) {
            self.height -= bindings.len();
            for (binder, value) in bindings {
                let code = self.declare_closure(binder.var, value, Vec::new());
                self.places
                    .insert(binder.var, Place::Constant(Value::function(code, 0)));
            }
            return;
        }

        // A member that does not exist yet is filled in afterwards.
        let placeholder = self.register(Place::Constant(Value::BUSY));
        let mut patches = Vec::new();
        for (index, (binder, value)) in bindings.iter().enumerate() {
            let object = first.plus(index);
            let mut existing = |offset: usize, reg: Reg| {
                if reg < object {
                    return reg;
                }
                patches.push(Instr::Store {
                    object,
                    offset: offset as u16,
                    from: reg.into(),
                });
                placeholder
            };
            if let (Expr::Construct(tag, fields), false) =
                (value, self.captures.contains_key(&binder.var))
            {
                let fields = self.atom_operands(fields).into_iter().enumerate();
                let fields = fields.map(|(offset, field)| {
                    field
                        .decode()
                        .map_or(field, |reg| existing(offset, reg).into())
                });
                self.allocate_data(*tag, &fields.collect::<Vec<_>>(), object);
            } else {
                let captured = self.captured_by(binder.var);
                let header = usize::from(!matches!(value, Expr::Lambda(..)));
                let registers = captured
                    .iter()
                    .filter_map(|var| self.places[var].register())
                    .enumerate();
                let registers: Vec<_> = registers
                    .map(|(index, reg)| existing(header + index, reg))
                    .collect();
                let code = self.declare_closure(binder.var, value, captured);
                self.allocate_closure(code, &registers, object);
            }
        }
        patches.into_iter().for_each(|patch| self.push(patch));
    }
}
