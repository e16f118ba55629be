//! Picks the instructions for a primitive.

use super::cases::immediate;
use super::{Emitter, Place, Target};
use crate::bytecode::{CodeId, Fields, Instr, Reg};
use crate::heap::Value;
use crate::ir::{Expr, Tag};
use crate::primitives::{Effect, Form, IntOp, PrimitiveId};

impl<'e> Emitter<'_, '_, 'e> {
    pub(super) fn primitive(&mut self, primitive: PrimitiveId, args: &'e [Expr], target: Target) {
        if let Form::Catch = primitive.info().form {
            let operands = self.atom_operands(args);
            return self.call(CodeId::CATCH, &operands, target);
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
    pub(super) fn perform(&mut self, action: &'e Expr, to: Reg) {
        let height = self.height;
        match action {
            Expr::Primitive(primitive, args) if !matches!(primitive.info().form, Form::Catch) => {
                self.compute(*primitive, args, to);
            }
            Expr::Let(binder, value, rest) => {
                self.binding(binder.var, value);
                self.perform(rest, to);
            }
            _ => self.expr(action, Target::Register(to)),
        }
        self.height = height;
    }

    /// The first two arguments, which the next instruction will evaluate if they are atoms.
    pub(super) fn needed_pair(&mut self, args: &'e [Expr]) -> [Place; 2] {
        let first = self.needed(&args[0]);
        if !args[1].is_atom() {
            self.force(first);
        }
        [first, self.needed(&args[1])]
    }

    fn needed_register(&mut self, expr: &'e Expr) -> Reg {
        let place = self.needed(expr);
        self.register(place)
    }

    fn compute(&mut self, primitive: PrimitiveId, args: &'e [Expr], to: Reg) -> Place {
        const UNIT: Place = Place::Constant(Value::UNIT);
        let lazy = self.atom_operands(&args[primitive.info().strict..]);
        let (instr, result) = match primitive.info().form {
            Form::Int(op, _) => (
                self.integer_instruction(op, primitive, args, to),
                Place::Evaluated(to),
            ),
            Form::Real(op) => {
                let [left, right] = self.needed_pair(args).map(|place| self.operand(place));
                (
                    Instr::Real {
                        op,
                        to,
                        left,
                        right,
                    },
                    Place::Evaluated(to),
                )
            }
            Form::TagOf => (
                Instr::TagOf {
                    to,
                    data: self.needed_register(&args[0]),
                },
                Place::Evaluated(to),
            ),
            Form::NewRef => {
                self.allocate_data(Tag(0), &lazy, to);
                return Place::Evaluated(to);
            }
            Form::ReadRef => {
                let data = self.needed_register(&args[0]);
                (
                    Instr::Unpack {
                        data,
                        fields: Fields {
                            to,
                            first: 0,
                            count: 1,
                        },
                    },
                    Place::Lazy(to),
                )
            }
            Form::WriteRef => {
                let reference = self.needed(&args[0]);
                self.force(reference);
                (
                    Instr::Store {
                        object: self.register(reference),
                        offset: 0,
                        from: lazy[0],
                    },
                    UNIT,
                )
            }
            Form::ReadVector => {
                let [vector, index] = self.needed_pair(args).map(|place| self.register(place));
                (Instr::ReadVector { to, vector, index }, Place::Lazy(to))
            }
            Form::WriteVector => {
                let [vector, index] = self.needed_pair(args).map(|place| self.register(place));
                (
                    Instr::WriteVector {
                        vector,
                        index,
                        from: lazy[0],
                    },
                    UNIT,
                )
            }
            Form::Call(_) | Form::Catch => {
                let mut operands = Vec::new();
                for arg in &args[..primitive.info().strict] {
                    let place = self.needed(arg);
                    self.force(place);
                    operands.push(self.operand(place));
                }
                operands.extend(lazy);
                (
                    Instr::Primitive {
                        to,
                        primitive,
                        arguments: self.operand_run(&operands),
                    },
                    Place::Evaluated(to),
                )
            }
        };
        self.push(instr);
        result
    }

    fn integer_instruction(
        &mut self,
        op: IntOp,
        slow: PrimitiveId,
        args: &'e [Expr],
        to: Reg,
    ) -> Instr {
        let [mut left, mut right] = self.needed_pair(args);
        if matches!(
            (op, left),
            (IntOp::Add | IntOp::Multiply, Place::Constant(_))
        ) {
            (left, right) = (right, left);
        }
        let left = self.register(left);
        match (op, immediate(right), right.register()) {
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
        }
    }
}
