//! The simplifier: one top-down pass of inlining, beta reduction and the rules for `case`.
//!
//! It carries the context of the expression at hand as a stack of [`Frame`]s. Arguments wait there unsimplified, so one
//! that is used once is simplified just once, at its use. Bindings pile up as [`Statement`]s, and are wrapped around
//! the result when a block ends. Every binder of the output is new.

mod calls;
mod cases;
mod output;

use std::rc::Rc;

use dicta_base::Map;

pub(super) use self::calls::LARGEST_INLINED;
use self::output::{Fact, Statement};
use super::Globals;
use crate::ir::{Arm, Binder, Expr, Join, Supply, Tag, Uses, Var};

pub(super) struct Simplified {
    pub(super) body: Expr,
    pub(super) supply: Supply,
    /// Whether a function was inlined or applied, which may leave work for another pass.
    pub(super) may_go_further: bool,
}

/// The binders of `expr` must have up-to-date uses.
pub(super) fn simplify(globals: &mut Globals<'_>, expr: Expr) -> Simplified {
    let fuel = calls::fuel_for(&expr);
    let mut simplifier = Simplifier {
        globals,
        supply: Supply::default(),
        substitution: Map::default(),
        scopes: 0,
        statements: Vec::new(),
        facts: Vec::new(),
        trail: Vec::new(),
        fuel,
        may_go_further: false,
    };
    let scope = simplifier.new_scope();
    let body = simplifier.block(|this| this.expr(expr, scope, Context::new()));
    Simplified {
        body,
        supply: simplifier.supply,
        may_go_further: simplifier.may_go_further,
    }
}

struct Simplifier<'a, 'p> {
    globals: &'a mut Globals<'p>,
    supply: Supply,
    /// A variable that is not here belongs to the output, and stands for itself.
    substitution: Map<(Scope, Var), Replacement>,
    scopes: u32,
    statements: Vec<Statement>,
    /// What is known of each variable of the output.
    facts: Vec<Fact>,
    /// The facts to put back when the current branch ends.
    trail: Vec<(Var, Fact)>,
    /// How many more nodes inlining may add. Haskell can loop without recursion, so this is what makes it stop.
    fuel: usize,
    may_go_further: bool,
}

/// Tells apart the variables of the input from those of each inlined copy of a function.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Scope(u32);

/// An expression that has not been placed yet.
#[derive(Clone)]
enum Pending {
    /// Of the output.
    Atom(Expr),
    /// Of the input.
    Suspended(Expr, Scope),
}

enum Replacement {
    Value(Pending),
    /// A join point of the output, and its arity.
    Label(Var, usize),
}

/// What will be done with the value of an expression, innermost last.
type Context = Vec<Frame>;

#[derive(Clone)]
enum Frame {
    Argument(Pending),
    Select(Select),
    /// A selection whose arms only jump, so that several branches can each have a copy.
    Shared(Rc<(Binder, Vec<Arm>)>),
}

#[derive(Clone)]
struct Select {
    binder: Binder,
    arms: Vec<Arm>,
    scope: Scope,
}

fn pop_argument(context: &mut Context) -> Option<Pending> {
    match context.pop_if(|frame| matches!(frame, Frame::Argument(_)))? {
        Frame::Argument(argument) => Some(argument),
        _ => None,
    }
}

/// The arguments that the expression at hand is applied to, in order.
fn arguments(context: &Context) -> impl Iterator<Item = &Pending> {
    context.iter().rev().map_while(|frame| {
        if let Frame::Argument(argument) = frame {
            Some(argument)
        } else {
            None
        }
    })
}

impl Simplifier<'_, '_> {
    fn new_scope(&mut self) -> Scope {
        self.scopes += 1;
        Scope(self.scopes)
    }

