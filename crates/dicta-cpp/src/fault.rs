//! What can go wrong in preprocessing, and the words for it.

use dicta_source::{Diagnostic, Severity, Span, Warning};

/// As in GCC.
pub(crate) const MAX_INCLUDE_DEPTH: usize = 200;

/// They come with GHC, and describe the C library that it was built against.
const INSTALLED_HEADERS: [&str; 3] = ["HsBaseConfig.h", "HsFFI.h", "Rts.h"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// The text of `#error`.
    Error(String),
    /// The text of `#warning`.
    Warning(String),
    UnclosedComment,
    UnclosedConditional,
    /// The directive, which has no `#if` to belong to.
    Unmatched(&'static str),
    AfterElse(&'static str),
    MissingMacroName,
    MalformedParameters,
    /// A flag gives this definition.
    MalformedFlag(String),
    MalformedInclude,
    MissingInclude(String),
    IncludesTooDeep,
    UnclosedArguments(String),
    ArgumentCount {
        name: String,
        expected: usize,
        found: usize,
    },
    Recursion(String),
    TooMuchText,
    Condition(ConditionFault),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ConditionFault {
    Unfinished,
    Unexpected(String),
    /// A name that is no macro is given arguments.
    UnknownFunction(String),
    DivisionByZero,
    TooDeep,
}

impl From<ConditionFault> for Fault {
    fn from(fault: ConditionFault) -> Self {
        Fault::Condition(fault)
    }
}

impl Fault {
    pub(crate) fn diagnostic(&self, span: Span) -> Diagnostic {
        if let Fault::Warning(_) = self {
            return Diagnostic::warning(Warning::Preprocessor, span, self.message());
        }
        if let Fault::MissingInclude(name) = self
            && INSTALLED_HEADERS.contains(&name.as_str())
        {
            return Diagnostic::unsupported(span, &format!("`{name}` with the embedded library"))
                .with_hint("use an installed GHC's, with `--library=ghc`");
        }
        let error = Diagnostic::new(Severity::Error, span, self.message());
        match self.hint() {
            Some(hint) => error.with_hint(hint),
            None => error,
        }
    }

    fn message(&self) -> String {
        use Fault::*;
        match self {
            Error(text) => format!("#error {text}"),
            Warning(text) => format!("#warning {text}"),
            UnclosedComment => "this `/*` opens a C comment that is never closed".into(),
            UnclosedConditional => "this conditional has no `#endif`".into(),
            Unmatched(directive) => format!("this `#{directive}` has no `#if` before it"),
            AfterElse(directive) => format!("`#{directive}` cannot follow `#else`"),
            MissingMacroName => "this directive needs the name of a macro".into(),
            MalformedParameters => "a macro's parameters are distinct names between commas".into(),
            MalformedFlag(text) => format!("a `-D` flag gives the malformed definition `{text}`"),
            MalformedInclude => "`#include` takes a file's name, as `\"name\"` or `<name>`".into(),
            MissingInclude(name) => format!("the included file `{name}` cannot be found"),
            IncludesTooDeep => format!("files include each other {MAX_INCLUDE_DEPTH} deep here"),
            UnclosedArguments(name) => format!("the arguments of the macro `{name}` never end"),
            ArgumentCount {
                name,
                expected,
                found,
            } => {
                let plural = if *expected == 1 { "" } else { "s" };
                format!(
                    "the macro `{name}` takes {expected} argument{plural}, but is given {found}"
                )
            }
            Recursion(name) => format!("the macro `{name}` expands to itself"),
            TooMuchText => "macros and includes make too much text here".into(),
            Condition(fault) => fault.message(),
        }
    }

    fn hint(&self) -> Option<&'static str> {
        match self {
            Fault::UnclosedComment => {
                Some("under CPP it does so even in a Haskell comment or operator")
            }
            Fault::MissingInclude(_) => Some("name its folder with `-I`"),
            Fault::IncludesTooDeep => Some("guard a file that includes itself with `#ifndef`"),
            Fault::UnclosedArguments(_) => {
                Some("under CPP a prime opens a quote, which hides the `)` after it")
            }
            Fault::Condition(ConditionFault::UnknownFunction(name))
                if name.starts_with("MIN_VERSION_") =>
            {
                Some("it is defined only for a package that the module may use")
            }
            _ => None,
        }
    }
}

impl ConditionFault {
    fn message(&self) -> String {
        match self {
            Self::Unfinished => "this condition is unfinished".into(),
            Self::Unexpected(text) => format!("unexpected `{text}` in this condition"),
            Self::UnknownFunction(name) => format!("`{name}` is given arguments, but is no macro"),
            Self::DivisionByZero => "this condition divides by zero".into(),
            Self::TooDeep => "this condition is nested too deeply".into(),
        }
    }
}
