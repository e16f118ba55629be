//! The head of a declaration, once its kind is known.

use dicta_base::{Map, Name, Symbol};
use dicta_hir::{TypeDecl, TypeDeclKind, TypeExpr, TypeExprKind};
use dicta_types::{Shape, TyCon, TyVar, Type, Visibility};

use crate::scope::TypeScope;

pub(crate) type Heads = Map<Name, Head>;

pub(crate) struct Head {
    pub(crate) con: TyCon,
    /// The invisible parameters and the written ones, but none that only the result kind shows.
    pub(crate) params: Vec<TyVar>,
    /// How many of the last `params` come from a `forall` in the kind signature that no `@k` binds.
    /// GHC 9.0 counted these towards the arity of a synonym or a family, and GHC 9.10 does not.
    pub(crate) unbound: usize,
    /// The parameters that have names in the source.
    pub(crate) scope: TypeScope,
    pub(crate) result_kind: Type,
    /// For each parameter of an associated family, the position of the class's parameter that it
    /// is.
    pub(crate) class_params: Vec<Option<usize>>,
}

impl Head {
    pub(crate) fn unbound_params(&self) -> &[TyVar] {
        &self.params[self.params.len() - self.unbound..]
    }

    pub(crate) fn names_an_unbound_param(&self) -> bool {
        let is_named = |param: &TyVar| self.scope.iter().any(|(_, ty)| ty.mentions(*param));
        self.unbound_params().iter().any(is_named)
    }

    /// The positions among `params` of the variables with these names.
    pub(crate) fn positions(&self, names: &[Symbol]) -> Vec<usize> {
        let vars = names
            .iter()
            .filter_map(|&name| self.scope.lookup(name)?.as_var());
        vars.map(|var| var.id.index as usize).collect()
    }
}

/// The kind after the parameters. That of a synonym is written on its right side.
pub(super) fn written_result_kind(decl: &TypeDecl) -> Option<&TypeExpr> {
    if let TypeDeclKind::Synonym(rhs) = &decl.kind
        && let TypeExprKind::Kinded(_, kind) = &rhs.kind
    {
        return Some(kind);
    }
    decl.head.result_kind.as_ref()
}

/// The kind of a constructor with these visible parameters.
pub(crate) fn kind_over(params: &[TyVar], result: Type) -> Type {
    let mut kind = result;
    for &param in params.iter().rev() {
        // `data T k (a :: k)` has kind `forall k -> k -> Type`.
        kind = if kind.mentions(param) {
            Type::quantify(&[param], |_| Visibility::Required, kind)
        } else {
            Type::fun(param.kind, kind)
        };
    }
    kind
}

/// Adds a parameter for each argument that `kind` takes, and gives the kind that is left.
pub(crate) fn saturate(params: &mut Vec<TyVar>, mut kind: Type) -> Type {
    loop {
        let index = params.len() as u32;
        kind = match kind.shape() {
            Shape::Fun(argument, rest) => {
                params.push(TyVar::declared(index, unused_name(params), argument));
                rest
            }
            Shape::Forall(binder, _) => {
                let param = TyVar::declared(index, binder.name, binder.kind);
                params.push(param);
                kind.instantiate(&[param.ty()])
            }
            Shape::Qualified(_, rest) => rest,
            _ => return kind,
        };
    }
}

fn unused_name(params: &[TyVar]) -> Symbol {
    for letter in 'a'..='z' {
        let name = Symbol::new(letter.encode_utf8(&mut [0]));
        if params.iter().all(|param| param.name != name) {
            return name;
        }
    }
    Symbol::new(&format!("t{}", params.len()))
}
