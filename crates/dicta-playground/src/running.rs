//! Running a program, and the prompt.

use dicta_driver::{Demand, Session};
use dicta_eval::{Limits, Settings};

use crate::protocol::Ending;
use crate::workspace::Workspace;
use crate::world::World;

/// What a program may take of a tab's memory, well short of the 4 GiB that it can address.
const MEMORY_BYTES: u64 = 1 << 30;

/// What a shell adds to a signal's number to make a status.
const SIGNALLED: i32 = 128;

fn settings(file: &str) -> Settings {
    Settings {
        program_name: file.into(),
        arguments: Vec::new(),
        limits: Limits::fitting(MEMORY_BYTES),
    }
}

/// A session of its own makes Core, which checking at each edit has no time for.
pub(crate) fn run(workspace: &Workspace, file: &str, mut world: World) -> Ending {
    let refused = |reason| Ending::Refused { reason };
    let mut config = workspace.config();
    config.demand = Demand::Core;
    let mut session = Session::new(config, workspace.library.clone());
    let loaded = session.load(&workspace.paths()).ok();
    let module = loaded.and_then(|snapshot| snapshot.module(file.as_ref()));
    let Some(module) = module.filter(|module| module.core().is_some()) else {
        return refused("the program has errors".to_owned());
    };
    let Some(main) = module.entry_point() else {
        return refused(format!("`{}` defines no `main :: IO ()`", module.name()));
    };
    let status = match dicta_eval::run(&module.program(), main, &mut world, settings(file)) {
        Ok(dicta_eval::Ending::Status(status)) => status.into(),
        Ok(dicta_eval::Ending::Signal(signal)) => SIGNALLED + i32::from(signal),
        Err(error) => return refused(error.to_string()),
    };
    Ending::Exited { status }
}
