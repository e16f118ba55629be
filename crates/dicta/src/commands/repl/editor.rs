//! Reading from a terminal, with history, completion and colour (rustyline).

use std::borrow::Cow;
use std::cell::RefCell;
use std::path::PathBuf;
use std::{env, fs, io};

use dicta_repl::Repl;
use dicta_source::Colour;
use dicta_syntax::Highlight;
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::Validator;
use rustyline::{CompletionType, Config, Helper};

use crate::console::{colour_of, is_capable_terminal, print};

const MOST_REMEMBERED: usize = 1000;
const RESET: &str = "\x1b[0m";

pub(super) struct Editor<'a, 'h> {
    lines: rustyline::Editor<Assistant<'a, 'h>, FileHistory>,
    repl: &'a RefCell<Repl<'h>>,
    history: Option<PathBuf>,
}

impl<'a, 'h> Editor<'a, 'h> {
    pub(super) fn new(repl: &'a RefCell<Repl<'h>>) -> Result<Self, ReadlineError> {
        let config = Config::builder()
            .max_history_size(MOST_REMEMBERED)?
            .auto_add_history(true)
            .completion_type(CompletionType::List)
            .completion_show_all_if_ambiguous(true);
        let mut lines = rustyline::Editor::with_config(config.build())?;
        let colour = colour_of(&io::stdout());
        lines.set_helper(Some(Assistant { repl, colour }));
        let history = history_file();
        if let Some(file) = &history {
            // There is none the first time.
            _ = lines.load_history(file);
        }
        Ok(Self {
            lines,
            repl,
            history,
        })
    }

    /// One line, or a pasted block. `None` after Ctrl-D.
    pub(super) fn read(&mut self) -> Result<Option<String>, ReadlineError> {
        loop {
            start_fresh_line();
            let prompt = self.repl.borrow().prompt().to_owned();
            match self.lines.readline(&prompt) {
                Ok(text) => {
                    self.remember();
                    return Ok(Some(text));
                }
                Err(ReadlineError::Interrupted) => _ = self.repl.borrow_mut().abandon_block(),
                Err(ReadlineError::Eof) => return Ok(None),
                // A byte that is not UTF-8 costs only its line.
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {}
                Err(error) => return Err(error),
            }
        }
    }

    /// After each line, since the session may be killed. A history that cannot be kept is no reason
    /// to trouble the user.
    fn remember(&mut self) {
        if let Some(file) = &self.history {
            _ = file.parent().map(fs::create_dir_all);
            _ = self.lines.append_history(file);
        }
    }
}

/// The editor clears the line that it starts on, which would lose the output of `putStr "a"`. A
/// line's worth of spaces wraps only if the cursor was not at its start.
fn start_fresh_line() {
    if is_capable_terminal(&io::stdout())
        && let Some((terminal_size::Width(columns), _)) =
            terminal_size::terminal_size_of(io::stdout())
    {
        _ = print(&format!("{:1$}\r", "", usize::from(columns)));
    }
}

fn history_file() -> Option<PathBuf> {
    let chosen = env::var_os("XDG_STATE_HOME")
        .map(PathBuf::from)
        .filter(|it| it.is_absolute());
    let folder = chosen.or_else(|| Some(env::home_dir()?.join(".local/state")))?;
    Some(folder.join("dicta/history"))
}

struct Assistant<'a, 'h> {
    repl: &'a RefCell<Repl<'h>>,
    colour: Colour,
}

impl Helper for Assistant<'_, '_> {}

impl Validator for Assistant<'_, '_> {}

impl Hinter for Assistant<'_, '_> {
    type Hint = String;
}

impl Completer for Assistant<'_, '_> {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..cursor];
        // At the start of a line in a block, Tab indents.
        if typed
            .rsplit('\n')
            .next()
            .unwrap_or_default()
            .trim()
            .is_empty()
        {
            return Ok((cursor, vec!["  ".to_owned()]));
        }
        let found = self.repl.borrow().complete(typed);
        Ok((found.start, found.candidates))
    }
}

impl Highlighter for Assistant<'_, '_> {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        if self.colour == Colour::Plain {
            return line.into();
        }
        let mut painted = String::new();
        let mut done = 0;
        for (span, highlight) in dicta_syntax::highlights(line, &self.repl.borrow().options()) {
            let colour = match highlight {
                Highlight::Keyword => "\x1b[35m",
                Highlight::Constructor => "\x1b[36m",
                Highlight::Literal => "\x1b[32m",
            };
            painted.extend([
                &line[done..span.range().start],
                colour,
                &line[span.range()],
                RESET,
            ]);
            done = span.range().end;
        }
        (painted + &line[done..]).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        match self.colour {
            Colour::Plain => prompt.into(),
            Colour::Ansi => format!("\x1b[1;34m{prompt}{RESET}").into(),
        }
    }

    /// Any key may change a token's sort.
    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.colour == Colour::Ansi && kind != CmdKind::MoveCursor
    }
}
