//! The solver's warnings.

use dicta_instenv::evidence::Loopiness;
use dicta_instenv::{SizeFault, paterson};
use dicta_source::{Diagnostic, Edit, Warning};
use dicta_types::Type;

use super::codes;
use super::printer::printer_for;
use crate::notice::Notice;
use crate::origin::Origin;
use crate::store::Store;

/// `None` if the warning is off, and common enough to be worth not wording.
pub(crate) fn notice(store: &mut Store<'_>, notice: Notice, origin: Origin) -> Option<Diagnostic> {
    let Origin { loc, cause } = origin;
    Some(match notice {
        Notice::Defaulted { .. } if !store.env.options().warns(Warning::TypeDefaults) => {
            return None;
        }
        Notice::Defaulted { classes, ty } => {
            let classes: Vec<String> = classes.iter().map(|class| format!("`{class}`")).collect();
            let label = format!("only known to be an instance of {}", classes.join(", "));
            Diagnostic::warning(Warning::TypeDefaults, loc, format!("defaulting to `{ty}`"))
                .with_label(label)
        }
        Notice::Premature {
            goal,
            chosen,
            rival,
        } => {
            let message = format!(
                "`{goal}` is decided here, though a more specific instance could apply to some uses"
            );
            let hint =
                format!("add `{goal}` to the instance's context, to leave the choice to each use");
            Diagnostic::warning(Warning::PrematureInstance, loc, message)
                .with_label(format!("needed by {}", cause.describe()))
                .with_related(chosen, "this instance is always used")
                .with_related(rival, "this one never is")
                .with_hint(hint)
        }
        Notice::IndirectOrphan(instance) => {
            let module = instance.module();
            let message = format!(
                "the orphan instance `{}` arrives only through another module's imports",
                instance.head()
            );
            let import = format!("import {module} ()");
            Diagnostic::warning(Warning::IndirectOrphans, loc, message)
                .with_label(format!("needed by {}", cause.describe()))
                .with_related(instance.name, format!("`{module}` declares it"))
                .with_fix(format!("add `{import}`"), vec![Edit::AddImport(import)])
        }
        Notice::Redundant(unused) => {
            let context = printer_for(store, &unused).print_context(&unused);
            let message = format!("redundant constraint: `{context}`");
            Diagnostic::warning(Warning::RedundantConstraints, loc, message)
                .with_label(format!("nothing under {} needs it", cause.describe()))
        }
        Notice::LoopySuperclass { goal, loopiness } => {
            let mut printer = printer_for(store, &[goal]);
            let mut quoted = |ty| format!("`{}`", printer.print(store.table.zonk(ty)));
            let code = codes::of_unsolved(goal);
            let goal = quoted(goal);
            Diagnostic::error(code, loc, format!("{goal} is only a superclass of a given"))
                .with_label(format!("needed by {}", cause.describe()))
                .with_note(describe_loopiness(&loopiness, &mut quoted))
                .with_hint(format!(
                    "add {goal} to the context that has {}",
                    quoted(loopiness.subclass)
                ))
                .into_legacy()
        }
        Notice::Visibility { actual, expected } => {
            let mut printer = printer_for(store, &[actual, expected]);
            let [actual, expected] =
                [actual, expected].map(|ty| printer.print(store.table.zonk(ty)));
            let message = format!("expected kind `{expected}`, but found `{actual}`");
            Diagnostic::error(codes::TYPE_MISMATCH, loc, message)
                .with_label("one takes an argument visibly, and the other does not")
                .into_legacy()
        }
        Notice::FormerComparison(goal) => {
            let goal = printer_for(store, &[goal]).print(goal);
            Diagnostic::error(
                codes::COULD_NOT_DEDUCE,
                loc,
                format!("`{goal}` no longer follows"),
            )
            .with_label(format!("needed by {}", cause.describe()))
            .with_note(
                "`n <= m` does not imply `(n <=? m) ~ True` any more, and `0 <= n` needs a proof",
            )
            .with_hint("add it to the context")
            .into_legacy()
        }
        Notice::MissingSuperclass { class, superclass } => {
            let superclass = store.table.zonk(superclass);
            let message = format!("this instance lacks the superclass `{superclass}`");
            Diagnostic::error(codes::NO_INSTANCE, loc, message)
                .with_label(format!("`{class}` now demands it (rule S2)"))
                .with_note("code that relies on it will fail when it runs")
                .with_hint("write that instance, or add what it needs to this instance's context")
                .into_legacy()
        }
    })
}

/// Why a goal may not be selected from a given that implies it.
pub fn describe_loopiness(loopiness: &Loopiness, quoted: &mut dyn FnMut(Type) -> String) -> String {
    let subclass = quoted(loopiness.subclass);
    let head = quoted(loopiness.head);
    let fault = match paterson(&[loopiness.subclass], loopiness.head) {
        Err((_, SizeFault::MoreOccurrences { .. })) => "has a variable more often than".to_owned(),
        Err((_, SizeFault::Family)) => "has a type family, and so may be larger than".to_owned(),
        _ => "is no smaller than".to_owned(),
    };
    format!(
        "the given {subclass} implies it, but {fault} {head}, so using that could loop (rule S1)"
    )
}
