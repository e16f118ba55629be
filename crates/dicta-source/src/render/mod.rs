//! Reports as text for a terminal.

mod excerpt;

use codespan_reporting::diagnostic::{self as codespan, LabelStyle};
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Config};

use self::excerpt::Excerpts;
use crate::{Report, Severity, Verdict, undecoded_byte};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Plain,
    Ansi,
}

/// Whether a terminal would obey the character, or it would reorder the text around it or hide in
/// it.
pub fn is_disruptive(c: char) -> bool {
    let is_directional = matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}')
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let is_invisible = matches!(c, '\u{200b}' | '\u{2060}'..='\u{2064}' | '\u{feff}')
        || matches!(c, '\u{e0000}'..='\u{e007f}');
    c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') || is_directional || is_invisible
}

/// The character, or a visible stand-in for it.
fn visible(c: char) -> char {
    match c {
        '\n' | '\t' => c,
        '\0'..='\x1f' => {
            char::from_u32(0x2400 + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        '\x7f' => '␡',
        _ if is_disruptive(c) || undecoded_byte(c).is_some() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

/// The text with its control characters made harmless, apart from line feeds and tabs.
pub fn printable(text: &str) -> String {
    text.chars().map(visible).collect()
}

impl Report {
    /// The message with the source that it points at, followed by a blank line.
    pub fn render(&self, colour: Colour) -> String {
        let related = self.related.iter().map(|(location, _)| location);
        let excerpts = Excerpts::new(std::iter::once(&self.location).chain(related));
        let diagnostic = codespan::Diagnostic {
            severity: match self.verdict {
                Verdict::Accepted => codespan::Severity::Warning,
                Verdict::Rejected | Verdict::Unsupported => codespan::Severity::Error,
                Verdict::InternalError => codespan::Severity::Bug,
            },
            code: self.tag(),
            message: printable(&self.diagnostic.message),
            labels: self.labels(&excerpts),
            notes: self.footnotes(),
        };
        let mut buffer = match colour {
            Colour::Plain => Buffer::no_color(),
            Colour::Ansi => Buffer::ansi(),
        };
        let config = Config {
            tab_width: 8,
            ..Config::default()
        };
        match term::emit_to_write_style(&mut buffer, &config, &excerpts, &diagnostic) {
            Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
            Err(_) => printable(&format!("{}: {}\n\n", self.location, diagnostic.message)),
        }
    }

    fn labels(&self, excerpts: &Excerpts<'_>) -> Vec<codespan::Label<usize>> {
        let label = |style, location, message| {
            let (file, range) = excerpts.find(location);
            codespan::Label::new(style, file, range).with_message(printable(message))
        };
        let primary = &self.diagnostic.primary.message;
        let mut labels = vec![label(LabelStyle::Primary, &self.location, primary)];
        for (location, message) in &self.related {
            labels.push(label(LabelStyle::Secondary, location, message));
        }
        labels
    }

    fn footnotes(&self) -> Vec<String> {
        let notes = self.diagnostic.notes.iter().map(|note| printable(note));
        let hints = self
            .hints()
            .map(|hint| format!("hint: {}", printable(hint)));
        notes.chain(hints).collect()
    }

    /// What stands in brackets after the severity: a warning's flag, or an error's code.
    fn tag(&self) -> Option<String> {
        match self.diagnostic.severity {
            Severity::Warning(warning) if self.verdict == Verdict::Accepted => {
                Some(format!("-W{}", warning.flag()))
            }
            Severity::Warning(warning) => Some(format!("-Werror={}", warning.flag())),
            _ => self
                .diagnostic
                .code
                .map(|code| format!("GHC-{:05}", code.0)),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::{Code, Diagnostic, Location, SourceFile, Span};

    fn render(text: &str, start: usize, end: usize) -> String {
        let span = Span::new(start as u32, end as u32);
        let location = Location {
            file: Arc::new(SourceFile::new("A.hs".into(), text.into())),
            span,
        };
        let diagnostic = Diagnostic::error(Code(42), span, "wrong").with_label("here");
        Report {
            diagnostic,
            verdict: Verdict::Rejected,
            location,
            related: Vec::new(),
        }
        .render(Colour::Plain)
    }

    #[test]
    fn control_characters_in_the_source_stay_text() {
        let rendered = render("\n\nx = {- \x1b[2J -} y\n", 17, 18);
        let expected = "error[GHC-00042]: wrong\n  ┌─ A.hs:3:16\n  │\n\
                        3 │ x = {- ␛[2J -} y\n  │                ^ here\n\n";
        assert_eq!(rendered, expected);
    }

    #[test]
    fn a_long_line_is_cut_down_to_the_label() {
        let text = format!("{0}culprit{0}", "(".repeat(100_000));
        let rendered = render(&text, 100_000, 100_007);
        assert!(
            rendered.contains("A.hs:1:100001")
                && rendered.contains("(culprit(")
                && rendered.len() < 1000
        );
        assert!(rendered.contains(" ^^^^^^^ here"));
    }

    #[test]
    fn a_long_span_shows_its_ends() {
        let text: String = (1..=50).map(|line| format!("line{line}\n")).collect();
        let rendered = render(&text, 0, text.len() - 1);
        assert!(
            rendered.contains("line4\n")
                && rendered.contains("line49\n")
                && !rendered.contains("line25")
        );
    }

    #[test]
    fn the_end_of_a_file_can_be_pointed_at() {
        assert!(render("x =\n", 4, 4).contains("┌─ A.hs:2:1"));
        assert!(render("", 0, 0).contains("┌─ A.hs:1:1"));
    }
}
