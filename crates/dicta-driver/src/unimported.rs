//! Finding the orphan instance that an error asks for, in a module that is not imported.
//!
//! This is done to finished reports and outside any query, so no result depends on a file that
//! nothing imports. It looks in the folders that imports are looked for in, whichever of their
//! modules the build happens to include.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use dicta_base::{Map, ModuleName, Name, Symbol};
use dicta_iface::Anchored;
use dicta_instenv::Modules;
use dicta_solver::outline;
use dicta_source::{Edit, Fix, Location, Outline, Report};
use dicta_syntax::parse_header;
use dicta_types::{Entities, Entity, Type};

use crate::db::{Db, Module};
use crate::env::{ModuleEnv, Visible};
use crate::load::{Importable, importable_files};
use crate::plan::Planned;
use crate::queries::{can_be_checked, modules_below, own_orphan_indexes};
use crate::{Config, LibraryChoice, Session, locate};

struct Orphan {
    module: ModuleName,
    head: Outline,
    location: Location,
    /// All that its module imports, directly or not.
    below: Vec<ModuleName>,
}

pub(crate) struct Search<'a> {
    db: &'a dyn Db,
    plan: &'a [Planned],
    files: Map<&'a Path, Rc<[Importable]>>,
    orphans: Map<(&'a Path, Name), Rc<[Orphan]>>,
    /// For each root, a session for the files that the build does not include.
    outside: Map<&'a Path, Session>,
}

impl<'a> Search<'a> {
    pub(crate) fn new(db: &'a dyn Db, plan: &'a [Planned]) -> Self {
        Self {
            db,
            plan,
            files: Map::default(),
            orphans: Map::default(),
            outside: Map::default(),
        }
    }

    /// Adds what can be found to the reports of one module.
    pub(crate) fn complete(&mut self, planned: &'a Planned, reports: &mut [Report]) {
        let importer = planned.module.name(self.db);
        if importer.in_library {
            return;
        }
        for report in reports {
            let Some(goal) = report.diagnostic.missing_instance.take() else {
                continue;
            };
            let Outline::Constructor(class, _) = *goal else {
                continue;
            };
            let orphans = self.orphans_of(&planned.root, class);
            let matching = orphans
                .iter()
                .filter(|orphan| orphan.module != importer && orphan.head.matches(&goal));
            for orphan in matching {
                point_out(report, orphan, importer);
            }
        }
    }

    fn orphans_of(&mut self, root: &'a Path, class: Name) -> Rc<[Orphan]> {
        if let Some(known) = self.orphans.get(&(root, class)) {
            return known.clone();
        }
        let files = self.files_under(root);
        let likely = files
            .iter()
            .filter(|file| file.text.contains("instance") && file.text.contains(class.as_str()));
        let found: Rc<[Orphan]> = likely
            .flat_map(|file| self.declared_in(root, file, class))
            .collect();
        self.orphans.insert((root, class), found.clone());
        found
    }

    /// Of several files for one name, only the one that an import would find.
    fn files_under(&mut self, root: &'a Path) -> Rc<[Importable]> {
        let config = &self.db.shared().config;
        let list = || {
            let mut folders = vec![root, Path::new("")];
            folders.dedup();
            folders.extend(config.search_path.iter().map(PathBuf::as_path));
            let mut files: Vec<_> = folders
                .iter()
                .flat_map(|folder| importable_files(config, folder))
                .collect();
            files.sort_by(|a, b| a.name.cmp(&b.name));
            files.dedup_by(|a, b| a.name == b.name);
            files.retain(|file| is_named_after_its_path(file, config));
            files.into()
        };
        self.files.entry(root).or_insert_with(list).clone()
    }

    fn declared_in(&mut self, root: &'a Path, file: &Importable, class: Name) -> Vec<Orphan> {
        let config = &self.db.shared().config;
        let real = config.host.real_path(&config.folder.join(&file.path));
        if let Some(planned) = self.plan.iter().find(|planned| *planned.real_path == real) {
            return orphans_in(self.db, planned.module, class);
        }
        let session = self
            .outside
            .entry(root)
            .or_insert_with(|| outside_session(self.db, self.plan, root));
        let Ok(snapshot) = session.load(std::slice::from_ref(&file.path)) else {
            return Vec::new();
        };
        let planned = snapshot
            .plan
            .iter()
            .find(|planned| *planned.real_path == real);
        planned.map_or_else(Vec::new, |planned| {
            orphans_in(&snapshot.db, planned.module, class)
        })
    }
}

fn is_named_after_its_path(file: &Importable, config: &Config) -> bool {
    let is_literate = file.path.extension() == Some("lhs".as_ref());
    let declared = || {
        parse_header(&file.text, config.options)
            .name
            .map(|name| name.text)
    };
    file.name != "Main" && (is_literate || declared() == Some(Symbol::new(&file.name)))
}

/// It sees the build's own files as the build does, unsaved buffers included.
fn outside_session(db: &dyn Db, plan: &[Planned], root: &Path) -> Session {
    let mut config = db.shared().config.clone();
    // The names that the two sessions compare have to come from the same library.
    config.library = match db.shared().library.as_installed() {
        Some(_) => LibraryChoice::Ghc,
        None => LibraryChoice::Embedded,
    };
    config.search_path.insert(0, root.to_owned());
    let mut session = Session::new(config, (*db.shared().embedded).clone());
    for planned in plan {
        session.set_overlay(
            &planned.real_path,
            Some(planned.module.file(db).source(db).text()),
        );
    }
    session
}

fn orphans_in(db: &dyn Db, module: Module, class: Name) -> Vec<Orphan> {
    let name = module.name(db);
    let is_of_class = |listed: &Anchored| listed.owner == class;
    if !can_be_checked(db, module) || !own_orphan_indexes(db, module).iter().any(is_of_class) {
        return Vec::new();
    }
    let env = ModuleEnv::new(db, module, Visible::Declarations).unrecorded();
    let orphan = |&instance: &Name| {
        let head = match env.entity(instance)? {
            Entity::Instance(it) => it.head(),
            Entity::FamilyInstance(it) => Type::con(it.family, &it.equation.args),
            _ => return None,
        };
        Some(Orphan {
            module: name,
            head: outline(head),
            location: locate::locate(db, module, instance.into())?,
            below: modules_below(db, module).keys().copied().collect(),
        })
    };
    env.index(name, class)
        .iter()
        .flat_map(|index| index.instances())
        .filter_map(orphan)
        .collect()
}

/// An instance that exists is a better answer than advice on writing one, so that advice is
/// dropped.
fn point_out(report: &mut Report, orphan: &Orphan, importer: ModuleName) {
    let diagnostic = &mut report.diagnostic;
    let module = orphan.module;
    report.related.push((
        orphan.location.clone(),
        format!("`{module}` has this instance, but is not imported"),
    ));
    diagnostic.hints.clear();
    diagnostic
        .fixes
        .retain(|fix| matches!(fix.edits[..], [Edit::AddImport(_)]));
    if orphan.below.contains(&importer) {
        diagnostic.hints.push(format!(
            "move the instance here: `{module}` imports `{importer}`, so it cannot be imported"
        ));
    } else {
        let import = format!("import {module} ()");
        diagnostic.fixes.push(Fix {
            title: format!("add `{import}`"),
            edits: vec![Edit::AddImport(import)],
        });
    }
}
