//! Pattern bindings. `(a, b) = e` has a hidden member for `e`, from which each variable selects
//! its part:
//!
//! ```text
//! p = e
//! a = case p of (a, _) -> a
//! b = case p of (_, b) -> b
//! ```

use dicta_base::{known, sym, with_stack_room};
use dicta_hir::{self as hir, PatKind};
use dicta_source::{Extension, Loc};
use dicta_types::{Type, Types};

use crate::binders::for_each_part;
use crate::build::Typed;
use crate::checker::Checker;
use crate::member::Member;
use crate::pattern::{LetVariable, PatternSite};
use crate::typed::{Clause, Expr, ExprId, Match, MatchSite, Pat, PatId, Var};
use crate::variables::Variable;

/// The hidden member, and the pattern that it is matched against.
struct Whole {
    var: Var,
    ty: Type,
    pattern: PatId,
    loc: Loc,
}

impl<'a> Checker<'a> {
    /// `members` has one for each variable of the pattern, and gains the hidden ones.
    pub(crate) fn infer_pattern_binding(
        &mut self,
        source: hir::PatId,
        rhs: &'a hir::Rhs,
        loc: Loc,
        group: &hir::Group,
        members: &mut Vec<Member>,
    ) {
        // `(f, g) = pair` can bind polymorphic variables only if the right side speaks first.
        let is_unsigned = |member: &Member| member.signature.is_none() && member.partial.is_none();
        let mut inferred = None;
        if self.has(Extension::ImpredicativeTypes)
            && !group.recursive
            && members.iter().all(is_unsigned)
            && !self.has_pattern_signature(source)
        {
            inferred = Some(self.infer_right_side(rhs, loc));
        }
        let expected = inferred.map(|value| value.ty);

        let mut variables = self.let_variables(members);
        let mark = self.mark();
        let (mut pattern, ty) =
            self.infer_pattern(source, expected, &mut PatternSite::Let(&mut variables));
        self.release(mark);
        for (member, variable) in members.iter_mut().zip(&variables) {
            // It has taken the type of a polymorphic field.
            if member.ty != variable.ty {
                member.ty = variable.ty;
                let open = Variable::open(member.var, member.ty);
                self.variables.define(variable.source, open);
            }
        }
        let value = match inferred {
            Some(value) => value.expr,
            None => self.right_side(rhs, ty, loc),
        };

        // `!x = e` needs no selection.
        if let PatKind::Bang(inner) = self.source.pats[source].kind
            && let PatKind::Var(_) = self.source.pats[inner].kind
            && let [member] = &mut members[..]
            && self.solver.zonk(ty).same(self.solver.zonk(member.ty))
        {
            member.value = Some(value);
            member.strict = true;
            return;
        }

        // Under `Strict`, even `let _ = e` evaluates `e`.
        let is_lazy = matches!(self.source.pats[source].kind, PatKind::Lazy(_));
        if self.is_strict_by_default() && !is_lazy {
            pattern = self.out.pat(Pat::Bang(pattern));
        }
        let var = self.hidden_var("p", members.first().map(|member| member.var), ty);
        self.variables.track_uses(var);
        let whole = Whole {
            var,
            ty,
            pattern,
            loc,
        };
        for (position, (member, variable)) in members.iter_mut().zip(variables).enumerate() {
            let part = Typed {
                expr: variable.value.unwrap_or_else(|| self.error().expr),
                ty: member.ty,
            };
            member.value = Some(self.select(&whole, part, position));
        }
        // `!(Just x) = e` is matched before the body, even if nothing uses `x`.
        let is_strict = match self.source.pats[source].kind {
            PatKind::Bang(_) => true,
            PatKind::Lazy(_) => false,
            _ => self.is_strict_by_default() || members.iter().any(|it| self.is_unlifted(it.ty)),
        };
        if is_strict {
            let unit = self.out.typed(Expr::Con(known().unit_value), Type::unit());
            let value = self.select(&whole, unit, members.len());
            let matched = Var::Local(self.out.new_local(sym!("matched"), unit.ty));
            members.push(Member {
                strict: true,
                ..Member::hidden(matched, unit.ty, value, loc)
            });
        }
        members.insert(0, Member::hidden(var, ty, value, loc));
    }

    fn has_pattern_signature(&self, pattern: hir::PatId) -> bool {
        let kind = &self.source.pats[pattern].kind;
        let mut found = matches!(kind, PatKind::Typed(..));
        for_each_part(kind, |part| {
            found |= with_stack_room(|| self.has_pattern_signature(part))
        });
        found
    }

    fn let_variables(&self, members: &[Member]) -> Vec<LetVariable> {
        let variable = |member: &Member| {
            Some(LetVariable {
                source: member.source?,
                ty: member.ty,
                may_be_polymorphic: member.partial.is_none()
                    && self.variables.is_unused_so_far(member.var),
                depth: self.solver.depth(),
                value: None,
            })
        };
        members.iter().filter_map(variable).collect()
    }

    /// `case whole of pattern -> part`. `position` counts the selections before this one.
    fn select(&mut self, whole: &Whole, part: Typed, position: usize) -> ExprId {
        let matched = Match {
            scope: Some(self.solver.current_scope()),
            site: MatchSite::PatternBinding {
                first: position == 0,
            },
            params: Types::from_slice(&[whole.ty]),
            result: part.ty,
            clauses: vec![Clause::plain(vec![whole.pattern], part.expr, whole.loc)],
            loc: whole.loc,
        };
        let scrutinee = self.use_var(whole.var);
        self.out.expr(Expr::Case(scrutinee, Box::new(matched)))
    }
}
