//! Expressions.

use dicta_base::{known, sym};
use dicta_core::{Arg, Binding, Expr, FailureKind, Param};
use dicta_source::Loc;
use dicta_typeck::typed::{self, ExprId, Missing, Stmt, Var};
use dicta_types::Type;

use crate::clauses::Fallback;
use crate::desugarer::Desugarer;
use crate::source::describe;
use crate::{build, literal};

impl Desugarer<'_> {
    pub(crate) fn expr(&mut self, id: ExprId) -> Expr {
        let body = self.body;
        match &body.exprs[id] {
            typed::Expr::Error => build::erroneous(),
            typed::Expr::Var(Var::Global(name)) => Expr::Global(*name),
            typed::Expr::Var(Var::Local(local)) => match self.variables.get(local) {
                Some(&subject) => self.mention(subject),
                None => build::erroneous(),
            },
            typed::Expr::Con(name) if *name == known().short_error_call => {
                Expr::Global(known().make_error_call)
            }
            typed::Expr::Con(name) => Expr::Con(*name),
            typed::Expr::Evidence(evidence) => self.evidence(*evidence),
            typed::Expr::Lit {
                literal,
                ty,
                dictionary,
            } => {
                let ty = self.ty(*ty);
                match (literal::primitive(literal, ty), dictionary) {
                    (Some(value), _) => Expr::Lit(value),
                    (None, Some(dictionary)) => {
                        literal::overloaded(literal, ty, self.evidence(*dictionary))
                    }
                    (None, None) => literal::at_own_type(literal),
                }
            }
            typed::Expr::Located { text, loc } => {
                build::string(&format!("{text}{}", describe(self.source, *loc)))
            }
            typed::Expr::App(function, args) => self.application(*function, args),
            typed::Expr::Abstract(scope, inner) => {
                self.abstraction(*scope, |this| this.expr(*inner))
            }
            typed::Expr::Function(matched) => self.function(matched),
            typed::Expr::Case(scrutinee, matched) => self.case(*scrutinee, matched),
            typed::Expr::Let(bindings, inner) => self.with_bindings(
                bindings,
                |this| this.type_of(*inner),
                |this| this.expr(*inner),
            ),
            typed::Expr::If {
                condition,
                then,
                otherwise,
                ty,
            } => build::conditional(
                self.expr(*condition),
                self.ty(*ty),
                self.expr(*then),
                self.expr(*otherwise),
            ),
            typed::Expr::List { element, items } => {
                Expr::List(self.ty(*element), self.exprs(items))
            }
            typed::Expr::Comprehension {
                element,
                qualifiers,
                item,
            } => {
                let element = self.ty(*element);
                self.comprehension(qualifiers, *item, element, Fallback::Nil(element))
            }
            typed::Expr::Cast(inner, ty) => {
                let (value, ty) = (self.expr(*inner), self.ty(*ty));
                if self.type_of(*inner).same(ty) {
                    value
                } else {
                    build::cast(value, ty)
                }
            }
            typed::Expr::Dict(constraint, fields) => {
                Expr::Dict(self.ty(*constraint), self.exprs(fields))
            }
            typed::Expr::Missing { what, ty, loc } => self.missing(*what, self.ty(*ty), *loc),
        }
    }

    fn exprs(&mut self, ids: &[ExprId]) -> Vec<Expr> {
        ids.iter().map(|&id| self.expr(id)).collect()
    }

    fn application(&mut self, function: ExprId, args: &[typed::Arg]) -> Expr {
        let subject = |arg: &typed::Arg| {
            if let typed::Arg::Value(value) = *arg {
                self.as_subject(value)
            } else {
                None
            }
        };
        match args.iter().map(subject).collect::<Option<Vec<_>>>() {
            Some(subjects) => self.call_on(function, &subjects),
            None => build::apply(self.expr(function), args.iter().map(|&arg| self.arg(arg))),
        }
    }

    fn arg(&mut self, arg: typed::Arg) -> Arg {
        match arg {
            typed::Arg::Type(ty) => Arg::Type(self.ty(ty)),
            typed::Arg::Evidence(evidence) => Arg::Dictionary(self.evidence(evidence)),
            typed::Arg::Value(value) => Arg::Value(self.expr(value)),
        }
    }

    fn missing(&self, what: Missing, ty: Type, loc: Loc) -> Expr {
        let (kind, complaint, name) = match what {
            Missing::Field(label) => (
                FailureKind::RecordConstruction,
                "Missing field in record construction",
                label,
            ),
            Missing::Method(method) => (
                FailureKind::NoMethod,
                "No instance nor default method for class operation",
                Some(method),
            ),
        };
        let name = name.map_or("", |name| name.as_str());
        build::fail(
            ty,
            kind,
            format!("{}: {complaint} {name}\n", describe(self.source, loc)),
        )
    }

    /// `[item | qualifiers] ++ tail`, without building the left list. Each generator becomes a loop:
    ///
    /// ```haskell
    /// [e | p <- xs, more] ++ tail  =  go xs
    ///   where go []         = tail
    ///         go (p : rest) = [e | more] ++ go rest
    ///         go (_ : rest) = go rest
    /// ```
    fn comprehension(
        &mut self,
        qualifiers: &[Stmt],
        item: ExprId,
        element: Type,
        tail: Fallback,
    ) -> Expr {
        let result = Type::list(element);
        let Some((first, more)) = qualifiers.split_first() else {
            return build::construct(
                known().cons,
                &[element],
                [self.expr(item), self.fall_back(tail)],
            );
        };
        let Stmt::Bind { pattern, ty, value } = *first else {
            return self.guard(first, result, tail, &mut |this| {
                this.comprehension(more, item, element, tail)
            });
        };
        let ty = self.ty(ty);
        let list_type = Type::list(ty);
        let go = self.locals.fresh(sym!("go"), Type::fun(list_type, result));
        let source = self.expr(value);
        let value = self.under_lambda(|this| {
            let list = this.locals.fresh(sym!("list"), list_type);
            let head = this
                .locals
                .fresh(this.variable_name([pattern]).unwrap_or(sym!("item")), ty);
            let rest = this.locals.fresh(sym!("rest"), list_type);
            let next = Fallback::Call(go.local, rest.local);
            let on_nil = this.fall_back(tail);
            let on_cons = this.match_one(head.into(), pattern, result, next, &mut |this| {
                this.comprehension(more, item, element, next)
            });
            let alts = vec![
                build::plain_alt(known().nil, Vec::new(), on_nil),
                build::plain_alt(known().cons, vec![head, rest], on_cons),
            ];
            build::lambda(
                vec![Param::Value(list)],
                build::case(this.locals.mention(list.local), result, alts),
            )
        });
        let start = build::call(self.locals.mention(go.local), [source]);
        Expr::LetRec(vec![Binding { binder: go, value }], Box::new(start))
    }
}
