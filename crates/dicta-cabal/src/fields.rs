//! The layout of `.cabal` and `cabal.project` files: fields and sections, nested by indentation or
//! by braces.

use crate::error::{Located, Parsed, Problem};
use crate::scanner::{MAX_NESTING, excerpt};

pub(crate) enum Item {
    Field(Field),
    Section(Section),
}

/// `name: value`. Names are in lower case, whatever the file has.
#[derive(Clone)]
pub(crate) struct Field {
    pub(crate) name: String,
    /// With a line feed for each line that it spans, comments included.
    pub(crate) value: String,
    pub(crate) line: u32,
}

/// `executable calc` or `if flag(fast)`, with what is under it.
pub(crate) struct Section {
    pub(crate) name: String,
    pub(crate) argument: String,
    pub(crate) items: Vec<Item>,
    pub(crate) line: u32,
}

pub(crate) fn parse(bytes: &[u8]) -> Parsed<Vec<Item>> {
    // Old files have authors' names in Latin-1, and pasted ones have no-break spaces.
    let text = String::from_utf8_lossy(bytes)
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    let text = text.replace('\u{a0}', " ");
    let mut reader = Reader {
        rest: text.trim_start_matches('\u{feff}'),
        line: 1,
        indent: Some(0),
        depth: 0,
    };
    let items = reader.items(None)?;
    if !reader.rest.is_empty() {
        return Err(reader.expected("a field or a section"));
    }
    Ok(items)
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    rest: &'a str,
    line: u32,
    /// The column, for as long as the line has had nothing but white space.
    indent: Option<usize>,
    depth: usize,
}

impl<'a> Reader<'a> {
    /// Those that are indented beyond `parent`, up to a closing brace.
    fn items(&mut self, parent: Option<usize>) -> Parsed<Vec<Item>> {
        let mut items = Vec::new();
        loop {
            self.skip_blanks();
            let is_outside = self.indent.is_some() && self.indent <= parent;
            if is_outside || self.rest.is_empty() || self.rest.starts_with('}') {
                return Ok(items);
            }
            items.push(self.item()?);
        }
    }

    fn item(&mut self) -> Parsed<Item> {
        let Self { line, indent, .. } = *self;
        let name = self.take_until(|c| !c.is_alphanumeric() && !matches!(c, '-' | '_' | '.'));
        if name.is_empty() {
            return Err(self.expected("a field or a section"));
        }
        let name = name.to_lowercase();
        self.take_until(|c| !matches!(c, ' ' | '\t'));
        if self.eat(':') {
            let value = self.value(indent)?;
            return Ok(Item::Field(Field { name, value, line }));
        }
        let argument = self.argument().to_owned();
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(Located(line, Problem::NestedTooDeeply));
        }
        let items = self.body(indent)?;
        self.depth -= 1;
        Ok(Item::Section(Section {
            name,
            argument,
            items,
            line,
        }))
    }

    fn argument(&mut self) -> &'a str {
        let line = self.rest.lines().next().unwrap_or("");
        let code = line.split(" --").next().unwrap_or("");
        let code = if code.starts_with("--") { "" } else { code };
        let length = code.find(['{', '}']).unwrap_or(code.len());
        let (argument, rest) = self.rest.split_at(length);
        self.rest = rest;
        argument.trim()
    }

    fn body(&mut self, indent: Option<usize>) -> Parsed<Vec<Item>> {
        self.skip_blanks();
        let opened = self.line;
        if !self.eat('{') {
            // After `} else` there is no column to compare with, but there is that of the body.
            let first = self.indent.and_then(|column| column.checked_sub(1));
            return self.items(indent.or(first).or(Some(0)));
        }
        let items = self.items(None)?;
        if !self.eat('}') {
            return Err(Located(opened, Problem::UnclosedBrace));
        }
        Ok(items)
    }

    fn value(&mut self, indent: Option<usize>) -> Parsed<String> {
        let mut ahead = *self;
        ahead.skip_blanks();
        if ahead.eat('{') {
            return self.braced_value(ahead);
        }
        // `if flag(fast) { ghc-options: -O2 }`
        let Some(indent) = indent else {
            return Ok(self.take_until(|c| matches!(c, '\n' | '}')).to_owned());
        };
        let mut value = self.take_until(|c| c == '\n').to_owned();
        loop {
            let mut ahead = *self;
            ahead.skip_blanks();
            if ahead.rest.is_empty() || ahead.indent <= Some(indent) {
                return Ok(value);
            }
            for _ in self.line..ahead.line {
                value.push('\n');
            }
            value.push_str(ahead.take_until(|c| c == '\n'));
            *self = ahead;
        }
    }

    /// `description: { ... }`, where `inside` stands after the brace.
    fn braced_value(&mut self, mut inside: Self) -> Parsed<String> {
        let value = inside.take_until(|c| c == '}');
        if !inside.eat('}') {
            return Err(Located(self.line, Problem::UnclosedBrace));
        }
        inside.line += value.matches('\n').count() as u32;
        *self = inside;
        Ok(value.to_owned())
    }

    /// Passes over white space and comments.
    fn skip_blanks(&mut self) {
        loop {
            if let Some(rest) = self.rest.strip_prefix([' ', '\t']) {
                self.rest = rest;
                self.indent = self.indent.map(|column| column + 1);
            } else if let Some(rest) = self.rest.strip_prefix('\n') {
                self.rest = rest;
                self.line += 1;
                self.indent = Some(0);
            } else if self.rest.starts_with("--") {
                self.take_until(|c| c == '\n');
            } else {
                return;
            }
        }
    }

    fn take_until(&mut self, ends: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self
            .rest
            .split_at(self.rest.find(ends).unwrap_or(self.rest.len()));
        self.rest = rest;
        self.indent = None;
        taken
    }

    fn eat(&mut self, wanted: char) -> bool {
        let Some(rest) = self.rest.strip_prefix(wanted) else {
            return false;
        };
        self.rest = rest;
        self.indent = None;
        true
    }

    fn expected(&self, what: &'static str) -> Located {
        Located(self.line, Problem::Expected(what, excerpt(self.rest)))
    }
}
