//! Hover, and going to definitions and instances.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::client::{Client, position, range};

const PRETTY: &str = "\
module Pretty where
class Pretty a where pretty :: a -> String
instance Pretty Bool where pretty = show
instance Pretty a => Pretty [a] where pretty = concatMap pretty
";

const MAIN: &str = "\
import Pretty
data Box a = Box { content :: a }
a = 'a'
twice :: Pretty a => a -> String
twice x = pretty x ++ go 2 -- not twice
  where
    go :: Int -> String
    go 0 = \"\"
    go n = let size = fromIntegral n * 0.5 :: Double in show 1.5 ++ show size
main = putStrLn (\"😀\" ++ pretty [True] ++ twice False) >> print (Box 'b' `seq` broken)
";

fn client() -> Client {
    let mut client = Client::start(&[("Pretty.hs", PRETTY)]);
    client.open("Main.hs", MAIN);
    client
}

fn ask(client: &mut Client, method: &str, word: &str) -> Value {
    client.request(
        &format!("textDocument/{method}"),
        client.at("Main.hs", position(MAIN, word)),
    )
}

#[test]
fn hover_shows_the_type_and_the_instance_chosen() {
    let hover = ask(&mut client(), "hover", "pretty [True]");
    let expected = "```haskell\npretty :: Pretty a => a -> String\n```\n\n\
                    ```text\n\
                    Pretty [Bool]\n  by instance Pretty a => Pretty [a]\n  at Pretty.hs:4\n```";
    assert_eq!(
        hover["contents"],
        json!({ "kind": "markdown", "value": expected })
    );
    assert_eq!(hover["range"]["start"], position(MAIN, "pretty [True]"));
}

#[test]
fn hover_knows_every_sort_of_name_in_a_file_with_errors() {
    let mut client = client();
    for (word, expected) in [
        ("size =", Some("size :: Double")),
        ("n * 0.5", Some("n :: Int")),
        ("x ++", Some("x :: a")),
        ("go ::", Some("go :: Int -> String")),
        ("go n", Some("go :: Int -> String")),
        ("twice ::", Some("twice :: Pretty a => a -> String")),
        ("* 0.5", Some("(*) :: Num a => a -> a -> a")),
        ("seq`", Some("seq :: a -> b -> b")),
        ("1.5", Some("Fractional Double")),
        ("Box a", Some("type Box :: Type -> Type")),
        ("Box {", Some("Box :: a -> Box a")),
        ("content", Some("content :: Box a -> a")),
        ("Pretty a", Some("type Pretty :: Type -> Constraint")),
        ("a -> String", None),
        ("twice\n", None),
        ("broken", None),
    ] {
        let hover = ask(&mut client, "hover", word);
        assert_eq!(
            hover["contents"]["value"]
                .as_str()
                .and_then(|text| text.lines().nth(1)),
            expected,
            "{word}"
        );
    }
}

#[test]
fn source_text_stays_text_in_a_hover() {
    let text = "{-# LANGUAGE DataKinds #-}\nimport Data.Proxy\n\
                tag = Proxy :: Proxy \"```` [x](y) <b>\"\nmain = print tag";
    let mut client = Client::editing(text);
    let hover = client.request(
        "textDocument/hover",
        client.at("Main.hs", position(text, "tag")),
    );
    assert_eq!(
        hover["contents"]["value"],
        "`````haskell\ntag :: Proxy \"```` [x](y) <b>\"\n`````"
    );
}

#[test]
fn a_method_call_leads_to_the_class_and_to_the_instance() {
    let mut client = client();
    let in_pretty = |word| json!({ "uri": client.uri("Pretty.hs"), "range": range(PRETTY, word) });
    let method = in_pretty("pretty");
    let list = in_pretty("Pretty a => Pretty [a]");
    let bool = in_pretty("Pretty Bool");
    assert_eq!(
        ask(&mut client, "definition", "pretty [True]"),
        json!([method, list])
    );
    assert_eq!(ask(&mut client, "definition", "pretty x"), json!([method]));
    assert_eq!(
        ask(&mut client, "implementation", "twice False"),
        json!([bool])
    );
}

#[test]
fn locals_types_and_imports_have_definitions() {
    let mut client = client();
    for (word, file, start) in [
        ("size\n", "Main.hs", position(MAIN, "size =")),
        ("Box 'b'", "Main.hs", position(MAIN, "Box {")),
        ("Pretty a", "Pretty.hs", position(PRETTY, "Pretty a")),
        ("Pretty\n", "Pretty.hs", position(PRETTY, "module")),
    ] {
        let found = ask(&mut client, "definition", word);
        assert_eq!(
            (&found[0]["uri"], &found[0]["range"]["start"]),
            (&json!(client.uri(file)), &start),
            "{word}"
        );
    }
}

#[test]
fn a_library_definition_is_in_a_read_only_file_while_the_server_runs() {
    let mut client = client();
    let found = ask(&mut client, "definition", "putStrLn");
    let uri = found[0]["uri"].as_str().unwrap();
    let path = Path::new(uri.strip_prefix("file://").unwrap());
    let text = fs::read_to_string(path).unwrap();
    let line = found[0]["range"]["start"]["line"].as_u64().unwrap();
    assert!(
        text.lines()
            .nth(line as usize)
            .unwrap()
            .starts_with("putStrLn")
    );
    assert!(fs::metadata(path).unwrap().permissions().readonly());
    let document = json!({ "uri": uri, "languageId": "haskell", "version": 0, "text": text });
    client.notify("textDocument/didOpen", json!({ "textDocument": document }));
    client.request("shutdown", Value::Null);
    assert!(
        client
            .leave()
            .1
            .iter()
            .all(|message| message["params"]["uri"] != uri)
    );
    assert!(!path.exists());
}
