//! Compiles the Haskell library with the compiler that is being built.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use dicta_driver::{Cache, Config, compile_library};
use dicta_iface::Fingerprint;

const SOURCES: &str = "haskell";
const MOST_REPORTS: usize = 10;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={SOURCES}");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?);
    // This program holds every phase of the compiler, so a change to any of them changes its bytes.
    let compiler = Fingerprint::of_bytes(&fs::read(env::current_exe()?)?);

    let mut config = Config::default();
    config.folder = SOURCES.into();
    config.cache = Some(Cache::new(&out));
    let (library, build) = compile_library(config, &[".".into()], compiler)?;
    for report in build.reports.iter().take(MOST_REPORTS) {
        println!(
            "cargo::warning={}: {}",
            report.location,
            report.diagnostic.message.lines().next().unwrap_or("")
        );
    }
    let library = library
        .ok_or("the Haskell library has errors: `cargo xtask library` shows them in full")?;
    Ok(fs::write(out.join("library.bin"), library)?)
}
