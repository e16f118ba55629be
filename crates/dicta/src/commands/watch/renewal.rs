//! Starting the process again once it has grown.
//!
//! Every name and type that a program ever had stays interned for the life of the process, so only
//! a new process can bound what a long watch takes.

use std::process::Command;
use std::{env, fs};

/// Set for a process that takes over from another.
const MARK: &str = "DICTA_WATCH_RENEWED";

/// So that a small project is not checked afresh every few saves.
const ALLOWANCE_KILOBYTES: usize = 16 << 10;

pub(super) struct Renewal {
    /// `None` on a system that does not tell.
    limit_kilobytes: Option<usize>,
}

impl Renewal {
    /// To be called after the first build, which shows how much the project needs.
    pub(super) fn plan() -> Self {
        let limit = |needed| needed + needed / 2 + ALLOWANCE_KILOBYTES;
        Self {
            limit_kilobytes: resident_kilobytes().map(limit),
        }
    }

    pub(super) fn has_happened() -> bool {
        env::var_os(MARK).is_some()
    }

    pub(super) fn is_due(&self) -> bool {
        self.limit_kilobytes.is_some() && resident_kilobytes() > self.limit_kilobytes
    }

    /// Returns only if that cannot be done, as when the executable has been removed.
    pub(super) fn attempt() {
        let Ok(executable) = env::current_exe() else {
            return;
        };
        let mut command = Command::new(executable);
        command.args(env::args_os().skip(1)).env(MARK, "1");
        #[cfg(unix)]
        drop(std::os::unix::process::CommandExt::exec(&mut command));
    }
}

fn resident_kilobytes() -> Option<usize> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|it| it.strip_prefix("RssAnon:"))?;
    line.trim().strip_suffix(" kB")?.parse().ok()
}
