//! `<-` for `let`, and the reverse.

use dicta_hir::{ExprKind, Var};
use dicta_source::Span;

use super::Guesses;
use crate::fault::TypeFault;
use crate::slip::Slip;
use crate::text::{insert, replace};
use crate::tree::Role;

pub(super) fn guess(fault: TypeFault<'_>, found: &mut Guesses) {
    let scene = fault.scene;
    let text = scene.text;
    let mut tried = Vec::new();
    for id in fault.suspects() {
        if let Role::Statement(Some(loc)) = scene.tree.role(id)
            && !scene.is_plainly_action(id)
        {
            let statement = scene.program.span(loc);
            let arrow = text.span(text.index_at(scene.outer_span(id).start).saturating_sub(1));
            let edits = vec![insert(statement.start, "let "), replace(arrow, "=")];
            found.add(Slip::ArrowForValue, statement, edits);
        }
        if let ExprKind::Var(var @ Var::Local(_)) = *scene.tree.kind(id)
            && let Some(definition) = scene.tree.definitions.get(&var)
            && scene
                .type_of(id)
                .is_some_and(|ty| ty.split_app().is_some() || ty.is_quantified())
            && !tried.contains(&var)
        {
            tried.push(var);
            let whole = scene.program.span(definition.function.loc);
            let name = text.index_at(whole.start);
            if text.word_before(name) == "let" && text.word(name + 1) == "=" {
                let keyword = Span::new(text.span(name - 1).start, whole.start);
                let edits = vec![replace(keyword, ""), replace(text.span(name + 1), "<-")];
                found.add(Slip::LetForAction(keyword.to(whole)), scene.span(id), edits);
            }
        }
    }
}
