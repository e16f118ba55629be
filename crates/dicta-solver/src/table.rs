//! Unification variables and skolems, each with the level of the scope that it belongs to.

use dicta_base::{Symbol, sym, with_stack_room};
use dicta_types::{Flags, Meta, Shape, TyVar, Type, VarFlavour, VarId};

use crate::evidence::Scope;

/// How many scopes deep something is. A variable may only stand for types whose skolems are no
/// deeper than itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(pub(crate) u32);

impl Level {
    pub(crate) const INNERMOST: Level = Level(u32::MAX);

    pub(crate) fn of(scope: &Scope) -> Level {
        Level(scope.depth)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MetaFlavour {
    /// Stands for any type without quantifiers.
    Monotype,
    /// Stands for the type of any value, lifted or not, though it claims the kind `Type`. That
    /// spares each binder a second variable for its representation.
    Open,
    /// Stands for another variable.
    Variable,
    /// Names a family application in a cyclic given. Unification never assigns it.
    CycleBreaker,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct MetaInfo {
    pub(crate) solution: Option<Type>,
    pub(crate) level: Level,
    pub(crate) flavour: MetaFlavour,
    /// The variable of the program that it was made for, if any.
    pub(crate) name: Option<Symbol>,
}

impl MetaInfo {
    /// What messages and inferred types call it.
    pub(crate) fn hint(&self) -> Symbol {
        self.name.unwrap_or(sym!("t"))
    }
}

/// A moment in the history of a [`Table`], by which the solver sees whether it has made progress.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    assignments: usize,
    metas: usize,
}

#[derive(Default)]
pub(crate) struct Table {
    metas: Vec<MetaInfo>,
    /// The variables solved so far, in order.
    trail: Vec<u32>,
    var_levels: Vec<Level>,
}

impl Table {
    pub(crate) fn info(&self, meta: Meta) -> &MetaInfo {
        &self.metas[meta.index as usize]
    }

    fn info_mut(&mut self, meta: Meta) -> &mut MetaInfo {
        &mut self.metas[meta.index as usize]
    }

    pub(crate) fn into_metas(self) -> Vec<MetaInfo> {
        self.metas
    }

    pub(crate) fn new_meta(
        &mut self,
        name: Option<Symbol>,
        kind: Type,
        flavour: MetaFlavour,
        level: Level,
    ) -> Type {
        let index = self.metas.len() as u32;
        self.metas.push(MetaInfo {
            solution: None,
            level,
            flavour,
            name,
        });
        Type::meta(Meta { index, kind })
    }

    pub(crate) fn new_var(
        &mut self,
        name: Symbol,
        kind: Type,
        flavour: VarFlavour,
        level: Level,
    ) -> TyVar {
        let index = self.var_levels.len() as u32;
        self.var_levels.push(level);
        TyVar {
            id: VarId { flavour, index },
            name,
            kind,
        }
    }

    pub(crate) fn var_level(&self, var: TyVar) -> Level {
        match self.var_levels.get(var.id.index as usize) {
            Some(&level) if var.id.flavour != VarFlavour::Declared => level,
            _ => Level::default(),
        }
    }

    /// Whether some variable of the type belongs to a scope around the one at `level`.
    pub(crate) fn reaches_outside(&self, ty: Type, level: Level) -> bool {
        ty.contains(Flags::VAR | Flags::META, &mut |part| match part.shape() {
            Shape::Var(var) => self.var_level(var) < level,
            Shape::Meta(meta) => self.info(meta).level < level,
            _ => false,
        })
    }

    /// Solves a variable, without any of the checks that unification makes.
    pub(crate) fn assign(&mut self, meta: Meta, ty: Type) {
        debug_assert!(ty.as_meta().is_none_or(|other| other.index != meta.index));
        self.info_mut(meta).solution = Some(ty);
        self.trail.push(meta.index);
    }

    /// Moves a variable out to `level`, so that no deeper scope generalises over it.
    pub(crate) fn lower(&mut self, meta: Meta, level: Level) {
        let info = self.info_mut(meta);
        info.level = info.level.min(level);
    }

    /// The same for a variable and those of its kind.
    pub(crate) fn promote(&mut self, meta: Meta, level: Level) {
        for meta in self.metas_in(&[Type::meta(meta)]) {
            self.lower(meta, level);
        }
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark {
            assignments: self.trail.len(),
            metas: self.metas.len(),
        }
    }

    pub(crate) fn has_changed_since(&self, mark: Mark) -> bool {
        self.trail.len() > mark.assignments
    }

    /// Whether a variable that is visible at `level` has been solved.
    pub(crate) fn has_learnt_since(&self, mark: Mark, level: Level) -> bool {
        let solved = &self.trail[mark.assignments..];
        solved
            .iter()
            .any(|&index| self.metas[index as usize].level <= level)
    }

    /// Whether a variable that is older than `mark` has been solved. If only newer ones have, that
    /// is no progress, and is struck from the record.
    pub(crate) fn confirm_progress_since(&mut self, mark: Mark) -> bool {
        let solved = &self.trail[mark.assignments..];
        let is_progress = solved.iter().any(|&index| (index as usize) < mark.metas);
        if !is_progress {
            self.trail.truncate(mark.assignments);
        }
        is_progress
    }

    /// Follows solved variables until the outermost node is known.
    #[inline]
    pub(crate) fn resolve(&self, ty: Type) -> Type {
        if ty.has(Flags::META) {
            self.resolve_head(ty)
        } else {
            ty
        }
    }

    fn resolve_head(&self, mut ty: Type) -> Type {
        while let Some(solution) = ty.as_meta().and_then(|meta| self.info(meta).solution) {
            ty = solution;
        }
        // `m Int` is `Maybe Int`, a constructor with its argument, once `m` is `Maybe`.
        if let Shape::App(function, argument) = ty.shape()
            && function.has(Flags::META)
        {
            let resolved = with_stack_room(|| self.resolve_head(function));
            if resolved != function {
                return resolved.app(argument);
            }
        }
        ty
    }

    pub(crate) fn kind_of(&self, ty: Type) -> Type {
        self.resolve(ty).kind_with(&|kind| self.resolve(kind))
    }

    /// `left ~ right`.
    pub(crate) fn equality(&self, left: Type, right: Type) -> Type {
        Type::equality(self.kind_of(left), left, right)
    }

    /// Replaces every solved variable.
    pub(crate) fn zonk(&mut self, ty: Type) -> Type {
        if !ty.has(Flags::META) {
            return ty;
        }
        ty.rewrite(|part| match part.surface() {
            _ if !part.has(Flags::META) => Some(part),
            Shape::Meta(meta) => Some(self.zonk_meta(meta, part)),
            _ => None,
        })
    }

    fn zonk_meta(&mut self, meta: Meta, ty: Type) -> Type {
        match self.info(meta).solution {
            Some(solution) if !solution.has(Flags::META) => solution,
            Some(solution) => {
                let solution = with_stack_room(|| self.zonk(solution));
                self.info_mut(meta).solution = Some(solution);
                solution
            }
            None if meta.kind.has(Flags::META) => {
                let kind = self.zonk(meta.kind);
                Type::meta(Meta { kind, ..meta })
            }
            None => ty,
        }
    }

    /// The unsolved variables of `types`, each after those of its kind.
    pub(crate) fn metas_in(&mut self, types: &[Type]) -> Vec<Meta> {
        let mut found = Vec::new();
        for &ty in types {
            self.collect_metas(ty, &mut found);
        }
        found
    }

    fn collect_metas(&mut self, ty: Type, found: &mut Vec<Meta>) {
        self.zonk(ty).contains(Flags::META, &mut |part| {
            if let Some(meta) = part.as_meta().filter(|meta| !found.contains(meta)) {
                self.collect_metas(meta.kind, found);
                found.push(meta);
            }
            false
        });
    }

    /// Those of them that belong to scopes deeper than `level`.
    pub(crate) fn metas_below(&mut self, types: &[Type], level: Level) -> Vec<Meta> {
        let mut metas = self.metas_in(types);
        metas.retain(|&meta| self.info(meta).level > level);
        metas
    }

    /// Takes an unknown representation or levity to be lifted. Returns whether `meta` was one.
    pub(crate) fn default_representation(&mut self, meta: Meta) -> bool {
        // The `r` of `data T (a :: TYPE r)` is the program's own variable.
        let may_default = self.info(meta).flavour != MetaFlavour::Variable;
        let default = lifted_default(self.resolve(meta.kind)).filter(|_| may_default);
        if let Some(lifted) = default {
            self.assign(meta, lifted);
        }
        default.is_some()
    }
}

/// What a variable of this kind is if nothing says otherwise. Inference never abstracts over how a
/// value is represented.
pub(crate) fn lifted_default(kind: Type) -> Option<Type> {
    if kind.same(Type::runtime_rep()) {
        Some(Type::lifted_rep())
    } else if kind.same(Type::levity()) {
        Some(Type::lifted())
    } else {
        None
    }
}
