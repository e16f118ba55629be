//! What the server shows of a module: comments, its outline, instances, derivations and Core.

use std::fs;

use serde_json::{Value, json};

use crate::client::{Client, after, each, position, range};

const PRETTY: &str = "\
-- | Printing for people.
module Pretty where
class Pretty a where
  -- | Like 'show', but <b>kinder</b>.
  pretty :: a -> String
instance Pretty Bool where pretty = show
instance Pretty a => Pretty [a] where pretty = concatMap pretty
";

const MAIN: &str = "\
import Pretty
data Box = Box { content :: Int } deriving Eq
instance Pretty Box where
  pretty _ = \"box\"
twice :: Pretty a => a -> String
twice x = pretty x ++ pretty x
main = putStr (pretty [True] ++ twice False ++ pretty  [False])
";

fn client() -> Client {
    let mut client = Client::start(&[
        ("Pretty.hs", PRETTY),
        ("Lone.hs", "module Lone where\nprettier = 1"),
    ]);
    client.open("Main.hs", MAIN);
    client
}

#[test]
fn a_hover_has_the_haddock_comment() {
    let mut client = client();
    let mut hover =
        |word| client.about("hover", "Main.hs", MAIN, word)["contents"]["value"].clone();
    let method = hover("pretty x");
    let comment = "```\n\nLike `show`, but \\<b\\>kinder\\</b\\>\\.\n\n```text";
    assert!(method.as_str().unwrap().contains(comment), "{method}");
    assert_eq!(hover("Pretty"), "Printing for people\\.");
}

#[test]
fn the_outline_nests_and_symbols_span_the_workspace() {
    let mut client = client();
    let outline = client.about("documentSymbol", "Main.hs", MAIN, "");
    assert_eq!(
        each(&outline, "name"),
        ["Box", "instance Pretty Box", "twice", "main"]
    );
    assert_eq!(
        outline[0]["children"][0]["children"][0]["selectionRange"],
        range(MAIN, "content")
    );
    assert_eq!(outline[2]["detail"], "Pretty a => a -> String");
    assert_eq!(outline[2]["range"]["start"], position(MAIN, "twice ::"));
    let symbols = client.request("workspace/symbol", json!({ "query": "prettie" }));
    assert_eq!(each(&symbols, "containerName"), ["Lone"]);
    assert_eq!(symbols[0]["location"]["uri"], client.uri("Lone.hs"));
}

#[test]
fn each_use_of_an_instance_has_a_hint_that_leads_to_it() {
    let mut client = client();
    let mut params = client.at("Main.hs", Value::Null);
    params["range"] = json!({ "start": position(MAIN, ""), "end": { "line": 99, "character": 0 } });
    let hints = client.request("textDocument/inlayHint", params);
    let shown = |hint: &Value| json!([hint["position"], hint["label"][0]["value"]]);
    assert_eq!(
        Vec::from_iter(hints.as_array().unwrap().iter().map(shown)),
        [
            json!([after(MAIN, "(pretty"), "{Pretty [a]}"]),
            json!([after(MAIN, "++ twice"), "{Pretty Bool}"]),
            json!([after(MAIN, "False ++ pretty"), "{Pretty [a]}"]),
        ]
    );
    assert_eq!(
        hints[0]["tooltip"],
        "Pretty [Bool] by instance Pretty a => Pretty [a]"
    );
    assert_eq!(
        hints[1]["label"][0]["location"]["range"],
        range(PRETTY, "Pretty Bool")
    );
}

/// Runs the action of this title at `word`, and reads the file that the editor is asked to open.
fn shown_by(client: &mut Client, title: &str, word: &str) -> String {
    let mut params = client.at("Main.hs", Value::Null);
    params["range"] = range(MAIN, word);
    let actions = client.request("textDocument/codeAction", params);
    let chosen = each(&actions, "title").iter().position(|it| *it == title);
    let result = client.request(
        "workspace/executeCommand",
        actions[chosen.unwrap()]["command"].clone(),
    );
    let request = client.receive(|message| message["method"] == "window/showDocument");
    let uri = request["params"]["uri"].as_str().unwrap();
    let text = fs::read_to_string(uri.strip_prefix("file://").unwrap()).unwrap();
    assert_eq!(result, text);
    text
}

#[test]
fn explain_and_show_core_open_a_text_about_what_is_under_the_cursor() {
    let mut client = client();
    let derivation = shown_by(&mut client, "Explain", "pretty [True]");
    assert!(
        derivation.contains("by instance Pretty Bool"),
        "{derivation}"
    );
    let function = shown_by(&mut client, "Show Core", "twice ::");
    assert!(
        function.contains("twice $dPretty_a") && !function.contains("main"),
        "{function}"
    );
    let instance = shown_by(&mut client, "Show Core", "box");
    assert!(
        instance.contains("\"box\"") && !instance.contains("twice"),
        "{instance}"
    );

    client.change("Main.hs", range(MAIN, "putStr"), "not");
    let place = client.at("Main.hs", position(MAIN, "twice"));
    let command = json!({ "command": "dicta.showCore", "arguments": [place] });
    let id = client.ask("workspace/executeCommand", command);
    let refusal = client.response(&id)["error"]["message"].to_string();
    assert!(refusal.contains("has errors"), "{refusal}");
}
