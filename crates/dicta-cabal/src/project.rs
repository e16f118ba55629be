//! The packages of a project, and what its `cabal.project` says of them.

use std::path::{Path, PathBuf};

use dicta_host::Host;

use crate::component::Component;
use crate::condition::{Conditional, Flags};
use crate::description::Description;
use crate::error::{Error, Located, Parsed, Problem};
use crate::fields::{self, Field, Item};
use crate::plan::{PLAN_FILE, Plan};
use crate::toolchain::Toolchain;
use crate::{configure, glob};

const PROJECT_FILE: &str = "cabal.project";

/// A project file may import others, which may import it again.
const MAX_PROJECT_FILES: usize = 64;

pub struct Project {
    pub(crate) toolchain: Toolchain,
    pub(crate) packages: Vec<Description>,
    /// The package that the user pointed at, if it was not the whole project.
    pub(crate) target: Option<usize>,
    /// Each with the package that it is for, or `None` for all.
    pub(crate) settings: Vec<(Option<String>, Setting)>,
    pub(crate) plan: Option<Plan>,
    files: Vec<PathBuf>,
}

pub(crate) enum Setting {
    Flags(FlagAssignment),
    Tests(bool),
    Benchmarks(bool),
    GhcOptions(Vec<String>),
}

/// Flags that are turned on or off, as in `--flags='fast -debug'`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FlagAssignment(pub(crate) Flags);

impl FlagAssignment {
    pub fn parse(text: &str) -> Self {
        let mut flags = Flags::new();
        for word in text
            .split([' ', '\n', '\t', ','])
            .filter(|word| !word.is_empty())
        {
            flags.insert(
                word.trim_start_matches(['+', '-']).to_lowercase(),
                !word.starts_with('-'),
            );
        }
        Self(flags)
    }
}

fn is_description(path: &Path) -> bool {
    path.extension() == Some("cabal".as_ref())
}

/// Whether a file of this name describes a package or a project.
pub fn is_project_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    is_description(path) || name.starts_with(PROJECT_FILE) || name.ends_with(".project")
}

/// `folder` and those above it, each by a path that starts where `folder`'s does.
fn upwards(host: &dyn Host, folder: &Path) -> Vec<PathBuf> {
    let mut folders = vec![folder.to_owned()];
    let mut folder = folder.to_owned();
    for _ in host.real_path(&folders[0]).ancestors().skip(1) {
        if folder.file_name().is_some() && !host.is_link(&folder) {
            folder.pop();
        } else {
            folder.push("..");
        }
        folders.push(folder.clone());
    }
    folders
}

/// The `.cabal` file in a folder, if it has one.
fn description_in(host: &dyn Host, folder: &Path) -> Result<Option<PathBuf>, Error> {
    let mut found = glob::expand(host, folder, "*.cabal");
    found.retain(|path| host.is_file(path));
    if found.len() > 1 {
        return Err(Problem::SeveralPackages.of_file(&Path::new(".").join(folder)));
    }
    Ok(found.pop())
}

impl Project {
    /// The project file or the `.cabal` file in `folder`, or else the nearest above it.
    pub fn find(host: &dyn Host, folder: &Path) -> Result<Option<PathBuf>, Error> {
        for folder in upwards(host, folder) {
            let project = folder.join(PROJECT_FILE);
            if host.is_file(&project) {
                return Ok(Some(project));
            }
            if let Some(description) = description_in(host, &folder)? {
                return Ok(Some(description));
            }
        }
        Ok(None)
    }

    /// `file` is a project file or a `.cabal` file. A package comes with the project that lists it,
    /// since it may depend on the others there.
    pub fn read(host: &dyn Host, file: &Path, toolchain: Toolchain) -> Result<Self, Error> {
        let folder = file.parent().unwrap_or(Path::new(""));
        let mut project = Self::empty(toolchain);
        if !is_description(file) {
            project.read_project(host, file)?;
        } else if let Some(enclosing) = project.enclosing(host, file) {
            return Ok(enclosing);
        } else {
            project.add_package(host, file)?;
            project.read_plan(host, folder);
        }
        Ok(project)
    }

    /// Every buildable component of every package.
    pub fn configure(&self, flags: &FlagAssignment) -> Result<Vec<Component>, Error> {
        configure::components(self, flags)
    }

