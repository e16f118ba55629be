//! GHC's codes for the errors that some guesses are confined to.

use dicta_source::Code;

pub(crate) const UNKNOWN_TERM: Code = Code(88464);
/// Any other name that is not in scope.
pub(crate) const UNKNOWN_NAME: Code = Code(76037);
pub(crate) const TYPE_AS_TERM: Code = Code(1928);
/// Of types or of kinds.
pub(crate) const MISMATCH: Code = Code(83865);
pub(crate) const SIGNATURE_FOR_CONSTRUCTOR: Code = Code(94426);
pub(crate) const MALFORMED_HEAD: Code = Code(47568);
pub(crate) const MALFORMED_CONSTRUCTOR: Code = Code(46574);
