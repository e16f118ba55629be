//! The state of one thread.

use std::collections::VecDeque;
use std::time::Duration;

use crate::heap::{Pc, Resource, Tag, Value};
use crate::host::Descriptor;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ThreadId(pub(crate) u32);

impl ThreadId {
    pub(crate) fn value(self) -> Value {
        Value::resource(Resource::Thread(self.0))
    }

    pub(crate) fn of(value: Value) -> Self {
        match value.as_resource() {
            Some(Resource::Thread(index)) => Self(index),
            _ => unreachable!("{value:?} is not a thread"),
        }
    }
}

/// Numbers one spell of waiting, so that a queue's entry for an earlier spell can be told apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ticket(pub(crate) i64);

/// A thread's place in a queue. It is stale once an exception has taken the thread away.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Waiter {
    pub(crate) thread: ThreadId,
    pub(crate) ticket: Ticket,
}

/// In the order of the library's `Masking`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Masking {
    Unmasked,
    /// Exceptions from other threads arrive only while it is blocked.
    Interruptible,
    Uninterruptible,
    /// Nor is it pre-empted, which is how a transaction commits.
    Exclusive,
}

impl Masking {
    pub(crate) const fn tag(self) -> Tag {
        Tag(self as u16)
    }

    pub(crate) fn of(value: Value) -> Self {
        let all = [
            Self::Unmasked,
            Self::Interruptible,
            Self::Uninterruptible,
            Self::Exclusive,
        ];
        all[usize::from(value.tag().0)]
    }
}

/// What a blocked thread waits for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wait {
    MVar,
    /// A change to a variable that its transaction has read.
    Transaction,
    /// Another thread is evaluating this thunk.
    Thunk(Value),
    /// This time on the monotonic clock.
    Time(Duration),
    Input(Descriptor),
    /// The target of its `throwTo` is masked.
    Delivery,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Runnable,
    Blocked(Wait),
    Finished,
}

/// How a thread goes on when its turn comes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Resumption {
    /// By performing this action.
    Start(Value),
    /// At the instruction where it stopped.
    Retry,
    /// After the primitive where it stopped, which gives this result.
    Return(Value),
}

/// The stack of a thread that is not running.
#[derive(Default)]
pub(crate) struct Context {
    pub(crate) stack: Vec<u64>,
    /// Where the top frame starts.
    pub(crate) base: usize,
    pub(crate) pc: Pc,
}

/// An exception that waits for its target to unmask.
pub(super) struct Throw {
    pub(super) fault: Value,
    /// `None` for Ctrl-C.
    pub(super) thrower: Option<Waiter>,
}

/// How much a thread may still allocate.
#[derive(Default)]
pub(crate) struct Allowance {
    pub(crate) bytes: i64,
    /// Otherwise the bytes are only counted.
    pub(crate) is_enforced: bool,
}

impl Allowance {
    /// What a thread gets for handling the exception.
    const GRACE: i64 = 100 << 10;

    pub(crate) fn spend(&mut self, bytes: u64) {
        self.bytes = self.bytes.saturating_sub_unsigned(bytes);
    }

    /// Tells whether the thread is due an exception.
    pub(crate) fn take_overdraft(&mut self) -> bool {
        let is_overdrawn = self.is_enforced && self.bytes < 0;
        if is_overdrawn {
            self.bytes = Self::GRACE;
        }
        is_overdrawn
    }
}

pub(crate) struct Thread {
    /// What `show` gives. Unlike its id, this is never used again.
    pub(crate) number: i64,
    pub(crate) status: Status,
    pub(crate) masking: Masking,
    pub(crate) context: Context,
    pub(crate) resumption: Resumption,
    /// The fault that it will raise as soon as it runs.
    pub(crate) incoming: Option<Value>,
    /// Whether the last fault that it raised came from outside.
    pub(crate) was_interrupted: bool,
    /// A `Maybe String`.
    pub(crate) label: Value,
    pub(crate) allowance: Allowance,
    pub(super) pending: VecDeque<Throw>,
    pub(super) ticket: Ticket,
    /// Whether it is among those that a minor collection looks at.
    pub(super) is_dirty: bool,
}

impl Thread {
    pub(super) fn new(number: i64, action: Value, masking: Masking) -> Self {
        Self {
            number,
            status: Status::Runnable,
            masking,
            context: Context::default(),
            resumption: Resumption::Start(action),
            incoming: None,
            was_interrupted: false,
            label: Value::NOTHING,
            allowance: Allowance::default(),
            pending: VecDeque::new(),
            ticket: Ticket::default(),
            is_dirty: false,
        }
    }

    /// Whether an exception can be raised in it now. One on its way will mask the handler.
    pub(super) fn is_receptive(&self) -> bool {
        let is_open = match (self.masking, self.status) {
            (Masking::Unmasked, _) => true,
            // Evaluation is not an interruptible operation, even if it has to wait.
            (_, Status::Blocked(Wait::Thunk(_))) => false,
            (Masking::Interruptible, Status::Blocked(_)) => true,
            _ => false,
        };
        is_open && self.incoming.is_none()
    }

    /// Whether only a thread that can reach it could ever wake it.
    pub(crate) fn depends_on_others(&self) -> bool {
        matches!(self.status, Status::Blocked(Wait::MVar | Wait::Transaction))
    }

    /// Calls `visit` on each value that it holds outside its stack.
    pub(crate) fn for_each_root(&mut self, mut visit: impl FnMut(&mut Value)) {
        visit(&mut self.label);
        if let Resumption::Start(value) | Resumption::Return(value) = &mut self.resumption {
            visit(value);
        }
        if let Status::Blocked(Wait::Thunk(thunk)) = &mut self.status {
            visit(thunk);
        }
        if let Some(fault) = &mut self.incoming {
            visit(fault);
        }
        for throw in &mut self.pending {
            visit(&mut throw.fault);
        }
    }
}
