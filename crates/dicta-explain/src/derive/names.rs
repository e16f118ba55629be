//! Printing the types of one derivation, so that a variable has the same name throughout.

use dicta_solver::{HeadPrinter, Solution};
use dicta_types::{MAX_TYPE_SIZE, Type, TypePrinter};

const SHOWN_TYPE_BYTES: usize = 200;

pub(super) struct Names<'a> {
    solution: &'a Solution,
    plain: TypePrinter,
    with_kinds: TypePrinter,
}

impl<'a> Names<'a> {
    pub(super) fn new(solution: &'a Solution) -> Self {
        let printer = || TypePrinter::new().limited_to(SHOWN_TYPE_BYTES);
        Self {
            solution,
            plain: printer(),
            with_kinds: printer().showing_kinds(),
        }
    }

    /// Shows kind arguments if `heads` does.
    pub(super) fn show(&mut self, ty: Type, heads: HeadPrinter) -> String {
        if ty.size() <= MAX_TYPE_SIZE {
            self.name_variables(ty);
        }
        if heads.shows_kinds() {
            self.with_kinds.print(ty)
        } else {
            self.plain.print(ty)
        }
    }

    fn name_variables(&mut self, ty: Type) {
        for printer in [&mut self.plain, &mut self.with_kinds] {
            for var in ty.free_vars() {
                printer.var_name(var);
            }
            self.solution.name_metas(ty, printer);
        }
    }
}
