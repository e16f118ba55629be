//! `dicta run`.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Instant;

use dicta_cabal::is_project_file;
use dicta_driver::{Demand, LibraryChoice, ModuleView};
use dicta_eval::{Ending, Error, Limits, ProcessHost, Settings, system_bytes};
use dicta_host::MAX_FILE_BYTES;
use dicta_source::decode;

use crate::arguments::RunArguments;
use crate::context::Context;
use crate::status::{Outcome, Status};

/// What a shell adds to a signal's number to make a status.
const SIGNALLED: i32 = 128;

/// What messages call a program that came from standard input.
const STANDARD_INPUT: &str = "<stdin>";

pub(super) fn run(mut context: Context, arguments: RunArguments) -> Outcome {
    // Only the embedded library has Core.
    context.config.library = LibraryChoice::Embedded;
    let module = match arguments.file.as_deref() {
        Some(file) if file == "-" => from_standard_input(&mut context)?,
        Some(file) if !is_project_file(file) => context.accepted(file, Demand::Core)?,
        project => from_project(&context, project)?,
    };
    let Some(main) = module.entry_point() else {
        let reason = format!(
            "`{}` cannot be run, because it defines no `main :: IO ()`",
            module.name()
        );
        return Err(context.format.fail(Status::Rejected, reason));
    };
    let settings = settings(Path::new(module.source().name()), arguments);
    // Dropping the host puts the terminal back, before a signal can end the process.
    let outcome = dicta_eval::run(
        &module.program(),
        main,
        &mut ProcessHost::default(),
        settings,
    );
    match outcome {
        Ok(Ending::SUCCESS) => Ok(()),
        Ok(Ending::Status(code)) => Err(Status::Program(code.into())),
        Ok(Ending::Signal(signal)) => {
            dicta_eval::end_by_signal(signal);
            Err(Status::Program(SIGNALLED + i32::from(signal)))
        }
        Err(error @ Error::Foreign(_)) => Err(context.format.fail(Status::Unsupported, error)),
        Err(error @ Error::Missing(_)) => Err(context.format.fail(Status::Internal, error)),
        Err(error) => Err(context.format.fail(Status::Rejected, error)),
    }
}

fn from_standard_input(context: &mut Context) -> Outcome<ModuleView<'static>> {
    let mut bytes = Vec::new();
    if let Err(error) = io::stdin().take(MAX_FILE_BYTES).read_to_end(&mut bytes) {
        let reason = format!("cannot read standard input: {error}");
        return Err(context.format.fail(Status::Usage, reason));
    }
    context.config.cache = None;
    let path = PathBuf::from(STANDARD_INPUT);
    let session = context.session(Demand::Core);
    session.set_overlay(&path, Some(&decode(&bytes)));
    let build = context.build(session, std::slice::from_ref(&path), Instant::now())?;
    Status::require(build.verdict())?;
    session.snapshot().module(&path).ok_or(Status::Internal)
}

/// The one program among the chosen components of a cabal project.
fn from_project(context: &Context, file: Option<&Path>) -> Outcome<ModuleView<'static>> {
    let paths = context.paths_or_project(file.map(Path::to_owned).into_iter().collect())?;
    let session = context.session(Demand::Core);
    let build = context.build(session, &paths, Instant::now())?;
    Status::require(build.verdict())?;
    let programs = session.snapshot().programs();
    if let [(_, module)] = programs[..] {
        return Ok(module);
    }
    let choices: Vec<String> = programs
        .iter()
        .map(|(name, _)| format!("`--component={name}`"))
        .collect();
    let reason = if choices.is_empty() {
        "there is no program to run here".to_owned()
    } else {
        format!("there are several programs: say {}", choices.join(" or "))
    };
    Err(context.format.fail(Status::Usage, reason))
}

fn settings(file: &Path, arguments: RunArguments) -> Settings {
    let defaults = dicta_eval::memory_available().map_or_else(Limits::default, Limits::fitting);
    let or_default = |chosen: Option<usize>, default| chosen.map_or(default, |bytes| bytes as u64);
    Settings {
        program_name: system_bytes(file.file_name().unwrap_or_default()),
        arguments: arguments.arguments.into_iter().map(system_bytes).collect(),
        limits: Limits {
            stack_bytes: or_default(arguments.stack_limit, defaults.stack_bytes),
            heap_bytes: or_default(arguments.heap_limit, defaults.heap_bytes),
        },
    }
}
