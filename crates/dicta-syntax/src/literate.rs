//! Literate Haskell, in Bird and LaTeX styles.

use dicta_source::{Diagnostic, Span};

use crate::fault::{Fault, Located, TextFault};
use crate::wording;

/// The code of a literate file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unliterated {
    /// As long as the original, with spaces in place of everything but code.
    pub text: String,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    /// Also any other line that starts with `#`, or one that opens or closes a block of code.
    Blank,
    Prose,
    /// For the preprocessor, which runs next.
    Directive,
    /// Starts with `>`.
    Bird,
    /// Stands in a `code` environment.
    Code,
}

/// Blanks the prose of a literate file, and keeps every byte offset.
pub fn unliterate(source: &str) -> Unliterated {
    let mut text = String::with_capacity(source.len());
    let mut reader = Reader::default();
    for line in source.split_inclusive('\n') {
        let content = line.strip_suffix('\n').unwrap_or(line);
        let span = Span::new(text.len() as u32, (text.len() + content.len()) as u32);
        let blanked = match reader.read(content, span) {
            Line::Code | Line::Directive => 0,
            Line::Bird => 1,
            Line::Blank | Line::Prose => content.len(),
        };
        text.extend(std::iter::repeat_n(' ', blanked));
        text.push_str(&line[blanked..]);
    }
    if let Some(span) = reader.environment {
        reader.report(TextFault::UnclosedCodeBlock, span);
    }
    let faults = reader.faults.iter();
    let diagnostics = faults.map(|it| wording::diagnostic(source, it)).collect();
    Unliterated { text, diagnostics }
}

#[derive(Default)]
struct Reader {
    /// The place of the `\begin{code}` that is open.
    environment: Option<Span>,
    previous: Option<(Line, Span)>,
    faults: Vec<Located>,
}

impl Reader {
    fn read(&mut self, content: &str, span: Span) -> Line {
        let line = self.classify(content, span);
        match (self.previous, line) {
            (Some((Line::Bird, code)), Line::Prose) => {
                self.report(TextFault::ProseTouchesCode, code)
            }
            (Some((Line::Prose, _)), Line::Bird) => self.report(TextFault::ProseTouchesCode, span),
            _ => {}
        }
        self.previous = Some((line, span));
        line
    }

    fn classify(&mut self, content: &str, span: Span) -> Line {
        if self.environment.is_some() {
            if !content.starts_with("\\end{code}") {
                return Line::Code;
            }
            self.environment = None;
            return Line::Blank;
        }
        match content.trim() {
            "\\begin{code}" => self.environment = Some(span),
            "\\end{code}" => self.report(TextFault::UnopenedCodeBlock, span),
            "" => {}
            _ if is_directive(content) => return Line::Directive,
            _ if content.starts_with('#') => {}
            _ if content.starts_with('>') => return Line::Bird,
            _ => return Line::Prose,
        }
        Line::Blank
    }

    fn report(&mut self, fault: TextFault, span: Span) {
        self.faults.push(Fault::Text(fault).at(span));
    }
}

/// Tells `#if` from a heading in Markdown.
pub(crate) fn is_directive(line: &str) -> bool {
    let Some(rest) = line.strip_prefix('#') else {
        return false;
    };
    let word = rest
        .trim_start()
        .split(|c: char| !c.is_ascii_alphabetic())
        .next();
    matches!(
        word.unwrap_or_default(),
        "if" | "ifdef"
            | "ifndef"
            | "elif"
            | "else"
            | "endif"
            | "define"
            | "undef"
            | "include"
            | "error"
    )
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
