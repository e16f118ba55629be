//! Allocation: constructors, closures and thunks, and the thunks that are cheaper to evaluate than
//! to build.

use super::emitter::{Closure, Emitter, Place, Target};
use crate::bytecode::{Instr, Operand, Reg, append};
use crate::heap::{CodeId, Kind, Tag, Value};
use crate::ir::{Binder, Expr, Literal, Var};
use crate::primitives::Effect;

/// The size of the largest arithmetic that is computed in the hope that it will be needed.
const LARGEST_SPECULATED: usize = 12;
/// Beyond this many free variables, a closure costs less than passing them at each call.
const MOST_LIFTED: usize = 3;

impl<'e> Emitter<'_, '_, 'e> {
    pub(super) fn construct(&mut self, tag: Tag, fields: &[Expr], to: Reg) -> Place {
        let places: Vec<_> = fields.iter().map(|field| self.place(field)).collect();
        // Constant data is kept for ever, and a function in it would keep the globals it mentions.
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
        let to = self.assembler.reserve(1);
        let place = match value {
            _ if self.survey.captures.contains_key(&var) => self.delayed(var, value, to),
            Expr::Construct(tag, fields) => self.construct(*tag, fields, to),
            _ => self.place(value),
        };
        if place.register() != Some(to) {
            self.assembler.height -= 1;
        }
        self.places.insert(var, place);
    }

