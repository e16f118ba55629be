//! The command line.

mod common;
pub(crate) mod ghc_flags;
mod script;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

pub(crate) use self::common::Common;

const AFTER_HELP: &str = "\
GHC's flags, on any command:
  -XName, -XNoName      Turn a language extension on or off (the default edition is GHC2021)
  -iDIR                 Also look for imports in DIR
  -DNAME[=TEXT], -IDIR  Define a macro, or look for included files in DIR, under CPP
  -package NAME         Expose an installed package; -package-db and its kin work too
  -Wname, -Wno-name     Turn a warning on or off; -Wall turns most on, and -w all off
  -Werror[=name]        Treat warnings as errors
  -freduction-depth=N   Let instance resolution go N steps deep (default 200; 0 for no limit)

Examples:
  dicta check                          Check the cabal package that holds this folder
  dicta check src                      Check every module under src
  dicta check -Wall --json Main.hs     Print diagnostics as JSON lines
  dicta core Main.hs --binding main    Show how main passes its dictionaries
  dicta explain Main.hs 'Show [Int]'   Show how a constraint is solved
  dicta audit src                      Look for incoherent instances
  dicta run Main.hs -- input.txt       Run a program with an argument
  dicta Main.hs input.txt              The same, as a script
  dicta repl Main.hs                   Start a prompt with Main.hs loaded
  dicta build Main.hs -o hello         Write an executable
  dicta help 39999                     Explain an error code
  dicta watch src                      Check again on every save

Exit status: 0 success, 1 the program has errors, 2 wrong usage or an unreadable file,
3 Haskell that dicta does not support, 4 an internal error.";

const EXPLAIN_HELP: &str = "\
Examples:
  dicta explain Main.hs 'Show [Maybe Int]'           A constraint
  dicta explain Main.hs 'Ord a => Eq [a]'            One with a given
  dicta explain Main.hs 'MonadState s (State Int)'   What a functional dependency makes of s
  dicta explain Main.hs 12:8 --svg tree.svg          Those at line 12, column 8, with a picture

The exit status is 1 if the constraint is not solved.";

#[derive(Parser)]
#[command(name = "dicta", version, about, args_override_self = true, after_help = AFTER_HELP)]
#[command(disable_help_subcommand = true)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) common: Common,
}

impl Arguments {
    /// With the flags that keep GHC's spelling. Wrong usage ends the process.
    pub(crate) fn of_process() -> (Self, Vec<String>) {
        let words = script::as_run(std::env::args_os().collect());
        let (flags, rest) = ghc_flags::split(words.into_iter());
        (Self::parse_from(rest), flags)
    }
}

#[derive(Subcommand)]
// Describing the arguments of every command would be a fifth of a small check.
#[command(defer = true)]
pub(crate) enum Command {
    /// Check files, the modules under a folder, or a cabal project
    #[command(after_help = "Examples:\n  dicta check Main.hs\n  dicta check -Wall -ilib src")]
    Check {
        /// Files, folders, a .cabal file or a cabal.project [default: this folder's package]
        #[arg(value_name = "PATH")]
        paths: Vec<PathBuf>,
    },
    /// Print a module's dictionary-passing Core
    #[command(after_help = "Examples:\n  \
            dicta core Main.hs\n  \
            dicta core Main.hs --binding mapM_ --full-types\n  \
            dicta core Main.hs --binding 'Show (Tree a)'\n  \
            dicta core Main.hs --json")]
    Core(CoreArguments),
    /// Print what a stage of the compiler makes of a module
    #[command(after_help = "Examples:\n  dicta dump ast Main.hs\n  \
                            dicta dump wanted Main.hs --binding main")]
    Dump(DumpArguments),
    /// Print the type of every top-level binding
    #[command(after_help = "Example:\n  dicta types Main.hs")]
    Types {
        /// The module; it may have errors, and needs no `main`
        file: PathBuf,
    },
    /// Evaluate `main` from the Core
    #[command(after_help = "Examples:\n  \
            dicta run Main.hs\n  \
            dicta run --heap-limit 512M Main.hs -- first second")]
    Run(RunArguments),
    /// Start a prompt like GHCi's, with the files' names in scope
    #[command(after_help = "Examples:\n  dicta repl\n  dicta repl Shapes.hs")]
    Repl {
        /// The modules to load
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        limits: MemoryLimits,
    },
    /// Print what the prompt would answer
    #[command(after_help = "Examples:\n  \
            dicta eval -e 'sum [1 .. 100]'\n  \
            dicta eval Shapes.hs -e 'x = area 2' -e ':type x'")]
    Eval {
        /// The modules to load
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
        /// An expression, or anything else that the prompt takes; may be repeated
        #[arg(
            short = 'e',
            value_name = "EXPR",
            required = true,
            allow_hyphen_values = true
        )]
        inputs: Vec<String>,
        #[command(flatten)]
        limits: MemoryLimits,
    },
    /// Write an executable that runs a program, with no dicta and no source beside it
    #[command(after_help = "Examples:\n  dicta build Hello.hs\n  dicta build Main.hs -o bin/hello")]
    Build {
        /// `-` for standard input [default: the program of this folder's cabal package]
        file: Option<PathBuf>,
        /// Where to write it [default: FILE without its extension]
        #[arg(short, long, value_name = "PATH")]
        output: Option<PathBuf>,
    },
    /// One run of `watch --run`
    #[command(hide = true)]
    RunBundle {
        file: PathBuf,
        name: PathBuf,
        arguments: Vec<OsString>,
    },
    /// Show how a constraint is solved, step by step
    #[command(after_help = EXPLAIN_HELP)]
    Explain(ExplainArguments),
    /// List the visible instances of a class, a type or a type family
    #[command(after_help = "Examples:\n  \
            dicta instances Main.hs Monoid\n  \
            dicta instances Main.hs 'Maybe Int'\n  \
            dicta instances --json Main.hs Map.Map")]
    Instances {
        /// The module whose names and instances are in scope; it may have errors
        file: PathBuf,
        /// A class, a family, a type's name or a whole type, as that module would write it
        name: String,
    },
    /// Find the places where a program's instances are incoherent
    #[command(after_help = "Examples:\n  dicta audit Main.hs\n  dicta audit --json src")]
    Audit {
        /// Files, folders, a .cabal file or a cabal.project [default: this folder's package]
        #[arg(value_name = "PATH")]
        paths: Vec<PathBuf>,
    },
    /// Print a module's interface
    #[command(after_help = "Example:\n  dicta iface src/Tree.hs")]
    Iface {
        /// The module
        file: PathBuf,
    },
    /// Check again on every save
    #[command(
        after_help = "Examples:\n  dicta watch -Wall src\n  dicta watch --run Main.hs -- input.txt"
    )]
    Watch {
        /// Files, folders, a .cabal file or a cabal.project [default: this folder's package]
        #[arg(value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// Run the program after each good build, and stop the run before it
        #[arg(long)]
        run: bool,
        /// The program's own arguments
        #[arg(last = true, value_name = "ARG", requires = "run")]
        arguments: Vec<OsString>,
    },
    /// Serve an editor, over the Language Server Protocol on standard input and output
    #[command(after_help = "Examples, as an editor's server command:\n  \
            dicta lsp\n  \
            dicta lsp -Wall -isrc")]
    Lsp {
        /// Some editors insist on passing this
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Remove the cache
    Clean,
    /// Print a script that completes dicta's commands in a shell
    #[command(after_help = "Example:\n  source <(dicta completions bash)")]
    Completions {
        /// The shell that is to read it
        shell: clap_complete::Shell,
    },
    /// Print the manual page, as roff
    #[command(after_help = "Example:\n  dicta manual | man -l -")]
    Manual,
    /// Explain a command, an error code or an instance rule
    #[command(
        after_help = "Examples:\n  dicta help check\n  dicta help GHC-39999\n  dicta help L3"
    )]
    Help {
        /// A command, a code such as 39999, or a rule such as L3; `codes` and `rules` list those
        subject: Option<String>,
    },
}

