//! Loads top-level values, and specialises them.
//!
//! Overloading goes away here. A function or an instance that is applied to constant dictionaries
//! gets a copy for just those. Each field of a constant dictionary gets a global of its own, so
//! that selecting it is free and only the methods in use are ever optimised.

use std::mem;
use std::rc::Rc;

use dicta_base::{Map, known};
use dicta_core::Program;

use super::table::{GlobalTable, Optimised, Progress, Source};
use crate::erase;
use crate::error::Error;
use crate::heap::Tag;
use crate::ir::{Binder, Expr, GlobalId, Role, Uses, Var};

// Polymorphic recursion needs dictionaries without end, so specialisation has to stop somewhere:
//     depth :: Show a => Int -> a -> String
//     depth n x = if n == 0 then show x else depth (n - 1) [x]
const DEEPEST_DICTIONARY: u32 = 8;
const MOST_SPECIALISATIONS: usize = 10_000;

/// The table, together with the program that it is being filled from.
pub(crate) struct Globals<'a> {
    program: &'a dyn Program,
    pub(crate) table: &'a mut GlobalTable,
    /// How many globals are being optimised, each for the sake of the one before.
    pub(super) underway: usize,
    /// Each action of a prompt may add as many as a program.
    most_specialisations: usize,
    /// The first binding that could not be loaded.
    pub(crate) error: Option<Error>,
}

impl<'a> Globals<'a> {
    pub(crate) fn new(program: &'a dyn Program, table: &'a mut GlobalTable) -> Self {
        Self {
            most_specialisations: table.specialisations.len() + MOST_SPECIALISATIONS,
            program,
            table,
            underway: 0,
            error: None,
        }
    }

    /// A copy of an action that shares no work between performances, to optimise as a whole.
    pub(crate) fn performed_once(&mut self, action: GlobalId) -> GlobalId {
        let world = Binder {
            var: Var(u32::MAX),
            role: Role::OneShot,
            uses: Uses::Many,
        };
        let body = Expr::clone(&self.source(action)).apply(vec![world.expr()]);
        self.table.part_of(action, Expr::lambda(vec![world], body))
    }

    /// The definition before optimisation.
    pub(super) fn source(&mut self, id: GlobalId) -> Rc<Expr> {
        let erased = match &mut self.table[id].source {
            Source::Opened(source) => return source.clone(),
            Source::Erased(source) => source.take(),
            Source::Unloaded => self.load(id),
        };
        let source = Rc::new(self.open(id, erased));
        self.table[id].source = Source::Opened(source.clone());
        source
    }

    /// After an error the result is a stand-in, which is never compiled.
    fn load(&mut self, id: GlobalId) -> Expr {
        let name = self.table[id].origin;
        match erase::definition(self.program, name, &mut |name| self.table.named(name)) {
            Ok(expr) => expr,
            Err(error) => {
                self.error.get_or_insert(error);
                Expr::UNIT
            }
        }
    }

    fn open(&mut self, id: GlobalId, mut expr: Expr) -> Expr {
        let mut moved = Map::default();
        loop {
            let (bindings, body) = match &mut expr {
                Expr::Let(binder, value, body) => (vec![(*binder, value.take())], body.take()),
                Expr::LetRec(bindings, body) => (mem::take(bindings), body.take()),
                _ => break,
            };
            for (binder, _) in &bindings {
                moved.insert(binder.var, self.table.part_of(id, Expr::UNIT));
            }
            for (binder, mut value) in bindings {
                substitute(&mut value, &moved);
                self.table[moved[&binder.var]].source = Source::Erased(value);
            }
            expr = body;
        }
        substitute(&mut expr, &moved);
        if let Expr::Construct(Tag::DICTIONARY, fields) = &mut expr {
            for field in fields
                .iter_mut()
                .filter(|field| field.as_global().is_none())
            {
                *field = Expr::Global(self.table.part_of(id, field.take()));
            }
        }
        expr
    }

    /// How many dictionaries the global takes before anything else.
    pub(super) fn dictionary_params(&mut self, id: GlobalId) -> usize {
        let source = self.source(id);
        let (params, _) = source.as_lambda();
        params
            .iter()
            .take_while(|param| param.role == Role::Dictionary)
            .count()
    }

    /// A copy of the function that has the given ones among its first arguments built in.
    pub(super) fn specialise(
        &mut self,
        function: GlobalId,
        arguments: Vec<Option<GlobalId>>,
    ) -> Option<GlobalId> {
        let key = (function, arguments);
        if let Some(&id) = self.table.specialisations.get(&key) {
            return Some(id);
        }
        let mut parts: Vec<GlobalId> = key.1.iter().flatten().copied().collect();
        let deepest = parts
            .iter()
            .map(|&constant| self.table[constant].depth)
            .max()?;
        if deepest >= DEEPEST_DICTIONARY
            || self.table.specialisations.len() >= self.most_specialisations
        {
            return None;
        }
        let (mut params, mut body) = Expr::clone(&self.source(function)).into_lambda();
        let mut built_in = Map::default();
        for (param, argument) in params.iter().zip(&key.1) {
            if let Some(constant) = argument {
                built_in.insert(param.var, *constant);
            }
        }
        params.retain(|param| !built_in.contains_key(&param.var));
        substitute(&mut body, &built_in);
        parts.push(function);
        let origin = self.table[function].origin;
        let id = self
            .table
            .combination(origin, &parts, Expr::lambda(params, body));
        self.table.specialisations.insert(key, id);
        Some(id)
    }

    /// The one global for a dictionary with these constant fields, such as an equality's evidence.
    pub(super) fn dictionary(&mut self, fields: Vec<GlobalId>) -> GlobalId {
        if let Some(&id) = self.table.dictionaries.get(&fields) {
            return id;
        }
        let source = Expr::Construct(
            Tag::DICTIONARY,
            fields.iter().copied().map(Expr::Global).collect(),
        );
        let id = self.table.combination(known().equality, &fields, source);
        self.table.dictionaries.insert(fields, id);
        id
    }

    /// A global for a closed expression that there is nothing to optimise in.
    pub(super) fn constant(&mut self, value: Expr) -> GlobalId {
        let id = self.table.combination(known().equality, &[], value.clone());
        self.table[id].progress = Progress::Done(Rc::new(Optimised::as_it_is(value)));
        id
    }

    /// The globals that this one's code may come to use.
    pub(crate) fn mentions(&mut self, id: GlobalId) -> Vec<GlobalId> {
        let mut found = Vec::new();
        let mut note = |expr: &Expr| found.extend(expr.as_global());
        match &self.table[id].progress {
            Progress::Alias(target) => note(&Expr::Global(*target)),
            Progress::Done(optimised) => optimised.body.walk(&mut note),
            Progress::Waiting | Progress::Underway => self.source(id).walk(&mut note),
        }
        found
    }
}

fn substitute(expr: &mut Expr, globals: &Map<Var, GlobalId>) {
    if globals.is_empty() {
        return;
    }
    if let Expr::Var(var) = expr
        && let Some(&id) = globals.get(var)
    {
        *expr = Expr::Global(id);
    }
    expr.for_each_child_mut(|child| substitute(child, globals));
}
