//! The engine as the page meets it, with the library in parts as it is in a browser.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::LazyLock;
use std::time::Duration;

use dicta_iface::Library;
use dicta_playground::{Engine, Page, Stream};
use serde_json::{Value, json};

type Parts = HashMap<String, &'static [u8]>;

static LIBRARY: LazyLock<(Vec<u8>, Parts)> = LazyLock::new(|| {
    let (outline, parts) = Library::embedded(dicta_stdlib::LIBRARY).split();
    (outline, parts.into_iter().collect())
});

thread_local! {
    static FETCHED: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

fn fetch(name: &str) -> Vec<u8> {
    FETCHED.with_borrow_mut(|fetched| fetched.push(name.to_owned()));
    LIBRARY.1[name].to_vec()
}

/// Its clock stands still.
#[derive(Default)]
struct Screen(RefCell<Vec<(Stream, String)>>);

impl Page for Screen {
    fn show(&self, stream: Stream, bytes: &[u8]) {
        let text = String::from_utf8(bytes.to_vec()).unwrap();
        self.0.borrow_mut().push((stream, text));
    }

    fn now(&self) -> Duration {
        Duration::ZERO
    }
}

struct Playground {
    engine: Engine,
    screen: Rc<Screen>,
    program: Value,
}

impl Playground {
    fn of(main: &str) -> Self {
        let screen = Rc::new(Screen::default());
        let mut playground = Self {
            engine: Engine::new(Library::in_parts(&LIBRARY.0, fetch), screen.clone()),
            screen,
            program: json!({ "termination": "paterson", "overlap": "either" }),
        };
        playground.write(&[("Main.hs", main)]);
        playground
    }

    fn write(&mut self, files: &[(&str, &str)]) {
        let files = files
            .iter()
            .map(|(path, text)| json!({ "path": path, "text": text }));
        self.program["files"] = files.collect();
    }

    fn reply(&mut self, method: &str, mut question: Value) -> Value {
        question["method"] = method.into();
        question["file"] = "Main.hs".into();
        let request = json!({ "program": self.program, "question": question });
        serde_json::from_slice(&self.engine.reply(request.to_string().as_bytes())).unwrap()
    }

    fn ask(&mut self, method: &str, question: Value) -> Value {
        let mut reply = self.reply(method, question);
        assert_eq!(reply["refusal"], Value::Null);
        reply["answer"].take()
    }

    fn verdict(&mut self) -> Value {
        self.ask("check", json!({}))["verdict"].take()
    }

    fn shown(&self, stream: Stream) -> String {
        let mut pieces = self.screen.0.borrow_mut();
        pieces
            .extract_if(.., |it| it.0 == stream)
            .map(|it| it.1)
            .collect()
    }
}

/// The text that a range stands for in JavaScript.
fn slice(text: &str, range: &Value) -> String {
    let units = Vec::from_iter(text.encode_utf16());
    let [from, to] = ["from", "to"].map(|end| range[end].as_u64().unwrap() as usize);
    String::from_utf16(&units[from..to]).unwrap()
}

fn offset_of(text: &str, word: &str) -> usize {
    text[..text.rfind(word).unwrap()].encode_utf16().count()
}

const RENDER: &str = "-- λ😀
class Render a where render :: a -> String
instance Render Char where render c = [c]
instance Render a => Render [a] where render = concatMap render
instance {-# OVERLAPPING #-} Render [Char] where render = show
main :: IO ()
main = putStrLn (render [\"é\", \"two\"])
";

#[test]
fn checking_fetches_no_part_of_the_library() {
    assert_eq!(Playground::of(RENDER).verdict(), "accepted");
    assert_eq!(FETCHED.take(), [""; 0]);
}

#[test]
fn modules_come_and_go() {
    let main = "import Data.Pet\nmain = putStrLn pet\n";
    let mut playground = Playground::of(main);
    assert_eq!(playground.verdict(), "rejected");
    for (pet, verdict) in [
        ("\"cat\"", "accepted"),
        ("True", "rejected"),
        ("\"dog\"", "accepted"),
    ] {
        let module = format!("module Data.Pet where\npet = {pet}\n");
        playground.write(&[("Main.hs", main), ("Data/Pet.hs", &module)]);
        assert_eq!(playground.verdict(), verdict);
    }
    playground.write(&[("Main.hs", main)]);
    assert_eq!(playground.verdict(), "rejected");
}

#[test]
fn a_fix_is_placed_in_the_units_of_javascript() {
    let source = "main = putStrLn \"😀\" >> putStrLm \"\"\n";
    let checked = Playground::of(source).ask("check", json!({}));
    let diagnostic = &checked["diagnostics"][0];
    let edit = &diagnostic["fixes"][0]["edits"][0];
    assert_eq!(slice(source, &diagnostic["place"]), "putStrLm");
    assert_eq!(slice(source, &edit["place"]), "putStrLm");
    assert_eq!(edit["text"], "putStrLn");
}

#[test]
fn the_switches_change_the_verdict() {
    let mut playground = Playground::of(RENDER);
    for (switch, rule, verdict) in [
        ("overlap", "overlapped-only", "rejected"),
        ("overlap", "eager", "accepted"),
        ("termination", "haskell98", "rejected"),
        ("termination", "distinct-variables", "accepted"),
    ] {
        playground.program[switch] = rule.into();
        assert_eq!(playground.verdict(), verdict, "{rule}");
    }
}

#[test]
fn core_and_source_are_linked() {
    let options = json!({ "options": { "fullTypes": false, "derived": false } });
    let core = Playground::of(RENDER).ask("core", options);
    let text = core["text"].as_str().unwrap();
    let mut links = Vec::new();
    for link in core["links"].as_array().unwrap() {
        links.push([slice(RENDER, &link["source"]), slice(text, &link["core"])]);
    }
    for pair in [
        ["\"two\"", "\"two\""],
        ["render", "$fRenderList $fRenderListChar"],
        ["[c]", "[c]"],
    ] {
        assert!(
            links.iter().any(|link| *link == pair),
            "{pair:?} in {links:?}"
        );
    }
    assert_eq!(slice(text, &core["dictionaries"][0]), "$fRenderChar");
}

#[test]
fn the_cursor_has_a_type_and_a_derivation() {
    let mut playground = Playground::of(RENDER);
    let offset = offset_of(RENDER, "render") + "render".len();
    let hover = playground.ask("hover", json!({ "offset": offset - 1 }));
    assert_eq!(slice(RENDER, &hover), "render");
    assert_eq!(hover["blocks"][0]["language"], "haskell");

    let explained = playground.ask("explain", json!({ "goal": offset }));
    let rival = &explained["derivations"][0]["tree"]["needs"][0]["rivals"][0];
    assert_eq!(rival["instance"], "instance Render a => Render [a]");
    assert_eq!(rival["rule"], "L3");

    let explained = playground.ask("explain", json!({ "goal": "Render Nothing Here" }));
    assert!(explained["refusal"].is_string() && explained["derivations"] == json!([]));
}

#[test]
fn every_stage_is_dumped() {
    let mut playground = Playground::of(RENDER);
    for stage in ["tokens", "ast", "renamed", "wanted"] {
        let text = playground.ask("dump", json!({ "stage": stage }));
        assert!(text.as_str().unwrap().contains("main"), "{stage}");
    }
}

#[test]
fn a_program_has_input_files_and_a_status() {
    let mut playground = Playground::of(
        "main = do
           getContents >>= writeFile \"notes\"
           appendFile \"notes\" \"!\"
           readFile \"notes\" >>= putStrLn . reverse
           readFile \"absent\"",
    );
    let ending = playground.ask("run", json!({ "input": "aλ" }));
    assert_eq!(ending, json!({ "kind": "exited", "status": 1 }));
    assert_eq!(playground.shown(Stream::Output), "!λa\n");
    assert!(playground.shown(Stream::Error).contains("absent"));
}

#[test]
fn endless_output_is_cut_off() {
    let mut playground = Playground::of("main = putStr (repeat 'y')");
    assert_eq!(
        playground.ask("run", json!({ "input": "" }))["kind"],
        "exited"
    );
    assert!(playground.shown(Stream::Error).contains("cut off"));
}

#[test]
fn what_makes_no_sense_is_refused() {
    let mut playground = Playground::of("main = not");
    assert_eq!(
        playground.ask("run", json!({ "input": "" }))["kind"],
        "refused"
    );
    assert!(playground.reply("dance", json!({}))["refusal"].is_string());
    for path in ["", "..", "Other.hs", "cabal.project"] {
        playground.write(&[(path, "main = pure ()")]);
        assert!(playground.reply("hover", json!({ "offset": 0 }))["refusal"].is_string());
    }
    playground.write(&[("Main.hs", "main = pure ()")]);
    assert_eq!(playground.verdict(), "accepted");
}

#[test]
fn the_prompt_remembers_until_the_program_changes() {
    let mut playground = Playground::of("base = 21");
    for entry in ["let twice = base * 2", "twice", ":type not"] {
        playground.ask("prompt", json!({ "entry": entry }));
    }
    assert_eq!(
        playground.shown(Stream::Output),
        "42\nnot :: Bool -> Bool\n"
    );

    playground.write(&[("Main.hs", "base = 1")]);
    for entry in ["base", "twice", ":! ls"] {
        playground.ask("prompt", json!({ "entry": entry }));
    }
    assert_eq!(playground.shown(Stream::Output), "1\n");
    let errors = playground.shown(Stream::Error);
    assert!(
        errors.contains("`twice`") && errors.contains("no shell"),
        "{errors}"
    );
}
