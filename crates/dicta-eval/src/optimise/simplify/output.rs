//! The output under construction: the bindings made so far, and what is known about their variables.

use std::rc::Rc;

use super::calls::Template;
use super::{Context, Pending, Simplifier};
use crate::ir::{Arm, Binder, Expr, Join, Pattern, Role, Tag, Var};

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

#[derive(Clone)]
pub(super) enum Fact {
    Unknown,
    Evaluated,
    /// The atoms in its first fields. Those that the `case` which found this did not use are `None`.
    Constructed(Tag, Rc<[Option<Expr>]>),
    /// A function or a join point that is small enough to copy.
    Inlinable(Rc<Template>),
}

/// A point in the construction of the output.
#[derive(Clone, Copy)]
struct Mark {
    statements: usize,
    trail: usize,
}

impl Simplifier<'_, '_> {
    pub(super) fn new_binder(&mut self, role: Role) -> Binder {
        self.facts.push(if role == Role::Evaluated {
            Fact::Evaluated
        } else {
            Fact::Unknown
        });
        self.supply.binder(role)
    }

    pub(super) fn fact(&self, var: Var) -> &Fact {
        &self.facts[var.0 as usize]
    }

    /// Records what holds wherever a new variable is in scope.
    pub(super) fn define(&mut self, var: Var, fact: Fact) {
        self.facts[var.0 as usize] = fact;
    }

    /// Records what holds until the end of the current block.
    pub(super) fn learn(&mut self, var: Var, fact: Fact) {
        self.trail.push((
            var,
            std::mem::replace(&mut self.facts[var.0 as usize], fact),
        ));
    }

    fn mark(&self) -> Mark {
        Mark {
            statements: self.statements.len(),
            trail: self.trail.len(),
        }
    }

    /// Builds an expression that holds its own statements.
    pub(super) fn block(&mut self, build: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let mark = self.mark();
        let result = build(self);
        self.close(mark, result)
    }

    fn close(&mut self, mark: Mark, result: Expr) -> Expr {
        for (var, fact) in self.trail.drain(mark.trail..).rev() {
            self.facts[var.0 as usize] = fact;
        }
        self.statements
            .drain(mark.statements..)
            .rfold(result, |body, statement| statement.around(body))
    }

    /// An atom for a value that may be used many times, bound lazily if need be.
    pub(super) fn name(&mut self, value: Pending) -> Expr {
        let mark = self.mark();
        let result = self.resume(value, Context::new());
        // `let x = (let y = e in (y, y))` shows what `x` is once `y` is outside.
        let is_lazy =
            |statement: &Statement| matches!(statement, Statement::Let(..) | Statement::LetRec(_));
        let floats = result.is_value() && self.statements[mark.statements..].iter().all(is_lazy);
        let value = if floats {
            result
        } else {
            self.close(mark, result)
        };
        self.name_output(value)
    }

    pub(super) fn name_output(&mut self, mut value: Expr) -> Expr {
        let fact = match &mut value {
            atom if atom.is_atom() => return value,
            Expr::Construct(tag, fields) => {
                fields
                    .iter_mut()
                    .for_each(|field| *field = self.name_output(field.take()));
                Fact::Constructed(*tag, fields.iter().cloned().map(Some).collect())
            }
            Expr::Lambda(..) => {
                Template::of_function(&value).map_or(Fact::Evaluated, Fact::Inlinable)
            }
            _ => Fact::Unknown,
        };
        let binder = self.new_binder(Role::Plain);
        self.define(binder.var, fact);
        self.statements.push(Statement::Let(binder, value));
        binder.expr()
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
                // A `case` that only passes the result on would spoil a tail call.
                let passes_on = match (&body, &scrutinee) {
                    (Expr::Var(result), Expr::Var(forced)) if result == forced => true,
                    (Expr::Var(result), _) => *result == binder.var,
                    (Expr::Construct(Tag::DONE, results), _)
                        if pattern == Pattern::Tag(Tag::DONE) =>
                    {
                        matches!(results[..], [Expr::Var(result)] if result == fields[0].var)
                    }
                    _ => false,
                };
                if passes_on {
                    scrutinee
                } else {
                    Expr::case(
                        scrutinee,
                        binder,
                        vec![Arm {
                            pattern,
                            fields,
                            body,
                        }],
                    )
                }
            }
        }
    }
}
