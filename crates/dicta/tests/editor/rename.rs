//! References and renaming. In each text, `@@` stands for the name that is to change.

use serde_json::{Value, json};

use crate::client::{Client, edited, position, range};

fn rename(client: &mut Client, name: &str, at: Value, new: &str) -> Value {
    let mut params = client.at(name, at);
    params["newName"] = json!(new);
    let id = client.ask("textDocument/rename", params);
    client.response(&id)
}

/// Renames from each mention in the first file, which alone is open.
fn check(old: &str, new: &str, files: &[(&str, &str)]) {
    let texts: Vec<String> = files.iter().map(|(_, it)| it.replace("@@", old)).collect();
    let names = files.iter().map(|&(name, _)| name);
    let mut client = Client::start(&Vec::from_iter(names.zip(texts.iter().map(String::as_str))));
    let (open, template) = files[0];
    client.open(open, &texts[0]);
    assert_eq!(client.diagnostics(open), [] as [Value; 0]);
    for (start, _) in template.match_indices("@@") {
        let before = template[..start].replace("@@", old) + "¦";
        let response = rename(&mut client, open, position(&before, "¦"), new);
        for ((name, template), text) in files.iter().zip(&texts) {
            let edits = &response["result"]["changes"][client.uri(name)];
            assert_eq!(
                edited(text, edits),
                template.replace("@@", new),
                "{before} {response}"
            );
        }
    }
}

/// The text after renaming the first `word`, or the reason why not.
fn attempt(text: &str, word: &str, new: &str) -> String {
    let mut client = Client::editing(text);
    let response = rename(&mut client, "Main.hs", position(text, word), new);
    match response["error"]["message"].as_str() {
        Some(reason) => reason.to_owned(),
        None => edited(text, &response["result"]["changes"][client.uri("Main.hs")]),
    }
}

#[test]
fn a_function_is_renamed_in_modules_that_are_neither_open_nor_imported() {
    let main = "import Lib (@@)\nimport qualified Lib as L\n\
                main = print (1 `@@` L.@@ 2 3) -- join\nother join = join \"join\"\n";
    let library = "module Lib (@@) where\ninfixl 5 `@@`\n{-# INLINE @@ #-}\n\
                   @@ :: Int -> Int -> Int\n@@ 0 y = y\nx `@@` 0 = x\n@@ x y = @@ (x - 1) y\n";
    let user = "module Deep.User where\nimport Lib hiding (@@)\nimport qualified Lib\nf = Lib.@@\n";
    let stranger = "module Stranger where\njoin = 1\n";
    check(
        "join",
        "combine",
        &[
            ("Main.hs", main),
            ("Lib.hs", library),
            ("Deep/User.hs", user),
            ("Stranger.hs", stranger),
        ],
    );
}

#[test]
fn each_sort_of_entity_is_renamed_wherever_it_can_stand() {
    let header = "{-# LANGUAGE PatternSynonyms, TypeFamilies, RoleAnnotations, DefaultSignatures, \
                  OverloadedRecordDot, RecursiveDo #-}\nmodule M ";
    for (old, new, rest) in [
        (
            "T",
            "U",
            "(@@ (T)) where\ntype role @@ nominal\ndata @@ a = T a\n\
             instance Eq (@@ a) where _ == _ = True\nx = T 'a' :: @@ Char",
        ),
        (
            "T",
            "U",
            "(T (@@)) where\ndata T = @@ Int\nf (@@ x) = @@ x\n{-# COMPLETE @@ #-}",
        ),
        (
            "m",
            "n",
            "(C (@@)) where\n\
             class C a where\n  @@ :: a -> a\n  default @@ :: a -> a\n  @@ = id\n  \
             {-# MINIMAL @@ #-}\n\
             instance C Bool where\n  @@ :: Bool -> Bool\n  @@ True = @@ False\n  @@ _ = True",
        ),
        (
            "C",
            "D",
            "where\nclass @@ a\nclass @@ a => E a\ninstance @@ Int\nf :: @@ a => a -> a\nf = id",
        ),
        (
            "F",
            "G",
            "where\nclass C a where type @@ a\ninstance C Int where type @@ Int = Bool\n\
             x = True :: @@ Int",
        ),
        (
            "F",
            "G",
            "where\ntype family @@ a where\n  @@ Int = Bool\n  @@ [a] = @@ a",
        ),
        (
            "x",
            "y",
            "where\ndata R = A { @@ :: Int } | B { @@ :: Int }\n\
             f A { @@ = 1 } r = r { @@ = @@ r }\ng :: R -> Int\ng r = r.@@",
        ),
        (
            "<+>",
            "<|>",
            "((@@)) where\ninfixr 5 @@\n(@@) :: a -> a -> a\n_ @@ y = (@@ y) y\n(@@) x _ = x @@ x",
        ),
        (
            "P",
            "Q",
            "(pattern @@) where\npattern @@ :: Int -> [Int]\n\
             pattern @@ x <- [x] where\n  @@ 0 = []\n  @@ x = [x]\nf (@@ x) = @@ x",
        ),
        ("x", "y", "where\npattern P @@ = [@@]"),
        (
            "go",
            "loop",
            "where\n\
             f = @@ 1 where\n  @@ :: Int -> Int\n  @@ 0 = let go = 1 in go\n  @@ n = @@ (n - 1)\n\
             g go = go",
        ),
        (
            "xs",
            "ys",
            "where\nf :: Maybe [Int]\nf = mdo { @@ <- Just (1 : @@); pure @@ }",
        ),
    ] {
        let text = format!("{{-# OPTIONS_GHC -w #-}}\n{header}{rest}\n");
        check(old, new, &[("M.hs", &text)]);
    }
}

