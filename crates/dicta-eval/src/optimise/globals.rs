//! The table of top-level values: those that the program names, and those that the optimiser makes from them.
//!
//! Overloading goes away here. A function or an instance that is applied to constant dictionaries gets a copy for just
//! those, and each field of a constant dictionary gets a global of its own, so that selecting it is free and only the
//! methods in use are ever optimised.

use std::rc::Rc;

use dicta_base::{Map, Name};
use dicta_core::Program;

use super::Optimised;
use crate::Error;
use crate::erase;
use crate::ir::{Binder, Expr, GlobalId, Role, Tag, Uses, Var};

/// Polymorphic recursion needs dictionaries without end, so specialisation stops at this nesting and at this count.
const DEEPEST_DICTIONARY: u32 = 8;
const MOST_SPECIALISATIONS: usize = 10_000;
/// How long a chain of callees is optimised ahead of its caller.
const DEEPEST_CALLEE: usize = 400;

struct Global {
    /// The binding that it comes from.
    origin: Name,
    /// Whether it may reach anything outside the library.
    involves_user: bool,
    /// How many specialisations deep its dictionaries are.
    depth: u32,
    source: Source,
    progress: Progress,
    /// Whether it was needed for its own optimisation. Every cycle of calls has one such global.
    recursive: bool,
}

enum Source {
    Unloaded,
    Erased(Expr),
    /// With its outer `let`s and its dictionary fields moved to globals of their own.
    Opened(Rc<Expr>),
}

enum Progress {
    Waiting,
    Underway,
    Done(Rc<Optimised>),
    /// It turned out to be another name for this one. There is no cycle of these.
    Alias(GlobalId),
}

pub(crate) struct Globals<'p> {
    pub(crate) program: &'p dyn Program,
    table: Vec<Global>,
    names: Map<Name, GlobalId>,
    specialisations: Map<(GlobalId, Vec<Option<GlobalId>>), GlobalId>,
    dictionaries: Map<Vec<GlobalId>, GlobalId>,
    underway: usize,
    /// The first binding that could not be loaded.
    pub(crate) error: Option<Error>,
}

impl<'p> Globals<'p> {
    pub(crate) fn new(program: &'p dyn Program) -> Self {
        let (names, specialisations, dictionaries) = Default::default();
        Self {
            program,
            table: Vec::new(),
            names,
            specialisations,
            dictionaries,
            underway: 0,
            error: None,
        }
    }

    fn get(&self, id: GlobalId) -> &Global {
        &self.table[id.0 as usize]
    }

    fn get_mut(&mut self, id: GlobalId) -> &mut Global {
        &mut self.table[id.0 as usize]
    }

    fn add(&mut self, origin: Name, involves_user: bool, depth: u32, source: Source) -> GlobalId {
        self.table.push(Global {
            origin,
            involves_user,
            depth,
            source,
            progress: Progress::Waiting,
            recursive: false,
        });
        GlobalId(self.table.len() as u32 - 1)
    }

    pub(crate) fn named(&mut self, name: Name) -> GlobalId {
        if let Some(&id) = self.names.get(&name) {
            return id;
        }
        let id = self.add(name, !name.module().in_library, 0, Source::Unloaded);
        self.names.insert(name, id);
        id
    }

    /// A new global for a closed expression taken from `whole`.
    pub(crate) fn part_of(&mut self, whole: GlobalId, source: Expr) -> GlobalId {
        let Global {
            origin,
            involves_user,
            depth,
            ..
        } = *self.get(whole);
        self.add(origin, involves_user, depth, Source::Erased(source))
    }

    /// A copy of an action that shares no work between performances, and so can be optimised as a whole.
    pub(crate) fn performed_once(&mut self, action: GlobalId) -> GlobalId {
        let world = Binder {
            var: Var(u32::MAX),
            role: Role::World,
            uses: Uses::Many,
        };
        let body = Expr::clone(&self.source(action)).apply(vec![world.expr()]);
        self.part_of(action, Expr::lambda(vec![world], body))
    }

    /// A new global that combines others.
    fn derived(
        &mut self,
        origin: Name,
        parts: impl Iterator<Item = GlobalId> + Clone,
        source: Expr,
    ) -> GlobalId {
        let involves_user = parts.clone().any(|part| self.involves_user(part));
        let depth = 1 + parts.map(|part| self.get(part).depth).max().unwrap_or(0);
        self.add(origin, involves_user, depth, Source::Erased(source))
    }

    pub(crate) fn origin(&self, id: GlobalId) -> Name {
        self.get(id).origin
    }

    pub(crate) fn involves_user(&self, id: GlobalId) -> bool {
        self.get(id).involves_user
    }

    pub(super) fn is_recursive(&self, id: GlobalId) -> bool {
        self.get(id).recursive
    }

    /// The definition before optimisation.
    pub(super) fn source(&mut self, id: GlobalId) -> Rc<Expr> {
        let erased = match &mut self.get_mut(id).source {
            Source::Opened(source) => return source.clone(),
            Source::Erased(source) => source.take(),
            Source::Unloaded => erase::definition(self, self.origin(id)).unwrap_or_else(|error| {
                self.error.get_or_insert(error);
                Expr::UNIT
            }),
        };
        let source = Rc::new(self.open(id, erased));
        self.get_mut(id).source = Source::Opened(source.clone());
        source
    }

