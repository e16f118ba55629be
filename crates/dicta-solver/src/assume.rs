//! Working out what holds inside a scope. A given equality becomes a rewrite, and everything else
//! goes to `dicta-instenv` in normal form.

use dicta_base::{known, sym, with_stack_room};
use dicta_instenv::Rule;
use dicta_instenv::evidence::{Admit, Context};
use dicta_types::comparison::asserted;
use dicta_types::{Flags, Predicate, Shape, Type};

use crate::evidence::{EvidenceId, ScopeId};
use crate::givens::{Equalities, Givens};
use crate::normalise::normalise;
use crate::origin::Origin;
use crate::store::{Store, Within};
use crate::table::{Level, MetaFlavour};

/// The assumptions inside `scope`, or `None` if it adds nothing to `outer`.
pub(crate) fn givens_inside(
    store: &mut Store<'_>,
    scope: ScopeId,
    outer: &Givens,
) -> Option<Givens> {
    let written = store.graph.scopes[scope].givens.clone();
    let equalities = store.graph.scopes[scope].equalities.clone();
    if written.is_empty() && equalities.is_empty() {
        return None;
    }
    let mut assumer = Assumer::new(store, scope, &outer.equalities);
    assumer.assume_all_equal(equalities);
    let mut classes = outer.classes.clone();
    for given in written {
        classes.assume(&mut assumer, given);
    }
    // An equality may change a given that came before it: `(Show (F a), F a ~ [a])`.
    while std::mem::take(&mut assumer.has_new_rewrite) && !assumer.at.store.limits.gave_up() {
        classes.reconsider(&mut assumer);
    }
    Some(Givens {
        equalities: assumer.equalities,
        classes,
    })
}

/// The assumptions of `scope` and of every scope around it.
pub(crate) fn all_givens_inside(store: &mut Store<'_>, scope: ScopeId) -> Givens {
    let scopes: Vec<ScopeId> = store.graph.enclosing(scope).collect();
    let mut givens = Givens::default();
    for scope in scopes.into_iter().rev() {
        givens = givens_inside(store, scope, &givens).unwrap_or(givens);
    }
    givens
}

/// The equalities that would be in force if these were given too.
pub(crate) fn supposing(
    store: &mut Store<'_>,
    scope: ScopeId,
    outer: &Equalities,
    equalities: Vec<(Type, Type)>,
) -> Equalities {
    let mut assumer = Assumer::new(store, scope, outer);
    assumer.assume_all_equal(equalities);
    assumer.equalities
}

struct Assumer<'s, 'e> {
    at: Within<'s, 'e>,
    equalities: Equalities,
    has_new_rewrite: bool,
}

impl Admit for Assumer<'_, '_> {
    type Origin = Origin;

    fn context(&mut self) -> &mut impl Context<Origin = Origin> {
        &mut self.at
    }

    fn admit(&mut self, given: EvidenceId) -> Option<(Type, EvidenceId)> {
        let written = self.at.store.constraint(given);
        let ty = self.normalise(written);
        let is_own = self.at.store.graph.evidence[given].scope == self.at.scope;
        if self.at.store.has_former_comparison
            && let Some(Predicate::Equality(check, truth)) = asserted(ty).map(Type::predicate)
        {
            self.assume_equal(check, truth);
        }
        match ty.predicate() {
            Predicate::Equality(left, right) => {
                self.assume_equal(left, right);
                return None;
            }
            // `c a` may yet turn out to be an equality, and `Coercible a b` is one.
            Predicate::Irreducible if is_own => self.make_untouchable(&[ty]),
            Predicate::Class(class, _) if is_own && class.name == known().coercible => {
                self.make_untouchable(&[ty])
            }
            _ => {}
        }
        if ty.same(written) {
            return Some((ty, given));
        }
        Some((
            ty,
            self.at
                .store
                .graph
                .add_consequence(ty, Rule::Cast, given, self.at.scope),
        ))
    }

    fn has_room_for(&mut self, constraint: Type, count: usize) -> bool {
        self.at
            .store
            .limits
            .may_assume(constraint, count, self.origin())
    }
}

impl<'s, 'e> Assumer<'s, 'e> {
    fn new(store: &'s mut Store<'e>, scope: ScopeId, outer: &Equalities) -> Self {
        Self {
            at: store.within(scope),
            equalities: outer.clone(),
            has_new_rewrite: false,
        }
    }

    fn origin(&self) -> Origin {
        self.at.store.graph.scopes[self.at.scope].origin
    }

    fn normalise(&mut self, ty: Type) -> Type {
        let origin = self.origin();
        normalise(self.at.store, ty, &self.equalities, origin)
    }

    /// Takes note of an equality between these types. One among the scope's own variables says
    /// nothing about the world outside:
    ///
    /// ```haskell
    /// data T = forall a b. F a ~ G b => MkT a b
    /// isT (MkT _ _) = True
    /// ```
    fn make_untouchable(&mut self, types: &[Type]) {
        let store = &self.at.store;
        let level = store.level(self.at.scope);
        if types
            .iter()
            .any(|&ty| store.table.reaches_outside(ty, level))
        {
            self.equalities.touchable = level;
        }
    }

