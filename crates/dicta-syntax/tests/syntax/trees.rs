//! The shape of the tree for valid programs.

use dicta_source::Options;
use dicta_syntax::{Origin, parse};

use crate::{outline, parsed};

const EXTENSIONS: &str = "BlockArguments, DataKinds, GADTs, MultiWayIf, NPlusKPatterns, \
                          TypeFamilies, ViewPatterns";

#[track_caller]
fn check_with(extensions: &str, source: &str, expected: &str) {
    let text = format!("{{-# LANGUAGE {extensions} #-}}\n{source}");
    let parsed = parsed(&text);
    assert_eq!(parsed.diagnostics, []);
    assert_eq!(outline(&text, &parsed.module).join(" "), expected);
}

#[track_caller]
fn check(source: &str, expected: &str) {
    check_with(EXTENSIONS, source, expected);
}

#[track_caller]
fn expr_with(extensions: &str, source: &str, expected: &str) {
    let expected = format!("(function x (clause (body {expected})))");
    check_with(extensions, &format!("x = {source}"), &expected);
}

#[track_caller]
fn expr(source: &str, expected: &str) {
    expr_with(EXTENSIONS, source, expected);
}

#[test]
fn operator_chains_stay_flat() {
    expr(
        "- a * f b `M.g` -c M.. d",
        "(chain (minus a) * (apply f b) M.g (minus c) M.. d)",
    );
    expr(
        "[(a + b -), (`f` a), (- a), (-)]",
        "(list (section (chain a + b) -) (section f a) (paren (chain (minus a))) -)",
    );
}

#[test]
fn open_forms_extend_to_the_right() {
    expr(
        "a $ \\y -> b + c :: T",
        "(chain a $ (lambda y (body (typed (chain b + c) T))))",
    );
    expr(
        "f @T do { a } let in c d",
        "(apply f (@ T) (do a) (let (in (apply c d))))",
    );
}

#[test]
fn left_hand_sides_are_classified() {
    for (source, expected) in [
        (
            "x : xs +++ ys = a",
            "(function +++ (infix-clause (chain x : xs) ys (body a)))",
        ),
        (
            "(f `after` g) x = a",
            "(function after (infix-clause f g x (body a)))",
        ),
        ("f !x = a", "(function f (clause (bang x) (body a)))"),
        ("f ! x = a", "(function ! (infix-clause f x (body a)))"),
        ("n + 1 = a", "(function + (infix-clause n 1 (body a)))"),
        (
            "(n + 1) = a",
            "(pattern-binding (paren (plus n 1)) (body a))",
        ),
        ("!x = a", "(pattern-binding (bang x) (body a))"),
        ("(y) = a", "(pattern-binding (paren y) (body a))"),
        ("C z = a", "(pattern-binding (apply C z) (body a))"),
    ] {
        check(source, expected);
    }
}

#[test]
fn only_clauses_with_arguments_are_gathered() {
    check(
        "f A = a\nf B = b",
        "(function f (clause A (body a)) (clause B (body b)))",
    );
    check(
        "x = a\nx = b",
        "(function x (clause (body a))) (function x (clause (body b)))",
    );
}

#[test]
fn patterns_come_out_of_expressions() {
    expr(
        "\\p@(C ~a (g b -> c)) -> a",
        "(lambda (as p (paren (apply C (lazy a) (paren (view (apply g b) c))))) (body a))",
    );
    expr(
        "\\(a : -1 : b) -> a",
        "(lambda (paren (chain a : -1 : b)) (body a))",
    );
}

#[test]
fn blocks_close_where_the_parser_says() {
    expr("[do a, do b]", "(list (do a) (do b))");
    expr("do\n  a\n  >>= b", "(chain (do a) >>= b)");
    expr(
        "[a | let b :: T, c]",
        "(comprehension a (let (signature b T)) c)",
    );
    expr("do\n{ b }\n where", "(do b)");
    expr("if a\nthen b\nelse c;", "(if a b c)");
}

#[test]
fn guards_of_a_multi_way_if_line_up() {
    expr(
        "if | a -> if | b -> c\n       | d -> e",
        "(if (guard a (body (if (guard b (body c))))) (guard d (body e)))",
    );
}

#[test]
fn types_keep_arrows_out_of_chains() {
    check(
        "f, g :: forall a (b :: k). (C a, D) => a + F b -> a `h` b",
        "(signature f g (forall a (kinded b k) (=> (context (apply C a) D) \
         (-> (chain a + (apply F b)) (chain a h b)))))",
    );
    check(
        "f :: P ['A, '[]] (~) 'c' ': b",
        "(signature f (chain (apply P (promoted-list 'A (promoted-list)) ~ 'c') ': b))",
    );
}

#[test]
fn constructors_are_taken_apart() {
    check(
        "data (a :+: b) c = !a :+ F b | forall d. C d => R { x, y :: {-# UNPACK #-} !d }",
        "(data (head :+: a b c) (infix-constructor :+ (strict a) (apply F b)) (constructor R \
         (forall d) (context (apply C d)) (field x (strict d)) (field y (strict d))))",
    );
    check(
        "data T where\n  A, B :: !a -> T\n  R :: { x :: a } -> T\n  deriving Eq",
        "(data (head T) (constructor A (strict a) (result T)) (constructor B (strict a) \
         (result T)) (constructor R (field x a) (result T)) (deriving Eq))",
    );
}

