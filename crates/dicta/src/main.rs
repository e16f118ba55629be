//! The `dicta` command.

mod arguments;
mod commands;
mod console;
mod context;
mod ghc_flags;
mod guard;
mod json;
mod status;

use std::{env, process};

use clap::Parser;

use crate::arguments::Arguments;
use crate::status::Status;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    process::exit(guard::run(start).code())
}

fn start() -> Status {
    let (ghc_flags, rest) = ghc_flags::split(env::args_os());
    commands::execute(Arguments::parse_from(rest), &ghc_flags)
}
