//! Literals, as expressions and as patterns.

use dicta_base::{Name, known, sym};
use dicta_hir::Literal;
use dicta_solver::{Cause, Origin};
use dicta_source::{Extension, Loc};
use dicta_types::{Flags, Type, Types};
use num_bigint::BigInt;

use crate::build::Typed;
use crate::checker::Checker;
use crate::operand::Operand;
use crate::typed::{Arg, Expr, ExprId, Pat, PatId, Sign};

/// How a literal gets its type.
enum Typing {
    Fixed(Type),
    /// Any instance of this class.
    Overloaded(Name),
}

/// A binary method, such as the `==` of `Eq`.
struct Operator {
    class: Name,
    method: Name,
    result: Type,
}

impl Checker<'_> {
    fn typing(&self, literal: &Literal, expected: Option<Type>) -> Typing {
        let known = known();
        // Most numbers stand where their type is known, and then no constraint is needed.
        let one_of = |primitives: &[Name], class| {
            if let Some(ty) = expected.map(|ty| self.solver.resolve(ty))
                && let Some(name) = ty.head_name()
                && primitives.contains(&name)
            {
                return Typing::Fixed(ty);
            }
            Typing::Overloaded(class)
        };
        let numbers = [
            known.double,
            known.float,
            known.int,
            known.integer,
            known.word,
        ];
        match literal {
            Literal::Integer(_) => one_of(&numbers, known.num),
            Literal::Fraction(_) => one_of(&[known.double, known.float], known.fractional),
            Literal::Unboxed(ty, _) => Typing::Fixed(Type::unboxed(*ty)),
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
                let ty = match expected {
                    Some(ty) if !ty.has(Flags::QUANTIFIER) => ty,
                    _ => self.fresh_type(),
                };
                let origin = Origin::new(loc, Cause::Literal);
                (ty, Some(self.want_class(class, ty, origin)))
            }
        };
        let literal = Expr::Lit {
            literal: literal.clone(),
            ty,
            dictionary,
        };
        let literal = self.out.typed(literal, ty);
        self.fit(literal, expected, Origin::new(loc, Cause::Expression))
    }

    pub(crate) fn literal_pattern(
        &mut self,
        literal: &Literal,
        sign: Sign,
        expected: Type,
        loc: Loc,
    ) -> PatId {
        let pattern = |ty, test| Pat::Lit {
            literal: literal.clone(),
            sign,
            ty,
            test,
        };
        if let Typing::Fixed(ty) = self.typing(literal, Some(expected)) {
            let origin = Origin::new(loc, Cause::Pattern);
            let unified = self.solver.unify(ty, expected, origin);
            let pattern = self.out.pat(pattern(ty, None));
            return self.out.cast_pattern_if(unified, ty, pattern);
        }

        // At any other type, the pattern `-1` is the test `\x -> x == negate (fromInteger 1)`.
        let origin = Origin::new(loc, Cause::Literal);
        let mut value = self.literal(literal, Some(expected), loc);
        if sign == Sign::Minus {
            let operands = [Operand::Checked(value)];
            value = self.call_known(known().negate, operands, Some(expected), origin);
        }
        let equals = Operator {
            class: known().eq,
            method: known().equals,
            result: Type::bool(),
        };
        let test = self.right_section(equals, value, origin);
        self.out.pat(pattern(expected, Some(test)))
    }

    /// `n + k` matches a number that is at least `k`, and gives `variable` the difference.
    pub(crate) fn n_plus_k(&mut self, variable: PatId, k: &BigInt, ty: Type, loc: Loc) -> PatId {
        let origin = Origin::new(loc, Cause::Pattern);
        self.want_class(known().integral, ty, origin);
        let k = self.literal(&Literal::Integer(k.clone()), Some(ty), loc);

        let at_least = Operator {
            class: known().ord,
            method: known().at_least,
            result: Type::bool(),
        };
        let guard = Pat::View {
            function: self.right_section(at_least, k, origin),
            ty: Type::bool(),
            pattern: self.out.pat(Pat::Con {
                con: known().true_value,
                types: Types::new(),
                matcher: None,
                scope: None,
                fields: Vec::new(),
            }),
        };
        let minus = Operator {
            class: known().num,
            method: known().minus,
            result: ty,
        };
        let difference = Pat::View {
            function: self.right_section(minus, k, origin),
            ty,
            pattern: variable,
        };
        let both = Pat::Both(self.out.pat(guard), self.out.pat(difference));
        self.out.pat(both)
    }

    /// `\x -> x ⊕ operand`.
    fn right_section(&mut self, operator: Operator, operand: Typed, origin: Origin) -> ExprId {
        let dictionary = self.want_class(operator.class, operand.ty, origin);
        let parameter = self.out.new_local(sym!("x"), operand.ty);
        let args = vec![
            Arg::Type(operand.ty),
            Arg::Evidence(dictionary),
            Arg::Value(self.out.local(parameter).expr),
            Arg::Value(operand.expr),
        ];
        let body = Typed {
            expr: self.out.apply_global(operator.method, args),
            ty: operator.result,
        };
        self.out.lambda(&[parameter], body, origin.loc)
    }
}
