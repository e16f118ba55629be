//! Spellings for the variables of one top-level binding, such that none hides another.

use dicta_base::{Map, ModuleName, Name, Set, Symbol};

use crate::Local;

/// How top-level names are written.
pub trait Qualifiers {
    /// What must stand before the name for a reader to take it rightly.
    fn usual(&self, name: Name) -> Option<Symbol>;

    /// A module that has the name, for when two would still read alike.
    fn home(&self, name: Name) -> Symbol;
}

/// For a reader who has no module's scope in mind.
pub(super) struct ByModule;

impl Qualifiers for ByModule {
    fn usual(&self, _: Name) -> Option<Symbol> {
        None
    }

    fn home(&self, name: Name) -> Symbol {
        name.module().spelling()
    }
}

/// The variables that occur in what is shown.
#[derive(Default)]
pub(super) struct Mentions {
    pub(super) locals: Set<u32>,
    pub(super) globals: Set<Name>,
}

pub(super) struct Names {
    used: Set<u32>,
    qualifiers: Map<Name, Symbol>,
    chosen: Map<u32, Symbol>,
    taken: Set<Symbol>,
    /// For each hint, a number below which every numbered form of it is taken.
    next_numbers: Map<Symbol, u32>,
    /// The spellings in scope, each with its hint and the hint's earlier number.
    scope: Vec<(Symbol, Symbol, u32)>,
}

impl Names {
    /// `module` is the one that the term belongs to, whose names win a clash.
    pub(super) fn new(
        module: Option<ModuleName>,
        mentions: Mentions,
        rule: &dyn Qualifiers,
    ) -> Self {
        let mut qualifiers = Map::default();
        let mut bare: Map<Symbol, Vec<Name>> = Map::default();
        for &name in &mentions.globals {
            match rule.usual(name) {
                Some(qualifier) => _ = qualifiers.insert(name, qualifier),
                None => bare.entry(name.text()).or_default().push(name),
            }
        }
        for namesakes in bare.values().filter(|names| names.len() > 1) {
            for &name in namesakes.iter().filter(|it| Some(it.module()) != module) {
                qualifiers.insert(name, rule.home(name));
            }
        }
        Self {
            used: mentions.locals,
            taken: mentions.globals.iter().map(|name| name.text()).collect(),
            qualifiers,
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

    /// The name without parentheses or backticks.
    pub(super) fn global(&self, name: Name) -> String {
        match self.qualifiers.get(&name) {
            Some(qualifier) => format!("{qualifier}.{name}"),
            None => name.to_string(),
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
