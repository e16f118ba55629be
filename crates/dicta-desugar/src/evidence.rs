//! Where dictionaries are bound. What each one looks like is for `dicta-instenv`'s elaborator.
//!
//! A dictionary that costs nothing is written out wherever it is needed. Any other gets a variable
//! in its own scope, the first time that it is asked for. So a diamond of instances stays linear, a
//! cycle becomes a recursive dictionary, and a function does not build the same one on every call.

use std::collections::VecDeque;

use dicta_base::Symbol;
use dicta_core::{Binder, Expr, Local, Param};
use dicta_instenv::Rule;
pub use dicta_instenv::evidence::dictionary_name;
use dicta_instenv::evidence::{
    CallSite, Surroundings, elaborate, is_trivial, wraps_implicit_parameter,
};
use dicta_solver::{Cause, EvidenceId, Graph, Origin, ScopeId};
use dicta_types::Type;

use crate::build;
use crate::desugarer::Desugarer;
use crate::locals::{Author, GroupId};

pub(crate) struct OpenScope {
    group: GroupId,
    /// The proofs that have been given a variable here, but no term yet.
    pending: VecDeque<(EvidenceId, Local)>,
}

impl Desugarer<'_> {
    /// A function of the scope's skolems and givens.
    pub(crate) fn abstraction(
        &mut self,
        scope: ScopeId,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let solution = &self.body.solution;
        let givens = &solution.scopes[scope].givens;
        let mut params: Vec<Param> = self.skolems(scope).map(Param::Type).collect();
        // Types are erased, so a function of types alone repeats no work.
        if givens.is_empty() {
            return build::lambda(params, self.within_scopes(&[scope], body));
        }
        let body = self.under_lambda(|this| {
            for &given in givens {
                let binder = this.dictionary_binder(this.ty(solution.evidence[given].ty));
                this.dictionaries.insert(given, binder.local);
                params.push(Param::Dictionary(binder));
            }
            this.within_scopes(&[scope], body)
        });
        build::lambda(params, body)
    }

    /// Generates `body`, and binds around it the dictionaries that belong to these scopes.
    pub(crate) fn within_scopes(
        &mut self,
        scopes: &[ScopeId],
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        if scopes.is_empty() {
            return body(self);
        }
        let group = self.locals.open_group();
        for &scope in scopes {
            let pending = VecDeque::new();
            self.scopes.insert(scope, OpenScope { group, pending });
        }
        let body = body(self);
        for &scope in scopes {
            self.close_scope(scope, group);
        }
        self.locals.close_group(group, Author::Compiler, body)
    }

    /// Defines the scope's dictionaries, each of which may ask for more.
    fn close_scope(&mut self, scope: ScopeId, group: GroupId) {
        let graph: &Graph = &self.body.solution;
        let mut defined = Vec::new();
        while let Some(open) = self.scopes.get_mut(&scope)
            && let Some((id, local)) = open.pending.pop_front()
        {
            self.locals.start_defining(local);
            let value = elaborate(graph, id, self);
            self.locals.define(group, value);
            defined.push(id);
        }
        self.scopes.remove(&scope);
        for id in defined.iter().chain(&graph.scopes[scope].givens) {
            self.dictionaries.remove(id);
        }
    }

    pub(crate) fn dictionary_binder(&mut self, constraint: Type) -> Binder {
        let name = self.dictionary_name(constraint);
        self.locals.fresh(name, constraint)
    }

    fn dictionary_name(&mut self, constraint: Type) -> Symbol {
        *self
            .dictionary_names
            .entry(constraint)
            .or_insert_with(|| dictionary_name(constraint))
    }

    pub(crate) fn evidence(&mut self, id: EvidenceId) -> Expr {
        let graph: &Graph = &self.body.solution;
        let id = graph.original(id);
        if let Some(&local) = self.dictionaries.get(&id) {
            return self.locals.mention(local);
        }
        if let Some(local) = self.body.bound_givens.get(&id)
            && let Some(&variable) = self.variables.get(local)
        {
            return self.mention(variable);
        }
        let evidence = &graph.evidence[id];
        // A `let` of implicit parameters has no dictionaries of its own. An instance depends on
        // those only if its head has one, so most dictionaries can be bound further out.
        let mut enclosing = graph.enclosing(evidence.scope);
        let home = enclosing
            .find(|&scope| graph.scopes[scope].origin.cause != Cause::ImplicitBinding)
            .unwrap_or(evidence.scope);
        let must_stay = home != evidence.scope
            && (matches!(
                evidence.rule,
                Rule::Tuple | Rule::Apply { .. } | Rule::Abstract
            ) || wraps_implicit_parameter(self.ty(evidence.ty)));
        let group = match self.scopes.get(&home) {
            Some(open) if !must_stay && !is_trivial(graph, id) => open.group,
            _ => return elaborate(graph, id, self),
        };
        let ty = self.ty(evidence.ty);
        let name = self.dictionary_name(ty);
        let local = self.locals.add_member(group, name, ty).local;
        self.dictionaries.insert(id, local);
        if let Some(open) = self.scopes.get_mut(&home) {
            open.pending.push_back((id, local));
        }
        self.locals.mention(local)
    }
}

impl Surroundings<Origin> for Desugarer<'_> {
    fn ty(&self, ty: Type) -> Type {
        Desugarer::ty(self, ty)
    }

    fn premise(&mut self, premise: EvidenceId) -> Expr {
        self.evidence(premise)
    }

    fn abstraction(&mut self, conclusion: EvidenceId) -> Expr {
        let scope = self.body.solution.evidence[conclusion].scope;
        Desugarer::abstraction(self, scope, |this| this.evidence(conclusion))
    }

    fn parameter(&mut self, name: Symbol, ty: Type) -> Binder {
        self.locals.fresh(name, ty)
    }

    fn call_site(&self, origin: Origin) -> Option<CallSite> {
        let (Cause::Use(function) | Cause::Match(function)) = origin.cause else {
            return None;
        };
        let region = self.source.region(origin.loc);
        Some(CallSite {
            function,
            module: self.source.module().spelling(),
            file: self.source.file().to_owned(),
            extent: [
                region.start_line,
                region.start_column,
                region.end_line,
                region.end_column,
            ],
        })
    }
}
