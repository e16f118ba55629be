//! From the cursor to other places: definitions, chosen instances and references.

use dicta_base::{Name, Set};
use dicta_driver::{ModuleView, Snapshot};
use dicta_rename::Referent;
use dicta_source::Location;
use dicta_types::{Entities, ValueRole};

use crate::matching::likeness;
use crate::occurrences::{self, Occurrence};
use crate::outline::{self, Item};
use crate::subject;

/// A search for symbols gives no more than this many, the best first.
const MOST_SYMBOLS: usize = 500;

/// For a call of a method, its declaration in the class and then the instance that this call uses.
pub fn definitions(module: ModuleView<'_>, offset: u32) -> Vec<Location> {
    let Some(offset) = module.code_offset(offset) else {
        return Vec::new();
    };
    let Some(name) = subject::occurrence_at(module, offset) else {
        return Vec::from_iter(subject::import_at(module, offset).map(|(_, start)| start));
    };
    let mut found = Vec::from_iter(subject::definition(module, name.referent));
    if let Some(class) = class_of_method(module, name.referent) {
        let mut uses = subject::constraints(module, offset, Some(name)).into_iter();
        found.extend(
            uses.find(|it| it.class == Some(class))
                .and_then(|it| it.instance),
        );
    }
    found
}

fn class_of_method(module: ModuleView<'_>, referent: Referent) -> Option<Name> {
    let Referent::Entity(name) = referent else {
        return None;
    };
    let ValueRole::Method { class } = module.env()?.value(name)?.role else {
        return None;
    };
    Some(class)
}

/// The instance chosen for each constraint that arises here.
pub fn chosen_instances(module: ModuleView<'_>, offset: u32) -> Vec<Location> {
    let Some(offset) = module.code_offset(offset) else {
        return Vec::new();
    };
    let uses = subject::constraints(module, offset, subject::occurrence_at(module, offset));
    uses.into_iter().filter_map(|it| it.instance).collect()
}

/// Where this module mentions what the cursor is on.
pub fn highlights(module: ModuleView<'_>, offset: u32) -> Vec<Location> {
    let Some(referent) = referent_at(module, offset) else {
        return Vec::new();
    };
    let mut found = occurrences::spelled(module, referent.text());
    found.retain(|it| it.referent == referent);
    found.iter().map(|it| module.location(it.span)).collect()
}

/// The same in every module of the program. The place that defines it is among them.
pub fn references(program: &Snapshot, module: ModuleView<'_>, offset: u32) -> Vec<Location> {
    let Some(referent) = referent_at(module, offset) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for (user, namesakes) in users(program, module, referent) {
        let meant = namesakes.iter().filter(|it| it.referent == referent);
        found.extend(meant.map(|it| user.location(it.span)));
    }
    found
}

pub(crate) fn referent_at(module: ModuleView<'_>, offset: u32) -> Option<Referent> {
    Some(subject::occurrence_at(module, module.code_offset(offset)?)?.referent)
}

/// The modules that refer to something which `module` does, each with all that it spells that way.
pub(crate) fn users<'a>(
    program: &'a Snapshot,
    module: ModuleView<'a>,
    referent: Referent,
) -> Vec<(ModuleView<'a>, Vec<Occurrence>)> {
    let text = referent.text();
    if let Referent::Local(_) = referent {
        return vec![(module, occurrences::spelled(module, text))];
    }
    let definition = subject::definition(module, referent);
    let mut seen = Set::default();
    let mut users = Vec::new();
    for user in program.modules() {
        // `Point {..}` mentions fields without spelling them.
        if !user.code().contains(text.as_str()) && !user.code().contains("..") {
            continue;
        }
        let namesakes = occurrences::spelled(user, text);
        // Two programs may each have a `Main.run`, and a file may belong to both.
        if namesakes.iter().any(|it| it.referent == referent)
            && subject::definition(user, referent) == definition
            && seen.insert(user.real_path())
        {
            users.push((user, namesakes));
        }
    }
    users
}

/// The declarations of the program whose names are like `query`, each with its module and the name
/// of what holds it. They come without their members.
pub fn symbols<'a>(program: &'a Snapshot, query: &str) -> Vec<(ModuleView<'a>, Item, String)> {
    let mut seen = Set::default();
    let mut found = Vec::new();
    for module in program.modules().filter(|it| seen.insert(it.real_path())) {
        for (item, parent) in outline::flatten(&outline::outline(module)) {
            let Some(likeness) = likeness(query, &item.name) else {
                continue;
            };
            let holder = parent
                .unwrap_or(module.name().spelling().as_str())
                .to_owned();
            let mut item = item.clone();
            item.members.clear();
            found.push((likeness, (module, item, holder)));
        }
    }
    found.sort_by_key(|(likeness, (_, item, _))| (*likeness, item.name.len()));
    found.truncate(MOST_SYMBOLS);
    found.into_iter().map(|(_, symbol)| symbol).collect()
}
