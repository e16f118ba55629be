//! `let` and `where`.

use dicta_core::{Binder, Expr};
use dicta_typeck::typed::{Binding, Var};
use dicta_types::Type;

use crate::build;
use crate::desugarer::Desugarer;
use crate::locals::Author;

impl Desugarer<'_> {
    /// Puts the bindings around `body`, whose type is asked for only if one of them is strict.
    pub(crate) fn with_bindings(
        &mut self,
        bindings: &[Binding],
        body_type: impl FnOnce(&Self) -> Type,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        if bindings.is_empty() {
            return body(self);
        }
        let group = self.locals.open_group();
        let mut members: Vec<(Binder, &Binding)> = Vec::with_capacity(bindings.len());
        for binding in bindings {
            let Var::Local(variable) = binding.var else {
                continue;
            };
            let name = self.body.locals[variable].name;
            let binder = self.locals.add_member(group, name, self.ty(binding.ty));
            self.variables.insert(variable, binder.into());
            members.push((binder, binding));
        }
        for (binder, binding) in &members {
            self.locals.start_defining(binder.local);
            let value = self.expr(binding.value);
            self.locals.define(group, value);
        }

        let mut body = body(self);
        // `let !x = e in body` is `let x = e in seq x body`.
        members.retain(|(_, binding)| binding.strict);
        if !members.is_empty() {
            let ty = body_type(self);
            for (binder, _) in members.iter().rev() {
                body = build::force(self.locals.mention(binder.local), ty, body);
            }
        }
        self.locals.close_group(group, Author::User, body)
    }
}
