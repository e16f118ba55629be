//! What will be done with the value of the expression at hand.

use std::rc::Rc;

use crate::ir::{Arm, Binder, Expr, Pattern};

/// Tells apart the variables of the input from those of each inlined copy of a function.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Scope(pub(super) u32);

/// An expression that has not been placed yet.
#[derive(Clone)]
pub(super) enum Pending {
    /// Of the output.
    Atom(Expr),
    /// Of the input.
    Suspended(Expr, Scope),
}

/// A `case` of the input, without its scrutinee.
#[derive(Clone)]
pub(super) struct Select {
    pub(super) binder: Binder,
    pub(super) arms: Vec<Arm>,
    pub(super) scope: Scope,
}

impl Select {
    pub(super) fn position_of(&self, pattern: Pattern) -> usize {
        let position = self.arms.iter().position(|arm| arm.pattern == pattern);
        position.unwrap_or(self.arms.len() - 1)
    }
}

#[derive(Clone)]
pub(super) enum Frame {
    Argument(Pending),
    Select(Select),
    /// A selection whose arms only jump, so that several branches can each have a copy.
    Shared(Rc<(Binder, Vec<Arm>)>),
}

/// Innermost last.
pub(super) type Continuation = Vec<Frame>;

pub(super) fn pop_argument(continuation: &mut Continuation) -> Option<Pending> {
    match continuation.pop_if(|frame| matches!(frame, Frame::Argument(_)))? {
        Frame::Argument(argument) => Some(argument),
        _ => None,
    }
}

/// The arguments that the expression at hand is applied to, in order.
pub(super) fn arguments(continuation: &Continuation) -> impl Iterator<Item = &Pending> {
    continuation.iter().rev().map_while(|frame| match frame {
        Frame::Argument(argument) => Some(argument),
        _ => None,
    })
}

/// Whether the innermost frame matches constructors or literals.
pub(super) fn takes_apart(continuation: &Continuation) -> bool {
    match continuation.last() {
        Some(Frame::Select(select)) => select.arms[0].pattern != Pattern::Any,
        Some(Frame::Shared(shared)) => shared.1[0].pattern != Pattern::Any,
        Some(Frame::Argument(_)) | None => false,
    }
}
