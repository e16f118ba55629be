//! Functions and `case`: clauses of patterns, guards and right-hand sides.

use dicta_base::sym;
use dicta_hir::{self as hir, PatKind};
use dicta_solver::{Cause, Depth, Level, Origin, ScopeId, Unified};
use dicta_source::Loc;
use dicta_types::{Type, Types};

use crate::checker::{Checker, Typed};
use crate::pattern::Binding;
use crate::statements::Source;
use crate::typed::{Arg, Clause, Expr, ExprId, Guarded, Match, MatchSite};

/// One layer of the type that a function is checked against.
#[derive(Clone, Copy)]
enum Layer {
    Parameter {
        ty: Type,
        result: Type,
    },
    Quantifier(ScopeId),
    /// The type is a function type only by an equality.
    Cast(Type),
}

/// The type of a match's right-hand sides, which the first of them decides if the context does not.
struct Outcome {
    ty: Option<Type>,
    /// Where the match stands. Its type must not mention anything that its patterns bring into scope.
    level: Level,
    depth: Depth,
}

impl<'a> Checker<'a> {
    pub(crate) fn function(
        &mut self,
        site: MatchSite,
        clauses: &'a [hir::Clause],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let arity = clauses.first().map_or(1, |clause| clause.patterns.len());
        let Some(expected) = expected else {
            return self.infer_function(site, clauses, arity, loc);
        };
        let depth = self.solver.depth();
        let (layers, result) = self.peel(expected, arity, loc);
        let params: Vec<Option<Type>> = layers
            .iter()
            .filter_map(|layer| {
                if let Layer::Parameter { ty, .. } = layer {
                    Some(Some(*ty))
                } else {
                    None
                }
            })
            .collect();
        let matched = self.clauses(site, clauses, &params, Some(result), loc);
        self.solver.leave_to(depth);
        let function = self.alloc(Expr::Function(Box::new(matched)));
        if layers.len() == arity {
            (function, expected)
        } else {
            (self.through_layers(function, &layers, loc), expected)
        }
    }

    /// Only a lone clause can give a parameter a polymorphic type, by a signature on its pattern.
    fn infer_function(
        &mut self,
        site: MatchSite,
        clauses: &'a [hir::Clause],
        arity: usize,
        loc: Loc,
    ) -> Typed {
        let params: Vec<Option<Type>> = match clauses {
            [only] => only
                .patterns
                .iter()
                .map(|&pattern| (!self.has_signature(pattern)).then(|| self.fresh_type()))
                .collect(),
            _ => (0..arity).map(|_| Some(self.fresh_type())).collect(),
        };
        let matched = self.clauses(site, clauses, &params, None, loc);
        let ty = Type::funs(&matched.params, matched.result);
        (self.alloc(Expr::Function(Box::new(matched))), ty)
    }

    pub(crate) fn has_signature(&self, pattern: hir::PatId) -> bool {
        match self.source.pats[pattern].kind {
            PatKind::Typed(..) => true,
            PatKind::Bang(inner) | PatKind::Lazy(inner) => self.has_signature(inner),
            _ => false,
        }
    }

    /// Takes `arity` parameters off a type, and enters the scope of each quantifier among or just after them.
    fn peel(&mut self, mut ty: Type, arity: usize, loc: Loc) -> (Vec<Layer>, Type) {
        let mut layers = Vec::with_capacity(arity);
        for taken in 0..arity as u32 {
            let (parameter, result, unified) =
                self.split_function(ty, Origin::new(loc, Cause::Parameters { taken }));
            layers.extend((unified == Unified::Deferred).then_some(Layer::Cast(ty)));
            layers.push(Layer::Parameter {
                ty: parameter,
                result,
            });
            let (scopes, body) = self
                .solver
                .skolemise(result, Origin::new(loc, Cause::Expected));
            layers.extend(scopes.into_iter().map(Layer::Quantifier));
            ty = body;
        }
        (layers, ty)
    }

    /// Gives a function of plain parameters a type that has quantifiers or casts between them.
    fn through_layers(&mut self, function: ExprId, layers: &[Layer], loc: Loc) -> ExprId {
        let mut params = Vec::new();
        for layer in layers {
            if let Layer::Parameter { ty, .. } = *layer {
                params.push(self.new_local(sym!("x"), ty));
            }
        }
        let args = params
            .iter()
            .map(|&param| Arg::Value(self.local(param)))
            .collect();
        let applied = self.apply(function, args);
        layers.iter().rfold(applied, |body, layer| match *layer {
            Layer::Parameter { result, .. } => {
                self.lambda(params.pop().as_slice(), body, result, loc)
            }
            Layer::Quantifier(scope) => self.alloc(Expr::Abstract(scope, body)),
            Layer::Cast(ty) => self.alloc(Expr::Cast(body, ty)),
        })
    }

