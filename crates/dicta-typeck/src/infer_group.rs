//! Inferring the types of a group of bindings that have no signatures, or that bind patterns.
//!
//! The group is checked with each variable at one type, and generalised as a whole. Every member then abstracts over
//! the same type variables and dictionaries, and passes them on where it uses another:
//!
//! ```text
//! even n = n == 0 || odd (n - 1)   ⇒   even = \$dEq $dNum n -> … odd $dEq $dNum (n - 1)
//! ```
//!
//! A pattern binding `(a, b) = e` has a hidden member for `e`, from which `a` and `b` each select their part.

use dicta_base::{Name, Namespace, Set, Symbol, known, sym};
use dicta_declare::check_inferred;
use dicta_hir::{self as hir, PatKind};
use dicta_solver::{Cause, Origin, Restriction, ScopeId};
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{Flags, TyVar, Type, Types, Visibility};

use crate::bindings::{Signatures, Signed, is_closed};
use crate::checker::{Checker, Variable, plain_clause};
use crate::codes;
use crate::pattern::{self, Selected};
use crate::typed::{Arg, Binding, Expr, ExprId, Match, MatchSite, PatId, Var};

struct Member {
    /// The variable that it defines, unless it is hidden.
    source: Option<hir::Var>,
    signature: Option<Signed>,
    var: Var,
    /// Its one type within the group.
    ty: Type,
    value: Option<ExprId>,
    strict: bool,
    loc: Loc,
}

/// What a generalised group abstracts over.
struct Quantifiers {
    scope: ScopeId,
    vars: Vec<TyVar>,
    context: Types,
}

impl<'a> Checker<'a> {
    pub(crate) fn infer_group(
        &mut self,
        group: &'a hir::Group,
        signatures: &Signatures,
        checked: &mut Vec<Binding>,
    ) {
        let binders: Vec<Vec<(hir::Var, Loc)>> = group
            .bindings
            .iter()
            .map(|binding| self.binders(binding))
            .collect();
        let is_closed = group.captures.iter().all(|&var| self.is_closed(var));
        if is_closed {
            let first = binders.iter().flatten().next();
            let name = first.map_or(sym!("_"), |&(source, _)| self.name_of(source));
            self.solver.enter_scope(Origin::new(
                first.map_or(Loc::default(), |&(_, loc)| loc),
                Cause::Inferred(name),
            ));
        }
        let mut members: Vec<Vec<Member>> = binders
            .iter()
            .map(|binders| {
                binders
                    .iter()
                    .map(|&(source, loc)| self.member(source, signatures, is_closed, loc))
                    .collect()
            })
            .collect();
        for (binding, members) in group.bindings.iter().zip(&mut members) {
            match binding {
                hir::Binding::Function(source, function) => {
                    self.infer_member(&mut members[0], *source, function, group)
                }
                hir::Binding::Pattern { pattern, rhs, loc } => {
                    self.infer_pattern_binding(*pattern, rhs, *loc, members)
                }
            }
        }
        let members: Vec<Member> = members.into_iter().flatten().collect();
        let quantifiers = is_closed.then(|| self.generalise(group, &members));
        members
            .into_iter()
            .for_each(|member| self.export(member, quantifiers.as_ref(), is_closed, checked));
    }

    /// A top-level variable is open while its group is being inferred, or if the monomorphism restriction left it so.
    fn is_closed(&self, var: hir::Var) -> bool {
        match var {
            hir::Var::Local(local) => self
                .locals
                .get(local)
                .is_some_and(|variable| variable.is_closed),
            hir::Var::Global(name) => self
                .globals
                .get(&name)
                .is_none_or(|variable| variable.is_closed),
        }
    }

    pub(crate) fn binders(&self, binding: &hir::Binding) -> Vec<(hir::Var, Loc)> {
        let mut found = Vec::new();
        match *binding {
            hir::Binding::Function(source, ref function) => found.push((source, function.name_loc)),
            hir::Binding::Pattern { pattern, .. } => self.collect_binders(pattern, &mut found),
        }
        found
    }

