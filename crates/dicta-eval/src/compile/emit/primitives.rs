//! Picks the instructions for a primitive.

use super::emitter::{Emitter, Place, Target};
use crate::bytecode::{Fields, Instr, Operand, Reg, fixed};
use crate::heap::{Tag, Value};
use crate::ir::Expr;
use crate::primitives::{Effect, Form, IntOp, PrimitiveId};

const UNIT: Place = Place::Constant(Value::UNIT);

impl<'e> Emitter<'_, '_, 'e> {
    pub(super) fn primitive(&mut self, primitive: PrimitiveId, args: &'e [Expr], target: Target) {
        if let Form::Catch = primitive.info().form {
            let operands = self.atom_operands(args);
            return self.call(fixed::CATCH, &operands, target);
        }
        let to = self.destination(target);
        let result = self.compute(primitive, args, to);
        if primitive.info().effect == Effect::Action {
            self.deliver(result, target);
        } else {
            self.deliver_evaluated(result, target);
        }
    }

    /// An action whose result is not wanted, though it may be put in `to`.
    pub(super) fn perform(&mut self, mut action: &'e Expr, to: Reg) {
        let height = self.assembler.height;
        while let Expr::Let(binder, value, rest) = action {
            self.binding(binder.var, value);
            action = rest;
        }
        match action {
            Expr::Primitive(primitive, args) if !matches!(primitive.info().form, Form::Catch) => {
                self.compute(*primitive, args, to);
            }
            _ => self.expr(action, Target::Register(to)),
        }
        self.assembler.height = height;
    }

    fn needed_register(&mut self, expr: &'e Expr) -> Reg {
        let place = self.needed(expr);
        self.register(place)
    }

    fn needed_registers(&mut self, args: &'e [Expr]) -> [Reg; 2] {
        self.needed_pair(args).map(|place| self.register(place))
    }

    /// Gives where the result is: in `to`, unless it is a constant.
    fn compute(&mut self, primitive: PrimitiveId, args: &'e [Expr], to: Reg) -> Place {
        let (strict, lazy) = args.split_at(primitive.info().strict);
        let lazy = self.atom_operands(lazy);
        match primitive.info().form {
            Form::Int(op, _) => self.integer_instruction(op, primitive, args, to),
            Form::Real(op) => {
                let places = match args {
                    [only] => [self.needed(only); 2],
                    _ => self.needed_pair(args),
                };
                let [left, right] = places.map(|place| self.operand(place));
                self.push(Instr::Real {
                    op,
                    to,
                    left,
                    right,
                });
            }
            Form::TagOf => {
                let data = self.needed_register(&args[0]);
                self.push(Instr::TagOf { to, data });
            }
            Form::NewRef => self.allocate_data(Tag::SOLE, &lazy, to),
            Form::ReadRef => {
                let data = self.needed_register(&args[0]);
                let fields = Fields {
                    to,
                    first: 0,
                    count: 1,
                };
                self.push(Instr::Unpack { data, fields });
                return Place::Lazy(to);
            }
            Form::WriteRef => {
                let reference = self.needed_register(&args[0]);
                self.push(Instr::WriteRef {
                    reference,
                    from: lazy[0],
                });
                return UNIT;
            }
            Form::Same => {
                let [left, right] = self.needed_registers(args);
                self.push(Instr::Same { to, left, right });
            }
            Form::Nothing => return UNIT,
            Form::ReadVector => {
                let [vector, index] = self.needed_registers(args);
                self.push(Instr::ReadVector { to, vector, index });
                return Place::Lazy(to);
            }
            Form::WriteVector => {
                let [vector, index] = self.needed_registers(args);
                self.push(Instr::WriteVector {
                    vector,
                    index,
                    from: lazy[0],
                });
                return UNIT;
            }
            Form::ReadPacked(element) => {
                let [array, index] = self.needed_registers(args);
                self.push(Instr::ReadPacked {
                    element,
                    to,
                    array,
                    index,
                });
            }
            Form::WritePacked(element) => {
                let [array, index] = self.needed_registers(args);
                let value = self.needed(&args[2]);
                let from = self.operand(value);
                self.push(Instr::WritePacked {
                    element,
                    array,
                    index,
                    from,
                });
                return UNIT;
            }
            Form::Call(_) | Form::Catch => self.primitive_call(primitive, strict, lazy, to),
        }
        Place::Evaluated(to)
    }

    fn primitive_call(
        &mut self,
        primitive: PrimitiveId,
        strict: &'e [Expr],
        lazy: Vec<Operand>,
        to: Reg,
    ) {
        let mut operands = Vec::new();
        for arg in strict {
            let place = self.needed(arg);
            self.force(place);
            operands.push(self.operand(place));
        }
        operands.extend(lazy);
        let arguments = self.operand_run(&operands);
        self.push(Instr::Primitive {
            to,
            primitive,
            arguments,
        });
    }

    fn integer_instruction(&mut self, op: IntOp, slow: PrimitiveId, args: &'e [Expr], to: Reg) {
        let [mut left, mut right] = self.needed_pair(args);
        // Only the right operand can be a constant, so `1 + n` becomes `n + 1`.
        if matches!(op, IntOp::Add | IntOp::Multiply) && matches!(left, Place::Constant(_)) {
            std::mem::swap(&mut left, &mut right);
        }
        let left = self.register(left);
        let instr = match (op, right.immediate(), right.register()) {
            (IntOp::Add, Some(right), _) => Instr::AddConstant {
                to,
                left,
                right,
                slow,
            },
            (IntOp::Subtract, Some(right), _) => Instr::SubtractConstant {
                to,
                left,
                right,
                slow,
            },
            (IntOp::Add, _, Some(right)) => Instr::Add {
                to,
                left,
                right,
                slow,
            },
            (IntOp::Subtract, _, Some(right)) => Instr::Subtract {
                to,
                left,
                right,
                slow,
            },
            _ => Instr::Int {
                op,
                to,
                left,
                right: self.operand(right),
                slow,
            },
        };
        self.push(instr);
    }
}
