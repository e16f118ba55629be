//! Type synonyms: what each stands for, and that each is given its arguments.
//!
//! The renamed tree keeps a synonym as it was written, so that messages can keep the user's words,
//! and so that a tower of synonyms does not double in size at each floor. [`Synonyms::expand`]
//! writes one out on demand. `dicta-declare` adds the kind arguments, which only it can infer.

mod arity;
mod expand;
mod imported;

use std::rc::Rc;
use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Namespace, Symbol};
use dicta_hir::{DeclHead, TypeExpr};
use dicta_types::Synonym;

use crate::scope::Imports;

pub(crate) struct Synonyms<'a> {
    module: ModuleName,
    imports: &'a dyn Imports,
    /// The module's own so far, and the imported ones that have been expanded.
    definitions: Map<Name, Rc<Definition>>,
    /// `None` for an imported type that has turned out to be no synonym.
    imported: Map<Name, Option<Arc<Synonym>>>,
    /// Whether all of the module's own have been defined.
    pub(crate) is_complete: bool,
}

struct Definition {
    /// The visible ones.
    params: Vec<Symbol>,
    rhs: TypeExpr,
}

impl<'a> Synonyms<'a> {
    pub(crate) fn new(module: ModuleName, imports: &'a dyn Imports) -> Self {
        Self {
            module,
            imports,
            definitions: Map::default(),
            imported: Map::default(),
            is_complete: false,
        }
    }

    /// The synonyms that `rhs` mentions must not lead back to this one.
    pub(crate) fn define(&mut self, head: &DeclHead, rhs: &TypeExpr) {
        let definition = Definition {
            params: head.visible_params().map(|param| param.name).collect(),
            rhs: rhs.clone(),
        };
        self.definitions.insert(head.name, Rc::new(definition));
    }

    /// How many visible arguments a synonym needs. `None` for any other name.
    pub(crate) fn arity(&mut self, name: Name) -> Option<usize> {
        if name.module() == self.module {
            return Some(self.definitions.get(&name)?.params.len());
        }
        Some(imported::params(self.imported(name)?).count())
    }

    fn imported(&mut self, name: Name) -> Option<&Synonym> {
        if name.module() == self.module || name.namespace() != Namespace::Type {
            return None;
        }
        let fetch = || self.imports.synonym(name);
        self.imported.entry(name).or_insert_with(fetch).as_deref()
    }

    fn definition(&mut self, name: Name) -> Option<Rc<Definition>> {
        if !self.definitions.contains_key(&name) {
            let synonym = self.imported(name)?;
            let definition = Definition {
                params: imported::params(synonym).collect(),
                rhs: imported::right_side(synonym)?,
            };
            self.definitions.insert(name, Rc::new(definition));
        }
        self.definitions.get(&name).cloned()
    }
}
