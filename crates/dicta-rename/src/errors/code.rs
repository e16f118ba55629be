//! Faults in expressions, patterns and functions, and in chains of operators.

use std::fmt;

use dicta_base::{Name, Symbol};
use dicta_hir::Fixity;
use dicta_source::{Diagnostic, Place, Span};
use dicta_syntax::ast::QName;

use super::{Fault, codes};

pub(crate) enum CodeError {
    ClauseArity {
        function: Symbol,
        count: usize,
        first: Span,
        first_count: usize,
    },
    FieldGivenTwice {
        field: QName,
        first: Span,
    },
    WildcardWithoutFields(Name),
    BoundInTwoBranches {
        name: Symbol,
        first: Span,
    },
    RuleWithoutFunction,
    UnmatchedRuleVariable(Symbol),
}

impl Fault for CodeError {
    fn describe(self, place: Place) -> Diagnostic {
        let error = |code, message: &str| Diagnostic::error(code, place, message);
        match self {
            Self::ClauseArity {
                function,
                count,
                first,
                first_count,
            } => {
                let message =
                    format!("the clauses of `{function}` have different numbers of arguments");
                error(codes::CLAUSE_ARITY, &message)
                    .with_label(format!("this has {count}"))
                    .with_related(first, format!("the first has {first_count}"))
            }
            Self::FieldGivenTwice { field, first } => {
                let message = format!("the field `{field}` is given more than once");
                error(codes::DUPLICATE_FIELD, &message).with_related(first, "first here")
            }
            Self::BoundInTwoBranches { name, first } => {
                let message = format!("`{name}` is bound in two branches of this comprehension");
                error(codes::PARALLEL_BINDERS, &message).with_related(first, "first here")
            }
            Self::RuleWithoutFunction => {
                let message = "the left side of a rule must be a call of a top-level function";
                error(codes::RULE_HEAD, message)
            }
            Self::UnmatchedRuleVariable(name) => {
                let message = format!("`{name}` does not occur on the left side of its rule");
                error(codes::RULE_VARIABLE, &message)
            }
            Self::WildcardWithoutFields(constructor) => {
                let message = format!("`{constructor}` has no named fields for `..` to stand for");
                error(codes::WILDCARD_WITHOUT_FIELDS, &message)
            }
        }
    }
}

/// One occurrence of an operator.
#[derive(Clone, Copy)]
pub(crate) struct Operator {
    pub(crate) text: Symbol,
    pub(crate) span: Span,
    /// `None` if the name is unknown, which excuses any conflict.
    pub(crate) fixity: Option<Fixity>,
}

impl Operator {
    pub(crate) fn new(name: QName, fixity: Option<Fixity>) -> Self {
        Self {
            text: name.text,
            span: name.span,
            fixity,
        }
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` ({})", self.text, self.fixity.unwrap_or_default())
    }
}

pub(crate) enum FixityError {
    /// `a * -b`
    NegationAfter(Operator),
    /// `a == b == c`
    Conflict { left: Operator, right: Operator },
    /// `(* a + b)`
    LooseInSection { section: Operator, inner: Operator },
    /// `x : xs +++ ys = …`, where `+++` binds tighter than `:`.
    LooseInDefinition { defined: Operator, inner: Operator },
}

impl Fault for FixityError {
    fn describe(self, place: Place) -> Diagnostic {
        match self {
            Self::NegationAfter(operator) => {
                let message = format!("a negation cannot follow {operator}");
                Diagnostic::error(codes::PRECEDENCE, place, message)
                    .with_hint("put the negated operand in parentheses")
            }
            Self::Conflict { left, right } => {
                let message = if left.text == right.text && left.fixity == right.fixity {
                    format!("{left} does not associate, so it cannot be chained")
                } else {
                    format!("{left} and {right} cannot be mixed")
                };
                Diagnostic::error(codes::PRECEDENCE, place, message)
                    .with_related(left.span, "this competes for the same operand")
                    .with_hint("add parentheses to show which applies first")
            }
            Self::LooseInSection { section, inner } => {
                let message = format!(
                    "the operator of this section, {section}, binds tighter than {inner} in its \
                     operand"
                );
                Diagnostic::error(codes::SECTION_PRECEDENCE, place, message)
                    .with_hint("put the operand in parentheses")
            }
            Self::LooseInDefinition { defined, inner } => {
                let message =
                    format!("{inner} does not bind tighter than {defined}, which is being defined");
                Diagnostic::error(codes::PRECEDENCE, place, message)
                    .with_hint("put this pattern in parentheses")
            }
        }
    }
}
