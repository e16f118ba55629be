//! The rules for `case`: picking the arm of a known value, and moving a context into the branches by way of join
//! points, so that `if a && b` tests each once and builds no `Bool`.

use std::rc::Rc;

use super::calls::Template;
use super::output::{Fact, Statement};
use super::{Context, Frame, Pending, Replacement, Scope, Select, Simplifier, pop_argument};
use crate::ir::{Arm, Binder, Expr, Join, Literal, Pattern, Role, Tag, Uses, Var};

/// A selection with more arms than this is not copied into branches, even as jumps.
const MOST_SHARED_ARMS: usize = 8;

/// Whether the innermost frame matches constructors or literals.
pub(super) fn takes_apart(context: &Context) -> bool {
    match context.last() {
        Some(Frame::Select(select)) => select.arms[0].pattern != Pattern::Any,
        Some(Frame::Shared(shared)) => shared.1[0].pattern != Pattern::Any,
        Some(Frame::Argument(_)) | None => false,
    }
}

impl Select {
    fn position_of(&self, pattern: Pattern) -> usize {
        self.arms
            .iter()
            .position(|arm| arm.pattern == pattern)
            .unwrap_or(self.arms.len() - 1)
    }
}

impl Simplifier<'_, '_> {
    pub(super) fn pop_select(&mut self, context: &mut Context) -> Option<Select> {
        match context.pop_if(|frame| !matches!(frame, Frame::Argument(_)))? {
            Frame::Select(select) => Some(select),
            Frame::Shared(shared) => Some(Select {
                binder: shared.0,
                arms: shared.1.clone(),
                scope: self.new_scope(),
            }),
            Frame::Argument(_) => None,
        }
    }

    /// A selection from a constructor that is built on the spot. It need not be built unless the arm uses it whole.
    pub(super) fn select_constructed(
        &mut self,
        tag: Tag,
        fields: Vec<Pending>,
        mut select: Select,
        context: Context,
    ) -> Expr {
        if select.binder.is_used() {
            let fields = fields.into_iter().map(|field| self.name(field)).collect();
            let whole = self.name_output(Expr::Construct(tag, fields));
            return self.select(whole, select, context);
        }
        let arm = select
            .arms
            .swap_remove(select.position_of(Pattern::Tag(tag)));
        for (&binder, field) in arm.fields.iter().zip(fields) {
            self.bind(binder, select.scope, field);
        }
        self.expr(arm.body, select.scope, context)
    }

    /// The arm that an atom takes and the values of that arm's fields, if both are known.
    fn known_arm(&mut self, atom: &Expr, select: &Select) -> Option<(usize, Rc<[Option<Expr>]>)> {
        let is_seq = select.arms[0].pattern == Pattern::Any;
        let (pattern, fields): (_, Rc<[_]>) = match atom {
            Expr::Literal(Literal::Int(n)) => (Pattern::Int(*n), Rc::default()),
            Expr::Literal(_) if is_seq => (Pattern::Any, Rc::default()),
            Expr::Construct(tag, _) => (Pattern::Tag(*tag), Rc::default()),
            Expr::Var(var) => match self.fact(*var) {
                Fact::Constructed(tag, fields) => (Pattern::Tag(*tag), fields.clone()),
                Fact::Evaluated | Fact::Inlinable(_) if is_seq => (Pattern::Any, Rc::default()),
                _ => return None,
            },
            Expr::Global(id) => match &*self.globals.source(*id) {
                Expr::Construct(tag, fields) if fields.iter().all(Expr::is_atom) => (
                    Pattern::Tag(*tag),
                    fields.iter().cloned().map(Some).collect(),
                ),
                _ => return None,
            },
            _ => return None,
        };
        let position = select.position_of(pattern);
        let is_known = |index: usize| fields.get(index).is_some_and(Option::is_some);
        let mut wanted = select.arms[position]
            .fields
            .iter()
            .enumerate()
            .filter(|(_, binder)| binder.is_used());
        wanted
            .all(|(index, _)| is_known(index))
            .then_some((position, fields))
    }

