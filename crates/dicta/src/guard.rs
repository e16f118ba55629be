//! What is said if dicta itself fails.

use std::env;
use std::panic::{self, PanicHookInfo};

use crate::console;
use crate::status::Status;

pub(crate) fn run(command: fn() -> Status) -> Status {
    panic::set_hook(Box::new(report_panic));
    panic::catch_unwind(command).unwrap_or(Status::Internal)
}

fn report_panic(panic: &PanicHookInfo<'_>) {
    let message = panic.payload_as_str().unwrap_or("no message");
    let place = panic
        .location()
        .map(|place| format!(" at {place}"))
        .unwrap_or_default();
    console::say(format_args!(
        "internal error in dicta {}{place}: {message}",
        env!("CARGO_PKG_VERSION")
    ));
    console::say(
        "This is a bug in dicta, not in your program. \
         Please report it with the file that caused it.",
    );
    if env::var_os("RUST_BACKTRACE").is_some_and(|setting| setting != "0") {
        console::say(std::backtrace::Backtrace::force_capture());
    }
}

#[cfg(test)]
mod tests {
    use std::process::{self, Command};

    use super::*;

    const CHILD_VARIABLE: &str = "DICTA_TEST_PANICS";

    /// The test starts itself again, since the hook and the status belong to a whole process.
    #[test]
    fn a_panic_gives_a_short_report_and_status_4() {
        if env::var_os(CHILD_VARIABLE).is_some() {
            process::exit(run(|| panic!("on purpose \x1b[2J")).code());
        }
        let mut child = Command::new(env::current_exe().unwrap());
        child
            .arg("a_panic_gives_a_short_report")
            .env(CHILD_VARIABLE, "1")
            .env_remove("RUST_BACKTRACE");
        let output = child.output().unwrap();
        let report = String::from_utf8(output.stderr).unwrap();
        assert_eq!(
            (output.status.code(), report.lines().count()),
            (Some(4), 2),
            "{report}"
        );
        assert!(
            report.starts_with("internal error in dicta ")
                && report.contains(": on purpose ␛[2J\n"),
            "{report}"
        );
    }
}
