//! The state that outlives each pass of the solver. A pass borrows the parts that it needs.

use std::sync::Arc;

use dicta_base::{Map, Name, Set, Symbol, with_stack_room};
use dicta_instenv::Instances;
use dicta_instenv::evidence::{Context, Loopiness, Policy};
use dicta_source::Extension;
use dicta_types::{Class, Flags, TyVar, Type, VarFlavour};

use crate::classes::Classes;
use crate::env::Env;
use crate::evidence::{EvidenceId, Graph, ScopeId};
use crate::journal::Journal;
use crate::limits::Limits;
use crate::notice::Notice;
use crate::origin::Origin;
use crate::table::{Level, MetaFlavour, Table};

pub(crate) struct Store<'e> {
    pub(crate) env: &'e dyn Env,
    pub(crate) table: Table,
    pub(crate) graph: Graph,
    pub(crate) classes: Classes<'e>,
    pub(crate) limits: Limits,
    pub(crate) journal: Journal,
    pub(crate) notices: Vec<(Notice, Origin)>,
    /// The variables that stand for family applications in cyclic givens, by application.
    pub(crate) cycle_breakers: Map<Type, Type>,
    /// The goals for which a dependency has demanded the impossible.
    pub(crate) contradicted: Set<EvidenceId>,
    /// The goals that were solved as only GHC 9.0 would, unless there is another way.
    pub(crate) loopy_goals: Vec<(EvidenceId, Loopiness)>,
    /// Set for a last attempt, in which `<=` means what it did for GHC 9.0.
    pub(crate) has_former_comparison: bool,
    /// Set when the checked code holds a fault that an earlier phase reported.
    pub(crate) tainted: bool,
}

impl<'e> Store<'e> {
    pub(crate) fn new(env: &'e dyn Env, graph: Graph) -> Self {
        Self {
            env,
            table: Table::default(),
            graph,
            classes: Classes::new(env),
            limits: Limits::default(),
            journal: Journal::default(),
            notices: Vec::new(),
            cycle_breakers: Map::default(),
            contradicted: Set::default(),
            loopy_goals: Vec::new(),
            has_former_comparison: false,
            tainted: false,
        }
    }

    pub(crate) fn level(&self, scope: ScopeId) -> Level {
        Level::of(&self.graph.scopes[scope])
    }

    /// What a goal or a given says, as far as is known by now.
    pub(crate) fn constraint(&mut self, evidence: EvidenceId) -> Type {
        self.table.zonk(self.graph.evidence[evidence].ty)
    }

    pub(crate) fn origin(&self, evidence: EvidenceId) -> Origin {
        self.graph.evidence[evidence].origin
    }

    pub(crate) fn policy(&self) -> Policy {
        let options = self.env.options();
        Policy {
            overlap: options.overlap,
            detail: self.journal.detail(),
            waits_for_givens: !options.has(Extension::IncoherentInstances),
            allows_legacy: true,
        }
    }

    pub(crate) fn within(&mut self, scope: ScopeId) -> Within<'_, 'e> {
        Within { store: self, scope }
    }
}

/// The store as `dicta-instenv`'s rules see it from one scope.
pub(crate) struct Within<'s, 'e> {
    pub(crate) store: &'s mut Store<'e>,
    pub(crate) scope: ScopeId,
}

impl Within<'_, '_> {
    pub(crate) fn fresh_meta(&mut self, name: Option<Symbol>, kind: Type) -> Type {
        let level = self.store.level(self.scope);
        self.store
            .table
            .new_meta(name, kind, MetaFlavour::Monotype, level)
    }
}

impl Context for Within<'_, '_> {
    type Origin = Origin;

    fn source(&self) -> &dyn Instances {
        self.store.env
    }

    fn graph(&mut self) -> &mut Graph {
        &mut self.store.graph
    }

    fn scope(&self) -> ScopeId {
        self.scope
    }

    fn class(&mut self, name: Name) -> Option<Arc<Class>> {
        self.store.classes.get(name)
    }

    fn is_in_scope(&self, name: Name) -> bool {
        self.store.env.is_in_scope(name)
    }

    fn zonk(&mut self, ty: Type) -> Type {
        self.store.table.zonk(ty)
    }

    /// A variable that broke a cyclic given is only as open as the application that it stands for.
    fn is_open(&mut self, ty: Type) -> bool {
        if !ty.has(Flags::META) || self.store.cycle_breakers.is_empty() {
            return ty.has(Flags::META);
        }
        for meta in self.store.table.metas_in(&[ty]) {
            let mut breakers = self.store.cycle_breakers.iter();
            let broken = breakers.find(|(_, breaker)| breaker.as_meta() == Some(meta));
            let application = broken.map(|(&application, _)| application);
            if application.is_none_or(|it| with_stack_room(|| self.is_open(it))) {
                return true;
            }
        }
        false
    }

    fn fresh_var(&mut self, name: Symbol, kind: Type) -> TyVar {
        self.store
            .table
            .new_var(name, kind, VarFlavour::Declared, Level::default())
    }

    fn fresh_unknown(&mut self, var: TyVar) -> Option<Type> {
        Some(self.fresh_meta(Some(var.name), var.kind))
    }
}
