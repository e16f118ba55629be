//! Functions and `case`: clauses of patterns, guards and right-hand sides.

use dicta_hir::{self as hir, PatKind};
use dicta_solver::{Cause, Depth, Level, Origin};
use dicta_source::Loc;
use dicta_types::{Type, Types};

use crate::build::Typed;
use crate::checker::Checker;

use crate::error::ValueSite;
use crate::pattern::PatternSite;
use crate::statements::QualifierSite;
use crate::typed::{Clause, Expr, ExprId, Guarded, Match, MatchSite, PatId};

/// The type of a match's right-hand sides. The first of them decides it if the context does not.
struct ResultType {
    ty: Option<Type>,
    /// Where the match stands. Its type must not mention what its patterns bring into scope.
    level: Level,
    depth: Depth,
}

impl ResultType {
    fn get(&self) -> Type {
        self.ty.unwrap_or(Type::error())
    }
}

impl<'a> Checker<'a> {
    pub(crate) fn function(
        &mut self,
        site: MatchSite,
        clauses: &'a [hir::Clause],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        // `\case {}` has no clause, and takes one argument.
        let arity = clauses.first().map_or(1, |clause| {
            self.source.value_patterns(&clause.patterns).count()
        });
        let leading = std::mem::take(&mut self.type_parameters);
        let Some(ty) = expected else {
            return self.infer_function(site, clauses, arity, loc);
        };
        let mark = self.mark();
        let mut peeled = self.peel(ty, arity.max(self.deep_arity(ty)), loc);
        peeled
            .type_parameters
            .splice(..0, leading.into_iter().map(|skolem| (0, skolem)));
        let (named, unnamed) = peeled.params.split_at(arity);
        let params: Vec<Option<Type>> = named.iter().copied().map(Some).collect();
        let result = Type::funs(unnamed, peeled.result);
        let matched = self.clauses(
            site,
            clauses,
            &params,
            &peeled.type_parameters,
            Some(result),
            loc,
        );
        self.release(mark);
        let function = self.out.function(matched);
        let expr = self.unpeel(function, &peeled, loc);
        Typed { expr, ty }
    }

    fn infer_function(
        &mut self,
        site: MatchSite,
        clauses: &'a [hir::Clause],
        arity: usize,
        loc: Loc,
    ) -> Typed {
        let mut params = Vec::with_capacity(arity);
        for position in 0..arity {
            params.push(match clauses {
                // Only a lone clause can make a parameter polymorphic: `\(f :: forall a. a) -> `.
                [only] if self.has_signature(only, position) => None,
                _ => Some(self.solver.fresh_open_meta()),
            });
        }
        let matched = self.clauses(site, clauses, &params, &[], None, loc);
        let ty = Type::funs(&matched.params, matched.result);
        let expr = self.out.function(matched);
        Typed { expr, ty }
    }

    fn has_signature(&self, clause: &hir::Clause, position: usize) -> bool {
        let Some(mut pattern) = self.source.value_patterns(&clause.patterns).nth(position) else {
            return false;
        };
        while let PatKind::Bang(inner) | PatKind::Lazy(inner) = self.source.pats[pattern].kind {
            pattern = inner;
        }
        matches!(self.source.pats[pattern].kind, PatKind::Typed(..))
    }

    pub(crate) fn case(
        &mut self,
        scrutinee: hir::ExprId,
        clauses: &'a [hir::Clause],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let scrutinee = self.expr(scrutinee, None);
        let params = [Some(scrutinee.ty)];
        let matched = self.clauses(MatchSite::Case, clauses, &params, &[], expected, loc);
        let ty = matched.result;
        let case = Expr::Case(scrutinee.expr, Box::new(matched));
        self.out.typed(case, ty)
    }

    pub(crate) fn multi_if(
        &mut self,
        alternatives: &'a [hir::Guarded],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let mut result = self.result_type(expected, alternatives.len());
        let clause = Clause {
            patterns: Vec::new(),
            bindings: Vec::new(),
            alternatives: self.alternatives(alternatives, &mut result),
            loc,
        };
        self.guarded_value(MatchSite::MultiIf, clause, result.get())
    }

    /// The right side of a pattern binding.
    pub(crate) fn right_side(&mut self, rhs: &'a hir::Rhs, expected: Type, loc: Loc) -> ExprId {
        let origin = Origin::new(loc, Cause::Expected);
        self.under_quantifiers(expected, origin, |this, ty| {
            let mut result = this.result_type(Some(ty), rhs.alternatives.len());
            let clause = this.clause(Vec::new(), rhs, &mut result, loc);
            this.guarded_value(MatchSite::Guards, clause, ty).expr
        })
    }

