//! The library entities that syntax, defaulting and the solver refer to, whatever a module imports.

use std::ops::Deref;
use std::sync::LazyLock;

use crate::{ModuleName, Name, Namespace, Symbol};

/// The names that the compiler itself mentions. Each is defined in exactly the module listed for
/// it.
#[inline]
pub fn known() -> &'static Known {
    static KNOWN: LazyLock<Known> = LazyLock::new(Known::new);
    &KNOWN
}

impl Known {
    /// Every known name, so that a test can confirm that the library defines them.
    pub fn all(&self) -> Vec<Name> {
        [self.names(), MoreKnown::names(self)].concat()
    }
}

/// A caller may have listed all the fields of [`Known`], so it cannot grow. This lets `known()`
/// reach the names of both tables alike.
impl Deref for Known {
    type Target = MoreKnown;

    #[inline]
    fn deref(&self) -> &MoreKnown {
        static MORE: LazyLock<MoreKnown> = LazyLock::new(MoreKnown::new);
        &MORE
    }
}

macro_rules! known_names {
    (
        $(#[$attribute:meta])*
        pub struct $table:ident { $($(#[$about:meta])* $home:ident = $home_text:literal)? }
        $($module:literal { $($namespace:ident { $($field:ident = $text:literal),* $(,)? })* })*
    ) => {
        $(#[$attribute])*
        pub struct $table {
            $($(#[$about])* pub $home: ModuleName,)?
            $($($(pub $field: Name,)*)*)*
        }

        impl $table {
            fn new() -> Self {
                Self {
                    $($home: ModuleName::library($home_text),)?
                    $($($($field: name($module, Namespace::$namespace, $text),)*)*)*
                }
            }

            fn names(&self) -> Vec<Name> {
                vec![$($($(self.$field,)*)*)*]
            }
        }
    };
}

fn name(module: &str, namespace: Namespace, text: &str) -> Name {
    Name::new(ModuleName::library(module), namespace, Symbol::new(text))
}

known_names! {
    /// See [`known`].
    pub struct Known {
        /// The module of the types that have syntax of their own. It has no source file.
        builtin = "Dicta.Builtin"
    }

    "Dicta.Builtin" {
        Type {
            list = "[]", unit = "()", arrow = "->", equality = "~", type_kind = "Type",
            constraint_kind = "Constraint", any = "Any", coercible = "Coercible",
            symbol_kind = "Symbol", heterogeneous_equality = "~~",
        }
        Constructor { nil = "[]", cons = ":", unit_value = "()" }
    }
    "Dicta.Prim" {
        Type {
            bool = "Bool", char = "Char", int = "Int", integer = "Integer", word = "Word",
            double = "Double", float = "Float", ordering = "Ordering", io = "IO",
            call_stack = "CallStack", has_call_stack = "HasCallStack",
        }
        Constructor { false_value = "False", true_value = "True" }
        Value {
            seq = "seq", coerce = "coerce", empty_call_stack = "emptyCallStack",
            push_call_site = "pushCallSite", equal_string = "equalString",
        }
    }
    "Dicta.Base" {
        Type { string = "String", eq = "Eq", ord = "Ord", num = "Num" }
        Value {
            equals = "==", at_least = ">=", minus = "-", negate = "negate",
            from_integer = "fromInteger", apply = "$", otherwise = "otherwise",
        }
    }
    "Dicta.Semigroup" { Type { semigroup = "Semigroup", monoid = "Monoid" } }
    "Dicta.Monad" {
        Type {
            functor = "Functor", applicative = "Applicative", monad = "Monad",
            monad_fail = "MonadFail", alternative = "Alternative", monad_plus = "MonadPlus",
        }
        Value { bind = ">>=", then = ">>", fail = "fail" }
    }
    "Dicta.Enum" {
        Type { enum_class = "Enum", bounded = "Bounded" }
        Value {
            enum_from = "enumFrom", enum_from_then = "enumFromThen", enum_from_to = "enumFromTo",
            enum_from_then_to = "enumFromThenTo",
        }
    }
    "Dicta.Show" { Type { show = "Show" } }
    "Dicta.Real" {
        Type {
            real = "Real", integral = "Integral", fractional = "Fractional", real_frac = "RealFrac",
            ratio = "Ratio",
        }
        Constructor { ratio_value = ":%" }
        Value { from_rational = "fromRational", scaled_rational = "scaledRational" }
    }
    "Dicta.Float" { Type { floating = "Floating", real_float = "RealFloat" } }
    "Dicta.Read" { Type { read = "Read" } }
    "Dicta.Ix" { Type { ix = "Ix" } }
    "Dicta.Foldable" { Type { foldable = "Foldable" } }
    "Dicta.Traversable" { Type { traversable = "Traversable" } }
    "Dicta.Exception.Standard" {
        Constructor { short_error_call = "ErrorCall", full_error_call = "ErrorCallWithLocation" }
        Value { make_error_call = "errorCall" }
    }
    "Data.String" {
        Type { is_string = "IsString" }
        Value { from_string = "fromString" }
    }
    "Dicta.Typeable" {
        Type { typeable = "Typeable" }
        Value { constructor_rep = "constructorRep", application_rep = "applicationRep" }
    }
    "Numeric.Natural" { Type { nat_kind = "Natural" } }
    "Dicta.TypeLits" {
        Type {
            known_nat = "KnownNat", known_symbol = "KnownSymbol", nat_add = "+", nat_multiply = "*",
            nat_power = "^", nat_subtract = "-", nat_at_most = "AtMost", nat_compare = "CmpNat",
            nat_div = "Div", nat_mod = "Mod", nat_log2 = "Log2", symbol_compare = "CmpSymbol",
            symbol_append = "AppendSymbol",
        }
        Value { number_rep = "numberRep", text_rep = "textRep" }
    }
    "GHC.TypeError" {
        Type { type_error = "TypeError" }
        Constructor { text = "Text", show_type = "ShowType", beside = ":<>:", above = ":$$:" }
    }
}

known_names! {
    /// The rest of the known names. A new one goes here.
    #[non_exhaustive]
    pub struct MoreKnown {}

    "Dicta.Builtin" {
        Type {
            type_of_rep = "TYPE", constraint_of_rep = "CONSTRAINT", runtime_rep = "RuntimeRep",
            levity = "Levity", vec_count = "VecCount", vec_elem = "VecElem",
            lifted_rep = "LiftedRep", unlifted_rep = "UnliftedRep", unlifted_type = "UnliftedType",
            zero_bit_rep = "ZeroBitRep", zero_bit_type = "ZeroBitType", unboxed_char = "Char#",
            unboxed_int = "Int#", unboxed_int8 = "Int8#", unboxed_int16 = "Int16#",
            unboxed_int32 = "Int32#", unboxed_int64 = "Int64#", unboxed_word = "Word#",
            unboxed_word8 = "Word8#", unboxed_word16 = "Word16#", unboxed_word32 = "Word32#",
            unboxed_word64 = "Word64#", unboxed_address = "Addr#", unboxed_float = "Float#",
            unboxed_double = "Double#",
        }
        Constructor {
            lifted = "Lifted", unlifted = "Unlifted", vec_rep = "VecRep", tuple_rep = "TupleRep",
            sum_rep = "SumRep", boxed_rep = "BoxedRep", int_rep = "IntRep", int8_rep = "Int8Rep",
            int16_rep = "Int16Rep", int32_rep = "Int32Rep", int64_rep = "Int64Rep",
            word_rep = "WordRep", word8_rep = "Word8Rep", word16_rep = "Word16Rep",
            word32_rep = "Word32Rep", word64_rep = "Word64Rep", addr_rep = "AddrRep",
            float_rep = "FloatRep", double_rep = "DoubleRep", vec2 = "Vec2", vec4 = "Vec4",
            vec8 = "Vec8", vec16 = "Vec16", vec32 = "Vec32", vec64 = "Vec64",
            int8_elem = "Int8ElemRep", int16_elem = "Int16ElemRep", int32_elem = "Int32ElemRep",
            int64_elem = "Int64ElemRep", word8_elem = "Word8ElemRep", word16_elem = "Word16ElemRep",
            word32_elem = "Word32ElemRep", word64_elem = "Word64ElemRep",
            float_elem = "FloatElemRep", double_elem = "DoubleElemRep",
        }
    }
    "Dicta.Monad" {
        Value {
            return_value = "return", pure = "pure", fmap = "fmap", splat = "<*>", guard = "guard",
        }
    }
    "Control.Monad" { Value { join = "join" } }
    "Control.Monad.Fix" { Value { mfix = "mfix" } }
    "Control.Monad.Zip" { Value { mzip = "mzip" } }
    "Dicta.List" { Value { zip = "zip" } }
    "GHC.IsList" { Value { from_list = "fromList", from_list_n = "fromListN", to_list = "toList" } }
    "GHC.OverloadedLabels" { Value { from_label = "fromLabel" } }
    "Dicta.Exception.Context" {
        Type { exception_context = "ExceptionContext" }
        Value { empty_exception_context = "emptyExceptionContext" }
    }
    "Dicta.Quotation" {
        Value {
            quoted_name = "quotedName", quoted_expr = "quotedExpr",
            quoted_pattern = "quotedPattern", quoted_type = "quotedType",
            quoted_declarations = "quotedDeclarations", expr_hole = "exprHole",
            pattern_hole = "patternHole", type_hole = "typeHole",
            declarations_hole = "declarationsHole", lifted_hole = "liftedHole",
            typed_quote = "typedQuote", typed_splice = "typedSplice",
        }
    }
    "Dicta.Main" { Value { run_main = "runMain" } }
    "Dicta.Typeable" {
        Type { type_rep = "TypeRep" }
        Value {
            type_kind_rep = "typeKindRep", kind_argument_rep = "kindArgumentRep",
            function_rep = "functionRep",
        }
    }
    "Data.Int" { Type { int8 = "Int8", int16 = "Int16", int32 = "Int32", int64 = "Int64" } }
    "Data.Word" {
        Type { word8 = "Word8", word16 = "Word16", word32 = "Word32", word64 = "Word64" }
    }
    "Dicta.Pointer" { Type { ptr = "Ptr", fun_ptr = "FunPtr", stable_ptr = "StablePtr" } }
    "Dicta.TypeLits" {
        Type {
            known_char = "KnownChar", nat_singleton = "SNat", symbol_singleton = "SSymbol",
            char_singleton = "SChar", symbol_cons = "ConsSymbol", symbol_uncons = "UnconsSymbol",
            char_compare = "CmpChar", char_to_nat = "CharToNat", nat_to_char = "NatToChar",
        }
        Value {
            character_rep = "characterRep", number_singleton = "numberSingleton",
            text_singleton = "textSingleton", character_singleton = "characterSingleton",
        }
    }
    "GHC.TypeError" { Type { unsatisfiable = "Unsatisfiable", assert_family = "Assert" } }
    "Data.Type.Ord" { Type { ord_cond = "OrdCond", type_at_most = "<=", type_is_at_most = "<=?" } }
    "GHC.Records" {
        Type { has_field = "HasField" }
        Value { get_field = "getField" }
    }
    "Dicta.Evidence" { Type { with_dict = "WithDict" } }
    "Dicta.Tag" { Type { data_to_tag = "DataToTag" } Value { tag_to_enum = "tagToEnum#" } }
    "Dicta.Prim" {
        Type { implicit_parameter = "IP" }
        Constructor { ordered_less = "LT", ordered_equal = "EQ", ordered_greater = "GT" }
        Value { implicit_value = "ip" }
    }

    // What derived instances mention.
    "Dicta.Prim" { Value { constructor_index = "constructorIndex" } }
    "Dicta.Base" {
        Type { maybe = "Maybe" }
        Constructor { nothing = "Nothing", just = "Just" }
        Value {
            less = "<", at_most = "<=", greater = ">", not = "not", and = "&&", compare = "compare",
            error = "error", same_constructor = "sameConstructor",
            compare_constructors = "compareConstructors", then_compare = "thenCompare",
        }
    }
    "Dicta.Enum" {
        Value {
            succ = "succ", pred = "pred", to_enum = "toEnum", from_enum = "fromEnum",
            min_bound = "minBound", max_bound = "maxBound", bad_tag = "badTag",
            constructor_up_to = "constructorUpTo", constructor_after = "constructorAfter",
            constructor_before = "constructorBefore", constructors_from = "constructorsFrom",
            constructors_from_then = "constructorsFromThen",
        }
    }
    "Dicta.Ix" {
        Value {
            range = "range", unsafe_index = "unsafeIndex", in_range = "inRange",
            inner_offset = "innerOffset", constructor_range = "constructorRange",
            constructor_offset = "constructorOffset", constructor_in_range = "constructorInRange",
        }
    }
    "Dicta.Show" {
        Value {
            shows_prec = "showsPrec", shows = "shows", show_string = "showString",
            show_tuple = "showTuple", show_prefix = "showPrefix", show_argument = "showArgument",
            show_infix = "showInfix", show_record = "showRecord", show_field = "showField",
        }
    }
    "Dicta.Read" {
        Value {
            read_prec = "readPrec", read_list = "readList", read_list_prec = "readListPrec",
            read_list_default = "readListDefault", read_list_prec_default = "readListPrecDefault",
            read_alternatives = "readAlternatives", read_constants = "readConstants",
            read_name = "readName", read_prefix = "readPrefix", read_infix = "readInfix",
            read_record = "readRecord", then_argument = "thenArgument", then_field = "thenField",
            first_component = "firstComponent", then_component = "thenComponent", paren = "paren",
        }
    }
    "Dicta.Semigroup" { Value { mempty = "mempty", mappend = "mappend" } }
    "Dicta.Monad" { Value { lift_a2 = "liftA2" } }
    "Dicta.Foldable" { Value { foldr = "foldr", fold_map = "foldMap" } }
    "Dicta.Traversable" { Value { traverse = "traverse" } }
    "GHC.Generics" {
        Type {
            generic = "Generic", generic1 = "Generic1", v1_type = "V1", u1_type = "U1",
            par1_type = "Par1", rec1_type = "Rec1", k1_type = "K1", m1_type = "M1",
            sum_type = ":+:", product_type = ":*:", composition_type = ":.:", u_rec = "URec",
            data_tag = "D", constructor_tag = "C", selector_tag = "S", field_tag = "R",
        }
        Constructor {
            u1 = "U1", par1 = "Par1", rec1 = "Rec1", k1 = "K1", m1 = "M1", l1 = "L1", r1 = "R1",
            product = ":*:", comp1 = "Comp1", u_addr = "UAddr", u_char = "UChar",
            u_double = "UDouble", u_float = "UFloat", u_int = "UInt", u_word = "UWord",
            meta_data = "MetaData", meta_cons = "MetaCons", meta_sel = "MetaSel",
            prefix_i = "PrefixI", infix_i = "InfixI", left_associative = "LeftAssociative",
            right_associative = "RightAssociative", not_associative = "NotAssociative",
            no_source_unpackedness = "NoSourceUnpackedness", source_unpack = "SourceUnpack",
            source_no_unpack = "SourceNoUnpack", no_source_strictness = "NoSourceStrictness",
            source_lazy = "SourceLazy", source_strict = "SourceStrict",
            decided_lazy = "DecidedLazy", decided_strict = "DecidedStrict",
        }
        Value { from = "from", to = "to", from1 = "from1", to1 = "to1" }
    }
    "Data.Data" {
        Type { data_class = "Data", data_type = "DataType" }
        Value {
            gfoldl = "gfoldl", gunfold = "gunfold", to_constr = "toConstr",
            data_type_of = "dataTypeOf", data_cast1 = "dataCast1", data_cast2 = "dataCast2",
            constr_index = "constrIndex", index_constr = "indexConstr",
            described_as = "describedAs", cast_unary = "castUnary", cast_binary = "castBinary",
        }
    }
    "Dicta.Quote" {
        Type { lift_class = "Lift", quote_class = "Quote", quoted_expression = "Exp" }
        Value {
            lift = "lift", lift_typed = "liftTyped", unsafe_code_coerce = "unsafeCodeCoerce",
            lift_constructor = "liftConstructor",
        }
    }
    "Dicta.IO" { Value { print = "print" } }
    "Dicta.Prompt" {
        Value {
            performed = "performed", then_perform = "thenPerform",
            perform_nothing = "performNothing", with_arguments = "withArguments",
            reporting_exceptions = "reportingExceptions",
        }
    }
    "Dicta.Boxing" {
        Value {
            box_char = "boxChar", box_int = "boxInt", box_int8 = "boxInt8", box_int16 = "boxInt16",
            box_int32 = "boxInt32", box_int64 = "boxInt64", box_word = "boxWord",
            box_word8 = "boxWord8", box_word16 = "boxWord16", box_word32 = "boxWord32",
            box_word64 = "boxWord64", box_address = "boxAddr", box_float = "boxFloat",
            box_double = "boxDouble",
        }
    }
}
