//! What the coverage check finds, and the words for it.

use dicta_source::{Diagnostic, Loc, Warning};
use dicta_typeck::typed::{Match, MatchSite};

use super::example::{Example, MAX_EXAMPLES};

pub(super) enum CoverageWarning<'a> {
    RedundantClause(Loc),
    GuardAfterTotalGuard(Loc),
    FalseGuard(Loc),
    Incomplete {
        flag: Warning,
        matched: &'a Match,
        examples: Vec<Example>,
    },
}

impl CoverageWarning<'_> {
    pub(super) fn word(self) -> Diagnostic {
        let redundant = |loc, what: &str, why: &str| {
            let message = format!("this {what} is redundant");
            Diagnostic::warning(Warning::OverlappingPatterns, loc, message).with_label(why)
        };
        match self {
            Self::RedundantClause(loc) => {
                let why = "every value that it could match is matched earlier, or cannot exist";
                redundant(loc, "pattern", why)
            }
            Self::GuardAfterTotalGuard(loc) => {
                redundant(loc, "guard", "an earlier guard always holds")
            }
            Self::FalseGuard(loc) => redundant(loc, "guard", "it never holds"),
            Self::Incomplete {
                flag,
                matched,
                examples,
            } => incomplete(flag, matched, &examples),
        }
    }
}

fn incomplete(flag: Warning, matched: &Match, examples: &[Example]) -> Diagnostic {
    let mut function = None;
    let subject = match matched.site {
        MatchSite::Function(name) => {
            function = Some(name);
            &format!("`{name}`")
        }
        MatchSite::Lambda => "this lambda",
        MatchSite::LambdaCases => "this `\\cases`",
        MatchSite::MultiIf => "this `if`",
        MatchSite::Guards | MatchSite::PatternBinding { .. } => "this binding",
        _ => "this `case`",
    };
    let message = format!("{subject} does not cover every case");
    let diagnostic = Diagnostic::warning(flag, matched.loc, message);
    if matched.params.is_empty() {
        return diagnostic
            .with_label("every guard may fail")
            .with_hint("end with an `otherwise` guard");
    }

    let listed = examples.iter().take(MAX_EXAMPLES);
    let mut lines: Vec<String> = listed.map(|example| example.show(function)).collect();
    if examples.len() > MAX_EXAMPLES {
        lines.push("and more".to_owned());
    }
    match &lines[..] {
        [only] => diagnostic.with_note(format!("not matched: {only}")),
        _ => diagnostic.with_note(format!("not matched:\n  {}", lines.join("\n  "))),
    }
}
