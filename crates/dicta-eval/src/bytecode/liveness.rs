//! Which registers an instruction may still need. The collector traces only those, so a frame never keeps alive the
//! start of a list that a callee is walking.

use super::{Image, Instr, Pc, Reg};

/// The answers so far. A piece of code is analysed when a collection first finds it on the stack.
#[derive(Default)]
pub(crate) struct Liveness {
    before: Vec<Option<Box<[Reg]>>>,
}

impl Liveness {
    /// The registers that are live before the instruction.
    pub(crate) fn before(&mut self, image: &Image, pc: Pc) -> &[Reg] {
        if self.before.get(pc as usize).is_none_or(Option::is_none) {
            self.before.resize(image.instrs.len(), None);
            // Every jump but `Loop` goes forwards, so one backward pass is enough.
            for pc in image.extent(pc).rev() {
                self.before[pc as usize] = Some(self.analyse(image, pc).into());
            }
        }
        self.known(pc)
    }

    fn known(&self, pc: Pc) -> &[Reg] {
        self.before
            .get(pc as usize)
            .and_then(Option::as_deref)
            .unwrap_or_default()
    }

    fn analyse(&self, image: &Image, pc: Pc) -> Vec<Reg> {
        let mut instr = image.instrs[pc as usize];
        let mut live = if instr.falls_through() {
            self.known(pc + 1).to_vec()
        } else {
            Vec::new()
        };
        let written = written(instr);
        live.retain(|reg| !written.contains(reg));
        if let Some(&mut target) = instr.target_mut() {
            live.extend(self.known(target));
        }
        match instr {
            Instr::Switch { targets, .. } => {
                live.extend(
                    targets
                        .of(&image.targets)
                        .iter()
                        .flat_map(|&target| self.known(target)),
                );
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
            image.for_each_read(instr, |operand| live.extend(operand.decode()));
        }
        // A move may read what an earlier one wrote.
        for step in moves.iter().rev() {
            live.retain(|&reg| reg != step.to);
            live.extend(step.from.decode());
        }
        if let Instr::TailApply { function, .. } = instr {
            live.push(function);
        }
        live.sort_unstable();
        live.dedup();
        live
    }
}

/// The registers that the instruction has written when it falls through.
fn written(instr: Instr) -> std::ops::Range<Reg> {
    match instr {
        Instr::Match { fields, .. } | Instr::Unpack { fields, .. } => {
            fields.to..fields.to.plus(fields.count.into())
        }
        Instr::Load { to, .. }
        | Instr::Construct { to, .. }
        | Instr::ConstructTwo { to, .. }
        | Instr::Thunk { to, .. }
        | Instr::Closure { to, .. }
        | Instr::Add { to, .. }
        | Instr::Subtract { to, .. }
        | Instr::AddConstant { to, .. }
        | Instr::SubtractConstant { to, .. }
        | Instr::Int { to, .. }
        | Instr::Real { to, .. }
        | Instr::TagOf { to, .. }
        | Instr::ReadVector { to, .. }
        | Instr::Primitive { to, .. }
        | Instr::Call { to, .. }
        | Instr::Apply { to, .. } => to..to.plus(1),
        _ => Reg(0)..Reg(0),
    }
}
