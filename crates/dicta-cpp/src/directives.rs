//! The loop over a file's lines, which obeys its directives.

use std::sync::Arc;

use dicta_base::{Set, with_stack_room};
use dicta_source::{Diagnostic, SourceFile, Span};

use crate::expand::{Budget, Expander, Role};
use crate::fault::{Fault, MAX_INCLUDE_DEPTH};
use crate::lines::{Line, Lines, UnclosedComment};
use crate::macros::{Macros, leading_name};
use crate::map::{FileId, Relation, SourceMap};
use crate::output::Output;
use crate::scan::{SEAM, is_space, split_name};
use crate::settings::{Change, Settings};
use crate::{Includes, Preprocessed, condition};

/// What finding a file costs, in bytes of the budget.
const INCLUDE_COST: usize = 4096;

/// Preprocesses `code`, which is the text of `file` or has that text's offsets.
pub fn preprocess(
    file: &Arc<SourceFile>,
    code: &str,
    settings: &Settings,
    includes: &mut dyn Includes,
) -> Preprocessed {
    let mut preprocessor = Preprocessor {
        includes,
        files: vec![file.clone()],
        once_only: Set::default(),
        depth: 0,
        macros: Macros::new(),
        budget: Budget::new(),
        output: Output::default(),
        diagnostics: Vec::new(),
    };
    preprocessor.output.text.reserve(code.len());
    let outcome = preprocessor.apply(settings);
    if let Err(Stop(fault, span)) = outcome.and_then(|()| preprocessor.file(FileId::MODULE, code)) {
        preprocessor.diagnostics.push(fault.diagnostic(span));
    }
    Preprocessed {
        text: preprocessor.output.text,
        map: SourceMap {
            files: preprocessor.files,
            segments: preprocessor.output.segments,
        },
        diagnostics: preprocessor.diagnostics,
    }
}

/// The first error, which ends the work, with its place in the output.
struct Stop(Fault, Span);

struct Preprocessor<'a> {
    includes: &'a mut dyn Includes,
    files: Vec<Arc<SourceFile>>,
    /// The names of the files that have said `#pragma once`.
    once_only: Set<String>,
    /// Of includes.
    depth: usize,
    macros: Macros,
    budget: Budget,
    output: Output,
    diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Taken,
    /// No branch has been taken yet.
    Awaited,
    /// One has been, or the whole conditional is being skipped.
    Past,
}

struct Conditional {
    opening: Span,
    branch: Branch,
    has_else: bool,
}

/// The conditionals that are open in one file, innermost last.
#[derive(Default)]
struct Conditionals(Vec<Conditional>);

impl Conditionals {
    fn is_skipping(&self) -> bool {
        self.0.last().is_some_and(|it| it.branch != Branch::Taken)
    }

    /// Moves the innermost one on to its next branch. Gives it if that branch may be taken.
    fn advance(&mut self, directive: &'static str) -> Result<Option<&mut Branch>, Fault> {
        let innermost = self.0.last_mut().ok_or(Fault::Unmatched(directive))?;
        if std::mem::replace(&mut innermost.has_else, directive == "else") {
            return Err(Fault::AfterElse(directive));
        }
        if innermost.branch == Branch::Awaited {
            return Ok(Some(&mut innermost.branch));
        }
        innermost.branch = Branch::Past;
        Ok(None)
    }
}

/// A line that starts with `#` and a word that the preprocessor knows.
#[derive(Clone, Copy)]
struct Directive<'a> {
    name: &'a str,
    rest: &'a str,
    file: FileId,
    /// In the output, which has spaces for it.
    span: Span,
}

/// Any other line that starts with `#`, such as `#-}` or `#!/bin/sh`, is a part of the program.
fn split_directive(line: &str) -> Option<(&str, &str)> {
    #[rustfmt::skip]
    const NAMES: [&str; 13] = [
        "if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "error",
        "warning", "pragma", "line",
    ];
    let after_hash = line.strip_prefix('#')?.trim_start_matches(is_space);
    let (name, rest) = split_name(after_hash);
    (after_hash.is_empty() || NAMES.contains(&name)).then_some((name, rest))
}

