//! The type of what is under the cursor, its Haddock comment, and how each of its constraints is
//! solved.

use dicta_base::Namespace;
use dicta_driver::ModuleView;
use dicta_explain::Use;
use dicta_rename::Referent;
use dicta_source::{Location, Place};
use dicta_types::Type;

use crate::haddock::documentation;
use crate::occurrences::Occurrence;
use crate::{subject, types};

#[derive(Debug)]
pub struct Hover {
    /// What it is about.
    pub location: Location,
    /// One or more.
    pub blocks: Vec<Block>,
}

#[derive(Debug)]
pub enum Block {
    /// A line of Haskell.
    Signature(String),
    /// In Haddock's markup.
    Documentation(String),
    /// A constraint and the first step of its proof, on lines that are to be kept.
    Constraint(String),
}

pub fn hover(module: ModuleView<'_>, offset: u32) -> Option<Hover> {
    let offset = module.code_offset(offset)?;
    if let Some((import, start)) = subject::import_at(module, offset) {
        return Some(Hover {
            location: module.location(import.module.span),
            blocks: vec![Block::Documentation(documentation(&start)?)],
        });
    }
    let name = subject::occurrence_at(module, offset);
    let uses = subject::constraints(module, offset, name);
    let mut blocks = Vec::new();
    if let Some(name) = name {
        blocks.extend(signature(module, name).map(Block::Signature));
        if let Referent::Entity(_) = name.referent
            && let Some(definition) = subject::definition(module, name.referent)
        {
            blocks.extend(documentation(&definition).map(Block::Documentation));
        }
    }
    blocks.extend(uses.iter().map(solution).map(Block::Constraint));
    let span = name.map(|it| it.span).or(uses.first().map(|it| it.span))?;
    let location = module.location(span);
    (!blocks.is_empty()).then_some(Hover { location, blocks })
}

fn signature(module: ModuleView<'_>, name: Occurrence) -> Option<String> {
    let mut keyword = "";
    let mut ty = inferred(module, name);
    if let Referent::Entity(entity) = name.referent {
        ty = ty.or_else(|| types::type_or_kind(&module.env()?, entity));
        if entity.namespace() == Namespace::Type {
            keyword = "type ";
        }
    }
    let text = name.referent.text().prefix_form();
    Some(format!("{keyword}{text} :: {}", types::shown(ty?)?))
}

/// What inference made of a name. The method that an instance defines has that instance's types.
fn inferred(module: ModuleView<'_>, name: Occurrence) -> Option<Type> {
    let spans = &module.renamed()?.spans;
    let is_meant = |definition| match (definition, name.referent) {
        (Place::Definition(entity), Referent::Entity(meant)) => entity == meant,
        (Place::Loc(loc), Referent::Local(binder)) => spans.span(loc) == Some(binder.span),
        _ => false,
    };
    // Inference meets a local function at its first clause, and not at its signature or the others.
    let mut places = vec![name.extent];
    if let Referent::Local(binder) = name.referent {
        places.push(binder.span);
    }
    for place in places {
        for checked in module.inspect_region(place) {
            for mention in &checked.mentions {
                if mention.name == name.referent.text()
                    && is_meant(mention.definition)
                    && spans
                        .span(mention.loc)
                        .is_some_and(|it| it.contains(place.start))
                {
                    return Some(checked.body.solution.apply_solved(mention.ty));
                }
            }
        }
    }
    None
}

fn solution(used: &Use) -> String {
    let mut text = format!("{}\n  {}", used.constraint, used.solution);
    if let Some(place) = &used.instance {
        text += &format!("\n  at {}:{}", place.file.name(), place.start().line);
    }
    text
}
