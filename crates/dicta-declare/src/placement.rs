//! Where the module's instances stand, which decides which of two that clash gets the blame.

use dicta_base::{Map, Name};
use dicta_source::{Loc, Place};
use dicta_types::Type;

use crate::errors::Rival;

#[derive(Clone, Copy)]
pub(crate) struct Placement {
    pub(crate) loc: Loc,
    pub(crate) order: Order,
}

/// The order of instances in the source.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Order {
    declarations_before: usize,
    clause: usize,
}

impl Order {
    pub(crate) fn of_declaration(position: usize) -> Self {
        Self::of_clause(position, usize::MAX)
    }

    pub(crate) fn of_clause(declarations_before: usize, clause: usize) -> Self {
        Self {
            declarations_before,
            clause,
        }
    }
}

/// Of the module's own instances, of classes and families alike.
#[derive(Default)]
pub(crate) struct Placements(Map<Name, Placement>);

impl Placements {
    pub(crate) fn insert(&mut self, instance: Name, placement: Placement) {
        self.0.insert(instance, placement);
    }

    /// Places an instance after all those so far.
    pub(crate) fn push(&mut self, instance: Name, loc: Loc) {
        let order = Order::of_declaration(self.0.len());
        self.insert(instance, Placement { loc, order });
    }

    pub(crate) fn loc_of(&self, instance: Name) -> Option<Loc> {
        Some(self.0.get(&instance)?.loc)
    }

    pub(crate) fn rival(&self, (instance, head): (Name, Type)) -> Rival {
        let place = self
            .loc_of(instance)
            .map_or(Place::Definition(instance), Place::Loc);
        Rival { head, place }
    }

    /// Two instances with their heads, led by the one that GHC would blame: an imported one before
    /// the module's own, and then the first by module name or by position. The library comes last.
    pub(crate) fn by_blame(&self, mut instances: [(Name, Type); 2]) -> [Rival; 2] {
        instances.sort_by_key(|(name, _)| {
            let order = self.0.get(name).map(|placement| placement.order);
            let is_from_library = name.module().in_library && order.is_none();
            (is_from_library, order, name.module().text)
        });
        instances.map(|instance| self.rival(instance))
    }
}
