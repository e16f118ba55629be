//! GHC's flags, as the command line and the `LANGUAGE` and `OPTIONS_GHC` pragmas spell them.

use std::fmt;

use crate::warning::Group;
use crate::{Options, Warning, Warnings};

/// A flag that was applied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FlagStatus {
    Current,
    /// Deserves a `deprecated-flags` warning with this message.
    Deprecated(String),
}

/// A flag that was not applied. It displays as a whole message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FlagError {
    UnknownFlag(String),
    UnknownExtension(String),
    /// GHC has it and dicta does not. Holds words that complete "dicta does not support …".
    Unsupported(String),
}

impl fmt::Display for FlagError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownFlag(flag) => write!(f, "unknown flag `{flag}`"),
            Self::UnknownExtension(name) => write!(f, "unknown extension `{name}`"),
            Self::Unsupported(feature) => write!(f, "dicta does not support {feature}"),
        }
    }
}

impl std::error::Error for FlagError {}

/// Old `-f` flags that stand for an extension.
const OLD_EXTENSION_FLAGS: &[(&str, &str)] = &[
    ("allow-incoherent-instances", "IncoherentInstances"),
    ("allow-overlapping-instances", "OverlappingInstances"),
    ("allow-undecidable-instances", "UndecidableInstances"),
    ("arrows", "Arrows"),
    ("bang-patterns", "BangPatterns"),
    ("extended-default-rules", "ExtendedDefaultRules"),
    ("ffi", "ForeignFunctionInterface"),
    ("fi", "ForeignFunctionInterface"),
    ("implicit-params", "ImplicitParams"),
    ("implicit-prelude", "ImplicitPrelude"),
    ("monomorphism-restriction", "MonomorphismRestriction"),
    ("scoped-type-variables", "ScopedTypeVariables"),
    ("th", "TemplateHaskell"),
];

const GLASGOW_EXTENSIONS: &str = "ConstrainedClassMethods DeriveDataTypeable DeriveFoldable DeriveFunctor \
    DeriveTraversable EmptyDataDecls ExistentialQuantification ExplicitNamespaces FlexibleContexts FlexibleInstances \
    ForeignFunctionInterface FunctionalDependencies GeneralizedNewtypeDeriving ImplicitParams KindSignatures \
    LiberalTypeSynonyms MagicHash MultiParamTypeClasses ParallelListComp PatternGuards PostfixOperators RankNTypes \
    RecursiveDo ScopedTypeVariables StandaloneDeriving TypeOperators TypeSynonymInstances UnboxedTuples UnicodeSyntax";

/// How the `-f` flags begin that steer only GHC's optimiser, code generator or messages.
const IGNORED_F_FLAGS: &str = "PIC PIE abstract-refinement alignment asm binary-blob block-layout break-on byte-code \
    call-arity case- catch- cmm- code constraint-solver-iterations cpr- cross-module cse diagnostics- dicts- do- \
    embed- enable- error-spans excess-precision expose- external- float- force-recomp full-laziness fun-to-thunk gen- \
    ghci- helpful-errors hide-source-paths history-size hpc ignore- inline- irrefutable-tuples keep- kill- late- \
    liberate-case llvm local-ghci loopification max- num-constant-folding object-code omit- opt-coercion optimal- \
    pedantic-bottoms pre-inlining print- proc-alignment prof- refinement- regs- reverse-errors rewrite-rules \
    shared-implib show- simpl solve-constant-dicts sort- spec state-hack static-argument stg- strictness unbox- \
    unclutter- unfolding- use-rpaths validate-ide version-macros via- whole-archive worker-wrapper write-";

/// How the other flags begin that mean nothing to a front end.
const IGNORED_PREFIXES: &str = "-D -H -I -L -O -U -dasm- -dcmm- -dcore- -ddump- -debug -dfaststring- -dinitial- \
    -dlint -dno- -dppr- -dshow- -dsource- -dstg- -dsuppress- -dth- -dunique- -dverbose- -dynamic -eventlog -haddock \
    -keep- -msse -mavx -no-keep- -opt -prof -rtsopts -static -threaded -ticky -with-rtsopts -#include";

