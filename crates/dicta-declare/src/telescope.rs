//! Lists of type variables in which a kind may mention the variables before it.

use dicta_base::Symbol;
use dicta_types::{Flags, Shape, Subst, TyVar, Type, Types};

/// Replaces the variables of one solver run by `Declared` ones, numbered in the order in which they are added.
/// An entity therefore does not depend on what else was checked in that run.
#[derive(Default)]
pub(crate) struct Numbering {
    pub(crate) vars: Vec<TyVar>,
    renaming: Subst,
}

impl Numbering {
    pub(crate) fn of(vars: &[TyVar]) -> Self {
        let mut numbering = Self::default();
        vars.iter().for_each(|&var| numbering.add(var, var.name));
        numbering
    }

    pub(crate) fn add(&mut self, var: TyVar, name: Symbol) {
        let declared = TyVar::declared(self.vars.len() as u32, name, self.apply(var.kind));
        self.renaming.insert(var, declared.ty());
        self.vars.push(declared);
    }

    pub(crate) fn apply(&self, ty: Type) -> Type {
        self.renaming.apply(ty)
    }

    pub(crate) fn apply_all(&self, types: &[Type]) -> Vec<Type> {
        self.renaming.apply_all(types)
    }
}

/// Opens the leading `forall`s of `ty` with `Declared` variables numbered from `first`.
pub(crate) fn open_declared(ty: Type, first: usize) -> (Vec<TyVar>, Type) {
    let mut vars = Vec::new();
    let body = ty.open_with(|binder| {
        let var = TyVar::declared((first + vars.len()) as u32, binder.name, binder.kind);
        vars.push(var);
        Some(var.ty())
    });
    (vars, body)
}

pub(crate) fn types_of(vars: &[TyVar]) -> Types {
    vars.iter().map(|var| var.ty()).collect()
}

/// The free variables of `types`, each after those of its kind.
pub(crate) fn vars_of(types: &[Type]) -> Vec<TyVar> {
    let mut vars = Vec::new();
    types.iter().for_each(|ty| ty.collect_vars(&mut vars));
    vars
}

/// Moves each variable after those that its kind mentions, and otherwise keeps the order.
pub(crate) fn in_dependency_order(vars: &[TyVar]) -> Vec<TyVar> {
    let mut sorted = vars_of(&types_of(vars));
    sorted.retain(|var| vars.contains(var));
    sorted
}

/// A variable whose kind mentions one that does not come before it, together with that one.
pub(crate) fn forward_reference(vars: &[TyVar]) -> Option<(TyVar, TyVar)> {
    vars.iter().enumerate().find_map(|(position, &var)| {
        let later = var
            .kind
            .free_vars()
            .into_iter()
            .find(|mentioned| vars[position..].contains(mentioned))?;
        Some((var, later))
    })
}

/// The variables that knowing `ty` determines: those that occur outside every type family application.
pub(crate) fn collect_determined(ty: Type, found: &mut Vec<TyVar>) {
    match ty.shape() {
        Shape::Family(..) => {}
        _ if ty.has(Flags::FAMILY) => ty.for_each_child(|child| collect_determined(child, found)),
        _ => ty.collect_vars(found),
    }
}
