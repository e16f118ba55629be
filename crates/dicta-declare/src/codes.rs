//! GHC's numbers for the faults that this crate finds.

use dicta_source::Code;

// Kinds.
pub(crate) const KIND_MISMATCH: Code = Code(83865);
pub(crate) const UNSATURATED: Code = Code(27346);
pub(crate) const BAD_KIND_ARGUMENT: Code = Code(20967);
pub(crate) const BAD_TELESCOPE: Code = Code(97739);
pub(crate) const BAD_DECLARATION_TELESCOPE: Code = Code(87279);
pub(crate) const ESCAPING_VARIABLE: Code = Code(71451);
pub(crate) const ALIASED_VARIABLES: Code = Code(17370);
pub(crate) const DISCONNECTED_VARIABLE: Code = Code(59738);
pub(crate) const TOO_MANY_BINDERS: Code = Code(5989);
pub(crate) const BAD_RETURN_KIND: Code = Code(55233);
pub(crate) const BAD_CLASS_KIND: Code = Code(80768);
pub(crate) const NEEDS_DATA_KINDS: Code = Code(68567);
pub(crate) const TYPE_IN_OWN_GROUP: Code = Code(85413);
pub(crate) const CONSTRUCTOR_IN_OWN_GROUP: Code = Code(56753);
pub(crate) const PROMOTED_INSTANCE_CONSTRUCTOR: Code = Code(64578);
pub(crate) const PROMOTED_CONSTRAINED_CONSTRUCTOR: Code = Code(28374);

// The form of types and constraints.
pub(crate) const ILLEGAL_POLYTYPE: Code = Code(91510);
pub(crate) const REQUIRED_FORALL_IN_TYPE: Code = Code(51580);
pub(crate) const CONSTRAINT_IN_KIND: Code = Code(1259);
pub(crate) const BAD_QUANTIFIED_HEAD: Code = Code(2550);
pub(crate) const TUPLE_CONSTRAINT: Code = Code(77539);
pub(crate) const NON_VARIABLE_ARGUMENT: Code = Code(80003);
pub(crate) const MISPLACED_CALL_STACK: Code = Code(75863);
pub(crate) const CONSTRAINT_SYNONYM: Code = Code(75844);
pub(crate) const CUSTOM_TYPE_ERROR: Code = Code(47403);
pub(crate) const BAD_DEFAULT_TYPE: Code = Code(88933);

// Data types.
pub(crate) const WRONG_RESULT_TYPE: Code = Code(45219);
pub(crate) const NEEDS_EXISTENTIALS: Code = Code(25709);
pub(crate) const NEWTYPE_FIELD_COUNT: Code = Code(23517);
pub(crate) const NEWTYPE_IS_GADT: Code = Code(89498);
pub(crate) const NEWTYPE_HAS_CONTEXT: Code = Code(17440);
pub(crate) const NEWTYPE_HAS_EXISTENTIAL: Code = Code(7525);
pub(crate) const NEWTYPE_IS_STRICT: Code = Code(4049);
pub(crate) const FIELD_RESULT_MISMATCH: Code = Code(31004);
pub(crate) const FIELD_TYPE_MISMATCH: Code = Code(91827);

// Classes.
pub(crate) const CLASS_ARITY: Code = Code(28349);
pub(crate) const NEEDS_FUNDEPS: Code = Code(15708);
pub(crate) const CONSTRAINED_METHOD: Code = Code(25079);
pub(crate) const SUPERCLASS_CYCLE: Code = Code(29210);
pub(crate) const DEFAULT_SIGNATURE_MISMATCH: Code = Code(72771);

// Instances.
pub(crate) const HEAD_IS_NO_CLASS: Code = Code(53946);
pub(crate) const SPECIAL_CLASS_INSTANCE: Code = Code(97044);
pub(crate) const TUPLE_INSTANCE: Code = Code(69012);
pub(crate) const SYNONYM_IN_HEAD: Code = Code(93557);
pub(crate) const NESTED_HEAD: Code = Code(48406);
pub(crate) const HEAD_ARITY: Code = Code(91901);
pub(crate) const FAMILY_IN_HEAD: Code = Code(73138);
pub(crate) const TERMINATION: Code = Code(22979);
pub(crate) const COVERAGE: Code = Code(21572);
pub(crate) const DUPLICATE_INSTANCE: Code = Code(59692);
pub(crate) const FUNDEP_CONFLICT: Code = Code(46208);
pub(crate) const OVERLAPPING_INSTANCES: Code = Code(43085);

// Deriving.
pub(crate) const DERIVING_NOT_UNARY: Code = Code(73993);
pub(crate) const DERIVING_ILL_KINDED: Code = Code(62016);
pub(crate) const DERIVING_NO_ETA: Code = Code(38996);
pub(crate) const DERIVING_VIA_KIND: Code = Code(63174);
pub(crate) const DERIVING_NO_CLASS: Code = Code(11913);

// Families.
pub(crate) const NOT_A_FAMILY: Code = Code(6204);
pub(crate) const CLOSED_FAMILY_INSTANCE: Code = Code(6207);
pub(crate) const FAMILY_CATEGORY: Code = Code(52347);
pub(crate) const FAMILY_ARITY: Code = Code(12985);
pub(crate) const OVERSATURATED_KIND_ARGUMENT: Code = Code(45474);
pub(crate) const WRONG_FAMILY: Code = Code(88221);
pub(crate) const UNBOUND_ON_LEFT: Code = Code(53634);
pub(crate) const UNUSED_ON_LEFT: Code = Code(30337);
pub(crate) const CONFLICTING_EQUATIONS: Code = Code(34447);
pub(crate) const MISSING_ASSOCIATED: Code = Code(8585);
pub(crate) const ASSOCIATED_OUTSIDE_INSTANCE: Code = Code(6205);
pub(crate) const ASSOCIATED_WITH_OTHER_CLASS: Code = Code(38351);
pub(crate) const NO_CLASS_PARAMETER: Code = Code(55912);
pub(crate) const ASSOCIATED_MISMATCH: Code = Code(95424);
pub(crate) const DEFAULT_NOT_ASSOCIATED: Code = Code(78822);
pub(crate) const SEVERAL_DEFAULTS: Code = Code(59128);
pub(crate) const DEFAULT_NON_VARIABLE: Code = Code(41522);
pub(crate) const DEFAULT_REPEATED_VARIABLE: Code = Code(48178);
