//! Equality of types under assumptions.
//!
//! The assumed equalities are completed into rewrite rules, each from a variable or a stuck family
//! application. Two types are equal when those rules and the families' own equations take them to
//! the same normal form.

use std::collections::VecDeque;

use dicta_base::{Map, Set, known, sym, with_stack_room};
use dicta_types::comparison::{against_zero, asserted};
use dicta_types::{Flags, Matcher, Predicate, Shape, TyVar, Type, Types, VarFlavour, VarId};

use super::LintEnv;

/// Families need not terminate, so one question gets only this many reductions, nested only so
/// deep.
const REDUCTION_LIMIT: u32 = 1_000_000;
const DEPTH_LIMIT: u32 = 50_000;

/// The same for the assumptions: `UndecidableSuperClasses` and `a ~ [F a]` can have endless
/// consequences.
const CONSEQUENCE_LIMIT: u32 = 20_000;
const CYCLE_LIMIT: u32 = 16;
const UNROLLING_LIMIT: u32 = 64;

/// All that follows from some constraints.
pub(super) struct Theory<'a> {
    pub(super) env: &'a dyn LintEnv,
    rules: Map<Atom, Type>,
    /// The family applications that have a rule, which a later rule may rewrite.
    stuck: Vec<Type>,
    pub(super) coercions: Vec<(Type, Type)>,
    quantified: Vec<Type>,
    /// What is left of the cycles that never end. As rules, these would never stop rewriting.
    knots: Vec<(Atom, Type)>,
    is_contradictory: bool,
    normal_forms: Map<Type, Type>,
    fresh_vars: u32,
    broken_cycles: u32,
    reductions: u32,
    depth: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Atom {
    Var(VarId),
    Family(Type),
}

impl Atom {
    fn of(ty: Type) -> Option<Atom> {
        match ty.shape() {
            Shape::Var(var) => Some(Atom::Var(var.id)),
            Shape::Family(..) => Some(Atom::Family(ty)),
            _ => None,
        }
    }

    fn occurs_in(self, ty: Type) -> bool {
        ty.contains(Flags::VAR | Flags::FAMILY, &mut |part| {
            Atom::of(part) == Some(self)
        })
    }
}

impl<'a> Theory<'a> {
    pub(super) fn new(env: &'a dyn LintEnv, assumptions: &[Type]) -> Self {
        let mut theory = Self {
            env,
            rules: Map::default(),
            stuck: Vec::new(),
            coercions: Vec::new(),
            quantified: Vec::new(),
            knots: Vec::new(),
            is_contradictory: false,
            normal_forms: Map::default(),
            fresh_vars: 0,
            broken_cycles: 0,
            reductions: 0,
            depth: 0,
        };
        theory.assume_all(assumptions);
        theory
    }

    /// Whether the assumptions cannot all hold, so that the code under them is never run.
    pub(super) fn is_contradictory(&self) -> bool {
        self.is_contradictory
    }

    pub(super) fn fresh_var(&mut self, kind: Type) -> TyVar {
        self.fresh_vars += 1;
        TyVar {
            id: VarId {
                flavour: VarFlavour::Skolem,
                index: u32::MAX - self.fresh_vars,
            },
            name: sym!("t"),
            kind,
        }
    }

    fn assume_all(&mut self, assumptions: &[Type]) {
        let mut queue: VecDeque<Type> = assumptions.iter().copied().collect();
        let mut seen = Set::default();
        let mut irreducible = Vec::new();
        for _ in 0..CONSEQUENCE_LIMIT {
            let Some(constraint) = queue.pop_front() else {
                break;
            };
            if !seen.insert(constraint) {
                continue;
            }
            match constraint.predicate() {
                Predicate::Equality(left, right) => {
                    self.assume_equal(left, right);
                    // The equality may reveal what an earlier `c a` or `F a` stands for.
                    queue.extend(irreducible.iter().map(|&earlier| self.normalise(earlier)));
                }
                Predicate::Class(class, &[_, from, to]) if class.name == known().coercible => {
                    self.coercions.push((from, to))
                }
                Predicate::Class(class, _) if class.name == known().unsatisfiable => {
                    self.is_contradictory = true
                }
                Predicate::Class(class, args) => {
                    if let Some(class) = self.env.class(class.name) {
                        queue.extend(class.superclasses_at(args));
                    }
                }
                Predicate::Quantified => {
                    self.quantified.push(constraint);
                    queue.extend(self.quantified_superclasses(constraint));
                }
                Predicate::Irreducible => {
                    irreducible.push(constraint);
                    queue.extend(asserted(constraint));
                    queue.push_back(self.normalise(constraint));
                }
            }
        }
    }

    /// The variables, the premises and the conclusion of `forall vars. premises => conclusion`.
    fn open(&mut self, mut constraint: Type) -> (Vec<TyVar>, Types, Type) {
        let mut vars = Vec::new();
        let mut premises = Types::new();
        while constraint.is_quantified() {
            let opened = constraint.open_with(|binder| {
                vars.push(self.fresh_var(binder.kind));
                vars.last().map(|var| var.ty())
            });
            let (context, conclusion) = opened.split_context();
            premises.extend(context);
            constraint = conclusion;
        }
        (vars, premises, constraint)
    }

