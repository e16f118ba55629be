//! Cabal projects, and the cache.

use std::fs;

use serde_json::{Value, json};

use crate::client::{Client, each, edited, position, range};

const DESCRIPTION: &str = "\
cabal-version: 2.4
name: shop
version: 1.0
library
  hs-source-dirs: src
  exposed-modules: Shop.Stock
  build-depends: base
executable shop
  hs-source-dirs: app
  main-is: Main.hs
  default-extensions: LambdaCase
  build-depends: base, shop
";
const STOCK: &str = "module Shop.Stock where\ncount :: Int\ncount = 3\n";
const MAIN: &str = "import Shop.Stock\nmain = print ((\\case 0 -> 'a'; _ -> 'b') count)\n";

fn client() -> Client {
    Client::start(&[
        ("shop.cabal", DESCRIPTION),
        ("src/Shop/Stock.hs", STOCK),
        ("app/Main.hs", MAIN),
    ])
}

/// The modules that the latest build checked.
fn checked(client: &Client) -> Value {
    let stats = fs::read_to_string(client.scratch.path().join("stats")).unwrap();
    let build: Value = serde_json::from_str(stats.lines().last().unwrap()).unwrap();
    build["modules_checked"].clone()
}

#[test]
fn a_file_has_the_settings_of_its_component_as_they_change() {
    let mut client = client();
    client.open("app/Main.hs", MAIN);
    assert!(client.diagnostics("app/Main.hs").is_empty());
    client.write("shop.cabal", &DESCRIPTION.replace("LambdaCase", "GADTs"));
    assert_eq!(client.diagnostics("app/Main.hs").len(), 1);
}

#[test]
fn a_rename_reaches_another_component() {
    let mut client = client();
    client.open("src/Shop/Stock.hs", STOCK);
    let mut params = client.at("src/Shop/Stock.hs", position(STOCK, "count"));
    params["newName"] = json!("total");
    let changes = &client.request("textDocument/rename", params)["changes"];
    assert_eq!(
        edited(MAIN, &changes[client.uri("app/Main.hs")]),
        MAIN.replace("count", "total")
    );
}

#[test]
fn the_modules_of_a_dependency_can_be_completed_before_they_are_imported() {
    let mut client = client();
    client.open("app/Main.hs", "import Sho \n");
    let found = client.about("completion", "app/Main.hs", "import Sho \n", " \n");
    assert_eq!(each(&found["items"], "label")[0], "Shop.Stock");
}

#[test]
fn a_second_server_starts_from_the_cache_which_unsaved_text_left_alone() {
    let mut client = client();
    client.open("app/Main.hs", MAIN);
    client.publication("app/Main.hs");
    assert_eq!(checked(&client).as_array().unwrap().len(), 2);
    client.change("app/Main.hs", range(MAIN, "'a'"), "'c'");
    client.publication("app/Main.hs");

    client.restart();
    client.open("app/Main.hs", MAIN);
    client.publication("app/Main.hs");
    assert_eq!(checked(&client), json!([]));
    let hover = client.about("hover", "app/Main.hs", MAIN, "count");
    assert_eq!(hover["contents"]["value"], "```haskell\ncount :: Int\n```");
    client.change("app/Main.hs", range(MAIN, "count"), "True");
    assert_eq!(client.diagnostics("app/Main.hs").len(), 1);
}
