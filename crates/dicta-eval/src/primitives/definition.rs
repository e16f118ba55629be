//! An entry of the tables: what the optimiser may assume of a primitive, and how it is run.

use super::interrupt::Interrupt;
use super::operation::{IntOp, RealOp};
use super::runtime::Runtime;
use crate::heap::{Element, Value};

pub(crate) const MAX_ARITY: usize = 3;

pub(super) type Outcome = Result<Value, Interrupt>;
type Run = fn(&mut Runtime<'_>, &[Value]) -> Outcome;

/// What the optimiser may assume of a primitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// Takes numbers, cannot fail, and is quick unless they are huge.
    Total,
    /// The same, as long as its second argument is neither 0 nor -1.
    Division,
    /// Has no side effect.
    Pure,
    /// Never returns.
    Raises,
    /// Gives an `IO` result.
    Action,
}

/// How a primitive is compiled.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    Call(Run),
    /// An instruction for small integers, and a call for the others.
    Int(IntOp, Run),
    Real(RealOp),
    TagOf,
    Same,
    NewRef,
    ReadRef,
    WriteRef,
    ReadVector,
    WriteVector,
    ReadPacked(Element),
    WritePacked(Element),
    Catch,
    /// It matters only to the optimiser.
    Nothing,
}

#[derive(Clone, Copy)]
pub(crate) struct Primitive {
    pub(super) name: &'static str,
    /// Without the state of the world that an action takes.
    pub(crate) arity: usize,
    /// How many arguments, from the first, are evaluated before it runs.
    pub(crate) strict: usize,
    pub(crate) effect: Effect,
    pub(crate) form: Form,
}

impl Primitive {
    pub(super) const fn new(name: &'static str, arity: usize, effect: Effect, form: Form) -> Self {
        assert!(arity <= MAX_ARITY);
        Self {
            name,
            arity,
            strict: arity,
            effect,
            form,
        }
    }

    pub(super) const fn total(name: &'static str, arity: usize, run: Run) -> Self {
        Self::new(name, arity, Effect::Total, Form::Call(run))
    }

    pub(super) const fn pure(name: &'static str, arity: usize, run: Run) -> Self {
        Self::new(name, arity, Effect::Pure, Form::Call(run))
    }

    pub(super) const fn action(name: &'static str, arity: usize, run: Run) -> Self {
        Self::new(name, arity, Effect::Action, Form::Call(run))
    }

    /// A binary operation on `Int` or `Integer`.
    pub(super) const fn int(name: &'static str, effect: Effect, op: IntOp, slow: Run) -> Self {
        Self::new(name, 2, effect, Form::Int(op, slow))
    }

    /// Leaves the last `count` arguments unevaluated.
    pub(super) const fn lazy_in_last(self, count: usize) -> Self {
        Self {
            strict: self.arity - count,
            ..self
        }
    }
}
