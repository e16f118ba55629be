//! Where each part of the preprocessed text came from.

use std::sync::Arc;

use dicta_source::{Location, SourceFile, Span};

/// An index into [`SourceMap::files`]. The module's own file is the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FileId(pub(crate) u32);

impl FileId {
    pub(crate) const MODULE: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    /// Byte for byte.
    Copy,
    /// As a whole: the text is what a use of a macro became.
    Expansion,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    /// In the output. It lasts until the next one starts.
    pub(crate) start: u32,
    pub(crate) file: FileId,
    pub(crate) origin: Span,
    pub(crate) relation: Relation,
}

#[derive(Clone, Debug)]
pub struct SourceMap {
    pub(crate) files: Vec<Arc<SourceFile>>,
    /// In order, from the start of the output.
    pub(crate) segments: Vec<Segment>,
}

impl SourceMap {
    /// What the user wrote for this span of the output. Inside a macro, that is its whole use.
    pub fn location(&self, span: Span) -> Location {
        let (file, first) = self.origin_of_byte(span.start);
        let (last_file, last) = self.origin_of_byte(span.end.saturating_sub(1));
        let end = if span.start == span.end {
            first.start
        } else if last_file == file && last.end >= first.end {
            last.end
        } else {
            first.end
        };
        let file = self.files[file.0 as usize].clone();
        // A line feed that the preprocessor added lies beyond its file.
        let clamp = |offset: u32| file.text().floor_char_boundary(offset as usize) as u32;
        let span = Span::new(clamp(first.start), clamp(end));
        Location { file, span }
    }

    fn origin_of_byte(&self, offset: u32) -> (FileId, Span) {
        let passed = self.segments.partition_point(|it| it.start <= offset);
        let Some(segment) = self.segments[..passed].last() else {
            return (FileId::MODULE, Span::default());
        };
        let start = segment.origin.start + (offset - segment.start);
        match segment.relation {
            Relation::Copy => (segment.file, Span::new(start, start + 1)),
            Relation::Expansion => (segment.file, segment.origin),
        }
    }

    /// The span in the module's own file, if no macro or included file has a part in it. Only
    /// there is it safe to edit.
    pub fn written(&self, span: Span) -> Option<Span> {
        let first = self.segments.partition_point(|it| it.start <= span.start);
        let last = self
            .segments
            .partition_point(|it| it.start < span.end)
            .max(first);
        let is_own = |it: &Segment| it.file == FileId::MODULE && it.relation == Relation::Copy;
        let touched = &self.segments[first.saturating_sub(1)..last];
        touched.iter().all(is_own).then(|| self.location(span).span)
    }

    /// Where an offset of the module's own file has gone, unless it was consumed.
    pub fn output_offset(&self, offset: u32) -> Option<u32> {
        let mut own = self.segments.iter().filter(|it| it.file == FileId::MODULE);
        let segment = own.rfind(|it| it.origin.start <= offset && offset <= it.origin.end)?;
        Some(match segment.relation {
            Relation::Copy => segment.start + (offset - segment.origin.start),
            Relation::Expansion => segment.start,
        })
    }
}
