//! Building the playground's engine: the compiler as WebAssembly, and the library in parts.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use dicta_driver::{Config, compile_library};
use dicta_iface::{Fingerprint, Library};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::project::{cargo, library_folder, root, run};

const TARGET: &str = "wasm32-unknown-unknown";
const PROFILE: &str = "playground";

/// For the variables that do not fit in registers. It cannot grow, but costs nothing until used.
const STACK_BYTES: usize = 64 << 20;

/// What the page may transfer before its first check, less a share for the page itself.
const MAX_BYTES: usize = 3_850_000;

#[derive(clap::Args)]
pub(crate) struct Engine {
    /// The folder to write `engine/` in
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl Engine {
    pub(crate) fn run(self) -> Result<()> {
        build(&self.out)
    }
}

/// Writes `engine/` in `out`. `DICTA_ENGINE` names an earlier `out` to copy it from instead.
pub(crate) fn build(out: &Path) -> Result<()> {
    let folder = out.join("engine");
    if let Some(earlier) = env::var_os("DICTA_ENGINE") {
        return copy_folder(&Path::new(&earlier).join("engine"), &folder);
    }
    let mut module = compile_to_wasm()?;
    let (outline, parts) = library(&module)?.split();
    // In one file, the compiler can never meet the library of another build.
    append_custom_section(&mut module, "library", &outline);
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(&module)?;
    let compressed = encoder.finish()?;

    write(&folder.join("dicta.bin"), &compressed)?;
    for (name, bytes) in parts {
        write(&folder.join("library").join(name), bytes)?;
    }
    let size = compressed.len();
    println!("the engine is {size} bytes, compressed");
    ensure!(size <= MAX_BYTES, "it may have at most {MAX_BYTES}");
    Ok(())
}

/// `DICTA_WASM_TOOLCHAIN` names a Rust installation that has the target, if the usual one lacks it.
fn compile_to_wasm() -> Result<Vec<u8>> {
    let mut command = cargo();
    if let Some(toolchain) = env::var_os("DICTA_WASM_TOOLCHAIN") {
        let programs = Path::new(&toolchain).join("bin");
        command = Command::new(programs.join("cargo"));
        command
            .current_dir(root())
            .env("RUSTC", programs.join("rustc"));
    }
    // In a folder of its own, so that two toolchains do not undo each other's work.
    let target_folder = root().join("target/wasm");
    command
        .args([
            "rustc",
            "--package",
            "dicta-playground",
            "--crate-type",
            "cdylib",
        ])
        .args(["--target", TARGET, "--profile", PROFILE, "--target-dir"])
        .arg(&target_folder)
        .args(["--", &format!("-Clink-arg=-zstack-size={STACK_BYTES}")]);
    run(&mut command).with_context(|| {
        format!("this needs `rustup target add {TARGET}`, or DICTA_WASM_TOOLCHAIN")
    })?;
    Ok(fs::read(
        target_folder
            .join(TARGET)
            .join(PROFILE)
            .join("dicta_playground.wasm"),
    )?)
}

/// Compiled here, since the stored form does not depend on the size of a word.
fn library(compiler: &[u8]) -> Result<Library> {
    let mut config = Config::default();
    config.folder = library_folder();
    let (bytes, _) = compile_library(config, &[".".into()], Fingerprint::of_bytes(compiler))?;
    let bytes =
        bytes.context("the Haskell library has errors: `cargo xtask library` shows them")?;
    Ok(Library::embedded(bytes.leak()))
}

fn append_custom_section(module: &mut Vec<u8>, name: &str, contents: &[u8]) {
    const CUSTOM_SECTION: u8 = 0;
    let header = [leb128(name.len()), name.into()].concat();
    module.push(CUSTOM_SECTION);
    module.extend(leb128(header.len() + contents.len()));
    module.extend(header);
    module.extend(contents);
}

fn leb128(mut number: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
    bytes
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    for entry in walkdir::WalkDir::new(from) {
        let entry = entry?;
        if entry.file_type().is_file() {
            write(
                &to.join(entry.path().strip_prefix(from)?),
                &fs::read(entry.path())?,
            )?;
        }
    }
    Ok(())
}

fn write(file: &Path, bytes: &[u8]) -> Result<()> {
    let written = file
        .parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(file, bytes));
    written.with_context(|| format!("cannot write {}", file.display()))
}
