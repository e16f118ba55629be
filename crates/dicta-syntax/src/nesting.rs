//! Bounds the depth of the syntax tree, so that every later phase may recurse over it.

use crate::lex::Kind;

/// How many brackets and blocks may be open at once.
pub const MAX_NESTING: usize = 20_000;

/// How deep applications, operator chains and the like may make the tree, counted in operands.
pub const MAX_DEPTH: u32 = 250_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Excess {
    Nesting,
    Depth,
}

/// Estimates depth from tokens, from above: between two separators, each operand may add a level.
#[derive(Default)]
pub(crate) struct Gauge {
    enclosing: Vec<Level>,
    current: Level,
}

#[derive(Clone, Copy, Default)]
struct Level {
    /// The operands since the last separator.
    operands: u32,
    /// The depth of the deepest bracketed one among them.
    deepest_operand: u32,
    /// The depth of the deepest item so far.
    deepest_item: u32,
}

impl Gauge {
    #[inline]
    pub(crate) fn observe(&mut self, kind: Kind) -> Result<(), Excess> {
        match kind {
            Kind::Operator | Kind::Dot | Kind::Backtick => Ok(()),
            Kind::Comma | Kind::Semicolon | Kind::Bar => {
                self.current.operands = 0;
                self.current.deepest_operand = 0;
                Ok(())
            }
            Kind::OpenBrace | Kind::VirtualOpen | Kind::RulePhase => self.open(),
            Kind::CloseBrace | Kind::VirtualClose | Kind::Resume => self.close(),
            _ if kind.opens_bracket() => self.open(),
            _ if kind.closes_bracket() => self.close(),
            _ => self.count_operand(),
        }
    }

    fn open(&mut self) -> Result<(), Excess> {
        self.enclosing.push(std::mem::take(&mut self.current));
        if self.enclosing.len() > MAX_NESTING {
            return Err(Excess::Nesting);
        }
        Ok(())
    }

    fn close(&mut self) -> Result<(), Excess> {
        let depth = self.current.deepest_item;
        self.current = self.enclosing.pop().unwrap_or_default();
        self.current.deepest_operand = self.current.deepest_operand.max(depth);
        self.count_operand()
    }

    #[inline]
    fn count_operand(&mut self) -> Result<(), Excess> {
        let level = &mut self.current;
        level.operands += 1;
        level.deepest_item = level
            .deepest_item
            .max(level.operands + level.deepest_operand);
        if level.deepest_item > MAX_DEPTH {
            return Err(Excess::Depth);
        }
        Ok(())
    }
}
