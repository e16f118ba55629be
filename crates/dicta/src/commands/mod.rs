//! One function for each command.

mod build;
mod dump;
mod explain;
mod help;
mod lsp;
mod manual;
mod print;
mod program;
mod repl;
mod run;
mod watch;

use std::path::PathBuf;
use std::time::Instant;

use clap::CommandFactory;
use dicta_driver::Demand;

pub(crate) use self::run::run_attached;
use crate::arguments::{Arguments, Command};
use crate::console;
use crate::context::Context;
use crate::status::{Outcome, Status};

pub(crate) fn execute(arguments: Arguments, ghc_flags: &[String]) -> Outcome {
    let context = Context::new(arguments.common, ghc_flags)?;
    #[cfg(target_os = "linux")]
    if let Command::Watch { .. } | Command::Lsp { .. } = arguments.command {
        crate::allocator::close_region();
    }
    match arguments.command {
        Command::Check { paths } => check(&context, &context.paths_or_project(paths)?),
        Command::Core(arguments) => print::core(&context, &arguments),
        Command::Types { file } => print::types(&context, &file),
        Command::Dump(arguments) => dump::dump(&context, &arguments),
        Command::Run(arguments) => run::run(context, arguments),
        Command::Repl { files, limits } => repl::repl(&context, files, limits),
        Command::Eval {
            files,
            inputs,
            limits,
        } => repl::eval(&context, files, &inputs, limits),
        Command::Build { file, output } => build::build(context, file.as_deref(), output),
        Command::RunBundle {
            file,
            name,
            arguments,
        } => run::run_handed_over(&file, &name, arguments),
        Command::Explain(arguments) => explain::explain(&context, &arguments),
        Command::Instances { file, name } => explain::instances(&context, &file, &name),
        Command::Audit { paths } => explain::audit(&context, &context.paths_or_project(paths)?),
        Command::Iface { file } => print::interface(&context, &file),
        Command::Watch {
            paths,
            run,
            arguments,
        } => {
            let paths = context.paths_or_project(paths)?;
            watch::watch(context, &paths, run.then_some(arguments))
        }
        Command::Lsp { .. } => lsp::serve(context),
        Command::Help { subject } => help::help(&context, subject.as_deref()),
        Command::Clean => clean(&context),
        Command::Completions { shell } => completions(shell),
        Command::Manual => manual::manual(),
    }
}

fn check(context: &Context, paths: &[PathBuf]) -> Outcome {
    let session = context.session(Demand::Diagnostics);
    let build = context.build(session, paths, Instant::now())?;
    Status::require(build.verdict())
}

fn clean(context: &Context) -> Outcome {
    let Some(cache) = context.cache() else {
        return Ok(());
    };
    let cleaned = cache.clean(&*context.config.host);
    cleaned.map_err(|error| context.format.fail(Status::Usage, error))
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "dicta", &mut script);
    console::print(&String::from_utf8_lossy(&script))
}
