//! Branches on constructors and literals, and the `case`s that only evaluate or perform.

use super::assembler::Label;
use super::emitter::{Emitter, Place, Target};
use crate::bytecode::{Fields, Instr, Reg, append};
use crate::heap::Tag;
use crate::ir::{Arm, Case, Expr, Pattern};

/// With more arms than this, a table of jumps beats testing each in turn.
const MOST_TESTS: usize = 3;

impl<'e> Emitter<'_, '_, 'e> {
    pub(super) fn case(&mut self, case: &'e Case, target: Target) {
        let first = &case.arms[0];
        if first.pattern == Pattern::Tag(Tag::DONE) {
            return self.bind_action(&case.scrutinee, first, target);
        }
        if self.try_comparison(case, target) || self.try_ordering(case, target) {
            return;
        }
        let value = self.needed(&case.scrutinee);
        if case.arms.len() == 1 && first.pattern == Pattern::Any {
            self.force(value);
            self.places.insert(
                case.binder.var,
                value.register().map_or(value, Place::Evaluated),
            );
            return self.expr(&first.body, target);
        }
        let value = self.register(value);
        self.places.insert(case.binder.var, Place::Evaluated(value));
        let end = self.assembler.new_label();
        if case.arms.len() > MOST_TESTS && matches!(first.pattern, Pattern::Tag(_)) {
            self.switch(value, &case.arms, target, end);
        } else {
            self.tests(value, &case.arms, target, end);
        }
        self.end_branches(end, target);
    }

    fn bind_action(&mut self, action: &'e Expr, arm: &'e Arm, target: Target) {
        let result = self.assembler.reserve(1);
        if arm.fields[0].is_used() {
            self.expr(action, Target::Register(result));
            self.places.insert(arm.fields[0].var, Place::Lazy(result));
        } else {
            self.perform(action, result);
            self.assembler.height -= 1;
        }
        self.expr(&arm.body, target);
    }

    fn tests(&mut self, value: Reg, arms: &'e [Arm], target: Target, end: Label) {
        let height = self.assembler.height;
        // A test unpacks fields at no extra cost, so an arm that needs none is best left to last.
        let needs_fields = |arm: &Arm| arm.fields.iter().any(|field| field.is_used());
        let mut arms: Vec<&Arm> = arms.iter().collect();
        arms.sort_by_key(|arm| (arm.pattern == Pattern::Any, !needs_fields(arm)));
        let Some((last, others)) = arms.split_last() else {
            return;
        };
        for arm in others {
            let next = self.assembler.new_label();
            match arm.pattern {
                Pattern::Tag(tag) => {
                    let fields = self.fields(arm);
                    self.push(Instr::Match {
                        data: value,
                        tag,
                        fields,
                        otherwise: next.target(),
                    });
                }
                Pattern::Int(n) => {
                    let constant = self.place(&Expr::int(n));
                    self.test_equal(Place::Lazy(value), constant, next);
                }
                Pattern::Any => {}
            }
            self.expr(&arm.body, target);
            self.next_branch(end, next);
            self.assembler.height = height;
        }
        if others.is_empty() {
            self.push(Instr::Force { reg: value });
        }
        self.arm(value, last, target);
    }

    fn switch(&mut self, value: Reg, arms: &'e [Arm], target: Target, end: Label) {
        let labels: Vec<Label> = arms.iter().map(|_| self.assembler.new_label()).collect();
        let fallback = labels[arms.len() - 1].target();
        let mut table = Vec::new();
        for (arm, label) in arms.iter().zip(&labels) {
            if let Pattern::Tag(Tag(tag)) = arm.pattern {
                // One entry more stands for all the later tags.
                table.resize(table.len().max(usize::from(tag) + 2), fallback);
                table[usize::from(tag)] = label.target();
            }
        }
        let targets = append(&mut self.linker.image.targets, table);
        self.push(Instr::Switch {
            data: value,
            targets,
        });
        for (arm, label) in arms.iter().zip(labels) {
            self.next_branch(end, label);
            self.arm(value, arm, target);
        }
    }

    /// An arm that is known to match.
    fn arm(&mut self, data: Reg, arm: &'e Arm, target: Target) {
        let height = self.assembler.height;
        let fields = self.fields(arm);
        if fields.count > 0 {
            self.push(Instr::Unpack { data, fields });
        }
        self.expr(&arm.body, target);
        self.assembler.height = height;
    }

    /// Gives registers to the arm's fields, from the first that it uses to the last.
    fn fields(&mut self, arm: &Arm) -> Fields {
        let first = arm.fields.iter().position(|field| field.is_used());
        let last = arm.fields.iter().rposition(|field| field.is_used());
        let used = first.unwrap_or(0)..last.map_or(0, |last| last + 1);
        let to = self.assembler.reserve(used.len());
        for (index, field) in arm.fields[used.clone()].iter().enumerate() {
            // Even a strict field may hold a thunk, though one that has been evaluated.
            self.places.insert(field.var, Place::Lazy(to.plus(index)));
        }
        Fields {
            to,
            first: used.start as u16,
            count: used.len() as u16,
        }
    }
}
