//! From the solver's graph of proofs to dictionary terms.
//!
//! A proof that costs nothing is written out wherever it is needed. Any other gets a variable in its own scope, the
//! first time that it is asked for. So a diamond of instances stays linear, a cycle becomes a recursive dictionary,
//! and a function does not build the same dictionary on every call.

use std::collections::VecDeque;

use dicta_base::{Symbol, known};
use dicta_core::{Arg, Binder, Expr, Literal, Local, Param};
use dicta_solver::{Builtin, EvidenceId, Proof, ScopeId};
use dicta_source::Loc;
use dicta_types::{Shape, Type};

use crate::build;
use crate::desugarer::Desugarer;
use crate::locals::{Author, GroupId};

/// The longest chain of superclass selections that is repeated rather than named.
const MAX_REPEATED_SELECTIONS: usize = 3;

/// The most type names that go into the name of a dictionary.
const MAX_NAME_PARTS: usize = 4;

pub(crate) struct OpenScope {
    group: GroupId,
    /// The proofs that have been given a variable here, but no term yet.
    pending: VecDeque<(EvidenceId, Local)>,
}

impl Desugarer<'_> {
    /// A function of the scope's skolems and givens.
    pub(crate) fn abstraction(
        &mut self,
        scope: ScopeId,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let solution = &self.body.solution;
        let givens = &solution.scopes[scope].givens;
        let mut params: Vec<Param> = self.skolems(scope).map(Param::Type).collect();
        // Types are erased, so a function of types alone repeats no work.
        if givens.is_empty() {
            return build::lambda(params, self.within_scopes(&[scope], body));
        }
        let body = self.under_lambda(|this| {
            for &given in givens {
                let binder = this.dictionary_binder(this.ty(solution.evidence[given].ty));
                this.dictionaries.insert(given, binder.local);
                params.push(Param::Dictionary(binder));
            }
            this.within_scopes(&[scope], body)
        });
        build::lambda(params, body)
    }

    /// Generates `body`, and binds around it the dictionaries that belong to these scopes.
    pub(crate) fn within_scopes(
        &mut self,
        scopes: &[ScopeId],
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        if scopes.is_empty() {
            return body(self);
        }
        let group = self.locals.open_group();
        self.scopes.extend(scopes.iter().map(|&scope| {
            (
                scope,
                OpenScope {
                    group,
                    pending: VecDeque::new(),
                },
            )
        }));
        let body = body(self);
        for scope in scopes {
            let mut defined = Vec::new();
            while let Some((id, local)) = self
                .scopes
                .get_mut(scope)
                .and_then(|open| open.pending.pop_front())
            {
                self.locals.start_defining(local);
                let value = self.proof_term(id);
                self.locals.define(group, value);
                defined.push(id);
            }
            self.scopes.remove(scope);
            for id in defined
                .iter()
                .chain(&self.body.solution.scopes[*scope].givens)
            {
                self.dictionaries.remove(id);
            }
        }
        self.locals.close_group(group, Author::Compiler, body)
    }

    pub(crate) fn dictionary_binder(&mut self, constraint: Type) -> Binder {
        let name = self.dictionary_name(constraint);
        self.locals.fresh(name, constraint)
    }

    fn dictionary_name(&mut self, constraint: Type) -> Symbol {
        *self
            .dictionary_names
            .entry(constraint)
            .or_insert_with(|| dictionary_name(constraint))
    }

    pub(crate) fn evidence(&mut self, mut id: EvidenceId) -> Expr {
        let graph = &self.body.solution.evidence;
        while let Proof::Same(other) = graph[id].proof
            && !self.dictionaries.contains_key(&id)
        {
            id = other;
        }
        if let Some(&local) = self.dictionaries.get(&id) {
            return self.locals.mention(local);
        }
        let group = self.scopes.get(&graph[id].scope).map(|open| open.group);
        let Some(group) = group.filter(|_| !self.is_free(id)) else {
            return self.proof_term(id);
        };
        let ty = self.ty(graph[id].ty);
        let name = self.dictionary_name(ty);
        let local = self.locals.add_member(group, name, ty).local;
        self.dictionaries.insert(id, local);
        self.scopes
            .entry(graph[id].scope)
            .and_modify(|open| open.pending.push_back((id, local)));
        self.locals.mention(local)
    }

    /// Whether a variable would save neither work nor room.
    fn is_free(&self, id: EvidenceId) -> bool {
        let graph = &self.body.solution.evidence;
        match &graph[id].proof {
            Proof::Unsolved | Proof::Given | Proof::Same(_) | Proof::Cast(_) | Proof::Witness => {
                true
            }
            // A call stack belongs to one call, and is mostly needed only when that call fails.
            Proof::Builtin(builtin) => matches!(builtin, Builtin::CallStack { .. }),
            Proof::Instance { context, .. } | Proof::Tuple(context) => context.is_empty(),
            Proof::Superclass(..) => {
                let subclass = |&id: &EvidenceId| match graph[id].proof {
                    Proof::Superclass(subclass, _) => Some(subclass),
                    _ => None,
                };
                std::iter::successors(subclass(&id), subclass)
                    .nth(MAX_REPEATED_SELECTIONS)
                    .is_none()
            }
            Proof::Apply { .. } | Proof::Abstract(..) => false,
        }
    }

    fn proof_term(&mut self, id: EvidenceId) -> Expr {
        let evidence = &self.body.solution.evidence[id];
        match &evidence.proof {
            Proof::Unsolved => build::erroneous(),
            // The only givens without a variable are the equalities of a GADT constructor.
            Proof::Given | Proof::Witness => Expr::Witness(self.ty(evidence.ty)),
            Proof::Same(other) => self.evidence(*other),
            Proof::Cast(other) => {
                let (value, ty) = (self.evidence(*other), self.ty(evidence.ty));
                if self.ty(self.body.solution.evidence[*other].ty).same(ty) {
                    value
                } else {
                    build::cast(value, ty)
                }
            }
            Proof::Instance {
                name,
                types,
                context,
            } => self.apply_evidence(Expr::Global(*name), types, context),
            Proof::Apply {
                quantified,
                types,
                context,
            } => {
                let function = self.evidence(*quantified);
                self.apply_evidence(function, types, context)
            }
            Proof::Superclass(subclass, position) => {
                build::select(self.evidence(*subclass), *position as usize)
            }
            Proof::Abstract(scope, head) => self.abstraction(*scope, |this| this.evidence(*head)),
            Proof::Tuple(parts) => Expr::Dict(
                self.ty(evidence.ty),
                parts.iter().map(|&part| self.evidence(part)).collect(),
            ),
            Proof::Builtin(builtin) => {
                Expr::Dict(self.ty(evidence.ty), vec![self.builtin_method(builtin)])
            }
        }
    }

    fn apply_evidence(&mut self, function: Expr, types: &[Type], context: &[EvidenceId]) -> Expr {
        let function = build::apply(function, types.iter().map(|&ty| Arg::Type(self.ty(ty))));
        build::apply(
            function,
            context.iter().map(|&id| Arg::Dictionary(self.evidence(id))),
        )
    }

    fn builtin_method(&mut self, builtin: &Builtin) -> Expr {
        match *builtin {
            Builtin::CallStack { call, rest } => {
                let rest = rest.map_or(Expr::Global(known().empty_call_stack), |rest| {
                    self.only_method(rest)
                });
                match call {
                    Some((function, loc)) => self.push_call_site(function, loc, rest),
                    None => rest,
                }
            }
            Builtin::ConstructorRep { module, name } => build::call(
                Expr::Global(known().constructor_rep),
                [module, name].map(|text| build::string(text.as_str())),
            ),
            Builtin::ApplicationRep(function, argument) => build::call(
                Expr::Global(known().application_rep),
                [function, argument].map(|id| self.only_method(id)),
            ),
            Builtin::LiteralRep(function, known) => {
                build::call(Expr::Global(function), [self.only_method(known)])
            }
            Builtin::Nat(digits) => Expr::Lit(Literal::Integer(
                digits.as_str().parse().unwrap_or_default(),
            )),
            Builtin::Str(text) => build::string(text.as_str()),
        }
    }

    fn only_method(&mut self, dictionary: EvidenceId) -> Expr {
        build::select(self.evidence(dictionary), 0)
    }

    fn push_call_site(&self, function: Symbol, loc: Loc, rest: Expr) -> Expr {
        let region = self.source.region(loc);
        let texts = [
            function.as_str(),
            self.source.module().text.as_str(),
            self.source.file(),
        ]
        .map(build::string);
        let numbers = [
            region.start_line,
            region.start_column,
            region.end_line,
            region.end_column,
        ]
        .map(|number| Expr::Lit(Literal::Int(number.into())));
        build::call(
            Expr::Global(known().push_call_site),
            texts.into_iter().chain(numbers).chain([rest]),
        )
    }
}

