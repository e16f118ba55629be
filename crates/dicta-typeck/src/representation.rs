//! Unlifted values, and the demand for a fixed representation.
//!
//! A compiler must know which registers hold a variable or an argument, so its kind `TYPE r` may
//! not leave `r` open:
//!
//! ```haskell
//! apply :: forall r (b :: TYPE r). (a -> b) -> a -> b    -- fine: no `b` is bound or passed
//! same  :: forall r (a :: TYPE r). a -> a                -- `same x = x` is not
//! ```
//!
//! Nothing is noted until an extension or a signature shows that some type may not be lifted.

use std::ops::Range;

use dicta_base::{Map, Set, known};

use dicta_solver::{Cause, Origin, ScopeId};
use dicta_source::Loc;
use dicta_types::builtin::Unboxed;
use dicta_types::{Flags, Shape, Type, Types, ValueRole};

use crate::checker::Checker;
use crate::error::{TypeError, UnliftedSite, ValueSite};
use crate::typed::{Binding, Expr, ExprId, Var};

/// What checking one group of a `let` has added to the typed tree.
pub(crate) struct CheckedGroup {
    pub(crate) exprs: Range<usize>,
    pub(crate) bindings: Range<usize>,
    /// Where it stands, if it is one variable with a signature.
    pub(crate) signed: Option<Loc>,
}

