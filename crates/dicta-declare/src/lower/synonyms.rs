//! Giving synonyms and type families their arguments.
//!
//! Both need all of them. Under `LiberalTypeSynonyms` one that is an argument of a synonym may wait for the rest
//! until that synonym has been expanded; meanwhile it is held as if it were a data type.
//!
//! ```haskell
//! type Pair f = (f Int, f Bool)
//! type Plain = Pair Id      -- (Id Int, Id Bool)
//! ```

use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{Flags, MAX_TYPE_SIZE, Shape, TyCon, Type};

use super::Lowerer;
use super::names::Callee;
use crate::codes;
use crate::wording::{Verdict, counted, refuse, uncoded};

/// The partial applications in the arguments of the synonyms that are being applied.
#[derive(Clone, Copy, Default)]
pub(super) struct Partials {
    allowed: bool,
    seen: bool,
}

impl Lowerer<'_, '_> {
    /// Called before the arguments of `callee` are lowered. [`Lowerer::build`] needs the result.
    pub(super) fn enter_arguments(&mut self, callee: &Callee) -> Partials {
        let outer = self.partials;
        self.partials.allowed |=
            matches!(callee, Callee::Synonym(_)) && self.has(Extension::LiberalTypeSynonyms);
        outer
    }

    pub(super) fn build(
        &mut self,
        callee: &Callee,
        args: &[Type],
        outer: Partials,
        loc: Loc,
    ) -> Type {
        self.partials.allowed = outer.allowed;
        let verdict = match apply(callee, args) {
            Some(ty) if ty.size() > MAX_TYPE_SIZE && ty.has(Flags::ERROR) => Ok(Type::error()),
            Some(ty) if ty.size() > MAX_TYPE_SIZE => refuse(too_large(loc)),
            Some(ty) if self.partials.seen && !outer.allowed => {
                self.partials.seen = false;
                self.complete_partials(ty, &mut 0, loc)
            }
            Some(ty) => Ok(ty),
            None if outer.allowed => {
                self.partials.seen = true;
                Ok(callee.opaque().apps(args))
            }
            None => refuse(unsaturated(callee, args, loc)),
        };
        self.accept(verdict).unwrap_or(Type::error())
    }

    /// Expands `ty` in full, turning each held application into a proper one.
    fn complete_partials(&self, ty: Type, steps: &mut u32, loc: Loc) -> Verdict<Type> {
        *steps += 1;
        if *steps > MAX_TYPE_SIZE / 10 {
            return refuse(too_large(loc));
        }
        let mut ty = ty.without_synonym();
        if let Shape::Con(con, args) = ty.shape()
            && let Some(callee) = self.held(con)
        {
            ty = apply(&callee, args).ok_or_else(|| unsaturated(&callee, args, loc))?;
            return self.complete_partials(ty, steps, loc);
        }
        let mut verdict = Ok(());
        let completed = ty.map_children(|child| {
            if verdict.is_err() {
                return child;
            }
            self.complete_partials(child, steps, loc)
                .map_err(|fault| verdict = Err(fault))
                .unwrap_or(child)
        });
        verdict.map(|()| completed)
    }

    fn held(&self, con: TyCon) -> Option<Callee> {
        Callee::of(self.solver.env().entity(con.name)?)
            .filter(|callee| !matches!(callee, Callee::Constructor(_)))
    }
}

/// `None` means that there are too few arguments.
fn apply(callee: &Callee, args: &[Type]) -> Option<Type> {
    let (needed, rest) = args.split_at_checked(callee.arity())?;
    Some(match callee {
        Callee::Type(ty) if *ty == Type::error() => *ty,
        Callee::Type(ty) => ty.apps(args),
        Callee::Constructor(con) => Type::con(*con, args),
        Callee::Synonym(synonym) if synonym.rhs == Type::error() => synonym.rhs,
        Callee::Synonym(synonym) if rest.is_empty() => synonym.apply(needed),
        // `State s a` keeps its name, although the synonym takes only `s`.
        Callee::Synonym(synonym) => {
            Type::synonym(synonym.con, args, synonym.apply(needed).apps(rest))
        }
        Callee::Family { con, .. } => Type::family(*con, needed).apps(rest),
    })
}

fn unsaturated(callee: &Callee, args: &[Type], loc: Loc) -> Diagnostic {
    let visible = |count| {
        callee.con().map_or(0, |con| {
            con.visibilities().take(count).filter(|&seen| seen).count()
        })
    };
    let what = if matches!(callee, Callee::Synonym(_)) {
        "type synonym"
    } else {
        "type family"
    };
    let (needed, given) = (
        counted(visible(callee.arity()), "argument"),
        visible(args.len()),
    );
    let message = format!(
        "the {what} `{}` needs {needed}, but is given {given}",
        callee.opaque()
    );
    Diagnostic::error(codes::UNSATURATED, loc, message)
        .with_note(format!("a {what} cannot be partly applied"))
}

pub(crate) fn too_large(loc: Loc) -> Diagnostic {
    uncoded(loc, "this type is too large once its synonyms are expanded")
        .with_note(format!("a type may have at most {MAX_TYPE_SIZE} parts"))
}
