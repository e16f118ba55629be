//! Patterns. Each brings its variables into scope from left to right, where a later view pattern can see them.

use dicta_base::{Name, Namespace};
use dicta_hir::{Pat, PatId, PatKind, Var};
use dicta_source::Span;
use dicta_syntax::ast::{self, Chain, Ident, PatternId, PatternKind, QName};

use super::expr::literal;
use super::locals::Role;
use crate::operators::{Grouping, Operator, Tree};
use crate::renamer::Renamer;
use crate::scope::Sort;

/// What the variables of a pattern become.
#[derive(Clone, Copy)]
pub(crate) enum Binders {
    /// New locals, which must differ from all those bound since the scope had this depth.
    Local { depth: usize },
    /// The top-level variables that have been declared for it.
    TopLevel,
}

fn constructed(constructor: Option<Name>, arguments: Vec<PatId>) -> PatKind {
    match constructor {
        Some(name) => PatKind::Con(name, arguments),
        None => PatKind::Error(arguments),
    }
}

impl Tree for PatId {
    type Function = Option<Name>;

    fn apply(
        renamer: &mut Renamer<'_>,
        constructor: Option<Name>,
        left: Option<Self>,
        right: Self,
        span: Span,
    ) -> Self {
        renamer.alloc_pattern(
            constructed(constructor, left.into_iter().chain([right]).collect()),
            span,
        )
    }

    fn faulty(renamer: &mut Renamer<'_>, guess: Self, span: Span) -> Self {
        renamer.alloc_pattern(PatKind::Error(vec![guess]), span)
    }
}

impl Renamer<'_> {
    pub(super) fn alloc_pattern(&mut self, kind: PatKind, span: Span) -> PatId {
        let loc = self.loc(span);
        self.body.pats.alloc(Pat { kind, loc })
    }

    pub(super) fn patterns(&mut self, patterns: &[PatternId], binders: Binders) -> Vec<PatId> {
        patterns
            .iter()
            .map(|&pattern| self.pattern(pattern, binders))
            .collect()
    }

    pub(crate) fn pattern(&mut self, id: PatternId, binders: Binders) -> PatId {
        let ast::Pattern { ref kind, span } = self.syntax[id];
        let kind = match *kind {
            PatternKind::Wildcard => PatKind::Wildcard,
            PatternKind::Var(name) => self
                .bind(name, Role::Match, binders)
                .map_or(PatKind::Wildcard, PatKind::Var),
            PatternKind::Literal(ast::Literal::Primitive(..)) => {
                self.unsupported_pattern(span, "primitive literals")
            }
            PatternKind::Literal(ref value) => PatKind::Lit(literal(value)),
            PatternKind::Negative(ref value) => PatKind::Negative(literal(value)),
            PatternKind::NPlusK(name, ref k) => self
                .bind(name, Role::Match, binders)
                .map_or(PatKind::Wildcard, |var| PatKind::NPlusK(var, k.clone())),
            PatternKind::Con(name, ref arguments) => constructed(
                self.matched_constructor(name),
                self.patterns(arguments, binders),
            ),
            PatternKind::Record(name, ref fields) => self.record_pattern(name, fields, binders),
            PatternKind::Chain(ref chain) => return self.pattern_chain(chain, binders).0,
            PatternKind::Paren(inner) => return self.pattern(inner, binders),
            PatternKind::Tuple(ref parts) => {
                let parts = self.patterns(parts, binders);
                if self.is_tuple_size(parts.len(), span) {
                    PatKind::Tuple(parts)
                } else {
                    PatKind::Error(parts)
                }
            }
            PatternKind::List(ref elements) => PatKind::List(self.patterns(elements, binders)),
            PatternKind::As(name, inner) => match (
                self.bind(name, Role::Match, binders),
                self.pattern(inner, binders),
            ) {
                (Some(var), inner) => PatKind::As(var, inner),
                (None, inner) => return inner,
            },
            PatternKind::Lazy(inner) => PatKind::Lazy(self.pattern(inner, binders)),
            PatternKind::Bang(inner) => PatKind::Bang(self.pattern(inner, binders)),
            PatternKind::View(view, inner) => {
                PatKind::View(self.expr(view), self.pattern(inner, binders))
            }
            PatternKind::Annotated(inner, ty) => {
                let signature = Box::new(self.pattern_signature(ty));
                PatKind::Typed(self.pattern(inner, binders), signature)
            }
            PatternKind::UnboxedTuple(_) => self.unsupported_pattern(span, "unboxed tuples"),
            PatternKind::UnboxedSum(..) => self.unsupported_pattern(span, "unboxed sums"),
            PatternKind::TypeArgument(_) => {
                self.unsupported_pattern(span, "type arguments in patterns")
            }
            PatternKind::Splice(_) => self.unsupported_pattern(span, "Template Haskell quotes"),
            PatternKind::Error => PatKind::Error(Vec::new()),
        };
        self.alloc_pattern(kind, span)
    }

    fn unsupported_pattern(&mut self, span: Span, feature: &str) -> PatKind {
        self.unsupported(span, feature);
        PatKind::Error(Vec::new())
    }

    /// `None` if the name is taken, which has been reported.
    pub(super) fn bind(&mut self, name: Ident, role: Role, binders: Binders) -> Option<Var> {
        let Binders::Local { depth } = binders else {
            return self.declared_by(Namespace::Value, name).map(Var::Global);
        };
        self.is_first_binder(name, depth).then(|| {
            let local = self.new_local(name, role);
            self.locals.scope.push(name.text, local);
            Var::Local(local)
        })
    }

    fn matched_constructor(&mut self, name: QName) -> Option<Name> {
        Some(self.lookup(Sort::NamedConstructor, name)?.name)
    }

    pub(super) fn pattern_chain(
        &mut self,
        chain: &Chain<PatternId>,
        binders: Binders,
    ) -> (PatId, Option<Operator>) {
        let mut grouping = Grouping::new();
        let mut operand = (
            self.pattern(chain.first, binders),
            self.syntax[chain.first].span,
        );
        for &(name, next) in &chain.rest {
            let constructor = self.matched_constructor(name);
            let operator = Operator::new(name, constructor.map(|name| self.scope.fixity(name)));
            grouping.push(self, operand, (operator, constructor));
            operand = (self.pattern(next, binders), self.syntax[next].span);
        }
        grouping.finish(self, operand)
    }
}
