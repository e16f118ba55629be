//! Calls and jumps.

use super::emitter::{Emitter, Place, Target};
use crate::bytecode::{Instr, MAX_APPLIED, Operand, Reg, Run, append};
use crate::compile::moves;
use crate::heap::{CodeId, Kind};
use crate::ir::{Expr, Join, Var};
use crate::optimise::optimise;

impl<'e> Emitter<'_, '_, 'e> {
    pub(super) fn application(&mut self, function: &'e Expr, args: &[Expr], target: Target) {
        // Once its arity is known, it can be called directly.
        if let Expr::Global(id) = function {
            optimise(self.globals, *id);
        }
        let mut callee = self.needed(function);
        let operands = self.atom_operands(args);
        if target == Target::Return && self.try_loop(function, &operands) {
            return;
        }
        let mut remaining = &operands[..];
        while !remaining.is_empty() {
            let known = self
                .known_code(callee)
                .filter(|&(_, arity)| arity <= remaining.len());
            let count = known.map_or(remaining.len().min(MAX_APPLIED), |(_, arity)| arity);
            let (now, later) = remaining.split_at(count);
            let step = if later.is_empty() {
                target
            } else {
                Target::Register(self.assembler.reserve(1))
            };
            match known {
                Some((code, _)) => self.call(code, now, step),
                None => self.apply(callee, now, step),
            }
            if let Target::Register(result) = step {
                callee = Place::Evaluated(result);
            }
            remaining = later;
        }
    }

    /// Turns a local function's tail call of itself into a jump, if that is what this is. What it
    /// has captured then stays in its registers.
    fn try_loop(&mut self, function: &Expr, operands: &[Operand]) -> bool {
        let (Expr::Var(var), Some((name, code))) = (function, self.current) else {
            return false;
        };
        let code = self.linker.image.codes[code.index()];
        if *var != name || usize::from(code.arity) != operands.len() {
            return false;
        }
        let moves = self.moves(Reg(1), operands);
        self.push(Instr::Loop {
            moves,
            entry: code.arity + code.captures,
            target: code.entry,
        });
        true
    }

    /// The code and the arity of a function that captures nothing.
    fn known_code(&self, function: Place) -> Option<(CodeId, usize)> {
        match function {
            Place::Constant(value) if value.is(Kind::Function) => {
                let code = value.code();
                Some((code, self.linker.image.codes[code.index()].arity.into()))
            }
            _ => None,
        }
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
        let top = self.assembler.top();
        if result.plus(1) == top { result } else { top }
    }

    fn moves(&mut self, first: Reg, sources: &[Operand]) -> Run {
        let spare = self.assembler.top().max(first.plus(sources.len()));
        append(
            &mut self.linker.image.moves,
            moves::sequence(first, sources, spare),
        )
    }

    pub(super) fn join(&mut self, join: &'e Join, body: &'e Expr, target: Target) {
        let start = self.assembler.new_label();
        let end = self.assembler.new_label();
        let first = self.assembler.reserve(join.params.len());
        self.joins.insert(join.label.var, (start, first));
        self.expr(body, target);
        self.next_branch(end, start);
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
            target: start.target(),
        });
    }
}
