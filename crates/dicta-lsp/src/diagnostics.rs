//! The compiler's reports as the editor's diagnostics, and the record of which it has been sent.

use std::collections::BTreeMap;
use std::sync::Arc;

use dicta_source::{Report, Severity, Verdict, printable};
use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString,
    PublishDiagnosticsParams, Uri,
};

use crate::places::Places;
use crate::workspace::Workspace;

/// All that one build has to say. A file that is not here has no diagnostics.
#[derive(Default)]
pub(crate) struct Findings(BTreeMap<Uri, InFile>);

#[derive(Default, PartialEq)]
struct InFile {
    /// The version and text of an open file. Each edit gets an answer, even if that is the same as
    /// before.
    buffer: Option<(i32, Arc<String>)>,
    diagnostics: Vec<Diagnostic>,
}

impl Findings {
    pub(crate) fn new(reports: &[Report], workspace: &Workspace, places: &mut Places<'_>) -> Self {
        let mut files: BTreeMap<Uri, InFile> = BTreeMap::new();
        for buffer in workspace.buffers.values() {
            files.entry(buffer.uri.clone()).or_default().buffer =
                Some((buffer.version, buffer.text.clone()));
        }
        for (uri, diagnostic) in reports.iter().filter_map(|report| convert(report, places)) {
            files.entry(uri).or_default().diagnostics.push(diagnostic);
        }
        for (real, duplicate) in &workspace.duplicates {
            let compiled = workspace
                .buffers
                .get(real)
                .filter(|it| it.text == duplicate.text);
            let same = compiled.and_then(|buffer| files.get(&buffer.uri));
            let diagnostics = same.map_or_else(Vec::new, |file| file.diagnostics.clone());
            let buffer = Some((duplicate.version, duplicate.text.clone()));
            files.insert(
                duplicate.uri.clone(),
                InFile {
                    buffer,
                    diagnostics,
                },
            );
        }
        Self(files)
    }

    /// What an editor that was sent `earlier` must be sent now.
    pub(crate) fn since(&self, earlier: &Self) -> Vec<PublishDiagnosticsParams> {
        let mut messages = Vec::new();
        for uri in earlier.0.keys().filter(|uri| !self.0.contains_key(uri)) {
            messages.push(PublishDiagnosticsParams::new(uri.clone(), Vec::new(), None));
        }
        for (uri, file) in &self.0 {
            if earlier.0.get(uri) != Some(file) {
                let version = file.buffer.as_ref().map(|&(version, _)| version);
                let diagnostics = file.diagnostics.clone();
                messages.push(PublishDiagnosticsParams::new(
                    uri.clone(),
                    diagnostics,
                    version,
                ));
            }
        }
        messages
    }

    /// An editor may drop the diagnostics of a file that it closes, so they must be sent again.
    pub(crate) fn note_closed(&mut self, uri: &Uri) {
        if let Some(file) = self.0.get_mut(uri) {
            file.buffer = None;
        }
    }
}

pub(crate) fn convert(report: &Report, places: &mut Places<'_>) -> Option<(Uri, Diagnostic)> {
    let source = &report.diagnostic;
    let location = places.location(&report.location)?;
    let mut lines = vec![source.message.clone()];
    if !source.primary.message.is_empty() {
        lines.push(source.primary.message.clone());
    }
    lines.extend_from_slice(&source.notes);
    lines.extend(report.hints().map(|hint| format!("hint: {hint}")));
    let related = report.related.iter().filter_map(|(location, message)| {
        Some(DiagnosticRelatedInformation {
            location: places.location(location)?,
            message: printable(message),
        })
    });
    let is_warning = report.verdict == Verdict::Accepted;
    let diagnostic = Diagnostic {
        range: location.range,
        severity: Some(if is_warning {
            DiagnosticSeverity::WARNING
        } else {
            DiagnosticSeverity::ERROR
        }),
        code: match source.severity {
            Severity::Warning(warning) => {
                Some(NumberOrString::String(format!("-W{}", warning.flag())))
            }
            _ => source
                .code
                .map(|code| NumberOrString::Number(code.0 as i32)),
        },
        source: Some("dicta".to_owned()),
        message: printable(&lines.join("\n")),
        related_information: Some(related.collect::<Vec<_>>())
            .filter(|related| !related.is_empty()),
        ..Diagnostic::default()
    };
    Some((location.uri, diagnostic))
}
