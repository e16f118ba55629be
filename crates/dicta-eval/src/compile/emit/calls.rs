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
        let places = self.arguments(function, callee, args);
        let operands: Vec<_> = places.iter().map(|&place| self.operand(place)).collect();
        if target == Target::Return && self.is_loop(function, callee, places.len()) {
            return self.go_round(&places, &operands);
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

    /// The arguments, and after a lifted function's own the variables that it would have captured.
    fn arguments(&mut self, function: &Expr, callee: Place, args: &[Expr]) -> Vec<Place> {
        let mut places: Vec<_> = args.iter().map(|arg| self.place(arg)).collect();
        if let Expr::Var(name) = function
            && let Some(added) = self.lifted.get(name).filter(|added| !added.is_empty())
            && let Some((_, arity)) = self.known_code(callee)
        {
            let own = arity - added.len();
            places.splice(own..own, added.iter().map(|var| self.places[var]));
        }
        places
    }

    /// Whether the call is a saturated one of the function being emitted.
    fn is_loop(&self, function: &Expr, callee: Place, arguments: usize) -> bool {
        let (name, code) = self.current;
        let is_same = name.is_some_and(|name| function.is_var(name))
            || self
                .known_code(callee)
                .is_some_and(|(known, _)| known == code);
        is_same && usize::from(self.linker.image.codes[code.index()].arity) == arguments
    }

    /// A tail call as a jump, across which what the function has captured stays in its registers.
    /// It skips the evaluation of those first parameters that are known to need none:
    ///
    /// ```haskell
    /// count !n (_ : xs) = count (n + 1) xs
    /// ```
    fn go_round(&mut self, places: &[Place], operands: &[Operand]) {
        let code = self.linker.image.codes[self.current.1.index()];
        let mut target = code.entry;
        while let Some(&Instr::Force { reg }) = self.linker.image.instrs.get(target.index()) {
            match places.get(reg.index() - 1) {
                Some(Place::Evaluated(_) | Place::Constant(_)) => {}
                Some(Place::Lazy(same)) if *same == reg => {}
                Some(Place::Lazy(_) | Place::Global(_)) | None => break,
            }
            target = target.next();
        }
        let moves = self.moves(Reg(1), operands);
        self.push(Instr::Loop {
            moves,
            entry: code.arity + code.captures,
            target,
        });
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
