//! `dicta run`, and the running of a bundle.

use std::env;
use std::ffi::OsString;
use std::fs;
use std::path::Path;

use dicta_base::Name;
use dicta_core::Program;
use dicta_eval::{Ending, Error, Limits, ProcessHost, Settings, system_bytes};

use super::program;
use crate::arguments::{MemoryLimits, RunArguments};
use crate::bundle::Bundle;
use crate::console::Format;
use crate::context::Context;
use crate::status::{Outcome, Status};

/// What a shell adds to a signal's number to make a status.
const SIGNALLED: i32 = 128;

pub(super) fn run(mut context: Context, arguments: RunArguments) -> Outcome {
    let (session, paths) = program::check(&mut context, arguments.file.as_deref())?;
    let (module, main) = program::main_of(&context, session.snapshot(), &paths)?;
    let name = Path::new(module.source().name());
    let settings = settings(name, arguments.arguments, arguments.limits);
    evaluate(&module.program(), main, settings, context.format)
}

/// What a built executable does. Every argument is the program's.
pub(crate) fn run_attached(bundle: &[u8]) -> Outcome {
    let mut words = env::args_os();
    let name = words.next().unwrap_or_default();
    run_bundle(bundle, Path::new(&name), words.collect())
}

/// One run of `dicta watch --run`, which has left the bundle in a file for this process to remove.
pub(super) fn run_handed_over(file: &Path, name: &Path, arguments: Vec<OsString>) -> Outcome {
    // A watch that is killed has no chance to stop its program.
    #[cfg(target_os = "linux")]
    {
        use rustix::process::{Signal, set_parent_process_death_signal};
        _ = set_parent_process_death_signal(Some(Signal::KILL));
    }
    let bundle = fs::read(file).unwrap_or_default();
    if Bundle::read(&bundle).is_some() {
        _ = fs::remove_file(file);
    }
    run_bundle(&bundle, name, arguments)
}

fn run_bundle(bytes: &[u8], name: &Path, arguments: Vec<OsString>) -> Outcome {
    let format = Format::text();
    let damaged = || format.fail(Status::Usage, "this program is damaged, so build it again");
    let bundle = Bundle::read(bytes).ok_or_else(damaged)?;
    let settings = settings(name, arguments, MemoryLimits::default());
    evaluate(&bundle, bundle.main, settings, format)
}

fn evaluate(program: &dyn Program, main: Name, settings: Settings, format: Format) -> Outcome {
    // Dropping the host puts the terminal back, before a signal can end the process.
    let outcome = dicta_eval::run(program, main, &mut ProcessHost::default(), settings);
    match outcome {
        Ok(ending) => end(ending),
        Err(error @ Error::Foreign(_)) => Err(format.fail(Status::Unsupported, error)),
        Err(error @ Error::Missing(_)) => Err(format.fail(Status::Internal, error)),
        Err(error) => Err(format.fail(Status::Rejected, error)),
    }
}

pub(super) fn end(ending: Ending) -> Outcome {
    match ending {
        Ending::SUCCESS => Ok(()),
        Ending::Status(code) => Err(Status::Program(code.into())),
        Ending::Signal(signal) => {
            dicta_eval::end_by_signal(signal);
            Err(Status::Program(SIGNALLED + i32::from(signal)))
        }
    }
}

pub(super) fn settings(file: &Path, arguments: Vec<OsString>, limits: MemoryLimits) -> Settings {
    let defaults = dicta_eval::memory_available().map_or_else(Limits::default, Limits::fitting);
    let or_default = |chosen: Option<usize>, default| chosen.map_or(default, |bytes| bytes as u64);
    Settings {
        program_name: system_bytes(file.file_name().unwrap_or_default()),
        arguments: arguments.into_iter().map(system_bytes).collect(),
        limits: Limits {
            stack_bytes: or_default(limits.stack_limit, defaults.stack_bytes),
            heap_bytes: or_default(limits.heap_limit, defaults.heap_bytes),
        },
    }
}
