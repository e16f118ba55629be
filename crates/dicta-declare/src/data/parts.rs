//! A constructor's type, taken apart.

use dicta_types::{Shape, TyVar, Type, Types};

use crate::telescope::open_declared;

pub(super) struct Parts {
    pub(super) vars: Vec<TyVar>,
    pub(super) context: Types,
    pub(super) fields: Types,
    pub(super) result: Type,
}

impl Parts {
    /// The variables are numbered from `first`.
    pub(super) fn of(ty: Type, first: usize, field_count: usize) -> Self {
        let (vars, body) = open_declared(ty, first);
        let (context, mut result) = body.split_context();
        let mut fields = Types::new();
        while fields.len() < field_count
            && let Shape::Fun(field, rest) = result.shape()
        {
            fields.push(field);
            result = rest;
        }
        Self {
            vars,
            context,
            fields,
            result,
        }
    }
}
