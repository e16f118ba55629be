//! Programs too long to write out: those within the limits work, and those beyond them get a
//! located error.

use std::fmt::Display;

use crate::project::{Project, Ran};

fn joined<T: Display>(count: usize, separator: &str, item: impl Fn(usize) -> T) -> String {
    (0..count)
        .map(|index| item(index).to_string())
        .collect::<Vec<_>>()
        .join(separator)
}

fn lines<T: Display>(count: usize, line: impl Fn(usize) -> T) -> String {
    joined(count, "\n", line) + "\n"
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

fn project(program: &str) -> Project {
    let project = Project::new("");
    project.write("Main.hs", program);
    project
}

/// The first command checks, lints and stores the program, and the others read it back.
#[track_caller]
fn prints(program: &str, expected: &str) {
    let project = project(program);
    assert_eq!(
        project.dicta(&["check", "--lint", "Main.hs"]),
        Ran::printing("")
    );
    assert!(project.dicta(&["core", "Main.hs"]).stdout.contains("main"));
    assert_eq!(
        project.dicta(&["run", "Main.hs"]),
        Ran::printing(&format!("{expected}\n"))
    );
}

#[track_caller]
fn is_refused(program: &str, line: usize, message: &str) {
    let ran = project(program).dicta(&["check", "Main.hs"]);
    let has_one_error = ran.stderr.matches("┌─ ").count() == 1 && ran.stderr.len() < 2000;
    let is_as_expected =
        ran.stderr.contains(message) && ran.stderr.contains(&format!("Main.hs:{line}:"));
    assert!(
        ran.status == Some(1) && has_one_error && is_as_expected,
        "{:?}: {:.2000}",
        ran.status,
        ran.stderr
    );
}

#[test]
fn a_list_of_a_hundred_thousand_items() {
    prints(
        &format!(
            "main = print (sum [{} :: Int])",
            joined(100_000, ",", |item| item)
        ),
        "4999950000",
    );
}

#[test]
fn a_block_of_ten_thousand_statements() {
    let statements = lines(10_000, |index| {
        format!("  x{} <- pure (not x{index})", index + 1)
    });
    prints(
        &format!("main :: IO ()\nmain = do\n  x0 <- pure True\n{statements}  print x10000"),
        "True",
    );
}

#[test]
fn an_enumeration_of_a_thousand_constructors() {
    let constructors = joined(1000, " | ", |index| format!("C{index}"));
    let program = format!(
        "import Data.Ix\ndata T = {constructors} deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)\n\
         main = print (read \"C500\" < C501, maximum [minBound .. maxBound :: T], range (C8, C9))"
    );
    prints(&program, "(True,C999,[C8,C9])");
}

#[test]
fn a_thousand_constructors_with_fields() {
    let constructors = joined(1000, " | ", |index| format!("C{index} a"));
    let program = format!(
        "data T a = {constructors} deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)\n\
         main = print (traverse Just (read \"C999 True\" :: T Bool), sum (succ <$> C7 1), C998 () < C999 ())"
    );
    prints(&program, "(Just (C999 True),2,True)");
}

#[test]
fn a_long_chain_of_operators() {
    prints(
        &format!("main = print ({})", joined(3000, " + ", |_| 1)),
        "3000",
    );
}

#[test]
fn a_large_where_group() {
    let bindings = lines(2000, |index| {
        format!(
            "  f{index} n = if n == 0 then {index} else f{} (n - 1)",
            (index + 1) % 2000
        )
    });
    prints(&format!("main = print (f0 2345) where\n{bindings}"), "345");
}

#[test]
fn a_wide_record() {
    let fields = joined(300, ", ", |index| format!("f{index} :: Int"));
    let program = format!(
        "data R = R {{ {fields} }} deriving (Eq, Ord, Show, Read)\nr = R {}\n\
         main = print (f299 r {{ f299 = 0 }}, read (show r) == r)",
        joined(300, " ", |index| index)
    );
    prints(&program, "(0,True)");
}

#[test]
fn a_match_whose_decision_tree_would_be_exponential() {
    let row = |row| {
        joined(
            80,
            " ",
            |column| if column % 40 == row { "True" } else { "_" },
        )
    };
    let clauses = lines(40, |index| format!("f {} = {index}", row(index)));
    let arguments = joined(80, " ", |column| if column < 39 { "False" } else { "True" });
    let program = format!("{clauses}main = print (f {arguments})");
    prints(&program, "39");
    assert_eq!(
        project(&program)
            .dicta(&["check", "-Wall", "Main.hs"])
            .status,
        Some(0)
    );
}

#[test]
fn a_tower_of_synonyms_that_comes_to_nothing() {
    let floors = lines(40, |index| {
        format!("type T{} a = T{index} (T{index} a)", index + 1)
    });
    prints(
        &format!("type T0 a = a\n{floors}f :: T40 a -> a\nf x = x\nmain = print (f 1)"),
        "1",
    );
}

#[test]
fn a_huge_type_that_nothing_looks_at() {
    prints(
        &format!(
            "dup x = (x, x)\nmain = print (const 1 ({}))",
            nested("dup (", "()", ")", 40)
        ),
        "1",
    );
}

#[test]
fn newtypes_that_double_can_be_coerced() {
    let floor = |name, index: usize| {
        format!(
            "newtype {name}{0} = {name}{0} ({name}{index}, {name}{index})",
            index + 1
        )
    };
    let towers = lines(40, |index| floor('A', index)) + &lines(40, |index| floor('B', index));
    let program = format!(
        "import Data.Coerce\ntype A0 = Int\ntype B0 = Int\n{towers}f :: A40 -> B40\nf = coerce\nmain = print 1"
    );
    prints(&program, "1");
}

#[test]
fn a_million_parentheses() {
    let parenthesised = |inside| nested("(", inside, ")", 1_000_000);
    let message = "nested more than 20000 deep";
    is_refused(
        &format!("main = pure ()\nx = {}", parenthesised("1")),
        2,
        message,
    );
    is_refused(
        &format!("main = pure ()\ntype T = {}", parenthesised("Int")),
        2,
        message,
    );
    is_refused(
        &format!("main = pure ()\nf {} = 1", parenthesised("x")),
        2,
        message,
    );
}

#[test]
fn a_syntax_error_deep_inside() {
    is_refused(
        &format!(
            "main = {}= {}",
            "\\x -> ".repeat(50_000),
            "x ".repeat(50_000)
        ),
        1,
        "unexpected `=`",
    );
    is_refused(
        &format!("main = {} =", nested("(do ", "1", ", 1)", 9_000)),
        1,
        "unexpected `=`",
    );
}

#[test]
fn a_synonym_that_doubles_forty_times_wherever_it_stands() {
    let huge = format!("({})", nested("P (", "Int", ")", 40));
    for declaration in [
        "f :: % -> Int; f _ = 1",
        "data D = D % deriving (Eq, Show)",
        "data D (a :: %)",
        "newtype N = N Int deriving Eq via %",
        "class Eq % => C a",
        "instance Num %",
        "type family F a where F % = Int",
        "x = undefined :: %",
        "x = id @%",
        "f (x :: %) = x",
        "default (%)",
    ] {
        let header = "{-# LANGUAGE DataKinds, DerivingVia, TypeFamilies #-}\ntype P a = (a, a)";
        is_refused(
            &format!(
                "{header}\n{}\nmain = pure ()",
                declaration.replace('%', &huge)
            ),
            3,
            "too large",
        );
    }
}

#[test]
fn a_type_that_doubles_forty_times_however_it_arises() {
    let doubled = nested("dup (", "x", ")", 40);
    let variables = joined(41, " ", |index| format!("a{index}"));
    let equalities = joined(40, ", ", |index| {
        format!("a{index} ~ (a{0}, a{0})", index + 1)
    });
    let kinded = joined(40, " ", |index| {
        format!("(Same a{index} '(a{0}, a{0}))", index + 1)
    });
    for declaration in [
        format!("f x = {doubled}"),
        format!("f :: () -> String; f x = show ({doubled})"),
        format!("f x = not ({doubled})"),
        format!("f :: ({equalities}) => a0 -> a40 -> (); f (_, _) _ = ()"),
        format!("data Same (a :: k) (b :: k); data T {variables} = T {kinded}"),
        "type family F a where {F a = F (a, a)}; x = () :: F Int".into(),
        "class C a where {m :: a}; instance C (a, a) => C a where {m = m}; x = m :: ()".into(),
    ] {
        let header =
            "{-# LANGUAGE DataKinds, TypeFamilies, UndecidableInstances #-}\ndup x = (x, x)";
        is_refused(
            &format!("{header}\n{declaration}\nmain = pure ()"),
            3,
            "too large",
        );
    }
}

#[test]
fn a_newtype_that_doubles_as_it_is_unwrapped() {
    let program = "import Data.Coerce\nnewtype N a = N (N (a, a))\nf = coerce :: N Int -> Int\nmain = pure ()";
    is_refused(program, 3, "cannot coerce `N Int` to `Int`");
}

#[test]
fn variables_that_double() {
    let bindings = lines(40, |index| format!("x{} = (x{index}, x{index})", index + 1));
    is_refused(
        &format!("x0 = id\n{bindings}main = pure ()"),
        13,
        "more than 4000 variables",
    );
}

#[test]
fn superclasses_that_double() {
    let classes = lines(40, |index| {
        format!(
            "class (C{index} [a], C{index} (Maybe a)) => C{} a",
            index + 1
        )
    });
    let program =
        format!("f :: C40 a => a -> String; f _ = show ()\nclass C0 a\n{classes}main = pure ()");
    is_refused(&program, 1, "more than 10000 constraints");
}

#[test]
fn goals_that_double_within_the_depth_limit() {
    let program = format!(
        "{{-# LANGUAGE AllowAmbiguousTypes #-}}\nmain = print (count @({}) @())\ndata S n\n\
         class C n a where count :: Int\ninstance C () a where count = 0\n\
         instance (C n [a], C n (Maybe a)) => C (S n) a where count = 1",
        nested("S (", "()", ")", 40)
    );
    is_refused(&program, 2, "too many steps");
}
