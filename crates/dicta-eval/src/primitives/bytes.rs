//! Packed bytes: single elements, which have instructions, and whole slices.

use std::ops::Range;

use memchr::memmem;
use num_bigint::{BigInt, Sign};

use super::definition::Effect::{Action, Pure};
use super::definition::{Form, Outcome, Primitive};
use super::interrupt::Interrupt;
use super::runtime::Runtime;
use crate::heap::{Element, Heap, Slice, Value, bytes_of};

/// The longest list that is packed in one step. A longer one may have no end.
const LONGEST_LITERAL: usize = 1024;

const fn index(name: &'static str, element: Element) -> Primitive {
    Primitive::new(name, 2, Pure, Form::ReadPacked(element))
}

const fn read(name: &'static str, element: Element) -> Primitive {
    Primitive::new(name, 2, Action, Form::ReadPacked(element))
}

const fn write(name: &'static str, element: Element) -> Primitive {
    Primitive::new(name, 3, Action, Form::WritePacked(element))
}

/// The `length` bytes at `offset` in an array.
pub(super) fn room(
    heap: &mut Heap,
    array: Value,
    offset: Value,
    length: usize,
) -> Result<Slice, Interrupt> {
    let capacity = bytes_of(&heap.words, array).len();
    match usize::try_from(heap.int(offset)) {
        Ok(start) if start <= capacity && length <= capacity - start => Ok(Slice {
            array,
            start,
            length,
        }),
        _ => Err(Interrupt::out_of_range(heap)),
    }
}

fn new_bytes(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    Ok(heap.new_bytes(heap.int(arguments[0]).max(0) as u64)?.array)
}

fn copy_slice(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let from = heap.slice(arguments[0]);
    let to = room(heap, arguments[1], arguments[2], from.length)?;
    heap.copy_bytes(from, to);
    Ok(Value::UNIT)
}

fn concatenate(heap: &mut Heap, parts: &[Slice]) -> Outcome {
    let whole = heap.new_bytes(parts.iter().map(|part| part.length as u64).sum())?;
    let mut filled = 0;
    for &part in parts {
        heap.copy_bytes(part, whole.part(filled..filled + part.length));
        filled += part.length;
    }
    Ok(heap.new_slice(whole))
}

fn append(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    concatenate(heap, &[heap.slice(arguments[0]), heap.slice(arguments[1])])
}

fn join(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let separator = heap.slice(arguments[0]);
    let mut parts = Vec::new();
    for (position, part) in heap.elements(arguments[1]).enumerate() {
        if position > 0 && separator.length > 0 {
            parts.push(separator);
        }
        parts.push(heap.slice(part));
    }
    concatenate(heap, &parts)
}

fn repeat(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let count = heap.int(arguments[0]).max(0) as u64;
    let unit = heap.slice(arguments[1]);
    let whole = heap.new_bytes(count.saturating_mul(unit.length as u64))?;
    let mut filled = unit.length.min(whole.length);
    heap.copy_bytes(unit.part(0..filled), whole.part(0..filled));
    while filled < whole.length {
        let more = filled.min(whole.length - filled);
        heap.copy_bytes(whole.part(0..more), whole.part(filled..filled + more));
        filled += more;
    }
    Ok(heap.new_slice(whole))
}

/// A copy of the first argument, changed in place.
pub(super) fn rearranged(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    change: fn(&mut [u8]),
) -> Outcome {
    let heap = &mut runtime.heap;
    let original = heap.slice(arguments[0]);
    let copy = heap.new_bytes(original.length as u64)?;
    heap.copy_bytes(original, copy);
    change(heap.bytes_mut(copy));
    Ok(heap.new_slice(copy))
}

fn position(found: Option<usize>) -> Outcome {
    Ok(found.map_or(Value::small(-1), Value::size))
}

fn find(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let haystack = runtime.heap.contents(arguments[1]);
    position(match runtime.heap.contents(arguments[0]) {
        &[byte] => memchr::memchr(byte, haystack),
        needle => memmem::find(haystack, needle),
    })
}

fn find_last(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let haystack = runtime.heap.contents(arguments[1]);
    position(match runtime.heap.contents(arguments[0]) {
        &[byte] => memchr::memrchr(byte, haystack),
        needle => memmem::rfind(haystack, needle),
    })
}

fn count(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let haystack = runtime.heap.contents(arguments[1]);
    Ok(Value::size(match runtime.heap.contents(arguments[0]) {
        &[byte] => memchr::memchr_iter(byte, haystack).count(),
        needle => memmem::find_iter(haystack, needle).count(),
    }))
}

fn unpack(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let bytes = heap.contents(arguments[0]).to_vec();
    Ok(heap.new_list(
        bytes.into_iter().map(|byte| Value::small(byte.into())),
        arguments[1],
    ))
}

/// Packs a short list that is wholly evaluated, as a literal is. It gives `Nothing` for any other.
pub(super) fn pack_literal(
    heap: &mut Heap,
    mut list: Value,
    encode: impl Fn(i64, &mut Vec<u8>),
) -> Outcome {
    let mut bytes = Vec::new();
    while bytes.len() < LONGEST_LITERAL
        && let Some((head, tail)) = heap.uncons(list)
    {
        encode(head.as_small(), &mut bytes);
        list = tail;
    }
    let packed = (list == Value::NIL).then(|| heap.pack(&bytes));
    Ok(heap.new_maybe(packed))
}

