//! The state of one inference run: open scopes, the constraints emitted in them, and the evidence so far.

use dicta_base::{Map, Name, Set, known};
use dicta_source::{Diagnostic, Loc};
use dicta_types::{Type, Types};
use la_arena::Arena;

use crate::constraint::{Goal, Implication, Obligation, Wanted};
use crate::givens::Givens;
use crate::limits::Work;
use crate::superclasses::ClassFacts;
use crate::table::Table;
use crate::{
    Cause, Env, Evidence, EvidenceId, Level, Origin, Proof, Scope, ScopeId, Solution, Step,
};

pub struct Solver<'e> {
    pub(crate) env: &'e dyn Env,
    pub(crate) table: Table,
    pub(crate) evidence: Arena<Evidence>,
    pub(crate) scopes: Arena<Scope>,
    /// The top level, and then each scope that is open inside it.
    root: Frame,
    frames: Vec<Frame>,
    pub(crate) classes: Map<Name, ClassFacts>,
    /// The variables that stand for family applications in cyclic givens, by application.
    pub(crate) cycle_breakers: Map<Type, Type>,
    /// The goals for which a dependency has demanded the impossible.
    pub(crate) clashes: Set<EvidenceId>,
    /// The binding groups whose constraints the monomorphism restriction kept out of their types, with those types.
    pub(crate) restricted: Vec<(Origin, Types)>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) work: Work,
    /// Set once a limit has been reported. What is left unsolved then is no fault of its own.
    pub(crate) gave_up: bool,
    /// Set when the checked code holds a fault that an earlier phase reported.
    pub(crate) tainted: bool,
    pub(crate) steps: Option<Vec<Step>>,
}

pub(crate) struct Frame {
    pub(crate) scope: ScopeId,
    pub(crate) wanted: Wanted,
    /// The level of the innermost scope that may have given equalities.
    pub(crate) touchable: Level,
}

/// How many scopes were open at some moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Depth(usize);

impl<'e> Solver<'e> {
    pub fn new(env: &'e dyn Env) -> Self {
        // Most runs check one small declaration, and the default room for four scopes is slow to allocate.
        let mut scopes = Arena::with_capacity(2);
        let scope = scopes.alloc(new_scope(
            None,
            Level::default(),
            Origin::new(Loc::default(), Cause::Expression),
        ));
        Self {
            env,
            table: Table::default(),
            evidence: Arena::new(),
            scopes,
            root: Frame {
                scope,
                wanted: Wanted::default(),
                touchable: Level::default(),
            },
            frames: Vec::new(),
            classes: Map::default(),
            cycle_breakers: Map::default(),
            clashes: Set::default(),
            restricted: Vec::new(),
            diagnostics: Vec::new(),
            work: Work::default(),
            gave_up: false,
            tainted: false,
            steps: None,
        }
    }

    pub fn env(&self) -> &'e dyn Env {
        self.env
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Notes that part of the code is missing because of an error, so that types may well be left ambiguous.
    pub fn taint(&mut self) {
        self.tainted = true;
    }

