//! GHC's numbers for the faults that this crate finds.

use dicta_source::Code;

// Kinds.
pub(super) const KIND_MISMATCH: Code = Code(83865);
pub(super) const UNSATURATED: Code = Code(27346);
pub(super) const BAD_KIND_ARGUMENT: Code = Code(20967);
pub(super) const BAD_TELESCOPE: Code = Code(97739);
pub(super) const BAD_DECLARATION_TELESCOPE: Code = Code(87279);
pub(super) const ESCAPING_VARIABLE: Code = Code(71451);
pub(super) const ALIASED_VARIABLES: Code = Code(17370);
pub(super) const DISCONNECTED_VARIABLE: Code = Code(59738);
pub(super) const TOO_MANY_BINDERS: Code = Code(5989);
pub(super) const BAD_RETURN_KIND: Code = Code(55233);
pub(super) const NEEDS_DATA_KINDS: Code = Code(68567);
pub(super) const TYPE_IN_OWN_GROUP: Code = Code(85413);
pub(super) const CONSTRUCTOR_IN_OWN_GROUP: Code = Code(56753);
pub(super) const PROMOTED_PATTERN_SYNONYM: Code = Code(70349);
pub(super) const PROMOTED_INSTANCE_CONSTRUCTOR: Code = Code(64578);
pub(super) const PROMOTED_CONSTRAINED_CONSTRUCTOR: Code = Code(28374);
pub(super) const ESCAPING_KIND: Code = Code(31147);
pub(super) const UNINFERRABLE_VARIABLE: Code = Code(16220);
pub(super) const CANNOT_DEFAULT_KIND: Code = Code(79924);
pub(super) const OUT_OF_ARITY: Code = Code(84925);
pub(super) const UNMATCHED_INVISIBLE_BINDER: Code = Code(57916);
pub(super) const INVISIBLE_BINDER_WITHOUT_SIGNATURE: Code = Code(92337);

// The form of types and constraints.
pub(super) const ILLEGAL_POLYTYPE: Code = Code(91510);
pub(super) const REQUIRED_FORALL_IN_TYPE: Code = Code(51580);
pub(super) const CONSTRAINT_IN_KIND: Code = Code(1259);
pub(super) const BAD_QUANTIFIED_HEAD: Code = Code(2550);
pub(super) const TUPLE_CONSTRAINT: Code = Code(77539);
pub(super) const NON_VARIABLE_ARGUMENT: Code = Code(80003);
pub(super) const MISPLACED_CALL_STACK: Code = Code(75863);
pub(super) const CONSTRAINT_SYNONYM: Code = Code(75844);
pub(super) const CUSTOM_TYPE_ERROR: Code = Code(47403);
pub(super) const BAD_DEFAULT_TYPE: Code = Code(88933);
pub(super) const NEEDS_UNBOXED: Code = Code(19590);

// Data types.
pub(super) const WRONG_RESULT_TYPE: Code = Code(45219);
pub(super) const NEEDS_EXISTENTIALS: Code = Code(25709);
pub(super) const NEWTYPE_FIELD_COUNT: Code = Code(23517);
pub(super) const NEWTYPE_IS_GADT: Code = Code(89498);
pub(super) const NEWTYPE_HAS_CONTEXT: Code = Code(17440);
pub(super) const NEWTYPE_HAS_EXISTENTIAL: Code = Code(7525);
pub(super) const NEWTYPE_IS_STRICT: Code = Code(4049);
pub(super) const FIELD_RESULT_MISMATCH: Code = Code(31004);
pub(super) const FIELD_TYPE_MISMATCH: Code = Code(91827);
pub(super) const UNFIXED_REPRESENTATION: Code = Code(18478);
pub(super) const UNFIXED_ARGUMENT: Code = Code(55287);
pub(super) const ROLE_MISMATCH: Code = Code(29178);
pub(super) const ROLE_COUNT: Code = Code(54298);
pub(super) const ILLEGAL_ROLE_ANNOTATION: Code = Code(77192);
pub(super) const NEEDS_ROLE_ANNOTATIONS: Code = Code(17779);
pub(super) const INCOHERENT_ROLES: Code = Code(18273);

// Classes.
pub(super) const CLASS_ARITY: Code = Code(28349);
pub(super) const NEEDS_FUNDEPS: Code = Code(15708);
pub(super) const CONSTRAINED_METHOD: Code = Code(25079);
pub(super) const SUPERCLASS_CYCLE: Code = Code(29210);
pub(super) const DEFAULT_SIGNATURE_MISMATCH: Code = Code(72771);

