//! The state of a session, and loading.

use std::path::PathBuf;

use dicta_base::{Symbol, known};
use dicta_driver::Config;
use dicta_eval::{Evaluator, Host, Settings};
use dicta_iface::Library;
use dicta_source::{Colour, Diagnostic, Location, Options, Verdict, Warning};
use dicta_syntax::ast;

use crate::check::Wrapping;
use crate::definitions::Definitions;
use crate::entry::Entry;
use crate::output::{Attempt, Outcome, Output, Sink, Stop, tell_reports, verdict};
use crate::scope::{Import, Scope};
use crate::workspace::{Load, Workspace};
use crate::world::World;

/// What GHCi turns on and off for its prompt.
const PROMPT_LANGUAGE: [&str; 2] = ["-XExtendedDefaultRules", "-XNoMonomorphismRestriction"];

/// What is done about an exception that an input does not catch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceptions {
    /// It is printed as GHCi prints it, even if it is an exit code.
    Shown,
    /// It is treated as in a program, whose [`Ending`](dicta_eval::Ending) is the outcome.
    Fatal,
}

pub struct Repl<'h> {
    pub(crate) workspace: Workspace,
    pub(crate) scope: Scope,
    pub(crate) definitions: Definitions,
    /// The inputs that defined something, which a change of library has to check again.
    pub(crate) history: Vec<Entry>,
    pub(crate) evaluator: Evaluator<'h>,
    pub(crate) preferences: Preferences,
    pub(crate) lines_read: u32,
    /// The lines since a `:{`.
    pub(crate) block: Option<String>,
}

pub(crate) struct Preferences {
    pub(crate) exceptions: Exceptions,
    pub(crate) colour: Colour,
    pub(crate) prompt: String,
    /// Those of `:set` and `:seti`, in order.
    pub(crate) flags: Vec<String>,
    pub(crate) shows_times: bool,
    pub(crate) shows_types: bool,
}

impl<'h> Repl<'h> {
    /// Nothing is in scope until the first [`Repl::load`].
    pub fn new(
        config: Config,
        library: Library,
        host: &'h mut dyn Host,
        settings: Settings,
        exceptions: Exceptions,
    ) -> Self {
        Self {
            workspace: Workspace::new(config, library),
            scope: Scope::default(),
            definitions: Definitions::default(),
            history: Vec::new(),
            evaluator: Evaluator::new(host, settings),
            preferences: Preferences {
                exceptions,
                colour: Colour::Plain,
                prompt: "dicta> ".to_owned(),
                flags: Vec::new(),
                shows_times: false,
                shows_types: false,
            },
            lines_read: 0,
            block: None,
        }
    }

    /// For the answers that can have colour.
    pub fn set_colour(&mut self, colour: Colour) {
        self.preferences.colour = colour;
    }

    /// What to show before the next line.
    pub fn prompt(&self) -> &str {
        match self.block {
            Some(_) => "dicta| ",
            None => &self.preferences.prompt,
        }
    }

    /// Drops the lines since a `:{`, and tells whether there was one.
    pub fn abandon_block(&mut self) -> bool {
        self.block.take().is_some()
    }

    /// Loads files, of which there may be none, as `:load` does.
    pub fn load(&mut self, paths: Vec<PathBuf>, sink: &mut dyn FnMut(Output)) -> Outcome {
        match self.load_files(paths, Load::Afresh, sink) {
            Ok(()) => Outcome::Done,
            Err(stop) => stop.tell(sink),
        }
    }

    /// The language and the warnings at the prompt. A cabal component lends it its own.
    pub fn options(&self) -> Options {
        let of_hub = self.workspace.hub().map(|hub| *hub.options());
        let mut options = of_hub.unwrap_or(self.workspace.config().options);
        let chosen = self.preferences.flags.iter().map(String::as_str);
        for flag in PROMPT_LANGUAGE.into_iter().chain(chosen) {
            let applied = options.apply_flag(flag);
            debug_assert!(applied.is_ok(), "`:set` keeps only good flags");
        }
        // Nobody writes signatures here, and what is declared is for later inputs.
        options.warnings.remove(Warning::MissingSignatures);
        options.warnings.remove(Warning::UnusedTopBinds);
        options.warnings.remove(Warning::Orphans);
        options
    }

