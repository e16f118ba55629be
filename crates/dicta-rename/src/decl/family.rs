//! Type families and data families, and their instances.

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir::{
    DeclHead, EquationDecl, FamilyDefinition, FamilyInstanceDecl, FamilyInstanceKind,
    FamilyPattern, TypeDecl, TypeDeclKind, TypeExpr, TypeExprKind,
};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{
    DataInstance, Equation, Family, FamilyFlavour, FamilyLhs, Ident, Injectivity, TypeArg,
    TypeBinder, TypeId,
};

use super::data::data_definition;
use super::generated::{GeneratedNames, Stem};
use crate::context::Context;
use crate::errors::{BinderSite, DeclarationError, Sort, TypeError};
use crate::types::{self, Site, TypeRenamer, constructor_or_error};

/// Where an equation stands, which decides where its family is looked for.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Module,
    /// In this class, or in an instance of it.
    Class(Name),
    /// In an instance whose head is faulty.
    Unknown,
}

/// What stands left of the `=` of an equation or a data instance.
struct LeftSide<'d> {
    binders: Option<&'d [TypeBinder]>,
    lhs: &'d FamilyLhs,
    /// It binds variables too.
    result_kind: Option<TypeId>,
    span: Span,
}

pub(super) fn family(cx: &mut Context<'_>, family: &Family, span: Span) -> TypeDecl {
    let depth = cx.type_vars.depth();
    let mut head = TypeRenamer::in_declaration(cx).head(&family.head, family.result_kind, span);
    if let Some(result) = family.result_name {
        head.injective = injectivity(cx, &head, result, family.injectivity.as_ref());
    }
    // The equations of a closed family bind variables of their own.
    cx.type_vars.leave(depth);
    let definition = match &family.flavour {
        FamilyFlavour::Data => FamilyDefinition::Data,
        FamilyFlavour::Open => FamilyDefinition::Open,
        FamilyFlavour::Closed(written) => {
            FamilyDefinition::Closed(equations(cx, written, Owner::Module))
        }
        FamilyFlavour::Abstract => {
            cx.report(span, DeclarationError::AbstractFamily);
            FamilyDefinition::Closed(Vec::new())
        }
    };
    TypeDecl {
        head,
        kind: TypeDeclKind::Family(definition),
    }
}

/// The variables that `= result | result -> a b` says the result determines.
fn injectivity(
    cx: &mut Context<'_>,
    head: &DeclHead,
    result: Ident,
    annotation: Option<&Injectivity>,
) -> Vec<Symbol> {
    let is_bound =
        |name| head.implicit.contains(&name) || head.params.iter().any(|it| it.name == name);
    if is_bound(result.text) {
        cx.report(result.span, TypeError::ResultShadows(result.text));
        return Vec::new();
    }
    let Some(annotation) = annotation else {
        if !cx.has(Extension::TypeFamilyDependencies) {
            cx.report(result.span, TypeError::NamedResult);
        }
        return Vec::new();
    };
    if annotation.result.text != result.text {
        cx.report(annotation.result.span, TypeError::NotTheResult(result.text));
        return Vec::new();
    }
    let mut determined = Vec::new();
    for variable in &annotation.determined {
        if variable.text == result.text {
            cx.report(variable.span, TypeError::DeterminesResult(result.text));
        } else if TypeRenamer::in_declaration(cx).variable(*variable) != TypeExprKind::Error {
            determined.push(variable.text);
        }
    }
    determined
}

pub(super) fn type_instance(
    cx: &mut Context<'_>,
    name: Name,
    written: &Equation,
    owner: Owner,
) -> Option<FamilyInstanceDecl> {
    let kind = FamilyInstanceKind::Type(equation(cx, written, owner)?);
    Some(FamilyInstanceDecl { name, kind })
}

pub(super) fn equations(
    cx: &mut Context<'_>,
    written: &[Equation],
    owner: Owner,
) -> Vec<EquationDecl> {
    let rename = |written| equation(cx, written, owner);
    written.iter().filter_map(rename).collect()
}

