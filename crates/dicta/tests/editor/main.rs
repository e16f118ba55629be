//! `dicta lsp`, as an editor meets it: a process that is spoken to over standard input and output.

mod client;
mod diagnostics;
mod fixes;
mod navigation;
mod protocol;
