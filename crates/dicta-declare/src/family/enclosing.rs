//! The class instance in which a family instance stands, and whose types it has to repeat.

use dicta_types::{Equation, Family, Instance, Matcher, Shape, Subst, TyVar, Type};

use crate::errors::{FamilyError, Verdict, refuse};
use crate::lower::Lowerer;
use crate::scope::TypeScope;
use crate::telescope::{Numbering, vars_of};

#[derive(Clone, Copy)]
pub(crate) struct Enclosing<'i> {
    pub(crate) instance: &'i Instance,
    /// How many of its variables, from the first, kind inference added. They have no names.
    pub(crate) inferred: usize,
}

/// The arguments of a type family or a data family. One applied beyond its arity has none.
pub(super) fn arguments(applied: Type) -> Option<&'static [Type]> {
    match applied.shape() {
        Shape::Family(_, args) | Shape::Con(_, args) => Some(args),
        _ => None,
    }
}

impl Enclosing<'_> {
    pub(super) fn scope(self) -> TypeScope {
        let named = &self.instance.vars[self.inferred..];
        named.iter().map(|var| (var.name, var.ty())).collect()
    }

    /// For each parameter of the family, the type that the class instance has there.
    fn shared(self, family: &Family) -> impl Iterator<Item = Option<Type>> {
        let arg = move |&position: &Option<usize>| self.instance.args.get(position?).copied();
        family.class_params.iter().map(arg)
    }

    /// Lets the class instance fill in the wildcards and the invisible arguments of the left side.
    pub(super) fn align(self, lowerer: &mut Lowerer, family: &Family, lhs: Type) {
        let args = arguments(lhs).unwrap_or_default();
        for (&arg, shared) in args.iter().zip(self.shared(family)) {
            if let Some(shared) = shared {
                lowerer.solver.try_unify(arg, shared);
            }
        }
    }

    pub(super) fn check_agreement(self, family: &Family, args: &[Type]) -> Verdict {
        // A variable that the source cannot name may be any other variable here.
        let mut renaming = Matcher::new(&self.instance.vars[..self.inferred]);
        let mut expected = Vec::new();
        let mut agrees = true;
        for (&arg, shared) in args.iter().zip(self.shared(family)) {
            let shared = shared.unwrap_or(arg);
            agrees = agrees && (shared.same(arg) || renaming.matches(shared, arg));
            expected.push(shared);
        }
        let mut renamed = renaming.into_types().into_iter().flatten();
        if agrees && renamed.all(|ty| ty.as_var().is_some()) {
            return Ok(());
        }
        refuse(FamilyError::Disagrees {
            family: family.con.name,
            expected: Type::con(family.con, &expected),
            found: Type::con(family.con, &args[..expected.len()]),
        })
    }

    /// The family's default, at the types of the class instance.
    pub(super) fn default_equation(self, family: &Family) -> Option<Equation> {
        let default = family.default.as_ref()?;
        let mut args = Vec::new();
        for (param, shared) in family.params.iter().zip(self.shared(family)) {
            let index = (self.instance.vars.len() + args.len()) as u32;
            let kind = Subst::new(&family.params, &args).apply(param.kind);
            args.push(shared.unwrap_or_else(|| TyVar::declared(index, param.name, kind).ty()));
        }
        let matcher = Matcher::run(&default.vars, &default.args, &args)?;
        let rhs = matcher.subst().apply(default.rhs);
        let numbering = Numbering::of(&vars_of(&args));
        Some(Equation {
            args: numbering.apply_all(&args),
            rhs: numbering.apply(rhs),
            vars: numbering.vars,
        })
    }
}
