//! A module's code as a row of tokens, and the edits that change it.

use std::ops::Range;

use dicta_source::{Edit, Place, Span};
use dicta_syntax::{TokenPlace, Tokens};

pub(crate) struct Text<'a> {
    pub(crate) code: &'a str,
    /// The last is empty, and stands for the end.
    pub(crate) tokens: Vec<TokenPlace>,
}

impl<'a> Text<'a> {
    pub(crate) fn new(code: &'a str, tokens: &Tokens) -> Self {
        let tokens = tokens.places().collect();
        Self { code, tokens }
    }

    pub(crate) fn of(&self, span: Span) -> &'a str {
        self.code.get(span.range()).unwrap_or_default()
    }

    /// The token at this index. Any index will do, and one that is out of range gives the end.
    pub(crate) fn token(&self, index: usize) -> TokenPlace {
        self.tokens[index.min(self.tokens.len() - 1)]
    }

    pub(crate) fn span(&self, index: usize) -> Span {
        self.token(index).span
    }

    pub(crate) fn word(&self, index: usize) -> &'a str {
        self.of(self.span(index))
    }

    pub(crate) fn word_before(&self, index: usize) -> &'a str {
        self.word(index.wrapping_sub(1))
    }

    /// That of the first token which starts at this offset or later.
    pub(crate) fn index_at(&self, offset: u32) -> usize {
        let passed = self.tokens.partition_point(|it| it.span.start < offset);
        passed.min(self.tokens.len() - 1)
    }

    pub(crate) fn within(&self, span: Span) -> Range<usize> {
        self.index_at(span.start)..self.index_at(span.end)
    }

    /// The tokens of the line that has this one.
    pub(crate) fn line(&self, index: usize) -> Range<usize> {
        let index = index.min(self.tokens.len() - 1);
        let start = self.tokens[..=index].iter().rposition(|it| it.starts_line);
        let rest = self.tokens[index + 1..].iter();
        let length = rest.take_while(|it| !it.starts_line).count();
        start.unwrap_or(0)..index + 1 + length
    }

    pub(crate) fn extent(&self, tokens: Range<usize>) -> Span {
        let last = tokens.end.saturating_sub(1).max(tokens.start);
        self.span(tokens.start).to(self.span(last))
    }

    /// Whether no space lies between this token and the one before.
    pub(crate) fn is_attached(&self, index: usize) -> bool {
        index > 0 && self.span(index - 1).end == self.span(index).start
    }

    /// An expression's span with the parentheses around it, which the renamed tree has lost.
    pub(crate) fn with_parentheses(&self, span: Span) -> Span {
        let mut tokens = self.within(span);
        let mut whole = span;
        while self.word_before(tokens.start) == "(" && self.word(tokens.end) == ")" {
            tokens = tokens.start - 1..tokens.end + 1;
            whole = self.extent(tokens.clone());
        }
        whole
    }

    /// What `span` reads after those of the edits that lie in it.
    pub(crate) fn after_edits(&self, span: Span, edits: &[Edit]) -> String {
        let mut changes = Vec::new();
        for edit in edits {
            if let Edit::Replace(Place::Span(old), new) = edit
                && encloses(span, *old)
            {
                changes.push((*old, new));
            }
        }
        changes.sort_by_key(|&(old, _)| old);
        let mut changed = String::new();
        let mut done = span.start;
        for (old, new) in changes {
            changed += self.of(Span::new(done, old.start));
            changed += new;
            done = old.end;
        }
        changed + self.of(Span::new(done, span.end))
    }
}

pub(crate) fn encloses(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

/// Spans that only touch count too, since an insertion has no width.
pub(crate) fn meets(one: Span, other: Span) -> bool {
    one.start <= other.end && other.start <= one.end
}

pub(crate) fn replace(span: Span, text: impl Into<String>) -> Edit {
    Edit::Replace(span.into(), text.into())
}

pub(crate) fn insert(offset: u32, text: impl Into<String>) -> Edit {
    replace(Span::new(offset, offset), text)
}

pub(crate) fn surround(span: Span, before: impl Into<String>, after: &str) -> Vec<Edit> {
    vec![insert(span.start, before), insert(span.end, after)]
}
