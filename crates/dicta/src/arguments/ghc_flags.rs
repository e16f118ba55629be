//! The flags that keep GHC's spelling. With one dash before a whole word, they are beyond an
//! ordinary option parser.

use std::ffi::OsString;
use std::fmt;

use dicta_driver::Config;
use dicta_ghc::{DatabaseFlag, PackageFlag, PackageFlags};
use dicta_source::{FlagError, FlagStatus};

/// Their argument is the next word, unless it follows an `=`.
pub(super) const WITH_ARGUMENT: [&str; 5] = [
    "-package",
    "-package-id",
    "-package-db",
    "-package-env",
    "-hide-package",
];

pub(crate) enum BadFlag {
    General(FlagError),
    Package(dicta_ghc::Error),
    NoArgument(String),
}

impl BadFlag {
    pub(crate) fn is_unsupported(&self) -> bool {
        matches!(self, Self::General(FlagError::Unsupported(_)))
    }
}

impl fmt::Display for BadFlag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::General(error) => error.fmt(f),
            Self::Package(error) => error.fmt(f),
            Self::NoArgument(flag) => write!(f, "`{flag}` needs an argument"),
        }
    }
}

/// Takes GHC's flags out of the command line, and returns them with what is left.
pub(super) fn split(words: impl Iterator<Item = OsString>) -> (Vec<String>, Vec<OsString>) {
    let mut flags = Vec::new();
    let mut rest = Vec::new();
    let mut words = words.peekable();
    while let Some(word) = words.next_if(|word| word != "--") {
        let next = words.peek().and_then(|next| next.to_str());
        match word.to_str() {
            // Alone it asks for a thread on each core, which is the default.
            Some("-j") if next.is_none_or(|next| next.parse::<usize>().is_err()) => {}
            Some("-fdiagnostics-as-json") => rest.push("--json".into()),
            Some(flag) if WITH_ARGUMENT.contains(&flag) => {
                flags.push(format!("{flag}={}", next.unwrap_or("")));
                words.next();
            }
            // In `--flags -debug` the second word is one of cabal's, and in `-e -1` it is Haskell.
            Some("--flags" | "-e" | "-o") => rest.extend([word].into_iter().chain(words.next())),
            Some(flag) if is_ghc_flag(flag) => flags.push(flag.to_owned()),
            _ => rest.push(word),
        }
    }
    rest.extend(words);
    (flags, rest)
}

fn is_ghc_flag(word: &str) -> bool {
    let Some(name) = word.strip_prefix('-') else {
        return false;
    };
    !name.starts_with(['-', 'j']) && !matches!(name, "" | "v" | "h" | "V")
}

/// Returns the messages about deprecated flags.
pub(crate) fn apply(flags: &[String], config: &mut Config) -> Result<Vec<String>, BadFlag> {
    let mut deprecations = Vec::new();
    for flag in flags {
        if apply_to_packages(flag, &mut config.packages)? {
            continue;
        }
        if let FlagStatus::Deprecated(message) =
            config.apply_flag(flag).map_err(BadFlag::General)?
        {
            deprecations.push(message);
        }
    }
    Ok(deprecations)
}

/// False if the flag is not about packages.
fn apply_to_packages(flag: &str, flags: &mut PackageFlags) -> Result<bool, BadFlag> {
    let (name, argument) = flag.split_once('=').unwrap_or((flag, ""));
    if WITH_ARGUMENT.contains(&name) && argument.is_empty() {
        return Err(BadFlag::NoArgument(name.to_owned()));
    }
    let exposed = |flag: Result<PackageFlag, _>| flag.map_err(BadFlag::Package);
    match name {
        "-package" => flags
            .packages
            .push(exposed(PackageFlag::package(argument))?),
        "-package-id" => flags
            .packages
            .push(exposed(PackageFlag::package_id(argument))?),
        "-hide-package" => flags.packages.push(PackageFlag::Hide(argument.to_owned())),
        "-hide-all-packages" => flags.hide_all = true,
        "-package-env" => flags.environment = Some(argument.to_owned()),
        "-package-db" => flags.databases.push(DatabaseFlag::Folder(argument.into())),
        "-global-package-db" => flags.databases.push(DatabaseFlag::Global),
        "-user-package-db" => flags.databases.push(DatabaseFlag::User),
        "-no-global-package-db" => flags.databases.push(DatabaseFlag::NoGlobal),
        "-no-user-package-db" => flags.databases.push(DatabaseFlag::NoUser),
        "-clear-package-db" => flags.databases.push(DatabaseFlag::Clear),
        _ => return Ok(false),
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts(line: &str) -> (String, String) {
        let (flags, rest) = split(line.split(' ').map(OsString::from));
        (
            flags.join(" "),
            rest.join(" ".as_ref()).into_string().unwrap(),
        )
    }

    #[test]
    fn the_programs_own_arguments_are_left_alone() {
        let (flags, rest) = parts("dicta run -XGADTs -j -v -j 2 --lint -w A.hs -- -Wall");
        assert_eq!(flags, "-XGADTs -w");
        assert_eq!(rest, "dicta run -v -j 2 --lint A.hs -- -Wall");
    }

    #[test]
    fn a_flag_keeps_its_argument() {
        let (flags, rest) = parts("dicta check -package mtl --flags -fast -fdiagnostics-as-json");
        assert_eq!(flags, "-package=mtl");
        assert_eq!(rest, "dicta check --flags -fast --json");
    }
}
