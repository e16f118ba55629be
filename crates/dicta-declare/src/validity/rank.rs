//! Where a `forall` or a context may stand: rank and impredicativity.

use dicta_source::{Diagnostic, Extension};
use dicta_types::{Flags, Predicate, Shape, Type, Visibility};

use super::{ContextSite, Site, Validity};
use crate::codes;
use crate::wording::{Verdict, refuse, show};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Rank {
    Arbitrary,
    /// Quantifiers at the front, and nowhere else.
    Prenex,
    /// No quantifiers, for this reason.
    Mono(Restriction),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Restriction {
    LacksRankN,
    LacksQuantifiedConstraints,
    ConstructorArgument,
    SynonymArgument,
    Absolute,
}

impl Validity<'_> {
    pub(super) fn outermost_rank(&self) -> Rank {
        match self.site {
            Site::Monotype => Rank::Mono(Restriction::Absolute),
            Site::TypeArgument => Rank::Mono(Restriction::ConstructorArgument),
            _ if self.has(Extension::RankNTypes) => Rank::Arbitrary,
            Site::Signature | Site::Kind => Rank::Prenex,
            Site::Pattern | Site::Synonym | Site::BinderKind => Rank::Mono(Restriction::LacksRankN),
        }
    }

    pub(super) fn check_rank(&mut self, ty: Type, rank: Rank) -> Verdict {
        if !ty.has(Flags::QUANTIFIER | Flags::SYNONYM) {
            return Ok(());
        }
        match ty.surface() {
            Shape::Forall(..) | Shape::Qualified(..) => self.check_quantified(ty, rank),
            Shape::Fun(argument, result) => {
                let inner = if rank == Rank::Prenex {
                    Rank::Mono(Restriction::LacksRankN)
                } else {
                    rank
                };
                self.check_rank(argument, inner)?;
                self.check_rank(result, inner)
            }
            Shape::App(function, argument) => {
                self.check_rank(function, rank)?;
                self.check_arguments(&[argument], rank)
            }
            Shape::Con(_, args) | Shape::Family(_, args) => self.check_arguments(args, rank),
            Shape::Synonym(_, [_, ..], _) if !self.seen_synonyms.insert((ty, rank)) => Ok(()),
            Shape::Synonym(_, args, expansion) => {
                if !self.has(Extension::LiberalTypeSynonyms) {
                    args.iter().try_for_each(|&arg| {
                        self.check_rank(arg, Rank::Mono(Restriction::SynonymArgument))
                    })?;
                }
                self.check_rank(expansion, rank)
            }
            _ => Ok(()),
        }
    }

    fn check_arguments(&mut self, args: &[Type], rank: Rank) -> Verdict {
        let absolute = Rank::Mono(Restriction::Absolute);
        let inner = if rank == absolute {
            absolute
        } else {
            Rank::Mono(Restriction::ConstructorArgument)
        };
        args.iter().try_for_each(|&arg| self.check_rank(arg, inner))
    }

    fn check_quantified(&mut self, ty: Type, rank: Rank) -> Verdict {
        if let Rank::Mono(restriction) = rank {
            return refuse(self.illegal_polytype(ty, restriction));
        }
        // A synonym may yet be used as a kind, or as a type.
        let is_kind = matches!(self.site, Site::Kind | Site::BinderKind);
        let mut inside = ty;
        while let Shape::Forall(binder, body) = inside.shape() {
            if binder.visibility == Visibility::Required && !is_kind && self.site != Site::Synonym {
                let message = format!(
                    "`forall {} ->` can stand in a kind, but not in the type of a value",
                    binder.name
                );
                return refuse(Diagnostic::error(
                    codes::REQUIRED_FORALL_IN_TYPE,
                    self.loc,
                    message,
                ));
            }
            inside = body;
        }
        if !inside.has(Flags::QUANTIFIER | Flags::SYNONYM) {
            return Ok(());
        }
        let (context, body) = self.open(ty).1.split_context();
        for constraint in context {
            if is_kind && !matches!(constraint.predicate(), Predicate::Equality(..)) {
                let message = format!(
                    "the constraint `{}` cannot stand in a kind",
                    show(constraint)
                );
                return refuse(Diagnostic::error(
                    codes::CONSTRAINT_IN_KIND,
                    self.loc,
                    message,
                ));
            }
            self.check_constraint(constraint, ContextSite::Type)?;
        }
        self.check_rank(body, rank)
    }

    fn illegal_polytype(&self, ty: Type, restriction: Restriction) -> Diagnostic {
        let sort = if matches!(ty.shape(), Shape::Forall(..)) {
            "polymorphic"
        } else {
            "qualified"
        };
        let place = match restriction {
            Restriction::LacksRankN | Restriction::Absolute => "stand here",
            Restriction::LacksQuantifiedConstraints => "be a constraint",
            Restriction::ConstructorArgument => "be a type argument",
            Restriction::SynonymArgument => "be an argument of a synonym",
        };
        let message = format!("the {sort} type `{}` cannot {place}", show(ty));
        let error = Diagnostic::error(codes::ILLEGAL_POLYTYPE, self.loc, message);
        match restriction {
            Restriction::LacksRankN => error.needing(Extension::RankNTypes),
            Restriction::LacksQuantifiedConstraints => {
                error.needing(Extension::QuantifiedConstraints)
            }
            Restriction::SynonymArgument => error.needing(Extension::LiberalTypeSynonyms),
            Restriction::ConstructorArgument => error.with_hint("wrap it in a newtype"),
            Restriction::Absolute => error,
        }
    }
}
