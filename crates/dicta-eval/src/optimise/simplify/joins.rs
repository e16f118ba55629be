//! Join points, by which a continuation moves into branches without being copied. That is how
//! `if a && b` comes to test each once and build no `Bool`.

use std::iter;
use std::rc::Rc;

use dicta_base::with_stack_room;

use super::continuation::{Continuation, Frame, Pending, Scope, Select, pop_argument};
use super::simplifier::{Replacement, Simplifier};
use super::unfolding::{Unfolding, join_as_function};
use crate::ir::{Arm, Binder, Expr, Join, Pattern, Role, Uses, Var};

/// A selection with more arms than this is not copied into branches, even as jumps.
const MOST_SHARED_ARMS: usize = 8;

impl Simplifier<'_, '_> {
    /// An equivalent continuation that is cheap to copy: its arguments are atoms, its arms jumps.
    pub(super) fn share(&mut self, mut continuation: Continuation) -> Continuation {
        let mut shared = Vec::new();
        while let Some(argument) = pop_argument(&mut continuation) {
            shared.push(Frame::Argument(Pending::Atom(self.name(argument))));
        }
        match continuation.pop() {
            Some(Frame::Select(select)) => {
                self.may_go_further = true;
                shared.push(with_stack_room(|| self.share_select(select, continuation)));
            }
            frame => shared.extend(frame),
        }
        shared.reverse();
        shared
    }

    fn share_select(&mut self, select: Select, mut outer: Continuation) -> Frame {
        if select.arms.len() > MOST_SHARED_ARMS {
            let value = self.output.new_binder(Role::Evaluated);
            let body = self.block(|this| this.select(value.expr(), select, outer));
            let arm = Arm::plain(Pattern::Any, self.jump_to(vec![value], body));
            return Frame::Shared(Rc::new((value, vec![arm])));
        }
        let Select {
            binder,
            mut arms,
            scope,
        } = select;
        if arms.len() > 1 {
            outer = self.share(outer);
        }
        let uses = if binder.is_used() {
            Uses::Many
        } else {
            Uses::Never
        };
        let shared_binder = Binder {
            uses,
            ..self.output.new_binder(Role::Evaluated)
        };
        let copies = iter::repeat_n(outer, arms.len());
        for (arm, outer) in arms.iter_mut().zip(copies) {
            let value = self.rename(binder, scope);
            arm.fields = self.rename_all(&arm.fields, scope);
            let body = self.block(|this| this.expr(arm.body.take(), scope, outer));
            let params = arm.fields.iter().copied().chain([value]);
            arm.body = self.jump_to(params.filter(|param| param.is_used()).collect(), body);
            if binder.is_used() {
                arm.body = Expr::bind(value, shared_binder.expr(), arm.body.take());
            }
        }
        Frame::Shared(Rc::new((shared_binder, arms)))
    }

    /// Makes a join point of some output, and gives a jump that passes each parameter for itself.
    fn jump_to(&mut self, params: Vec<Binder>, body: Expr) -> Expr {
        let args = params.iter().map(|param| param.expr()).collect();
        Expr::Jump(self.output.add_join(params, body), args)
    }

    pub(super) fn join(
        &mut self,
        join: Join,
        body: Expr,
        scope: Scope,
        continuation: Continuation,
    ) -> Expr {
        let key = (scope, join.label.var);
        if join.label.uses == Uses::Once {
            let value = Pending::Suspended(join_as_function(join.params, join.body), scope);
            self.substitution.insert(key, Replacement::Value(value));
            return self.expr(body, scope, continuation);
        }
        let continuation = self.share(continuation);
        let params = self.rename_all(&join.params, scope);
        let value = self.block(|this| this.expr(join.body, scope, continuation.clone()));
        let label = self.output.add_join(params, value);
        self.substitution
            .insert(key, Replacement::Label(label, join.params.len()));
        self.expr(body, scope, continuation)
    }

    /// The join point has a copy of the continuation beyond its arguments, so that is dropped here.
    pub(super) fn jump(
        &mut self,
        label: Var,
        arity: usize,
        mut continuation: Continuation,
    ) -> Expr {
        let mut arguments = continuation.split_off(continuation.len() - arity);
        if let Unfolding::Inlinable(template) = self.output.unfolding(label) {
            let value = template.value.clone();
            let scope = self.new_scope();
            return self.expr(value, scope, arguments);
        }
        Expr::Jump(label, self.finish_arguments(&mut arguments))
    }
}
