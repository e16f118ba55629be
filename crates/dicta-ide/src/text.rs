//! A module's code as tokens and comments, which is all there is to go on where it does not parse.

use dicta_driver::ModuleView;
use dicta_source::Span;
use dicta_syntax::Tokens;
use dicta_syntax::ast::Decl;

pub(crate) struct Text<'a> {
    pub(crate) code: &'a str,
    pub(crate) tokens: Vec<Span>,
}

impl<'a> Text<'a> {
    pub(crate) fn new(code: &'a str, tokens: &Tokens) -> Self {
        let tokens = tokens.spans().collect();
        Self { code, tokens }
    }

    pub(crate) fn of(module: ModuleView<'a>) -> Self {
        Self::new(module.code(), module.tokens())
    }

    pub(crate) fn at(&self, span: Span) -> &'a str {
        &self.code[span.range()]
    }

    /// The tokens that end at or before `offset`.
    pub(crate) fn before(&self, offset: u32) -> &[Span] {
        &self.tokens[..self.tokens.partition_point(|token| token.end <= offset)]
    }

    /// The tokens that lie inside `span`.
    pub(crate) fn within(&self, span: Span) -> &[Span] {
        let before = self.before(span.end);
        &before[before.partition_point(|token| token.start < span.start)..]
    }

    /// The first token that ends after `offset`.
    pub(crate) fn next(&self, offset: u32) -> Option<Span> {
        self.tokens.get(self.before(offset).len()).copied()
    }

    /// The comments between the two tokens around `offset`.
    pub(crate) fn comments_around(&self, offset: u32) -> Vec<Span> {
        let mut start = self.before(offset).last().map_or(0, |token| token.end) as usize;
        let end = self
            .next(offset)
            .map_or(self.code.len(), |it| it.start as usize);
        let mut comments = Vec::new();
        while let Some(skipped) = self.code[start..end].find(|c: char| !c.is_whitespace()) {
            start += skipped;
            let length = comment_length(&self.code[start..end]);
            comments.push(Span::new(start as u32, (start + length) as u32));
            start += length;
        }
        comments
    }

    /// What stands on the line before `offset`.
    pub(crate) fn line_before(&self, offset: u32) -> &'a str {
        let before = &self.code[..offset as usize];
        &before[before.rfind('\n').map_or(0, |at| at + 1)..]
    }

    pub(crate) fn starts_line(&self, offset: u32) -> bool {
        self.line_before(offset).trim_start().is_empty()
    }
}

/// `text` starts with a comment.
fn comment_length(text: &str) -> usize {
    if !text.starts_with("{-") {
        return text.find('\n').unwrap_or(text.len());
    }
    let bytes = text.as_bytes();
    let mut depth = 0;
    let mut at = 0;
    while at < bytes.len() {
        match bytes[at..] {
            [b'{', b'-', ..] => depth += 1,
            [b'-', b'}', ..] if depth == 1 => return at + 2,
            [b'-', b'}', ..] => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
    }
    text.len()
}

/// Whether two spans overlap or meet.
pub(crate) fn touches(left: Span, right: Span) -> bool {
    left.start <= right.end && right.start <= left.end
}

/// The top-level declaration that a cursor is in, or at the end of.
pub(crate) fn declaration_at(decls: &[Decl], offset: u32) -> Option<&Decl> {
    let last = decls.iter().rfind(|decl| decl.span.start <= offset)?;
    (offset <= last.span.end).then_some(last)
}

/// Where a stretch of the source lies in the code. A line of the preprocessor's lies nowhere, and
/// gives way to the start or the end.
pub(crate) fn code_span(module: ModuleView<'_>, source: Span) -> Span {
    let start = module.code_offset(source.start).unwrap_or(0);
    let end = module.code_offset(source.end);
    Span::new(start, end.unwrap_or(module.code().len() as u32).max(start))
}

/// What a new line must start with to reach the column of this offset of the source, a literate
/// file's `>` included.
pub(crate) fn margin(source: &str, offset: u32) -> String {
    let line = source[..offset as usize].rsplit('\n').next().unwrap_or("");
    let blank = |(at, c)| match (at, c) {
        (_, '\t') | (0, '>') => c,
        _ => ' ',
    };
    line.char_indices().map(blank).collect()
}
