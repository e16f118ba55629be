//! Trying out an installed dicta, away from the checkout and with no environment.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::project::{self, output};

/// The program of the README's examples.
const EXAMPLE: &str = "examples/Render.hs";

/// One that needs more of the library than the `Prelude`.
const PROGRAM: &str = "\
import qualified Data.Map as Map
main :: IO ()
main = print (Map.toList (Map.fromListWith (+) (zip \"aba\" [1 :: Int ..])))
";

/// Tries the dicta in `prefix/bin` on the README's examples, and on a program of its own.
pub(crate) fn try_out(prefix: &Path) -> Result<()> {
    let folder = TempDir::new()?;
    let folder = folder.path();
    let program = folder.join("Main.hs");
    fs::write(&program, PROGRAM)?;
    fs::create_dir(folder.join("examples"))?;
    fs::copy(project::root().join(EXAMPLE), folder.join(EXAMPLE))?;
    // Nothing can be created below a plain file, not even by the superuser.
    let home = program.join("home");
    let dicta = |arguments: &[&str]| {
        let mut command = Command::new(prefix.join("bin/dicta"));
        command.current_dir(folder).env_clear().env("HOME", &home);
        output(command.args(arguments))
    };

    let readme = fs::read_to_string(project::root().join("README.md"))?;
    let explanation = dicta(&["explain", EXAMPLE, "Render [String]"])?;
    let core = dicta(&["core", EXAMPLE])?;
    let start_of_main = core.find("main ::").context("the Core has no `main`")?;
    let main = core[start_of_main..]
        .split("\n\n")
        .next()
        .unwrap_or_default();
    for printed in [explanation.trim(), main.trim()] {
        ensure!(
            !printed.is_empty() && readme.contains(printed),
            "it printed what the README does not show:\n{printed}"
        );
    }

    dicta(&["check", "--lint", "Main.hs"])?;
    dicta(&["build", "Main.hs", "-o", "built"])?;
    for printed in [
        dicta(&["run", "Main.hs"])?,
        dicta(&["eval", "Main.hs", "-e", "main"])?,
        output(Command::new(folder.join("built")).env_clear())?,
    ] {
        ensure!(
            printed == "[('a',4),('b',2)]\n",
            "the program printed {printed:?}"
        );
    }
    Ok(())
}
