//! Making two types equal by solving unification variables. What cannot be decided yet is left for
//! later.

use dicta_base::{Set, with_stack_room};
use dicta_types::{
    Flags, MAX_TYPE_SIZE, Meta, Shape, TyVar, Type, VarFlavour, Visibility, Visited,
};
use smallvec::SmallVec;

use crate::table::{Level, MetaFlavour, Table};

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
    /// It belongs outside a scope with given equalities, so no choice for it would be the most
    /// general.
    Untouchable,
    Occurs,
    /// It occurs only in the arguments of a family, which may yet reduce.
    OccursUnderFamily,
    Polytype,
    Escapes(TyVar),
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

struct Unifier<'t> {
    table: &'t mut Table,
    stage: Stage,
    leftovers: Leftovers,
    in_kind: bool,
    steps: u32,
    /// The pairs met since `FORGETFUL_STEPS`. `(α, α)` is small, but `α` may stand for `(β, β)`,
    /// and so on.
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

/// Unifies as far as is possible, and returns the parts that are not equal yet, or never will be.
pub(crate) fn unify(table: &mut Table, actual: Type, expected: Type, stage: Stage) -> Leftovers {
    let mut unifier = Unifier::new(table, stage);
    unifier.unify(actual, expected);
    unifier.leftovers
}

/// What prevents `meta := ty`, if anything does.
pub(crate) fn obstacle(table: &mut Table, meta: Meta, ty: Type, stage: Stage) -> Option<Obstacle> {
    Unifier::new(table, stage).check(meta, ty).err()
}

impl<'t> Unifier<'t> {
    fn new(table: &'t mut Table, stage: Stage) -> Self {
        Self {
            table,
            stage,
            leftovers: Leftovers::new(),
            in_kind: false,
            steps: 0,
            met: Set::default(),
        }
    }

    fn unify(&mut self, actual: Type, expected: Type) {
        let actual = self.table.resolve(actual);
        let expected = self.table.resolve(expected);
        if actual == expected {
            return;
        }
        self.steps += 1;
        if self.steps <= FORGETFUL_STEPS {
            self.unify_resolved(actual, expected);
        } else if actual.size() == 1 || self.met.insert((actual, expected)) {
            with_stack_room(|| self.unify_resolved(actual, expected));
        }
    }

