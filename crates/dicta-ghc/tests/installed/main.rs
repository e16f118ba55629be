//! Tests against two tiny installations, which `cargo xtask interfaces fixtures` makes.

mod damage;
mod declarations;
mod fixture;
mod instances;
mod known_names;
mod packages;