#[test]
fn puns_and_wildcards_are_written_out() {
    let start = "{-# LANGUAGE RecordWildCards #-}\ndata P = P { x :: Int }\n";
    let text =
        format!("{start}f P {{x}} = P {{x}}\ng P {{..}} = x + 1\nh P {{..}} = 0\nk x = P {{..}}\n");
    let field = "data P = P { y :: Int }\nf P {y = x} = P {y = x}\ng P {y = x, ..} = x + 1\n\
                 h P {..} = 0\nk x = P {y = x, ..}\n";
    assert_eq!(
        attempt(&text, "x ::", "y").split_once('\n').unwrap().1,
        field
    );
    assert_eq!(attempt(&text, "x}", "y"), text.replace("{x}", "{x = y}"));
    assert_eq!(
        attempt(&text, "x + 1", "y"),
        text.replace("{..} = x", "{x = y, ..} = y")
    );
    assert_eq!(
        attempt(&text, "x = P", "y"),
        text.replace("x = P {..}", "y = P {x = y, ..}")
    );
}

#[test]
fn a_rename_that_would_change_a_meaning_is_refused() {
    for (text, word, new, reason) in [
        ("f x = \\y -> x", "y", "x", "clash"),
        ("f x y = 1", "y", "x", "clash"),
        ("f x = map x", "x", "map", "clash"),
        ("one = 1\nf x = one", "one", "x", "clash"),
        ("one = 1\ntwo = 2", "one", "two", "clash"),
        ("one = 1\ntwo = one", "one", "map", "clash"),
        ("one = 1\ntwo = (one", "one", "uno", "an error hides"),
        ("one = not", "not", "no", "library"),
        ("one = 1", "one", "One", "same sort"),
        ("one = 1", "one", "where", "same sort"),
        ("one = 1", "one", "a b", "same sort"),
        ("one = 1", "1", "two", "only a variable"),
    ] {
        let outcome = attempt(text, word, new);
        assert!(outcome.contains(reason), "{text}: {outcome}");
    }
    assert_eq!(attempt("f x = x\ng y = y", "x", "y"), "f y = y\ng y = y");
}

#[test]
fn references_keep_apart_the_namesakes_of_two_programs() {
    let text = "run = pure ()\nmain = run >> print 1\n";
    let other = "import Data.List\nrun = 1\nmain = print run\n";
    let mut client = Client::start(&[("Other.hs", other)]);
    client.open("Main.hs", text);
    let mut starts = |word, with_declaration| {
        let mut params = client.at("Main.hs", position(text, word));
        params["context"] = json!({ "includeDeclaration": with_declaration });
        let found = client.request("textDocument/references", params);
        Vec::from_iter(
            found
                .as_array()
                .unwrap()
                .iter()
                .map(|it| it["range"]["start"].clone()),
        )
    };
    assert_eq!(
        starts("run", true),
        [position(text, "run"), position(text, "run >>")]
    );
    assert_eq!(starts("run", false), [position(text, "run >>")]);
    assert_eq!(
        starts("print", true),
        [position(text, "print"), position(other, "print")]
    );
    let highlights = client.about("documentHighlight", "Main.hs", text, "print");
    assert_eq!(highlights, json!([{ "range": range(text, "print") }]));
    assert_eq!(
        client.about("prepareRename", "Main.hs", text, "run"),
        range(text, "run")
    );
}
