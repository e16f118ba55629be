//! Grouping a chain of operators by their fixities, in one pass, for expressions, patterns and types alike.

use std::cmp::Ordering;
use std::fmt;

use dicta_base::{Symbol, sym};
use dicta_hir::{Associativity, Fixity};
use dicta_source::{Diagnostic, Span};
use dicta_syntax::ast;
use smallvec::SmallVec;

use crate::codes;
use crate::renamer::Renamer;

#[derive(Clone, Copy)]
pub(crate) struct Operator {
    pub(crate) text: Symbol,
    pub(crate) span: Span,
    /// `None` if the name is unknown, which excuses any conflict.
    pub(crate) fixity: Option<Fixity>,
}

/// Which of two operators takes the operand between them, or where an operand stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    fn associativity(self) -> Associativity {
        match self {
            Side::Left => Associativity::Left,
            Side::Right => Associativity::Right,
        }
    }
}

impl Operator {
    pub(crate) fn new(name: ast::QName, fixity: Option<Fixity>) -> Self {
        Self {
            text: name.text,
            span: name.span,
            fixity,
        }
    }

    fn negation(span: Span) -> Self {
        Self {
            text: sym!("-"),
            span,
            fixity: Some(Fixity {
                associativity: Associativity::Left,
                precedence: 6,
            }),
        }
    }

    /// Who takes the operand between `self` and `next`, if their fixities settle it.
    fn against(self, next: Operator) -> Option<Side> {
        let (Some(left), Some(right)) = (self.fixity, next.fixity) else {
            return Some(Side::Left);
        };
        match (
            left.precedence.cmp(&right.precedence),
            left.associativity,
            right.associativity,
        ) {
            (Ordering::Greater, ..)
            | (Ordering::Equal, Associativity::Left, Associativity::Left) => Some(Side::Left),
            (Ordering::Less, ..)
            | (Ordering::Equal, Associativity::Right, Associativity::Right) => Some(Side::Right),
            (Ordering::Equal, ..) => None,
        }
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fixity {
            associativity,
            precedence,
        } = self.fixity.unwrap_or_default();
        let keyword = match associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        write!(f, "`{}` ({keyword} {precedence})", self.text)
    }
}

pub(crate) fn declared_fixity(decl: &ast::FixityDecl) -> Fixity {
    let associativity = match decl.associativity {
        ast::Associativity::Left => Associativity::Left,
        ast::Associativity::Right => Associativity::Right,
        ast::Associativity::None => Associativity::None,
    };
    Fixity {
        associativity,
        precedence: decl.precedence,
    }
}

/// What operators build.
pub(crate) trait Tree: Sized {
    /// A resolved operator.
    type Function;

    /// `left` is absent for a negation, which only expressions have.
    fn apply(
        renamer: &mut Renamer<'_>,
        function: Self::Function,
        left: Option<Self>,
        right: Self,
        span: Span,
    ) -> Self;

    /// Stands in for a chain whose grouping is unknown.
    fn faulty(renamer: &mut Renamer<'_>, guess: Self, span: Span) -> Self;
}

/// An operator that waits for the end of its right operand.
struct Pending<T: Tree> {
    operator: Operator,
    function: T::Function,
    left: Option<T>,
    start: u32,
}

/// Takes a chain from left to right.
pub(crate) struct Grouping<T: Tree> {
    pending: SmallVec<[Pending<T>; 4]>,
    is_faulty: bool,
}

impl<T: Tree> Grouping<T> {
    pub(crate) fn new() -> Self {
        Self {
            pending: SmallVec::new(),
            is_faulty: false,
        }
    }

