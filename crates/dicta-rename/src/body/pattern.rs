//! Patterns. Each brings its variables into scope from left to right, where a later view pattern
//! can see them.

use dicta_base::{Name, with_stack_room};
use dicta_hir::{PatId, PatKind};
use dicta_source::Span;
use dicta_syntax::ast::{self, Chain, Ident, PatternId, PatternKind, QName};

use super::expr::literal;
use super::locals::Role;
use super::unboxed::{sum_constructor, tuple_constructor};
use super::{Binders, BodyRenamer};
use crate::errors::{Operator, Reporter, Sort};
use crate::operators::{Builder, Grouped, Grouping, Operand};
use crate::types;

fn constructed(constructor: Option<Name>, arguments: Vec<PatId>) -> PatKind {
    match constructor {
        Some(name) => PatKind::Con(name, arguments),
        None => PatKind::Error(arguments),
    }
}

impl Builder<PatId> for BodyRenamer<'_, '_> {
    /// `None` for a constructor that has been reported.
    type Function = Option<Name>;

    fn apply(
        &mut self,
        constructor: Option<Name>,
        left: Option<PatId>,
        right: PatId,
        span: Span,
    ) -> PatId {
        let arguments = left.into_iter().chain([right]).collect();
        self.alloc_pattern(constructed(constructor, arguments), span)
    }

    fn faulty(&mut self, guess: PatId, span: Span) -> PatId {
        self.alloc_pattern(PatKind::Error(vec![guess]), span)
    }

    fn errors(&mut self) -> &mut Reporter {
        &mut self.cx.errors
    }
}

impl BodyRenamer<'_, '_> {
    /// The patterns of a lambda's match.
    pub(super) fn match_patterns(&mut self, patterns: &[PatternId]) -> Vec<PatId> {
        self.one_match(self.new_locals(), |this, binders| {
            this.patterns(patterns, binders)
        })
    }

    /// A pattern that is a match by itself.
    pub(super) fn match_pattern(&mut self, pattern: PatternId) -> PatId {
        self.one_match(self.new_locals(), |this, binders| {
            this.pattern(pattern, binders)
        })
    }

    /// The left side of a top-level pattern binding.
    pub(crate) fn top_level_pattern(&mut self, pattern: PatternId) -> PatId {
        self.scoped(|this| {
            this.one_match(Binders::TopLevel, |this, binders| {
                this.pattern(pattern, binders)
            })
        })
    }

    fn patterns(&mut self, patterns: &[PatternId], binders: Binders) -> Vec<PatId> {
        let rename = |&pattern| self.pattern(pattern, binders);
        patterns.iter().map(rename).collect()
    }

    pub(super) fn pattern(&mut self, id: PatternId, binders: Binders) -> PatId {
        with_stack_room(|| self.pattern_node(id, binders))
    }

    fn pattern_node(&mut self, id: PatternId, binders: Binders) -> PatId {
        let ast::Pattern { ref kind, span } = self.cx.syntax[id];
        let kind = match *kind {
            PatternKind::Wildcard => PatKind::Wildcard,
            PatternKind::Var(name) => self.variable_pattern(name, Role::Match, binders),

            PatternKind::Literal(ref value) => PatKind::Lit(literal(value)),
            PatternKind::Negative(ref value) => PatKind::Negative(literal(value)),
            PatternKind::NPlusK(name, ref k) => match self.bind(name, Role::Match, binders) {
                Some(var) => PatKind::NPlusK(var, k.clone()),
                None => PatKind::Wildcard,
            },
            PatternKind::Con(name, ref arguments) => {
                let constructor = self.matched_constructor(name);
                constructed(constructor, self.patterns(arguments, binders))
            }
            PatternKind::Record(name, ref fields) => self.record_pattern(name, fields, binders),
            PatternKind::Chain(ref chain) => return self.pattern_chain(chain, binders).tree,
            PatternKind::Paren(inner) => return self.pattern(inner, binders),
            PatternKind::Tuple(ref parts) => {
                let parts = self.patterns(parts, binders);
                if self.cx.is_tuple_size(parts.len(), span) {
                    PatKind::Tuple(parts)
                } else {
                    PatKind::Error(parts)
                }
            }
            PatternKind::List(ref elements) => PatKind::List(self.patterns(elements, binders)),
            PatternKind::As(name, inner) => {
                let var = self.bind(name, Role::Match, binders);
                let inner = self.pattern(inner, binders);
                let Some(var) = var else {
                    return inner;
                };
                PatKind::As(var, inner)
            }
            PatternKind::Lazy(inner) => PatKind::Lazy(self.pattern(inner, binders)),
            PatternKind::Bang(inner) => PatKind::Bang(self.pattern(inner, binders)),
            PatternKind::View(view, inner) => {
                PatKind::View(self.expr(view), self.pattern(inner, binders))
            }
            PatternKind::Annotated(inner, ty) => {
                let signature = types::pattern_signature(self.cx, ty);
                self.refuse_locals_in(&signature);
                PatKind::Typed(self.pattern(inner, binders), Box::new(signature))
            }
            PatternKind::UnboxedTuple(ref parts) => {
                let fits = self.cx.is_tuple_size(parts.len(), span);
                let constructor = fits.then(|| tuple_constructor(parts.len()));
                constructed(constructor, self.patterns(parts, binders))
            }
            PatternKind::UnboxedSum(position, inner) => PatKind::Con(
                sum_constructor(position),
                vec![self.pattern(inner, binders)],
            ),
            PatternKind::TypeArgument(ty) => {
                let signature = types::type_pattern(self.cx, ty, &mut self.type_binders);
                PatKind::TypeArgument(Box::new(signature))
            }
            PatternKind::Splice(code) => self.pattern_splice(code, span),
            PatternKind::Error => PatKind::Error(Vec::new()),
        };
        if self.overloads_syntax() {
            return self.overloaded_pattern(kind, span);
        }
        self.alloc_pattern(kind, span)
    }

    pub(super) fn variable_pattern(
        &mut self,
        name: Ident,
        role: Role,
        binders: Binders,
    ) -> PatKind {
        let var = self.bind(name, role, binders);
        var.map_or(PatKind::Wildcard, PatKind::Var)
    }

    fn matched_constructor(&mut self, name: QName) -> Option<Name> {
        Some(self.cx.lookup(Sort::NamedConstructor, name)?.name)
    }

    pub(super) fn pattern_chain(
        &mut self,
        chain: &Chain<PatternId>,
        binders: Binders,
    ) -> Grouped<PatId> {
        let mut grouping = Grouping::new();
        let mut operand = self.pattern_operand(chain.first, binders);
        for &(name, next) in &chain.rest {
            let constructor = self.matched_constructor(name);
            let fixity = constructor.map(|name| self.cx.scope.fixity(name));
            grouping.push(self, operand, Operator::new(name, fixity), constructor);
            operand = self.pattern_operand(next, binders);
        }
        grouping.finish(self, operand)
    }

    fn pattern_operand(&mut self, pattern: PatternId, binders: Binders) -> Operand<PatId> {
        Operand {
            tree: self.pattern(pattern, binders),
            span: self.cx.syntax[pattern].span,
        }
    }
}
