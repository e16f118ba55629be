//! Files as people save them, and terminals and pipes as people use them.

use std::process::Stdio;

use crate::project::{Project, Ran};

const FAULTY: &str = "module Main where\n-- Naïve.\nmain = putStrLn (\"λ\" ++ missing)\n";

#[test]
fn the_encoding_makes_no_difference() {
    let project = Project::new("");
    let check = |bytes: Vec<u8>| {
        project.write("ünï code/A file.hs", bytes);
        project.command(&["check", "ünï code"]).env("LC_ALL", "C").output().map(Ran::from).unwrap()
    };
    let clean = check(FAULTY.into());
    assert!(clean.status == Some(1) && clean.stderr.contains("ünï code/A file.hs:3:25"), "{clean:?}");
    let marked = format!("\u{feff}{FAULTY}");
    assert_eq!(check(marked.encode_utf16().flat_map(u16::to_le_bytes).collect()), clean);
    assert_eq!(check(marked.into()), clean);
    assert_eq!(check(FAULTY.replace('\n', "\r\n").into()), clean);
    assert_eq!(check(FAULTY.trim_end().into()), clean);
    let (before, after) = FAULTY.split_once('ï').unwrap();
    assert_eq!(check([before.as_bytes(), b"\xef", after.as_bytes()].concat()), clean);
}

#[test]
fn control_characters_stay_text() {
    let project = Project::new("");
    project.write("Main.hs", "main = {- \x1b[2J \"\\ -} missing\n");
    assert!(!project.dicta(&["check", "Main.hs"]).stderr.contains('\x1b'));
    project.write("a\"\x1b.hs", "main = missing\n");
    let json: serde_json::Value =
        serde_json::from_str(&project.dicta(&["check", "--json", "a\"\x1b.hs"]).stdout).unwrap();
    assert_eq!(json["span"]["file"], "a\"\x1b.hs");
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    let bindings: String = (0..2000).map(|i| format!("binding{i}WithANameLongEnoughToFillThePipe = ()\n")).collect();
    let project = Project::new(&format!("module A where\n{bindings}"));
    let mut process =
        project.command(&["types", "A.hs"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(process.stdout.take());
    assert_eq!(Ran::from(process.wait_with_output().unwrap()), Ran::printing(""));
}

/// `script` runs a command on a terminal of its own.
#[cfg(target_os = "linux")]
#[test]
fn colour_is_for_a_terminal_that_wants_it() {
    let project = Project::new(FAULTY);
    for arguments in ["check Main.hs", "explain Main.hs 'Show Int'"] {
        let has_colour = |term, no_color| {
            let line = format!("'{}' --no-cache {arguments}", env!("CARGO_BIN_EXE_dicta"));
            let mut script = std::process::Command::new("script");
            script.args(["-qc", &line, "/dev/null"]).current_dir(project.path("")).stdin(Stdio::null());
            Ran::from(script.env("TERM", term).env("NO_COLOR", no_color).output().unwrap()).stdout.contains('\x1b')
        };
        assert_eq!([has_colour("xterm", ""), has_colour("xterm", "1"), has_colour("dumb", "")], [true, false, false]);
    }
}

#[test]
fn completions_know_the_commands() {
    assert!(Project::new("").dicta(&["completions", "bash"]).stdout.contains("--full-types"));
}

#[cfg(unix)]
#[test]
fn loops_of_links_end() {
    use std::os::unix::fs::symlink;

    let project = Project::new("module A where");
    symlink(".", project.path("again")).unwrap();
    symlink("A.hs", project.path("Alias.hs")).unwrap();
    assert_eq!(project.dicta(&["check", "-v", "."]).stderr, "checked A: it is not in the cache\n");
    symlink("Loop.hs", project.path("Loop.hs")).unwrap();
    let ran = project.dicta(&["check", "."]);
    assert!(ran.status == Some(2) && ran.stderr.starts_with("error: cannot read `Loop.hs`: "), "{ran:?}");
}
