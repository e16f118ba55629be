//! Reading bytes and characters.
//!
//! An operation first gathers all the bytes that it needs, and only then consumes them. So one that
//! has to wait for input can be started again, by the same thread or after an exception.

use std::io::ErrorKind;

use super::handle::{BLOCK, Device, Encoding, State, Stream};
use super::problem::{Problem, Result, Setback};

/// How many characters `hGetContents` makes at a time: few enough to be consumed while young.
const CHUNK: usize = 1024;
/// The most bytes asked of the host at once.
const LARGEST_READ: usize = 1 << 16;

impl Stream<'_> {
    fn start_reading(&mut self) -> Result<()> {
        if !self.mode()?.reads() {
            return Err(Problem::NotReadable.into());
        }
        self.drain()
    }

    /// Reads once from the device, and tells whether that gave anything.
    fn read_more(&mut self, wanted: usize) -> Result<bool> {
        let handle = &mut *self.handle;
        if handle.device != Device::File && !self.host.has_input(handle.descriptor) {
            return Err(Setback::NeedsInput(handle.descriptor));
        }
        handle
            .read_ahead
            .drain(..std::mem::take(&mut handle.consumed));
        let filled = handle.read_ahead.len();
        let size = wanted.clamp(BLOCK, LARGEST_READ);
        if handle.read_ahead.try_reserve(size).is_err() {
            return Err(std::io::Error::from(ErrorKind::OutOfMemory).into());
        }
        handle.read_ahead.resize(filled + size, 0);
        let outcome = loop {
            match self
                .host
                .read(handle.descriptor, &mut handle.read_ahead[filled..])
            {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => break outcome,
            }
        };
        handle
            .read_ahead
            .truncate(filled + outcome.as_ref().map_or(0, |&length| length));
        Ok(outcome? > 0)
    }

    /// Reads until `count` bytes are available, and tells whether there were that many.
    fn fill(&mut self, count: usize) -> Result<bool> {
        while self.handle.available().len() < count {
            if !self.read_more(count - self.handle.available().len())? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn consume(&mut self, count: usize) -> &[u8] {
        let start = self.handle.consumed;
        self.handle.consumed += count;
        self.handle.searched = 0;
        &self.handle.read_ahead[start..start + count]
    }

    pub(crate) fn is_at_end(&mut self) -> Result<bool> {
        self.start_reading()?;
        Ok(!self.fill(1)?)
    }

    /// Waits for `least` bytes, unless the input ends first, and takes up to `most`.
    pub(crate) fn read_bytes(&mut self, least: usize, most: usize) -> Result<&[u8]> {
        self.start_reading()?;
        match self.fill(least.max(1).min(most)) {
            Err(Setback::NeedsInput(_)) if least == 0 => {}
            outcome => _ = outcome?,
        }
        Ok(self.consume(most.min(self.handle.available().len())))
    }

    /// The next line's bytes, without its newline.
    pub(crate) fn read_line_bytes(&mut self) -> Result<&[u8]> {
        if self.is_at_end()? {
            return Err(Problem::EndOfFile.into());
        }
        loop {
            let available = self.handle.available();
            let searched = self.handle.searched;
            if let Some(offset) = memchr::memchr(b'\n', &available[searched..]) {
                let length = searched + offset;
                return Ok(&self.consume(length + 1)[..length]);
            }
            self.handle.searched = available.len();
            if !self.read_more(BLOCK)? {
                return Ok(self.consume(self.handle.searched));
            }
        }
    }

    pub(crate) fn read_line(&mut self) -> Result<String> {
        let encoding = self.handle.encoding;
        encoding.decode(self.read_line_bytes()?)
    }

    /// All the rest of the input. It closes the handle.
    pub(crate) fn read_all(&mut self) -> Result<Vec<u8>> {
        self.start_reading()?;
        self.fill(usize::MAX)?;
        let mut bytes = std::mem::take(&mut self.handle.read_ahead);
        bytes.drain(..std::mem::take(&mut self.handle.consumed));
        self.close()?;
        Ok(bytes)
    }

    /// The next character and its length in bytes, unless the input has ended.
    fn look_ahead(&mut self) -> Result<Option<(char, usize)>> {
        if !self.fill(1)? {
            return Ok(None);
        }
        let first = self.handle.available()[0];
        if first.is_ascii() || self.handle.encoding == Encoding::Bytes {
            return Ok(Some((first.into(), 1)));
        }
        let length = (first.leading_ones() as usize).min(4);
        self.fill(length)?;
        let sequence = self.handle.available().get(..length).unwrap_or_default();
        match str::from_utf8(sequence)
            .ok()
            .and_then(|text| text.chars().next())
        {
            Some(c) => Ok(Some((c, length))),
            None => Err(Problem::Undecodable(first).into()),
        }
    }

    fn next_char(&mut self) -> Result<Option<char>> {
        let Some((c, length)) = self.look_ahead()? else {
            return Ok(None);
        };
        self.consume(length);
        Ok(Some(c))
    }

    pub(crate) fn peek_char(&mut self) -> Result<char> {
        self.start_reading()?;
        Ok(self.look_ahead()?.ok_or(Problem::EndOfFile)?.0)
    }

    pub(crate) fn read_char(&mut self) -> Result<char> {
        self.start_reading()?;
        Ok(self.next_char()?.ok_or(Problem::EndOfFile)?)
    }

    pub(crate) fn semi_close(&mut self) -> Result<()> {
        self.start_reading()?;
        self.handle.state = State::SemiClosed;
        Ok(())
    }

    /// At least one character, and more if that takes no waiting. The end closes the handle.
    pub(crate) fn read_chunk(&mut self) -> Result<Option<String>> {
        if self.handle.state == State::Closed {
            return Err(Problem::ClosedWhileReadLazily.into());
        }
        let Some(first) = self.next_char()? else {
            self.close()?;
            return Ok(None);
        };
        let mut text = String::from(first);
        // A bad sequence stays where it is, to be reported once the text before it is consumed.
        while text.len() < CHUNK
            && !self.handle.available().is_empty()
            && let Ok(Some(c)) = self.next_char()
        {
            text.push(c);
        }
        Ok(Some(text))
    }
}

impl Encoding {
    /// The text that these bytes stand for.
    pub(crate) fn decode(self, bytes: &[u8]) -> Result<String> {
        if self == Self::Bytes {
            return Ok(bytes.iter().map(|&byte| char::from(byte)).collect());
        }
        match str::from_utf8(bytes) {
            Ok(text) => Ok(text.to_owned()),
            Err(error) => Err(Problem::Undecodable(bytes[error.valid_up_to()]).into()),
        }
    }
}
