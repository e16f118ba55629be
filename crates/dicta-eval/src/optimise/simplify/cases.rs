//! The rules for `case`: picking the arm of a known value, and learning from the arm that is taken.

use std::mem;
use std::rc::Rc;

use super::continuation::{Continuation, Frame, Pending, Scope, Select};
use super::output::Statement;
use super::simplifier::Simplifier;
use super::unfolding::Unfolding;
use crate::heap::Tag;
use crate::ir::{Arm, Binder, Expr, Literal, Pattern, Role, Var};

/// A wider record is taken apart again for each field, since unpacking copies all those between.
const MOST_SPARE_FIELDS: usize = 8;

/// The position of an arm, and the values of the fields that it may use.
type KnownArm = (usize, Rc<[Option<Expr>]>);

impl Simplifier<'_, '_> {
    pub(super) fn pop_select(&mut self, continuation: &mut Continuation) -> Option<Select> {
        match continuation.pop_if(|frame| !matches!(frame, Frame::Argument(_)))? {
            Frame::Select(select) => Some(select),
            Frame::Shared(shared) => Some(Select {
                binder: shared.0,
                arms: shared.1.clone(),
                scope: self.new_scope(),
            }),
            Frame::Argument(_) => None,
        }
    }

    /// A selection from a constructor, which need not be built unless the arm uses it whole.
    pub(super) fn select_constructed(
        &mut self,
        tag: Tag,
        fields: Vec<Pending>,
        mut select: Select,
        continuation: Continuation,
    ) -> Expr {
        if select.binder.is_used() {
            let fields = fields.into_iter().map(|field| self.name(field)).collect();
            let whole = self.output.name(Expr::Construct(tag, fields));
            return self.select(whole, select, continuation);
        }
        let arm = select
            .arms
            .swap_remove(select.position_of(Pattern::Tag(tag)));
        for (&binder, field) in arm.fields.iter().zip(fields) {
            self.bind(binder, select.scope, field);
        }
        self.expr(arm.body, select.scope, continuation)
    }

    /// The arm that an atom takes, if that is known, and so are the fields that the arm uses.
    fn known_arm(&mut self, atom: &Expr, select: &Select) -> Option<KnownArm> {
        let is_seq = select.arms[0].pattern == Pattern::Any;
        let (pattern, fields): (_, Rc<[_]>) = match atom {
            Expr::Literal(Literal::Int(n)) => (Pattern::Int(*n), Rc::default()),
            Expr::Literal(_) if is_seq => (Pattern::Any, Rc::default()),
            Expr::Construct(tag, _) => (Pattern::Tag(*tag), Rc::default()),
            Expr::Var(var) => match self.output.unfolding(*var) {
                Unfolding::Constructed(tag, fields) => (Pattern::Tag(*tag), fields.clone()),
                Unfolding::Evaluated | Unfolding::Inlinable(_) if is_seq => {
                    (Pattern::Any, Rc::default())
                }
                _ => return None,
            },
            // This is how a method is taken from a constant dictionary.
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
        for (index, binder) in select.arms[position].fields.iter().enumerate() {
            if binder.is_used() && fields.get(index).is_none_or(Option::is_none) {
                return None;
            }
        }
        Some((position, fields))
    }

    /// A selection from an expression of the output.
    pub(super) fn select(
        &mut self,
        mut scrutinee: Expr,
        mut select: Select,
        continuation: Continuation,
    ) -> Expr {
        match &mut scrutinee {
            Expr::Construct(tag, fields) if !fields.is_empty() => {
                let fields = mem::take(fields).into_iter();
                let fields = fields
                    .map(|field| Pending::Atom(self.output.name(field)))
                    .collect();
                return self.select_constructed(*tag, fields, select, continuation);
            }
            Expr::Lambda(..) | Expr::Construct(..) => scrutinee = self.output.name(scrutinee),
            _ => {}
        }
        let Some((position, fields)) = self.known_arm(&scrutinee, &select) else {
            return self.select_unknown(scrutinee, select, continuation);
        };
        let arm = select.arms.swap_remove(position);
        self.bind(select.binder, select.scope, Pending::Atom(scrutinee));
        for (&binder, field) in arm.fields.iter().zip(fields.iter()) {
            let value = field.clone().unwrap_or(Expr::UNIT);
            self.bind(binder, select.scope, Pending::Atom(value));
        }
        self.expr(arm.body, select.scope, continuation)
    }

    fn select_unknown(
        &mut self,
        scrutinee: Expr,
        mut select: Select,
        continuation: Continuation,
    ) -> Expr {
        let scope = select.scope;
        let binder = self.output.new_binder(Role::Evaluated);
        // A variable goes on standing for its own value, so that only one name for it stays alive.
        let value = match scrutinee {
            Expr::Var(var) => var,
            _ => binder.var,
        };
        self.bind(select.binder, scope, Pending::Atom(Expr::Var(value)));
        if select.arms.len() == 1 {
            let Arm {
                pattern,
                fields,
                body,
            } = select.arms.swap_remove(0);
            self.output.learn_evaluated(&scrutinee);
            let fields = self.enter_arm(value, pattern, &fields, scope);
            self.output.push(Statement::Match {
                scrutinee,
                binder,
                pattern,
                fields,
            });
            return self.expr(body, scope, continuation);
        }
        let continuation = self.share(continuation);
        self.output.learn_evaluated(&scrutinee);
        for arm in &mut select.arms {
            arm.body = self.block(|this| {
                arm.fields = this.enter_arm(value, arm.pattern, &arm.fields, scope);
                this.expr(arm.body.take(), scope, continuation.clone())
            });
        }
        Expr::case(scrutinee, binder, select.arms)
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
            // A later `case` may want another field, as in `weight item + worth item`.
            let is_narrow = fields.len() <= MOST_SPARE_FIELDS;
            let atoms = fields
                .iter()
                .map(|field| (is_narrow || field.is_used()).then(|| field.expr()));
            self.output
                .learn(value, Unfolding::Constructed(tag, atoms.collect()));
        }
        fields
    }
}
