//! Tokens that fit no rule of the grammar.

use dicta_source::{Diagnostic, Severity};

use super::{PARSE_ERROR, Spot};
use crate::fault::{GrammarFault, Unexpected};
use crate::nesting::{Excess, MAX_DEPTH, MAX_NESTING};

/// More alternatives than this are no help.
const MAX_EXPECTED: usize = 4;

pub(super) fn grammar(spot: Spot<'_>, fault: &GrammarFault) -> Diagnostic {
    match fault {
        GrammarFault::Unexpected(details) => unexpected(spot, details),
        GrammarFault::Excess(kind) => excess(spot, *kind),
        GrammarFault::Outdented => spot.error(
            PARSE_ERROR,
            "this line is indented less than the module's first declaration",
        ),
        GrammarFault::ImportAfterDeclaration => {
            spot.error(PARSE_ERROR, "imports must come before all declarations")
        }
    }
}

fn unexpected(spot: Spot<'_>, details: &Unexpected) -> Diagnostic {
    let written = spot.written().lines().next().unwrap_or_default();
    let message = match written.as_bytes() {
        [] => "the file ends in the middle of a declaration".to_owned(),
        [b'"', ..] => "unexpected string".to_owned(),
        _ => format!("unexpected `{written}`"),
    };
    let mut error = spot.error(PARSE_ERROR, message);
    if let Some(wanted) = wanted(&details.expected) {
        error = error.with_label(format!("expected {wanted}"));
    }
    if details.is_cut_short && !written.is_empty() {
        return error.with_note(
            "what comes before this line is unfinished: check its brackets, and this line's \
             indentation",
        );
    }
    error
}

/// The few keywords and marks that could have come, or else the one that would finish what is open.
fn wanted(expected: &[String]) -> Option<String> {
    let mut written: Vec<_> = expected
        .iter()
        .filter_map(|name| name.strip_prefix('"')?.strip_suffix('"'))
        .collect();
    if written.len() < expected.len() || written.len() > MAX_EXPECTED {
        written.retain(|&text| {
            matches!(
                text,
                ")" | "]" | "}" | "#)" | "|]" | "||]" | "then" | "else" | "of"
            )
        });
    }
    (!written.is_empty()).then(|| format!("`{}`", written.join("` or `")))
}

fn excess(spot: Spot<'_>, excess: Excess) -> Diagnostic {
    let message = match excess {
        Excess::Nesting => {
            format!("brackets and blocks are nested more than {MAX_NESTING} deep here")
        }
        Excess::Depth => format!("this expression or type is more than {MAX_DEPTH} operands deep"),
    };
    Diagnostic::new(Severity::Error, spot.span, message)
        .with_hint("split it into several definitions")
}
