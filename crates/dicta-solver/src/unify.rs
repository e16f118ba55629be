//! Making two types equal by solving unification variables. What cannot be decided yet is left for later.

use dicta_base::Set;
use dicta_types::{Flags, MAX_TYPE_SIZE, Meta, Shape, Type, VarFlavour, Visited};
use smallvec::SmallVec;

use crate::constraint::{Equality, EqualitySource, Goal};
use crate::table::{Level, MetaFlavour, MetaInfo};
use crate::{Origin, Solver};

/// Whether two types are now the same, or are at best equal by a proof still to come, so that Core needs a cast.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unified {
    Same,
    Deferred,
}

/// A pair of parts that unification could not make equal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leftover {
    pub(crate) actual: Type,
    pub(crate) expected: Type,
    pub(crate) in_kind: bool,
}

pub(crate) type Leftovers = SmallVec<[Leftover; 1]>;

/// Why a variable cannot stand for a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// It belongs outside a scope with given equalities, so no choice for it would be the most general.
    Untouchable,
    Occurs,
    /// It occurs only in the arguments of a family, which may yet reduce.
    OccursUnderFamily,
    Polytype,
    Escapes(dicta_types::TyVar),
    NotAVariable,
    /// The solver should first try to reduce a family.
    Family,
    /// The fault lies in an argument that a synonym drops, so its expansion would do.
    Synonym,
    TooLarge,
}

/// Who is unifying, which decides what may be assigned.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stage {
    /// Variables of lower levels are untouchable.
    pub(crate) touchable: Level,
    /// Whether families have been reduced as far as they go.
    pub(crate) normalised: bool,
}

struct Unifier<'s, 'e> {
    solver: &'s mut Solver<'e>,
    stage: Stage,
    leftovers: Leftovers,
    in_kind: bool,
    steps: u32,
    /// The pairs met since `FORGETFUL_STEPS`. `(α, α)` is small, but `α` may stand for `(β, β)`, and so on.
    met: Set<(Type, Type)>,
}

/// So many steps cost less than remembering them would.
const FORGETFUL_STEPS: u32 = 64;

/// What the search for obstacles to one assignment knows.
struct Scan {
    meta: Meta,
    level: Level,
    /// The variables that must move out to `level`.
    deeper: SmallVec<[Meta; 4]>,
    visited: Visited,
}

