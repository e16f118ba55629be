//! Deciding which variables and constraints an inferred type quantifies over.

use dicta_base::{Set, Symbol, known, sym};
use dicta_source::Extension;
use dicta_types::{Flags, Meta, Predicate, Shape, TyVar, Type, VarFlavour};

use crate::constraint::{EqualitySource, Goal, Implication, Wanted};
use crate::equality::is_absurd;
use crate::givens::Givens;
use crate::{Cause, Level, Origin, ScopeId, Solver};

/// Whether the monomorphism restriction applies to a binding group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restriction {
    Unrestricted,
    /// Constrained variables stay monomorphic.
    Restricted,
}

/// Whether to look inside scopes with given equalities, whose constraints might be solved in other ways there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    UpToEqualities,
    Everywhere,
}

impl Solver<'_> {
    /// Leaves the current scope, turning the variables of `types` that belong to it into its skolems, and the
    /// unsolved constraints on them into its givens.
    pub fn generalise(&mut self, types: &[Type], restriction: Restriction) -> ScopeId {
        self.solve();
        let Some(Implication { scope, wanted }) = self.pop_scope() else {
            return self.frame().scope;
        };
        let outer = self.level();
        let mut candidates: Vec<Type> = self
            .floating(&wanted, Reach::UpToEqualities)
            .into_iter()
            .map(|(constraint, _)| constraint)
            .collect();
        let fixed = match restriction {
            Restriction::Restricted => self.generalisable_metas(&std::mem::take(&mut candidates)),
            Restriction::Unrestricted => self.determined_from_outside(&candidates),
        };
        if restriction == Restriction::Restricted && !fixed.is_empty() {
            self.restricted
                .push((self.scopes[scope].origin, types.into()));
        }
        fixed.into_iter().for_each(|meta| self.promote(meta, outer));
        candidates.retain(|&constraint| self.is_quantifiable(constraint));
        self.reconcile(scope, &mut candidates);

        let mut metas = self.quantifiable_metas(types);
        let context = self.connected(&mut metas, &candidates);
        self.skolemise_metas(scope, metas);
        let context: Vec<Type> = context
            .into_iter()
            .map(|constraint| self.zonk(constraint))
            .collect();
        for constraint in self.minimise(&context) {
            self.add_given(scope, constraint);
        }
        self.emit_implication(Implication { scope, wanted });
        scope
    }

    /// Solves, and returns the constraints that the current scope could assume in order to settle what is left.
    pub fn floatable(&mut self) -> Vec<Type> {
        self.solve();
        let wanted = std::mem::take(&mut self.frame_mut().wanted);
        let floating = self.floating(&wanted, Reach::Everywhere);
        self.frame_mut().wanted.append(wanted);
        floating
            .into_iter()
            .map(|(constraint, _)| constraint)
            .collect()
    }

    /// The distinct unsolved constraints that could be moved out of the scopes that they are in.
    pub(crate) fn floating(&mut self, wanted: &Wanted, reach: Reach) -> Vec<(Type, Origin)> {
        let mut found = Vec::new();
        self.collect_floating(wanted, reach, &mut Vec::new(), &mut found);
        let mut seen = Set::default();
        found.retain(|&(constraint, _)| seen.insert(constraint.canonical()));
        found
    }

    fn collect_floating(
        &mut self,
        wanted: &Wanted,
        reach: Reach,
        bound: &mut Vec<TyVar>,
        found: &mut Vec<(Type, Origin)>,
    ) {
        for goal in &wanted.goals {
            let (constraint, origin) = match *goal {
                Goal::Holds(goal) => (
                    self.evidence[goal.evidence].ty,
                    self.evidence[goal.evidence].origin,
                ),
                Goal::Equal(goal) if matches!(goal.source, EqualitySource::Dependency(..)) => {
                    continue;
                }
                Goal::Equal(goal) => (
                    Type::equality(self.kind_of(goal.actual), goal.actual, goal.expected),
                    goal.origin,
                ),
            };
            let constraint = self.reduce_families(constraint, origin);
            if origin.cause != Cause::Ambiguity
                && !bound.iter().any(|&var| constraint.mentions(var))
            {
                found.push((constraint, origin));
            }
        }
        for Implication { scope, wanted } in &wanted.implications {
            if reach == Reach::Everywhere || !self.has_equalities(*scope) {
                let before = bound.len();
                bound.extend(&self.scopes[*scope].skolems);
                self.collect_floating(wanted, reach, bound, found);
                bound.truncate(before);
            }
        }
    }

    fn has_equalities(&mut self, scope: ScopeId) -> bool {
        let inside = self.givens_inside(scope, &Default::default());
        inside.is_some_and(|givens| givens.touchable > Level::default())
    }

    /// The variables that dependencies or equalities tie to types from outside the group, as `β` in `C outer β`.
    fn determined_from_outside(&mut self, candidates: &[Type]) -> Vec<Meta> {
        let mut links: Vec<(Vec<Type>, Vec<Type>)> = Vec::new();
        for &candidate in candidates {
            let implied = if self.may_improve(candidate) {
                self.implied_by(candidate)
            } else {
                Vec::new()
            };
            for constraint in implied {
                match constraint.predicate() {
                    Predicate::Equality(left, right) => {
                        links.extend([(vec![left], vec![right]), (vec![right], vec![left])])
                    }
                    Predicate::Class(con, args) => {
                        let pick = |positions: &[usize]| {
                            positions.iter().map(|&position| args[position]).collect()
                        };
                        let class = self.class(con.name);
                        links.extend(
                            class
                                .iter()
                                .flat_map(|class| &class.fundeps)
                                .map(|dep| (pick(&dep.from), pick(&dep.to))),
                        );
                    }
                    _ => {}
                }
            }
        }
        // A link from closed types determines its right side just as well for every use, so nothing is pinned by it.
        links.retain(|(from, _)| from.iter().any(|ty| ty.has(Flags::META | Flags::VAR)));
        let mut fixed = Vec::new();
        loop {
            let is_ready = |(from, _): &(Vec<Type>, _)| {
                self.generalisable_metas(from)
                    .iter()
                    .all(|meta| fixed.contains(meta))
            };
            let Some(ready) = links.iter().position(is_ready) else {
                return fixed;
            };
            let (_, to) = links.swap_remove(ready);
            let to: Vec<Type> = to.into_iter().filter(|ty| !ty.has(Flags::FAMILY)).collect();
            fixed.extend(self.generalisable_metas(&to));
        }
    }

    /// An equality is worth abstracting over only while a family of the group's own variables keeps it undecided.
    fn is_quantifiable(&mut self, constraint: Type) -> bool {
        let mut is_open = |ty: Type| {
            matches!(ty.shape(), Shape::Family(family, _) if family.name != known().type_error)
                && !self.generalisable_metas(&[ty]).is_empty()
        };
        match constraint.predicate() {
            Predicate::Equality(left, right) => is_open(left) || is_open(right),
            Predicate::Class(..) | Predicate::Irreducible => true,
            Predicate::Quantified => false,
        }
    }

    /// Drops the candidates that earlier equalities contradict or settle, so that they are solved or reported instead.
    /// After `F α ~ Char`, neither `F α ~ Bool` nor `Num (F α)` belongs in a type.
    fn reconcile(&mut self, scope: ScopeId, candidates: &mut Vec<Type>) {
        let mut supposed = Givens::default();
        candidates.retain(|&candidate| {
            let Predicate::Equality(left, right) = candidate.predicate() else {
                return true;
            };
            let next = self.supposing(scope, &supposed, vec![(left, right)]);
            let is_consistent = !next
                .inert_equalities
                .iter()
                .any(|&(left, right)| is_absurd(left, right));
            if is_consistent {
                supposed = next;
            }
            is_consistent
        });
        if !supposed.rewrites.is_empty() {
            let origin = self.scopes[scope].origin;
            candidates.retain(|&candidate| {
                matches!(candidate.predicate(), Predicate::Equality(..))
                    || self
                        .normalise(candidate, &supposed, origin)
                        .has(Flags::META)
            });
        }
    }

    /// Grows `metas` by the variables that share a constraint with them, and returns those constraints.
    fn connected(&mut self, metas: &mut Vec<Meta>, candidates: &[Type]) -> Vec<Type> {
        let mentioned: Vec<Vec<Meta>> = candidates
            .iter()
            .map(|&ty| self.generalisable_metas(&[ty]))
            .collect();
        let mut chosen = vec![false; candidates.len()];
        let mut grew = !metas.is_empty();
        while std::mem::take(&mut grew) {
            for (own, is_chosen) in mentioned.iter().zip(&mut chosen) {
                if !*is_chosen && own.iter().any(|meta| metas.contains(meta)) {
                    *is_chosen = true;
                    let new: Vec<Meta> = own
                        .iter()
                        .filter(|meta| !metas.contains(meta))
                        .copied()
                        .collect();
                    grew |= !new.is_empty();
                    metas.extend(new);
                }
            }
        }
        candidates
            .iter()
            .zip(chosen)
            .filter(|&(_, is_chosen)| is_chosen)
            .map(|(&ty, _)| ty)
            .collect()
    }

    fn skolemise_metas(&mut self, scope: ScopeId, metas: Vec<Meta>) {
        let kinds: Vec<Type> = metas.iter().map(|meta| meta.kind).collect();
        let kind_vars = self.generalisable_metas(&kinds);
        let mut names = NameSupply::default();
        for meta in metas {
            let is_kind_var = kind_vars.contains(&meta);
            if is_kind_var && !self.env.options().has(Extension::PolyKinds) {
                self.assign(meta, Type::star());
                continue;
            }
            let kind = self.zonk(meta.kind);
            let name = match is_kind_var {
                true => names.like(sym!("k")),
                false if kind.same(Type::star()) => names.letter(),
                false => names.like(self.meta_hint(meta)),
            };
            let var = self
                .table
                .new_var(name, kind, VarFlavour::Skolem, self.scopes[scope].level);
            self.scopes[scope].skolems.push(var);
            self.assign(meta, var.ty());
        }
    }
}

/// Distinct, conventional names for the variables of one inferred type.
#[derive(Default)]
struct NameSupply {
    taken: Set<Symbol>,
    letters_used: u32,
}

impl NameSupply {
    fn letter(&mut self) -> Symbol {
        loop {
            let (round, letter) = (
                self.letters_used / 26,
                char::from(b'a' + (self.letters_used % 26) as u8),
            );
            self.letters_used += 1;
            let name = Symbol::new(&if round == 0 {
                letter.to_string()
            } else {
                format!("{letter}{round}")
            });
            if self.taken.insert(name) {
                return name;
            }
        }
    }

    fn like(&mut self, hint: Symbol) -> Symbol {
        let mut name = hint;
        let mut number = 0;
        while !self.taken.insert(name) {
            number += 1;
            name = Symbol::new(&format!("{hint}{number}"));
        }
        name
    }
}
