//! Which names a few typed letters may stand for.

/// The better comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    Prefix,
    /// The letters come in order, in either case, from the start of the name: `cM` for `concatMap`.
    Abbreviation,
    /// The same from further in: `map` for `concatMap`.
    Inside,
}

pub(crate) fn likeness(typed: &str, name: &str) -> Option<Likeness> {
    if name.starts_with(typed) {
        return Some(Likeness::Prefix);
    }
    let mut wanted = typed.chars().flat_map(char::to_lowercase).peekable();
    let mut letters = name.chars().flat_map(char::to_lowercase).peekable();
    let starts_alike = wanted.peek() == letters.peek();
    if !wanted.all(|letter| letters.any(|other| other == letter)) {
        return None;
    }
    Some(if starts_alike {
        Likeness::Abbreviation
    } else {
        Likeness::Inside
    })
}
