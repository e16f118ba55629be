//! Gives a function all the parameters that it could take, so that a call builds no closure.
//!
//! ```haskell
//! count n = if n == 0 then \s -> s else \s -> count (n - 1) (s + 1)   -- becomes count n s = ...
//! ```
//!
//! That repeats the work between the two lambdas at every call of a partial application, so the
//! work must be cheap. The exception is a one-shot parameter, such as the state of the world, since
//! the action that a call gives is seldom performed twice. A constant gets no such exception: its
//! work is meant to be shared.

use dicta_base::{Map, with_stack_room};

use super::table::{Callee, GlobalTable};
use crate::ir::{Binder, Expr, GlobalId, Role, Supply, Var};
use crate::primitives::Effect;

/// Tells whether anything changed. The new arguments are left for the simplifier to move inwards.
pub(super) fn expand(
    globals: &GlobalTable,
    id: GlobalId,
    body: &mut Expr,
    supply: &mut Supply,
) -> bool {
    let mut expander = Expander {
        globals,
        supply,
        locals: Map::default(),
        changed: false,
    };
    if matches!(body, Expr::Apply(..) | Expr::Let(..)) {
        expander.constant(body, Callee::Global(id));
    }
    expander.expr(body, Some(Callee::Global(id)));
    expander.changed
}

/// The parameters that a function still lacks.
#[derive(Clone, Copy)]
struct Shortfall {
    count: usize,
    /// A bit for each that is one-shot, from the first.
    one_shot: u64,
}

impl Shortfall {
    fn of_lambda(function: &Expr) -> Option<Self> {
        let Expr::Lambda(params, _) = function else {
            return None;
        };
        let mut one_shot = 0;
        for param in params.iter().rev() {
            one_shot = one_shot << 1 | u64::from(param.role == Role::OneShot);
        }
        Some(Self {
            count: params.len(),
            one_shot,
        })
    }

    fn after(self, arguments: usize) -> Option<Self> {
        (self.count > arguments).then(|| Self {
            count: self.count - arguments,
            one_shot: self.one_shot.unbounded_shr(arguments as u32),
        })
    }

    /// Of two branches. They have one type, so a parameter that is one-shot in either is in both.
    fn or_else(self, other: Self) -> Self {
        Self {
            count: self.count.min(other.count),
            one_shot: self.one_shot | other.one_shot,
        }
    }

    /// How many can be added whatever the work before them.
    fn leading_one_shots(self) -> usize {
        self.one_shot.trailing_ones() as usize
    }
}

/// What the branches of a body have shown so far.
#[derive(Default)]
struct Survey {
    /// The least that any branch is seen to lack. The others have its type, so are functions too.
    shortfall: Option<Shortfall>,
    does_work: bool,
    evaluates: bool,
    /// Whether a cast hides a branch's type.
    is_opaque: bool,
    /// The most arguments in a recursive call that was taken to be a partial application.
    recursive_arguments: usize,
}

struct Expander<'a> {
    globals: &'a GlobalTable,
    supply: &'a mut Supply,
    locals: Map<Var, Shortfall>,
    changed: bool,
}

