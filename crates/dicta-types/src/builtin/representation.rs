//! `TYPE r`, the data types that describe `r`, and the primitive types that literals have.

use std::sync::{Arc, LazyLock};

use dicta_base::{Name, known};

use super::outline::{self, Position};
use crate::{DataCon, Entity, TyCon, Type};

/// `TYPE :: RuntimeRep -> Type`.
pub fn type_of_rep() -> TyCon {
    static TYPE: LazyLock<TyCon> = LazyLock::new(|| over_rep(known().type_of_rep));
    *TYPE
}

/// `CONSTRAINT :: RuntimeRep -> Type`.
pub fn constraint_of_rep() -> TyCon {
    static CONSTRAINT: LazyLock<TyCon> = LazyLock::new(|| over_rep(known().constraint_of_rep));
    *CONSTRAINT
}

/// `Int# :: TYPE IntRep`, or another type that an unboxed literal can have.
pub fn unboxed_primitive(name: Name) -> Option<TyCon> {
    let (_, rep) = primitives().into_iter().find(|&(found, _)| found == name)?;
    let kind = Type::of_rep(Type::con(super::promoted(rep), &[]));
    Some(TyCon { name, kind })
}

fn over_rep(name: Name) -> TyCon {
    TyCon {
        name,
        kind: Type::fun(Type::runtime_rep(), Type::star()),
    }
}

pub(super) fn exports() -> Vec<(Name, Option<Name>)> {
    let known = known();
    let mut exports = vec![(known.type_of_rep, None), (known.constraint_of_rep, None)];
    for (parent, constructors) in data_types() {
        exports.push((*parent, None));
        exports.extend(constructors.iter().map(|&name| (name, Some(*parent))));
    }
    exports.extend(synonyms().map(|(name, _)| (name, None)));
    exports.extend(primitives().map(|(name, _)| (name, None)));
    exports
}

pub(super) fn entity(name: Name) -> Option<Entity> {
    let known = known();
    if name == known.type_kind {
        return Some(outline::synonym(name, Type::star()));
    }
    if name == known.constraint_kind {
        return Some(outline::synonym(name, Type::constraint()));
    }
    if name == known.type_of_rep || name == known.constraint_of_rep {
        return Some(outline::data_type(over_rep(name), Vec::new()));
    }
    if let Some((_, constructors)) = data_types().iter().find(|(found, _)| *found == name) {
        let con = outline::simple(name);
        return Some(outline::data_type(con, constructors.clone()));
    }
    if let Some((_, rhs)) = synonyms().into_iter().find(|&(found, _)| found == name) {
        return Some(outline::synonym(name, rhs));
    }
    Some(outline::data_type(unboxed_primitive(name)?, Vec::new()))
}

pub(super) fn constructor(name: Name) -> Option<Arc<DataCon>> {
    data_types().iter().find_map(|(parent, constructors)| {
        let position = Position {
            tag: constructors.iter().position(|&found| found == name)?,
            count: constructors.len(),
        };
        let parent = outline::simple(*parent);
        Some(outline::constructor(name, parent, position, |_| {
            fields_of(name)
        }))
    })
}

fn fields_of(constructor: Name) -> Vec<Type> {
    let known = known();
    if constructor == known.vec_rep {
        vec![Type::simple(known.vec_count), Type::simple(known.vec_elem)]
    } else if constructor == known.tuple_rep || constructor == known.sum_rep {
        vec![Type::list(Type::runtime_rep())]
    } else if constructor == known.boxed_rep {
        vec![Type::levity()]
    } else {
        Vec::new()
    }
}

/// Each data type with its constructors, in GHC's order.
#[rustfmt::skip]
fn data_types() -> &'static [(Name, Vec<Name>)] {
    static DATA_TYPES: LazyLock<[(Name, Vec<Name>); 4]> = LazyLock::new(|| {
        let k = known();
        [
            (k.runtime_rep, vec![
                k.vec_rep, k.tuple_rep, k.sum_rep, k.boxed_rep,
                k.int_rep, k.int8_rep, k.int16_rep, k.int32_rep, k.int64_rep,
                k.word_rep, k.word8_rep, k.word16_rep, k.word32_rep, k.word64_rep,
                k.addr_rep, k.float_rep, k.double_rep,
            ]),
            (k.levity, vec![k.lifted, k.unlifted]),
            (k.vec_count, vec![k.vec2, k.vec4, k.vec8, k.vec16, k.vec32, k.vec64]),
            (k.vec_elem, vec![
                k.int8_elem, k.int16_elem, k.int32_elem, k.int64_elem,
                k.word8_elem, k.word16_elem, k.word32_elem, k.word64_elem,
                k.float_elem, k.double_elem,
            ]),
        ]
    });
    &*DATA_TYPES
}

fn synonyms() -> [(Name, Type); 5] {
    let known = known();
    let zero_bits = Type::tuple_rep(&[]);
    [
        (known.lifted_rep, Type::lifted_rep()),
        (known.unlifted_rep, Type::unlifted_rep()),
        (known.unlifted_type, Type::of_rep(Type::unlifted_rep())),
        (known.zero_bit_rep, zero_bits),
        (known.zero_bit_type, Type::of_rep(zero_bits)),
    ]
}

/// Each type with its representation.
fn primitives() -> [(Name, Name); 14] {
    let known = known();
    [
        (known.unboxed_char, known.word_rep),
        (known.unboxed_int, known.int_rep),
        (known.unboxed_int8, known.int8_rep),
        (known.unboxed_int16, known.int16_rep),
        (known.unboxed_int32, known.int32_rep),
        (known.unboxed_int64, known.int64_rep),
        (known.unboxed_word, known.word_rep),
        (known.unboxed_word8, known.word8_rep),
        (known.unboxed_word16, known.word16_rep),
        (known.unboxed_word32, known.word32_rep),
        (known.unboxed_word64, known.word64_rep),
        (known.unboxed_address, known.addr_rep),
        (known.unboxed_float, known.float_rep),
        (known.unboxed_double, known.double_rep),
    ]
}
