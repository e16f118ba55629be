//! The walk over the input.

use std::mem::take;

use dicta_base::with_stack_room;

use super::continuation::{
    Continuation, Frame, Scope, Select, arguments, pop_argument, takes_apart,
};
use super::output::Statement;
use super::simplifier::{Replacement, Simplifier};
use crate::heap::Tag;
use crate::ir::{Binder, Expr, Join, Uses, Var};

impl Simplifier<'_, '_> {
    /// Gives the result, which is in the scope of the statements that this has added.
    pub(super) fn expr(&mut self, expr: Expr, scope: Scope, continuation: Continuation) -> Expr {
        with_stack_room(|| self.expr_with_room(expr, scope, continuation))
    }

    fn expr_with_room(
        &mut self,
        mut expr: Expr,
        scope: Scope,
        mut continuation: Continuation,
    ) -> Expr {
        match &mut expr {
            Expr::Var(var) => self.variable(*var, scope, continuation),
            Expr::Global(id) => self.global(*id, continuation),
            Expr::Literal(_) => self.rebuild(expr, continuation),
            Expr::Construct(tag, fields) => self.construct(*tag, take(fields), scope, continuation),
            Expr::Primitive(primitive, args) => {
                let lazy = args.split_off(primitive.info().strict);
                let mut simplified = Vec::new();
                for arg in take(args) {
                    simplified.push(self.strict_operand(arg, scope));
                }
                simplified.extend(self.each_apart(lazy, scope));
                self.primitive(*primitive, simplified, continuation)
            }
            Expr::Apply(function, args) => {
                self.push_arguments(take(args), scope, &mut continuation);
                self.expr(function.take(), scope, continuation)
            }
            Expr::Jump(label, args) => {
                let arity = args.len();
                self.push_arguments(take(args), scope, &mut continuation);
                if self.substitution.contains_key(&(scope, *label)) {
                    self.variable(*label, scope, continuation)
                } else {
                    self.jump(*label, arity, continuation)
                }
            }
            Expr::Lambda(params, body) => self.lambda(params, body.take(), scope, continuation),
            // A local function that is only called last needs no closure:
            //     let failed = ... in case x of { Nothing -> failed; Just 0 -> failed; ... }
            Expr::Let(label, value, body) if label.uses == Uses::TailCalls => {
                let (params, value) = value.take().into_lambda();
                let join = Join {
                    label: *label,
                    params,
                    body: value,
                };
                self.may_go_further = true;
                self.join(join, body.take(), scope, continuation)
            }
            Expr::Let(binder, value, body) => {
                if value.selected_field().is_some() {
                    binder.uses = Uses::Many;
                }
                let value = self.suspend(value.take(), scope);
                self.bind(*binder, scope, value);
                self.expr(body.take(), scope, continuation)
            }
            Expr::LetRec(bindings, body) => {
                let (binders, values): (Vec<_>, Vec<_>) = take(bindings).into_iter().unzip();
                let binders = self.rename_all(&binders, scope);
                let values = self.each_apart(values, scope);
                self.output
                    .push(Statement::LetRec(binders.into_iter().zip(values).collect()));
                self.expr(body.take(), scope, continuation)
            }
            Expr::Case(case) => {
                let select = Select {
                    binder: case.binder,
                    arms: take(&mut case.arms),
                    scope,
                };
                continuation.push(Frame::Select(select));
                self.expr(case.scrutinee.take(), scope, continuation)
            }
            Expr::Join(join, body) => {
                let join = Join {
                    label: join.label,
                    params: take(&mut join.params),
                    body: join.body.take(),
                };
                self.join(join, body.take(), scope, continuation)
            }
            Expr::Opaque(inner) => self.opaque(inner.take(), scope, continuation),
        }
    }

