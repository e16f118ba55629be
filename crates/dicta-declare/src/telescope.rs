//! Lists of type variables in which a kind may mention the variables before it.

use dicta_base::Symbol;
use dicta_types::{Flags, Shape, Subst, TyVar, Type, Types};

/// The variables that open binders during a check are numbered from here, clear of any
/// declaration's own.
pub(crate) const FIRST_PLACEHOLDER: usize = 1 << 30;

/// Replaces the variables of one solver run by `Declared` ones, numbered in the order in which they
/// are added. An entity therefore does not depend on what else was checked in that run.
#[derive(Default)]
pub(crate) struct Numbering {
    pub(crate) vars: Vec<TyVar>,
    renaming: Subst,
}

impl Numbering {
    pub(crate) fn of(vars: &[TyVar]) -> Self {
        let mut numbering = Self::default();
        for &var in vars {
            numbering.add(var, var.name);
        }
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

/// A type split into all its leading variables, all its leading constraints, and the rest.
pub(crate) struct Sigma {
    pub(crate) vars: Vec<TyVar>,
    pub(crate) context: Types,
    pub(crate) body: Type,
}

impl Sigma {
    pub(crate) fn of(ty: Type) -> Self {
        Self::numbered_from(ty, FIRST_PLACEHOLDER)
    }

    /// The same, with the quantifiers to the right of each arrow: `a -> forall b. b` is taken for
    /// `forall b. a -> b`.
    pub(crate) fn through_arrows(ty: Type) -> Self {
        let mut sigma = Self::of(ty);
        let mut arguments = Types::new();
        while let Shape::Fun(argument, result) = sigma.body.shape() {
            arguments.push(argument);
            let inner = Self::numbered_from(result, FIRST_PLACEHOLDER + sigma.vars.len());
            sigma.vars.extend(inner.vars);
            sigma.context.extend(inner.context);
            sigma.body = inner.body;
        }
        sigma.body = Type::funs(&arguments, sigma.body);
        sigma
    }

    pub(crate) fn numbered_from(ty: Type, first: usize) -> Self {
        let mut sigma = Sigma {
            vars: Vec::new(),
            context: Types::new(),
            body: ty,
        };
        while sigma.body.is_quantified() {
            let (vars, rest) = open_declared(sigma.body, first + sigma.vars.len());
            let (context, body) = rest.split_context();
            sigma.vars.extend(vars);
            sigma.context.extend(context);
            sigma.body = body;
        }
        sigma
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
    for ty in types {
        ty.collect_vars(&mut vars);
    }
    vars
}

/// Moves each variable after those that its kind mentions, and otherwise keeps the order.
pub(crate) fn in_dependency_order(vars: &[TyVar]) -> Vec<TyVar> {
    let mut sorted = vars_of(&types_of(vars));
    sorted.retain(|var| vars.contains(var));
    sorted
}

/// A variable whose kind mentions one that does not come before it, together with that one.
pub(crate) fn forward_reference(vars: &[TyVar]) -> Option<(Symbol, Symbol)> {
    for (position, var) in vars.iter().enumerate() {
        for mentioned in var.kind.free_vars() {
            if vars[position..].contains(&mentioned) {
                return Some((var.name, mentioned.name));
            }
        }
    }
    None
}

/// The variables that knowing `ty` determines: those that occur outside every type family
/// application.
pub(crate) fn collect_determined(ty: Type, found: &mut Vec<TyVar>) {
    match ty.shape() {
        Shape::Family(..) => {}
        // Knowing `a :: F k` says nothing about `k`.
        Shape::Var(var) if var.kind.has(Flags::FAMILY) => {
            collect_determined(var.kind, found);
            found.push(var);
        }
        _ if ty.has(Flags::FAMILY) => ty.for_each_child(|child| collect_determined(child, found)),
        _ => ty.collect_vars(found),
    }
}
