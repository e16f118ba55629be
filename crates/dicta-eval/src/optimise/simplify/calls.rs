//! What to do at a call: specialise the function, inline it, or compute the primitive now.

use std::rc::Rc;

use super::output::Fact;
use super::{Context, Frame, Pending, Simplifier, arguments, pop_argument};
use crate::heap::{Kind, Value};
use crate::ir::{Binder, Expr, GlobalId, Literal, Role, Var};
use crate::optimise::occurrence;
use crate::primitives::{Effect, Form, PrimitiveId};

// Sizes are counts of nodes.
/// A function of this size is inlined wherever it has all its arguments.
const SMALL: usize = 24;
/// What each argument that is a constructor or a literal adds to that, and each that is a function.
const DATA_DISCOUNT: usize = 8;
const FUNCTION_DISCOUNT: usize = 50;
pub(crate) const LARGEST_INLINED: usize = 150;
/// Inlining is how a local function with an inferred context is specialised, which is worth much more.
const LARGEST_OVERLOADED: usize = 1000;
/// A join point of this size costs no more than a jump to it.
const TINY: usize = 4;

pub(super) fn fuel_for(expr: &Expr) -> usize {
    5000 + 40 * expr.size_within(usize::MAX).unwrap_or_default()
}

/// A local function or join point of the output, ready to be simplified again.
pub(super) struct Template {
    pub(super) value: Expr,
    size: usize,
}

impl Template {
    fn new(mut value: Expr, size: usize) -> Rc<Self> {
        occurrence::analyse(&mut value);
        Rc::new(Self { value, size })
    }

    pub(super) fn of_function(function: &Expr) -> Option<Rc<Self>> {
        let size = function.size_within(if is_overloaded(function) {
            LARGEST_OVERLOADED
        } else {
            LARGEST_INLINED
        })?;
        Some(Self::new(function.clone(), size))
    }

    pub(super) fn of_join(params: &[Binder], body: &Expr) -> Option<Rc<Self>> {
        let size = body.size_within(TINY)?;
        let value = if params.is_empty() {
            body.clone()
        } else {
            Expr::Lambda(params.to_vec(), Box::new(body.clone()))
        };
        Some(Self::new(value, size))
    }
}

fn is_overloaded(function: &Expr) -> bool {
    matches!(function, Expr::Lambda(params, _) if params[0].role == Role::Dictionary)
}

impl Simplifier<'_, '_> {
    pub(super) fn local(&mut self, var: Var, mut context: Context) -> Expr {
        if let Fact::Inlinable(template) = self.fact(var).clone() {
            let specialises = is_overloaded(&template.value)
                && self.constant_arguments(1, &mut context)[0].is_some();
            if (specialises || self.is_worth_inlining(&template.value, template.size, &context))
                && self.spend(template.size)
            {
                let scope = self.new_scope();
                return self.expr(template.value.clone(), scope, context);
            }
        }
        self.rebuild(Expr::Var(var), context)
    }

    pub(super) fn global(&mut self, id: GlobalId, mut context: Context) -> Expr {
        let id = self.globals.resolve(id);
        let is_called = arguments(&context).next().is_some();
        if is_called && let Some(specialised) = self.specialise(id, &mut context) {
            return self.global(specialised, context);
        }
        // A function or a constructor that is only passed around can wait. Anything else may be an alias or a constant.
        let source = self.globals.source(id);
        if is_called || source.is_atom() || !source.is_value() {
            self.globals.start(id);
            if self.globals.resolve(id) != id {
                return self.global(id, context);
            }
        }
        if let Some(optimised) = self.globals.finished(id).cloned() {
            let body = &optimised.body;
            if body.is_atom() && !matches!(body, Expr::Global(_) | Expr::Literal(Literal::Text(_)))
            {
                return self.rebuild(body.clone(), context);
            }
            if let Some(size) = optimised.inline_size
                && !self.globals.is_recursive(id)
                && self.is_worth_inlining(body, size, &context)
                && self.spend(size)
            {
                let scope = self.new_scope();
                return self.expr(body.clone(), scope, context);
            }
        }
        self.rebuild(Expr::Global(id), context)
    }

