//! Splits the values of a match, column by column, until each part is either matched by one clause or by none.

use dicta_base::{Name, Set};
use dicta_types::Type;

use super::cell::{Cell, ConstructorCell};
use super::feasible::Knowledge;
use super::missing::{Example, MAX_EXAMPLES, Value};
use crate::matrix::grouped;
use crate::pattern::matched_constructor;

/// Coverage is NP-hard. A match that needs more steps than this, on top of a few for each row, gets no warning.
const WORK_LIMIT: usize = 2_000_000;
const WORK_PER_ROW: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Reachability,
    FindMissing,
}

#[derive(Clone)]
pub(super) struct Row<'c> {
    number: usize,
    /// With the next column last.
    cells: Vec<&'c Cell>,
    /// Whether a value that matches the cells surely goes no further.
    is_total: bool,
}

impl<'c> Row<'c> {
    pub(super) fn new(number: usize, cells: &'c [Cell], is_total: bool) -> Self {
        Self {
            number,
            cells: cells.iter().rev().collect(),
            is_total,
        }
    }

    fn take_cell(&mut self) -> &'c Cell {
        let mut cell = self.cells.pop().unwrap_or(&Cell::Anything);
        while let Cell::Uncertain(inner) = cell {
            (cell, self.is_total) = (inner, false);
        }
        cell
    }
}

pub(super) struct Findings {
    /// For each row, whether some value reaches it.
    pub(super) reached: Vec<bool>,
    pub(super) missing: Vec<Example>,
}

/// `None` if the work limit was reached.
pub(super) fn explore(
    rows: Vec<Row<'_>>,
    params: &[Type],
    knowledge: Knowledge<'_>,
    goal: Goal,
) -> Option<Findings> {
    let fuel = WORK_LIMIT + WORK_PER_ROW * rows.len();
    let mut explorer = Explorer {
        reached: vec![false; rows.len()],
        knowledge,
        goal,
        fuel,
    };
    let missing = match *params {
        [scrutinee] if rows.is_empty() => explorer.empty_case(scrutinee)?,
        _ => explorer.split(rows, params.len())?,
    };
    Some(Findings {
        reached: explorer.reached,
        missing,
    })
}

struct Explorer<'a> {
    reached: Vec<bool>,
    knowledge: Knowledge<'a>,
    goal: Goal,
    fuel: usize,
}

