//! Making some edits to a module, in memory, and seeing which errors it has then.
//!
//! A trial runs the very phases that a build does, on the text that the user would have. It keeps
//! out of the driver's database, which never frees an input.

use std::sync::Arc;

use dicta_base::{Map, Name, Set};
use dicta_declare::Declared;
use dicta_hir::{Declarations, Unit};
use dicta_rename::Renamed;
use dicta_source::{Diagnostic, Edit, Extension, Options, Span};
use dicta_syntax::Origin;
use dicta_typeck::Checked;

use crate::draft::Draft;
use crate::program::{Program, Splice, span_in};
use crate::text::meets;

/// How much work one module's trials may do, in units of about the cost of parsing and renaming
/// one byte. It is counted and not timed, so that the messages are the same on every machine.
const BUDGET: usize = 1_500_000;

/// What a trial costs before it has read anything.
const COST_OF_TRIAL: usize = 2_000;

/// What it costs to infer an expression, or to solve a constraint.
const COST_OF_STEP: usize = 12;

/// An error of a changed module, at its place in the original.
pub(crate) struct Remaining {
    pub(crate) span: Span,
    pub(crate) message: String,
    /// Whether it is only a `_` that the edits put there.
    pub(crate) is_new_hole: bool,
}

pub(crate) struct Trials<'a> {
    program: &'a Program<'a>,
    /// Where the original has its errors.
    errors: Vec<Span>,
    spent: usize,
    /// Most edits are to a body, and leave these as the last trial had them.
    last_declared: Option<(Options, Arc<Declarations>, Arc<Declared>)>,
}

impl<'a> Trials<'a> {
    pub(crate) fn new(program: &'a Program<'a>, errors: Vec<Span>) -> Self {
        Self {
            program,
            errors,
            spent: 0,
            last_declared: None,
        }
    }

    /// Guessing stops early, to leave enough for testing the fixes that are already on offer.
    pub(crate) fn can_afford_guesses(&self) -> bool {
        self.spent + self.program.code.len() < BUDGET / 4 * 3
    }

    /// `None` if there is no telling: the budget is spent, or the edits reach beyond this module.
    pub(crate) fn run(&mut self, edits: &[Edit]) -> Option<Vec<Remaining>> {
        let program = self.program;
        if self.spent + program.code.len() > BUDGET {
            return None;
        }
        let mut options = *program.env.options();
        let mut splices = Vec::new();
        for edit in edits {
            match edit {
                // Preprocessing needs the driver.
                Edit::Enable(Extension::CPP) => return None,
                Edit::Enable(extension) => _ = options.apply_language(extension.name()).ok()?,
                _ => splices.push((program.carry_out)(edit)?),
            }
        }
        splices.sort_by_key(|splice| splice.span);
        let code = spliced(program.code, &splices)?;
        self.spent += COST_OF_TRIAL + code.len();

        let parsed = dicta_syntax::parse(&code, &options, Origin::User);
        let mut imports = parsed.module.imports.iter();
        // Whatever comes from an import that was not loaded would pass for right.
        if !parsed.is_usable || imports.any(|it| program.imports.exports(it.module.text).is_none())
        {
            return None;
        }
        let name = program.renamed.module.name;
        let renamed = dicta_rename::rename(&parsed.module, name, &options, program.imports);
        let declared = self.declare(&renamed, &options);
        let touched = self.touched(&splices);
        let is_touched = |unit: &Unit| {
            let span = renamed.spans.span(unit.loc).unwrap_or_default();
            let span = original(span, &splices);
            let first = touched.partition_point(|it| it.end < span.start);
            touched.get(first).is_some_and(|&it| meets(it, span))
        };
        let inferred = self.infer(&renamed, &declared, &options, &is_touched);

        let all = (parsed.diagnostics.iter())
            .chain(&renamed.diagnostics)
            .chain(&declared.diagnostics)
            .chain(&inferred);
        let mut remaining = Vec::new();
        for error in all.filter(|it| it.is_error()) {
            let changed = span_in(&renamed, error.primary.place).unwrap_or_default();
            let span = original(changed, &splices);
            let is_hole = |text: &str, span: Span| text.get(span.range()) == Some("_");
            remaining.push(Remaining {
                span,
                message: error.message.clone(),
                is_new_hole: is_hole(&code, changed) && !is_hole(program.code, span),
            });
        }
        Some(remaining)
    }