    /// Simplifies the first `count` arguments to atoms, and tells which of them are globals.
    fn constant_arguments(&mut self, count: usize, context: &mut Context) -> Vec<Option<GlobalId>> {
        let pending: Vec<_> = std::iter::from_fn(|| pop_argument(context))
            .take(count)
            .collect();
        let atoms: Vec<_> = pending
            .into_iter()
            .map(|argument| self.name(argument))
            .collect();
        let constants = (0..count).map(|index| match atoms.get(index) {
            Some(Expr::Global(id)) => Some(*id),
            _ => None,
        });
        let constants = constants.collect();
        context.extend(
            atoms
                .into_iter()
                .rev()
                .map(|atom| Frame::Argument(Pending::Atom(atom))),
        );
        constants
    }

    /// Takes the constant dictionaries off the context, and gives the function that has them built in.
    fn specialise(&mut self, function: GlobalId, context: &mut Context) -> Option<GlobalId> {
        let count = self.globals.dictionary_params(function);
        let constants = self.constant_arguments(count, context);
        let specialised = self.globals.specialise(function, constants.clone())?;
        let top = context.len() - 1;
        for index in (0..count).filter(|&index| constants[index].is_some()) {
            context.remove(top - index);
        }
        Some(specialised)
    }

    fn is_worth_inlining(&self, function: &Expr, size: usize, context: &Context) -> bool {
        let Expr::Lambda(params, _) = function else {
            return false;
        };
        let given = arguments(context).take(params.len());
        let (count, discount) = given.fold((0, 0), |(count, sum), argument| {
            (count + 1, sum + self.discount(argument))
        });
        // A partial application gains only if a function that it is given can be inlined in turn.
        (count == params.len() || discount >= FUNCTION_DISCOUNT) && size <= SMALL + discount
    }

    fn discount(&self, argument: &Pending) -> usize {
        let (Pending::Atom(expr) | Pending::Suspended(expr, _)) = argument;
        match (argument, expr) {
            (_, Expr::Lambda(..)) => FUNCTION_DISCOUNT,
            (_, Expr::Literal(_) | Expr::Construct(..)) => DATA_DISCOUNT,
            (_, Expr::Global(_)) => FUNCTION_DISCOUNT / 2,
            (Pending::Atom(_), Expr::Var(var)) => match self.fact(*var) {
                Fact::Inlinable(_) => FUNCTION_DISCOUNT,
                Fact::Constructed(..) => DATA_DISCOUNT,
                Fact::Unknown | Fact::Evaluated => 0,
            },
            // Often an operator section, an overloaded function or an action.
            (_, Expr::Apply(..)) => DATA_DISCOUNT,
            _ => 0,
        }
    }

    fn spend(&mut self, size: usize) -> bool {
        self.fuel
            .checked_sub(size)
            .map(|left| self.fuel = left)
            .is_some()
    }

    pub(super) fn primitive(
        &mut self,
        primitive: PrimitiveId,
        args: Vec<Expr>,
        context: Context,
    ) -> Expr {
        let folded = self.fold(primitive, &args);
        let result = folded.unwrap_or(Expr::Primitive(primitive, args));
        if primitive.info().effect == Effect::Raises {
            result
        } else {
            self.rebuild(result, context)
        }
    }

    fn fold(&self, primitive: PrimitiveId, args: &[Expr]) -> Option<Expr> {
        match (primitive.info().form, args) {
            (
                Form::Int(op, _),
                [
                    Expr::Literal(Literal::Int(a)),
                    Expr::Literal(Literal::Int(b)),
                ],
            ) => {
                let result = op.apply(
                    Value::try_small(*a)?.as_small(),
                    Value::try_small(*b)?.as_small(),
                )?;
                let is_number = result.is(Kind::Small);
                Some(if is_number {
                    Expr::int(result.as_small())
                } else {
                    Expr::Construct(result.tag(), Vec::new())
                })
            }
            (Form::TagOf, [Expr::Construct(tag, _)]) => Some(Expr::int(tag.0.into())),
            (Form::TagOf, [Expr::Var(var)]) => match self.fact(*var) {
                Fact::Constructed(tag, _) => Some(Expr::int(tag.0.into())),
                _ => None,
            },
            _ => None,
        }
    }
}
