//! Core for a person to read.

use dicta_core::{Detail, Extent, Mark, Printer, Text};
use dicta_driver::ModuleView;
use dicta_source::{Location, Span, printable};
use dicta_types::{Entities, ValueRole};

use super::choice::choose;
use super::contents::{Item, Source, Spans};
use crate::Refusal;
use crate::spelling::Spelling;

#[derive(Clone, Copy, Debug)]
pub struct CoreStyle {
    pub detail: Detail,
    pub derived: DerivedCode,
    pub spans: Spans,
}

/// How much of a derived instance is shown, when it is not asked for by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DerivedCode {
    Signatures,
    Bodies,
}

/// The Core of a module that has no errors, or of what `binding` names in its scope.
pub fn core_text(
    module: ModuleView<'_>,
    binding: Option<&str>,
    mut style: CoreStyle,
) -> Result<Text, Refusal> {
    if binding.is_some() {
        style.derived = DerivedCode::Bodies;
    }
    write(module, &choose(module, binding, style.spans)?, style)
}

/// The Core of what is declared in a region of the module's source.
pub fn core_text_in(
    module: ModuleView<'_>,
    region: Span,
    style: CoreStyle,
) -> Result<Text, Refusal> {
    let mut items = choose(module, None, style.spans)?;
    let is_inside = |at: &Location| at.file == *module.source() && region.contains(at.span.start);
    items.retain(|item| item.location.as_ref().is_some_and(is_inside));
    write(module, &items, style)
}

fn write(module: ModuleView<'_>, items: &[Item], style: CoreStyle) -> Result<Text, Refusal> {
    let renamed = module.renamed().ok_or(Refusal::BrokenModule)?;
    let imports = module.imported().ok_or(Refusal::BrokenModule)?;
    let spelling = Spelling::new(module, &renamed.scope, &imports);
    let program = module.program();
    let bindings = items.iter().map(|item| &item.binding);
    let printer = Printer::new(bindings, &program, style.detail).qualifying(&spelling);
    let is_brief = style.derived == DerivedCode::Signatures;

    let mut out = Text::default();
    let mut last_class = None;
    for item in items {
        let role = program.value(item.binding.name).map(|value| value.role);
        if let Some(ValueRole::Method { class }) = role
            && last_class.replace(class) != Some(class)
            && let Some(declared) = program.class(class)
        {
            let location = module.locate(class.into());
            paragraph(module, "", location.as_ref(), &mut out, |out| {
                printer.class(&declared, out)
            });
        }
        let Item {
            binding,
            source,
            location,
        } = item;
        let lead = match source {
            Source::DerivedMethod if is_brief => continue,
            Source::DerivedInstance | Source::DerivedMethod => "derived at ",
            Source::Written | Source::Selector => "",
        };
        paragraph(
            module,
            lead,
            location.as_ref(),
            &mut out,
            |out| match source {
                Source::DerivedInstance if is_brief => printer.signature(binding, out),
                _ => printer.binding(binding, out),
            },
        );
    }
    Ok(out)
}

/// Writes something under a comment that says where it came from.
fn paragraph(
    module: ModuleView<'_>,
    lead: &str,
    location: Option<&Location>,
    out: &mut Text,
    write: impl FnOnce(&mut Text),
) {
    if !out.text.is_empty() {
        out.push("\n");
    }
    if let Some(location) = location {
        let line = location.start().line;
        let comment = match own_extent(module, location) {
            Some(_) => format!("-- {lead}line {line}"),
            None => format!("-- {lead}{}:{line}", printable(location.file.name())),
        };
        out.marking(Mark::Comment, |out| out.push(&comment));
        out.push("\n");
    }
    match location.and_then(|location| own_extent(module, location)) {
        Some(extent) => out.marking(Mark::Source(extent), write),
        None => write(out),
    }
    out.push("\n");
}

/// `None` for a place in another file.
fn own_extent(module: ModuleView<'_>, location: &Location) -> Option<Extent> {
    if location.file.name() != module.source().name() {
        return None;
    }
    let start = module.code_offset(location.span.start)?;
    let end = start + (location.span.end - location.span.start);
    Some(Extent { start, end })
}
