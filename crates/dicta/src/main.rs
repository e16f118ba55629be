//! The `dicta` command.

mod allocator;
mod arguments;
mod bundle;
mod commands;
mod console;
mod context;
mod guard;
mod json;
mod status;

use std::process;

use crate::allocator::Allocator;
use crate::arguments::Arguments;
use crate::status::Status;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn main() {
    process::exit(guard::run(start).code())
}

fn start() -> Status {
    let outcome = match bundle::attached() {
        Some(bundle) => commands::run_attached(&bundle),
        None => {
            let (arguments, ghc_flags) = Arguments::of_process();
            commands::execute(arguments, &ghc_flags)
        }
    };
    outcome.err().unwrap_or(Status::Success)
}
