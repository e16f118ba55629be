//! Branches on a comparison of integers, without making its `Bool` or its `Ordering`.

use super::assembler::Label;
use super::emitter::{Emitter, Place, Target};
use crate::bytecode::{Instr, Reg};
use crate::heap::Tag;
use crate::ir::{Case, Expr, Pattern};
use crate::primitives::{Form, IntOp};

/// The operation and its operands, if the `case` only branches on the result of one.
fn integer_operation(case: &Case) -> Option<(IntOp, &[Expr])> {
    let Expr::Primitive(primitive, args) = &case.scrutinee else {
        return None;
    };
    match primitive.info().form {
        Form::Int(op, _) if !case.binder.is_used() => Some((op, args)),
        _ => None,
    }
}

impl<'e> Emitter<'_, '_, 'e> {
    /// Emits `if a < b` and the like, if that is what the `case` is.
    pub(super) fn try_comparison(&mut self, case: &'e Case, target: Target) -> bool {
        let Some((op @ (IntOp::Equal | IntOp::Less | IntOp::AtMost), args)) =
            integer_operation(case)
        else {
            return false;
        };
        let [first, second] = &case.arms[..] else {
            return false;
        };
        let height = self.assembler.height;
        let otherwise = self.assembler.new_label();
        let end = self.assembler.new_label();
        let [left, right] = self.needed_pair(args);
        let passes_when_true = match op {
            IntOp::Equal => {
                self.test_equal(left, right, otherwise);
                true
            }
            IntOp::Less => self.test_less(left, right, otherwise),
            _ => !self.test_less(right, left, otherwise),
        };
        self.assembler.height = height;
        let is_in_order = (first.pattern == Pattern::Tag(Tag::TRUE)) == passes_when_true;
        let (passed, failed) = if is_in_order {
            (first, second)
        } else {
            (second, first)
        };
        self.expr(&passed.body, target);
        self.next_branch(end, otherwise);
        self.expr(&failed.body, target);
        self.end_branches(end, target);
        true
    }

    /// Emits `case compare a b of ...`, if that is what the `case` is.
    pub(super) fn try_ordering(&mut self, case: &'e Case, target: Target) -> bool {
        let Some((IntOp::Compare, args)) = integer_operation(case) else {
            return false;
        };
        if !matches!(case.arms.len(), 2 | 3) {
            return false;
        }
        let [left, right] = self.needed_pair(args).map(|place| self.register(place));
        let [tested, other] = &case.arms[..] else {
            self.three_ways(left, right, case, target);
            return true;
        };
        let end = self.assembler.new_label();
        let next = self.assembler.new_label();
        let otherwise = next.target();
        self.push(match tested.pattern {
            Pattern::Tag(Tag::LESS) => Instr::IfLess {
                left,
                right,
                otherwise,
            },
            Pattern::Tag(Tag::GREATER) => Instr::IfLess {
                left: right,
                right: left,
                otherwise,
            },
            _ => Instr::IfEqual {
                left,
                right,
                otherwise,
            },
        });
        self.expr(&tested.body, target);
        self.next_branch(end, next);
        self.expr(&other.body, target);
        self.end_branches(end, target);
        true
    }

    fn three_ways(&mut self, left: Reg, right: Reg, case: &'e Case, target: Target) {
        let [less, greater, end] = [(); 3].map(|()| self.assembler.new_label());
        self.push(Instr::Order {
            left,
            right,
            less: less.target(),
            greater: greater.target(),
        });
        let body = |tag| {
            let arm = case
                .arms
                .iter()
                .find(|arm| arm.pattern == Pattern::Tag(tag));
            &arm.unwrap_or(&case.arms[2]).body
        };
        self.expr(body(Tag::EQUAL), target);
        self.next_branch(end, less);
        self.expr(body(Tag::LESS), target);
        self.next_branch(end, greater);
        self.expr(body(Tag::GREATER), target);
        self.end_branches(end, target);
    }

    pub(super) fn test_equal(&mut self, left: Place, right: Place, otherwise: Label) {
        let otherwise = otherwise.target();
        let instr = match (left.immediate(), right.immediate()) {
            (_, Some(right)) => Instr::IfEqualTo {
                left: self.register(left),
                right,
                otherwise,
            },
            (Some(left), _) => Instr::IfEqualTo {
                left: self.register(right),
                right: left,
                otherwise,
            },
            _ => Instr::IfEqual {
                left: self.register(left),
                right: self.register(right),
                otherwise,
            },
        };
        self.push(instr);
    }

    /// Tells whether the test passes when `left < right`, rather than when not.
    fn test_less(&mut self, left: Place, right: Place, otherwise: Label) -> bool {
        let otherwise = otherwise.target();
        if let Some(right) = right.immediate() {
            let left = self.register(left);
            self.push(Instr::IfLessThan {
                left,
                right,
                otherwise,
            });
            return true;
        }
        // `3 < n` is the opposite of `n < 4`.
        if let Some(above) = left.immediate().and_then(|n| n.checked_add(1)) {
            let left = self.register(right);
            self.push(Instr::IfLessThan {
                left,
                right: above,
                otherwise,
            });
            return false;
        }
        let left = self.register(left);
        let right = self.register(right);
        self.push(Instr::IfLess {
            left,
            right,
            otherwise,
        });
        true
    }
}