    /// Whether an error has been reported so far. Unsolved constraints are reported only by [`Solver::finish`].
    pub fn has_errors(&self) -> bool {
        self.tainted || self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub(crate) fn frame(&self) -> &Frame {
        self.frames.last().unwrap_or(&self.root)
    }

    pub(crate) fn frame_mut(&mut self) -> &mut Frame {
        self.frames.last_mut().unwrap_or(&mut self.root)
    }

    pub fn level(&self) -> Level {
        self.scopes[self.frame().scope].level
    }

    pub fn scope(&self, scope: ScopeId) -> &Scope {
        &self.scopes[scope]
    }

    pub fn depth(&self) -> Depth {
        Depth(self.frames.len())
    }

    /// Opens a scope one level deeper. Constraints emitted until it is left may use its givens.
    pub fn enter_scope(&mut self, origin: Origin) -> ScopeId {
        let scope = self.child_scope(self.frame().scope, origin);
        self.frames.push(Frame {
            scope,
            wanted: Wanted::default(),
            touchable: self.frame().touchable,
        });
        scope
    }

    pub(crate) fn child_scope(&mut self, parent: ScopeId, origin: Origin) -> ScopeId {
        self.scopes.alloc(new_scope(
            Some(parent),
            self.scopes[parent].level.inner(),
            origin,
        ))
    }

    pub fn leave_scope(&mut self) {
        if let Some(implication) = self.pop_scope() {
            self.emit_implication(implication);
        }
    }

    /// Leaves every scope that was entered since `depth` was taken.
    pub fn leave_to(&mut self, depth: Depth) {
        while self.depth().0 > depth.0 {
            self.leave_scope();
        }
    }

    pub(crate) fn pop_scope(&mut self) -> Option<Implication> {
        self.frames.pop().map(|frame| Implication {
            scope: frame.scope,
            wanted: frame.wanted,
        })
    }

    pub(crate) fn emit_implication(&mut self, implication: Implication) {
        if !implication.wanted.is_empty() {
            self.frame_mut().wanted.implications.push(implication);
        }
    }

    pub(crate) fn emit(&mut self, goal: Goal) {
        self.work.note_constraint();
        self.frame_mut().wanted.goals.push(goal);
    }

    /// Asks for evidence of a constraint.
    pub fn want(&mut self, constraint: Type, origin: Origin) -> EvidenceId {
        let evidence = self.new_evidence(constraint, Proof::Unsolved, self.frame().scope, origin);
        if constraint.head_name() == Some(known().has_call_stack) {
            self.solve_call_stack(evidence);
        } else {
            self.emit(Goal::Holds(Obligation { evidence, depth: 0 }));
        }
        evidence
    }

    /// The dictionary of an instance, from inside the scope that binds its variables and assumes its context.
    pub fn own_dictionary(&mut self, name: Name, head: Type, scope: ScopeId) -> EvidenceId {
        let Scope {
            skolems,
            givens,
            origin,
            ..
        } = &self.scopes[scope];
        let proof = Proof::Instance {
            name,
            types: skolems.iter().map(|var| var.ty()).collect(),
            context: givens.clone(),
        };
        self.new_evidence(head, proof, scope, *origin)
    }

    /// Adds a given to the current scope.
    pub fn assume(&mut self, constraint: Type) -> EvidenceId {
        if self.may_imply_equality(constraint) {
            self.frame_mut().touchable = self.level();
        }
        self.add_given(self.frame().scope, constraint)
    }

    /// Adds a given equality that has no evidence to the current scope.
    pub fn assume_equal(&mut self, left: Type, right: Type) {
        self.frame_mut().touchable = self.level();
        let scope = self.frame().scope;
        self.scopes[scope].equalities.push((left, right));
    }

    pub(crate) fn add_given(&mut self, scope: ScopeId, constraint: Type) -> EvidenceId {
        let evidence =
            self.new_evidence(constraint, Proof::Given, scope, self.scopes[scope].origin);
        self.scopes[scope].givens.push(evidence);
        evidence
    }

    pub(crate) fn new_evidence(
        &mut self,
        ty: Type,
        proof: Proof,
        scope: ScopeId,
        origin: Origin,
    ) -> EvidenceId {
        self.evidence.alloc(Evidence {
            ty,
            proof,
            scope,
            origin,
            parent: None,
        })
    }

    /// Solves what it can of the current scope's constraints, using that scope's givens but not the enclosing ones'.
    pub fn solve(&mut self) {
        let Frame {
            scope, touchable, ..
        } = *self.frame();
        let wanted = std::mem::take(&mut self.frame_mut().wanted);
        let remaining =
            self.solve_implication(Implication { scope, wanted }, &Givens::outside(touchable));
        self.frame_mut().wanted.append(remaining.wanted);
    }

    /// Whether every constraint emitted in the current scope has been solved.
    pub fn is_solved(&self) -> bool {
        self.frame().wanted.is_empty()
    }

    /// Solves everything, defaults what remains ambiguous, and reports what is left.
    pub fn finish(mut self) -> (Solution, Vec<Diagnostic>) {
        self.settle();
        self.into_solution()
    }

    /// The first half of [`Solver::finish`], for a caller that wants to look at the final types.
    pub fn settle(&mut self) {
        self.leave_to(Depth(0));
        self.solve();
        while !self.is_solved() && self.apply_defaults() {
            self.solve();
        }
        let unsolved = std::mem::take(&mut self.root.wanted);
        if !self.gave_up {
            self.report_unsolved(&unsolved);
        }
    }

    /// The second half of [`Solver::finish`].
    pub fn into_solution(mut self) -> (Solution, Vec<Diagnostic>) {
        self.warn_of_redundant_givens();
        for (application, breaker) in std::mem::take(&mut self.cycle_breakers) {
            breaker
                .as_meta()
                .into_iter()
                .for_each(|meta| self.assign(meta, application));
        }
        let mut solution = Solution::new(
            self.evidence,
            self.scopes,
            self.table.metas,
            self.steps.unwrap_or_default(),
        );
        solution.gave_up = self.gave_up;
        (solution, self.diagnostics)
    }

    /// The constraints that a scope assumes, as far as they are known by now.
    pub fn given_types(&mut self, scope: ScopeId) -> Types {
        let givens = self.scopes[scope].givens.clone();
        givens
            .into_iter()
            .map(|given| self.zonk(self.evidence[given].ty))
            .collect()
    }
}

fn new_scope(parent: Option<ScopeId>, level: Level, origin: Origin) -> Scope {
    Scope {
        parent,
        skolems: Vec::new(),
        givens: Vec::new(),
        equalities: Vec::new(),
        origin,
        level,
    }
}
