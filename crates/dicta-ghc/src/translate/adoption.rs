//! Types of the embedded library, restated with GHC's.
//!
//! Generated code calls helpers that only the embedded library declares. A derived `Read` instance
//! uses `readName :: String -> ReadPrec ()`, and that has to be the `ReadPrec` of GHC's class.

use dicta_base::known;
use dicta_types::{Shape, TyCon, Type, Types};

use super::{Head, Translations};

impl Translations {
    pub(crate) fn adopted(&self, ty: Type) -> Type {
        let ty = ty
            .without_synonym()
            .map_children(|child| self.adopted(child));
        let (Shape::Con(con, args) | Shape::Family(con, args)) = ty.shape() else {
            return ty;
        };
        if con.name.module() == known().builtin {
            return ty;
        }
        let namesake = self.store.names.namesake(con.name);
        match namesake.and_then(|name| self.head(name, 0).ok()) {
            Some(Head::Constructor(adopted)) => Type::con(adopted, &rearranged(args, con, adopted)),
            Some(Head::Family(con, arity)) if arity == args.len() => Type::family(con, args),
            _ => ty,
        }
    }
}

/// Two kinds may put an invisible argument in different places. GHC 9.10 has the second of these:
///
/// ```haskell
/// Code :: forall r. (Type -> Type) -> TYPE r -> Type
/// Code :: (Type -> Type) -> forall r. TYPE r -> Type
/// ```
fn rearranged(args: &[Type], from: TyCon, to: TyCon) -> Types {
    let mut pending: Vec<(Type, bool)> = args.iter().copied().zip(from.visibilities()).collect();
    let mut arranged = Types::new();
    for wanted in to.visibilities().take(args.len()) {
        let next = pending
            .iter()
            .position(|&(_, is_visible)| is_visible == wanted);
        arranged.push(pending.remove(next.unwrap_or(0)).0);
    }
    arranged
}
