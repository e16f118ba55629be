//! Files as people save them, and terminals and pipes as people use them.

use std::process::Stdio;

use crate::project::{Project, Ran};

const FAULTY: &str = "module Main where\n-- Naïve.\nmain = putStrLn (\"λ\" ++ missing)\n";

#[test]
fn the_encoding_makes_no_difference() {
    let project = Project::new("");
    let check = |bytes: Vec<u8>| {
        project.write("ünï code/A file.hs", bytes);
        project
            .command(&["check", "ünï code"])
            .env("LC_ALL", "C")
            .output()
            .map(Ran::from)
            .unwrap()
    };
    let clean = check(FAULTY.into());
    assert!(
        clean.status == Some(1) && clean.stderr.contains("ünï code/A file.hs:3:25"),
        "{clean:?}"
    );
    let marked = format!("\u{feff}{FAULTY}");
    assert_eq!(
        check(marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        clean
    );
    assert_eq!(check(marked.into()), clean);
    assert_eq!(check(FAULTY.replace('\n', "\r\n").into()), clean);
    assert_eq!(check(FAULTY.replace('\n', "\r").into()), clean);
    assert_eq!(check(FAULTY.trim_end().into()), clean);
    let (before, after) = FAULTY.split_once('ï').unwrap();
    assert_eq!(
        check([before.as_bytes(), b"\xef", after.as_bytes()].concat()),
        clean
    );
}

#[test]
fn scripts_tabs_and_odd_spaces_run() {
    let project = Project::new("");
    for (name, text) in [
        (
            "script",
            "#!/usr/bin/env dicta\n{-# LANGUAGE LambdaCase #-}\nmain = (\\case () -> print 'é') ()",
        ),
        (
            "Tabs.hs",
            "{-# OPTIONS_GHC -w #-}\nmain = do\n\tpure ()\n        print 'é'",
        ),
        (
            "Spaces.hs",
            "{-# OPTIONS_GHC\u{a0}-Wall\u{a0}-w #-}\nmain\u{a0}= do\n\u{a0} pure ()\n  print\u{a0}'é'",
        ),
        ("LOUD.LHS", "Prose.\r\n\r\n> main = print 'é'\r\n"),
    ] {
        project.write(name, text);
        assert_eq!(
            project.dicta(&["run", name]),
            Ran::printing("'\\233'\n"),
            "{name}"
        );
    }
}

#[test]
fn the_locale_makes_no_difference() {
    let project = Project::new("");
    project.write("Main.hs", "main = putStrLn \"λé\"");
    for locale in ["C", "de_DE.ISO-8859-1", "tr_TR.UTF-8"] {
        let output = project
            .command(&["run", "Main.hs"])
            .env("LC_ALL", locale)
            .output()
            .unwrap();
        assert_eq!(Ran::from(output), Ran::printing("λé\n"));
    }
}

#[test]
fn what_cannot_be_seen_in_code_is_named() {
    let project = Project::new("");
    for (text, message) in [
        (
            &b"main = putStrLn \"caf\xe9\""[..],
            "the byte 0xE9 is not valid Unicode text",
        ),
        (b"main = caf\xe9", "the byte 0xE9 is not valid Unicode text"),
        (
            "main = print\u{200b} 1".as_bytes(),
            "U+200B is a zero-width space",
        ),
        (
            "main = x\n\u{feff}x = x".as_bytes(),
            "U+FEFF is a byte-order mark",
        ),
        (
            "main = print\u{202e} 1".as_bytes(),
            "the character U+202E cannot stand in code",
        ),
    ] {
        project.write("Main.hs", text);
        let ran = project.dicta(&["check", "Main.hs"]);
        assert!(
            ran.status == Some(1) && ran.stderr.contains(message),
            "{ran:?}"
        );
    }
}

#[cfg(unix)]
#[test]
fn control_characters_stay_text() {
    let project = Project::new("");
    let name = "a\"\x1b[2J\u{9b}\u{202e}\u{2028}.hs";
    project.write(
        name,
        "class C a\ninstance C Int\nmain = {- \x1b[2J \u{9b} \u{202e} \"\\ -} pure ()\n",
    );
    for arguments in [
        &["check", "-Wall", name][..],
        &["check", "-Wall", "--json", name],
        &["instances", name, "C"],
        &["instances", "--json", name, "C"],
        &["explain", name, "C Int"],
        &["explain", "--json", name, "C Int"],
        &["check", &format!("{name}.absent")],
    ] {
        let Ran { stdout, stderr, .. } = project.dicta(arguments);
        let shown = stdout + &stderr;
        assert!(
            shown.contains("[2J") && !shown.contains(['\x1b', '\u{9b}', '\u{202e}', '\u{2028}']),
            "{shown:?}"
        );
    }
    let json = project
        .dicta(&["check", "-w", "-Wmissing-signatures", "--json", name])
        .stdout;
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&json).unwrap()["span"]["file"],
        name
    );
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    let bindings: String = (0..2000)
        .map(|i| format!("binding{i}WithANameLongEnoughToFillThePipe = ()\n"))
        .collect();
    let project = Project::new(&format!("module A where\n{bindings}"));
    let mut process = project
        .command(&["types", "A.hs"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(process.stdout.take());
    assert_eq!(
        Ran::from(process.wait_with_output().unwrap()),
        Ran::printing("")
    );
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
            script
                .args(["-qc", &line, "/dev/null"])
                .current_dir(project.path(""))
                .stdin(Stdio::null());
            Ran::from(
                script
                    .env("TERM", term)
                    .env("NO_COLOR", no_color)
                    .output()
                    .unwrap(),
            )
            .stdout
            // Not any escape: a slow build erases its line of progress with one.
            .contains("\x1b[0m")
        };
        assert_eq!(
            [
                has_colour("xterm", ""),
                has_colour("xterm", "1"),
                has_colour("dumb", "")
            ],
            [true, false, false]
        );
    }
}

#[test]
fn completions_know_the_commands() {
    assert!(
        Project::new("")
            .dicta(&["completions", "bash"])
            .stdout
            .contains("--full-types")
    );
}

#[cfg(unix)]
#[test]
fn loops_of_links_end() {
    use std::os::unix::fs::symlink;

    let project = Project::new("module A where");
    symlink(".", project.path("again")).unwrap();
    symlink("A.hs", project.path("Alias.hs")).unwrap();
    assert_eq!(
        project.dicta(&["check", "-v", "."]).stderr,
        "checked A: it is not in the cache\n"
    );
    symlink("Loop.hs", project.path("Loop.hs")).unwrap();
    let ran = project.dicta(&["check", "."]);
    assert!(
        ran.status == Some(2) && ran.stderr.starts_with("error: cannot read `Loop.hs`: "),
        "{ran:?}"
    );
}

#[cfg(unix)]
#[test]
fn a_link_that_leads_nowhere_is_passed_over() {
    let project = Project::new("module A where");
    std::os::unix::fs::symlink("user@host.123", project.path("B.hs")).unwrap();
    assert_eq!(project.dicta(&["check", "."]), Ran::printing(""));
    assert_eq!(project.dicta(&["check", "B.hs"]).status, Some(2));
}

#[cfg(unix)]
#[test]
fn a_device_in_a_folder_is_not_read() {
    let project = Project::new("module A where");
    std::os::unix::fs::symlink("/dev/zero", project.path("Endless.hs")).unwrap();
    assert_eq!(project.dicta(&["check", "."]), Ran::printing(""));
}
