//! An application as a head and its operands.

use dicta_base::known;
use dicta_hir::{self as hir, Argument, ExprKind};
use smallvec::SmallVec;

use crate::build::Typed;
use crate::typed::{LocalId, Missing};

/// What a function is applied to.
#[derive(Clone, Copy)]
pub(crate) enum Operand<'a> {
    Source(hir::ExprId),
    Type(&'a hir::TypeExpr),
    /// An expression that has been checked already.
    Checked(Typed),
    /// A variable that takes whatever type the function wants here.
    Parameter(LocalId),
    Missing(Missing),
}

pub(crate) type Operands<'a> = SmallVec<[Operand<'a>; 4]>;

/// The innermost function of nested applications, and all that it is applied to.
pub(crate) fn split_application(body: &hir::Body, id: hir::ExprId) -> (hir::ExprId, Operands<'_>) {
    let dollar = ExprKind::Var(hir::Var::Global(known().apply));
    let mut operands = Operands::new();
    let mut function = id;
    while let ExprKind::App(inner, ref arguments) = body.exprs[function].kind {
        // `f $ x` is `f x`, even where `x` is polymorphic: `runST $ do ...`.
        if let [Argument::Value(left), Argument::Value(right)] = arguments[..]
            && body.exprs[inner].kind == dollar
        {
            operands.push(Operand::Source(right));
            function = left;
            continue;
        }
        for argument in arguments.iter().rev() {
            operands.push(match argument {
                Argument::Value(value) => Operand::Source(*value),
                Argument::Type(ty) => Operand::Type(ty),
            });
        }
        function = inner;
    }
    operands.reverse();
    (function, operands)
}
