//! The life cycle, cancellation, and input that breaks the rules.

use serde_json::{Value, json};

use crate::client::{Client, frame, position};

const MAIN: &str = "main = print ()\n";

fn hover(client: &mut Client) -> Value {
    client.ask(
        "textDocument/hover",
        client.at("Main.hs", position(MAIN, "print")),
    )
}

fn error_code(client: &mut Client, id: &Value) -> Value {
    client.response(id)["error"]["code"].take()
}

#[test]
fn requests_are_served_between_initialize_and_shutdown() {
    let mut client = Client::uninitialized(&[]);
    let early = hover(&mut client);
    assert_eq!(
        client.request("initialize", json!({}))["capabilities"]["hoverProvider"],
        true
    );
    client.open("Main.hs", MAIN);
    let timely = hover(&mut client);
    let shutdown = client.ask("shutdown", Value::Null);
    let late = hover(&mut client);
    client.notify("exit", Value::Null);
    assert_eq!(
        [
            error_code(&mut client, &early),
            error_code(&mut client, &late)
        ],
        [-32002, -32600]
    );
    let contents = client.response(&timely)["result"]["contents"].take();
    assert!(
        contents["kind"] == "plaintext"
            && contents["value"]
                .as_str()
                .unwrap()
                .starts_with("print :: Show a")
    );
    assert_eq!(client.response(&shutdown).get("result"), Some(&Value::Null));
    assert_eq!(client.leave().0, Some(0));
}

#[test]
fn an_editor_that_vanishes_takes_the_server_with_it() {
    let mut client = Client::editing(MAIN);
    client.send_bytes("Content-Length: 99999999999999999\r\n\r\n{");
    assert_eq!(client.leave().0, Some(1));
}

/// An import that is a pipe holds the compiler up until the test writes to it.
#[cfg(unix)]
#[test]
fn stale_requests_are_refused_while_the_compiler_is_busy() {
    let mut client = Client::uninitialized(&[]);
    assert!(
        std::process::Command::new("mkfifo")
            .arg(client.path("Slow.hs"))
            .status()
            .unwrap()
            .success()
    );
    client.request("initialize", json!({}));
    client.open("Other.hs", "module Other where\nimport Slow\n");
    client.open("Main.hs", MAIN);
    let (cancelled, outdated) = (hover(&mut client), hover(&mut client));
    client.notify("$/cancelRequest", json!({ "id": cancelled }));
    assert_eq!(error_code(&mut client, &cancelled), -32800);
    client.change("Main.hs", Value::Null, "main = print 'x'\n");
    assert_eq!(error_code(&mut client, &outdated), -32801);

    let current = hover(&mut client);
    client.change("Other.hs", Value::Null, "module Other where\n");
    // Opening a pipe for both reading and writing never blocks.
    let pipe = std::fs::File::options()
        .read(true)
        .write(true)
        .open(client.path("Slow.hs"))
        .unwrap();
    std::fs::remove_file(client.path("Slow.hs")).unwrap();
    drop(pipe);
    assert!(client.response(&current).to_string().contains("Show Char"));
    client.request("shutdown", Value::Null);
    assert!(
        client
            .leave()
            .1
            .iter()
            .all(|message| message.get("id").is_none()),
        "a request was answered twice"
    );
}

#[test]
fn malformed_messages_get_errors_and_the_server_goes_on() {
    let mut client = Client::editing(MAIN);
    for (input, id, code) in [
        (frame("{not json"), Value::Null, -32700),
        (frame(&"[".repeat(100_000)), Value::Null, -32700),
        (
            "Content-Length: many\r\n\r\n{}".to_owned(),
            Value::Null,
            -32700,
        ),
        (frame("[1, 2]"), Value::Null, -32600),
        (
            frame(r#"{"id": 1.5, "method": "shutdown"}"#),
            json!(1.5),
            -32600,
        ),
        (frame(r#"{"id": "a", "method": 7}"#), json!("a"), -32600),
        (
            frame(r#"{"id": "b", "method": "no/such"}"#),
            json!("b"),
            -32601,
        ),
        (
            frame(r#"{"id": "c", "method": "textDocument/hover", "params": 3}"#),
            json!("c"),
            -32602,
        ),
    ] {
        client.send_bytes(&input);
        assert_eq!(error_code(&mut client, &id), code, "{input:.80}");
    }
    client.send_bytes(b"\xff\xfe noise\n");
    client.notify("textDocument/didChange", json!({ "textDocument": 1 }));
    client.change("Unopened.hs", Value::Null, "");
    let far = json!({ "line": u32::MAX, "character": u32::MAX });
    client.change("Main.hs", json!({ "start": far, "end": far }), "-- the end");
    for file in ["Main.hs", "Unopened.hs"] {
        assert_eq!(
            client.request("textDocument/hover", client.at(file, far.clone())),
            Value::Null
        );
    }
    let id = hover(&mut client);
    assert!(client.response(&id).to_string().contains("Show ()"));
}
