//! Keeping `R {..}` cheap where `R` is wide: it need only bind what its function mentions.

use dicta_base::{Name, Set, Symbol};
use dicta_source::Span;
use dicta_syntax::ast::{Arenas, ExprKind, PatternKind};

/// A record with fewer fields has them all bound, without a thought.
pub(crate) const LEAST_WIDE: usize = 48;

/// Where the module writes the names of variables. It is read only once a wide record is opened.
#[derive(Default)]
pub(crate) struct Spellings {
    /// By offset. `None` is a `C {..}` in an expression, which may use any variable.
    written: Option<Vec<(u32, Option<Symbol>)>>,
    /// The wide constructors whose fields have all been counted as used.
    pub(crate) opened: Set<Name>,
}

impl Spellings {
    /// The variables that a piece of code may use or bind. `None` if that is not known, or if it
    /// writes more than `most`.
    pub(crate) fn within(
        &mut self,
        syntax: &Arenas,
        span: Span,
        most: usize,
    ) -> Option<Vec<Symbol>> {
        let written = self.written.get_or_insert_with(|| all_spellings(syntax));
        let start = written.partition_point(|&(offset, _)| offset < span.start);
        let end = written.partition_point(|&(offset, _)| offset < span.end);
        if end - start > most {
            return None;
        }
        written[start..end].iter().map(|&(_, text)| text).collect()
    }
}

fn all_spellings(syntax: &Arenas) -> Vec<(u32, Option<Symbol>)> {
    let mut matched = Set::default();
    for pattern in syntax.all_patterns() {
        if let PatternKind::Record(_, braces) = &pattern.kind {
            matched.extend(braces.wildcard);
        }
    }
    let is_built = |wildcard: Span| !matched.contains(&wildcard);
    let mut written = Vec::new();
    for expr in syntax.all_exprs() {
        let mut note = |text| written.push((expr.span.start, text));
        match &expr.kind {
            ExprKind::Var(name)
            | ExprKind::LeftSection(_, name)
            | ExprKind::RightSection(name, _) => {
                note(Some(name.text));
            }
            ExprKind::Chain(chain) => {
                for (operator, _) in &chain.rest {
                    note(Some(operator.text));
                }
            }
            // The parser reads a pattern as an expression first, and leaves that behind.
            ExprKind::Construct(_, braces) if braces.wildcard.is_some_and(is_built) => note(None),
            ExprKind::Construct(_, braces) => {
                for field in &braces.fields {
                    note(Some(field.name.text));
                }
            }
            ExprKind::Update(_, fields) => {
                for field in fields {
                    note(Some(field.name.text));
                }
            }
            ExprKind::Quote(_) => note(None),
            _ => {}
        }
    }
    // A variable of another pattern may clash with a field.
    for pattern in syntax.all_patterns() {
        if let PatternKind::Var(name) | PatternKind::As(name, _) = pattern.kind {
            written.push((pattern.span.start, Some(name.text)));
        }
    }
    written.sort_by_key(|&(offset, _)| offset);
    written
}
