//! Finds the bindings and arguments that are sure to be evaluated, and evaluates them at once instead of making thunks.
//!
//! Nothing is moved ahead of an action, nor ahead of a test that may end in `error`, so a program's effects and its
//! own error messages are those of lazy evaluation.

use dicta_base::Map;

use super::Globals;
use crate::ir::{Binder, Expr, GlobalId, Pattern, Role, Supply, Tag, Var};
use crate::primitives::PrimitiveId;

/// The parameters that a saturated call evaluates, as a set of positions below 64.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct StrictParams(u64);

impl StrictParams {
    fn contains(self, position: usize) -> bool {
        position < 64 && self.0 >> position & 1 == 1
    }
}

/// Rewrites a global's body, and gives what its callers may assume.
pub(super) fn evaluate_early(
    globals: &Globals<'_>,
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
    if globals.is_recursive(id) {
        analyser.solve(&mut [(callee, body)]);
    }
    analyser
        .function(body)
        .map_or_else(StrictParams::default, |signature| signature.strict)
}

/// The variables that evaluating an expression is sure to evaluate, in order. `None`, for a failed match or an endless
/// loop, stands for all of them.
#[derive(Clone, PartialEq, Eq)]
struct Demand(Option<Vec<Var>>);

impl Demand {
    const NOTHING: Self = Self(Some(Vec::new()));
    const EVERYTHING: Self = Self(None);

    fn and_also(self, other: Self) -> Self {
        Self(self.0.zip(other.0).map(|(mut vars, more)| {
            if !more.is_empty() {
                vars.extend(more);
                vars.sort();
                vars.dedup();
            }
            vars
        }))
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
        self.0.as_mut().is_some_and(|vars| {
            vars.binary_search(&binder.var)
                .map(|index| vars.remove(index))
                .is_ok()
        })
    }
}

#[derive(Clone, PartialEq, Eq)]
struct Signature {
    arity: usize,
    strict: StrictParams,
    /// What a saturated call demands of the function's free variables.
    free: Demand,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Callee {
    Local(Var),
    Global(GlobalId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// The signatures are only guesses so far, so nothing may be changed.
    Guess,
    Rewrite,
}

/// A recursive group that has not settled after this many rounds is taken to be lazy.
const MOST_GUESSES: usize = 6;

struct Analyser<'a, 'p> {
    globals: &'a Globals<'p>,
    supply: &'a mut Supply,
    signatures: Map<Callee, Signature>,
    mode: Mode,
}

impl Analyser<'_, '_> {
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
        let positions = params
            .iter()
            .enumerate()
            .filter(|(_, param)| free.remove(param))
            .map(|(position, _)| position);
        let strict = StrictParams(
            positions
                .filter(|&position| position < 64)
                .map(|position| 1 << position)
                .sum(),
        );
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
                    strict: StrictParams(u64::MAX),
                    free: Demand::EVERYTHING,
                };
                self.signatures.insert(*callee, guess);
            }
        }
        self.mode = Mode::Guess;
        let settled = (0..MOST_GUESSES).any(|_| {
            let mut unchanged = true;
            for (callee, value) in group.iter_mut() {
                if let Some(signature) = self.function(value) {
                    unchanged &=
                        self.signatures.insert(*callee, signature.clone()) == Some(signature);
                }
            }
            unchanged
        });
        self.mode = Mode::Rewrite;
        if !settled {
            group
                .iter()
                .for_each(|(callee, _)| _ = self.signatures.remove(callee));
        }
    }

    fn demand(&mut self, expr: &mut Expr) -> Demand {
        match expr {
            Expr::Var(var) => Demand(Some(vec![*var])),
            Expr::Primitive(PrimitiveId::FAIL, _) => Demand::EVERYTHING,
            Expr::Primitive(primitive, args) => {
                let (strict, lazy) = args.split_at_mut(primitive.info().strict);
                lazy.iter_mut().for_each(|arg| self.lazy(arg));
                strict.iter_mut().fold(Demand::NOTHING, |demand, arg| {
                    demand.and_also(self.demand(arg))
                })
            }
            Expr::Apply(..) | Expr::Jump(..) => self.call(expr),
            Expr::Opaque(inner) => self.demand(inner),
            Expr::Let(..) => self.binding(expr),
            Expr::LetRec(bindings, body) => {
                // While guessing, inner groups count as lazy. Solving them too would take exponential time.
                if self.mode == Mode::Rewrite {
                    let members = bindings
                        .iter_mut()
                        .map(|(binder, value)| (Callee::Local(binder.var), value));
                    self.solve(&mut members.collect::<Vec<_>>());
                    bindings.iter_mut().for_each(|(_, value)| self.lazy(value));
                }
                let mut demand = self.demand(body);
                bindings
                    .iter()
                    .for_each(|(binder, _)| _ = demand.remove(binder));
                demand
            }
            Expr::Join(join, body) => {
                let signature = self.signature(&join.params, &mut join.body);
                self.signatures
                    .insert(Callee::Local(join.label.var), signature);
                self.demand(body)
            }
            Expr::Case(case) => {
                let mut after = Demand::EVERYTHING;
                for arm in &mut case.arms {
                    let mut demand = self.demand(&mut arm.body);
                    arm.fields
                        .iter()
                        .chain([&case.binder])
                        .for_each(|binder| _ = demand.remove(binder));
                    after = after.or_else(if arm.pattern == Pattern::Tag(Tag::DONE) {
                        Demand::NOTHING
                    } else {
                        demand
                    });
                }
                self.demand(&mut case.scrutinee).and_also(after)
            }
            Expr::Global(_) | Expr::Literal(_) | Expr::Construct(..) | Expr::Lambda(..) => {
                expr.for_each_child_mut(|child| self.lazy(child));
                Demand::NOTHING
            }
        }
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
            *expr = Expr::force(
                Binder {
                    role: Role::Evaluated,
                    ..*binder
                },
                value.take(),
                body.take(),
            );
        }
        demand
    }

    fn signature_of(&self, callee: Callee) -> Option<Signature> {
        self.signatures.get(&callee).cloned().or_else(|| {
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
        })
    }

    fn call(&mut self, call: &mut Expr) -> Demand {
        let (callee, mut demand, args) = match call {
            Expr::Jump(label, args) => (Some(Callee::Local(*label)), Demand::NOTHING, args),
            Expr::Apply(function, args) => {
                let callee = match **function {
                    Expr::Var(var) => Some(Callee::Local(var)),
                    Expr::Global(id) => Some(Callee::Global(self.globals.resolve(id))),
                    _ => None,
                };
                (callee, self.demand(function), args)
            }
            _ => return Demand::NOTHING,
        };
        let signature = callee
            .and_then(|callee| self.signature_of(callee))
            .filter(|known| known.arity <= args.len());
        let mut forced = Vec::new();
        for (position, arg) in args.iter_mut().enumerate() {
            if !signature
                .as_ref()
                .is_some_and(|known| position < known.arity && known.strict.contains(position))
            {
                self.lazy(arg);
                continue;
            }
            demand = demand.and_also(self.demand(arg));
            if self.mode == Mode::Rewrite && !arg.is_value() {
                let binder = self.supply.binder(Role::Evaluated);
                forced.push((binder, std::mem::replace(arg, binder.expr())));
            }
        }
        *call = forced
            .into_iter()
            .rfold(call.take(), |call, (binder, value)| {
                Expr::force(binder, value, call)
            });
        signature.map_or(demand.clone(), |known| demand.and_also(known.free))
    }
}