    fn quantified_superclasses(&mut self, constraint: Type) -> Types {
        let (vars, premises, conclusion) = self.open(constraint);
        let Predicate::Class(class, args) = conclusion.predicate() else {
            return Types::new();
        };
        let Some(class) = self.env.class(class.name) else {
            return Types::new();
        };
        let quantify = |superclass| Type::forall(&vars, Type::qualified(&premises, superclass));
        let superclasses = class.superclasses_at(args).into_iter();
        superclasses.map(quantify).collect()
    }

    fn assume_pairs(&mut self, pairs: Vec<(Type, Type)>) {
        for (left, right) in pairs {
            with_stack_room(|| self.assume_equal(left, right));
        }
    }

    fn assume_equal(&mut self, left: Type, right: Type) {
        let left = self.normalise(left);
        let right = self.normalise(right);
        if left.same(right) || self.is_contradictory {
            return;
        }
        match (Atom::of(left), Atom::of(right)) {
            (Some(a), Some(b)) if a == b => {}
            // A family goes before a variable, and a larger application before one that may lie
            // inside it.
            (Some(_), Some(Atom::Family(_)))
                if left.as_var().is_some() || right.size() > left.size() =>
            {
                self.add_rule(right, left);
            }
            (Some(_), _) => self.add_rule(left, right),
            (_, Some(_)) => self.add_rule(right, left),
            (None, None) => match self.decompose(left, right) {
                Some(pairs) => self.assume_pairs(pairs),
                None => self.is_contradictory = true,
            },
        }
    }

    /// The parts that must be equal for two types to be, if their outermost forms agree.
    fn decompose(&mut self, left: Type, right: Type) -> Option<Vec<(Type, Type)>> {
        Some(match (left.unfolded(), right.unfolded()) {
            (Shape::Con(a, left), Shape::Con(b, right))
            | (Shape::Family(a, left), Shape::Family(b, right)) => {
                if a.name != b.name || left.len() != right.len() {
                    return None;
                }
                left.iter().copied().zip(right.iter().copied()).collect()
            }
            (Shape::Fun(a, b), Shape::Fun(c, d))
            | (Shape::Qualified(a, b), Shape::Qualified(c, d)) => {
                vec![(a, c), (b, d)]
            }
            (Shape::Forall(a, _), Shape::Forall(b, _)) => {
                let var = [self.fresh_var(a.kind).ty()];
                vec![
                    (a.kind, b.kind),
                    (left.instantiate(&var), right.instantiate(&var)),
                ]
            }
            _ => {
                let (f, a) = left.split_app()?;
                let (g, b) = right.split_app()?;
                vec![(a.kind(), b.kind()), (f, g), (a, b)]
            }
        })
    }

    fn add_rule(&mut self, source: Type, mut target: Type) {
        let Some(atom) = Atom::of(source) else { return };
        // `a ~ [F a]` becomes `a ~ [t]` and `F a ~ t`.
        let mut cut_out = Vec::new();
        if atom.occurs_in(target) {
            self.broken_cycles += 1;
            if self.broken_cycles > CYCLE_LIMIT {
                return self.knots.push((atom, target));
            }
            target = self.without_families_around(atom, target, &mut cut_out);
            if atom.occurs_in(target) {
                self.is_contradictory |= matches!(atom, Atom::Var(_));
                return;
            }
        }
        // After `a ~ Int`, the rule for `F a` has to become one for `F Int`.
        for left in self.stuck.extract_if(.., |left| atom.occurs_in(*left)) {
            if let Some(right) = self.rules.remove(&Atom::Family(left)) {
                cut_out.push((left, right));
            }
        }
        self.rules.insert(atom, target);
        if let Atom::Family(application) = atom {
            self.stuck.push(application);
        }
        self.normal_forms.clear();
        self.assume_pairs(cut_out);
    }

    fn without_families_around(
        &mut self,
        atom: Atom,
        ty: Type,
        cut_out: &mut Vec<(Type, Type)>,
    ) -> Type {
        match Atom::of(ty) {
            Some(Atom::Family(_)) if Atom::of(ty) != Some(atom) && atom.occurs_in(ty) => {
                let var = self.fresh_var(ty.kind()).ty();
                cut_out.push((ty, var));
                var
            }
            Some(_) => ty,
            None => ty.map_children(|child| self.without_families_around(atom, child, cut_out)),
        }
    }

    pub(super) fn normalise(&mut self, ty: Type) -> Type {
        self.reductions = 0;
        self.rewrite(ty.canonical())
    }

