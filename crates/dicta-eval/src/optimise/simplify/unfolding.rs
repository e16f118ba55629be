//! What is known about a variable's value, for inlining it or for picking a `case`'s arm.

use std::rc::Rc;

use crate::heap::Tag;
use crate::ir::{Binder, Expr, Role};
use crate::optimise::occurrence;

// Sizes are counts of nodes.
pub(crate) const LARGEST_INLINED: usize = 200;
/// Inlining is how a local function with a context is specialised, which is worth much more.
const LARGEST_OVERLOADED: usize = 1000;
/// A join point of this size costs no more than a jump to it.
const TINY: usize = 4;

#[derive(Clone)]
pub(super) enum Unfolding {
    Unknown,
    Evaluated,
    /// The atoms in its first fields, or `None` for those that the `case` which found this ignored.
    Constructed(Tag, Rc<[Option<Expr>]>),
    /// A function or a join point that is small enough to copy.
    Inlinable(Rc<Template>),
}

/// A local function or join point of the output, ready to be simplified again.
pub(super) struct Template {
    pub(super) value: Expr,
    pub(super) size: usize,
}

impl Unfolding {
    fn inlinable(mut value: Expr, size: usize) -> Self {
        occurrence::analyse(&mut value);
        Self::Inlinable(Rc::new(Template { value, size }))
    }

    pub(super) fn of_function(function: &Expr) -> Self {
        let limit = if is_overloaded(function) {
            LARGEST_OVERLOADED
        } else {
            LARGEST_INLINED
        };
        match function.size_within(limit) {
            Some(size) => Self::inlinable(function.clone(), size),
            None => Self::Evaluated,
        }
    }

    pub(super) fn of_join(params: &[Binder], body: &Expr) -> Self {
        match body.size_within(TINY) {
            Some(size) => Self::inlinable(join_as_function(params.to_vec(), body.clone()), size),
            None => Self::Unknown,
        }
    }
}

/// Unlike [`Expr::lambda`], it keeps a lambda in the body apart, since a jump gives just `params`.
pub(super) fn join_as_function(params: Vec<Binder>, body: Expr) -> Expr {
    if params.is_empty() {
        body
    } else {
        Expr::Lambda(params, Box::new(body))
    }
}

pub(super) fn is_overloaded(function: &Expr) -> bool {
    matches!(function, Expr::Lambda(params, _) if params[0].role == Role::Dictionary)
}
