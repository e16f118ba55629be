//! Deciding which variables and constraints an inferred type quantifies over.

use dicta_base::{Set, Symbol, known, sym};
use dicta_instenv::evidence::{implicit_parameter, is_call_stack};
use dicta_source::Extension;
use dicta_types::{Flags, Meta, Predicate, Shape, Type, Types, VarFlavour};

use crate::assume::supposing;
use crate::evidence::ScopeId;
use crate::givens::Equalities;
use crate::limits::{Limit, MAX_VARIABLES};
use crate::normalise::normalise;
use crate::origin::{Cause, Origin};
use crate::residue::{Reach, floating};
use crate::store::Store;
use crate::table::Level;
use crate::unify::is_absurd;
use crate::wanted::Wanted;

/// Which constraints a binding group may abstract over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restriction {
    /// Any but a call stack, which a type has only if its signature says so.
    Unrestricted,
    /// The monomorphism restriction: none, and their variables stay monomorphic.
    Restricted,
    /// All that arise outside this scope, which holds the right side of a rewrite rule.
    AllBut(ScopeId),
}

/// A binding group whose constraints the monomorphism restriction kept out of its types.
#[derive(Clone)]
pub(crate) struct RestrictedGroup {
    pub(crate) origin: Origin,
    pub(crate) types: Types,
}

/// Turns the variables of a binding group's types into the skolems of its scope, and the unsolved
/// constraints on them into its givens.
pub(crate) struct Generaliser<'s, 'e> {
    pub(crate) store: &'s mut Store<'e>,
    pub(crate) scope: ScopeId,
    /// The level around the group. A variable that is no deeper belongs to the outside.
    pub(crate) outer: Level,
}

/// Knowing the types on the left fixes those on the right.
type Dependency = (Vec<Type>, Vec<Type>);

impl Generaliser<'_, '_> {
    /// Returns the group if the monomorphism restriction made a difference to it.
    pub(crate) fn run(
        mut self,
        wanted: &Wanted,
        types: &[Type],
        restriction: Restriction,
    ) -> Option<RestrictedGroup> {
        if let Restriction::AllBut(scope) = restriction {
            self.assume_all(wanted, types, scope);
            return None;
        }
        let unsolved = floating(self.store, wanted, Reach::UpToEqualities);
        let mut candidates: Vec<Type> = unsolved.into_iter().map(|(ty, _)| ty).collect();
        let mut restricted = None;
        let monomorphic = if restriction == Restriction::Restricted {
            let constrained = self.own_metas(&std::mem::take(&mut candidates));
            if !constrained.is_empty() {
                restricted = Some(RestrictedGroup {
                    origin: self.origin(),
                    types: types.into(),
                });
            }
            constrained
        } else {
            self.determined_from_outside(&candidates)
        };
        for meta in monomorphic {
            self.store.table.promote(meta, self.outer);
        }
        candidates.retain(|&constraint| self.is_quantifiable(constraint));
        self.reconcile(&mut candidates);

        let mut metas = quantifiable_metas(self.store, types, self.outer);
        let mut context = self.connected(&mut metas, &candidates);
        self.skolemise(metas);
        for constraint in &mut context {
            *constraint = self.store.table.zonk(*constraint);
        }
        for constraint in self.store.classes.minimise(&context) {
            self.store.graph.add_given(constraint, self.scope);
        }
        restricted
    }

    /// A rule is used only where its left side is well typed, so nothing about it is ambiguous.
    fn assume_all(&mut self, wanted: &Wanted, types: &[Type], right_side: ScopeId) {
        let mut context = Vec::new();
        for (constraint, origin) in floating(self.store, wanted, Reach::AllBut(right_side)) {
            // `f True`, where `f` takes an `Int`, is still to be reported.
            let is_mismatch = matches!(constraint.predicate(), Predicate::Equality(..))
                && !constraint.has(Flags::FAMILY)
                && !matches!(origin.cause, Cause::Use(_));
            if !is_mismatch {
                context.push(constraint);
            }
        }
        let metas = quantifiable_metas(self.store, &[types, &context].concat(), self.outer);
        self.skolemise(metas);
        for constraint in context {
            let constraint = self.store.table.zonk(constraint);
            self.store.graph.add_given(constraint, self.scope);
        }
    }

    fn origin(&self) -> Origin {
        self.store.graph.scopes[self.scope].origin
    }

    fn own_metas(&mut self, types: &[Type]) -> Vec<Meta> {
        self.store.table.metas_below(types, self.outer)
    }

    /// The variables that dependencies or equalities tie to types from outside the group, as `β` in
    /// `C outer β`.
    fn determined_from_outside(&mut self, candidates: &[Type]) -> Vec<Meta> {
        let mut dependencies = Vec::new();
        for &candidate in candidates {
            if self.store.classes.may_improve(candidate) {
                for constraint in self.store.classes.implied_by(candidate) {
                    let mut own = Vec::new();
                    self.collect_dependencies(constraint, &mut own);
                    // Closed types determine the right side just as well for every use, so they pin
                    // nothing. But a field that `f (p :: Point) = p.z` lacks is its own fault.
                    if constraint.head_name() != Some(known().has_field) {
                        own.retain(|(from, _)| {
                            from.iter().any(|ty| ty.has(Flags::META | Flags::VAR))
                        });
                    }
                    dependencies.append(&mut own);
                }
            }
        }
        let mut fixed = Vec::new();
        loop {
            let is_ready = |(from, _): &Dependency| {
                self.own_metas(from).iter().all(|meta| fixed.contains(meta))
            };
            let Some(ready) = dependencies.iter().position(is_ready) else {
                return fixed;
            };
            let (_, mut to) = dependencies.swap_remove(ready);
            // Knowing `F β` says nothing about `β`.
            to.retain(|ty| !ty.has(Flags::FAMILY));
            fixed.extend(self.own_metas(&to));
        }
    }

