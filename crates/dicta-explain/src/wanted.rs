//! The constraints that inference hands to the solver, for a person to read.

use dicta_base::{Name, Set, with_stack_room};
use dicta_driver::ModuleView;
use dicta_hir::Unit;
use dicta_solver::{Cause, Event, Origin, Solution, WantedSnapshot};
use dicta_source::printable;
use dicta_typeck::typed::Var;
use dicta_types::TypePrinter;

use crate::refusal::Refusal;

/// Constraints are padded to this width, so that their origins line up.
const CONSTRAINT_WIDTH: usize = 40;

const SHOWN_TYPE_BYTES: usize = 400;

/// Each unit's constraints before solving, in their implications and with their origins. With
/// `binding`, only those of the unit that defines it.
///
/// A binding without a signature is solved early, to infer its type. What is left then is shown
/// again with the rest, under the givens that were inferred.
pub fn wanted(module: ModuleView<'_>, binding: Option<&str>) -> Result<String, Refusal> {
    module.renamed().ok_or(Refusal::BrokenModule)?;
    let mut units: Vec<&Unit> = module.units().collect();
    units.sort_by_key(|unit| module.locate(unit.loc.into()).map(|it| it.span));
    let mut sections = Vec::new();
    let mut shown: Set<Name> = Set::default();
    for unit in units {
        // Units that the monomorphism restriction ties together are shown with the first.
        if shown.contains(&unit.name) {
            continue;
        }
        let Some(checked) = module.inspect(unit.name) else {
            continue;
        };
        let mut names = Vec::new();
        for binding in &checked.body.bindings {
            if let Var::Global(name) = binding.var {
                names.push(name);
            }
        }
        shown.extend(&names);
        if binding.is_some_and(|wanted| names.iter().all(|name| name.as_str() != wanted)) {
            continue;
        }
        sections.push(section(module, unit, &checked.body.solution));
    }
    if let Some(name) = binding
        && sections.is_empty()
    {
        let reason = format!("`{}` has no top-level binding `{name}`", module.name());
        return Err(Refusal::because(reason));
    }
    Ok(printable(&sections.join("\n")))
}

fn section(module: ModuleView<'_>, unit: &Unit, solution: &Solution) -> String {
    let mut writer = Writer {
        module,
        solution,
        printer: TypePrinter::new().limited_to(SHOWN_TYPE_BYTES),
        text: String::new(),
    };
    for event in &solution.events {
        let Event::Wanted(snapshot) = event else {
            continue;
        };
        match snapshot.origin.cause {
            Cause::Inferred(name) => {
                writer.line(1, &format!("to infer the type of `{name}`:"), None);
                writer.contents(snapshot, 2);
            }
            _ => writer.implication(snapshot, 1),
        }
    }
    if writer.text.is_empty() {
        writer.line(1, "nothing is wanted", None);
    }
    format!("{}\n{}", unit.name.text().prefix_form(), writer.text)
}

struct Writer<'a> {
    module: ModuleView<'a>,
    solution: &'a Solution,
    printer: TypePrinter,
    text: String,
}

impl Writer<'_> {
    /// A scope that binds and assumes nothing only raises the level, and is not worth a line.
    fn implication(&mut self, snapshot: &WantedSnapshot, indent: usize) {
        let mut header = Vec::new();
        if !snapshot.skolems.is_empty() {
            let names = snapshot
                .skolems
                .iter()
                .map(|&var| self.printer.var_name(var).as_str());
            header.push(format!("forall {}.", names.collect::<Vec<_>>().join(" ")));
        }
        if !snapshot.givens.is_empty() {
            for &given in &snapshot.givens {
                self.solution.name_metas(given, &mut self.printer);
            }
            header.push(format!(
                "{} =>",
                self.printer.print_context(&snapshot.givens)
            ));
        }
        if header.is_empty() {
            return self.contents(snapshot, indent);
        }
        self.line(indent, &header.join(" "), Some(snapshot.origin));
        self.contents(snapshot, indent + 1);
    }

    fn contents(&mut self, snapshot: &WantedSnapshot, indent: usize) {
        for &(goal, origin) in &snapshot.goals {
            self.solution.name_metas(goal, &mut self.printer);
            let shown = self.printer.print(goal);
            self.line(indent, &shown, Some(origin));
        }
        for nested in &snapshot.nested {
            with_stack_room(|| self.implication(nested, indent));
        }
    }

    fn line(&mut self, indent: usize, text: &str, origin: Option<Origin>) {
        let text = format!("{}{text}", "  ".repeat(indent));
        let Some(origin) = origin else {
            self.text += &format!("{text}\n");
            return;
        };
        let location = self.module.locate(origin.loc.into());
        let position = location
            .map(|it| format!("{}: ", it.start()))
            .unwrap_or_default();
        let cause = origin.cause.describe();
        self.text += &format!("{text:CONSTRAINT_WIDTH$}  -- {position}{cause}\n");
    }
}
