//! The dictionary that a derivation builds, in the Core that the compiler itself would make.

use dicta_driver::ModuleView;
use dicta_instenv::evidence::{CallSite, open_term};
use dicta_solver::{Cause, Env, EvidenceId, Origin, Solution};

pub(super) fn print(
    module: ModuleView<'_>,
    env: &dyn Env,
    solution: &Solution,
    goal: EvidenceId,
) -> String {
    let term = open_term(solution, goal, &|ty| solution.apply(ty), &|origin| {
        call_site(module, origin)
    });
    dicta_core::print_expression(&term.givens, &term.value, env)
}

fn call_site(module: ModuleView<'_>, origin: Origin) -> Option<CallSite> {
    let Cause::Use(function) = origin.cause else {
        return None;
    };
    let location = module.locate(origin.loc.into())?;
    let start = location.start();
    let end = location.file.position(location.span.end);
    Some(CallSite {
        function,
        module: module.name().spelling(),
        file: location.file.name().to_owned(),
        extent: [start.line, start.column, end.line, end.column],
    })
}
