//! A name's type in its parts, to be compared with the type that some place expects.

use dicta_types::{TyVar, Type, Types};

/// The variables are numbered from here, clear of any that a declaration or a unit has.
const FIRST_VARIABLE: u32 = 1 << 28;

pub(crate) struct Scheme {
    pub(crate) variables: Vec<TyVar>,
    pub(crate) context: Types,
    pub(crate) parameters: Types,
    pub(crate) result: Type,
}

impl Scheme {
    pub(crate) fn of(mut ty: Type) -> Self {
        let mut variables = Vec::new();
        let mut context = Types::new();
        // A method has the variables of its class, then the class, and then its own of both.
        while ty.is_quantified() {
            let opened = ty.open_with(|binder| {
                let index = FIRST_VARIABLE + variables.len() as u32;
                let var = TyVar::declared(index, binder.name, binder.kind);
                variables.push(var);
                Some(var.ty())
            });
            let (constraints, body) = opened.split_context();
            context.extend(constraints);
            ty = body;
        }
        let (parameters, result) = ty.split_funs();
        Self {
            variables,
            context,
            parameters,
            result,
        }
    }

    /// What is left of the type after some arguments.
    pub(crate) fn after(&self, arguments: usize) -> Type {
        let rest = self.parameters.get(arguments..).unwrap_or_default();
        Type::funs(rest, self.result)
    }

    /// Whether a use of the name could still choose this part of a type.
    pub(crate) fn is_open(&self, ty: Type) -> bool {
        ty.as_meta().is_some() || ty.as_var().is_some_and(|it| self.variables.contains(&it))
    }
}
