//! GHC's codes for the faults that renaming finds.

use dicta_source::Code;

// Uses of names.
pub(super) const NOT_IN_SCOPE: Code = Code(76037);
pub(super) const TERM_NOT_IN_SCOPE: Code = Code(88464);
pub(super) const TYPE_AS_TERM: Code = Code(1928);
pub(super) const TERM_AS_TYPE: Code = Code(45510);
pub(super) const AMBIGUOUS_NAME: Code = Code(87543);
pub(super) const AMBIGUOUS_FIELD: Code = Code(56428);
pub(super) const NOT_A_FIELD: Code = Code(22385);
pub(super) const NOT_A_MEMBER: Code = Code(54721);
pub(super) const MISSING_MAIN: Code = Code(67120);

// Imports and exports.
pub(super) const NOT_EXPORTED: Code = Code(61689);
pub(super) const BARE_CONSTRUCTOR_IMPORT: Code = Code(35373);
pub(super) const TYPE_OPERATOR_IMPORT: Code = Code(56449);
pub(super) const MEMBER_NOT_EXPORTED: Code = Code(10237);
pub(super) const UNUSED_IMPORT_ITEM: Code = Code(38856);
pub(super) const MODULE_NOT_IMPORTED: Code = Code(90973);
pub(super) const MODULE_EXPORTED_TWICE: Code = Code(51876);
pub(super) const CONFLICTING_NOTICES: Code = Code(92878);
pub(super) const WRONG_PARENT: Code = Code(88993);
pub(super) const DUPLICATE_FIELD_EXPORT: Code = Code(97219);
pub(super) const CONFLICTING_EXPORTS: Code = Code(69158);

// Declarations.
pub(super) const DUPLICATE_DECLARATION: Code = Code(29916);
pub(super) const CONFLICTING_BINDERS: Code = Code(10498);
pub(super) const MISSING_BINDING: Code = Code(44432);
pub(super) const DUPLICATE_SIGNATURE: Code = Code(31744);
pub(super) const DUPLICATE_FIXITY: Code = Code(50419);
pub(super) const DUPLICATE_KIND_SIGNATURE: Code = Code(43371);
pub(super) const DUPLICATE_ROLES: Code = Code(97170);
pub(super) const DUPLICATE_DEPRECATION: Code = Code(711);
pub(super) const BAD_CATEGORY: Code = Code(53573);
pub(super) const DEPRECATED_MODULE: Code = Code(15328);
pub(super) const WARNED: Code = Code(63394);
pub(super) const ABSTRACT_FAMILY: Code = Code(60012);
pub(super) const DUPLICATE_MINIMAL: Code = Code(85346);
pub(super) const DUPLICATE_DEFAULT: Code = Code(99565);
pub(super) const CLAUSE_ARITY: Code = Code(91938);
pub(super) const PATTERN_AS_METHOD: Code = Code(69248);
pub(super) const DEFAULT_SIGNATURE_ALONE: Code = Code(59794);
pub(super) const METHOD_PRAGMA_ALONE: Code = Code(28587);
pub(super) const MISPLACED_PRAGMA: Code = Code(87866);
pub(super) const RULE_HEAD: Code = Code(63294);
pub(super) const RULE_VARIABLE: Code = Code(65669);
pub(super) const SYNONYM_CYCLE: Code = Code(97522);

// Expressions and patterns.
pub(super) const PRECEDENCE: Code = Code(88747);
pub(super) const SECTION_PRECEDENCE: Code = Code(46878);
pub(super) const DUPLICATE_FIELD: Code = Code(85524);
pub(super) const WILDCARD_WITHOUT_FIELDS: Code = Code(47217);
pub(super) const PARALLEL_BINDERS: Code = Code(81232);
pub(super) const TUPLE_TOO_LARGE: Code = Code(94803);

// Types.
pub(super) const ILLEGAL_WILDCARD: Code = Code(65507);
pub(super) const KIND_VARIABLE: Code = Code(12875);
pub(super) const POLYMORPHIC_KIND: Code = Code(64861);
pub(super) const NESTED_QUANTIFIER: Code = Code(71492);
pub(super) const REQUIRED_FORALL: Code = Code(51580);
pub(super) const INFERRED_BINDER: Code = Code(54832);
pub(super) const INFERRED_REQUIRED_BINDER: Code = Code(57342);
pub(super) const NAMED_RESULT: Code = Code(44012);
pub(super) const RESULT_SHADOWS: Code = Code(99412);
pub(super) const NOT_THE_RESULT: Code = Code(88333);
pub(super) const DETERMINES_RESULT: Code = Code(48254);
pub(super) const UNSATURATED_SYNONYM: Code = Code(27346);
