//! Haddock comments. The lexer passes over them, so they are read from the source when asked for.

use dicta_source::{Location, Options, Span};
use dicta_syntax::{Origin, lex, parse_header, parse_tokens, unliterate};

use crate::outline::{self, Item, Sort};
use crate::text::Text;

/// The comment on the entity that is defined here, without its comment marks and with Haddock's
/// markup as it is. An empty span at the start of a file stands for its module.
pub fn documentation(definition: &Location) -> Option<String> {
    let file = &definition.file;
    let unliterated = file.is_literate().then(|| unliterate(file.text()).text);
    let code = unliterated.as_deref().unwrap_or(file.text());
    let tokens = lex(code, &parse_header(code, Options::default()).options);
    let text = Text::new(code, &tokens);
    if definition.span == Span::default() {
        let first = text.tokens.first().filter(|&&it| text.at(it) == "module")?;
        return comment(&text, first.start, Side::Before);
    }
    let syntax = parse_tokens(code, &tokens, Origin::Library).module;
    let items = outline::declared(code, &syntax);
    let mut all = outline::flatten(&items).into_iter().map(|(item, _)| item);
    of_item(&text, all.find(|item| item.name_span == definition.span)?)
}

/// Where a comment stands, relative to what it describes.
#[derive(Clone, Copy)]
enum Side {
    /// `-- |`
    Before,
    /// `-- ^`
    After,
}

fn of_item(text: &Text<'_>, item: &Item) -> Option<String> {
    let declaration = item.signature.unwrap_or(item.extent);
    let mut starts = vec![declaration.start, item.extent.start];
    let mut ends = Vec::new();
    match item.sort {
        // The comment may be on either side of a separator:
        //     data Shape = Dot  -- ^ A point.
        //       -- | A circle.
        //       | Disc { radius :: Double, -- ^ In metres.
        Sort::Constructor | Sort::Field if item.signature.is_none() => {
            let previous = text.before(declaration.start).last();
            let separator = previous.filter(|&&it| matches!(text.at(it), "=" | "|" | "{" | ","));
            starts.extend(separator.map(|it| it.start));
            ends.extend([declaration.end, item.name_span.end]);
            let comma = text.next(declaration.end).filter(|&it| text.at(it) == ",");
            ends.extend(comma.map(|it| it.end));
        }
        // After a longer declaration, it is about the last argument or constructor.
        _ if item.members.is_empty() && !text.at(declaration).contains('\n') => {
            ends.push(declaration.end);
        }
        _ => {}
    }
    let before = starts
        .iter()
        .find_map(|&it| comment(text, it, Side::Before));
    before.or_else(|| ends.iter().find_map(|&it| comment(text, it, Side::After)))
}

/// The nearest comment of its kind in the gap between tokens at `offset`.
fn comment(text: &Text<'_>, offset: u32, side: Side) -> Option<String> {
    let spans = text.comments_around(offset).into_iter();
    let comments = Vec::from_iter(spans.map(|span| (span, text.at(span))));
    let (position, mark) = match side {
        Side::Before => {
            let opens = |&(_, comment): &(Span, &str)| after_mark(comment, '|').is_some();
            (comments.iter().rposition(opens)?, '|')
        }
        Side::After => (0, '^'),
    };
    let &(mut previous, first) = comments.get(position)?;
    let first = after_mark(first, mark)?;
    if let Some(block) = first.strip_suffix("-}") {
        return unindented(&Vec::from_iter(block.lines()));
    }
    let mut lines = vec![first];
    for &(span, comment) in &comments[position + 1..] {
        let gap = text.at(Span::new(previous.end, span.start));
        let Some(line) = continuation(comment).filter(|_| gap.matches('\n').count() == 1) else {
            break;
        };
        lines.push(line);
        previous = span;
    }
    unindented(&lines)
}

/// What follows `-- |` or `{-|`, for the mark `|`.
fn after_mark(comment: &str, mark: char) -> Option<&str> {
    let inside = comment.get(2..)?;
    let inside = inside.strip_prefix(' ').unwrap_or(inside);
    inside.strip_prefix(mark)
}

/// The text of a line comment, unless it is a rule of dashes, or starts a named chunk or the
/// comment on what follows.
fn continuation(comment: &str) -> Option<&str> {
    let line = comment.strip_prefix("--")?;
    let starts_another = after_mark(comment, '$').is_some() || after_mark(comment, '|').is_some();
    (!line.starts_with('-') && !starts_another).then_some(line)
}

/// The first line follows the comment's mark, so only the others have an indentation in common.
fn unindented(lines: &[&str]) -> Option<String> {
    let (first, rest) = lines.split_first()?;
    let written = rest.iter().filter(|line| !line.trim().is_empty());
    let indentation = |line: &&str| line.len() - line.trim_start_matches(' ').len();
    let common = written.map(indentation).min().unwrap_or(0);
    let mut text = first.trim().to_owned();
    for line in rest {
        text.push('\n');
        text += line.get(common..).unwrap_or("").trim_end();
    }
    let text = text.trim_matches('\n');
    (!text.is_empty()).then(|| text.to_owned())
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use dicta_source::SourceFile;

    use super::*;

    const SOURCE: &str = "\
-- | Shapes.
module Shapes where
-- A note.
-- | Its area,
-- in square metres.
--
-- > area Dot == 0
area :: Shape -> Double
{-# INLINE other #-}
area _ = 0
-- Not for readers.
other = 1
{- | A figure {- nested -}.
     Flat. -}
data Shape = Dot -- ^ A point.
  -- | A circle.
  | Disc { radius :: Double, -- ^ In metres.
           -- | Filled?
           solid :: Bool, plain :: Int }
class Sized a where
  -- | How big.
  size :: a -> Int
  limit :: a
  -- ^ The biggest.
";

    #[test]
    fn each_declaration_gets_its_own_comment() {
        let file = Arc::new(SourceFile::new("Shapes.hs".into(), SOURCE.into()));
        let at = |span| {
            let file = file.clone();
            documentation(&Location { file, span })
        };
        assert_eq!(at(Span::default()).as_deref(), Some("Shapes."));
        for (context, expected) in [
            (
                "area _",
                Some("Its area,\nin square metres.\n\n> area Dot == 0"),
            ),
            ("other =", None),
            ("Shape =", Some("A figure {- nested -}.\nFlat.")),
            ("Dot --", Some("A point.")),
            ("Disc {", Some("A circle.")),
            ("radius ::", Some("In metres.")),
            ("solid ::", Some("Filled?")),
            ("plain ::", None),
            ("Sized a", None),
            ("size ::", Some("How big.")),
            ("limit ::", Some("The biggest.")),
        ] {
            let start = SOURCE.find(context).unwrap() as u32;
            let end = start + context.find(' ').unwrap() as u32;
            assert_eq!(at(Span::new(start, end)).as_deref(), expected, "{context}");
        }
    }
}
