//! Type synonym declarations.

use std::sync::Arc;

use dicta_base::{Map, Name};
use dicta_hir::{TypeDecl, TypeDeclKind, TypeExpr, TypeExprKind};
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{Entity, Flags, MAX_TYPE_SIZE, Shape, Synonym, Type};

use crate::codes;
use crate::declarer::Declarer;
use crate::kinds::{Head, Heads, saturate};
use crate::lower::too_large;
use crate::validity::{self, ContextSite, Site};
use crate::wording::{Verdict, refuse};

/// Beyond this, a right side forgets the synonyms that it was written with. Otherwise a tower of `type B a = A (A a)`
/// would double at each floor, even if it all comes to `a`.
const MAX_KEPT_DEPTH: u8 = 64;

type Waiting<'d> = Map<Name, (&'d TypeExpr, Loc)>;

impl Declarer<'_> {
    /// Defines the synonyms of a group, each after those that it mentions, whose expansions it has to hold.
    pub(crate) fn define_synonyms(&mut self, decls: &[TypeDecl], heads: &mut Heads) {
        let mut waiting = Waiting::default();
        for decl in decls {
            if let TypeDeclKind::Synonym(rhs) = &decl.kind {
                waiting.insert(decl.head.name, (rhs, decl.head.loc));
            }
        }
        decls
            .iter()
            .for_each(|decl| self.define_if_waiting(decl.head.name, &mut waiting, heads));
    }

    fn define_if_waiting(&mut self, name: Name, waiting: &mut Waiting<'_>, heads: &mut Heads) {
        let Some((rhs, loc)) = waiting.remove(&name) else {
            return;
        };
        if !waiting.is_empty() {
            rhs.walk(&mut |part| {
                if let TypeExprKind::Con(mentioned) = part.kind {
                    self.define_if_waiting(mentioned, waiting, heads);
                }
            });
        }
        if let Some(head) = heads.get_mut(&name) {
            let rhs = self.right_side(head, rhs, loc).unwrap_or(Type::error());
            let synonym = Synonym {
                con: head.con,
                params: head.params.clone(),
                rhs,
            };
            self.env.define(name, Entity::Synonym(Arc::new(synonym)));
        }
    }

    fn right_side(&mut self, head: &mut Head, rhs: &TypeExpr, loc: Loc) -> Option<Type> {
        let kind = head.result_kind;
        let ty = self.lowering(&mut head.scope, |lowerer| {
            let ty = lowerer.nested(rhs.loc, |lowerer| lowerer.check(rhs, kind));
            let ty = lowerer.fully_determined(ty);
            lowerer.validated(ty, Site::Synonym, rhs.loc)
        })?;
        if ty.size() > MAX_TYPE_SIZE {
            return if ty.has(Flags::ERROR) {
                None
            } else {
                self.accept(refuse(too_large(rhs.loc)))
            };
        }
        self.accept(self.check_constraint_synonym(head, ty, loc))?;
        Some(if ty.synonym_depth() > MAX_KEPT_DEPTH {
            ty.canonical()
        } else {
            ty
        })
    }

    fn check_constraint_synonym(&self, head: &Head, rhs: Type, loc: Loc) -> Verdict {
        if saturate(&mut head.params.clone(), head.result_kind).shape() != Shape::Constraint {
            return Ok(());
        }
        if !self.has(Extension::ConstraintKinds) {
            let message = format!("the synonym `{}` stands for a constraint", head.con.name);
            return refuse(
                Diagnostic::error(codes::CONSTRAINT_SYNONYM, loc, message)
                    .needing(Extension::ConstraintKinds),
            );
        }
        match head.result_kind.shape() {
            Shape::Constraint => validity::check_context(&self.env, &[rhs], ContextSite::Type, loc),
            _ => Ok(()),
        }
    }
}
