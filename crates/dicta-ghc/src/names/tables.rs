//! The lists of names that come with each [`Release`](crate::release::Release).
//!
//! Each is lines of columns. A spelling starts with `v`, `c` or `t` for its namespace, and a module
//! is the number of its line in the first list.
//!
//! | list | columns | sorted by |
//! |---|---|---|
//! | modules | unit, module | |
//! | keys | key in hexadecimal, spelling, defining module | key |
//! | public | spelling, defining module, module to import | spelling, then how common it is |

use dicta_base::Namespace;

use crate::release::Data;

const KEY_DIGITS: usize = 8;

pub(super) struct Tables {
    modules: Vec<&'static str>,
    /// Each with the rest of its line.
    keys: Vec<(u32, &'static str)>,
    /// It is long and seldom asked, so it is searched without being split.
    public: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Row {
    pub(super) namespace: Namespace,
    pub(super) text: &'static str,
    pub(super) home: usize,
}

impl Tables {
    pub(super) fn new(data: &Data) -> Self {
        Self {
            modules: data.modules.lines().collect(),
            keys: keyed_lines(data.keys),
            public: data.public,
        }
    }

    pub(super) fn module_count(&self) -> usize {
        self.modules.len()
    }

    /// The unit and the name.
    pub(super) fn module(&self, number: usize) -> (&'static str, &'static str) {
        first_column(self.modules[number])
    }

    pub(super) fn keyed(&self, key: u32) -> Option<Row> {
        let position = self.keys.binary_search_by_key(&key, |it| it.0).ok()?;
        let (spelling, home) = first_column(self.keys[position].1);
        row(spelling, home)
    }

    /// The inverse of [`Tables::keyed`], for a type. This reads the whole list.
    pub(super) fn key_of_type(&self, text: &str) -> Option<u32> {
        let spelling = format!("t{text}\t");
        let (key, _) = self.keys.iter().find(|it| it.1.starts_with(&spelling))?;
        Some(*key)
    }

    /// The names with this spelling, each with the module to import it from.
    pub(super) fn public(
        &self,
        namespace: Namespace,
        text: &str,
    ) -> impl Iterator<Item = (Row, usize)> + use<> {
        let letter = match namespace {
            Namespace::Value => 'v',
            Namespace::Constructor => 'c',
            Namespace::Type => 't',
        };
        // A tab sorts before every character of a name, so lines sort as their spellings do.
        let prefix = format!("{letter}{text}\t");
        lines_starting_with(self.public, prefix).filter_map(|line| {
            let (spelling, modules) = first_column(line);
            let (home, offered_by) = first_column(modules);
            Some((row(spelling, home)?, offered_by.parse().ok()?))
        })
    }
}

fn keyed_lines(mut text: &'static str) -> Vec<(u32, &'static str)> {
    let mut lines = Vec::new();
    while let Some((line, rest)) = split_at_byte(text, b'\n') {
        let key = u32::from_str_radix(&line[..KEY_DIGITS], 16);
        lines.extend(key.map(|key| (key, &line[KEY_DIGITS + 1..])));
        text = rest;
    }
    lines
}

/// For the few bytes between two separators, this is quicker than `split_once`.
fn split_at_byte(text: &str, separator: u8) -> Option<(&str, &str)> {
    let position = text.bytes().position(|byte| byte == separator)?;
    Some((&text[..position], &text[position + 1..]))
}

/// Searches sorted lines by halving.
fn lines_starting_with(text: &'static str, prefix: String) -> impl Iterator<Item = &'static str> {
    let bytes = text.as_bytes();
    let is_break = |&byte: &u8| byte == b'\n';
    // Both are starts of lines, and the first line that is not less than the prefix lies between.
    let mut low = 0;
    let mut high = bytes.len();
    while low < high {
        let middle = low.midpoint(high);
        let start = bytes[..middle]
            .iter()
            .rposition(is_break)
            .map_or(0, |it| it + 1);
        if &bytes[start..] < prefix.as_bytes() {
            let rest = bytes[middle..].iter().position(is_break);
            low = rest.map_or(bytes.len(), |it| middle + it + 1);
        } else {
            high = start;
        }
    }
    text[low..]
        .lines()
        .take_while(move |line| line.starts_with(&prefix))
}

fn first_column(line: &str) -> (&str, &str) {
    split_at_byte(line, b'\t').unwrap_or((line, ""))
}

fn row(spelling: &'static str, home: &str) -> Option<Row> {
    let (namespace, text) = match spelling.split_at_checked(1)? {
        ("v", text) => (Namespace::Value, text),
        ("c", text) => (Namespace::Constructor, text),
        (_, text) => (Namespace::Type, text),
    };
    Some(Row {
        namespace,
        text,
        home: home.parse().ok()?,
    })
}
