//! Runs Core.
//!
//! A top-level binding takes these steps when the program first needs it, and not before:
//!
//! 1. `erase` drops its types and newtypes, which gives the untyped language of `ir`;
//! 2. `optimise` specialises it to constant dictionaries, inlines, raises arities and finds strictness;
//! 3. `compile` turns it into `bytecode`;
//! 4. `machine` runs that, on its own stack and on the collected `heap`, with the help of the `primitives`.

mod bytecode;
mod compile;
mod erase;
mod heap;
mod io;
mod ir;
mod machine;
mod optimise;
mod primitives;
mod settings;

use std::fmt;

use dicta_base::{ModuleName, Name, Namespace, Symbol};
use dicta_core::Program;

use crate::compile::Linker;
use crate::ir::Expr;
use crate::machine::Machine;
use crate::optimise::Globals;
use crate::primitives::Runtime;
pub use crate::settings::{Limits, Settings, Streams};

/// Why a program could not be run to its end. Its own exceptions are not among the reasons.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The [`Program`] lacks something that its Core mentions, which is a fault in the compiler.
    Missing(Name),
    /// This constructor or binding is beyond what the machine can hold.
    TooLarge(Name),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing(name) => write!(f, "the program has no code for `{name:?}`"),
            Self::TooLarge(name) if name.namespace() == Namespace::Constructor => write!(
                f,
                "`{name:?}` cannot be run: a type may have {} constructors, of {} fields each",
                ir::Tag::COUNT,
                heap::MAX_FIELDS
            ),
            Self::TooLarge(name) => {
                write!(
                    f,
                    "`{name:?}` cannot be run: it needs over {} variables at once",
                    bytecode::MAX_FRAME
                )
            }
        }
    }
}

impl std::error::Error for Error {}

/// Performs `Dicta.Main.runMain main`, and gives the exit status.
///
/// Compiling recurses over the Core, so this needs as much native stack as the rest of the compiler. The program's
/// own recursion uses none.
pub fn run<'a>(program: &'a dyn Program, main: Name, settings: Settings<'a>) -> Result<i32, Error> {
    let mut globals = Globals::new(program);
    let run_main = Name::new(
        ModuleName::library("Dicta.Main"),
        Namespace::Value,
        Symbol::new("runMain"),
    );
    let [run_main, main] = [run_main, main].map(|name| globals.named(name));
    let action = globals.performed_once(main);
    let start = globals.part_of(
        main,
        Expr::Global(run_main).apply(vec![Expr::Global(action), Expr::UNIT]),
    );

    let mut linker = Linker::new(globals);
    let start = linker.entry_point(start);
    let stack_bytes = settings.limits.stack_bytes;
    Machine::new(Runtime::new(settings), linker, start, stack_bytes).run()
}
