//! Pattern synonyms, their signatures, and `COMPLETE` pragmas.

use dicta_base::{Map, Name, Namespace, Set, Symbol};
use dicta_hir::{PatternSynonym, UnitKind};
use dicta_source::Span;
use dicta_syntax::ast::{self, Decl, DeclKind, QName, SynonymForm, TypeId};
use dicta_types::Direction;

use super::units::Code;
use crate::annotations::{Annotated, Blamed};
use crate::body::BodyRenamer;
use crate::context::Context;
use crate::errors::{Annotation, Sort, SynonymError};
use crate::types::{self, Site};

/// The written signature of each synonym that has one.
pub(super) fn signatures(cx: &mut Context<'_>, decls: &[Decl]) -> Map<Symbol, TypeId> {
    let mut declared = Set::default();
    for decl in decls {
        if let DeclKind::PatternSynonym(synonym) = &decl.kind {
            declared.insert(synonym.name.text);
        }
    }
    let mut signed = Annotated::new(Annotation::Signature, Blamed::Second);
    let mut signatures = Map::default();
    for decl in decls {
        let DeclKind::PatternSignature(signature) = &decl.kind else {
            continue;
        };
        for &name in &signature.names {
            if let Some(&synonym) = signed.attach(cx, name, declared.get(&name.text)) {
                signatures.insert(synonym, signature.ty);
            }
        }
    }
    signatures
}

/// Adds a unit for the matcher, and one for the builder if there is one.
pub(super) fn declare(
    cx: &mut Context<'_>,
    code: &mut Code<'_>,
    written: &ast::PatternSynonym,
    signature: Option<TypeId>,
    span: Span,
) {
    let Some(name) = cx.declared_by(Namespace::Constructor, written.name) else {
        return;
    };
    let direction = match written.direction {
        ast::Direction::Unidirectional => Direction::Unidirectional,
        ast::Direction::Implicit | ast::Direction::Explicit(_) => Direction::Bidirectional,
    };
    code.add_synonym(cx, name, span, |renamer| {
        let renamed = signature.map(|ty| types::signature(renamer.cx, ty, Site::Declaration));
        if let Some(signature) = signature {
            types::bind_scoped_variables(renamer.cx, signature);
        }
        let (pattern, params) = renamer.synonym_pattern(written);
        PatternSynonym {
            name,
            signature: renamed,
            params,
            pattern,
            direction,
            is_infix: written.form == SynonymForm::Infix,
            name_loc: renamer.cx.loc(written.name.span),
        }
    });

    let build = |renamer: &mut BodyRenamer<'_, '_>| match &written.direction {
        ast::Direction::Unidirectional => None,
        ast::Direction::Implicit => Some(renamer.implicit_builder(written, span)),
        ast::Direction::Explicit(clauses) => {
            let function = ast::Function {
                name: written.name,
                clauses: clauses.clone(),
            };
            let fixity = renamer.cx.scope.fixity(name);
            let span = clauses.first()?.span.to(clauses.last()?.span);
            Some(renamer.function(&function, fixity, None, span))
        }
    };
    code.add_builder(cx, name, span, |renamer| {
        Some(UnitKind::Builder(name, build(renamer)?))
    });
}

/// The members of a `COMPLETE` pragma, unless it has a fault.
pub(super) fn complete_set(
    cx: &mut Context<'_>,
    members: &[QName],
    ty: Option<QName>,
    span: Span,
) -> Option<Vec<Name>> {
    if let Some(ty) = ty {
        cx.lookup(Sort::Type, ty);
    }
    let mut set = Vec::with_capacity(members.len());
    for &member in members {
        set.push(cx.lookup(Sort::NamedConstructor, member)?.name);
    }
    // The set is stored with its members, and importers find it through them.
    if set.iter().all(|member| member.module() != cx.module()) {
        cx.report(span, SynonymError::OrphanComplete);
        return None;
    }
    Some(set)
}
