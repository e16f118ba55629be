//! Makes allocation explicit: afterwards every lazy argument is an atom, and every closure is bound
//! by a `let`, with a known list of free variables.

use dicta_base::{Map, Set, with_stack_room};

use crate::ir::{Binder, Expr, Role, Supply, Var};

/// A constructor nested deeper than this is built on demand, so a long list takes few registers.
const DEEPEST_CONSTRUCTOR: usize = 64;
/// After this many variables, the rest of a long block becomes a function, with a fresh frame.
const MOST_VARIABLES: usize = 2000;

/// What emitting needs to know of the variables.
#[derive(Default)]
pub(super) struct Survey {
    /// The free variables of each closure, by the variable that it is bound to.
    pub(super) captures: Map<Var, Vec<Var>>,
    /// The fewest arguments that any mention of a variable gives it. A lambda that was written as
    /// an argument has no entry.
    pub(super) fewest_arguments: Map<Var, usize>,
}

/// `body` is that of a global, without its lambda.
pub(super) fn normalise(body: &mut Expr, supply: Supply) -> Survey {
    let mut normaliser = Normaliser {
        supply,
        levels: Map::default(),
        open: Vec::new(),
        variables: 0,
        survey: Survey::default(),
    };
    normaliser.expr(body);
    normaliser.survey
}

struct Normaliser {
    supply: Supply,
    /// How many closures are around each variable's binder. The global's parameters are left out.
    levels: Map<Var, usize>,
    /// The free variables so far of the closures around the current expression.
    open: Vec<Vec<Var>>,
    /// How many variables are in scope in the current closure.
    variables: usize,
    survey: Survey,
}

type Bindings = Vec<(Binder, Expr)>;

