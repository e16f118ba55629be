//! Where what is under the cursor is defined, and where the instances chosen for it are.

use dicta_base::{ModuleName, Name};
use dicta_source::{Location, Place, Span};
use dicta_types::{Entities, ValueRole};

use super::Answerer;
use super::subject::Subject;

impl Answerer<'_> {
    /// For a call of a method, its declaration in the class and then the instance that this call
    /// uses.
    pub(super) fn definitions(&mut self, offset: u32) -> Vec<lsp_types::Location> {
        let Some(Subject {
            named: Some(named),
            uses,
            ..
        }) = Subject::at(self.module, offset)
        else {
            return self.in_editor(self.imported_module(offset));
        };
        let mut found = Vec::from_iter(self.module.locate(named.definition));
        if let Some(class) = self.class_of_method(named.definition)
            && let Some(call) = uses.into_iter().find(|it| it.class == Some(class))
        {
            found.extend(call.instance);
        }
        self.in_editor(found)
    }

    /// The instance chosen for each constraint that arises here.
    pub(super) fn instances(&mut self, offset: u32) -> Vec<lsp_types::Location> {
        let uses = Subject::at(self.module, offset).map_or_else(Vec::new, |subject| subject.uses);
        self.in_editor(uses.into_iter().filter_map(|it| it.instance))
    }

    fn in_editor(&mut self, found: impl IntoIterator<Item = Location>) -> Vec<lsp_types::Location> {
        found
            .into_iter()
            .filter_map(|location| self.places.location(&location))
            .collect()
    }

    fn class_of_method(&self, definition: Place) -> Option<Name> {
        let Place::Definition(name) = definition else {
            return None;
        };
        let ValueRole::Method { class } = self.module.env()?.value(name)?.role else {
            return None;
        };
        Some(class)
    }

    fn imported_module(&self, offset: u32) -> Option<Location> {
        let mut imports = self.module.syntax().imports.iter();
        let written = imports
            .find(|import| import.module.span.contains(offset))?
            .module
            .text;
        let own = self
            .module
            .imports()
            .find(|module| module.name().spelling() == written);
        let file = match own {
            Some(module) => module.source(),
            None => self.library.source(ModuleName::library(written.as_str()))?,
        };
        Some(Location {
            file: file.clone(),
            span: Span::default(),
        })
    }
}
