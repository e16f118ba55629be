//! Writing bytes and characters.

use super::handle::{BLOCK, Buffering, Encoding, Stream};
use super::problem::{Problem, Result};

impl Stream<'_> {
    fn start_writing(&mut self) -> Result<()> {
        if !self.mode()?.writes() {
            return Err(Problem::NotWritable.into());
        }
        self.unread()
    }

    pub(crate) fn write(&mut self, code_points: impl IntoIterator<Item = u32>) -> Result<()> {
        self.start_writing()?;
        for code in code_points {
            let handle = &mut *self.handle;
            if code < 0x80 || handle.encoding == Encoding::Bytes {
                handle.unwritten.push(code as u8);
            } else {
                let c = char::from_u32(code).ok_or(Problem::Unencodable(code))?;
                handle.unwritten.extend(c.encode_utf8(&mut [0; 4]).bytes());
            }
            let ends_line = handle.buffering == Buffering::Lines && code == u32::from('\n');
            if ends_line || handle.unwritten.len() >= BLOCK {
                self.drain()?;
            }
        }
        if self.handle.buffering == Buffering::None {
            self.drain()?;
        }
        Ok(())
    }

    /// Writes the bytes as they are, whatever the encoding.
    pub(crate) fn write_bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.start_writing()?;
        if bytes.len() >= BLOCK {
            self.drain()?;
            return Ok(self.host.write(self.handle.descriptor, bytes)?);
        }
        self.handle.unwritten.extend_from_slice(bytes);
        let is_buffered = matches!(self.handle.buffering, Buffering::Blocks(_));
        if !is_buffered || self.handle.unwritten.len() >= BLOCK {
            self.drain()?;
        }
        Ok(())
    }

    pub(crate) fn flush(&mut self) -> Result<()> {
        self.start_writing()?;
        self.drain()
    }
}
