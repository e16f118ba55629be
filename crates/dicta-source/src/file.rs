//! The text of a file, and the lines and columns in it.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

const TAB_STOP: u32 = 8;

/// A line and a column, both from one. As in the layout rule, a tab advances to the next multiple
/// of eight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

#[derive(Debug)]
pub struct SourceFile {
    name: String,
    text: String,
    /// Not zero only for what was typed at a prompt, whose lines are numbered through the session.
    lines_before: u32,
    /// Most files never have a position shown.
    lines: OnceLock<Lines>,
}

#[derive(Debug)]
struct Lines {
    starts: Vec<u32>,
    /// Whether each byte is one column, so that a long line need not be walked.
    is_plain: bool,
}

fn column_after(column: u32, c: char) -> u32 {
    if c == '\t' {
        column.next_multiple_of(TAB_STOP) + 1
    } else {
        column + 1
    }
}

impl SourceFile {
    /// `name` is the path as messages should show it, and `text` has been [decoded](crate::decode).
    pub fn new(name: String, text: String) -> Self {
        Self {
            name,
            text,
            lines_before: 0,
            lines: OnceLock::new(),
        }
    }

    /// Makes its [`Position`]s count this many lines before its first.
    pub fn after_lines(self, lines_before: u32) -> Self {
        Self {
            lines_before,
            ..self
        }
    }

    pub(crate) fn lines_before(&self) -> u32 {
        self.lines_before
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn is_literate(&self) -> bool {
        let module = self.name.trim_end_matches("-boot");
        let extension = module.rsplit_once('.').map(|(_, extension)| extension);
        extension.is_some_and(|extension| extension.eq_ignore_ascii_case("lhs"))
    }

    fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| {
            let mut starts = vec![0];
            starts.extend(self.text.match_indices('\n').map(|(at, _)| at as u32 + 1));
            let is_plain = self.text.is_ascii() && !self.text.contains('\t');
            Lines { starts, is_plain }
        })
    }

    /// The line that holds this byte, counted from zero.
    pub fn line_index(&self, offset: u32) -> usize {
        let starts = &self.lines().starts;
        starts.partition_point(|&start| start <= offset) - 1
    }

    /// The bytes of the line at this index, without its line feed.
    pub fn line_range(&self, index: usize) -> Option<Range<usize>> {
        let starts = &self.lines().starts;
        let end = starts
            .get(index + 1)
            .map_or(self.text.len(), |&next| next as usize - 1);
        Some(*starts.get(index)? as usize..end)
    }

    pub fn position(&self, offset: u32) -> Position {
        let index = self.line_index(offset);
        let start = self.lines().starts[index] as usize;
        let before = &self.text[start..self.text.floor_char_boundary(offset as usize)];
        let column = if self.lines().is_plain {
            before.len() as u32 + 1
        } else {
            before.chars().fold(1, column_after)
        };
        Position {
            line: self.lines_before + index as u32 + 1,
            column,
        }
    }

    /// The offset of the character that covers this position.
    pub fn offset(&self, position: Position) -> Option<u32> {
        let range = self.line_range(position.line.checked_sub(self.lines_before + 1)? as usize)?;
        let mut column = 1;
        for (at, c) in self.text[range.clone()].char_indices() {
            column = column_after(column, c);
            if column > position.column {
                return Some((range.start + at) as u32);
            }
        }
        None
    }
}

impl PartialEq for SourceFile {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
            && self.lines_before == other.lines_before
            && self.text == other.text
    }
}

impl Eq for SourceFile {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_and_tab_stops() {
        let file = SourceFile::new("A.hs".into(), "a\nλ\tb\n".into());
        let position = Position { line: 2, column: 9 };
        assert_eq!(file.position(5), position);
        assert_eq!(file.offset(position), Some(5));
        assert_eq!(
            file.offset(Position {
                line: 2,
                column: 10
            }),
            None
        );
        assert_eq!(file.position(7), Position { line: 3, column: 1 });
    }
}
