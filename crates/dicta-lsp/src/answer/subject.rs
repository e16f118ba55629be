//! What the cursor is on: a name with its type and its definition, and the constraints that arise
//! there.

use dicta_base::{Name, Symbol};
use dicta_driver::ModuleView;
use dicta_explain::{Use, constraints_at};
use dicta_source::{Place, Span};
use dicta_syntax::ast::{QName, TypeKind};
use dicta_types::{Entities, Entity, Type};

pub(super) struct Subject {
    pub(super) span: Span,
    /// A literal or a `do` statement has constraints, but is no name.
    pub(super) named: Option<Named>,
    pub(super) uses: Vec<Use>,
}

pub(super) struct Named {
    pub(super) text: Symbol,
    pub(super) definition: Place,
    /// For a type or a class, its kind. `None` if its declaration has an error.
    pub(super) ty: Option<Type>,
}

impl Subject {
    pub(super) fn at(module: ModuleView<'_>, offset: u32) -> Option<Self> {
        let Some(name) = module.name_at(offset) else {
            let line = |offset| module.location(Span::new(offset, offset)).start().line;
            let mut uses = constraints_at(module, offset);
            // The code that needs a constraint may be pages long, and most of it has nothing to do
            // with that.
            uses.retain(|it| line(it.span.start) == line(offset));
            return Some(Self {
                span: uses.first()?.span,
                named: None,
                uses,
            });
        };
        let (extent, named) =
            in_code(module, name).or_else(|| Some((name.span, at_top_level(module, name)?)))?;
        let mut uses = constraints_at(module, name.span.start);
        uses.retain(|it| extent.to(it.span) == extent);
        Some(Self {
            span: name.span,
            named: Some(named),
            uses,
        })
    }
}

/// A variable or a constructor that inference met, with its extent, which takes in any parentheses
/// or backticks.
fn in_code(module: ModuleView<'_>, name: QName) -> Option<(Span, Named)> {
    let spans = &module.renamed()?.spans;
    let column = |span: Span| module.location(span).start().column;
    // With its distance from the cursor.
    let mut nearest: Option<(u32, Named)> = None;
    let mut enclosing: Option<(Span, Named)> = None;
    for checked in module.inspect_region(name.span) {
        for mention in checked.mentions.iter().filter(|it| it.name == name.text) {
            let Some(span) = spans.span(mention.loc) else {
                continue;
            };
            let ty = Some(checked.body.solution.apply_solved(mention.ty));
            let named = Named {
                text: name.text,
                definition: mention.definition,
                ty,
            };
            if span.contains(name.span.start) {
                if enclosing
                    .as_ref()
                    .is_none_or(|(outer, _)| outer.start < span.start)
                {
                    enclosing = Some((span, named));
                }
                continue;
            }
            // A local function is met only in its first clause. Layout puts its signature and its
            // other clauses in the same column.
            let is_local_binder =
                matches!(mention.definition, Place::Loc(at) if spans.span(at) == Some(span));
            let distance = span.start.abs_diff(name.span.start);
            let is_nearer = nearest.as_ref().is_none_or(|&(least, _)| distance < least);
            if is_local_binder && column(span) == column(name.span) && is_nearer {
                nearest = Some((distance, named));
            }
        }
    }
    enclosing.or_else(|| Some((name.span, nearest?.1)))
}

/// A name in a declaration, a type, an import or the export list.
fn at_top_level(module: ModuleView<'_>, name: QName) -> Option<Named> {
    let entity = declared_at(module, name)
        .or_else(|| module.meaning(name).filter(|_| is_reference(module, name)))?;
    let env = module.env()?;
    let ty = match env.entity(entity) {
        Some(Entity::Data(data)) => Some(data.con.kind),
        Some(Entity::Synonym(synonym)) => Some(synonym.con.kind),
        Some(Entity::Class(class)) => Some(class.con.kind),
        Some(Entity::Family(family)) => Some(family.con.kind),
        _ => env.type_of(entity),
    };
    Some(Named {
        text: name.text,
        definition: entity.into(),
        ty,
    })
}

fn declared_at(module: ModuleView<'_>, name: QName) -> Option<Name> {
    let definitions = module.renamed()?.spans.definitions.iter();
    let here = definitions
        .filter(|(entity, span)| entity.text() == name.text && span.contains(name.span.start));
    here.min_by_key(|(_, span)| span.end - span.start)
        .map(|(&entity, _)| entity)
}

/// A type variable or a module may be spelled like an entity that it has nothing to do with.
fn is_reference(module: ModuleView<'_>, name: QName) -> bool {
    let syntax = module.syntax();
    let imported = syntax
        .imports
        .iter()
        .flat_map(|import| [Some(import.module), import.alias]);
    let is_module = imported
        .chain([syntax.name])
        .flatten()
        .any(|module| module.span == name.span);
    let as_type = syntax
        .arenas
        .type_at(name.span)
        .map(|ty| &syntax.arenas[ty].kind);
    !is_module && !matches!(as_type, Some(TypeKind::Var(_)))
}
