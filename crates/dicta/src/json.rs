//! What tools read: diagnostics in the shape of GHC's `-fdiagnostics-as-json`, and the figures of
//! `--stats`.

use std::time::Duration;

use dicta_driver::Stats;
use dicta_source::{Diagnostic, Location, Position, Report, Severity, Verdict, is_disruptive};
use serde::Serialize;

/// The version of GHC's schema that the shape follows.
const SCHEMA_VERSION: &str = "1.1";

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct JsonDiagnostic<'a> {
    version: &'static str,
    ghc_version: &'static str,
    span: Option<JsonSpan<'a>>,
    severity: &'static str,
    code: Option<u32>,
    message: Vec<String>,
    hints: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<Reason>,
}

#[derive(Serialize)]
struct JsonSpan<'a> {
    file: &'a str,
    start: JsonPosition,
    end: JsonPosition,
}

#[derive(Serialize)]
struct JsonPosition {
    line: u32,
    column: u32,
}

#[derive(Serialize)]
struct Reason {
    flags: [&'static str; 1],
}

impl<'a> JsonSpan<'a> {
    fn of(location: &'a Location) -> Self {
        let position = |Position { line, column }| JsonPosition { line, column };
        Self {
            file: location.file.name(),
            start: position(location.start()),
            end: position(location.end()),
        }
    }
}

impl JsonDiagnostic<'_> {
    fn unplaced(diagnostic: &Diagnostic, verdict: Verdict) -> Self {
        let label = Some(&diagnostic.primary.message).filter(|label| !label.is_empty());
        Self {
            version: SCHEMA_VERSION,
            ghc_version: concat!("dicta-", env!("CARGO_PKG_VERSION")),
            span: None,
            severity: if verdict == Verdict::Accepted {
                "Warning"
            } else {
                "Error"
            },
            code: diagnostic.code.map(|code| code.0),
            message: std::iter::once(&diagnostic.message)
                .chain(label)
                .cloned()
                .collect(),
            hints: Vec::new(),
            reason: match diagnostic.severity {
                Severity::Warning(warning) => Some(Reason {
                    flags: [warning.flag()],
                }),
                _ => None,
            },
        }
    }
}

pub(crate) fn report(report: &Report) -> String {
    let mut json = JsonDiagnostic::unplaced(&report.diagnostic, report.verdict);
    json.span = Some(JsonSpan::of(&report.location));
    json.message.extend(
        report
            .related
            .iter()
            .map(|(location, message)| format!("{location}: {message}")),
    );
    json.message.extend_from_slice(&report.diagnostic.notes);
    json.hints.extend(report.hints());
    line(&json)
}

/// A diagnostic that concerns no file.
pub(crate) fn notice(diagnostic: &Diagnostic, verdict: Verdict) -> String {
    line(&JsonDiagnostic::unplaced(diagnostic, verdict))
}

pub(crate) fn stats(stats: &Stats, elapsed: Duration) -> String {
    #[derive(Serialize)]
    struct JsonStats {
        modules_checked: Vec<&'static str>,
        bindings_checked: usize,
        interfaces_opened: Vec<&'static str>,
        instances_decoded: usize,
        ms: f64,
    }

    line(&JsonStats {
        modules_checked: stats
            .modules_checked
            .iter()
            .map(|(module, _)| module.text.as_str())
            .collect(),
        bindings_checked: stats.units_checked.len(),
        interfaces_opened: stats
            .interfaces_opened
            .iter()
            .map(|module| module.text.as_str())
            .collect(),
        instances_decoded: stats.instances_decoded.len(),
        ms: elapsed.as_micros() as f64 / 1000.0,
    })
}

/// The value on one line, with escapes for whatever could disturb a terminal, or split the line for
/// some reader.
pub(crate) fn line(value: &impl Serialize) -> String {
    let mut line = String::new();
    // Serialising fails only for a map whose keys are not strings, and there is none here.
    for c in serde_json::to_string(value).unwrap_or_default().chars() {
        if is_disruptive(c) {
            line.extend(
                c.encode_utf16(&mut [0; 2])
                    .iter()
                    .map(|unit| format!("\\u{unit:04x}")),
            );
        } else {
            line.push(c);
        }
    }
    line + "\n"
}