    pub(crate) fn case(
        &mut self,
        scrutinee: hir::ExprId,
        clauses: &'a [hir::Clause],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let (scrutinee, ty) = self.expr(scrutinee, None);
        let matched = self.clauses(MatchSite::Case, clauses, &[Some(ty)], expected, loc);
        let result = matched.result;
        (self.alloc(Expr::Case(scrutinee, Box::new(matched))), result)
    }

    pub(crate) fn multi_if(
        &mut self,
        alternatives: &'a [hir::Guarded],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let mut outcome = self.outcome(expected, alternatives.len());
        let alternatives = alternatives
            .iter()
            .map(|guarded| self.guarded(guarded, &mut outcome))
            .collect();
        let clause = Clause {
            patterns: Vec::new(),
            bindings: Vec::new(),
            alternatives,
            loc,
        };
        self.guarded_value(MatchSite::MultiIf, clause, outcome)
    }

    /// The right side of a pattern binding.
    pub(crate) fn right_side(&mut self, rhs: &'a hir::Rhs, expected: Type, loc: Loc) -> ExprId {
        self.under_quantifiers(
            expected,
            Origin::new(loc, Cause::Expected),
            |this, expected| {
                let mut outcome = this.outcome(Some(expected), rhs.alternatives.len());
                let clause = this.clause(Vec::new(), rhs, &mut outcome, loc);
                this.guarded_value(MatchSite::Guards, clause, outcome).0
            },
        )
    }

    fn guarded_value(&mut self, site: MatchSite, clause: Clause, outcome: Outcome) -> Typed {
        let result = outcome.ty.unwrap_or(Type::error());
        let matched = Match {
            site,
            params: Types::new(),
            result,
            loc: clause.loc,
            clauses: vec![clause],
        };
        (self.alloc(Expr::Function(Box::new(matched))), result)
    }

    fn outcome(&mut self, expected: Option<Type>, branches: usize) -> Outcome {
        let ty = expected.or_else(|| (branches == 0).then(|| self.fresh_type()));
        Outcome {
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
        result: Option<Type>,
        loc: Loc,
    ) -> Match {
        let mut outcome = self.outcome(
            result,
            clauses
                .iter()
                .map(|clause| clause.rhs.alternatives.len())
                .sum(),
        );
        let mut param_types: Types = params
            .iter()
            .map(|param| param.unwrap_or(Type::error()))
            .collect();
        let mut checked = Vec::with_capacity(clauses.len());
        for clause in clauses {
            let mark = self.type_vars.mark();
            let mut patterns = Vec::with_capacity(params.len());
            for ((&pattern, &param), ty) in clause.patterns.iter().zip(params).zip(&mut param_types)
            {
                let (pattern, found) = self.infer_pattern(pattern, param, &mut Binding::Match);
                patterns.push(pattern);
                *ty = found;
            }
            checked.push(self.clause(patterns, &clause.rhs, &mut outcome, clause.loc));
            self.solver.leave_to(outcome.depth);
            self.type_vars.release(mark);
        }
        let site = if self.is_derived {
            MatchSite::Generated
        } else {
            site
        };
        Match {
            site,
            params: param_types,
            result: outcome.ty.unwrap_or(Type::error()),
            clauses: checked,
            loc,
        }
    }

    fn clause(
        &mut self,
        patterns: Vec<crate::typed::PatId>,
        rhs: &'a hir::Rhs,
        outcome: &mut Outcome,
        loc: Loc,
    ) -> Clause {
        let bindings = rhs
            .bindings
            .as_ref()
            .map_or_else(Vec::new, |bindings| self.local_bindings(bindings));
        let alternatives = rhs
            .alternatives
            .iter()
            .map(|guarded| self.guarded(guarded, outcome))
            .collect();
        Clause {
            patterns,
            bindings,
            alternatives,
            loc,
        }
    }

    fn guarded(&mut self, guarded: &'a hir::Guarded, outcome: &mut Outcome) -> Guarded {
        let (depth, mark) = (self.solver.depth(), self.type_vars.mark());
        let guards = guarded
            .guards
            .iter()
            .map(|guard| self.qualifier(guard, Source::Value))
            .collect();
        if outcome.ty.is_none() && self.solver.depth() != outcome.depth {
            outcome.ty = Some(self.solver.fresh_meta_at(outcome.level, Type::star()));
        }
        let (value, ty) = self.expr(guarded.value, outcome.ty);
        outcome.ty = Some(ty);
        self.solver.leave_to(depth);
        self.type_vars.release(mark);
        Guarded {
            guards,
            value,
            loc: guarded.loc,
        }
    }
}