    /// Gives the result, which is in the scope of the statements that this has added.
    fn expr(&mut self, expr: Expr, scope: Scope, mut context: Context) -> Expr {
        match expr {
            Expr::Var(var) => self.variable(var, scope, context),
            Expr::Global(id) => self.global(id, context),
            Expr::Literal(_) => self.rebuild(expr, context),
            Expr::Construct(tag, fields) => self.construct(tag, fields, scope, context),
            Expr::Primitive(primitive, args) => {
                let args = self.each_apart(args, scope);
                self.primitive(primitive, args, context)
            }
            Expr::Apply(function, args) => {
                self.push_arguments(args, scope, &mut context);
                self.expr(*function, scope, context)
            }
            Expr::Jump(label, args) => {
                let arity = args.len();
                self.push_arguments(args, scope, &mut context);
                if self.substitution.contains_key(&(scope, label)) {
                    self.variable(label, scope, context)
                } else {
                    self.jump(label, arity, context)
                }
            }
            Expr::Lambda(params, body) => self.lambda(params, *body, scope, context),
            Expr::Let(label, value, body) if label.uses == Uses::TailCalls => {
                let (params, value) = match *value {
                    Expr::Lambda(params, value) => (params, *value),
                    value => (Vec::new(), value),
                };
                self.may_go_further = true;
                self.join(
                    Join {
                        label,
                        params,
                        body: value,
                    },
                    *body,
                    scope,
                    context,
                )
            }
            Expr::Let(mut binder, value, body) => {
                if value.selected_field().is_some() {
                    binder.uses = Uses::Many;
                }
                let value = self.suspend(*value, scope);
                self.bind(binder, scope, value);
                self.expr(*body, scope, context)
            }
            Expr::LetRec(bindings, body) => {
                let binders: Vec<_> = bindings
                    .iter()
                    .map(|&(binder, _)| self.rename(binder, scope))
                    .collect();
                let values = self.each_apart(
                    bindings.into_iter().map(|(_, value)| value).collect(),
                    scope,
                );
                self.statements
                    .push(Statement::LetRec(binders.into_iter().zip(values).collect()));
                self.expr(*body, scope, context)
            }
            Expr::Case(case) => {
                context.push(Frame::Select(Select {
                    binder: case.binder,
                    arms: case.arms,
                    scope,
                }));
                self.expr(case.scrutinee, scope, context)
            }
            Expr::Join(join, body) => self.join(*join, *body, scope, context),
            Expr::Opaque(inner) => self.opaque(*inner, scope, context),
        }
    }

    /// Simplifies expressions whose context is unknown.
    fn each_apart(&mut self, exprs: Vec<Expr>, scope: Scope) -> Vec<Expr> {
        exprs
            .into_iter()
            .map(|expr| self.block(|this| this.expr(expr, scope, Context::new())))
            .collect()
    }

    fn suspend(&mut self, expr: Expr, scope: Scope) -> Pending {
        let Expr::Var(var) = expr else {
            return Pending::Suspended(expr, scope);
        };
        match self.substitution.get_mut(&(scope, var)) {
            // This is its only use.
            Some(Replacement::Value(Pending::Suspended(value, scope))) => {
                Pending::Suspended(value.take(), *scope)
            }
            Some(Replacement::Value(atom)) => atom.clone(),
            Some(Replacement::Label(..)) | None => Pending::Atom(expr),
        }
    }

    fn resume(&mut self, pending: Pending, context: Context) -> Expr {
        match pending {
            Pending::Suspended(expr, scope) => self.expr(expr, scope, context),
            Pending::Atom(Expr::Var(var)) => self.local(var, context),
            Pending::Atom(Expr::Global(id)) => self.global(id, context),
            Pending::Atom(constant) => self.rebuild(constant, context),
        }
    }

    fn variable(&mut self, var: Var, scope: Scope, context: Context) -> Expr {
        if let Some(&Replacement::Label(label, arity)) = self.substitution.get(&(scope, var)) {
            return self.jump(label, arity, context);
        }
        let value = self.suspend(Expr::Var(var), scope);
        self.resume(value, context)
    }

    fn push_arguments(&mut self, args: Vec<Expr>, scope: Scope, context: &mut Context) {
        for arg in args.into_iter().rev() {
            context.push(Frame::Argument(self.suspend(arg, scope)));
        }
    }

