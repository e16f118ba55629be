//! Expressions.

use dicta_base::with_stack_room;
use dicta_core::{Arg, Expr};
use dicta_source::Loc;
use dicta_typeck::typed::{self, ExprId, Var};

use crate::desugarer::Desugarer;
use crate::fallback::Fallback;
use crate::source::describe;
use crate::{build, literal};

impl Desugarer<'_> {
    pub(crate) fn expr(&mut self, id: ExprId) -> Expr {
        let value = with_stack_room(|| self.expr_by_form(id));
        match self.body.places.as_ref().and_then(|places| places.get(id)) {
            Some(&loc) => self.placed(loc, value),
            None => value,
        }
    }

    fn placed(&self, loc: Loc, value: Expr) -> Expr {
        match self.source.extent(loc) {
            Some(extent) => Expr::At(extent, Box::new(value)),
            None => value,
        }
    }

    fn expr_by_form(&mut self, id: ExprId) -> Expr {
        let body = self.body;
        match body.exprs[id] {
            typed::Expr::Error => build::erroneous(),
            typed::Expr::Var(Var::Global(name)) => Expr::Global(name),
            typed::Expr::Var(Var::Local(local)) => match self.variables.get(&local) {
                Some(&subject) => self.mention(subject),
                None => build::erroneous(),
            },
            typed::Expr::Con(name) => Expr::Con(name),
            typed::Expr::Evidence(evidence) => self.evidence(evidence),
            typed::Expr::Lit {
                ref literal,
                ty,
                dictionary,
            } => {
                let ty = self.ty(ty);
                if let Some(value) = literal::primitive(literal, ty) {
                    return Expr::Lit(value);
                }
                match dictionary {
                    Some(dictionary) => literal::overloaded(literal, ty, self.evidence(dictionary)),
                    None => literal::at_own_type(literal),
                }
            }
            typed::Expr::Located { text, loc } => {
                build::string(&format!("{text}{}", describe(self.source, loc)))
            }
            typed::Expr::App(function, ref args) => self.application(function, args),
            typed::Expr::Abstract(scope, inner) => self.abstraction(scope, |this| this.expr(inner)),
            typed::Expr::Function(ref matched) => self.function(matched),
            typed::Expr::Case(scrutinee, ref matched) => self.case(scrutinee, matched),
            typed::Expr::Let(ref bindings, inner) => self.with_bindings(
                bindings,
                |this| this.type_of(inner),
                |this| this.expr(inner),
            ),
            typed::Expr::If {
                condition,
                then,
                otherwise,
                ty,
            } => {
                let condition = self.expr(condition);
                let then = self.expr(then);
                build::conditional(condition, self.ty(ty), then, self.expr(otherwise))
            }
            typed::Expr::List { element, ref items } => {
                Expr::List(self.ty(element), self.exprs(items))
            }
            typed::Expr::Comprehension {
                element,
                ref qualifiers,
                item,
            } => {
                let element = self.ty(element);
                self.comprehension(qualifiers, item, element, Fallback::Nil(element))
            }
            typed::Expr::Cast(inner, ty) => {
                let value = self.expr(inner);
                let ty = self.ty(ty);
                // Unification often has to wait for types that turn out to be the same.
                if self.type_of(inner).same(ty) {
                    return value;
                }
                build::cast(value, ty)
            }
            typed::Expr::Dict(constraint, ref fields) => {
                Expr::Dict(self.ty(constraint), self.exprs(fields))
            }
            typed::Expr::Missing { what, ty, loc } => self.missing(what, self.ty(ty), loc),
        }
    }

    fn exprs(&mut self, ids: &[ExprId]) -> Vec<Expr> {
        ids.iter().map(|&id| self.expr(id)).collect()
    }

    fn application(&mut self, function: ExprId, args: &[typed::Arg]) -> Expr {
        let subject = |arg: &typed::Arg| match *arg {
            typed::Arg::Value(value) => self.as_subject(value),
            _ => None,
        };
        if let typed::Expr::Function(_) = self.body.exprs[function]
            && let Some(subjects) = args.iter().map(subject).collect::<Option<Vec<_>>>()
        {
            return self.call_on(function, &subjects);
        }
        let function = self.expr(function);
        build::apply(function, args.iter().map(|&arg| self.arg(arg)))
    }

    fn arg(&mut self, arg: typed::Arg) -> Arg {
        match arg {
            typed::Arg::Type(ty) => Arg::Type(self.ty(ty)),
            typed::Arg::Evidence(evidence) => {
                let value = self.evidence(evidence);
                let needed_at = self.body.solution.evidence[evidence].origin.loc;
                Arg::Dictionary(self.placed(needed_at, value))
            }
            typed::Arg::Value(value) => Arg::Value(self.expr(value)),
        }
    }
}
