//! Whether a well-kinded type has a form that its place and the module's extensions allow.

mod ambiguity;
mod constraint;
mod rank;

use dicta_base::Set;
use dicta_solver::Env;
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{Flags, TyVar, Type};

use crate::codes;
use crate::telescope::open_declared;
use crate::wording::{Verdict, refuse};
pub(crate) use ambiguity::{Sigma, check_unambiguous, check_usable};
pub(crate) use constraint::ContextSite;
use rank::Rank;

/// The place in which a type stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Site {
    /// The type of a variable, a method or a data constructor, whether written or inferred.
    Signature,
    Pattern,
    TypeArgument,
    Synonym,
    /// A place that admits no `forall` under any extension, such as a family equation or a `default` declaration.
    Monotype,
    Kind,
    BinderKind,
}

/// The variables that open binders during a check are numbered from here, clear of any declaration's own.
const FIRST_PLACEHOLDER: usize = 1 << 30;

struct Validity<'e> {
    env: &'e dyn Env,
    site: Site,
    loc: Loc,
    placeholders: usize,
    /// Each argument of a synonym turns up again in its expansion, so nested ones would cost exponential time.
    seen_synonyms: Set<(Type, Rank)>,
}

pub(crate) fn check_type(env: &dyn Env, ty: Type, site: Site, loc: Loc) -> Verdict {
    if ty.has(Flags::ERROR) {
        return Ok(());
    }
    let mut validity = Validity::new(env, site, loc);
    validity.check_rank(ty, validity.outermost_rank())?;
    // A `TypeError` may lie in wait only in a family equation or in the context of an instance.
    match dicta_solver::custom_type_error(ty).filter(|_| site != Site::Monotype) {
        Some(message) => refuse(Diagnostic::error(codes::CUSTOM_TYPE_ERROR, loc, message)),
        None => Ok(()),
    }
}

pub(crate) fn check_context(
    env: &dyn Env,
    context: &[Type],
    site: ContextSite,
    loc: Loc,
) -> Verdict {
    let mut validity = Validity::new(env, Site::Signature, loc);
    let mut sound = context
        .iter()
        .filter(|constraint| !constraint.has(Flags::ERROR));
    sound.try_for_each(|&constraint| validity.check_constraint(constraint, site))
}

impl<'e> Validity<'e> {
    fn new(env: &'e dyn Env, site: Site, loc: Loc) -> Self {
        Self {
            env,
            site,
            loc,
            placeholders: FIRST_PLACEHOLDER,
            seen_synonyms: Set::default(),
        }
    }

    fn has(&self, extension: Extension) -> bool {
        self.env.options().has(extension)
    }

    fn open(&mut self, ty: Type) -> (Vec<TyVar>, Type) {
        let (vars, body) = open_declared(ty, self.placeholders);
        self.placeholders += vars.len();
        (vars, body)
    }
}
