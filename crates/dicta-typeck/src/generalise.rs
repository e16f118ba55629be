//! Giving the members of an inferred group their final types.
//!
//! Every member abstracts over the same type variables and dictionaries, and passes them on where
//! it uses another:
//!
//! ```text
//! even n = n == 0 || odd (n - 1)    becomes    even = \$dEq $dNum n -> ... odd $dEq $dNum (n - 1)
//! ```
//!
//! A member whose own type is not the shared one is a wrapper around a hidden definition.

use dicta_base::{Set, Symbol, sym};
use dicta_declare::check_inferred;

use dicta_solver::{Cause, Origin, Restriction, ScopeId};
use dicta_source::{Extension, Loc};
use dicta_types::{Flags, TyVar, Type, Types, Visibility};

use crate::checker::Checker;
use crate::error::{TypeError, Wildcard};
use crate::member::Member;
use crate::partial::Partial;
use crate::typed::{Arg, Binding, Expr, ExprId, Var};
use crate::variables::Variable;

/// What a generalised group abstracts over.
pub(crate) struct Quantifiers {
    scope: ScopeId,
    vars: Vec<TyVar>,
    context: Types,
}

impl Quantifiers {
    pub(crate) fn is_empty(&self) -> bool {
        self.vars.is_empty() && self.context.is_empty()
    }

    pub(crate) fn has_context(&self) -> bool {
        !self.context.is_empty()
    }

    /// The type that abstracts over all of them.
    fn shared_type(&self, ty: Type) -> Type {
        quantify(&self.vars, &self.context, ty)
    }

    /// A member keeps only the constraints that are connected to its own type, since the others
    /// would be ambiguous in it.
    fn own_type(&self, ty: Type) -> Type {
        if self.context.is_empty() {
            return self.shared_type(ty);
        }
        let context = self.connected(ty);
        if context.len() == self.context.len() {
            return self.shared_type(ty);
        }
        let mentioned = Type::qualified(&context, ty).free_vars();
        let mut vars = self.vars.clone();
        vars.retain(|var| mentioned.contains(var));
        quantify(&vars, &context, ty)
    }

    /// The constraints that share a variable with the type, or with another such constraint.
    fn connected(&self, ty: Type) -> Types {
        let quantified: Set<TyVar> = self.vars.iter().copied().collect();
        let vars_of = |ty: Type| {
            let mut vars = ty.free_vars();
            vars.retain(|var| quantified.contains(var));
            vars
        };
        let mut reached: Set<TyVar> = vars_of(ty).into_iter().collect();
        let mut waiting = Vec::new();
        for &constraint in &self.context {
            waiting.push((constraint, vars_of(constraint)));
        }
        let mut context = Types::new();
        loop {
            // Each use decides an implicit parameter, whatever its type mentions.
            let is_reached = |(constraint, vars): &(Type, Vec<TyVar>)| {
                constraint.head_name() == Some(dicta_base::known().implicit_parameter)
                    || vars.iter().any(|var| reached.contains(var))
            };
            let Some(position) = waiting.iter().position(is_reached) else {
                break;
            };
            let (constraint, vars) = waiting.remove(position);
            context.push(constraint);
            reached.extend(vars);
        }
        context
    }
}

