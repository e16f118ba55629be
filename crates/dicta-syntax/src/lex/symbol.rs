//! Brackets and operators that an extension, or the space around them, makes into something else.

use dicta_source::Extension::{self, *};

use super::literal;
use super::site::{Found, Site, Spacing, name_length, starts_variable};
use super::token::Kind;

/// `kind` is what the automaton made of a bracket or a run of symbols.
#[inline]
pub(super) fn symbol(site: &Site<'_>, kind: Kind) -> Found {
    let special = match kind {
        Kind::OpenParen => open_paren(site),
        Kind::OpenBracket => open_bracket(site),
        Kind::Bar => close_quote(site, Kind::CloseQuote),
        Kind::Minus => minus(site),
        Kind::Dot => dot(site),
        Kind::Operator => unicode(site),
        _ => return contextual(site, kind).unwrap_or(site.is(Kind::Operator)),
    };
    special.unwrap_or(site.is(kind))
}

/// Gives `None` where the symbol is an ordinary operator.
fn contextual(site: &Site<'_>, kind: Kind) -> Option<Found> {
    let if_prefix = || (site.spacing() == Spacing::Prefix).then_some(site.is(kind));
    match kind {
        // `f !x` has a bang pattern, while `f ! x` and `f!x` apply an operator.
        Kind::Bang | Kind::Tilde => if_prefix(),
        Kind::At => match site.spacing() {
            Spacing::Prefix => Some(site.is(Kind::TypeAt)),
            Spacing::Tight => Some(site.is(Kind::At)),
            Spacing::Suffix => Some(site.is(Kind::Invalid)),
            Spacing::Loose => None,
        },
        Kind::Star if site.has(StarIsType) => Some(site.is(kind)),
        Kind::Splice | Kind::TypedSplice if site.has(TemplateHaskellQuotes) => if_prefix(),
        Kind::Multiplicity if site.has(LinearTypes) => if_prefix(),
        Kind::CloseTypedQuote => close_quote(site, kind),
        Kind::Label => hash(site),
        Kind::ImplicitParam if site.has(ImplicitParams) && starts_variable(site.after()) => {
            Some(site.extended(kind, name_length(site.after())))
        }
        _ => None,
    }
}

fn open_paren(site: &Site<'_>) -> Option<Found> {
    (site.after().starts_with('#') && has_unboxed_brackets(site))
        .then(|| site.extended(Kind::OpenUnboxed, 1))
}

fn has_unboxed_brackets(site: &Site<'_>) -> bool {
    site.has(UnboxedTuples) || site.has(UnboxedSums)
}

fn hash(site: &Site<'_>) -> Option<Found> {
    let after = site.after();
    if after.starts_with(')') && has_unboxed_brackets(site) {
        return Some(site.extended(Kind::CloseUnboxed, 1));
    }
    if !site.has(OverloadedLabels) {
        return None;
    }
    if after.starts_with('"') {
        return Some(literal::quoted(site, site.end + 1, Kind::Label));
    }
    let length = name_length(after);
    (length > 0).then(|| site.extended(Kind::Label, length))
}

fn open_bracket(site: &Site<'_>) -> Option<Found> {
    const QUOTES: [(&str, Kind); 7] = [
        ("||", Kind::OpenTypedQuote),
        ("e||", Kind::OpenTypedQuote),
        ("|", Kind::OpenExprQuote),
        ("e|", Kind::OpenExprQuote),
        ("p|", Kind::OpenPatternQuote),
        ("t|", Kind::OpenTypeQuote),
        ("d|", Kind::OpenDeclsQuote),
    ];
    let after = site.after();
    if site.has(TemplateHaskellQuotes)
        && let Some((opening, kind)) = QUOTES.iter().find(|(it, _)| after.starts_with(it))
    {
        return Some(site.extended(*kind, opening.len()));
    }
    if !site.has(QuasiQuotes) {
        return None;
    }
    // `[sql|…|]` or `[M.sql|…|]`, even where `[x|x<-xs]` was meant.
    let mut rest = after;
    while rest.starts_with(|c: char| c.is_ascii_uppercase()) {
        rest = rest[name_length(rest)..].strip_prefix('.')?;
    }
    let tail = rest[name_length(rest)..].strip_prefix('|')?;
    starts_variable(rest).then(|| site.extended(Kind::QuasiQuote, after.len() - tail.len()))
}

fn close_quote(site: &Site<'_>, kind: Kind) -> Option<Found> {
    (site.after().starts_with(']') && site.has(TemplateHaskellQuotes))
        .then(|| site.extended(kind, 1))
}

fn minus(site: &Site<'_>) -> Option<Found> {
    const SIGNED_LITERALS: [Extension; 4] = [
        ExtendedLiterals,
        LexicalNegation,
        MagicHash,
        NegativeLiterals,
    ];
    if !SIGNED_LITERALS.into_iter().any(|it| site.has(it)) {
        return None;
    }
    // `x-1` subtracts under every extension.
    if !site.follows_operand()
        && let Some(found) = literal::negative_number(site)
    {
        return Some(found);
    }
    if !site.has(LexicalNegation) {
        return None;
    }
    // Any other minus is then an operator like the rest, so that `(- x)` is a section.
    let is_prefix = site.spacing() == Spacing::Prefix;
    Some(site.is(if is_prefix {
        Kind::PrefixMinus
    } else {
        Kind::Operator
    }))
}

fn dot(site: &Site<'_>) -> Option<Found> {
    if !site.has(OverloadedRecordDot) {
        return None;
    }
    match site.spacing() {
        Spacing::Tight => Some(site.is(Kind::FieldDot)),
        Spacing::Prefix => Some(site.is(Kind::PrefixDot)),
        Spacing::Suffix | Spacing::Loose => None,
    }
}

/// The keywords and brackets that `UnicodeSyntax` lets one spell with a single character.
pub(super) fn unicode(site: &Site<'_>) -> Option<Found> {
    if !site.has(UnicodeSyntax) {
        return None;
    }
    Some(site.is(match site.matched() {
        "∷" => Kind::DoubleColon,
        "⇒" => Kind::DoubleArrow,
        "→" => Kind::RightArrow,
        "←" => Kind::LeftArrow,
        "∀" => Kind::Forall,
        "★" if site.has(StarIsType) => Kind::Star,
        "⊸" if site.has(LinearTypes) => Kind::Multiplicity,
        "⟦" if site.has(TemplateHaskellQuotes) => Kind::OpenExprQuote,
        "⟧" if site.has(TemplateHaskellQuotes) => Kind::CloseQuote,
        _ => return None,
    }))
}
