//! The text that comes out, written together with its map.

use std::ops::Range;

use dicta_source::Span;

use crate::lines::Line;
use crate::map::{FileId, Relation, Segment};
use crate::scan::SEAM;

#[derive(Default)]
pub(crate) struct Output {
    pub(crate) text: String,
    pub(crate) segments: Vec<Segment>,
}

impl Output {
    /// Copies a part of a line's text.
    pub(crate) fn copy(&mut self, file: FileId, line: &Line<'_>, mut range: Range<usize>) {
        while !range.is_empty() {
            let stretch = &line.text[range.start..line.next_jump(range.start).min(range.end)];
            let kept = stretch.split(SEAM).next().unwrap_or_default();
            let origin = line.origin(range.start);
            self.push(kept, file, origin..origin + kept.len(), Relation::Copy);
            range.start += stretch.len().min(kept.len() + SEAM.len_utf8());
        }
    }

    /// Writes spaces for a part of a file, and keeps its line feeds. A module that uses only
    /// conditionals thus keeps its offsets. Gives the place of the spaces.
    pub(crate) fn blank(&mut self, file: FileId, text: &str, range: Range<usize>) -> Span {
        let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
        let spaces: String = text[range.clone()].bytes().map(blank).collect();
        let start = self.text.len() as u32;
        self.push(&spaces, file, range, Relation::Copy);
        Span::new(start, start + spaces.trim_end_matches('\n').len() as u32)
    }

    /// Writes a space that a diagnostic can point at, to show this part of a file.
    pub(crate) fn mark(&mut self, file: FileId, origin: Range<usize>) -> Span {
        self.push(" ", file, origin, Relation::Expansion);
        Span::new(self.text.len() as u32 - 1, self.text.len() as u32)
    }

    pub(crate) fn push(
        &mut self,
        text: &str,
        file: FileId,
        from: Range<usize>,
        relation: Relation,
    ) {
        if text.is_empty() {
            return;
        }
        let origin = Span::new(from.start as u32, from.end as u32);
        debug_assert!(relation == Relation::Expansion || from.len() == text.len());
        match self.segments.last_mut() {
            Some(last)
                if (last.relation, relation) == (Relation::Copy, Relation::Copy)
                    && (last.file, last.origin.end) == (file, origin.start) =>
            {
                last.origin.end = origin.end;
            }
            _ => {
                let start = self.text.len() as u32;
                self.segments.push(Segment {
                    start,
                    file,
                    origin,
                    relation,
                });
            }
        }
        self.text.push_str(text);
    }
}