/// How the flags begin that change what a program means in a way that dicta cannot follow.
const UNSUPPORTED_PREFIXES: &str = "-F -fdefer-out -fdefer-type -fplugin -main-is -package -pgm";

fn starts_with_any(text: &str, prefixes: &str) -> bool {
    prefixes.split(' ').any(|prefix| text.starts_with(prefix))
}

fn deprecated(flag: &str, replacement: &str) -> FlagStatus {
    FlagStatus::Deprecated(format!("`{flag}` is deprecated: use {replacement}"))
}

/// The warnings that a name after `-W` stands for. GHC has many that dicta never gives, so none is a fair answer.
fn warnings_named(name: &str) -> impl Iterator<Item = Warning> {
    let group = match name {
        "default" => Warnings::up_to(Group::Default),
        "extra" => Warnings::up_to(Group::Extra),
        "all" => Warnings::up_to(Group::All),
        "everything" => Warnings::up_to(Group::Everything),
        _ => Warnings::default(),
    };
    Warning::ALL.iter().copied().filter(move |&warning| {
        let is_unused_binding =
            matches!(warning, Warning::UnusedTopBinds | Warning::UnusedLocalBinds);
        group.has(warning)
            || warning.flag() == name
            || (is_unused_binding && name == "unused-binds")
    })
}

impl Options {
    /// Applies one flag, such as `-XGADTs`, `-Wall` or `-O2`. Search paths (`-i`) are the driver's business.
    pub fn apply_flag(&mut self, flag: &str) -> Result<FlagStatus, FlagError> {
        if let Some(name) = flag.strip_prefix("-X") {
            return self.apply_language(name);
        }
        if starts_with_any(flag, UNSUPPORTED_PREFIXES) {
            return Err(FlagError::Unsupported(format!("the flag `{flag}`")));
        }
        if let Some(name) = flag
            .strip_prefix("-W")
            .or_else(|| flag.strip_prefix("-fwarn-"))
        {
            self.apply_warning_flag(name);
        } else if let Some(name) = flag.strip_prefix("-fno-warn-") {
            warnings_named(name).for_each(|warning| self.warnings.remove(warning));
        } else if let Some(name) = flag.strip_prefix("-f") {
            return self
                .apply_f_flag(flag, name)
                .ok_or_else(|| FlagError::UnknownFlag(flag.to_owned()));
        } else if flag == "-w" {
            self.warnings = Warnings::default();
        } else if flag == "-cpp" {
            return self.apply_language("CPP");
        } else if !starts_with_any(flag, IGNORED_PREFIXES)
            && !matches!(
                flag.trim_end_matches(|c: char| c.is_ascii_digit()),
                "-g" | "-v"
            )
        {
            return Err(FlagError::UnknownFlag(flag.to_owned()));
        }
        Ok(FlagStatus::Current)
    }

    /// `name` is what follows `-W`.
    fn apply_warning_flag(&mut self, name: &str) {
        match name.split_once('=').unwrap_or((name, "")) {
            ("", _) => self.apply_warning_flag("extra"),
            ("not", _) => self.warnings = Warnings::default(),
            ("error", "") => self.fatal_warnings = Warnings::up_to(Group::Everything),
            ("warn" | "no-error", "") => self.fatal_warnings = Warnings::default(),
            ("error", name) => warnings_named(name).for_each(|warning| {
                self.warnings.insert(warning);
                self.fatal_warnings.insert(warning);
            }),
            ("warn" | "no-error", name) => {
                warnings_named(name).for_each(|warning| self.fatal_warnings.remove(warning))
            }
            _ => match name.strip_prefix("no-") {
                Some(name) => {
                    warnings_named(name).for_each(|warning| self.warnings.remove(warning))
                }
                None => warnings_named(name).for_each(|warning| self.warnings.insert(warning)),
            },
        }
    }

