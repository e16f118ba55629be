//! The `dicta` command.

#[cfg(target_os = "linux")]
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

use crate::arguments::Arguments;
use crate::status::Status;

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator;

#[cfg(not(target_os = "linux"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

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
