//! From an entity back to the way that a module would write it.

use dicta_base::{Name, Symbol, known};
use dicta_hir::Standing;

use super::resolver::{Failure, Resolver};
use super::top::{Imports, Route, TopScope};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Writing {
    Bare,
    Qualified(Symbol),
    /// The module cannot name it, and has no other use for its spelling.
    OutOfScope,
    /// The module cannot name it, and the bare spelling would mean something else.
    Shadowed,
}

impl TopScope {
    /// The shortest way to write a name so that it means this entity alone.
    pub fn writings(&self, imports: &dyn Imports) -> impl FnMut(Name) -> Writing {
        let mut resolver = Resolver::new(self.clone(), imports);
        move |name| resolver.writing(name)
    }
}

impl Resolver<'_> {
    fn writing(&mut self, name: Name) -> Writing {
        if name.module() == known().builtin || self.means(Route::Unqualified, name) {
            return Writing::Bare;
        }
        let mut qualifiers = Vec::new();
        for candidate in self.spelled(Route::Any, name.namespace(), name.text()) {
            if candidate.entity.name == name {
                qualifiers.push(self.top.qualifier_of(candidate.provenance));
            }
        }
        qualifiers.sort_by_key(|&qualifier| (qualifier.as_str().len(), qualifier));
        for qualifier in qualifiers {
            if self.means(Route::Qualified(qualifier), name) {
                return Writing::Qualified(qualifier);
            }
        }
        let namesakes = self.spelled(Route::Unqualified, name.namespace(), name.text());
        if namesakes
            .iter()
            .all(|it| it.entity.standing == Standing::Gone)
        {
            Writing::OutOfScope
        } else {
            Writing::Shadowed
        }
    }

    fn means(&mut self, route: Route, name: Name) -> bool {
        let candidates = self.spelled(route, name.namespace(), name.text());
        match self.choose(candidates) {
            Ok(choice) => choice.entity.name == name,
            // No qualifier tells two duplicate fields apart.
            Err(Failure::Ambiguous(rivals)) => rivals
                .iter()
                .all(|it| it.entity.name.module() == name.module()),
            Err(Failure::Unknown) => false,
        }
    }
}
