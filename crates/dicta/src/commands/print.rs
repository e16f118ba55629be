//! The commands that show what a module was compiled to.

use std::io;
use std::path::Path;

use dicta_core::{Detail, Mark, Text};
use dicta_driver::Demand;
use dicta_explain::{CoreStyle, DerivedCode, Spans};
use dicta_source::{Code, Colour};

use super::explain::answer;
use crate::arguments::CoreArguments;
use crate::console::{Format, colour_of, print};
use crate::context::Context;
use crate::json;
use crate::status::{Outcome, Status};

/// GHC's code for a `Main` that defines no `main`.
const MISSING_MAIN: Code = Code(67120);

pub(super) fn core(context: &Context, arguments: &CoreArguments) -> Outcome {
    let (module, build) = context.checked(&arguments.file, Demand::Core)?;
    context.format.reports(&build.reports)?;
    Status::require(build.verdict())?;
    let binding = arguments.binding.as_deref();
    if let Format::Json = context.format {
        let core = answer(context, &build, dicta_explain::core_json(module, binding))?;
        return print(&json::line(&core));
    }
    let style = CoreStyle {
        detail: if arguments.full_types {
            Detail::FullTypes
        } else {
            Detail::Plain
        },
        derived: if arguments.derived {
            DerivedCode::Bodies
        } else {
            DerivedCode::Signatures
        },
        spans: Spans::Without,
    };
    let core = answer(
        context,
        &build,
        dicta_explain::core_text(module, binding, style),
    )?;
    match colour_of(&io::stdout()) {
        Colour::Ansi => print(&coloured(&core)),
        Colour::Plain => print(&core.text),
    }
}

fn coloured(core: &Text) -> String {
    let mut text = String::new();
    let mut written = 0;
    for (range, mark) in &core.marks {
        let style = match mark {
            Mark::Dictionary => "36",
            Mark::Comment => "2",
            Mark::Source(_) => continue,
        };
        text += &core.text[written..range.start];
        text += &format!("\x1b[{style}m{}\x1b[0m", &core.text[range.clone()]);
        written = range.end;
    }
    text + &core.text[written..]
}

/// Errors withhold only the types that they leave unknown.
pub(super) fn types(context: &Context, file: &Path) -> Outcome {
    let (module, mut build) = context.checked(file, Demand::Diagnostics)?;
    // A file of exercises has no header and no `main`, and is not meant to be a program.
    build
        .reports
        .retain(|report| report.diagnostic.code != Some(MISSING_MAIN));
    context.format.reports(&build.reports)?;
    print(&dicta_explain::signatures(module))?;
    Status::require(build.verdict())
}

pub(super) fn interface(context: &Context, file: &Path) -> Outcome {
    let module = context.accepted(file, Demand::Core)?;
    print(&module.interface().ok_or(Status::Internal)?.to_string())
}

#[cfg(test)]
mod tests {
    use dicta_core::Extent;

    use super::*;

    #[test]
    fn dictionaries_are_coloured_inside_other_marks() {
        let mut core = Text::default();
        core.marking(Mark::Source(Extent { start: 0, end: 1 }), |core| {
            core.push("show ");
            core.marking(Mark::Dictionary, |core| core.push("$fShowInt"));
            core.push(" 1");
        });
        assert_eq!(coloured(&core), "show \x1b[36m$fShowInt\x1b[0m 1");
    }
}
