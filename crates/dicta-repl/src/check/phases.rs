//! Taking one input's module through the phases of the compiler.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Set};
use dicta_core::TopBinding;
use dicta_declare::Declared;
use dicta_desugar::{Region, Source};
use dicta_driver::Demand;
use dicta_hir::{self as hir, ExportQuestion, Unit, UnitKind};
use dicta_instenv::{Specificity, specificity, unifying_instances};
use dicta_rename::Renamed;
use dicta_solver::Env;
use dicta_source::{Diagnostic, Loc, Severity, SpanMap, Verdict, Warning};
use dicta_syntax::ast;
use dicta_typeck::typed;
use dicta_types::{Entities, Entity};

use super::generate::{DONE, RUN, VALUE};
use crate::definitions::{Compiled, is_generated};
use crate::entry::Entry;
use crate::output::{Attempt, Stop, verdict};
use crate::world::{InputEnv, World};

impl World<'_> {
    /// `diagnostics` are the parser's warnings.
    pub(crate) fn compile(
        &self,
        entry: &Entry,
        syntax: &ast::Module,
        mut diagnostics: Vec<Diagnostic>,
    ) -> Attempt<Compiled> {
        let mut renamed = dicta_rename::rename_input(syntax, &self.scope, &self.options, self);
        diagnostics.append(&mut renamed.diagnostics);
        keep_monomorphic(&mut renamed.module.units);
        let (mut declared, replaced) = self.declare(&renamed);
        diagnostics.append(&mut declared.diagnostics);

        let env = self.env_of(&renamed, &declared, &replaced);
        let plans = declared.derived.well_typed.iter();
        let derived: Vec<Unit> = plans.filter_map(|plan| plan.unit(&env)).collect();
        let units = renamed
            .module
            .units
            .iter()
            .chain(&declared.derived.unchecked);
        let units: Vec<&Unit> = units.map(Arc::as_ref).chain(&derived).collect();
        let mut checked = dicta_typeck::check_together(&units, &env);
        diagnostics.append(&mut checked.diagnostics);
        for (name, entity) in checked.entities {
            declared.entities.entry(name).or_insert(entity);
        }

        let env = self.env_of(&renamed, &declared, &replaced);
        if !diagnostics.iter().any(Diagnostic::is_error) {
            diagnostics.extend(dicta_desugar::pattern_warnings(&checked.body, &env));
        }
        keep_worthwhile(&mut diagnostics, &renamed);
        for diagnostic in &mut diagnostics {
            hide_generated_name(diagnostic);
        }
        let warnings = self.reports(entry, &renamed.spans, diagnostics);
        if verdict(&warnings) != Verdict::Accepted {
            return Err(Stop::Faults(warnings));
        }
        let core = desugar(entry, &renamed.spans, &declared, &checked.body, &env);
        if self.demand == Demand::LintedCore
            && let Some(error) = dicta_core::lint(&core, &env).first()
        {
            return Err(Stop::refusal(Verdict::InternalError, error));
        }

        let mut exports = renamed.exports.answer(ExportQuestion::Everything).to_vec();
        let spans = &renamed.spans.definitions;
        exports.retain(|it| spans.contains_key(&it.name) && !is_generated(it.name));
        exports.sort_by_key(|it| spans.get(&it.name));
        let mut classes = Map::default();
        for entity in declared.entities.values() {
            if let Entity::Instance(instance) = entity {
                classes.extend(env.class(instance.class.name).map(|it| (it.con.name, it)));
            }
        }
        Ok(Compiled {
            module: renamed.module.name,
            places: spans
                .iter()
                .map(|(&name, &span)| (name, entry.location(span)))
                .collect(),
            fixities: renamed.fixities,
            declared,
            exports,
            replaced,
            classes,
            core,
            warnings,
        })
    }

    fn env_of<'a>(
        &'a self,
        renamed: &'a Renamed,
        declared: &'a Declared,
        replaced: &Set<Name>,
    ) -> InputEnv<'a> {
        let mut env = self.env();
        env.own = Some(declared);
        env.fixities = Some(&renamed.fixities);
        env.replaced = replaced.clone();
        env
    }

    /// An instance replaces an earlier one with the same head, unless that is the library's. Heads
    /// are known only once they are declared, so such an input is declared twice.
    fn declare(&self, renamed: &Renamed) -> (Declared, Set<Name>) {
        let mut env = self.env();
        env.fixities = Some(&renamed.fixities);
        let declarations = &renamed.module.declarations;
        let declared = dicta_declare::declare(declarations, &env);
        let mut replaced = Set::default();
        for entity in declared.entities.values() {
            let Entity::Instance(new) = entity else {
                continue;
            };
            for old in unifying_instances(&env, new.class.name, &new.args) {
                if !old.module().in_library && specificity(new, &old) == Specificity::Same {
                    replaced.insert(old.name);
                }
            }
        }
        if replaced.is_empty() {
            return (declared, replaced);
        }
        env.replaced = replaced;
        (dicta_declare::declare(declarations, &env), env.replaced)
    }
}

