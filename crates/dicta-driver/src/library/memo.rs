//! What one thread has decoded from the library. Most lookups end here, with no lock to take and
//! no dependency to record.

use std::cell::RefCell;
use std::hash::Hash;
use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, known};
use dicta_hir::{Export, Exports, Fixity, Notice};
use dicta_instenv::Index;
use dicta_types::{Annotations, Entity, builtin};

use super::Library;
use crate::stats::Activity;

#[derive(Default)]
pub(crate) struct LibraryMemo {
    entities: Memo<Name, Option<Entity>>,
    annotations: Memo<Name, Option<Arc<Annotations>>>,
    indexes: Memo<(ModuleName, Name), Option<Arc<Index>>>,
    fixities: Memo<Name, Option<Fixity>>,
    exports: Memo<ModuleName, Option<Arc<Exports>>>,
    notices: Memo<Name, Option<Notice>>,
    homes: Memo<Name, ModuleName>,
}

type Memo<K, V> = RefCell<Map<K, V>>;

fn remembered<K: Eq + Hash, V: Clone>(memo: &Memo<K, V>, key: K, decode: impl FnOnce() -> V) -> V {
    if let Some(known) = memo.borrow().get(&key) {
        return known.clone();
    }
    let value = decode();
    memo.borrow_mut().insert(key, value.clone());
    value
}

/// The library together with the built-in declarations, as one thread asks about them.
#[derive(Clone, Copy)]
pub(crate) struct MemoisedLibrary<'a> {
    pub(crate) library: &'a dyn Library,
    pub(crate) memo: &'a LibraryMemo,
    pub(crate) activity: &'a Activity,
}

impl MemoisedLibrary<'_> {
    pub(crate) fn entity(self, name: Name) -> Option<Entity> {
        remembered(&self.memo.entities, name, || {
            if name.module() == known().builtin {
                return builtin::entity(name);
            }
            let entity = self.library.entity(name)?;
            self.activity
                .decoded(self.library.home(name), name, &entity);
            Some(entity)
        })
    }

    pub(crate) fn annotations(self, name: Name) -> Option<Arc<Annotations>> {
        remembered(&self.memo.annotations, name, || {
            if name.module() == known().builtin {
                return builtin::annotations(name);
            }
            self.library.annotations(name)
        })
    }

    pub(crate) fn index(self, module: ModuleName, owner: Name) -> Option<Arc<Index>> {
        // The library cannot have an instance of a user's class.
        if !owner.module().in_library || module == known().builtin {
            return None;
        }
        remembered(&self.memo.indexes, (module, owner), || {
            self.activity.opened(module);
            self.library.index(module, owner)
        })
    }

    pub(crate) fn fixity(self, name: Name) -> Option<Fixity> {
        remembered(&self.memo.fixities, name, || {
            if name.module() == known().builtin {
                return Fixity::of_builtin(name);
            }
            self.library.fixity(name)
        })
    }

    pub(crate) fn exports(self, module: ModuleName) -> Option<Arc<Exports>> {
        remembered(&self.memo.exports, module, || {
            if module == known().builtin {
                let export = |(name, parent): (Name, _)| Export {
                    parent,
                    ..name.into()
                };
                return Some(Arc::new(
                    builtin::exports().into_iter().map(export).collect(),
                ));
            }
            self.activity.opened(module);
            self.library.exports(module)
        })
    }

    pub(crate) fn installed_notice(self, name: Name) -> Option<Notice> {
        let interfaces = &self.library.as_installed()?.interfaces;
        // The built-in names have none, and their modules need not be opened to learn that.
        if !name.module().in_library || name.module() == known().builtin {
            return None;
        }
        remembered(&self.memo.notices, name, || interfaces.notice(name))
    }

    pub(crate) fn home(self, name: Name) -> ModuleName {
        let module = name.module();
        if !module.in_library || module.package().is_some() || self.library.as_installed().is_none()
        {
            return module;
        }
        remembered(&self.memo.homes, name, || self.library.home(name))
    }
}