    fn collect_binders(&self, pattern: hir::PatId, found: &mut Vec<(hir::Var, Loc)>) {
        let hir::Pat { ref kind, loc } = self.source.pats[pattern];
        if let PatKind::Var(var) | PatKind::As(var, _) | PatKind::NPlusK(var, _) = *kind {
            found.push((var, loc));
        }
        match *kind {
            PatKind::As(_, inner)
            | PatKind::Lazy(inner)
            | PatKind::Bang(inner)
            | PatKind::View(_, inner)
            | PatKind::Typed(inner, _) => {
                self.collect_binders(inner, found);
            }
            PatKind::Error(ref parts)
            | PatKind::Con(_, ref parts)
            | PatKind::Tuple(ref parts)
            | PatKind::List(ref parts) => {
                parts
                    .iter()
                    .for_each(|&part| self.collect_binders(part, found));
            }
            PatKind::Record(_, ref fields) => fields
                .iter()
                .for_each(|field| self.collect_binders(field.value, found)),
            PatKind::Wildcard
            | PatKind::Var(_)
            | PatKind::Lit(_)
            | PatKind::Negative(_)
            | PatKind::NPlusK(..) => {}
        }
    }

    pub(crate) fn is_strict(&self, binding: &hir::Binding) -> bool {
        matches!(*binding, hir::Binding::Pattern { pattern, .. } if matches!(self.source.pats[pattern].kind, PatKind::Bang(_)))
    }

    /// A polymorphic signature is met by generalising, or in a group that is not closed, by the pattern as it stands.
    fn member(
        &mut self,
        source: hir::Var,
        signatures: &Signatures,
        group_is_closed: bool,
        loc: Loc,
    ) -> Member {
        let signature = signatures.get(&source).copied();
        let ty = signature
            .map(|signed| signed.ty)
            .filter(|ty| !group_is_closed || !ty.is_quantified())
            .unwrap_or_else(|| self.fresh_type());
        let var = match (signature, source) {
            (Some(signed), _) => signed.var,
            (None, hir::Var::Global(name)) => Var::Global(name),
            (None, hir::Var::Local(_)) => Var::Local(self.new_local(self.name_of(source), ty)),
        };
        if signature.is_none() {
            self.define(
                source,
                Variable {
                    var,
                    ty,
                    is_closed: false,
                },
            );
            self.recursive_uses.insert(var, Vec::new());
        }
        Member {
            source: Some(source),
            signature,
            var,
            ty,
            value: None,
            strict: false,
            loc,
        }
    }

    /// A binding that does not use itself may come out with a higher-rank type.
    fn infer_member(
        &mut self,
        member: &mut Member,
        source: hir::Var,
        function: &'a hir::Function,
        group: &hir::Group,
    ) {
        let expected = (group.recursive || group.bindings.len() > 1).then_some(member.ty);
        let (value, ty) = self.function(
            MatchSite::Function(self.name_of(source)),
            &function.clauses,
            expected,
            function.loc,
        );
        (member.value, member.ty) = (Some(value), ty);
    }

    fn infer_pattern_binding(
        &mut self,
        source: hir::PatId,
        rhs: &'a hir::Rhs,
        loc: Loc,
        members: &mut Vec<Member>,
    ) {
        let mut variables: Vec<Selected> = members
            .iter()
            .filter_map(|member| {
                let may_be_polymorphic = self
                    .recursive_uses
                    .get(&member.var)
                    .is_some_and(Vec::is_empty);
                Some(Selected {
                    source: member.source?,
                    ty: member.ty,
                    may_be_polymorphic,
                    depth: self.solver.depth(),
                    value: None,
                })
            })
            .collect();
        let (depth, mark) = (self.solver.depth(), self.type_vars.mark());
        let (pattern, ty) =
            self.infer_pattern(source, None, &mut pattern::Binding::Let(&mut variables));
        self.solver.leave_to(depth);
        self.type_vars.release(mark);
        for (member, variable) in members
            .iter_mut()
            .zip(&variables)
            .filter(|(member, variable)| member.ty != variable.ty)
        {
            member.ty = variable.ty;
            self.define(
                variable.source,
                Variable {
                    var: member.var,
                    ty: member.ty,
                    is_closed: false,
                },
            );
        }
        let value = self.right_side(rhs, ty, loc);
        let strict = matches!(self.source.pats[source].kind, PatKind::Bang(_));
        if let PatKind::Bang(inner) = self.source.pats[source].kind
            && let (PatKind::Var(_), [member]) = (&self.source.pats[inner].kind, &mut members[..])
            && self.solver.zonk(ty).same(self.solver.zonk(member.ty))
        {
            (member.value, member.strict) = (Some(value), true);
            return;
        }
        let whole = self.hidden_var("$p", members.first().map(|member| member.var), ty);
        self.recursive_uses.insert(whole, Vec::new());
        for (position, (member, variable)) in members.iter_mut().zip(variables).enumerate() {
            let part = (variable.value.unwrap_or_else(|| self.error().0), member.ty);
            member.value = Some(self.select(
                (whole, ty),
                pattern,
                part,
                MatchSite::PatternBinding {
                    first: position == 0,
                },
                loc,
            ));
        }
        let hidden = |var, ty, value, strict| Member {
            source: None,
            signature: None,
            var,
            ty,
            value: Some(value),
            strict,
            loc,
        };
        if strict {
            let unit = (self.alloc(Expr::Con(known().unit_value)), Type::unit());
            let matched = self.select(
                (whole, ty),
                pattern,
                unit,
                MatchSite::PatternBinding {
                    first: members.is_empty(),
                },
                loc,
            );
            members.push(hidden(
                Var::Local(self.new_local(sym!("matched"), Type::unit())),
                Type::unit(),
                matched,
                true,
            ));
        }
        members.insert(0, hidden(whole, ty, value, false));
    }