    fn open(&mut self, id: GlobalId, mut expr: Expr) -> Expr {
        let mut moved = Map::default();
        loop {
            let (bindings, body) = match expr {
                Expr::Let(binder, value, body) => (vec![(binder, *value)], body),
                Expr::LetRec(bindings, body) => (bindings, body),
                _ => break,
            };
            for (binder, _) in &bindings {
                moved.insert(binder.var, self.part_of(id, Expr::UNIT));
            }
            for (binder, mut value) in bindings {
                substitute(&mut value, &moved);
                self.get_mut(moved[&binder.var]).source = Source::Erased(value);
            }
            expr = *body;
        }
        substitute(&mut expr, &moved);
        if let Expr::Construct(Tag::DICTIONARY, fields) = &mut expr {
            for field in fields
                .iter_mut()
                .filter(|field| !matches!(field, Expr::Global(_)))
            {
                *field = Expr::Global(self.part_of(id, field.take()));
            }
        }
        expr
    }

    /// How many dictionaries the global takes before anything else.
    pub(super) fn dictionary_params(&mut self, id: GlobalId) -> usize {
        let Expr::Lambda(params, _) = &*self.source(id) else {
            return 0;
        };
        params
            .iter()
            .take_while(|param| param.role == Role::Dictionary)
            .count()
    }

    /// A copy of the function that has the given ones among its first arguments built in, and does not take them.
    pub(super) fn specialise(
        &mut self,
        function: GlobalId,
        arguments: Vec<Option<GlobalId>>,
    ) -> Option<GlobalId> {
        let key = (function, arguments);
        if let Some(&id) = self.specialisations.get(&key) {
            return Some(id);
        }
        let constants = || key.1.iter().flatten().copied();
        let deepest = constants().map(|constant| self.get(constant).depth).max()?;
        if deepest >= DEEPEST_DICTIONARY || self.specialisations.len() >= MOST_SPECIALISATIONS {
            return None;
        }
        let Expr::Lambda(mut params, mut body) = Expr::clone(&self.source(function)) else {
            return None;
        };
        let known: Map<Var, GlobalId> = params
            .iter()
            .zip(&key.1)
            .filter_map(|(param, &argument)| Some((param.var, argument?)))
            .collect();
        params.retain(|param| !known.contains_key(&param.var));
        substitute(&mut body, &known);
        let id = self.derived(
            self.origin(function),
            constants().chain([function]),
            Expr::lambda(params, *body),
        );
        self.specialisations.insert(key, id);
        Some(id)
    }

    /// The one global for a dictionary with these constant fields, such as the evidence for an equality.
    pub(super) fn dictionary(&mut self, fields: Vec<GlobalId>) -> GlobalId {
        if let Some(&id) = self.dictionaries.get(&fields) {
            return id;
        }
        let source = Expr::Construct(
            Tag::DICTIONARY,
            fields.iter().copied().map(Expr::Global).collect(),
        );
        let id = self.derived(dicta_base::known().equality, fields.iter().copied(), source);
        self.dictionaries.insert(fields, id);
        id
    }

    /// Looks through the aliases found so far.
    pub(crate) fn resolve(&self, mut id: GlobalId) -> GlobalId {
        while let Progress::Alias(target) = self.get(id).progress {
            id = target;
        }
        id
    }

    /// The result of optimising the global, if that has been done.
    pub(crate) fn finished(&self, id: GlobalId) -> Option<&Rc<Optimised>> {
        if let Progress::Done(optimised) = &self.get(self.resolve(id)).progress {
            Some(optimised)
        } else {
            None
        }
    }

    /// Optimises the global, unless that is underway or done. An alias's target may be left waiting.
    pub(super) fn start(&mut self, id: GlobalId) {
        match self.get(id).progress {
            Progress::Waiting if self.underway < DEEPEST_CALLEE => {}
            // What is cut off here might lead back to its caller.
            Progress::Underway | Progress::Waiting => return self.get_mut(id).recursive = true,
            Progress::Done(_) | Progress::Alias(_) => return,
        }
        self.get_mut(id).progress = Progress::Underway;
        self.underway += 1;
        let source = Expr::clone(&self.source(id));
        let optimised = match source {
            Expr::Construct(Tag::DICTIONARY, _) => Optimised::as_it_is(source),
            _ => super::optimise(self, id, source),
        };
        self.underway -= 1;
        self.get_mut(id).progress = match optimised.body {
            Expr::Global(target) if self.resolve(target) != id => {
                let target = self.resolve(target);
                self.get_mut(target).recursive |= self.is_recursive(id);
                Progress::Alias(target)
            }
            _ => Progress::Done(Rc::new(optimised)),
        };
    }

    /// The global that this one stands for, optimised unless that is underway.
    pub(crate) fn optimise(&mut self, mut id: GlobalId) -> GlobalId {
        loop {
            self.start(id);
            match self.get(id).progress {
                Progress::Alias(target) => id = target,
                _ => return id,
            }
        }
    }

    /// The globals that this one's code may come to use.
    pub(crate) fn mentions(&mut self, id: GlobalId) -> Vec<GlobalId> {
        let mut found = Vec::new();
        let mut note = |expr: &Expr| {
            found.extend(if let Expr::Global(id) = expr {
                Some(*id)
            } else {
                None
            })
        };
        match &self.get(id).progress {
            Progress::Alias(target) => note(&Expr::Global(*target)),
            Progress::Done(optimised) => optimised.body.walk(&mut note),
            Progress::Waiting | Progress::Underway => self.source(id).walk(&mut note),
        }
        found
    }
}

fn substitute(expr: &mut Expr, globals: &Map<Var, GlobalId>) {
    match expr {
        _ if globals.is_empty() => {}
        Expr::Var(var) => {
            *expr = globals
                .get(var)
                .map_or(Expr::Var(*var), |&id| Expr::Global(id))
        }
        _ => expr.for_each_child_mut(|child| substitute(child, globals)),
    }
}
