//! GHC's codes for the faults that the driver finds.

use dicta_source::Code;

pub(crate) const DUPLICATE_MODULE: Code = Code(29235);
pub(crate) const FILE_NAME_MISMATCH: Code = Code(28623);
pub(crate) const IMPORT_CYCLE: Code = Code(92213);
pub(crate) const MODULE_NOT_FOUND: Code = Code(87110);
pub(crate) const SELF_IMPORT: Code = Code(43281);
