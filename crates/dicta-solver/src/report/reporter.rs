//! What the messages for one run's faults share.

use dicta_source::Diagnostic;
use dicta_types::{TyVar, Type, TypePrinter};

use crate::generalise::RestrictedGroup;
use crate::origin::Origin;
use crate::residue::{Reach, floating};
use crate::store::Store;
use crate::wanted::Wanted;

pub(super) struct Reporter<'s, 'e> {
    pub(super) store: &'s mut Store<'e>,
    pub(super) restricted: &'s [RestrictedGroup],
    /// How many messages have been written.
    pub(super) count: usize,
    unsolved: &'s Wanted,
    floating: Option<Vec<(Type, Origin)>>,
}

impl<'s, 'e> Reporter<'s, 'e> {
    pub(super) fn new(
        store: &'s mut Store<'e>,
        unsolved: &'s Wanted,
        restricted: &'s [RestrictedGroup],
    ) -> Self {
        Self {
            store,
            restricted,
            count: 0,
            unsolved,
            floating: None,
        }
    }

    /// The unsolved constraints that defaulting saw.
    pub(super) fn floating(&mut self) -> Vec<(Type, Origin)> {
        let gather = || floating(self.store, self.unsolved, Reach::Everywhere);
        self.floating.get_or_insert_with(gather).clone()
    }

    pub(super) fn with_binding_site(
        &self,
        error: Diagnostic,
        var: TyVar,
        printer: &mut TypePrinter,
    ) -> Diagnostic {
        let Some(scope) = self.store.graph.binder_of(var) else {
            return error;
        };
        let name = printer.var_name(var);
        let binder = scope.origin.cause.describe();
        error.with_related(
            scope.origin.loc,
            format!("`{name}` is bound by {binder}, and could be any type"),
        )
    }
}

/// "a", "a and b", or "a, b and c".
pub(super) fn listed(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {conjunction} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}
