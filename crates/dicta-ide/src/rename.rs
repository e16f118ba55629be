//! Giving something a new name in every module that mentions it, but only if each name in the
//! program then still means what it did.

use std::collections::BTreeMap;
use std::fmt;

use dicta_base::{Map, Name, Set, Symbol};
use dicta_driver::{ModuleView, Snapshot, TextEdit};
use dicta_rename::Referent;
use dicta_source::{Location, Span};
use dicta_syntax::ast::{DeclKind, ExprKind, Field, PatternKind, QName};
use dicta_syntax::lex;
use dicta_types::{Entities, ValueRole};

use crate::draft::Draft;
use crate::navigation::users;
use crate::occurrences::{self, Form, Occurrence};
use crate::subject;

#[derive(Debug)]
pub enum RenameError {
    NoName,
    InLibrary(Symbol),
    /// The new name is not one of the same sort as this.
    BadName(Symbol),
    /// A mention may hide here, in code that cannot be read.
    Unreadable(Location),
    /// The name here also stands for something else.
    Shared(Location),
    /// The preprocessor writes the name here.
    InMacro(Location),
    /// The new name would be mistaken for another near this place.
    Clash(Symbol, Location),
}

impl fmt::Display for RenameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoName => write!(
                f,
                "only a variable, a constructor, a type or a class can be renamed"
            ),
            Self::InLibrary(name) => write!(f, "`{name}` belongs to a library"),
            Self::BadName(old) => write!(
                f,
                "the new name has to be of the same sort as `{old}`, and no keyword"
            ),
            Self::Unreadable(at) => write!(f, "an error hides what the name at {at} means"),
            Self::Shared(at) => write!(f, "the name at {at} also stands for something else"),
            Self::InMacro(at) => write!(f, "the name at {at} comes from a macro"),
            Self::Clash(new, at) => write!(f, "it would clash with another `{new}` near {at}"),
        }
    }
}

impl std::error::Error for RenameError {}

/// The name at the cursor, if it can be renamed.
pub fn renameable(module: ModuleView<'_>, offset: u32) -> Result<Location, RenameError> {
    Ok(module.location(target(module, offset)?.span))
}

pub fn rename(
    program: &Snapshot,
    module: ModuleView<'_>,
    offset: u32,
    new_name: &str,
) -> Result<Vec<TextEdit>, RenameError> {
    let referent = target(module, offset)?.referent;
    let new = read_name(module, referent.text(), new_name)?;
    if let Referent::Entity(name) = referent {
        check_scopes(program, module, name, new)?;
    }
    let mut all = Vec::new();
    for (user, namesakes) in users(program, module, referent) {
        let edits = edits(user, &namesakes, referent, new)?;
        check_capture(user, &namesakes, referent, new, &edits)?;
        for (span, text) in edits {
            let location = user.location(span);
            if location.file.text()[location.span.range()] != user.code()[span.range()] {
                return Err(RenameError::InMacro(location));
            }
            all.push(TextEdit { location, text });
        }
    }
    Ok(all)
}

fn target(module: ModuleView<'_>, offset: u32) -> Result<Occurrence, RenameError> {
    let offset = module.code_offset(offset).ok_or(RenameError::NoName)?;
    let name = subject::occurrence_at(module, offset).ok_or(RenameError::NoName)?;
    match name.referent {
        Referent::Entity(it) if it.module().in_library => Err(RenameError::InLibrary(it.text())),
        _ => Ok(name),
    }
}

/// A variable stays a variable, and an operator an operator, so that all around it still parses.
fn read_name(module: ModuleView<'_>, old: Symbol, text: &str) -> Result<Symbol, RenameError> {
    let sort = |text| {
        let name = QName {
            qualifier: None,
            text,
            span: Span::default(),
        };
        (name.is_constructor(), text.is_operator())
    };
    let first = lex(text, module.options()).names(text).next();
    let new = first.map(|name| name.text);
    new.filter(|&new| new.as_str() == text && sort(new) == sort(old))
        .ok_or(RenameError::BadName(old))
}

/// The changes to one module's code, in order.
fn edits(
    module: ModuleView<'_>,
    namesakes: &[Occurrence],
    referent: Referent,
    new: Symbol,
) -> Result<Vec<(Span, String)>, RenameError> {
    let old = referent.text();
    let puns = puns(module);
    let is_field = matches!(referent, Referent::Entity(name) if is_field(module, name));
    // What a pun or a wildcard left unsaid has to be said.
    let (label, variable) = if is_field { (new, old) } else { (old, new) };
    let mut edits = Vec::new();
    for here in namesakes.chunk_by(|left, right| left.span == right.span) {
        let Some(&Occurrence { span, form, .. }) = here.iter().find(|it| it.referent == referent)
        else {
            continue;
        };
        let other = here.iter().find(|it| it.referent != referent);
        let text = match (form, other) {
            (Form::Wildcard, Some(other)) if is_field && is_unused(namesakes, other) => continue,
            (Form::Wildcard, _) => {
                format!("{} = {}, ..", label.prefix_form(), variable.prefix_form())
            }
            (_, None) => new.to_string(),
            (_, Some(_)) if puns.contains(&span.end) => format!("{label} = {variable}"),
            (_, Some(_)) => return Err(RenameError::Shared(module.location(span))),
        };
        edits.push((span, text));
    }
    Ok(edits)
}

fn is_field(module: ModuleView<'_>, name: Name) -> bool {
    let value = module.env().and_then(|env| env.value(name));
    value.is_some_and(|value| matches!(value.role, ValueRole::Field { .. }))
}

