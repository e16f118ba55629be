//! `dicta dump`: one stage's result, for a person to read.

use dicta_driver::{Demand, ModuleView};
use dicta_source::{Span, Verdict};
use dicta_syntax::Dump;

use crate::arguments::{DumpArguments, Stage};
use crate::console::print;
use crate::context::Context;
use crate::status::{Outcome, Status};

/// The stage that a program's errors keep it from reaching.
struct Unreached;

/// A stage is shown even if a later one finds errors, since that is when it is most wanted.
pub(super) fn dump(context: &Context, arguments: &DumpArguments) -> Outcome {
    let (module, build) = context.checked(&arguments.file, Demand::Diagnostics)?;
    let binding = arguments.binding.as_deref();
    match stage(module, arguments.stage, binding) {
        Ok(Some(text)) => print(&text)?,
        Ok(None) if build.verdict() == Verdict::Accepted => {
            return Err(context.no_binding(module, binding.unwrap_or("")));
        }
        Ok(None) | Err(Unreached) => {}
    }
    context.format.reports(&build.reports)?;
    Status::require(build.verdict())
}

/// `None` if the module has no such binding.
fn stage(
    module: ModuleView<'_>,
    stage: Stage,
    binding: Option<&str>,
) -> Result<Option<String>, Unreached> {
    let syntax = Dump {
        text: module.code(),
        module: module.syntax(),
        binding,
        position: &|offset| module.location(Span::new(offset, offset)).start(),
    };
    Ok(match stage {
        Stage::Tokens => syntax.tokens(module.tokens()),
        Stage::Ast => syntax.tree(),
        Stage::Renamed => {
            let renamed = module.renamed().ok_or(Unreached)?;
            let imports = module.imported().ok_or(Unreached)?;
            dicta_rename::dump(&renamed.module, &imports, binding)
        }
        Stage::Wanted => match dicta_explain::wanted(module, binding) {
            Err(dicta_explain::Refusal::BrokenModule) => return Err(Unreached),
            answer => answer.ok(),
        },
    })
}
