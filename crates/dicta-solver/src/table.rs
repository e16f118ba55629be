//! Unification variables and rigid variables, each with the level of the scope that it belongs to.

use dicta_base::{Symbol, sym};
use dicta_types::{Flags, Meta, Shape, TyVar, Type, VarFlavour, VarId};

use crate::Solver;

/// How many scopes deep something is. A variable may only stand for types whose skolems are no deeper than itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(u32);

impl Level {
    pub(crate) const INNERMOST: Level = Level(u32::MAX);

    pub(crate) fn inner(self) -> Level {
        Level(self.0 + 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MetaFlavour {
    /// Stands for any type without quantifiers.
    Monotype,
    /// Stands for another variable.
    Variable,
    /// A name for a family application in a cyclic given. Unification never assigns it.
    Rigid,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct MetaInfo {
    pub(crate) solution: Option<Type>,
    pub(crate) level: Level,
    pub(crate) flavour: MetaFlavour,
    /// The variable that it was made for, after which messages and inferred types name it.
    pub(crate) hint: Symbol,
}

#[derive(Default)]
pub(crate) struct Table {
    pub(crate) metas: Vec<MetaInfo>,
    /// The variables solved so far, in order, by which the solver sees that it has made progress.
    pub(crate) trail: Vec<u32>,
    var_levels: Vec<Level>,
}

impl Table {
    pub(crate) fn info(&self, meta: Meta) -> &MetaInfo {
        &self.metas[meta.index as usize]
    }

    pub(crate) fn info_mut(&mut self, meta: Meta) -> &mut MetaInfo {
        &mut self.metas[meta.index as usize]
    }

    pub(crate) fn new_meta(
        &mut self,
        kind: Type,
        level: Level,
        flavour: MetaFlavour,
        hint: Symbol,
    ) -> Type {
        self.metas.push(MetaInfo {
            solution: None,
            level,
            flavour,
            hint,
        });
        Type::meta(Meta {
            index: self.metas.len() as u32 - 1,
            kind,
        })
    }

    pub(crate) fn new_var(
        &mut self,
        name: Symbol,
        kind: Type,
        flavour: VarFlavour,
        level: Level,
    ) -> TyVar {
        self.var_levels.push(level);
        TyVar {
            id: VarId {
                flavour,
                index: self.var_levels.len() as u32 - 1,
            },
            name,
            kind,
        }
    }

    pub(crate) fn var_level(&self, var: TyVar) -> Level {
        match var.id.flavour {
            VarFlavour::Declared => Level::default(),
            _ => self
                .var_levels
                .get(var.id.index as usize)
                .copied()
                .unwrap_or_default(),
        }
    }

    pub(crate) fn resolve(&self, mut ty: Type) -> Type {
        while let Some(solution) = ty.as_meta().and_then(|meta| self.info(meta).solution) {
            ty = solution;
        }
        match ty.shape() {
            Shape::App(function, argument) if function.has(Flags::META) => {
                match self.resolve(function) {
                    resolved if resolved == function => ty,
                    resolved => resolved.app(argument),
                }
            }
            _ => ty,
        }
    }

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
            Some(solution) => {
                let solution = self.zonk(solution);
                self.info_mut(meta).solution = Some(solution);
                solution
            }
            None if meta.kind.has(Flags::META) => Type::meta(Meta {
                kind: self.zonk(meta.kind),
                ..meta
            }),
            None => ty,
        }
    }
}

impl Solver<'_> {
    pub fn fresh_meta(&mut self, kind: Type) -> Type {
        self.fresh_named_meta(sym!("t"), kind)
    }

    /// A unification variable that messages will name after `hint`.
    pub fn fresh_named_meta(&mut self, hint: Symbol, kind: Type) -> Type {
        self.table
            .new_meta(kind, self.level(), MetaFlavour::Monotype, hint)
    }

    /// A unification variable that can only become another variable.
    pub fn fresh_variable_meta(&mut self, hint: Symbol, kind: Type) -> Type {
        self.table
            .new_meta(kind, self.level(), MetaFlavour::Variable, hint)
    }

    /// A unification variable that belongs to an enclosing scope.
    pub fn fresh_meta_at(&mut self, level: Level, kind: Type) -> Type {
        self.table
            .new_meta(kind, level, MetaFlavour::Monotype, sym!("t"))
    }

    /// A rigid variable of the current level. A [`VarFlavour::Declared`] one may appear at any level.
    pub fn fresh_var(&mut self, name: Symbol, kind: Type, flavour: VarFlavour) -> TyVar {
        self.table.new_var(name, kind, flavour, self.level())
    }

    /// Follows solved unification variables until the outermost node is known.
    #[inline]
    pub fn resolve(&self, ty: Type) -> Type {
        if ty.has(Flags::META) {
            self.table.resolve(ty)
        } else {
            ty
        }
    }

    /// Replaces every solved unification variable.
    pub fn zonk(&mut self, ty: Type) -> Type {
        self.table.zonk(ty)
    }

    pub fn kind_of(&self, ty: Type) -> Type {
        self.resolve(ty).kind_with(&|kind| self.resolve(kind))
    }

    /// Solves an unsolved variable, without any of the checks that unification makes.
    pub fn assign(&mut self, meta: Meta, ty: Type) {
        self.table.info_mut(meta).solution = Some(ty);
        self.table.trail.push(meta.index);
    }

    pub(crate) fn meta_level(&self, meta: Meta) -> Level {
        self.table.info(meta).level
    }

    pub fn meta_hint(&self, meta: Meta) -> Symbol {
        self.table.info(meta).hint
    }

    /// Moves a variable, and those of its kind, out to `level`, so that no deeper scope generalises over it.
    pub fn promote(&mut self, meta: Meta, level: Level) {
        let mut metas = Vec::new();
        self.collect_metas(Type::meta(meta), &mut metas);
        for meta in metas {
            let info = self.table.info_mut(meta);
            info.level = info.level.min(level);
        }
    }

    /// Appends the unsolved variables of `ty` that `found` lacks, each after those of its kind.
    pub(crate) fn collect_metas(&mut self, ty: Type, found: &mut Vec<Meta>) {
        self.zonk(ty).contains(Flags::META, &mut |part| {
            if let Some(meta) = part.as_meta().filter(|meta| !found.contains(meta)) {
                self.collect_metas(meta.kind, found);
                found.push(meta);
            }
            false
        });
    }

    /// The unsolved variables of `types` that belong to scopes which have been left, each after those of its kind.
    pub fn generalisable_metas(&mut self, types: &[Type]) -> Vec<Meta> {
        let mut metas = Vec::new();
        types
            .iter()
            .for_each(|&ty| self.collect_metas(ty, &mut metas));
        metas.retain(|&meta| self.meta_level(meta) > self.level());
        metas
    }
}
