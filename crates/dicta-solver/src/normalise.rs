//! Rewriting a type by the given equalities and the family equations, as far as they go.

use dicta_base::Map;
use dicta_types::{Flags, Shape, TyCon, Type, Types};

use crate::givens::Givens;
use crate::{Origin, Solver, Step};

struct Normaliser<'s, 'e> {
    solver: &'s mut Solver<'e>,
    givens: &'s Givens,
    origin: Origin,
    /// The applications and variables that are done, without which `Fib (n - 1) + Fib (n - 2)` would take exponential time.
    reduced: Map<Type, Type>,
}

impl Solver<'_> {
    pub(crate) fn normalise(&mut self, ty: Type, givens: &Givens, origin: Origin) -> Type {
        let ty = self.zonk(ty);
        Normaliser {
            solver: self,
            givens,
            origin,
            reduced: Map::default(),
        }
        .rewrite(ty, 0)
    }

    /// Reduces the families in a type, without using any givens.
    pub fn reduce_families(&mut self, ty: Type, origin: Origin) -> Type {
        self.normalise(ty, &Givens::default(), origin)
    }
}

impl Normaliser<'_, '_> {
    fn rewrite(&mut self, ty: Type, depth: u32) -> Type {
        let rewritable = if self.givens.rewrites.is_empty() {
            Flags::FAMILY
        } else {
            Flags::UNKNOWN
        };
        if !ty.has(rewritable) || !self.solver.may_work_on(ty, self.origin) {
            return ty;
        }
        match ty.surface() {
            Shape::Var(_) | Shape::Meta(_) => self.by_given(ty, depth).unwrap_or(ty),
            Shape::Synonym(_, _, expansion) => match self.rewrite(expansion, depth) {
                unchanged if unchanged == expansion => ty,
                rewritten => rewritten,
            },
            Shape::Family(family, args) if ty.is_locally_closed() => {
                self.rewrite_family(ty, family, args, depth)
            }
            Shape::Forall(binder, _) => {
                let var = self.solver.fresh_var(
                    binder.name,
                    binder.kind,
                    dicta_types::VarFlavour::Skolem,
                );
                let body = self.rewrite(ty.instantiate(&[var.ty()]), depth);
                let var = dicta_types::TyVar {
                    kind: self.rewrite(var.kind, depth),
                    ..var
                };
                Type::quantify(&[var], |_| binder.visibility, body)
            }
            _ => ty.map_children(|child| self.rewrite(child, depth)),
        }
    }

    fn by_given(&mut self, ty: Type, depth: u32) -> Option<Type> {
        let rhs = self.givens.rewrite_of(ty)?;
        if let Some(&normal) = self.reduced.get(&ty) {
            return Some(normal);
        }
        let rhs = self.solver.zonk(rhs);
        Some(self.continue_with(ty, rhs, depth))
    }

    /// An equation is tried before the arguments are touched, since it may discard one that never ends.
    fn rewrite_family(&mut self, ty: Type, family: TyCon, args: &[Type], depth: u32) -> Type {
        if let Some(reduced) = self.by_equation(ty, family, args, depth) {
            return reduced;
        }
        let normal: Types = args.iter().map(|&arg| self.rewrite(arg, depth)).collect();
        let application = Type::family(family, &normal);
        self.by_given(application, depth)
            .or_else(|| {
                (application != ty)
                    .then(|| self.by_equation(application, family, &normal, depth))?
            })
            .unwrap_or(application)
    }

    fn by_equation(&mut self, ty: Type, family: TyCon, args: &[Type], depth: u32) -> Option<Type> {
        if let Some(&normal) = self.reduced.get(&ty) {
            return Some(normal);
        }
        let reduction = dicta_instenv::reduce(self.solver.env, family.name, args)?;
        let (origin, result) = (self.origin, reduction.result);
        self.solver.record(|| Step::Reduced {
            origin,
            application: ty,
            reduction,
        });
        Some(self.continue_with(ty, result, depth))
    }

    fn continue_with(&mut self, from: Type, to: Type, depth: u32) -> Type {
        if self.solver.exceeds_depth(depth) {
            self.solver.give_up_reducing(from, self.origin);
            return from;
        }
        let normal = self.rewrite(to, depth + 1);
        self.reduced.insert(from, normal);
        normal
    }
}
