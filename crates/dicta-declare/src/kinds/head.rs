//! The head of a declaration, once its kind is known.

use dicta_base::Symbol;
use dicta_types::{Shape, TyCon, TyVar, Type, Visibility};

use crate::TypeScope;

pub(crate) struct Head {
    pub(crate) con: TyCon,
    /// The invisible parameters and the written ones, but none that only the result kind shows.
    pub(crate) params: Vec<TyVar>,
    /// The parameters that have names in the source.
    pub(crate) scope: TypeScope,
    pub(crate) result_kind: Type,
    /// For each parameter of an associated family, the position of the class's parameter that it is.
    pub(crate) class_params: Vec<Option<usize>>,
}

/// The kind of a constructor with these visible parameters. One that a later kind mentions gets a `forall k ->`.
pub(crate) fn kind_over(params: &[TyVar], result: Type) -> Type {
    params
        .iter()
        .rfold(result, |rest, &param| match rest.mentions(param) {
            true => Type::quantify(&[param], |_| Visibility::Required, rest),
            false => Type::fun(param.kind, rest),
        })
}

/// Adds a parameter for each argument that `kind` takes, and gives the kind that is left.
pub(crate) fn saturate(params: &mut Vec<TyVar>, mut kind: Type) -> Type {
    loop {
        let index = params.len() as u32;
        let (param, rest) = match kind.shape() {
            Shape::Fun(argument, rest) => {
                (TyVar::declared(index, unused_name(params), argument), rest)
            }
            Shape::Forall(binder, _) => {
                let param = TyVar::declared(index, binder.name, binder.kind);
                (param, kind.instantiate(&[param.ty()]))
            }
            Shape::Qualified(_, rest) => {
                kind = rest;
                continue;
            }
            _ => return kind,
        };
        params.push(param);
        kind = rest;
    }
}

fn unused_name(params: &[TyVar]) -> Symbol {
    let mut letters = ('a'..='z').map(|letter| Symbol::new(letter.encode_utf8(&mut [0])));
    let unused = letters.find(|&name| params.iter().all(|param| param.name != name));
    unused.unwrap_or_else(|| Symbol::new(&format!("t{}", params.len())))
}
