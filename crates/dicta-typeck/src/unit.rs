//! Checking whole units, and gathering the result once the solver has had the last word.

use std::sync::Arc;

use dicta_base::{Name, Set};
use dicta_declare::lower_signature;
use dicta_hir::{self as hir, PatKind, Unit, UnitKind};
use dicta_solver::{Cause, Origin, Restriction, Solution};
use dicta_source::{Diagnostic, Extension, Loc, Warning};
use dicta_types::{DataCon, Entity, Flags, Type, Types, Value, ValueRole, VarFlavour};

use crate::binders::binders;
use crate::bindings::{Signatures, Signed};
use crate::checker::{Checker, FoundSynonym, Mention, TopLevel};
use crate::error::{TypeError, TypeWarning, UnliftedSite};
use crate::instance::Methods;
use crate::pattern::PatternSite;
use crate::typed::{self, Arg, Binding, Expr, Var};

#[derive(Debug)]
pub struct Checked {
    /// Each top-level variable and pattern synonym that the units bind.
    pub entities: Vec<(Name, Entity)>,
    pub diagnostics: Vec<Diagnostic>,
    /// Fit for desugaring only if the module has no errors.
    pub body: typed::Body,
    /// Empty unless this comes from [`inspect`](crate::inspect).
    pub mentions: Vec<Mention>,
}

impl<'a> Checker<'a> {
    pub(crate) fn check_unit(&mut self, unit: &'a Unit) {
        self.source = &unit.body;
        self.variables.start_unit(&unit.body);
        self.is_derived = matches!(unit.kind, UnitKind::Derived(_) | UnitKind::Coerced(_));
        let depth = self.solver.depth();
        match &unit.kind {
            UnitKind::Bindings(group) => self.top_level_group(unit, group),
            UnitKind::Defaults(methods) => self.default_methods(unit.name, methods, unit.loc),
            UnitKind::Instance(methods) | UnitKind::Derived(methods) => {
                self.instance(unit.name, Methods::Written(methods), unit.loc);
            }
            UnitKind::Coerced(via) => self.instance(unit.name, Methods::Coerced(*via), unit.loc),
            UnitKind::PatternSynonym(synonym) => self.pattern_synonym(synonym, unit.loc),
            UnitKind::Builder(synonym, function) => self.builder(*synonym, function),
            UnitKind::Bundle { parent, member } => self.bundle(*parent, *member, unit.loc),
            UnitKind::Rule(rule) => self.rewrite_rule(rule, unit.loc),
            UnitKind::Specialisations(annotated) => self.check_specialisations(annotated),
            UnitKind::Main(main) => self.entry_point(*main, unit),
        }
        debug_assert_eq!(self.solver.depth(), depth, "a scope was left open");
    }

    fn top_level_group(&mut self, unit: &'a Unit, group: &'a hir::Group) {
        let mut signatures = Signatures::default();
        for &name in &unit.binds {
            if let Some(value) = self.env.value(name) {
                let signed = Signed {
                    var: Var::Global(name),
                    ty: value.ty,
                    loc: None,
                };
                signatures.insert(hir::Var::Global(name), signed);
            }
        }
        for binding in &group.bindings {
            if let hir::Binding::Pattern { pattern, loc, .. } = *binding
                && let PatKind::Bang(_) = self.source.pats[pattern].kind
            {
                self.report(loc, TypeError::StrictTopLevel);
            }
        }

        let mut bindings = Vec::new();
        self.group(group, &signatures, &mut bindings);
        // `_ = e` is checked, but can never be run.
        bindings.retain(|binding| matches!(binding.var, Var::Global(_)));
        self.out.bindings.append(&mut bindings);

        for binding in &group.bindings {
            for (source, loc) in binders(self.source, binding) {
                let hir::Var::Global(name) = source else {
                    continue;
                };
                let (ty, unsigned) = match (signatures.get(&source), self.variables.get(source)) {
                    (Some(signed), _) => (signed.ty, None),
                    (None, Some(inferred)) => (inferred.ty, Some(loc)),
                    (None, None) => (Type::error(), Some(loc)),
                };
                self.demand_lifted(ty, UnliftedSite::TopLevel, loc);
                self.findings
                    .top_level
                    .push(TopLevel { name, ty, unsigned });
            }
        }
    }

    /// The two sides have one type, and the right side may use any dictionary that the left needs:
    ///
    /// ```haskell
    /// {-# RULES "sort twice" forall xs. reverse (sort xs) = sortOn Down xs #-}
    /// ```
    fn rewrite_rule(&mut self, rule: &hir::Rule, loc: Loc) {
        let type_vars = self.type_vars.mark();
        let origin = Origin::new(loc, Cause::RewriteRule);
        self.solver.enter_scope(origin);
        let implicit = rule.implicit.iter().map(|&name| (name, None));
        let written = rule.binders.iter().map(|it| (it.name, it.kind.as_ref()));
        for (name, kind) in implicit.chain(written) {
            let kind = match kind {
                Some(kind) => self.lower_at(kind, Type::star()),
                None => self.fresh_kind(),
            };
            let var = self.solver.bind_skolem(name, kind, VarFlavour::Skolem);
            self.type_vars.push(name, var.ty());
        }
        let mut types = Types::new();
        for &param in &rule.params {
            types.push(self.rule_variable(param));
        }
        let ty = self.expr(rule.lhs, None).ty;
        types.push(ty);

        let right_side = self.solver.enter_scope(origin);
        self.check(rule.rhs, ty);
        self.solver.leave_scope();
        self.solver
            .generalise(&types, Restriction::AllBut(right_side));
        self.type_vars.release(type_vars);
    }