#[derive(Args)]
pub(crate) struct CoreArguments {
    /// The module
    pub(crate) file: PathBuf,
    /// Print one binding, of this module or the library; or a method, or an instance's head
    #[arg(long, value_name = "NAME")]
    pub(crate) binding: Option<String>,
    /// Also print the code of derived instances
    #[arg(long)]
    pub(crate) derived: bool,
    /// Also print type abstractions, type applications and casts
    #[arg(long)]
    pub(crate) full_types: bool,
}

#[derive(Args)]
pub(crate) struct DumpArguments {
    /// The stage after which to look
    pub(crate) stage: Stage,
    /// The module; it may have errors
    pub(crate) file: PathBuf,
    /// Print this top-level binding alone
    #[arg(long, value_name = "NAME")]
    pub(crate) binding: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Stage {
    /// The tokens, after any preprocessing
    Tokens,
    /// The syntax tree, with its operators not yet grouped
    Ast,
    /// The tree with its names resolved, and what each synonym expands to
    Renamed,
    /// Each binding's constraints before solving, in their implications
    Wanted,
}

#[derive(Args)]
pub(crate) struct ExplainArguments {
    /// The module whose names and instances are in scope; it may have errors
    pub(crate) file: PathBuf,
    /// A constraint, or LINE:COLUMN for those that arise there
    pub(crate) goal: String,
    /// Also draw the derivation in this file
    #[arg(long, value_name = "FILE")]
    pub(crate) svg: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct RunArguments {
    /// `-` for standard input [default: the program of this folder's cabal package]
    pub(crate) file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) limits: MemoryLimits,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARG")]
    pub(crate) arguments: Vec<OsString>,
}

#[derive(Args, Clone, Copy, Default)]
pub(crate) struct MemoryLimits {
    /// The most stack that the program may use, such as 64M
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub(crate) stack_limit: Option<usize>,
    /// The most heap that the program may use, such as 2G
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub(crate) heap_limit: Option<usize>,
}

/// A number of bytes, with `K`, `M` or `G` for a power of 1,024.
fn parse_size(text: &str) -> Result<usize, String> {
    let digits = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let unit = match text[digits.len()..].to_ascii_uppercase().as_str() {
        "" => Some(1),
        "K" => Some(1 << 10),
        "M" => Some(1 << 20),
        "G" => Some(1 << 30),
        _ => None,
    };
    let bytes = unit.and_then(|unit| digits.parse::<NonZeroUsize>().ok()?.get().checked_mul(unit));
    bytes.ok_or_else(|| "expected a size such as 500K, 64M or 2G".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_a_unit() {
        assert_eq!(
            ["512", "2k", "64M"].map(parse_size),
            [Ok(512), Ok(2048), Ok(64 << 20)]
        );
        for wrong in ["", "0", "M", "1T", "-1K", "99999999999999G"] {
            assert!(parse_size(wrong).is_err(), "{wrong}");
        }
    }
}
