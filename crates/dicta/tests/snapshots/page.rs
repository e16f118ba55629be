//! The `console` blocks of the README and the manual are played in the repository's root, and must come out as written.

use std::fs;
use std::path::Path;

use libtest_mimic::Failed;

use crate::transcript::{COMMAND_MARK, output_of};
use crate::{expect_contents, root};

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
        let commands = block.lines().filter(|line| line.starts_with("$ "));
        let outputs = commands.map(|command| Ok(format!("{command}\n{}", perform(command)?)));
        played.extend([
            OPENING,
            &outputs.collect::<Result<Vec<_>, Failed>>()?.join("\n"),
            CLOSING,
            prose,
        ]);
    }
    expect_contents(page, &played)
}

/// What a terminal would show.
fn perform(command: &str) -> Result<String, Failed> {
    if let Some(file) = command.strip_prefix("$ cat ") {
        return Ok(fs::read_to_string(root().join(file))?);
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
