//! Finding the program that `run`, `build` and `watch --run` mean.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Instant;

use dicta_base::Name;
use dicta_cabal::is_project_file;
use dicta_driver::{Demand, LibraryChoice, ModuleView, Session, Snapshot};
use dicta_host::MAX_FILE_BYTES;
use dicta_source::decode;

use crate::context::Context;
use crate::status::{Outcome, Status};

/// What messages call a program that came from standard input.
pub(super) const STANDARD_INPUT: &str = "<stdin>";

/// Checks a file, `-` or a cabal project, and goes on only if it is accepted. Gives the paths that
/// were loaded too.
pub(super) fn check(
    context: &mut Context,
    file: Option<&Path>,
) -> Outcome<(&'static mut Session, Vec<PathBuf>)> {
    // Only the embedded library has Core.
    context.config.library = LibraryChoice::Embedded;
    let mut paths = context.paths_or_project(file.map(Path::to_owned).into_iter().collect())?;
    let session = match file {
        Some(file) if file == "-" => {
            paths = vec![STANDARD_INPUT.into()];
            context.config.cache = None;
            let session = context.session(Demand::Core);
            session.set_overlay(&paths[0], Some(&standard_input(context)?));
            session
        }
        Some(file) if context.config.host.is_folder(file) => {
            let reason = format!("`{}` is not a file", file.display());
            return Err(context.format.fail(Status::Usage, reason));
        }
        _ => context.session(Demand::Core),
    };
    let build = context.build(session, &paths, Instant::now())?;
    Status::require(build.verdict())?;
    Ok((session, paths))
}

fn standard_input(context: &Context) -> Outcome<String> {
    let mut bytes = Vec::new();
    if let Err(error) = io::stdin().take(MAX_FILE_BYTES).read_to_end(&mut bytes) {
        let reason = format!("cannot read standard input: {error}");
        return Err(context.format.fail(Status::Usage, reason));
    }
    Ok(decode(&bytes))
}

/// The main module of an accepted build, and the action to perform.
pub(super) fn main_of<'a>(
    context: &Context,
    snapshot: &'a Snapshot,
    paths: &[PathBuf],
) -> Outcome<(ModuleView<'a>, Name)> {
    let module = match paths {
        [file] if let Some(module) = snapshot.module(file) => module,
        [file] if is_project_file(file) => {
            let mut choices = Vec::new();
            for (component, module) in snapshot.programs() {
                choices.push((format!("`--component={component}`"), module));
            }
            only_one(context, choices)?
        }
        _ => {
            let mut choices = Vec::new();
            for module in snapshot.modules().filter(|it| it.entry_point().is_some()) {
                choices.push((format!("`{}`", module.source().name()), module));
            }
            only_one(context, choices)?
        }
    };
    let Some(main) = module.entry_point() else {
        let reason = format!(
            "`{}` cannot be run, because it defines no `main :: IO ()`",
            module.name()
        );
        return Err(context.format.fail(Status::Rejected, reason));
    };
    Ok((module, main))
}

/// Each choice comes with what the user would say to make it.
fn only_one<'a>(
    context: &Context,
    choices: Vec<(String, ModuleView<'a>)>,
) -> Outcome<ModuleView<'a>> {
    let reason = match &choices[..] {
        [(_, module)] => return Ok(*module),
        [] => "there is no program to run here".to_owned(),
        _ => {
            let words: Vec<&str> = choices.iter().map(|(words, _)| words.as_str()).collect();
            format!("there are several programs: say {}", words.join(" or "))
        }
    };
    Err(context.format.fail(Status::Usage, reason))
}
