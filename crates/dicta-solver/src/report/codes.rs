//! GHC's codes for the faults that the solver finds.

use dicta_source::Code;

pub(super) const NO_INSTANCE: Code = Code(39999);
pub(super) const OVERLAPPING_INSTANCES: Code = Code(43085);
pub(super) const TYPE_MISMATCH: Code = Code(83865);
pub(super) const CONSTRAINT_MISMATCH: Code = Code(18872);
pub(super) const RIGID_VARIABLE: Code = Code(25897);
pub(super) const OCCURS_CHECK: Code = Code(27958);
pub(super) const SKOLEM_ESCAPE: Code = Code(46956);
pub(super) const POLYTYPE: Code = Code(91028);
pub(super) const COULD_NOT_DEDUCE: Code = Code(5617);
pub(super) const REPRESENTATION_MISMATCH: Code = Code(10283);
pub(super) const REDUCTION_DEPTH: Code = Code(40404);
pub(super) const USER_TYPE_ERROR: Code = Code(64725);
pub(super) const UNSATISFIABLE: Code = Code(22250);
pub(super) const UNBOUND_IMPLICIT_PARAMETER: Code = Code(91416);