    /// Those that were read.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    fn empty(toolchain: Toolchain) -> Self {
        Self {
            toolchain,
            packages: Vec::new(),
            target: None,
            settings: Vec::new(),
            plan: None,
            files: Vec::new(),
        }
    }

    /// A released package often has the project file of its repository, without the other packages
    /// that this lists. So a project that cannot be read is no obstacle.
    fn enclosing(&self, host: &dyn Host, description: &Path) -> Option<Self> {
        let folders = upwards(host, description.parent()?);
        let mut files = folders.iter().map(|folder| folder.join(PROJECT_FILE));
        let mut project = Self::empty(self.toolchain.clone());
        project
            .read_project(host, &files.find(|file| host.is_file(file))?)
            .ok()?;
        project.target = Some(project.position_of(host, description)?);
        Some(project)
    }

    fn position_of(&self, host: &dyn Host, description: &Path) -> Option<usize> {
        let real = host.real_path(description);
        self.packages
            .iter()
            .position(|package| host.real_path(&package.file) == real)
    }

    fn read_file(&mut self, host: &dyn Host, file: &Path) -> Result<Vec<u8>, Error> {
        self.files.push(file.to_owned());
        host.read(file)
            .map_err(|cause| Problem::Unreadable(cause.to_string()).of_file(file))
    }

    fn add_package(&mut self, host: &dyn Host, file: &Path) -> Result<(), Error> {
        if self.position_of(host, file).is_none() {
            let bytes = self.read_file(host, file)?;
            self.packages.push(Description::parse(file, &bytes)?);
        }
        Ok(())
    }

    /// A plan is derived data, so one that cannot be read is as good as none.
    fn read_plan(&mut self, host: &dyn Host, folder: &Path) {
        let file = folder.join(PLAN_FILE);
        if host.is_file(&file)
            && let Ok(bytes) = self.read_file(host, &file)
            && let Ok(plan) = serde_json::from_slice::<Plan>(&bytes)
            && plan.suits(&self.toolchain)
        {
            self.plan = Some(plan);
        }
    }

    fn read_project(&mut self, host: &dyn Host, file: &Path) -> Result<(), Error> {
        let folder = file.parent().unwrap_or(Path::new(""));
        let mut files = vec![file.to_owned()];
        let local = file.with_added_extension("local");
        if host.is_file(&local) {
            files.push(local);
        }
        let mut next = 0;
        while next < MAX_PROJECT_FILES
            && let Some(file) = files.get(next).cloned()
        {
            let imports = self.read_settings(host, folder, &file)?;
            files.extend(imports.into_iter().filter(|import| host.is_file(import)));
            next += 1;
        }
        if self.packages.is_empty() {
            return Err(Problem::MissingField("packages").of_file(file));
        }
        self.read_plan(host, folder);
        Ok(())
    }

    /// Returns the files that this one imports.
    fn read_settings(
        &mut self,
        host: &dyn Host,
        folder: &Path,
        file: &Path,
    ) -> Result<Vec<PathBuf>, Error> {
        let locate = |located: Located| located.in_file(file);
        let bytes = self.read_file(host, file)?;
        let items = fields::parse(&bytes).map_err(locate)?;
        let mut imports = Vec::new();
        for (package, field) in self.fields_in_force(&items).map_err(locate)? {
            match field.name.as_str() {
                "packages" | "optional-packages" => self.add_listed(host, folder, file, &field)?,
                "import" => imports.push(file.with_file_name(field.value.trim())),
                _ => self.add_setting(package, &field).map_err(locate)?,
            }
        }
        Ok(imports)
    }

    /// Each with the package whose section it is in, if any.
    fn fields_in_force(&self, items: &[Item]) -> Parsed<Vec<(Option<String>, Field)>> {
        let in_force = |items: &[Item]| {
            let body = Conditional::parse(items, &Flags::new(), None)?;
            let fields = body.fields(&self.toolchain, &Flags::new());
            Ok(fields.into_iter().cloned().collect::<Vec<_>>())
        };
        let mut fields: Vec<_> = in_force(items)?
            .into_iter()
            .map(|field| (None, field))
            .collect();
        for item in items {
            let Item::Section(section) = item else {
                continue;
            };
            let package = match (section.name.as_str(), section.argument.as_str()) {
                ("package", "*") | ("program-options", _) => None,
                ("package", name) => Some(name.to_owned()),
                _ => continue,
            };
            for field in in_force(&section.items)? {
                fields.push((package.clone(), field));
            }
        }
        Ok(fields)
    }

    fn add_listed(
        &mut self,
        host: &dyn Host,
        folder: &Path,
        file: &Path,
        field: &Field,
    ) -> Result<(), Error> {
        for word in field.options().map_err(|located| located.in_file(file))? {
            let pattern = word.trim_end_matches(',');
            let mut descriptions = Vec::new();
            for path in glob::expand(host, folder, pattern) {
                if host.is_folder(&path) {
                    descriptions.extend(description_in(host, &path)?);
                } else if is_description(&path) {
                    descriptions.push(path);
                }
            }
            // An archive is built into cabal's store, and found there.
            let is_required = field.name == "packages" && !pattern.ends_with(".tar.gz");
            if descriptions.is_empty() && is_required {
                return Err(
                    Located(field.line, Problem::NoPackageAt(pattern.to_owned())).in_file(file),
                );
            }
            for description in descriptions {
                self.add_package(host, &description)?;
            }
        }
        Ok(())
    }

    fn add_setting(&mut self, package: Option<String>, field: &Field) -> Parsed<()> {
        let setting = match field.name.as_str() {
            "flags" => Setting::Flags(FlagAssignment::parse(&field.value)),
            "tests" => Setting::Tests(field.boolean()?),
            "benchmarks" => Setting::Benchmarks(field.boolean()?),
            "ghc-options" => Setting::GhcOptions(field.options()?),
            "constraints" => {
                self.add_constraints(&field.value);
                return Ok(());
            }
            _ => return Ok(()),
        };
        self.settings.push((package, setting));
        Ok(())
    }

    /// Only those on flags matter here: `aeson +ordered-keymap`.
    fn add_constraints(&mut self, constraints: &str) {
        for constraint in constraints.split(',') {
            if let Some((package, flags)) = constraint.trim().split_once(char::is_whitespace)
                && flags.trim_start().starts_with(['+', '-'])
            {
                let package = package.trim_start_matches("any.").to_owned();
                self.settings
                    .push((Some(package), Setting::Flags(FlagAssignment::parse(flags))));
            }
        }
    }
}
