//! The forms that a constraint may take in a context.

use dicta_base::known;
use dicta_source::{Diagnostic, Extension};
use dicta_types::{Predicate, Shape, TyCon, Type};

use super::rank::{Rank, Restriction};
use super::{Sigma, Validity};
use crate::codes;
use crate::instance::check_local_instance;
use crate::wording::{Verdict, refuse, show, uncoded};

/// What a context belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ContextSite {
    Type,
    Class,
    /// The arguments of its classes are left to the rules for instances.
    Instance,
}

/// Whether the user wrote a constraint out, or named a synonym that its own module has vouched for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    Written,
    BehindSynonym,
}

/// Whether the type is a variable, possibly applied to arguments.
fn has_variable_head(ty: Type) -> bool {
    match ty.shape() {
        Shape::Var(_) | Shape::Bound(_) | Shape::Meta(_) | Shape::Error => true,
        Shape::App(function, _) | Shape::Forall(_, function) => has_variable_head(function),
        _ => false,
    }
}

impl Validity<'_> {
    pub(super) fn check_constraint(&mut self, constraint: Type, site: ContextSite) -> Verdict {
        let rank = match self.has(Extension::QuantifiedConstraints) {
            true => Rank::Arbitrary,
            false => Rank::Mono(Restriction::LacksQuantifiedConstraints),
        };
        self.check_rank(constraint, rank)?;
        self.check_form(constraint, site, Spelling::Written)
    }

    fn check_form(&mut self, constraint: Type, site: ContextSite, spelling: Spelling) -> Verdict {
        let spelling = if matches!(constraint.surface(), Shape::Synonym(..)) {
            Spelling::BehindSynonym
        } else {
            spelling
        };
        match constraint.predicate() {
            Predicate::Class(class, parts) if class.name.constraint_tuple_arity().is_some() => {
                parts
                    .iter()
                    .try_for_each(|&part| self.check_form(part, site, spelling))
            }
            Predicate::Class(class, _)
                if class.name == known().has_call_stack && site != ContextSite::Type =>
            {
                let error = Diagnostic::error(
                    codes::MISPLACED_CALL_STACK,
                    self.loc,
                    "a class or an instance cannot ask for a call stack",
                );
                refuse(error.with_hint("put `HasCallStack` in the signatures of the methods"))
            }
            Predicate::Class(class, args) => {
                self.check_class_arguments(constraint, class, args, site)
            }
            Predicate::Equality(..)
                if self.has(Extension::GADTs) || self.has(Extension::TypeFamilies) =>
            {
                Ok(())
            }
            Predicate::Equality(..) => {
                let message = format!("the equality `{}` cannot be a constraint", show(constraint));
                refuse(
                    uncoded(self.loc, message)
                        .needing(Extension::GADTs)
                        .needing(Extension::TypeFamilies),
                )
            }
            Predicate::Quantified => self.check_quantified_constraint(constraint),
            Predicate::Irreducible => self.check_irreducible(constraint, site, spelling),
        }
    }

    fn check_class_arguments(
        &self,
        constraint: Type,
        class: TyCon,
        args: &[Type],
        site: ContextSite,
    ) -> Verdict {
        let is_equality = class.name == known().heterogeneous_equality;
        if self.has(Extension::FlexibleContexts) || site == ContextSite::Instance || is_equality {
            return Ok(());
        }
        let Some(argument) = class
            .visible_args(args)
            .find(|&arg| !has_variable_head(arg))
        else {
            return Ok(());
        };
        let message = format!(
            "the constraint `{}` has an argument that is not a type variable",
            show(constraint)
        );
        let error = Diagnostic::error(codes::NON_VARIABLE_ARGUMENT, self.loc, message);
        refuse(
            error
                .with_label(format!("it constrains `{}`", show(argument)))
                .needing(Extension::FlexibleContexts),
        )
    }

    fn check_irreducible(
        &self,
        constraint: Type,
        site: ContextSite,
        spelling: Spelling,
    ) -> Verdict {
        let (problem, extension) = if has_variable_head(constraint) {
            if spelling == Spelling::BehindSynonym {
                return Ok(());
            }
            (
                "a type variable in place of a class",
                Extension::ConstraintKinds,
            )
        } else if site == ContextSite::Class {
            (
                "a type family in place of a superclass",
                Extension::UndecidableInstances,
            )
        } else {
            return Ok(());
        };
        if self.has(extension) {
            return Ok(());
        }
        refuse(
            uncoded(
                self.loc,
                format!("the constraint `{}` has {problem}", show(constraint)),
            )
            .needing(extension),
        )
    }

    /// A quantified constraint acts as an instance, and so has to be fit to be one.
    fn check_quantified_constraint(&mut self, constraint: Type) -> Verdict {
        let sigma = Sigma::numbered_from(constraint, self.placeholders);
        match sigma.body.predicate() {
            Predicate::Class(class, _) if class.name == known().typeable => {
                refuse(Diagnostic::error(
                    codes::SPECIAL_CLASS_INSTANCE,
                    self.loc,
                    "a quantified constraint cannot end in `Typeable`",
                ))
            }
            Predicate::Class(class, args) => {
                self.check_class_arguments(sigma.body, class, args, ContextSite::Type)?;
                check_local_instance(self.env, sigma, self.loc)
            }
            Predicate::Equality(..) => {
                self.check_form(sigma.body, ContextSite::Type, Spelling::Written)?;
                check_local_instance(self.env, sigma, self.loc)
            }
            _ if has_variable_head(sigma.body) => check_local_instance(self.env, sigma, self.loc),
            _ => {
                let message = format!(
                    "the quantified constraint `{}` ends in a type family",
                    show(constraint)
                );
                let error = Diagnostic::error(codes::BAD_QUANTIFIED_HEAD, self.loc, message);
                refuse(error.with_note("it has to end in a class or a type variable"))
            }
        }
    }
}
