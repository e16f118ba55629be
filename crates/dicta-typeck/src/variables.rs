//! The types of the variables that the code being checked binds for itself.

use std::sync::Arc;

use dicta_base::{Map, Name};
use dicta_hir as hir;
use dicta_types::{DataCon, Flags, Type};
use la_arena::ArenaMap;

use crate::typed::{ExprId, Var};

#[derive(Clone, Copy)]
pub(crate) struct Variable {
    pub(crate) var: Var,
    pub(crate) ty: Type,
    /// Under `MonoLocalBinds`, a binding is generalised only if all that it uses is closed.
    pub(crate) is_closed: bool,
}

impl Variable {
    /// A variable whose type is still being found, or that a pattern binds.
    pub(crate) fn open(var: Var, ty: Type) -> Self {
        Self {
            var,
            ty,
            is_closed: false,
        }
    }

    /// A variable whose type is final. It is closed if that type has no free variables.
    pub(crate) fn generalised(var: Var, ty: Type) -> Self {
        Self {
            var,
            ty,
            is_closed: !ty.has(Flags::VAR | Flags::META),
        }
    }
}

/// The renamer has made names unique, so nothing here ever goes out of scope.
#[derive(Default)]
pub(crate) struct Variables {
    /// Those of the current unit.
    locals: ArenaMap<hir::LocalId, Variable>,
    /// The top-level variables without signatures, of all the units checked so far.
    globals: Map<Name, Variable>,
    /// For each variable whose group is still being inferred, its uses. They need type arguments
    /// once the group is generalised.
    recursive_uses: Map<Var, Vec<ExprId>>,
    /// The pattern synonyms of all the units checked so far.
    synonyms: Vec<Arc<DataCon>>,
}

impl Variables {
    pub(crate) fn start_unit(&mut self, body: &hir::Body) {
        debug_assert!(self.recursive_uses.is_empty(), "a group was left open");
        self.locals = ArenaMap::with_capacity(body.locals.len());
    }

    pub(crate) fn define(&mut self, source: hir::Var, variable: Variable) {
        match source {
            hir::Var::Local(local) => self.locals.insert(local, variable),
            hir::Var::Global(name) => self.globals.insert(name, variable),
        };
    }

    pub(crate) fn get(&self, source: hir::Var) -> Option<Variable> {
        match source {
            hir::Var::Local(local) => self.locals.get(local).copied(),
            hir::Var::Global(name) => self.globals.get(&name).copied(),
        }
    }

    pub(crate) fn define_synonym(&mut self, synonym: Arc<DataCon>) {
        self.synonyms.push(synonym);
    }

    pub(crate) fn synonym(&self, name: Name) -> Option<Arc<DataCon>> {
        self.synonyms.iter().find(|con| con.name == name).cloned()
    }

    /// A top-level variable is closed, unless its group is still being inferred or the
    /// monomorphism restriction has left its type open.
    pub(crate) fn is_closed(&self, source: hir::Var) -> bool {
        match self.get(source) {
            Some(variable) => variable.is_closed,
            None => matches!(source, hir::Var::Global(_)),
        }
    }

    /// Starts to collect the uses of a member of the group being inferred.
    pub(crate) fn track_uses(&mut self, var: Var) {
        self.recursive_uses.insert(var, Vec::new());
    }

    pub(crate) fn note_use(&mut self, var: Var, expr: ExprId) {
        if let Some(uses) = self.recursive_uses.get_mut(&var) {
            uses.push(expr);
        }
    }

    /// Whether the variable's uses are being collected, and there is none yet.
    pub(crate) fn is_unused_so_far(&self, var: Var) -> bool {
        self.recursive_uses.get(&var).is_some_and(Vec::is_empty)
    }

    pub(crate) fn take_uses(&mut self, var: Var) -> Vec<ExprId> {
        self.recursive_uses.remove(&var).unwrap_or_default()
    }
}
