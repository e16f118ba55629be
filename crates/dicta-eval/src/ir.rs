//! The untyped language that the optimiser works on.
//!
//! An action is a function of a dummy argument, the state of the world, that ends by building [`Tag::DONE`] around its
//! result. That constructor is never allocated: it stands for returning without evaluating, and a `case` on it for
//! performing an action. No pass drops, repeats or reorders a `case`, which is what keeps effects in order.

use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::primitives::PrimitiveId;

/// Bound only once within a top-level binding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Var(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct GlobalId(pub(crate) u32);

/// A constructor's position in its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tag(pub(crate) u16);

impl Tag {
    pub(crate) const FALSE: Self = Self(0);
    pub(crate) const TRUE: Self = Self(1);
    pub(crate) const LESS: Self = Self(0);
    pub(crate) const GREATER: Self = Self(2);
    pub(crate) const NIL: Self = Self(0);
    pub(crate) const CONS: Self = Self(1);
    /// How many tags a type's constructors may use.
    pub(crate) const COUNT: u16 = u16::MAX - 1;
    pub(crate) const DICTIONARY: Self = Self(Self::COUNT);
    pub(crate) const DONE: Self = Self(Self::COUNT + 1);
}

/// Makes variables that are new to one top-level binding.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Supply(pub(crate) u32);

