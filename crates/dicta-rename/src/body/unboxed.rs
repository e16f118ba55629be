//! The built-in names that the syntax of unboxed values stands for.

use dicta_base::{Name, known};
use dicta_syntax::ast::{PrimitiveType, SumPosition};
use dicta_types::builtin::Unboxed;

pub(super) fn primitive_type(written: PrimitiveType) -> Name {
    let known = known();
    match written {
        PrimitiveType::Addr => known.unboxed_address,
        PrimitiveType::Char => known.unboxed_char,
        PrimitiveType::Double => known.unboxed_double,
        PrimitiveType::Float => known.unboxed_float,
        PrimitiveType::Int => known.unboxed_int,
        PrimitiveType::Int8 => known.unboxed_int8,
        PrimitiveType::Int16 => known.unboxed_int16,
        PrimitiveType::Int32 => known.unboxed_int32,
        PrimitiveType::Int64 => known.unboxed_int64,
        PrimitiveType::Word => known.unboxed_word,
        PrimitiveType::Word8 => known.unboxed_word8,
        PrimitiveType::Word16 => known.unboxed_word16,
        PrimitiveType::Word32 => known.unboxed_word32,
        PrimitiveType::Word64 => known.unboxed_word64,
    }
}

pub(super) fn tuple_constructor(arity: usize) -> Name {
    Unboxed::TupleConstructor { arity }.name()
}

pub(super) fn sum_constructor(position: SumPosition) -> Name {
    let constructor = Unboxed::SumConstructor {
        alternative: position.index as usize,
        arity: position.arity as usize,
    };
    constructor.name()
}
