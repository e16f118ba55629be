//! The library entities that syntax, defaulting and the solver refer to, whatever a module imports.

use std::sync::LazyLock;

use crate::{ModuleName, Name, Namespace, Symbol};

macro_rules! known_names {
    ($($module:literal { $($namespace:ident { $($field:ident = $text:literal),* $(,)? })* })*) => {
        /// See [`known`].
        pub struct Known {
            /// The module of the types that have syntax of their own. It has no source file.
            pub builtin: ModuleName,
            $($($(pub $field: Name,)*)*)*
        }

        impl Known {
            fn new() -> Self {
                let name = |module, namespace, text| Name::new(ModuleName::library(module), namespace, Symbol::new(text));
                Self {
                    builtin: ModuleName::library("Dicta.Builtin"),
                    $($($($field: name($module, Namespace::$namespace, $text),)*)*)*
                }
            }

            /// Every known name, so that a test can confirm that the library defines them.
            pub fn all(&self) -> Vec<Name> {
                vec![$($($(self.$field,)*)*)*]
            }
        }
    };
}

known_names! {
    "Dicta.Builtin" {
        Type {
            list = "[]", unit = "()", arrow = "->", equality = "~", type_kind = "Type", constraint_kind = "Constraint",
            any = "Any", coercible = "Coercible", nat_kind = "Nat", symbol_kind = "Symbol",
        }
        Constructor { nil = "[]", cons = ":", unit_value = "()" }
    }
    "Dicta.Prim" {
        Type {
            bool = "Bool", char = "Char", int = "Int", integer = "Integer", word = "Word", double = "Double",
            float = "Float", ordering = "Ordering", io = "IO", call_stack = "CallStack",
            has_call_stack = "HasCallStack",
        }
        Constructor { false_value = "False", true_value = "True" }
        Value {
            seq = "seq", coerce = "coerce", empty_call_stack = "emptyCallStack", push_call_site = "pushCallSite",
            equal_string = "equalString",
        }
    }
    "Dicta.Base" {
        Type { string = "String", eq = "Eq", ord = "Ord", num = "Num" }
        Value {
            equals = "==", at_least = ">=", minus = "-", negate = "negate", from_integer = "fromInteger",
            apply = "$", otherwise = "otherwise",
        }
    }
    "Dicta.Semigroup" { Type { semigroup = "Semigroup", monoid = "Monoid" } }
    "Dicta.Monad" {
        Type {
            functor = "Functor", applicative = "Applicative", monad = "Monad", monad_fail = "MonadFail",
            alternative = "Alternative", monad_plus = "MonadPlus",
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
            real = "Real", integral = "Integral", fractional = "Fractional", real_frac = "RealFrac", ratio = "Ratio",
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
        Value {
            constructor_rep = "constructorRep", application_rep = "applicationRep",
            number_rep = "numberRep", text_rep = "textRep",
        }
    }
    "Data.Type.Equality" { Type { heterogeneous_equality = "~~" } }
    "GHC.TypeLits" {
        Type {
            known_nat = "KnownNat", known_symbol = "KnownSymbol", type_error = "TypeError", nat_add = "+",
            nat_multiply = "*", nat_power = "^", nat_subtract = "-", nat_at_most = "<=?", nat_compare = "CmpNat",
            nat_div = "Div", nat_mod = "Mod", nat_log2 = "Log2", symbol_compare = "CmpSymbol",
            symbol_append = "AppendSymbol",
        }
        Constructor { text = "Text", show_type = "ShowType", beside = ":<>:", above = ":$$:" }
    }
}

/// The names that the compiler itself mentions. Each is defined in exactly the module listed for it.
pub fn known() -> &'static Known {
    static KNOWN: LazyLock<Known> = LazyLock::new(Known::new);
    &KNOWN
}
