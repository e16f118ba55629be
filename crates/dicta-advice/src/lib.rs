//! A second look at a module that has errors. `docs/messages.md` says what it does for the user.
//!
//! A checker sees where a program stops making sense, which is often not where it went wrong. This
//! crate guesses at the slip, makes the change that would mend it, and checks the module again. A
//! guess is believed only if the error is then gone, and the fixes of other phases are held to the
//! same test. None of it runs for a correct program.
//!
//! Each module uses only those before it:
//!
//! | modules | |
//! |---|---|
//! | `text`, `program`, `scheme` | the module as written, its scope, and its names' types |
//! | `codes`, `tree`, `fault` | the part that each expression plays, and where an error lies |
//! | `draft`, `trial` | checking a changed text |
//! | `slip`, `guesses` | the usual slips, as data, and where one might have been made |
//! | `expectation`, `holes` | where an expected type comes from, and what would fit it |
//! | `wording` | all the words |
//! | `review` | the loop over the errors |

mod codes;
mod draft;
mod expectation;
mod fault;
mod guesses;
mod holes;
mod program;
mod review;
mod scheme;
mod slip;
mod text;
mod tree;
mod trial;
mod wording;

pub use program::{Failure, Program, Splice};
pub use review::review;