impl Solver<'_> {
    /// Unifies as far as is possible at once, and leaves the rest, mismatches included, to the solver.
    pub fn unify(&mut self, actual: Type, expected: Type, origin: Origin) -> Unified {
        if actual == expected {
            return Unified::Same;
        }
        let leftovers = self.unify_parts(actual, expected, self.eager_stage());
        for part in &leftovers {
            self.emit(Goal::Equal(Equality {
                actual: part.actual,
                expected: part.expected,
                whole: (actual, expected),
                origin,
                source: if part.in_kind {
                    EqualitySource::Kinds
                } else {
                    EqualitySource::Program
                },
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
        self.unify_parts(actual, expected, self.eager_stage())
            .is_empty()
    }

    fn eager_stage(&self) -> Stage {
        Stage {
            touchable: self.frame().touchable,
            normalised: false,
        }
    }

    pub(crate) fn unify_parts(&mut self, actual: Type, expected: Type, stage: Stage) -> Leftovers {
        let mut unifier = Unifier::new(self, stage);
        unifier.unify(actual, expected);
        unifier.leftovers
    }

    /// What prevents `meta := ty`, if anything does.
    pub(crate) fn obstacle(&mut self, meta: Meta, ty: Type, stage: Stage) -> Option<Obstacle> {
        Unifier::new(self, stage).check(meta, ty).err()
    }
}

impl<'s, 'e> Unifier<'s, 'e> {
    fn new(solver: &'s mut Solver<'e>, stage: Stage) -> Self {
        Self {
            solver,
            stage,
            leftovers: Leftovers::new(),
            in_kind: false,
            steps: 0,
            met: Set::default(),
        }
    }

    fn unify(&mut self, actual: Type, expected: Type) {
        let (actual, expected) = (self.solver.resolve(actual), self.solver.resolve(expected));
        if actual == expected {
            return;
        }
        self.steps += 1;
        if self.steps > FORGETFUL_STEPS && actual.size() > 1 && !self.met.insert((actual, expected))
        {
            return;
        }
        match (actual.shape(), expected.shape()) {
            (Shape::Meta(left), Shape::Meta(right)) => self.unify_metas(left, right),
            (Shape::Meta(meta), _) if self.bind(meta, expected) => {}
            (_, Shape::Meta(meta)) if self.bind(meta, actual) => {}
            (Shape::Error, _) => self.absorb(expected),
            (_, Shape::Error) => self.absorb(actual),
            (Shape::Fun(a, b), Shape::Fun(c, d))
            | (Shape::Qualified(a, b), Shape::Qualified(c, d)) => {
                self.unify(a, c);
                self.unify(b, d);
            }
            (Shape::Con(left, lefts), Shape::Con(right, rights))
                if left.name == right.name && lefts.len() == rights.len() =>
            {
                lefts
                    .iter()
                    .zip(rights)
                    .for_each(|(&left, &right)| self.unify(left, right));
            }
            (Shape::Family(..), _) | (_, Shape::Family(..)) => {
                if !self.solver.zonk(actual).same(self.solver.zonk(expected)) {
                    self.leave(actual, expected);
                }
            }
            // A function where an action belongs more likely lacks an argument than shows the monad to be `(->) r`.
            // Waiting lets the other evidence speak first, so that the function gets the blame.
            (Shape::App(..), Shape::Fun(..)) | (Shape::Fun(..), Shape::App(..))
                if !self.stage.normalised =>
            {
                self.leave(actual, expected);
            }
            (Shape::App(..), _) | (_, Shape::App(..)) => {
                match (actual.split_app(), expected.split_app()) {
                    (Some((f, a)), Some((g, b))) => {
                        if f.has(Flags::FAMILY) || g.has(Flags::FAMILY) {
                            self.unify_kinds(self.solver.kind_of(a), self.solver.kind_of(b));
                        }
                        self.unify(f, g);
                        self.unify(a, b);
                    }
                    _ => self.leave(actual, expected),
                }
            }
            (Shape::Forall(left, _), Shape::Forall(right, _)) => {
                self.unify_kinds(left.kind, right.kind);
                // Deeper than any unification variable, so that none can capture it.
                let var = self
                    .solver
                    .table
                    .new_var(left.name, left.kind, VarFlavour::Skolem, Level::INNERMOST)
                    .ty();
                self.unify(actual.instantiate(&[var]), expected.instantiate(&[var]));
            }
            (left, right) if left == right => {}
            _ => self.leave(actual, expected),
        }
    }

    fn unify_kinds(&mut self, actual: Type, expected: Type) {
        let outer = std::mem::replace(&mut self.in_kind, true);
        self.unify(actual, expected);
        self.in_kind = outer;
    }

    fn leave(&mut self, actual: Type, expected: Type) {
        self.leftovers.push(Leftover {
            actual,
            expected,
            in_kind: self.in_kind,
        });
    }

    /// Spreads an error through a type, so that its variables are not later called ambiguous.
    fn absorb(&mut self, ty: Type) {
        let mut metas = Vec::new();
        self.solver.collect_metas(ty, &mut metas);
        metas
            .into_iter()
            .for_each(|meta| self.solver.assign(meta, Type::error()));
    }

    /// Eliminates the deeper variable, or else the less constrained, or else the newer.
    fn unify_metas(&mut self, left: Meta, right: Meta) {
        if left.index == right.index {
            return;
        }
        let rank = |meta: Meta| {
            let info = self.solver.table.info(meta);
            (
                info.level,
                info.flavour == MetaFlavour::Monotype,
                info.hint == dicta_base::sym!("t"),
                meta.index,
            )
        };
        let (first, second) = if rank(left) > rank(right) {
            (left, right)
        } else {
            (right, left)
        };
        if !self.bind(first, Type::meta(second)) && !self.bind(second, Type::meta(first)) {
            self.leave(Type::meta(left), Type::meta(right));
        }
    }

    fn bind(&mut self, meta: Meta, ty: Type) -> bool {
        let deeper = match self.check(meta, ty) {
            Ok(deeper) => deeper,
            Err(Obstacle::Synonym) => {
                let expanded = self.solver.zonk(ty).canonical();
                // A synonym in the kind of a unification variable stays as it is.
                return expanded != ty && self.bind(meta, expanded);
            }
            Err(_) => return false,
        };
        let kind = self.solver.kind_of(ty);
        if kind != meta.kind {
            let before = self.leftovers.len();
            self.unify_kinds(kind, meta.kind);
            if self.leftovers.len() > before && !self.stage.normalised {
                self.leftovers.truncate(before);
                return false;
            }
        }
        let level = self.solver.meta_level(meta);
        deeper
            .into_iter()
            .for_each(|inner| self.solver.table.info_mut(inner).level = level);
        match self.solver.table.info(meta).solution {
            None => self.solver.assign(meta, ty),
            Some(solution) => self.unify(solution, ty),
        }
        true
    }

    /// Checks that `meta := ty` is allowed, and finds the variables of `ty` that must move out to `meta`'s level.
    fn check(&mut self, meta: Meta, ty: Type) -> Result<SmallVec<[Meta; 4]>, Obstacle> {
        let info = *self.solver.table.info(meta);
        if info.flavour == MetaFlavour::Rigid || info.level < self.stage.touchable {
            return Err(Obstacle::Untouchable);
        }
        let is_variable = match ty.shape() {
            Shape::Meta(other) => self.solver.table.info(other).flavour == MetaFlavour::Variable,
            shape => matches!(shape, Shape::Var(_) | Shape::Error),
        };
        if info.flavour == MetaFlavour::Variable && !is_variable {
            return Err(Obstacle::NotAVariable);
        }
        let mut scan = Scan {
            meta,
            level: info.level,
            deeper: SmallVec::new(),
            visited: Visited::default(),
        };
        self.scan(ty, &mut scan)?;
        Ok(scan.deeper)
    }

    fn scan(&mut self, ty: Type, scan: &mut Scan) -> Result<(), Obstacle> {
        if ty.has(Flags::QUANTIFIER) {
            return Err(Obstacle::Polytype);
        }
        if ty.has(Flags::FAMILY) && !self.stage.normalised {
            return Err(Obstacle::Family);
        }
        if ty.size() > MAX_TYPE_SIZE {
            return Err(Obstacle::TooLarge);
        }
        if !ty.has(Flags::META | Flags::VAR) || !scan.visited.enter(ty) {
            return Ok(());
        }
        match ty.surface() {
            Shape::Meta(other) if other.index == scan.meta.index => Err(Obstacle::Occurs),
            Shape::Meta(other) => match *self.solver.table.info(other) {
                // Only once it is zonked does a solution show its size, and the parts that it shares.
                MetaInfo {
                    solution: Some(_), ..
                } => {
                    let solution = self.solver.zonk(ty);
                    self.scan(solution, scan)
                }
                MetaInfo { level, .. } => {
                    scan.deeper.extend((level > scan.level).then_some(other));
                    self.scan(other.kind, scan)
                }
            },
            Shape::Var(var) if self.solver.table.var_level(var) > scan.level => {
                Err(Obstacle::Escapes(var))
            }
            Shape::Synonym(_, args, expansion) => {
                self.scan(expansion, scan)?;
                // The synonym is stored with its arguments, so even one that it drops must not close a cycle.
                args.iter()
                    .try_for_each(|&arg| self.scan(arg, scan))
                    .map_err(|_| Obstacle::Synonym)
            }
            shape => {
                let mut result = Ok(());
                ty.for_each_child(|child| result = result.and_then(|()| self.scan(child, scan)));
                match (shape, result) {
                    (Shape::Family(..), Err(Obstacle::Occurs)) => Err(Obstacle::OccursUnderFamily),
                    _ => result,
                }
            }
        }
    }
}
