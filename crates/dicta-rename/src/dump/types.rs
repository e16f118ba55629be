//! Printing types.

use dicta_base::{Namespace, Symbol, known, with_stack_room};
use dicta_hir::{BinderForm, Signature, TypeBinder, TypeExpr, TypeExprKind};

use super::{Printer, Tightness};

impl Printer<'_> {
    /// The variables that it binds by mentioning them get a `forall` too.
    pub(super) fn signature(&mut self, signature: &Signature) {
        self.quantifier(&signature.implicit, &[]);
        self.ty(&signature.ty);
    }

    pub(super) fn quantifier(&mut self, implicit: &[Symbol], binders: &[TypeBinder]) {
        if implicit.is_empty() && binders.is_empty() {
            return;
        }
        self.out.put("forall");
        for name in implicit {
            self.out.put(format_args!(" {name}"));
        }
        self.binders(binders);
        self.out.put(". ");
    }

    /// Each after a space.
    pub(super) fn binders(&mut self, binders: &[TypeBinder]) {
        for binder in binders {
            let (open, close) = match binder.kind {
                _ if binder.form == BinderForm::Inferred => (" {", "}"),
                Some(_) if binder.form == BinderForm::Invisible => (" @(", ")"),
                None if binder.form == BinderForm::Invisible => (" @", ""),
                Some(_) => (" (", ")"),
                None => (" ", ""),
            };
            self.between(open, close, |this| {
                this.out.put(binder.name);
                this.kind_annotation(binder.kind.as_ref());
            });
        }
    }

    pub(super) fn kind_annotation(&mut self, kind: Option<&TypeExpr>) {
        if let Some(kind) = kind {
            self.out.put(" :: ");
            self.ty(kind);
        }
    }

    pub(super) fn context(&mut self, context: &[TypeExpr]) {
        match context {
            [] => return,
            [only] => self.type_at(Tightness::Operand, only),
            _ => self.listed("(", ")", context, Self::ty),
        }
        self.out.put(" => ");
    }

    pub(super) fn ty(&mut self, ty: &TypeExpr) {
        self.type_at(Tightness::Free, ty);
    }

    pub(super) fn type_at(&mut self, tightness: Tightness, ty: &TypeExpr) {
        let was_within_synonym = self.is_within_synonym;
        if !was_within_synonym && self.synonyms.is_saturated(ty) {
            self.to_expand.push(ty.clone());
            self.is_within_synonym = true;
        }
        let print = |this: &mut Self| with_stack_room(|| this.type_node(ty));
        self.parenthesised_if(tightness > holds_against(ty), print);
        self.is_within_synonym = was_within_synonym;
    }

    fn type_node(&mut self, ty: &TypeExpr) {
        if let Some((left, operator, right)) = as_infix(ty) {
            self.type_at(Tightness::Operand, left);
            self.between(" ", " ", |this| this.bare_name(operator));
            return self.type_at(Tightness::Operand, right);
        }
        match &ty.kind {
            TypeExprKind::Error => self.out.put("<error>"),
            TypeExprKind::Var(name) | TypeExprKind::Nat(name) => self.out.put(name),
            TypeExprKind::Con(name) => {
                if name.namespace() == Namespace::Constructor {
                    self.out.put("'");
                }
                self.name(*name);
            }
            TypeExprKind::Star => self.name(known().type_kind),
            TypeExprKind::Wildcard => self.out.put("_"),
            TypeExprKind::App(function, argument) => self.type_applied(function, " ", argument),
            TypeExprKind::KindApp(function, kind) => self.type_applied(function, " @", kind),
            TypeExprKind::Fun(argument, result) => {
                self.type_at(Tightness::Operand, argument);
                self.out.put(" -> ");
                self.ty(result);
            }
            TypeExprKind::List(element) => self.between("[", "]", |this| this.ty(element)),
            TypeExprKind::Tuple(parts) => self.listed("(", ")", parts, Self::ty),
            TypeExprKind::PromotedList(parts) => self.listed("'[", "]", parts, Self::ty),
            TypeExprKind::PromotedTuple(parts) => self.listed("'(", ")", parts, Self::ty),
            TypeExprKind::Forall(binders, body) => {
                self.quantifier(&[], binders);
                self.ty(body);
            }
            TypeExprKind::RequiredForall(binders, body) => {
                self.between("forall", " -> ", |this| this.binders(binders));
                self.ty(body);
            }
            TypeExprKind::Qualified(context, body) => {
                self.context(context);
                self.ty(body);
            }
            TypeExprKind::Kinded(ty, kind) => self.between("(", ")", |this| {
                this.ty(ty);
                this.kind_annotation(Some(kind));
            }),
            TypeExprKind::Str(text) => self.out.put(format_args!("{:?}", text.as_str())),
        }
    }

    fn type_applied(&mut self, function: &TypeExpr, separator: &str, argument: &TypeExpr) {
        self.type_at(Tightness::Operand, function);
        self.out.put(separator);
        self.type_at(Tightness::Argument, argument);
    }
}

fn as_infix(ty: &TypeExpr) -> Option<(&TypeExpr, dicta_base::Name, &TypeExpr)> {
    if let TypeExprKind::App(function, right) = &ty.kind
        && let TypeExprKind::App(operator, left) = &function.kind
        && let TypeExprKind::Con(name) = operator.kind
        && name.text().is_operator()
    {
        return Some((left, name, right));
    }
    None
}

/// The tightest surroundings in which it needs no parentheses.
fn holds_against(ty: &TypeExpr) -> Tightness {
    use TypeExprKind::*;
    match ty.kind {
        Fun(..) | Forall(..) | RequiredForall(..) | Qualified(..) => Tightness::Free,
        App(..) if as_infix(ty).is_some() => Tightness::Free,
        App(..) | KindApp(..) => Tightness::Operand,
        _ => Tightness::Argument,
    }
}
