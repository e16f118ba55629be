//! What inference sees of the solver: variables, scopes, and the constraints that it emits in them.

mod solving;

use std::sync::Arc;

use dicta_base::{Name, Symbol};
use dicta_instenv::evidence::Purpose;
use dicta_instenv::{Rule, data_instance};
use dicta_source::{Diagnostic, Loc};
use dicta_types::{Class, DataType, Meta, TyVar, Type, TypePrinter, Types, VarFlavour};

use crate::assume::all_givens_inside;
use crate::blame::{Blame, Complaint};
use crate::env::Env;
use crate::evidence::{EvidenceId, Graph, Scope, ScopeId};
use crate::generalise::{RestrictedGroup, quantifiable_metas};
use crate::givens::Equalities;
use crate::journal::Event;
use crate::normalise::normalise;
use crate::origin::{Cause, Origin};
use crate::report;
use crate::store::Store;
use crate::table::{Level, MetaFlavour};
use crate::unify::{Stage, unify};
use crate::wanted::{Equality, EqualitySource, Goal, Implication, Obligation, Wanted};

/// One run of inference.
pub struct Solver<'e> {
    store: Store<'e>,
    current: Frame,
    /// The scopes around the current one, from the top level inwards.
    outer: Vec<Frame>,
    restricted: Vec<RestrictedGroup>,
    diagnostics: Vec<Diagnostic>,
}

/// A scope that inference is inside.
struct Frame {
    scope: ScopeId,
    wanted: Wanted,
    /// The level of the innermost scope that may have given equalities.
    touchable: Level,
}

/// How many scopes were open at some moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Depth(usize);

/// Whether two types are now the same, or are at best equal by a proof still to come, so that Core
/// needs a cast.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unified {
    Same,
    Deferred,
}

impl<'e> Solver<'e> {
    pub fn new(env: &'e dyn Env) -> Self {
        let (graph, scope) = Graph::new(Origin::new(Loc::default(), Cause::Expression));
        Self {
            store: Store::new(env, graph),
            current: Frame {
                scope,
                wanted: Wanted::default(),
                touchable: Level::default(),
            },
            outer: Vec::new(),
            restricted: Vec::new(),
            diagnostics: Vec::new(),
        }
    }

