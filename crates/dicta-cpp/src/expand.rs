//! Replaces the macros in a line.
//!
//! Arguments are put in as they were written, and the result is scanned again. A use of a macro may
//! begin in one expansion and take its arguments from what follows, even on later lines.

use std::ops::Range;
use std::rc::Rc;

use dicta_source::SourceFile;

use crate::fault::Fault;
use crate::lines::{Line, Lines};
use crate::macros::{Macro, Macros, Piece};
use crate::map::{FileId, Relation};
use crate::output::Output;
use crate::scan::{Quotes, SEAM, is_space};

/// `F(F(x))` is no recursion, so as in GCC a macro with arguments may be this deep in itself.
const MAX_SELF_NESTING: usize = 20;

const MAX_NESTING: usize = 1_000;

/// Bounds the work of one module, so that a macro or an include that doubles itself ends quickly.
pub(crate) struct Budget(usize);

impl Budget {
    const BYTES: usize = 32 << 20;

    /// What a step costs, however little text it makes.
    const STEP: usize = 64;

    pub(crate) fn new() -> Self {
        Self(Self::BYTES)
    }

    pub(crate) fn spend(&mut self, bytes: usize) -> Result<(), Fault> {
        self.0 = self
            .0
            .checked_sub(bytes + Self::STEP)
            .ok_or(Fault::TooMuchText)?;
        Ok(())
    }
}

/// What a macro became, as far as it has yet to be scanned.
struct Frame {
    source: Rc<Macro>,
    text: String,
    position: usize,
}

/// What the line is.
pub(crate) enum Role<'e, 't> {
    /// A part of the program, which these lines follow.
    Code(&'e mut Lines<'t>),
    /// What follows `#if`, where the name after `defined` is left alone.
    Condition,
    /// What follows `#include`.
    FileName,
}

pub(crate) struct Expander<'e, 't> {
    macros: &'e Macros,
    budget: &'e mut Budget,
    file: &'e SourceFile,
    role: Role<'e, 't>,
    line: Line<'e>,
    /// In `line`.
    position: usize,
    frames: Vec<Frame>,
    quotes: Quotes,
    follows_defined: bool,
}

impl<'e, 't> Expander<'e, 't> {
    pub(crate) fn new(
        macros: &'e Macros,
        budget: &'e mut Budget,
        file: &'e SourceFile,
        role: Role<'e, 't>,
        line: Line<'e>,
    ) -> Self {
        Self {
            macros,
            budget,
            file,
            role,
            line,
            position: 0,
            frames: Vec::new(),
            quotes: Quotes::default(),
            follows_defined: false,
        }
    }

    /// A fault comes with the place, in the file, of the name whose expansion met it.
    pub(crate) fn write(
        mut self,
        id: FileId,
        out: &mut Output,
    ) -> Result<(), (Fault, Range<usize>)> {
        let mut copied = 0;
        while let Some(range) = self.quotes.next_name(&self.line.text, self.position) {
            self.position = range.end;
            let name = &self.line.text[range.clone()];
            let Some(found) = lookup(self.macros, &self.role, &mut self.follows_defined, name)
            else {
                continue;
            };
            let name = name.to_owned();
            let start = self.line.origin(range.start);
            let expansion = self.expansion(&name, found);
            let Some(text) = expansion.map_err(|fault| (fault, start..start + name.len()))? else {
                continue;
            };
            out.copy(id, &self.line, copied..range.start);
            let end = self.line.origin(self.position - 1) + 1;
            out.push(&text, id, start..end, Relation::Expansion);
            copied = self.position;
        }
        out.copy(id, &self.line, copied..self.line.text.len());
        Ok(())
    }

    /// All that the name just passed in the line becomes, unless it is no use of its macro.
    fn expansion(&mut self, name: &str, found: &Rc<Macro>) -> Result<Option<String>, Fault> {
        if !self.enter(name, found)? {
            return Ok(None);
        }
        let mut text = String::new();
        while let Some(frame) = self.frames.last_mut() {
            let Some(range) = self.quotes.next_name(&frame.text, frame.position) else {
                text += &frame.text[frame.position..];
                self.frames.pop();
                continue;
            };
            text += &frame.text[frame.position..range.start];
            frame.position = range.end;
            let name = frame.text[range].to_owned();
            match lookup(self.macros, &self.role, &mut self.follows_defined, &name) {
                Some(found) if self.enter(&name, found)? => {}
                _ => text += &name,
            }
        }
        Ok(Some(text))
    }

