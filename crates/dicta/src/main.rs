//! The `dicta` command.

mod arguments;
mod commands;
mod common;
mod console;
mod context;
mod ghc_flags;
mod guard;
mod json;
mod status;

use std::{env, process};

use clap::{Args, CommandFactory, FromArgMatches};

use crate::arguments::Arguments;
use crate::status::Status;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    process::exit(guard::run(start).code())
}

fn start() -> Status {
    let (ghc_flags, rest) = ghc_flags::split(env::args_os());
    let matches = common::Packages::augment_args(Arguments::command()).get_matches_from(rest);
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let packages =
        common::Packages::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let outcome = commands::execute(arguments, &packages, &ghc_flags);
    outcome.err().unwrap_or(Status::Success)
}
