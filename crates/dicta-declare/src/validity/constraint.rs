//! The forms that a constraint may take in a context.

use dicta_base::{known, with_stack_room};
use dicta_source::Extension;
use dicta_types::{Predicate, Shape, TyCon, Type};

use super::Validity;
use super::instance::check_local_instance;
use super::rank::Rank;
use crate::errors::{FormError, Restriction, Verdict, refuse};
use crate::telescope::Sigma;

/// What a context belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ContextSite {
    Type,
    Class,
    /// The arguments of its classes are left to the rules for instances.
    Instance,
}

/// Whether the type is a variable, possibly applied to arguments.
fn has_variable_head(mut ty: Type) -> bool {
    loop {
        match ty.shape() {
            Shape::Var(_) | Shape::Bound(_) | Shape::Meta(_) | Shape::Error => return true,
            Shape::App(inner, _) | Shape::Forall(_, inner) => ty = inner,
            _ => return false,
        }
    }
}

impl Validity<'_> {
    pub(super) fn check_constraint(&mut self, constraint: Type, site: ContextSite) -> Verdict {
        let rank = if self.has(Extension::QuantifiedConstraints) {
            Rank::Arbitrary
        } else {
            Rank::Mono(Restriction::LacksQuantifiedConstraints)
        };
        self.check_rank(constraint, rank)?;
        self.check_form(constraint, site)
    }

    fn check_form(&mut self, constraint: Type, site: ContextSite) -> Verdict {
        match constraint.predicate() {
            Predicate::Class(class, parts) if class.name.constraint_tuple_arity().is_some() => {
                for &part in parts {
                    with_stack_room(|| self.check_form(part, site))?;
                }
                Ok(())
            }
            Predicate::Class(class, _)
                if class.name == known().implicit_parameter && site != ContextSite::Type =>
            {
                refuse(FormError::MisplacedImplicitParameter)
            }
            Predicate::Class(class, _) if class.name == known().implicit_parameter => Ok(()),
            Predicate::Class(..) if site == ContextSite::Instance => Ok(()),
            Predicate::Class(class, args) => self.check_class_arguments(constraint, class, args),
            Predicate::Quantified => self.check_quantified_constraint(constraint),
            Predicate::Equality(..) | Predicate::Irreducible => Ok(()),
        }
    }

    fn check_class_arguments(&self, constraint: Type, class: TyCon, args: &[Type]) -> Verdict {
        let is_equality = [known().heterogeneous_equality, known().coercible].contains(&class.name);
        if self.has(Extension::FlexibleContexts) || is_equality {
            return Ok(());
        }
        match class
            .visible_args(args)
            .find(|&arg| !has_variable_head(arg))
        {
            Some(argument) => refuse(FormError::NonVariableArgument {
                constraint,
                argument,
            }),
            None => Ok(()),
        }
    }

    /// A quantified constraint acts as an instance, and so has to be fit to be one.
    fn check_quantified_constraint(&mut self, constraint: Type) -> Verdict {
        let sigma = Sigma::numbered_from(constraint, self.next_placeholder);
        match sigma.body.predicate() {
            Predicate::Class(class, _) if class.name == known().typeable => {
                return refuse(FormError::QuantifiedTypeable);
            }
            Predicate::Class(class, args) => self.check_class_arguments(sigma.body, class, args)?,
            Predicate::Equality(..) => {}
            _ if has_variable_head(sigma.body) => {}
            _ => return refuse(FormError::QuantifiedFamily(constraint)),
        }
        check_local_instance(self.env, sigma)
    }
}