    pub fn env(&self) -> &'e dyn Env {
        self.store.env
    }

    /// The same as asking the environment, but remembered.
    pub fn class(&mut self, name: Name) -> Option<Arc<Class>> {
        self.store.classes.get(name)
    }

    /// The data type, or the instance of a data family, that has the values of a zonked type.
    pub fn data_type_of(&self, ty: Type) -> Option<Arc<DataType>> {
        let (con, args) = ty.as_con()?;
        let instance = data_instance(self.store.env, con.name, args);
        let generated = instance.and_then(|(_, ty)| ty.head_name());
        self.store.env.data_type(generated.unwrap_or(con.name))
    }

    /// Drops each constraint that repeats another, or that follows from another's superclasses.
    pub fn minimise(&mut self, constraints: &[Type]) -> Vec<Type> {
        self.store.classes.minimise(constraints)
    }

    /// From now on, keeps each [`Event`] for [`Solution::events`].
    pub fn record_steps(&mut self) {
        self.store.journal.start();
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Keeps the type of a hole among the [`Event`]s, if those are being kept.
    pub fn note_hole(&mut self, loc: Loc, ty: Type) {
        let origin = Origin::new(loc, Cause::Expression);
        let complaint = Complaint::Hole(ty);
        self.store
            .journal
            .record(|| Event::Blamed(Blame { origin, complaint }));
    }

    /// Notes that part of the code is missing because of an error, so that types may well be left
    /// ambiguous.
    pub fn taint(&mut self) {
        self.store.tainted = true;
    }

    /// Whether there has been an error so far. Unsolved constraints count only once they are
    /// settled.
    pub fn has_errors(&self) -> bool {
        self.store.tainted
            || self.store.limits.gave_up()
            || self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Whether [`Solver::finish`] may have a warning to give for what has been solved so far.
    pub fn has_notices(&self) -> bool {
        !self.store.notices.is_empty()
    }

    /// Reports a type that is too large to work with. `ty` must be zonked.
    pub fn check_size(&mut self, ty: Type, origin: Origin) -> bool {
        self.store.limits.check_size(ty, origin)
    }

    /// A printer for these zonked types, which tells apart whatever would look alike.
    pub fn printer_for(&mut self, types: &[Type]) -> TypePrinter {
        report::printer_for(&mut self.store, types)
    }
}

/// Variables.
impl Solver<'_> {
    pub fn fresh_meta(&mut self, kind: Type) -> Type {
        self.fresh_meta_at(self.level(), kind)
    }

    /// A unification variable that belongs to an enclosing scope.
    pub fn fresh_meta_at(&mut self, level: Level, kind: Type) -> Type {
        self.store
            .table
            .new_meta(None, kind, MetaFlavour::Monotype, level)
    }

    /// A unification variable for the type of a value that may be unlifted.
    pub fn fresh_open_meta(&mut self) -> Type {
        self.fresh_open_meta_at(self.level())
    }

    pub fn fresh_open_meta_at(&mut self, level: Level) -> Type {
        self.store
            .table
            .new_meta(None, Type::star(), MetaFlavour::Open, level)
    }

    /// A unification variable for a variable of the program, after which messages will name it.
    pub fn fresh_named_meta(&mut self, name: Symbol, kind: Type) -> Type {
        self.store
            .table
            .new_meta(Some(name), kind, MetaFlavour::Monotype, self.level())
    }

    /// A unification variable that can only become another variable.
    pub fn fresh_variable_meta(&mut self, name: Symbol, kind: Type) -> Type {
        self.store
            .table
            .new_meta(Some(name), kind, MetaFlavour::Variable, self.level())
    }

    /// A skolem of the current level. A [`VarFlavour::Declared`] variable may appear at any level.
    pub fn fresh_var(&mut self, name: Symbol, kind: Type, flavour: VarFlavour) -> TyVar {
        self.store.table.new_var(name, kind, flavour, self.level())
    }

    /// A skolem that the current scope binds.
    pub fn bind_skolem(&mut self, name: Symbol, kind: Type, flavour: VarFlavour) -> TyVar {
        let var = self.fresh_var(name, kind, flavour);
        self.store.graph.scopes[self.current.scope]
            .skolems
            .push(var);
        var
    }

    /// Follows solved unification variables until the outermost node is known.
    #[inline]
    pub fn resolve(&self, ty: Type) -> Type {
        self.store.table.resolve(ty)
    }

    /// Replaces every solved unification variable.
    pub fn zonk(&mut self, ty: Type) -> Type {
        self.store.table.zonk(ty)
    }

    pub fn kind_of(&self, ty: Type) -> Type {
        self.store.table.kind_of(ty)
    }

    /// Reduces the families in a type, without using any givens.
    pub fn reduce_families(&mut self, ty: Type, origin: Origin) -> Type {
        normalise(&mut self.store, ty, &Equalities::default(), origin)
    }

    /// The same, with the equalities that are given in `scope` and around it.
    pub fn rewrite_within(&mut self, scope: ScopeId, ty: Type, origin: Origin) -> Type {
        let givens = all_givens_inside(&mut self.store, scope);
        normalise(&mut self.store, ty, &givens.equalities, origin)
    }

    /// Solves an unsolved variable, without any of the checks that unification makes.
    pub fn assign(&mut self, meta: Meta, ty: Type) {
        self.store.table.assign(meta, ty);
    }

    pub fn meta_hint(&self, meta: Meta) -> Symbol {
        self.store.table.info(meta).hint()
    }

    /// Moves a variable, and those of its kind, out to `level`, so that no deeper scope generalises
    /// over it.
    pub fn promote(&mut self, meta: Meta, level: Level) {
        self.store.table.promote(meta, level);
    }

    /// The unsolved variables of `types` that belong to scopes which have been left, each after
    /// those of its kind.
    pub fn generalisable_metas(&mut self, types: &[Type]) -> Vec<Meta> {
        self.store.table.metas_below(types, self.level())
    }

    /// The same for a type that is about to quantify over them, which is an error if they are too
    /// many.
    pub fn quantifiable_metas(&mut self, types: &[Type]) -> Vec<Meta> {
        let level = self.level();
        quantifiable_metas(&mut self.store, types, level)
    }
}