    /// Gives a variable of the input its value: by substitution if that repeats no work, and by a `let` otherwise.
    fn bind(&mut self, binder: Binder, scope: Scope, value: Pending) {
        let value = match (binder.uses, &value) {
            (Uses::Never, _) => return,
            (Uses::Once, _) | (Uses::OnceInLambda, Pending::Suspended(Expr::Lambda(..), _)) => {
                value
            }
            _ => Pending::Atom(self.name(value)),
        };
        self.substitution
            .insert((scope, binder.var), Replacement::Value(value));
    }

    /// The binder of the output for one of the input.
    fn rename(&mut self, binder: Binder, scope: Scope) -> Binder {
        let renamed = Binder {
            uses: binder.uses,
            ..self.new_binder(binder.role)
        };
        self.bind(binder, scope, Pending::Atom(renamed.expr()));
        renamed
    }

    fn rename_all(&mut self, binders: &[Binder], scope: Scope) -> Vec<Binder> {
        binders
            .iter()
            .map(|&binder| self.rename(binder, scope))
            .collect()
    }

    fn lambda(
        &mut self,
        params: Vec<Binder>,
        body: Expr,
        scope: Scope,
        mut context: Context,
    ) -> Expr {
        let given = arguments(&context).take(params.len()).count();
        let (applied, remaining) = params.split_at(given);
        self.may_go_further |= given > 0;
        for mut param in applied.iter().copied() {
            if !remaining.is_empty() && param.uses == Uses::Once {
                param.uses = Uses::OnceInLambda;
            }
            if let Some(argument) = pop_argument(&mut context) {
                self.bind(param, scope, argument);
            }
        }
        if remaining.is_empty() {
            return self.expr(body, scope, context);
        }
        let params = self.rename_all(remaining, scope);
        let body = self.block(|this| this.expr(body, scope, Context::new()));
        self.rebuild(Expr::lambda(params, body), context)
    }

    fn construct(
        &mut self,
        tag: Tag,
        fields: Vec<Expr>,
        scope: Scope,
        mut context: Context,
    ) -> Expr {
        if let Some(select) = self.pop_select(&mut context) {
            let fields = fields
                .into_iter()
                .map(|field| self.suspend(field, scope))
                .collect();
            return self.select_constructed(tag, fields, select, context);
        }
        let fields = self.each_apart(fields, scope);
        let as_global = |field: &Expr| {
            if let Expr::Global(id) = field {
                Some(*id)
            } else {
                None
            }
        };
        match (tag == Tag::DICTIONARY)
            .then(|| fields.iter().map(as_global).collect())
            .flatten()
        {
            Some(constants) => Expr::Global(self.globals.dictionary(constants)),
            None => Expr::Construct(tag, fields),
        }
    }

    /// Arguments go inside a cast. It is needed only while its result might be a function.
    fn opaque(&mut self, inner: Expr, scope: Scope, mut context: Context) -> Expr {
        let applied = context.split_off(context.len() - arguments(&context).count());
        if cases::takes_apart(&context) {
            context.extend(applied);
            return self.expr(inner, scope, context);
        }
        let result = match self.block(|this| this.expr(inner, scope, applied)) {
            plain @ (Expr::Literal(_)
            | Expr::Construct(..)
            | Expr::Primitive(..)
            | Expr::Opaque(_)) => plain,
            result => Expr::Opaque(Box::new(result)),
        };
        self.rebuild(result, context)
    }

    /// Puts an expression of the output in its context.
    fn rebuild(&mut self, expr: Expr, mut context: Context) -> Expr {
        let mut args = Vec::new();
        while let Some(argument) = pop_argument(&mut context) {
            args.push(self.block(|this| this.resume(argument, Context::new())));
        }
        match self.pop_select(&mut context) {
            Some(select) => self.select(expr.apply(args), select, context),
            None => expr.apply(args),
        }
    }
}
