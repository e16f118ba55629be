//! Rewriting a type by the given equalities and the family equations, as far as they go.

use dicta_base::{Map, with_stack_room};
use dicta_types::comparison::against_zero;
use dicta_types::{Flags, Shape, TyCon, TyVar, Type, Types, VarFlavour};

use crate::givens::Equalities;
use crate::journal::Event;
use crate::limits::{Limit, max_depth};
use crate::origin::Origin;
use crate::store::Store;
use crate::table::Level;

struct Normaliser<'s, 'e> {
    store: &'s mut Store<'e>,
    equalities: &'s Equalities,
    origin: Origin,
    /// The applications and variables that are done, without which `Fib (n - 1) + Fib (n - 2)`
    /// would take exponential time.
    reduced: Map<Type, Type>,
}

/// The type zonked, and then rewritten. `origin` is blamed if that does not end.
pub(crate) fn normalise(
    store: &mut Store<'_>,
    ty: Type,
    equalities: &Equalities,
    origin: Origin,
) -> Type {
    let ty = store.table.zonk(ty);
    let mut normaliser = Normaliser {
        store,
        equalities,
        origin,
        reduced: Map::default(),
    };
    normaliser.rewrite(ty, 0)
}

impl Normaliser<'_, '_> {
    fn rewrite(&mut self, ty: Type, depth: u32) -> Type {
        let rewritable = if self.equalities.rewrites.is_empty() {
            Flags::FAMILY
        } else {
            Flags::UNKNOWN
        };
        if !ty.has(rewritable) || !self.store.limits.may_work_on(ty, self.origin) {
            return ty;
        }
        with_stack_room(|| self.rewrite_node(ty, depth))
    }

    fn rewrite_node(&mut self, ty: Type, depth: u32) -> Type {
        match ty.surface() {
            Shape::Var(_) | Shape::Meta(_) => self.by_given(ty, depth).unwrap_or(ty),
            // A synonym stays, for the sake of messages, unless something in it changes.
            Shape::Synonym(_, _, expansion) => match self.rewrite(expansion, depth) {
                unchanged if unchanged == expansion => ty,
                rewritten => rewritten,
            },
            Shape::Family(family, args) if ty.is_locally_closed() => {
                self.rewrite_family(ty, family, args, depth)
            }
            Shape::Forall(binder, _) => {
                let var = self.store.table.new_var(
                    binder.name,
                    binder.kind,
                    VarFlavour::Skolem,
                    Level::INNERMOST,
                );
                let body = self.rewrite(ty.instantiate(&[var.ty()]), depth);
                let var = TyVar {
                    kind: self.rewrite(var.kind, depth),
                    ..var
                };
                Type::quantify(&[var], |_| binder.visibility, body)
            }
            _ => ty.map_children(|child| self.rewrite(child, depth)),
        }
    }

    fn by_given(&mut self, ty: Type, depth: u32) -> Option<Type> {
        let rhs = self.equalities.rewrite_of(ty)?;
        if let Some(&normal) = self.reduced.get(&ty) {
            return Some(normal);
        }
        let rhs = self.store.table.zonk(rhs);
        Some(self.continue_with(ty, rhs, depth))
    }

    /// An equation is tried before the arguments are touched, since it may discard one that never
    /// ends.
    fn rewrite_family(&mut self, ty: Type, family: TyCon, args: &[Type], depth: u32) -> Type {
        if let Some(reduced) = self.by_equation(ty, family, args, depth) {
            return reduced;
        }
        let normal: Types = args.iter().map(|&arg| self.rewrite(arg, depth)).collect();
        let application = Type::family(family, &normal);
        if let Some(rewritten) = self.by_given(application, depth) {
            return rewritten;
        }
        if self.store.has_former_comparison
            && let Some(result) = against_zero(application)
        {
            return result;
        }
        if application == ty {
            return ty;
        }
        self.by_equation(application, family, &normal, depth)
            .unwrap_or(application)
    }

    fn by_equation(&mut self, ty: Type, family: TyCon, args: &[Type], depth: u32) -> Option<Type> {
        if let Some(&normal) = self.reduced.get(&ty) {
            return Some(normal);
        }
        let reduction = dicta_instenv::reduce(self.store.env, family.name, args)?;
        self.store.journal.record(|| Event::Reduced {
            origin: self.origin,
            application: ty,
            reduction,
        });
        Some(self.continue_with(ty, reduction.result, depth))
    }

    fn continue_with(&mut self, from: Type, to: Type, depth: u32) -> Type {
        if depth >= max_depth(self.store.env.options()) {
            self.store
                .limits
                .give_up(Limit::ReductionDepth(from), self.origin);
            return from;
        }
        let normal = self.rewrite(to, depth + 1);
        self.reduced.insert(from, normal);
        normal
    }
}
