//! Closing a type over variables with `forall`, and opening it again.

use crate::{Binder, Flags, Shape, TyVar, Type, Types, Visibility};

impl Type {
    /// `forall vars. body`, with every variable open to type application.
    pub fn forall(vars: &[TyVar], body: Type) -> Type {
        Type::quantify(vars, |_| Visibility::Specified, body)
    }

    /// `forall vars. body`, where `visibility` is given each variable's position. Kinds may mention
    /// earlier variables.
    pub fn quantify(vars: &[TyVar], visibility: impl Fn(usize) -> Visibility, body: Type) -> Type {
        vars.iter()
            .enumerate()
            .rfold(body.close(vars), |body, (position, var)| {
                let kind = var.kind.close(&vars[..position]);
                Type::new(Shape::Forall(
                    Binder {
                        name: var.name,
                        kind,
                        visibility: visibility(position),
                    },
                    body,
                ))
            })
    }

    /// Strips one leading `forall` for each argument. The result is an error type if there are too
    /// few.
    pub fn instantiate(self, arguments: &[Type]) -> Type {
        let mut remaining = arguments.iter();
        let opened = self.open_with(|_| remaining.next().copied());
        if remaining.next().is_some() {
            Type::error()
        } else {
            opened
        }
    }

    /// Strips leading `forall`s for as long as `choose` supplies a type for the binder, whose kind
    /// it sees opened.
    pub fn open_with(self, mut choose: impl FnMut(Binder) -> Option<Type>) -> Type {
        let mut chosen = Types::new();
        let mut body = self;
        loop {
            match body.shape() {
                Shape::Forall(binder, inner) => {
                    let Some(ty) = choose(Binder {
                        kind: binder.kind.open(&chosen),
                        ..binder
                    }) else {
                        break;
                    };
                    chosen.push(ty);
                    body = inner;
                }
                // `forall a. a` may have been instantiated with another `forall`.
                Shape::Bound(_) if !chosen.is_empty() => {
                    body = body.open(&std::mem::take(&mut chosen))
                }
                _ => break,
            }
        }
        body.open(&chosen)
    }

    fn close(self, vars: &[TyVar]) -> Type {
        self.rewrite_under(|part, depth| match part.surface() {
            _ if vars.is_empty() || !part.has(Flags::VAR) => Some(part),
            Shape::Var(var) => {
                let outward = vars.iter().rev().position(|&bound| bound == var)?;
                Some(Type::new(Shape::Bound(depth + outward as u32)))
            }
            _ => None,
        })
    }

    fn open(self, arguments: &[Type]) -> Type {
        if arguments.is_empty() || self.is_locally_closed() {
            return self;
        }
        self.rewrite_under(|part, depth| match part.surface() {
            _ if part.loose() <= depth => Some(part),
            Shape::Bound(index) => Some(
                match arguments.len().checked_sub((index - depth) as usize + 1) {
                    Some(position) => arguments[position].shifted(depth),
                    None => Type::new(Shape::Bound(index - arguments.len() as u32)),
                },
            ),
            _ => None,
        })
    }

    /// Renumbers references to binders outside the type, so that it can move under `by` more of
    /// them.
    #[inline]
    pub(crate) fn shifted(self, by: u32) -> Type {
        if by == 0 || self.is_locally_closed() {
            return self;
        }
        self.rewrite_under(|part, depth| match part.surface() {
            _ if part.loose() <= depth => Some(part),
            Shape::Bound(index) => Some(Type::new(Shape::Bound(index + by))),
            _ => None,
        })
    }

    pub(crate) fn map_at_depth(self, depth: u32, mut map: impl FnMut(Type, u32) -> Type) -> Type {
        match self.surface() {
            Shape::Forall(binder, body) => self.descend(|| {
                let kind = map(binder.kind, depth);
                let body = map(body, depth + 1);
                Type::new(Shape::Forall(Binder { kind, ..binder }, body))
            }),
            _ => self.map_children(|child| map(child, depth)),
        }
    }

    /// Whether the type refers to no `forall` outside itself, and so means the same wherever it
    /// stands.
    pub fn is_locally_closed(self) -> bool {
        self.loose() == 0
    }
}

#[cfg(test)]
mod tests {
    use dicta_base::Symbol;

    use super::*;

    fn var(index: u32, name: &str) -> TyVar {
        TyVar::declared(index, Symbol::new(name), Type::star())
    }

    #[test]
    fn instantiation_does_not_capture() {
        let (a, b) = (var(0, "a"), var(1, "b"));
        let constant = Type::forall(&[a, b], Type::funs(&[a.ty(), b.ty()], a.ty()));
        assert_eq!(
            constant.instantiate(&[b.ty()]).to_string(),
            "forall b1. b -> b1 -> b"
        );
        assert_eq!(
            constant.instantiate(&[b.ty(), a.ty()]),
            Type::funs(&[b.ty(), a.ty()], b.ty())
        );
    }

    #[test]
    fn binder_names_and_synonyms_do_not_matter_to_sameness() {
        let (a, b) = (var(0, "a"), var(1, "b"));
        let written = Type::forall(&[a], Type::fun(a.ty(), Type::string()));
        let expanded = Type::forall(&[b], Type::fun(b.ty(), Type::list(Type::char())));
        assert_ne!(written, expanded);
        assert!(written.same(expanded));
        assert!(!written.same(Type::forall(&[a], Type::fun(a.ty(), a.ty()))));
    }
}
