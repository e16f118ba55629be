//! The way in: run one program, or perform one action after another as a prompt does.

use dicta_base::{Name, known};
use dicta_core::Program;

use crate::bytecode::Liveness;
use crate::compile::{Linker, Retention};
use crate::error::Error;
use crate::host::Host;
use crate::ir::Expr;
use crate::machine::Machine;
use crate::optimise::{GlobalTable, Globals};
use crate::primitives::Runtime;
use crate::settings::{Ending, Settings};

/// Performs `main` as a whole program.
pub fn run(
    program: &dyn Program,
    main: Name,
    host: &mut dyn Host,
    settings: Settings,
) -> Result<Ending, Error> {
    Evaluator::new(host, settings).enter(program, main, Retention::WhileReachable)
}

/// What lasts from one action to the next: compiled code, evaluated values, handles and threads.
pub struct Evaluator<'h> {
    runtime: Runtime<'h>,
    globals: GlobalTable,
    linker: Linker,
    liveness: Liveness,
}

impl<'h> Evaluator<'h> {
    pub fn new(host: &'h mut dyn Host, settings: Settings) -> Self {
        Self {
            runtime: Runtime::new(host, settings),
            globals: GlobalTable::default(),
            linker: Linker::new(),
            liveness: Liveness::default(),
        }
    }

    /// Performs a top-level action as if it were `main`, and reports an exception that escapes it.
    ///
    /// The program may have more bindings than the last time, but those that it had must mean the
    /// same: a definition that shadows another needs a name of its own. Top-level values stay
    /// evaluated, and the threads that an action leaves behind go on during the next.
    pub fn perform(&mut self, program: &dyn Program, action: Name) -> Result<Ending, Error> {
        self.enter(program, action, Retention::ForEver)
    }

    /// Starts afresh, for a program whose names may mean something else. Files are closed.
    pub fn forget(&mut self) {
        self.runtime.reset();
        self.globals = GlobalTable::default();
        self.linker = Linker::new();
        self.liveness = Liveness::default();
    }

    pub fn host(&mut self) -> &mut dyn Host {
        self.runtime.host
    }

    fn enter(
        &mut self,
        program: &dyn Program,
        action: Name,
        retention: Retention,
    ) -> Result<Ending, Error> {
        let mut globals = Globals::new(program, &mut self.globals);
        let run_main = Expr::Global(globals.table.named(known().run_main));
        let action = globals.table.named(action);
        let once = Expr::Global(globals.performed_once(action));
        let start = globals.table.part_of(action, run_main.apply(vec![once]));
        let start = self.linker.entry_point(start);
        Machine::new(
            &mut self.runtime,
            globals,
            &mut self.linker,
            &mut self.liveness,
            retention,
        )
        .run(start)
    }
}