    pub(crate) fn wrapping(&self) -> Wrapping {
        (self.preferences.exceptions == Exceptions::Shown).then(|| known().reporting_exceptions)
    }

    /// What an input sees. `implicit` are imports for it alone.
    pub(crate) fn world(&self, implicit: &[Import]) -> Attempt<World<'_>> {
        let options = self.options();
        Ok(world(
            &self.workspace,
            &self.definitions,
            &self.scope,
            implicit,
            options,
        )?
        .0)
    }

    pub(crate) fn load_files(
        &mut self,
        paths: Vec<PathBuf>,
        occasion: Load,
        sink: &mut Sink<'_>,
    ) -> Attempt {
        if occasion == Load::Afresh {
            // The library's modules stay imported, but the files that were loaded are left behind.
            let is_file = |import: &Import| self.workspace.has_source_of(import.request().module);
            self.scope.imports.retain(|import| !is_file(import));
        }
        let has_files = !paths.is_empty();
        let loaded = self.workspace.load(paths, occasion);
        self.forget_definitions();
        let earlier = std::mem::take(&mut self.scope);
        let loaded = match loaded {
            Ok(loaded) => loaded,
            Err(stop) => return self.workspace.unload().and(Err(stop)),
        };
        let overall = verdict(&loaded.reports);
        tell_reports(loaded.reports, sink);

        let nowhere = Entry::new("", 0).location(Default::default());
        if let Some(main) = loaded.main {
            self.open(main, &nowhere)?;
        }
        // An import of what is no longer there is dropped.
        for import in earlier.imports {
            if self
                .workspace
                .reach(import.request(), &import.written)
                .is_ok()
            {
                self.scope.add(import);
            }
        }
        if has_files && self.preferences.exceptions == Exceptions::Shown {
            sink(Output::Remark(summary(overall, loaded.sound.len())));
        }
        match overall {
            Verdict::Accepted => Ok(()),
            _ => Err(Stop::Quietly(Outcome::Refused(overall))),
        }
    }

    /// After a load a name may mean something else, so no value can be kept.
    fn forget_definitions(&mut self) {
        self.definitions = Definitions::default();
        self.history.clear();
        self.evaluator.forget();
    }

    /// Brings all the top-level names of a module with source into scope.
    pub(crate) fn open(&mut self, module: Symbol, written: &Location) -> Attempt {
        self.workspace.reach(module.into(), written)?;
        if !self.workspace.has_source_of(module) {
            let reason = format!("`{module}` is in the library, so only its exports can be seen");
            return Err(Stop::misuse(reason));
        }
        if !self.scope.opened.contains(&module) {
            self.scope.opened.push(module);
        }
        Ok(())
    }
}

/// This borrows only some parts of a session, so that its evaluator can run meanwhile. The faults
/// are those of the imports.
pub(crate) fn world<'a>(
    workspace: &'a Workspace,
    definitions: &'a Definitions,
    scope: &Scope,
    implicit: &[Import],
    options: Options,
) -> Attempt<(World<'a>, Vec<Diagnostic>)> {
    let imports = scope.imports.iter().chain(implicit);
    let imports: Vec<ast::Import> = imports.map(|it| it.syntax.clone()).collect();
    World::new(workspace, definitions, &scope.opened, &imports, options)
}

fn summary(verdict: Verdict, count: usize) -> String {
    let word = if verdict == Verdict::Accepted {
        "Ok"
    } else {
        "Failed"
    };
    match count {
        0 => format!("{word}, no modules loaded."),
        1 => format!("{word}, one module loaded."),
        _ => format!("{word}, {count} modules loaded."),
    }
}