impl Preprocessor<'_> {
    fn apply(&mut self, settings: &Settings) -> Result<(), Stop> {
        for change in &settings.changes {
            match change {
                Change::Undefine(name) => self.macros.undefine(name),
                Change::Define(text) if self.macros.define(text).is_err() => {
                    let span = self.output.mark(FileId::MODULE, 0..0);
                    return Err(Stop(Fault::MalformedFlag(text.clone()), span));
                }
                Change::Define(_) => {}
            }
        }
        for name in &settings.forced_includes {
            let span = self.output.mark(FileId::MODULE, 0..0);
            self.output
                .push("\n", FileId::MODULE, 0..0, Relation::Expansion);
            self.include(name, None, span)?;
        }
        Ok(())
    }

    fn file(&mut self, file: FileId, text: &str) -> Result<(), Stop> {
        let source = self.files[file.0 as usize].clone();
        let mut lines = Lines::new(text);
        let mut conditionals = Conditionals::default();
        while let Some(line) = self.next_line(file, &mut lines)? {
            if let Some((name, rest)) = split_directive(&line.text) {
                let span = self.output.blank(file, text, line.range.clone());
                self.directive(
                    Directive {
                        name,
                        rest,
                        file,
                        span,
                    },
                    &mut conditionals,
                )?;
            } else if conditionals.is_skipping() {
                self.output.blank(file, text, line.range);
            } else {
                let role = Role::Code(&mut lines);
                Expander::new(&self.macros, &mut self.budget, &source, role, line)
                    .write(file, &mut self.output)
                    .map_err(|(fault, origin)| Stop(fault, self.output.mark(file, origin)))?;
            }
        }
        match conditionals.0.pop() {
            Some(open) => Err(Stop(Fault::UnclosedConditional, open.opening)),
            None => Ok(()),
        }
    }

    fn next_line<'t>(
        &mut self,
        file: FileId,
        lines: &mut Lines<'t>,
    ) -> Result<Option<Line<'t>>, Stop> {
        lines.next_line().map_err(|UnclosedComment(offset)| {
            Stop(
                Fault::UnclosedComment,
                self.output.mark(file, offset..offset + 2),
            )
        })
    }

    fn directive(&mut self, directive: Directive<'_>, open: &mut Conditionals) -> Result<(), Stop> {
        let Directive {
            name,
            rest,
            file,
            span,
        } = directive;
        let words = || rest.replace(SEAM, " ").trim().to_owned();
        let outcome = match name {
            "if" | "ifdef" | "ifndef" | "elif" | "else" | "endif" => self.branch(directive, open),
            _ if open.is_skipping() => Ok(()),
            "define" => self.macros.define(rest),
            "undef" => leading_name(rest).map(|(name, _)| self.macros.undefine(name)),
            "include" => return self.include_directive(directive),
            "error" => Err(Fault::Error(words())),
            "warning" => {
                self.diagnostics
                    .push(Fault::Warning(words()).diagnostic(span));
                Ok(())
            }
            "pragma" if words() == "once" => {
                self.once_only
                    .insert(self.files[file.0 as usize].name().to_owned());
                Ok(())
            }
            // Messages point at the file that was read, whatever `#line` says.
            _ => Ok(()),
        };
        outcome.map_err(|fault| Stop(fault, span))
    }

    fn branch(&mut self, directive: Directive<'_>, open: &mut Conditionals) -> Result<(), Fault> {
        let candidate = match directive.name {
            "endif" => return open.0.pop().map(drop).ok_or(Fault::Unmatched("endif")),
            "else" => open.advance("else")?,
            "elif" => open.advance("elif")?,
            _ => {
                let branch = if open.is_skipping() {
                    Branch::Past
                } else {
                    Branch::Awaited
                };
                let opened = open.0.push_mut(Conditional {
                    opening: directive.span,
                    branch,
                    has_else: false,
                });
                (branch == Branch::Awaited).then_some(&mut opened.branch)
            }
        };
        // A condition that cannot matter is not even read.
        if let Some(branch) = candidate
            && self.holds(directive)?
        {
            *branch = Branch::Taken;
        }
        Ok(())
    }

    fn holds(&mut self, directive: Directive<'_>) -> Result<bool, Fault> {
        let is_defined = || Ok(self.macros.get(leading_name(directive.rest)?.0).is_some());
        match directive.name {
            "else" => Ok(true),
            "ifdef" => is_defined(),
            "ifndef" => is_defined().map(|is_defined: bool| !is_defined),
            _ => {
                let text = self.expanded(directive, Role::Condition)?;
                Ok(condition::holds(&text, &self.macros)?)
            }
        }
    }

    fn expanded(&mut self, directive: Directive<'_>, role: Role<'_, '_>) -> Result<String, Fault> {
        let text = directive.rest.replace(SEAM, " ");
        let source = &self.files[directive.file.0 as usize];
        let mut scratch = Output::default();
        Expander::new(
            &self.macros,
            &mut self.budget,
            source,
            role,
            Line::detached(&text),
        )
        .write(directive.file, &mut scratch)
        .map_err(|(fault, _)| fault)?;
        Ok(scratch.text)
    }

    fn include_directive(&mut self, directive: Directive<'_>) -> Result<(), Stop> {
        let stop = |fault| Stop(fault, directive.span);
        let mut written = directive.rest.to_owned();
        if !written.trim_start_matches(is_space).starts_with(['"', '<']) {
            written = self.expanded(directive, Role::FileName).map_err(stop)?;
        }
        let written = written.trim_start_matches(is_space);
        let between = |open, close| Some(written.strip_prefix(open)?.split_once(close)?.0);
        match (between('"', '"'), between('<', '>')) {
            (Some(name), _) => self.include(name, Some(directive.file), directive.span),
            (_, Some(name)) => self.include(name, None, directive.span),
            _ => Err(stop(Fault::MalformedInclude)),
        }
    }

    fn include(&mut self, name: &str, includer: Option<FileId>, span: Span) -> Result<(), Stop> {
        if self.depth == MAX_INCLUDE_DEPTH {
            return Err(Stop(Fault::IncludesTooDeep, span));
        }
        let includer = includer.map(|id| &*self.files[id.0 as usize]);
        let found = self.includes.find(name, includer);
        let source = found.ok_or_else(|| Stop(Fault::MissingInclude(name.to_owned()), span))?;
        if self.once_only.contains(source.name()) {
            return Ok(());
        }
        let text = source.text();
        self.budget
            .spend(INCLUDE_COST + text.len())
            .map_err(|fault| Stop(fault, span))?;
        let id = FileId(self.files.len() as u32);
        self.files.push(source.clone());
        // Either file may end without a line feed.
        self.end_line(id, 0);
        self.depth += 1;
        with_stack_room(|| self.file(id, text))?;
        self.depth -= 1;
        self.end_line(id, text.len());
        Ok(())
    }

    fn end_line(&mut self, file: FileId, offset: usize) {
        if !self.output.text.ends_with('\n') {
            self.output
                .push("\n", file, offset..offset, Relation::Expansion);
        }
    }
}
