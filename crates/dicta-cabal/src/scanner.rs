//! Reading the words and symbols inside a value.

use dicta_ghc::Version;

use crate::error::{Located, Parsed, Problem};
use crate::fields::Field;

/// Of sections, and of parentheses. No real file comes near it.
pub(crate) const MAX_NESTING: usize = 100;

#[derive(Clone)]
pub(crate) struct Scanner<'a> {
    rest: &'a str,
    line: u32,
    depth: usize,
}

/// Enough of the text to find it by.
pub(crate) fn excerpt(text: &str) -> String {
    let line = text.lines().next().unwrap_or("");
    line.trim_end().chars().take(30).collect()
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str, line: u32) -> Self {
        let mut scanner = Self {
            rest: text,
            line,
            depth: 0,
        };
        scanner.advance(0);
        scanner
    }

    pub(crate) fn line(&self) -> u32 {
        self.line
    }

    /// Takes `length` bytes, and the white space after them.
    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, after) = self.rest.split_at(length);
        self.rest = after.trim_start();
        let passed = &after[..after.len() - self.rest.len()];
        self.line += passed.matches('\n').count() as u32;
        taken
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    pub(crate) fn is_at(&self, symbols: &[char]) -> bool {
        self.rest.starts_with(symbols)
    }

    pub(crate) fn eat(&mut self, symbol: &str) -> bool {
        let is_there = self.rest.starts_with(symbol);
        if is_there {
            self.advance(symbol.len());
        }
        is_there
    }

    pub(crate) fn expect(&mut self, symbol: &str, described: &'static str) -> Parsed<()> {
        if self.eat(symbol) {
            Ok(())
        } else {
            Err(self.expected(described))
        }
    }

    pub(crate) fn expected(&self, what: &'static str) -> Located {
        Located(self.line, Problem::Expected(what, excerpt(self.rest)))
    }

    pub(crate) fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()))
    }

    /// That of a package, a flag or a module.
    pub(crate) fn name(&mut self, what: &'static str) -> Parsed<&'a str> {
        if !self
            .rest
            .starts_with(|c: char| c.is_alphanumeric() || c == '_')
        {
            return Err(self.expected(what));
        }
        Ok(self.take_while(|c| c.is_alphanumeric() || matches!(c, '-' | '_' | '.' | '\'')))
    }

    pub(crate) fn module(&mut self) -> Parsed<String> {
        const WHAT: &str = "the name of a module";
        let error = self.expected(WHAT);
        let name = self.name(WHAT)?;
        let is_part = |part: &str| part.starts_with(char::is_uppercase) && !part.contains('-');
        if name.split('.').all(is_part) {
            Ok(name.to_owned())
        } else {
            Err(error)
        }
    }

    pub(crate) fn version(&mut self) -> Parsed<Version> {
        let error = self.expected("a version");
        let digits = self.take_while(|c| c.is_ascii_digit() || c == '.');
        // In `1.2.*` the last dot belongs to the star.
        let digits = if self.is_at(&['*']) {
            digits.trim_end_matches('.')
        } else {
            digits
        };
        Version::parse(digits).ok_or(error)
    }

    /// Items with commas between them, and perhaps before or after, up to `close`.
    pub(crate) fn list_until<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !self.eat(",") {
                items.push(item(self)?);
            }
        }
        Ok(items)
    }

    /// `a && b || c`, as `[[a, b], [c]]`.
    pub(crate) fn alternatives<T>(
        &mut self,
        mut atom: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<Vec<T>>> {
        let mut alternatives = Vec::new();
        loop {
            let mut parts = vec![atom(self)?];
            while self.eat("&&") {
                parts.push(atom(self)?);
            }
            alternatives.push(parts);
            if !self.eat("||") {
                return Ok(alternatives);
            }
        }
    }

    /// What stands between an opening parenthesis, which has been read, and its partner.
    pub(crate) fn parenthesised<T>(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(Located(self.line, Problem::NestedTooDeeply));
        }
        let value = inner(self)?;
        self.depth -= 1;
        self.expect(")", "a closing parenthesis")?;
        Ok(value)
    }

    /// A string in quotation marks, or else the characters up to white space or one of `ends`.
    pub(crate) fn token(&mut self, ends: &[char]) -> Parsed<String> {
        let Some(quoted) = self.rest.strip_prefix('"') else {
            return Ok(self
                .take_while(|c| !c.is_whitespace() && !ends.contains(&c))
                .to_owned());
        };
        let mut text = String::new();
        let mut chars = quoted.char_indices();
        while let Some((at, c)) = chars.next() {
            match c {
                '"' => {
                    self.advance(at + 2);
                    return Ok(text);
                }
                '\\' => text.extend(chars.next().map(|(_, escaped)| escaped)),
                _ => text.push(c),
            }
        }
        Err(self.expected("a string that ends"))
    }
}

impl Field {
    fn scanner(&self) -> Scanner<'_> {
        Scanner::new(&self.value, self.line)
    }

    /// The whole value as one thing.
    pub(crate) fn one<T>(&self, item: impl FnOnce(&mut Scanner<'_>) -> Parsed<T>) -> Parsed<T> {
        let mut scanner = self.scanner();
        let value = item(&mut scanner)?;
        if scanner.is_at_end() {
            Ok(value)
        } else {
            Err(scanner.expected("the end of the field"))
        }
    }

    /// The value as a list, in which commas are optional.
    pub(crate) fn list<T>(
        &self,
        mut item: impl FnMut(&mut Scanner<'_>) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut scanner = self.scanner();
        let mut items = Vec::new();
        while !scanner.is_at_end() {
            if !scanner.eat(",") {
                items.push(item(&mut scanner)?);
            }
        }
        Ok(items)
    }

    pub(crate) fn words(&self) -> Parsed<Vec<String>> {
        self.list(|scanner| scanner.token(&[',']))
    }

    /// Options for a program, in which a comma is nothing special: `-optl-Wl,-s`.
    pub(crate) fn options(&self) -> Parsed<Vec<String>> {
        self.list(|scanner| scanner.token(&[]))
    }

    pub(crate) fn boolean(&self) -> Parsed<bool> {
        match self.value.trim().to_lowercase().as_str() {
            "true" => Ok(true),
            "false" => Ok(false),
            _ => Err(self.scanner().expected("`True` or `False`")),
        }
    }
}
