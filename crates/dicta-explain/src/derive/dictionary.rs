//! The dictionary that a derivation builds, in the Core that the compiler itself would make.

use dicta_instenv::evidence::{CallSite, open_term};
use dicta_solver::{Cause, EvidenceId, Origin, Solution};

use super::Scene;

pub(super) fn print(scene: Scene<'_>, solution: &Solution, goal: EvidenceId) -> String {
    let call_site = |origin| call_site(scene, origin);
    let term = open_term(solution, goal, &|ty| solution.apply(ty), &call_site);
    dicta_core::print_expression(&term.givens, &term.value, scene.env)
}

fn call_site(scene: Scene<'_>, origin: Origin) -> Option<CallSite> {
    let Cause::Use(function) = origin.cause else {
        return None;
    };
    let location = (scene.locate)(origin.loc.into())?;
    let start = location.start();
    let end = location.file.position(location.span.end);
    Some(CallSite {
        function,
        module: scene.env.module().spelling(),
        file: location.file.name().to_owned(),
        extent: [start.line, start.column, end.line, end.column],
    })
}
