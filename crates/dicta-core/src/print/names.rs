//! Spellings for the variables of one top-level binding, such that none hides another.

use dicta_base::{Map, ModuleName, Name, Set, Symbol};

use crate::Local;

/// The variables that occur in what is shown.
#[derive(Default)]
pub(super) struct Mentions {
    pub(super) locals: Set<u32>,
    pub(super) globals: Set<Name>,
}

pub(super) struct Names {
    module: Option<ModuleName>,
    used: Set<u32>,
    /// How many different globals have each spelling.
    globals: Map<Symbol, usize>,
    chosen: Map<u32, Symbol>,
    taken: Set<Symbol>,
    /// For each hint, a number below which every numbered form of it is taken.
    next_numbers: Map<Symbol, u32>,
    /// The spellings in scope, each with its hint and the hint's earlier number.
    scope: Vec<(Symbol, Symbol, u32)>,
}

impl Names {
    pub(super) fn new(binding: Name, mut mentions: Mentions) -> Self {
        mentions.globals.insert(binding);
        Self {
            module: Some(binding.module()),
            ..Self::of_expression(mentions)
        }
    }

    /// For a term that belongs to no module.
    pub(super) fn of_expression(mentions: Mentions) -> Self {
        let mut globals: Map<Symbol, usize> = Map::default();
        for name in &mentions.globals {
            *globals.entry(name.text()).or_default() += 1;
        }
        Self {
            module: None,
            used: mentions.locals,
            taken: globals.keys().copied().collect(),
            globals,
            chosen: Map::default(),
            next_numbers: Map::default(),
            scope: Vec::new(),
        }
    }

    pub(super) fn is_used(&self, local: Local) -> bool {
        self.used.contains(&local.id)
    }

    pub(super) fn bind(&mut self, local: Local) {
        let hint = local.name;
        let next_number = self.next_numbers.entry(hint).or_default();
        let earlier_number = *next_number;
        let spelling = loop {
            let candidate = numbered(hint, *next_number);
            *next_number += 1;
            if self.taken.insert(candidate) {
                break candidate;
            }
        };
        self.chosen.insert(local.id, spelling);
        self.scope.push((spelling, hint, earlier_number));
    }

    pub(super) fn mark(&self) -> usize {
        self.scope.len()
    }

    /// Frees the spellings that were bound since the mark.
    pub(super) fn release(&mut self, mark: usize) {
        for (spelling, hint, number) in self.scope.drain(mark..).rev() {
            self.taken.remove(&spelling);
            self.next_numbers.insert(hint, number);
        }
    }

    pub(super) fn local(&self, local: Local) -> String {
        self.chosen
            .get(&local.id)
            .unwrap_or(&local.name)
            .prefix_form()
    }

    /// The name without parentheses or backticks. It is qualified if two globals are spelled alike.
    pub(super) fn global(&self, name: Name) -> String {
        let is_ambiguous = self
            .globals
            .get(&name.text())
            .is_some_and(|&count| count > 1);
        if is_ambiguous && Some(name.module()) != self.module {
            format!("{}.{name}", name.module())
        } else {
            name.to_string()
        }
    }
}

fn numbered(hint: Symbol, number: u32) -> Symbol {
    let separator = if hint.as_str().ends_with(|last: char| last.is_alphabetic()) {
        ""
    } else {
        "_"
    };
    if number == 0 {
        hint
    } else {
        Symbol::new(&format!("{hint}{separator}{number}"))
    }
}