impl Checker<'_> {
    /// Leaves the scope in which the group was inferred.
    pub(crate) fn generalise(
        &mut self,
        restriction: Restriction,
        members: &[Member],
    ) -> Quantifiers {
        let mut types = Types::new();
        for member in members {
            if let Some(partial) = &member.partial {
                types.extend(partial.vars.iter().map(|&(_, var)| var));
                types.extend_from_slice(&partial.context);
            }
            types.push(member.ty);
        }
        let scope = self.solver.generalise(&types, restriction);
        Quantifiers {
            scope,
            vars: self.solver.scope(scope).skolems.clone(),
            context: self.solver.given_types(scope),
        }
    }

    /// The type that a partial signature comes to, once the wildcards in its body are `ty`'s.
    fn completed(&mut self, partial: &Partial, all: &Quantifiers, ty: Type, loc: Loc) -> Type {
        let mut written: Vec<(TyVar, Symbol)> = Vec::new();
        for &(name, var) in &partial.vars {
            let var = self.solver.zonk(var);
            let Some(var) = var.as_var().filter(|var| all.vars.contains(var)) else {
                if !var.has(Flags::ERROR) {
                    self.report(loc, TypeError::UnquantifiedVariable(name));
                }
                return Type::error();
            };
            if let Some(&(_, other)) = written.iter().find(|&&(other, _)| other == var) {
                self.report(loc, TypeError::SameVariable(other, name));
                return Type::error();
            }
            written.push((var, name));
        }

        let mut context: Types = partial
            .context
            .iter()
            .map(|&it| self.solver.zonk(it))
            .collect();
        if let Some(loc) = partial.extra_constraints {
            // A written variable may be missing from the body: `forall m. _ => Bool`.
            let vars: Types = written.iter().map(|(var, _)| var.ty()).collect();
            let connected = all.connected(Type::qualified(&context, Type::funs(&vars, ty)));
            let mut extra = all.context.clone();
            extra.retain(|constraint| {
                connected.contains(constraint) && !context.contains(constraint)
            });
            let ty = match extra[..] {
                [only] => only,
                _ => Type::constraint_tuple(&extra),
            };
            self.findings.wildcards.push(Wildcard {
                written: sym!("_"),
                ty,
                loc,
            });
            context.append(&mut extra);
        }
        let body = Type::qualified(&context, ty);
        let mut mentioned = body.free_vars();
        for (var, _) in &written {
            var.ty().collect_vars(&mut mentioned);
        }
        let mut vars = all.vars.clone();
        vars.retain(|var| mentioned.contains(var));
        let mut visibilities = vec![Visibility::Inferred; vars.len()];
        for (var, visibility) in vars.iter_mut().zip(&mut visibilities) {
            if let Some(&(_, name)) = written.iter().find(|(other, _)| other == var) {
                var.name = name;
                *visibility = Visibility::Specified;
            }
        }
        Type::quantify(&vars, |position| visibilities[position], body)
    }

    /// Gives a member its final type, and appends its bindings.
    pub(crate) fn conclude(
        &mut self,
        member: Member,
        quantifiers: Option<&Quantifiers>,
        checked: &mut Vec<Binding>,
    ) {
        let name = member.source.map_or(sym!("_"), |var| self.name_of(var));
        let origin = Origin::new(member.loc, Cause::Inferred(name));
        let mut ty = self.solver.zonk(member.ty);
        if !self.solver.check_size(ty, origin) {
            ty = Type::error();
        }

        let mut value = member.value.unwrap_or_else(|| self.error().expr);
        let mut shared = ty;
        if let Some(quantifiers) = quantifiers {
            value = self.out.expr(Expr::Abstract(quantifiers.scope, value));
            shared = quantifiers.shared_type(ty);
        }
        let own = match (member.signature, quantifiers) {
            (Some(signed), _) => signed.ty,
            (None, Some(all)) if let Some(partial) = &member.partial => {
                self.completed(partial, all, ty, member.loc)
            }
            (None, Some(quantifiers)) if member.source.is_some() => quantifiers.own_type(ty),
            (None, _) => shared,
        };

        let needs_wrapper = !own.same(shared);
        let var = if needs_wrapper {
            self.hidden_var("m", Some(member.var), shared)
        } else {
            member.var
        };
        self.redirect_uses(member.var, var, quantifiers);
        self.push_binding(Binding::lazy(var, shared, value), checked);
        if member.strict {
            self.force_last(checked);
        }
        if needs_wrapper {
            let value = self.wrapper(&member, var, shared, own, origin);
            self.push_binding(Binding::lazy(member.var, own, value), checked);
        }

        let (Some(source), None) = (member.source, member.signature) else {
            return;
        };
        self.mention(member.loc, source, own);
        let Some(quantifiers) = quantifiers else {
            let variable = Variable::open(member.var, own);
            return self.variables.define(source, variable);
        };
        let variable = Variable::generalised(member.var, own);
        self.variables.define(source, variable);
        // Any other type could have been written, and cannot be ambiguous.
        if ty.has(Flags::QUANTIFIER | Flags::FAMILY) || !quantifiers.context.is_empty() {
            check_inferred(&mut self.solver, own, member.loc, name);
        }
    }

    fn push_binding(&mut self, binding: Binding, checked: &mut Vec<Binding>) {
        if let Var::Local(local) = binding.var {
            self.out.locals[local].ty = binding.ty;
        }
        checked.push(binding);
    }

    /// Makes the last binding strict. For a polymorphic one, as in `let !xs = []`, any one
    /// instance is forced. An overloaded one is a function already.
    pub(crate) fn force_last(&mut self, checked: &mut Vec<Binding>) {
        let Some(last) = checked.last_mut() else {
            return;
        };
        if !last.ty.is_quantified() {
            last.strict = true;
            return;
        }
        let mut args = Vec::new();
        let instance = last.ty.open_with(|binder| {
            let any = Type::any(binder.kind);
            args.push(Arg::Type(any));
            Some(any)
        });
        if instance.is_quantified() {
            return;
        }
        let function = self.out.expr(Expr::Var(last.var));
        checked.push(Binding {
            var: Var::Local(self.out.new_local(sym!("forced"), instance)),
            ty: instance,
            value: self.out.apply(function, args),
            strict: true,
        });
    }

    /// Makes the uses of a member inside its group pass on the group's types and dictionaries.
    fn redirect_uses(&mut self, from: Var, to: Var, quantifiers: Option<&Quantifiers>) {
        let uses = self.variables.take_uses(from);
        if uses.is_empty() {
            return;
        }
        let args = quantifiers.map_or_else(Vec::new, |all| self.scope_args(all.scope));
        for expr in uses {
            self.out.exprs[expr] = if args.is_empty() {
                Expr::Var(to)
            } else {
                Expr::App(self.out.expr(Expr::Var(to)), args.clone())
            };
        }
    }

    /// What undoes an abstraction over a scope, from inside that scope.
    pub(crate) fn scope_args(&self, scope: ScopeId) -> Vec<Arg> {
        let scope = self.solver.scope(scope);
        let types = scope.skolems.iter().map(|var| Arg::Type(var.ty()));
        let givens = scope.givens.iter().copied().map(Arg::Evidence);
        types.chain(givens).collect()
    }

    /// Uses a member's hidden definition at the type that the member itself is to have.
    fn wrapper(
        &mut self,
        member: &Member,
        hidden: Var,
        shared: Type,
        own: Type,
        mut origin: Origin,
    ) -> ExprId {
        if let (Some(signed), Cause::Inferred(variable)) = (member.signature, origin.cause) {
            origin.cause = Cause::Signature(variable);
            //     x :: Num a => a
            //     (x, y) = (1, 2)
            if self.has(Extension::MonomorphismRestriction) && has_context(own) {
                let binding = member.loc;
                let error = TypeError::OverloadedPatternBinding { variable, binding };
                self.report(signed.loc.unwrap_or(binding), error);
                return self.error().expr;
            }
        }
        let value = self.out.typed(Expr::Var(hidden), shared);
        self.subsume(value, own, origin)
    }
}

fn quantify(vars: &[TyVar], context: &[Type], ty: Type) -> Type {
    Type::quantify(vars, |_| Visibility::Inferred, Type::qualified(context, ty))
}

fn has_context(ty: Type) -> bool {
    let body = ty.open_with(|binder| Some(Type::any(binder.kind)));
    body.is_quantified()
}
