//! Proofs. They share their parts and may be cyclic, so together they form a graph.
//!
//! `O` is whatever the caller wants to remember about where a goal or a scope came from.

use dicta_types::{Binder, TyVar, Type};
use la_arena::{Arena, Idx};
use smallvec::SmallVec;

use crate::rule::{Inference, Rule};

pub type EvidenceId<O> = Idx<Evidence<O>>;
pub type ScopeId<O> = Idx<Scope<O>>;
pub type Premises<O> = SmallVec<[EvidenceId<O>; 4]>;

/// A constraint, with the last step of its proof.
#[derive(Clone, Debug)]
pub struct Evidence<O> {
    pub ty: Type,
    pub rule: Rule,
    pub premises: Premises<O>,
    /// The proof is valid anywhere inside this scope, and is used only there.
    pub scope: ScopeId<O>,
    pub origin: O,
    /// The goal whose proof asked for this one.
    pub parent: Option<EvidenceId<O>>,
}

/// A region in which some skolems and givens are available.
#[derive(Clone, Debug)]
pub struct Scope<O> {
    pub parent: Option<ScopeId<O>>,
    /// How many scopes enclose it.
    pub depth: u32,
    pub skolems: Vec<TyVar>,
    /// Each has [`Rule::Given`], and is a parameter or a constructor's dictionary at run time.
    pub givens: Vec<EvidenceId<O>>,
    /// What a match on a GADT constructor teaches. These have no evidence.
    pub equalities: Vec<(Type, Type)>,
    /// What the givens are the context of, if this is an instance or a quantified constraint.
    pub head: Option<Type>,
    pub origin: O,
}

#[derive(Clone, Debug)]
pub struct Graph<O> {
    pub evidence: Arena<Evidence<O>>,
    /// The first is the top level.
    pub scopes: Arena<Scope<O>>,
}

impl<O> Default for Graph<O> {
    fn default() -> Self {
        Self {
            evidence: Arena::new(),
            scopes: Arena::new(),
        }
    }
}

impl<O: Copy> Graph<O> {
    /// A graph with only the top level in it, and that scope.
    pub fn new(origin: O) -> (Self, ScopeId<O>) {
        // Most are for one small declaration, and the default room for four scopes is slow to get.
        let mut graph = Self {
            evidence: Arena::new(),
            scopes: Arena::with_capacity(2),
        };
        let top = graph.alloc_scope(None, origin);
        (graph, top)
    }

    pub fn add_scope(&mut self, parent: ScopeId<O>, origin: O) -> ScopeId<O> {
        self.alloc_scope(Some(parent), origin)
    }

    fn alloc_scope(&mut self, parent: Option<ScopeId<O>>, origin: O) -> ScopeId<O> {
        self.scopes.alloc(Scope {
            parent,
            depth: parent.map_or(0, |parent| self.scopes[parent].depth + 1),
            skolems: Vec::new(),
            givens: Vec::new(),
            equalities: Vec::new(),
            head: None,
            origin,
        })
    }

    pub fn add_goal(&mut self, ty: Type, scope: ScopeId<O>, origin: O) -> EvidenceId<O> {
        self.evidence.alloc(Evidence {
            ty,
            rule: Rule::Unsolved,
            premises: Premises::new(),
            scope,
            origin,
            parent: None,
        })
    }

    /// A goal that the proof of `parent` needs.
    pub fn add_subgoal(
        &mut self,
        parent: EvidenceId<O>,
        ty: Type,
        scope: ScopeId<O>,
    ) -> EvidenceId<O> {
        let goal = self.add_goal(ty, scope, self.evidence[parent].origin);
        self.evidence[goal].parent = Some(parent);
        goal
    }

    pub fn add_given(&mut self, ty: Type, scope: ScopeId<O>) -> EvidenceId<O> {
        let given = self.add_goal(ty, scope, self.scopes[scope].origin);
        self.evidence[given].rule = Rule::Given;
        self.scopes[scope].givens.push(given);
        given
    }

    /// What `rule` makes of something that holds already, such as a superclass of a given.
    pub fn add_consequence(
        &mut self,
        ty: Type,
        rule: Rule,
        source: EvidenceId<O>,
        scope: ScopeId<O>,
    ) -> EvidenceId<O> {
        let consequence = self.add_goal(ty, scope, self.evidence[source].origin);
        self.prove(consequence, rule, [source]);
        consequence
    }

    pub fn prove(
        &mut self,
        goal: EvidenceId<O>,
        rule: Rule,
        premises: impl IntoIterator<Item = EvidenceId<O>>,
    ) {
        let evidence = &mut self.evidence[goal];
        debug_assert!(
            evidence.rule == Rule::Unsolved,
            "a goal is proved only once"
        );
        evidence.rule = rule;
        evidence.premises.extend(premises);
    }

    /// Proves `goal` by a rule, and returns the new goals for its premises.
    pub fn infer(
        &mut self,
        goal: EvidenceId<O>,
        inference: Inference,
        scope: ScopeId<O>,
    ) -> Premises<O> {
        let mut premises = Premises::new();
        for premise in inference.premises {
            premises.push(self.add_subgoal(goal, premise, scope));
        }
        self.prove(goal, inference.rule, premises.iter().copied());
        premises
    }

    /// Proves `forall vars. context => head` by `head`, in a new scope inside `outer` that assumes
    /// `context`. Returns that goal. `skolem` is given the new scope's depth and each variable.
    pub fn abstract_over(
        &mut self,
        goal: EvidenceId<O>,
        quantified: Type,
        outer: ScopeId<O>,
        mut skolem: impl FnMut(u32, Binder) -> TyVar,
    ) -> EvidenceId<O> {
        let scope = self.add_scope(outer, self.evidence[goal].origin);
        let opened = quantified.open_with(|binder| {
            let var = skolem(self.scopes[scope].depth, binder);
            self.scopes[scope].skolems.push(var);
            Some(var.ty())
        });
        let (context, head) = opened.split_context();
        for given in context {
            self.add_given(given, scope);
        }
        self.scopes[scope].head = Some(head);
        let conclusion = self.add_subgoal(goal, head, scope);
        self.prove(goal, Rule::Abstract, [conclusion]);
        conclusion
    }

    /// `goal`, and then each goal that led to the one before.
    pub fn ancestry(&self, goal: EvidenceId<O>) -> impl Iterator<Item = EvidenceId<O>> {
        std::iter::successors(Some(goal), |&goal| self.evidence[goal].parent)
    }

    /// The goal that the program itself asked for, on the way to which this one arose.
    pub fn root(&self, goal: EvidenceId<O>) -> EvidenceId<O> {
        self.ancestry(goal).last().unwrap_or(goal)
    }

    /// `scope`, and then each scope around the one before.
    pub fn enclosing(&self, scope: ScopeId<O>) -> impl Iterator<Item = ScopeId<O>> {
        std::iter::successors(Some(scope), |&scope| self.scopes[scope].parent)
    }

    /// The evidence that `goal` merely repeats, or else itself.
    pub fn original(&self, mut goal: EvidenceId<O>) -> EvidenceId<O> {
        while self.evidence[goal].rule == Rule::Same {
            goal = self.evidence[goal].premises[0];
        }
        goal
    }

    /// The scope that binds a skolem.
    pub fn binder_of(&self, var: TyVar) -> Option<&Scope<O>> {
        self.scopes
            .values()
            .find(|scope| scope.skolems.contains(&var))
    }
}
