//! Branches.

use super::{Emitter, Label, Place, Target};
use crate::bytecode::{Fields, Instr, Reg, append};
use crate::heap::Kind;
use crate::ir::{Arm, Case, Expr, Pattern, Tag};
use crate::primitives::{Form, IntOp};

/// With more arms than this, a table of jumps beats testing each in turn.
const MOST_TESTS: usize = 3;

impl<'e> Emitter<'_, '_, 'e> {
    pub(super) fn case(&mut self, case: &'e Case, target: Target) {
        if let [
            Arm {
                pattern: Pattern::Tag(Tag::DONE),
                fields,
                body,
            },
        ] = &case.arms[..]
        {
            let result = self.reserve(1);
            if fields[0].is_used() {
                self.expr(&case.scrutinee, Target::Register(result));
                self.places.insert(fields[0].var, Place::Lazy(result));
            } else {
                self.perform(&case.scrutinee, result);
                self.height -= 1;
            }
            return self.expr(body, target);
        }
        if self.comparison(case, target) || self.ordering(case, target) {
            return;
        }
        let value = self.needed(&case.scrutinee);
        if let [
            Arm {
                pattern: Pattern::Any,
                body,
                ..
            },
        ] = &case.arms[..]
        {
            self.force(value);
            self.places.insert(
                case.binder.var,
                value.register().map_or(value, Place::Evaluated),
            );
            return self.expr(body, target);
        }
        let value = self.register(value);
        self.places.insert(case.binder.var, Place::Evaluated(value));
        let end = self.new_label();
        if case.arms.len() > MOST_TESTS && matches!(case.arms[0].pattern, Pattern::Tag(_)) {
            self.switch(value, &case.arms, target, end);
        } else {
            self.tests(value, &case.arms, target, end);
        }
        self.end_branches(end, target);
    }

    pub(super) fn end_branches(&mut self, end: Label, target: Target) {
        if target != Target::Return {
            self.put_label(end);
        }
    }

    fn tests(&mut self, value: Reg, arms: &'e [Arm], target: Target, end: Label) {
        let height = self.height;
        // A test unpacks fields at no extra cost, so an arm that needs none is best left to last.
        let needs_fields = |arm: &Arm| arm.fields.iter().any(|field| field.is_used());
        let mut arms: Vec<&Arm> = arms.iter().collect();
        arms.sort_by_key(|arm| (arm.pattern == Pattern::Any, !needs_fields(arm)));
        let Some((last, others)) = arms.split_last() else {
            return;
        };
        for arm in others {
            let next = self.new_label();
            match arm.pattern {
                Pattern::Tag(tag) => {
                    let fields = self.fields(arm);
                    self.push(Instr::Match {
                        data: value,
                        tag,
                        fields,
                        otherwise: next.0,
                    });
                }
                Pattern::Int(n) => {
                    let constant = self.place(&Expr::int(n));
                    self.test_equal(Place::Lazy(value), constant, next);
                }
                Pattern::Any => {}
            }
            self.expr(&arm.body, target);
            self.skip_to(end);
            self.put_label(next);
            self.height = height;
        }
        if others.is_empty() {
            self.push(Instr::Force { reg: value });
        }
        self.arm(value, last, target);
    }

    fn switch(&mut self, value: Reg, arms: &'e [Arm], target: Target, end: Label) {
        let labels: Vec<Label> = arms.iter().map(|_| self.new_label()).collect();
        let fallback = labels[arms.len() - 1].0;
        let mut table = Vec::new();
        for (arm, label) in arms.iter().zip(&labels) {
            if let Pattern::Tag(Tag(tag)) = arm.pattern {
                table.resize(table.len().max(usize::from(tag) + 2), fallback);
                table[usize::from(tag)] = label.0;
            }
        }
        let targets = append(&mut self.linker.image.targets, table);
        self.push(Instr::Switch {
            data: value,
            targets,
        });
        for (arm, label) in arms.iter().zip(labels) {
            self.skip_to(end);
            self.put_label(label);
            self.arm(value, arm, target);
        }
    }

    /// An arm that is known to match.
    fn arm(&mut self, data: Reg, arm: &'e Arm, target: Target) {
        let height = self.height;
        let fields = self.fields(arm);
        if fields.count > 0 {
            self.push(Instr::Unpack { data, fields });
        }
        self.expr(&arm.body, target);
        self.height = height;
    }

