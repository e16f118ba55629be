//! The fields of a component that matter to a front end.

use crate::error::Parsed;
use crate::fields::Field;
use crate::range::Range;
use crate::scanner::Scanner;

#[derive(Default)]
pub(crate) struct BuildInfo {
    pub(crate) is_excluded: bool,
    pub(crate) source_folders: Vec<String>,
    pub(crate) main: Option<String>,
    pub(crate) exposed_modules: Vec<String>,
    pub(crate) other_modules: Vec<String>,
    pub(crate) reexports: Vec<Reexport>,
    pub(crate) edition: Option<String>,
    pub(crate) extensions: Vec<String>,
    pub(crate) ghc_options: Vec<String>,
    pub(crate) cpp_options: Vec<String>,
    pub(crate) include_folders: Vec<String>,
    pub(crate) requirements: Vec<Requirement>,
    pub(crate) mixins: Vec<(LibraryName, Renaming)>,
}

/// `text`, or `vector:benchmarks`.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct LibraryName {
    pub(crate) package: String,
    pub(crate) sub_library: Option<String>,
}

/// All that `build-depends` says of one library.
pub(crate) struct Requirement {
    pub(crate) library: LibraryName,
    pub(crate) ranges: Vec<Range>,
    pub(crate) line: u32,
}

/// `containers:Data.Map as Dictionary`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reexport {
    pub package: Option<String>,
    pub module: String,
    pub alias: String,
}

/// Which of a library's modules can be imported, and as what.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Renaming {
    /// All but these, each by its own name.
    Hiding(Vec<String>),
    /// Each module, and the name by which it is imported.
    Only(Vec<(String, String)>),
}

impl Renaming {
    /// The modules that an import of `name` may mean.
    pub fn originals<'a>(&'a self, name: &'a str) -> Vec<&'a str> {
        match self {
            Self::Hiding(hidden) if hidden.iter().any(|module| module == name) => Vec::new(),
            Self::Hiding(_) => vec![name],
            Self::Only(pairs) => {
                let meant = pairs.iter().filter(|(_, alias)| alias == name);
                meant.map(|(module, _)| module.as_str()).collect()
            }
        }
    }
}

impl BuildInfo {
    /// Lists add up, and of single values the last counts.
    pub(crate) fn of(fields: &[&Field]) -> Parsed<Self> {
        let mut info = Self::default();
        for field in fields {
            info.add(field)?;
        }
        Ok(info)
    }

    fn add(&mut self, field: &Field) -> Parsed<()> {
        let modules = || field.list(|scanner| scanner.module());
        match field.name.as_str() {
            "buildable" => self.is_excluded |= !field.boolean()?,
            "hs-source-dirs" | "hs-source-dir" => self.source_folders.extend(field.words()?),
            "main-is" => self.main = Some(field.one(|scanner| scanner.token(&[]))?),
            "exposed-modules" => self.exposed_modules.extend(modules()?),
            "other-modules" | "test-module" => self.other_modules.extend(modules()?),
            "reexported-modules" => self.reexports.extend(field.list(reexport)?),
            "default-language" => self.edition = field.words()?.pop(),
            "default-extensions" | "extensions" => self.extensions.extend(field.words()?),
            "ghc-options" => self.ghc_options.extend(field.options()?),
            "cpp-options" => self.cpp_options.extend(field.options()?),
            "include-dirs" => self.include_folders.extend(field.words()?),
            "mixins" => self.mixins.extend(field.list(mixin)?),
            "build-depends" => {
                for requirement in field.list(requirements)?.into_iter().flatten() {
                    self.require(requirement);
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// A library may be named again under a condition, and must then satisfy both ranges.
    fn require(&mut self, new: Requirement) {
        match self
            .requirements
            .iter_mut()
            .find(|old| old.library == new.library)
        {
            Some(old) => old.ranges.extend(new.ranges),
            None => self.requirements.push(new),
        }
    }
}

impl LibraryName {
    /// `text:text` is the main library.
    fn new(package: &str, library: &str) -> Self {
        Self {
            package: package.to_owned(),
            sub_library: (library != package).then(|| library.to_owned()),
        }
    }
}

/// `text`, `vector:benchmarks` or `vector:{vector, benchmarks}`.
fn libraries(scanner: &mut Scanner<'_>) -> Parsed<Vec<LibraryName>> {
    let package = scanner.name("the name of a package")?;
    let library = |scanner: &mut Scanner<'_>| {
        Ok(LibraryName::new(
            package,
            scanner.name("the name of a library")?,
        ))
    };
    if !scanner.eat(":") {
        Ok(vec![LibraryName::new(package, package)])
    } else if scanner.eat("{") {
        scanner.list_until("}", library)
    } else {
        Ok(vec![library(scanner)?])
    }
}

fn requirements(scanner: &mut Scanner<'_>) -> Parsed<Vec<Requirement>> {
    let line = scanner.line();
    let libraries = libraries(scanner)?;
    let range = Range::parse_optional(scanner)?;
    if !scanner.is_at_end() {
        scanner.expect(",", "a comma")?;
    }
    let require = |library| Requirement {
        library,
        ranges: vec![range.clone()],
        line,
    };
    Ok(libraries.into_iter().map(require).collect())
}

/// `Data.Map` or `Data.Map as Dictionary`.
fn aliased(scanner: &mut Scanner<'_>) -> Parsed<(String, String)> {
    let module = scanner.module()?;
    let alias = if scanner.eat("as") {
        scanner.module()?
    } else {
        module.clone()
    };
    Ok((module, alias))
}

fn reexport(scanner: &mut Scanner<'_>) -> Parsed<Reexport> {
    let mut ahead = scanner.clone();
    let first = ahead.name("the name of a module")?;
    let mut package = None;
    if ahead.eat(":") {
        package = Some(first.to_owned());
        *scanner = ahead;
    }
    let (module, alias) = aliased(scanner)?;
    Ok(Reexport {
        package,
        module,
        alias,
    })
}

/// `base hiding (Prelude)` or `relude (Relude as Prelude)`.
fn mixin(scanner: &mut Scanner<'_>) -> Parsed<(LibraryName, Renaming)> {
    let missing = scanner.expected("the name of a library");
    let library = libraries(scanner)?.pop().ok_or(missing)?;
    let renaming = renaming(scanner)?;
    // This concerns Backpack's signatures, whose modules are reported as unsupported.
    if scanner.eat("requires") {
        self::renaming(scanner)?;
    }
    Ok((library, renaming))
}

fn renaming(scanner: &mut Scanner<'_>) -> Parsed<Renaming> {
    if scanner.eat("hiding") {
        scanner.expect("(", "an opening parenthesis")?;
        Ok(Renaming::Hiding(scanner.list_until(")", Scanner::module)?))
    } else if scanner.eat("(") {
        Ok(Renaming::Only(scanner.list_until(")", aliased)?))
    } else {
        Ok(Renaming::Hiding(Vec::new()))
    }
}
