//! Which registers an instruction may still need. The collector traces only those, so a frame never
//! keeps alive the start of a list that a callee is walking.

use super::image::Image;
use super::instr::{Instr, Reg};
use crate::heap::Pc;

/// The answers so far. A piece of code is analysed when it is first found on a stack.
#[derive(Default)]
pub(crate) struct Liveness {
    before: Vec<Option<Box<[Reg]>>>,
}

impl Liveness {
    /// The registers that are live before the instruction, in ascending order.
    pub(crate) fn before(&mut self, image: &Image, pc: Pc) -> &[Reg] {
        if self.before.get(pc.index()).is_none_or(Option::is_none) {
            self.before.resize(image.instrs.len(), None);
            // Every jump but `Loop` goes forwards, so one backward pass is enough.
            for pc in image.extent(pc).rev().map(Pc) {
                self.before[pc.index()] = Some(self.analyse(image, pc).into());
            }
        }
        self.known(pc)
    }

    fn known(&self, pc: Pc) -> &[Reg] {
        self.before
            .get(pc.index())
            .and_then(Option::as_deref)
            .unwrap_or_default()
    }

    fn analyse(&self, image: &Image, pc: Pc) -> Vec<Reg> {
        let mut instr = image.instrs[pc.index()];
        let mut live = Vec::new();
        if instr.falls_through() {
            let written = instr.written();
            live.extend(
                self.known(pc.next())
                    .iter()
                    .filter(|reg| !written.contains(reg)),
            );
        }
        for &mut target in instr.targets_mut() {
            live.extend(self.known(target));
        }
        match instr {
            Instr::Switch { targets, .. } => {
                for &target in targets.of(&image.targets) {
                    live.extend(self.known(target));
                }
            }
            Instr::Loop { entry: count, .. }
            | Instr::TailCall { count, .. }
            | Instr::TailApply { count, .. } => {
                live.extend((1..=count).map(Reg));
            }
            _ => {}
        }
        let moves = image.moves_of(instr);
        if moves.is_empty() {
            image.for_each_read(instr, |operand| live.extend(operand.register()));
        }
        // A move may read what an earlier one wrote.
        for step in moves.iter().rev() {
            live.retain(|&reg| reg != step.to);
            live.extend(step.from.register());
        }
        if let Instr::TailApply { function, .. } = instr {
            live.push(function);
        }
        live.sort_unstable();
        live.dedup();
        live
    }
}
