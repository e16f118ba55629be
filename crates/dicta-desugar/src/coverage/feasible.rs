//! Which constructors a value can have, given what is known about its type.

use dicta_solver::{ScopeId, Solution};
use dicta_typeck::typed::{Body, Match, Pat, PatId};
use dicta_types::{DataCon, Entities, Predicate, Subst, TyVar, Type, Types, Unification, Unifier};

use crate::pattern::for_each_child;

/// The equalities that hold on the way to one branch of a match.
pub(super) struct Knowledge<'a> {
    pub(super) entities: &'a dyn Entities,
    solution: &'a Solution,
    equalities: Vec<(Type, Type)>,
    invented_vars: u32,
}

/// A state of [`Knowledge`] to go back to.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

impl<'a> Knowledge<'a> {
    /// Starts from what the enclosing signatures and matches teach.
    pub(super) fn around(matched: &Match, body: &'a Body, entities: &'a dyn Entities) -> Self {
        let solution = &body.solution;
        let mut knowledge = Self {
            entities,
            solution,
            equalities: Vec::new(),
            invented_vars: 0,
        };
        let mut patterns = matched.clauses.iter().flat_map(|clause| &clause.patterns);
        let innermost = patterns.find_map(|&pattern| first_scope(body, pattern));
        let parent = |&scope: &ScopeId| solution.scopes[scope].parent;
        for scope in std::iter::successors(innermost, parent)
            .skip(1)
            .map(|scope| &solution.scopes[scope])
        {
            knowledge.equalities.extend(&scope.equalities);
            scope
                .givens
                .iter()
                .for_each(|&given| knowledge.assume(solution.apply(solution.evidence[given].ty)));
        }
        knowledge
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.equalities.len())
    }

    pub(super) fn has_grown(&self, mark: Mark) -> bool {
        self.equalities.len() > mark.0
    }

    pub(super) fn forget(&mut self, mark: Mark) {
        self.equalities.truncate(mark.0);
    }

    /// The work that [`Knowledge::is_consistent`] takes.
    pub(super) fn size(&self) -> usize {
        self.equalities.len()
    }

    fn assume(&mut self, constraint: Type) {
        if let Predicate::Equality(left, right) = constraint.predicate() {
            self.equalities.push((left, right));
        }
    }

    /// Learns that a value was built by `con`, and gives the types for its existentials.
    pub(super) fn learn(&mut self, con: &DataCon, universals: &[Type]) -> Types {
        let existentials: Types = con
            .existentials
            .iter()
            .map(|&var| self.invent(var))
            .collect();
        if !con.is_plain() {
            let mut subst = Subst::new(&con.universals, universals);
            con.existentials
                .iter()
                .zip(&existentials)
                .for_each(|(&var, &ty)| subst.insert(var, ty));
            self.equalities.extend(
                con.equalities
                    .iter()
                    .map(|&(var, ty)| (subst.apply(var.ty()), subst.apply(ty))),
            );
            con.context
                .iter()
                .for_each(|&constraint| self.assume(subst.apply(constraint)));
        }
        existentials
    }

    /// Learns that a clause's own names for the existentials stand for these types.
    pub(super) fn identify(&mut self, skolems: &[TyVar], existentials: &[Type]) {
        self.equalities.extend(
            skolems
                .iter()
                .map(|skolem| skolem.ty())
                .zip(existentials.iter().copied()),
        );
    }

    /// A body's own variables are never of the declared flavour, so this one is new.
    fn invent(&mut self, like: TyVar) -> Type {
        self.invented_vars += 1;
        TyVar::declared(u32::MAX - self.invented_vars, like.name, like.kind).ty()
    }

    fn unifier(&self) -> Option<Unifier<'static>> {
        let mut unifier = Unifier::new(&|_| true);
        let mut equalities = self
            .equalities
            .iter()
            .map(|&(left, right)| (self.solution.apply(left), self.solution.apply(right)));
        equalities
            .all(|(left, right)| unifier.unify(left, right) != Unification::Apart)
            .then_some(unifier)
    }

    pub(super) fn is_consistent(&self) -> bool {
        self.unifier().is_some()
    }

    /// Whether the constructor needs a value of a type that has none.
    pub(super) fn has_empty_field(&mut self, con: &DataCon, universals: &[Type]) -> bool {
        let mut strict_fields = con.fields.iter().filter(|field| field.strict);
        strict_fields.any(|field| {
            let ty = Subst::new(&con.universals, universals).apply(field.ty);
            self.data_type_of(ty)
                .is_some_and(|(constructors, _)| constructors.is_empty())
        })
    }

    /// The constructors and the arguments of a type, unless it is unknown or primitive.
    pub(super) fn data_type_of(
        &self,
        ty: Type,
    ) -> Option<(Vec<dicta_base::Name>, &'static [Type])> {
        let (con, args) = self.unifier()?.apply(self.solution.apply(ty)).as_con()?;
        let module = con.name.module();
        let data = self.entities.data_type(con.name)?;
        // Primitive types are declared without constructors, but do have values.
        let is_primitive = module.in_library && module.text.as_str().starts_with("Dicta.");
        (!(is_primitive && data.constructors.is_empty())).then(|| (data.constructors.clone(), args))
    }
}

fn first_scope(body: &Body, pattern: PatId) -> Option<ScopeId> {
    let mut found = if let Pat::Con { scope, .. } = body.pats[pattern] {
        scope
    } else {
        None
    };
    for_each_child(&body.pats[pattern], |child| {
        found = found.or_else(|| first_scope(body, child))
    });
    found
}
