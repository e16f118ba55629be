//! What `dicta watch` shows of a build. On a terminal that is one screenful, so that the first
//! error never scrolls away.

use std::io;

use dicta_driver::Build;
use dicta_source::{Colour, Report, Verdict};
use terminal_size::{Height, Width, terminal_size_of};

use crate::console::{Format, is_capable_terminal, print_error, say};
use crate::status::Outcome;

const CLEAR: &str = "\x1b[H\x1b[2J";

/// For a terminal that does not know its size.
const USUAL_SIZE: (Width, Height) = (Width(80), Height(24));

/// The line of status, and the one that the cursor is left on.
const RESERVED_ROWS: usize = 2;

pub(super) enum Screen {
    Terminal {
        colour: Colour,
        columns: usize,
        rows: usize,
    },
    Stream(Format),
}

impl Screen {
    pub(super) fn cleared(format: Format) -> Self {
        match format {
            Format::Text(colour) if is_capable_terminal(&io::stderr()) => {
                print_error(CLEAR);
                let (Width(columns), Height(rows)) =
                    terminal_size_of(io::stderr()).unwrap_or(USUAL_SIZE);
                Self::Terminal {
                    colour,
                    columns: columns.into(),
                    rows: rows.into(),
                }
            }
            _ => Self::Stream(format),
        }
    }

    pub(super) fn show(&self, build: &Build) -> Outcome {
        let (colour, columns, rows) = match *self {
            Self::Terminal {
                colour,
                columns,
                rows,
            } => (colour, columns, rows),
            Self::Stream(format) => {
                format.reports(&build.reports)?;
                say(status(build, 0));
                return Ok(());
            }
        };
        let mut reports: Vec<&Report> = build.reports.iter().collect();
        reports.sort_by_key(|report| report.verdict == Verdict::Accepted);
        let mut room = rows.saturating_sub(RESERVED_ROWS);
        let mut shown = 0;
        for report in &reports {
            let plain = report.render(Colour::Plain);
            let heights = plain
                .lines()
                .map(|line| line.chars().count().div_ceil(columns).max(1));
            let heights: Vec<usize> = heights.collect();
            // Of the first, the beginning is better than nothing.
            if shown > 0 && heights.iter().sum::<usize>() > room {
                break;
            }
            for (line, height) in report.render(colour).split_inclusive('\n').zip(heights) {
                let Some(left) = room.checked_sub(height) else {
                    room = 0;
                    break;
                };
                room = left;
                print_error(line);
            }
            shown += 1;
        }
        let status = status(build, reports.len() - shown);
        match (colour, build.verdict()) {
            (Colour::Plain, _) => say(status),
            (Colour::Ansi, Verdict::Accepted) => {
                print_error(&format!("\x1b[0;32m{status}\x1b[0m\n"))
            }
            (Colour::Ansi, _) => print_error(&format!("\x1b[0;31m{status}\x1b[0m\n")),
        }
        Ok(())
    }
}

fn status(build: &Build, hidden: usize) -> String {
    let count = |number: usize, noun: &str| match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    };
    let is_warning = |report: &&Report| report.verdict == Verdict::Accepted;
    let warnings = build.reports.iter().filter(is_warning).count();
    let errors = count(build.reports.len() - warnings, "error");
    let warnings = count(warnings, "warning");
    let hidden = if hidden > 0 {
        format!(", {hidden} not shown")
    } else {
        String::new()
    };
    let checked = count(build.stats.modules_checked.len(), "module");
    format!("{errors}, {warnings}{hidden} ({checked} checked); watching for changes")
}
