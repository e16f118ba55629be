//! Finds the one small change that mends a declaration, by making it and parsing again.

use dicta_source::{Extension, Options, Span};

use super::blocks::{line_start, open_after};
use crate::fault::{
    DeclFault, ExprFault, Fault, Feature, GrammarFault, Located, PatternFault, Repair, Slip,
    SlipKind,
};
use crate::lex::{Kind, Token};

/// A longer declaration is not parsed again.
const MAX_LENGTH: usize = 16 << 10;

/// How many lines, blocks or places are tried for one kind of slip.
const MAX_TRIALS: usize = 4;

/// Those that only give new meanings to words and symbols, so that the parser cannot ask for them.
const LEXICAL_EXTENSIONS: [Extension; 7] = [
    Extension::PatternSynonyms,
    Extension::RecursiveDo,
    Extension::ImplicitParams,
    Extension::UnboxedTuples,
    Extension::TemplateHaskellQuotes,
    Extension::OverloadedLabels,
    Extension::LambdaCase,
];

pub(crate) struct BrokenItem<'a> {
    pub(crate) text: &'a str,
    /// There is at least one.
    pub(crate) tokens: &'a [Token],
    pub(crate) options: &'a Options,
    /// Parses a text, and gives the offset of its first error.
    pub(crate) first_error: &'a dyn Fn(&str, &Options) -> Option<u32>,
}

/// What a change does for the declaration.
#[derive(PartialEq, Eq)]
enum Effect {
    Mends,
    /// The first error is then on a later line.
    Advances,
    None,
}