    /// `name` is what follows `-f`.
    fn apply_f_flag(&mut self, flag: &str, name: &str) -> Option<FlagStatus> {
        for spelling in ["reduction-depth", "context-stack", "type-function-depth"] {
            if let Some(depth) = name.strip_prefix(spelling) {
                self.reduction_depth = depth.strip_prefix('=').unwrap_or(depth).parse().ok()?;
                let is_current = spelling == "reduction-depth";
                return Some(if is_current {
                    FlagStatus::Current
                } else {
                    deprecated(flag, "`-freduction-depth`")
                });
            }
        }
        let (no, name) = name
            .strip_prefix("no-")
            .map_or(("", name), |name| ("No", name));
        if name == "glasgow-exts" {
            for extension in GLASGOW_EXTENSIONS.split(' ') {
                self.apply_language(&format!("{no}{extension}")).ok()?;
            }
            return Some(deprecated(flag, "the individual extensions"));
        }
        if let Some((_, extension)) = OLD_EXTENSION_FLAGS.iter().find(|(old, _)| *old == name) {
            self.apply_language(&format!("{no}{extension}")).ok()?;
            return Some(deprecated(flag, &format!("`-X{no}{extension}`")));
        }
        (starts_with_any(name, IGNORED_F_FLAGS) || name.starts_with("defer-"))
            .then_some(FlagStatus::Current)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Extension;

    fn with(flags: &str) -> Options {
        let mut options = Options::default();
        flags
            .split(' ')
            .for_each(|flag| drop(options.apply_flag(flag).unwrap()));
        options
    }

    #[test]
    fn later_warning_flags_amend_earlier_ones() {
        let options = with("-Wall -fno-warn-unused-binds -Wno-orphans");
        assert!(options.warns(Warning::MissingSignatures) && options.warns(Warning::UnusedImports));
        assert!(!options.warns(Warning::UnusedTopBinds) && !options.warns(Warning::Orphans));
        assert!(!with("-Wall -w").warns(Warning::Tabs));
        assert!(with("-w -fwarn-tabs").warns(Warning::Tabs));
    }

    #[test]
    fn only_a_named_error_flag_turns_its_warning_on() {
        let named = with("-Werror=orphans");
        assert!(named.warns(Warning::Orphans) && named.fatal_warnings.has(Warning::Orphans));
        let blanket = with("-Werror -Wwarn=tabs");
        assert!(!blanket.warns(Warning::Orphans) && blanket.fatal_warnings.has(Warning::Orphans));
        assert!(blanket.warns(Warning::Tabs) && !blanket.fatal_warnings.has(Warning::Tabs));
    }

    #[test]
    fn old_spellings_work_and_are_deprecated() {
        let mut options = Options::default();
        for flag in [
            "-fcontext-stack=7",
            "-fallow-undecidable-instances",
            "-fglasgow-exts",
            "-fno-implicit-prelude",
        ] {
            assert!(
                matches!(options.apply_flag(flag), Ok(FlagStatus::Deprecated(_))),
                "{flag}"
            );
        }
        assert_eq!(options.reduction_depth, 7);
        assert!(
            options.has(Extension::UndecidableInstances)
                && options.has(Extension::FunctionalDependencies)
        );
        assert!(!options.has(Extension::ImplicitPrelude));
    }

    #[test]
    fn flags_for_other_parts_of_ghc_change_nothing() {
        assert_eq!(
            with("-O2 -g1 -fno-cse -funbox-strict-fields -dcore-lint -Wpartial-fields"),
            Options::default()
        );
    }

    #[test]
    fn unknown_flags_are_refused() {
        for flag in ["-fgo-faster", "-freduction-depth=deep", "-quux", "stray"] {
            assert_eq!(
                Options::default().apply_flag(flag),
                Err(FlagError::UnknownFlag(flag.to_owned()))
            );
        }
        assert!(matches!(
            Options::default().apply_flag("-fdefer-type-errors"),
            Err(FlagError::Unsupported(_))
        ));
    }
}
