//! Where one of the usual slips might lie behind an error.
//!
//! A guess need not be right, since a trial decides that. It should be likely, because a trial
//! takes time, and because a program can be made to type-check in many silly ways.

mod calls;
mod conversions;
mod layout;
mod names;
mod signatures;
mod statements;
mod tokens;

use dicta_solver::Complaint;
use dicta_source::{Edit, Span};

use crate::fault::{Fault, TypeFault};
use crate::slip::{Guess, Slip};

/// The most that are tried for one error.
const MAX_GUESSES: usize = 32;

#[derive(Default)]
struct Guesses(Vec<Guess>);

impl Guesses {
    fn add(&mut self, slip: Slip, focus: Span, edits: Vec<Edit>) {
        self.0.push(Guess { slip, focus, edits });
    }
}

/// Of two that do as well, the earlier is to be preferred.
pub(crate) fn guesses(fault: Fault<'_>, typed: Option<TypeFault<'_>>) -> Vec<Guess> {
    let mut found = Guesses::default();
    layout::guess(fault, &mut found);
    tokens::guess(fault, &mut found);
    signatures::guess(fault, typed, &mut found);
    match typed {
        Some(typed) if matches!(typed.blame.complaint, Complaint::Other) => {}
        Some(typed) => {
            statements::guess(typed, &mut found);
            calls::guess_grouping(typed, &mut found);
            names::guess(typed, &mut found);
            conversions::guess(typed, &mut found);
            calls::guess_arguments(typed, &mut found);
        }
        None => tokens::guess_syntax(fault, &mut found),
    }
    found.0.truncate(MAX_GUESSES);
    found.0
}
