//! Text for a hover. Whatever comes from the source is fenced or escaped, so that none of it is
//! ever read as a link, an image or HTML.

use dicta_ide::Block;
use dicta_source::printable;
use lsp_types::{MarkupContent, MarkupKind};

#[derive(Clone, Copy, Default)]
pub(crate) enum Markup {
    Markdown,
    #[default]
    Plain,
}

impl Markup {
    pub(crate) fn render(self, blocks: &[Block]) -> MarkupContent {
        let mut parts = Vec::new();
        for block in blocks {
            let (Block::Signature(text) | Block::Documentation(text) | Block::Constraint(text)) =
                block;
            let text = printable(text);
            parts.push(match (self, block) {
                (Self::Plain, _) => text,
                (Self::Markdown, Block::Signature(_)) => fenced("haskell", &text),
                (Self::Markdown, Block::Constraint(_)) => fenced("text", &text),
                (Self::Markdown, Block::Documentation(_)) => from_haddock(&text),
            });
        }
        let kind = match self {
            Self::Markdown => MarkupKind::Markdown,
            Self::Plain => MarkupKind::PlainText,
        };
        let value = parts.join("\n\n");
        MarkupContent { kind, value }
    }
}

/// More backticks than `text` has in a row, so that it cannot close them.
fn backticks(text: &str, least: usize) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest_run + 1))
}

fn fenced(language: &str, text: &str) -> String {
    let fence = backticks(text, 3);
    format!("{fence}{language}\n{text}\n{fence}")
}

/// Keeps paragraphs, bullets, examples and code. Other markup stays as it is written.
fn from_haddock(text: &str) -> String {
    let mut parts = Vec::new();
    let mut lines = text.lines().peekable();
    while let Some(line) = lines.next() {
        let trimmed = line.trim();
        if trimmed == "@" {
            let code: Vec<&str> = lines.by_ref().take_while(|it| it.trim() != "@").collect();
            parts.push(fenced("haskell", &code.join("\n")));
        } else if trimmed.starts_with('>') {
            let mut code = vec![line];
            code.extend(std::iter::from_fn(|| {
                lines.next_if(|it| !it.trim().is_empty())
            }));
            let code: Vec<&str> = code.into_iter().map(without_track).collect();
            parts.push(fenced("haskell", &code.join("\n")));
        } else if let Some(item) = trimmed.strip_prefix("* ").or(trimmed.strip_prefix("- ")) {
            parts.push(format!("- {}", prose(item)));
        } else {
            parts.push(prose(trimmed));
        }
    }
    parts.join("\n")
}

fn without_track(line: &str) -> &str {
    line.trim_start().strip_prefix("> ").unwrap_or(line)
}

fn prose(mut line: &str) -> String {
    let mut text = String::new();
    while let Some(first) = line.chars().next() {
        let follows_word = text.ends_with(char::is_alphanumeric);
        if let Some((code, rest)) = inline_code(line).filter(|_| !follows_word) {
            text += &format!("`{code}`");
            line = rest;
            continue;
        }
        if first.is_ascii_punctuation() && !",;?'\"/".contains(first) {
            text.push('\\');
        }
        text.push(first);
        line = &line[first.len_utf8()..];
    }
    text
}

/// A leading `@code@`, `` `code` `` or `'name'`, and what follows it.
fn inline_code(line: &str) -> Option<(&str, &str)> {
    let mark = line.chars().next().filter(|it| "@`'".contains(*it))?;
    let mut end = 1 + line[1..].find(mark)?;
    // `'foldl''`
    while mark == '\'' && line[end + 1..].starts_with(mark) {
        end += 1;
    }
    let code = &line[1..end];
    let is_code = !code.is_empty() && !code.contains('`') && (mark != '\'' || !code.contains(' '));
    // Two in a row would run their backticks together.
    let rest = &line[end + 1..];
    (is_code && !rest.starts_with(['@', '`', '\''])).then_some((code, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn haddock_keeps_its_code_and_cannot_make_a_link() {
        let haddock = "It's 'foldl'' on @[a]@, not [x](y) <b>\n\n* one\n\n>>> 1 + 1\n2\n\n> f `g`";
        let markdown = "It's `foldl'` on `[a]`, not \\[x\\]\\(y\\) \\<b\\>\n\n- one\n\n\
                        ```haskell\n>>> 1 + 1\n2\n```\n\n```haskell\nf `g`\n```";
        assert_eq!(from_haddock(haddock), markdown);
    }
}