impl Checker<'_> {
    /// Looks among new skolems for a sign of unlifted types, such as `a :: TYPE r`.
    pub(crate) fn notice_representations(&mut self, scope: ScopeId) {
        for skolem in &self.solver.scope(scope).skolems {
            self.may_be_unlifted |= suggests_unlifted(skolem.kind);
        }
    }

    /// The same in a signature, whose arguments and result may be unlifted by their declarations.
    pub(crate) fn notice_representations_in_signature(&mut self, mut ty: Type) {
        self.notice_representations_in(ty);
        while !self.may_be_unlifted {
            let (part, rest) = match ty.shape() {
                Shape::Forall(_, body) | Shape::Qualified(_, body) => (None, Some(body)),
                Shape::Fun(argument, result) => (Some(argument), Some(result)),
                _ => (Some(ty), None),
            };
            if let Some(Shape::Con(con, _) | Shape::Family(con, _)) = part.map(Type::shape) {
                self.may_be_unlifted = suggests_unlifted(con.kind);
            }
            let Some(rest) = rest else { return };
            ty = rest;
        }
    }

    /// The same among the variables that a type binds.
    pub(crate) fn notice_representations_in(&mut self, mut ty: Type) {
        while let Shape::Forall(binder, body) = ty.shape() {
            self.may_be_unlifted |= suggests_unlifted(binder.kind);
            ty = body;
        }
    }

    /// The value must have a fixed representation, which is checked once its type is known.
    #[inline]
    pub(crate) fn demand_fixed(&mut self, ty: Type, site: ValueSite, loc: Loc) {
        self.demand(TypeError::NoFixedRepresentation { ty, site }, loc);
    }

    /// The same for a value that must be lifted.
    #[inline]
    pub(crate) fn demand_lifted(&mut self, ty: Type, site: UnliftedSite, loc: Loc) {
        self.demand(TypeError::Unlifted { ty, site }, loc);
    }

    #[inline]
    fn demand(&mut self, otherwise: TypeError, loc: Loc) {
        if self.may_be_unlifted {
            let scope = self.solver.current_scope();
            self.findings.representations.push((loc, scope, otherwise));
        }
    }

    /// A constructor or a primitive has no code of its own, so one that is short of arguments
    /// stands for a lambda, which binds them. `types` are what its variables were instantiated
    /// with.
    pub(crate) fn demand_fixed_for_head(&mut self, head: ExprId, types: &[Type], loc: Loc) {
        let (declared, name) = match self.out.exprs[head] {
            Expr::Con(name) => (self.env.type_of(name), name),
            Expr::Var(Var::Global(name)) => {
                let is_primitive = |role| role == ValueRole::Primitive || name == known().coerce;
                let value = self
                    .env
                    .value(name)
                    .filter(|value| is_primitive(value.role));
                (value.map(|value| value.ty), name)
            }
            _ => return,
        };
        let Some(declared) = declared else { return };
        let mut body = declared;
        let mut bound = 0;
        while let Shape::Forall(_, inner) = body.shape() {
            body = inner;
            bound += 1;
        }
        let Some(types) = types.get(..bound) else {
            return;
        };
        let instance = declared.instantiate(types).split_context().1;
        let held = match self.out.exprs[head] {
            Expr::Con(_) => instance.split_funs().0,
            _ => held_by_primitive(body.split_context().1, instance),
        };
        for ty in held {
            self.demand_fixed(ty, ValueSite::MissingArgument, loc);
        }
        // `(# x | #)` needs room for the alternative that it is not.
        if let Some(Unboxed::SumConstructor { .. }) = Unboxed::of(name) {
            self.demand_fixed(instance.split_funs().1, ValueSite::Sum, loc);
        }
    }

    /// `tagToEnum#` is compiled by its result type, so each use must be applied and know that.
    pub(crate) fn demand_enumeration(&mut self, head: ExprId, taken: u32, result: Type, loc: Loc) {
        if !matches!(self.out.exprs[head], Expr::Var(Var::Global(name)) if name == known().tag_to_enum)
        {
            return;
        }
        match taken {
            1 => self.demand(TypeError::NoEnumeration(result), loc),
            _ => self.report(loc, TypeError::UnappliedTagToEnum),
        }
    }

    fn is_enumeration(&mut self, ty: Type, scope: ScopeId, loc: Loc) -> bool {
        let ty = self
            .solver
            .rewrite_within(scope, ty, Origin::new(loc, Cause::Expression));
        let Some(data) = self.solver.data_type_of(ty) else {
            return ty.has(Flags::ERROR);
        };
        let is_constant = |&name| {
            self.env
                .constructor(name)
                .is_some_and(|it| it.fields.is_empty() && it.is_plain())
        };
        !data.constructors.is_empty() && data.constructors.iter().all(is_constant)
    }

    /// Finds the unlifted variables with signatures that depend on themselves. A signature takes
    /// its variable out of the recursive groups, so this follows the code that was made.
    pub(crate) fn check_signed_recursion(&mut self, groups: &[CheckedGroup], bindings: &[Binding]) {
        let mut suspects = Vec::new();
        for (number, group) in groups.iter().enumerate() {
            if let (Some(loc), Some(binding)) = (group.signed, bindings.get(group.bindings.start))
                && self.is_unlifted(binding.ty)
            {
                suspects.push((number, binding, loc));
            }
        }
        if suspects.is_empty() {
            return;
        }
        let mut group_of = Map::default();
        for (number, group) in groups.iter().enumerate() {
            for binding in &bindings[group.bindings.clone()] {
                group_of.insert(binding.var, number);
            }
        }
        let mut used = Vec::new();
        for group in groups {
            let exprs = group
                .exprs
                .clone()
                .map(|at| ExprId::from_raw((at as u32).into()));
            let groups = exprs.filter_map(|expr| match self.out.exprs[expr] {
                Expr::Var(var) => Some((var, *group_of.get(&var)?)),
                _ => None,
            });
            used.push(groups.collect::<Vec<_>>());
        }
        for (own, &Binding { var, ty, .. }, loc) in suspects {
            let mut seen = Set::from_iter([own]);
            let mut pending = vec![own];
            while let Some(group) = pending.pop() {
                for &(other, number) in &used[group] {
                    if other == var {
                        self.demand_lifted(ty, UnliftedSite::Recursive, loc);
                    }
                    if seen.insert(number) {
                        pending.push(number);
                    }
                }
            }
        }
    }

    /// Whether the type is known by now not to be lifted.
    pub(crate) fn is_unlifted(&mut self, ty: Type) -> bool {
        self.may_be_unlifted && {
            let scope = self.solver.current_scope();
            let rep = self.representation(ty, scope, Loc::default());
            rep.is_some_and(|rep| rep.is_concrete() && !rep.same(Type::lifted_rep()))
        }
    }

    /// `None` for an overloaded value, which is a function.
    fn value_kind(&mut self, ty: Type) -> Option<Type> {
        let ty = self.solver.zonk(ty);
        let mut body = ty;
        while let Shape::Forall(_, inner) = body.shape() {
            body = inner;
        }
        if body.is_quantified() || matches!(body.shape(), Shape::Fun(..)) {
            return None;
        }
        Some(self.solver.zonk(self.solver.kind_of(ty)))
    }

    /// The representation once families are reduced, and the equalities of `scope` applied.
    fn representation(&mut self, ty: Type, scope: ScopeId, loc: Loc) -> Option<Type> {
        let kind = self.value_kind(ty)?;
        if !kind.has(Flags::VAR | Flags::FAMILY) {
            return kind.as_rep();
        }
        let origin = Origin::new(loc, Cause::Kind);
        self.solver.rewrite_within(scope, kind, origin).as_rep()
    }

    /// Reports the demands that are not met. Each place gets one error at most.
    pub(crate) fn check_representations(&mut self) {
        let mut blamed = Vec::new();
        for (loc, scope, error) in std::mem::take(&mut self.findings.representations) {
            let is_violated = match error {
                TypeError::NoFixedRepresentation { ty, .. } => {
                    self.representation(ty, scope, loc).is_some_and(is_unfixed)
                }
                TypeError::NoEnumeration(ty) => !self.is_enumeration(ty, scope, loc),
                TypeError::Unlifted { ty, .. } => self.is_unlifted(ty),
                _ => true,
            };
            if is_violated && !blamed.contains(&loc) {
                blamed.push(loc);
                self.report(loc, error);
            }
        }
    }
}

