//! Names, and the words that are keywords only under an extension or after another keyword.

use dicta_source::Extension;

use super::site::{Found, Site};
use super::token::Kind;

/// `kind` is what the automaton made of a name or a keyword.
#[inline]
pub(super) fn word(site: &Site<'_>, kind: Kind) -> Found {
    if site.after().starts_with('#') && site.has(Extension::MagicHash) {
        // Even a keyword becomes a name: `case#`.
        let kind = if kind == Kind::ConId {
            kind
        } else {
            Kind::VarId
        };
        let hashes = site
            .after()
            .bytes()
            .take_while(|&byte| byte == b'#')
            .count();
        return site.extended(kind, hashes);
    }
    let is_keyword = match kind {
        Kind::Case if site.previous == Kind::Backslash => return site.is(Kind::LambdaCase),
        Kind::LambdaCases => site.previous == Kind::Backslash && site.has(Extension::LambdaCase),
        Kind::Foreign => site.has(Extension::ForeignFunctionInterface),
        Kind::Mdo => site.has(Extension::RecursiveDo),
        Kind::Rec => site.has(Extension::RecursiveDo) || site.has(Extension::Arrows),
        Kind::Pattern => site.has(Extension::PatternSynonyms),
        Kind::Proc => site.has(Extension::Arrows),
        Kind::Static => site.has(Extension::StaticPointers),
        Kind::Family => matches!(site.previous, Kind::Type | Kind::Data),
        Kind::Role => site.previous == Kind::Type,
        Kind::Stock | Kind::Anyclass => site.previous == Kind::Deriving,
        _ => true,
    };
    site.is(if is_keyword { kind } else { Kind::VarId })
}
