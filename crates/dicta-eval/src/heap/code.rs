//! What the heap knows about compiled code: enough to size a closure and to enter it.

/// The position of an instruction among all those compiled so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Pc(pub(crate) u32);

impl Pc {
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub(crate) fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CodeId(pub(crate) u32);

impl CodeId {
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The body of a function or a thunk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Code {
    pub(crate) entry: Pc,
    /// Zero for a thunk.
    pub(crate) arity: u16,
    pub(crate) captures: u16,
    /// For a thunk that only takes a field of the one variable that it captures, that field.
    pub(crate) selects: Option<u16>,
}

impl Code {
    pub(crate) fn new(entry: Pc, arity: u16, captures: u16) -> Self {
        Self {
            entry,
            arity,
            captures,
            selects: None,
        }
    }
}