fn binds(unit: &Unit, text: &str) -> bool {
    unit.binds.iter().any(|name| name.as_str() == text)
}

/// An action is performed at one type, so what it binds must not be generalised:
///
/// ```haskell
/// cell <- newIORef []   -- not `forall a. IORef [a]`
/// ```
///
/// Inference treats a group that captures a type variable in just that way.
fn keep_monomorphic(units: &mut [Arc<Unit>]) {
    for unit in units {
        if (binds(unit, DONE) || binds(unit, RUN))
            && let UnitKind::Bindings(hir::Group { captures_type, .. }) =
                &mut Arc::make_mut(unit).kind
        {
            *captures_type = true;
        }
    }
}

/// As for a module, what is unsupported hides errors, and errors hide warnings.
fn keep_worthwhile(diagnostics: &mut Vec<Diagnostic>, renamed: &Renamed) {
    if diagnostics
        .iter()
        .any(|it| it.severity == Severity::Unsupported)
    {
        diagnostics.retain(|it| it.severity == Severity::Unsupported);
    } else if diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.retain(Diagnostic::is_error);
    }
    // The pattern of `Just x <- action` may fail, as in a `do` block.
    if renamed.module.units.iter().any(|unit| binds(unit, DONE)) {
        diagnostics.retain(|it| it.severity != Severity::Warning(Warning::IncompleteUniPatterns));
    }
}

fn hide_generated_name(diagnostic: &mut Diagnostic) {
    let labels = diagnostic
        .secondary
        .iter_mut()
        .chain([&mut diagnostic.primary]);
    let texts = labels
        .map(|label| &mut label.message)
        .chain([&mut diagnostic.message]);
    for text in texts
        .chain(&mut diagnostic.notes)
        .chain(&mut diagnostic.hints)
    {
        *text = text.replace(&format!("`{VALUE}`"), "the expression");
    }
}

fn desugar(
    entry: &Entry,
    spans: &SpanMap,
    declared: &Declared,
    body: &typed::Body,
    env: &InputEnv<'_>,
) -> Vec<TopBinding> {
    let module = env.module();
    let mut core = dicta_desugar::desugar(
        body,
        env,
        &Positions {
            module,
            entry,
            spans,
        },
    );
    for entity in declared.entities.values() {
        core.extend(dicta_desugar::selectors(entity, env));
    }
    core
}

struct Positions<'a> {
    module: ModuleName,
    entry: &'a Entry,
    spans: &'a SpanMap,
}

impl Source for Positions<'_> {
    fn module(&self) -> ModuleName {
        self.module
    }

    fn file(&self) -> &str {
        self.entry.file.name()
    }

    fn region(&self, loc: Loc) -> Region {
        let location = self
            .entry
            .location(self.spans.span(loc).unwrap_or_default());
        let start = location.start();
        let end = location.end();
        Region {
            start_line: start.line,
            start_column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }
}