fn equation(cx: &mut Context<'_>, written: &Equation, owner: Owner) -> Option<EquationDecl> {
    let depth = cx.type_vars.depth();
    let mut types = TypeRenamer::in_declaration(cx);
    let left_side = LeftSide {
        binders: written.binders.as_deref(),
        lhs: &written.lhs,
        result_kind: types.outer_kind(written.rhs),
        span: written.span,
    };
    let (pattern, outer_kind) = left_side.rename(&mut types, owner);
    let rhs = types.right_side(written.rhs, outer_kind);
    cx.type_vars.leave(depth);
    let pattern = pattern?;
    Some(EquationDecl { pattern, rhs })
}

pub(super) fn data_instance(
    cx: &mut Context<'_>,
    generated: &mut GeneratedNames,
    name: Name,
    written: &DataInstance,
    owner: Owner,
    span: Span,
) -> Option<FamilyInstanceDecl> {
    let depth = cx.type_vars.depth();
    let left_side = LeftSide {
        binders: written.binders.as_deref(),
        lhs: &written.lhs,
        result_kind: written.body.kind,
        span,
    };
    let (pattern, result_kind) = left_side.rename(&mut TypeRenamer::in_declaration(cx), owner);
    let variables = match &pattern {
        Some(pattern) => variables_of(pattern, result_kind.as_ref()),
        None => cx.type_vars.names().collect(),
    };
    cx.type_vars.leave(depth);
    let subject = Stem::of_family(cx.syntax, &written.lhs);
    let definition = cx.without_type_vars(|cx| {
        cx.type_vars.extend(variables);
        data_definition(cx, generated, &written.body, &subject)
    });
    let kind = FamilyInstanceKind::Data {
        pattern: pattern?,
        result_kind,
        definition,
    };
    Some(FamilyInstanceDecl { name, kind })
}

/// The variables that the constructors of a data instance can see. Those of a class instance around
/// it must be repeated on its left side.
fn variables_of(pattern: &FamilyPattern, result_kind: Option<&TypeExpr>) -> Vec<Symbol> {
    let mut variables: Vec<Symbol> = pattern.binders.iter().map(|binder| binder.name).collect();
    for ty in result_kind.into_iter().chain([&pattern.lhs]) {
        ty.walk(&mut |part| {
            if let TypeExprKind::Var(name) = part.kind {
                variables.push(name);
            }
        });
    }
    variables
}

impl LeftSide<'_> {
    /// Gives the pattern if the family is known, and the result kind. Leaves the variables in
    /// scope.
    fn rename(
        &self,
        types: &mut TypeRenamer<'_, '_>,
        owner: Owner,
    ) -> (Option<FamilyPattern>, Option<TypeExpr>) {
        let family = find_family(types.cx, self.lhs, owner);
        types::refuse_inferred(types.cx, self.binders, BinderSite::FamilyInstance);
        let quantified = types.quantified(self.binders, |types| {
            let lhs = types.at_site(Site::Argument, |types| applied(types, family, self.lhs));
            (lhs, self.result_kind.map(|kind| types.kind(kind)))
        });
        let (lhs, result_kind) = quantified.body;
        let pattern = family.map(|family| FamilyPattern {
            family,
            implicit: quantified.implicit,
            binders: quantified.binders,
            lhs,
            loc: types.cx.loc(self.span),
        });
        (pattern, result_kind)
    }
}

fn find_family(cx: &mut Context<'_>, lhs: &FamilyLhs, owner: Owner) -> Option<Name> {
    match owner {
        Owner::Module => Some(cx.lookup(Sort::Type, lhs.family)?.name),
        Owner::Class(class) => {
            let family = cx.lookup_member(class, Namespace::Type, lhs.family)?;
            cx.mention(family);
            Some(family)
        }
        Owner::Unknown => None,
    }
}

fn applied(types: &mut TypeRenamer<'_, '_>, family: Option<Name>, lhs: &FamilyLhs) -> TypeExpr {
    let mut applied = TypeExpr {
        kind: constructor_or_error(family),
        loc: types.cx.loc(lhs.family.span),
    };
    let loc = types.cx.loc(lhs.span);
    for &argument in &lhs.args {
        let function = Box::new(applied);
        let kind = match argument {
            TypeArg::Type(ty) => TypeExprKind::App(function, Box::new(types.ty(ty))),
            TypeArg::Kind(kind) => TypeExprKind::KindApp(function, Box::new(types.kind(kind))),
        };
        applied = TypeExpr { kind, loc };
    }
    applied
}
