//! What a running program does about Ctrl-C, signals, odd arguments and scarce memory.
#![cfg(unix)]

use std::ffi::OsStr;
use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use tempfile::TempDir;

const SIGINT: i32 = 2;

/// A command that runs the program in a new folder, after these words for the shell.
fn run_after(preparation: &str, source: &str) -> (TempDir, Command) {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("Main.hs"), source).unwrap();
    let script = format!("{preparation}\nexec \"$0\" run --no-cache Main.hs -- \"$@\"");
    let mut command = Command::new("sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_dicta")]);
    command
        .current_dir(folder.path())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    (folder, command)
}

/// Presses Ctrl-C once the program has printed another line.
fn interrupt(child: &Child, output: &mut BufReader<ChildStdout>) {
    output.read_line(&mut String::new()).unwrap();
    let kill = format!("kill -INT {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
}

#[test]
fn an_interrupt_runs_clean_ups_and_loses_no_output() {
    let source = r#"
import Control.Exception
import System.IO
main = do
  file <- openFile "log" WriteMode
  hPutStr file "kept"
  (putStrLn "ready" >> getLine) `finally` putStr "cleaned up"
"#;
    let (folder, mut command) = run_after("", source);
    let mut child = command.spawn().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap());
    interrupt(&child, &mut output);
    let mut rest = String::new();
    output.read_to_string(&mut rest).unwrap();
    assert_eq!(
        (rest.as_str(), child.wait().unwrap().signal()),
        ("cleaned up", Some(SIGINT))
    );
    assert_eq!(
        fs::read_to_string(folder.path().join("log")).unwrap(),
        "kept"
    );
}

#[test]
fn a_second_interrupt_cannot_be_caught() {
    let source = r#"
import Control.Exception
import System.IO
main = spin `catch` \(SomeException _) -> main
spin = putStrLn "spinning" >> hFlush stdout >> print (length [1 ..])
"#;
    let (_folder, mut command) = run_after("", source);
    let mut child = command.spawn().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap());
    interrupt(&child, &mut output);
    interrupt(&child, &mut output);
    assert_eq!(child.wait().unwrap().signal(), Some(SIGINT));
}

#[test]
fn a_negative_exit_code_is_a_signal() {
    let source = "import System.Exit\nmain = putStr \"bye\" >> exitWith (ExitFailure (-2))";
    let (_folder, mut command) = run_after("", source);
    let output = command.output().unwrap();
    assert_eq!(
        (&output.stdout[..], output.status.signal()),
        (&b"bye"[..], Some(SIGINT))
    );
}

#[test]
fn an_argument_need_not_be_utf8() {
    let source = "import System.Environment\nmain = getArgs >>= print";
    let (_folder, mut command) = run_after("", source);
    let output = command.arg(OsStr::from_bytes(b"a\xff")).output().unwrap();
    assert_eq!(output.stdout, b"[\"a\\56575\"]\n");
}

#[test]
fn few_descriptors_are_enough_for_many_abandoned_files() {
    let source = r#"
firstOf path = readFile path >>= \text -> pure $! length (take 1 text)
main = mapM firstOf (replicate 200 "Main.hs") >>= print . sum
"#;
    let (_folder, mut command) = run_after("ulimit -n 32", source);
    assert_eq!(command.output().unwrap().stdout, b"200\n");
}

#[test]
#[cfg(target_os = "linux")]
fn the_default_limits_fit_the_memory_of_the_process() {
    let recursion = "depth n = 1 + depth (n + 1)\nmain = putStr \"begun\" >> print (depth 0)";
    let leak = "import Data.ByteString as B (length, replicate)\n\
        blocks = map (B.replicate 1000000) (cycle [1 .. 9])\n\
        main = putStr \"begun\" >> print (sum (map B.length blocks), Prelude.length blocks)";
    for (source, status) in [(recursion, 2), (leak, 251)] {
        let (_folder, mut command) = run_after("ulimit -d 2500000", source);
        let output = command.output().unwrap();
        assert!(output.stdout.starts_with(b"begun"));
        assert_eq!(output.status.code(), Some(status));
    }
}
