//! Applications. The head's type is opened up argument by argument, and its result is matched
//! with the expected type before any argument is checked. So each argument is checked knowing as
//! much as possible.

use dicta_base::{Name, sym};
use dicta_declare::lower_type_argument;
use dicta_hir as hir;
use dicta_solver::{Cause, Origin, Unified};
use dicta_source::Loc;
use dicta_types::{Flags, Shape, Subst, Type, Types, Visibility};
use smallvec::SmallVec;

use crate::build::Typed;
use crate::checker::Checker;
use crate::error::{TypeError, ValueSite};
use crate::operand::{Operand, split_application};
use crate::quick_look::QuickLook;
use crate::typed::{Arg, Binding, Expr, ExprId, Var};

/// One thing that happens to the head on the way to the result.
enum Elimination<'a> {
    /// A type or a dictionary.
    Implicit(Arg),
    /// An operand that is still to be checked against this type.
    Value(Operand<'a>, Type),
    Cast(Type),
}

type Spine<'a> = SmallVec<[Elimination<'a>; 8]>;

impl<'a> Checker<'a> {
    pub(crate) fn application(&mut self, id: hir::ExprId, expected: Option<Type>) -> Typed {
        let (function, operands) = split_application(self.source, id);
        let (head, origin) = self.head(function);
        self.call(head, origin, operands, expected, self.source.exprs[id].loc)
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

    /// `origin` is that of the head, and `loc` is the whole application.
    pub(crate) fn call(
        &mut self,
        head: Typed,
        origin: Origin,
        operands: impl IntoIterator<Item = Operand<'a>>,
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        if head.ty.has(Flags::ERROR) {
            self.solver.taint();
        }
        let look = self.start_quick_look();
        let mut spine = Spine::new();
        let mut ty = head.ty;
        let mut taken = 0;
        for operand in operands {
            if let Operand::Type(argument) = operand {
                ty = self.apply_type(ty, argument, origin, &mut spine);
                continue;
            }
            ty = self.instantiate_onto(ty, origin, &mut spine);
            let arrow = self.split_function(ty, Origin::new(loc, Cause::Application { taken }));
            if arrow.unified == Unified::Deferred {
                spine.push(Elimination::Cast(arrow.ty()));
            }
            spine.push(Elimination::Value(operand, arrow.argument));
            ty = arrow.result;
            taken += 1;
            if let Some(look) = look {
                self.quick_look(look, operand, arrow.argument);
                // `head ids True` goes on to instantiate the element type.
                ty = self.solver.resolve(ty);
            }
        }
        ty = self.instantiate_onto(ty, origin, &mut spine);
        self.require_datatype_context(head.expr, &spine, origin);
        if self.may_be_unlifted {
            self.demand_fixed_for_head(head.expr, &type_arguments(&spine), loc);
            self.demand_enumeration(head.expr, taken, ty, loc);
        }

        if let Some(look) = look {
            ty = self.end_quick_look(look, ty, expected, &mut spine);
        }

        if let Some(expected) = expected {
            if self.subsumes_deeply(ty, expected) {
                return self.call_and_subsume(head.expr, spine, ty, expected, origin, loc);
            }
            let origin = Origin::new(loc, Cause::Expression);
            if self.solver.unify(ty, expected, origin) == Unified::Deferred {
                spine.push(Elimination::Cast(expected));
            }
            ty = expected;
        }
        let expr = self.check_operands(head.expr, spine, origin);
        Typed { expr, ty }
    }

    /// Looks at the expected type too, and then brings the polymorphism found out into the open.
    fn end_quick_look(
        &mut self,
        look: QuickLook,
        result: Type,
        expected: Option<Type>,
        spine: &mut Spine<'a>,
    ) -> Type {
        if let Some(expected) = expected {
            self.quick_unify(look, result, expected);
        }
        for elimination in spine {
            if let Elimination::Value(_, ty) = elimination {
                *ty = self.solver.zonk(*ty);
            }
        }
        self.solver.zonk(result)
    }

    /// `let f = head spine in \x -> f x`, for a result that fits only by deep subsumption.
    fn call_and_subsume(
        &mut self,
        head: ExprId,
        spine: Spine<'a>,
        ty: Type,
        expected: Type,
        origin: Origin,
        loc: Loc,
    ) -> Typed {
        let local = self.out.new_local(sym!("f"), ty);
        let function = self.out.local(local);
        let fitted = self.fit(
            function,
            Some(expected),
            Origin::new(loc, Cause::Expression),
        );
        let value = self.check_operands(head, spine, origin);
        let binding = Binding::lazy(Var::Local(local), ty, value);
        self.out
            .typed(Expr::Let(vec![binding], fitted.expr), expected)
    }

    fn instantiate_onto(&mut self, ty: Type, origin: Origin, spine: &mut Spine<'a>) -> Type {
        let supply = |implicit| spine.push(Elimination::Implicit(Arg::from(implicit)));
        self.solver.instantiate(ty, origin, supply)
    }

    fn check_operands(&mut self, mut function: ExprId, spine: Spine<'a>, origin: Origin) -> ExprId {
        let mut args = Vec::with_capacity(spine.len());
        for elimination in spine {
            match elimination {
                Elimination::Implicit(arg) => args.push(arg),
                Elimination::Value(operand, ty) => {
                    args.push(Arg::Value(self.operand(operand, ty, origin)));
                }
                Elimination::Cast(ty) => {
                    let applied = self.out.apply(function, std::mem::take(&mut args));
                    function = self.out.expr(Expr::Cast(applied, ty));
                }
            }
        }
        self.out.apply(function, args)
    }

    fn operand(&mut self, operand: Operand<'a>, ty: Type, origin: Origin) -> ExprId {
        match operand {
            Operand::Source(expr) => {
                let checked = self.check(expr, ty);
                self.demand_fixed(ty, ValueSite::Argument, self.source.exprs[expr].loc);
                checked
            }
            Operand::Checked(value) => self.subsume(value, ty, origin),
            Operand::Parameter(local) => {
                self.demand_fixed(ty, ValueSite::MissingArgument, origin.loc);
                self.out.locals[local].ty = ty;
                self.out.local(local).expr
            }
            Operand::Missing(what) => {
                let loc = origin.loc;
                self.out.expr(Expr::Missing { what, ty, loc })
            }
            Operand::Type(_) => self.error().expr,
        }
    }

    /// Gives `@argument` to the next variable that the user wrote, and instantiates whatever
    /// comes before that.
    fn apply_type(
        &mut self,
        mut ty: Type,
        argument: &hir::TypeExpr,
        origin: Origin,
        spine: &mut Spine<'a>,
    ) -> Type {
        loop {
            match self.solver.resolve(ty).shape() {
                // The `k` of `Proxy :: forall {k} (a :: k). Proxy a`.
                Shape::Forall(binder, _) if binder.visibility == Visibility::Inferred => {
                    let meta = self.solver.fresh_named_meta(binder.name, binder.kind);
                    spine.push(Elimination::Implicit(Arg::Type(meta)));
                    ty = ty.instantiate(&[meta]);
                }
                Shape::Forall(binder, _) => {
                    let scope = &mut self.type_vars;
                    let given = lower_type_argument(&mut self.solver, scope, argument, binder.kind);
                    self.may_be_unlifted |=
                        binder.kind == Type::runtime_rep() && given.as_meta().is_none();
                    spine.push(Elimination::Implicit(Arg::Type(given)));
                    return ty.instantiate(&[given]);
                }
                // `fmap @Maybe @Int` passes `Functor Maybe` on the way to `a`.
                Shape::Qualified(constraint, body) => {
                    let evidence = self.solver.want(constraint, origin);
                    spine.push(Elimination::Implicit(Arg::Evidence(evidence)));
                    ty = body;
                }
                Shape::Error => return ty,
                _ => {
                    let error = TypeError::UnexpectedTypeArgument {
                        function: ty,
                        argument: argument.loc,
                    };
                    self.report(origin.loc, error);
                    self.solver.unify(ty, Type::error(), origin);
                    return Type::error();
                }
            }
        }
    }

    /// Building a value of `data C a => T a` demands `C a`, although no dictionary is stored.
    fn require_datatype_context(&mut self, head: ExprId, spine: &Spine<'a>, origin: Origin) {
        let Expr::Con(name) = self.out.exprs[head] else {
            return;
        };
        // The library has no such type, which spares its constructors a second lookup.
        if name.module().in_library {
            return;
        }
        let Some(constructor) = self.env.constructor(name) else {
            return;
        };
        if constructor.required.is_empty() || constructor.is_synonym() {
            return;
        }
        let subst = Subst::new(&constructor.universals, &type_arguments(spine));
        for &constraint in &constructor.required {
            self.solver.want(subst.apply(constraint), origin);
        }
    }
}

fn type_arguments(spine: &Spine<'_>) -> Types {
    let mut types = Types::new();
    for elimination in spine {
        if let Elimination::Implicit(Arg::Type(ty)) = *elimination {
            types.push(ty);
        }
    }
    types
}
