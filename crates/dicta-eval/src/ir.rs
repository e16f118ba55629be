//! The untyped language that the optimiser works on.
//!
//! An action is a function of a dummy argument, the state of the world, that ends by building
//! [`Tag::DONE`] around its result. That constructor is never allocated: it stands for returning
//! without evaluating, and a `case` on it for performing an action. No pass drops, repeats or
//! reorders a `case`, which is what keeps effects in order.

use std::mem;
use std::rc::Rc;
use std::sync::Arc;

use dicta_base::with_stack_room;
use num_bigint::BigInt;

use crate::heap::Tag;
use crate::primitives::{Effect, PrimitiveId};

/// Bound only once within a top-level binding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Var(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct GlobalId(pub(crate) u32);

/// Makes variables that are new to one top-level binding.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Supply(u32);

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
    /// The parameter of a lambda that is seldom applied twice: the state of the world, or that of
    /// a monad transformer.
    OneShot,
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

#[derive(Debug)]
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
    /// A local function, not recursive, that is only called in tail position and needs no closure.
    Join(Box<Join>, Box<Expr>),
    Jump(Var, Vec<Expr>),
    /// A cast. That one branch of a GADT match gives a function says nothing about the others, and
    /// this keeps arity analysis from assuming so.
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

impl Arm {
    /// An arm that binds no fields.
    pub(crate) fn plain(pattern: Pattern, body: Expr) -> Self {
        Self {
            pattern,
            fields: Vec::new(),
            body,
        }
    }
}

/// Defines a visitor of the immediate subexpressions, for shared or for mutable references. A
/// recursion that goes through it has room on the stack.
macro_rules! children {
    ($name:ident, $($reference:tt)+) => {
        pub(crate) fn $name($($reference)+ self, mut visit: impl FnMut($($reference)+ Self)) {
            if self.is_atom() {
                return;
            }
            with_stack_room(|| match self {
                Self::Var(_) | Self::Global(_) | Self::Literal(_) => {}
                Self::Construct(_, args) | Self::Primitive(_, args) | Self::Jump(_, args) => {
                    for arg in args {
                        visit(arg);
                    }
                }
                Self::Apply(function, args) => {
                    visit(function);
                    for arg in args {
                        visit(arg);
                    }
                }
                Self::Lambda(_, body) | Self::Opaque(body) => visit(body),
                Self::Let(_, value, body) => {
                    visit(value);
                    visit(body);
                }
                Self::LetRec(bindings, body) => {
                    for (_, value) in bindings {
                        visit(value);
                    }
                    visit(body);
                }
                Self::Case(case) => {
                    visit($($reference)+ case.scrutinee);
                    for arm in $($reference)+ case.arms {
                        visit($($reference)+ arm.body);
                    }
                }
                Self::Join(join, body) => {
                    visit($($reference)+ join.body);
                    visit(body);
                }
            })
        }
    };
}

impl Expr {
    pub(crate) const UNIT: Self = Self::Construct(Tag::SOLE, Vec::new());

    children!(for_each_child, &);
    children!(for_each_child_mut, &mut);

    pub(crate) fn int(n: i64) -> Self {
        Self::Literal(Literal::Int(n))
    }

    pub(crate) fn nullary(tag: Tag) -> Self {
        Self::Construct(tag, Vec::new())
    }

    pub(crate) fn apply(mut self, args: Vec<Self>) -> Self {
        match &mut self {
            _ if args.is_empty() => self,
            Self::Apply(_, earlier) => {
                earlier.extend(args);
                self
            }
            _ => Self::Apply(Box::new(self), args),
        }
    }

    /// Merges the parameters with those of a lambda in the body.
    pub(crate) fn lambda(params: Vec<Binder>, mut body: Self) -> Self {
        match &mut body {
            _ if params.is_empty() => body,
            Self::Lambda(later, _) => {
                later.splice(..0, params);
                body
            }
            _ => Self::Lambda(params, Box::new(body)),
        }
    }

    /// A lambda's parameters and body, or none and the expression itself.
    pub(crate) fn into_lambda(mut self) -> (Vec<Binder>, Self) {
        match &mut self {
            Self::Lambda(params, body) => (mem::take(params), body.take()),
            _ => (Vec::new(), self),
        }
    }

