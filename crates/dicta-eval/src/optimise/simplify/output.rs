//! The output under construction: the bindings made so far, and their variables' unfoldings.

use std::mem;

use dicta_base::with_stack_room;

use super::unfolding::Unfolding;
use crate::heap::Tag;
use crate::ir::{Arm, Binder, Expr, Join, Pattern, Role, Supply, Var};

/// An expression with a hole for the rest of its block.
pub(super) enum Statement {
    Let(Binder, Expr),
    LetRec(Vec<(Binder, Expr)>),
    Join(Join),
    /// A `case` with one arm.
    Match {
        scrutinee: Expr,
        binder: Binder,
        pattern: Pattern,
        fields: Vec<Binder>,
    },
}

#[derive(Default)]
pub(super) struct Output {
    pub(super) supply: Supply,
    statements: Vec<Statement>,
    /// By variable.
    unfoldings: Vec<Unfolding>,
    /// The unfoldings to put back when the current branch ends.
    trail: Vec<(Var, Unfolding)>,
}

/// A point in the construction of the output.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    statements: usize,
    trail: usize,
}

impl Output {
    pub(super) fn new_binder(&mut self, role: Role) -> Binder {
        self.unfoldings.push(match role {
            Role::Evaluated => Unfolding::Evaluated,
            _ => Unfolding::Unknown,
        });
        self.supply.binder(role)
    }

    pub(super) fn push(&mut self, statement: Statement) {
        self.statements.push(statement);
    }

    pub(super) fn unfolding(&self, var: Var) -> &Unfolding {
        &self.unfoldings[var.0 as usize]
    }

    /// Records what holds until the end of the current block.
    pub(super) fn learn(&mut self, var: Var, unfolding: Unfolding) {
        let before = mem::replace(&mut self.unfoldings[var.0 as usize], unfolding);
        self.trail.push((var, before));
    }

    /// Notes the variables that evaluating this has evaluated.
    pub(super) fn learn_evaluated(&mut self, expr: &Expr) {
        match expr {
            Expr::Var(var) if matches!(self.unfolding(*var), Unfolding::Unknown) => {
                self.learn(*var, Unfolding::Evaluated);
            }
            Expr::Primitive(primitive, args) => {
                for arg in &args[..primitive.info().strict] {
                    with_stack_room(|| self.learn_evaluated(arg));
                }
            }
            _ => {}
        }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            statements: self.statements.len(),
            trail: self.trail.len(),
        }
    }

    /// Whether the statements since the mark only bind, and evaluate nothing.
    pub(super) fn is_lazy_since(&self, mark: Mark) -> bool {
        let is_lazy =
            |statement: &Statement| matches!(statement, Statement::Let(..) | Statement::LetRec(_));
        self.statements[mark.statements..].iter().all(is_lazy)
    }

    pub(super) fn has_join_since(&self, mark: Mark) -> bool {
        let is_join = |statement: &Statement| matches!(statement, Statement::Join(_));
        self.statements[mark.statements..].iter().any(is_join)
    }

    /// Wraps the statements since the mark around the result, and forgets what they taught.
    pub(super) fn close(&mut self, mark: Mark, mut result: Expr) -> Expr {
        for (var, unfolding) in self.trail.drain(mark.trail..).rev() {
            self.unfoldings[var.0 as usize] = unfolding;
        }
        for statement in self.statements.drain(mark.statements..).rev() {
            result = statement.around(result);
        }
        result
    }

    /// An atom for an expression of the output, bound lazily if need be.
    pub(super) fn name(&mut self, mut value: Expr) -> Expr {
        let unfolding = match &mut value {
            atom if atom.is_atom() => return value,
            Expr::Construct(tag, fields) => {
                for field in fields.iter_mut() {
                    *field = with_stack_room(|| self.name(field.take()));
                }
                Unfolding::Constructed(*tag, fields.iter().cloned().map(Some).collect())
            }
            Expr::Lambda(..) => Unfolding::of_function(&value),
            _ => Unfolding::Unknown,
        };
        let binder = self.define(unfolding);
        self.push(Statement::Let(binder, value));
        binder.expr()
    }

    /// Makes a join point, and gives its label.
    pub(super) fn add_join(&mut self, params: Vec<Binder>, body: Expr) -> Var {
        let label = self.define(Unfolding::of_join(&params, &body));
        self.push(Statement::Join(Join {
            label,
            params,
            body,
        }));
        label.var
    }

    fn define(&mut self, unfolding: Unfolding) -> Binder {
        self.unfoldings.push(unfolding);
        self.supply.binder(Role::Plain)
    }
}

impl Statement {
    fn around(self, body: Expr) -> Expr {
        match self {
            Self::Let(binder, value) => Expr::bind(binder, value, body),
            Self::LetRec(bindings) => Expr::LetRec(bindings, Box::new(body)),
            Self::Join(join) => Expr::Join(Box::new(join), Box::new(body)),
            Self::Match {
                scrutinee,
                binder,
                pattern,
                fields,
            } => {
                let arm = Arm {
                    pattern,
                    fields,
                    body,
                };
                if passes_on(&scrutinee, binder, &arm) {
                    scrutinee
                } else {
                    Expr::case(scrutinee, binder, vec![arm])
                }
            }
        }
    }
}

/// Whether a `case` only passes its result on, which would spoil a tail call:
///
/// ```haskell
/// loop n = step n >> loop (n + 1) >>= return
/// ```
fn passes_on(scrutinee: &Expr, binder: Binder, arm: &Arm) -> bool {
    match (&arm.body, scrutinee) {
        (Expr::Var(result), Expr::Var(forced)) if result == forced => true,
        (Expr::Var(result), _) => *result == binder.var,
        (Expr::Construct(Tag::DONE, results), _) if arm.pattern == Pattern::Tag(Tag::DONE) => {
            matches!(results[..], [Expr::Var(result)] if result == arm.fields[0].var)
        }
        _ => false,
    }
}
