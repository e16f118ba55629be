//! `cargo xtask dist`: an archive and a Debian package, each unpacked and tried out.

use std::env::consts::{ARCH, OS};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use tempfile::TempDir;
use walkdir::WalkDir;

use crate::project::{self, Dicta, output, run};
use crate::trial::try_out;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Each shell, and where it looks for completions under a prefix.
const COMPLETIONS: [(&str, &str); 3] = [
    ("bash", "share/bash-completion/completions/dicta"),
    ("fish", "share/fish/vendor_completions.d/dicta.fish"),
    ("zsh", "share/zsh/vendor-completions/_dicta"),
];

#[derive(clap::Args)]
pub(crate) struct Dist {
    #[command(flatten)]
    dicta: Dicta,
    /// Where to write them [default: target/dist]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Dist {
    pub(crate) fn run(&self) -> Result<()> {
        let dicta = self.dicta.executable()?;
        let out = self
            .out
            .clone()
            .unwrap_or_else(|| project::root().join("target/dist"));
        fs::create_dir_all(&out)?;
        let out = out.canonicalize()?;
        println!("{}", archive(&dicta, &out)?.display());
        if Command::new("dpkg-deb").arg("--version").output().is_ok() {
            println!("{}", debian_package(&dicta, &out)?.display());
        } else {
            eprintln!("there is no `dpkg-deb` here, so no `.deb` is made");
        }
        Ok(())
    }
}

/// Lays out `bin` and `share`, as under `/usr` or `~/.local`.
fn stage(dicta: &Path, prefix: &Path) -> Result<()> {
    let executable = prefix.join("bin/dicta");
    copy(dicta, &executable)?;
    run(Command::new("strip").arg(&executable))?;
    let generated = |arguments: &[&str]| output(Command::new(&executable).args(arguments));
    for (shell, path) in COMPLETIONS {
        write(&prefix.join(path), generated(&["completions", shell])?)?;
    }
    let page = prefix.join("share/man/man1/dicta.1");
    write(&page, generated(&["manual"])?)?;
    run(Command::new("gzip").arg("-9n").arg(page))?;

    let root = project::root();
    let documents = prefix.join("share/doc/dicta");
    copy(&root.join("LICENSE"), &documents.join("copyright"))?;
    for source in ["README.md", "docs", "examples"] {
        for entry in WalkDir::new(root.join(source)) {
            let entry = entry?;
            if entry.file_type().is_file() {
                copy(
                    entry.path(),
                    &documents.join(entry.path().strip_prefix(&root)?),
                )?;
            }
        }
    }
    Ok(())
}

fn write(file: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    fs::create_dir_all(file.parent().context("a file has a folder")?)?;
    Ok(fs::write(file, contents)?)
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to.parent().context("a file has a folder")?)?;
    fs::copy(from, to).with_context(|| format!("cannot copy {}", from.display()))?;
    Ok(())
}

/// Whatever the builder's own `umask`, everyone may read what is installed.
fn make_readable(folder: &Path) -> Result<()> {
    run(Command::new("chmod")
        .args(["-R", "u=rwX,go=rX"])
        .arg(folder))
}

fn archive(dicta: &Path, out: &Path) -> Result<PathBuf> {
    let name = format!("dicta-{VERSION}-{ARCH}-{OS}");
    let staged = TempDir::new()?;
    stage(dicta, &staged.path().join(&name))?;
    make_readable(staged.path())?;
    let archive = out.join(format!("{name}.tar.gz"));
    let mut tar = Command::new("tar");
    tar.args(["--owner=0", "--group=0", "-czf"])
        .arg(&archive)
        .arg(&name);
    run(tar.current_dir(staged.path()))?;

    let unpacked = TempDir::new()?;
    run(Command::new("tar")
        .arg("-xzf")
        .arg(&archive)
        .current_dir(unpacked.path()))?;
    try_out(&unpacked.path().join(name))?;
    Ok(archive)
}

fn debian_package(dicta: &Path, out: &Path) -> Result<PathBuf> {
    let staged = TempDir::new()?;
    let prefix = staged.path().join("usr");
    stage(dicta, &prefix)?;
    let architecture = output(Command::new("dpkg").arg("--print-architecture"))?;
    let architecture = architecture.trim();
    let mut bytes = 0;
    for entry in WalkDir::new(&prefix) {
        bytes += entry?.metadata()?.len();
    }
    let control = format!(
        "Package: dicta\n\
         Version: {VERSION}\n\
         Architecture: {architecture}\n\
         Maintainer: The dicta developers\n\
         Installed-Size: {}\n\
         Depends: {}\n\
         Section: haskell\n\
         Priority: optional\n\
         Description: Haskell front end that resolves type classes as GHC does\n \
         It checks and runs Haskell programs, shows why each instance was chosen,\n \
         and has a prompt and a language server. It needs no GHC.\n",
        bytes.div_ceil(1024),
        shared_libraries(&prefix.join("bin/dicta"))?,
    );
    write(&staged.path().join("DEBIAN/control"), control)?;
    make_readable(staged.path())?;
    let package = out.join(format!("dicta_{VERSION}_{architecture}.deb"));
    output(
        Command::new("dpkg-deb")
            .args(["--root-owner-group", "--build"])
            .args([staged.path(), &package]),
    )?;

    let unpacked = TempDir::new()?;
    run(Command::new("dpkg-deb")
        .arg("--extract")
        .args([&package, unpacked.path()]))?;
    try_out(&unpacked.path().join("usr"))?;
    Ok(package)
}

/// The packages that the executable is linked against, with the versions that it needs.
fn shared_libraries(executable: &Path) -> Result<String> {
    // The tool insists on running in a source package.
    let source = TempDir::new()?;
    write(&source.path().join("debian/control"), "Source: dicta\n")?;
    let mut command = Command::new("dpkg-shlibdeps");
    let answer = output(command.arg("-O").arg(executable).current_dir(source.path()))?;
    let packages = answer.trim().strip_prefix("shlibs:Depends=");
    Ok(packages
        .context("`dpkg-shlibdeps` named no dependencies")?
        .to_owned())
}
