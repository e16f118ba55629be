//! Grouping a chain of operators by their fixities, in one pass, for expressions, patterns and
//! types alike.

use std::cmp::Ordering;

use dicta_base::sym;
use dicta_hir::{Associativity, Fixity};
use dicta_source::Span;
use smallvec::SmallVec;

use crate::errors::{FixityError, Operator, Reporter};

/// Which of two operators takes the operand between them, or where an operand stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

const NEGATION: Fixity = Fixity {
    associativity: Associativity::Left,
    precedence: 6,
};

/// Who takes the operand between two operators, if their fixities settle it.
fn winner(left: Operator, right: Operator) -> Option<Side> {
    let (Some(left), Some(right)) = (left.fixity, right.fixity) else {
        return Some(Side::Left);
    };
    match left.precedence.cmp(&right.precedence) {
        Ordering::Greater => Some(Side::Left),
        Ordering::Less => Some(Side::Right),
        Ordering::Equal => match (left.associativity, right.associativity) {
            (Associativity::Left, Associativity::Left) => Some(Side::Left),
            (Associativity::Right, Associativity::Right) => Some(Side::Right),
            _ => None,
        },
    }
}

/// Whether an operand with `inner` at its root holds together, on this side of `outer`.
pub(crate) fn holds_together(inner: Operator, side: Side, outer: Operator) -> bool {
    if inner.fixity.is_none() || outer.fixity.is_none() {
        return true;
    }
    match side {
        Side::Left => winner(inner, outer) == Some(Side::Left),
        Side::Right => winner(outer, inner) == Some(Side::Right),
    }
}

/// The same for the operand of a section, where only the inner operator's associativity counts:
///
/// ```haskell
/// (`apply` f . g)   -- infixl 9 `apply`, and infixr 9 .
/// ```
pub(crate) fn fits_section(inner: Operator, side: Side, section: Operator) -> bool {
    let (Some(inner), Some(outer)) = (inner.fixity, section.fixity) else {
        return true;
    };
    let towards_side = match side {
        Side::Left => Associativity::Left,
        Side::Right => Associativity::Right,
    };
    inner.precedence > outer.precedence
        || (inner.precedence == outer.precedence && inner.associativity == towards_side)
}

/// Builds the trees of type `T` that operators stand for.
pub(crate) trait Builder<T> {
    /// A resolved operator.
    type Function;

    /// `left` is absent for a negation, which only expressions have.
    fn apply(&mut self, function: Self::Function, left: Option<T>, right: T, span: Span) -> T;

    /// Stands in for a chain whose grouping is unknown.
    fn faulty(&mut self, guess: T, span: Span) -> T;

    fn errors(&mut self) -> &mut Reporter;
}

pub(crate) struct Operand<T> {
    pub(crate) tree: T,
    pub(crate) span: Span,
}

/// A chain, once it is grouped.
pub(crate) struct Grouped<T> {
    pub(crate) tree: T,
    /// The operator at its root, if that is certain.
    pub(crate) root: Option<Operator>,
}

/// An operator that waits for the end of its right operand.
struct Pending<T, F> {
    operator: Operator,
    function: F,
    left: Option<T>,
    start: u32,
}

/// Takes a chain from left to right.
pub(crate) struct Grouping<T, F> {
    pending: SmallVec<[Pending<T, F>; 4]>,
    is_faulty: bool,
}

impl<T, F> Grouping<T, F> {
    pub(crate) fn new() -> Self {
        Self {
            pending: SmallVec::new(),
            is_faulty: false,
        }
    }

    /// Takes the minus sign before the next operand.
    pub(crate) fn negate(&mut self, errors: &mut Reporter, function: F, sign: Span) {
        let operator = Operator {
            text: sym!("-"),
            span: sign,
            fixity: Some(NEGATION),
        };
        if let Some(before) = self.pending.last().map(|pending| pending.operator)
            && !holds_together(operator, Side::Right, before)
        {
            self.refuse(errors, sign, FixityError::NegationAfter(before));
        }
        self.pending.push(Pending {
            operator,
            function,
            left: None,
            start: sign.start,
        });
    }

    /// Takes an operand and the operator after it.
    pub(crate) fn push(
        &mut self,
        builder: &mut impl Builder<T, Function = F>,
        mut operand: Operand<T>,
        operator: Operator,
        function: F,
    ) {
        while let Some(pending) = self.pending.pop() {
            match winner(pending.operator, operator) {
                Some(Side::Left) => {}
                Some(Side::Right) => {
                    self.pending.push(pending);
                    break;
                }
                None => {
                    let error = FixityError::Conflict {
                        left: pending.operator,
                        right: operator,
                    };
                    self.refuse(builder.errors(), operator.span, error);
                }
            }
            operand = pending.complete(builder, operand);
        }
        self.is_faulty |= operator.fixity.is_none();
        self.pending.push(Pending {
            operator,
            function,
            left: Some(operand.tree),
            start: operand.span.start,
        });
    }

    /// Takes the last operand.
    pub(crate) fn finish(
        mut self,
        builder: &mut impl Builder<T, Function = F>,
        mut operand: Operand<T>,
    ) -> Grouped<T> {
        let root = self.pending.first().map(|pending| pending.operator);
        while let Some(pending) = self.pending.pop() {
            operand = pending.complete(builder, operand);
        }
        if self.is_faulty {
            let tree = builder.faulty(operand.tree, operand.span);
            return Grouped { tree, root: None };
        }
        let tree = operand.tree;
        Grouped { tree, root }
    }

    /// Only the first fault in a chain is reported.
    fn refuse(&mut self, errors: &mut Reporter, span: Span, error: FixityError) {
        if !self.is_faulty {
            errors.report(span, error);
        }
        self.is_faulty = true;
    }
}

impl<T, F> Pending<T, F> {
    fn complete(
        self,
        builder: &mut impl Builder<T, Function = F>,
        right: Operand<T>,
    ) -> Operand<T> {
        let span = Span::new(self.start, right.span.end);
        let tree = builder.apply(self.function, self.left, right.tree, span);
        Operand { tree, span }
    }
}
