//! What to do at a call: specialise the function, inline it, or compute the primitive now.

use super::continuation::{Continuation, Frame, Pending, arguments, pop_argument};
use super::simplifier::Simplifier;
use super::unfolding::{Unfolding, is_overloaded};
use crate::heap::{Kind, Value};
use crate::ir::{Expr, GlobalId, Literal, Var};
use crate::primitives::{Effect, Form, PrimitiveId};

// Sizes are counts of nodes.
/// A function of this size is inlined wherever it has all its arguments.
const SMALL: usize = 48;
/// What an argument adds to that if it is a constructor or a literal.
const DATA_DISCOUNT: usize = 12;
const FUNCTION_DISCOUNT: usize = 75;
/// Enough for `error` itself.
const LARGEST_FAILURE: usize = 12;

impl Simplifier<'_, '_> {
    pub(super) fn local(&mut self, var: Var, mut continuation: Continuation) -> Expr {
        if let Unfolding::Inlinable(template) = self.output.unfolding(var).clone() {
            let specialises = is_overloaded(&template.value)
                && self.constant_arguments(1, &mut continuation)[0].is_some();
            let is_worth_it = specialises
                || self.is_worth_inlining(&template.value, template.size, &continuation);
            if is_worth_it && template.size <= self.fuel {
                return self.inline(&template.value, template.size, continuation);
            }
        }
        self.rebuild(Expr::Var(var), continuation)
    }

    pub(super) fn global(&mut self, id: GlobalId, mut continuation: Continuation) -> Expr {
        let id = self.globals.table.resolve(id);
        let is_called = arguments(&continuation).next().is_some();
        if is_called && let Some(specialised) = self.specialise(id, &mut continuation) {
            return self.global(specialised, continuation);
        }
        // A function or a constructor that is only passed around can wait. Anything else may turn
        // out to be an alias or a constant.
        let source = self.globals.source(id);
        if is_called || source.is_atom() || !source.is_value() {
            (self.optimise_callee)(self.globals, id);
            if self.globals.table.resolve(id) != id {
                return self.global(id, continuation);
            }
        }
        if let Some(optimised) = self.globals.table.finished(id).cloned() {
            let body = &optimised.body;
            // A string stays where it is, so that it is built only once.
            if body.is_atom() && !matches!(body, Expr::Global(_) | Expr::Literal(Literal::Text(_)))
            {
                return self.rebuild(body.clone(), continuation);
            }
            if let Some(size) = optimised.inline_size
                && !self.globals.table[id].is_loop_breaker
                && self.is_worth_inlining(body, size, &continuation)
                && size <= self.fuel
            {
                return self.inline(body, size, continuation);
            }
        }
        self.rebuild(Expr::Global(id), continuation)
    }

    fn inline(&mut self, function: &Expr, size: usize, continuation: Continuation) -> Expr {
        self.fuel -= size;
        let scope = self.new_scope();
        self.expr(function.clone(), scope, continuation)
    }

    /// Simplifies the first `count` arguments to atoms, and tells which of them are globals.
    fn constant_arguments(
        &mut self,
        count: usize,
        continuation: &mut Continuation,
    ) -> Vec<Option<GlobalId>> {
        let mut atoms = Vec::new();
        while atoms.len() < count
            && let Some(argument) = pop_argument(continuation)
        {
            atoms.push(self.name(argument));
        }
        let mut constants: Vec<_> = atoms.iter().map(Expr::as_global).collect();
        constants.resize(count, None);
        for atom in atoms.into_iter().rev() {
            continuation.push(Frame::Argument(Pending::Atom(atom)));
        }
        constants
    }

    /// Takes the constant dictionaries off the continuation, and gives the function that has them.
    fn specialise(
        &mut self,
        function: GlobalId,
        continuation: &mut Continuation,
    ) -> Option<GlobalId> {
        let count = self.globals.dictionary_params(function);
        let constants = self.constant_arguments(count, continuation);
        let specialised = self.globals.specialise(function, constants.clone())?;
        let top = continuation.len() - 1;
        for index in (0..count).filter(|&index| constants[index].is_some()) {
            continuation.remove(top - index);
        }
        Some(specialised)
    }

