//! Cheney's copying collector, for the young generation alone or for the whole heap.
//!
//! An object is promoted only when it survives a second time. Promoting at once would tenure the
//! unevaluated tail of a list that is being streamed, and that one dead cell would drag every later
//! cell into the old generation.

use std::mem;
use std::ops::Range;

use super::code::{Code, CodeId};
use super::space::{Heap, SEMISPACE, YOUNG_START, is_young};
use super::value::{Kind, Resource, Value};

/// From this size on, copying an object in one go beats a loop.
const LARGE_OBJECT: usize = 16;

/// One collection in progress. With `FULL`, it empties the whole heap into a new array.
pub(crate) struct Collector<'a, const FULL: bool> {
    heap: &'a mut Heap,
    codes: &'a [Code],
    /// The array being emptied, in a full collection.
    from_space: Vec<u64>,
    /// The semispace being emptied.
    condemned: Range<usize>,
    /// Its objects that have yet to survive a collection.
    fresh: Range<usize>,
    /// The next copied words to be scanned.
    young_scan: usize,
    old_scan: usize,
    /// Which code the closures met so far have, in a full collection.
    code_met: Vec<bool>,
    /// What a full collection has met and not yet reported.
    new_codes: Vec<CodeId>,
    new_resources: Vec<Resource>,
}

impl<'a, const FULL: bool> Collector<'a, FULL> {
    pub(crate) fn start(heap: &'a mut Heap, codes: &'a [Code]) -> Self {
        heap.retired = heap.allocated();
        let condemned = heap.free.end - SEMISPACE..heap.free.end;
        let fresh = heap.survivors_end..heap.free.end;
        let to_space = if condemned.start == YOUNG_START {
            condemned.end
        } else {
            YOUNG_START
        };
        heap.free = to_space..to_space + SEMISPACE;
        let remembered = mem::take(&mut heap.remembered);
        let from_space = if FULL { heap.flip() } else { Vec::new() };
        let mut collector = Self {
            old_scan: heap.words.len(),
            heap,
            codes,
            from_space,
            condemned,
            fresh,
            young_scan: to_space,
            code_met: vec![false; if FULL { codes.len() } else { 0 }],
            new_codes: Vec::new(),
            new_resources: Vec::new(),
        };
        if !FULL {
            for address in remembered {
                let before = collector.heap.read(address as usize);
                let after = collector.evacuate(before);
                // A word is here once for each write, and must be remembered only once again:
                //     forever (modifyIORef' counter step)
                if after != before {
                    collector.heap.write(address as usize, after);
                }
            }
        }
        collector
    }

    #[inline(always)]
    fn source(&mut self) -> &mut [u64] {
        if FULL {
            &mut self.from_space
        } else {
            &mut self.heap.words
        }
    }

    #[inline(always)]
    fn read(&self, address: usize) -> Value {
        Value(if FULL {
            self.from_space[address]
        } else {
            self.heap.words[address]
        })
    }

    /// Keeps the value alive, and gives its new form. An evaluated thunk is replaced by its result.
    #[inline(always)]
    pub(crate) fn evacuate(&mut self, mut value: Value) -> Value {
        loop {
            if value.is(Kind::Small) {
                return value;
            }
            if FULL && value.is(Kind::Function) {
                self.meet(value.code());
            }
            let address = value.address();
            if FULL && address == 0 {
                if value.is(Kind::Boxed) {
                    self.new_resources.extend(value.as_resource());
                }
                return value;
            }
            if !FULL && !self.condemned.contains(&address) {
                return value;
            }
            let first = self.read(address);
            if first.is(Kind::Moved) {
                return value.at(first.address());
            }
            if value.is(Kind::Data) {
                return value.at(self.copy(address, value.field_count()));
            }
            let size = match value.kind() {
                // Its captured variables are on the stack by now.
                Kind::Thunk if first == Value::BUSY => 1,
                Kind::Thunk => {
                    let Some(id) = first.pending_code() else {
                        value = first;
                        continue;
                    };
                    let code = self.codes[id.index()];
                    if code
                        .selects
                        .is_some_and(|field| self.select(value, field.into()))
                    {
                        continue;
                    }
                    if FULL {
                        self.meet(id);
                    }
                    1 + usize::from(code.captures)
                }
                Kind::Function => self.codes[value.code().index()].captures.into(),
                Kind::Partial => value.partial_size(),
                Kind::Vector => return value.at(self.copy_large(address, 1 + first.as_size())),
                _ if first.raw_words() >= LARGE_OBJECT => {
                    return value.at(self.copy_large(address, 1 + first.raw_words()));
                }
                _ => 1 + first.raw_words(),
            };
            return value.at(self.copy(address, size));
        }
    }

