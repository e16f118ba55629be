//! Shorthands for making Core.

use dicta_base::{Name, known};
use dicta_core::{
    Alt, AltPattern, Arg, Binder, Binding, Expr, Failure, FailureKind, Literal, Param,
};
use dicta_types::Type;

pub(crate) fn apply(function: Expr, args: impl IntoIterator<Item = Arg>) -> Expr {
    let (head, mut all) = match function {
        Expr::App(head, earlier) => (head, earlier),
        Expr::At(_, inner) if matches!(inner.unplaced(), Expr::App(..)) => {
            return apply(*inner, args);
        }
        head => (Box::new(head), Vec::new()),
    };
    all.extend(args);
    if all.is_empty() {
        *head
    } else {
        Expr::App(head, all)
    }
}

pub(crate) fn call(function: Expr, values: impl IntoIterator<Item = Expr>) -> Expr {
    apply(function, values.into_iter().map(Arg::Value))
}

/// A constructor of a Haskell 98 type, at these types and with these fields.
pub(crate) fn construct(con: Name, types: &[Type], fields: impl IntoIterator<Item = Expr>) -> Expr {
    let instance = apply(Expr::Con(con), types.iter().copied().map(Arg::Type));
    call(instance, fields)
}

pub(crate) fn lambda(mut params: Vec<Param>, body: Expr) -> Expr {
    match body {
        _ if params.is_empty() => body,
        Expr::Lam(inner, body) => {
            params.extend(inner);
            Expr::Lam(params, body)
        }
        Expr::At(_, inner) if matches!(inner.unplaced(), Expr::Lam(..)) => lambda(params, *inner),
        _ => Expr::Lam(params, Box::new(body)),
    }
}

pub(crate) fn bind(binder: Binder, value: Expr, body: Expr) -> Expr {
    Expr::Let(Box::new(Binding { binder, value }), Box::new(body))
}

pub(crate) fn case(scrutinee: Expr, ty: Type, alts: Vec<Alt>) -> Expr {
    Expr::Case {
        scrutinee: Box::new(scrutinee),
        ty,
        alts,
    }
}

/// An alternative for a constructor that has neither existentials nor dictionaries.
pub(crate) fn plain_alt(con: Name, fields: Vec<Binder>, body: Expr) -> Alt {
    Alt {
        pattern: AltPattern::Con {
            con,
            existentials: Vec::new(),
            dictionaries: Vec::new(),
            fields,
        },
        body,
    }
}

pub(crate) fn default_alt(body: Expr) -> Alt {
    Alt {
        pattern: AltPattern::Default,
        body,
    }
}

/// Evaluates `value`, and then gives `body`, which has type `ty`.
pub(crate) fn force(value: Expr, ty: Type, body: Expr) -> Expr {
    case(value, ty, vec![default_alt(body)])
}

pub(crate) fn conditional(condition: Expr, ty: Type, then: Expr, otherwise: Expr) -> Expr {
    let alts = vec![
        plain_alt(known().true_value, Vec::new(), then),
        plain_alt(known().false_value, Vec::new(), otherwise),
    ];
    case(condition, ty, alts)
}

pub(crate) fn cast(value: Expr, ty: Type) -> Expr {
    Expr::Cast(Box::new(value), ty)
}

pub(crate) fn select(dictionary: Expr, field: usize) -> Expr {
    Expr::Select(Box::new(dictionary), field as u32)
}

pub(crate) fn string(text: &str) -> Expr {
    Expr::Lit(Literal::String(text.chars().map(u32::from).collect()))
}

pub(crate) fn fail(ty: Type, kind: FailureKind, message: String) -> Expr {
    Expr::Fail(ty, Box::new(Failure { kind, message }))
}

/// Stands in for code whose fault has been reported. Such a module is never run, and lint refuses
/// this.
pub(crate) fn erroneous() -> Expr {
    fail(
        Type::error(),
        FailureKind::PatternMatch,
        "this code did not pass type checking".to_owned(),
    )
}