impl BrokenItem<'_> {
    /// The slip that explains one of the item's faults, if there is one.
    pub(crate) fn slip(&self, faults: &[Located]) -> Option<Located> {
        if !self.tokens[0].starts_line() || self.extent().range().len() > MAX_LENGTH {
            return None;
        }
        // The grammar's own fault ends the list, and is the surest guide.
        let mut likeliest = faults.iter().rev().take(MAX_TRIALS);
        likeliest.find_map(|located| self.slip_behind(located))
    }

    fn slip_behind(&self, located: &Located) -> Option<Located> {
        let first = self.index_at(located.span.start);
        let after = self.index_at(located.span.end);
        let (kind, span, repair) = match located.fault {
            Fault::Grammar(GrammarFault::Unexpected(_)) => self.at_culprit(first, located.span)?,
            // `x <- a` has swallowed the next line, or `a` has been swallowed by the next `x <-`.
            Fault::Expr(ExprFault::LastStatement)
            | Fault::Pattern(PatternFault::HeadIsNoConstructor)
            | Fault::Decl(DeclFault::InvalidSignature) => {
                self.misaligned_among(first + 1..after)?
            }
            // A block has ended early, and the rest of it seems to be its argument.
            Fault::Needs(Feature::BareCase | Feature::BareDo) => {
                self.misaligned_among(after..after + 1)?
            }
            _ => return None,
        };
        let cause = Box::new(located.clone());
        Some(
            Fault::Slip(Slip {
                kind,
                repair,
                cause,
            })
            .at(span),
        )
    }

    /// `index` is past the end if what was unexpected is the end of the item.
    fn at_culprit(&self, index: usize, span: Span) -> Option<(SlipKind, Span, Option<Repair>)> {
        if let Some(kind) = self.missing_extension() {
            return Some((kind, span, None));
        }
        let culprit = *self.tokens.get(index)?;
        let previous = self.tokens[index.saturating_sub(1)];
        if culprit.kind == Kind::Bar && matches!(previous.kind, Kind::Equals | Kind::RightArrow) {
            let sign = self.with_spaces_before(previous.span);
            let repair = self.if_mending(Repair::new(sign, ""));
            return Some((SlipKind::SignBeforeGuard, previous.span, repair));
        }
        if self.is_level_with_let(index)
            && let Some((kind, repair)) = self.missing_do(index)
        {
            return Some((kind, span, Some(repair)));
        }
        let line = line_start(self.tokens, index);
        if let Some(found) = self.misaligned_among(line..line + 1) {
            return Some(found);
        }
        let replace = |kind, text| Some((kind, self.if_mending(Repair::new(span, text))?));
        let (kind, repair) = match culprit.kind {
            Kind::LeftArrow => self.missing_do(index),
            Kind::Equals => (self.missing_let(line))
                .or_else(|| replace(SlipKind::EqualsInAlternative, "->"))
                .or_else(|| replace(SlipKind::EqualsInCondition, "==")),
            Kind::RightArrow => replace(SlipKind::ArrowInDefinition, "="),
            _ if is_tempting_name(culprit.kind) && self.stands_for_variable(index) => {
                return Some((SlipKind::KeywordAsName, span, None));
            }
            _ => None,
        }?;
        Some((kind, span, Some(repair)))
    }

    fn missing_extension(&self) -> Option<SlipKind> {
        let is_directive = |token: &Token| {
            let line = &self.text[token.span.start as usize..];
            token.column() == 1 && crate::literate::is_directive(line)
        };
        if self.tokens.iter().any(is_directive) && !self.options.has(Extension::CPP) {
            return Some(SlipKind::MissingExtension(Extension::CPP));
        }
        let written = &self.text[self.extent().range()];
        let mut off = LEXICAL_EXTENSIONS
            .into_iter()
            .filter(|&it| !self.options.has(it));
        let mending = off.find(|extension| {
            let mut options = *self.options;
            options.apply_language(extension.name()).is_ok()
                && (self.first_error)(written, &options).is_none()
        });
        mending.map(SlipKind::MissingExtension)
    }

    /// The first of these tokens that starts a line which ought to be level with a block.
    fn misaligned_among(
        &self,
        indices: std::ops::Range<usize>,
    ) -> Option<(SlipKind, Span, Option<Repair>)> {
        let starts_line =
            |&index: &usize| self.tokens.get(index).is_some_and(|it| it.starts_line());
        for index in indices.filter(starts_line).take(MAX_TRIALS) {
            let token = self.tokens[index];
            let mut blocks = open_after(&self.tokens[..index]);
            let is_first = index == 0 || self.tokens[index - 1].kind.opens_block();
            // A line that starts a block, or is level with one, was put there on purpose.
            if is_first || blocks.iter().any(|it| it.first.column() == token.column()) {
                continue;
            }
            blocks.sort_by_key(|it| it.first.column().abs_diff(token.column()));
            for block in blocks.into_iter().take(MAX_TRIALS) {
                let Some(repair) = self.shift(token, block.first.column()) else {
                    continue;
                };
                let effect = self.effect(&repair);
                if effect != Effect::None {
                    let kind = SlipKind::Misaligned {
                        keyword: block.keyword,
                        model: block.first.span,
                        excess: token.column() as i32 - block.first.column() as i32,
                    };
                    return Some((
                        kind,
                        token.span,
                        (effect == Effect::Mends).then_some(repair),
                    ));
                }
            }
        }
        None
    }

    fn shift(&self, token: Token, column: u32) -> Option<Repair> {
        let start = token.span.start;
        let Some(excess) = token.column().checked_sub(column) else {
            let spaces = " ".repeat((column - token.column()) as usize);
            return Some(Repair::new(Span::new(start, start), &spaces));
        };
        let removed = Span::new(start.checked_sub(excess)?, start);
        let is_spaces = self
            .text
            .get(removed.range())?
            .bytes()
            .all(|byte| byte == b' ');
        is_spaces.then(|| Repair::new(removed, ""))
    }

    fn missing_let(&self, line: usize) -> Option<(SlipKind, Repair)> {
        let block = open_after(&self.tokens[..=line]).pop()?;
        let first = self.tokens[line];
        if block.keyword != Kind::Do || block.first.column() != first.column() {
            return None;
        }
        let repair = Repair::new(Span::new(first.span.start, first.span.start), "let ");
        (self.effect(&repair) != Effect::None).then_some((SlipKind::MissingLet, repair))
    }

    /// Tries a `do` after each sign that precedes the token at `index`.
    fn missing_do(&self, index: usize) -> Option<(SlipKind, Repair)> {
        let opens_body = |token: &&Token| {
            matches!(
                token.kind,
                Kind::Equals | Kind::RightArrow | Kind::Then | Kind::Else
            )
        };
        let signs = self.tokens[..index].iter().filter(opens_body);
        let mut repairs = signs
            .rev()
            .take(MAX_TRIALS)
            .map(|sign| Repair::new(Span::new(sign.span.end, sign.span.end), " do"));
        Some((
            SlipKind::MissingDo,
            repairs.find_map(|it| self.if_mending(it))?,
        ))
    }

    /// Whether the token starts a line under a `let`, as the next statement would.
    fn is_level_with_let(&self, index: usize) -> bool {
        let token = self.tokens[index];
        let is_level = |it: &Token| it.kind == Kind::Let && it.column() == token.column();
        token.starts_line() && self.tokens[..index].iter().any(is_level)
    }

    /// Where a keyword is used as one, it starts its line or has a name with a capital after it.
    fn stands_for_variable(&self, index: usize) -> bool {
        let next = self.tokens.get(index + 1).map(|token| token.kind);
        !self.tokens[index].starts_line() && next != Some(Kind::ConId)
    }

    fn if_mending(&self, repair: Repair) -> Option<Repair> {
        (self.effect(&repair) == Effect::Mends).then_some(repair)
    }

    fn effect(&self, repair: &Repair) -> Effect {
        let extent = self.extent();
        let before = &self.text[extent.start as usize..repair.span.start as usize];
        let after = &self.text[repair.span.end as usize..extent.end as usize];
        let changed = [before, &repair.text, after].concat();
        let Some(error) = (self.first_error)(&changed, self.options) else {
            return Effect::Mends;
        };
        let line_end = changed.len() - after.len() + after.find('\n').unwrap_or(after.len());
        // An error at the start of the next line may only say that this one is unfinished.
        let next_token = changed.len() - changed[line_end..].trim_start().len();
        if error as usize > next_token {
            Effect::Advances
        } else {
            Effect::None
        }
    }

    /// From the start of the first line, so that columns are kept.
    fn extent(&self) -> Span {
        let before = &self.text[..self.tokens[0].span.start as usize];
        let start = before.trim_end_matches([' ', '\t']).len() as u32;
        Span::new(start, self.tokens[self.tokens.len() - 1].span.end)
    }

    fn with_spaces_before(&self, span: Span) -> Span {
        let before = self.text[..span.start as usize].trim_end_matches(' ');
        Span::new((before.len() as u32).max(self.extent().start), span.end)
    }

    fn index_at(&self, offset: u32) -> usize {
        self.tokens
            .partition_point(|token| token.span.start < offset)
    }
}

/// The keywords that would make good names for variables.
fn is_tempting_name(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        Class | Data | Default | Foreign | Import | Instance | Module | Type
    )
}
