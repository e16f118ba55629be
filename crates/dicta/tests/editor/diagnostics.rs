//! Diagnostics follow the editor's buffers and the disk.

use std::fs;

use serde_json::{Value, json};

use crate::client::{Client, range};

const NUMBERS: &str = "module Numbers where\none :: Int\none = 1\ntwo :: Int\ntwo = 2\n";
const MAIN: &str = "import Numbers\nmain = print (one + two)\n";
const NONE: [Value; 0] = [];

#[test]
fn an_edit_is_checked_unsaved_and_infers_only_its_binding() {
    let mut client = Client::start(&[("Numbers.hs", NUMBERS), ("Main.hs", MAIN)]);
    client.open("Numbers.hs", NUMBERS);
    assert_eq!(client.diagnostics("Numbers.hs"), NONE);
    let version = client.change("Numbers.hs", range(NUMBERS, "1"), "'1'");
    let published = client.publication("Numbers.hs");
    assert_eq!(published["version"], version);
    let error = &published["diagnostics"][0];
    assert_eq!(
        (&error["severity"], &error["code"]),
        (&json!(1), &json!(83865))
    );
    assert_eq!(error["range"], range(&NUMBERS.replace('1', "'1'"), "'1'"));
    let stats = fs::read_to_string(client.scratch.path().join("stats")).unwrap();
    let last: Value = serde_json::from_str(stats.lines().last().unwrap()).unwrap();
    assert_eq!(
        (&last["modules_checked"], &last["bindings_checked"]),
        (&json!(["Numbers"]), &json!(1))
    );
}

#[test]
fn an_importer_that_is_not_open_is_checked_and_a_stranger_is_not() {
    let mut client = Client::start(&[
        ("Numbers.hs", NUMBERS),
        ("Main.hs", MAIN),
        ("Stranger.hs", "x = ("),
    ]);
    client.open("Numbers.hs", &NUMBERS.replace("two", "deux"));
    assert_eq!(
        client.diagnostics("Main.hs")[0]["range"],
        range(MAIN, "two")
    );
    client.close("Numbers.hs");
    assert_eq!(client.diagnostics("Main.hs"), NONE);
    assert!(
        client
            .leave()
            .1
            .iter()
            .all(|message| !message.to_string().contains("Stranger"))
    );
}

#[test]
fn an_import_may_change_vanish_and_return_on_disk() {
    let mut client = Client::start(&[("Numbers.hs", NUMBERS)]);
    client.open("Main.hs", MAIN);
    assert_eq!(client.diagnostics("Main.hs"), NONE);
    let await_range = |client: &mut Client, expected: Value| {
        client.receive(|it| {
            it["params"]["diagnostics"].is_array()
                && it["params"]["diagnostics"][0]["range"] == expected
        })
    };
    client.write("Numbers.hs", &NUMBERS.replace("two", "deux"));
    await_range(&mut client, range(MAIN, "two"));
    fs::remove_file(client.path("Numbers.hs")).unwrap();
    await_range(&mut client, range(MAIN, "Numbers"));
    client.write("Numbers.hs", NUMBERS);
    await_range(&mut client, Value::Null);
}

#[test]
fn positions_count_utf16_units_whatever_the_line_ends() {
    let text = "\u{feff}a = (\"𝔸λ\", first)\r\nmain =\tprint (\"😀\", second)\r\n";
    let mut client = Client::editing(text);
    let ranges = |client: &mut Client| -> Vec<Value> {
        let errors = client
            .diagnostics("Main.hs")
            .into_iter()
            .filter(|it| it["severity"] == 1);
        errors.map(|it| it["range"].clone()).collect()
    };
    assert_eq!(
        ranges(&mut client),
        [range(text, "first"), range(text, "second")]
    );
    client.change("Main.hs", range(text, "second"), "'😀', third");
    let edited = text.replace("second", "'😀', third");
    assert_eq!(
        ranges(&mut client),
        [range(&edited, "first"), range(&edited, "third")]
    );
}

