//! Orders the moves of a tail call or a jump, so that none overwrites a register that another has
//! yet to read.

use crate::bytecode::{Move, Operand, Reg};

/// Moves that put `sources` in consecutive registers from `first`. `spare` breaks cycles.
pub(super) fn sequence(first: Reg, sources: &[Operand], spare: Reg) -> Vec<Move> {
    let moves = sources.iter().enumerate().map(|(index, &from)| Move {
        to: first.plus(index),
        from,
    });
    let mut waiting: Vec<Move> = moves.filter(|step| step.from != step.to.into()).collect();
    let mut ordered = Vec::with_capacity(waiting.len());
    while let Some(&Move { to: blocked, .. }) = waiting.first() {
        let is_safe = |step: &Move| waiting.iter().all(|other| other.from != step.to.into());
        if let Some(safe) = waiting.iter().position(is_safe) {
            ordered.push(waiting.remove(safe));
            continue;
        }
        // The moves form a cycle, as in `go a b = go b a`.
        ordered.push(Move {
            to: spare,
            from: blocked.into(),
        });
        for step in waiting
            .iter_mut()
            .filter(|step| step.from == blocked.into())
        {
            step.from = spare.into();
        }
    }
    ordered
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_arrangement_of_four_registers_arrives() {
        for choice in 0..5_u16.pow(4) {
            let sources = [0, 1, 2, 3].map(|digit| 1 + choice / 5_u16.pow(digit) % 5);
            let mut registers = [0, 1, 2, 3, 4, 5, 6];
            for step in sequence(Reg(1), &sources.map(|source| Reg(source).into()), Reg(6)) {
                registers[usize::from(step.to.0)] =
                    registers[usize::from(step.from.register().unwrap().0)];
            }
            assert_eq!(registers[1..5], sources);
        }
    }
}
