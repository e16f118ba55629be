//! Where errors point, and what survives them.

use crate::{outline, parsed, span_of};

/// The source has exactly one fault, with this code, at the text between `⟦` and `⟧`.
#[track_caller]
fn check(marked: &str, code: u32) {
    let text = marked.replace(['⟦', '⟧'], "");
    let diagnostics = parsed(&text).diagnostics;
    let [error] = &*diagnostics else {
        panic!("expected one error: {diagnostics:#?}")
    };
    let (start, end) = (span_of(error).start as usize, span_of(error).end as usize);
    assert_eq!(
        format!("{}⟦{}⟧{}", &text[..start], &text[start..end], &text[end..]),
        marked,
        "{}",
        error.message
    );
    assert_eq!(
        error.code.map(|code| code.0),
        Some(code),
        "{}",
        error.message
    );
}

#[test]
fn lexical_errors() {
    check("x = ⟦\"abc⟧\ny = 1", 21231);
    check("x = \"a⟦\\⟧q\"", 21231);
    check("x = 1 ⟦{-⟧ {- -}", 21231);
    check("x = ⟦''⟧", 11861);
    check("x = ⟦“⟧a”", 31623);
    check("f x⟦@⟧ y = 1", 33856);
}

#[test]
fn an_undecodable_byte_matters_only_in_code() {
    assert_eq!(
        parsed(&dicta_source::decode(b"x = 1 -- caf\xe9")).diagnostics,
        []
    );
    for bytes in [&b"caf\xe9 = 1"[..], b"x = \"caf\xe9\""] {
        assert_eq!(
            parsed(&dicta_source::decode(bytes)).diagnostics[0].message,
            "the byte 0xE9 is not valid Unicode text"
        );
    }
}

#[test]
fn an_unfinished_item_is_reported_at_the_next_token() {
    check("x = (1,\n⟦y⟧ = 2", 58481);
    check("x = (1,\n⟦2⟧)", 58481);
    check("x = let { a = 1 ⟦in⟧ a", 58481);
    check("x = 1 +\n⟦⟧", 58481);
    check("let a = 1\n⟦x⟧ = a", 58481);
    check("type T\n⟦x⟧ = 1", 58481);
}

#[test]
fn a_block_that_an_error_cuts_short_is_not_blamed() {
    check("x = do a <- b ⟦]⟧", 58481);
    check("x = do ⟦a <- b⟧", 55814);
}

#[test]
fn expressions_and_patterns_do_not_mix() {
    check("f (⟦g x⟧) = 1", 7626);
    check("f (⟦\\x -> x⟧) = 1", 482);
    check("f (⟦a @ b⟧) = 1", 8382);
    check("f ⟦(, a)⟧ = 1", 9646);
    check("x = ⟦a@b⟧", 84077);
    check("x = a ⟦!b⟧", 95644);
    check("x = [⟦+ 1⟧]", 95880);
    check("⟦f x⟧ :: Int", 94426);
    check("⟦M.f⟧ x = 1", 28329);
}

#[test]
fn malformed_type_declarations() {
    check("data T ⟦Int⟧ = A", 77878);
    check("data ⟦a⟧ = A", 47568);
    check("data T = Int ⟦+⟧ Int", 25742);
    check("data T = ⟦!A⟧", 46574);
    check("⟦newtype N = A | B⟧", 5380);
    check("f :: ⟦!Int⟧", 18932);
    check("data T :: ⟦*->*⟧", 24180);
    check("data T where A :: Int -> ⟦forall a. T⟧", 71492);
    check("instance C T where ⟦infix 4 +⟧", 87866);
}

#[test]
fn newer_syntax_out_of_place() {
    let with = |extension: &str, marked: &str, code| {
        check(&format!("{{-# LANGUAGE {extension} #-}}\n{marked}"), code);
    };
    with("ImplicitParams", "⟦?x⟧ = 1", 58481);
    with("ImplicitParams", "x = let ?a = 1; ⟦b = 2⟧ in b", 58481);
    with("MagicHash", "f ⟦\"a\"#⟧ = 1", 69925);
    with("OverloadedRecordDot", "x = a { ⟦b.c = 1⟧ }", 82135);
    with("PatternSynonyms", "import M (⟦T(.., P)⟧)", 81284);
    with("PatternSynonyms", "pattern P <- 1 where ⟦Q = 1⟧", 24737);
    with("PatternSynonyms", "x = 1 where ⟦pattern P = 1⟧", 82077);
    with("RecursiveDo", "x = [a | ⟦rec { b }⟧]", 42026);
    with("TemplateHaskellQuotes", "x = f ⟦$⟧a", 26759);
    with("TypeData", "type data T = ⟦A !B⟧", 67297);
    check("f (⟦C a @b⟧) = 1", 7626);
    check("foreign import ccall ⟦\"a b c\"⟧ f :: T", 26204);
}

#[test]
fn each_broken_declaration_is_reported_and_leaves_its_names() {
    let text = "f A = a\nf B = )\nf C = c\nx <+> y = if\n(p, q) = ]\ng :: ->\n\
                data T a = A { m, n :: a, o :: ] } | a :+ a\n\
                class C a where\n  r, (%) :: a\n  type F a\n  \
                s :: )\nlast = a";
    let parsed = parsed(text);
    assert!(parsed.is_usable);
    assert_eq!(parsed.diagnostics.len(), 6);
    assert_eq!(
        outline(text, &parsed.module),
        [
            "(function f (clause A (body a)) (clause C (body c)))",
            "(broken f)",
            "(broken <+>)",
            "(broken p q)",
            "(broken)",
            "(broken T A :+ m n o)",
            "(broken C F r % s)",
            "(function last (clause (body a)))",
        ]
    );
}

#[test]
fn recovery_works_between_explicit_semicolons() {
    let parsed = parsed("module M where { a = ); b = let { c = ; d = 1 } in c; e = 1 }");
    assert_eq!(
        (
            parsed.diagnostics.len(),
            parsed.module.decls.len(),
            parsed.is_usable
        ),
        (2, 3, true)
    );
}

#[test]
fn a_module_with_unknown_imports_is_unusable() {
    for text in [
        "module M (,,) where",
        "import A (\nx = 1",
        "x = 1\nimport A",
        "  x = 1\ny = 2",
    ] {
        let parsed = parsed(text);
        assert!(!parsed.is_usable && parsed.diagnostics.len() == 1, "{text}");
    }
}
