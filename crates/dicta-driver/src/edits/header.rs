//! Where a new pragma or import goes.

use dicta_source::{Extension, Span};

use super::{Document, TextEdit};

impl Document<'_> {
    /// The pragma comes after the others, since the last word on an extension is the one that
    /// counts.
    pub(super) fn enable(self, extension: Extension) -> TextEdit {
        let text = self.file.text();
        let pragma = format!("{{-# LANGUAGE {extension} #-}}");
        let code = self.start_of_code();
        let preamble = self.text(Span::new(0, code));
        // If the header does not parse, the preamble may take in a `{-# COMPLETE #-}` as well.
        let sets_options = |opening: u32| {
            let word = text[opening as usize..]
                .trim_start_matches("{-#")
                .trim_start();
            let is_named = |name: &str| {
                word.get(..name.len())
                    .is_some_and(|it| it.eq_ignore_ascii_case(name))
            };
            is_named("LANGUAGE") || is_named("OPTIONS")
        };
        let mut openings = preamble.rmatch_indices("{-#").map(|(at, _)| at as u32);
        if let Some(last) = openings.find(|&at| self.starts_line(at) && sets_options(at))
            && let Some(close) = text[last as usize..].find("#-}")
        {
            return self.insert(
                self.line(last + close as u32).end,
                format!("\n{}{pragma}", self.margin(last)),
            );
        }
        if self.file.is_literate() {
            let line = self.line(code);
            let track = if self.text(line).starts_with('>') {
                "> "
            } else {
                ""
            };
            return self.insert(line.start, format!("{track}{pragma}\n"));
        }
        if text.starts_with("#!") {
            return self.insert(self.line(0).end, format!("\n{pragma}"));
        }
        self.insert(0, format!("{pragma}\n"))
    }

    fn start_of_code(self) -> u32 {
        let keyword = |name: Span| {
            self.text(Span::new(0, name.start))
                .rfind("module")
                .map(|at| at as u32)
        };
        let header = self.syntax.name.and_then(|name| keyword(name.span));
        let import = self.syntax.imports.first().map(|import| import.span.start);
        let declaration = self.syntax.decls.first().map(|decl| decl.span.start);
        header
            .or(import)
            .or(declaration)
            .unwrap_or(self.file.text().len() as u32)
    }

    pub(super) fn add_import(self, import: &str) -> Option<TextEdit> {
        let last_import = self.syntax.imports.last().map(|import| import.span);
        let neighbour = last_import.or(self.syntax.decls.first().map(|decl| decl.span))?;
        let margin = self.margin(neighbour.start);
        Some(match last_import {
            _ if !self.starts_line(neighbour.start) => {
                self.insert(neighbour.start, format!("{import}; "))
            }
            Some(last) => self.insert(self.line(last.end).end, format!("\n{margin}{import}")),
            None => self.insert(
                self.above_comments(neighbour.start),
                format!("{margin}{import}\n\n"),
            ),
        })
    }

    /// The start of the line at `offset`, or of the comment lines that lead up to it.
    fn above_comments(self, offset: u32) -> u32 {
        let comment_before = |&start: &u32| {
            let line = self.line(start.checked_sub(1)?);
            self.text(line)
                .trim_start_matches(['>', ' ', '\t'])
                .starts_with("--")
                .then_some(line.start)
        };
        let start = self.line(offset).start;
        std::iter::successors(Some(start), comment_before)
            .last()
            .unwrap_or(start)
    }
}
