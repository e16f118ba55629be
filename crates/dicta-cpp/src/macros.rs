//! The definitions of macros.

use std::rc::Rc;

use dicta_base::Map;

use crate::fault::Fault;
use crate::scan::{SEAM, is_space, split_name};

pub(crate) enum Macro {
    Object(String),
    Function {
        arity: usize,
        body: Vec<Piece>,
    },
    /// `__FILE__`
    File,
    /// `__LINE__`
    Line,
}

pub(crate) enum Piece {
    Text(String),
    Parameter(usize),
}

pub(crate) struct Macros(Map<String, Rc<Macro>>);

impl Macros {
    pub(crate) fn new() -> Self {
        // The date is GCC's for when it has no clock. A real one would make builds differ.
        let built_in = [
            ("__FILE__", Macro::File),
            ("__LINE__", Macro::Line),
            ("__DATE__", Macro::Object("\"??? ?? ????\"".into())),
            ("__TIME__", Macro::Object("\"??:??:??\"".into())),
        ];
        Self(
            built_in
                .map(|(name, it)| (name.to_owned(), Rc::new(it)))
                .into_iter()
                .collect(),
        )
    }

    #[inline]
    pub(crate) fn get(&self, name: &str) -> Option<&Rc<Macro>> {
        self.0.get(name)
    }

    /// `text` is what follows `#define`.
    pub(crate) fn define(&mut self, text: &str) -> Result<(), Fault> {
        let (name, rest) = leading_name(text)?;
        let definition = match rest.strip_prefix('(') {
            None => Macro::Object(rest.trim_matches(is_space).replace(SEAM, "")),
            Some(rest) => {
                let (list, body) = rest.split_once(')').ok_or(Fault::MalformedParameters)?;
                let parameters = parameters(list).ok_or(Fault::MalformedParameters)?;
                Macro::Function {
                    arity: parameters.len(),
                    body: pieces(body.trim_matches(is_space), &parameters),
                }
            }
        };
        self.0.insert(name.to_owned(), Rc::new(definition));
        Ok(())
    }

    pub(crate) fn undefine(&mut self, name: &str) {
        self.0.remove(name);
    }
}

/// The name that a directive is about, and what follows it.
pub(crate) fn leading_name(text: &str) -> Result<(&str, &str), Fault> {
    match split_name(text.trim_start_matches(is_space)) {
        ("", _) => Err(Fault::MissingMacroName),
        found => Ok(found),
    }
}

/// Each name in the list with its position.
fn parameters(list: &str) -> Option<Map<&str, usize>> {
    let mut parameters = Map::default();
    if list.trim_matches(is_space).is_empty() {
        return Some(parameters);
    }
    for (index, written) in list.split(',').enumerate() {
        let (name, rest) = split_name(written.trim_matches(is_space));
        if name.is_empty() || !rest.is_empty() || parameters.insert(name, index).is_some() {
            return None;
        }
    }
    Some(parameters)
}

/// Finds the parameters even in quotes, and then closes the seams: `a/**/b` pastes two arguments.
fn pieces(mut body: &str, parameters: &Map<&str, usize>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut text = String::new();
    while let Some(first) = body.chars().next() {
        let (word, rest) = match split_name(body) {
            ("", _) => body.split_at(first.len_utf8()),
            found => found,
        };
        if let Some(&index) = parameters.get(word) {
            pieces.push(Piece::Text(std::mem::take(&mut text)));
            pieces.push(Piece::Parameter(index));
        } else if first != SEAM {
            text += word;
        }
        body = rest;
    }
    pieces.push(Piece::Text(text));
    pieces
}
