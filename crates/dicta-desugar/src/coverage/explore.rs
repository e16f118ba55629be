//! Splits the values of a match, column by column, until each part is matched by one clause or by
//! none.

use dicta_base::{Name, Set, with_stack_room};
use dicta_types::{DataCon, Type};

use super::cell::{Cell, ConstructorCell};
use super::example::{Example, MAX_EXAMPLES, Value};
use super::feasible::Knowledge;
use crate::grouped::grouped;

/// Coverage is NP-hard. A match that needs more steps than this, on top of a few for each row,
/// gets no warning.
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
            cell = inner;
            self.is_total = false;
        }
        cell
    }

    fn takes_everything(&self) -> bool {
        self.is_total && self.cells.iter().all(|cell| matches!(cell, Cell::Anything))
    }
}

/// The rows that start with one constructor.
type Group<'c> = (Name, Vec<(&'c ConstructorCell, Row<'c>)>);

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
    let mut explorer = Explorer {
        reached: vec![false; rows.len()],
        knowledge,
        goal,
        fuel: WORK_LIMIT + WORK_PER_ROW * rows.len(),
    };
    let missing = match *params {
        [scrutinee] if rows.is_empty() => explorer.empty_case(scrutinee)?,
        _ => explorer.split(rows, params.len())?,
    };
    let reached = explorer.reached;
    Some(Findings { reached, missing })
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
            Some((data, args)) => self.unwritten(&data.constructors, args, &[], 0),
            None => self.split(Vec::new(), 1),
        }
    }

    /// Notes the rows that are reached, and gives examples of the values, `width` columns wide,
    /// that pass them all.
    fn split(&mut self, rows: Vec<Row<'_>>, width: usize) -> Option<Vec<Example>> {
        self.spend(rows.len() + 1)?;
        if width == 0 || rows.is_empty() {
            return Some(self.fall_through(&rows, width));
        }
        let mut constructors = Vec::new();
        let mut literals = Vec::new();
        let mut others = Vec::new();
        for mut row in rows {
            match row.take_cell() {
                Cell::Constructor(cell) => constructors.push((cell.con.name, (cell, row))),
                Cell::Literal(text) => literals.push((text.as_str(), row)),
                Cell::Anything | Cell::Uncertain(_) => {
                    let is_last = row.takes_everything();
                    others.push(row);
                    if is_last {
                        break;
                    }
                }
            }
        }
        let mut missing = with_stack_room(|| {
            if constructors.is_empty() {
                return self.split_literals(grouped(literals), others, width - 1);
            }
            // An overloaded literal may equal a value of any constructor.
            for (_, row) in &literals {
                self.reached[row.number] = true;
            }
            self.split_constructors(grouped(constructors), &others, width - 1)
        })?;
        missing.truncate(MAX_EXAMPLES + 1);
        Some(missing)
    }

    /// With nothing left to tell them apart, the rows are tried until one is total.
    fn fall_through(&mut self, rows: &[Row<'_>], width: usize) -> Vec<Example> {
        for row in rows {
            self.reached[row.number] = true;
            if row.is_total {
                return Vec::new();
            }
        }
        match self.goal {
            Goal::FindMissing => vec![Example::anything(width)],
            Goal::Reachability => Vec::new(),
        }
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
            for example in self.split(rows, width)? {
                missing.push(example.after(Value::Literal(text.to_owned())));
            }
        }
        for example in self.split(others, width)? {
            missing.push(example.after(Value::other_than(&tried)));
        }
        Some(missing)
    }

    fn split_constructors<'c>(
        &mut self,
        groups: Vec<Group<'c>>,
        others: &[Row<'c>],
        width: usize,
    ) -> Option<Vec<Example>> {
        let first = groups[0].1[0].0;
        let has_synonym = groups.iter().any(|(_, rows)| rows[0].0.con.is_synonym());
        let is_complete = !has_synonym && groups.len() == first.con.constructor_count as usize;
        if is_complete {
            return self.written(groups, others, width);
        }
        let written = groups.iter().map(|(_, rows)| &*rows[0].0.con);
        let sets = self.knowledge.complete_sets(written);
        if let ([only], false) = (&sets[..], has_synonym) {
            return self.split_by_set(only, groups, others, width);
        }

        // Synonyms may overlap anything, so each complete set is one more way to divide the
        // values. What any of them proves about coverage holds.
        let reached_before = self.reached.clone();
        let mut missing = self.split_openly(groups.clone(), others, width)?;
        let mut is_vague = true;
        for set in &sets {
            self.spend(reached_before.len())?;
            let reached_so_far = std::mem::replace(&mut self.reached, reached_before.clone());
            let examples = self.split_by_set(set, groups.clone(), others, width)?;
            for (reached, so_far) in self.reached.iter_mut().zip(reached_so_far) {
                *reached &= so_far;
            }
            // A set's examples name constructors, which is better than the open split's `_`.
            if examples.len() < missing.len() || is_vague && !missing.is_empty() {
                missing = examples;
                is_vague = false;
            }
        }
        Some(missing)
    }

    /// Divides the values by constructors that are known to cover them all.
    fn split_by_set<'c>(
        &mut self,
        set: &[Name],
        groups: Vec<Group<'c>>,
        others: &[Row<'c>],
        width: usize,
    ) -> Option<Vec<Example>> {
        let members: Set<Name> = set.iter().copied().collect();
        let (inside, outside): (Vec<_>, Vec<_>) = groups
            .into_iter()
            .partition(|(name, _)| members.contains(name));
        let mut others = others.to_vec();
        for (_, mut row) in outside.into_iter().flat_map(|(_, rows)| rows) {
            row.is_total = false;
            others.push(row);
        }

        let written: Set<Name> = inside.iter().map(|&(name, _)| name).collect();
        let mut unwritten = set.to_vec();
        unwritten.retain(|name| !written.contains(name));
        let mut cells = inside.iter().map(|(_, rows)| rows[0].0);
        let data_cell = cells.find(|cell| !cell.con.is_synonym());
        let types = data_cell.map_or(&[][..], |cell| &cell.types);
        let mut missing = self.unwritten(&unwritten, types, &others, width)?;
        missing.extend(self.written(inside, &others, width)?);
        Some(missing)
    }

    /// Divides the values by the written constructors, and supposes that there are others.
    fn split_openly<'c>(
        &mut self,
        groups: Vec<Group<'c>>,
        others: &[Row<'c>],
        width: usize,
    ) -> Option<Vec<Example>> {
        let rest = self.split(others.to_vec(), width)?.into_iter();
        let mut missing: Vec<_> = rest.map(|example| example.after(Value::Anything)).collect();
        missing.extend(self.written(groups, others, width)?);
        Some(missing)
    }

    /// Explores the values of each constructor that some row names.
    fn written<'c>(
        &mut self,
        groups: Vec<Group<'c>>,
        others: &[Row<'c>],
        width: usize,
    ) -> Option<Vec<Example>> {
        let mut missing = Vec::new();
        for (name, group) in groups {
            let ConstructorCell { con, types, .. } = group[0].0;
            let mark = self.knowledge.mark();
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
                for example in self.split(rows, width + arity)? {
                    missing.push(example.folded(name, arity));
                }
            }
            self.knowledge.forget(mark);
        }
        Some(missing)
    }

    /// The constructors that no row names are all alike, unless they teach something about types.
    /// `types` are the arguments of their data type, if those are known.
    fn unwritten(
        &mut self,
        names: &[Name],
        types: &[Type],
        others: &[Row<'_>],
        width: usize,
    ) -> Option<Vec<Example>> {
        let mut missing = Vec::new();
        let mut in_general: Option<Vec<Example>> = None;
        for &name in names {
            if let Some(examples) = &in_general
                && (examples.is_empty() || missing.len() > MAX_EXAMPLES)
            {
                break;
            }
            let con = self.knowledge.entities.constructor(name)?;
            let mark = self.knowledge.mark();
            if self.can_occur(&con, types)? {
                let teaches = self.knowledge.has_grown(mark);
                let examples = match &in_general {
                    Some(examples) if !teaches => examples.clone(),
                    _ => {
                        let rows = self.merged(Vec::new(), others, 0)?;
                        self.split(rows, width)?
                    }
                };
                if !teaches && in_general.is_none() {
                    in_general = Some(examples.clone());
                }
                let value = Value::Constructor(name, vec![Value::Anything; con.fields.len()]);
                for example in examples {
                    missing.push(example.after(value.clone()));
                }
            }
            self.knowledge.forget(mark);
        }
        Some(missing)
    }

    /// Learns what the constructor teaches, and tells whether a value could have been built by it.
    fn can_occur(&mut self, con: &DataCon, types: &[Type]) -> Option<bool> {
        if con.is_synonym() || types.len() != con.universals.len() {
            return Some(true);
        }
        let mark = self.knowledge.mark();
        self.knowledge.learn(con, types);
        if self.knowledge.has_grown(mark) && !self.is_consistent()? {
            return Some(false);
        }
        Some(!self.knowledge.has_empty_field(con, types))
    }

    fn is_consistent(&mut self) -> Option<bool> {
        self.spend(self.knowledge.size())?;
        Some(self.knowledge.is_consistent())
    }

    /// Adds, in their places, the rows that match anything in this column, with a wildcard for
    /// each of its fields.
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
                .resize(other.cells.len() + fields, &Cell::Anything);
            rows.push(row);
        }
        rows.sort_by_key(|row| row.number);
        Some(rows)
    }
}
