//! A module's exports.

use dicta_base::{Map, Name, Namespace, Symbol, known};
use dicta_hir::{Export, Exports, FieldTraits, Notice, NoticeKind, Notices};

use crate::hi::{Declaration, FieldLabel, NameRef, ValueDetails, Warning};
use crate::interface::Interface;
use crate::store::{Failure, Outcome, Store};

pub(crate) fn read(store: &Store, interface: &Interface) -> Outcome<Exports> {
    let mut exports = Vec::new();
    for entry in interface.file.exports()? {
        let Some(name) = importable(interface, entry.name)? else {
            continue;
        };
        let parent = entry
            .parent
            .map(|it| importable(interface, it))
            .transpose()?;
        let field = match (entry.label, interface.native(entry.name)?) {
            (Some(label), _) => Some(traits(label)),
            (None, Some(native)) if native.field_owner().is_some() => {
                Some(declared_traits(store, native)?)
            }
            (None, _) => None,
        };
        exports.push(Export {
            parent: parent.flatten(),
            field,
            ..name.into()
        });
    }
    let mut exports = Exports::from(exports);
    exports.notices = notices(interface)?;
    Ok(exports)
}

/// Those of the import itself and of its export list. A declaration's own is found through
/// [`Pragmas`] when the name is used, since that opens the module which declares it.
fn notices(interface: &Interface) -> Outcome<Notices> {
    let warnings = interface.file.warnings()?;
    let mut notices = Notices::default();
    if let Some(warning) = &warnings.module {
        notices.module = Some(notice(interface, warning)?);
    }
    for (name, warning) in &warnings.exports {
        notices
            .exports
            .insert(interface.name(*name)?, notice(interface, warning)?);
    }
    Ok(notices)
}

/// The `DEPRECATED` and `WARNING` pragmas for what one module declares.
#[derive(Default)]
pub(crate) struct Pragmas {
    whole_module: Option<Notice>,
    by_spelling: Map<(Namespace, Symbol), Notice>,
}

impl Pragmas {
    pub(crate) fn read(interface: &Interface) -> Outcome<Self> {
        let warnings = interface.file.warnings()?;
        let mut pragmas = Self::default();
        if let Some(warning) = &warnings.module {
            pragmas.whole_module = Some(notice(interface, warning)?);
        }
        for (name, warning) in &warnings.declarations {
            let spelling = (
                name.namespace,
                Symbol::new(&String::from_utf8_lossy(name.text)),
            );
            pragmas
                .by_spelling
                .insert(spelling, notice(interface, warning)?);
        }
        Ok(pragmas)
    }

    pub(crate) fn of(&self, native: Name) -> Option<Notice> {
        let own = self.by_spelling.get(&(native.namespace(), native.text()));
        own.copied().or(self.whole_module)
    }
}

fn notice(interface: &Interface, warning: &Warning) -> Outcome<Notice> {
    let kind = match warning
        .category
        .map(|it| interface.file.text(it))
        .transpose()?
    {
        _ if warning.is_deprecation => NoticeKind::Deprecated,
        None | Some("deprecations") => NoticeKind::Warning,
        Some(category) => NoticeKind::Categorised(Symbol::new(category)),
    };
    let mut lines = Vec::new();
    for &line in &warning.lines {
        lines.push(String::from_utf8_lossy(interface.file.string(line)?));
    }
    let text = Symbol::new(&lines.join("\n"));
    Ok(Notice { kind, text })
}

/// `None` for what is syntax, as `(,)` and `:` are, and so is always in scope.
fn importable(interface: &Interface, name: NameRef) -> Outcome<Option<Name>> {
    let Some(native) = interface.native(name)? else {
        return Ok(None);
    };
    let name = interface.name(name)?;
    // `List` and `Tuple2` are imported by those names, and then stand for `[]` and `(,)`.
    if name.namespace() == Namespace::Type && name.text() != native.text() {
        return Ok(Some(native));
    }
    let known = known();
    let is_syntax = [known.nil, known.cons].contains(&name)
        || name.text() == known.arrow.text()
        || name.as_str().starts_with('(');
    Ok((!is_syntax).then_some(name))
}

/// From 9.8 on, only the declaration of a field says under which extensions it was made.
fn declared_traits(store: &Store, field: Name) -> Outcome<FieldTraits> {
    // GHC's own libraries export fields from dozens of modules, and use neither extension.
    if store.names.is_in_wired_unit(field.module()) {
        return Ok(FieldTraits {
            has_selector: true,
            allows_duplicates: false,
        });
    }
    let found = store
        .find(field)?
        .ok_or_else(|| store.record_missing(field))?;
    store.read(field.module(), |interface| {
        let Declaration::Value(_, signature) = interface.file.declaration(found.declaration)?
        else {
            return Err(Failure::Damaged);
        };
        match interface.file.signature(signature)?.1 {
            ValueDetails::Selector {
                label: Some(label), ..
            } => Ok(traits(label)),
            _ => Err(Failure::Damaged),
        }
    })
}

fn traits(label: FieldLabel) -> FieldTraits {
    FieldTraits {
        has_selector: label.has_selector,
        allows_duplicates: label.allows_duplicates,
    }
}
