//! The `dicta` command.

mod arguments;
mod bundle;
mod commands;
mod console;
mod context;
mod guard;
#[cfg(target_os = "linux")]
mod huge_pages;
mod json;
mod status;

use std::process;

use crate::arguments::Arguments;
use crate::status::Status;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    #[cfg(target_os = "linux")]
    huge_pages::allow_soon();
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
