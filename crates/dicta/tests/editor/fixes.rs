//! Suggested fixes, as code actions.

use serde_json::{Value, json};

use crate::client::{Client, range};

fn actions(client: &mut Client, range: Value, only: Value) -> Value {
    let (document, context) = (
        json!({ "uri": client.uri("Main.hs") }),
        json!({ "diagnostics": [], "only": only }),
    );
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
        actions(&mut client, range(text, "data"), Value::Null),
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
    let (types, main) = (
        "module Types where\ndata Å = Å deriving (Eq)\n",
        "import Types\nmain = print Å\n",
    );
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
