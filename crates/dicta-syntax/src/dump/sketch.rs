//! Labelled trees, and their layout as nested lists: on one line if they fit, and else indented.

use dicta_base::with_stack_room;

const WIDTH: usize = 80;

/// Deeper levels are indented no further, so that the text grows only as the tree does.
const MAX_INDENT: usize = 60;

pub(super) struct Sketch {
    label: String,
    /// `None` for a word, which has no parentheses.
    parts: Option<Vec<Sketch>>,
    /// On one line.
    width: usize,
}

pub(super) fn word(text: impl ToString) -> Sketch {
    let label = text.to_string();
    Sketch {
        width: label.chars().count(),
        label,
        parts: None,
    }
}

pub(super) fn list(label: impl ToString, parts: impl IntoIterator<Item = Sketch>) -> Sketch {
    let mut sketch = word(label);
    sketch.parts = Some(Vec::new());
    sketch.width += "()".len();
    sketch.and(parts)
}

impl Sketch {
    /// Adds parts to a list.
    pub(super) fn and(mut self, more: impl IntoIterator<Item = Sketch>) -> Self {
        debug_assert!(self.parts.is_some(), "a word has no parts");
        for part in more {
            self.width += 1 + part.width;
            self.parts.get_or_insert_default().push(part);
        }
        self
    }

    /// Leaves out a list that has nothing in it.
    pub(super) fn unless_empty(self) -> Option<Self> {
        self.parts
            .as_ref()
            .is_none_or(|parts| !parts.is_empty())
            .then_some(self)
    }

    pub(super) fn render(&self) -> String {
        let mut out = String::new();
        self.write(0, &mut out);
        out + "\n"
    }

    fn write(&self, indent: usize, out: &mut String) {
        let Some(parts) = &self.parts else {
            return out.push_str(&self.label);
        };
        let fits = indent + self.width <= WIDTH;
        let inner = (indent + 2).min(MAX_INDENT);
        out.push('(');
        out.push_str(&self.label);
        for (index, part) in parts.iter().enumerate() {
            let is_leading_word = index == 0 && part.parts.is_none();
            if fits || is_leading_word {
                out.push(' ');
            } else {
                out.push('\n');
                out.extend(std::iter::repeat_n(' ', inner));
            }
            with_stack_room(|| part.write(inner, out));
        }
        out.push(')');
    }
}

impl Drop for Sketch {
    fn drop(&mut self) {
        if let Some(parts) = self.parts.take() {
            with_stack_room(|| drop(parts));
        }
    }
}