/// A representation or a levity that nothing has decided is taken to be lifted. The `f` of
/// `TYPE (f x)` has no such default, and a data family is no constructor of `RuntimeRep`.
pub(crate) fn is_unfixed(rep: Type) -> bool {
    let rep = rep.canonical();
    let mut has_family = false;
    rep.for_each_name(&mut |name| has_family |= name.module() != known().builtin);
    has_family
        || rep.has(Flags::VAR)
        || rep.contains(Flags::META, &mut |part| {
            part.as_meta()
                .is_some_and(|meta| !is_representation(meta.kind))
        })
}

fn is_representation(kind: Type) -> bool {
    kind.same(Type::runtime_rep()) || kind.same(Type::levity())
}

/// Whether a variable of this kind is a representation, or makes types that may not be lifted.
fn suggests_unlifted(kind: Type) -> bool {
    if kind == Type::star() {
        return false;
    }
    let mut result = kind;
    while let Shape::Forall(_, rest) | Shape::Fun(_, rest) = result.shape() {
        result = rest;
    }
    is_representation(kind) || !result.same(Type::star()) && result.as_rep().is_some()
}

/// The values that a primitive of the type `declared` has to hold, as they are in `instance`: its
/// arguments, and the results of the functions that it is given, as in `catch# action handler`.
fn held_by_primitive(mut declared: Type, mut instance: Type) -> Types {
    let mut held = Types::new();
    while let (Shape::Fun(written, written_rest), Shape::Fun(argument, rest)) =
        (declared.shape(), instance.shape())
    {
        let (arguments, result) = argument.split_funs();
        let taken = written.split_funs().0.len();
        held.push(Type::funs(&arguments[taken..], result));
        declared = written_rest;
        instance = rest;
    }
    held
}
