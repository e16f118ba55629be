//! A request for a derived instance.

use dicta_base::{Name, OverlapMode};
use dicta_source::Loc;
use dicta_types::{TyCon, TyVar, Type};

/// One class of a deriving clause, or a standalone declaration, with its head kind-checked.
#[derive(Clone, Debug)]
pub struct Request {
    /// The name of the instance.
    pub name: Name,
    pub loc: Loc,
    pub vars: Vec<TyVar>,
    pub class: TyCon,
    /// The last is the type to derive for, without the parameters that the class supplies.
    pub args: Vec<Type>,
    pub overlap: OverlapMode,
    pub strategy: Option<Strategy>,
    /// `None` if it is to be inferred: for a clause, and for `deriving instance _ => C T`.
    pub context: Option<Vec<Type>>,
    pub is_standalone: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Stock,
    Newtype,
    AnyClass,
    Via(Type),
}

/// The arguments of a head, with `last` in place of the type derived for.
pub(crate) fn with_last(args: &[Type], last: Type) -> Vec<Type> {
    let mut args = args.to_vec();
    args.pop();
    args.push(last);
    args
}
