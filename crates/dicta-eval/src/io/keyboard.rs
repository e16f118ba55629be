//! The terminal on standard input: whether it echoes, and whether it passes keys on before the end of their line.

use std::io;
use std::time::Duration;

/// Puts the terminal's modes back when it is dropped.
#[derive(Default)]
pub(crate) struct Keyboard {
    #[cfg(unix)]
    original: Option<rustix::termios::Termios>,
}

#[cfg(unix)]
mod unix {
    use rustix::event::{PollFd, PollFlags, poll};
    use rustix::termios::{LocalModes, OptionalActions, SpecialCodeIndex, tcgetattr, tcsetattr};

    use super::{Duration, Keyboard, io};

    impl Keyboard {
        pub(crate) fn echoes(&self) -> io::Result<bool> {
            Ok(tcgetattr(io::stdin())?
                .local_modes
                .contains(LocalModes::ECHO))
        }

        pub(crate) fn set_echo(&mut self, echoes: bool) -> io::Result<()> {
            self.set(LocalModes::ECHO, echoes)
        }

        pub(crate) fn set_whole_lines(&mut self, waits_for_line: bool) -> io::Result<()> {
            self.set(LocalModes::ICANON, waits_for_line)
        }

        fn set(&mut self, mode: LocalModes, on: bool) -> io::Result<()> {
            let mut modes = tcgetattr(io::stdin())?;
            self.original.get_or_insert_with(|| modes.clone());
            modes.local_modes.set(mode, on);
            if !modes.local_modes.contains(LocalModes::ICANON) {
                modes.special_codes[SpecialCodeIndex::VMIN] = 1;
                modes.special_codes[SpecialCodeIndex::VTIME] = 0;
            }
            Ok(tcsetattr(io::stdin(), OptionalActions::Now, &modes)?)
        }

        /// Tells whether there is input within this time.
        pub(crate) fn wait(&self, patience: Duration) -> io::Result<bool> {
            Ok(poll(
                &mut [PollFd::new(&io::stdin(), PollFlags::IN)],
                patience.try_into().ok().as_ref(),
            )? > 0)
        }
    }

    impl Drop for Keyboard {
        fn drop(&mut self) {
            if let Some(original) = &self.original {
                _ = tcsetattr(io::stdin(), OptionalActions::Now, original);
            }
        }
    }
}

/// Elsewhere the terminal keeps its modes, and reading waits.
#[cfg(not(unix))]
impl Keyboard {
    pub(crate) fn echoes(&self) -> io::Result<bool> {
        Ok(true)
    }

    pub(crate) fn set_echo(&mut self, _: bool) -> io::Result<()> {
        Ok(())
    }

    pub(crate) fn set_whole_lines(&mut self, _: bool) -> io::Result<()> {
        Ok(())
    }

    pub(crate) fn wait(&self, _: Duration) -> io::Result<bool> {
        Ok(true)
    }
}
