//! The kinds of a group of mutually recursive declarations.
//!
//! A declaration with a kind signature or a complete head gets its kind from that alone. The others are inferred
//! together, each with one kind throughout the group, and then generalised. The types lowered on the way are thrown
//! away: they lack the kind arguments that generalisation adds.

mod bodies;
mod draft;
mod head;
mod signature;

use dicta_base::{Map, Name};
use dicta_hir::{DeclHead, FamilyDefinition, TypeDecl, TypeDeclKind, TypeExpr, TypeExprKind};
use dicta_source::Extension;

use crate::TypeScope;
use crate::declarer::Declarer;
use crate::lower::Lowerer;
pub(crate) use head::{Head, kind_over, saturate};

pub(crate) type Heads = Map<Name, Head>;

impl Declarer<'_> {
    /// Finds the head of each declaration, and of each family associated with one.
    pub(crate) fn infer_heads(&mut self, decls: &[TypeDecl]) -> Heads {
        let mut heads = Heads::default();
        let mut open = Vec::new();
        for decl in decls {
            if decl.head.kind_signature.is_some() || self.has_complete_head(decl) {
                self.lowering(&mut TypeScope::new(), |lowerer| {
                    lowerer.read_head(decl, &mut heads)
                });
            } else {
                open.push(decl);
            }
        }
        if !open.is_empty() {
            self.lowering(&mut TypeScope::new(), |lowerer| {
                lowerer.infer_together(&open, &mut heads)
            });
        }
        heads
    }

    /// Whether the head alone settles the kind, so that the declaration may use itself at several kinds.
    fn has_complete_head(&self, decl: &TypeDecl) -> bool {
        let head = &decl.head;
        let is_annotated = self.has(Extension::CUSKs)
            && self.has(Extension::PolyKinds)
            && head.params.iter().all(|param| param.kind.is_some());
        match &decl.kind {
            TypeDeclKind::Family(FamilyDefinition::Open | FamilyDefinition::Data) => true,
            TypeDeclKind::Family(_) | TypeDeclKind::Synonym(_) => {
                is_annotated && written_result_kind(decl).is_some()
            }
            TypeDeclKind::Data(_) => is_annotated && !binds_in_result_kind(head),
            TypeDeclKind::Class(_) => is_annotated,
        }
    }
}

impl Lowerer<'_, '_> {
    fn read_head(&mut self, decl: &TypeDecl, heads: &mut Heads) {
        let Some(signature) = &decl.head.kind_signature else {
            let draft = self.nested(decl.head.loc, |this| this.draft(decl));
            return self.generalise_drafts(&[draft], heads);
        };
        let head = self.head_from_signature(decl, signature);
        let families = self.nested(decl.head.loc, |this| {
            head.scope
                .iter()
                .for_each(|(name, ty)| this.scope.push(name, ty));
            this.draft_families(decl)
        });
        self.generalise_families(&families, &head.params, heads);
        heads.insert(decl.head.name, head);
    }

    fn infer_together(&mut self, decls: &[&TypeDecl], heads: &mut Heads) {
        let drafts = self.nested(decls[0].head.loc, |this| {
            let drafts: Vec<_> = decls.iter().map(|decl| this.draft(decl)).collect();
            if drafts.iter().any(|draft| draft.has_unknowns()) {
                this.provisional
                    .extend(heads.values().map(|head| (head.con.name, head.con)));
                let all = drafts
                    .iter()
                    .flat_map(|draft| std::iter::once(draft).chain(&draft.families));
                this.provisional
                    .extend(all.map(|draft| (draft.decl.head.name, draft.provisional())));
                // Last first, as GHC does, since the order decides which of two clashing uses is blamed.
                drafts
                    .iter()
                    .rev()
                    .for_each(|draft| this.learn_from_body(draft));
            }
            drafts
        });
        self.generalise_drafts(&drafts, heads);
    }
}

/// The kind after the parameters. That of a synonym is written on its right side.
fn written_result_kind(decl: &TypeDecl) -> Option<&TypeExpr> {
    match &decl.kind {
        TypeDeclKind::Synonym(TypeExpr {
            kind: TypeExprKind::Kinded(_, kind),
            ..
        }) => Some(kind),
        _ => decl.head.result_kind.as_ref(),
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