/// `$dEq_a` for `Eq a`, and `$dShow_List_Int` for `Show [Int]`.
pub fn dictionary_name(constraint: Type) -> Symbol {
    let mut parts = Vec::new();
    name_parts(constraint, &mut parts);
    Symbol::new(&format!("$d{}", parts.join("_")))
}

fn name_parts(ty: Type, parts: &mut Vec<&'static str>) {
    if parts.len() == MAX_NAME_PARTS {
        return;
    }
    match ty.surface() {
        Shape::Var(var) => parts.push(var.name.as_str()),
        Shape::Nat(digits) => parts.push(digits.as_str()),
        Shape::Con(con, args) | Shape::Family(con, args) | Shape::Synonym(con, args, _) => {
            parts.push(match con.name.as_str() {
                "[]" => "List",
                "()" => "Unit",
                "~" => "Equal",
                text if text.starts_with('(') => "Tuple",
                _ if con.name.text().is_operator() => "Op",
                text => text,
            });
            con.visible_args(args)
                .for_each(|arg| name_parts(arg, parts));
        }
        Shape::App(function, argument) => [function, argument]
            .into_iter()
            .for_each(|part| name_parts(part, parts)),
        Shape::Fun(..) => parts.push("Fun"),
        Shape::Forall(_, body) | Shape::Qualified(_, body) => name_parts(body, parts),
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use dicta_base::sym;
    use dicta_types::{TyCon, TyVar};

    use super::*;

    #[test]
    fn a_dictionary_is_named_after_the_start_of_its_constraint() {
        let show = TyCon {
            name: known().show,
            kind: Type::fun(Type::star(), Type::constraint()),
        };
        let a = TyVar::declared(0, sym!("a"), Type::star()).ty();
        let name = |ty| dictionary_name(Type::con(show, &[ty])).as_str();
        assert_eq!(name(a), "$dShow_a");
        assert_eq!(name(Type::list(Type::int())), "$dShow_List_Int");
        assert_eq!(
            name(Type::tuple(&[a, Type::string(), a])),
            "$dShow_Tuple_a_String"
        );
    }
}
