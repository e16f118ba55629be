//! From typed trees to Core.

use dicta_base::{ModuleName, Name};
use dicta_core::{Extent, TopBinding};
use dicta_cpp::SourceMap;
use dicta_desugar::{Region, Source};
use dicta_iface::CoreFile;
use dicta_source::{Diagnostic, Loc, SourceFile, SpanMap};

use super::check::all_inferences;
use super::declare::declared;
use super::gather::is_error_free;
use super::{inspect, preprocessed, renamed};
use crate::Demand;
use crate::db::{Db, Module};
use crate::env::{ModuleEnv, Visible};
use crate::fault::Fault;
use crate::usage::Question;

pub(super) struct Desugared {
    /// In its stored form, which is a fraction of the size.
    pub(super) file: Option<CoreFile>,
    /// Internal errors.
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) questions: Vec<Question>,
}

/// Whether each expression says where it came from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extents {
    Kept,
    Dropped,
}

struct Positions<'a> {
    extents: Extents,
    module: ModuleName,
    file: &'a SourceFile,
    /// For a preprocessed module.
    map: Option<&'a SourceMap>,
    spans: &'a SpanMap,
}

impl Source for Positions<'_> {
    fn module(&self) -> ModuleName {
        self.module
    }

    fn file(&self) -> &str {
        self.file.name()
    }

    fn extent(&self, loc: Loc) -> Option<Extent> {
        if self.extents == Extents::Dropped {
            return None;
        }
        let span = self.spans.span(loc)?;
        Some(Extent {
            start: span.start,
            end: span.end,
        })
    }

    fn region(&self, loc: Loc) -> Region {
        let span = self.spans.span(loc).unwrap_or_default();
        let (start, end) = match self.map.map(|map| map.location(span)) {
            Some(location) => (location.start(), location.end()),
            None => (self.file.position(span.start), self.file.position(span.end)),
        };
        Region {
            start_line: start.line,
            start_column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }
}

/// A whole module at a time: Core quotes source positions, so nearly any edit changes all that
/// follows it. Neither the module nor any below it may have errors.
#[salsa::tracked(no_eq)]
pub(super) fn desugared(db: &dyn Db, module: Module) -> Desugared {
    let env = ModuleEnv::new(db, module, Visible::Everything);
    let bindings = bindings(db, module, &env, Extents::Dropped);
    let file = CoreFile::write(db.shared().library.fingerprint(), &bindings);
    let questions = env.into_questions();
    let mut diagnostics = Vec::new();
    if db.shared().config.demand == Demand::LintedCore {
        // What the lint asks is no reason to check the module again.
        let env = ModuleEnv::new(db, module, Visible::Everything).unrecorded();
        for error in &dicta_core::lint(&bindings, &env) {
            diagnostics.push(Fault::IllTypedCore(error).into());
        }
    }
    if file.is_none() {
        diagnostics.push(Fault::UnsolvedTypeInCore.into());
    }
    Desugared {
        file,
        diagnostics,
        questions,
    }
}

/// No query, since inference keeps the places of expressions only when it is inspected.
pub(crate) fn placed_core(db: &dyn Db, module: Module) -> Option<Vec<TopBinding>> {
    let env = ModuleEnv::new(db, module, Visible::Everything).unrecorded();
    is_error_free(db, module).then(|| bindings(db, module, &env, Extents::Kept))
}

/// The selectors, and then the rest in source order.
fn bindings(db: &dyn Db, module: Module, env: &ModuleEnv<'_>, extents: Extents) -> Vec<TopBinding> {
    let spans = &renamed(db, module).spans;
    let positions = Positions {
        extents,
        module: module.name(db),
        file: module.file(db).source(db),
        map: preprocessed(db, module.file(db)).as_ref().map(|it| &it.map),
        spans,
    };
    let start = |name: Name| spans.definitions.get(&name).map(|span| span.start);
    let mut placed: Vec<(Option<u32>, TopBinding)> = Vec::new();
    for entity in declared(db, module).entities.values() {
        for selector in dicta_desugar::selectors(entity, env) {
            placed.push((None, selector));
        }
    }
    for (unit, inference) in all_inferences(db, module) {
        let bindings = match &inference.body {
            Some(body) if extents == Extents::Dropped => {
                dicta_desugar::desugar(body, env, &positions)
            }
            _ => dicta_desugar::desugar(&inspect(db, unit).body, env, &positions),
        };
        // A generated binding stays beside the one before it.
        let mut place =
            start(unit.name(db)).or(spans.span(unit.unit(db).loc).map(|span| span.start));
        for binding in bindings {
            place = start(binding.name).or(place);
            placed.push((place, binding));
        }
    }
    placed.sort_by_key(|&(place, _)| place);
    placed.into_iter().map(|(_, binding)| binding).collect()
}
