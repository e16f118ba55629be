//! The classes of characters that Haskell's tokens are made of.

/// Whether a name that starts with this is a constructor's.
pub(crate) fn is_upper(c: char) -> bool {
    c.is_uppercase()
}
