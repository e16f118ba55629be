//! Where what is under the cursor is defined, and where the instances chosen for it are.

use dicta_base::{ModuleName, Name};
use dicta_source::{Location, Place, Span};
use dicta_types::{Entities, ValueRole};

use super::Answerer;
use super::subject::Subject;

impl Answerer<'_> {
    /// For a call of a method, its declaration in the class and then the instance that this call uses.
    pub(super) fn definitions(&mut self, offset: u32) -> Vec<lsp_types::Location> {
        let Some(Subject {
            named: Some(named),
            uses,
            ..
        }) = Subject::at(self.module, offset)
        else {
            return self
                .imported_module(offset)
                .and_then(|file| self.places.location(&file))
                .into_iter()
                .collect();
        };
        let class = self.class_of_method(named.definition);
        let instance = uses
            .into_iter()
            .find(|it| class.is_some() && it.class == class)
            .and_then(|it| it.instance);
        let found = [self.module.locate(named.definition), instance];
        found
            .iter()
            .flatten()
            .filter_map(|location| self.places.location(location))
            .collect()
    }

    /// The instance chosen for each constraint that arises here.
    pub(super) fn instances(&mut self, offset: u32) -> Vec<lsp_types::Location> {
        let uses = Subject::at(self.module, offset)
            .into_iter()
            .flat_map(|subject| subject.uses);
        uses.filter_map(|it| self.places.location(&it.instance?))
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
        let import = self
            .module
            .syntax()
            .imports
            .iter()
            .find(|import| import.module.span.contains(offset))?;
        let text = import.module.text;
        let file = match self
            .module
            .imports()
            .find(|module| module.name().text == text)
        {
            Some(module) => module.source(),
            None => self.library.source(ModuleName {
                text,
                in_library: true,
            })?,
        };
        Some(Location {
            file: file.clone(),
            span: Span::default(),
        })
    }
}
