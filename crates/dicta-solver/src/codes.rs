//! GHC's codes for the faults that the solver finds.

use dicta_source::Code;

pub(crate) const NO_INSTANCE: Code = Code(39999);
pub(crate) const OVERLAPPING_INSTANCES: Code = Code(43085);
pub(crate) const TYPE_MISMATCH: Code = Code(83865);
pub(crate) const CONSTRAINT_MISMATCH: Code = Code(18872);
pub(crate) const RIGID_VARIABLE: Code = Code(25897);
pub(crate) const OCCURS_CHECK: Code = Code(27958);
pub(crate) const SKOLEM_ESCAPE: Code = Code(46956);
pub(crate) const POLYTYPE: Code = Code(91028);
pub(crate) const COULD_NOT_DEDUCE: Code = Code(5617);
pub(crate) const REPRESENTATION_MISMATCH: Code = Code(10283);
pub(crate) const REDUCTION_DEPTH: Code = Code(40404);
pub(crate) const USER_TYPE_ERROR: Code = Code(64725);
