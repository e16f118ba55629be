//! Lays down the instructions of one piece of code: its labels, and its registers, which are handed
//! out like a stack that follows the scopes.

use super::evaluated::Evaluated;
use crate::bytecode::{Image, Instr, Reg, Run};
use crate::heap::Pc;

/// A position that is yet to be placed.
#[derive(Clone, Copy)]
pub(super) struct Label(u32);

impl Label {
    /// What a jump holds until the code is finished.
    pub(super) fn target(self) -> Pc {
        Pc(self.0)
    }
}

#[derive(Default)]
pub(super) struct Assembler {
    /// The first free register.
    pub(super) height: usize,
    /// The greatest height of any code so far.
    pub(super) tallest: usize,
    entry: Pc,
    /// How many entries the image's table of targets had at the entry.
    first_target: usize,
    labels: Vec<Pc>,
    last_label: Pc,
    evaluated: Evaluated,
    /// What holds at each label, by the jumps to it so far.
    arrivals: Vec<Evaluated>,
}

impl Assembler {
    /// Starts a piece of code, and gives its entry.
    pub(super) fn begin(&mut self, image: &mut Image) -> Pc {
        self.entry = image.begin_code();
        self.first_target = image.targets.len();
        self.last_label = self.entry;
        self.height = 1;
        self.evaluated = Evaluated::default();
        self.entry
    }

    /// Replaces the labels in the code by their positions.
    pub(super) fn finish(&mut self, image: &mut Image) {
        let jumps = image.instrs[self.entry.index()..]
            .iter_mut()
            .flat_map(Instr::targets_mut);
        for target in jumps.chain(&mut image.targets[self.first_target..]) {
            *target = self.labels[target.index()];
        }
        self.labels.clear();
        self.arrivals.clear();
        shorten_jumps(&mut image.instrs, self.entry);
    }

    pub(super) fn top(&self) -> Reg {
        Reg(self.height as u16)
    }

    pub(super) fn reserve(&mut self, count: usize) -> Reg {
        let first = self.top();
        self.height += count;
        self.tallest = self.tallest.max(self.height);
        first
    }

    pub(super) fn push(&mut self, image: &mut Image, mut instr: Instr) {
        if matches!(instr, Instr::Force { reg } if self.evaluated.contains(reg)) {
            return;
        }
        self.follow(image, instr);
        if image.next_pc() > self.last_label
            && let Some(fused) = image.instrs.last().and_then(|last| last.fused_with(instr))
        {
            image.instrs.pop();
            image.heights.pop();
            instr = fused;
        }
        image.push(instr, self.top());
    }

    /// Carries what is known to wherever the instruction leads.
    fn follow(&mut self, image: &Image, mut instr: Instr) {
        let at_target = self.evaluated.at_target(image, instr);
        let table = match instr {
            Instr::Switch { targets, .. } => targets.of(&image.targets),
            _ => &[],
        };
        for label in instr.targets_mut().map(|label| &*label).chain(table) {
            self.arrivals[label.index()].meet(at_target);
        }
        self.evaluated = if instr.falls_through() {
            self.evaluated.after(image, instr)
        } else {
            Evaluated::ALL
        };
    }

    pub(super) fn new_label(&mut self) -> Label {
        self.arrivals.push(Evaluated::ALL);
        self.labels.push(Pc::default());
        Label(self.labels.len() as u32 - 1)
    }

    pub(super) fn put_label(&mut self, image: &Image, label: Label) {
        self.last_label = image.next_pc();
        self.labels[label.0 as usize] = self.last_label;
        self.evaluated.meet(self.arrivals[label.0 as usize]);
    }

    /// Ends a branch that is followed by another.
    pub(super) fn skip_to(&mut self, image: &mut Image, end: Label) {
        let is_reachable = image.next_pc() == self.last_label
            || image.instrs.last().is_some_and(|last| last.falls_through());
        if is_reachable {
            self.push(
                image,
                Instr::Jump {
                    moves: Run::default(),
                    target: end.target(),
                },
            );
        }
    }
}

/// Makes each branch to a plain jump go straight to that jump's target. Jumps go forwards, so one
/// backward pass is enough.
fn shorten_jumps(instrs: &mut [Instr], start: Pc) {
    for index in (start.index()..instrs.len()).rev() {
        let mut instr = instrs[index];
        for target in instr.targets_mut() {
            if let Some(&Instr::Jump {
                moves,
                target: further,
            }) = instrs.get(target.index())
                && moves.len == 0
            {
                *target = further;
            }
        }
        instrs[index] = instr;
    }
}