    /// Gives registers to the arm's fields, from the first that it uses to the last.
    fn fields(&mut self, arm: &Arm) -> Fields {
        let first = arm
            .fields
            .iter()
            .position(|field| field.is_used())
            .unwrap_or(0);
        let end = arm
            .fields
            .iter()
            .rposition(|field| field.is_used())
            .map_or(0, |last| last + 1);
        let to = self.reserve(end - first);
        for (index, field) in arm.fields[first..end].iter().enumerate() {
            // Even a strict field may hold a thunk, though one that has been evaluated.
            self.places.insert(field.var, Place::Lazy(to.plus(index)));
        }
        Fields {
            to,
            first: first as u16,
            count: (end - first) as u16,
        }
    }

    /// Branches on a comparison of integers without making its `Bool`, if that is what the `case` does.
    fn comparison(&mut self, case: &'e Case, target: Target) -> bool {
        let (Expr::Primitive(primitive, args), [first, second]) = (&case.scrutinee, &case.arms[..])
        else {
            return false;
        };
        let Form::Int(op @ (IntOp::Equal | IntOp::Less | IntOp::AtMost), _) = primitive.info().form
        else {
            return false;
        };
        if case.binder.is_used() {
            return false;
        }
        let height = self.height;
        let (otherwise, end) = (self.new_label(), self.new_label());
        let [left, right] = self.needed_pair(args);
        let tests_truth = match op {
            IntOp::Equal => {
                self.test_equal(left, right, otherwise);
                true
            }
            IntOp::Less => self.test_less(left, right, otherwise),
            _ => !self.test_less(right, left, otherwise),
        };
        self.height = height;
        let in_order = (first.pattern == Pattern::Tag(Tag::TRUE)) == tests_truth;
        let (passed, failed) = if in_order {
            (first, second)
        } else {
            (second, first)
        };
        self.expr(&passed.body, target);
        self.skip_to(end);
        self.put_label(otherwise);
        self.expr(&failed.body, target);
        self.end_branches(end, target);
        true
    }

    /// Likewise branches on `compare` without making its `Ordering`.
    fn ordering(&mut self, case: &'e Case, target: Target) -> bool {
        let (Expr::Primitive(primitive, args), [tested @ .., last]) =
            (&case.scrutinee, &case.arms[..])
        else {
            return false;
        };
        if !matches!(primitive.info().form, Form::Int(IntOp::Compare, _))
            || case.binder.is_used()
            || tested.is_empty()
        {
            return false;
        }
        let [left, right] = self.needed_pair(args).map(|place| self.register(place));
        let end = self.new_label();
        for arm in tested {
            let next @ Label(otherwise) = self.new_label();
            self.push(match arm.pattern {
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
            self.expr(&arm.body, target);
            self.skip_to(end);
            self.put_label(next);
        }
        self.expr(&last.body, target);
        self.end_branches(end, target);
        true
    }

    fn test_equal(&mut self, left: Place, right: Place, Label(otherwise): Label) {
        let instr = match (immediate(left), immediate(right)) {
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
    fn test_less(&mut self, left: Place, right: Place, Label(otherwise): Label) -> bool {
        let (instr, tests_truth) = match (
            immediate(left).and_then(|n| n.checked_add(1)),
            immediate(right),
        ) {
            (_, Some(right)) => (
                Instr::IfLessThan {
                    left: self.register(left),
                    right,
                    otherwise,
                },
                true,
            ),
            (Some(above), _) => (
                Instr::IfLessThan {
                    left: self.register(right),
                    right: above,
                    otherwise,
                },
                false,
            ),
            _ => (
                Instr::IfLess {
                    left: self.register(left),
                    right: self.register(right),
                    otherwise,
                },
                true,
            ),
        };
        self.push(instr);
        tests_truth
    }
}

/// An integer constant that fits in an instruction.
pub(super) fn immediate(place: Place) -> Option<i32> {
    let Place::Constant(value) = place else {
        return None;
    };
    value
        .is(Kind::Small)
        .then(|| value.as_small().try_into().ok())
        .flatten()
}
