//! Finding and reading the files that `#include` names.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_cpp::Includes;
use dicta_source::SourceFile;
use salsa::Setter;

use crate::db::{Database, Db, File, IncludeRequest};
use crate::queries::{preprocessed, preprocessor_settings, with_toolchain, written_code};

/// Gives the text of the file at a path, if there is one.
pub(super) type Read<'a> = dyn FnMut(&mut Database, &Path) -> Option<Arc<SourceFile>> + 'a;

/// Brings what a file includes up to date, and tells whether that changed anything.
pub(super) fn update(db: &mut Database, file: File, read: &mut Read<'_>) -> bool {
    let before = file.includes(db).clone();
    let lacks_one = preprocessed(db, file)
        .as_ref()
        .is_some_and(|it| it.lacks_include);
    if before.is_empty() && !lacks_one {
        return false;
    }
    let mut found = Vec::new();
    // One included file decides what else is included, so only the preprocessor can list them.
    if let Some(settings) = preprocessor_settings(db, file) {
        let mut folders: Vec<_> = settings.folders().iter().map(PathBuf::from).collect();
        folders.extend(db.shared().library.include_folders());
        let source = file.source(db).clone();
        let code = written_code(db, file).to_owned();
        let mut search = Search {
            db,
            read,
            folders,
            found,
        };
        dicta_cpp::preprocess(&source, &code, &settings, &mut search);
        found = search.found;
    }
    let has_changed = found != before;
    if has_changed {
        file.set_includes(db).to(found);
    }
    has_changed
}

struct Search<'a, 'r> {
    db: &'a mut Database,
    read: &'a mut Read<'r>,
    folders: Vec<PathBuf>,
    found: Vec<(IncludeRequest, Option<Arc<SourceFile>>)>,
}

impl Search<'_, '_> {
    fn look_for(&mut self, request: &IncludeRequest) -> Option<Arc<SourceFile>> {
        let name = &request.name;
        // `-include` may give a path of its own.
        let folders = request
            .beside
            .iter()
            .chain(&self.folders)
            .map(PathBuf::as_path);
        for folder in folders.chain([Path::new("")]) {
            if let Some(found) = (self.read)(self.db, &super::paths::tidy(&folder.join(name))) {
                return Some(found);
            }
        }
        let text = with_toolchain(self.db, |toolchain| toolchain.header(name))?;
        Some(Arc::new(SourceFile::new(format!("<{name}>"), text)))
    }
}

impl Includes for Search<'_, '_> {
    fn find(&mut self, name: &str, includer: Option<&SourceFile>) -> Option<Arc<SourceFile>> {
        let wanted = IncludeRequest::new(name, includer);
        if let Some((_, answer)) = self.found.iter().find(|(request, _)| *request == wanted) {
            return answer.clone();
        }
        let answer = self.look_for(&wanted);
        self.found.push((wanted, answer.clone()));
        answer
    }
}
