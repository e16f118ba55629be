//! Gives a function all the parameters that it could take, so that a call builds no closure on the way.
//!
//! ```haskell
//! count n = if n == 0 then \s -> s else \s -> count (n - 1) (s + 1)      -- becomes count n s = ...
//! ```
//!
//! That repeats the work between the two lambdas at every call of a partial application, so the work must be cheap.
//! The exception is the state of the world, since the action that a call gives is seldom performed twice. A constant
//! gets no such exception: there the work is plainly meant to be shared.

use dicta_base::Map;

use super::Globals;
use crate::ir::{Binder, Expr, GlobalId, Role, Supply, Var};
use crate::primitives::Effect;

/// Tells whether anything changed. The new arguments are left for the simplifier to move inwards.
pub(super) fn expand(
    globals: &Globals<'_>,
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

#[derive(Clone, Copy, PartialEq, Eq)]
enum Callee {
    Local(Var),
    Global(GlobalId),
}

/// The parameters that a function still wants.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Wanted {
    count: usize,
    last: Role,
}

impl Wanted {
    const WORLD: Self = Self {
        count: 1,
        last: Role::World,
    };

    fn by(function: &Expr) -> Option<Self> {
        let Expr::Lambda(params, _) = function else {
            return None;
        };
        params.last().map(|last| Self {
            count: params.len(),
            last: last.role,
        })
    }
}

/// What the branches of a body have shown so far.
#[derive(Default)]
struct Survey {
    /// The least that any branch is seen to want. The branches have one type, so the others must be functions too.
    wanted: Option<Wanted>,
    does_work: bool,
    evaluates: bool,
    /// Whether a cast hides a branch's type.
    is_opaque: bool,
    /// The most arguments in a recursive call that was taken to be a partial application.
    recursive_arguments: usize,
}

struct Expander<'a, 'p> {
    globals: &'a Globals<'p>,
    supply: &'a mut Supply,
    locals: Map<Var, Wanted>,
    changed: bool,
}

impl Expander<'_, '_> {
    /// `name` is what the expression is bound to, if it may refer to itself.
    fn expr(&mut self, expr: &mut Expr, name: Option<Callee>) {
        match expr {
            Expr::Lambda(params, body) => {
                self.expr(body, None);
                let survey = self.survey(body, name);
                let Some(wanted) = survey.wanted.filter(|_| !survey.is_opaque) else {
                    return;
                };
                let is_cheap =
                    !survey.does_work && survey.recursive_arguments < params.len() + wanted.count;
                if is_cheap || wanted == Wanted::WORLD {
                    params.extend(self.supply_arguments(body, wanted));
                }
            }
            Expr::Let(binder, value, body) => {
                self.expr(value, None);
                self.note(binder, value);
                self.expr(body, None);
            }
            Expr::LetRec(bindings, body) => {
                bindings
                    .iter()
                    .for_each(|(binder, value)| self.note(binder, value));
                for (binder, value) in bindings {
                    self.expr(value, Some(Callee::Local(binder.var)));
                    self.note(binder, value);
                }
                self.expr(body, None);
            }
            _ => expr.for_each_child_mut(|child| self.expr(child, None)),
        }
    }

    /// Turns a top-level partial application into a function.
    fn constant(&mut self, body: &mut Expr, name: Callee) {
        let survey = self.survey(body, Some(name));
        if let Survey {
            wanted: Some(wanted),
            does_work: false,
            evaluates: false,
            is_opaque: false,
            ..
        } = survey
            && survey.recursive_arguments < wanted.count
        {
            let params = self.supply_arguments(body, wanted);
            *body = Expr::lambda(params, body.take());
        }
    }

    fn note(&mut self, binder: &Binder, value: &Expr) {
        self.locals
            .extend(Wanted::by(value).map(|wanted| (binder.var, wanted)));
    }

    fn supply_arguments(&mut self, body: &mut Expr, wanted: Wanted) -> Vec<Binder> {
        self.changed = true;
        let role = |position| {
            if position == wanted.count && wanted.last == Role::World {
                Role::World
            } else {
                Role::Plain
            }
        };
        let params: Vec<_> = (1..=wanted.count)
            .map(|position| self.supply.binder(role(position)))
            .collect();
        *body = body
            .take()
            .apply(params.iter().map(|param| param.expr()).collect());
        params
    }

    fn survey(&self, body: &Expr, name: Option<Callee>) -> Survey {
        let mut survey = Survey::default();
        self.branch(body, name, &mut survey);
        survey
    }

    /// What the function or partial application still wants, if it is known to be one.
    fn wanted_by(&self, expr: &Expr) -> Option<Wanted> {
        match expr {
            Expr::Var(var) => self.locals.get(var).copied(),
            Expr::Global(id) => Wanted::by(&self.globals.finished(*id)?.body),
            Expr::Apply(function, args) => {
                let Wanted { count, last } = self.wanted_by(function)?;
                (count > args.len()).then(|| Wanted {
                    count: count - args.len(),
                    last,
                })
            }
            _ => Wanted::by(expr),
        }
    }

    fn branch(&self, expr: &Expr, name: Option<Callee>, survey: &mut Survey) {
        match expr {
            Expr::Let(_, value, body) => {
                self.cost(value, name, survey);
                self.branch(body, name, survey);
            }
            Expr::LetRec(bindings, body) => {
                bindings
                    .iter()
                    .for_each(|(_, value)| self.cost(value, name, survey));
                self.branch(body, name, survey);
            }
            Expr::Case(case) => {
                survey.evaluates = true;
                self.cost(&case.scrutinee, name, survey);
                case.arms
                    .iter()
                    .for_each(|arm| self.branch(&arm.body, name, survey));
            }
            Expr::Join(join, body) => [&join.body, body]
                .into_iter()
                .for_each(|part| self.branch(part, name, survey)),
            Expr::Opaque(_) => survey.is_opaque = true,
            _ => {
                self.cost(expr, name, survey);
                if let Some(wanted) = self.wanted_by(expr) {
                    let rank = |wanted: &Wanted| (wanted.count, wanted.last != Role::World);
                    survey.wanted = survey.wanted.into_iter().chain([wanted]).min_by_key(rank);
                }
            }
        }
    }

    /// Notes whether evaluating this again at each call would repeat real work.
    fn cost(&self, expr: &Expr, name: Option<Callee>, survey: &mut Survey) {
        match expr {
            _ if survey.does_work => return,
            Expr::Lambda(..) => return,
            Expr::Primitive(primitive, _) => match primitive.info().effect {
                Effect::Raises => return,
                Effect::Total | Effect::Division => {}
                Effect::Pure | Effect::Action => survey.does_work = true,
            },
            Expr::Apply(function, args) => {
                let callee = match **function {
                    Expr::Var(var) => Some(Callee::Local(var)),
                    Expr::Global(id) => Some(Callee::Global(self.globals.resolve(id))),
                    _ => None,
                };
                if callee.is_some() && callee == name {
                    survey.recursive_arguments = survey.recursive_arguments.max(args.len());
                } else if self.wanted_by(expr).is_none() {
                    survey.does_work = true;
                }
            }
            _ => {}
        }
        expr.for_each_child(|child| self.cost(child, name, survey));
    }
}
