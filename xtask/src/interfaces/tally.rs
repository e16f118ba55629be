//! How much a comparison has covered, and how much it has found.

use std::fmt;

use dicta_base::ModuleName;

#[derive(Default)]
pub(super) struct Tally {
    pub(super) modules: usize,
    pub(super) listed_modules: usize,
    pub(super) entities: usize,
    pub(super) comparisons: usize,
    pub(super) rough_comparisons: usize,
    pub(super) differences: usize,
}

impl Tally {
    pub(super) fn report(&mut self, module: ModuleName, difference: String) {
        self.differences += 1;
        println!("{module:?}: {difference}");
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{} entities of {} modules decoded",
            self.entities, self.modules
        )?;
        writeln!(
            f,
            "{} facts of {} modules compared",
            self.comparisons, self.listed_modules
        )?;
        write!(
            f,
            "{} more types compared by their names alone, in any order",
            self.rough_comparisons
        )
    }
}