    /// Starts to scan what the macro becomes. Tells whether it did: one that lacks its arguments
    /// is an ordinary name.
    fn enter(&mut self, name: &str, found: &Rc<Macro>) -> Result<bool, Fault> {
        let mut allowed_nesting = 0;
        let text = match &**found {
            Macro::Object(text) => text.clone(),
            Macro::File => format!("{:?}", self.file.name()),
            Macro::Line => (self.file.line_index(self.line.range.start as u32) + 1).to_string(),
            Macro::Function { .. } if !self.is_before_parenthesis() => return Ok(false),
            Macro::Function { arity, body } => {
                allowed_nesting = MAX_SELF_NESTING;
                let arguments = self.arguments(name, *arity)?;
                self.substitute(body, &arguments)?
            }
        };
        let nesting = self
            .frames
            .iter()
            .filter(|it| Rc::ptr_eq(&it.source, found))
            .count();
        if nesting > allowed_nesting {
            return Err(Fault::Recursion(name.to_owned()));
        }
        if self.frames.len() >= MAX_NESTING {
            return Err(Fault::TooMuchText);
        }
        self.budget.spend(text.len() + self.frames.len())?;
        self.frames.push(Frame {
            source: found.clone(),
            text,
            position: 0,
        });
        Ok(true)
    }

    fn substitute(&mut self, body: &[Piece], arguments: &[String]) -> Result<String, Fault> {
        let mut text = String::new();
        for piece in body {
            match piece {
                Piece::Text(piece) => text += piece,
                Piece::Parameter(index) => {
                    self.budget.spend(arguments[*index].len())?;
                    text += &arguments[*index];
                }
            }
        }
        Ok(text)
    }

    fn is_before_parenthesis(&self) -> bool {
        let frames = self.frames.iter().rev().map(|it| &it.text[it.position..]);
        for rest in frames.chain([&self.line.text[self.position..]]) {
            if let Some(next) = rest.trim_start_matches(is_space).chars().next() {
                return next == '(';
            }
        }
        matches!(&self.role, Role::Code(lines) if lines.continues_with_parenthesis())
    }

    /// Reads from before the `(` to after its `)`.
    fn arguments(&mut self, name: &str, arity: usize) -> Result<Vec<String>, Fault> {
        let mut arguments = Vec::new();
        let mut current = String::new();
        let mut depth = 0_usize;
        loop {
            let next = self
                .next_char()
                .ok_or_else(|| Fault::UnclosedArguments(name.to_owned()))?;
            self.quotes.pass(u8::try_from(next).unwrap_or(u8::MAX));
            let bare = if self.quotes.is_open() {
                None
            } else {
                Some(next)
            };
            match (bare, depth) {
                (Some('('), 0) => depth = 1,
                (_, 0) | (Some(SEAM), _) => {}
                (Some(')'), 1) => break,
                (Some(','), 1) => arguments.push(std::mem::take(&mut current)),
                _ => {
                    depth = depth + usize::from(bare == Some('(')) - usize::from(bare == Some(')'));
                    current.push(if next == '\n' { ' ' } else { next });
                }
            }
        }
        // `F()` has no argument or an empty one, whichever `F` wants.
        if arity > 0 || !arguments.is_empty() || !current.trim_matches(is_space).is_empty() {
            arguments.push(current);
        }
        if arguments.len() != arity {
            return Err(Fault::ArgumentCount {
                name: name.to_owned(),
                expected: arity,
                found: arguments.len(),
            });
        }
        Ok(arguments)
    }

    fn next_char(&mut self) -> Option<char> {
        while let Some(frame) = self.frames.last_mut() {
            if let Some(next) = frame.text[frame.position..].chars().next() {
                frame.position += next.len_utf8();
                return Some(next);
            }
            self.frames.pop();
        }
        if self.position == self.line.text.len()
            && let Role::Code(lines) = &mut self.role
        {
            self.line.extend(&lines.next_line().ok()??);
        }
        let next = self.line.text[self.position..].chars().next()?;
        self.position += next.len_utf8();
        Some(next)
    }
}

/// The macro that a name stands for here.
#[inline]
fn lookup<'m>(
    macros: &'m Macros,
    role: &Role<'_, '_>,
    follows_defined: &mut bool,
    name: &str,
) -> Option<&'m Rc<Macro>> {
    if matches!(role, Role::Condition) && std::mem::replace(follows_defined, name == "defined") {
        return None;
    }
    macros.get(name)
}