    fn collect_dependencies(&mut self, constraint: Type, found: &mut Vec<Dependency>) {
        match constraint.predicate() {
            Predicate::Equality(left, right) => {
                found.extend([(vec![left], vec![right]), (vec![right], vec![left])])
            }
            Predicate::Class(con, args) if let Some(class) = self.store.classes.get(con.name) => {
                let pick = |positions: &[usize]| positions.iter().map(|&at| args[at]).collect();
                for fundep in &class.fundeps {
                    found.push((pick(&fundep.from), pick(&fundep.to)));
                }
            }
            _ => {}
        }
    }

    fn is_quantifiable(&mut self, constraint: Type) -> bool {
        match constraint.predicate() {
            // An equality is worth abstracting over only while a family keeps it undecided.
            Predicate::Equality(left, right) => {
                self.is_open_family(left) || self.is_open_family(right)
            }
            _ if is_call_stack(constraint) => false,
            Predicate::Class(..) | Predicate::Irreducible => true,
            Predicate::Quantified => false,
        }
    }

    fn is_open_family(&mut self, ty: Type) -> bool {
        matches!(ty.shape(), Shape::Family(family, _) if family.name != known().type_error)
            && !self.own_metas(&[ty]).is_empty()
    }

    /// Drops the candidates that earlier equalities contradict or settle, so that they are solved
    /// or reported instead. After `F α ~ Char`, neither `F α ~ Bool` nor `Num (F α)` belongs in a
    /// type.
    fn reconcile(&mut self, candidates: &mut Vec<Type>) {
        let mut supposed = Equalities::default();
        candidates.retain(|&candidate| {
            let Predicate::Equality(left, right) = candidate.predicate() else {
                return true;
            };
            let next = supposing(self.store, self.scope, &supposed, vec![(left, right)]);
            let is_consistent = !next
                .inert
                .iter()
                .any(|&(left, right)| is_absurd(left, right));
            if is_consistent {
                supposed = next;
            }
            is_consistent
        });
        if supposed.rewrites.is_empty() {
            return;
        }
        let origin = self.origin();
        candidates.retain(|&candidate| {
            matches!(candidate.predicate(), Predicate::Equality(..))
                || implicit_parameter(candidate).is_some()
                || normalise(self.store, candidate, &supposed, origin).has(Flags::META)
        });
    }

    /// Grows `metas` by the variables that share a constraint with them, and returns those
    /// constraints.
    fn connected(&mut self, metas: &mut Vec<Meta>, candidates: &[Type]) -> Vec<Type> {
        let mentioned: Vec<Vec<Meta>> =
            candidates.iter().map(|&ty| self.own_metas(&[ty])).collect();
        let mut is_chosen = vec![false; candidates.len()];
        loop {
            let count = metas.len();
            for (position, own) in mentioned.iter().enumerate() {
                // Each use decides an implicit parameter, even one with no variable in its type:
                //     let next () = ?n + (1 :: Int) in let ?n = 5 in next ()
                let is_implicit = implicit_parameter(candidates[position]).is_some();
                if is_chosen[position] || !is_implicit && !own.iter().any(|it| metas.contains(it)) {
                    continue;
                }
                is_chosen[position] = true;
                for &meta in own {
                    if !metas.contains(&meta) {
                        metas.push(meta);
                    }
                }
            }
            if metas.len() == count {
                break;
            }
        }
        let chosen = (0..candidates.len()).filter(|&position| is_chosen[position]);
        chosen.map(|position| candidates[position]).collect()
    }

    fn skolemise(&mut self, metas: Vec<Meta>) {
        let kinds: Vec<Type> = metas.iter().map(|meta| meta.kind).collect();
        let kind_vars = self.own_metas(&kinds);
        let level = self.store.level(self.scope);
        let Store {
            table, graph, env, ..
        } = &mut *self.store;
        let mut names = NameSupply::default();
        for meta in metas {
            if table.default_representation(meta) {
                continue;
            }
            let is_kind_var = kind_vars.contains(&meta);
            if is_kind_var && !env.options().has(Extension::PolyKinds) {
                table.assign(meta, Type::star());
                continue;
            }
            let kind = table.zonk(meta.kind);
            let name = if is_kind_var {
                names.like(sym!("k"))
            } else if kind.same(Type::star()) {
                names.letter()
            } else {
                names.like(table.info(meta).hint())
            };
            let var = table.new_var(name, kind, VarFlavour::Skolem, level);
            graph.scopes[self.scope].skolems.push(var);
            table.assign(meta, var.ty());
        }
    }
}

/// The variables of `types` that are deeper than `outer`, for a type that is about to quantify over
/// them. If they are too many, the latest scope gets the blame, and they become errors.
pub(crate) fn quantifiable_metas(store: &mut Store<'_>, types: &[Type], outer: Level) -> Vec<Meta> {
    let metas = store.table.metas_below(types, outer);
    if metas.len() <= MAX_VARIABLES {
        return metas;
    }
    if let Some(latest) = store.graph.scopes.values().next_back() {
        store.limits.give_up(Limit::Variables, latest.origin);
    }
    for meta in metas {
        store.table.assign(meta, Type::error());
    }
    Vec::new()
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
            let letter = char::from(b'a' + (self.letters_used % 26) as u8);
            let name = match self.letters_used / 26 {
                0 => Symbol::new(&letter.to_string()),
                round => Symbol::new(&format!("{letter}{round}")),
            };
            self.letters_used += 1;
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
