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
    keys: Vec<&'static str>,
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
            keys: data.keys.lines().collect(),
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
        let digit =
            |position: usize| b"0123456789abcdef"[(key >> (28 - 4 * position)) as usize & 15];
        let digits: [u8; KEY_DIGITS] = std::array::from_fn(digit);
        let order = |line: &&str| line.as_bytes()[..KEY_DIGITS].cmp(&digits);
        let line = self.keys[self.keys.binary_search_by(order).ok()?];
        let (spelling, home) = first_column(&line[KEY_DIGITS + 1..]);
        row(spelling, home)
    }

    /// The inverse of [`Tables::keyed`], for a type. This reads the whole list.
    pub(super) fn key_of_type(&self, text: &str) -> Option<u32> {
        let spelling = format!("t{text}\t");
        let line = self
            .keys
            .iter()
            .find(|it| it[KEY_DIGITS + 1..].starts_with(&spelling))?;
        u32::from_str_radix(&line[..KEY_DIGITS], 16).ok()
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
    line.split_once('\t').unwrap_or((line, ""))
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