/// Gives `Just (number, rest)` if the slice starts with digits, after a sign or not.
fn parse_integer(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    /// So many digits always fit in an `i64`.
    const SHORT: usize = 18;
    let heap = &mut runtime.heap;
    let slice = heap.slice(arguments[0]);
    let bytes = heap.bytes(slice);
    let (sign, start) = match bytes.first() {
        Some(b'-') => (Sign::Minus, 1),
        Some(b'+') => (Sign::Plus, 1),
        _ => (Sign::Plus, 0),
    };
    let end = start
        + bytes[start..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
    let digits = bytes[start..end].iter().map(|byte| byte - b'0');
    let number = match digits.len() {
        0 => return Ok(Value::NOTHING),
        1..=SHORT => {
            let magnitude = digits.fold(0, |higher, digit| 10 * higher + i64::from(digit));
            heap.new_int(if sign == Sign::Minus {
                -magnitude
            } else {
                magnitude
            })
        }
        _ => {
            let digits: Vec<u8> = digits.collect();
            heap.new_integer(&BigInt::from_radix_be(sign, &digits, 10).unwrap_or_default())
        }
    };
    let rest = heap.new_slice(slice.part(end..slice.length));
    let pair = heap.new_pair(number, rest);
    Ok(heap.new_maybe(Some(pair)))
}

/// The spaces among the first 256 characters.
pub(super) fn is_latin1_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r' | 0xa0)
}

/// Gives the first word of a slice and what follows it. `find` gives that word's positions.
pub(super) fn first_word(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    find: fn(&[u8]) -> Range<usize>,
) -> Outcome {
    let heap = &mut runtime.heap;
    let slice = heap.slice(arguments[0]);
    let word = find(heap.bytes(slice));
    let rest = heap.new_slice(slice.part(word.end..slice.length));
    let word = heap.new_slice(slice.part(word));
    Ok(heap.new_pair(word, rest))
}

fn find_word(bytes: &[u8]) -> Range<usize> {
    let start = bytes
        .iter()
        .take_while(|&&byte| is_latin1_space(byte))
        .count();
    let length = bytes[start..]
        .iter()
        .take_while(|&&byte| !is_latin1_space(byte))
        .count();
    start..start + length
}

pub(super) const ALL: &[Primitive] = &[
    index("indexBit", Element::Bit),
    index("indexWord8", Element::Word8),
    index("indexWord16", Element::Word16),
    index("indexWord32", Element::Word32),
    index("indexInt8", Element::Int8),
    index("indexInt16", Element::Int16),
    index("indexInt32", Element::Int32),
    index("indexInt64", Element::Int64),
    index("indexFloat", Element::Float),
    index("indexDouble", Element::Double),
    read("readBit", Element::Bit),
    read("readWord8", Element::Word8),
    read("readWord16", Element::Word16),
    read("readWord32", Element::Word32),
    read("readInt8", Element::Int8),
    read("readInt16", Element::Int16),
    read("readInt32", Element::Int32),
    read("readInt64", Element::Int64),
    read("readFloat", Element::Float),
    read("readDouble", Element::Double),
    write("writeBit", Element::Bit),
    write("write8", Element::Word8),
    write("write16", Element::Word16),
    write("write32", Element::Word32),
    write("write64", Element::Int64),
    write("writeFloat", Element::Float),
    write("writeDouble", Element::Double),
    Primitive::action("newBytes", 1, new_bytes),
    Primitive::action("copySlice", 3, copy_slice),
    Primitive::pure("bytesCapacity", 1, |rt, xs| {
        Ok(Value::size(bytes_of(&rt.heap.words, xs[0]).len()))
    }),
    Primitive::pure("equalSlices", 2, |rt, xs| {
        Ok(Value::bool(
            rt.heap.contents(xs[0]) == rt.heap.contents(xs[1]),
        ))
    }),
    Primitive::pure("compareSlices", 2, |rt, xs| {
        Ok(Value::ordering(
            rt.heap.contents(xs[0]).cmp(rt.heap.contents(xs[1])),
        ))
    }),
    Primitive::pure("appendSlices", 2, append),
    Primitive::pure("joinEvaluated", 2, join),
    Primitive::pure("repeatSlice", 2, repeat),
    Primitive::pure("reverseBytes", 1, |rt, xs| {
        rearranged(rt, xs, <[u8]>::reverse)
    }),
    Primitive::pure("sortBytes", 1, |rt, xs| {
        rearranged(rt, xs, <[u8]>::sort_unstable)
    }),
    Primitive::pure("findSlice", 2, find),
    Primitive::pure("findLastSlice", 2, find_last),
    Primitive::pure("countSlice", 2, count),
    Primitive::pure("unpackBytes", 2, unpack).lazy_in_last(1),
    Primitive::pure("packLiteralBytes", 1, |rt, xs| {
        pack_literal(&mut rt.heap, xs[0], |code, bytes| bytes.push(code as u8))
    }),
    Primitive::pure("packSystemString", 1, |rt, xs| {
        let bytes = rt.heap.system_string(xs[0]);
        Ok(rt.heap.pack(&bytes))
    }),
    Primitive::pure("unpackSystemString", 1, |rt, xs| {
        let bytes = rt.heap.contents(xs[0]).to_vec();
        Ok(rt.heap.new_system_string(&bytes))
    }),
    Primitive::pure("firstWordBytes", 1, |rt, xs| first_word(rt, xs, find_word)),
    Primitive::pure("parseInteger", 1, parse_integer),
];
