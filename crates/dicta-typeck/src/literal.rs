//! Literals, as expressions and as patterns.

use dicta_base::{Name, known, sym};
use dicta_hir::Literal;
use dicta_solver::{Cause, Origin};
use dicta_source::{Extension, Loc};
use dicta_types::{Flags, Type};
use num_bigint::BigInt;

use crate::application::Operand;
use crate::checker::{Checker, Typed};
use crate::typed::{Arg, Expr, ExprId, Pat, PatId};

/// Whether a literal pattern is written with a minus sign.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

/// How a literal gets its type.
enum Typing {
    Fixed(Type),
    /// Any instance of this class.
    Overloaded(Name),
}

impl Checker<'_> {
    fn typing(&self, literal: &Literal, expected: Option<Type>) -> Typing {
        let known = known();
        let expected = expected.map(|ty| self.solver.resolve(ty));
        let one_of = |primitives: &[Name], class| match expected {
            Some(ty)
                if ty
                    .head_name()
                    .is_some_and(|name| primitives.contains(&name)) =>
            {
                Typing::Fixed(ty)
            }
            _ => Typing::Overloaded(class),
        };
        match literal {
            Literal::Integer(_) => one_of(
                &[
                    known.int,
                    known.integer,
                    known.word,
                    known.double,
                    known.float,
                ],
                known.num,
            ),
            Literal::Fraction(_) => one_of(&[known.double, known.float], known.fractional),
            Literal::Char(_) => Typing::Fixed(Type::char()),
            Literal::String(_) if self.has(Extension::OverloadedStrings) && !self.is_derived => {
                Typing::Overloaded(known.is_string)
            }
            Literal::String(_) => Typing::Fixed(Type::string()),
        }
    }

    pub(crate) fn literal(&mut self, literal: &Literal, expected: Option<Type>, loc: Loc) -> Typed {
        let (ty, dictionary) = match self.typing(literal, expected) {
            Typing::Fixed(ty) => (ty, None),
            Typing::Overloaded(class) => {
                let ty = expected
                    .filter(|ty| !ty.has(Flags::QUANTIFIER))
                    .unwrap_or_else(|| self.fresh_type());
                (
                    ty,
                    Some(self.want_class(class, ty, Origin::new(loc, Cause::Literal))),
                )
            }
        };
        let expr = self.alloc(Expr::Lit {
            literal: literal.clone(),
            ty,
            dictionary,
        });
        self.fit((expr, ty), expected, Origin::new(loc, Cause::Expression))
    }

    pub(crate) fn literal_pattern(
        &mut self,
        literal: &Literal,
        sign: Sign,
        expected: Type,
        loc: Loc,
    ) -> PatId {
        let negative = sign == Sign::Minus;
        if let Typing::Fixed(ty) = self.typing(literal, Some(expected)) {
            let unified = self
                .solver
                .unify(ty, expected, Origin::new(loc, Cause::Pattern));
            let pattern = self.alloc_pat(Pat::Lit {
                literal: literal.clone(),
                negative,
                ty,
                test: None,
            });
            return self.cast_pattern_if(unified, ty, pattern);
        }
        let origin = Origin::new(loc, Cause::Literal);
        let mut value = self.literal(literal, Some(expected), loc);
        if negative {
            value = self.call_known(
                known().negate,
                [Operand::Checked(value)],
                Some(expected),
                origin,
            );
        }
        let test =
            self.with_right_operand((known().eq, known().equals), value, Type::bool(), origin);
        self.alloc_pat(Pat::Lit {
            literal: literal.clone(),
            negative,
            ty: expected,
            test: Some(test),
        })
    }

    /// `n + k` matches a number that is at least `k`, and gives `variable` the difference.
    pub(crate) fn n_plus_k(&mut self, variable: PatId, k: &BigInt, ty: Type, loc: Loc) -> PatId {
        let (known, origin) = (known(), Origin::new(loc, Cause::Pattern));
        self.want_class(known.integral, ty, origin);
        let k = self.literal(&Literal::Integer(k.clone()), Some(ty), loc);
        let at_least =
            self.with_right_operand((known.ord, known.at_least), k, Type::bool(), origin);
        let difference = self.with_right_operand((known.num, known.minus), k, ty, origin);
        let holds = self.alloc_pat(Pat::Con {
            con: known.true_value,
            types: Default::default(),
            scope: None,
            fields: Vec::new(),
        });
        let guard = self.alloc_pat(Pat::View {
            function: at_least,
            ty: Type::bool(),
            pattern: holds,
        });
        let binding = self.alloc_pat(Pat::View {
            function: difference,
            ty,
            pattern: variable,
        });
        self.alloc_pat(Pat::Both(guard, binding))
    }

    /// `\x -> x ⊕ operand`, for a binary method of a class.
    fn with_right_operand(
        &mut self,
        (class, method): (Name, Name),
        (operand, ty): Typed,
        result: Type,
        origin: Origin,
    ) -> ExprId {
        let dictionary = self.want_class(class, ty, origin);
        let parameter = self.new_local(sym!("x"), ty);
        let left = self.local(parameter);
        let args = vec![
            Arg::Type(ty),
            Arg::Evidence(dictionary),
            Arg::Value(left),
            Arg::Value(operand),
        ];
        let body = self.apply_global(method, args);
        self.lambda(&[parameter], body, result, origin.loc)
    }
}
