//! Text with indented lines.

use std::fmt::{Display, Write};

/// Deeper blocks go no further in, or the text would be quadratic in the depth.
const DEEPEST: usize = 40;

#[derive(Default)]
pub(super) struct Writer {
    text: String,
    depth: usize,
}

impl Writer {
    pub(super) fn put(&mut self, piece: impl Display) {
        // Writing to a string cannot fail.
        _ = write!(self.text, "{piece}");
    }

    pub(super) fn line(&mut self) {
        self.text.push('\n');
        self.text
            .extend(std::iter::repeat_n("  ", self.depth.min(DEEPEST)));
    }

    pub(super) fn paragraph(&mut self) {
        if !self.text.is_empty() {
            self.text.push_str("\n\n");
        }
    }

    pub(super) fn indent(&mut self) {
        self.depth += 1;
    }

    pub(super) fn outdent(&mut self) {
        self.depth -= 1;
    }

    pub(super) fn into_text(self) -> String {
        self.text
    }

    /// Ends the last line, if there is one.
    pub(super) fn finish(mut self) -> String {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.text
    }
}
