//! Patterns reduced to what decides which values they match.

use std::sync::Arc;

use dicta_base::{Name, known, with_stack_room};
use dicta_hir::Literal;
use dicta_typeck::typed::{Body, Pat, PatId, Sign};
use dicta_types::{Annotations, DataCon, Entities, TyVar, Type, Types};

use crate::literal;
use crate::show::{Position, show_literal};

pub(super) enum Cell {
    Anything,
    Constructor(ConstructorCell),
    /// One of endlessly many values, known by how it prints.
    Literal(String),
    /// Matches some of what the inner cell does. Which, only running the program would tell.
    Uncertain(Box<Cell>),
}

pub(super) struct ConstructorCell {
    pub(super) con: Arc<DataCon>,
    /// For the constructor's universals.
    pub(super) types: Types,
    pub(super) existentials: Vec<TyVar>,
    pub(super) fields: Vec<Cell>,
}

/// A cell is as deep as a list or a string pattern is long.
impl Drop for ConstructorCell {
    fn drop(&mut self) {
        with_stack_room(|| self.fields.clear());
    }
}

impl Cell {
    fn unknown() -> Cell {
        Cell::Uncertain(Box::new(Cell::Anything))
    }
}

pub(super) struct Lowering<'a> {
    pub(super) body: &'a Body,
    pub(super) entities: &'a dyn Entities,
}

impl Lowering<'_> {
    pub(super) fn is_irrefutable(&self, pattern: PatId) -> bool {
        self.matches_everything(&self.cell(pattern))
    }

    fn matches_everything(&self, cell: &Cell) -> bool {
        let Cell::Constructor(ConstructorCell { con, fields, .. }) = cell else {
            return matches!(cell, Cell::Anything);
        };
        // `{-# COMPLETE P #-}` makes a synonym as good as a lone constructor.
        let is_alone =
            |notes: Arc<Annotations>| notes.complete_sets.iter().any(|set| set.len() == 1);
        let has_no_rival = con.constructor_count == 1
            || con.is_synonym() && self.entities.annotations(con.name).is_some_and(is_alone);
        let is_total = |field| with_stack_room(|| self.matches_everything(field));
        has_no_rival && fields.iter().all(is_total)
    }

    pub(super) fn cells(&self, patterns: &[PatId]) -> Vec<Cell> {
        patterns.iter().map(|&pattern| self.cell(pattern)).collect()
    }

    fn cell(&self, pattern: PatId) -> Cell {
        with_stack_room(|| self.cell_by_form(pattern))
    }

    fn cell_by_form(&self, pattern: PatId) -> Cell {
        let solution = &self.body.solution;
        match &self.body.pats[pattern] {
            Pat::Wildcard | Pat::Var(_) | Pat::Lazy(..) => Cell::Anything,
            Pat::Bang(inner) | Pat::Cast(_, inner) => self.cell(*inner),
            Pat::View { pattern, .. } if self.is_irrefutable(*pattern) => Cell::Anything,
            Pat::View { .. } => Cell::unknown(),
            Pat::Both(left, right) => match (self.cell(*left), self.cell(*right)) {
                (Cell::Anything, only) | (only, Cell::Anything) => only,
                (left, _) => Cell::Uncertain(Box::new(left)),
            },
            Pat::Con {
                con,
                types,
                scope,
                fields,
                ..
            } => {
                let existentials =
                    scope.map_or_else(Vec::new, |scope| solution.scopes[scope].skolems.clone());
                self.constructor(*con, types, existentials, self.cells(fields))
            }
            Pat::List { element, items } => {
                self.list(*element, items.iter().map(|&item| self.cell(item)))
            }
            Pat::Lit {
                literal, sign, ty, ..
            } => self.literal(literal, *sign, solution.apply(*ty)),
        }
    }

    fn literal(&self, written: &Literal, sign: Sign, ty: Type) -> Cell {
        let single = |value: dicta_core::Literal| Cell::Literal(value.to_string());
        match literal::primitive(written, ty) {
            Some(dicta_core::Literal::String(text)) => {
                let characters = text.iter().copied().map(dicta_core::Literal::Char);
                self.list(Type::char(), characters.map(single))
            }
            Some(value) => single(literal::signed(value, sign)),
            None => Cell::Literal(show_literal(written, sign, Position::Alone)),
        }
    }

    fn list(&self, element: Type, items: impl DoubleEndedIterator<Item = Cell>) -> Cell {
        let mut list = self.constructor(known().nil, &[element], Vec::new(), Vec::new());
        for item in items.rev() {
            list = self.constructor(known().cons, &[element], Vec::new(), vec![item, list]);
        }
        list
    }

    fn constructor(
        &self,
        name: Name,
        types: &[Type],
        existentials: Vec<TyVar>,
        fields: Vec<Cell>,
    ) -> Cell {
        match self.entities.constructor(name) {
            Some(con) if con.fields.len() == fields.len() => Cell::Constructor(ConstructorCell {
                con,
                types: types.into(),
                existentials,
                fields,
            }),
            _ => Cell::unknown(),
        }
    }
}