    /// A selection from an expression of the output.
    pub(super) fn select(&mut self, scrutinee: Expr, mut select: Select, context: Context) -> Expr {
        let scrutinee = match scrutinee {
            Expr::Construct(tag, fields) if !fields.is_empty() => {
                let fields = fields
                    .into_iter()
                    .map(|field| Pending::Atom(self.name_output(field)))
                    .collect();
                return self.select_constructed(tag, fields, select, context);
            }
            Expr::Lambda(..) | Expr::Construct(..) => self.name_output(scrutinee),
            _ => scrutinee,
        };
        let scope = select.scope;
        if let Some((position, fields)) = self.known_arm(&scrutinee, &select) {
            let arm = select.arms.swap_remove(position);
            self.bind(select.binder, scope, Pending::Atom(scrutinee));
            for (&binder, field) in arm.fields.iter().zip(fields.iter()) {
                self.bind(
                    binder,
                    scope,
                    Pending::Atom(field.clone().unwrap_or(Expr::UNIT)),
                );
            }
            return self.expr(arm.body, scope, context);
        }

        // A variable goes on standing for its own value, so that only one name for it is kept alive.
        let binder = self.new_binder(Role::Evaluated);
        let value = if let Expr::Var(var) = scrutinee {
            var
        } else {
            binder.var
        };
        self.bind(select.binder, scope, Pending::Atom(Expr::Var(value)));
        if select.arms.len() == 1 {
            let Arm {
                pattern,
                fields,
                body,
            } = select.arms.swap_remove(0);
            self.learn_evaluated(&scrutinee);
            let fields = self.enter_arm(value, pattern, &fields, scope);
            self.statements.push(Statement::Match {
                scrutinee,
                binder,
                pattern,
                fields,
            });
            return self.expr(body, scope, context);
        }
        let context = self.share(context);
        self.learn_evaluated(&scrutinee);
        let arms = select.arms.into_iter().map(
            |Arm {
                 pattern,
                 mut fields,
                 body,
             }| {
                let body = self.block(|this| {
                    fields = this.enter_arm(value, pattern, &fields, scope);
                    this.expr(body, scope, context.clone())
                });
                Arm {
                    pattern,
                    fields,
                    body,
                }
            },
        );
        let arms = arms.collect();
        Expr::case(scrutinee, binder, arms)
    }

    /// Notes the variables that evaluating this has evaluated.
    fn learn_evaluated(&mut self, expr: &Expr) {
        match expr {
            Expr::Var(var) if matches!(self.fact(*var), Fact::Unknown) => {
                self.learn(*var, Fact::Evaluated)
            }
            Expr::Primitive(primitive, args) => {
                args[..primitive.info().strict]
                    .iter()
                    .for_each(|arg| self.learn_evaluated(arg));
            }
            _ => {}
        }
    }

    fn enter_arm(
        &mut self,
        value: Var,
        pattern: Pattern,
        fields: &[Binder],
        scope: Scope,
    ) -> Vec<Binder> {
        let fields = self.rename_all(fields, scope);
        if let Pattern::Tag(tag) = pattern {
            let atoms = fields
                .iter()
                .map(|field| field.is_used().then(|| field.expr()))
                .collect();
            self.learn(value, Fact::Constructed(tag, atoms));
        }
        fields
    }

    /// An equivalent context that is cheap to copy: its arguments are atoms, and its arms are jumps.
    fn share(&mut self, mut context: Context) -> Context {
        let mut shared = Vec::new();
        while let Some(argument) = pop_argument(&mut context) {
            shared.push(Frame::Argument(Pending::Atom(self.name(argument))));
        }
        match context.pop() {
            Some(Frame::Select(select)) => shared.push(self.share_select(select, context)),
            frame => shared.extend(frame),
        }
        shared.reverse();
        shared
    }

