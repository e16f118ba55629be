//! Fitting the head of a declaration to its standalone kind signature.

use dicta_base::Symbol;
use dicta_hir::{BinderForm, Signature, TypeBinder, TypeDecl, TypeDeclKind};
use dicta_types::{Shape, TyCon, TyVar, Type, Visibility};

use super::draft::Named;
use super::head::{Head, written_result_kind};
use crate::errors::KindError;
use crate::lower::{Lowerer, Rigidity};
use crate::telescope::Numbering;
use crate::validity::Site;

/// The parameters that have been split off a kind, and what is left of it.
struct Split {
    params: Vec<TyVar>,
    kind: Type,
}

impl Split {
    /// Splits off one parameter, unless the kind takes none. Only a `forall` needs no `name`.
    fn next(&mut self, name: Option<Symbol>) -> Option<TyVar> {
        let index = self.params.len() as u32;
        let (param, rest) = match self.kind.shape() {
            Shape::Forall(binder, _) => {
                let param = TyVar::declared(index, name.unwrap_or(binder.name), binder.kind);
                (param, self.kind.instantiate(&[param.ty()]))
            }
            Shape::Fun(argument, rest) => (TyVar::declared(index, name?, argument), rest),
            Shape::Error => (TyVar::declared(index, name?, self.kind), self.kind),
            _ => return None,
        };
        self.params.push(param);
        self.kind = rest;
        Some(param)
    }

    fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.next(None);
        }
    }

    fn starts_with(&self, visibility: Visibility) -> bool {
        matches!(self.kind.shape(), Shape::Forall(binder, _) if binder.visibility == visibility)
    }
}

pub(super) fn fit_head(lowerer: &mut Lowerer, decl: &TypeDecl, signature: &Signature) -> Head {
    let kind = lowerer.generalised(&signature.implicit, signature.ty.loc, |lowerer| {
        lowerer.kind(&signature.ty, Site::Kind)
    });
    let mut split = Split {
        params: Vec::new(),
        kind,
    };
    let (named, bound) = lowerer.nested(decl.head.loc, |lowerer| {
        lowerer.bind_implicit(&decl.head.implicit, Rigidity::Renamable);
        for binder in &decl.head.params {
            fit_parameter(lowerer, decl, binder, &mut split);
        }
        let bound = split.params.len();
        fit_result(lowerer, decl, &mut split);
        (lowerer.scope.iter().collect(), bound)
    });
    let named = name_parameters(lowerer, decl, named);

    let mut numbering = Numbering::default();
    for &param in &split.params {
        let as_named = named.iter().find(|&&var| var == param);
        numbering.add(param, as_named.unwrap_or(&param).name);
    }
    let is_sound = split.kind != Type::error();
    Head {
        con: TyCon {
            name: decl.head.name,
            kind: if is_sound { kind } else { Type::error() },
        },
        scope: named
            .iter()
            .map(|var| (var.name, numbering.apply(var.ty())))
            .collect(),
        result_kind: numbering.apply(split.kind),
        class_params: vec![None; split.params.len()],
        unbound: split.params.len() - bound,
        params: numbering.vars,
    }
}

fn fit_parameter(lowerer: &mut Lowerer, decl: &TypeDecl, binder: &TypeBinder, split: &mut Split) {
    if binder.form == BinderForm::Invisible {
        // As a type application does, `@k` passes over the binders that inference added.
        while split.starts_with(Visibility::Inferred) {
            split.skip(1);
        }
        if !split.starts_with(Visibility::Specified) && split.kind != Type::error() {
            split.kind = lowerer.fail(binder.loc, KindError::UnmatchedInvisibleBinder(binder.name));
        }
    } else {
        split.skip(lowerer.invisible_count(split.kind));
    }
    let Some(param) = split.next(Some(binder.name)) else {
        let error = KindError::TooManyParameters(decl.head.name, split.kind);
        split.kind = lowerer.fail(binder.loc, error);
        return fit_parameter(lowerer, decl, binder, split);
    };
    if let Some(annotation) = lowerer.annotation(binder) {
        lowerer.unify_kinds(annotation, param.kind, binder.loc);
    }
    lowerer.scope.push(binder.name, param.ty());
}

/// The invisible binders that come next are parameters too, except for those that the written
/// result kind repeats.
fn fit_result(lowerer: &mut Lowerer, decl: &TypeDecl, split: &mut Split) {
    let loc = decl.head.loc;
    if let Some(written) = written_result_kind(decl) {
        let kind = lowerer.kind(written, Site::Kind);
        let repeated = lowerer.invisible_count(kind);
        split.skip(lowerer.invisible_count(split.kind).saturating_sub(repeated));
        lowerer.unify_kinds(kind, split.kind, written.loc);
        return;
    }
    split.skip(lowerer.invisible_count(split.kind));
    match (&decl.kind, split.kind.shape()) {
        (TypeDeclKind::Data(_), _) if split.kind.as_rep().is_none() => {
            lowerer.unify_kinds(Type::star(), split.kind, loc);
        }
        (TypeDeclKind::Class(_), shape) if !matches!(shape, Shape::Constraint | Shape::Error) => {
            split.kind = lowerer.fail(loc, KindError::ClassKind(decl.head.name, split.kind));
        }
        _ => {}
    }
}

/// The parameter that each variable of the head has turned out to be, under the head's name for it.
fn name_parameters(lowerer: &mut Lowerer, decl: &TypeDecl, named: Named) -> Vec<TyVar> {
    lowerer.solver.settle();
    let mut vars: Vec<TyVar> = Vec::new();
    for (name, ty) in named {
        let Some(var) = lowerer.solver.zonk(ty).as_var() else {
            if !lowerer.solver.has_errors() {
                lowerer.report(decl.head.loc, KindError::DisconnectedVariable(name));
            }
            continue;
        };
        match vars.iter().find(|&&earlier| earlier == var) {
            Some(alias) => {
                lowerer.report(decl.head.loc, KindError::AliasedVariables(alias.name, name));
            }
            None => vars.push(TyVar { name, ..var }),
        }
    }
    vars
}