    /// An operand that is evaluated where it stands, so that its statements can stand there too.
    /// What they teach then serves the other operands: `size t + key t` takes `t` apart once.
    fn strict_operand(&mut self, operand: Expr, scope: Scope) -> Expr {
        let mark = self.output.mark();
        let result = self.expr(operand, scope, Continuation::new());
        if self.output.has_join_since(mark) {
            return self.output.close(mark, result);
        }
        result
    }

    fn variable(&mut self, var: Var, scope: Scope, continuation: Continuation) -> Expr {
        if let Some(&Replacement::Label(label, arity)) = self.substitution.get(&(scope, var)) {
            return self.jump(label, arity, continuation);
        }
        let value = self.suspend(Expr::Var(var), scope);
        self.resume(value, continuation)
    }

    fn push_arguments(&mut self, args: Vec<Expr>, scope: Scope, continuation: &mut Continuation) {
        for arg in args.into_iter().rev() {
            continuation.push(Frame::Argument(self.suspend(arg, scope)));
        }
    }

    fn lambda(
        &mut self,
        params: &[Binder],
        body: Expr,
        scope: Scope,
        mut continuation: Continuation,
    ) -> Expr {
        let given = arguments(&continuation).take(params.len()).count();
        let (applied, remaining) = params.split_at(given);
        self.may_go_further |= given > 0;
        for mut param in applied.iter().copied() {
            // In `map ((\x y -> x + y) costly) ys`, the one use of `x` is reached for every `y`.
            if !remaining.is_empty() && param.uses == Uses::Once {
                param.uses = Uses::OnceInLambda;
            }
            if let Some(argument) = pop_argument(&mut continuation) {
                self.bind(param, scope, argument);
            }
        }
        if remaining.is_empty() {
            return self.expr(body, scope, continuation);
        }
        let params = self.rename_all(remaining, scope);
        let body = self.apart(body, scope);
        self.rebuild(Expr::lambda(params, body), continuation)
    }

    fn construct(
        &mut self,
        tag: Tag,
        fields: Vec<Expr>,
        scope: Scope,
        mut continuation: Continuation,
    ) -> Expr {
        if let Some(select) = self.pop_select(&mut continuation) {
            let fields = fields
                .into_iter()
                .map(|field| self.suspend(field, scope))
                .collect();
            return self.select_constructed(tag, fields, select, continuation);
        }
        let fields = self.each_apart(fields, scope);
        // A constant dictionary becomes a global, so that its users can be specialised.
        if tag == Tag::DICTIONARY
            && let Some(constants) = fields.iter().map(Expr::as_global).collect()
        {
            return Expr::Global(self.globals.dictionary(constants));
        }
        Expr::Construct(tag, fields)
    }

    /// Arguments go inside a cast. It is needed only while its result might be a function.
    fn opaque(&mut self, inner: Expr, scope: Scope, mut continuation: Continuation) -> Expr {
        let applied = continuation.split_off(continuation.len() - arguments(&continuation).count());
        if takes_apart(&continuation) {
            continuation.extend(applied);
            return self.expr(inner, scope, continuation);
        }
        let mut result = self.block(|this| this.expr(inner, scope, applied));
        if !matches!(
            result,
            Expr::Literal(_) | Expr::Construct(..) | Expr::Primitive(..) | Expr::Opaque(_)
        ) {
            result = Expr::Opaque(Box::new(result));
        }
        self.rebuild(result, continuation)
    }

    /// Takes the arguments off the continuation, and simplifies each by itself.
    pub(super) fn finish_arguments(&mut self, continuation: &mut Continuation) -> Vec<Expr> {
        let mut args = Vec::new();
        while let Some(argument) = pop_argument(continuation) {
            args.push(self.block(|this| this.resume(argument, Continuation::new())));
        }
        args
    }

    /// Puts an expression of the output in its continuation.
    pub(super) fn rebuild(&mut self, expr: Expr, mut continuation: Continuation) -> Expr {
        let applied = expr.apply(self.finish_arguments(&mut continuation));
        match self.pop_select(&mut continuation) {
            Some(select) => self.select(applied, select, continuation),
            None => applied,
        }
    }
}
