//! The parts of files that one report shows, made safe and short enough for a terminal.
//!
//! An excerpt poses as the whole file: its lines keep their numbers, but those far from any label
//! are empty.

use std::collections::BTreeSet;
use std::ops::Range;

use codespan_reporting::files::{Error, Files};

use super::{printable, visible};
use crate::{Location, SourceFile};

/// The renderer shows at most this many lines on either side of a label's ends.
const CONTEXT_LINES: usize = 4;
/// How many bytes of a line are kept on either side of its first label.
const REACH: usize = 160;

pub(super) struct Excerpts<'a>(Vec<Excerpt<'a>>);

struct Excerpt<'a> {
    file: &'a SourceFile,
    text: String,
    lines: Vec<Line>,
    marks: Vec<Mark>,
}

/// Where a label starts or ends.
struct Mark {
    /// In the excerpt.
    shown: usize,
    in_file: u32,
}

struct Line {
    index: usize,
    shown: Range<usize>,
}

/// The inputs of a prompt share a name.
fn is_same(one: &SourceFile, other: &SourceFile) -> bool {
    one.name() == other.name() && one.lines_before() == other.lines_before()
}

impl<'a> Excerpts<'a> {
    pub(super) fn new(locations: impl Iterator<Item = &'a Location>) -> Self {
        let mut files: Vec<(&SourceFile, Vec<u32>)> = Vec::new();
        for location in locations {
            let ends = [location.span.start, location.span.end];
            match files
                .iter_mut()
                .find(|(file, _)| is_same(file, &location.file))
            {
                Some((_, offsets)) => offsets.extend(ends),
                None => files.push((&location.file, ends.to_vec())),
            }
        }
        let excerpts = files
            .iter()
            .map(|(file, offsets)| Excerpt::new(file, offsets));
        Self(excerpts.collect())
    }

    /// The excerpt that holds one of the locations given to [`Excerpts::new`], and the range in it.
    pub(super) fn find(&self, location: &Location) -> (usize, Range<usize>) {
        let holds = |excerpt: &Excerpt<'_>| is_same(excerpt.file, &location.file);
        let id = self.0.iter().position(holds).unwrap_or(0);
        let marks = &self.0[id].marks;
        let shown = |offset| {
            let mark = marks.iter().find(|mark| mark.in_file == offset);
            mark.map_or(0, |mark| mark.shown)
        };
        (id, shown(location.span.start)..shown(location.span.end))
    }
}

impl<'a> Excerpt<'a> {
    fn new(file: &'a SourceFile, offsets: &[u32]) -> Self {
        let mut indices = BTreeSet::new();
        for &offset in offsets {
            let index = file.line_index(offset);
            indices.extend(index.saturating_sub(CONTEXT_LINES)..=index + CONTEXT_LINES);
        }
        let mut excerpt = Self {
            file,
            text: String::new(),
            lines: Vec::new(),
            marks: Vec::new(),
        };
        for index in indices {
            let Some(whole) = file.line_range(index) else {
                break;
            };
            let mut here = offsets.to_vec();
            here.retain(|&offset| file.line_index(offset) == index);
            excerpt.add_line(index, whole, &here);
        }
        excerpt
    }

    fn add_line(&mut self, index: usize, whole: Range<usize>, offsets: &[u32]) {
        let source = self.file.text();
        let focus = offsets
            .first()
            .map_or(whole.start, |&offset| whole.end.min(offset as usize));
        let start = source.floor_char_boundary(focus.saturating_sub(REACH).max(whole.start));
        let end = source.floor_char_boundary((focus + REACH).min(whole.end));
        let line_start = self.text.len();
        if start > whole.start {
            self.text.push('…');
        }
        for &offset in offsets {
            let reached = source.floor_char_boundary((offset as usize).clamp(start, end));
            let before = &source[start..reached];
            let width: usize = before.chars().map(|c| visible(c).len_utf8()).sum();
            self.marks.push(Mark {
                shown: self.text.len() + width,
                in_file: offset,
            });
        }
        self.text.extend(source[start..end].chars().map(visible));
        self.text
            .push_str(if end < whole.end { "…\n" } else { "\n" });
        self.lines.push(Line {
            index: self.file.lines_before() as usize + index,
            shown: line_start..self.text.len(),
        });
    }
}

impl<'a> Files<'a> for Excerpts<'_> {
    type FileId = usize;
    type Name = String;
    type Source = &'a str;

    fn name(&'a self, id: usize) -> Result<String, Error> {
        Ok(printable(self.0[id].file.name()).replace('\n', "␊"))
    }

    fn source(&'a self, id: usize) -> Result<&'a str, Error> {
        Ok(&self.0[id].text)
    }

    fn line_index(&'a self, id: usize, offset: usize) -> Result<usize, Error> {
        let line = self.0[id].lines.iter().find(|line| offset < line.shown.end);
        line.map(|line| line.index).ok_or(Error::FileMissing)
    }

    fn line_range(&'a self, id: usize, index: usize) -> Result<Range<usize>, Error> {
        let line = self.0[id].lines.iter().find(|line| line.index == index);
        Ok(line.map_or(0..0, |line| line.shown.clone()))
    }

    fn column_number(&'a self, id: usize, _line: usize, offset: usize) -> Result<usize, Error> {
        let mark = self.0[id].marks.iter().find(|mark| mark.shown == offset);
        let file = self.0[id].file;
        Ok(mark.map_or(1, |mark| file.position(mark.in_file).column as usize))
    }
}
