//! Compiling the Haskell library that the executable embeds.

use std::path::PathBuf;

use dicta_iface::{Fingerprint, Library, LibraryModule};
use dicta_source::Verdict;

use crate::{Build, Config, Demand, LoadError, Session};

/// Checks the library's modules at `paths`, and returns the bytes for [`Library::embedded`] with
/// the diagnostics. There are no bytes if any module has an error. `compiler` identifies the
/// program that calls this.
pub fn compile_library(
    mut config: Config,
    paths: &[PathBuf],
    compiler: Fingerprint,
) -> Result<(Option<Vec<u8>>, Build), LoadError> {
    config.demand = config.demand.max(Demand::Core);
    let mut session = Session::for_library(config, compiler);
    let snapshot = session.load(paths)?;
    let build = snapshot.build(&|_| ());
    if build.verdict() != Verdict::Accepted {
        return Ok((None, build));
    }
    let mut modules = Vec::new();
    for module in snapshot.modules() {
        let (Some(interface), Some(core)) = (module.interface(), module.core()) else {
            return Ok((None, build));
        };
        let source = module.source().text();
        modules.push(LibraryModule {
            name: module.name(),
            interface,
            core,
            source,
        });
    }
    Ok((Some(Library::write(compiler, modules)), build))
}
