//! Where a `forall` or a context may stand: rank and impredicativity.

use dicta_base::with_stack_room;
use dicta_source::Extension;
use dicta_types::builtin::Unboxed;
use dicta_types::{Flags, Predicate, Shape, Type, Visibility};

use super::{ContextSite, Site, Validity};
use crate::errors::{FormError, Restriction, Verdict, refuse};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Rank {
    Arbitrary,
    /// Quantifiers at the front, and nowhere else.
    Prenex,
    /// No quantifiers, for this reason.
    Mono(Restriction),
}

impl Validity<'_> {
    pub(super) fn outermost_rank(&self) -> Rank {
        match self.site {
            Site::Monotype => Rank::Mono(Restriction::Absolute),
            Site::TypeArgument => self.argument_rank(Rank::Arbitrary),
            _ if self.has(Extension::RankNTypes) => Rank::Arbitrary,
            Site::Signature | Site::Kind => Rank::Prenex,
            Site::Pattern | Site::Synonym | Site::BinderKind => Rank::Mono(Restriction::LacksRankN),
        }
    }

    /// The rank of an argument of a constructor that stands at rank `outer`.
    fn argument_rank(&self, outer: Rank) -> Rank {
        match outer {
            Rank::Mono(Restriction::Absolute | Restriction::SynonymArgument) => outer,
            _ if self.has(Extension::ImpredicativeTypes) => Rank::Arbitrary,
            _ => Rank::Mono(Restriction::ConstructorArgument),
        }
    }

    pub(super) fn check_rank(&mut self, ty: Type, rank: Rank) -> Verdict {
        if !ty.has(Flags::QUANTIFIER | Flags::SYNONYM) {
            return Ok(());
        }
        with_stack_room(|| match ty.surface() {
            Shape::Forall(..) | Shape::Qualified(..) => self.check_quantified(ty, rank),
            Shape::Fun(argument, result) => {
                let inner = match rank {
                    Rank::Prenex => Rank::Mono(Restriction::LacksRankN),
                    _ => rank,
                };
                self.check_ranks(&[argument, result], inner)
            }
            Shape::App(function, argument) => {
                self.check_rank(function, rank)?;
                self.check_rank(argument, self.argument_rank(rank))
            }
            Shape::Con(_, args) => self.check_ranks(args, self.argument_rank(rank)),
            // No extension lets a family match on a polymorphic type.
            Shape::Family(_, args) => self.check_ranks(args, Rank::Mono(Restriction::Absolute)),
            Shape::Synonym(_, args, expansion) => self.check_synonym(ty, args, expansion, rank),
            _ => Ok(()),
        })
    }

    fn check_ranks(&mut self, types: &[Type], rank: Rank) -> Verdict {
        types.iter().try_for_each(|&ty| self.check_rank(ty, rank))
    }

    fn check_synonym(&mut self, ty: Type, args: &[Type], expansion: Type, rank: Rank) -> Verdict {
        if !args.is_empty() && !self.seen_synonyms.insert((ty, rank)) {
            return Ok(());
        }
        let as_argument = Rank::Mono(Restriction::SynonymArgument);
        if !self.has(Extension::LiberalTypeSynonyms) {
            self.check_ranks(args, as_argument)?;
        }
        // An argument is judged as it is written, and again where the expansion puts it:
        //     type Poly result = forall k. k -> result
        //     data T :: Poly (Poly Type)
        if rank == as_argument {
            return Ok(());
        }
        if let Shape::Con(con, _) = expansion.surface()
            && let Some(form) = Unboxed::of(con.name)
        {
            self.check_unboxed(expansion, form)?;
        }
        self.check_rank(expansion, rank)
    }

    fn check_quantified(&mut self, ty: Type, rank: Rank) -> Verdict {
        if let Rank::Mono(restriction) = rank {
            return refuse(FormError::Polytype(ty, restriction));
        }
        let is_kind = matches!(self.site, Site::Kind | Site::BinderKind);
        // A synonym may yet be used as a kind.
        let may_be_kind = is_kind || self.site == Site::Synonym;
        let mut inside = ty;
        while let Shape::Forall(binder, body) = inside.shape() {
            if binder.visibility == Visibility::Required && !may_be_kind {
                if self.has(Extension::RequiredTypeArguments) {
                    return refuse(FormError::RequiredTypeArgument);
                }
                return refuse(FormError::RequiredForall(binder.name));
            }
            inside = body;
        }
        if !inside.has(Flags::QUANTIFIER | Flags::SYNONYM) {
            return Ok(());
        }
        let (_, opened) = self.open(ty);
        let (context, body) = opened.split_context();
        for constraint in context {
            // Lowering has warned of an equality.
            if is_kind && !matches!(constraint.predicate(), Predicate::Equality(..)) {
                return refuse(FormError::ConstraintInKind(constraint));
            }
            self.check_constraint(constraint, ContextSite::Type)?;
        }
        self.check_rank(body, rank)
    }
}
