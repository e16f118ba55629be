//! Records on each binder how it is used, drops unused bindings, and splits recursive groups as
//! finely as possible.

use dicta_base::{Map, with_stack_room};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::ir::{Binder, Expr, Uses, Var};

/// The expression may have free variables.
pub(super) fn analyse(expr: &mut Expr) {
    Analyser::default().apart(expr);
}

#[derive(Default)]
struct Analyser {
    usage: Map<Var, Usage>,
    /// How many lambdas are around the current expression.
    lambdas: u32,
    /// The recursive groups whose right sides are around the current expression.
    groups: Vec<Group>,
    tails: u32,
}

/// Expressions with the same `Tail` give their result to the same continuation.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Tail(u32);

struct Usage {
    count: u32,
    lambdas: u32,
    in_lambda: bool,
    /// Where and with how many arguments it must be called to be a join point, while it can be.
    as_join: Option<(Tail, usize)>,
    /// Its group and its position there, while that group's right sides are being analysed.
    member: Option<(usize, NodeIndex)>,
}

struct Group {
    dependencies: DiGraph<(), ()>,
    current: NodeIndex,
}

impl Analyser {
    fn declare(&mut self, binder: &Binder, as_join: Option<(Tail, usize)>) {
        let usage = Usage {
            count: 0,
            lambdas: self.lambdas,
            in_lambda: false,
            as_join,
            member: None,
        };
        self.usage.insert(binder.var, usage);
    }

    fn declare_all(&mut self, binders: &[Binder]) {
        for binder in binders {
            self.declare(binder, None);
        }
    }

    fn conclude(&mut self, binder: &mut Binder) {
        let Some(usage) = self.usage.remove(&binder.var) else {
            binder.uses = Uses::Never;
            return;
        };
        binder.uses = match usage.count {
            0 => Uses::Never,
            1 if usage.in_lambda => Uses::OnceInLambda,
            1 => Uses::Once,
            _ if usage.as_join.is_some() => Uses::TailCalls,
            _ => Uses::Many,
        };
    }

    fn conclude_all(&mut self, binders: &mut [Binder]) {
        for binder in binders {
            self.conclude(binder);
        }
    }

    fn occur(&mut self, var: Var, tail: Tail, arguments: usize) {
        let Some(usage) = self.usage.get_mut(&var) else {
            return;
        };
        usage.count += 1;
        usage.in_lambda |= usage.lambdas < self.lambdas;
        usage.as_join.take_if(|&mut call| call != (tail, arguments));
        if let Some((group, member)) = usage.member {
            let group = &mut self.groups[group];
            group.dependencies.add_edge(group.current, member, ());
        }
    }

    /// Analyses an expression that is not in tail position.
    fn apart(&mut self, expr: &mut Expr) {
        self.tails += 1;
        self.expr(expr, Tail(self.tails));
    }

    fn expr(&mut self, expr: &mut Expr, tail: Tail) {
        with_stack_room(|| self.expr_with_room(expr, tail));
    }

