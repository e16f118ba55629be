//! The Core variables of one top-level binding: who uses each, and which can give way to their
//! definitions.

use dicta_base::{Map, Symbol, with_stack_room};
use dicta_core::{Binder, Binding, Expr, Local};
use dicta_types::Type;
use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::build;

#[derive(Default)]
pub(crate) struct Locals {
    /// Indexed by [`Local::id`].
    usage: Vec<Usage>,
    groups: Vec<Group>,
    /// The definitions that [`Locals::finish`] puts in place of their one use.
    inlined: Map<u32, Expr>,
    /// How many lambdas enclose the code being generated.
    pub(crate) depth: u32,
}

#[derive(Clone, Copy)]
struct Usage {
    count: u32,
    /// The lambda depth of the binding.
    depth: u32,
    under_lambda: bool,
    member: Option<(GroupId, NodeIndex)>,
}

#[derive(Clone, Copy)]
pub(crate) struct GroupId(usize);

/// Bindings that may refer to each other. The references are noted as their definitions are
/// generated.
#[derive(Default)]
struct Group {
    depth: u32,
    references: DiGraph<(Binder, Option<Expr>), ()>,
    defining: Option<NodeIndex>,
}

/// Whether a binding that is used once may disappear into its use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Author {
    User,
    Compiler,
}

impl Locals {
    pub(crate) fn fresh(&mut self, name: Symbol, ty: Type) -> Binder {
        let local = Local {
            id: self.usage.len() as u32,
            name,
        };
        self.usage.push(Usage {
            count: 0,
            depth: self.depth,
            under_lambda: false,
            member: None,
        });
        Binder { local, ty }
    }

    /// The variable as an expression. Every occurrence must be made here, so that it is counted.
    pub(crate) fn mention(&mut self, local: Local) -> Expr {
        let usage = &mut self.usage[local.id as usize];
        usage.count += 1;
        usage.under_lambda |= self.depth > usage.depth;
        if let Some((GroupId(group), used)) = usage.member
            && let Some(user) = self.groups[group].defining
        {
            self.groups[group].references.add_edge(user, used, ());
        }
        Expr::Local(local)
    }

    pub(crate) fn is_used(&self, local: Local) -> bool {
        self.usage[local.id as usize].count > 0
    }

    /// Whether inlining would copy no code and repeat no work.
    fn is_linear(&self, local: Local) -> bool {
        let usage = self.usage[local.id as usize];
        usage.count <= 1 && !usage.under_lambda
    }

    /// `let binder = value in body`, for a variable that the user did not write.
    pub(crate) fn bind_temporary(&mut self, binder: Binder, value: Expr, body: Expr) -> Expr {
        if !self.is_linear(binder.local) {
            return build::bind(binder, value, body);
        }
        self.inlined.insert(binder.local.id, value);
        body
    }

    pub(crate) fn open_group(&mut self) -> GroupId {
        self.groups.push(Group {
            depth: self.depth,
            ..Group::default()
        });
        GroupId(self.groups.len() - 1)
    }

    pub(crate) fn add_member(&mut self, id: GroupId, name: Symbol, ty: Type) -> Binder {
        let binder = self.fresh(name, ty);
        let group = &mut self.groups[id.0];
        let usage = &mut self.usage[binder.local.id as usize];
        usage.depth = group.depth;
        usage.member = Some((id, group.references.add_node((binder, None))));
        binder
    }

    /// Until [`Locals::define`], every mention of a member of the same group is a dependency of
    /// this one.
    pub(crate) fn start_defining(&mut self, member: Local) {
        if let Some((GroupId(group), node)) = self.usage[member.id as usize].member {
            self.groups[group].defining = Some(node);
        }
    }

    pub(crate) fn define(&mut self, id: GroupId, value: Expr) {
        let group = &mut self.groups[id.0];
        if let Some(node) = group.defining.take() {
            group.references[node].1 = Some(value);
        }
    }

    /// Binds the members around `body`: each after those it depends on, and recursively only within
    /// a cycle.
    pub(crate) fn close_group(&mut self, id: GroupId, author: Author, mut body: Expr) -> Expr {
        let mut graph = std::mem::take(&mut self.groups[id.0].references);
        if graph.node_count() == 0 {
            return body;
        }
        for mut component in tarjan_scc(&graph).into_iter().rev() {
            let is_cycle = component.len() > 1 || graph.contains_edge(component[0], component[0]);
            component.sort_unstable();
            let mut bindings = Vec::new();
            for node in component {
                let binder = graph[node].0;
                let value = graph[node].1.take().unwrap_or_else(build::erroneous);
                // The way into a cycle is mentioned twice, so one of its members always stays.
                if author == Author::Compiler && self.is_linear(binder.local) {
                    self.inlined.insert(binder.local.id, value);
                } else {
                    bindings.push(Binding { binder, value });
                }
            }
            if is_cycle {
                body = Expr::LetRec(bindings, Box::new(body));
            } else if let Some(only) = bindings.pop() {
                body = Expr::Let(Box::new(only), Box::new(body));
            }
        }
        body
    }

    pub(crate) fn finish(mut self, mut value: Expr) -> Expr {
        self.inline_into(&mut value);
        // Nothing uses these, as nothing uses the scrutinee of `case e of _ -> 0`.
        for mut unused in self.inlined.into_values() {
            unused.dismantle();
        }
        value
    }

    fn inline_into(&mut self, expr: &mut Expr) {
        while let Expr::Local(local) = expr
            && let Some(definition) = self.inlined.remove(&local.id)
        {
            *expr = definition;
        }
        if !self.inlined.is_empty() {
            expr.for_each_child_mut(|child| with_stack_room(|| self.inline_into(child)));
        }
    }
}
