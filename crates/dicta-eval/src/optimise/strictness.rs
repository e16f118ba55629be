//! Finds the bindings and arguments that are sure to be evaluated, and evaluates them at once
//! instead of making thunks.
//!
//! Nothing is moved ahead of an action, nor ahead of a test that may end in `error`, so a program's
//! effects and its own error messages are those of lazy evaluation.

use dicta_base::{Map, with_stack_room};

use super::table::{Callee, GlobalTable, StrictParams};
use crate::heap::Tag;
use crate::ir::{Binder, Case, Expr, GlobalId, Pattern, Role, Supply, Var};
use crate::primitives::PrimitiveId;

/// Rewrites a global's body, and gives what its callers may assume.
pub(super) fn evaluate_early(
    globals: &GlobalTable,
    id: GlobalId,
    body: &mut Expr,
    supply: &mut Supply,
) -> StrictParams {
    let mut analyser = Analyser {
        globals,
        supply,
        signatures: Map::default(),
        mode: Mode::Rewrite,
    };
    let callee = Callee::Global(id);
    if globals[id].is_loop_breaker {
        analyser.solve(&mut [(callee, body)]);
    }
    analyser
        .function(body)
        .map_or_else(StrictParams::default, |signature| signature.strict)
}

/// The variables that evaluating an expression is sure to evaluate, in order. `None`, for a
/// failed match or an endless loop, stands for all of them.
#[derive(Clone, PartialEq, Eq)]
struct Demand(Option<Vec<Var>>);

impl Demand {
    const NOTHING: Self = Self(Some(Vec::new()));
    const EVERYTHING: Self = Self(None);

    fn and_also(self, other: Self) -> Self {
        let (Some(mut vars), Some(more)) = (self.0, other.0) else {
            return Self::EVERYTHING;
        };
        if !more.is_empty() {
            vars.extend(more);
            vars.sort();
            vars.dedup();
        }
        Self(Some(vars))
    }

    fn or_else(self, other: Self) -> Self {
        match (self.0, other.0) {
            (Some(mut vars), Some(others)) => {
                vars.retain(|var| others.binary_search(var).is_ok());
                Self(Some(vars))
            }
            (one, other) => Self(one.or(other)),
        }
    }

    /// Takes out a variable that goes out of scope, and tells whether it was named.
    fn remove(&mut self, binder: &Binder) -> bool {
        let Some(vars) = &mut self.0 else {
            return false;
        };
        let Ok(index) = vars.binary_search(&binder.var) else {
            return false;
        };
        vars.remove(index);
        true
    }
}

#[derive(Clone, PartialEq, Eq)]
struct Signature {
    arity: usize,
    strict: StrictParams,
    /// What a saturated call demands of the function's free variables.
    free: Demand,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// The signatures are only guesses so far, so nothing may be changed.
    Guess,
    Rewrite,
}

/// A recursive group that has not settled after this many rounds is taken to be lazy.
const MOST_GUESSES: usize = 6;

struct Analyser<'a> {
    globals: &'a GlobalTable,
    supply: &'a mut Supply,
    signatures: Map<Callee, Signature>,
    mode: Mode,
}