    fn share_select(&mut self, select: Select, outer: Context) -> Frame {
        self.may_go_further = true;
        if select.arms.len() > MOST_SHARED_ARMS {
            let value = self.new_binder(Role::Evaluated);
            let body = self.block(|this| this.select(value.expr(), select, outer));
            let arm = Arm {
                pattern: Pattern::Any,
                fields: Vec::new(),
                body: self.jump_to(vec![value], body),
            };
            return Frame::Shared(Rc::new((value, vec![arm])));
        }
        let Select {
            binder,
            arms,
            scope,
        } = select;
        let outer = if arms.len() > 1 {
            self.share(outer)
        } else {
            outer
        };
        let mut outer = std::iter::repeat_n(outer, arms.len());
        let uses = if binder.is_used() {
            Uses::Many
        } else {
            Uses::Never
        };
        let shared_binder = Binder {
            uses,
            ..self.new_binder(Role::Evaluated)
        };
        let arms = arms.into_iter().map(
            |Arm {
                 pattern,
                 fields,
                 body,
             }| {
                let (value, fields) = (self.rename(binder, scope), self.rename_all(&fields, scope));
                let body =
                    self.block(|this| this.expr(body, scope, outer.next().unwrap_or_default()));
                let params = fields
                    .iter()
                    .copied()
                    .chain([value])
                    .filter(|param| param.is_used())
                    .collect();
                let jump = self.jump_to(params, body);
                let body = if binder.is_used() {
                    Expr::bind(value, shared_binder.expr(), jump)
                } else {
                    jump
                };
                Arm {
                    pattern,
                    fields,
                    body,
                }
            },
        );
        Frame::Shared(Rc::new((shared_binder, arms.collect())))
    }

    /// Makes a join point of some output, and gives a jump to it that passes each parameter for itself.
    fn jump_to(&mut self, params: Vec<Binder>, body: Expr) -> Expr {
        let args = params.iter().map(|param| param.expr()).collect();
        Expr::Jump(self.add_join(params, body), args)
    }

    fn add_join(&mut self, params: Vec<Binder>, body: Expr) -> Var {
        let label = self.new_binder(Role::Plain);
        let fact = Template::of_join(&params, &body).map_or(Fact::Unknown, Fact::Inlinable);
        self.define(label.var, fact);
        self.statements.push(Statement::Join(Join {
            label,
            params,
            body,
        }));
        label.var
    }

    pub(super) fn join(&mut self, join: Join, body: Expr, scope: Scope, context: Context) -> Expr {
        let key = (scope, join.label.var);
        if join.label.uses == Uses::Once {
            let value = if join.params.is_empty() {
                join.body
            } else {
                Expr::Lambda(join.params, Box::new(join.body))
            };
            self.substitution
                .insert(key, Replacement::Value(Pending::Suspended(value, scope)));
            return self.expr(body, scope, context);
        }
        let context = self.share(context);
        let params = self.rename_all(&join.params, scope);
        let value = self.block(|this| this.expr(join.body, scope, context.clone()));
        let label = self.add_join(params, value);
        self.substitution
            .insert(key, Replacement::Label(label, join.params.len()));
        self.expr(body, scope, context)
    }

    /// The join point has a copy of the context beyond its arguments, so that is dropped here.
    pub(super) fn jump(&mut self, label: Var, arity: usize, mut context: Context) -> Expr {
        let mut arguments = context.split_off(context.len() - arity);
        if let Fact::Inlinable(template) = self.fact(label) {
            let (value, scope) = (template.value.clone(), self.new_scope());
            return self.expr(value, scope, arguments);
        }
        let args = std::iter::from_fn(|| pop_argument(&mut arguments));
        Expr::Jump(
            label,
            args.map(|arg| self.block(|this| this.resume(arg, Context::new())))
                .collect(),
        )
    }
}
