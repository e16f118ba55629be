//! Printed Core, with what its stretches stand for.

use std::convert::Infallible;
use std::ops::Range;

use crate::Extent;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The name of a dictionary, or of a function that builds one.
    Dictionary,
    /// What this piece of the source became.
    Source(Extent),
    Comment,
}

#[derive(Debug, Default)]
pub struct Text {
    pub text: String,
    /// Ranges of bytes. They nest, and an outer one comes first.
    pub marks: Vec<(Range<usize>, Mark)>,
    /// The positions in `marks` of those that have not ended yet.
    open: Vec<usize>,
}

impl Text {
    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Marks all that `write` adds.
    pub fn marking(&mut self, mark: Mark, write: impl FnOnce(&mut Self)) {
        self.begin(mark);
        write(self);
        self.end();
    }

    fn begin(&mut self, mark: Mark) {
        self.open.push(self.marks.len());
        self.marks.push((self.text.len()..self.text.len(), mark));
    }

    fn end(&mut self) {
        if let Some(position) = self.open.pop() {
            self.marks[position].0.end = self.text.len();
        }
    }
}

impl pretty::Render for Text {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        self.push(text);
        Ok(text.len())
    }

    fn fail_doc(&self) -> Infallible {
        unreachable!("no layout of Core can fail")
    }
}

impl<'a> pretty::RenderAnnotated<'a, Mark> for Text {
    fn push_annotation(&mut self, mark: &'a Mark) -> Result<(), Infallible> {
        self.begin(*mark);
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        self.end();
        Ok(())
    }
}
