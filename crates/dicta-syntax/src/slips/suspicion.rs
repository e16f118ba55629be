//! Slips that leave a program well formed, so that only a later error shows them to be slips.

use dicta_source::{Diagnostic, Severity, Span};

use super::blocks::line_start;
use crate::ast::{DeclKind, ExprId, ExprKind, Ident, Module, ValueDeclKind};
use crate::fault::Suspicion;
use crate::lex::{Kind, Token, Tokens};
use crate::wording;

/// Where one slip of layout is the likely cause of some errors, keeps one of them, and says so in
/// it. `span_of` gives the place of a diagnostic, if that is in this text.
pub fn explain_slips(
    text: &str,
    tokens: &Tokens,
    module: &Module,
    diagnostics: &mut Vec<Diagnostic>,
    span_of: &dyn Fn(&Diagnostic) -> Option<Span>,
) {
    let search = Search {
        text,
        tokens: &tokens.list,
        module,
    };
    let mut suspicions = search.unindented_members();
    suspicions.extend(search.swallowed_lines());
    for suspicion in suspicions {
        let is_caused = |diagnostic: &mut Diagnostic| {
            diagnostic.severity == Severity::Error
                && span_of(diagnostic).is_some_and(|span| search.explains(suspicion, span))
        };
        let caused: Vec<_> = diagnostics.extract_if(.., is_caused).collect();
        if let Some(first) = caused.into_iter().next() {
            diagnostics.push(wording::with_suspicion(text, first, suspicion));
        }
    }
}

/// How many tokens back a `do` is looked for.
const MAX_BLOCK_LENGTH: usize = 2_000;

struct Search<'a> {
    text: &'a str,
    tokens: &'a [Token],
    module: &'a Module,
}

impl Search<'_> {
    fn explains(&self, suspicion: Suspicion, error: Span) -> bool {
        match suspicion {
            Suspicion::MissingDo { lines, .. } | Suspicion::DeepStatement { lines, .. } => {
                lines.contains(error.start)
            }
            // Each use of the method is ambiguous, or its signature lacks a binding.
            Suspicion::UnindentedMember { name, .. } => {
                self.text.get(error.range()) == Some(&self.text[name.range()])
            }
        }
    }

    fn index_at(&self, offset: u32) -> usize {
        self.tokens
            .partition_point(|token| token.span.start < offset)
    }

    /// ```haskell
    /// instance Show Coin where
    /// show Heads = "H"
    /// ```
    fn unindented_members(&self) -> Vec<Suspicion> {
        let mut found = Vec::new();
        for [owner, next] in self.module.decls.array_windows() {
            let last = self.tokens[self.index_at(owner.span.end).saturating_sub(1)];
            let name: Ident = match (&owner.kind, &next.kind) {
                _ if last.kind != Kind::Where => continue,
                (DeclKind::Instance(_), DeclKind::Value(ValueDeclKind::Function(it))) => it.name,
                (DeclKind::Class(_), DeclKind::Value(ValueDeclKind::Signature(it))) => it.names[0],
                _ => continue,
            };
            found.push(Suspicion::UnindentedMember {
                owner: owner.span,
                name: name.span,
            });
        }
        found
    }

    /// The lines that look like statements, but are read as arguments of the line above.
    fn swallowed_lines(&self) -> Vec<Suspicion> {
        let arenas = &self.module.arenas;
        let mut found = Vec::new();
        for (_, expr) in arenas.exprs.iter() {
            if let ExprKind::Apply(_, argument) = expr.kind
                && let ExprKind::Var(_) = arenas[argument].kind
                && self.is_in_sound_declaration(expr.span)
            {
                found.extend(self.swallowed_line(expr.span, argument));
            }
        }
        found
    }

    /// The arenas also hold what is left of the declarations that did not parse.
    fn is_in_sound_declaration(&self, span: Span) -> bool {
        let decls = &self.module.decls;
        let passed = decls.partition_point(|decl| decl.span.start <= span.start);
        decls[..passed]
            .last()
            .is_some_and(|decl| !matches!(decl.kind, DeclKind::Broken(_)))
    }

    fn swallowed_line(&self, application: Span, argument: ExprId) -> Option<Suspicion> {
        let index = self.index_at(self.module.arenas[argument].span.start);
        let token = self.tokens[index];
        if !token.starts_line() {
            return None;
        }
        let above = line_start(self.tokens, index - 1);
        // Arguments on lines of their own are level with one another.
        if application.start < self.tokens[above].span.start {
            return None;
        }
        let length = self.tokens[index + 1..]
            .iter()
            .position(|it| it.starts_line())?;
        let lines = self.tokens[above].span.to(self.tokens[index + length].span);
        let line = token.span.to(self.tokens[index + length].span);
        let is_level = |it: &Token| it.column() == token.column() && self.opens_body(it);
        if self.tokens[above..index].iter().any(is_level) {
            return Some(Suspicion::MissingDo { lines, line });
        }
        let first = self.tokens[above];
        let repeats_function = first.text(self.text) == token.text(self.text);
        let is_deeper = token.column() == first.column() + 1 || repeats_function;
        (is_deeper && self.starts_statement(first))
            .then_some(Suspicion::DeepStatement { lines, line })
    }

    /// Whether the token is the first after an `=` or the like.
    fn opens_body(&self, token: &Token) -> bool {
        let before = self.tokens[self.index_at(token.span.start).saturating_sub(1)];
        matches!(
            before.kind,
            Kind::Equals | Kind::RightArrow | Kind::Then | Kind::Else
        )
    }

    /// Whether the token is level with the first after some `do`.
    fn starts_statement(&self, token: Token) -> bool {
        let before = &self.tokens[..=self.index_at(token.span.start)];
        let mut pairs = before.array_windows().rev().take(MAX_BLOCK_LENGTH);
        pairs.any(|[keyword, first]| keyword.kind == Kind::Do && first.column() == token.column())
    }
}
