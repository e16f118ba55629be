//! `dicta run`.

use dicta_driver::Demand;
use dicta_eval::{Error, Limits, Settings, Streams};

use crate::arguments::RunArguments;
use crate::context::Context;
use crate::status::{Outcome, Status};

pub(super) fn run(context: &Context, arguments: RunArguments) -> Outcome {
    let module = context.accepted(&arguments.file, Demand::Core)?;
    let Some(main) = module.entry_point() else {
        let reason = format!(
            "`{}` cannot be run, because it defines no `main :: IO ()`",
            module.name()
        );
        return Err(context.format.fail(Status::Rejected, reason));
    };
    let defaults = Limits::default();
    let settings = Settings {
        program_name: arguments
            .file
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned(),
        arguments: arguments.arguments,
        limits: Limits {
            stack_bytes: arguments.stack_limit.unwrap_or(defaults.stack_bytes),
            heap_bytes: arguments.heap_limit.unwrap_or(defaults.heap_bytes),
        },
        streams: Streams::process(),
    };
    match dicta_eval::run(&module.program(), main, settings) {
        Ok(0) => Ok(()),
        Ok(code) => Err(Status::Program(code)),
        Err(error @ Error::Missing(_)) => Err(context.format.fail(Status::Internal, error)),
        Err(error) => Err(context.format.fail(Status::Rejected, error)),
    }
}
