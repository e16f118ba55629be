//! The candidates inside a declaration: names in scope, and the fields of records.

use dicta_base::{Name, Namespace, Symbol};
use dicta_driver::ModuleView;
use dicta_hir::Export;
use dicta_source::{Extension, Span};
use dicta_syntax::ast::DeclKind;
use dicta_types::{Entities, Field, Type};

use super::offer::Offer;
use super::site::Word;
use crate::draft::Draft;
use crate::outline::Sort;
use crate::text::{Text, declaration_at};

const IN_EXPRESSIONS: [&str; 9] = [
    "case", "do", "else", "if", "in", "let", "of", "then", "where",
];
const IN_TYPES: [&str; 3] = ["deriving", "forall", "where"];
const OPENING_DECLARATIONS: [&str; 11] = [
    "class", "data", "deriving", "import", "infix", "infixl", "infixr", "instance", "module",
    "newtype", "type",
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Term,
    Type,
    /// The export list.
    Either,
}

/// The module with a name at the cursor even if none has been begun, so that it may parse.
fn draft(module: ModuleView<'_>, word: Word) -> Draft<'_> {
    if word.span.range().is_empty() {
        return Draft::new(module, &[(word.span, "x".to_owned())]);
    }
    Draft::new(module, &[])
}

fn visible(module: ModuleView<'_>, qualifier: Option<Symbol>) -> Vec<Export> {
    match (module.renamed(), module.imported()) {
        (Some(renamed), Some(imports)) => renamed.scope.visible(qualifier, &imports),
        _ => Vec::new(),
    }
}

pub(super) fn names(offer: &mut Offer<'_>, module: ModuleView<'_>, word: Word) {
    let draft = draft(module, word);
    let text = Text::new(&draft.code, &draft.tokens);
    let level = level(&draft, &text, word);
    if word.qualifier.is_none() {
        locals(offer, module, &draft, word, level);
        let keywords: &[&str] = match level {
            _ if text.line_before(word.start).is_empty() => &OPENING_DECLARATIONS,
            Level::Term => &IN_EXPRESSIONS,
            Level::Type => &IN_TYPES,
            Level::Either => &["module"],
        };
        offer.words(keywords, Sort::Keyword);
    }
    let mut entities = visible(module, word.qualifier);
    // Where a type and a constructor share a name, only the first is offered.
    entities.sort_by_key(|entity| entity.name.namespace() != Namespace::Type);
    let is_promoted =
        |entity: Export| entity.parent.is_some() && module.options().has(Extension::DataKinds);
    for entity in entities {
        let fits = match entity.name.namespace() {
            Namespace::Type => level != Level::Term,
            Namespace::Constructor => {
                level == Level::Term || level == Level::Type && is_promoted(entity)
            }
            Namespace::Value => level != Level::Type && !entity.lacks_selector(),
        };
        if fits && (word.qualifier.is_some() || !entity.name.text().is_operator()) {
            offer.entity(entity.name.as_str(), entity);
        }
    }
    let written = text.at(Span::new(word.start, word.span.start));
    if let Some(renamed) = module.renamed() {
        let qualifiers = renamed.scope.qualifiers().into_iter();
        offer.words(
            qualifiers.filter_map(|it| it.as_str().strip_prefix(written)),
            Sort::Module,
        );
    }
}

fn level(draft: &Draft<'_>, text: &Text<'_>, word: Word) -> Level {
    let Some(decl) = declaration_at(&draft.syntax.decls, word.start) else {
        return Level::Either;
    };
    let before = text.within(Span::new(decl.span.start, word.start));
    if !matches!(decl.kind, DeclKind::Broken(_)) {
        let ty = text
            .next(word.start)
            .and_then(|it| draft.syntax.arenas.type_at(it));
        return if ty.is_some() {
            Level::Type
        } else {
            Level::Term
        };
    }
    let keyword = before.first().map_or("", |&token| text.at(token));
    if matches!(keyword, "data" | "newtype" | "type" | "deriving") {
        return Level::Type;
    }
    let decides = |&token: &Span| match text.at(token) {
        "::" | "class" | "instance" => Some(Level::Type),
        "=" | "<-" | "where" | "do" => Some(Level::Term),
        _ => None,
    };
    before.iter().rev().find_map(decides).unwrap_or(Level::Term)
}

fn locals(
    offer: &mut Offer<'_>,
    module: ModuleView<'_>,
    draft: &Draft<'_>,
    word: Word,
    level: Level,
) {
    let Some(decl) = declaration_at(&draft.syntax.decls, word.start) else {
        return;
    };
    let is_sound = module.renamed().is_some() && !matches!(decl.kind, DeclKind::Broken(_));
    if is_sound && level == Level::Term {
        let visible = draft.survey(Some(word.start)).visible;
        if visible.is_empty() {
            return;
        }
        let typed = draft.types_near(word.start);
        for binder in visible {
            let at_binder = typed
                .iter()
                .find(|it| (it.name, it.span) == (binder.text, binder.span));
            offer.local(binder.text.as_str(), Sort::Local, at_binder.map(|it| it.ty));
        }
        return;
    }
    // Without scopes to go by, any variable that the declaration mentions may be meant. Those that
    // are in scope at the top level are offered as such.
    let top_level = visible(module, None);
    for name in draft.tokens.names(&draft.code) {
        let is_variable = !name.is_constructor() && !name.text.is_operator();
        if !is_variable || !decl.span.contains(name.span.start) || name.span.start == word.start {
            continue;
        }
        if level == Level::Type && draft.syntax.arenas.type_at(name.span).is_some() {
            offer.local(name.text.as_str(), Sort::TypeVariable, None);
        } else if level == Level::Term && top_level.iter().all(|it| it.name.text() != name.text) {
            offer.local(name.text.as_str(), Sort::Local, None);
        }
    }
}

/// Between braces: the fields of the constructor before them, or any field in an update.
pub(super) fn labels(
    offer: &mut Offer<'_>,
    module: ModuleView<'_>,
    word: Word,
    record: Span,
    given: &[Symbol],
) {
    let written = module
        .name_at(record.start)
        .filter(|name| name.span == record);
    let Some(written) = written.filter(|name| name.is_constructor()) else {
        return any_field(offer, module, word, given);
    };
    let is_meant =
        |name: &Name| name.text() == written.text && name.namespace() == Namespace::Constructor;
    let constructor = visible(module, written.qualifier)
        .into_iter()
        .map(|it| it.name)
        .find(is_meant);
    let constructor = constructor.and_then(|name| module.env()?.constructor(name));
    for field in constructor.iter().flat_map(|it| &it.fields) {
        if let Some(label) = field.label.filter(|label| !given.contains(&label.text())) {
            offer.entity(label.as_str(), label.into());
        }
    }
}

fn any_field(offer: &mut Offer<'_>, module: ModuleView<'_>, word: Word, given: &[Symbol]) {
    for entity in visible(module, word.qualifier) {
        if entity.field.is_some() && !given.contains(&entity.name.text()) {
            offer.entity(entity.name.as_str(), entity);
        }
    }
}

/// After `person.address.`: the fields of that type, or any field if the type is not known.
pub(super) fn selections(offer: &mut Offer<'_>, module: ModuleView<'_>, word: Word, path: &[Span]) {
    let Some(fields) = fields_after(module, word, path) else {
        return any_field(offer, module, word, &[]);
    };
    for label in fields.iter().filter_map(|field| field.label) {
        offer.entity(label.as_str(), label.into());
    }
}

fn fields_after(module: ModuleView<'_>, word: Word, path: &[Span]) -> Option<Vec<Field>> {
    let env = module.env()?;
    let fields_of = |ty: Type| {
        let mut fields = Vec::new();
        for &constructor in &env.data_type(ty.head_name()?)?.constructors {
            fields.extend_from_slice(&env.constructor(constructor)?.fields);
        }
        Some(fields)
    };
    let (&record, labels) = path.split_first()?;
    let typed = draft(module, word).types_near(record.start);
    let mut fields = fields_of(typed.iter().find(|it| it.span == record)?.ty)?;
    for label in labels {
        let is_selected = |name: Name| name.as_str() == &module.code()[label.range()];
        let selected = fields
            .iter()
            .find(|field| field.label.is_some_and(is_selected))?;
        fields = fields_of(selected.ty)?;
    }
    Some(fields)
}
