//! Names as one module would write them, so that `Map.filter` does not read as `filter`.

use std::cell::RefCell;

use dicta_base::{Map, Name, Symbol};
use dicta_core::Qualifiers;
use dicta_driver::ModuleView;
use dicta_rename::{Imports, TopScope, Writing};
use dicta_types::{Type, TypePrinter};

pub(crate) struct Spelling<'a> {
    module: ModuleView<'a>,
    writing: RefCell<Box<dyn FnMut(Name) -> Writing + 'a>>,
    /// Names out of scope that would read as one another.
    namesakes: Vec<Name>,
}

impl<'a> Spelling<'a> {
    pub(crate) fn new(
        module: ModuleView<'a>,
        scope: &'a TopScope,
        imports: &'a dyn Imports,
    ) -> Self {
        Self {
            module,
            writing: RefCell::new(Box::new(scope.writings(imports))),
            namesakes: Vec::new(),
        }
    }

    /// Makes sure that no two names in these types are printed alike.
    pub(crate) fn tell_apart(&mut self, types: impl IntoIterator<Item = Type>) {
        let mut names = Vec::from_iter(types.into_iter().flat_map(Type::written_names));
        names.sort_unstable();
        names.dedup();
        let mut by_spelling: Map<_, Vec<Name>> = Map::default();
        for name in names {
            if (self.writing.get_mut())(name) == Writing::OutOfScope {
                let spelling = (name.namespace(), name.text());
                by_spelling.entry(spelling).or_default().push(name);
            }
        }
        let shared = by_spelling.into_values().filter(|names| names.len() > 1);
        self.namesakes.extend(shared.flatten());
    }

    /// Has a printer write the names in these types.
    pub(crate) fn prepare(&self, printer: &mut TypePrinter, types: &[Type]) {
        for name in types.iter().flat_map(|ty| ty.written_names()) {
            if let Some(qualifier) = self.usual(name) {
                printer.qualify_as(name, qualifier);
            }
        }
    }
}

impl Qualifiers for Spelling<'_> {
    fn usual(&self, name: Name) -> Option<Symbol> {
        let writing = (self.writing.borrow_mut())(name);
        match writing {
            Writing::Bare => None,
            Writing::Qualified(qualifier) => Some(qualifier),
            Writing::OutOfScope if !self.namesakes.contains(&name) => None,
            Writing::OutOfScope | Writing::Shadowed => Some(self.home(name)),
        }
    }

    fn home(&self, name: Name) -> Symbol {
        let public = self.module.public_home(name);
        public.unwrap_or_else(|| name.module().spelling())
    }
}