impl Normaliser {
    fn declare<'b>(&mut self, binders: impl IntoIterator<Item = &'b Binder>) {
        for binder in binders.into_iter().filter(|binder| binder.is_used()) {
            self.levels.insert(binder.var, self.open.len());
            self.variables += 1;
        }
    }

    fn occur(&mut self, var: Var, arguments: usize) {
        let fewest = self.survey.fewest_arguments.entry(var).or_insert(arguments);
        *fewest = arguments.min(*fewest);
        self.mention(var);
    }

    fn mention(&mut self, var: Var) {
        let is_free = self.levels.get(&var).copied().unwrap_or(0) < self.open.len();
        if let Some(free) = self.open.last_mut().filter(|_| is_free) {
            free.push(var);
        }
    }

    /// An expression that is evaluated where it stands.
    fn expr(&mut self, expr: &mut Expr) {
        let outer_variables = self.variables;
        if self.variables > MOST_VARIABLES && matches!(expr, Expr::Let(..) | Expr::Case(_)) {
            self.variables = 0;
            if !jumps_out(expr, &mut Set::default()) {
                let param = self.supply.binder(Role::Plain);
                *expr = Expr::Lambda(vec![param], Box::new(expr.take())).apply(vec![Expr::UNIT]);
            }
        }
        let needed = with_stack_room(|| self.parts(expr));
        for (binder, value) in needed.into_iter().rev() {
            *expr = Expr::bind(binder, value, expr.take());
        }
        self.variables = outer_variables;
    }

    /// Normalises the parts of an expression, and gives the bindings that must go around it.
    fn parts(&mut self, expr: &mut Expr) -> Bindings {
        let mut needed = Bindings::new();
        match expr {
            Expr::Var(var) => self.occur(*var, 0),
            Expr::Global(_) | Expr::Literal(_) => {}
            Expr::Lambda(..) => self.atom(expr, 0, &mut needed),
            Expr::Construct(_, args) | Expr::Jump(_, args) => self.atoms(args, 0, &mut needed),
            Expr::Primitive(primitive, args) => {
                let (strict, lazy) = args.split_at_mut(primitive.info().strict);
                for arg in strict {
                    self.expr(arg);
                }
                self.atoms(lazy, 0, &mut needed);
            }
            Expr::Apply(function, args) => {
                match **function {
                    Expr::Var(var) => self.occur(var, args.len()),
                    _ => self.expr(function),
                }
                self.atoms(args, 0, &mut needed);
            }
            Expr::Let(binder, value, body) => {
                self.delayed(binder.var, value, 0, &mut needed);
                self.declare([&*binder]);
                self.expr(body);
            }
            Expr::LetRec(bindings, body) => {
                self.declare(bindings.iter().map(|(binder, _)| binder));
                let mut parts = Bindings::new();
                for (binder, value) in bindings.iter_mut() {
                    strip_casts(value);
                    // In `let xs = ys; ys = 1 : xs`, the alias needs a thunk to be tied.
                    if value.is_atom() {
                        self.closure(binder.var, value);
                    } else {
                        self.delayed(binder.var, value, 0, &mut parts);
                    }
                }
                bindings.splice(..0, parts);
                self.expr(body);
            }
            Expr::Case(case) => {
                self.expr(&mut case.scrutinee);
                self.declare([&case.binder]);
                for arm in &mut case.arms {
                    self.scope(&arm.fields, &mut arm.body);
                }
            }
            Expr::Join(join, body) => {
                self.scope(&join.params, &mut join.body);
                self.variables += join.params.len();
                self.expr(body);
            }
            Expr::Opaque(_) => {
                strip_casts(expr);
                self.expr(expr);
            }
        }
        needed
    }

    fn scope(&mut self, binders: &[Binder], body: &mut Expr) {
        let outer_variables = self.variables;
        self.declare(binders);
        self.expr(body);
        self.variables = outer_variables;
    }

    fn atoms(&mut self, exprs: &mut [Expr], depth: usize, needed: &mut Bindings) {
        for expr in exprs {
            self.atom(expr, depth, needed);
        }
    }

    /// Replaces a lazy argument by an atom. `depth` counts the constructors around it.
    fn atom(&mut self, expr: &mut Expr, depth: usize, needed: &mut Bindings) {
        strip_casts(expr);
        if expr.is_atom() {
            return self.expr(expr);
        }
        let binder = self.supply.binder(Role::Plain);
        self.delayed(binder.var, expr, depth, needed);
        self.declare([&binder]);
        needed.push((binder, std::mem::replace(expr, binder.expr())));
    }

    /// The right side of a `let`.
    fn delayed(&mut self, var: Var, value: &mut Expr, depth: usize, needed: &mut Bindings) {
        strip_casts(value);
        match value {
            Expr::Construct(_, fields) if depth < DEEPEST_CONSTRUCTOR => {
                self.atoms(fields, depth + 1, needed)
            }
            _ if value.is_atom() => self.expr(value),
            _ => self.closure(var, value),
        }
    }

    fn closure(&mut self, var: Var, value: &mut Expr) {
        self.open.push(Vec::new());
        let outer_variables = std::mem::take(&mut self.variables);
        match value {
            Expr::Lambda(params, body) => self.scope(params, body),
            _ => self.expr(value),
        }
        self.variables = outer_variables;
        let mut free = self.open.pop().unwrap_or_default();
        free.sort_unstable();
        free.dedup();
        for &var in &free {
            self.mention(var);
        }
        self.survey.captures.insert(var, free);
    }
}

fn strip_casts(expr: &mut Expr) {
    while let Expr::Opaque(inner) = expr {
        *expr = inner.take();
    }
}

/// Whether it jumps to a join point other than its own and those in `bound`.
fn jumps_out(expr: &Expr, bound: &mut Set<Var>) -> bool {
    with_stack_room(|| match expr {
        Expr::Jump(label, _) => !bound.contains(label),
        Expr::Let(_, _, body) | Expr::LetRec(_, body) => jumps_out(body, bound),
        Expr::Case(case) => case.arms.iter().any(|arm| jumps_out(&arm.body, bound)),
        Expr::Join(join, body) => {
            bound.insert(join.label.var);
            jumps_out(body, bound) || jumps_out(&join.body, bound)
        }
        _ => false,
    })
}
