//! A module's Core, for a person or for a back end.
//!
//! `contents` orders the bindings and says where each came from, and `choice` finds those that
//! `--binding` asks for. `text` and `json` write them out.

mod choice;
mod contents;
mod json;
mod text;

pub use self::contents::Spans;
pub use self::json::core_json;
pub use self::text::{CoreStyle, DerivedCode, core_text, core_text_in};
