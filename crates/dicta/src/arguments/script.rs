//! `dicta FILE ARG...`, which is how a file that begins with `#!/usr/bin/env dicta` is started.

use std::ffi::OsString;
use std::path::Path;

use clap::{CommandFactory, Subcommand};

use super::ghc_flags::WITH_ARGUMENT;
use super::{Arguments, Command};

/// Spells the start of a script as `dicta run FILE -- ARG...`, and leaves any other line alone.
pub(super) fn as_run(mut words: Vec<OsString>) -> Vec<OsString> {
    let mut position = 1;
    while let Some(option) = words.get(position).and_then(|word| word.to_str())
        && option.starts_with('-')
    {
        position += if takes_next_word(option) { 2 } else { 1 };
    }
    if words.get(position).is_some_and(is_script) {
        words.insert(position + 1, "--".into());
        words.insert(position, "run".into());
    }
    words
}

fn takes_next_word(option: &str) -> bool {
    let Some(long) = option.strip_prefix("--") else {
        return option == "-j" || WITH_ARGUMENT.contains(&option);
    };
    let command = Arguments::command();
    let mut known = command.get_arguments();
    known.any(|it| it.get_long() == Some(long) && it.get_action().takes_values())
}

/// A command's name wins over a file's, and a misspelt command should be reported as one.
fn is_script(word: &OsString) -> bool {
    let text = word.to_string_lossy();
    let is_command = Command::has_subcommand(&text);
    !is_command && (text.ends_with("hs") && text.contains('.') || Path::new(word).is_file())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelled(line: &str) -> OsString {
        as_run(line.split(' ').map(OsString::from).collect()).join(" ".as_ref())
    }

    #[test]
    fn all_that_follows_the_file_is_the_scripts() {
        assert_eq!(
            spelled("dicta -w --stats Cargo.toml A.hs --help -- -x"),
            "dicta -w --stats Cargo.toml run A.hs -- --help -- -x"
        );
        for line in [
            "dicta check A.hs",
            "dicta chekc A.hs",
            "dicta --help",
            "dicta",
        ] {
            assert_eq!(spelled(line), line);
        }
    }
}
