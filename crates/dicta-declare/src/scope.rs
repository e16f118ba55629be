//! The type variables that are in scope by name.

use dicta_base::Symbol;
use dicta_types::Type;

/// A stack of type variables, in which a later one hides an earlier one of the same name.
#[derive(Clone, Debug, Default)]
pub struct TypeScope(Vec<(Symbol, Type)>);

/// How far a [`TypeScope`] had grown at some moment.
#[derive(Clone, Copy, Debug)]
pub struct ScopeMark(usize);

impl TypeScope {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn push(&mut self, name: Symbol, ty: Type) {
        self.0.push((name, ty));
    }

    pub fn lookup(&self, name: Symbol) -> Option<Type> {
        self.0
            .iter()
            .rev()
            .find(|&&(bound, _)| bound == name)
            .map(|&(_, ty)| ty)
    }

    pub fn mark(&self) -> ScopeMark {
        ScopeMark(self.0.len())
    }

    /// Forgets everything that was pushed since `mark` was taken.
    pub fn release(&mut self, mark: ScopeMark) {
        self.0.truncate(mark.0);
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Symbol, Type)> {
        self.0.iter().copied()
    }
}

impl FromIterator<(Symbol, Type)> for TypeScope {
    fn from_iter<I: IntoIterator<Item = (Symbol, Type)>>(variables: I) -> Self {
        Self(variables.into_iter().collect())
    }
}
