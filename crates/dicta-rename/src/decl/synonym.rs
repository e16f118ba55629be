//! Type synonym declarations. They are renamed before all others, since any type may need to know
//! what they stand for.

use dicta_base::{Map, Name};
use dicta_hir::{TypeDecl, TypeDeclKind, TypeExprKind};
use dicta_source::Span;
use dicta_syntax::ast::{Head, TypeId};

use super::groups::Declared;
use crate::context::Context;
use crate::errors::DeclarationError;
use crate::graph;
use crate::types::TypeRenamer;

pub(super) fn synonym(cx: &mut Context<'_>, head: &Head, rhs: TypeId, span: Span) -> TypeDecl {
    let mut types = TypeRenamer::in_declaration(cx);
    let mut head = types.head(head, types.outer_kind(rhs), span);
    let rhs = types.right_side(rhs, head.result_kind.take());
    TypeDecl {
        head,
        kind: TypeDeclKind::Synonym(rhs),
    }
}

/// Checks and defines each synonym after those that it mentions, and gives its rank in that order.
pub(super) fn define_in_order(cx: &mut Context<'_>, synonyms: &mut [Declared]) -> Map<Name, usize> {
    let names = synonyms.iter().map(|synonym| synonym.decl.head.name);
    let positions: Map<Name, usize> = names.zip(0..).collect();
    let mut edges = Vec::with_capacity(synonyms.len());
    for synonym in synonyms.iter() {
        let mentions = cx.mentions[synonym.mentions.clone()].iter();
        edges.push(Vec::from_iter(
            mentions.filter_map(|it| positions.get(it).copied()),
        ));
    }
    let mut ranks = Map::default();
    for members in graph::components(&edges) {
        if graph::is_cyclic(&members, &edges) {
            break_cycle(cx, synonyms, &members);
        }
        for member in members {
            let decl = &mut synonyms[member].decl;
            define(cx, decl);
            ranks.insert(decl.head.name, ranks.len());
        }
    }
    cx.synonyms.is_complete = true;
    ranks
}

fn break_cycle(cx: &mut Context<'_>, synonyms: &mut [Declared], members: &[usize]) {
    let first = &synonyms[members[0]].decl.head;
    let others = members[1..].iter().map(|&it| &synonyms[it].decl.head);
    let error = DeclarationError::SynonymCycle {
        synonym: first.name,
        others: others.map(|head| (head.name, head.loc)).collect(),
    };
    cx.report(first.loc, error);
    for &member in members {
        if let TypeDeclKind::Synonym(rhs) = &mut synonyms[member].decl.kind {
            rhs.kind = TypeExprKind::Error;
        }
    }
}

fn define(cx: &mut Context<'_>, decl: &mut TypeDecl) {
    let TypeDeclKind::Synonym(rhs) = &mut decl.kind else {
        return;
    };
    let head = &mut decl.head;
    let signature = head.kind_signature.as_mut().map(|it| &mut it.ty);
    let kinds = head.params.iter_mut().filter_map(|it| it.kind.as_mut());
    for ty in kinds.chain(signature).chain([&mut *rhs]) {
        cx.synonyms.check_arity(ty, cx.options, &mut cx.errors);
    }
    cx.synonyms.define(head, rhs);
}