    #[inline(always)]
    fn copy(&mut self, address: usize, size: usize) -> usize {
        let target;
        if self.fresh.contains(&address) {
            target = self.heap.free.start;
            self.heap.free.start += size;
            for offset in 0..size {
                self.heap.words[target + offset] = self.read(address + offset).0;
            }
        } else {
            target = self.heap.words.len();
            for offset in 0..size {
                let word = self.read(address + offset);
                self.heap.words.push(word.0);
            }
        }
        self.source()[address] = Value::moved(target).0;
        target
    }

    #[inline(never)]
    fn copy_large(&mut self, address: usize, size: usize) -> usize {
        if self.fresh.contains(&address) {
            return self.copy(address, size);
        }
        let target = self.heap.words.len();
        if FULL {
            self.heap
                .words
                .extend_from_slice(&self.from_space[address..address + size]);
        } else {
            self.heap.words.extend_from_within(address..address + size);
        }
        self.source()[address] = Value::moved(target).0;
        target
    }

    /// Evaluates a thunk like `fst pair` if the pair is evaluated, so that it does not keep the
    /// other half alive:
    ///
    /// ```haskell
    /// let (line, rest) = break (== '\n') text in putStr line >> go rest
    /// ```
    fn select(&mut self, thunk: Value, index: usize) -> bool {
        let record = self.follow(self.read(thunk.address() + 1));
        if !record.is(Kind::Data) || index >= record.field_count() {
            return false;
        }
        // A record that has moved is alive anyway.
        if self.read(record.address()).is(Kind::Moved) {
            return false;
        }
        let field = self.follow(self.read(record.address() + index));
        let is_ready = field != thunk && field != Value::BUSY;
        if is_ready {
            self.source()[thunk.address()] = field.0;
        }
        is_ready
    }

    fn follow(&self, mut value: Value) -> Value {
        while value.is(Kind::Thunk) {
            let first = self.read(value.address());
            if first.is(Kind::Header) || first.is(Kind::Moved) {
                break;
            }
            value = first;
        }
        value
    }

    #[inline(always)]
    fn meet(&mut self, code: CodeId) {
        if !mem::replace(&mut self.code_met[code.index()], true) {
            self.new_codes.push(code);
        }
    }

    /// Evacuates everything that the objects evacuated so far can reach.
    pub(crate) fn trace(&mut self) {
        while self.young_scan < self.heap.free.start || self.old_scan < self.heap.words.len() {
            while self.young_scan < self.heap.free.start {
                self.young_scan = self.scan(self.young_scan);
            }
            while self.old_scan < self.heap.words.len() {
                self.old_scan = self.scan(self.old_scan);
            }
        }
    }

    /// Updates the word at this address, and gives the address of the next that may be a pointer.
    #[inline(always)]
    fn scan(&mut self, address: usize) -> usize {
        let word = self.heap.read(address);
        if word.is(Kind::Header) {
            return address + 1 + word.raw_words();
        }
        if FULL || is_young(word) {
            let value = self.evacuate(word);
            self.heap.write(address, value);
        }
        address + 1
    }

    /// `stack_words` is how much stack there is to scan.
    pub(crate) fn finish(self, stack_words: usize) {
        self.heap.survivors_end = self.heap.free.start;
        if FULL {
            self.heap.end_full_collection(self.from_space, stack_words);
        }
    }
}

impl Collector<'_, true> {
    /// The code of the live closures met since the last call.
    pub(crate) fn take_new_codes(&mut self) -> Vec<CodeId> {
        mem::take(&mut self.new_codes)
    }

    /// The resources met since the last call, perhaps not for the first time.
    pub(crate) fn take_new_resources(&mut self) -> Vec<Resource> {
        mem::take(&mut self.new_resources)
    }

    /// Whether the value has been evacuated so far. One that needs no object always has.
    pub(crate) fn has_reached(&self, value: Value) -> bool {
        let value = self.follow(value);
        !value.is_pointer() || self.read(value.address()).is(Kind::Moved)
    }
}