/// Scopes and givens.
impl Solver<'_> {
    pub fn level(&self) -> Level {
        Level(self.outer.len() as u32)
    }

    pub fn depth(&self) -> Depth {
        Depth(self.outer.len())
    }

    pub fn current_scope(&self) -> ScopeId {
        self.current.scope
    }

    pub fn scope(&self, scope: ScopeId) -> &Scope {
        &self.store.graph.scopes[scope]
    }

    /// Opens a scope one level deeper. Constraints emitted until it is left may use its givens.
    pub fn enter_scope(&mut self, origin: Origin) -> ScopeId {
        let scope = self.store.graph.add_scope(self.current.scope, origin);
        let frame = Frame {
            scope,
            wanted: Wanted::default(),
            touchable: self.current.touchable,
        };
        self.outer.push(std::mem::replace(&mut self.current, frame));
        debug_assert_eq!(self.level(), self.store.level(scope));
        scope
    }

    pub fn leave_scope(&mut self) {
        let Some(outer) = self.outer.pop() else {
            return;
        };
        let Frame { scope, wanted, .. } = std::mem::replace(&mut self.current, outer);
        if !wanted.is_empty() {
            self.current
                .wanted
                .implications
                .push(Implication { scope, wanted });
        }
    }

    /// Leaves every scope that was entered since `depth` was taken.
    pub fn leave_to(&mut self, depth: Depth) {
        while self.outer.len() > depth.0 {
            self.leave_scope();
        }
    }

    /// Adds a given to the current scope.
    pub fn assume(&mut self, constraint: Type) -> EvidenceId {
        if self
            .store
            .classes
            .may_imply_equality(self.resolve(constraint))
        {
            self.current.touchable = self.level();
        }
        self.store.graph.add_given(constraint, self.current.scope)
    }

    /// Adds a given equality that has no evidence to the current scope.
    pub fn assume_equal(&mut self, left: Type, right: Type) {
        self.current.touchable = self.level();
        self.store.graph.scopes[self.current.scope]
            .equalities
            .push((left, right));
    }

    /// The constraints that a scope assumes, as far as they are known by now.
    pub fn given_types(&mut self, scope: ScopeId) -> Types {
        let Store { graph, table, .. } = &mut self.store;
        let givens = graph.scopes[scope].givens.iter();
        givens
            .map(|&given| table.zonk(graph.evidence[given].ty))
            .collect()
    }

    /// Declares `scope` to be the body of the instance `name`, and returns that one's dictionary.
    pub fn own_dictionary(&mut self, name: Name, head: Type, scope: ScopeId) -> EvidenceId {
        let graph = &mut self.store.graph;
        graph.scopes[scope].head = Some(head);
        let types = graph.scopes[scope]
            .skolems
            .iter()
            .map(|var| var.ty())
            .collect();
        let dictionary = graph.add_goal(head, scope, graph.scopes[scope].origin);
        let givens = graph.scopes[scope].givens.clone();
        graph.prove(dictionary, Rule::Instance { name, types }, givens);
        dictionary
    }
}

/// Wanted constraints.
impl Solver<'_> {
    /// Asks for evidence of a constraint.
    pub fn want(&mut self, constraint: Type, origin: Origin) -> EvidenceId {
        let evidence = self
            .store
            .graph
            .add_goal(constraint, self.current.scope, origin);
        let purpose = match origin.cause {
            Cause::Superclass => Purpose::Superclass,
            _ => Purpose::Other,
        };
        self.emit(Goal::Holds(Obligation::new(evidence, purpose)));
        evidence
    }

    /// Unifies as far as is possible at once, and leaves the rest, mismatches included, to be
    /// solved.
    pub fn unify(&mut self, actual: Type, expected: Type, origin: Origin) -> Unified {
        if actual == expected {
            return Unified::Same;
        }
        let stage = self.eager_stage();
        let leftovers = unify(&mut self.store.table, actual, expected, stage);
        for part in &leftovers {
            let source = if part.in_kind {
                EqualitySource::Kinds
            } else {
                EqualitySource::Program
            };
            self.emit(Goal::Equal(Equality {
                actual: part.actual,
                expected: part.expected,
                whole: (actual, expected),
                origin,
                source,
            }));
        }
        if leftovers.is_empty() {
            Unified::Same
        } else {
            Unified::Deferred
        }
    }

    /// Whether unification succeeds at once. A failed attempt may still have solved some variables.
    pub fn try_unify(&mut self, actual: Type, expected: Type) -> bool {
        let stage = self.eager_stage();
        unify(&mut self.store.table, actual, expected, stage).is_empty()
    }

    fn eager_stage(&self) -> Stage {
        Stage {
            touchable: self.current.touchable,
            normalised: false,
        }
    }

    fn emit(&mut self, goal: Goal) {
        self.store.limits.note_constraint();
        self.current.wanted.goals.push(goal);
    }
}
