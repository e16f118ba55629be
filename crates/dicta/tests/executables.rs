//! `dicta build`, and what it writes.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::symlink;
use std::process::{Command, Output};

use tempfile::TempDir;

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn build(folder: &TempDir, arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dicta"));
    command.args(["build", "--no-cache"]).args(arguments);
    command.current_dir(folder.path()).output().unwrap()
}

#[test]
fn an_executable_needs_no_source_and_owns_its_arguments() {
    let main = "import System.Environment\nimport System.Exit\nimport Pair\n\
                main = do\n  pair <- Pair <$> getProgName <*> getArgs\n  print (pair, [()])\n  \
                exitWith (ExitFailure 7)";
    let pair = "module Pair where\ndata Pair a b = Pair a b deriving Show";
    let folder = folder_with(&[("Hello.hs", main), ("Pair.hs", pair)]);
    assert!(build(&folder, &["Hello.hs"]).status.success());
    let elsewhere = TempDir::new().unwrap();
    let program = elsewhere.path().join("moved");
    fs::rename(folder.path().join("Hello"), &program).unwrap();
    drop(folder);

    let output = Command::new(&program)
        .args(["--help", "-Wall"])
        .env_clear()
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(printed, "(Pair \"moved\" [\"--help\",\"-Wall\"],[()])\n");
    assert_eq!(output.status.code(), Some(7));
}

#[test]
fn no_source_file_is_overwritten() {
    let files = [
        ("Main.hs", "{-# LANGUAGE CPP #-}\n#include \"body\"\n"),
        ("body", "main = pure ()\n"),
        ("Other.hs", "module Other where"),
        ("script", "main = pure ()"),
        ("other-script", "#!/usr/bin/env dicta\nmain = pure ()"),
    ];
    let folder = folder_with(&files);
    symlink("script", folder.path().join("link")).unwrap();
    for arguments in [
        &["script"][..],
        &["script", "-o", "link"],
        &["script", "-o", "other-script"],
        &["Main.hs", "-o", "./Main.hs"],
        &["Main.hs", "-o", "Other.hs"],
        &["Main.hs", "-o", "body"],
        &["Main.hs", "-o", "."],
    ] {
        assert_eq!(
            build(&folder, arguments).status.code(),
            Some(2),
            "{arguments:?}"
        );
    }
    for (name, text) in files {
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
}

#[test]
fn a_program_with_errors_or_without_main_leaves_no_file() {
    let folder = folder_with(&[("Bad.hs", "main = missing"), ("Lib.hs", "module Lib where")]);
    for file in ["Bad.hs", "Lib.hs"] {
        assert_eq!(build(&folder, &[file]).status.code(), Some(1));
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}
