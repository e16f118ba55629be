//! The dictionary for one goal, as a term by itself.

use dicta_base::{Map, Symbol};
use dicta_core::{Binder, Binding, Expr, Local, Param};
use dicta_types::Type;

use super::elaborate::{CallSite, Surroundings, elaborate, is_trivial};
use super::graph::{EvidenceId, Graph, ScopeId};
use super::naming::dictionary_name;
use crate::rule::Rule;

/// A term whose free variables are the givens around its goal.
pub struct OpenTerm {
    /// The outermost first.
    pub givens: Vec<Binder>,
    pub value: Expr,
}

/// A dictionary that is needed twice gets a name, which keeps the term linear and lets it be
/// recursive. `ty` and `call_site` are as for [`Surroundings`].
pub fn open_term<O: Copy>(
    graph: &Graph<O>,
    goal: EvidenceId<O>,
    ty: &dyn Fn(Type) -> Type,
    call_site: &dyn Fn(O) -> Option<CallSite>,
) -> OpenTerm {
    let mut builder = Builder {
        graph,
        ty,
        call_site,
        uses: count_uses(graph, goal),
        variables: Map::default(),
        local_count: 0,
        blocks: Vec::new(),
    };
    let scope = graph.evidence[goal].scope;
    let scopes: Vec<_> = graph.enclosing(scope).collect();
    let givens = scopes
        .into_iter()
        .rev()
        .flat_map(|scope| builder.bind_givens(scope))
        .collect();
    OpenTerm {
        givens,
        value: builder.block(goal),
    }
}

fn count_uses<O: Copy>(graph: &Graph<O>, goal: EvidenceId<O>) -> Map<EvidenceId<O>, u32> {
    let mut uses = Map::default();
    let mut pending = vec![goal];
    while let Some(id) = pending.pop() {
        let count = uses.entry(id).or_default();
        *count += 1;
        let evidence = &graph.evidence[id];
        // What is written out twice mentions its premises twice. A witness mentions none.
        let is_written_out = *count == 1 || *count == 2 && is_trivial(graph, id);
        if is_written_out && evidence.rule != Rule::Witness {
            pending.extend(&evidence.premises);
        }
    }
    uses
}

struct Builder<'a, O> {
    graph: &'a Graph<O>,
    ty: &'a dyn Fn(Type) -> Type,
    call_site: &'a dyn Fn(O) -> Option<CallSite>,
    uses: Map<EvidenceId<O>, u32>,
    variables: Map<EvidenceId<O>, Local>,
    local_count: u32,
    /// The definitions so far in the whole term, and in each lambda that is open inside it.
    blocks: Vec<(ScopeId<O>, Vec<Binding>)>,
}

impl<O: Copy> Builder<'_, O> {
    fn bind(&mut self, id: EvidenceId<O>) -> Binder {
        let ty = self.ty(self.graph.evidence[id].ty);
        let binder = self.parameter(dictionary_name(ty), ty);
        self.variables.insert(id, binder.local);
        binder
    }

    fn bind_givens(&mut self, scope: ScopeId<O>) -> Vec<Binder> {
        let givens = &self.graph.scopes[scope].givens;
        givens.iter().map(|&given| self.bind(given)).collect()
    }

    fn block(&mut self, goal: EvidenceId<O>) -> Expr {
        self.blocks
            .push((self.graph.evidence[goal].scope, Vec::new()));
        let value = self.premise(goal);
        match self.blocks.pop() {
            Some((_, bindings)) if !bindings.is_empty() => Expr::LetRec(bindings, Box::new(value)),
            _ => value,
        }
    }
}

impl<O: Copy> Surroundings<O> for Builder<'_, O> {
    fn ty(&self, ty: Type) -> Type {
        (self.ty)(ty)
    }

    fn premise(&mut self, id: EvidenceId<O>) -> Expr {
        if let Some(&local) = self.variables.get(&id) {
            return Expr::Local(local);
        }
        let graph = self.graph;
        let is_repeated = self.uses.get(&id).is_some_and(|&count| count > 1);
        if !is_repeated || is_trivial(graph, id) {
            return elaborate(graph, id, self);
        }
        let binder = self.bind(id);
        let value = elaborate(graph, id, self);
        let scope = graph.evidence[id].scope;
        let home = self.blocks.iter().position(|&(open, _)| open == scope);
        self.blocks[home.unwrap_or(0)]
            .1
            .push(Binding { binder, value });
        Expr::Local(binder.local)
    }

    fn abstraction(&mut self, conclusion: EvidenceId<O>) -> Expr {
        let scope = self.graph.evidence[conclusion].scope;
        let skolems = self.graph.scopes[scope].skolems.iter();
        let mut params: Vec<Param> = skolems.copied().map(Param::Type).collect();
        params.extend(self.bind_givens(scope).into_iter().map(Param::Dictionary));
        Expr::Lam(params, Box::new(self.block(conclusion)))
    }

    fn parameter(&mut self, name: Symbol, ty: Type) -> Binder {
        let local = Local {
            id: self.local_count,
            name,
        };
        self.local_count += 1;
        Binder { local, ty }
    }

    fn call_site(&self, origin: O) -> Option<CallSite> {
        (self.call_site)(origin)
    }
}
