//! The flags that turn warnings on and off, or make errors of them.

use crate::warning::Group;
use crate::{FlagStatus, Options, Warning, Warnings};

/// Names that GHC 9.10 accepts after `-W`. One that is not also a [`Warning`] changes nothing.
const GHC_WARNINGS: &str = "\
    all-missed-specialisations all-missed-specializations alternative-layout-rule-transitional \
    ambiguous-fields auto-orphans badly-staged-types compat compat-unqualified-imports cpp-undef \
    data-kinds-tc defaulted-exception-context deferred-out-of-scope-variables \
    deferred-type-errors deprecated-type-abstractions deprecations deriving-typeable \
    dodgy-exports dodgy-foreign-imports dodgy-imports duplicate-constraints empty-enumerations \
    extended-warnings forall-identifier gadt-mono-local-binds hi-shadowing identities \
    implicit-kind-vars implicit-lift implicit-prelude implicit-rhs-quantification \
    inaccessible-code incomplete-export-warnings incomplete-record-selectors \
    incomplete-record-updates inconsistent-flags inferred-safe-imports inline-rule-shadowing \
    invalid-haddock loopy-superclass-solve misplaced-pragmas missed-extra-shared-lib \
    missed-specialisations missed-specializations missing-deriving-strategies \
    missing-export-lists missing-exported-pattern-synonym-signatures missing-exported-signatures \
    missing-exported-sigs missing-home-modules missing-import-lists missing-kind-signatures \
    missing-local-signatures missing-local-sigs missing-monadfail-instances \
    missing-pattern-synonym-signatures missing-poly-kind-signatures missing-role-annotations \
    missing-safe-haskell-mode missing-space-after-bang monomorphism-restriction \
    noncanonical-monad-instances noncanonical-monadfail-instances noncanonical-monoid-instances \
    operator-whitespace operator-whitespace-ext-conflict overflowed-literals partial-fields \
    partial-type-signatures prepositive-qualified-module redundant-bang-patterns \
    redundant-record-wildcards redundant-strictness-flags safe semigroup star-binder star-is-type \
    term-variable-capture trustworthy-safe type-equality-out-of-scope \
    type-equality-requires-operators typed-holes unbanged-strict-patterns \
    unicode-bidirectional-format-characters unsafe unsupported-calling-conventions \
    unsupported-llvm-version unticked-promoted-constructors unused-do-bind unused-packages \
    unused-pattern-binds unused-record-wildcards unused-type-patterns warnings-deprecations \
    wrong-do-bind";

/// The warnings that a name after `-W` stands for, if the name is known.
fn warnings_named(name: &str) -> Option<Warnings> {
    let name = match name {
        "default" => return Some(Warnings::up_to(Group::Default)),
        "extra" => return Some(Warnings::up_to(Group::Extra)),
        "all" => return Some(Warnings::up_to(Group::All)),
        "everything" => return Some(Warnings::up_to(Group::Everything)),
        "unused-binds" => {
            let members = [
                "unused-top-binds",
                "unused-local-binds",
                "unused-pattern-binds",
            ];
            return members
                .into_iter()
                .filter_map(warnings_named)
                .reduce(Warnings::with);
        }
        "warnings-deprecations" => "deprecations",
        "extended-warnings" => {
            let categories = Warnings::only(Warning::ExtendedWarnings);
            return Some(categories.with(Warnings::only(Warning::Deprecations)));
        }
        // A library may invent a category: `{-# WARNING in "x-partial" head "…" #-}`. All of those
        // share one switch.
        _ if name.starts_with("x-") => "extended-warnings",
        _ => name,
    };
    if let Some(&warning) = Warning::ALL.iter().find(|warning| warning.flag() == name) {
        return Some(Warnings::only(warning));
    }
    let is_known = GHC_WARNINGS.split(' ').any(|known| known == name);
    is_known.then(Warnings::default)
}

/// What a flag does to the warnings that it names.
#[derive(Clone, Copy)]
enum Action {
    Enable,
    Disable,
    MakeFatal,
    MakeHarmless,
}

impl Options {
    /// Gives `None` for a flag that has nothing to do with warnings.
    pub(crate) fn apply_warning_flag(&mut self, flag: &str) -> Option<FlagStatus> {
        let everything = Warnings::up_to(Group::Everything);
        match flag {
            "-w" | "-Wnot" => self.silence(),
            "-W" => self.change(Action::Enable, Warnings::up_to(Group::Extra)),
            // Unlike `-Werror=everything`, this turns no warning on.
            "-Werror" => self.fatal_warnings = self.fatal_warnings.with(everything),
            "-Wwarn" | "-Wno-error" => self.change(Action::MakeHarmless, everything),
            _ => return self.apply_named_warning_flag(flag),
        }
        Some(FlagStatus::Current)
    }

    fn apply_named_warning_flag(&mut self, flag: &str) -> Option<FlagStatus> {
        let prefixes = [
            ("-Werror=", Action::MakeFatal),
            ("-Wwarn=", Action::MakeHarmless),
            ("-Wno-error=", Action::MakeHarmless),
            ("-Wno-", Action::Disable),
            ("-fno-warn-", Action::Disable),
            ("-W", Action::Enable),
            ("-fwarn-", Action::Enable),
        ];
        let (name, action) = prefixes
            .into_iter()
            .find_map(|(prefix, action)| Some((flag.strip_prefix(prefix)?, action)))?;
        let Some(warnings) = warnings_named(name) else {
            return Some(FlagStatus::UnknownWarning(format!(
                "unknown warning flag `{flag}`"
            )));
        };
        self.change(action, warnings);
        Some(FlagStatus::Current)
    }

    fn change(&mut self, action: Action, named: Warnings) {
        match action {
            Action::Enable => self.warnings = self.warnings.with(named),
            Action::Disable => self.warnings = self.warnings.without(named),
            Action::MakeFatal => {
                self.warnings = self.warnings.with(named);
                self.fatal_warnings = self.fatal_warnings.with(named);
            }
            Action::MakeHarmless => self.fatal_warnings = self.fatal_warnings.without(named),
        }
    }

    /// `-Werror=legacy` asks for GHC's verdict, which a module's own `-w` would not change.
    fn silence(&mut self) {
        self.warnings = Warnings::default();
        if self.fatal_warnings.has(Warning::Legacy) {
            self.warnings.insert(Warning::Legacy);
        }
    }
}
