use dicta_source::Options;

use super::Kind::{self, *};
use super::{Tokens, lex};

fn lexed(languages: &str, text: &str) -> Tokens {
    let mut options = Options::default();
    for language in languages.split(' ') {
        options.apply_language(language).unwrap();
    }
    lex(text, &options)
}

fn kinds_with(languages: &str, text: &str) -> Vec<Kind> {
    let tokens = lexed(languages, text);
    let kinds = tokens.list.iter().map(|token| token.kind);
    kinds.take_while(|&kind| kind != End).collect()
}

fn kinds(text: &str) -> Vec<Kind> {
    kinds_with("GHC2021", text)
}

/// The text with one space between its tokens.
fn spaced(languages: &str, text: &str) -> std::string::String {
    let tokens = lexed(languages, text);
    let words: Vec<_> = tokens.list.iter().map(|token| token.text(text)).collect();
    words.join(" ").trim_end().to_owned()
}

#[test]
fn a_hash_joins_a_name_or_a_literal_only_under_its_extension() {
    let text = "x## T# case# 1# -2# -3## -4.0## 'c'# y-1# 5#Int8";
    assert_eq!(
        spaced("MagicHash ExtendedLiterals", text),
        "x## T# case# 1# -2# - 3## -4.0## 'c'# y - 1# 5#Int8"
    );
    assert_eq!(spaced("GHC2021", "x#y 1#Int8"), "x # y 1 # Int8");
}

#[test]
fn a_minus_joins_a_number_only_as_a_prefix() {
    assert_eq!(
        spaced("NegativeLiterals", "f -1 x-1 (-2.5) - 3"),
        "f -1 x - 1 ( -2.5 ) - 3"
    );
    assert_eq!(
        kinds_with("LexicalNegation", "f -x - y"),
        [VarId, PrefixMinus, VarId, Operator, VarId]
    );
}

#[test]
fn extensions_steal_symbols() {
    assert_eq!(
        spaced("OverloadedLabels", "#a#B # c #\"d e\""),
        "#a #B # c #\"d e\""
    );
    assert_eq!(spaced("ImplicitParams", "?a ? b ??c"), "?a ? b ?? c");
    assert_eq!(spaced("UnboxedTuples", "(##) (#a#)"), "(# #) (# a #)");
    assert_eq!(
        spaced("TemplateHaskellQuotes", "[e|a|] [||b||]"),
        "[e| a |] [|| b ||]"
    );
    assert_eq!(
        kinds_with("OverloadedRecordDot", "M.a.b .c . d"),
        [VarId, FieldDot, VarId, PrefixDot, VarId, Dot, VarId]
    );
}

#[test]
fn dashes_start_a_comment_only_by_themselves() {
    assert_eq!(
        kinds("a --> b --| c --- d\n{- e {- f -} -} g"),
        [VarId, Operator, VarId, Operator, VarId, VarId]
    );
}

#[test]
fn dots_join_only_a_module_name_to_what_follows() {
    assert_eq!(
        kinds("A.B.c f.g A.. A . [1..2]"),
        [
            VarId,
            VarId,
            Dot,
            VarId,
            Operator,
            ConId,
            Dot,
            OpenBracket,
            Integer,
            DotDot,
            Integer,
            CloseBracket
        ]
    );
}

#[test]
fn spacing_tells_marks_from_operators() {
    assert_eq!(kinds("f !x ~y"), [VarId, Bang, VarId, Tilde, VarId]);
    assert_eq!(kinds("a!b ! c"), [VarId, Operator, VarId, Operator, VarId]);
    assert_eq!(
        kinds("x@p @t @ u@ "),
        [VarId, At, VarId, TypeAt, VarId, Operator, VarId, Invalid]
    );
}

#[test]
fn quotes_are_literals_or_ticks() {
    assert_eq!(
        kinds(r"'a' '\'' '\^\' 'λ' x' 'Just ':"),
        [
            Char,
            Char,
            Char,
            Char,
            VarId,
            Tick,
            ConId,
            OperatorTick,
            Operator
        ]
    );
}

#[test]
fn number_forms_follow_the_extensions() {
    assert_eq!(
        kinds("0b1 0x1.8p1 1e3 1.e"),
        [Integer, Float, Float, Integer, Dot, VarId]
    );
    assert_eq!(
        kinds_with("Haskell2010", "0b1 0x1.8"),
        [Integer, VarId, Integer, Dot, Integer]
    );
}

#[test]
fn unicode_follows_its_categories() {
    assert_eq!(
        kinds("Ünï λx₁\u{a0}∘ 名 → ₁"),
        [ConId, VarId, Operator, VarId, Operator, Invalid]
    );
    assert_eq!(
        kinds_with("UnicodeSyntax", "∀ → →→"),
        [Forall, RightArrow, Operator]
    );
}

#[test]
fn columns_count_characters_and_tab_stops() {
    let tokens = lex(
        "#!/bin/sh\né a\tb\n\t\tc \"\\\n \\\" d",
        &Options::default(),
    );
    let places: Vec<_> = tokens
        .list
        .iter()
        .map(|token| (token.column(), token.starts_line()))
        .collect();
    assert_eq!(
        places,
        [
            (1, true),
            (3, false),
            (9, false),
            (17, true),
            (19, false),
            (5, false),
            (0, true)
        ]
    );
    assert_eq!(tokens.faults.len(), 1);
}
