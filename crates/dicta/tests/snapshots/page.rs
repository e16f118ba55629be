//! The `console` blocks of the README and the manual are played in the repository's root, and must
//! come out as written.

use std::fs;
use std::path::Path;
use std::process::Command;

use libtest_mimic::Failed;

use crate::transcript::{COMMAND_MARK, output_of};
use crate::{expect_contents, root, session};

const OPENING: &str = "```console\n";
const CLOSING: &str = "```";

pub(crate) fn has_commands(page: &Path) -> bool {
    fs::read_to_string(page).is_ok_and(|text| text.contains(OPENING))
}

pub(crate) fn run(page: &Path) -> Result<(), Failed> {
    let text = fs::read_to_string(page)?;
    let mut parts = text.split(OPENING);
    let mut played = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (block, prose) = part
            .split_once(CLOSING)
            .ok_or("a `console` block is not closed")?;
        let mut outputs = Vec::new();
        for step in format!("\n{block}").split("\n$ ").skip(1) {
            let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
            let command = format!("$ {command}");
            let output =
                session::play(&root(), &command, shown).unwrap_or_else(|| perform(&command));
            outputs.push(format!("{command}\n{}", output?));
        }
        played.extend([OPENING, &outputs.join("\n"), CLOSING, prose]);
    }
    expect_contents(page, &played)
}

/// What a terminal would show.
fn perform(command: &str) -> Result<String, Failed> {
    if let Some(file) = command.strip_prefix("$ cat ") {
        return Ok(fs::read_to_string(root().join(file))?);
    }
    // A program that the page has just built, and of which nothing should be left.
    if let Some(line) = command.strip_prefix("$ target/") {
        let mut words = line.split(' ');
        let program = root().join("target").join(words.next().unwrap_or_default());
        let output = Command::new(&program).args(words).output()?;
        fs::remove_file(program)?;
        return Ok(String::from_utf8([output.stdout, output.stderr].concat())?);
    }
    let arguments = command
        .strip_prefix(COMMAND_MARK)
        .ok_or("a `console` block runs only `dicta` and `cat`")?;
    let output = output_of(&root(), tempfile::tempdir()?.path(), arguments)?;
    let shown = String::from_utf8([output.stdout, output.stderr].concat())?;
    Ok(shown
        .trim_end()
        .lines()
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect())
}
