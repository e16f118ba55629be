//! The failures that generated code can raise. Programs can catch and print them, so the texts are
//! GHC's.

use dicta_base::Name;
use dicta_core::{Expr, FailureKind};
use dicta_source::Loc;
use dicta_typeck::typed::{Match, MatchSite, Missing, PatId};
use dicta_types::Type;

use crate::build;
use crate::desugarer::Desugarer;
use crate::show::show_pattern;
use crate::source::describe;

impl Desugarer<'_> {
    pub(crate) fn match_failure(&self, matched: &Match, result: Type) -> Expr {
        let what = match matched.site {
            MatchSite::Function(name) => &format!("patterns in function {name}"),
            MatchSite::Case | MatchSite::Generated => "patterns in case",
            MatchSite::Lambda => "patterns in lambda",
            MatchSite::LambdaCase => "patterns in \\case",
            MatchSite::LambdaCases => "patterns in \\cases",
            MatchSite::MultiIf => "guards in multi-way if",
            MatchSite::Guards => "guards in pattern binding",
            MatchSite::RecordUpdate => "patterns in record update",
            MatchSite::Selector(field) => return selector_failure(field, result),
            MatchSite::PatternBinding { .. } => {
                return self.binding_failure(matched.clauses[0].patterns[0], matched.loc, result);
            }
        };
        self.non_exhaustive(what, matched.loc, result)
    }

    /// The failure of a pattern binding or of a lazy pattern.
    pub(crate) fn binding_failure(&self, pattern: PatId, loc: Loc, result: Type) -> Expr {
        let what = format!("patterns in {}", show_pattern(self.body, pattern));
        self.non_exhaustive(&what, loc, result)
    }

    fn non_exhaustive(&self, what: &str, loc: Loc, result: Type) -> Expr {
        let message = format!("{}: Non-exhaustive {what}\n", describe(self.source, loc));
        build::fail(result, FailureKind::PatternMatch, message)
    }

    pub(crate) fn missing(&self, what: Missing, ty: Type, loc: Loc) -> Expr {
        let (kind, complaint, name) = match what {
            Missing::Field(label) => (
                FailureKind::RecordConstruction,
                "Missing field in record construction",
                label,
            ),
            Missing::Method(method) => (
                FailureKind::NoMethod,
                "No instance nor default method for class operation",
                Some(method),
            ),
        };
        let place = describe(self.source, loc);
        let name = name.map_or("", |name| name.as_str());
        build::fail(ty, kind, format!("{place}: {complaint} {name}\n"))
    }
}

pub(crate) fn selector_failure(field: Name, result: Type) -> Expr {
    let message = format!("No match in record selector {field}");
    build::fail(result, FailureKind::RecordSelector, message)
}