    fn is_worth_inlining(&self, function: &Expr, size: usize, continuation: &Continuation) -> bool {
        let Expr::Lambda(params, _) = function else {
            return false;
        };
        // Building a long message would make the caller too large to be inlined in its turn:
        //     index bounds i = if inRange bounds i then offset bounds i else outOfRange bounds i
        if size > LARGEST_FAILURE && function.is_failing_function() {
            return false;
        }
        let mut given = 0;
        let mut discount = 0;
        for argument in arguments(continuation).take(params.len()) {
            given += 1;
            discount += self.discount(argument);
        }
        // A partial application gains only if a function that it is given can be inlined in turn.
        (given == params.len() || discount >= FUNCTION_DISCOUNT) && size <= SMALL + discount
    }

    fn discount(&self, argument: &Pending) -> usize {
        let (Pending::Atom(expr) | Pending::Suspended(expr, _)) = argument;
        match (argument, expr) {
            (_, Expr::Lambda(..)) => FUNCTION_DISCOUNT,
            (_, Expr::Literal(_) | Expr::Construct(..)) => DATA_DISCOUNT,
            (_, Expr::Global(_)) => FUNCTION_DISCOUNT / 2,
            (Pending::Atom(_), Expr::Var(var)) => match self.output.unfolding(*var) {
                Unfolding::Inlinable(_) => FUNCTION_DISCOUNT,
                Unfolding::Constructed(..) => DATA_DISCOUNT,
                Unfolding::Unknown | Unfolding::Evaluated => 0,
            },
            // Often an operator section, an overloaded function or an action.
            (_, Expr::Apply(..)) => DATA_DISCOUNT,
            _ => 0,
        }
    }

    pub(super) fn primitive(
        &mut self,
        primitive: PrimitiveId,
        args: Vec<Expr>,
        continuation: Continuation,
    ) -> Expr {
        // Nothing is left to do with a result that never comes.
        if primitive.info().effect == Effect::Raises {
            return Expr::Primitive(primitive, args);
        }
        // With `OverloadedStrings`, `name == "GET"` would pack the literal at each comparison.
        if let (Effect::Pure, [Expr::Literal(Literal::Text(_))]) =
            (primitive.info().effect, &args[..])
        {
            let constant = self.globals.constant(Expr::Primitive(primitive, args));
            return self.rebuild(Expr::Global(constant), continuation);
        }
        let folded = self.fold(primitive, &args);
        self.rebuild(
            folded.unwrap_or(Expr::Primitive(primitive, args)),
            continuation,
        )
    }

    fn fold(&self, primitive: PrimitiveId, args: &[Expr]) -> Option<Expr> {
        match (primitive.info().form, args) {
            (Form::Int(op, _), [left, right]) => {
                let result = op.apply(small_literal(left)?, small_literal(right)?)?;
                if result.is(Kind::Small) {
                    Some(Expr::int(result.as_small()))
                } else {
                    Some(Expr::nullary(result.tag()))
                }
            }
            // The literals of an overloaded function that has been specialised to `Double`.
            (_, [n]) if primitive == PrimitiveId::INT_TO_DOUBLE => {
                Some(Expr::Literal(Literal::Double(exact_double(n)?)))
            }
            (_, [above, below]) if primitive == PrimitiveId::RATIO_TO_DOUBLE => {
                let below = exact_double(below).filter(|&below| below > 0.0)?;
                Some(Expr::Literal(Literal::Double(exact_double(above)? / below)))
            }
            (Form::TagOf, [Expr::Construct(tag, _)]) => Some(Expr::int(tag.0.into())),
            (Form::TagOf, [Expr::Var(var)]) => match self.output.unfolding(*var) {
                Unfolding::Constructed(tag, _) => Some(Expr::int(tag.0.into())),
                _ => None,
            },
            _ => None,
        }
    }
}

fn small_literal(expr: &Expr) -> Option<i64> {
    match *expr {
        Expr::Literal(Literal::Int(n)) => Value::try_small(n).map(Value::as_small),
        _ => None,
    }
}

fn exact_double(expr: &Expr) -> Option<f64> {
    let n = small_literal(expr)?;
    (n.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS).then_some(n as f64)
}
