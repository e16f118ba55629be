//! GHC's codes for the faults that inference finds.

use dicta_source::Code;

pub(crate) const HOLE: Code = Code(88464);
pub(crate) const CONSTRUCTOR_ARITY: Code = Code(27346);
pub(crate) const INVALID_TYPE_APPLICATION: Code = Code(95781);
pub(crate) const ESCAPING_SELECTOR: Code = Code(55876);
pub(crate) const NOT_A_FIELD_OF_CONSTRUCTOR: Code = Code(53822);
pub(crate) const NOT_A_FIELD: Code = Code(22385);
pub(crate) const MISSING_STRICT_FIELD: Code = Code(95909);
pub(crate) const NO_CONSTRUCTOR_HAS_FIELDS: Code = Code(14392);
pub(crate) const EXISTENTIAL_UPDATE: Code = Code(63055);
pub(crate) const LAZY_EXISTENTIAL: Code = Code(87005);
pub(crate) const GADT_MATCH: Code = Code(58008);
pub(crate) const OVERLOADED_SIGNATURE: Code = Code(16675);
pub(crate) const PATTERN_BINDS_TYPE_VARIABLE: Code = Code(48361);
pub(crate) const STRICT_TOP_LEVEL: Code = Code(48099);