    fn assume_all_equal(&mut self, equalities: impl IntoIterator<Item = (Type, Type)>) {
        for (left, right) in equalities {
            with_stack_room(|| self.assume_equal(left, right));
        }
    }

    fn assume_equal(&mut self, left: Type, right: Type) {
        let left = self.normalise(left);
        let right = self.normalise(right);
        let is_erroneous = left.has(Flags::ERROR) || right.has(Flags::ERROR);
        let origin = self.origin();
        let limits = &mut self.at.store.limits;
        if left.same(right)
            || is_erroneous
            || !limits.may_work_on(left, origin)
            || !limits.may_work_on(right, origin)
        {
            return;
        }
        match (self.rank(left), self.rank(right)) {
            (None, None) => self.decompose(left, right),
            // `F a ~ G (F a)` can only be used from right to left.
            (_, Some(_)) if occurs(left, right) => self.add_rewrite(right, left),
            (left_rank, right_rank) if left_rank >= right_rank => self.add_rewrite(left, right),
            _ => self.add_rewrite(right, left),
        }
    }

    /// How good a left side of a rewrite the type makes: a family best, then the deepest variable,
    /// then the least known.
    fn rank(&self, ty: Type) -> Option<(Level, bool)> {
        let level = match ty.shape() {
            Shape::Family(..) => Level::INNERMOST,
            Shape::Var(var) => self.at.store.table.var_level(var),
            Shape::Meta(meta) => self.at.store.table.info(meta).level,
            _ => return None,
        };
        Some((level, ty.has(Flags::META)))
    }

    fn decompose(&mut self, left: Type, right: Type) {
        let head = |ty: Type| match ty.unfolded() {
            Shape::Con(con, _) => Some(con.name),
            _ => ty.head_name(),
        };
        let may_agree = head(left).zip(head(right)).is_none_or(|(a, b)| a == b);
        match (left.split_app(), right.split_app()) {
            (Some((f, a)), Some((g, b))) if may_agree => self.assume_all_equal([(f, g), (a, b)]),
            _ => self.keep_inert(left, right),
        }
    }

    fn keep_inert(&mut self, left: Type, right: Type) {
        self.make_untouchable(&[left, right]);
        self.equalities.inert.push((left, right));
    }

    fn add_rewrite(&mut self, lhs: Type, mut rhs: Type) {
        let mut consequences = Vec::new();
        // Breaking the cycle of a variable that broke one would go on for ever, under
        // `F [a] = [F a]`.
        if !self
            .at
            .store
            .cycle_breakers
            .values()
            .any(|breaker| breaker.same(lhs))
        {
            rhs = self.break_cycle(lhs, rhs, &mut consequences);
        }
        if occurs(lhs, rhs) {
            return self.keep_inert(lhs, rhs);
        }
        // A rewrite for one of the scope's own skolems merely defines it, and says nothing about
        // the world outside: `data T = forall a. (a ~ Int) => T a`.
        let skolems = &self.at.store.graph.scopes[self.at.scope].skolems;
        if lhs.as_var().is_none_or(|var| !skolems.contains(&var)) {
            self.make_untouchable(&[lhs, rhs]);
        }
        // Under `a ~ Int`, an earlier `F a ~ b` must be filed again, as `F Int ~ b`.
        let Equalities {
            rewrites, inert, ..
        } = &mut self.equalities;
        consequences.extend(rewrites.extract_if(.., |&mut (earlier, _)| occurs(lhs, earlier)));
        consequences.append(inert);
        rewrites.push((lhs.canonical(), rhs));
        self.has_new_rewrite = true;
        consequences.push((
            self.at.store.table.kind_of(lhs),
            self.at.store.table.kind_of(rhs),
        ));
        self.assume_all_equal(consequences);
    }

    /// `a ~ [F a]` would rewrite for ever. It becomes `a ~ [x]` and `F a ~ x`, for a variable `x`
    /// that ends up as `F a`.
    fn break_cycle(&mut self, lhs: Type, rhs: Type, consequences: &mut Vec<(Type, Type)>) -> Type {
        if !rhs.has(Flags::FAMILY) || !occurs(lhs, rhs) || rhs.same(lhs) {
            return rhs;
        }
        if !matches!(rhs.shape(), Shape::Family(..)) {
            return rhs
                .without_synonym()
                .map_children(|child| self.break_cycle(lhs, child, consequences));
        }
        let level = self.at.store.level(self.at.scope);
        let Store {
            table,
            cycle_breakers,
            ..
        } = &mut *self.at.store;
        let breaker = *cycle_breakers.entry(rhs).or_insert_with(|| {
            table.new_meta(
                Some(sym!("x")),
                table.kind_of(rhs),
                MetaFlavour::CycleBreaker,
                level,
            )
        });
        consequences.push((rhs, breaker));
        breaker
    }
}

fn occurs(part: Type, whole: Type) -> bool {
    whole.contains(Flags::UNKNOWN, &mut |candidate| candidate.same(part))
}
