//! Literate Haskell, in Bird and LaTeX styles.

use dicta_source::{Diagnostic, Severity, Span};

/// The code of a literate file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unliterated {
    /// As long as the original, with spaces in place of everything but code.
    pub text: String,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    /// Also a line that starts with `#`, or that opens or closes a block of code.
    Blank,
    Prose,
    /// Starts with `>`.
    Bird,
    /// Stands in a `code` environment.
    Code,
}

/// Blanks the prose of a literate file, and keeps every byte offset.
pub fn unliterate(source: &str) -> Unliterated {
    let mut text = String::with_capacity(source.len());
    let mut diagnostics = Vec::new();
    let mut report =
        |span, message| diagnostics.push(Diagnostic::new(Severity::Error, span, message));
    let mut environment = None;
    let mut previous = (Line::Blank, Span::default());
    for line in source.split_inclusive('\n') {
        let content = line.strip_suffix('\n').unwrap_or(line);
        let span = Span::new(text.len() as u32, (text.len() + content.len()) as u32);
        let kind = match content.trim() {
            _ if environment.is_some() && !content.starts_with("\\end{code}") => Line::Code,
            _ if environment.take().is_some() => Line::Blank,
            "\\begin{code}" => {
                environment = Some(span);
                Line::Blank
            }
            "\\end{code}" => {
                report(span, "this `\\end{code}` closes nothing");
                Line::Blank
            }
            "" => Line::Blank,
            _ if content.starts_with('#') => Line::Blank,
            _ if content.starts_with('>') => Line::Bird,
            _ => Line::Prose,
        };
        if let ((Line::Bird, code), (Line::Prose, _)) | ((Line::Prose, _), (Line::Bird, code)) =
            (previous, (kind, span))
        {
            report(
                code,
                "a blank line must separate this code from the prose beside it",
            );
        }
        let blanked = match kind {
            Line::Code => 0,
            Line::Bird => 1,
            Line::Blank | Line::Prose => content.len(),
        };
        text.extend(std::iter::repeat_n(' ', blanked));
        text.push_str(&line[blanked..]);
        previous = (kind, span);
    }
    if let Some(span) = environment {
        report(span, "this `\\begin{code}` is never closed");
    }
    Unliterated { text, diagnostics }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_styles_keep_their_offsets() {
        let found = unliterate("é\n\n> a\n\n\\begin{code}\n> b\n\\end{code}\nend");
        assert_eq!(
            found.text,
            "  \n\n  a\n\n            \n> b\n          \n   "
        );
        assert_eq!(found.diagnostics, []);
    }

    #[test]
    fn prose_must_not_touch_code() {
        for (text, code) in [
            ("prose\n> a\n", Span::new(6, 9)),
            ("> a\nprose\n", Span::new(0, 3)),
        ] {
            assert_eq!(unliterate(text).diagnostics[0].primary.place, code.into());
        }
        assert_eq!(unliterate("#!/bin/sh\n> a").diagnostics, []);
    }

    #[test]
    fn environments_must_balance() {
        assert_eq!(unliterate("\\begin{code}\na").diagnostics.len(), 1);
        assert_eq!(unliterate("\\end{code}").diagnostics.len(), 1);
    }
}
