//! Pattern synonyms. A declaration gives a type, a matcher, and a selector for each field:
//!
//! ```text
//! pattern Head x <- x : _
//!
//! $mHead value success failure = case value of { x : _ -> success x; _ -> failure }
//! ```
//!
//! What the pattern's constructors bring into scope, the matcher hands on to `success`.

use std::sync::Arc;

use dicta_base::{Name, sym, with_stack_room};
use dicta_core::{matcher_name, matcher_type};
use dicta_hir::{self as hir, PatternSynonym};
use dicta_solver::{Cause, Origin, Restriction, ScopeId};
use dicta_source::Loc;
use dicta_types::{
    DataCon, Entity, Field, PatternType, Shape, Subst, TyVar, Type, Types, Value, ValueRole,
    VarFlavour, Visibility,
};

use crate::build::Typed;
use crate::checker::{Checker, FoundSynonym};
use crate::error::{TypeError, ValueSite};
use crate::pattern::PatternSite;
use crate::typed::{Arg, Binding, Body, Clause, Match, MatchSite, Pat, PatId, Var};
use crate::variables::Variable;

/// A synonym's pattern, once it is checked.
struct Matched {
    ty: PatternType,
    /// Binds the universals, and assumes what the synonym requires.
    scope: ScopeId,
    pattern: PatId,
    /// The existentials, the provided dictionaries and the fields, for `success`.
    found: Vec<Arg>,
}

impl<'a> Checker<'a> {
    pub(crate) fn pattern_synonym(&mut self, synonym: &PatternSynonym, loc: Loc) {
        let matched = match &synonym.signature {
            Some(signature) => match self.pattern_signature(synonym, signature, loc) {
                Some(ty) => self.check_synonym(synonym, ty, signature.ty.loc),
                None => return self.solver.taint(),
            },
            None => self.infer_synonym(synonym),
        };
        let ty = matched.ty.clone();
        let con = Arc::new(DataCon::synonym(
            synonym.name,
            synonym.direction,
            ty,
            synonym.is_infix,
        ));
        self.mention(synonym.name_loc, hir::Var::Global(con.name), con.ty);
        self.variables.define_synonym(con.clone());
        self.bind_matcher(&con, matched, loc);

        let mut entities = vec![(con.name, Entity::Constructor(con.clone()))];
        for (position, field) in con.fields.iter().enumerate() {
            if let Some(label) = field.label {
                let selector = self.selector(&con, label, position, loc);
                entities.push((label, Entity::Value(selector)));
            }
        }
        self.findings.synonyms.push(FoundSynonym {
            entities,
            unsigned: synonym.signature.is_none().then_some(synonym.name_loc),
        });
    }

    fn check_synonym(&mut self, synonym: &PatternSynonym, ty: PatternType, loc: Loc) -> Matched {
        let mark = self.mark();
        let origin = Origin::new(loc, Cause::Signature(synonym.name.text()));
        let scope = self.solver.enter_scope(origin);
        let mut subst = Subst::default();
        for &(var, _) in &ty.universals {
            let kind = subst.apply(var.kind);
            let skolem = self.solver.bind_skolem(var.name, kind, VarFlavour::Skolem);
            self.type_vars.push(var.name, skolem.ty());
            subst.insert(var, skolem.ty());
        }
        for &constraint in &ty.required {
            self.solver.assume(subst.apply(constraint));
        }
        self.notice_representations(scope);
        let result = subst.apply(ty.result);
        self.demand_fixed(result, ValueSite::Scrutinee, loc);
        let pattern = self.pattern(synonym.pattern, result, &mut PatternSite::Match);

        // The pattern chooses the existentials, and must prove all that the synonym provides.
        let mut found = Vec::new();
        for &(var, _) in &ty.existentials {
            let chosen = self
                .solver
                .fresh_named_meta(var.name, subst.apply(var.kind));
            subst.insert(var, chosen);
            found.push(Arg::Type(chosen));
        }
        let origin = Origin::new(synonym.name_loc, origin.cause);
        for &constraint in &ty.provided {
            found.push(Arg::Evidence(
                self.solver.want(subst.apply(constraint), origin),
            ));
        }
        for (param, field) in synonym.params.iter().zip(&ty.fields) {
            let value = self.synonym_param(param);
            let origin = Origin::new(param.loc, Cause::Expression);
            found.push(Arg::Value(self.subsume(
                value,
                subst.apply(field.ty),
                origin,
            )));
        }
        self.release(mark);
        Matched {
            ty,
            scope,
            pattern,
            found,
        }
    }

