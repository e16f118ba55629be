//! GHC's codes for the faults that deriving reports.

use dicta_source::Code;

pub(super) const NOT_STOCK: Code = Code(158);
pub(super) const NULLARY_CLASS: Code = Code(4956);
pub(super) const NOT_A_NEWTYPE: Code = Code(10333);
pub(super) const BAD_CONSTRUCTOR: Code = Code(16437);
pub(super) const DATATYPE_CONTEXT: Code = Code(16588);
pub(super) const CANNOT_ETA_REDUCE: Code = Code(26557);
pub(super) const NOT_A_DATA_TYPE: Code = Code(28323);
pub(super) const NOT_AN_ENUMERATION: Code = Code(30750);
pub(super) const ASSOCIATED_FAMILY: Code = Code(34611);
pub(super) const ANY_CLASS_DISABLED: Code = Code(38178);
pub(super) const NO_PARAMETER: Code = Code(62016);
pub(super) const HIDDEN_CONSTRUCTORS: Code = Code(54540);
pub(super) const NOT_ENUMERATION_OR_PRODUCT: Code = Code(58291);
pub(super) const NO_CONSTRUCTORS: Code = Code(64560);
pub(super) const NEWTYPE_DERIVING_DISABLED: Code = Code(82023);
pub(super) const NO_FAMILY_INSTANCE: Code = Code(82614);
pub(super) const EXTENSION_REQUIRED: Code = Code(86639);
pub(super) const UNLIFTED_FIELD: Code = Code(48959);
pub(super) const NOT_GENERIC: Code = Code(30367);
pub(super) const UNSAFE_GENERIC: Code = Code(7214);
