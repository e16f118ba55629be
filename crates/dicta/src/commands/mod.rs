//! One function for each command.

mod explain;
mod lsp;
mod print;
mod run;
mod watch;

use std::path::PathBuf;
use std::time::Instant;

use clap::CommandFactory;
use dicta_driver::Demand;

use crate::arguments::{Arguments, Command};
use crate::console;
use crate::context::Context;
use crate::status::{Outcome, Status};

pub(crate) fn execute(arguments: Arguments, ghc_flags: &[String]) -> Status {
    let outcome =
        Context::new(arguments.common, ghc_flags).and_then(|context| match arguments.command {
            Command::Check { paths } => check(&context, &paths),
            Command::Core(arguments) => print::core(&context, &arguments),
            Command::Types { file } => print::types(&context, &file),
            Command::Run(arguments) => run::run(&context, arguments),
            Command::Explain(arguments) => explain::explain(&context, &arguments),
            Command::Instances { file, name } => explain::instances(&context, &file, &name),
            Command::Audit { paths } => explain::audit(&context, &paths),
            Command::Iface { file } => print::interface(&context, &file),
            Command::Watch { paths } => watch::watch(context, &paths),
            Command::Lsp { .. } => lsp::serve(context),
            Command::Clean => clean(&context),
            Command::Completions { shell } => completions(shell),
        });
    outcome.err().unwrap_or(Status::Success)
}

fn check(context: &Context, paths: &[PathBuf]) -> Outcome {
    Status::require(
        context
            .build(context.session(Demand::Diagnostics), paths, Instant::now())?
            .verdict(),
    )
}

fn clean(context: &Context) -> Outcome {
    context
        .cache()
        .map_or(Ok(()), |cache| cache.clean(&*context.config.host))
        .map_err(|error| context.format.fail(Status::Usage, error))
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "dicta", &mut script);
    console::print(&String::from_utf8_lossy(&script))
}
