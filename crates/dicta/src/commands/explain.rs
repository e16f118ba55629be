//! The commands that show the resolver's work.

use std::path::{Path, PathBuf};
use std::time::Instant;
use std::{fs, io};

use dicta_driver::{Build, Demand};
use dicta_explain::Refusal;
use dicta_source::Verdict;

use crate::arguments::ExplainArguments;
use crate::console::{Format, colour_of, print, say};
use crate::context::Context;
use crate::json;
use crate::status::{Outcome, Status};

pub(super) fn explain(context: &Context, arguments: &ExplainArguments) -> Outcome {
    if let Some(path) = &arguments.svg {
        context.require_writable(path, "the picture")?;
        // The module may be in a file of any name.
        let host = &context.config.host;
        if host.real_path(path) == host.real_path(&arguments.file) {
            return Err(context.spoilt_source(path, "the picture"));
        }
    }
    let (module, build) = context.checked(&arguments.file, Demand::Diagnostics)?;
    let explanation = answer(
        context,
        &build,
        dicta_explain::explain(module, &arguments.goal),
    )?;
    match context.format {
        Format::Text(_) => print(&explanation.to_text(colour_of(&io::stdout())))?,
        Format::Json => print(&json::line(&explanation))?,
    }
    if let Some(path) = &arguments.svg {
        let fail = |error| {
            context.format.fail(
                Status::Usage,
                format_args!("cannot write `{}`: {error}", path.display()),
            )
        };
        fs::write(path, explanation.to_svg()).map_err(fail)?;
    }
    if explanation.is_solved() {
        Ok(())
    } else {
        Err(Status::Rejected)
    }
}

pub(super) fn instances(context: &Context, file: &Path, name: &str) -> Outcome {
    let (module, build) = context.checked(file, Demand::Diagnostics)?;
    let listing = answer(context, &build, dicta_explain::instances(module, name))?;
    match context.format {
        Format::Text(_) => print(&listing.to_string()),
        Format::Json => print(&listing.entries().iter().map(json::line).collect::<String>()),
    }
}

pub(super) fn audit(context: &Context, paths: &[PathBuf]) -> Outcome {
    let session = context.session(Demand::Diagnostics);
    let build = context.build_quietly(session, paths, Instant::now())?;
    require_accepted(context, &build)?;
    let findings = dicta_explain::audit(session.snapshot());
    context.format.reports(&findings)?;
    if findings.is_empty() {
        Ok(())
    } else {
        Err(Status::Rejected)
    }
}

/// Shows a build's diagnostics only if they stop the command.
fn require_accepted(context: &Context, build: &Build) -> Outcome {
    if build.verdict() != Verdict::Accepted {
        context.format.reports(&build.reports)?;
    }
    Status::require(build.verdict())
}

/// Errors in the file matter only if they leave the question without an answer.
pub(super) fn answer<T>(
    context: &Context,
    build: &Build,
    result: Result<T, Refusal>,
) -> Outcome<T> {
    if build.verdict() == Verdict::InternalError {
        require_accepted(context, build)?;
    }
    match result {
        Ok(answer) => Ok(answer),
        Err(Refusal::BrokenModule) => require_accepted(context, build).and(Err(Status::Rejected)),
        Err(Refusal::Unsupported(reason)) => Err(context.format.fail(Status::Unsupported, reason)),
        Err(Refusal::BadQuestion { reason, hints }) => {
            let status = context.format.fail(Status::Usage, reason);
            for hint in hints {
                say(format_args!("hint: {hint}"));
            }
            if build.verdict() != Verdict::Accepted {
                say("hint: the program has errors, which `dicta check` shows");
            }
            Err(status)
        }
    }
}
