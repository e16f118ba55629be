//! GHC's codes for the faults that renaming finds.

use dicta_source::Code;

// Uses of names.
pub(crate) const NOT_IN_SCOPE: Code = Code(76037);
pub(crate) const TERM_NOT_IN_SCOPE: Code = Code(88464);
pub(crate) const TYPE_AS_TERM: Code = Code(1928);
pub(crate) const AMBIGUOUS_NAME: Code = Code(87543);
pub(crate) const NOT_A_MEMBER: Code = Code(54721);
pub(crate) const MISSING_MAIN: Code = Code(67120);

// Imports and exports.
pub(crate) const NOT_EXPORTED: Code = Code(61689);
pub(crate) const BARE_CONSTRUCTOR_IMPORT: Code = Code(35373);
pub(crate) const TYPE_OPERATOR_IMPORT: Code = Code(56449);
pub(crate) const MEMBER_NOT_EXPORTED: Code = Code(10237);
pub(crate) const UNUSED_IMPORT_ITEM: Code = Code(38856);
pub(crate) const MODULE_NOT_IMPORTED: Code = Code(90973);
pub(crate) const MODULE_EXPORTED_TWICE: Code = Code(51876);
pub(crate) const WRONG_PARENT: Code = Code(88993);
pub(crate) const CONFLICTING_EXPORTS: Code = Code(69158);

// Declarations.
pub(crate) const DUPLICATE_DECLARATION: Code = Code(29916);
pub(crate) const CONFLICTING_BINDERS: Code = Code(10498);
pub(crate) const MISSING_BINDING: Code = Code(44432);
pub(crate) const DUPLICATE_SIGNATURE: Code = Code(31744);
pub(crate) const DUPLICATE_FIXITY: Code = Code(50419);
pub(crate) const DUPLICATE_KIND_SIGNATURE: Code = Code(43371);
pub(crate) const DUPLICATE_ROLES: Code = Code(97170);
pub(crate) const DUPLICATE_DEPRECATION: Code = Code(711);
pub(crate) const DUPLICATE_MINIMAL: Code = Code(85346);
pub(crate) const DUPLICATE_DEFAULT: Code = Code(99565);
pub(crate) const CLAUSE_ARITY: Code = Code(91938);
pub(crate) const PATTERN_AS_METHOD: Code = Code(69248);
pub(crate) const DEFAULT_SIGNATURE_ALONE: Code = Code(59794);
pub(crate) const METHOD_PRAGMA_ALONE: Code = Code(28587);
pub(crate) const MISPLACED_PRAGMA: Code = Code(87866);
pub(crate) const SYNONYM_CYCLE: Code = Code(97522);

// Expressions and patterns.
pub(crate) const PRECEDENCE: Code = Code(88747);
pub(crate) const SECTION_PRECEDENCE: Code = Code(46878);
pub(crate) const DUPLICATE_FIELD: Code = Code(85524);
pub(crate) const WILDCARD_WITHOUT_FIELDS: Code = Code(47217);
pub(crate) const TUPLE_TOO_LARGE: Code = Code(94803);

// Types.
pub(crate) const ILLEGAL_WILDCARD: Code = Code(65507);
pub(crate) const PARTIAL_SIGNATURE: Code = Code(88464);
pub(crate) const KIND_VARIABLE: Code = Code(12875);
pub(crate) const POLYMORPHIC_KIND: Code = Code(64861);
pub(crate) const NESTED_QUANTIFIER: Code = Code(71492);
pub(crate) const INFERRED_BINDER: Code = Code(54832);
