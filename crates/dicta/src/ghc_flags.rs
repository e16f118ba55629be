//! The flags that keep GHC's spelling. With one dash before a whole word, they are beyond an ordinary option parser.

use std::ffi::OsString;

use dicta_driver::Config;
use dicta_source::{FlagError, FlagStatus};

/// Takes GHC's flags out of the command line, and returns them with what is left.
pub(crate) fn split(words: impl Iterator<Item = OsString>) -> (Vec<String>, Vec<OsString>) {
    let (mut flags, mut rest) = (Vec::new(), Vec::new());
    let mut words = words.peekable();
    while let Some(word) = words.next_if(|word| word != "--") {
        let is_before_number = words
            .peek()
            .and_then(|next| next.to_str()?.parse::<usize>().ok())
            .is_some();
        match word.to_str() {
            // Alone it asks for a thread on each core, which is the default.
            Some("-j") if !is_before_number => {}
            Some(flag) if is_ghc_flag(flag) => flags.push(flag.to_owned()),
            _ => rest.push(word),
        }
    }
    rest.extend(words);
    (flags, rest)
}

fn is_ghc_flag(word: &str) -> bool {
    word.strip_prefix('-')
        .is_some_and(|name| !name.starts_with(['-', 'j']) && !matches!(name, "" | "v" | "h" | "V"))
}

/// Returns the messages about deprecated flags.
pub(crate) fn apply(flags: &[String], config: &mut Config) -> Result<Vec<String>, FlagError> {
    let mut deprecations = Vec::new();
    for flag in flags {
        match flag.strip_prefix("-i") {
            Some("") => config.search_path.clear(),
            Some(folders) => config.search_path.extend(std::env::split_paths(folders)),
            None => {
                if let FlagStatus::Deprecated(message) = config.options.apply_flag(flag)? {
                    deprecations.push(message);
                }
            }
        }
    }
    Ok(deprecations)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_programs_own_arguments_are_left_alone() {
        let line = "dicta run -XGADTs -j -v -j 2 --lint -w A.hs -- -Wall";
        let (flags, rest) = split(line.split(' ').map(OsString::from));
        assert_eq!(flags, ["-XGADTs", "-w"]);
        assert_eq!(
            rest,
            [
                "dicta", "run", "-v", "-j", "2", "--lint", "A.hs", "--", "-Wall"
            ]
        );
    }
}
