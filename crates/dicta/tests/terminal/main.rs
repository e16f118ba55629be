//! The prompt and `dicta watch` on a terminal that has colour and line editing.
#![cfg(unix)]

mod pty;

use std::fs;

use tempfile::TempDir;

use self::pty::Terminal;

const CONTROL_C: &str = "\x03";
const CONTROL_D: &str = "\x04";
const UP: &str = "\x1b[A";
const CLEAR: &str = "\x1b[H\x1b[2J";

/// The line editor asks for this once it is ready for keys.
const READY: &str = "\x1b[?2004h";

impl Terminal {
    fn wait_for(&mut self, text: &str) -> String {
        self.wait_for_any(&[text])
    }

    /// Presses keys that end with Enter, and gives what is printed before the next prompt.
    fn answer(&mut self, keys: &str) -> String {
        self.press(keys);
        self.wait_for("\x1b[?2004l");
        self.wait_for(READY).replace(READY, "").trim().to_owned()
    }
}

fn prompt(folder: &TempDir, arguments: &[&str]) -> Terminal {
    let mut terminal = Terminal::start(folder.path(), "xterm", &[&["repl"], arguments].concat());
    terminal.wait_for(READY);
    terminal
}

#[test]
fn control_c_stops_an_evaluation_and_keeps_every_binding() {
    let folder = TempDir::new().unwrap();
    let mut terminal = prompt(&folder, &[]);
    terminal.answer("kept <- pure 42\r");
    for endless in [
        "print (length [1 ..])",
        "getLine",
        "Control.Concurrent.threadDelay maxBound",
    ] {
        terminal.press(&format!("print (6 * 111) >> {endless}\r"));
        terminal.wait_for("666");
        terminal.press(CONTROL_C);
        assert!(terminal.wait_for(READY).contains("Interrupted."));
    }
    // At the prompt it only drops the line, or the block.
    terminal.answer(":{\r");
    terminal.answer(&format!("kept = 0{CONTROL_C}"));
    assert_eq!(terminal.answer("kept\r"), "42");
    terminal.press(CONTROL_D);
    assert!(terminal.process.wait().unwrap().success());
}

#[test]
fn a_caught_interrupt_does_not_make_the_next_one_fatal() {
    let folder = TempDir::new().unwrap();
    let mut terminal = prompt(&folder, &[]);
    terminal.answer("import Control.Exception\r");
    terminal.answer("spin n = print (n * 111) >> print (length [n ..])\r");
    terminal.press("(spin 6 `catch` \\UserInterrupt -> pure ()) >> spin 7\r");
    for sign in ["666", "777"] {
        terminal.wait_for(sign);
        terminal.press(CONTROL_C);
    }
    terminal.wait_for(READY);
    assert_eq!(terminal.answer("1 + 1\r"), "2");
}

#[test]
fn the_history_outlasts_a_session() {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("state")).unwrap();
    let mut first = prompt(&folder, &[]);
    assert_eq!(first.answer("6 * 7\r"), "42");
    assert_eq!(first.answer(&format!("{UP}0\r")), "420");
    drop(first);
    assert_eq!(prompt(&folder, &[]).answer(&format!("{UP}{UP}\r")), "42");
}

#[test]
fn tab_completes_commands_files_modules_and_names() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("Geometry.hs"), "circumference = 6.5").unwrap();
    let mut terminal = prompt(&folder, &[]);
    assert_eq!(terminal.answer(":loa\t Geom\t\r"), "Ok, one module loaded.");
    terminal.answer("import qualified Data.Cha\t as C\r");
    terminal.answer("typedHere = 'a'\r");
    assert_eq!(
        terminal.answer("(circumf\t, C.toUpp\t typedH\t)\r"),
        "(6.5,'A')"
    );
}

#[test]
fn a_pasted_block_is_taken_whole() {
    let folder = TempDir::new().unwrap();
    let mut terminal = prompt(&folder, &[]);
    let block = "import Data.List\rsize :: [a] -> Int\rsize [] = 0\rsize (_ : rest) =\r  1 + size rest\r\r\
                 size (nub \"banana\")\r:t size";
    let answer = terminal.answer(&format!("\x1b[200~{block}\x1b[201~\r"));
    assert_eq!(answer, "3\nsize :: [a] -> Int");
}

#[test]
fn lines_typed_ahead_are_not_lost_and_code_is_in_colour() {
    let folder = TempDir::new().unwrap();
    let mut terminal = prompt(&folder, &[]);
    terminal.press("let a = 111\rlet b = 6\ra * b\r");
    assert!(terminal.wait_for("666").contains("\x1b[35mlet\x1b[0m"));
}

#[test]
fn watch_shows_one_screen_with_the_first_errors() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("A.hs");
    let faults: String = (0..9).map(|n| format!("x{n} = missing{n}\n")).collect();
    fs::write(&file, format!("module A where\n{faults}")).unwrap();
    let mut terminal = Terminal::start(folder.path(), "xterm", &["watch", "A.hs"]);
    terminal.wait_for(CLEAR);
    let screen = terminal.wait_for("watching for changes");
    assert!(screen.lines().count() < 24, "{screen}");
    assert!(
        screen.contains("missing0") && !screen.contains("missing8"),
        "{screen}"
    );
    assert!(
        screen.contains("9 errors") && screen.contains("not shown"),
        "{screen}"
    );
    fs::write(&file, "module A where\n").unwrap();
    terminal.wait_for(&format!("{CLEAR}\x1b[0;32mno errors"));
}

#[test]
fn watch_runs_each_good_build_and_stops_the_run_before() {
    let folder = TempDir::new().unwrap();
    let save = |body: &str| {
        let imports = "import Control.Concurrent\nimport Control.Monad\nimport System.Environment";
        fs::write(
            folder.path().join("new"),
            format!("{imports}\nmain = {body}\n"),
        )
        .unwrap();
        fs::rename(folder.path().join("new"), folder.path().join("Main.hs")).unwrap();
    };
    save("forever (putStrLn \"first\" >> threadDelay 5000)");
    let arguments = ["watch", "--run", "Main.hs", "--", "-x"];
    let mut terminal = Terminal::start(folder.path(), "xterm", &arguments);
    terminal.wait_for("first");
    save("missing");
    terminal.wait_for("1 error");
    save("threadDelay 100000 >> getArgs >>= print");
    let shown = terminal.wait_for("the program has finished");
    assert!(
        shown.contains("[\"-x\"]") && !shown.contains("first"),
        "{shown}"
    );
}
