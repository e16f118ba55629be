//! Values, the heap that holds them, and its collector. Read the modules in this order.

mod code;

mod value;

mod space;

mod objects;

mod numbers;

mod bytes;

mod collect;

pub(crate) use self::bytes::{Element, Slice, bytes_of, bytes_of_mut};
pub(crate) use self::code::{Code, CodeId, Pc};
pub(crate) use self::collect::Collector;
pub(crate) use self::space::{Heap, Shortage, is_crowded, is_young, write_word};
pub(crate) use self::value::{Kind, MAX_FIELDS, Payload, Resource, Tag, Value};