    fn delayed(&mut self, var: Var, value: &'e Expr, to: Reg) -> Place {
        let mut captured = self.captured_by(var);
        if self.can_lift(var, value, &captured) {
            return self.lift(var, value, captured);
        }
        // In the order of the call, they are unpacked where the callee wants them.
        if let Expr::Apply(_, args) = value {
            let position = |var: &Var| args.iter().position(|arg| arg.is_var(*var));
            captured.sort_by_cached_key(|var| position(var).unwrap_or(args.len()));
        }
        let registers = self.registers_of(&captured);
        let code = self.declare_closure(var, value, captured);
        if let Expr::Lambda(..) = value {
            self.allocate_closure(code, &registers, to);
            return Place::Evaluated(to);
        }
        if let Some(field) = self.linker.image.codes[code.index()].selects {
            let record = registers[0];
            self.push(Instr::Select {
                to,
                record,
                field,
                code,
            });
            return Place::Lazy(to);
        }
        if value.size_within(LARGEST_SPECULATED).is_none() || !self.is_arithmetic(value) {
            self.allocate_closure(code, &registers, to);
            return Place::Lazy(to);
        }
        // If `n` turns out to be evaluated, `n + 1` can neither fail nor take long:
        //     from n = n : from (n + 1)
        let not_ready = self.assembler.new_label();
        let end = self.assembler.new_label();
        for &number in &registers {
            self.push(Instr::IfReady {
                number,
                otherwise: not_ready.target(),
            });
        }
        self.expr(value, Target::Register(to));
        self.next_branch(end, not_ready);
        self.allocate_closure(code, &registers, to);
        self.end_branches(end, Target::Register(to));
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

    /// The closure's free variables, in order. It need not capture the constant ones.
    fn captured_by(&self, closure: Var) -> Vec<Var> {
        let mut captured = Vec::new();
        for var in &self.survey.captures[&closure] {
            if let Some(added) = self.lifted.get(var) {
                captured.extend(added);
            } else if self.places[var].register().is_some() {
                captured.push(*var);
            }
        }
        captured.sort_unstable();
        captured.dedup();
        captured
    }

    fn registers_of(&self, captured: &[Var]) -> Vec<Reg> {
        let places = captured.iter().map(|var| self.places[var]);
        places.filter_map(Place::register).collect()
    }

    /// Whether it is a function that needs no closure, since it captures nothing, or else is only
    /// ever called and can be given its few variables each time:
    ///
    /// ```haskell
    /// elem wanted = go where go (x : xs) = wanted == x || go xs
    /// ```
    fn can_lift(&self, name: Var, value: &Expr, captured: &[Var]) -> bool {
        let Expr::Lambda(params, _) = value else {
            return false;
        };
        let fewest = self.survey.fewest_arguments.get(&name);
        let is_only_called = fewest.is_some_and(|&fewest| fewest >= params.len());
        captured.is_empty() || is_only_called && captured.len() <= MOST_LIFTED
    }

    fn lift(&mut self, name: Var, value: &'e Expr, captured: Vec<Var>) -> Place {
        let (params, body) = value.as_lambda();
        let code = self.linker.declare(params.len() + captured.len(), 0);
        self.lifted.insert(name, captured.clone());
        self.waiting.push(Closure {
            code,
            name: Some(name),
            params,
            captured,
            body,
        });
        Place::Constant(Value::function(code, 0))
    }

    fn declare_closure(&mut self, name: Var, value: &'e Expr, captured: Vec<Var>) -> CodeId {
        let (params, body) = value.as_lambda();
        let code = self.linker.declare(params.len(), captured.len());
        if captured.len() == 1 {
            self.linker.image.codes[code.index()].selects = value.selected_field();
        }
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
        if self.linker.image.codes[code.index()].arity == 0 {
            self.push(Instr::Thunk { to, code, captures });
        } else {
            self.push(Instr::Closure { to, code, captures });
        }
    }

    pub(super) fn recursive_bindings(&mut self, bindings: &'e [(Binder, Expr)]) {
        let first = self.assembler.reserve(bindings.len());
        for (index, (binder, _)) in bindings.iter().enumerate() {
            self.places
                .insert(binder.var, Place::Lazy(first.plus(index)));
        }
        let is_function = |(_, value): &(Binder, Expr)| matches!(value, Expr::Lambda(..));
        if !bindings.iter().all(is_function) {
            return self.allocate_group(bindings, first);
        }
        // The members can call one another, so each is given what any of them mentions.
        let mut outside = Vec::new();
        for (binder, _) in bindings {
            outside.extend(self.captured_by(binder.var));
        }
        outside.retain(|var| self.places[var].register() < Some(first));
        outside.sort_unstable();
        outside.dedup();
        let can_lift =
            |(binder, value): &(Binder, Expr)| self.can_lift(binder.var, value, &outside);
        if !bindings.iter().all(can_lift) {
            return self.allocate_group(bindings, first);
        }
        self.assembler.height -= bindings.len();
        for (binder, value) in bindings {
            let place = self.lift(binder.var, value, outside.clone());
            self.places.insert(binder.var, place);
        }
    }

    /// Allocates the members in the registers from `first`, and then ties the knot.
    fn allocate_group(&mut self, bindings: &'e [(Binder, Expr)], first: Reg) {
        let placeholder = self.register(Place::Constant(Value::BUSY));
        let mut patches = Vec::new();
        for (index, (binder, value)) in bindings.iter().enumerate() {
            let object = first.plus(index);
            // A member that does not exist yet is filled in afterwards.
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
            if let Expr::Construct(tag, fields) = value
                && !self.survey.captures.contains_key(&binder.var)
            {
                let mut fields = self.atom_operands(fields);
                for (offset, field) in fields.iter_mut().enumerate() {
                    if let Some(reg) = field.register() {
                        *field = existing(offset, reg).into();
                    }
                }
                self.allocate_data(*tag, &fields, object);
                continue;
            }
            let captured = self.captured_by(binder.var);
            let mut registers = self.registers_of(&captured);
            let header = usize::from(!matches!(value, Expr::Lambda(..)));
            for (position, reg) in registers.iter_mut().enumerate() {
                *reg = existing(header + position, *reg);
            }
            let code = self.declare_closure(binder.var, value, captured);
            self.allocate_closure(code, &registers, object);
        }
        for patch in patches {
            self.push(patch);
        }
    }
}
