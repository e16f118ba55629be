//! The signature of a pattern synonym, which has two `forall`s and two contexts:
//!
//! ```haskell
//! pattern P :: forall universals. required => forall existentials. provided => fields -> result
//! ```
//!
//! A variable that neither `forall` binds is universal if the result or the requirements mention
//! it, and otherwise existential.

use dicta_declare::lower_signature;
use dicta_hir::{PatternSynonym, Signature, TypeExpr, TypeExprKind};
use dicta_source::Loc;
use dicta_types::{Field, Flags, PatternType, Shape, TyVar, Type, Visibility};

use crate::checker::Checker;
use crate::error::TypeError;
use crate::representation::is_unfixed;

/// How much a written `forall vars. context =>` has of each.
struct Prefix {
    vars: usize,
    constraints: usize,
}

/// Takes a lowered signature apart from the front.
struct Opener {
    rest: Type,
    declared: u32,
}

impl Opener {
    fn variables(&mut self, count: usize) -> Vec<(TyVar, Visibility)> {
        let mut vars = Vec::with_capacity(count);
        self.rest = self.rest.open_with(|binder| {
            if vars.len() == count {
                return None;
            }
            let var = TyVar::declared(self.declared, binder.name, binder.kind);
            self.declared += 1;
            vars.push((var, binder.visibility));
            Some(var.ty())
        });
        vars
    }

    fn context(&mut self, count: usize) -> Vec<Type> {
        let mut context = Vec::with_capacity(count);
        while context.len() < count
            && let Shape::Qualified(constraint, rest) = self.rest.shape()
        {
            context.push(constraint);
            self.rest = rest;
        }
        context
    }
}

impl Checker<'_> {
    /// `None` if the signature has a fault, which has been reported.
    pub(crate) fn pattern_signature(
        &mut self,
        synonym: &PatternSynonym,
        signature: &Signature,
        loc: Loc,
    ) -> Option<PatternType> {
        let ty = lower_signature(&mut self.solver, &mut self.type_vars, signature);
        let ty = self.solver.zonk(ty);
        if ty.has(Flags::ERROR) {
            return None;
        }
        let mut written = &signature.ty;
        let outer = take_prefix(&mut written);
        let inner = take_prefix(&mut written);
        // Lowering drops an empty context, so the two `forall`s may have run together.
        let mut explicit = outer.vars;
        if outer.constraints == 0 {
            explicit += inner.vars;
        }

        let mut opener = Opener {
            rest: ty,
            declared: 0,
        };
        let implicit = opener.variables(leading_variables(ty).saturating_sub(explicit));
        let mut universals = opener.variables(outer.vars);
        let required = opener.context(outer.constraints);
        let mut existentials = opener.variables(inner.vars);
        let provided = opener.context(inner.constraints);

        let (arguments, last) = opener.rest.split_funs();
        let name = synonym.name;
        let params = synonym.params.len();
        if arguments.len() < params {
            let arguments = arguments.len();
            self.report(
                loc,
                TypeError::SynonymArity {
                    name,
                    params,
                    arguments,
                },
            );
            return None;
        }
        let result = Type::funs(&arguments[params..], last);
        if let Some((var, _)) = existentials.iter().find(|&&(var, _)| result.mentions(var)) {
            let variable = var.name;
            self.report(loc, TypeError::ExistentialInResult { name, variable });
            return None;
        }

        // The matcher takes the result as its argument, and passes the fields on.
        let is_open = |ty: &&Type| ty.kind().as_rep().is_some_and(is_unfixed);
        if let Some(&ty) = arguments[..params].iter().chain([&result]).find(is_open) {
            self.report(signature.ty.loc, TypeError::UnfixedSynonym { name, ty });
            return None;
        }
        let mut outside = result.free_vars();
        for constraint in &required {
            constraint.collect_vars(&mut outside);
        }
        for (var, _) in &universals {
            var.kind.collect_vars(&mut outside);
        }
        let (known, hidden): (Vec<_>, Vec<_>) = implicit
            .into_iter()
            .partition(|(var, _)| outside.contains(var));
        universals.splice(..0, known);
        existentials.splice(..0, hidden);

        let mut fields = Vec::with_capacity(params);
        for (param, ty) in synonym.params.iter().zip(arguments) {
            fields.push(Field {
                label: param.label,
                ty,
                strict: false,
            });
        }
        Some(PatternType {
            universals,
            required,
            existentials,
            provided,
            fields,
            result,
        })
    }
}

fn take_prefix(written: &mut &TypeExpr) -> Prefix {
    let mut prefix = Prefix {
        vars: 0,
        constraints: 0,
    };
    if let TypeExprKind::Forall(binders, body) = &written.kind {
        prefix.vars = binders.len();
        *written = body;
    }
    if let TypeExprKind::Qualified(context, body) = &written.kind {
        prefix.constraints = flattened_length(context);
        *written = body;
    }
    prefix
}

/// Lowering flattens the tuples in a context.
fn flattened_length(context: &[TypeExpr]) -> usize {
    let length = |constraint: &TypeExpr| match &constraint.kind {
        TypeExprKind::Tuple(parts) => dicta_base::with_stack_room(|| flattened_length(parts)),
        _ => 1,
    };
    context.iter().map(length).sum()
}

fn leading_variables(mut ty: Type) -> usize {
    let mut count = 0;
    while let Shape::Forall(_, body) = ty.surface() {
        count += 1;
        ty = body;
    }
    count
}
