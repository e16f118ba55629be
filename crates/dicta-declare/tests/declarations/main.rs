//! Declarations checked from source. A line that has to be reported ends in `-- error CODE` or
//! `-- warning FLAG`.

mod classes;
mod data;
mod deriving;
mod families;
mod instances;
mod kinds;
mod stability;
mod support;
mod types;