    /// The existentials and what is provided are all that the pattern's constructors bring.
    fn infer_synonym(&mut self, synonym: &PatternSynonym) -> Matched {
        let origin = Origin::new(synonym.name_loc, Cause::Inferred(synonym.name.text()));
        self.solver.enter_scope(origin);
        let mark = self.mark();
        let (pattern, result) = self.infer_pattern(synonym.pattern, None, &mut PatternSite::Match);
        let mut scopes = Vec::new();
        opened_scopes(&self.out, pattern, &mut scopes);

        let mut existentials = Vec::new();
        let mut provided = Vec::new();
        for scope in scopes {
            existentials.extend(self.solver.scope(scope).skolems.iter().map(|var| var.ty()));
            for &(left, right) in &self.solver.scope(scope).equalities {
                provided.push(Type::equality(self.solver.kind_of(left), left, right));
            }
            provided.extend(self.solver.given_types(scope));
        }
        let mut found: Vec<Arg> = existentials.iter().copied().map(Arg::Type).collect();
        for &constraint in &provided {
            found.push(Arg::Evidence(self.solver.want(constraint, origin)));
        }
        let mut fields = Vec::new();
        for param in &synonym.params {
            let value = self.synonym_param(param);
            found.push(Arg::Value(value.expr));
            fields.push(Field {
                label: param.label,
                ty: value.ty,
                strict: false,
            });
        }
        self.release(mark);

        let mut types: Vec<Type> = fields.iter().map(|field| field.ty).collect();
        types.push(result);
        types.extend(existentials.iter().chain(&provided));
        let scope = self.solver.generalise(&types, Restriction::Unrestricted);

        // Generalising puts a variable outside the existentials, where its kind cannot mention
        // them.
        for skolem in self.solver.scope(scope).skolems.clone() {
            let kind = self.solver.zonk(skolem.kind);
            if let Some(var) = existentials
                .iter()
                .filter_map(|ty| ty.as_var())
                .find(|&var| kind.mentions(var))
            {
                let error = TypeError::UninferrableSynonym {
                    name: synonym.name,
                    existential: var.name,
                };
                self.report(synonym.name_loc, error);
            }
        }

        // A declaration's variables are its own, and are not those of any check.
        let mut subst = Subst::default();
        let skolems = self.solver.scope(scope).skolems.iter();
        let universals: Vec<Type> = skolems.map(|var| var.ty()).collect();
        let universals = self.declare_variables(&universals, &mut subst);
        let existentials = self.declare_variables(&existentials, &mut subst);
        let required = self.solver.given_types(scope);
        let mut settle = |ty| subst.apply(self.solver.zonk(ty));
        for field in &mut fields {
            field.ty = settle(field.ty);
        }
        let ty = PatternType {
            universals,
            required: required.into_iter().map(&mut settle).collect(),
            existentials,
            provided: provided.into_iter().map(&mut settle).collect(),
            fields,
            result: settle(result),
        };
        Matched {
            ty,
            scope,
            pattern,
            found,
        }
    }

    fn declare_variables(
        &mut self,
        skolems: &[Type],
        subst: &mut Subst,
    ) -> Vec<(TyVar, Visibility)> {
        let mut declared = Vec::with_capacity(skolems.len());
        for skolem in skolems.iter().filter_map(|ty| ty.as_var()) {
            let kind = subst.apply(self.solver.zonk(skolem.kind));
            let var = TyVar::declared(subst.iter().count() as u32, skolem.name, kind);
            subst.insert(skolem, var.ty());
            declared.push((var, Visibility::Inferred));
        }
        declared
    }

    fn synonym_param(&mut self, param: &hir::SynonymParam) -> Typed {
        match param.var {
            Some(var) => self.variable(var, param.loc),
            None => self.error(),
        }
    }

    fn bind_matcher(&mut self, con: &DataCon, matched: Matched, loc: Loc) {
        let answer_scope = self.solver.enter_scope(Origin::new(loc, Cause::Expected));
        let answer = self
            .solver
            .bind_skolem(sym!("r"), Type::star(), VarFlavour::Skolem)
            .ty();
        self.solver.leave_scope();

        let ty = matcher_type(con);
        let skolems = &self.solver.scope(matched.scope).skolems;
        let universals: Types = skolems.iter().map(|var| var.ty()).collect();
        let (_, function) = ty.instantiate(&universals).split_context();
        let (params, _) = function.instantiate(&[answer]).split_funs();
        let &[_, success, failure] = &params[..] else {
            return self.solver.taint();
        };
        let success = self.out.new_local(sym!("success"), success);
        let failure = self.out.new_local(sym!("failure"), failure);

        let function = self.out.local(success).expr;
        let on_match = self.out.apply(function, matched.found);
        let otherwise = self.out.local(failure).expr;
        let anything = self.out.pat(Pat::Wildcard);
        let matching = vec![matched.pattern, self.out.pat(Pat::Var(success)), anything];
        let failing = vec![anything, anything, self.out.pat(Pat::Var(failure))];
        let function = self.out.function(Match {
            site: MatchSite::Generated,
            scope: None,
            params,
            result: answer,
            clauses: vec![
                Clause::plain(matching, on_match, loc),
                Clause::plain(failing, otherwise, loc),
            ],
            loc,
        });
        let value = self
            .out
            .abstract_over(&[matched.scope, answer_scope], function);
        let binding = Binding::lazy(Var::Global(matcher_name(con.name)), ty, value);
        self.out.bindings.push(binding);
    }

