//! `dicta core --json` says all that a back end needs: Core that is read back from it, with no
//! other source of declarations, still lints and is the Core that was written.

mod declarations;
mod reader;

use std::path::{Path, PathBuf};
use std::process::Command;

use dicta_core::{Detail, lint, print};
use dicta_driver::{Config, Session};
use dicta_iface::Library;
use serde_json::Value;

use self::declarations::Declarations;
use self::reader::{Reader, list};

fn here() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn core_json(file: &Path) -> Value {
    let mut dicta = Command::new(env!("CARGO_BIN_EXE_dicta"));
    let output = dicta
        .args(["core", "--json", "--no-cache", "-w"])
        .arg(file)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", file.display());
    serde_json::from_slice(&output.stdout).unwrap()
}

fn assert_reads_back(file: &Path) {
    let json = core_json(file);
    assert_eq!(json["core"], 1);
    let reader = Reader::new(&json["types"]);
    let declarations = Declarations::read(&reader, &json["declarations"]);
    let mut read = Vec::from_iter(list(&json["bindings"]).map(|it| reader.top_binding(it)));
    let faults = Vec::from_iter(lint(&read, &declarations).iter().map(ToString::to_string));
    assert_eq!(faults, [""; 0], "{}", file.display());

    let mut session = Session::new(Config::default(), Library::embedded(dicta_stdlib::LIBRARY));
    let module = session
        .load(&[file.to_owned()])
        .unwrap()
        .module(file)
        .unwrap();
    let mut stored = module.core().unwrap().bindings();
    let mut placed = module.placed_core().unwrap();
    let [read, stored, placed] = [&mut read, &mut stored, &mut placed].map(|bindings| {
        bindings.sort_by_key(|binding| binding.name);
        print(bindings, &module.program(), Detail::FullTypes)
    });
    assert_eq!(read, stored, "{}", file.display());
    assert_eq!(placed, stored, "{}", file.display());
}

#[test]
fn every_form_reads_back() {
    assert_reads_back(&here().join("tests/core_json/Forms.hs"));
}

#[test]
fn the_example_programs_read_back() {
    let folder = std::fs::read_dir(here().join("../../examples/programs")).unwrap();
    let mut files: Vec<PathBuf> = folder.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension() == Some("hs".as_ref()));
    assert!(!files.is_empty());
    for file in files {
        assert_reads_back(&file);
    }
}

#[test]
fn spans_cover_each_written_expression_and_each_dictionary() {
    let file = here().join("../../examples/Twice.hs");
    let source = std::fs::read_to_string(&file).unwrap();
    let json = core_json(&file);
    let mut spanned = Vec::new();
    for expr in list(&json["bindings"][1]["expressions"]) {
        let at = |end: &str, part: &str| expr["span"][end][part].as_u64().unwrap() as usize - 1;
        if !expr["span"].is_null() {
            let line = source.lines().nth(at("start", "line")).unwrap();
            let shown = expr["name"]["name"].as_str().or(expr["form"].as_str());
            spanned.push((
                shown.unwrap(),
                &line[at("start", "column")..at("end", "column")],
            ));
        }
    }
    let expected = [
        ("putStrLn", "putStrLn"),
        ("twice", "twice"),
        ("$fShowBool", "twice"),
        ("True", "True"),
        ("application", "twice True"),
        ("application", "putStrLn (twice True)"),
    ];
    assert_eq!(spanned, expected);
}
