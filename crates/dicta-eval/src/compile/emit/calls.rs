//! Calls and jumps.

use super::{Emitter, Place, Target};
use crate::bytecode::{Code, CodeId, Instr, MAX_APPLIED, Operand, Reg, Run, append};
use crate::compile::moves;
use crate::heap::Kind;
use crate::ir::{Expr, Join, Var};

impl<'e> Emitter<'_, '_, 'e> {
    pub(super) fn application(&mut self, function: &'e Expr, args: &[Expr], target: Target) {
        if let Expr::Global(id) = function {
            self.linker.globals.optimise(*id);
        }
        let mut callee = self.needed(function);
        let operands = self.atom_operands(args);
        if let (Expr::Var(var), Some((name, code)), Target::Return) =
            (function, self.current, target)
        {
            let Code {
                entry,
                arity,
                captures,
                ..
            } = self.linker.image.codes[code.index()];
            if *var == name && usize::from(arity) == args.len() {
                let moves = self.moves(Reg(1), &operands);
                return self.push(Instr::Loop {
                    moves,
                    entry: arity + captures,
                    target: entry,
                });
            }
        }
        let mut remaining = &operands[..];
        while !remaining.is_empty() {
            let known = self
                .known_code(callee)
                .filter(|&(_, arity)| arity <= remaining.len());
            let now;
            (now, remaining) = remaining
                .split_at(known.map_or(remaining.len().min(MAX_APPLIED), |(_, arity)| arity));
            let step = if remaining.is_empty() {
                target
            } else {
                Target::Register(self.reserve(1))
            };
            match known {
                Some((code, _)) => self.call(code, now, step),
                None => self.apply(callee, now, step),
            }
            if let Target::Register(result) = step {
                callee = Place::Evaluated(result);
            }
        }
    }

    /// The code and the arity of a function that captures nothing.
    fn known_code(&self, function: Place) -> Option<(CodeId, usize)> {
        let Place::Constant(value) = function else {
            return None;
        };
        value.is(Kind::Function).then(|| {
            (
                value.code(),
                self.linker.image.codes[value.code().index()].arity.into(),
            )
        })
    }

    pub(super) fn call(&mut self, code: CodeId, operands: &[Operand], target: Target) {
        let instr = match target {
            Target::Return => Instr::TailCall {
                code,
                count: operands.len() as u16,
                moves: self.moves(Reg(1), operands),
            },
            Target::Register(to) => Instr::Call {
                to,
                base: self.base(to),
                code,
                arguments: self.operand_run(operands),
            },
        };
        self.push(instr);
    }

    fn apply(&mut self, function: Place, operands: &[Operand], target: Target) {
        let function = self.register(function);
        let instr = match target {
            Target::Return => Instr::TailApply {
                function,
                count: operands.len() as u16,
                moves: self.moves(Reg(1), operands),
            },
            Target::Register(to) => Instr::Apply {
                to,
                base: self.base(to),
                function,
                arguments: self.operand_run(operands),
            },
        };
        self.push(instr);
    }

    /// Where a callee's frame can start. The register for its result is free until it returns.
    fn base(&self, result: Reg) -> Reg {
        if result.plus(1) == self.top() {
            result
        } else {
            self.top()
        }
    }

    fn moves(&mut self, first: Reg, sources: &[Operand]) -> Run {
        let spare = self.top().max(first.plus(sources.len()));
        append(
            &mut self.linker.image.moves,
            moves::sequence(first, sources, spare),
        )
    }

    pub(super) fn join(&mut self, join: &'e Join, body: &'e Expr, target: Target) {
        let (start, end, first) = (
            self.new_label(),
            self.new_label(),
            self.reserve(join.params.len()),
        );
        self.joins.insert(join.label.var, (start, first));
        self.expr(body, target);
        self.skip_to(end);
        self.put_label(start);
        for (index, param) in join.params.iter().enumerate() {
            self.places
                .insert(param.var, Place::Lazy(first.plus(index)));
        }
        self.expr(&join.body, target);
        self.end_branches(end, target);
    }

    pub(super) fn jump(&mut self, label: Var, args: &[Expr]) {
        let (start, first) = self.joins[&label];
        let operands = self.atom_operands(args);
        let moves = self.moves(first, &operands);
        self.push(Instr::Jump {
            moves,
            target: start.0,
        });
    }
}