    fn select(
        &mut self,
        (whole, ty): (Var, Type),
        pattern: PatId,
        (part, result): (ExprId, Type),
        site: MatchSite,
        loc: Loc,
    ) -> ExprId {
        let clauses = vec![plain_clause(vec![pattern], part, loc)];
        let matched = Match {
            site,
            params: [ty].into_iter().collect(),
            result,
            clauses,
            loc,
        };
        let scrutinee = self.use_var(whole);
        self.alloc(Expr::Case(scrutinee, Box::new(matched)))
    }

    /// A variable that the program cannot name, at the top level if `beside` is.
    fn hidden_var(&mut self, prefix: &str, beside: Option<Var>, ty: Type) -> Var {
        match beside {
            Some(Var::Global(name)) => Var::Global(Name::new(
                name.module(),
                Namespace::Value,
                Symbol::new(&format!("{prefix}_{name}")),
            )),
            _ => Var::Local(self.new_local(Symbol::new(&prefix[1..]), ty)),
        }
    }

    fn generalise(&mut self, group: &hir::Group, members: &[Member]) -> Quantifiers {
        let is_simple = |binding: &hir::Binding| match binding {
            hir::Binding::Function(_, function) => function
                .clauses
                .iter()
                .all(|clause| clause.patterns.is_empty()),
            hir::Binding::Pattern { .. } => true,
        };
        let is_restricted =
            self.has(Extension::MonomorphismRestriction) && group.bindings.iter().any(is_simple);
        let restriction = if is_restricted {
            Restriction::Restricted
        } else {
            Restriction::Unrestricted
        };
        let types: Types = members.iter().map(|member| member.ty).collect();
        let scope = self.solver.generalise(&types, restriction);
        Quantifiers {
            scope,
            vars: self.solver.scope(scope).skolems.clone(),
            context: self.solver.given_types(scope),
        }
    }

    /// Gives a member its final type and binding.
    fn export(
        &mut self,
        member: Member,
        quantifiers: Option<&Quantifiers>,
        group_is_closed: bool,
        checked: &mut Vec<Binding>,
    ) {
        let origin = Origin::new(
            member.loc,
            Cause::Inferred(
                member
                    .source
                    .map_or(sym!("_"), |source| self.name_of(source)),
            ),
        );
        let mut ty = self.solver.zonk(member.ty);
        if !self.solver.check_size(ty, origin) {
            ty = Type::error();
        }
        let mut value = member.value.unwrap_or_else(|| self.error().0);
        let (mut shared, mut own) = (ty, ty);
        if let Some(quantifiers) = quantifiers {
            value = self.alloc(Expr::Abstract(quantifiers.scope, value));
            shared = quantify(&quantifiers.vars, &quantifiers.context, ty);
            own = if member.source.is_some() {
                own_type(quantifiers, ty)
            } else {
                shared
            };
        }
        let declared = member.signature.map_or(own, |signed| signed.ty);
        let needs_wrapper = !declared.same(shared);
        let var = if needs_wrapper {
            self.hidden_var("$m", Some(member.var), shared)
        } else {
            member.var
        };
        self.redirect_uses(member.var, var, quantifiers);
        checked.push(self.binding(var, shared, value, member.strict && !shared.is_quantified()));
        if member.strict && shared.is_quantified() {
            checked.extend(self.forcing(var, shared));
        }
        if needs_wrapper {
            let value = self.wrapper(&member, (var, shared), declared, origin);
            checked.push(self.binding(member.var, declared, value, false));
        }
        if let (Some(source), None) = (member.source, member.signature) {
            self.define(
                source,
                Variable {
                    var: member.var,
                    ty: own,
                    is_closed: group_is_closed && is_closed(own),
                },
            );
            self.mention(member.loc, source, own);
            let is_everyday = !ty.has(Flags::QUANTIFIER | Flags::FAMILY)
                && quantifiers.is_none_or(|all| all.context.is_empty());
            if quantifiers.is_some() && !is_everyday {
                let name = self.name_of(source);
                check_inferred(&mut self.solver, own, member.loc, name);
            }
        }
    }

