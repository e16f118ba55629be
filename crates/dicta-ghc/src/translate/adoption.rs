//! Types of the embedded library, restated with GHC's.
//!
//! Generated code calls helpers that only the embedded library declares. A derived `Read` instance
//! uses `readName :: String -> ReadPrec ()`, and that has to be the `ReadPrec` of GHC's class.

use dicta_base::known;
use dicta_types::{Shape, Type};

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
            Some(Head::Constructor(con)) => Type::con(con, args),
            Some(Head::Family(con, arity)) if arity == args.len() => Type::family(con, args),
            _ => ty,
        }
    }
}
