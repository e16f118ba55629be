//! GHC's codes for the faults that deriving reports.

use dicta_source::Code;

pub(crate) const NOT_STOCK: Code = Code(158);
pub(crate) const NULLARY_CLASS: Code = Code(4956);
pub(crate) const NOT_A_NEWTYPE: Code = Code(10333);
pub(crate) const BAD_CONSTRUCTOR: Code = Code(16437);
pub(crate) const DATATYPE_CONTEXT: Code = Code(16588);
pub(crate) const CANNOT_ETA_REDUCE: Code = Code(26557);
pub(crate) const NOT_A_DATA_TYPE: Code = Code(28323);
pub(crate) const NOT_AN_ENUMERATION: Code = Code(30750);
pub(crate) const ASSOCIATED_FAMILY: Code = Code(34611);
pub(crate) const ANY_CLASS_DISABLED: Code = Code(38178);
pub(crate) const NO_PARAMETER: Code = Code(45539);
pub(crate) const HIDDEN_CONSTRUCTORS: Code = Code(54540);
pub(crate) const NOT_ENUMERATION_OR_PRODUCT: Code = Code(58291);
pub(crate) const NO_CONSTRUCTORS: Code = Code(64560);
pub(crate) const NEWTYPE_DERIVING_DISABLED: Code = Code(82023);
pub(crate) const NO_FAMILY_INSTANCE: Code = Code(82614);
pub(crate) const EXTENSION_REQUIRED: Code = Code(86639);
