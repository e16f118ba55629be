//! Completion. In each text, `¦` is the cursor.

use serde_json::Value;

use crate::client::{Client, each, edited, position};

const SHAPES: &str = "\
module Geometry.Shapes where
data Point = Point { across :: Int, down :: Int }
data Disc = Disc { centre :: Point, radius :: Double }
-- | How much it covers.
area :: Disc -> Double
area disc = radius disc
";

fn client() -> Client {
    let mut client = Client::start(&[("Geometry/Shapes.hs", SHAPES)]);
    client.open("Main.hs", "");
    client
}

fn complete(client: &mut Client, marked: &str) -> Value {
    client.change("Main.hs", Value::Null, &marked.replace('¦', ""));
    let params = client.at("Main.hs", position(marked, "¦"));
    client.request("textDocument/completion", params)["items"].clone()
}

/// Each case has a text, the labels that come first, and some that must not come.
fn check(header: &str, cases: &[(&str, &[&str], &[&str])]) {
    let mut client = client();
    for (text, first, absent) in cases {
        let items = complete(&mut client, &format!("{header}{text}"));
        let labels = each(&items, "label");
        assert!(labels.starts_with(first), "{text}: {labels:?}");
        assert!(
            !absent.iter().any(|it| labels.contains(it)),
            "{text}: {labels:?}"
        );
    }
}

#[test]
fn names_in_scope_come_nearest_first() {
    check(
        "import Geometry.Shapes\nimport qualified Data.Map as Dict\nimport Data.List (sortOn)\n",
        &[
            (
                "argue = 1\nf arg = ar¦\ng arm = 1",
                &["arg", "argue", "area"],
                &["arm"],
            ),
            (
                "f x = do\n  y <- getLine\n  ¦\n  z <- getLine\n  pure z",
                &["x", "y"],
                &["z", "Int"],
            ),
            (
                "f x = (help¦, let helpless = 1 in 2) where helper = 1",
                &["helper"],
                &["helpless"],
            ),
            ("f count = (cou¦", &["count"], &[]),
            ("f = cMap¦", &["concatMap"], &[]),
            ("f = sor¦", &["sortOn"], &["sort"]),
            ("f = Dict.insertW¦", &["insertWith"], &[]),
            ("f = Dict.¦", &["!"], &["area"]),
            ("f = Di¦", &["Disc", "Dict"], &["div'"]),
            ("f :: May¦", &["Maybe"], &["maybe"]),
            ("f :: element -> (Int, el¦", &[], &["elem"]),
            (
                "f :: element -> [el¦]\nf = undefined",
                &["element"],
                &["elem"],
            ),
            ("f = Jus¦", &["Just"], &[]),
            ("inst¦", &["instance"], &[]),
            ("f = 1 -- ar¦", &[], &["area"]),
            ("f = 1 {- ar¦ -}", &[], &["area"]),
            ("f = \"ar¦\"", &[], &["area"]),
            ("f = \"ar¦", &[], &["area"]),
        ],
    );
}

#[test]
fn fields_are_those_of_the_record() {
    check(
        "{-# LANGUAGE OverloadedRecordDot #-}\nimport Geometry.Shapes\n",
        &[
            ("f = Point { ¦ }", &["across", "down"], &["radius", "area"]),
            ("f Point { across = 1, ¦", &["down"], &["across"]),
            ("f = Disc { radius = ar¦ }", &["area"], &[]),
            ("f disc = disc { r¦ }", &["radius"], &["reverse"]),
            (
                "f :: Disc -> Int\nf disc = disc.centre.d¦",
                &["down"],
                &["div"],
            ),
            (
                "f :: Disc -> Int\nf disc = disc.¦",
                &["centre", "radius"],
                &["across"],
            ),
            ("f = not . ar¦", &["area"], &[]),
        ],
    );
}

#[test]
fn imports_and_pragmas_have_their_own_words() {
    check(
        "",
        &[
            ("import Geo¦", &["Geometry.Shapes"], &[]),
            (
                "import qualified Data.Ma¦\nmain = pure ()",
                &["Data.Map"],
                &[],
            ),
            (
                "import Data.Maybe (from¦",
                &["fromJust", "fromMaybe"],
                &["fromEnum"],
            ),
            (
                "import Geometry.Shapes (area, Disc (¦))",
                &["Disc", "centre", "radius"],
                &["Point"],
            ),
            ("import Data.Map hi¦", &["hiding"], &[]),
            ("import Data.Maybe\nmain = fromJ¦", &["fromJust"], &[]),
            ("module Main (ma¦) where\nmain = pure ()", &["main"], &[]),
            ("{-# LANG¦", &["LANGUAGE"], &[]),
            ("{-# LANGUAGE GADTs,\n  LambdaC¦ #-}", &["LambdaCase"], &[]),
            ("{-# LANGUAGE NoImplicitPre¦", &["NoImplicitPrelude"], &[]),
            (
                "{-# OPTIONS_GHC -Wno-name-s¦",
                &["-Wno-name-shadowing"],
                &[],
            ),
        ],
    );
}

#[test]
fn an_item_has_its_type_and_its_comment_and_replaces_the_word() {
    let mut client = client();
    let marked = "import Geometry.Shapes\nf :: Int -> Int\nf aroma = ar¦ 1";
    let items = complete(&mut client, marked);
    assert_eq!(items[0]["detail"], "Int");
    assert_eq!(items[1]["detail"], "Disc -> Double");
    let edits = Value::from(vec![items[1]["textEdit"].clone()]);
    assert_eq!(
        edited(&marked.replace('¦', ""), &edits),
        marked.replace("ar¦", "area")
    );
    let resolved = client.request("completionItem/resolve", items[1].clone());
    assert_eq!(resolved["documentation"]["value"], "How much it covers.");
}
