//! The commands that begin with a colon.

use dicta_source::nearest_spelling;

use crate::output::{Attempt, Stop};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Command {
    Add,
    Browse,
    Core,
    Doc,
    Explain,
    Help,
    Info,
    InfoAll,
    Instances,
    Kind,
    KindNormalised,
    Load,
    Main,
    Module,
    Quit,
    Reload,
    Set,
    SetPrompt,
    Show,
    Type,
    Unset,
}

/// Each with its name, its arguments and what it does. As in GHCi, a name may be cut short, and
/// then means the first that begins so: `:i` is `:info`, and `:m` is `:module`.
#[rustfmt::skip]
const COMMANDS: [(Command, &str, &str, &str); 21] = [
    (Command::Type, "type", "[+d] EXPR", "show its type; +d applies the defaults"),
    (Command::Kind, "kind", "TYPE", "show its kind"),
    (Command::KindNormalised, "kind!", "TYPE", "also expand its synonyms and families"),
    (Command::Info, "info", "NAME...", "show its declaration and its instances"),
    (Command::InfoAll, "info!", "NAME...", "also the instances for types that are not in scope"),
    (Command::Instances, "instances", "TYPE", "list the classes that it is in; _ is any type"),
    (Command::Doc, "doc", "NAME...", "show its Haddock comment"),
    (Command::Browse, "browse", "[[*]MODULE]", "list what it exports; with *, all it declares"),
    (Command::Explain, "explain", "CONSTRAINT", "show how it is solved, step by step"),
    (Command::Core, "core", "EXPR", "show its dictionary-passing Core"),
    (Command::Load, "load", "[FILE...]", "load files, and forget what was defined here"),
    (Command::Add, "add", "FILE...", "load more files"),
    (Command::Reload, "reload", "", "load again what has changed"),
    (Command::Module, "module", "[+|-] [*]MODULE...", "add, remove or replace the imports"),
    (Command::Main, "main", "[ARG...]", "run main with these arguments"),
    (Command::Set, "set", "[OPTION...]", "-XName, -Wname, +s for times, +t for types, prompt TEXT"),
    (Command::SetPrompt, "seti", "OPTION...", "the same, but not for the loaded files"),
    (Command::Unset, "unset", "OPTION...", "turn off again"),
    (Command::Show, "show", "WHAT", "list the bindings, imports or modules"),
    (Command::Help, "help", "", "show this; so does :?"),
    (Command::Quit, "quit", "", "leave; so does Ctrl-D"),
];

const STATEMENTS: &str = "\
Enter an expression, `x = 1`, `x <- action`, an import or any declaration. The last value is `it`.
Put several lines between :{ and :}, or paste them. :!COMMAND runs a shell.
A command can be cut short, as in :t, :k!, :i or :r.
";

impl Command {
    /// `word` has no colon.
    pub(crate) fn named(word: &str) -> Attempt<Self> {
        if word == "?" {
            return Ok(Self::Help);
        }
        let stem = word.trim_end_matches('!');
        for (command, name, _, _) in COMMANDS {
            if !stem.is_empty() && name.starts_with(stem) && name.ends_with('!') == (stem != word) {
                return Ok(command);
            }
        }
        let hint = match nearest_spelling(word, names()) {
            Some(name) => format!("did you mean `:{name}`?"),
            None => "`:help` lists the commands".to_owned(),
        };
        Err(Stop::misuse(format_args!("there is no command `:{word}`")).with_hints([hint]))
    }

    /// Refuses it for want of an argument.
    pub(crate) fn require_argument(self, argument: &str) -> Attempt {
        for (command, name, arguments, _) in COMMANDS {
            let last = arguments.rsplit(' ').next().unwrap_or_default();
            let is_optional = last.is_empty() || last.ends_with(']') || self == Self::Module;
            if command == self && argument.is_empty() && !is_optional {
                return Err(Stop::misuse(format_args!(
                    "the usage is `:{name} {arguments}`"
                )));
            }
        }
        Ok(())
    }
}

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    COMMANDS.into_iter().map(|(_, name, _, _)| name)
}

pub(crate) fn help() -> String {
    let mut text = format!("{STATEMENTS}\n");
    for (_, name, arguments, meaning) in COMMANDS {
        text += &format!("  {:28}{meaning}\n", format!(":{name} {arguments}"));
    }
    text
}

/// Splits at spaces, except between double quotes, where a backslash escapes.
pub(crate) fn arguments(text: &str) -> Attempt<Vec<String>> {
    let mut words = Vec::new();
    let mut current: Option<String> = None;
    let mut is_quoted = false;
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        if c.is_whitespace() && !is_quoted {
            words.extend(current.take());
            continue;
        }
        let word = current.get_or_insert_default();
        match c {
            '"' => is_quoted = !is_quoted,
            '\\' if is_quoted => word.extend(chars.next().map(|c| if c == 'n' { '\n' } else { c })),
            _ => word.push(c),
        }
    }
    if is_quoted {
        return Err(Stop::misuse("a quotation mark is not closed"));
    }
    words.extend(current);
    Ok(words)
}
