//! Lowering the types that are written among expressions, inside the solver that is checking those
//! expressions.

use dicta_base::Symbol;
use dicta_hir::{Signature, TypeExpr};
use dicta_solver::{Cause, Origin, Solver};
use dicta_source::Loc;
use dicta_types::Type;

use crate::errors::in_inferred_type;
use crate::lower::{Lowerer, Rigidity};
use crate::scope::TypeScope;
use crate::validity::{self, Site};

/// Lowers and checks the signature of a variable, an expression or a method of an instance.
pub fn lower_signature(
    solver: &mut Solver<'_>,
    scope: &mut TypeScope,
    signature: &Signature,
) -> Type {
    let mut lowerer = Lowerer::new(solver, scope);
    let ty = lowerer.signature(signature);
    let ty = lowerer.validated(ty, Site::Signature, signature.ty.loc);
    validity::check_usable(solver, ty, 0, signature.ty.loc);
    ty
}

/// Lowers the signature of a pattern. Its new variables may stand for any types, and stay in
/// `scope`.
pub fn lower_pattern_signature(
    solver: &mut Solver<'_>,
    scope: &mut TypeScope,
    signature: &Signature,
) -> Type {
    let mut lowerer = Lowerer::new(solver, scope);
    lowerer.bind_implicit(&signature.implicit, Rigidity::Flexible);
    let ty = lowerer.value_type(&signature.ty);
    let ty = lowerer.validated(ty, Site::Pattern, signature.ty.loc);
    validity::check_usable(solver, ty, 0, signature.ty.loc);
    ty
}

/// Lowers the `t` of a type application `f @t`.
pub fn lower_type_argument(
    solver: &mut Solver<'_>,
    scope: &mut TypeScope,
    argument: &TypeExpr,
    kind: Type,
) -> Type {
    let mut lowerer = Lowerer::new(solver, scope);
    let ty = lowerer.check(argument, kind);
    lowerer.validated(ty, Site::TypeArgument, argument.loc)
}

/// Lowers a constraint that stands alone, to `forall variables. givens => goal`. No extension
/// restricts its form.
pub fn lower_constraint(
    solver: &mut Solver<'_>,
    scope: &mut TypeScope,
    constraint: &Signature,
) -> Type {
    Lowerer::new(solver, scope).generalised(&constraint.implicit, constraint.ty.loc, |lowerer| {
        lowerer.check(&constraint.ty, Type::constraint())
    })
}

/// Lowers a type of any kind that stands alone, under a `forall` of its variables.
pub fn lower_any_type(solver: &mut Solver<'_>, scope: &mut TypeScope, ty: &Signature) -> Type {
    Lowerer::new(solver, scope).generalised(&ty.implicit, ty.ty.loc, |it| it.any_type(&ty.ty))
}

/// Demands that the type inferred for `name` is one that could have been written as its signature.
pub fn check_inferred(solver: &mut Solver<'_>, ty: Type, loc: Loc, name: Symbol) {
    let ty = solver.reduce_families(ty, Origin::new(loc, Cause::Inferred(name)));
    match validity::check_type(solver.env(), ty, Site::Signature) {
        Ok(()) => validity::check_unambiguous(solver, ty, loc),
        Err(error) => solver.report(in_inferred_type(error.describe(loc), name, ty)),
    }
}
