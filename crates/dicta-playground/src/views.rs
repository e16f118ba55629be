//! What the page shows of a program without running it.

use dicta_core::{Detail, Mark};
use dicta_driver::{Build, ModuleView};
use dicta_explain::{CoreStyle, DerivedCode, Explanation, Refusal, Spans};
use dicta_source::{Colour, Report, Span, Verdict};
use dicta_syntax::Dump;

use crate::offsets::Offsets;
use crate::protocol::{
    Block, Checked, Core, CoreOptions, Diagnostic, Edit, Explained, Fix, Goal, Hover, Link, Place,
    Range, Related, Stage,
};
use crate::workspace::Workspace;

/// Nobody reads more, and each costs the page a mark.
const MAX_DIAGNOSTICS: usize = 200;

pub(crate) fn check(workspace: &Workspace, build: &Build) -> Checked {
    let mut diagnostics = Vec::new();
    for report in build.reports.iter().take(MAX_DIAGNOSTICS) {
        let module = workspace.module(report.location.file.name()).ok();
        diagnostics.push(diagnostic(module, report));
    }
    let verdict = match build.verdict() {
        Verdict::Accepted => "accepted",
        Verdict::Rejected => "rejected",
        Verdict::Unsupported => "unsupported",
        Verdict::InternalError => "internal-error",
    };
    Checked {
        verdict,
        diagnostics,
    }
}

fn diagnostic(module: Option<ModuleView<'_>>, report: &Report) -> Diagnostic {
    let said = &report.diagnostic;
    let mut hints = said.hints.clone();
    let mut fixes = Vec::new();
    for fix in &said.fixes {
        let title = fix.title.clone();
        let Some(edits) = module.and_then(|module| module.text_edits(fix)) else {
            hints.push(title);
            continue;
        };
        let edits = edits.into_iter().map(|it| Edit {
            place: Place::from(&it.location),
            text: it.text,
        });
        fixes.push(Fix {
            title,
            edits: edits.collect(),
        });
    }
    let mut related = Vec::new();
    for (location, message) in &report.related {
        related.push(Related {
            place: location.into(),
            message: message.clone(),
        });
    }
    Diagnostic {
        severity: match report.verdict {
            Verdict::Accepted => "warning",
            _ => "error",
        },
        code: said.code.map(|code| code.0),
        place: Place::from(&report.location),
        message: said.message.clone(),
        label: Some(said.primary.message.clone()).filter(|it| !it.is_empty()),
        notes: said.notes.clone(),
        hints,
        related,
        fixes,
        rendered: report.render(Colour::Plain),
    }
}

fn byte_offset(module: ModuleView<'_>, units: usize) -> u32 {
    Offsets::of(module.source().text()).bytes(units) as u32
}

pub(crate) fn hover(module: ModuleView<'_>, offset: usize) -> Option<Hover> {
    let hover = dicta_ide::hover(module, byte_offset(module, offset))?;
    let blocks = hover.blocks.into_iter().map(|block| match block {
        dicta_ide::Block::Signature(text) => Block::Haskell(text),
        dicta_ide::Block::Documentation(text) | dicta_ide::Block::Constraint(text) => {
            Block::Text(text)
        }
    });
    Some(Hover {
        range: Place::from(&hover.location).range,
        blocks: blocks.collect(),
    })
}

pub(crate) fn core(module: ModuleView<'_>, options: CoreOptions) -> Option<Core> {
    let style = CoreStyle {
        detail: if options.full_types {
            Detail::FullTypes
        } else {
            Detail::Plain
        },
        derived: if options.derived {
            DerivedCode::Bodies
        } else {
            DerivedCode::Signatures
        },
        spans: Spans::With,
    };
    let printed = dicta_explain::core_text(module, None, style).ok()?;
    let in_core = Offsets::of(&printed.text);
    let in_source = Offsets::of(module.source().text());
    let mut links = Vec::new();
    let mut dictionaries = Vec::new();
    for (bytes, mark) in &printed.marks {
        let core = Range::new(&in_core, bytes.clone());
        match mark {
            Mark::Dictionary => dictionaries.push(core),
            Mark::Source(extent) => {
                let location = module.location(Span::new(extent.start, extent.end));
                // Code that `#include` brought is in no tab.
                if location.file.name() == module.source().name() {
                    let source = Range::new(&in_source, location.span.range());
                    links.push(Link { core, source });
                }
            }
            Mark::Comment => {}
        }
    }
    links.dedup();
    Some(Core {
        text: printed.text,
        links,
        dictionaries,
    })
}

pub(crate) fn explain(module: ModuleView<'_>, goal: &Goal) -> Explained {
    let answer = match goal {
        Goal::At(offset) => Ok(explain_at(module, byte_offset(module, *offset))),
        Goal::Written(text) => dicta_explain::explain(module, text),
    };
    let refusal = answer.as_ref().err().map(|refusal| match refusal {
        Refusal::BrokenModule => "the module's header or imports have errors".to_owned(),
        Refusal::BadQuestion { reason, .. } | Refusal::Unsupported(reason) => reason.clone(),
    });
    Explained {
        explanation: answer.unwrap_or_default(),
        refusal,
    }
}

fn explain_at(module: ModuleView<'_>, offset: u32) -> Explanation {
    let Some(offset) = module.code_offset(offset) else {
        return Explanation::default();
    };
    // A cursor at the end of a name is on that name.
    let offset = module.name_at(offset).map_or(offset, |it| it.span.start);
    dicta_explain::explain_at(module, offset)
}

pub(crate) fn dump(module: ModuleView<'_>, stage: Stage) -> Option<String> {
    let syntax = Dump {
        text: module.code(),
        module: module.syntax(),
        binding: None,
        position: &|offset| module.location(Span::new(offset, offset)).start(),
    };
    match stage {
        Stage::Tokens => syntax.tokens(module.tokens()),
        Stage::Ast => syntax.tree(),
        Stage::Renamed => dicta_rename::dump(&module.renamed()?.module, &module.imported()?, None),
        Stage::Wanted => dicta_explain::wanted(module, None).ok(),
    }
}
