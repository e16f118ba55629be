//! Spots the syntax of features that dicta lacks, which would otherwise be misread or called an error.

use dicta_source::{Diagnostic, Extension, Options, Span};

use crate::Origin;
use crate::lexer::{ends_operand, starts_operand};
use crate::token::{Kind, Token};

pub(crate) fn unsupported(extension: Extension, span: Span) -> Diagnostic {
    Diagnostic::unsupported(span, &format!("the {} extension", extension.name()))
}

pub(crate) fn first_use(
    text: &str,
    tokens: &[Token],
    options: &Options,
    origin: Origin,
) -> Option<Diagnostic> {
    let asked_for: Vec<_> = Extension::ALL
        .iter()
        .copied()
        .filter(|&extension| options.has(extension) && !Options::default().has(extension))
        .collect();
    let is_suspect = |token: &Token| {
        !asked_for.is_empty() || matches!(token.kind, Kind::Foreign | Kind::SourcePragma)
    };
    tokens
        .iter()
        .enumerate()
        .filter(|(_, token)| is_suspect(token))
        .find_map(|(index, &token)| {
            let site = Site {
                text,
                previous: tokens[index.saturating_sub(1)].kind,
                token,
                next: *tokens.get(index + 1)?,
            };
            match token.kind {
                Kind::Foreign
                    if origin == Origin::User
                        && matches!(site.next.text(text), "import" | "export") =>
                {
                    Some(Diagnostic::unsupported(token.span, "foreign calls"))
                }
                Kind::SourcePragma => Some(Diagnostic::unsupported(token.span, "`hs-boot` files")),
                _ => asked_for
                    .iter()
                    .find(|&&it| site.shows(it))
                    .map(|&extension| unsupported(extension, token.span)),
            }
        })
}

/// A token among its neighbours.
struct Site<'a> {
    text: &'a str,
    previous: Kind,
    token: Token,
    next: Token,
}

impl Site<'_> {
    fn shows(&self, extension: Extension) -> bool {
        let Token {
            kind, column, span, ..
        } = self.token;
        let (before, after) = (
            &self.text[..span.start as usize],
            &self.text[span.end as usize..],
        );
        let word = self.token.text(self.text);
        let is_prefix = !ends_operand(before) && starts_operand(after);
        let next_word = self.next.text(self.text);
        let opens_quote = kind == Kind::OpenBracket
            && after
                .strip_prefix(next_word)
                .is_some_and(|rest| rest.starts_with('|'));
        match extension {
            Extension::Arrows => word == "proc",
            Extension::CPP => {
                (column == 1 && word.starts_with('#'))
                    || (word.starts_with("__") && word.ends_with("__"))
            }
            Extension::ImplicitParams => word == "?" && is_prefix,
            Extension::LexicalNegation => {
                kind == Kind::Minus && (is_prefix || self.previous == Kind::OpenParen)
            }
            Extension::LinearTypes => (word == "%" && is_prefix) || word == "⊸",
            Extension::MagicHash => {
                matches!(
                    kind,
                    Kind::VarId
                        | Kind::ConId
                        | Kind::Integer
                        | Kind::Float
                        | Kind::Char
                        | Kind::String
                ) && after.starts_with('#')
            }
            Extension::NegativeLiterals => {
                kind == Kind::Minus
                    && is_prefix
                    && matches!(self.next.kind, Kind::Integer | Kind::Float)
            }
            Extension::NumDecimals => kind == Kind::Float && word.contains(['e', 'E']),
            Extension::OverloadedLabels => word == "#" && is_prefix,
            Extension::OverloadedRecordDot => {
                kind == Kind::Dot && !before.ends_with(char::is_whitespace) && starts_operand(after)
            }
            Extension::PackageImports => {
                matches!(kind, Kind::Import | Kind::Qualified) && self.next.kind == Kind::String
            }
            Extension::PatternSynonyms => word == "pattern",
            Extension::QualifiedDo => word.ends_with(".do") || word.ends_with(".mdo"),
            Extension::QuasiQuotes => opens_quote && self.next.kind == Kind::VarId,
            Extension::RecursiveDo => matches!(word, "mdo" | "rec"),
            Extension::Safe | Extension::Trustworthy | Extension::Unsafe => {
                kind == Kind::Import && next_word == "safe"
            }
            Extension::StaticPointers => word == "static",
            Extension::TemplateHaskellQuotes => {
                (matches!(word, "$" | "$$") && is_prefix)
                    || (kind == Kind::OpenBracket && after.starts_with('|'))
                    || (opens_quote && matches!(next_word, "d" | "e" | "p" | "t"))
                    || matches!(word, "'" | "''")
            }
            Extension::TransformListComp => kind == Kind::Comma && self.next.kind == Kind::Then,
            Extension::TypeData => kind == Kind::Type && self.next.kind == Kind::Data,
            Extension::UnboxedSums | Extension::UnboxedTuples => {
                kind == Kind::OpenParen && after.starts_with('#')
            }
            _ => false,
        }
    }
}