impl Explorer<'_> {
    fn spend(&mut self, work: usize) -> Option<()> {
        self.fuel = self.fuel.checked_sub(work)?;
        Some(())
    }

    fn empty_case(&mut self, scrutinee: Type) -> Option<Vec<Example>> {
        match self.knowledge.data_type_of(scrutinee) {
            Some((constructors, args)) => {
                self.other_constructors(constructors.into_iter(), args, &[], 0)
            }
            None => self.split(Vec::new(), 1),
        }
    }

    /// Notes the rows that are reached, and gives examples of the values, `width` columns wide, that pass them all.
    fn split(&mut self, rows: Vec<Row<'_>>, width: usize) -> Option<Vec<Example>> {
        self.spend(rows.len() + 1)?;
        if width == 0 || rows.is_empty() {
            for row in rows {
                self.reached[row.number] = true;
                if row.is_total {
                    return Some(Vec::new());
                }
            }
            return Some(if self.goal == Goal::FindMissing {
                vec![Example::anything(width)]
            } else {
                Vec::new()
            });
        }
        let (mut constructors, mut literals, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for mut row in rows {
            match row.take_cell() {
                Cell::Constructor(cell) => constructors.push((cell.con.name, (cell, row))),
                Cell::Literal(text) => literals.push((text.as_str(), row)),
                Cell::Anything | Cell::Uncertain(_) => {
                    let is_last =
                        row.is_total && row.cells.iter().all(|cell| matches!(cell, Cell::Anything));
                    others.push(row);
                    if is_last {
                        break;
                    }
                }
            }
        }
        let mut missing = if constructors.is_empty() {
            self.split_literals(grouped(literals.into_iter()), others, width - 1)?
        } else {
            literals
                .iter()
                .for_each(|(_, row)| self.reached[row.number] = true);
            self.split_constructors(grouped(constructors.into_iter()), &others, width - 1)?
        };
        missing.truncate(MAX_EXAMPLES + 1);
        Some(missing)
    }

    fn split_literals<'c>(
        &mut self,
        groups: Vec<(&str, Vec<Row<'c>>)>,
        others: Vec<Row<'c>>,
        width: usize,
    ) -> Option<Vec<Example>> {
        let tried: Vec<&str> = groups.iter().map(|&(text, _)| text).collect();
        let mut missing = Vec::new();
        for (text, rows) in groups {
            let rows = self.merged(rows, &others, 0)?;
            let examples = self.split(rows, width)?.into_iter();
            missing.extend(examples.map(|example| example.after(Value::Literal(text.to_owned()))));
        }
        missing.extend(
            self.split(others, width)?
                .into_iter()
                .map(|example| example.after(Value::other_than(&tried))),
        );
        Some(missing)
    }

    fn split_constructors<'c>(
        &mut self,
        groups: Vec<(Name, Vec<(&'c ConstructorCell, Row<'c>)>)>,
        others: &[Row<'c>],
        width: usize,
    ) -> Option<Vec<Example>> {
        let first = groups[0].1[0].0;
        let mut missing = Vec::new();
        if groups.len() < first.con.constructor_count as usize {
            let written: Set<Name> = groups.iter().map(|&(name, _)| name).collect();
            let data = self.knowledge.entities.data_type(first.con.parent)?;
            let is_written = |name: Name| written.contains(&matched_constructor(name).0);
            let unwritten = data
                .constructors
                .iter()
                .copied()
                .filter(|&name| !is_written(name));
            missing = self.other_constructors(unwritten, &first.types, others, width)?;
        }
        for (name, group) in groups {
            let (ConstructorCell { con, types, .. }, mark) = (group[0].0, self.knowledge.mark());
            let existentials = self.knowledge.learn(con, types);
            let mut rows = Vec::with_capacity(group.len());
            for (cell, mut row) in group {
                self.knowledge.identify(&cell.existentials, &existentials);
                row.cells.extend(cell.fields.iter().rev());
                rows.push(row);
            }
            if !self.knowledge.has_grown(mark) || self.is_consistent()? {
                let arity = con.fields.len();
                let rows = self.merged(rows, others, arity)?;
                missing.extend(
                    self.split(rows, width + arity)?
                        .into_iter()
                        .map(|example| example.folded(name, arity)),
                );
            }
            self.knowledge.forget(mark);
        }
        Some(missing)
    }

    /// The constructors that no row names are all alike, unless they teach something about types.
    fn other_constructors(
        &mut self,
        names: impl Iterator<Item = Name>,
        types: &[Type],
        others: &[Row<'_>],
        width: usize,
    ) -> Option<Vec<Example>> {
        let mut missing = Vec::new();
        let mut in_general: Option<Vec<Example>> = None;
        for name in names {
            if in_general
                .as_ref()
                .is_some_and(|examples| examples.is_empty() || missing.len() > MAX_EXAMPLES)
            {
                break;
            }
            let con = self.knowledge.entities.constructor(name)?;
            let mark = self.knowledge.mark();
            self.knowledge.learn(&con, types);
            let teaches = self.knowledge.has_grown(mark);
            let examples = match &in_general {
                _ if teaches && !self.is_consistent()? => Vec::new(),
                _ if self.knowledge.has_empty_field(&con, types) => Vec::new(),
                Some(examples) if !teaches => examples.clone(),
                _ => {
                    let rows = self.merged(Vec::new(), others, 0)?;
                    let examples = self.split(rows, width)?;
                    if teaches {
                        examples
                    } else {
                        in_general.insert(examples).clone()
                    }
                }
            };
            self.knowledge.forget(mark);
            let value = || Value::Constructor(name, vec![Value::Anything; con.fields.len()]);
            missing.extend(examples.into_iter().map(|example| example.after(value())));
        }
        Some(missing)
    }

    fn is_consistent(&mut self) -> Option<bool> {
        self.spend(self.knowledge.size())?;
        Some(self.knowledge.is_consistent())
    }

    /// Adds, in their places, the rows that match anything in this column, with a wildcard for each of its fields.
    fn merged<'c>(
        &mut self,
        mut rows: Vec<Row<'c>>,
        others: &[Row<'c>],
        fields: usize,
    ) -> Option<Vec<Row<'c>>> {
        for other in others {
            self.spend(other.cells.len() + fields)?;
            let mut row = other.clone();
            row.cells
                .extend(std::iter::repeat_n(&Cell::Anything, fields));
            rows.push(row);
        }
        rows.sort_by_key(|row| row.number);
        Some(rows)
    }
}
