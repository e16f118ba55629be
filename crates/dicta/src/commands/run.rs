//! `dicta run`.

use dicta_driver::Demand;
use dicta_eval::{Ending, Error, Limits, ProcessHost, Settings, system_bytes};

use crate::arguments::RunArguments;
use crate::context::Context;
use crate::status::{Outcome, Status};

/// What a shell adds to a signal's number to make a status.
const SIGNALLED: i32 = 128;

pub(super) fn run(context: &Context, arguments: RunArguments) -> Outcome {
    let module = context.accepted(&arguments.file, Demand::Core)?;
    let Some(main) = module.entry_point() else {
        let reason = format!(
            "`{}` cannot be run, because it defines no `main :: IO ()`",
            module.name()
        );
        return Err(context.format.fail(Status::Rejected, reason));
    };
    let settings = settings(arguments);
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
        Err(error @ Error::Missing(_)) => Err(context.format.fail(Status::Internal, error)),
        Err(error) => Err(context.format.fail(Status::Rejected, error)),
    }
}

fn settings(arguments: RunArguments) -> Settings {
    let defaults = dicta_eval::memory_available().map_or_else(Limits::default, Limits::fitting);
    let or_default = |chosen: Option<usize>, default| chosen.map_or(default, |bytes| bytes as u64);
    Settings {
        program_name: system_bytes(arguments.file.file_name().unwrap_or_default()),
        arguments: arguments.arguments.into_iter().map(system_bytes).collect(),
        limits: Limits {
            stack_bytes: or_default(arguments.stack_limit, defaults.stack_bytes),
            heap_bytes: or_default(arguments.heap_limit, defaults.heap_bytes),
        },
    }
}
