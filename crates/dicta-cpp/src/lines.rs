//! Logical lines: those of a file, joined where they end with a backslash or inside a C comment.

use std::borrow::Cow;
use std::ops::Range;

use crate::scan::{Quotes, SEAM, is_space};

pub(crate) struct Line<'a> {
    /// With its line feed, and a [`SEAM`] for each comment.
    pub(crate) text: Cow<'a, str>,
    /// The part of the file that it was made of.
    pub(crate) range: Range<usize>,
    /// The offsets in `text` that follow something left out, each with its offset in the file.
    jumps: Vec<(usize, usize)>,
}

impl<'a> Line<'a> {
    /// A line that lies in no file.
    pub(crate) fn detached(text: &'a str) -> Self {
        Self {
            text: Cow::Borrowed(text),
            range: 0..text.len(),
            jumps: Vec::new(),
        }
    }

    /// Where this offset of the text lies in the file.
    pub(crate) fn origin(&self, offset: usize) -> usize {
        let passed = self.jumps.partition_point(|&(at, _)| at <= offset);
        let (at, origin) = self.jumps[..passed]
            .last()
            .copied()
            .unwrap_or((0, self.range.start));
        origin + (offset - at)
    }

    /// Where the stretch that starts at this offset stops being a copy of the file.
    pub(crate) fn next_jump(&self, offset: usize) -> usize {
        let passed = self.jumps.partition_point(|&(at, _)| at <= offset);
        self.jumps
            .get(passed)
            .map_or(self.text.len(), |&(at, _)| at)
    }

    /// Takes in the next line, for a macro whose arguments go on there.
    pub(crate) fn extend(&mut self, next: &Line<'_>) {
        let length = self.text.len();
        self.jumps.push((length, next.range.start));
        self.jumps
            .extend(next.jumps.iter().map(|&(at, origin)| (length + at, origin)));
        self.text.to_mut().push_str(&next.text);
        self.range.end = next.range.end;
    }
}

/// The offset of a `/*` that nothing closes.
pub(crate) struct UnclosedComment(pub(crate) usize);

pub(crate) struct Lines<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    /// Whether the next thing that is not white space is a `(`.
    pub(crate) fn continues_with_parenthesis(&self) -> bool {
        self.text[self.offset..]
            .trim_start_matches(is_space)
            .starts_with('(')
    }

    pub(crate) fn next_line(&mut self) -> Result<Option<Line<'a>>, UnclosedComment> {
        let start = self.offset;
        let Some(physical) = self.text[start..].split_inclusive('\n').next() else {
            return Ok(None);
        };
        if physical.contains("/*") || physical.trim_end().ends_with('\\') {
            return self.joined_line().map(Some);
        }
        self.offset += physical.len();
        Ok(Some(Line {
            range: start..self.offset,
            ..Line::detached(physical)
        }))
    }

    fn joined_line(&mut self) -> Result<Line<'a>, UnclosedComment> {
        let start = self.offset;
        let mut text = String::new();
        let mut jumps = Vec::new();
        let mut quotes = Quotes::default();
        while let Some(c) = self.text[self.offset..].chars().next() {
            let rest = &self.text[self.offset..];
            if let Some(length) = continuation_length(rest) {
                self.offset += length;
                jumps.push((text.len(), self.offset));
            } else if rest.starts_with("/*") && !quotes.is_open() {
                let inside = rest[2..].find("*/").ok_or(UnclosedComment(self.offset))?;
                self.offset += inside + "/**/".len();
                text.push(SEAM);
                jumps.push((text.len(), self.offset));
            } else {
                quotes.pass(rest.as_bytes()[0]);
                self.offset += c.len_utf8();
                text.push(c);
                if c == '\n' {
                    break;
                }
            }
        }
        Ok(Line {
            text: Cow::Owned(text),
            range: start..self.offset,
            jumps,
        })
    }
}

/// Like GCC, this overlooks spaces between the backslash and the end of the line.
fn continuation_length(text: &str) -> Option<usize> {
    let after = text
        .strip_prefix('\\')?
        .trim_start_matches([' ', '\t', '\r']);
    Some(text.len() - after.strip_prefix('\n')?.len())
}
