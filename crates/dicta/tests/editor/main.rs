//! `dicta lsp`, as an editor meets it: a process that is spoken to over standard input and output.

mod client;
mod completion;
mod diagnostics;
mod fixes;
mod insight;
mod navigation;
mod project;
mod protocol;
mod rename;