    fn unify_resolved(&mut self, actual: Type, expected: Type) {
        match (actual.unfolded(), expected.unfolded()) {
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
                for (&left, &right) in lefts.iter().zip(rights) {
                    self.unify(left, right);
                }
            }
            // `F a ~ F b` may hold although `a` is not `b`, so the arguments are left alone.
            (Shape::Family(..), _) | (_, Shape::Family(..)) => {
                if !self.table.zonk(actual).same(self.table.zonk(expected)) {
                    self.leave(actual, expected);
                }
            }
            // A function where an action belongs more likely lacks an argument than shows the monad
            // to be `(->) r`. Waiting lets the other evidence speak first, so that it gets the
            // blame:
            //     main = do { putStrLn; print 1 }
            (Shape::App(..), Shape::Fun(..)) | (Shape::Fun(..), Shape::App(..))
                if !self.stage.normalised =>
            {
                self.leave(actual, expected);
            }
            (Shape::App(..), _) | (_, Shape::App(..)) => self.unify_applications(actual, expected),
            (Shape::Forall(left, _), Shape::Forall(right, _)) => {
                // The bodies are unified all the same, since GHC 9.0 did not tell `forall k ->`
                // from `forall k.`.
                if (left.visibility == Visibility::Required)
                    != (right.visibility == Visibility::Required)
                {
                    self.leave(actual, expected);
                }
                self.unify_kinds(left.kind, right.kind);
                // Deeper than any unification variable, so that none can capture it.
                let var =
                    self.table
                        .new_var(left.name, left.kind, VarFlavour::Skolem, Level::INNERMOST);
                self.unify(
                    actual.instantiate(&[var.ty()]),
                    expected.instantiate(&[var.ty()]),
                );
            }
            (left, right) if left == right => {}
            _ => self.leave(actual, expected),
        }
    }

    fn unify_applications(&mut self, actual: Type, expected: Type) {
        let (Some((f, a)), Some((g, b))) = (actual.split_app(), expected.split_app()) else {
            return self.leave(actual, expected);
        };
        // Unifying the functions settles their arguments' kinds, unless a family defers that.
        if f.has(Flags::FAMILY) || g.has(Flags::FAMILY) {
            self.unify_kinds(self.table.kind_of(a), self.table.kind_of(b));
        }
        self.unify(f, g);
        self.unify(a, b);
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
        for meta in self.table.metas_in(&[ty]) {
            self.table.assign(meta, Type::error());
        }
    }

    /// Eliminates an open variable, or else the deeper, or else the less constrained, or else the
    /// nameless, or else the newer.
    fn unify_metas(&mut self, left: Meta, right: Meta) {
        if left.index == right.index {
            return;
        }
        let rank = |meta: Meta| {
            let info = self.table.info(meta);
            let is_open = info.flavour == MetaFlavour::Open;
            let is_unconstrained = is_open || info.flavour == MetaFlavour::Monotype;
            (
                is_open,
                info.level,
                is_unconstrained,
                info.name.is_none(),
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
                let expanded = self.table.zonk(ty).canonical();
                // A synonym in the kind of a unification variable stays as it is.
                return expanded != ty && self.bind(meta, expanded);
            }
            Err(_) => return false,
        };
        let kind = self.table.kind_of(ty);
        if kind != meta.kind && !self.accepts_representation(meta, kind) {
            let before = self.leftovers.len();
            self.unify_kinds(kind, meta.kind);
            // The solver tries again, once it has reduced the families in the kinds.
            if self.leftovers.len() > before && !self.stage.normalised {
                self.leftovers.truncate(before);
                return false;
            }
        }
        let level = self.table.info(meta).level;
        for inner in deeper {
            self.table.lower(inner, level);
        }
        // Unifying the kinds may have solved the variable itself.
        match self.table.info(meta).solution {
            None => self.table.assign(meta, ty),
            Some(solution) => self.unify(solution, ty),
        }
        true
    }

    fn accepts_representation(&self, meta: Meta, kind: Type) -> bool {
        self.table.info(meta).flavour == MetaFlavour::Open
            && self.table.resolve(kind).as_rep().is_some()
    }

    /// Checks that `meta := ty` is allowed, and finds the variables of `ty` that must move out to
    /// `meta`'s level.
    fn check(&mut self, meta: Meta, ty: Type) -> Result<SmallVec<[Meta; 4]>, Obstacle> {
        let info = *self.table.info(meta);
        if info.flavour == MetaFlavour::CycleBreaker || info.level < self.stage.touchable {
            return Err(Obstacle::Untouchable);
        }
        let is_variable = match ty.shape() {
            Shape::Meta(other) => self.table.info(other).flavour == MetaFlavour::Variable,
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
        self.scan_variables(ty, scan)
    }

    /// The kind of a variable may be polymorphic, as that of `f` is in `forall (f :: forall k. k ->
    /// Type). f Int`, so this part of the search is all that applies to it.
    fn scan_variables(&mut self, ty: Type, scan: &mut Scan) -> Result<(), Obstacle> {
        if ty.size() > MAX_TYPE_SIZE {
            return Err(Obstacle::TooLarge);
        }
        if !ty.has(Flags::META | Flags::VAR) || !scan.visited.enter(ty) {
            return Ok(());
        }
        match ty.surface() {
            Shape::Meta(other) if other.index == scan.meta.index => Err(Obstacle::Occurs),
            // Only once it is zonked does a solution show its size, and the parts that it shares.
            Shape::Meta(other) if self.table.info(other).solution.is_some() => {
                let solution = self.table.zonk(ty);
                self.scan(solution, scan)
            }
            Shape::Meta(other) => {
                if self.table.info(other).level > scan.level {
                    scan.deeper.push(other);
                }
                self.scan_variables(other.kind, scan)
            }
            Shape::Var(var) if self.table.var_level(var) > scan.level => {
                Err(Obstacle::Escapes(var))
            }
            Shape::Synonym(_, args, expansion) => {
                with_stack_room(|| self.scan_variables(expansion, scan))?;
                // The synonym is stored with its arguments, so even one that it drops must not
                // close a cycle.
                for &arg in args {
                    self.scan(arg, scan).map_err(|_| Obstacle::Synonym)?;
                }
                Ok(())
            }
            shape => {
                let mut result = Ok(());
                ty.for_each_child(|child| {
                    result = result.and_then(|()| self.scan_variables(child, scan))
                });
                match (shape, result) {
                    (Shape::Family(..), Err(Obstacle::Occurs)) => Err(Obstacle::OccursUnderFamily),
                    _ => result,
                }
            }
        }
    }
}

/// Whether two types that unification left apart differ whatever the families in them reduce to.
pub(crate) fn is_absurd(left: Type, right: Type) -> bool {
    let is_rigid = |ty: Type| {
        !matches!(
            ty.shape(),
            Shape::Var(_) | Shape::Meta(_) | Shape::Family(..)
        ) && !ty.is_quantified()
    };
    match (is_rigid(left), is_rigid(right)) {
        (true, true) => true,
        // `[a] ~ a` has no finite solution.
        (true, false) => is_rigid_part(right, left),
        (false, true) => is_rigid_part(left, right),
        (false, false) => false,
    }
}

/// Whether `part` occurs in `whole` outside the arguments of every family.
fn is_rigid_part(part: Type, whole: Type) -> bool {
    let mut pending = vec![whole];
    let mut visited = Visited::default();
    while let Some(ty) = pending.pop() {
        if ty.same(part) {
            return true;
        }
        if !matches!(ty.shape(), Shape::Family(..)) && visited.enter(ty) {
            ty.without_synonym()
                .for_each_child(|child| pending.push(child));
        }
    }
    false
}