impl Expander<'_> {
    /// `name` is what the expression is bound to, if it may refer to itself.
    fn expr(&mut self, expr: &mut Expr, name: Option<Callee>) {
        with_stack_room(|| self.expr_with_room(expr, name));
    }

    fn expr_with_room(&mut self, expr: &mut Expr, name: Option<Callee>) {
        match expr {
            Expr::Lambda(params, body) => {
                self.expr(body, None);
                let survey = self.survey(body, name);
                let Some(shortfall) = survey.shortfall.filter(|_| !survey.is_opaque) else {
                    return;
                };
                let is_cheap = !survey.does_work
                    && survey.recursive_arguments < params.len() + shortfall.count;
                let cheap = if is_cheap { shortfall.count } else { 0 };
                let count = cheap.max(shortfall.leading_one_shots());
                if count > 0 {
                    params.extend(self.supply_arguments(body, Shortfall { count, ..shortfall }));
                }
            }
            Expr::Let(binder, value, body) => {
                self.expr(value, None);
                self.note(binder, value);
                self.expr(body, None);
            }
            Expr::LetRec(bindings, body) => {
                for (binder, value) in bindings.iter() {
                    self.note(binder, value);
                }
                for (binder, value) in bindings {
                    self.expr(value, Some(Callee::Local(binder.var)));
                    self.note(binder, value);
                }
                self.expr(body, None);
            }
            _ => expr.for_each_child_mut(|child| self.expr(child, None)),
        }
    }

    /// Turns a top-level partial application, like `total = foldr (+) 0`, into a function.
    fn constant(&mut self, body: &mut Expr, name: Callee) {
        let survey = self.survey(body, Some(name));
        let is_free = !survey.does_work && !survey.evaluates && !survey.is_opaque;
        if let Some(shortfall) = survey.shortfall
            && is_free
            && survey.recursive_arguments < shortfall.count
        {
            let params = self.supply_arguments(body, shortfall);
            *body = Expr::lambda(params, body.take());
        }
    }

    fn note(&mut self, binder: &Binder, value: &Expr) {
        if let Some(shortfall) = Shortfall::of_lambda(value) {
            self.locals.insert(binder.var, shortfall);
        }
    }

    fn supply_arguments(&mut self, body: &mut Expr, shortfall: Shortfall) -> Vec<Binder> {
        self.changed = true;
        let mut params = Vec::new();
        for position in 0..shortfall.count {
            let role = match shortfall.one_shot.unbounded_shr(position as u32) & 1 {
                0 => Role::Plain,
                _ => Role::OneShot,
            };
            params.push(self.supply.binder(role));
        }
        let args = params.iter().map(|param| param.expr()).collect();
        *body = body.take().apply(args);
        params
    }

    fn survey(&self, body: &Expr, name: Option<Callee>) -> Survey {
        let mut survey = Survey::default();
        self.branch(body, name, &mut survey);
        survey
    }

    /// What the function or partial application still lacks, if it is known to be one.
    fn shortfall_of(&self, expr: &Expr) -> Option<Shortfall> {
        match expr {
            Expr::Var(var) => self.locals.get(var).copied(),
            Expr::Global(id) => Shortfall::of_lambda(&self.globals.finished(*id)?.body),
            Expr::Apply(function, args) => self.shortfall_of(function)?.after(args.len()),
            _ => Shortfall::of_lambda(expr),
        }
    }

    fn branch(&self, expr: &Expr, name: Option<Callee>, survey: &mut Survey) {
        with_stack_room(|| self.branch_with_room(expr, name, survey));
    }

    fn branch_with_room(&self, expr: &Expr, name: Option<Callee>, survey: &mut Survey) {
        match expr {
            Expr::Let(_, value, body) => {
                self.cost(value, name, survey);
                self.branch(body, name, survey);
            }
            Expr::LetRec(bindings, body) => {
                for (_, value) in bindings {
                    self.cost(value, name, survey);
                }
                self.branch(body, name, survey);
            }
            Expr::Case(case) => {
                survey.evaluates = true;
                self.cost(&case.scrutinee, name, survey);
                for arm in &case.arms {
                    self.branch(&arm.body, name, survey);
                }
            }
            Expr::Join(join, body) => {
                self.branch(&join.body, name, survey);
                self.branch(body, name, survey);
            }
            Expr::Opaque(_) => survey.is_opaque = true,
            _ => {
                self.cost(expr, name, survey);
                if let Some(shortfall) = self.shortfall_of(expr) {
                    let earlier = survey.shortfall.unwrap_or(shortfall);
                    survey.shortfall = Some(earlier.or_else(shortfall));
                }
            }
        }
    }

    fn only_fails(&self, function: &Expr) -> bool {
        let optimised = function
            .as_global()
            .and_then(|id| self.globals.finished(id));
        optimised.is_some_and(|optimised| optimised.body.is_failing_function())
    }

    /// Notes whether evaluating this again at each call would repeat real work.
    fn cost(&self, expr: &Expr, name: Option<Callee>, survey: &mut Survey) {
        match expr {
            _ if survey.does_work => return,
            Expr::Lambda(..) => return,
            Expr::Apply(function, _) if self.only_fails(function) => return,
            Expr::Primitive(primitive, _) => match primitive.info().effect {
                Effect::Raises => return,
                Effect::Total | Effect::Division => {}
                Effect::Pure | Effect::Action => survey.does_work = true,
            },
            Expr::Apply(function, args) => {
                let callee = self.globals.callee(function);
                if callee.is_some() && callee == name {
                    survey.recursive_arguments = survey.recursive_arguments.max(args.len());
                } else if self.shortfall_of(expr).is_none() {
                    survey.does_work = true;
                }
            }
            _ => {}
        }
        expr.for_each_child(|child| self.cost(child, name, survey));
    }
}
