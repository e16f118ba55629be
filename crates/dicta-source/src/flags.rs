//! GHC's flags, as the command line and the `LANGUAGE` and `OPTIONS_GHC` pragmas spell them.

use std::fmt;

use crate::Options;

/// A flag that was applied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FlagStatus {
    Current,
    /// Deserves a `deprecated-flags` warning with this message.
    Deprecated(String),
    /// Deserves a `legacy` warning with this message.
    Withdrawn(String),
    /// Deserves an `unrecognised-warning-flags` warning with this message.
    UnknownWarning(String),
}

impl FlagStatus {
    /// The message of the warning that the flag deserves.
    pub fn complaint(&self) -> Option<&str> {
        match self {
            Self::Current => None,
            Self::Deprecated(message)
            | Self::Withdrawn(message)
            | Self::UnknownWarning(message) => Some(message),
        }
    }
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

const GLASGOW_EXTENSIONS: &str = "\
    ConstrainedClassMethods DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric \
    DeriveTraversable EmptyDataDecls ExistentialQuantification ExplicitNamespaces \
    FlexibleContexts FlexibleInstances ForeignFunctionInterface FunctionalDependencies \
    GeneralizedNewtypeDeriving ImplicitParams InterruptibleFFI KindSignatures LiberalTypeSynonyms \
    MagicHash MultiParamTypeClasses ParallelListComp PatternGuards PostfixOperators RankNTypes \
    RecursiveDo ScopedTypeVariables StandaloneDeriving TypeOperators TypeSynonymInstances \
    UnboxedTuples UnicodeSyntax UnliftedFFITypes";

/// How the `-f` flags begin that steer only GHC's optimiser, code generator or messages.
const IGNORED_F_FLAGS: &str = "\
    PIC PIE abstract-refinement alignment asm binary-blob block-layout break- \
    building-cabal-package byte-code call-arity case- catch- check-prim clear-plugins cmm- code \
    compact-unwind constraint-solver-iterations core-constant cpr- cross-module cse defer- \
    diagnostics- dicts- distinct-constructor dmd- do- dump- eager-blackholing embed- enable- \
    error-spans excess-precision exitification expose- external- family-application-cache \
    fast-pap float- force-recomp full-laziness fun-to-thunk gen- ghci- givens-expansion \
    helpful-errors hide-source-paths history-size hpc ignore- info-table inline- inter-module \
    irrefutable-tuples keep- kill- late- liberate-case link-rts llvm local- loopification max- \
    num-constant-folding object-code omit- opt-coercion optimal- orig-thunk-info package-trust \
    pedantic-bottoms polymorphic-spec pre-inlining prefer-byte print- proc-alignment prof- \
    qcs-expansion refinement- regs- reverse-errors rewrite-rules shared-implib show- simpl \
    solve-constant-dicts sort- spec split-sections state-hack static-argument stg- strictness \
    unbox- unclutter- unfolding- unoptimized-core use-rpaths validate-ide version-macros via- \
    wanteds-expansion whole-archive worker-wrapper write-";

/// How the other flags begin that mean nothing to a front end.
const IGNORED_PREFIXES: &str = "\
    -#include -D -H -I -L -O -Rghc-timing -U -auto -caf-all -dannot- -dasm- -dcmm- -dcore- \
    -ddump- -debug -dfaststring- -dhex- -dinitial- -dinline- -dipe- -dkeep- -dlinear- -dlint \
    -dno- -dppr- -drule- -dshow- -dsource- -dstg- -dsuppress- -dtag- -dth- -dunique- -dverbose- \
    -dynamic -eventlog -framework -haddock -keep- -mavx -mbmi -mfma -msse -no-auto -no-caf-all \
    -no-haddock -no-hs-main -no-keep- -no-pie -no-rtsopts -opt -pie -prof -rdynamic -rtsopts \
    -single-threaded -split-sections -static -threaded -ticky -with-rtsopts";

/// How the flags begin that change what a program means in a way that dicta cannot follow.
const UNSUPPORTED_PREFIXES: &str = "\
    -F -fdefer-out -fdefer-type -fplugin -main-is -package -pgm";

fn starts_with_any(text: &str, prefixes: &str) -> bool {
    prefixes.split(' ').any(|prefix| text.starts_with(prefix))
}

fn deprecated(flag: &str, replacement: &str) -> FlagStatus {
    FlagStatus::Deprecated(format!("`{flag}` is deprecated: use {replacement}"))
}

/// Whether this is `-g`, `-j` or `-v`, with or without a number.
fn is_level(flag: &str) -> bool {
    let stem = flag.trim_end_matches(|c: char| c.is_ascii_digit());
    matches!(stem, "-g" | "-j" | "-v")
}

impl Options {
    /// Applies one flag, such as `-XGADTs`, `-Wall` or `-O2`. Search paths and the preprocessor's
    /// settings are the driver's business.
    pub fn apply_flag(&mut self, flag: &str) -> Result<FlagStatus, FlagError> {
        if let Some(name) = flag.strip_prefix("-X") {
            return self.apply_language(name);
        }
        if flag == "-cpp" {
            return self.apply_language("CPP");
        }
        if starts_with_any(flag, UNSUPPORTED_PREFIXES) {
            return Err(FlagError::Unsupported(format!("the flag `{flag}`")));
        }
        if starts_with_any(flag, IGNORED_PREFIXES) || is_level(flag) {
            return Ok(FlagStatus::Current);
        }
        self.apply_warning_flag(flag)
            .or_else(|| self.apply_depth_flag(flag))
            .or_else(|| self.apply_switch(flag))
            .ok_or_else(|| FlagError::UnknownFlag(flag.to_owned()))
    }

    fn apply_depth_flag(&mut self, flag: &str) -> Option<FlagStatus> {
        const CURRENT: &str = "-freduction-depth";
        let spellings = [CURRENT, "-fcontext-stack", "-ftype-function-depth"];
        let spelling = spellings.into_iter().find(|it| flag.starts_with(it))?;
        let depth = &flag[spelling.len()..];
        self.reduction_depth = depth.strip_prefix('=').unwrap_or(depth).parse().ok()?;
        if spelling == CURRENT {
            return Some(FlagStatus::Current);
        }
        Some(deprecated(flag, &format!("`{CURRENT}`")))
    }

    /// Applies `-fname` or `-fno-name`.
    fn apply_switch(&mut self, flag: &str) -> Option<FlagStatus> {
        let (no, name) = match flag.strip_prefix("-fno-") {
            Some(name) => ("No", name),
            None => ("", flag.strip_prefix("-f")?),
        };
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
        starts_with_any(name, IGNORED_F_FLAGS).then_some(FlagStatus::Current)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Extension, Warning};

    fn with(flags: &str) -> Options {
        let mut options = Options::default();
        for flag in flags.split(' ') {
            assert_eq!(options.apply_flag(flag), Ok(FlagStatus::Current));
        }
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
    fn legacy_is_fatal_only_by_name() {
        let blanket = with("-Werror -Werror=everything");
        assert!(blanket.warns(Warning::Legacy) && !blanket.fatal_warnings.has(Warning::Legacy));
        let named = with("-Werror=legacy -w -Wwarn");
        assert!(named.warns(Warning::Legacy) && named.fatal_warnings.has(Warning::Legacy));
        assert!(!with("-w").warns(Warning::Legacy));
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