fn is_unused(namesakes: &[Occurrence], variable: &Occurrence) -> bool {
    let is_use = |it: &Occurrence| it.referent == variable.referent && it.span != variable.span;
    !namesakes.iter().any(is_use)
}

/// Where each pun ends.
fn puns(module: ModuleView<'_>) -> Set<u32> {
    fn ends<T>(fields: &[Field<T>]) -> impl Iterator<Item = u32> {
        let puns = fields.iter().filter(|field| field.value.is_none());
        puns.map(|field| field.name.span.end)
    }
    let arenas = &module.syntax().arenas;
    let mut puns = Set::default();
    for expr in arenas.all_exprs() {
        match &expr.kind {
            ExprKind::Construct(_, braces) => puns.extend(ends(&braces.fields)),
            ExprKind::Update(_, fields) => puns.extend(ends(fields)),
            _ => {}
        }
    }
    for pattern in arenas.all_patterns() {
        if let PatternKind::Record(_, braces) = &pattern.kind {
            puns.extend(ends(&braces.fields));
        }
    }
    puns
}

/// Looks at the top level of the entity's module, and of each module above that one.
fn check_scopes(
    program: &Snapshot,
    asker: ModuleView<'_>,
    name: Name,
    new: Symbol,
) -> Result<(), RenameError> {
    let definition = asker.locate(name.into()).ok_or(RenameError::NoName)?;
    let mut above = Set::default();
    for module in program.modules() {
        let is_home = module.source().name() == definition.file.name();
        if is_home || module.imports().any(|it| above.contains(it.real_path())) {
            above.insert(module.real_path());
            check_readable(module, name.text())?;
            check_ambiguity(module, name, new)?;
        }
    }
    Ok(())
}

fn check_readable(module: ModuleView<'_>, old: Symbol) -> Result<(), RenameError> {
    if !module.code().contains(old.as_str()) {
        return Ok(());
    }
    let mut broken = Vec::new();
    for decl in &module.syntax().decls {
        if let DeclKind::Broken(_) = decl.kind {
            broken.push(decl.span);
        }
    }
    let is_hidden = |name: &QName| {
        module.renamed().is_none() || broken.iter().any(|it| it.contains(name.span.start))
    };
    let names = module.tokens().names(module.code());
    match names.filter(|name| name.text == old).find(is_hidden) {
        Some(name) => Err(RenameError::Unreadable(module.location(name.span))),
        None => Ok(()),
    }
}

/// Two entities of one spelling clash where either is used in a way that reaches both.
fn check_ambiguity(module: ModuleView<'_>, name: Name, new: Symbol) -> Result<(), RenameError> {
    let spellings = [name.text(), new];
    if !spellings
        .iter()
        .any(|it| module.code().contains(it.as_str()))
    {
        return Ok(());
    }
    let (Some(renamed), Some(imports)) = (module.renamed(), module.imported()) else {
        return Ok(());
    };
    let is_rival = |it: Name| it != name && it.text() == new && it.namespace() == name.namespace();
    let mut reaches_both = Map::default();
    for occurrence in spellings
        .into_iter()
        .flat_map(|it| occurrences::spelled(module, it))
    {
        let (Referent::Entity(used), Form::Named(qualifier)) =
            (occurrence.referent, occurrence.form)
        else {
            continue;
        };
        let mut lists = module.syntax().imports.iter();
        if used != name && !is_rival(used)
            || lists.any(|it| it.span.contains(occurrence.span.start))
        {
            continue;
        }
        let clashes = *reaches_both.entry(qualifier).or_insert_with(|| {
            let visible = renamed.scope.visible(qualifier, &imports);
            visible.iter().any(|it| it.name == name) && visible.iter().any(|it| is_rival(it.name))
        });
        if clashes {
            return Err(RenameError::Clash(new, module.location(occurrence.span)));
        }
    }
    Ok(())
}

/// Tries the edits out. A local variable that captures a name, or is hidden by one, then has
/// another number of mentions:
///
/// ```haskell
/// add x = \y -> x + y   -- `y` cannot become `x`
/// ```
fn check_capture(
    module: ModuleView<'_>,
    namesakes: &[Occurrence],
    referent: Referent,
    new: Symbol,
    edits: &[(Span, String)],
) -> Result<(), RenameError> {
    if new == referent.text() {
        return Ok(());
    }
    let Some((first, _)) = edits.first() else {
        return Ok(());
    };
    let mut before = occurrences::spelled(module, new);
    before.extend(namesakes.iter().filter(|it| it.referent == referent));
    let draft = Draft::new(module, edits);
    let after = occurrences::from_survey(&draft.survey(None), &draft.code, &draft.tokens, new);
    if mention_counts(&before) != mention_counts(&after) {
        return Err(RenameError::Clash(new, module.location(*first)));
    }
    Ok(())
}

/// For each local variable, in the order of their binders. One that a wildcard binds to no purpose
/// is left out.
fn mention_counts(occurrences: &[Occurrence]) -> Vec<usize> {
    let mut mentions: BTreeMap<Span, Vec<Form>> = BTreeMap::new();
    for occurrence in occurrences {
        if let Referent::Local(binder) = occurrence.referent {
            mentions
                .entry(binder.span)
                .or_default()
                .push(occurrence.form);
        }
    }
    let used = mentions
        .values()
        .filter(|forms| forms[..] != [Form::Wildcard]);
    used.map(Vec::len).collect()
}
