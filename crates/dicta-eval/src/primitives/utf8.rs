//! Slices that hold UTF-8, as a `Text` does.

use std::ops::Range;

use unicode_general_category::{GeneralCategory, get_general_category};

use super::bytes::{first_word, is_latin1_space, pack_literal, rearranged, room};
use super::definition::{Outcome, Primitive};
use super::runtime::Runtime;
use crate::heap::Value;

/// A surrogate has no UTF-8, so `Text` replaces it.
fn scalar(code: i64) -> char {
    char::from_u32(code as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn starts_character(byte: u8) -> bool {
    byte & 0xc0 != 0x80
}

/// The positions at which characters start.
fn starts(bytes: &[u8]) -> impl DoubleEndedIterator<Item = usize> {
    (0..bytes.len()).filter(|&position| starts_character(bytes[position]))
}

fn write(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let c = scalar(arguments[2].as_small());
    let place = room(heap, arguments[0], arguments[1], c.len_utf8())?;
    c.encode_utf8(heap.bytes_mut(place));
    Ok(Value::size(place.start + place.length))
}

fn count(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let bytes = runtime.heap.contents(arguments[0]);
    Ok(Value::size(
        bytes.iter().filter(|&&byte| starts_character(byte)).count(),
    ))
}

fn measure(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let bytes = runtime.heap.contents(arguments[1]);
    let characters = runtime.heap.clamped(arguments[0], bytes.len());
    Ok(Value::size(
        starts(bytes).nth(characters).unwrap_or(bytes.len()),
    ))
}

fn measure_back(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let bytes = runtime.heap.contents(arguments[1]);
    let start = match runtime.heap.clamped(arguments[0], bytes.len()) {
        0 => bytes.len(),
        characters => starts(bytes).nth_back(characters - 1).unwrap_or(0),
    };
    Ok(Value::size(bytes.len() - start))
}

/// Gives how many bytes are valid, and whether more input could make the rest so.
fn validate(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let bytes = runtime.heap.contents(arguments[0]);
    let (valid, may_continue) = match str::from_utf8(bytes) {
        Ok(_) => (bytes.len(), true),
        Err(error) => (error.valid_up_to(), error.error_len().is_none()),
    };
    Ok(runtime
        .heap
        .new_pair(Value::size(valid), Value::bool(may_continue)))
}

fn reverse(bytes: &mut [u8]) {
    bytes.reverse();
    // Each character's first byte is now its last.
    for character in bytes.split_inclusive_mut(|&byte| starts_character(byte)) {
        character.reverse();
    }
}

fn unpack(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let text = String::from_utf8_lossy(runtime.heap.contents(arguments[0])).into_owned();
    Ok(runtime.heap.new_string(&text, arguments[1]))
}

/// Maps each character by itself. Unlike Rust, `Text` has no rule for a final sigma.
fn convert<I: Iterator<Item = char>>(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    mapping: impl Fn(char) -> I,
) -> Outcome {
    let text = String::from_utf8_lossy(runtime.heap.contents(arguments[0]));
    let converted: String = text.chars().flat_map(mapping).collect();
    Ok(runtime.heap.pack(converted.as_bytes()))
}

/// Going up and down again joins the letters that differ only in case, such as `ß` and `ss`.
fn fold_case(c: char) -> impl Iterator<Item = char> {
    // The dotless `ı` would come back as an `i`.
    let is_kept = c == 'ı';
    let folded = c
        .to_lowercase()
        .flat_map(char::to_uppercase)
        .flat_map(char::to_lowercase);
    folded.map(move |folded| if is_kept { c } else { folded })
}

/// Whether the character that these bytes start with is a space, as `Data.Char` has it.
fn starts_with_space(bytes: &[u8]) -> bool {
    let width = bytes[0].leading_ones() as usize;
    if width == 0 {
        return is_latin1_space(bytes[0]);
    }
    let text = str::from_utf8(&bytes[..width.min(bytes.len())]).unwrap_or_default();
    text.starts_with(|c| get_general_category(c) == GeneralCategory::SpaceSeparator)
}

fn find_word(bytes: &[u8]) -> Range<usize> {
    let mut starts = starts(bytes);
    let start = starts.find(|&start| !starts_with_space(&bytes[start..]));
    let end = starts.find(|&start| starts_with_space(&bytes[start..]));
    start.unwrap_or(bytes.len())..end.unwrap_or(bytes.len())
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::action("writeUtf8", 3, write),
    Primitive::pure("countUtf8", 1, count),
    Primitive::pure("measureUtf8", 2, measure),
    Primitive::pure("measureUtf8Back", 2, measure_back),
    Primitive::pure("validateUtf8", 1, validate),
    Primitive::pure("firstWordUtf8", 1, |rt, xs| first_word(rt, xs, find_word)),
    Primitive::pure("reverseUtf8", 1, |rt, xs| rearranged(rt, xs, reverse)),
    Primitive::pure("unpackUtf8", 2, unpack).lazy_in_last(1),
    Primitive::pure("packLiteralUtf8", 1, |rt, xs| {
        pack_literal(&mut rt.heap, xs[0], |code, bytes| {
            bytes.extend(scalar(code).encode_utf8(&mut [0; 4]).bytes())
        })
    }),
    Primitive::pure("upperCaseUtf8", 1, |rt, xs| {
        convert(rt, xs, char::to_uppercase)
    }),
    Primitive::pure("lowerCaseUtf8", 1, |rt, xs| {
        convert(rt, xs, char::to_lowercase)
    }),
    Primitive::pure("foldCaseUtf8", 1, |rt, xs| convert(rt, xs, fold_case)),
];
