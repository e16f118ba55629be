//! The `dicta` command.

mod arguments;
mod commands;
mod console;
mod context;
mod ghc_flags;
mod json;
mod status;

use std::panic::{self, PanicHookInfo};
use std::{env, process, thread};

use clap::Parser;
use dicta_driver::STACK_BYTES;

use crate::arguments::Arguments;
use crate::status::Status;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    panic::set_hook(Box::new(report_panic));
    let status = match thread::Builder::new().stack_size(STACK_BYTES).spawn(start) {
        Ok(worker) => worker.join().unwrap_or(Status::Internal),
        Err(error) => {
            console::print_error(&format!("error: cannot start a thread with a stack of 1 GiB: {error}\n"));
            Status::Internal
        }
    };
    process::exit(status.code())
}

fn start() -> Status {
    let (ghc_flags, rest) = ghc_flags::split(env::args_os());
    commands::execute(Arguments::parse_from(rest), &ghc_flags)
}

fn report_panic(panic: &PanicHookInfo<'_>) {
    let message = panic.payload_as_str().unwrap_or("no message");
    let place = panic.location().map(|place| format!(" at {place}")).unwrap_or_default();
    let version = env!("CARGO_PKG_VERSION");
    console::print_error(&dicta_source::printable(&format!(
        "internal error in dicta {version}{place}: {message}\n\
         This is a bug in dicta, not in your program. Please report it with the file that caused it.\n"
    )));
    if env::var_os("RUST_BACKTRACE").is_some_and(|setting| setting != "0") {
        console::print_error(&format!("{}", std::backtrace::Backtrace::force_capture()));
    }
}