    fn rule_variable(&mut self, param: hir::PatId) -> Type {
        let site = &mut PatternSite::Match;
        // `forall (g :: forall b. b -> b). …` needs no `RankNTypes`, unlike the same in a clause.
        // Nor does `forall (v :: Ord a => [a]). …`.
        if let PatKind::Typed(variable, ref signature) = self.source.pats[param].kind
            && let hir::TypeExprKind::Forall(..) | hir::TypeExprKind::Qualified(..) =
                signature.ty.kind
        {
            let ty = lower_signature(&mut self.solver, &mut self.type_vars, signature);
            self.pattern(variable, ty, site);
            return ty;
        }
        self.infer_pattern(param, None, site).1
    }

    fn entry_point(&mut self, main: Name, unit: &Unit) {
        let origin = Origin::new(unit.loc, Cause::Main);
        let main = self.variable(hir::Var::Global(main), unit.loc);
        let action = Type::io(self.fresh_type());
        let instance = self.instantiate(main, origin);
        let value = self.fit(instance, Some(action), origin).expr;
        // `main :: MonadIO m => m ()` is run through a binding that supplies the dictionary.
        if let Expr::App(_, args) = &self.out.exprs[value]
            && args.iter().any(|arg| matches!(arg, Arg::Evidence(_)))
        {
            let binding = Binding::lazy(Var::Global(unit.name), action, value);
            self.out.bindings.push(binding);
        }
    }

    /// Whether the monomorphism restriction has left part of a top-level type undecided.
    pub(crate) fn has_open_types(&mut self) -> bool {
        if !self.has_unsolved_types() {
            return false;
        }
        self.solver.solve();
        self.has_unsolved_types()
    }

    fn has_unsolved_types(&mut self) -> bool {
        let mut variables = self.findings.top_level.iter();
        variables.any(|variable| self.solver.zonk(variable.ty).has(Flags::META))
    }

    pub(crate) fn finish(mut self) -> Checked {
        self.solver.settle();
        for (loc, error) in std::mem::take(&mut self.findings.postponed) {
            self.report(loc, error);
        }
        self.check_representations();
        let failed = self.solver.has_errors();
        // A wildcard is an error that casts no doubt on the inferred types.
        for wildcard in std::mem::take(&mut self.findings.wildcards) {
            let diagnostic = wildcard.word(&mut self.solver);
            self.solver.report(diagnostic);
        }
        let (solution, mut diagnostics) = self.solver.into_solution();

        // A quick look lowers a written type once more, and so reports its faults twice.
        if self.env.options().has(Extension::ImpredicativeTypes) {
            let mut seen = Set::default();
            diagnostics.retain(|diagnostic| seen.insert(diagnostic.clone()));
        }

        let wants_signatures = self.env.options().warns(Warning::MissingSignatures);
        let variable = |ty| {
            Entity::Value(Value {
                ty,
                role: ValueRole::Plain,
            })
        };
        let mut entities = Vec::new();
        for TopLevel { name, ty, unsigned } in self.findings.top_level {
            // A type inferred from faulty code would only cause further errors where it is used.
            if failed && unsigned.is_some() {
                entities.push((name, variable(Type::error())));
                continue;
            }
            let ty = solution.apply(ty);
            if let Some(loc) = unsigned.filter(|_| wants_signatures) {
                diagnostics.push(TypeWarning::MissingSignature { variable: name, ty }.word(loc));
            }
            entities.push((name, variable(ty)));
        }
        for FoundSynonym {
            entities: found,
            unsigned,
        } in self.findings.synonyms
        {
            if !failed || unsigned.is_none() {
                entities.extend(
                    found
                        .into_iter()
                        .map(|(name, entity)| (name, solved(entity, &solution))),
                );
            }
        }
        self.out.solution = solution;
        Checked {
            entities,
            diagnostics,
            body: self.out,
            mentions: self.findings.mentions.unwrap_or_default(),
        }
    }
}

/// A pattern synonym or a selector, without the variables that the monomorphism restriction left.
fn solved(mut entity: Entity, solution: &Solution) -> Entity {
    match &mut entity {
        Entity::Value(selector) => selector.ty = solution.apply(selector.ty),
        Entity::Constructor(synonym) if synonym.ty.has(Flags::META) => {
            let DataCon {
                ty,
                result,
                required,
                context,
                fields,
                ..
            } = Arc::make_mut(synonym);
            let fields = fields.iter_mut().map(|field| &mut field.ty);
            for ty in [ty, result]
                .into_iter()
                .chain(required)
                .chain(context)
                .chain(fields)
            {
                *ty = solution.apply(*ty);
            }
        }
        _ => {}
    }
    entity
}
