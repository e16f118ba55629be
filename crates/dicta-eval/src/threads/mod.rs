//! The program's threads: which can run, what the others wait for, and exceptions between them.
//!
//! This is only the bookkeeping. The machine runs one thread at a time, and switches stacks.

mod thread;

mod scheduler;

pub(crate) use self::scheduler::{Delivery, Scheduler};
pub(crate) use self::thread::{
    Allowance, Context, Masking, Resumption, Status, Thread, ThreadId, Ticket, Wait, Waiter,
};
