//! A `dicta repl` that is followed by lines with a prompt is played on a terminal.

use std::path::Path;

use libtest_mimic::Failed;

const PROMPTS: [&str; 2] = ["dicta> ", "dicta| "];

/// What the terminal shows when the inputs in `shown` are typed. `None` if this is no session.
pub(crate) fn play(folder: &Path, command: &str, shown: &str) -> Option<Result<String, Failed>> {
    let arguments = command.strip_prefix("$ dicta repl")?;
    let mut inputs = Vec::new();
    for line in shown.lines() {
        // An input follows the output of `putStr "a"` on its line.
        let typed = PROMPTS.iter().find_map(|it| line.split_once(it.trim_end()));
        inputs.extend(typed.map(|(_, input)| input.strip_prefix(' ').unwrap_or(input)));
    }
    if inputs.is_empty() {
        return None;
    }
    #[cfg(unix)]
    let shown = &type_in(folder, arguments, &inputs);
    let lines = shown.trim_end().lines();
    Some(Ok(lines.flat_map(|line| [line.trim_end(), "\n"]).collect()))
}

/// The terminal is a dumb one, so it shows no colour and no line editing.
#[cfg(unix)]
fn type_in(folder: &Path, arguments: &str, inputs: &[&str]) -> String {
    let words = [vec!["repl"], crate::transcript::words(arguments)].concat();
    let mut terminal = crate::pty::Terminal::start(folder, "dumb", &words);
    let mut shown = terminal.wait_for_any(&PROMPTS);
    for input in inputs {
        terminal.press(&format!("{input}\n"));
        shown += &terminal.wait_for_any(&PROMPTS);
    }
    // The banner has the version in it, and the last prompt has no input.
    let (_, session) = shown.split_once('\n').unwrap_or_default();
    session[..session.len() - PROMPTS[0].len()].to_owned()
}
