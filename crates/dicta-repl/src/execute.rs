//! Carrying out imports, declarations and statements.

use dicta_base::{ModuleName, Set, sym};
use dicta_eval::{Ending, Error};
use dicta_source::{Diagnostic, Extension, Location, Options, SpanMap, Verdict};
use dicta_syntax::ast::{self, Ident};
use dicta_syntax::{Input, Statement};

use crate::check::RUN;
use crate::definitions::{Compiled, Definitions};
use crate::entry::Entry;
use crate::output::{Attempt, Outcome, Output, Sink, Stop, tell_reports, verdict};
use crate::repl::{Repl, world};
use crate::scope::{Import, Scope};
use crate::workspace::Request;
use crate::world::World;

/// Whether an input is being entered, or only checked again with another library.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Occasion {
    Entered,
    Replayed,
}

impl Repl<'_> {
    pub(crate) fn execute(&mut self, entry: &Entry, sink: &mut Sink<'_>) -> Attempt {
        // A pasted module brings its pragmas along.
        let code = entry.code();
        let header = dicta_syntax::parse_header(&code, self.options());
        if header.diagnostics.iter().any(Diagnostic::is_error) {
            return Err(self.world(&[])?.refuse(entry, header.diagnostics));
        }
        let changes = extension_flags(&self.options(), &header.options);
        self.preferences.flags.extend(changes);
        self.statement(entry, Occasion::Entered, sink)
    }

    fn statement(&mut self, entry: &Entry, occasion: Occasion, sink: &mut Sink<'_>) -> Attempt {
        let parsed = dicta_syntax::parse_statement(&entry.code(), &self.options());
        let Input {
            root,
            mut module,
            warnings,
        } = match parsed {
            Ok(input) => input,
            Err(faults) => return Err(self.world(&[])?.refuse_syntax(entry, faults)),
        };
        let imports = std::mem::take(&mut module.imports);
        if occasion == Occasion::Entered {
            self.import(entry, imports, sink)?;
        }
        if root == Statement::Declarations && module.decls.is_empty() {
            return Ok(());
        }
        let implicit = self.implicit_imports(entry, sink)?;
        let wrapping = self.wrapping();
        let input = match root {
            Statement::Declarations => {
                let world = self.world(&implicit)?;
                world.compile_declarations(entry, module, warnings, wrapping)?
            }
            Statement::Expression(root) => {
                let expression = Input {
                    root,
                    module,
                    warnings,
                };
                let value = self.record_thunk(entry, expression, &implicit, sink)?;
                self.world(&[])?
                    .compile_expression(entry, value, wrapping)?
            }
            Statement::Bind(pattern, root) => {
                let action = Input {
                    root,
                    module: module.clone(),
                    warnings,
                };
                let value = self.record_thunk(entry, action, &implicit, sink)?;
                let world = self.world(&implicit)?;
                world.compile_bind(entry, module, pattern, value, wrapping)?
            }
        };
        let input = self.record(input, sink);
        if occasion == Occasion::Entered {
            self.run(&input, sink)?;
            if !matches!(root, Statement::Expression(_)) {
                self.history.push(entry.clone());
            }
        }
        self.definitions.expose(&input);
        if self.preferences.shows_types && !input.exports.is_empty() {
            sink(Output::Answer(self.world(&[])?.summarise(&input.exports)));
        }
        Ok(())
    }

    pub(crate) fn run_main(
        &mut self,
        entry: &Entry,
        arguments: &[String],
        sink: &mut Sink<'_>,
    ) -> Attempt {
        let input = self
            .world(&[])?
            .compile_main(entry, arguments, self.wrapping())?;
        let input = self.record(input, sink);
        self.run(&input, sink)
    }

    /// Gives the module by which a later one can refer to the expression.
    fn record_thunk(
        &mut self,
        entry: &Entry,
        expression: Input<ast::ExprId>,
        implicit: &[Import],
        sink: &mut Sink<'_>,
    ) -> Attempt<ModuleName> {
        let thunk = self.world(implicit)?.compile_thunk(entry, expression)?;
        Ok(self.record(thunk, sink).module)
    }

    fn record(&mut self, mut input: Compiled, sink: &mut Sink<'_>) -> Compiled {
        tell_reports(std::mem::take(&mut input.warnings), sink);
        self.definitions.record(&mut input);
        input
    }

    /// Performs the input's action, if it has one.
    fn run(&mut self, input: &Compiled, sink: &mut Sink<'_>) -> Attempt {
        if input.type_of(RUN).is_none() {
            return Ok(());
        }
        if self.workspace.uses_ghc() {
            let reason = "nothing can be evaluated while GHC's packages are the library";
            let hint = "`:type` and the other questions work; `:load` chooses the library afresh";
            return Err(Stop::refusal(Verdict::Unsupported, reason).with_hints([hint.to_owned()]));
        }
        let scope = Scope::default();
        let (program, _) = world(
            &self.workspace,
            &self.definitions,
            &scope,
            &[],
            self.options(),
        )?;
        let started = self.evaluator.host().monotonic_time();
        let ending = self.evaluator.perform(&program, input.variable(RUN));
        if self.preferences.shows_times {
            let elapsed = self.evaluator.host().monotonic_time() - started;
            sink(Output::Answer(format!(
                "({:.2} secs)\n",
                elapsed.as_secs_f64()
            )));
        }
        match ending {
            Ok(Ending::SUCCESS) => Ok(()),
            Ok(ending) => Err(Stop::Quietly(Outcome::Ended(ending))),
            Err(error @ Error::Foreign(_)) => Err(Stop::refusal(Verdict::Unsupported, error)),
            Err(error @ Error::Missing(_)) => Err(Stop::refusal(Verdict::InternalError, error)),
            Err(error) => Err(Stop::refusal(Verdict::Rejected, error)),
        }
    }

    /// Adds all of the imports, or none.
    fn import(&mut self, entry: &Entry, written: Vec<ast::Import>, sink: &mut Sink<'_>) -> Attempt {
        if written.is_empty() {
            return Ok(());
        }
        let mut added = Scope::default();
        for syntax in written {
            let import = Import {
                text: entry.file.text()[syntax.span.range()].to_owned(),
                written: entry.location(syntax.module.span),
                syntax,
            };
            self.reach(import.request(), &import.written, sink)?;
            added.add(import);
        }
        let (world, faults) = world(
            &self.workspace,
            &self.definitions,
            &added,
            &[],
            self.options(),
        )?;
        let reports = world.reports(entry, &SpanMap::default(), faults);
        if verdict(&reports) != Verdict::Accepted {
            return Err(Stop::Faults(reports));
        }
        tell_reports(reports, sink);
        for import in added.imports {
            self.scope.add(import);
        }
        Ok(())
    }

    /// Makes a module available, and turns to the installed packages if only they have it.
    pub(crate) fn reach(
        &mut self,
        request: Request,
        written: &Location,
        sink: &mut Sink<'_>,
    ) -> Attempt {
        let Err(stop) = self.workspace.reach(request, written) else {
            return Ok(());
        };
        if stop.outcome() != Outcome::Refused(Verdict::Unsupported)
            || !self.workspace.reach_in_ghc(request, written)
        {
            return Err(stop);
        }
        sink(Output::Remark(format!(
            "`{}` is one of GHC's modules, so its packages are the library from now on.",
            request.module
        )));
        // The types that were inferred so far mention the embedded library's names.
        self.definitions = Definitions::default();
        for entry in self.history.clone() {
            if let Err(stop) = self.statement(&entry, Occasion::Replayed, &mut |_| ()) {
                stop.tell(sink);
            }
        }
        Ok(())
    }

    /// As in GHCi, `Data.Char.ord` needs no import.
    pub(crate) fn implicit_imports(
        &mut self,
        entry: &Entry,
        sink: &mut Sink<'_>,
    ) -> Attempt<Vec<Import>> {
        let mut wanted = dicta_syntax::qualifiers(&entry.code(), &self.options());
        if wanted.is_empty() {
            return Ok(Vec::new());
        }
        let aliases = self.world(&[])?.scope.aliases();
        let mut seen = Set::default();
        wanted.retain(|it| seen.insert(it.text) && !aliases.contains(&it.text));
        wanted.retain(|it| self.definitions.of_module(it.text).is_empty());
        // Any import of the `Prelude` would take the place of the implicit one.
        let has_prelude = self
            .world(&[])?
            .scope
            .qualifiers()
            .contains(&sym!("Prelude"));
        wanted.retain(|it| !has_prelude || it.text != sym!("Prelude"));
        let mut imports = Vec::new();
        for Ident { text, span } in wanted {
            let mut import = Import::whole(text, entry.location(span));
            import.syntax.qualified = true;
            // Renaming will say that there is no such qualifier.
            if self.reach(text.into(), &import.written, sink).is_ok() {
                imports.push(import);
            }
        }
        Ok(imports)
    }

    /// Answers a question about `entry`, in which qualified names need no import.
    pub(crate) fn ask(
        &mut self,
        entry: &Entry,
        sink: &mut Sink<'_>,
        question: impl FnOnce(&World<'_>, &Entry) -> Attempt<String>,
    ) -> Attempt {
        let implicit = self.implicit_imports(entry, sink)?;
        let answer = question(&self.world(&implicit)?, entry)?;
        sink(Output::Answer(answer));
        Ok(())
    }
}

/// The flags that lead from one language to another.
fn extension_flags(before: &Options, after: &Options) -> Vec<String> {
    let mut flags = Vec::new();
    for &extension in Extension::ALL {
        match (before.has(extension), after.has(extension)) {
            (false, true) => flags.push(format!("-X{extension}")),
            (true, false) => flags.push(format!("-XNo{extension}")),
            _ => {}
        }
    }
    flags
}
