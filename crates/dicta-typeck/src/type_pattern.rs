//! Type abstractions: `@t` after a constructor, and among the patterns of a clause.

use dicta_declare::lower_type_argument;
use dicta_hir::{self as hir, PatKind, TypeExprKind};
use dicta_solver::{Cause, Origin};
use dicta_types::{DataCon, Matcher, Subst, TyVar, Type, Types, Visibility};

use crate::checker::Checker;
use crate::error::TypeError;
use crate::pattern::PatternSite;

impl Checker<'_> {
    /// Matches the pattern `@t` against a type, and brings its variables into scope.
    pub(crate) fn type_pattern(&mut self, id: hir::PatId, actual: Type, site: &PatternSite<'_>) {
        let hir::Pat { ref kind, loc } = self.source.pats[id];
        let PatKind::TypeArgument(signature) = kind else {
            return;
        };
        if let PatternSite::Let(_) = site
            && let Some(&var) = signature.implicit.first()
        {
            self.report(loc, TypeError::PatternBindingHasTypeArgument(var));
        }
        // A lone variable names the type itself, whose kind may be too polymorphic to infer.
        let whole = match &signature.ty.kind {
            TypeExprKind::Kinded(inner, _) => &inner.kind,
            kind => kind,
        };
        for &name in &signature.implicit {
            if *whole == TypeExprKind::Var(name) {
                self.type_vars.push(name, actual);
                continue;
            }
            let kind = self.fresh_kind();
            let var = self.solver.fresh_named_meta(name, kind);
            self.type_vars.push(name, var);
        }
        let kind = self.solver.kind_of(actual);
        let written =
            lower_type_argument(&mut self.solver, &mut self.type_vars, &signature.ty, kind);
        self.solver
            .unify(written, actual, Origin::new(loc, Cause::Pattern));
    }
}

/// What the `@` patterns after a constructor meet, in terms of its universals and existentials.
/// The order is that of its signature, which for a GADT may be any.
pub(crate) fn type_parameters(con: &DataCon) -> Types {
    let mut vars = Vec::new();
    let opened = con.ty.open_with(|binder| {
        let var = TyVar::declared(u32::MAX - vars.len() as u32, binder.name, binder.kind);
        vars.push((var, binder.visibility));
        Some(var.ty())
    });
    let (arguments, last) = opened.split_context().1.split_funs();
    let written_result = Type::funs(arguments.get(con.fields.len()..).unwrap_or_default(), last);
    let refinement: Subst = con.equalities.iter().copied().collect();
    let all: Vec<TyVar> = vars.iter().map(|&(var, _)| var).collect();
    let matcher = Matcher::run(&all, &[written_result], &[refinement.apply(con.result)]);
    let in_result = matcher
        .map(|matcher| matcher.into_types())
        .unwrap_or_default();

    let mut types = Types::new();
    for (position, (var, visibility)) in vars.into_iter().enumerate() {
        let mut own = con.existentials.iter().chain(&con.universals);
        let by_name = || {
            own.find(|other| other.name == var.name)
                .map(|other| other.ty())
        };
        if visibility != Visibility::Inferred {
            let found = in_result.get(position).copied().flatten();
            types.push(found.or_else(by_name).unwrap_or(Type::error()));
        }
    }
    types
}
