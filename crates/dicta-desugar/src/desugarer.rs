//! The state that is carried through one body.

use std::cell::OnceCell;

use dicta_base::{Map, Name, Symbol};
use dicta_core::{Binder, Expr, Local, TopBinding};
use dicta_solver::{EvidenceId, ScopeId};
use dicta_typeck::typed::{self, Body, LocalId, Var};
use dicta_types::{Entities, Flags, Shape, TyVar, Type};

use crate::evidence::OpenScope;
use crate::locals::Locals;
use crate::{Source, build};

pub(crate) struct Desugarer<'a> {
    pub(crate) body: &'a Body,
    pub(crate) entities: &'a dyn Entities,
    pub(crate) source: &'a dyn Source,
    pub(crate) locals: Locals,
    /// What each variable of the typed tree stands for on the current visit to its binding.
    pub(crate) variables: Map<LocalId, Subject>,
    /// The variables that hold the givens of the open scopes, and the dictionaries built from them.
    pub(crate) dictionaries: Map<EvidenceId, Local>,
    pub(crate) scopes: Map<ScopeId, OpenScope>,
    /// When clauses share an alternative, the existentials of the later ones stand for those of the
    /// first.
    pub(crate) aliases: Map<TyVar, Type>,
    pub(crate) dictionary_names: Map<Type, Symbol>,
    /// The types of the body's own top-level bindings, which are not entities yet.
    pub(crate) own_types: OnceCell<Map<Name, Type>>,
}

/// A value that has a name, so that mentioning it again costs nothing.
#[derive(Clone, Copy)]
pub(crate) struct Subject {
    pub(crate) binder: Binder,
    /// The type at which it is seen. If that is not the binder's, a mention needs a cast.
    pub(crate) ty: Type,
}

impl From<Binder> for Subject {
    fn from(binder: Binder) -> Self {
        Self {
            binder,
            ty: binder.ty,
        }
    }
}

impl<'a> Desugarer<'a> {
    pub(crate) fn new(body: &'a Body, entities: &'a dyn Entities, source: &'a dyn Source) -> Self {
        Self {
            body,
            entities,
            source,
            locals: Locals::default(),
            variables: Map::default(),
            dictionaries: Map::default(),
            scopes: Map::default(),
            aliases: Map::default(),
            dictionary_names: Map::default(),
            own_types: OnceCell::new(),
        }
    }

    pub(crate) fn top_binding(&mut self, binding: &typed::Binding) -> Option<TopBinding> {
        let Var::Global(name) = binding.var else {
            return None;
        };
        let mut scopes = self.body.solution.scopes.iter();
        let outermost = scopes.next().map(|(scope, _)| scope);
        let value = self.within_scopes(outermost.as_slice(), |this| this.expr(binding.value));
        let value = std::mem::take(&mut self.locals).finish(value);
        self.variables.clear();
        Some(TopBinding {
            name,
            ty: self.ty(binding.ty),
            value,
        })
    }

    /// A type of the typed tree, as Core has it.
    pub(crate) fn ty(&self, ty: Type) -> Type {
        let solved = self.body.solution.apply(ty);
        if self.aliases.is_empty() {
            solved
        } else {
            self.without_aliases(solved)
        }
    }

    fn without_aliases(&self, ty: Type) -> Type {
        ty.rewrite(|part| match part.surface() {
            _ if !part.has(Flags::VAR) => Some(part),
            Shape::Var(var) => self.aliases.get(&var).copied(),
            _ => None,
        })
    }

    pub(crate) fn skolems(&self, scope: ScopeId) -> impl Iterator<Item = TyVar> {
        let skolems = self.body.solution.scopes[scope].skolems.iter();
        skolems.map(|&var| TyVar {
            kind: self.ty(var.kind),
            ..var
        })
    }

    pub(crate) fn mention(&mut self, subject: Subject) -> Expr {
        let value = self.locals.mention(subject.binder.local);
        if subject.ty.same(subject.binder.ty) {
            value
        } else {
            build::cast(value, subject.ty)
        }
    }

    /// Generates code that may run many times for each time that the code around it does.
    pub(crate) fn under_lambda<T>(&mut self, generate: impl FnOnce(&mut Self) -> T) -> T {
        self.locals.depth += 1;
        let generated = generate(self);
        self.locals.depth -= 1;
        generated
    }
}
