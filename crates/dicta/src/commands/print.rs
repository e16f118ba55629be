//! The commands that show what a module was compiled to.

use std::path::Path;

use dicta_core::Detail;
use dicta_driver::Demand;
use dicta_types::TypePrinter;

use crate::arguments::CoreArguments;
use crate::console::print;
use crate::context::Context;
use crate::status::{Outcome, Status};

pub(super) fn core(context: &Context, arguments: &CoreArguments) -> Outcome {
    let module = context.accepted(&arguments.file, Demand::Core)?;
    let mut bindings = module.core().ok_or(Status::Internal)?.bindings();
    if let Some(wanted) = &arguments.binding {
        bindings.retain(|binding| {
            binding.name.as_str() == wanted || binding.name.text().prefix_form() == *wanted
        });
        if bindings.is_empty() {
            let reason = format!(
                "`{}` has no top-level binding named `{wanted}`",
                module.name()
            );
            return Err(context.format.fail(Status::Usage, reason));
        }
    }
    let detail = if arguments.full_types {
        Detail::FullTypes
    } else {
        Detail::Plain
    };
    print(&dicta_core::print(&bindings, &module.program(), detail))
}

pub(super) fn types(context: &Context, file: &Path) -> Outcome {
    let module = context.accepted(file, Demand::Core)?;
    let signatures = module
        .interface()
        .ok_or(Status::Internal)?
        .bindings()
        .into_iter()
        .map(|(name, ty)| {
            format!(
                "{} :: {}\n",
                name.text().prefix_form(),
                TypePrinter::new().print_signature(ty)
            )
        });
    print(&signatures.collect::<String>())
}

pub(super) fn interface(context: &Context, file: &Path) -> Outcome {
    let module = context.accepted(file, Demand::Core)?;
    print(&module.interface().ok_or(Status::Internal)?.to_string())
}