    fn binding(&mut self, var: Var, ty: Type, value: ExprId, strict: bool) -> Binding {
        if let Var::Local(local) = var {
            self.out.locals[local].ty = ty;
        }
        Binding {
            var,
            ty,
            value,
            strict,
        }
    }

    /// A strict binding of any one instance of a polymorphic variable. An overloaded one is a function, and needs none.
    fn forcing(&mut self, var: Var, ty: Type) -> Option<Binding> {
        let mut args = Vec::new();
        let instance = ty.open_with(|binder| {
            let any = Type::any(binder.kind);
            args.push(Arg::Type(any));
            Some(any)
        });
        (!instance.is_quantified()).then(|| {
            let function = self.alloc(Expr::Var(var));
            Binding {
                var: Var::Local(self.new_local(sym!("forced"), instance)),
                ty: instance,
                value: self.apply(function, args),
                strict: true,
            }
        })
    }

    /// Makes the uses of a member inside its group pass on the group's type variables and dictionaries.
    fn redirect_uses(&mut self, from: Var, to: Var, quantifiers: Option<&Quantifiers>) {
        let uses = self.recursive_uses.remove(&from).unwrap_or_default();
        let mut args = Vec::new();
        if let Some(quantifiers) = quantifiers.filter(|_| !uses.is_empty()) {
            args.extend(quantifiers.vars.iter().map(|var| Arg::Type(var.ty())));
            args.extend(
                self.solver
                    .scope(quantifiers.scope)
                    .givens
                    .iter()
                    .copied()
                    .map(Arg::Evidence),
            );
        }
        for expr in uses {
            self.out.exprs[expr] = if args.is_empty() {
                Expr::Var(to)
            } else {
                Expr::App(self.alloc(Expr::Var(to)), args.clone())
            };
        }
    }

    /// Uses a member's hidden definition at the type that the member itself is to have.
    fn wrapper(
        &mut self,
        member: &Member,
        (hidden, ty): (Var, Type),
        declared: Type,
        mut origin: Origin,
    ) -> ExprId {
        if let (Some(signed), Cause::Inferred(name)) = (member.signature, origin.cause) {
            origin.cause = Cause::Signature(name);
            if self.has(Extension::MonomorphismRestriction) && has_context(declared) {
                let error = Diagnostic::error(
                    codes::OVERLOADED_SIGNATURE,
                    signed.loc.unwrap_or(member.loc),
                    format!("`{name}` cannot be overloaded"),
                )
                .with_related(
                    member.loc,
                    "a pattern binds it, so the monomorphism restriction applies",
                )
                .with_hint("turn the restriction off with `NoMonomorphismRestriction`");
                self.solver.report(error);
                return self.error().0;
            }
        }
        let value = (self.alloc(Expr::Var(hidden)), ty);
        self.subsume(value, declared, origin)
    }
}

fn quantify(vars: &[TyVar], context: &[Type], ty: Type) -> Type {
    Type::quantify(vars, |_| Visibility::Inferred, Type::qualified(context, ty))
}

/// A member keeps only the constraints that are connected to its own type: the others would be ambiguous in it.
fn own_type(all: &Quantifiers, ty: Type) -> Type {
    if all.context.is_empty() {
        return quantify(&all.vars, &[], ty);
    }
    let quantified: Set<TyVar> = all.vars.iter().copied().collect();
    let vars_of = |ty: Type| {
        ty.free_vars()
            .into_iter()
            .filter(|var| quantified.contains(var))
    };
    let mut reached: Set<TyVar> = vars_of(ty).collect();
    let mut waiting: Vec<(Type, Vec<TyVar>)> = all
        .context
        .iter()
        .map(|&next| (next, vars_of(next).collect()))
        .collect();
    let mut context = Types::new();
    while let Some(position) = waiting
        .iter()
        .position(|(_, vars)| vars.iter().any(|var| reached.contains(var)))
    {
        let (next, vars) = waiting.remove(position);
        context.push(next);
        reached.extend(vars);
    }
    if context.len() == all.context.len() {
        return quantify(&all.vars, &all.context, ty);
    }
    let vars: Vec<TyVar> = all
        .vars
        .iter()
        .copied()
        .filter(|var| reached.contains(var))
        .collect();
    quantify(&vars, &context, ty)
}

fn has_context(ty: Type) -> bool {
    !ty.open_with(|binder| Some(Type::any(binder.kind)))
        .split_context()
        .0
        .is_empty()
}
