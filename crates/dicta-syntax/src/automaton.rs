//! The loop that runs LALRPOP's tables, in place of the one that comes with them.
//!
//! That one meets an error by copying its stack once for each terminal, and then searching the
//! stack once for each token that is left. The layout rule makes an error an everyday event, so
//! deep input takes it quadratic time. Here a block closes in the time of its reductions, and any
//! other error ends the parse at once.

use lalrpop_util::state_machine::{
    ParseError, ParseResult, ParserAction, ParserDefinition, SimulatedReduce, SymbolTriple,
    TokenTriple,
};
use lalrpop_util::{ErrorRecovery, ParseError as Error};

/// Of the stacks, for one declaration.
const TYPICAL_DEPTH: usize = 16;

struct Automaton<D: ParserDefinition> {
    tables: D,
    /// Never empty.
    states: Vec<D::StateIndex>,
    symbols: Vec<SymbolTriple<D>>,
}

/// The generated parser calls this, as `build.rs` arranges.
pub(crate) fn drive<D: ParserDefinition<Location = u32>>(
    tables: D,
    tokens: impl Iterator<Item = Result<TokenTriple<D>, ParseError<D>>>,
) -> ParseResult<D> {
    let mut states = Vec::with_capacity(TYPICAL_DEPTH + 1);
    states.push(tables.start_state());
    let mut automaton = Automaton {
        states,
        symbols: Vec::with_capacity(TYPICAL_DEPTH),
        tables,
    };
    let mut end = 0;
    for token in tokens {
        let token = token?;
        end = token.2;
        automaton.read(token)?;
    }
    automaton.finish(end)
}

impl<D: ParserDefinition<Location = u32>> Automaton<D> {
    fn top(&self) -> D::StateIndex {
        self.states[self.states.len() - 1]
    }

    fn read(&mut self, token: TokenTriple<D>) -> Result<(), ParseError<D>> {
        let (start, end) = (token.0, token.2);
        let Some(terminal) = self.tables.token_to_index(&token.1) else {
            return Err(self.refuse(token));
        };
        if let Some(state) =
            self.reduce_before(&token, |tables, state| tables.action(state, terminal))?
        {
            self.states.push(state);
            self.symbols
                .push((start, self.tables.token_to_symbol(terminal, token.1), end));
            return Ok(());
        }
        // Only a written token can close a block. One that layout inserted has no width.
        if start < end
            && self.may_close_block()
            && let Some(state) = self.reduce_before(&token, D::error_action)?
        {
            let error = Error::UnrecognizedToken {
                token,
                expected: Vec::new(),
            };
            let symbol = self.tables.error_recovery_symbol(ErrorRecovery {
                error,
                dropped_tokens: Vec::new(),
            });
            self.states.push(state);
            self.symbols.push((start, symbol, start));
            return Ok(());
        }
        Err(self.refuse(token))
    }

    /// Reduces for as long as `action` says so, and gives the state to shift to, if there is one.
    #[inline]
    fn reduce_before(
        &mut self,
        token: &TokenTriple<D>,
        action: impl Fn(&D, D::StateIndex) -> D::Action,
    ) -> Result<Option<D::StateIndex>, ParseError<D>> {
        loop {
            let action = action(&self.tables, self.top());
            let Some(rule) = action.as_reduce() else {
                return Ok(action.as_shift());
            };
            if let Some(result) =
                self.tables
                    .reduce(rule, Some(&token.0), &mut self.states, &mut self.symbols)
            {
                return Err(result.err().unwrap_or_else(|| Error::ExtraToken {
                    token: token.clone(),
                }));
            }
        }
    }

    /// Whether reductions would lead to the grammar's `!`. Nothing changes, so that a message can
    /// still say what was expected here.
    fn may_close_block(&self) -> bool {
        // The stack as it would be: `self.states[..below]`, then `pushed`, then `top`.
        let mut below = self.states.len() - 1;
        let mut top = self.top();
        let mut pushed = Vec::new();
        loop {
            let action = self.tables.error_action(top);
            let Some(SimulatedReduce::Reduce {
                states_to_pop,
                nonterminal_produced,
            }) = action
                .as_reduce()
                .map(|rule| self.tables.simulate_reduce(rule))
            else {
                return action.is_shift();
            };
            pushed.push(top);
            below -= states_to_pop.saturating_sub(pushed.len());
            pushed.truncate(pushed.len().saturating_sub(states_to_pop));
            let exposed = pushed
                .last()
                .copied()
                .unwrap_or_else(|| self.states[below - 1]);
            top = self.tables.goto(exposed, nonterminal_produced);
        }
    }

    fn refuse(&self, token: TokenTriple<D>) -> ParseError<D> {
        Error::UnrecognizedToken {
            token,
            expected: self.tables.expected_tokens_from_states(&self.states),
        }
    }

    fn finish(mut self, location: u32) -> ParseResult<D> {
        while let Some(rule) = self.tables.eof_action(self.top()).as_reduce() {
            if let Some(result) =
                self.tables
                    .reduce(rule, None, &mut self.states, &mut self.symbols)
            {
                return result;
            }
        }
        Err(Error::UnrecognizedEof {
            location,
            expected: self.tables.expected_tokens_from_states(&self.states),
        })
    }
}
