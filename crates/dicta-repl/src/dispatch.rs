//! From the lines that are typed or pasted to the inputs and the commands that they hold.

use std::path::PathBuf;

use dicta_base::Symbol;
use dicta_hir::ExportQuestion;
use dicta_rename::Imports;
use dicta_source::{Location, decode};

use crate::command::{self, Command};
use crate::entry::Entry;
use crate::output::{Attempt, Outcome, Output, Sink, Stop};
use crate::query::{Instances, Normalisation};
use crate::repl::Repl;
use crate::scope::{Import, Scope};
use crate::workspace::Load;

impl Repl<'_> {
    /// Takes one line, or several that were pasted, and stops at the first input that fails.
    pub fn enter(&mut self, text: &str, sink: &mut dyn FnMut(Output)) -> Outcome {
        let text = decode(text.as_bytes());
        let lines_before = self.lines_read;
        let lines: Vec<&str> = text.split('\n').collect();
        self.lines_read += lines.len() as u32;
        match self.enter_lines(&lines, lines_before, sink) {
            Ok(()) => Outcome::Done,
            Err(stop) => stop.tell(sink),
        }
    }

    fn enter_lines(&mut self, mut lines: &[&str], mut before: u32, sink: &mut Sink<'_>) -> Attempt {
        while let [line, rest @ ..] = lines {
            let mut count = 1;
            match (line.trim(), &mut self.block) {
                (":}", Some(_)) => {
                    let block = self.block.take().unwrap_or_default();
                    let length = block.matches('\n').count() as u32;
                    self.inputs(&Entry::new(&block, before.saturating_sub(length)), sink)?;
                }
                (_, Some(block)) => block.extend([*line, "\n"]),
                (":{", None) => self.block = Some(String::new()),
                (text, None) => {
                    // Haskell goes on until a command. An indented `: rest` continues a list.
                    if !text.starts_with(':') {
                        count += rest.iter().take_while(|it| !it.starts_with(':')).count();
                    }
                    self.inputs(&Entry::new(&lines[..count].join("\n"), before), sink)?;
                }
            }
            lines = &lines[count..];
            before += count as u32;
        }
        Ok(())
    }

    fn inputs(&mut self, entry: &Entry, sink: &mut Sink<'_>) -> Attempt {
        if entry.text().starts_with(':') {
            return self.command(entry, sink);
        }
        let ranges = dicta_syntax::split_inputs(entry.file.text(), &self.options());
        for input in entry.split(ranges) {
            self.execute(&input, sink)?;
        }
        Ok(())
    }

    fn command(&mut self, whole: &Entry, sink: &mut Sink<'_>) -> Attempt {
        if let Some(line) = whole.text().strip_prefix(":!") {
            sink(Output::Shell(line.trim().to_owned()));
            return Ok(());
        }
        // No space is needed in `:t(+)` or `:m+Data.List`.
        let after_colon = &whole.text()[1..];
        let is_of_name = |c: char| c.is_alphabetic() || "!?}".contains(c);
        let name = after_colon
            .split(|c| !is_of_name(c))
            .next()
            .unwrap_or_default();
        let command = Command::named(name)?;
        let entry = &whole.skip(1 + name.len());
        command.require_argument(entry.text())?;
        let colour = self.preferences.colour;
        match command {
            Command::Type => self.ask(entry, sink, |it, entry| it.show_type(entry)),
            Command::Kind => self.ask(entry, sink, |it, entry| {
                it.show_kind(entry, Normalisation::None)
            }),
            Command::KindNormalised => self.ask(entry, sink, |it, entry| {
                it.show_kind(entry, Normalisation::Full)
            }),
            Command::Info => self.ask(entry, sink, |it, entry| it.info(entry, Instances::InScope)),
            Command::InfoAll => self.ask(entry, sink, |it, entry| it.info(entry, Instances::All)),
            Command::Instances => self.ask(entry, sink, |it, entry| it.classes_of(entry)),
            Command::Doc => self.ask(entry, sink, |it, entry| it.documentation(entry)),
            Command::Explain => self.ask(entry, sink, |it, entry| it.explain(entry, colour)),
            Command::Core => self.ask(entry, sink, |it, entry| it.show_core(entry)),
            Command::Browse => self.browse(entry, sink),
            Command::Load => self.load_files(self.paths(entry)?, Load::Afresh, sink),
            Command::Add => {
                let mut paths = self.paths(entry)?;
                for earlier in self.workspace.paths() {
                    if !paths.contains(earlier) {
                        paths.push(earlier.clone());
                    }
                }
                self.load_files(paths, Load::Afresh, sink)
            }
            Command::Reload => self.load_files(self.workspace.paths().to_vec(), Load::Again, sink),
            Command::Module => self.change_imports(entry, sink),
            Command::Main => self.run_main(whole, &command::arguments(entry.text())?, sink),
            Command::Set | Command::SetPrompt | Command::Unset => self.set(command, entry, sink),
            Command::Show => self.show(entry.text(), sink),
            Command::Help => {
                sink(Output::Answer(command::help()));
                Ok(())
            }
            Command::Quit => Err(Stop::Quietly(Outcome::Quit)),
        }
    }

    fn paths(&self, entry: &Entry) -> Attempt<Vec<PathBuf>> {
        let words = command::arguments(entry.text())?;
        // GHCi's `:load *M` asks for the source to be interpreted, which it always is.
        let path = |word: &String| self.workspace.path_of(word.trim_start_matches('*'));
        Ok(words.iter().map(path).collect())
    }

    /// If one module cannot be imported, nothing changes.
    fn change_imports(&mut self, entry: &Entry, sink: &mut Sink<'_>) -> Attempt {
        let earlier = self.scope.clone();
        let changed = self.apply_imports(entry, sink);
        if changed.is_err() {
            self.scope = earlier;
        }
        changed
    }

    fn apply_imports(&mut self, entry: &Entry, sink: &mut Sink<'_>) -> Attempt {
        let sign = entry.text().chars().next().filter(|c| "+-".contains(*c));
        if sign.is_none() {
            self.scope = Scope::default();
        }
        for module in module_words(&entry.skip(usize::from(sign.is_some())))? {
            if sign == Some('-') {
                self.scope.remove(module.name);
            } else if module.is_starred {
                self.open(module.name, &module.written)?;
            } else {
                self.reach(module.name.into(), &module.written, sink)?;
                self.scope.add(Import::whole(module.name, module.written));
            }
        }
        Ok(())
    }

    fn browse(&mut self, entry: &Entry, sink: &mut Sink<'_>) -> Attempt {
        let mut modules = module_words(entry)?;
        if modules.is_empty() {
            let imported = self.scope.imports.last().map(|it| it.request().module);
            let Some(name) = self.scope.opened.last().copied().or(imported) else {
                return Err(Stop::misuse("no module is loaded, so name one to browse"));
            };
            let written = entry.location(entry.span());
            modules.push(ModuleWord {
                name,
                is_starred: false,
                written,
            });
        }
        for module in modules {
            self.reach(module.name.into(), &module.written, sink)?;
            let world = self.world(&[])?;
            let source = self
                .workspace
                .source_of(module.name)
                .filter(|_| module.is_starred);
            let exports = match source.and_then(|it| it.renamed()) {
                Some(renamed) => renamed.scope.all_declared(),
                None => {
                    let exports = world.exports(module.name).unwrap_or_default();
                    exports.answer(ExportQuestion::Everything).to_vec()
                }
            };
            sink(Output::Answer(world.browse(exports)));
        }
        Ok(())
    }

    fn show(&self, what: &str, sink: &mut Sink<'_>) -> Attempt {
        let mut text = String::new();
        match what {
            "bindings" => {
                let exports = self.definitions.unqualified(ExportQuestion::Everything);
                text = self.world(&[])?.browse(exports);
            }
            "imports" => {
                for module in &self.scope.opened {
                    text += &format!(":module +*{module}\n");
                }
                for import in &self.scope.imports {
                    text += &format!("{}\n", import.text);
                }
            }
            "modules" => {
                for module in self.workspace.modules() {
                    text += &format!("{} ({})\n", module.name(), module.source().name());
                }
            }
            _ => {
                return Err(Stop::misuse(
                    "`:show` takes `bindings`, `imports` or `modules`",
                ));
            }
        }
        sink(Output::Answer(text));
        Ok(())
    }
}

/// `M` or `*M`.
struct ModuleWord {
    name: Symbol,
    is_starred: bool,
    written: Location,
}

fn module_words(entry: &Entry) -> Attempt<Vec<ModuleWord>> {
    let is_part = |part: &str| {
        part.starts_with(char::is_uppercase)
            && part
                .chars()
                .all(|c| c.is_alphanumeric() || matches!(c, '_' | '\''))
    };
    let mut modules = Vec::new();
    for (word, span) in entry.words() {
        let name = word.strip_prefix('*').unwrap_or(word);
        if !name.split('.').all(is_part) {
            return Err(Stop::misuse(format_args!(
                "`{word}` is not the name of a module"
            )));
        }
        modules.push(ModuleWord {
            name: Symbol::new(name),
            is_starred: name != word,
            written: entry.location(span),
        });
    }
    Ok(modules)
}
