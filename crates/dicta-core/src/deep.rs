//! Copying, comparing, storing and dropping Core of any depth. A `do` block of 100,000 statements
//! is nested that deep, which would overflow the stack in derived code.

use dicta_base::with_stack_room;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::ir::{Expr, Literal, TopBinding};

impl Expr {
    /// Drops all that lies inside the expression, one node at a time. A [`TopBinding`] does this
    /// for itself.
    pub fn dismantle(&mut self) {
        let mut detached = Vec::new();
        self.detach_children(&mut detached);
        while let Some(mut expr) = detached.pop() {
            expr.detach_children(&mut detached);
        }
    }

    fn detach_children(&mut self, detached: &mut Vec<Expr>) {
        self.for_each_child_mut(|child| {
            if !matches!(child, Expr::Local(_) | Expr::Global(_) | Expr::Lit(_)) {
                detached.push(std::mem::replace(child, Expr::Lit(Literal::Int(0))));
            }
        });
    }
}

impl Drop for TopBinding {
    fn drop(&mut self) {
        self.value.dismantle();
    }
}

impl Clone for Expr {
    fn clone(&self) -> Self {
        with_stack_room(|| match self {
            Expr::Local(local) => Expr::Local(*local),
            Expr::Global(name) => Expr::Global(*name),
            Expr::Con(name) => Expr::Con(*name),
            Expr::Matcher(name) => Expr::Matcher(*name),
            Expr::Lit(literal) => Expr::Lit(literal.clone()),
            Expr::List(ty, items) => Expr::List(*ty, items.clone()),
            Expr::App(function, args) => Expr::App(function.clone(), args.clone()),
            Expr::Lam(params, body) => Expr::Lam(params.clone(), body.clone()),
            Expr::Let(binding, body) => Expr::Let(binding.clone(), body.clone()),
            Expr::LetRec(bindings, body) => Expr::LetRec(bindings.clone(), body.clone()),
            Expr::Case {
                scrutinee,
                ty,
                alts,
            } => Expr::Case {
                scrutinee: scrutinee.clone(),
                ty: *ty,
                alts: alts.clone(),
            },
            Expr::Dict(ty, fields) => Expr::Dict(*ty, fields.clone()),
            Expr::Select(dictionary, field) => Expr::Select(dictionary.clone(), *field),
            Expr::Witness(ty) => Expr::Witness(*ty),
            Expr::Cast(value, ty) => Expr::Cast(value.clone(), *ty),
            Expr::Fail(ty, failure) => Expr::Fail(*ty, failure.clone()),
            Expr::At(extent, inner) => Expr::At(*extent, inner.clone()),
        })
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        use Expr::*;
        with_stack_room(|| match (self, other) {
            (Local(a), Local(b)) => a == b,
            (Global(a), Global(b)) | (Con(a), Con(b)) | (Matcher(a), Matcher(b)) => a == b,
            (Lit(a), Lit(b)) => a == b,
            (List(a, x), List(b, y)) | (Dict(a, x), Dict(b, y)) => a == b && x == y,
            (App(a, x), App(b, y)) => a == b && x == y,
            (Lam(a, x), Lam(b, y)) => a == b && x == y,
            (Let(a, x), Let(b, y)) => a == b && x == y,
            (LetRec(a, x), LetRec(b, y)) => a == b && x == y,
            (
                Case {
                    scrutinee,
                    ty,
                    alts,
                },
                Case {
                    scrutinee: other_scrutinee,
                    ty: other_ty,
                    alts: other_alts,
                },
            ) => ty == other_ty && scrutinee == other_scrutinee && alts == other_alts,
            (Select(a, x), Select(b, y)) => a == b && x == y,
            (Witness(a), Witness(b)) => a == b,
            (Cast(a, x), Cast(b, y)) => a == b && x == y,
            (Fail(a, x), Fail(b, y)) => a == b && x == y,
            (At(a, x), At(b, y)) => a == b && x == y,
            _ => false,
        })
    }
}

impl Eq for Expr {}

// `#[serde(remote = "Self")]` derives these two as inherent functions, for the traits to wrap.
impl Serialize for Expr {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        with_stack_room(|| Expr::serialize(self, serializer))
    }
}

impl<'de> Deserialize<'de> for Expr {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        with_stack_room(|| Expr::deserialize(deserializer))
    }
}

#[cfg(test)]
mod tests {
    use dicta_base::{Namespace, known};
    use dicta_types::Type;

    use super::*;
    use crate::fixture::{Declarations, name};
    use crate::{Arg, Detail, lint, print};

    #[test]
    fn deep_core_needs_only_an_ordinary_stack() {
        let mut value = Expr::List(Type::int(), Vec::new());
        for _ in 0..50_000 {
            let head = Expr::Lit(Literal::Int(1));
            let args = vec![Arg::Type(Type::int()), Arg::Value(head), Arg::Value(value)];
            value = Expr::App(Box::new(Expr::Con(known().cons)), args);
        }
        let bindings = [TopBinding {
            name: name(Namespace::Value, "ones"),
            ty: Type::list(Type::int()),
            value,
        }];
        assert!(bindings.clone() == bindings);
        assert_eq!(lint(&bindings, &Declarations::new()), []);
        let text = print(&bindings, &Declarations::new(), Detail::Plain);
        assert_eq!(text.matches('1').count(), 50_000);
    }
}
