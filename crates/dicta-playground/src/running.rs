//! Running a program, and the prompt.

use std::cell::RefCell;
use std::rc::Rc;

use dicta_driver::{Demand, Session};
use dicta_eval::{Limits, Settings};
use dicta_repl::{Exceptions, Output, Repl};
use dicta_source::Colour;

use crate::console::{Console, Stream};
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

/// A session in the scope of one file, as the program then was.
pub(crate) struct Prompt {
    repl: Repl<'static>,
    console: Rc<RefCell<Console>>,
    file: String,
    revision: u64,
}

impl Prompt {
    pub(crate) fn new(workspace: &Workspace, file: &str, console: Rc<RefCell<Console>>) -> Self {
        // The evaluator borrows its host. This one is a few words, and any files that it is given.
        let world = Box::leak(Box::new(World::new(console.clone(), String::new())));
        let library = workspace.library.clone();
        let mut repl = Repl::new(
            workspace.config(),
            library,
            world,
            settings(file),
            Exceptions::Shown,
        );
        repl.load(vec![file.into()], &mut |output| {
            // The editor shows the file's warnings, and a load that works needs no remark.
            if matches!(&output, Output::Report(it) if it.diagnostic.is_error()) {
                show(&console, output);
            }
        });
        Self {
            repl,
            console,
            file: file.to_owned(),
            revision: workspace.revision,
        }
    }

    pub(crate) fn is_for(&self, workspace: &Workspace, file: &str) -> bool {
        self.revision == workspace.revision && self.file == file
    }

    pub(crate) fn enter(&mut self, entry: &str) {
        self.repl
            .enter(entry, &mut |output| show(&self.console, output));
    }
}

fn show(console: &RefCell<Console>, output: Output) {
    let (stream, text) = match output {
        Output::Answer(text) => (Stream::Output, text),
        Output::Report(report) => (Stream::Error, report.render(Colour::Plain)),
        Output::Remark(line) => (Stream::Error, line + "\n"),
        Output::Shell(_) => (Stream::Error, "error: there is no shell here\n".to_owned()),
    };
    // The console has said so if it takes no more.
    _ = console.borrow_mut().write(stream, text.as_bytes());
}
