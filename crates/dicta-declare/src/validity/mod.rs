//! Whether a well-kinded type has a form that its place and the module's extensions allow.

mod ambiguity;
mod constraint;
mod instance;
mod rank;

use dicta_base::{Set, known};
use dicta_solver::Env;
use dicta_source::Extension;
use dicta_types::builtin::Unboxed;
use dicta_types::{Flags, Shape, TyVar, Type, Visited};

use crate::errors::{FormError, Verdict, refuse};
use crate::telescope::{FIRST_PLACEHOLDER, open_declared};
pub(crate) use ambiguity::{check_unambiguous, check_usable};
pub(crate) use constraint::ContextSite;
pub(crate) use instance::{check_without_any, invalid_instance, permissions};
use rank::Rank;

/// The place in which a type stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Site {
    /// The type of a variable, a method or a data constructor, whether written or inferred.
    Signature,
    Pattern,
    TypeArgument,
    Synonym,
    /// A place that admits no `forall` under any extension, such as a family equation.
    Monotype,
    Kind,
    BinderKind,
}

struct Validity<'e> {
    env: &'e dyn Env,
    site: Site,
    next_placeholder: usize,
    /// Each argument of a synonym turns up again in its expansion, so nested ones would cost
    /// exponential time.
    seen_synonyms: Set<(Type, Rank)>,
}

pub(crate) fn check_type(env: &dyn Env, ty: Type, site: Site) -> Verdict {
    if ty.has(Flags::ERROR) {
        return Ok(());
    }
    let mut validity = Validity::new(env, site);
    validity.check_rank(ty, validity.outermost_rank())?;
    // A `TypeError` may lie in wait in a family equation, a synonym or the context of an instance.
    if !matches!(site, Site::Monotype | Site::Synonym)
        && let Some(part) = exposed_type_error(ty, &mut Visited::default())
        && let Some(message) = dicta_solver::custom_type_error(part)
    {
        return refuse(FormError::Custom(message));
    }
    Ok(())
}

pub(crate) fn check_context(env: &dyn Env, context: &[Type], site: ContextSite) -> Verdict {
    let mut validity = Validity::new(env, Site::Signature);
    for &constraint in context {
        if !constraint.has(Flags::ERROR) {
            validity.check_constraint(constraint, site)?;
        }
    }
    Ok(())
}

/// An application of `TypeError` that is no argument of another family, which might drop it:
/// `Assert 'True (TypeError message)` is fine.
fn exposed_type_error(ty: Type, visited: &mut Visited) -> Option<Type> {
    if !ty.has(Flags::FAMILY) || !visited.enter(ty.without_synonym()) {
        return None;
    }
    if let Shape::Family(family, _) = ty.shape() {
        return (family.name == known().type_error).then_some(ty);
    }
    let mut found = None;
    ty.for_each_child(|child| found = found.or_else(|| exposed_type_error(child, visited)));
    found
}

impl<'e> Validity<'e> {
    fn new(env: &'e dyn Env, site: Site) -> Self {
        Self {
            env,
            site,
            next_placeholder: FIRST_PLACEHOLDER,
            seen_synonyms: Set::default(),
        }
    }

    fn has(&self, extension: Extension) -> bool {
        self.env.options().has(extension)
    }

    fn open(&mut self, ty: Type) -> (Vec<TyVar>, Type) {
        let (vars, body) = open_declared(ty, self.next_placeholder);
        self.next_placeholder += vars.len();
        (vars, body)
    }

    /// The parser has seen to those that are written out, but an imported synonym may hide one.
    fn check_unboxed(&self, ty: Type, form: Unboxed) -> Verdict {
        if self.has(Extension::UnboxedTuples) || self.has(Extension::UnboxedSums) {
            return Ok(());
        }
        let extension = match form {
            Unboxed::Sum { .. } => Extension::UnboxedSums,
            _ => Extension::UnboxedTuples,
        };
        refuse(FormError::Unboxed(ty, extension))
    }
}
