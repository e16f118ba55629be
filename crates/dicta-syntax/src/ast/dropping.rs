//! The few nodes that nest without passing through an arena, and so need room on the stack to drop.

use std::mem::{replace, take};

use dicta_base::with_stack_room;

use super::{Body, Minimal, Rhs, StatementKind};

/// `a = b where b = c where …`, and `a | let b | let …`
impl Drop for Rhs {
    fn drop(&mut self) {
        if self.bindings.is_empty() && matches!(self.body, Body::Plain(_)) {
            return;
        }
        let body = replace(&mut self.body, Body::Guarded(Vec::new()));
        let bindings = take(&mut self.bindings);
        with_stack_room(|| drop((body, bindings)));
    }
}

impl Drop for StatementKind {
    fn drop(&mut self) {
        if let StatementKind::Rec(statements) = self {
            with_stack_room(|| statements.clear());
        }
    }
}

impl Drop for Minimal {
    fn drop(&mut self) {
        if let Minimal::All(parts) | Minimal::Any(parts) = self {
            with_stack_room(|| parts.clear());
        }
    }
}
