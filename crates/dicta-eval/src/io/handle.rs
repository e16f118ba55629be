//! One handle: its state, its buffers and its encoding.

use std::fs::File;
use std::io::{ErrorKind, Read, Seek, SeekFrom, Write};
use std::time::Duration;

use super::keyboard::Keyboard;
use super::problem::{Problem, ProblemKind};

const BLOCK: usize = 8192;
/// How many characters `hGetContents` makes at a time: few enough that they are consumed while young.
const CHUNK: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Read,
    Write,
    Append,
    ReadWrite,
    /// Like `ReadWrite`, for a file that must not exist yet.
    Create,
}

impl Mode {
    pub(crate) fn reads(self) -> bool {
        matches!(self, Self::Read | Self::ReadWrite | Self::Create)
    }

    pub(crate) fn writes(self) -> bool {
        self != Self::Read
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    Open,
    /// Being read lazily, and good for nothing else.
    SemiClosed,
    Closed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Buffering {
    None,
    Lines,
    Blocks(Option<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Bytes,
}

pub(super) enum Device<'a> {
    Input(Box<dyn Read + 'a>),
    Output(Box<dyn Write + 'a>),
    File(File),
    Released,
}

pub(crate) struct Handle<'a> {
    pub(crate) name: String,
    pub(crate) state: State,
    pub(crate) encoding: Encoding,
    pub(super) mode: Mode,
    pub(super) buffering: Buffering,
    device: Device<'a>,
    terminal: bool,
    /// For standard input, if that is a terminal.
    keyboard: Option<Keyboard>,
    /// Read from the device, and consumed as far as `consumed`. This or `unwritten` is always empty.
    read_ahead: Vec<u8>,
    consumed: usize,
    unwritten: Vec<u8>,
}

type Result<T> = std::result::Result<T, Problem>;

fn end_of_file() -> Problem {
    Problem::new(ProblemKind::EndOfFile, "")
}

impl<'a> Handle<'a> {
    pub(super) fn new(name: String, device: Device<'a>, mode: Mode, terminal: bool) -> Self {
        Self {
            name,
            state: State::Open,
            encoding: Encoding::Utf8,
            mode,
            buffering: if terminal {
                Buffering::Lines
            } else {
                Buffering::Blocks(None)
            },
            keyboard: (terminal && matches!(device, Device::Input(_))).then(Keyboard::default),
            device,
            terminal,
            read_ahead: Vec::new(),
            consumed: 0,
            unwritten: Vec::new(),
        }
    }

    /// Fails unless the handle is open.
    pub(crate) fn mode(&self) -> Result<Mode> {
        match self.state {
            State::Open => Ok(self.mode),
            State::SemiClosed => Err(Problem::illegal("handle is semi-closed")),
            State::Closed => Err(Problem::illegal("handle is closed")),
        }
    }

    fn check_not_closed(&self) -> Result<()> {
        if self.state == State::Closed {
            self.mode().map(drop)
        } else {
            Ok(())
        }
    }

    pub(crate) fn close(&mut self) -> Result<()> {
        let drained = self.drain();
        (self.state, self.device, self.consumed) = (State::Closed, Device::Released, 0);
        (self.read_ahead, self.unwritten) = (Vec::new(), Vec::new());
        drained
    }

    pub(crate) fn is_terminal(&self) -> Result<bool> {
        self.mode().map(|_| self.terminal)
    }

    pub(crate) fn buffering(&self) -> Result<Buffering> {
        self.check_not_closed().map(|()| self.buffering)
    }

    pub(crate) fn set_buffering(&mut self, buffering: Buffering) -> Result<()> {
        self.check_not_closed()?;
        self.buffering = buffering;
        if let Some(keyboard) = &mut self.keyboard {
            keyboard.set_whole_lines(buffering != Buffering::None)?;
        }
        self.drain()
    }

    pub(crate) fn echoes(&self) -> Result<bool> {
        self.mode()?;
        Ok(self
            .keyboard
            .as_ref()
            .map_or(Ok(self.terminal), Keyboard::echoes)?)
    }

    pub(crate) fn set_echo(&mut self, echoes: bool) -> Result<()> {
        self.mode()?;
        Ok(self
            .keyboard
            .as_mut()
            .map_or(Ok(()), |keyboard| keyboard.set_echo(echoes))?)
    }

    pub(crate) fn set_encoding(&mut self, encoding: Encoding) -> Result<()> {
        self.check_not_closed().map(|()| self.encoding = encoding)
    }
}

/// Positions.
impl Handle<'_> {
    pub(crate) fn is_seekable(&self) -> Result<bool> {
        let appends = self.mode()? == Mode::Append;
        Ok(!appends && matches!(&self.device, Device::File(file) if file.metadata()?.is_file()))
    }

    /// The file, at the position that the program sees.
    fn file(&mut self, otherwise: Problem) -> Result<&mut File> {
        self.mode()?;
        self.drain()?;
        self.unread()?;
        if let Device::File(file) = &mut self.device {
            Ok(file)
        } else {
            Err(otherwise)
        }
    }

    fn seekable_file(&mut self) -> Result<&mut File> {
        let not_seekable = Problem::illegal("handle is not seekable");
        if self.mode()? == Mode::Append {
            Err(not_seekable)
        } else {
            self.file(not_seekable)
        }
    }

    fn regular_file(&mut self) -> Result<&mut File> {
        self.file(Problem::new(
            ProblemKind::InappropriateType,
            "not a regular file",
        ))
    }

    /// Gives back to a file what has been read ahead.
    fn unread(&mut self) -> Result<()> {
        if let Device::File(file) = &mut self.device
            && !self.read_ahead.is_empty()
        {
            file.seek_relative(self.consumed as i64 - self.read_ahead.len() as i64)?;
            self.read_ahead.clear();
            self.consumed = 0;
        }
        Ok(())
    }

    pub(crate) fn size(&mut self) -> Result<u64> {
        Ok(self.regular_file()?.metadata()?.len())
    }

    pub(crate) fn set_size(&mut self, size: u64) -> Result<()> {
        Ok(self.regular_file()?.set_len(size)?)
    }

    pub(crate) fn position(&mut self) -> Result<u64> {
        Ok(self.seekable_file()?.stream_position()?)
    }

    pub(crate) fn seek(&mut self, position: SeekFrom) -> Result<()> {
        Ok(self.seekable_file()?.seek(position).map(drop)?)
    }
}

/// Reading.
impl Handle<'_> {
    fn start_reading(&mut self) -> Result<()> {
        if self.mode()?.reads() {
            self.drain()
        } else {
            Err(Problem::illegal("handle is not open for reading"))
        }
    }

    fn available(&self) -> &[u8] {
        &self.read_ahead[self.consumed..]
    }

    /// Whether reading a line may have to wait for the device.
    pub(super) fn may_wait(&self) -> bool {
        !self.available().contains(&b'\n')
    }

    /// Reads until `count` bytes are available, and tells whether there were that many.
    fn fill(&mut self, count: usize) -> Result<bool> {
        while self.available().len() < count {
            let mut block = [0; BLOCK];
            let read = match &mut self.device {
                Device::Input(input) => input.read(&mut block),
                Device::File(file) => file.read(&mut block),
                Device::Output(_) | Device::Released => Ok(0),
            };
            match read {
                Ok(0) => return Ok(false),
                Ok(length) => {
                    self.read_ahead.drain(..std::mem::take(&mut self.consumed));
                    self.read_ahead.extend_from_slice(&block[..length]);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
        Ok(true)
    }

    /// The next character and its length in bytes, unless the input has ended.
    fn decode(&mut self) -> Result<Option<(char, usize)>> {
        if !self.fill(1)? {
            return Ok(None);
        }
        let first = self.available()[0];
        if first.is_ascii() || self.encoding == Encoding::Bytes {
            return Ok(Some((first.into(), 1)));
        }
        let length = (first.leading_ones() as usize).min(4);
        self.fill(length)?;
        let decoded = self
            .available()
            .get(..length)
            .and_then(|bytes| str::from_utf8(bytes).ok()?.chars().next());
        let c = decoded
            .ok_or_else(|| Problem::new(ProblemKind::InvalidArgument, "invalid byte sequence"))?;
        Ok(Some((c, length)))
    }

    fn next_char(&mut self) -> Result<Option<char>> {
        Ok(self.decode()?.map(|(c, length)| {
            self.consumed += length;
            c
        }))
    }

    pub(crate) fn is_at_end(&mut self) -> Result<bool> {
        self.start_reading()?;
        Ok(!self.fill(1)?)
    }

    /// Whether a character comes within this time. Only a terminal is ever given up on.
    pub(crate) fn wait_for_input(&mut self, patience: Duration) -> Result<bool> {
        self.start_reading()?;
        match &self.keyboard {
            Some(keyboard) if self.available().is_empty() && !keyboard.wait(patience)? => Ok(false),
            _ => self.peek_char().map(|_| true),
        }
    }

    pub(crate) fn peek_char(&mut self) -> Result<char> {
        self.start_reading()?;
        self.decode()?.map(|(c, _)| c).ok_or_else(end_of_file)
    }

    pub(crate) fn read_char(&mut self) -> Result<char> {
        self.start_reading()?;
        self.next_char()?.ok_or_else(end_of_file)
    }

    pub(crate) fn read_line(&mut self) -> Result<String> {
        if self.is_at_end()? {
            return Err(end_of_file());
        }
        let mut line = String::new();
        while let Some(c) = self.next_char()?.filter(|&c| c != '\n') {
            line.push(c);
        }
        Ok(line)
    }

    pub(crate) fn semi_close(&mut self) -> Result<()> {
        self.start_reading()
            .map(|()| self.state = State::SemiClosed)
    }

    /// At least one character, and more if that takes no waiting. The end of the input closes the handle.
    pub(crate) fn read_chunk(&mut self) -> Result<Option<String>> {
        if self.state == State::Closed {
            return Err(Problem::illegal("delayed read on closed handle"));
        }
        let Some(first) = self.next_char()? else {
            return self.close().map(|()| None);
        };
        let mut text = String::from(first);
        // A bad sequence stays where it is, to be reported once the text before it has been consumed.
        while text.len() < CHUNK
            && !self.available().is_empty()
            && let Ok(Some(c)) = self.next_char()
        {
            text.push(c);
        }
        Ok(Some(text))
    }
}

/// Writing.
impl Handle<'_> {
    fn start_writing(&mut self) -> Result<()> {
        if self.mode()?.writes() {
            self.unread()
        } else {
            Err(Problem::illegal("handle is not open for writing"))
        }
    }

    pub(crate) fn write(&mut self, code_points: impl IntoIterator<Item = u32>) -> Result<()> {
        self.start_writing()?;
        for code in code_points {
            if code < 0x80 || self.encoding == Encoding::Bytes {
                self.unwritten.push(code as u8);
            } else {
                let invalid = || Problem::new(ProblemKind::InvalidArgument, "invalid character");
                self.unwritten.extend(
                    char::from_u32(code)
                        .ok_or_else(invalid)?
                        .encode_utf8(&mut [0; 4])
                        .bytes(),
                );
            }
            if self.unwritten.len() >= BLOCK
                || self.buffering == Buffering::Lines && code == u32::from('\n')
            {
                self.drain()?;
            }
        }
        if self.buffering == Buffering::None {
            self.drain()
        } else {
            Ok(())
        }
    }

    pub(crate) fn flush(&mut self) -> Result<()> {
        self.start_writing()?;
        self.drain()
    }

    /// Passes the buffered output to the device. After a failure it is still there, so the failure is seen again.
    pub(super) fn drain(&mut self) -> Result<()> {
        let device: &mut dyn Write = match &mut self.device {
            _ if self.unwritten.is_empty() => return Ok(()),
            Device::Output(output) => output,
            Device::File(file) => file,
            Device::Input(_) | Device::Released => return Ok(()),
        };
        device.write_all(&self.unwritten)?;
        device.flush()?;
        self.unwritten.clear();
        Ok(())
    }
}