    fn declare(&mut self, renamed: &Renamed, options: &Options) -> Arc<Declared> {
        let declarations = &renamed.module.declarations;
        if let Some((last_options, last_declarations, declared)) = &self.last_declared
            && (last_options, last_declarations) == (options, declarations)
        {
            return declared.clone();
        }
        let nothing_yet = Draft {
            program: self.program,
            options,
            renamed,
            declared: &Declared::default(),
            inferred: Map::default(),
        };
        let declared = Arc::new(dicta_declare::declare(declarations, &nothing_yet));
        self.spent += self.program.code.len();
        self.last_declared = Some((*options, declarations.clone(), declared.clone()));
        declared
    }

    /// The declarations that have an error or an edit, each with the next, which is the definition
    /// if it is a signature. They are in order, and do not overlap.
    fn touched(&self, splices: &[Splice]) -> Vec<Span> {
        let decls = &self.program.syntax.decls;
        let mut spans = Vec::new();
        for &span in self.errors.iter().chain(splices.iter().map(|it| &it.span)) {
            let around = decls.iter().skip(self.program.position_of(span.start));
            spans.push(around.take(2).fold(span, |span, decl| span.to(decl.span)));
        }
        spans.sort_unstable();
        spans.dedup_by(|next, last| {
            let is_joined = meets(*last, *next);
            if is_joined {
                *last = last.to(*next);
            }
            is_joined
        });
        spans
    }

    /// Checks the units that are touched, and those that a type may have to come from.
    fn infer(
        &mut self,
        renamed: &Renamed,
        declared: &Declared,
        options: &Options,
        is_touched: &dyn Fn(&Unit) -> bool,
    ) -> Vec<Diagnostic> {
        let mut draft = Draft {
            program: self.program,
            options,
            renamed,
            declared,
            inferred: Map::default(),
        };
        let mut errors = Vec::new();
        let mut open_units = Vec::new();
        let mut open_names: Set<Name> = Set::default();
        for unit in renamed
            .module
            .units
            .iter()
            .chain(&declared.derived.unchecked)
        {
            let uses_open = unit.uses.iter().any(|name| open_names.contains(name));
            let is_unsigned = |name| !declared.entities.contains_key(name);
            if !uses_open && !unit.binds.iter().any(is_unsigned) && !is_touched(unit) {
                continue;
            }
            if !uses_open && let Some(checked) = dicta_typeck::check_alone(unit, &draft) {
                self.charge(&checked);
                draft.inferred.extend(checked.entities);
                errors.extend(checked.diagnostics);
            } else {
                open_names.extend(&unit.binds);
                open_units.push(&**unit);
            }
        }
        let checked = dicta_typeck::check_together(&open_units, &draft);
        self.charge(&checked);
        errors.extend(checked.diagnostics);
        errors
    }

    fn charge(&mut self, checked: &Checked) {
        let body = &checked.body;
        self.spent += COST_OF_STEP * (body.exprs.len() + body.solution.evidence.len());
        if body.solution.gave_up {
            self.spent += BUDGET;
        }
    }
}

/// `None` if two of the splices overlap.
fn spliced(code: &str, splices: &[Splice]) -> Option<String> {
    let mut changed = String::with_capacity(code.len());
    let mut done = 0;
    for Splice { span, text } in splices {
        changed += code.get(done..span.start as usize)?;
        changed += text;
        done = span.end as usize;
    }
    Some(changed + code.get(done..)?)
}

/// Where a span of the changed text was before. New text maps to what it replaced.
fn original(span: Span, splices: &[Splice]) -> Span {
    let offset = |changed: u32| {
        let mut growth = 0_i64;
        for Splice { span, text } in splices {
            let start = i64::from(span.start) + growth;
            if i64::from(changed) < start {
                break;
            }
            if i64::from(changed) < start + text.len() as i64 {
                return span.start;
            }
            growth += text.len() as i64 - span.range().len() as i64;
        }
        (i64::from(changed) - growth) as u32
    };
    Span::new(offset(span.start), offset(span.end))
}