#[test]
fn members_are_sorted_by_where_they_stand() {
    check_with(
        "TypeFamilyDependencies",
        "class C a where { type F a = r | r -> a; data D a :: K; type F a = a; m :: a }",
        "(class (head C a) (type-family (head F a) (result r) (injective a)) \
         (data-family (head D a) (kind K)) (equation (head F a) a) (signature m a))",
    );
    check(
        "instance {-# overlaps #-} D a => C a where {-# INLINE [1] m #-}",
        "(instance OVERLAPS (context (apply D a)) (apply C a) (pragma m))",
    );
    check("type instance F @k a = a", "(equation (head F (@ k) a) a)");
}

#[test]
fn optimiser_pragmas_leave_no_trace() {
    expr(
        "{-# SCC c #-} a {-# LINE 3 \"f\" #-}\n{-# ANN module \"note\" #-}",
        "a",
    );
}

#[test]
fn imports_and_exports() {
    check_with(
        "ExplicitNamespaces, PackageImports, PatternSynonyms, Safe",
        "module M {-# DEPRECATED [\"a\", \"b\"] #-} (type (+)(.., P), module N,) where\n\
         import {-# SOURCE #-} safe \"p\" N qualified as O hiding (T, pattern P)",
        "(module M (deprecated \"a\\nb\") (exports (type + .. P) (module N))) \
         (import N (package p) source safe qualified (as O) (hiding (type T) (pattern P)))",
    );
}

#[test]
fn pattern_synonyms_of_every_form() {
    for (source, expected) in [
        ("pattern P, Q :: T", "(pattern-signature P Q T)"),
        (
            "pattern P {a} = [a]",
            "(pattern-synonym (record-head P a) (= (list a)))",
        ),
        ("pattern P <- 1", "(pattern-synonym (head P) (<- 1))"),
        (
            "pattern a :+ b <- C a b where\n  a : _ :+ b = a",
            "(pattern-synonym (head :+ a b) (<- (apply C a b)) \
             (where (infix-clause (chain a : _) b (body a))))",
        ),
        ("{-# COMPLETE [], P :: T #-}", "(complete [] P (type T))"),
    ] {
        check_with("PatternSynonyms", source, expected);
    }
}

#[test]
fn each_extension_has_its_node() {
    for (extension, source, expected) in [
        (
            "ImplicitParams",
            "let ?a = b in ?a",
            "(let (implicit-binding ?a b) (in ?a))",
        ),
        (
            "LambdaCase",
            "\\cases a B -> c",
            "(lambda-cases (clause a B (body c)))",
        ),
        (
            "LexicalNegation",
            "f -a (- b)",
            "(apply f (negate a) (section - b))",
        ),
        (
            "NegativeLiterals",
            "f -1 -0.0",
            "(apply f -1 (negate -0.0))",
        ),
        (
            "OverloadedRecordDot",
            "f a.b (.c.d)",
            "(apply f (get-field a b) (projection c d))",
        ),
        (
            "ParallelListComp",
            "[a | b | c]",
            "(comprehension a (parallel (branch b) (branch c)))",
        ),
        (
            "QualifiedDo, RecursiveDo",
            "M.mdo { rec { a }; b }",
            "(M.mdo (rec a) b)",
        ),
        (
            "TypeAbstractions",
            "\\ @a (C @b) -> c",
            "(lambda (@ a) (paren (apply C (@ b))) (body c))",
        ),
        ("UnboxedSums", "(# | a | #)", "(unboxed-sum 2/3 a)"),
        (
            "UnboxedTuples",
            "(#,#) (# a, #)",
            "(apply (#,#) (unboxed-tuple a (missing)))",
        ),
    ] {
        expr_with(extension, source, expected);
    }
}

#[test]
fn quotes_may_hold_splices() {
    for (source, expected) in [
        ("[| f $a |]", "(quote (apply f (splice a)))"),
        ("[|| $$(a) ||]", "(typed-quote (typed-splice (paren a)))"),
        ("[t| T $a |]", "(quote-type (apply T (splice a)))"),
        (
            "[d| f :: T; $a |]",
            "(quote-declarations (signature f T) (splice a))",
        ),
        (
            "f 'a ''[] '(:)",
            "(apply f (name a) (type-name []) (name :))",
        ),
    ] {
        expr_with("TemplateHaskellQuotes", source, expected);
    }
}

#[test]
fn foreign_entities_are_read() {
    for (string, entity) in [
        ("", "(function f)"),
        ("static math.h sin", "(function sin)"),
        ("errno.h &errno", "(address errno)"),
        ("math.h value M_PI", "(value M_PI)"),
    ] {
        check_with(
            "CApiFFI",
            &format!("foreign import capi unsafe \"{string}\" f :: T"),
            &format!("(foreign-import f capi unsafe {entity} T)"),
        );
    }
}

#[test]
fn the_library_may_declare_primitives_and_roles() {
    let text = "foreign import prim seq :: a\ntype role T nominal _";
    let parsed = parse(text, &Options::default(), Origin::Library);
    assert_eq!(parsed.diagnostics, []);
    assert_eq!(
        outline(text, &parsed.module),
        ["(primitive seq a)", "(roles T nominal _)"]
    );
}
