//! Suggested fixes, as code actions.

use serde_json::{Value, json};

use crate::client::{Client, each, edited, range};

fn actions(client: &mut Client, range: Value, only: Value) -> Value {
    let document = json!({ "uri": client.uri("Main.hs") });
    let context = json!({ "diagnostics": [], "only": only });
    client.request(
        "textDocument/codeAction",
        json!({ "textDocument": document, "range": range, "context": context }),
    )
}

#[test]
fn applying_an_action_cures_its_diagnostic() {
    let text = "data Smile = Smile {- 😀 -} Int\r\n  | Frown\r\nmain = print Frown\r\n";
    let mut client = Client::editing(text);
    let error = client.diagnostics("Main.hs").remove(0);
    assert_eq!(
        actions(&mut client, range(text, "data"), json!(["quickfix"])),
        json!([])
    );
    assert_eq!(
        actions(&mut client, range(text, "main"), json!(["refactor"])),
        json!([])
    );
    let action = &actions(&mut client, range(text, "main"), json!(["quickfix"]))[0];
    assert_eq!(action["diagnostics"], json!([error]));
    let edit = &action["edit"]["changes"][client.uri("Main.hs")][0];
    assert_eq!(edit["newText"], "\r\n  deriving (Show)");
    client.change(
        "Main.hs",
        edit["range"].clone(),
        edit["newText"].as_str().unwrap(),
    );
    assert!(client.diagnostics("Main.hs").is_empty());
}

#[test]
fn an_action_may_edit_a_file_that_is_not_open() {
    let types = "module Types where\ndata Å = Å deriving (Eq)\n";
    let main = "import Types\nmain = print Å\n";
    let mut client = Client::start(&[("Types.hs", types)]);
    client.open("Main.hs", main);
    let action = &actions(&mut client, range(main, "print"), Value::Null)[0];
    let end = &range(types, "Eq")["end"];
    let edit = json!({ "range": { "start": end, "end": end }, "newText": ", Show" });
    assert_eq!(
        action["edit"]["changes"],
        json!({ client.uri("Types.hs"): [edit] })
    );
}

/// The text after the action whose title starts so, among those for the line of `word`.
fn after_action(text: &str, word: &str, title: &str) -> String {
    let mut client = Client::editing(text);
    let offered = actions(&mut client, range(text, word), json!(["quickfix"]));
    let titles = each(&offered, "title");
    let chosen = titles.iter().position(|it| it.starts_with(title));
    let action = &offered[chosen.unwrap_or_else(|| panic!("{titles:?}"))];
    edited(text, &action["edit"]["changes"][client.uri("Main.hs")])
}

#[test]
fn an_instance_gets_the_methods_that_it_lacks() {
    let start = "module M where\ndata T = T\nclass C a where\n  f, g :: a\n  (<+>) :: a\n  g = f\n";
    for (title, instance, expected) in [
        (
            "add the",
            "instance C T",
            "instance C T where\n  f = _\n  (<+>) = _",
        ),
        (
            "add all",
            "instance C T where",
            "instance C T where\n  f = _\n  g = _\n  (<+>) = _",
        ),
        (
            "add the",
            "instance C T where f = T -- !",
            "instance C T where f = T -- !\n                   (<+>) = _",
        ),
        (
            "add the",
            "instance C T where { f = T }",
            "instance C T where { (<+>) = _; f = T }",
        ),
        (
            "add the",
            "instance Eq T",
            "instance Eq T where\n  (==) = _",
        ),
    ] {
        let text = format!("{start}{instance}\nx = 1\n");
        assert_eq!(
            after_action(&text, "instance", title),
            format!("{start}{expected}\nx = 1\n")
        );
    }
}

#[test]
fn a_lens_adds_a_signature_in_the_names_that_are_in_scope() {
    let text = "module M where\nimport qualified Data.Map as M\nimport Data.IORef (newIORef)\n\
                signed :: Int\nsigned = 1\nx +++ y = M.union x y\ncell = newIORef 'a'\n\
                bad = not 1\n";
    let mut client = Client::editing(text);
    let lenses = client.request("textDocument/codeLens", client.at("Main.hs", Value::Null));
    let commands: Value = lenses
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["command"].clone())
        .collect();
    assert_eq!(
        each(&commands, "title"),
        [
            "(+++) :: Ord a => M.Map a b -> M.Map a b -> M.Map a b",
            "cell :: IO (IORef Char)"
        ]
    );
    client.request("workspace/executeCommand", commands[1].clone());
    let request = client.receive(|message| message["method"] == "workspace/applyEdit");
    let signed = edited(
        text,
        &request["params"]["edit"]["changes"][client.uri("Main.hs")],
    );
    let expected = text
        .replace("cell =", "cell :: IO (IORef Char)\ncell =")
        .replace("(newIORef)\n", "(newIORef)\nimport Data.IORef (IORef)\n");
    assert_eq!(signed, expected);
    assert_eq!(after_action(text, "cell", "add `cell ::"), expected);
}

#[test]
fn a_hole_is_filled_with_a_binding_that_fits() {
    let text = "module M where\ndata T\npick :: T -> Int -> T\npick thing count = _\n";
    let mut client = Client::editing(text);
    let offered = actions(&mut client, range(text, "_"), json!(["quickfix"]));
    let filled = edited(text, &offered[0]["edit"]["changes"][client.uri("Main.hs")]);
    assert_eq!(filled, text.replace('_', "thing"));
}