    /// The same where nothing is known of the pattern yet.
    pub(crate) fn infer_right_side(&mut self, rhs: &'a hir::Rhs, loc: Loc) -> Typed {
        let mut result = self.result_type(None, rhs.alternatives.len());
        let clause = self.clause(Vec::new(), rhs, &mut result, loc);
        self.guarded_value(MatchSite::Guards, clause, result.get())
    }

    /// A match without parameters, which is just a value.
    fn guarded_value(&mut self, site: MatchSite, clause: Clause, ty: Type) -> Typed {
        let expr = self.out.function(Match {
            site,
            scope: None,
            params: Types::new(),
            result: ty,
            loc: clause.loc,
            clauses: vec![clause],
        });
        Typed { expr, ty }
    }

    fn result_type(&mut self, expected: Option<Type>, branches: usize) -> ResultType {
        let ty = match expected {
            // No branch will decide the type of `case x of {}`.
            None if branches == 0 => Some(self.solver.fresh_open_meta()),
            _ => expected,
        };
        ResultType {
            ty,
            level: self.solver.level(),
            depth: self.solver.depth(),
        }
    }

    /// A parameter without a type takes the one in its pattern's signature.
    fn clauses(
        &mut self,
        site: MatchSite,
        clauses: &'a [hir::Clause],
        params: &[Option<Type>],
        type_parameters: &[(usize, Type)],
        expected: Option<Type>,
        loc: Loc,
    ) -> Match {
        let branches = clauses.iter().map(|clause| clause.rhs.alternatives.len());
        let mut result = self.result_type(expected, branches.sum());
        let known_types = params.iter().map(|param| param.unwrap_or(Type::error()));
        let mut param_types: Types = known_types.collect();

        let mut checked = Vec::with_capacity(clauses.len());
        for clause in clauses {
            let mark = self.mark();
            let mut patterns = Vec::with_capacity(params.len());
            let mut unbound = type_parameters.iter();
            for &pattern in &clause.patterns {
                let position = patterns.len();
                if let PatKind::TypeArgument(_) = self.source.pats[pattern].kind {
                    match unbound.find(|&&(before, _)| before == position) {
                        Some(&(_, skolem)) => {
                            self.type_pattern(pattern, skolem, &PatternSite::Match)
                        }
                        None => _ = self.binder_pattern(pattern, None),
                    }
                    continue;
                }
                let (pattern, ty) = self.binder_pattern(pattern, params[position]);
                patterns.push(pattern);
                param_types[position] = ty;
            }
            checked.push(self.clause(patterns, &clause.rhs, &mut result, clause.loc));
            self.release(mark);
        }
        let holder = if site == MatchSite::Case {
            ValueSite::Scrutinee
        } else {
            ValueSite::Parameter
        };
        for &ty in &param_types {
            self.demand_fixed(ty, holder, loc);
        }
        let site = if self.is_derived {
            MatchSite::Generated
        } else {
            site
        };
        Match {
            site,
            params: param_types,
            result: result.get(),
            clauses: checked,
            scope: Some(self.solver.current_scope()),
            loc,
        }
    }

    fn clause(
        &mut self,
        patterns: Vec<PatId>,
        rhs: &'a hir::Rhs,
        result: &mut ResultType,
        loc: Loc,
    ) -> Clause {
        let depth = self.solver.depth();
        let bindings = match &rhs.bindings {
            Some(bindings) => self.local_bindings(bindings),
            None => Vec::new(),
        };
        let alternatives = self.alternatives(&rhs.alternatives, result);
        self.solver.leave_to(depth);
        Clause {
            patterns,
            bindings,
            alternatives,
            loc,
        }
    }

    fn alternatives(
        &mut self,
        written: &'a [hir::Guarded],
        result: &mut ResultType,
    ) -> Vec<Guarded> {
        let mut alternatives = Vec::with_capacity(written.len());
        for guarded in written {
            let mark = self.mark();
            let guards = self.qualifiers(&guarded.guards, QualifierSite::Guard);
            // A type inferred in here could mention an existential, as in `\(Box x) -> x`.
            // Unifying it with a variable from outside the match finds that out.
            if result.ty.is_none() && self.solver.depth() != result.depth {
                result.ty = Some(self.solver.fresh_open_meta_at(result.level));
            }
            let value = self.expr(guarded.value, result.ty);
            result.ty = Some(value.ty);
            self.release(mark);
            alternatives.push(Guarded {
                guards,
                value: value.expr,
                loc: guarded.loc,
            });
        }
        alternatives
    }
}
