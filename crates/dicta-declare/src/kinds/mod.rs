//! The kinds of a group of mutually recursive declarations.
//!
//! A declaration with a kind signature or a complete head gets its kind from that alone. The others
//! are inferred together, each with one kind throughout the group, and then generalised. The types
//! lowered on the way are thrown away: they lack the kind arguments that generalisation adds.

mod bodies;
mod draft;
mod generalise;
mod head;
mod signature;

use dicta_hir::{DeclHead, FamilyDefinition, TypeDecl, TypeDeclKind, TypeExprKind};
use dicta_source::Extension;
use dicta_types::Representation;

use crate::context::Context;
use crate::lower::Lowerer;
use crate::scope::TypeScope;
pub(crate) use bodies::{constructor_parts, learn_from_data};
use draft::{Completeness, Draft};
use head::written_result_kind;
pub(crate) use head::{Head, Heads, kind_over, saturate};

/// Finds the head of each declaration, and of each family associated with one.
pub(crate) fn infer_heads(cx: &mut Context, decls: &[TypeDecl]) -> Heads {
    let mut heads = Heads::default();
    let mut incomplete = Vec::new();
    for decl in decls {
        if decl.head.kind_signature.is_some() || has_complete_head(cx, decl) {
            cx.lowering(&mut TypeScope::new(), |lowerer| {
                read_head(lowerer, decl, &mut heads)
            });
        } else {
            incomplete.push(decl);
        }
    }
    if !incomplete.is_empty() {
        cx.lowering(&mut TypeScope::new(), |lowerer| {
            infer_together(lowerer, &incomplete, &mut heads)
        });
    }
    heads
}

/// Whether the head alone settles the kind, so that the declaration may use itself at several
/// kinds. GHC calls that a complete user-supplied kind, or CUSK.
fn has_complete_head(cx: &Context, decl: &TypeDecl) -> bool {
    let head = &decl.head;
    let is_annotated = cx.has(Extension::CUSKs)
        && cx.has(Extension::PolyKinds)
        && head.params.iter().all(|param| param.kind.is_some());
    match &decl.kind {
        TypeDeclKind::Family(FamilyDefinition::Open | FamilyDefinition::Data) => true,
        TypeDeclKind::Family(_) | TypeDeclKind::Synonym(_) => {
            is_annotated && written_result_kind(decl).is_some()
        }
        // `newtype N = N Int#` takes its kind from its field.
        TypeDeclKind::Data(data)
            if data.representation == Representation::Newtype
                && cx.has(Extension::UnliftedNewtypes)
                && head.result_kind.is_none() =>
        {
            false
        }
        TypeDeclKind::Data(_) => is_annotated && !binds_in_result_kind(head),
        TypeDeclKind::Class(_) => is_annotated,
    }
}

/// Whether some kind variable is bound by the result kind alone, as in `data T :: k -> Type`.
fn binds_in_result_kind(head: &DeclHead) -> bool {
    let mut unseen = head.implicit.clone();
    for kind in head.params.iter().filter_map(|param| param.kind.as_ref()) {
        kind.walk(&mut |part| unseen.retain(|&name| part.kind != TypeExprKind::Var(name)));
    }
    !unseen.is_empty()
}

fn read_head(lowerer: &mut Lowerer, decl: &TypeDecl, heads: &mut Heads) {
    let Some(signature) = &decl.head.kind_signature else {
        // An open family is read by itself in any case, but only `CUSKs` lets it bind `@k`.
        let completeness = if lowerer.has(Extension::CUSKs) {
            Completeness::Complete
        } else {
            Completeness::Partial
        };
        let draft = lowerer.nested(decl.head.loc, |it| Draft::new(it, decl, completeness));
        return generalise::drafts(lowerer, &[draft], heads);
    };
    let head = signature::fit_head(lowerer, decl, signature);
    let families = lowerer.nested(decl.head.loc, |lowerer| {
        for (name, ty) in head.scope.iter() {
            lowerer.scope.push(name, ty);
        }
        Draft::of_families(lowerer, decl, Completeness::Complete)
    });
    generalise::families(lowerer, &families, &head.params, heads);
    heads.insert(decl.head.name, head);
}

fn infer_together(lowerer: &mut Lowerer, decls: &[&TypeDecl], heads: &mut Heads) {
    let drafts = lowerer.nested(decls[0].head.loc, |lowerer| {
        let mut drafts = Vec::new();
        for decl in decls {
            drafts.push(Draft::new(lowerer, decl, Completeness::Partial));
        }
        if drafts.iter().any(Draft::has_unknowns) {
            learn_from_bodies(lowerer, &drafts, heads);
        }
        drafts
    });
    generalise::drafts(lowerer, &drafts, heads);
}

fn learn_from_bodies(lowerer: &mut Lowerer, drafts: &[Draft<'_>], complete: &Heads) {
    for head in complete.values() {
        lowerer.provisional.insert(head.con.name, head.con);
    }
    for draft in drafts {
        for draft in std::iter::once(draft).chain(&draft.families) {
            lowerer
                .provisional
                .insert(draft.decl.head.name, draft.provisional());
        }
    }
    // Last first, as GHC does, since the order decides which of two clashing uses is blamed.
    for draft in drafts.iter().rev() {
        lowerer.rehearse(|lowerer| bodies::learn(lowerer, draft));
    }
}
