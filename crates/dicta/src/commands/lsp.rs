//! `dicta lsp`: the language server, on this process's standard input and output.

use std::io::{self, BufReader};

use dicta_iface::Library;
use dicta_lsp::{Ending, Settings};

use crate::console::Format;
use crate::context::Context;
use crate::status::{Outcome, Status};

pub(super) fn serve(mut context: Context) -> Outcome {
    // Standard output belongs to the protocol, whatever `--json` says.
    let format = Format::text();
    context.format = format;
    let settings = Settings {
        config: context.config.clone(),
        library: Library::embedded(dicta_stdlib::LIBRARY),
        on_build: Box::new(move |stats, elapsed| _ = context.record(stats, elapsed)),
    };
    match dicta_lsp::serve(settings, BufReader::new(io::stdin()), io::stdout()) {
        Ok(Ending::Orderly) => Ok(()),
        // The protocol asks for this status.
        Ok(Ending::Abrupt) => Err(Status::Program(1)),
        Err(error) => Err(format.fail(
            Status::Internal,
            format_args!("the language server stopped: {error}"),
        )),
    }
}
