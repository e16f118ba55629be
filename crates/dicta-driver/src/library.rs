//! Compiling the Haskell library that the executable embeds.

use std::path::PathBuf;
use std::{io, panic, thread};

use dicta_iface::{Fingerprint, Library, LibraryModule};
use dicta_source::{Report, Verdict};
use dicta_syntax::Origin;

use crate::{Build, Config, Demand, LoadError, ModuleView, STACK_BYTES, Session};

/// Checks the library's modules at `paths`, and returns the bytes for [`Library::embedded`] with the diagnostics.
/// A module with errors is left out, along with its importers. `compiler` identifies the program that calls this.
///
/// The work is done on a thread of its own, so the caller needs no large stack.
pub fn compile_library(config: Config, paths: &[PathBuf], compiler: Fingerprint) -> io::Result<(Vec<u8>, Build)> {
    thread::scope(|scope| {
        let work = || compile(config, paths, compiler).map_err(io::Error::other);
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work)?;
        worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
    })
}

fn compile(mut config: Config, paths: &[PathBuf], compiler: Fingerprint) -> Result<(Vec<u8>, Build), LoadError> {
    config.demand = config.demand.max(Demand::Core);
    let mut session = Session::with_origin(config, Library::empty(compiler), Origin::Library);
    let snapshot = session.load(paths)?;
    let build = snapshot.build(&|_| ());
    let mut modules: Vec<LibraryModule<'_>> = Vec::new();
    for module in snapshot.modules() {
        let is_broken =
            |report: &Report| report.verdict != Verdict::Accepted && report.location.file == *module.source();
        let is_present = |import: ModuleView<'_>| modules.iter().any(|other| other.name == import.name());
        if !build.reports.iter().any(is_broken)
            && module.imports().all(is_present)
            && let (Some(interface), Some(core)) = (module.interface(), module.core())
        {
            modules.push(LibraryModule { name: module.name(), interface, core, source: module.source().text() });
        }
    }
    Ok((Library::write(compiler, modules), build))
}
