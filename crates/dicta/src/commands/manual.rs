//! `dicta manual`: one page for the whole command line, made from its help.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::Man;

use crate::arguments::Arguments;
use crate::console::print;
use crate::status::{Outcome, Status};

/// A generated one would list every option, and leave out scripts.
const SYNOPSIS: &str = "dicta COMMAND [OPTION...] [ARGUMENT...]\ndicta FILE [ARG...]";

pub(super) fn manual() -> Outcome {
    let mut page = Vec::new();
    render(&mut page).map_err(|_| Status::Internal)?;
    print(&String::from_utf8_lossy(&page))
}

/// The usual list of commands would refer to a page for each.
fn render(page: &mut dyn Write) -> io::Result<()> {
    let whole = Arguments::command();
    let man = Man::new(whole.clone());
    man.render_title(page)?;
    man.render_name_section(page)?;
    writeln!(page, ".SH SYNOPSIS")?;
    verbatim(page, SYNOPSIS)?;
    writeln!(page, ".SH COMMANDS")?;
    for command in whole.get_subcommands().filter(|it| !it.is_hide_set()) {
        let name = format!("dicta {}", command.get_name());
        let mut command = command.clone().bin_name(&name).disable_help_flag(true);
        writeln!(page, ".SS \"{name}\"")?;
        verbatim(page, &command.render_help().to_string())?;
    }
    man.render_options_section(page)?;
    writeln!(page, ".SH NOTES")?;
    verbatim(
        page,
        &whole
            .get_after_help()
            .map(ToString::to_string)
            .unwrap_or_default(),
    )
}

fn verbatim(page: &mut dyn Write, text: &str) -> io::Result<()> {
    writeln!(page, ".nf")?;
    for line in text.lines() {
        let escaped = line
            .replace('\\', "\\e")
            .replace('-', "\\-")
            .replace('\'', "\\(aq");
        // A line that began with a full stop would be a request.
        writeln!(page, "\\&{escaped}")?;
    }
    writeln!(page, ".fi")
}
