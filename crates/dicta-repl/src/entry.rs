//! The text of one input, as the file that its messages point into.

use std::ops::Range;
use std::sync::Arc;

use dicta_source::{Location, SourceFile, Span};

const FILE_NAME: &str = "<interactive>";

#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) file: Arc<SourceFile>,
    /// Where its Haskell starts, which is after the name of any command.
    start: usize,
}

impl Entry {
    /// Its lines are numbered as those of the whole session.
    pub(crate) fn new(text: &str, lines_before: u32) -> Self {
        let file = SourceFile::new(FILE_NAME.to_owned(), text.trim_end().to_owned());
        Self {
            file: Arc::new(file.after_lines(lines_before)),
            start: 0,
        }
    }

    /// One entry for each range, which must be whole lines, in order and with no gap.
    pub(crate) fn split(&self, ranges: Vec<Range<usize>>) -> Vec<Self> {
        let mut entries = Vec::new();
        for range in ranges {
            let first_line = self.file.position(range.start as u32).line;
            entries.push(Self::new(&self.file.text()[range], first_line - 1));
        }
        entries
    }

    pub(crate) fn text(&self) -> &str {
        self.file.text()[self.start..].trim_start()
    }

    /// The first word, and what follows it.
    pub(crate) fn split_word(&self) -> (&str, Self) {
        let text = self.text();
        let length = text.find(char::is_whitespace).unwrap_or(text.len());
        (&text[..length], self.skip(length))
    }

    /// What follows this many bytes of [`Entry::text`].
    pub(crate) fn skip(&self, bytes: usize) -> Self {
        Self {
            file: self.file.clone(),
            start: self.span().start as usize + bytes,
        }
    }

    pub(crate) fn words(&self) -> Vec<(&str, Span)> {
        let mut words = Vec::new();
        let mut offset = self.span().start;
        for piece in self.text().split_inclusive(char::is_whitespace) {
            let word = piece.trim_end();
            if !word.is_empty() {
                words.push((word, Span::new(offset, offset + word.len() as u32)));
            }
            offset += piece.len() as u32;
        }
        words
    }

    /// The text for the parser: a command's name is blanked, so that offsets and columns stay.
    pub(crate) fn code(&self) -> String {
        let (command, code) = self.file.text().split_at(self.start);
        let blank = |byte: u8| {
            if byte.is_ascii_whitespace() {
                byte as char
            } else {
                ' '
            }
        };
        command.bytes().map(blank).collect::<String>() + code
    }

    /// That of [`Entry::text`].
    pub(crate) fn span(&self) -> Span {
        let end = self.file.text().len();
        Span::new((end - self.text().len()) as u32, end as u32)
    }

    pub(crate) fn location(&self, span: Span) -> Location {
        Location {
            file: self.file.clone(),
            span,
        }
    }
}
