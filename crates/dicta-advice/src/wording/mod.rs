//! All that this crate says. `places` adds to an error what the code around it shows, and `slips`
//! words a guess that has turned out right, with the help of `speaker`.

mod places;
mod slips;
mod speaker;

pub(crate) use places::{add_type_of_hole, with_fits, with_namespace_explained, with_place};
pub(crate) use slips::with_slip;

fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{plural}")
}

/// "second argument", for the position 1.
fn nth_argument(position: usize) -> String {
    let words = [
        "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth",
    ];
    match words.get(position) {
        Some(word) => format!("{word} argument"),
        None => format!("argument number {}", position + 1),
    }
}
