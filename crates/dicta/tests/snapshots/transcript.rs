//! A transcript is played from its top in an empty folder, and must come out as it is written.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Output, Stdio};

use libtest_mimic::Failed;

use crate::{dicta, expect_contents, fixes, root, session};

const FILE_MARK: &str = "=== ";
pub(crate) const COMMAND_MARK: &str = "$ dicta";
const FIX_MARK: &str = "$ fix ";
const SHOW_MARK: &str = "$ cat ";
const GHC_MARK: &str = "$GHC";
const INTERNAL_ERROR: i32 = 4;

pub(crate) fn run(case: &Path) -> Result<(), Failed> {
    let text = fs::read_to_string(case)?;
    if !text
        .lines()
        .any(|line| line.starts_with(COMMAND_MARK) || line.starts_with(FIX_MARK))
    {
        return Err(format!("the case has no line that starts with `{COMMAND_MARK}`").into());
    }
    let folder = tempfile::tempdir()?;
    let mut lines = text.split_inclusive('\n').peekable();
    let mut played = String::new();
    while let Some(header) = lines.next() {
        let is_content = |line: &&str| {
            ![FILE_MARK, COMMAND_MARK, FIX_MARK, SHOW_MARK]
                .iter()
                .any(|mark| line.starts_with(mark))
        };
        let content: String = std::iter::from_fn(|| lines.next_if(is_content)).collect();
        played += header.trim_end();
        played += "\n";
        let session = session::play(folder.path(), header, &content);
        if let Some(output) = session.or_else(|| perform(folder.path(), header)) {
            played += &output?;
            played += if lines.peek().is_some() { "\n" } else { "" };
        } else {
            if let Some(name) = header.strip_prefix(FILE_MARK) {
                write(&folder.path().join(name.trim()), &content)?;
            }
            played += &content;
        }
    }
    expect_contents(case, &played)
}

/// `None` if the line is no command.
fn perform(folder: &Path, line: &str) -> Option<Result<String, Failed>> {
    let run = || {
        line.strip_prefix(COMMAND_MARK)
            .map(|arguments| execute(folder, arguments))
    };
    let fix = || {
        line.strip_prefix(FIX_MARK)
            .map(|file| fixes::apply_each(folder, file.trim()))
    };
    let show = || {
        line.strip_prefix(SHOW_MARK)
            .map(|file| Ok(fs::read_to_string(folder.join(file.trim()))?))
    };
    run().or_else(fix).or_else(show)
}

/// The blank lines that set a file apart from what follows are not part of it.
fn write(path: &Path, content: &str) -> std::io::Result<()> {
    fs::create_dir_all(path.parent().unwrap())?;
    fs::write(path, format!("{}\n", content.trim_end_matches('\n')))
}

/// Runs dicta with the arguments in `line`, and fails if it crashes.
pub(crate) fn output_of(folder: &Path, cache: &Path, line: &str) -> Result<Output, Failed> {
    let mut words = words(line);
    let ghc = root().join("crates/dicta-ghc/tests/fixtures/9.10");
    for word in words.iter_mut().filter(|word| **word == GHC_MARK) {
        *word = ghc.to_str().unwrap();
    }
    let mut stdin = Stdio::null();
    if let [.., redirection, file] = words.as_slice()
        && *redirection == "<"
    {
        stdin = File::open(folder.join(file))?.into();
        words.truncate(words.len() - 2);
    }
    let output = dicta(folder)
        .args(words)
        .env("XDG_CACHE_HOME", cache)
        // A GHC that happens to be installed must not change what a case prints.
        .env_remove("PATH")
        .stdin(stdin)
        .output()?;
    if let Some(INTERNAL_ERROR) | None = output.status.code() {
        let printed =
            String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        return Err(format!("dicta{line} crashed ({}):\n{printed}", output.status).into());
    }
    Ok(output)
}

fn execute(folder: &Path, line: &str) -> Result<String, Failed> {
    let output = output_of(folder, &folder.join(".cache"), line)?;
    let (stdout, stderr) = (
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr),
    );
    let mut shown = stdout.into_owned();
    if !shown.is_empty() && !shown.ends_with('\n') {
        shown += "\n[no line feed]\n";
    }
    if !stderr.is_empty() {
        shown += "[stderr]\n";
        stderr
            .trim_end()
            .lines()
            .for_each(|line| shown.extend([line.trim_end(), "\n"]));
    }
    match output.status.code() {
        Some(0) | None => Ok(shown),
        Some(code) => Ok(format!("{shown}[exit {code}]\n")),
    }
}

/// Splits at spaces, except between single quotes.
pub(crate) fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    parts
        .flat_map(|(position, part)| {
            if position % 2 == 0 {
                part.split_whitespace().collect()
            } else {
                vec![part]
            }
        })
        .collect()
}