    fn expr_with_room(&mut self, expr: &mut Expr, tail: Tail) {
        match expr {
            Expr::Var(var) => self.occur(*var, tail, 0),
            Expr::Apply(function, args) => {
                match **function {
                    Expr::Var(var) => self.occur(var, tail, args.len()),
                    // In `(\x -> y) e` the body runs once, so `y` is not under a lambda.
                    Expr::Lambda(ref mut params, ref mut body) if params.len() <= args.len() => {
                        self.declare_all(params);
                        self.apart(body);
                        self.conclude_all(params);
                    }
                    _ => self.apart(function),
                }
                for arg in args {
                    self.apart(arg);
                }
            }
            Expr::Jump(label, args) => {
                self.occur(*label, tail, args.len());
                for arg in args {
                    self.apart(arg);
                }
            }
            Expr::Lambda(params, body) => {
                self.lambdas += 1;
                self.declare_all(params);
                self.apart(body);
                self.conclude_all(params);
                self.lambdas -= 1;
            }
            Expr::Let(binder, value, body) => {
                let arity = value.as_lambda().0.len();
                self.declare(binder, (!value.is_atom()).then_some((tail, arity)));
                self.expr(body, tail);
                self.conclude(binder);
                match (binder.uses, &mut **value) {
                    (Uses::Never, _) => *expr = body.take(),
                    (Uses::TailCalls, Expr::Lambda(params, value)) => {
                        self.join_body(params, value, tail)
                    }
                    (Uses::TailCalls, value) => self.expr(value, tail),
                    (_, value) => self.apart(value),
                }
            }
            Expr::LetRec(bindings, body) => {
                *expr = self.group(std::mem::take(bindings), body.take(), tail)
            }
            Expr::Join(join, body) => {
                self.declare(&join.label, None);
                self.expr(body, tail);
                self.conclude(&mut join.label);
                if join.label.is_used() {
                    self.join_body(&mut join.params, &mut join.body, tail);
                } else {
                    *expr = body.take();
                }
            }
            Expr::Case(case) => {
                self.apart(&mut case.scrutinee);
                self.declare(&case.binder, None);
                for arm in &mut case.arms {
                    self.join_body(&mut arm.fields, &mut arm.body, tail);
                }
                self.conclude(&mut case.binder);
            }
            _ => expr.for_each_child_mut(|child| self.apart(child)),
        }
    }

    /// Analyses a body that runs at most once, in tail position.
    fn join_body(&mut self, params: &mut [Binder], body: &mut Expr, tail: Tail) {
        self.declare_all(params);
        self.expr(body, tail);
        self.conclude_all(params);
    }

    fn group(&mut self, mut bindings: Vec<(Binder, Expr)>, mut body: Expr, tail: Tail) -> Expr {
        let mut dependencies = DiGraph::new();
        for (binder, _) in &bindings {
            self.declare(binder, None);
            let member = Some((self.groups.len(), dependencies.add_node(())));
            if let Some(usage) = self.usage.get_mut(&binder.var) {
                usage.member = member;
            }
        }
        // The body is one more node, from which every binding that is needed can be reached.
        let root = dependencies.add_node(());
        let position = self.groups.len();
        self.groups.push(Group {
            dependencies,
            current: root,
        });
        self.expr(&mut body, tail);
        for (index, (_, value)) in bindings.iter_mut().enumerate() {
            self.groups[position].current = NodeIndex::new(index);
            self.apart(value);
        }
        for (binder, _) in &mut bindings {
            self.conclude(binder);
        }
        let dependencies = self.groups.swap_remove(position).dependencies;
        regroup(bindings, body, &dependencies, root)
    }
}

/// Binds each strongly connected component around the body, if `root`, the body's node, needs it.
fn regroup(
    bindings: Vec<(Binder, Expr)>,
    mut body: Expr,
    dependencies: &DiGraph<(), ()>,
    root: NodeIndex,
) -> Expr {
    let mut bindings: Vec<_> = bindings.into_iter().map(Some).collect();
    let mut needed = vec![false; dependencies.node_count()];
    needed[root.index()] = true;
    // Users come before what they use, so the bindings are wrapped from the inside out.
    for component in kosaraju_scc(dependencies).into_iter().rev() {
        if !component.iter().any(|node| needed[node.index()]) {
            continue;
        }
        let mut members = Vec::new();
        for &node in &component {
            for used in dependencies.neighbors(node) {
                needed[used.index()] = true;
            }
            members.extend(bindings.get_mut(node.index()).and_then(Option::take));
        }
        if component.len() > 1 || dependencies.contains_edge(component[0], component[0]) {
            body = Expr::LetRec(members, Box::new(body));
        } else if let Some((binder, value)) = members.pop() {
            body = Expr::bind(binder, value, body);
        }
    }
    body
}
