//! Generates the parser from `src/grammar.lalrpop`, and has `src/automaton.rs` run its tables.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

const STOCK_LOOP: &str = "__state_machine::Parser::drive(";
const OWN_LOOP: &str = "crate::automaton::drive(";

fn main() -> Result<(), Box<dyn Error>> {
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_in_dir("src")
        .process()?;
    let path = Path::new(&env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?).join("grammar.rs");
    let parser = fs::read_to_string(&path)?.replace(STOCK_LOOP, OWN_LOOP);
    if !parser.contains(OWN_LOOP) {
        return Err(format!("the generated parser no longer calls `{STOCK_LOOP}`").into());
    }
    Ok(fs::write(path, parser)?)
}