    /// Takes the minus sign before the next operand.
    pub(crate) fn negate(&mut self, renamer: &mut Renamer<'_>, function: T::Function, sign: Span) {
        let operator = Operator::negation(sign);
        if let Some(before) = self.pending.last().map(|pending| pending.operator)
            && before.fixity.is_some()
            && before.against(operator) != Some(Side::Right)
        {
            let error = Diagnostic::error(
                codes::PRECEDENCE,
                sign,
                format!("a negation cannot follow {before}"),
            );
            self.refuse(
                renamer,
                error.with_hint("put the negated operand in parentheses"),
            );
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
        renamer: &mut Renamer<'_>,
        mut operand: (T, Span),
        next: (Operator, T::Function),
    ) {
        let (operator, function) = next;
        while self
            .pending
            .last()
            .is_some_and(|pending| pending.operator.against(operator) != Some(Side::Right))
            && let Some(pending) = self.pending.pop()
        {
            if pending.operator.against(operator).is_none() {
                self.refuse(renamer, conflict(pending.operator, operator));
            }
            operand = pending.complete(renamer, operand);
        }
        self.is_faulty |= operator.fixity.is_none();
        self.pending.push(Pending {
            operator,
            function,
            left: Some(operand.0),
            start: operand.1.start,
        });
    }

    /// Takes the last operand. Gives the tree, and the operator at its root if that is certain.
    pub(crate) fn finish(
        self,
        renamer: &mut Renamer<'_>,
        last: (T, Span),
    ) -> (T, Option<Operator>) {
        let root = self.pending.first().map(|pending| pending.operator);
        let (tree, span) = self
            .pending
            .into_iter()
            .rfold(last, |operand, pending| pending.complete(renamer, operand));
        if self.is_faulty {
            (T::faulty(renamer, tree, span), None)
        } else {
            (tree, root)
        }
    }

    fn refuse(&mut self, renamer: &mut Renamer<'_>, error: Diagnostic) {
        if !std::mem::replace(&mut self.is_faulty, true) {
            renamer.report(error);
        }
    }
}

impl<T: Tree> Pending<T> {
    fn complete(self, renamer: &mut Renamer<'_>, (right, span): (T, Span)) -> (T, Span) {
        let span = Span::new(self.start, span.end);
        (
            T::apply(renamer, self.function, self.left, right, span),
            span,
        )
    }
}

fn conflict(left: Operator, right: Operator) -> Diagnostic {
    let message = if left.text == right.text && left.fixity == right.fixity {
        format!("{left} does not associate, so it cannot be chained")
    } else {
        format!("{left} and {right} cannot be mixed")
    };
    Diagnostic::error(codes::PRECEDENCE, right.span, message)
        .with_related(left.span, "this competes for the same operand")
        .with_hint("add parentheses to show which applies first")
}

impl Renamer<'_> {
    /// The operand of a section has to hold together against the section's operator.
    pub(crate) fn check_section(
        &mut self,
        section: Operator,
        operand: Operator,
        side: Side,
        span: Span,
    ) -> bool {
        let (Some(outer), Some(inner)) = (section.fixity, operand.fixity) else {
            return true;
        };
        let holds = inner.precedence > outer.precedence
            || (inner.precedence == outer.precedence
                && inner.associativity == side.associativity());
        if !holds {
            let message = format!(
                "the operator of this section, {section}, binds tighter than {operand} in its operand"
            );
            let error = Diagnostic::error(codes::SECTION_PRECEDENCE, span, message);
            self.report(error.with_hint("put the operand in parentheses"));
        }
        holds
    }

    /// So has an operand of an operator that is being defined, as in `x : xs +++ ys = …`.
    pub(crate) fn check_defined_operator(
        &mut self,
        defined: Operator,
        operand: Operator,
        side: Side,
    ) {
        let (left, right) = if side == Side::Left {
            (operand, defined)
        } else {
            (defined, operand)
        };
        if left.against(right) != Some(side) {
            let message =
                format!("{operand} does not bind tighter than {defined}, which is being defined");
            let error = Diagnostic::error(codes::PRECEDENCE, operand.span, message);
            self.report(error.with_hint("put this pattern in parentheses"));
        }
    }
}
