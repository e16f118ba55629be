//! Every way to nest, deeper than a small stack could follow without growing.

#![cfg(unix)]

use std::process::Command;

use crate::project::{Project, Ran};

const DEPTH: usize = 2000;

/// In KiB: a little more than the room that a pass asks to have in an unoptimised build.
const STACK: usize = 1200;

fn nested(open: &str, inside: &str, close: &str) -> String {
    format!("{}{inside}{}", open.repeat(DEPTH), close.repeat(DEPTH))
}

fn dicta(project: &Project, arguments: &str) -> Ran {
    let script = format!("ulimit -s {STACK} && exec \"$0\" -j1 --cache-dir ../cache {arguments}");
    let mut command = Command::new("/bin/sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_dicta")]);
    command
        .current_dir(project.path(""))
        .output()
        .unwrap()
        .into()
}

/// `declarations` define an `x` that shows as `True`.
#[track_caller]
fn works(declarations: &str) {
    let project = Project::new("");
    project.write("Main.hs", format!("{declarations}\nmain = print x"));
    assert_eq!(
        dicta(&project, "run --lint Main.hs"),
        Ran::printing("True\n")
    );
    for command in [
        "core --lint",
        "iface",
        "dump ast",
        "dump renamed",
        "dump wanted",
    ] {
        let ran = dicta(&project, &format!("{command} Main.hs"));
        assert_eq!(
            (ran.status, ran.stderr.as_str()),
            (Some(0), ""),
            "{command}"
        );
    }
}

#[test]
fn applications_and_operators() {
    works(&format!("x = {}", nested("id (", "True", ")")));
    works(&format!("x = {}", nested("True && ", "True", "")));
    works(&format!("x = {}", nested("id $ ", "True", "")));
}

#[test]
fn branches_and_bindings() {
    works(&format!(
        "x = {}",
        nested("if False then False else ", "True", "")
    ));
    works(&format!("x = {}", nested("case () of {_ -> ", "True", "}")));
    works(&format!("x = {}", nested("let {y = ", "True", "} in y")));
    works(&format!("x = {}", nested("(\\_ -> ", "True", ") ()")));
}

#[test]
fn statements_and_guards() {
    works(&format!(
        "Just x = {}",
        nested("do {Just (); ", "Just True", "}")
    ));
    works(&format!(
        "[x] = [True | {}]",
        nested("_ <- [()], ", "True", "")
    ));
    works(&format!("x | {} = True", nested("() <- (), ", "True", "")));
}

#[test]
fn patterns() {
    let pattern = nested("S (", "Z", ")");
    works(&format!(
        "data N = Z | S N\nf ({pattern}) = False\nf _ = True\nx = f Z"
    ));
}

#[test]
fn types() {
    let ty = nested("[", "()", "]");
    works(&format!(
        "type T = {ty}\nf :: T -> Bool\nf = null\nx = f []"
    ));
    works(&format!(
        "f :: {}\nf = undefined\nx = const True f",
        nested("() -> ", "()", "")
    ));
}

#[test]
fn goals() {
    let ty = nested("Maybe (", "()", ")");
    works(&format!(
        "{{-# OPTIONS_GHC -freduction-depth=0 #-}}\nx = Nothing == (Nothing :: {ty})"
    ));
}

#[test]
fn chains_of_definitions_and_imports() {
    let chain: String = (0..DEPTH)
        .map(|at| format!("x{at} = x{}\n", at + 1))
        .collect();
    works(&format!("x = x0\n{chain}x{DEPTH} = True"));

    let project = Project::new("module M0 where\nx = True");
    for at in 1..=DEPTH / 4 {
        project.write(
            &format!("M{at}.hs"),
            format!("module M{at} (x) where\nimport M{}", at - 1),
        );
    }
    project.write("Main.hs", format!("import M{}\nmain = print x", DEPTH / 4));
    for _ in 0..2 {
        assert_eq!(dicta(&project, "run Main.hs"), Ran::printing("True\n"));
    }
}