#[test]
fn a_buffer_needs_no_file_and_one_bad_file_spoils_nothing() {
    let mut client = Client::uninitialized(&[("Numbers.hs", NUMBERS)]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("Loop.hs", client.path("Loop.hs")).unwrap();
    client.request(
        "initialize",
        json!({ "workspaceFolders": [{ "uri": client.uri("") }] }),
    );
    client.open("Broken.hs", "import Loop");
    let text = "import Numbers\nmain = print (one, three)";
    client.open("untitled:Untitled-1", text);
    assert_eq!(
        client.diagnostics("untitled:Untitled-1")[0]["range"],
        range(text, "three")
    );
}

#[test]
fn the_candidates_of_an_overlap_are_related_places() {
    let text = "class C a where c :: a -> ()\ninstance C [a] where c _ = ()\n\
                instance C [Char] where c _ = ()\nmain = print (c \"\")\n";
    let error = &Client::editing(text).diagnostics("Main.hs")[0];
    let related = error["relatedInformation"].as_array().unwrap().iter();
    let ranges: Vec<_> = related.map(|it| it["location"]["range"].clone()).collect();
    assert!(
        ranges.contains(&range(text, "C [a]")) && ranges.contains(&range(text, "C [Char]")),
        "{error}"
    );
}

#[test]
fn importers_come_and_go_with_their_workspace_folder() {
    let mut client =
        Client::uninitialized(&[("App/Sum.hs", &format!("module App.Sum where\n{MAIN}"))]);
    client.request("initialize", json!({}));
    client.open("Numbers.hs", &NUMBERS.replace("two", "deux"));
    let folders = json!([{ "uri": client.uri(""), "name": "code" }]);
    for (added, removed, errors) in [(&folders, &json!([]), 1), (&json!([]), &folders, 0)] {
        let event = json!({ "added": added, "removed": removed });
        client.notify(
            "workspace/didChangeWorkspaceFolders",
            json!({ "event": event }),
        );
        assert_eq!(client.diagnostics("App/Sum.hs").len(), errors);
    }
}

#[test]
fn an_importer_may_be_indirect_and_literate() {
    let middle = "module Middle (module Numbers) where\nimport Numbers\n";
    let top = "> import Middle\n> main = print two\n";
    let mut client = Client::start(&[("Middle.hs", middle), ("app/Top.lhs", top)]);
    client.open("Numbers.hs", &NUMBERS.replace("two", "deux"));
    assert_eq!(
        client.diagnostics("app/Top.lhs")[0]["range"],
        range(top, "two")
    );
}

#[cfg(unix)]
#[test]
fn a_file_stays_open_when_a_link_to_it_is_closed() {
    let mut client = Client::start(&[("Numbers.hs", NUMBERS)]);
    std::os::unix::fs::symlink("Numbers.hs", client.path("Link.hs")).unwrap();
    client.open("Numbers.hs", NUMBERS);
    client.open("Link.hs", NUMBERS);
    client.close("Link.hs");
    let version = client.change("Numbers.hs", range(NUMBERS, "1"), "'1'");
    let answer = client.receive(|message| {
        message["params"]["version"] == version && message["params"]["diagnostics"][0].is_object()
    });
    assert_eq!(answer["params"]["uri"], client.uri("Numbers.hs"));
}

#[test]
fn a_uri_comes_back_as_the_editor_spelled_it() {
    let mut client = Client::start(&[]);
    for name in ["%c3%a9.hs", "a b.hs", "[x].hs", "ü.hs"] {
        let uri = client.uri("A.hs").replace("A.hs", name);
        let document =
            json!({ "uri": uri, "languageId": "haskell", "version": 1, "text": "main = x" });
        client.notify("textDocument/didOpen", json!({ "textDocument": document }));
        let answer = client.receive(|message| message["params"]["uri"] == uri);
        assert_eq!(answer["params"]["diagnostics"][0]["code"], 88464, "{name}");
    }
}
