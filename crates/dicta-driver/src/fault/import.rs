//! Why an import means no module.

use std::path::{Path, PathBuf};

use dicta_base::Symbol;
use dicta_source::{Code, Diagnostic, Edit, Span};

const AMBIGUOUS_MODULE: Code = Code(45102);
pub(super) const MODULE_NOT_FOUND: Code = Code(87110);

pub(crate) enum Absence {
    Nowhere {
        tried: Vec<PathBuf>,
        /// A module that does exist, and is spelled much the same.
        similar: Option<String>,
    },
    /// GHC has the module, or would have, and the embedded library does not.
    NotEmbedded {
        /// The installed package that has it, which a check could use but a run cannot.
        package: Option<String>,
        unusable_ghc: Option<dicta_ghc::Error>,
    },
    /// Its source is `Lexer.x`, or the like.
    NeedsTool {
        file: PathBuf,
        tool: &'static str,
    },
    /// Each of these packages has one.
    Ambiguous {
        /// Each with its version.
        packages: Vec<String>,
        remedy: Remedy,
    },
    /// This package has it, and does not expose it.
    HiddenModule(String),
    HiddenPackage {
        package: String,
        remedy: Remedy,
    },
    Broken(dicta_ghc::Error),
    /// `import {-# SOURCE #-}` needs a file at this path.
    NoBootFile(PathBuf),
    BootOfLibrary,
}

/// How a package is made visible, or hidden.
pub(crate) enum Remedy {
    Flag,
    /// In this `.cabal` file.
    BuildDepends(PathBuf),
}

pub(super) fn alternatives(paths: &[PathBuf]) -> String {
    let quoted = |path: &PathBuf| {
        if path.as_os_str().is_empty() {
            "`.`".to_owned()
        } else {
            format!("`{}`", path.display())
        }
    };
    paths.iter().map(quoted).collect::<Vec<_>>().join(" or ")
}

pub(super) fn needs_tool(span: Span, file: &Path, tool: &str) -> Diagnostic {
    Diagnostic::unsupported(span, &format!("`{}`, which needs {tool}", file.display()))
        .with_hint("after `cabal build`, dicta reads the module that cabal made of it")
}

impl Absence {
    pub(super) fn worded(self, name: Symbol, import: Span) -> Diagnostic {
        let not_found = |message: String| Diagnostic::error(MODULE_NOT_FOUND, import, message);
        match self {
            Self::Nowhere { tried, similar } => {
                let diagnostic = not_found(format!("there is no module named `{name}`")).with_note(
                    format!("it is not in the library, nor at {}", alternatives(&tried)),
                );
                let Some(similar) = similar else {
                    let hint = "if it is under another folder, name that folder with `-iFOLDER`";
                    return diagnostic.with_hint(hint);
                };
                let title = format!("did you mean `{similar}`?");
                diagnostic.with_fix(title, vec![Edit::Replace(import.into(), similar)])
            }
            Self::NotEmbedded {
                package: Some(package),
                ..
            } => Diagnostic::unsupported(import, &format!("the library module `{name}` here"))
                .with_note(format!(
                    "it is in the installed package `{package}`, \
                     and only the embedded library can be run"
                ))
                .with_hint("`dicta check` and `dicta explain` can use installed packages"),
            Self::NotEmbedded { unusable_ghc, .. } => {
                let diagnostic =
                    Diagnostic::unsupported(import, &format!("the library module `{name}`"));
                match unusable_ghc {
                    Some(error) => {
                        diagnostic.with_note(format!("the installed GHC cannot stand in: {error}"))
                    }
                    None => diagnostic,
                }
            }
            Self::NeedsTool { file, tool } => needs_tool(import, &file, tool),
            Self::Ambiguous { packages, remedy } => {
                let removal = match remedy {
                    Remedy::Flag => format!("add `-hide-package {}`, or the like", packages[0]),
                    Remedy::BuildDepends(file) => {
                        format!("keep only one in `build-depends` in `{}`", file.display())
                    }
                };
                Diagnostic::error(
                    AMBIGUOUS_MODULE,
                    import,
                    format!("several packages have a module `{name}`"),
                )
                .with_note(format!("they are `{}`", packages.join("`, `")))
                .with_hint(removal)
                .with_hint(format!(
                    "or turn on PackageImports and write `import \"PACKAGE\" {name}`"
                ))
            }
            Self::HiddenModule(package) => {
                not_found(format!("`{name}` is a hidden module of `{package}`")).with_hint(
                    "import a module that the package exposes, \
                     or add this one to its `exposed-modules`",
                )
            }
            Self::HiddenPackage { package, remedy } => {
                let diagnostic = not_found(format!(
                    "`{name}` is in the package `{package}`, which is not depended on"
                ));
                diagnostic.with_hint(match remedy {
                    Remedy::Flag => format!("add `-package {package}`"),
                    Remedy::BuildDepends(file) => {
                        format!("add `{package}` to `build-depends` in `{}`", file.display())
                    }
                })
            }
            Self::NoBootFile(path) => not_found(format!(
                "a `SOURCE` import needs the file `{}`",
                path.display()
            )),
            Self::BootOfLibrary => not_found(format!(
                "`{name}` is in the library, so it has no `hs-boot` file"
            ))
            .with_hint("remove `{-# SOURCE #-}`"),
            Self::Broken(error) => {
                let mut diagnostic = not_found(format!("`{name}` cannot be imported: {error}"));
                diagnostic.hints.extend(error.help());
                diagnostic
            }
        }
    }
}