    /// Like [`Expr::into_lambda`].
    pub(crate) fn as_lambda(&self) -> (&[Binder], &Self) {
        match self {
            Self::Lambda(params, body) => (params, body),
            _ => (&[], self),
        }
    }

    pub(crate) fn is_var(&self, var: Var) -> bool {
        matches!(self, Self::Var(own) if *own == var)
    }

    pub(crate) fn as_global(&self) -> Option<GlobalId> {
        match self {
            Self::Global(id) => Some(*id),
            _ => None,
        }
    }

    pub(crate) fn bind(binder: Binder, value: Self, body: Self) -> Self {
        Self::Let(binder, Box::new(value), Box::new(body))
    }

    pub(crate) fn case(scrutinee: Self, binder: Binder, arms: Vec<Arm>) -> Self {
        debug_assert!(!arms.is_empty());
        Self::Case(Box::new(Case {
            scrutinee,
            binder,
            arms,
        }))
    }

    /// Evaluates `value`, and then `body` with the result in scope.
    pub(crate) fn force(binder: Binder, value: Self, body: Self) -> Self {
        Self::case(value, binder, vec![Arm::plain(Pattern::Any, body)])
    }

    pub(crate) fn take(&mut self) -> Self {
        mem::replace(self, Self::UNIT)
    }

    /// Whether it costs nothing to copy, and needs no allocation.
    pub(crate) fn is_atom(&self) -> bool {
        match self {
            Self::Var(_) | Self::Global(_) | Self::Literal(_) => true,
            Self::Construct(tag, fields) => fields.is_empty() && *tag != Tag::DICTIONARY,
            _ => false,
        }
    }

    /// Whether it is a function that only raises an exception.
    pub(crate) fn is_failing_function(&self) -> bool {
        let Self::Lambda(_, body) = self else {
            return false;
        };
        matches!(**body, Self::Primitive(primitive, _) if primitive.info().effect == Effect::Raises)
    }

    /// Whether binding it lazily makes no thunk.
    pub(crate) fn is_value(&self) -> bool {
        self.is_atom() || matches!(self, Self::Lambda(..) | Self::Construct(..))
    }

    /// For `case x of C _ y _ -> y`, the position of `y`. The collector evaluates such a thunk once
    /// `x` is evaluated, which frees the other fields, so the optimiser does not merge one into a
    /// larger expression.
    pub(crate) fn selected_field(&self) -> Option<u16> {
        let Self::Case(case) = self else { return None };
        let ([arm], Self::Var(_)) = (&case.arms[..], &case.scrutinee) else {
            return None;
        };
        let Self::Var(result) = arm.body else {
            return None;
        };
        let position = arm.fields.iter().position(|field| field.var == result)?;
        Some(position as u16)
    }

    /// Its number of nodes, if that is at most `limit`. That also bounds the time this takes.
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

impl Clone for Expr {
    fn clone(&self) -> Self {
        let copy = || match self {
            Self::Var(var) => Self::Var(*var),
            Self::Global(id) => Self::Global(*id),
            Self::Literal(literal) => Self::Literal(literal.clone()),
            Self::Construct(tag, fields) => Self::Construct(*tag, fields.clone()),
            Self::Primitive(primitive, args) => Self::Primitive(*primitive, args.clone()),
            Self::Apply(function, args) => Self::Apply(function.clone(), args.clone()),
            Self::Lambda(params, body) => Self::Lambda(params.clone(), body.clone()),
            Self::Let(binder, value, body) => Self::Let(*binder, value.clone(), body.clone()),
            Self::LetRec(bindings, body) => Self::LetRec(bindings.clone(), body.clone()),
            Self::Case(case) => Self::Case(case.clone()),
            Self::Join(join, body) => Self::Join(join.clone(), body.clone()),
            Self::Jump(label, args) => Self::Jump(*label, args.clone()),
            Self::Opaque(inner) => Self::Opaque(inner.clone()),
        };
        if self.is_atom() {
            copy()
        } else {
            with_stack_room(copy)
        }
    }
}

/// A list literal of 100,000 elements is nested that deep, and must be dropped with room.
impl Drop for Expr {
    #[inline]
    fn drop(&mut self) {
        self.for_each_child_mut(|child| {
            if !child.is_atom() {
                drop(child.take());
            }
        });
    }
}
