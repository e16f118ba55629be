//! Which constructors a value can have, given what is known about its type.

use std::sync::Arc;

use dicta_base::{Name, known, with_stack_room};
use dicta_instenv::reduce;
use dicta_solver::{Env, Solution};
use dicta_typeck::typed::{Body, Match};
use dicta_types::{
    DataCon, DataType, Flags, Predicate, Shape, Subst, TyVar, Type, Types, Unification, Unifier,
};

/// How many reductions one look at what is known may take. A family need not terminate.
const MAX_REDUCTIONS: u32 = 200;

/// The equalities that hold on the way to one branch of a match.
pub(super) struct Knowledge<'a> {
    pub(super) entities: &'a dyn Env,
    solution: &'a Solution,
    equalities: Vec<(Type, Type)>,
    invented_vars: u32,
}

/// A state of [`Knowledge`] to go back to.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

impl<'a> Knowledge<'a> {
    /// Starts from what the enclosing signatures and matches teach.
    pub(super) fn around(matched: &Match, body: &'a Body, entities: &'a dyn Env) -> Self {
        let solution = &body.solution;
        let mut knowledge = Self {
            entities,
            solution,
            equalities: Vec::new(),
            invented_vars: 0,
        };
        let mut enclosing = matched.scope;
        while let Some(scope) = enclosing {
            let scope = &solution.scopes[scope];
            knowledge.equalities.extend(&scope.equalities);
            for &given in &scope.givens {
                knowledge.assume(solution.apply(solution.evidence[given].ty));
            }
            enclosing = scope.parent;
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
        match constraint.predicate() {
            Predicate::Equality(left, right) => self.equalities.push((left, right)),
            // `n <= m` may come to a `TypeError`, which no value can have been built with.
            _ if matches!(constraint.shape(), Shape::Family(..)) => {
                self.equalities.push((constraint, constraint));
            }
            _ => {}
        }
    }

    /// Learns that a value was built by `con`, and gives the types for its existentials.
    pub(super) fn learn(&mut self, con: &DataCon, universals: &[Type]) -> Types {
        let mut existentials = Types::new();
        if con.is_plain() {
            return existentials;
        }
        let mut subst = Subst::new(&con.universals, universals);
        for &var in &con.existentials {
            let invented = self.invent(var);
            subst.insert(var, invented);
            existentials.push(invented);
        }
        for &(var, ty) in &con.equalities {
            let equality = (subst.apply(var.ty()), subst.apply(ty));
            self.equalities.push(equality);
        }
        for &constraint in &con.context {
            self.assume(subst.apply(constraint));
        }
        existentials
    }

    /// Learns that a clause's own names for the existentials stand for these types.
    pub(super) fn identify(&mut self, skolems: &[TyVar], existentials: &[Type]) {
        for (skolem, &ty) in skolems.iter().zip(existentials) {
            self.equalities.push((skolem.ty(), ty));
        }
    }

    /// A body's own variables are never of the declared flavour, so this one is new.
    fn invent(&mut self, like: TyVar) -> Type {
        self.invented_vars += 1;
        TyVar::declared(u32::MAX - self.invented_vars, like.name, like.kind).ty()
    }

    fn unifier(&self) -> Option<Unifier<'static>> {
        let mut unifier = Unifier::new(&|_| true);
        let mut with_families = Vec::new();
        for &(left, right) in &self.equalities {
            let sides @ [left, right] = [left, right].map(|side| self.solution.apply(side));
            if sides.iter().any(|side| side.has(Flags::FAMILY)) {
                with_families.push(sides);
            } else if unifier.unify(left, right) == Unification::Apart {
                return None;
            }
        }
        // `F a ~ Int` can be judged once `a` is known.
        let mut fuel = MAX_REDUCTIONS;
        for sides in with_families {
            let [left, right] = sides.map(|side| self.reduced(unifier.apply(side), &mut fuel));
            let is_refused = left.same(right)
                && matches!(left.shape(), Shape::Family(it, _) if it.name == known().type_error);
            if is_refused || unifier.unify(left, right) == Unification::Apart {
                return None;
            }
        }
        Some(unifier)
    }

    fn reduced(&self, ty: Type, fuel: &mut u32) -> Type {
        if !ty.has(Flags::FAMILY) || *fuel == 0 {
            return ty;
        }
        *fuel -= 1;
        let reduce_child = |child| with_stack_room(|| self.reduced(child, fuel));
        let ty = ty.without_synonym().map_children(reduce_child);
        match ty.shape() {
            Shape::Family(family, args)
                if let Some(step) = reduce(self.entities, family.name, args) =>
            {
                self.reduced(step.result, fuel)
            }
            _ => ty,
        }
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
                .is_some_and(|(data, _)| data.constructors.is_empty())
        })
    }

    /// The declaration and the arguments of a type, unless it is unknown or primitive.
    pub(super) fn data_type_of(&self, ty: Type) -> Option<(Arc<DataType>, &'static [Type])> {
        let ty = self.unifier()?.apply(self.solution.apply(ty));
        let (con, args) = self.reduced(ty, &mut { MAX_REDUCTIONS }).as_con()?;
        let data = self.entities.data_type(con.name)?;
        // `Int` is declared without constructors, but does have values.
        if data.constructors.is_empty()
            && let Some(annotations) = self.entities.annotations(con.name)
            && annotations.is_primitive
        {
            return None;
        }
        Some((data, args))
    }

    /// The sets of constructors that cover every value and include one of these: those of a data
    /// type, and those of `COMPLETE` pragmas.
    pub(super) fn complete_sets<'c>(
        &self,
        written: impl Iterator<Item = &'c DataCon>,
    ) -> Vec<Vec<Name>> {
        let mut sets = Vec::new();
        let mut parent = None;
        for con in written {
            if !con.is_synonym() {
                parent = Some(con.parent);
            }
            if let Some(annotations) = self.entities.annotations(con.name) {
                sets.extend_from_slice(&annotations.complete_sets);
            }
        }
        sets.sort();
        sets.dedup();
        if let Some(data) = parent.and_then(|parent| self.entities.data_type(parent)) {
            sets.insert(0, data.constructors.clone());
        }
        sets
    }
}
