//! What the commands share: the settings that the flags ask for, and a build with its reporting.

use std::fs::OpenOptions;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use dicta_cabal::{Project, is_project_file};
use dicta_driver::{Build, Cache, Config, Demand, LoadError, ModuleView, Session, Stats};
use dicta_iface::Library;
use dicta_source::{Diagnostic, Span, Verdict, Warning};

use crate::arguments::{Common, ghc_flags};
use crate::console::{Format, ProgressLine, say};
use crate::json;
use crate::status::{Outcome, Status};

pub(crate) struct Context {
    pub(crate) config: Config,
    pub(crate) format: Format,
    common: Common,
}

impl Context {
    pub(crate) fn new(common: Common, ghc_flags: &[String]) -> Outcome<Self> {
        let format = if common.json {
            Format::Json
        } else {
            Format::text()
        };
        let mut context = Self {
            config: common.config(),
            format,
            common,
        };
        if !context.common.no_cache {
            context.config.cache = context.cache();
        }
        context.apply(ghc_flags)?;
        if let Some(stats) = &context.common.stats {
            context.require_writable(stats, "the statistics")?;
        }
        Ok(context)
    }

    fn apply(&mut self, flags: &[String]) -> Outcome {
        let deprecations = match ghc_flags::apply(flags, &mut self.config) {
            Ok(deprecations) => deprecations,
            Err(error) if error.is_unsupported() => {
                return Err(self.format.fail(Status::Unsupported, error));
            }
            Err(error) => return Err(self.format.fail(Status::Usage, error)),
        };
        for message in deprecations {
            let diagnostic =
                Diagnostic::warning(Warning::DeprecatedFlags, Span::default(), message);
            if let Some(verdict) = Verdict::of(&diagnostic, &self.config.options) {
                self.format.notice(&diagnostic, verdict);
                Status::require(verdict)?;
            }
        }
        Ok(())
    }

    /// Refuses to write `what` to a source file. `dicta check --stats A.hs B.hs` is an easy slip.
    pub(crate) fn require_writable(&self, path: &Path, what: &str) -> Outcome {
        let real = self.config.host.real_path(path);
        let extension = real.extension().unwrap_or_default();
        if ["hs", "lhs", "hs-boot"]
            .iter()
            .any(|&source| source == extension)
            || is_project_file(&real)
        {
            return Err(self.spoilt_source(path, what));
        }
        Ok(())
    }

    pub(crate) fn spoilt_source(&self, path: &Path, what: &str) -> Status {
        let reason = format!(
            "{what} would take the place of the source file `{}`",
            path.display()
        );
        self.format.fail(Status::Usage, reason)
    }

    pub(crate) fn no_binding(&self, module: ModuleView<'_>, name: &str) -> Status {
        let reason = format!(
            "`{}` has no top-level binding named `{name}`",
            module.name()
        );
        self.format.fail(Status::Usage, reason)
    }

    /// Where the cache is, whether or not it is in use.
    pub(crate) fn cache(&self) -> Option<Cache> {
        match &self.common.cache_dir {
            Some(folder) => Some(Cache::new(folder)),
            None => Cache::of_user(&*self.config.host),
        }
    }

    /// With no path, a command means the cabal package or project that holds the current folder.
    pub(crate) fn paths_or_project(&self, paths: Vec<PathBuf>) -> Outcome<Vec<PathBuf>> {
        if !paths.is_empty() {
            return Ok(paths);
        }
        match Project::find(&*self.config.host, Path::new("")) {
            Ok(Some(file)) => Ok(vec![file]),
            Ok(None) => {
                let reason = "no path was given, and this folder is in no cabal package";
                let status = self.format.fail(Status::Usage, reason);
                say("hint: name a file, or `.` for every module under this folder");
                Err(status)
            }
            Err(error) => Err(self.format.fail(Status::Usage, error)),
        }
    }

    /// The session is never dropped: the process ends sooner if it frees nothing.
    pub(crate) fn session(&self, demand: Demand) -> &'static mut Session {
        let mut config = self.config.clone();
        config.demand = config.demand.max(demand);
        let session = Session::new(config, Library::embedded(dicta_stdlib::LIBRARY));
        Box::leak(Box::new(session))
    }

    /// Checks `paths` and reports on them. `started` is when the work on this build began.
    pub(crate) fn build(
        &self,
        session: &mut Session,
        paths: &[PathBuf],
        started: Instant,
    ) -> Outcome<Build> {
        let build = self.build_quietly(session, paths, started)?;
        self.format.reports(&build.reports)?;
        Ok(build)
    }

    /// Checks `paths`, and leaves it to the caller which diagnostics to show.
    pub(crate) fn build_quietly(
        &self,
        session: &mut Session,
        paths: &[PathBuf],
        started: Instant,
    ) -> Outcome<Build> {
        let progress_line = ProgressLine::new();
        let built = session.check(paths, &|progress| progress_line.update(progress));
        drop(progress_line);
        let build = built.map_err(|error| self.cannot_load(&error))?;
        let elapsed = started.elapsed();
        if self.common.verbose {
            for (name, reason) in &build.stats.modules_checked {
                say(format_args!("checked {name}: {reason}"));
            }
        }
        if let Some(error) = &build.cache_failure {
            say(format_args!("warning: {error}"));
        }
        self.record(&build.stats, elapsed)?;
        Ok(build)
    }

    fn cannot_load(&self, error: &LoadError) -> Status {
        let status = if error.is_unsupported() {
            Status::Unsupported
        } else {
            Status::Usage
        };
        self.format.fail(status, error);
        if let Some(hint) = error.hint() {
            say(format_args!("hint: {hint}"));
        }
        status
    }

    /// Checks one file, and goes on only if it is accepted.
    pub(crate) fn accepted(&self, file: &Path, demand: Demand) -> Outcome<ModuleView<'static>> {
        let (module, build) = self.checked(file, demand)?;
        self.format.reports(&build.reports)?;
        Status::require(build.verdict())?;
        Ok(module)
    }

    /// Checks one file quietly, whatever the verdict.
    pub(crate) fn checked(
        &self,
        file: &Path,
        demand: Demand,
    ) -> Outcome<(ModuleView<'static>, Build)> {
        let refuse = |what| {
            self.format.fail(
                Status::Usage,
                format_args!("`{}` is not {what}", file.display()),
            )
        };
        if self.config.host.is_folder(file) {
            return Err(refuse("a file"));
        }
        if is_project_file(file) {
            return Err(refuse("a module"));
        }
        let session = self.session(demand);
        let build = self.build_quietly(session, &[file.to_owned()], Instant::now())?;
        let module = session
            .snapshot()
            .module(file)
            .ok_or_else(|| refuse("a file"))?;
        Ok((module, build))
    }

    /// Appends a line to the file of `--stats`.
    pub(crate) fn record(&self, stats: &Stats, elapsed: Duration) -> Outcome {
        let Some(path) = &self.common.stats else {
            return Ok(());
        };
        let file = OpenOptions::new().create(true).append(true).open(path);
        let written =
            file.and_then(|mut file| file.write_all(json::stats(stats, elapsed).as_bytes()));
        written.map_err(|error| {
            let reason = format!("cannot write `{}`: {error}", path.display());
            self.format.fail(Status::Usage, reason)
        })
    }
}