    fn rewrite(&mut self, ty: Type) -> Type {
        let rewritable = if self.rules.is_empty() {
            Flags::FAMILY
        } else {
            Flags::FAMILY | Flags::VAR
        };
        if !ty.has(rewritable) || self.depth > DEPTH_LIMIT {
            return ty;
        }
        if let Some(&known) = self.normal_forms.get(&ty) {
            return known;
        }
        self.depth += 1;
        let normal = with_stack_room(|| match ty.shape() {
            Shape::Var(var) => match self.rules.get(&Atom::Var(var.id)) {
                Some(&target) => self.rewrite(target),
                None => ty.map_children(|kind| self.rewrite(kind)),
            },
            Shape::Family(..) => self.rewrite_family(ty),
            Shape::Forall(binder, _) => {
                let kind = self.rewrite(binder.kind);
                let var = self.fresh_var(kind);
                Type::forall(&[var], self.rewrite(ty.instantiate(&[var.ty()]))).canonical()
            }
            _ => ty.map_children(|child| self.rewrite(child)),
        });
        self.depth -= 1;
        self.normal_forms.insert(ty, normal);
        normal
    }

    /// Reduces before it looks at the arguments, since one that the family ignores may have no
    /// normal form.
    fn rewrite_family(&mut self, mut ty: Type) -> Type {
        while matches!(ty.shape(), Shape::Family(..)) {
            if let Some(reduced) = self.reduce(ty) {
                ty = reduced;
                continue;
            }
            let stuck = ty.map_children(|arg| self.rewrite(arg));
            let assumed = self.rules.get(&Atom::Family(stuck)).copied();
            match assumed.or_else(|| self.reduce(stuck)) {
                Some(next) => ty = next,
                None => return stuck,
            }
        }
        self.rewrite(ty)
    }

    fn reduce(&mut self, application: Type) -> Option<Type> {
        let Shape::Family(family, args) = application.shape() else {
            return None;
        };
        self.reductions += 1;
        if self.reductions >= REDUCTION_LIMIT {
            return None;
        }
        let reduced = self
            .env
            .reduce(family, args)
            .or_else(|| against_zero(application))?;
        Some(reduced.canonical())
    }

    pub(super) fn equal(&mut self, left: Type, right: Type) -> bool {
        if self.is_contradictory {
            return true;
        }
        let left = self.normalise(left);
        let right = self.normalise(right);
        left.same(right)
            || !self.quantified.is_empty() && self.equal_by_quantified(left, right)
            || !self.knots.is_empty()
                && self.equal_by_unrolling(left, right, &mut { UNROLLING_LIMIT })
    }

    /// Where two normal forms differ, unrolls the knots in the side that is stuck.
    fn equal_by_unrolling(&mut self, left: Type, right: Type, fuel: &mut u32) -> bool {
        if left.same(right) {
            return true;
        }
        let (stuck, other) = match (Atom::of(left), Atom::of(right)) {
            (None, None) => {
                let Some(parts) = self.decompose(left, right) else {
                    return false;
                };
                let equal = |(a, b)| with_stack_room(|| self.equal_by_unrolling(a, b, fuel));
                return parts.into_iter().all(equal);
            }
            (Some(_), Some(_)) if right.size() < left.size() => (right, left),
            (Some(_), _) => (left, right),
            (None, Some(_)) => (right, left),
        };
        let knot = |part| {
            let atom = Atom::of(part)?;
            let &(_, target) = self.knots.iter().find(|&&(knot, _)| knot == atom)?;
            Some(target)
        };
        let unrolled = self.normalise(stuck.rewrite(knot));
        *fuel = fuel.saturating_sub(1);
        *fuel > 0 && !unrolled.same(stuck) && self.equal_by_unrolling(unrolled, other, fuel)
    }

    /// Quantified equalities make no rules. They are tried where two normal forms differ.
    fn equal_by_quantified(&mut self, left: Type, right: Type) -> bool {
        let goals = [(left, right), (right, left)]
            .map(|(left, right)| Type::equality(left.kind(), left, right));
        // Setting them aside keeps one from serving as its own premise.
        let quantified = std::mem::take(&mut self.quantified);
        let mut is_instance = false;
        for goal in goals {
            for premises in self.instances_among(&quantified, goal) {
                is_instance = is_instance || self.equalities_hold(&premises);
            }
        }
        self.quantified = quantified;
        if is_instance {
            return true;
        }
        let Some(parts) = self.decompose(left, right) else {
            return false;
        };
        let equal = |(a, b)| with_stack_room(|| self.equal(a, b));
        parts.into_iter().all(equal)
    }

    fn equalities_hold(&mut self, premises: &[Type]) -> bool {
        premises.iter().all(|premise| match premise.predicate() {
            Predicate::Equality(left, right) => self.equal(left, right),
            _ => true,
        })
    }

    /// The premises of each quantified assumption that concludes `goal`.
    pub(super) fn instances_of(&mut self, goal: Type) -> Vec<Types> {
        self.instances_among(&self.quantified.clone(), goal)
    }

    fn instances_among(&mut self, quantified: &[Type], goal: Type) -> Vec<Types> {
        let instance = |&constraint: &Type| {
            let (vars, premises, conclusion) = self.open(constraint);
            let matcher = Matcher::run(&vars, &[self.normalise(conclusion)], &[goal])?;
            Some(matcher.subst().apply_all(&premises))
        };
        quantified.iter().filter_map(instance).collect()
    }
}
