//! Fitting the head of a declaration to its standalone kind signature.

use dicta_base::Symbol;
use dicta_hir::{Signature, TypeBinder, TypeDecl, TypeDeclKind};
use dicta_source::Diagnostic;
use dicta_types::{Shape, TyCon, TyVar, Type};

use super::{Head, written_result_kind};
use crate::lower::{Lowerer, Rigidity};
use crate::telescope::Numbering;
use crate::validity::Site;
use crate::wording::show;
use crate::{TypeScope, codes};

/// The parameters that have been split off a kind, and what is left of it.
struct Split {
    params: Vec<TyVar>,
    kind: Type,
}

impl Split {
    /// Splits off one parameter, unless the kind takes none.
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
        (0..count).for_each(|_| _ = self.next(None));
    }
}

impl Lowerer<'_, '_> {
    pub(super) fn head_from_signature(&mut self, decl: &TypeDecl, signature: &Signature) -> Head {
        let kind = self.generalised(&signature.implicit, signature.ty.loc, |this| {
            this.kind(&signature.ty, Site::Kind)
        });
        let mut split = Split {
            params: Vec::new(),
            kind,
        };
        let named: Vec<_> = self.nested(decl.head.loc, |this| {
            this.bind_implicit(&decl.head.implicit, Rigidity::Renamable);
            decl.head
                .params
                .iter()
                .for_each(|param| this.fit_parameter(decl, param, &mut split));
            this.fit_result(decl, &mut split);
            this.scope.iter().collect()
        });
        let named = self.name_parameters(decl, &named);

        let mut numbering = Numbering::default();
        for &param in &split.params {
            numbering.add(
                param,
                named
                    .iter()
                    .find(|&&var| var == param)
                    .map_or(param.name, |var| var.name),
            );
        }
        Head {
            con: TyCon {
                name: decl.head.name,
                kind: if split.kind == Type::error() {
                    split.kind
                } else {
                    kind
                },
            },
            scope: named
                .iter()
                .map(|var| (var.name, numbering.apply(var.ty())))
                .collect::<TypeScope>(),
            result_kind: numbering.apply(split.kind),
            class_params: vec![None; split.params.len()],
            params: numbering.vars,
        }
    }

    fn fit_parameter(&mut self, decl: &TypeDecl, binder: &TypeBinder, split: &mut Split) {
        split.skip(self.invisible_count(split.kind));
        let Some(param) = split.next(Some(binder.name)) else {
            let message = format!(
                "`{}` has more parameters than its kind signature allows",
                decl.head.name
            );
            let label = format!("only the kind `{}` is left for this one", show(split.kind));
            split.kind = self.fail(
                Diagnostic::error(codes::TOO_MANY_BINDERS, binder.loc, message).with_label(label),
            );
            return self.fit_parameter(decl, binder, split);
        };
        if let Some(annotation) = self.annotation(binder) {
            self.unify_kinds(annotation, param.kind, binder.loc);
        }
        self.scope.push(binder.name, param.ty());
    }

    /// The invisible binders that come next are parameters too, except for those that the result kind repeats.
    fn fit_result(&mut self, decl: &TypeDecl, split: &mut Split) {
        let written = written_result_kind(decl).map(|kind| (self.kind(kind, Site::Kind), kind.loc));
        let kept = written.map_or(0, |(kind, _)| self.invisible_count(kind));
        split.skip(self.invisible_count(split.kind).saturating_sub(kept));
        match (written, &decl.kind) {
            (Some((kind, loc)), _) => _ = self.unify_kinds(kind, split.kind, loc),
            (None, TypeDeclKind::Data(_)) => {
                _ = self.unify_kinds(Type::star(), split.kind, decl.head.loc)
            }
            (None, TypeDeclKind::Class(_))
                if !matches!(split.kind.shape(), Shape::Constraint | Shape::Error) =>
            {
                let message = format!(
                    "the kind of the class `{}` has to end in `Constraint`",
                    decl.head.name
                );
                let label = format!(
                    "after these parameters its signature leaves `{}`",
                    show(split.kind)
                );
                split.kind = self.fail(
                    Diagnostic::error(codes::BAD_CLASS_KIND, decl.head.loc, message)
                        .with_label(label),
                );
            }
            (None, _) => {}
        }
    }

    /// The parameter that each variable of the head has turned out to be, under the name that the head gives it.
    fn name_parameters(&mut self, decl: &TypeDecl, named: &[(Symbol, Type)]) -> Vec<TyVar> {
        self.solver.settle();
        let mut vars: Vec<TyVar> = Vec::new();
        for &(name, ty) in named {
            let var = self.solver.zonk(ty).as_var();
            let (code, message) = match vars.iter().find(|&&earlier| Some(earlier) == var) {
                Some(alias) => (
                    codes::ALIASED_VARIABLES,
                    format!(
                        "`{}` and `{name}` would have to be the same variable",
                        alias.name
                    ),
                ),
                None if var.is_some() || self.solver.has_errors() => {
                    vars.extend(var.map(|var| TyVar { name, ..var }));
                    continue;
                }
                None => (
                    codes::DISCONNECTED_VARIABLE,
                    format!("`{name}` matches no variable of the kind signature"),
                ),
            };
            self.solver
                .report(Diagnostic::error(code, decl.head.loc, message));
        }
        vars
    }
}