impl Analyser<'_> {
    /// Analyses a value that may never be needed, and gives its signature if it is a function.
    fn function(&mut self, value: &mut Expr) -> Option<Signature> {
        if let Expr::Lambda(params, body) = value {
            return Some(self.signature(params, body));
        }
        self.lazy(value);
        None
    }

    fn signature(&mut self, params: &[Binder], body: &mut Expr) -> Signature {
        let mut free = self.demand(body);
        let mut strict = StrictParams::default();
        for (position, param) in params.iter().enumerate() {
            if free.remove(param) {
                strict.insert(position);
            }
        }
        Signature {
            arity: params.len(),
            strict,
            free,
        }
    }

    fn lazy(&mut self, expr: &mut Expr) {
        if self.mode == Mode::Rewrite && !expr.is_atom() {
            self.demand(expr);
        }
    }

    /// Finds the signatures of recursive functions, from the guess that they demand everything.
    fn solve(&mut self, group: &mut [(Callee, &mut Expr)]) {
        for (callee, value) in group.iter() {
            if let Expr::Lambda(params, _) = value {
                let guess = Signature {
                    arity: params.len(),
                    strict: StrictParams::ALL,
                    free: Demand::EVERYTHING,
                };
                self.signatures.insert(*callee, guess);
            }
        }
        self.mode = Mode::Guess;
        let is_settled = (0..MOST_GUESSES).any(|_| self.guess_again(group));
        self.mode = Mode::Rewrite;
        if !is_settled {
            for (callee, _) in group {
                self.signatures.remove(callee);
            }
        }
    }

    /// Tells whether every signature has stayed as it was.
    fn guess_again(&mut self, group: &mut [(Callee, &mut Expr)]) -> bool {
        let mut is_unchanged = true;
        for (callee, value) in group {
            if let Some(signature) = self.function(value) {
                let before = self.signatures.insert(*callee, signature.clone());
                is_unchanged &= before == Some(signature);
            }
        }
        is_unchanged
    }

    fn demand(&mut self, expr: &mut Expr) -> Demand {
        with_stack_room(|| self.demand_with_room(expr))
    }

    fn demand_with_room(&mut self, expr: &mut Expr) -> Demand {
        match expr {
            Expr::Var(var) => Demand(Some(vec![*var])),
            Expr::Primitive(PrimitiveId::FAIL, _) => Demand::EVERYTHING,
            Expr::Primitive(primitive, args) => {
                let (strict, lazy) = args.split_at_mut(primitive.info().strict);
                for arg in lazy {
                    self.lazy(arg);
                }
                let mut demand = Demand::NOTHING;
                for arg in strict {
                    demand = demand.and_also(self.demand(arg));
                }
                demand
            }
            Expr::Apply(..) | Expr::Jump(..) => self.call(expr),
            Expr::Opaque(inner) => self.demand(inner),
            Expr::Let(..) => self.binding(expr),
            Expr::LetRec(bindings, body) => self.group(bindings, body),
            Expr::Join(join, body) => {
                let signature = self.signature(&join.params, &mut join.body);
                self.signatures
                    .insert(Callee::Local(join.label.var), signature);
                self.demand(body)
            }
            Expr::Case(case) => self.case(case),
            Expr::Global(_) | Expr::Literal(_) | Expr::Construct(..) | Expr::Lambda(..) => {
                expr.for_each_child_mut(|child| self.lazy(child));
                Demand::NOTHING
            }
        }
    }

    fn group(&mut self, bindings: &mut [(Binder, Expr)], body: &mut Expr) -> Demand {
        // While guessing, inner groups count as lazy. Solving them too would take exponential time.
        if self.mode == Mode::Rewrite {
            let members = bindings
                .iter_mut()
                .map(|(binder, value)| (Callee::Local(binder.var), value));
            self.solve(&mut members.collect::<Vec<_>>());
            for (_, value) in bindings.iter_mut() {
                self.lazy(value);
            }
        }
        let mut demand = self.demand(body);
        for (binder, _) in bindings {
            demand.remove(binder);
        }
        demand
    }

    fn case(&mut self, case: &mut Case) -> Demand {
        let mut after = Demand::EVERYTHING;
        for arm in &mut case.arms {
            let mut demand = self.demand(&mut arm.body);
            for binder in arm.fields.iter().chain([&case.binder]) {
                demand.remove(binder);
            }
            // What follows an action is not evaluated ahead of it:
            //     putStrLn "working" >> print (1 `div` n)
            if arm.pattern == Pattern::Tag(Tag::DONE) {
                demand = Demand::NOTHING;
            }
            after = after.or_else(demand);
        }
        self.demand(&mut case.scrutinee).and_also(after)
    }

    fn binding(&mut self, expr: &mut Expr) -> Demand {
        let Expr::Let(binder, value, body) = expr else {
            return Demand::NOTHING;
        };
        if let Expr::Lambda(params, function_body) = &mut **value {
            let signature = self.signature(params, function_body);
            self.signatures.insert(Callee::Local(binder.var), signature);
            let mut demand = self.demand(body);
            demand.remove(binder);
            return demand;
        }
        let mut demand = self.demand(body);
        if !demand.remove(binder) || value.is_value() {
            self.lazy(value);
            return demand;
        }
        let demand = demand.and_also(self.demand(value));
        if self.mode == Mode::Rewrite {
            let binder = Binder {
                role: Role::Evaluated,
                ..*binder
            };
            *expr = Expr::force(binder, value.take(), body.take());
        }
        demand
    }

    fn signature_of(&self, callee: Callee) -> Option<Signature> {
        if let Some(signature) = self.signatures.get(&callee) {
            return Some(signature.clone());
        }
        let Callee::Global(id) = callee else {
            return None;
        };
        let optimised = self.globals.finished(id)?;
        let Expr::Lambda(params, _) = &optimised.body else {
            return None;
        };
        Some(Signature {
            arity: params.len(),
            strict: optimised.strict,
            free: Demand::NOTHING,
        })
    }

    fn call(&mut self, call: &mut Expr) -> Demand {
        let (callee, mut demand, args) = match call {
            Expr::Jump(label, args) => (Some(Callee::Local(*label)), Demand::NOTHING, args),
            Expr::Apply(function, args) => {
                (self.globals.callee(function), self.demand(function), args)
            }
            _ => return Demand::NOTHING,
        };
        let signature = callee.and_then(|callee| self.signature_of(callee));
        let Some(signature) = signature.filter(|known| known.arity <= args.len()) else {
            for arg in args {
                self.lazy(arg);
            }
            return demand;
        };
        let mut forced = Vec::new();
        for (position, arg) in args.iter_mut().enumerate() {
            if position >= signature.arity || !signature.strict.contains(position) {
                self.lazy(arg);
                continue;
            }
            demand = demand.and_also(self.demand(arg));
            if self.mode == Mode::Rewrite && !arg.is_value() {
                let binder = self.supply.binder(Role::Evaluated);
                forced.push((binder, std::mem::replace(arg, binder.expr())));
            }
        }
        for (binder, value) in forced.into_iter().rev() {
            *call = Expr::force(binder, value, call.take());
        }
        demand.and_also(signature.free)
    }
}
