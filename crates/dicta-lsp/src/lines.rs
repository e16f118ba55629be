//! Between byte offsets and the protocol's positions, which count UTF-16 units and take a tab for
//! one.

use std::sync::Arc;

use dicta_source::{SourceFile, Span, undecoded_byte};
use lsp_types::{Position, Range};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// The offset in an editor's own text, where a line may end with LF, CRLF or CR. A position beyond
/// the end of a line or of the text means that end.
pub(crate) fn offset_in_buffer(text: &str, position: Position) -> usize {
    let breaks = text
        .match_indices(['\n', '\r'])
        .map(|(at, _)| at)
        .filter(|&at| !text[at..].starts_with("\r\n"));
    let start = std::iter::once(0)
        .chain(breaks.map(|at| at + 1))
        .nth(position.line as usize);
    advance(text, start.unwrap_or(text.len()), position.character)
}

/// Moves from the start of a line by this many units, to the start of a character in that line.
fn advance(text: &str, start: usize, units: u32) -> usize {
    let mut passed = 0;
    let end = text[start..].find(|c| {
        passed += width(c);
        matches!(c, '\n' | '\r') || passed > units
    });
    end.map_or(text.len(), |length| start + length)
}

/// An editor shows a byte that is not UTF-8 as one character.
fn width(c: char) -> u32 {
    if undecoded_byte(c).is_some() {
        1
    } else {
        c.len_utf16() as u32
    }
}

/// The lines of a file as the compiler has it, which is with LF for CRLF, and with no byte-order
/// mark.
pub(crate) struct Lines {
    file: Arc<SourceFile>,
    starts: Vec<usize>,
    /// The units that the editor has before the compiler's first.
    lead: u32,
}

impl Lines {
    /// `buffer` is the editor's text, if it has the file open.
    pub(crate) fn new(file: Arc<SourceFile>, buffer: Option<&str>) -> Self {
        let breaks = file
            .text()
            .match_indices(['\n', '\r'])
            .map(|(at, _)| at + 1);
        let lead = buffer
            .is_some_and(|text| text.starts_with(BYTE_ORDER_MARK))
            .into();
        Self {
            starts: std::iter::once(0).chain(breaks).collect(),
            file,
            lead,
        }
    }

    fn lead_of(&self, line: usize) -> u32 {
        if line == 0 { self.lead } else { 0 }
    }

    /// `None` if there is no such line.
    pub(crate) fn offset(&self, position: Position) -> Option<u32> {
        let line = position.line as usize;
        let units = position.character.saturating_sub(self.lead_of(line));
        Some(advance(self.file.text(), *self.starts.get(line)?, units) as u32)
    }

    fn position(&self, offset: u32) -> Position {
        let offset = self.file.text().floor_char_boundary(offset as usize);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let units: u32 = self.file.text()[self.starts[line]..offset]
            .chars()
            .map(width)
            .sum();
        Position::new(line as u32, self.lead_of(line) + units)
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_editor_and_the_compiler_mean_the_same_character() {
        let buffer = "\u{feff}a𝔸b\r\n\tλc\rd\r\r\ne\n";
        let text = dicta_source::decode(buffer.as_bytes());
        let lines = Lines::new(
            Arc::new(SourceFile::new("A.hs".into(), text.clone())),
            Some(buffer),
        );
        for (letter, line, character) in [
            ('a', 0, 1),
            ('b', 0, 4),
            ('c', 1, 2),
            ('d', 2, 0),
            ('e', 4, 0),
        ] {
            let position = Position::new(line, character);
            let offset = text.find(letter).unwrap() as u32;
            assert_eq!(
                (lines.position(offset), lines.offset(position)),
                (position, Some(offset))
            );
            assert_eq!(
                Some(offset_in_buffer(buffer, position)),
                buffer.find(letter)
            );
        }
    }

    #[test]
    fn a_position_outside_the_text_is_moved_into_it() {
        let offset = |line, character| offset_in_buffer("𝔸\r\nb", Position::new(line, character));
        assert_eq!([offset(0, 1), offset(0, 99), offset(99, 0)], [0, 4, 7]);
    }
}
