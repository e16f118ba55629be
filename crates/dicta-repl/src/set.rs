//! `:set`, `:seti` and `:unset`.

use dicta_ghc::PackageFlag;
use dicta_source::{FlagError, Verdict};

use crate::command::{self, Command};
use crate::entry::Entry;
use crate::output::{Attempt, Output, Sink, Stop};
use crate::repl::Repl;

impl Repl<'_> {
    pub(crate) fn set(&mut self, command: Command, entry: &Entry, sink: &mut Sink<'_>) -> Attempt {
        let (first, rest) = entry.split_word();
        if first.is_empty() {
            sink(Output::Answer(self.settings()));
            return Ok(());
        }
        let is_on = command != Command::Unset;
        if first == "prompt" && is_on {
            self.preferences.prompt = if rest.text().starts_with('"') {
                command::arguments(rest.text())?.concat()
            } else {
                rest.text().to_owned()
            };
            return Ok(());
        }
        let mut words = command::arguments(entry.text())?.into_iter();
        while let Some(word) = words.next() {
            match word.as_str() {
                "+s" => self.preferences.shows_times = is_on,
                "+t" => self.preferences.shows_types = is_on,
                "-package" if is_on => {
                    let name = words.next().unwrap_or_default();
                    let flag = PackageFlag::package(&name).map_err(Stop::misuse)?;
                    self.workspace.change_config().packages.packages.push(flag);
                }
                flag if is_on => self.set_flag(command, flag, sink)?,
                flag => self.set_flag(command, &negated(flag)?, sink)?,
            }
        }
        Ok(())
    }

    fn set_flag(&mut self, command: Command, flag: &str, sink: &mut Sink<'_>) -> Attempt {
        if flag.starts_with("-i") {
            self.workspace
                .change_config()
                .apply_flag(flag)
                .map_err(refusal)?;
            return Ok(());
        }
        let status = self.options().apply_flag(flag).map_err(refusal)?;
        if let Some(complaint) = status.complaint() {
            sink(Output::Remark(format!("warning: {complaint}")));
        }
        self.preferences.flags.push(flag.to_owned());
        if command != Command::SetPrompt {
            self.workspace
                .change_config()
                .apply_flag(flag)
                .map_err(refusal)?;
        }
        Ok(())
    }

    fn settings(&self) -> String {
        let mut options = self.preferences.flags.clone();
        options.extend(self.preferences.shows_times.then(|| "+s".to_owned()));
        options.extend(self.preferences.shows_types.then(|| "+t".to_owned()));
        if options.is_empty() {
            return "no options are set\n".to_owned();
        }
        options.join("\n") + "\n"
    }
}

fn refusal(error: FlagError) -> Stop {
    match error {
        FlagError::Unsupported(_) => Stop::refusal(Verdict::Unsupported, error),
        _ => Stop::misuse(error),
    }
}

fn negated(flag: &str) -> Attempt<String> {
    for (prefix, negation) in [("-X", "No"), ("-W", "no-"), ("-f", "no-")] {
        let Some(name) = flag.strip_prefix(prefix) else {
            continue;
        };
        // `NondecreasingIndentation` only looks negated.
        let positive = name
            .strip_prefix(negation)
            .filter(|it| !it.starts_with("ndecreasing"));
        return Ok(match positive {
            Some(name) => format!("{prefix}{name}"),
            None => format!("{prefix}{negation}{name}"),
        });
    }
    Err(Stop::misuse(format_args!("`{flag}` cannot be unset")))
}
