//! The heads of instances, written or derived, and their associated types.

use dicta_base::{Name, OverlapMode};
use dicta_hir::{InstanceDecl, InstanceSource, TypeExprKind};
use dicta_source::Extension;
use dicta_syntax::ast::{self, Instance, InstanceHead, TypeKind};

use super::deriving;
use super::family::{self, Owner};
use super::generated::GeneratedNames;
use crate::context::Context;
use crate::errors::BinderSite;
use crate::types::{self, Site, TypeRenamer, without_parentheses};

/// Leaves the variables in scope, for the methods.
pub(super) fn instance(
    cx: &mut Context<'_>,
    generated: &mut GeneratedNames,
    name: Name,
    written: &Instance,
) -> InstanceDecl {
    let mut decl = instance_head(cx, name, &written.head, Site::Declaration);
    let owner = decl
        .head
        .applied_name()
        .map_or(Owner::Unknown, Owner::Class);
    let mut associated = Vec::new();
    for data in &written.data_instances {
        let name = generated.family_instance(cx, &data.kind.lhs);
        let instance = family::data_instance(cx, generated, name, &data.kind, owner, data.span);
        associated.extend(instance);
    }
    for equation in &written.type_instances {
        let name = generated.family_instance(cx, &equation.lhs);
        associated.extend(family::type_instance(cx, name, equation, owner));
    }
    decl.source = InstanceSource::Written(associated);
    for &head in &written.specialisations {
        cx.without_type_vars(|cx| {
            types::refuse_inferred(
                cx,
                types::outer_binders(cx.syntax, head),
                BinderSite::Instance,
            );
            types::signature(cx, head, Site::Declaration);
        });
    }
    decl
}

pub(super) fn standalone_deriving(
    cx: &mut Context<'_>,
    name: Name,
    strategy: Option<ast::Strategy>,
    head: &InstanceHead,
) -> InstanceDecl {
    let strategy = strategy.map(|written| deriving::strategy(cx, written));
    // `deriving instance _ => Eq (T a)` has its context inferred.
    let constraints = head.context.as_ref().map(|it| &it.constraints[..]);
    let is_wildcard = |ty| {
        matches!(
            cx.syntax[without_parentheses(cx.syntax, ty)].kind,
            TypeKind::Wildcard
        )
    };
    let context_site = match constraints {
        Some(&[only]) if is_wildcard(only) && cx.has(Extension::PartialTypeSignatures) => {
            Site::Partial
        }
        _ => Site::Declaration,
    };
    let mut decl = instance_head(cx, name, head, context_site);
    if let TypeExprKind::App(class, subject) = &decl.head.kind
        && let Some(subject) = subject.applied_name()
    {
        let children = cx.scope.children(subject);
        deriving::count_uses(cx, class, children);
    }
    decl.source = InstanceSource::Derived(strategy);
    decl
}

/// An instance with an empty body. Leaves the variables in scope.
fn instance_head(
    cx: &mut Context<'_>,
    name: Name,
    written: &InstanceHead,
    context_site: Site,
) -> InstanceDecl {
    let binders = written.binders.as_deref();
    types::refuse_inferred(cx, binders, BinderSite::Instance);
    let quantified = TypeRenamer::in_declaration(cx).quantified(binders, |types| {
        let context = types.at_site(context_site, |types| {
            types.context(written.context.as_ref())
        });
        (context, types.ty(written.ty))
    });
    let (context, mut head) = quantified.body;
    types::warn_of_unused_binders(cx, binders);
    deriving::refuse_quantifier(cx, written.ty, &mut head, BinderSite::Instance);
    InstanceDecl {
        name,
        pragma: Some(written.overlap).filter(|&mode| mode != OverlapMode::None),
        implicit: quantified.implicit,
        binders: quantified.binders,
        context,
        head,
        source: InstanceSource::Written(Vec::new()),
        loc: cx.loc(written.span),
    }
}
