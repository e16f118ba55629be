//! What the commands share: the settings that the flags ask for, and a build with its reporting.

use std::fs::OpenOptions;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use dicta_driver::{Build, Cache, Config, Demand, ModuleView, Session, Stats};
use dicta_iface::Library;
use dicta_source::{Diagnostic, FlagError, Span, Verdict, Warning};

use crate::arguments::Common;
use crate::console::{Format, ProgressLine, say};
use crate::status::{Outcome, Status};
use crate::{ghc_flags, json};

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
        let mut config = Config::default();
        config.options.termination = common.termination.into();
        config.options.overlap = common.overlap.into();
        config.threads = common.threads;
        if common.lint {
            config.demand = Demand::LintedCore;
        }
        let deprecations = ghc_flags::apply(ghc_flags, &mut config).map_err(|error| {
            let is_unsupported = matches!(error, FlagError::Unsupported(_));
            format.fail(
                if is_unsupported {
                    Status::Unsupported
                } else {
                    Status::Usage
                },
                error,
            )
        })?;
        for message in deprecations {
            let diagnostic =
                Diagnostic::warning(Warning::DeprecatedFlags, Span::default(), message);
            if let Some(verdict) = Verdict::of(&diagnostic, &config.options) {
                format.notice(&diagnostic, verdict);
                Status::require(verdict)?;
            }
        }
        let mut context = Self {
            config,
            format,
            common,
        };
        context.config.cache = context.cache().filter(|_| !context.common.no_cache);
        Ok(context)
    }

    /// Where the cache is, whether or not it is in use.
    pub(crate) fn cache(&self) -> Option<Cache> {
        self.common
            .cache_dir
            .as_deref()
            .map(Cache::new)
            .or_else(|| Cache::of_user(&*self.config.host))
    }

    /// The session is never dropped: the process ends sooner if it frees nothing.
    pub(crate) fn session(&self, demand: Demand) -> &'static mut Session {
        let mut config = self.config.clone();
        config.demand = config.demand.max(demand);
        Box::leak(Box::new(Session::new(
            config,
            Library::embedded(dicta_stdlib::LIBRARY),
        )))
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
        let snapshot = session
            .load(paths)
            .map_err(|error| self.format.fail(Status::Usage, error))?;
        let progress_line = ProgressLine::new();
        let build = snapshot.build(&|progress| progress_line.update(progress));
        drop(progress_line);
        let elapsed = started.elapsed();
        if self.common.verbose {
            build
                .stats
                .modules_checked
                .iter()
                .for_each(|(name, reason)| say(format_args!("checked {name}: {reason}")));
        }
        if let Some(error) = &build.cache_failure {
            say(format_args!("warning: {error}"));
        }
        self.record(&build.stats, elapsed)?;
        Ok(build)
    }

    /// Checks one file, and goes on only if it is accepted.
    pub(crate) fn accepted(&self, file: &Path, demand: Demand) -> Outcome<ModuleView<'static>> {
        let (module, build) = self.checked(file, demand)?;
        self.format.reports(&build.reports)?;
        Status::require(build.verdict()).map(|()| module)
    }

    /// Checks one file quietly, whatever the verdict.
    pub(crate) fn checked(
        &self,
        file: &Path,
        demand: Demand,
    ) -> Outcome<(ModuleView<'static>, Build)> {
        let not_a_file = || {
            self.format.fail(
                Status::Usage,
                format_args!("`{}` is not a file", file.display()),
            )
        };
        if file.is_dir() {
            return Err(not_a_file());
        }
        let session = self.session(demand);
        let build = self.build_quietly(session, &[file.to_owned()], Instant::now())?;
        Ok((
            session.snapshot().module(file).ok_or_else(not_a_file)?,
            build,
        ))
    }

    /// Appends a line to the file of `--stats`.
    pub(crate) fn record(&self, stats: &Stats, elapsed: Duration) -> Outcome {
        let Some(path) = &self.common.stats else {
            return Ok(());
        };
        let file = OpenOptions::new().create(true).append(true).open(path);
        file.and_then(|mut file| file.write_all(json::stats(stats, elapsed).as_bytes()))
            .map_err(|error| {
                self.format.fail(
                    Status::Usage,
                    format_args!("cannot write `{}`: {error}", path.display()),
                )
            })
    }
}
