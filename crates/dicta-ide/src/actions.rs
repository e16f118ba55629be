//! The changes that can be offered for some lines: the fixes that diagnostics suggest, a missing
//! signature, and an instance's missing methods.

use dicta_driver::{ModuleView, TextEdit};
use dicta_source::{Report, Span};

use crate::methods::stubs;
use crate::signatures::missing_signatures;
use crate::text::{code_span, touches};

#[derive(Debug)]
pub struct Action {
    pub title: String,
    /// They do not overlap, and may lie in several files.
    pub edits: Vec<TextEdit>,
    /// The diagnostic that suggests it, if one does.
    pub report: Option<Report>,
}

/// For all that touches the lines of `selection`, so the cursor need not be on the very word.
pub fn actions(module: ModuleView<'_>, selection: Span) -> Vec<Action> {
    let file = module.source();
    let line = |offset| file.line_range(file.line_index(offset)).unwrap_or_default();
    let lines = Span::new(
        line(selection.start).start as u32,
        line(selection.end).end as u32,
    );
    let mut actions: Vec<Action> = Vec::new();
    let mut offer = |title, edits: Vec<TextEdit>, report| {
        // Two errors often ask for the same extension.
        if actions.iter().all(|earlier| earlier.edits != edits) {
            actions.push(Action {
                title,
                edits,
                report,
            });
        }
    };
    for report in module.reports() {
        if report.location.file.name() != file.name() || !touches(report.location.span, lines) {
            continue;
        }
        for fix in &report.diagnostic.fixes {
            if let Some(edits) = module.text_edits(fix) {
                offer(fix.title.clone(), edits, Some(report.clone()));
            }
        }
    }
    for decl in &module.syntax().decls {
        if touches(decl.span, code_span(module, lines)) {
            for (title, edit) in stubs(module, decl).unwrap_or_default() {
                offer(title, vec![edit], None);
            }
        }
    }
    for missing in missing_signatures(module) {
        if touches(missing.location.span, lines) {
            offer(format!("add `{}`", missing.signature), missing.edits, None);
        }
    }
    actions
}
