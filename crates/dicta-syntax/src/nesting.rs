//! Bounds the depth of the syntax tree, so that every later phase may recurse over it.

use crate::token::Kind;

/// How many brackets and blocks may be open at once.
pub const MAX_NESTING: usize = 20_000;

/// How deep applications, operator chains, lambdas and the like may make the tree, counted in operands.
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
            Kind::Operator | Kind::Dot | Kind::Backtick => return Ok(()),
            Kind::Comma | Kind::Semicolon | Kind::Bar => {
                self.current = Level {
                    deepest_item: self.current.deepest_item,
                    ..Level::default()
                };
                return Ok(());
            }
            Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace | Kind::VirtualOpen => {
                self.enclosing.push(std::mem::take(&mut self.current));
                return if self.enclosing.len() > MAX_NESTING {
                    Err(Excess::Nesting)
                } else {
                    Ok(())
                };
            }
            Kind::CloseParen
            | Kind::CloseBracket
            | Kind::CloseBrace
            | Kind::VirtualClose
            | Kind::Resume => {
                let closed =
                    std::mem::replace(&mut self.current, self.enclosing.pop().unwrap_or_default());
                self.current.deepest_operand =
                    self.current.deepest_operand.max(closed.deepest_item);
            }
            _ => {}
        }
        let level = &mut self.current;
        level.operands += 1;
        level.deepest_item = level
            .deepest_item
            .max(level.operands + level.deepest_operand);
        if level.deepest_item > MAX_DEPTH {
            Err(Excess::Depth)
        } else {
            Ok(())
        }
    }
}
