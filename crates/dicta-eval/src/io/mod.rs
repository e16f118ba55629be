//! The program's handles: the standard streams, and the files that it has opened.

mod problem;

mod handle;

mod reading;

mod writing;

mod table;

pub(crate) use self::handle::{Buffering, Encoding, State, Stream};
pub(crate) use self::problem::{Problem, Setback};
pub(crate) use self::table::{HandleId, Handles};
