//! Applications. A head's type is opened up argument by argument, and its result is matched with the expected type
//! before any argument is checked, so that each argument is checked knowing as much as possible.

use dicta_base::{Name, known};
use dicta_declare::{lower_signature, lower_type_argument};
use dicta_hir::{self as hir, Argument, ExprKind};
use dicta_solver::{Cause, Origin, Unified};
use dicta_source::{Diagnostic, Loc};
use dicta_types::{Flags, Shape, Subst, Type, Types, ValueRole, Visibility};
use smallvec::SmallVec;

use crate::checker::{Checker, Typed};
use crate::codes;
use crate::typed::{Arg, Expr, ExprId, LocalId, Missing, Var};

/// What a function is applied to.
#[derive(Clone, Copy)]
pub(crate) enum Operand<'a> {
    Source(hir::ExprId),
    Type(&'a hir::TypeExpr),
    /// An expression that has been checked already.
    Checked(Typed),
    /// A variable that takes whatever type the function wants here.
    Parameter(LocalId),
    Missing(Missing),
}

enum Step<'a> {
    Implicit(Arg),
    Value(Operand<'a>, Type),
    Cast(Type),
}

type Steps<'a> = SmallVec<[Step<'a>; 8]>;

impl<'a> Checker<'a> {
    pub(crate) fn application(&mut self, id: hir::ExprId, expected: Option<Type>) -> Typed {
        let mut reversed: SmallVec<[Operand<'a>; 4]> = SmallVec::new();
        let mut function = id;
        while let ExprKind::App(inner, ref arguments) = self.source.exprs[function].kind {
            match arguments[..] {
                // `f $ x` is `f x`, even where `x` is polymorphic, as in `runST $ do …`.
                [Argument::Value(left), Argument::Value(right)] if self.is_dollar(inner) => {
                    reversed.push(Operand::Source(right));
                    function = left;
                }
                _ => {
                    reversed.extend(arguments.iter().rev().map(|argument| match argument {
                        Argument::Value(value) => Operand::Source(*value),
                        Argument::Type(ty) => Operand::Type(ty),
                    }));
                    function = inner;
                }
            }
        }
        let (head, origin) = self.head(function);
        self.call(
            head,
            origin,
            reversed.into_iter().rev(),
            expected,
            self.source.exprs[id].loc,
        )
    }

    fn is_dollar(&self, id: hir::ExprId) -> bool {
        self.source.exprs[id].kind == ExprKind::Var(hir::Var::Global(known().apply))
    }

    /// The head of an application with its type not yet instantiated, and the origin of that type's constraints.
    pub(crate) fn head(&mut self, id: hir::ExprId) -> (Typed, Origin) {
        let hir::Expr { ref kind, loc } = self.source.exprs[id];
        let (typed, cause) = match *kind {
            ExprKind::Var(var) => (self.variable(var, loc), Cause::Use(self.name_of(var))),
            ExprKind::Con(name) => (self.constructor(name, loc), Cause::Use(name.text())),
            ExprKind::Typed(inner, ref signature) => {
                let ty = lower_signature(&mut self.solver, &mut self.type_vars, signature);
                let origin = Origin::new(signature.ty.loc, Cause::Annotation);
                (
                    (
                        self.under_signature(ty, origin, |this, ty| this.expr(inner, Some(ty)).0),
                        ty,
                    ),
                    Cause::Annotation,
                )
            }
            ExprKind::Error => (self.error(), Cause::Expression),
            _ => (self.expr(id, None), Cause::Expression),
        };
        (typed, Origin::new(loc, cause))
    }

    pub(crate) fn variable(&mut self, source: hir::Var, loc: Loc) -> Typed {
        let own = match source {
            hir::Var::Local(local) => self.locals.get(local),
            hir::Var::Global(name) => self.globals.get(&name),
        };
        let typed = match (own.copied(), source) {
            (Some(variable), _) => (self.use_var(variable.var), variable.ty),
            (None, hir::Var::Global(name)) => self.global(name, loc),
            (None, hir::Var::Local(_)) => self.error(),
        };
        self.mention(loc, source, typed.1);
        typed
    }

    pub(crate) fn use_var(&mut self, var: Var) -> ExprId {
        let expr = self.alloc(Expr::Var(var));
        self.recursive_uses
            .get_mut(&var)
            .into_iter()
            .for_each(|uses| uses.push(expr));
        expr
    }

    fn global(&mut self, name: Name, loc: Loc) -> Typed {
        let Some(value) = self.env.value(name) else {
            return self.error();
        };
        if let ValueRole::Field { escapes: true, .. } = value.role {
            let message = format!("the field `{name}` cannot be used as a function");
            let error = Diagnostic::error(codes::ESCAPING_SELECTOR, loc, message)
                .with_label("its type has an existential variable, which would escape")
                .with_hint("match on the constructor instead");
            self.solver.report(error);
            return self.error();
        }
        (self.alloc(Expr::Var(Var::Global(name))), value.ty)
    }

    pub(crate) fn constructor(&mut self, name: Name, loc: Loc) -> Typed {
        let Some(constructor) = self.env.constructor(name) else {
            return self.error();
        };
        self.mention(loc, hir::Var::Global(name), constructor.ty);
        (self.alloc(Expr::Con(name)), constructor.ty)
    }

    /// Applies one of the library functions that syntax stands for.
    pub(crate) fn call_known(
        &mut self,
        function: Name,
        operands: impl IntoIterator<Item = Operand<'a>>,
        expected: Option<Type>,
        origin: Origin,
    ) -> Typed {
        let head = self.global(function, origin.loc);
        self.call(head, origin, operands, expected, origin.loc)
    }

    /// `origin` is that of the head, and `loc` the whole application.
    pub(crate) fn call(
        &mut self,
        (head, mut ty): Typed,
        origin: Origin,
        operands: impl IntoIterator<Item = Operand<'a>>,
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        if ty.has(Flags::ERROR) {
            self.solver.taint();
        }
        let (mut steps, mut taken) = (Steps::new(), 0);
        for operand in operands {
            if let Operand::Type(argument) = operand {
                ty = self.apply_type(ty, argument, origin, &mut steps);
                continue;
            }
            ty = self.solver.instantiate(ty, origin, |implicit| {
                steps.push(Step::Implicit(implicit.into()))
            });
            let (argument, result, unified) =
                self.split_function(ty, Origin::new(loc, Cause::Application { taken }));
            taken += 1;
            if unified == Unified::Deferred {
                steps.push(Step::Cast(Type::fun(argument, result)));
            }
            steps.push(Step::Value(operand, argument));
            ty = result;
        }
        ty = self.solver.instantiate(ty, origin, |implicit| {
            steps.push(Step::Implicit(implicit.into()))
        });
        self.require_datatype_context(head, &steps, origin);
        if let Some(expected) = expected {
            if self
                .solver
                .unify(ty, expected, Origin::new(loc, Cause::Expression))
                == Unified::Deferred
            {
                steps.push(Step::Cast(expected));
            }
            ty = expected;
        }
        (self.take_steps(head, steps, origin), ty)
    }

    fn take_steps(&mut self, mut function: ExprId, steps: Steps<'a>, origin: Origin) -> ExprId {
        let mut args = Vec::with_capacity(steps.len());
        for step in steps {
            match step {
                Step::Implicit(arg) => args.push(arg),
                Step::Value(operand, ty) => {
                    args.push(Arg::Value(self.operand(operand, ty, origin)))
                }
                Step::Cast(ty) => {
                    let applied = self.apply(function, std::mem::take(&mut args));
                    function = self.alloc(Expr::Cast(applied, ty));
                }
            }
        }
        self.apply(function, args)
    }

    fn operand(&mut self, operand: Operand<'a>, ty: Type, origin: Origin) -> ExprId {
        match operand {
            Operand::Source(expr) => self.check(expr, ty),
            Operand::Checked(value) => self.subsume(value, ty, origin),
            Operand::Parameter(local) => {
                self.out.locals[local].ty = ty;
                self.local(local)
            }
            Operand::Missing(what) => self.alloc(Expr::Missing {
                what,
                ty,
                loc: origin.loc,
            }),
            Operand::Type(_) => self.error().0,
        }
    }

    /// Gives `@argument` to the next variable that the user wrote, instantiating whatever comes before it.
    fn apply_type(
        &mut self,
        mut ty: Type,
        argument: &hir::TypeExpr,
        origin: Origin,
        steps: &mut Steps<'a>,
    ) -> Type {
        loop {
            match self.solver.resolve(ty).shape() {
                Shape::Forall(binder, _) => {
                    let is_written = binder.visibility != Visibility::Inferred;
                    let supplied = match is_written {
                        true => lower_type_argument(
                            &mut self.solver,
                            &mut self.type_vars,
                            argument,
                            binder.kind,
                        ),
                        false => self.solver.fresh_named_meta(binder.name, binder.kind),
                    };
                    steps.push(Step::Implicit(Arg::Type(supplied)));
                    ty = ty.instantiate(&[supplied]);
                    if is_written {
                        return ty;
                    }
                }
                Shape::Qualified(constraint, body) => {
                    steps.push(Step::Implicit(Arg::Evidence(
                        self.solver.want(constraint, origin),
                    )));
                    ty = body;
                }
                Shape::Error => return ty,
                _ => return self.refuse_type_argument(ty, argument, origin),
            }
        }
    }

    fn refuse_type_argument(&mut self, ty: Type, argument: &hir::TypeExpr, origin: Origin) -> Type {
        let ty = self.solver.zonk(ty);
        let shown = self.solver.printer_for(&[ty]).print(ty);
        let error = Diagnostic::error(
            codes::INVALID_TYPE_APPLICATION,
            origin.loc,
            "this cannot take a type argument",
        )
        .with_label(format!("by now its type is `{shown}`"))
        .with_related(argument.loc, "no variable is left for this")
        .with_note("only the variables of a written signature can be given with `@`");
        self.solver.report(error);
        self.solver.unify(ty, Type::error(), origin);
        Type::error()
    }

    /// Building a value of `data C a => T a` demands `C a`, although no dictionary is stored.
    fn require_datatype_context(&mut self, head: ExprId, steps: &Steps<'a>, origin: Origin) {
        let Expr::Con(name) = self.out.exprs[head] else {
            return;
        };
        if name.module().in_library {
            return;
        }
        let Some(constructor) = self
            .env
            .constructor(name)
            .filter(|constructor| !constructor.required.is_empty())
        else {
            return;
        };
        let types: Types = steps
            .iter()
            .filter_map(|step| {
                if let Step::Implicit(Arg::Type(ty)) = step {
                    Some(*ty)
                } else {
                    None
                }
            })
            .collect();
        let subst = Subst::new(&constructor.universals, &types);
        constructor
            .required
            .iter()
            .for_each(|&constraint| _ = self.solver.want(subst.apply(constraint), origin));
    }
}