impl Supply {
    pub(crate) fn binder(&mut self, role: Role) -> Binder {
        self.0 += 1;
        Binder {
            var: Var(self.0 - 1),
            role,
            uses: Uses::Many,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Binder {
    pub(crate) var: Var,
    pub(crate) role: Role,
    /// As the last occurrence analysis found it.
    pub(crate) uses: Uses,
}

impl Binder {
    pub(crate) fn expr(self) -> Expr {
        Expr::Var(self.var)
    }

    pub(crate) fn is_used(self) -> bool {
        self.uses != Uses::Never
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Plain,
    /// Never bound to a thunk: a strict field, or the result of a `case`.
    Evaluated,
    Dictionary,
    World,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Uses {
    Never,
    Once,
    /// Written once, but under a lambda that may run many times.
    OnceInLambda,
    /// Only in saturated tail calls, so it can become a join point.
    TailCalls,
    Many,
}

#[derive(Clone, Debug)]
pub(crate) enum Literal {
    /// An `Int`, a `Word`'s bits, a `Char` or a short `Integer`.
    Int(i64),
    Big(Rc<BigInt>),
    Double(f64),
    /// Never empty.
    Text(Arc<[u32]>),
}

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Var(Var),
    Global(GlobalId),
    Literal(Literal),
    /// Saturated, and lazy in every field.
    Construct(Tag, Vec<Expr>),
    /// Saturated.
    Primitive(PrimitiveId, Vec<Expr>),
    Apply(Box<Expr>, Vec<Expr>),
    Lambda(Vec<Binder>, Box<Expr>),
    Let(Binder, Box<Expr>, Box<Expr>),
    LetRec(Vec<(Binder, Expr)>, Box<Expr>),
    Case(Box<Case>),
    /// A local function, not recursive, that is only called in tail position and so needs no closure.
    Join(Box<Join>, Box<Expr>),
    Jump(Var, Vec<Expr>),
    /// A cast. That one branch of a GADT match gives a function says nothing about the others, and this keeps arity
    /// analysis from assuming so.
    Opaque(Box<Expr>),
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) scrutinee: Expr,
    pub(crate) binder: Binder,
    /// The last is taken if no other matches.
    pub(crate) arms: Vec<Arm>,
}

#[derive(Clone, Debug)]
pub(crate) struct Arm {
    pub(crate) pattern: Pattern,
    /// May stop short of the constructor's last field.
    pub(crate) fields: Vec<Binder>,
    pub(crate) body: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pattern {
    Tag(Tag),
    Int(i64),
    Any,
}

#[derive(Clone, Debug)]
pub(crate) struct Join {
    pub(crate) label: Binder,
    pub(crate) params: Vec<Binder>,
    pub(crate) body: Expr,
}

/// Defines a visitor of the immediate subexpressions, for shared or for mutable references.
macro_rules! children {
    ($name:ident, $iter:ident, $($reference:tt)+) => {
        pub(crate) fn $name($($reference)+ self, mut visit: impl FnMut($($reference)+ Self)) {
            match self {
                Self::Var(_) | Self::Global(_) | Self::Literal(_) => {}
                Self::Construct(_, args) | Self::Primitive(_, args) | Self::Jump(_, args) => args.$iter().for_each(visit),
                Self::Apply(function, args) => {
                    visit(function);
                    args.$iter().for_each(visit);
                }
                Self::Lambda(_, body) | Self::Opaque(body) => visit(body),
                Self::Let(_, value, body) => {
                    visit(value);
                    visit(body);
                }
                Self::LetRec(bindings, body) => {
                    bindings.$iter().for_each(|(_, value)| visit(value));
                    visit(body);
                }
                Self::Case(case) => {
                    visit($($reference)+ case.scrutinee);
                    case.arms.$iter().for_each(|arm| visit($($reference)+ arm.body));
                }
                Self::Join(join, body) => {
                    visit($($reference)+ join.body);
                    visit(body);
                }
            }
        }
    };
}

impl Expr {
    pub(crate) const UNIT: Self = Self::Construct(Tag(0), Vec::new());

    children!(for_each_child, iter, &);
    children!(for_each_child_mut, iter_mut, &mut);

    pub(crate) fn int(n: i64) -> Self {
        Self::Literal(Literal::Int(n))
    }

    pub(crate) fn apply(self, args: Vec<Self>) -> Self {
        match self {
            _ if args.is_empty() => self,
            Self::Apply(function, mut earlier) => {
                earlier.extend(args);
                Self::Apply(function, earlier)
            }
            _ => Self::Apply(Box::new(self), args),
        }
    }

    pub(crate) fn lambda(mut params: Vec<Binder>, body: Self) -> Self {
        match body {
            _ if params.is_empty() => body,
            Self::Lambda(more, body) => {
                params.extend(more);
                Self::Lambda(params, body)
            }
            _ => Self::Lambda(params, Box::new(body)),
        }
    }

    pub(crate) fn bind(binder: Binder, value: Self, body: Self) -> Self {
        Self::Let(binder, Box::new(value), Box::new(body))
    }

    pub(crate) fn case(scrutinee: Self, binder: Binder, arms: Vec<Arm>) -> Self {
        Self::Case(Box::new(Case {
            scrutinee,
            binder,
            arms,
        }))
    }

    /// Evaluates `value`, and then `body` with the result in scope.
    pub(crate) fn force(binder: Binder, value: Self, body: Self) -> Self {
        Self::case(
            value,
            binder,
            vec![Arm {
                pattern: Pattern::Any,
                fields: Vec::new(),
                body,
            }],
        )
    }

    pub(crate) fn take(&mut self) -> Self {
        std::mem::replace(self, Self::UNIT)
    }

    /// Whether it costs nothing to copy, and needs no allocation.
    pub(crate) fn is_atom(&self) -> bool {
        match self {
            Self::Var(_) | Self::Global(_) | Self::Literal(_) => true,
            Self::Construct(tag, fields) => fields.is_empty() && *tag != Tag::DICTIONARY,
            _ => false,
        }
    }

    /// Whether binding it lazily makes no thunk.
    pub(crate) fn is_value(&self) -> bool {
        self.is_atom() || matches!(self, Self::Lambda(..) | Self::Construct(..))
    }

    /// For `case x of C _ y _ -> y`, the position of `y`. The collector evaluates such a thunk once `x` is evaluated,
    /// which frees the other fields, so the optimiser does not merge one into a larger expression.
    pub(crate) fn selected_field(&self) -> Option<u16> {
        let Self::Case(case) = self else { return None };
        let ([arm], Self::Var(_)) = (&case.arms[..], &case.scrutinee) else {
            return None;
        };
        let Self::Var(result) = arm.body else {
            return None;
        };
        arm.fields
            .iter()
            .position(|field| field.var == result)
            .map(|position| position as u16)
    }

    /// Its number of nodes, if that is at most `limit`. The time this takes is bounded by `limit` too.
    pub(crate) fn size_within(&self, limit: usize) -> Option<usize> {
        fn count(expr: &Expr, size: &mut usize, limit: usize) {
            *size += 1;
            if *size <= limit {
                expr.for_each_child(|child| count(child, size, limit));
            }
        }
        let mut size = 0;
        count(self, &mut size, limit);
        (size <= limit).then_some(size)
    }

    /// Calls `visit` on this and on everything in it.
    pub(crate) fn walk(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        self.for_each_child(|child| child.walk(visit));
    }
}
