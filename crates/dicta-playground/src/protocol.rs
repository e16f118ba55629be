//! What the page asks and what it is told. `web/src/engine/protocol.ts` has the same types, and
//! says what each field means.

use dicta_base::{OverlapRule, TerminationRule};
use dicta_explain::Explanation;
use dicta_source::Location;
use serde::{Deserialize, Serialize};

use crate::offsets::Offsets;

#[derive(Deserialize)]
pub(crate) struct Request {
    pub(crate) program: Program,
    pub(crate) question: Question,
}

#[derive(Deserialize)]
#[serde(tag = "method", rename_all = "kebab-case")]
pub(crate) enum Question {
    Check,
    Hover { file: String, offset: usize },
    Core { file: String, options: CoreOptions },
    Explain { file: String, goal: Goal },
    Dump { file: String, stage: Stage },
    Run { file: String, input: String },
    Prompt { file: String, entry: String },
}

#[derive(Clone, Default, PartialEq, Eq, Deserialize)]
pub(crate) struct Program {
    pub(crate) files: Vec<SourceFile>,
    #[serde(with = "Termination")]
    pub(crate) termination: TerminationRule,
    #[serde(with = "Overlap")]
    pub(crate) overlap: OverlapRule,
}

#[derive(Clone, PartialEq, Eq, Deserialize)]
pub(crate) struct SourceFile {
    pub(crate) path: String,
    pub(crate) text: String,
}

#[derive(Deserialize)]
#[serde(remote = "TerminationRule", rename_all = "kebab-case")]
enum Termination {
    Paterson,
    Haskell98,
    Variables,
    DistinctVariables,
    Cycles,
}

#[derive(Deserialize)]
#[serde(remote = "OverlapRule", rename_all = "kebab-case")]
enum Overlap {
    Either,
    OverlappedOnly,
    Eager,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Stage {
    Tokens,
    Ast,
    Renamed,
    Wanted,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct CoreOptions {
    pub(crate) full_types: bool,
    pub(crate) derived: bool,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub(crate) enum Goal {
    At(usize),
    Written(String),
}

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Reply {
    Answer(Answer),
    /// Why the request makes no sense.
    Refusal(String),
}

#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Answer {
    Checked(Checked),
    Hover(Option<Hover>),
    Core(Option<Core>),
    Explained(Explained),
    Dump(Option<String>),
    Ending(Ending),
    Done,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
pub(crate) struct Range {
    from: usize,
    to: usize,
}

impl Range {
    pub(crate) fn new(offsets: &Offsets<'_>, bytes: std::ops::Range<usize>) -> Self {
        Self {
            from: offsets.units(bytes.start),
            to: offsets.units(bytes.end),
        }
    }
}

#[derive(Serialize)]
pub(crate) struct Place {
    file: String,
    line: u32,
    column: u32,
    #[serde(flatten)]
    pub(crate) range: Range,
}

impl From<&Location> for Place {
    fn from(location: &Location) -> Self {
        let start = location.start();
        Self {
            file: location.file.name().to_owned(),
            line: start.line,
            column: start.column,
            range: Range::new(&Offsets::of(location.file.text()), location.span.range()),
        }
    }
}

#[derive(Serialize)]
pub(crate) struct Checked {
    pub(crate) verdict: &'static str,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

#[derive(Serialize)]
pub(crate) struct Diagnostic {
    pub(crate) severity: &'static str,
    pub(crate) code: Option<u32>,
    pub(crate) place: Place,
    pub(crate) message: String,
    pub(crate) label: Option<String>,
    pub(crate) notes: Vec<String>,
    pub(crate) hints: Vec<String>,
    pub(crate) related: Vec<Related>,
    pub(crate) fixes: Vec<Fix>,
    pub(crate) rendered: String,
}

#[derive(Serialize)]
pub(crate) struct Related {
    pub(crate) place: Place,
    pub(crate) message: String,
}

#[derive(Serialize)]
pub(crate) struct Fix {
    pub(crate) title: String,
    pub(crate) edits: Vec<Edit>,
}

#[derive(Serialize)]
pub(crate) struct Edit {
    pub(crate) place: Place,
    pub(crate) text: String,
}

#[derive(Serialize)]
pub(crate) struct Hover {
    #[serde(flatten)]
    pub(crate) range: Range,
    pub(crate) blocks: Vec<Block>,
}

#[derive(Serialize)]
#[serde(tag = "language", content = "text", rename_all = "kebab-case")]
pub(crate) enum Block {
    Haskell(String),
    Text(String),
}

#[derive(Serialize)]
pub(crate) struct Core {
    pub(crate) text: String,
    pub(crate) links: Vec<Link>,
    pub(crate) dictionaries: Vec<Range>,
}

#[derive(PartialEq, Eq, Serialize)]
pub(crate) struct Link {
    pub(crate) core: Range,
    pub(crate) source: Range,
}

#[derive(Serialize)]
pub(crate) struct Explained {
    #[serde(flatten)]
    pub(crate) explanation: Explanation,
    pub(crate) refusal: Option<String>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Ending {
    Exited { status: i32 },
    Refused { reason: String },
}
