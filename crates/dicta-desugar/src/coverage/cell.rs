//! Patterns reduced to what decides which values they match.

use std::sync::Arc;

use dicta_base::{Name, known};
use dicta_hir::Literal;
use dicta_typeck::typed::{Body, Pat, PatId};
use dicta_types::{DataCon, Entities, TyVar, Type, Types};

use crate::literal;
use crate::pattern::{Position, matched_constructor, show_literal};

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

impl Cell {
    pub(super) fn is_irrefutable(&self) -> bool {
        match self {
            Cell::Anything => true,
            Cell::Constructor(cell) => {
                cell.con.constructor_count == 1 && cell.fields.iter().all(Cell::is_irrefutable)
            }
            Cell::Literal(_) | Cell::Uncertain(_) => false,
        }
    }

    fn unknown() -> Cell {
        Cell::Uncertain(Box::new(Cell::Anything))
    }
}

pub(super) struct Lowering<'a> {
    pub(super) body: &'a Body,
    pub(super) entities: &'a dyn Entities,
}

impl Lowering<'_> {
    pub(super) fn cells(&self, patterns: &[PatId]) -> Vec<Cell> {
        patterns.iter().map(|&pattern| self.cell(pattern)).collect()
    }

    pub(super) fn cell(&self, pattern: PatId) -> Cell {
        let solution = &self.body.solution;
        match &self.body.pats[pattern] {
            Pat::Wildcard | Pat::Var(_) | Pat::Lazy(..) => Cell::Anything,
            Pat::Bang(inner) | Pat::Cast(_, inner) => self.cell(*inner),
            Pat::View { pattern, .. } if self.cell(*pattern).is_irrefutable() => Cell::Anything,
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
            } => {
                let existentials =
                    scope.map_or_else(Vec::new, |scope| solution.scopes[scope].skolems.clone());
                let ((name, unwritten), mut cells) =
                    (matched_constructor(*con), self.cells(fields));
                cells.resize_with(fields.len() + unwritten, || Cell::Anything);
                self.constructor(name, types, existentials, cells)
            }
            Pat::List { element, items } => {
                self.list(*element, items.iter().map(|&item| self.cell(item)))
            }
            Pat::Lit {
                literal, sign, ty, ..
            } => self.literal(
                literal,
                *sign == dicta_typeck::typed::Sign::Minus,
                solution.apply(*ty),
            ),
        }
    }

    fn literal(&self, written: &Literal, negative: bool, ty: Type) -> Cell {
        let single = |value: dicta_core::Literal| Cell::Literal(value.to_string());
        match literal::primitive(written, ty) {
            Some(dicta_core::Literal::String(text)) => self.list(
                Type::char(),
                text.iter()
                    .map(|&code| single(dicta_core::Literal::Char(code))),
            ),
            Some(value) => single(if negative {
                literal::negated(value)
            } else {
                value
            }),
            None => Cell::Literal(show_literal(written, negative, Position::Alone)),
        }
    }

    fn list(&self, element: Type, items: impl DoubleEndedIterator<Item = Cell>) -> Cell {
        let nil = self.constructor(known().nil, &[element], Vec::new(), Vec::new());
        items.rfold(nil, |rest, item| {
            self.constructor(known().cons, &[element], Vec::new(), vec![item, rest])
        })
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
