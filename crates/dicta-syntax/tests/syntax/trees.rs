//! The shape of the tree for valid programs.

use dicta_source::Options;
use dicta_syntax::ast::{DeclKind, Entity, ExportKind, ImportList, Members, Role};
use dicta_syntax::{Origin, parse};

use crate::outline::outline;
use crate::parsed;

#[track_caller]
fn check(source: &str, expected: &str) {
    let extensions =
        "BlockArguments, DataKinds, GADTs, MultiWayIf, NPlusKPatterns, TypeFamilies, ViewPatterns";
    let text = format!("{{-# LANGUAGE {extensions} #-}}\n{source}");
    let parsed = parsed(&text);
    assert_eq!(parsed.diagnostics, []);
    assert_eq!(outline(&text, &parsed.module), expected);
}

#[test]
fn operator_chains_stay_flat() {
    check(
        "x = - a * f b `M.g` -c M.. d",
        "x [] = <-a * (f b) M.g -c M.. d>",
    );
    check(
        "x = [(a + b -), (`f` a), (- a), (-)]",
        "x [] = [(left <a + b> -), (right f a), (paren <-a>), -]",
    );
}

#[test]
fn open_forms_extend_to_the_right() {
    check(
        "x = a $ \\y -> b + c :: T",
        "x [] = <a $ (\\y (<b + c> :: T))>",
    );
    check(
        "x = f @T do { a } let y = b in c d",
        "x [] = (((f @T) (do {} a)) (let {y [] = b} (c d)))",
    );
}

#[test]
fn left_hand_sides_are_classified() {
    check("x : xs +++ ys = a", "+++ infix [<x : xs> ys] = a");
    check("(f `after` g) x = a", "after infix [f g x] = a");
    check("f !x = a\nf ! x = a", "f [(bang x)] = a\n! infix [f x] = a");
    check(
        "n + 1 = a\n(n + 1) = a",
        "+ infix [n «1»] = a\npattern (paren (n plus 1)) = a",
    );
    check(
        "!x = a\n(y) = a\nC z = a",
        "pattern (bang x) = a\npattern (paren y) = a\npattern (C z) = a",
    );
}

#[test]
fn only_clauses_with_arguments_are_gathered() {
    check(
        "f A = a\nf B = b\nx = a\nx = b",
        "f [(A )] = a or [(B )] = b\nx [] = a\nx [] = b",
    );
}

#[test]
fn patterns_come_out_of_expressions() {
    check(
        "f p@(C ~a (g b -> c)) = a",
        "f [(as p (paren (C (lazy a) (paren (view (g b) c)))))] = a",
    );
    check(
        "f (a : -1 : b) = a",
        "f [(paren <a : (negative 1) : b>)] = a",
    );
}

#[test]
fn blocks_close_where_the_parser_says() {
    check("x = [do a, do b]", "x [] = [(do {} a), (do {} b)]");
    check("x | let a = b, c = d", "x [] | let {a [] = b}; c = d");
    check(
        "x = do\n  a\n  >>= b\n  where c = d",
        "x [] = <(do {} a) >>= b> where {c [] = d}",
    );
    check(
        "x = do\n  let a = b\n      c = d\n  e <- a\n  e",
        "x [] = (do {let {a [] = b; c [] = d}; e <- a} e)",
    );
    check("x = a where\ny = do\n{ b }", "x [] = a\ny [] = (do {} b)");
    check(
        "x = if a\nthen b\nelse c; y = d",
        "x [] = «if a\nthen b\nelse c»\ny [] = d",
    );
}

#[test]
fn guards_of_a_multi_way_if_line_up() {
    check(
        "x = if | a -> if | b -> c\n       | d -> e",
        "x [] = (if | a = (if | b = c) | d = e)",
    );
}

#[test]
fn types_keep_arrows_out_of_chains() {
    check(
        "f, g :: forall a (b :: k). (C a, D) => a + F b -> a `h` b",
        "f g :: (forall a b::k. ({(C a), D} => (<a + (F b)> -> <a `h` b>)))",
    );
    check(
        "f :: P ['A, '[]] (~) ': b",
        "f :: <((P '['A, '[]]) ~) ': b>",
    );
}

#[test]
fn constructors_are_taken_apart() {
    check(
        "data (a :+: b) c = A !a (F b) | !a :+ F b | forall d. C d => R { x, y :: {-# UNPACK #-} !d }",
        "data :+: [a b c] = A Prefix[!a, «(F b)»] | :+ Infix[!a, (F b)] | forall d. (C d) => R {x !d, y !d}",
    );
    check(
        "data T a where\n  A, B :: !a -> T a\n  R :: forall a. C a => { x :: a } -> T a\n  deriving Eq",
        "data T [a] = A Prefix[!a] -> (T a) | B Prefix[!a] -> (T a) | forall a. (C a) => R {x a} -> (T a)",
    );
}

#[test]
fn members_are_sorted_by_where_they_stand() {
    check(
        "class C a where { type F a; data D a :: K; type F a = a; m :: a; {-# INLINE [1] m #-} }",
        "class C [a] families {F [a]; D [a]} defaults {F [a] = a} {m :: a; pragma m}",
    );
    check(
        "instance {-# overlaps #-} D a => C (T a) where m A = a; m B = b",
        "instance Overlaps (C «(T a)») {m [(A )] = a or [(B )] = b}",
    );
    check("type instance F @k a = a", "F [@k a] = a");
}

#[test]
fn optimiser_pragmas_leave_no_trace() {
    check(
        "{-# RULES\n\"r\" forall x. f x = x\n  #-}\nx = {-# SCC c #-} a {-# LINE 3 \"f\" #-}",
        "x [] = a",
    );
}

#[test]
fn imports_and_exports() {
    let module = parsed(
        "module M (f, type (+)(..), module N,) where { import N qualified as O hiding (T) }",
    )
    .module;
    let exports: Vec<_> = module
        .exports
        .unwrap()
        .into_iter()
        .map(|export| export.kind)
        .collect();
    assert!(matches!(
        *exports,
        [
            ExportKind::Entity(Entity::Value(_)),
            ExportKind::Entity(Entity::Type(_, Members::All)),
            ExportKind::Module(_)
        ]
    ));
    let [import] = &*module.imports else {
        panic!("expected one import")
    };
    assert!(import.qualified && matches!(import.list, ImportList::Hiding(_)));
    assert_eq!(import.alias.unwrap().text.as_str(), "O");
}

#[test]
fn the_library_may_declare_primitives_and_roles() {
    let parsed = parse(
        "foreign import prim seq :: a\ntype role T nominal _",
        &Options::default(),
        Origin::Library,
    );
    assert!(matches!(
        parsed.module.decls[0].kind,
        DeclKind::Primitive(..)
    ));
    assert!(
        matches!(&parsed.module.decls[1].kind, DeclKind::Roles(_, roles) if *roles == [Some(Role::Nominal), None])
    );
}