// Instances.
pub(super) const HEAD_IS_NO_CLASS: Code = Code(53946);
pub(super) const FIELD_OF_ANY_TYPE: Code = Code(88994);
pub(super) const FIELD_OF_FAMILY: Code = Code(70743);
pub(super) const FIELD_MAY_EXIST: Code = Code(43406);
pub(super) const FIELD_EXISTS: Code = Code(30836);
pub(super) const SPECIAL_CLASS_INSTANCE: Code = Code(97044);
pub(super) const TUPLE_INSTANCE: Code = Code(69012);
pub(super) const SYNONYM_IN_HEAD: Code = Code(93557);
pub(super) const NESTED_HEAD: Code = Code(48406);
pub(super) const HEAD_ARITY: Code = Code(91901);
pub(super) const FAMILY_IN_HEAD: Code = Code(73138);
pub(super) const TERMINATION: Code = Code(22979);
pub(super) const COVERAGE: Code = Code(21572);
pub(super) const DUPLICATE_INSTANCE: Code = Code(59692);
pub(super) const FUNDEP_CONFLICT: Code = Code(46208);
pub(super) const OVERLAPPING_INSTANCES: Code = Code(43085);

// Deriving.
pub(super) const DERIVING_NOT_UNARY: Code = Code(73993);
pub(super) const DERIVING_ILL_KINDED: Code = Code(62016);
pub(super) const DERIVING_NO_ETA: Code = Code(38996);
pub(super) const DERIVING_VIA_KIND: Code = Code(63174);
pub(super) const NO_INSTANCE: Code = Code(39999);
pub(super) const DERIVING_NO_CLASS: Code = Code(11913);

// Families.
pub(super) const NOT_A_FAMILY: Code = Code(6204);
pub(super) const CLOSED_FAMILY_INSTANCE: Code = Code(6207);
pub(super) const FAMILY_CATEGORY: Code = Code(52347);
pub(super) const FAMILY_ARITY: Code = Code(12985);
pub(super) const OVERSATURATED_KIND_ARGUMENT: Code = Code(45474);
pub(super) const WRONG_FAMILY: Code = Code(88221);
pub(super) const NOT_IN_SCOPE: Code = Code(76037);
pub(super) const ABSENT_ON_LEFT: Code = Code(53634);
pub(super) const UNUSED_ON_LEFT: Code = Code(30337);
pub(super) const CONFLICTING_EQUATIONS: Code = Code(34447);
pub(super) const MISSING_ASSOCIATED: Code = Code(8585);
pub(super) const ASSOCIATED_OUTSIDE_INSTANCE: Code = Code(6205);
pub(super) const NOT_ASSOCIATED: Code = Code(54721);
pub(super) const NO_CLASS_PARAMETER: Code = Code(55912);
pub(super) const ASSOCIATED_MISMATCH: Code = Code(95424);
pub(super) const SEVERAL_DEFAULTS: Code = Code(59128);
pub(super) const DEFAULT_NON_VARIABLE: Code = Code(41522);
pub(super) const DEFAULT_REPEATED_VARIABLE: Code = Code(48178);
pub(super) const NOT_INJECTIVE: Code = Code(5175);
pub(super) const NEEDS_FAMILY_DEPENDENCIES: Code = Code(43991);

// Foreign declarations.
pub(super) const FOREIGN_NO_DATA_TYPE: Code = Code(31136);
pub(super) const FOREIGN_HIDDEN_NEWTYPE: Code = Code(72317);
pub(super) const FOREIGN_UNLIFTED: Code = Code(10964);
pub(super) const FOREIGN_NOT_BASIC: Code = Code(89401);
pub(super) const FOREIGN_ADDRESS: Code = Code(26070);
pub(super) const FOREIGN_COMPOUND: Code = Code(43510);
pub(super) const FOREIGN_NOT_UNLIFTED: Code = Code(64097);
pub(super) const FOREIGN_POINTER: Code = Code(27555);
pub(super) const FOREIGN_IO_RESULT: Code = Code(41843);
pub(super) const FOREIGN_NESTED_FORALL: Code = Code(92994);
pub(super) const FOREIGN_ONE_ARGUMENT: Code = Code(91490);
pub(super) const FOREIGN_SOME_ARGUMENT: Code = Code(7641);
pub(super) const FOREIGN_VALUE: Code = Code(76251);
pub(super) const FOREIGN_PRIM: Code = Code(49692);