    /// Binds `label (P _ x) = x`, unless the field's type would let an existential escape.
    fn selector(&mut self, con: &DataCon, label: Name, position: usize, loc: Loc) -> Value {
        let field = con.fields[position].ty;
        let escapes = con.existentials.iter().any(|&var| field.mentions(var));
        let role = ValueRole::Field {
            parent: con.name,
            escapes,
        };
        if escapes {
            return Value {
                ty: Type::unit(),
                role,
            };
        }
        let function = Type::qualified(&con.required, Type::fun(con.result, field));
        let ty = Type::forall(&con.universals, function);

        let mark = self.mark();
        let origin = Origin::new(loc, Cause::Signature(label.text()));
        let (scopes, function) = self.solver.skolemise(ty, origin);
        let arrow = self.split_function(function, origin);
        // Unification would not find a universal that only the requirements mention.
        let skolems = scopes
            .iter()
            .flat_map(|&scope| &self.solver.scope(scope).skolems);
        let universals: Types = skolems.map(|var| var.ty()).collect();
        let subst = Subst::new(&con.universals, &universals);
        let value = self.out.new_local(label.text(), arrow.result);
        let pattern = self.match_instance(con, subst, origin, |this, _, types| {
            let mut fields = vec![this.out.pat(Pat::Wildcard); types.len()];
            fields[position] = this.out.pat(Pat::Var(value));
            fields
        });
        self.release(mark);

        let clause = Clause::plain(vec![pattern], self.out.local(value).expr, loc);
        let function = self.out.function(Match {
            site: MatchSite::Selector(label),
            scope: None,
            params: Types::from_slice(&[arrow.argument]),
            result: arrow.result,
            clauses: vec![clause],
            loc,
        });
        let value = self.out.abstract_over(&scopes, function);
        let var = Var::Global(label);
        self.out.bindings.push(Binding::lazy(var, ty, value));
        self.variables
            .define(hir::Var::Global(label), Variable::generalised(var, ty));
        Value { ty, role }
    }

    /// A builder is an ordinary function, bound under the synonym's own name.
    pub(crate) fn builder(&mut self, synonym: Name, function: &'a hir::Function) {
        let Some(con) = self.con_like(synonym) else {
            return;
        };
        let name = synonym.text();
        let origin = Origin::new(function.name_loc, Cause::Signature(name));
        let value = self.under_signature(con.ty, origin, |this, ty| {
            this.check_function(name, function, ty)
        });
        let binding = Binding::lazy(Var::Global(synonym), con.ty, value);
        self.out.bindings.push(binding);
    }

    /// `module M (T(P))` needs `T` to be a data type, and `P` to be able to match one.
    pub(crate) fn bundle(&mut self, parent: Name, member: Name, loc: Loc) {
        match self.env.entity(parent) {
            Some(Entity::Data(_) | Entity::Family(_)) => {}
            Some(_) => return self.report(loc, TypeError::BundledWithNonData { parent, member }),
            None => return,
        }
        let result = match self.con_like(member) {
            Some(synonym) => Some(synonym.result),
            None => self
                .env
                .value(member)
                .and_then(|selector| record_type(selector.ty)),
        };
        if let Some(result) = result
            && let Some(actual) = result.head_name()
            && actual != parent
        {
            self.report(
                loc,
                TypeError::BundledWithWrongType {
                    parent,
                    member,
                    actual,
                },
            );
        }
    }
}

/// What a selector of this type selects from.
fn record_type(selector: Type) -> Option<Type> {
    match selector.shape() {
        Shape::Forall(_, body) | Shape::Qualified(_, body) => record_type(body),
        Shape::Fun(record, _) => Some(record),
        _ => None,
    }
}

/// The scopes that a successful match leaves open, outermost first.
fn opened_scopes(body: &Body, pattern: PatId, found: &mut Vec<ScopeId>) {
    let pattern = &body.pats[pattern];
    match *pattern {
        Pat::Lazy(..) => return,
        Pat::Con { scope, .. } => found.extend(scope),
        _ => {}
    }
    pattern.for_each_part(|part| with_stack_room(|| opened_scopes(body, part, found)));
}
