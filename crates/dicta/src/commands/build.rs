//! `dicta build`.

use std::env::consts::EXE_EXTENSION;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use dicta_driver::{ModuleView, Snapshot};

use super::program::{self, STANDARD_INPUT};
use crate::bundle::{self, Bundle};
use crate::context::Context;
use crate::status::{Outcome, Status};

const WHAT: &str = "the executable";

pub(super) fn build(mut context: Context, file: Option<&Path>, output: Option<PathBuf>) -> Outcome {
    let (session, paths) = program::check(&mut context, file)?;
    let snapshot = session.snapshot();
    let (module, _) = program::main_of(&context, snapshot, &paths)?;
    let bundle = Bundle::write(snapshot, module).ok_or(Status::Internal)?;
    let output = output.unwrap_or_else(|| default_output(snapshot, module, &paths));

    let cannot_write = |reason: &dyn std::fmt::Display| {
        let reason = format!("cannot write `{}`: {reason}", output.display());
        context.format.fail(Status::Usage, reason)
    };
    if fs::metadata(&output).is_ok_and(|it| !it.is_file()) {
        return Err(cannot_write(
            &"it is not a plain file, so name another with `-o`",
        ));
    }
    context.require_writable(&output, WHAT)?;
    // A module or an included file may have any name, and so may a script.
    if session.path_changed(&output) || is_script(&output) {
        return Err(context.spoilt_source(&output, WHAT));
    }
    write(&bundle, &output).map_err(|error| cannot_write(&error))
}

/// As with GHC, `app/Hello.hs` gives `app/Hello`. A cabal project's program has its own name.
fn default_output(snapshot: &Snapshot, main: ModuleView<'_>, paths: &[PathBuf]) -> PathBuf {
    let mut programs = snapshot.programs().into_iter();
    let component = programs.find(|(_, module)| module.name() == main.name());
    let path = match (component.and_then(|(it, _)| it.name.as_deref()), paths) {
        (_, [file]) if file == STANDARD_INPUT => Path::new("main"),
        (_, [file]) if snapshot.module(file).is_some() => file,
        (name, _) => Path::new(name.unwrap_or("main")),
    };
    path.with_extension(EXE_EXTENSION)
}

fn is_script(path: &Path) -> bool {
    let mut start = [0; 2];
    File::open(path).is_ok_and(|mut file| file.read_exact(&mut start).is_ok() && start == *b"#!")
}

/// The file gets its name only when it is whole, so an earlier build may be running meanwhile.
fn write(bundle: &[u8], output: &Path) -> io::Result<()> {
    let folder = output
        .parent()
        .filter(|folder| *folder != "")
        .unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o777));
    let mut file = builder.tempfile_in(folder)?;
    bundle::write_executable(bundle, file.as_file_mut())?;
    file.persist(output)?;
    Ok(())
}
