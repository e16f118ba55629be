//! The variables and assumptions that are in scope at some point of a binding.

use dicta_base::{Map, Set};
use dicta_types::{Flags, TyVar, Type, Visited};

use super::LintEnv;
use super::equality::Theory;
use super::fault::Fault;
use crate::{Binder, Local};

pub(super) struct Scope<'a> {
    env: &'a dyn LintEnv,
    locals: Map<u32, Type>,
    type_vars: Set<TyVar>,
    /// The constraints that hold here.
    givens: Vec<Type>,
    /// What follows from `givens`, if anything has asked since they last changed.
    theory: Option<Theory<'a>>,
    /// What to undo on the way out.
    trail: Vec<Introduced>,
}

enum Introduced {
    Local(u32),
    TypeVar(TyVar),
    Given,
}

#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

impl<'a> Scope<'a> {
    pub(super) fn new(env: &'a dyn LintEnv) -> Self {
        Self {
            env,
            locals: Map::default(),
            type_vars: Set::default(),
            givens: Vec::new(),
            theory: None,
            trail: Vec::new(),
        }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    /// Forgets what was introduced since the mark.
    pub(super) fn release(&mut self, mark: Mark) {
        for introduced in self.trail.drain(mark.0..) {
            match introduced {
                Introduced::Local(id) => _ = self.locals.remove(&id),
                Introduced::TypeVar(var) => _ = self.type_vars.remove(&var),
                Introduced::Given => {
                    self.givens.pop();
                    self.theory = None;
                }
            }
        }
    }

    pub(super) fn bind(&mut self, Binder { local, ty }: Binder) -> Result<(), Fault> {
        self.check(ty)?;
        if self.locals.insert(local.id, ty).is_some() {
            return Err(Fault::Shadowed(local.name));
        }
        self.trail.push(Introduced::Local(local.id));
        Ok(())
    }

    pub(super) fn bind_type(&mut self, var: TyVar) -> Result<(), Fault> {
        if !self.type_vars.insert(var) {
            return Err(Fault::ShadowedType(var.name));
        }
        self.trail.push(Introduced::TypeVar(var));
        Ok(())
    }

    pub(super) fn bind_dictionary(&mut self, binder: Binder) -> Result<(), Fault> {
        self.assume(binder.ty);
        self.bind(binder)
    }

    pub(super) fn assume(&mut self, constraint: Type) {
        self.givens.push(constraint);
        self.trail.push(Introduced::Given);
        self.theory = None;
    }

    pub(super) fn type_of(&self, local: Local) -> Result<Type, Fault> {
        let ty = self.locals.get(&local.id).copied();
        ty.ok_or(Fault::UnboundVariable(local.name))
    }

    pub(super) fn theory(&mut self) -> &mut Theory<'a> {
        let work_out = || Theory::new(self.env, &self.givens);
        self.theory.get_or_insert_with(work_out)
    }

    /// The type itself, if it means something here.
    pub(super) fn check(&self, ty: Type) -> Result<Type, Fault> {
        if ty.has(Flags::META | Flags::ERROR) {
            return Err(Fault::Unfinished(ty));
        }
        match self.unbound_var(ty, &mut Visited::default()) {
            Some(var) => Err(Fault::UnboundTypeVariable(var.name, ty)),
            None => Ok(ty),
        }
    }

    fn unbound_var(&self, ty: Type, searched: &mut Visited) -> Option<TyVar> {
        if let Some(var) = ty.as_var() {
            return Some(var).filter(|var| !self.type_vars.contains(var));
        }
        let mut found = None;
        if ty.has(Flags::VAR) && searched.enter(ty.without_synonym()) {
            ty.for_each_child(|child| found = found.or_else(|| self.unbound_var(child, searched)));
        }
        found
    }
}
