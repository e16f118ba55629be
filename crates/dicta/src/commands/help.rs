//! `dicta help`, for commands, error codes and instance rules.

use clap::{Parser, Subcommand};
use dicta_help::{Page, Subject};

use crate::arguments::{Arguments, Command};
use crate::console;
use crate::context::Context;
use crate::status::{Outcome, Status};

pub(super) fn help(context: &Context, subject: Option<&str>) -> Outcome {
    let is_rule = |page: &Page| matches!(page.subject, Subject::Rule(_));
    let text = match subject {
        None => return usage(None),
        Some(command) if Command::has_subcommand(command) => return usage(subject),
        Some("codes") => return list(dicta_help::pages().filter(|page| !is_rule(page))),
        Some("rules") => return list(dicta_help::pages().filter(is_rule)),
        Some(text) => text,
    };
    let reason = match Subject::parse(text) {
        Some(subject) if let Some(page) = dicta_help::page(&subject) => {
            return console::print(&page.to_string());
        }
        Some(code @ Subject::Code(_)) => {
            format!("dicta never gives {code}; `dicta help codes` lists those that it does")
        }
        Some(rule @ Subject::Rule(_)) => {
            format!("there is no rule {rule}; `dicta help rules` lists them")
        }
        None => {
            format!("`{text}` is no command, error code or rule; `dicta help` lists the commands")
        }
    };
    Err(context.format.fail(Status::Usage, reason))
}

/// Prints what `--help` does, and ends the process.
fn usage(command: Option<&str>) -> Outcome {
    Arguments::parse_from(["dicta"].into_iter().chain(command).chain(["--help"]));
    Ok(())
}

fn list(pages: impl Iterator<Item = Page>) -> Outcome {
    let mut lines = String::new();
    for page in pages {
        lines += &format!("{:9}  {}\n", page.subject.to_string(), page.title);
    }
    console::print(&lines)
}
