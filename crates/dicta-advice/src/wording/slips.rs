//! A slip, once a trial has shown it to be the cause of an error.

use dicta_source::{Diagnostic, Edit, Span};

use super::places::{signature, subject, with_expectation};
use super::speaker::{Speaker, quoted};
use super::{counted, nth_argument};
use crate::fault::{Fault, Scene};
use crate::slip::{Conversion, Guess, Slip};

/// `scene` is there for a slip that a type error has led to.
pub(crate) fn with_slip(fault: Fault<'_>, scene: Option<&Scene<'_>>, guess: Guess) -> Diagnostic {
    let speaker = Speaker {
        text: fault.text,
        error: fault.diagnostic,
        span: fault.span,
        focus: guess.focus,
        edits: &guess.edits,
    };
    let (mut error, advice) = match scene {
        Some(scene) if let Some(said) = speaker.about_types(scene, &guess.slip) => said,
        _ => speaker.about_text(&guess.slip),
    };
    // What the types alone suggested would now lead the wrong way.
    error.hints.clear();
    error.fixes.clear();
    error.missing_instance = None;
    match advice {
        advice if advice.is_empty() => error,
        advice if guess.slip.is_probe() => error.with_hint(advice),
        advice => error.with_fix(advice, guess.edits),
    }
}

impl Speaker<'_> {
    fn about_text(&self, slip: &Slip) -> (Diagnostic, String) {
        let focus = self.quote(self.focus);
        let instead = |message: String, advice: &str| (self.instead(message), self.showing(advice));
        match *slip {
            Slip::Misaligned { model, excess } => {
                let columns = counted(excess.unsigned_abs() as usize, "column");
                let message = match excess {
                    1.. => format!(
                        "this line is indented {columns} too far, so it continues the one before"
                    ),
                    _ => {
                        format!("this line is indented {columns} too little, so it ends its block")
                    }
                };
                let error = self
                    .instead(message)
                    .with_related(model, "it should line up with this");
                (error, "line it up".into())
            }
            Slip::MissingDo(line) => {
                let error = self.instead("one statement follows another, but there is no `do`");
                let label = "without `do`, this line only continues the one above";
                (error.with_related(line, label), "add the `do`".into())
            }
            Slip::Unindented(owner) => {
                let keyword = self.text.word(self.text.index_at(owner.start));
                let message =
                    format!("{focus} is not indented, so it is no part of the {keyword} above");
                let error = self
                    .instead(message)
                    .with_related(owner, "its members must be indented");
                (error, "indent it".into())
            }

            Slip::Spelling(meant) => {
                let rule = match meant {
                    "/=" => "\"not equal\" is written `/=`".into(),
                    "`mod`" => "a remainder is written with `mod` or `rem`".into(),
                    "`div`" => "whole numbers are divided with `div`".into(),
                    "==" => "a comparison is written `==`".into(),
                    "--" => "a comment starts with `--`".into(),
                    "::" => "a type signature has two colons".into(),
                    "not " => "a condition is negated with `not`".into(),
                    _ => format!("this is written `{meant}`"),
                };
                let advice = format!("write {}", quoted(meant.trim()).unwrap_or_default());
                (self.instead(format!("{rule}, not {focus}")), advice)
            }
            Slip::MissingKeyword(keyword) => {
                let mut error = self.instead_here(format!("`{keyword}` is missing"));
                if self.focus.end < self.span.start {
                    error = error.with_related(self.focus, format!("this has no `{keyword}`"));
                }
                (error, self.showing("add it"))
            }
            Slip::MissingElse => {
                let error =
                    self.instead_here("an `if` needs an `else`, since it always has a value");
                let advice =
                    "add one; to run an action only sometimes, use `else pure ()`, or `when`";
                (
                    error.with_related(self.focus, "this has none"),
                    advice.into(),
                )
            }
            Slip::Unclosed => {
                let bracket = self.text.span(self.text.index_at(self.focus.start));
                let message = format!("a {} is not closed before this", self.quote(bracket));
                let error = self
                    .instead_here(message)
                    .with_related(bracket, "it opens here");
                (error, self.showing("close it"))
            }
            Slip::NeedsCapital => {
                let meant = self.text.after_edits(self.focus, self.edits);
                let message =
                    format!("{focus} must start with a capital, to name a type or a constructor");
                (self.instead(message), format!("write `{meant}`"))
            }
            Slip::NeedsLowerCase => {
                let meant = self.text.after_edits(self.focus, self.edits);
                let message =
                    format!("{focus} must start in lower case, to name a function or a value");
                (self.instead(message), format!("write `{meant}`"))
            }
            Slip::MissingConstructor => instead(
                "a record needs a constructor before its fields".into(),
                "name one",
            ),
            Slip::Negative if self.follows_operator() => {
                (self.kept(), self.showing("put it in parentheses"))
            }
            Slip::Negative => instead(
                format!("{focus} is read as a subtraction from what comes before it"),
                "a negative argument needs parentheses",
            ),
            Slip::ChainedComparison => instead(
                "comparisons cannot be chained".into(),
                "join them with `&&`",
            ),
            Slip::BareConstructorPattern => {
                let error = self.instead(format!("{focus} needs parentheses to be one parameter"));
                let own = self.text.after_edits(self.focus, self.edits);
                (error, format!("write `{own}`"))
            }
            Slip::BracketedPattern => instead(
                format!("{focus} is a list with one element, which is itself a list"),
                "group it with parentheses, not square brackets",
            ),
            Slip::MissingParameter => (self.kept(), self.showing("make it a parameter")),
            Slip::MisspeltDefinition(name) => {
                let error = self
                    .kept()
                    .with_related(name, "this is spelled differently");
                (error, format!("call it {focus} here too"))
            }
            Slip::BoundElsewhere(binder) => {
                let label = "this one is seen only in its own equation or block";
                (
                    self.kept().with_related(binder, label),
                    "define it further out".into(),
                )
            }
            Slip::EndsWithBind => (
                self.kept(),
                "add a statement that uses the result, or end with `pure ()`".into(),
            ),

            Slip::ConstructorAsType(parent) => (
                self.instead(format!("{focus} is a data constructor, not a type"))
                    .with_label(format!("it makes values of the type `{parent}`")),
                format!("write `{parent}`"),
            ),
            Slip::ClassAsType(class) => (
                self.instead_here(format!("`{class}` is a class, not a type")),
                self.showing("use a variable, and put the class in a context"),
            ),
            Slip::ArrowAfterContext => (
                self.instead_here(format!(
                    "{} is a class constraint, not a type",
                    self.quote(self.span)
                )),
                self.showing("a context ends with `=>`"),
            ),
            Slip::BareTypeArgument => instead(
                format!("{focus} needs parentheses to be one type argument"),
                "add them",
            ),
            Slip::LowerCaseType => {
                let label = format!("{focus} is a type variable, since it starts in lower case");
                let mut error = self.kept();
                error.secondary.clear();
                (
                    error.with_related(self.focus, label),
                    self.showing("a type's name has a capital"),
                )
            }
            Slip::MissingForall {
                owner,
                ref variable,
            } => {
                let owner = self.quote(owner);
                let note = format!(
                    "the inner `{variable}` is a new variable: \
                     the signature of {owner} shares its own only if it starts with `forall`"
                );
                let start = self.edits.iter().find_map(|edit| match edit {
                    Edit::Replace(_, text) => Some(text.trim_end()),
                    _ => None,
                });
                let enabling = if self.edits.len() > 1 {
                    ", with ScopedTypeVariables"
                } else {
                    ""
                };
                let advice = format!(
                    "start that signature with `{}`{enabling}",
                    start.unwrap_or_default()
                );
                (self.kept().with_note(note), advice)
            }

            Slip::BareArgument(function) => {
                let function = self.quote(function);
                let error = self.instead(format!(
                    "{focus} needs parentheses to be one argument of {function}"
                ));
                (
                    error.with_label(format!(
                        "without them, {function} is given each part by itself"
                    )),
                    self.showing("add them"),
                )
            }
            Slip::BareOperands(function, operator) => instead(
                format!(
                    "{} is applied before {} is, so it gets only part of its argument",
                    self.quote(function),
                    self.quote(operator)
                ),
                "put the whole argument in parentheses",
            ),
            Slip::TupleForArguments(function) => instead(
                format!(
                    "{} is given one tuple, but takes its arguments one by one",
                    self.quote(function)
                ),
                "separate them with spaces",
            ),
            Slip::ArgumentsForTuple(function) => instead(
                format!(
                    "{} takes one tuple, but is given its parts as arguments",
                    self.quote(function)
                ),
                "make a tuple of them",
            ),
            Slip::EmptyParentheses(function) => instead(
                format!(
                    "{} takes no argument, and `()` is one",
                    self.quote(function)
                ),
                "leave it out",
            ),
            Slip::Swapped(function) => {
                let advice = format!(
                    "the arguments of {} may be in the wrong order",
                    self.quote(function)
                );
                (self.kept(), self.showing(&advice))
            }
            Slip::MissingBackticks(function) => instead(
                format!(
                    "{} stands between its arguments, but is not an operator",
                    self.quote(function)
                ),
                "put it in backticks",
            ),
            Slip::MissingOperator(",") => {
                (self.kept(), self.showing("separate elements with commas"))
            }
            Slip::MissingOperator(operator) => (
                self.kept(),
                self.showing(&format!("join them with `{operator}`")),
            ),
            Slip::Cousin(span, meant) => self.cousin(span, meant),
            Slip::ConsAtEnd => (
                self.kept(),
                self.showing("to put an element at the end, append a list of one"),
            ),
            Slip::FieldAfterDot => instead(
                "`.` composes functions, and selects a field only under OverloadedRecordDot".into(),
                "apply the field as a function",
            ),
            Slip::WholeDivision => instead(
                "`/` divides fractional numbers, but is given whole ones".into(),
                "convert them",
            ),
            Slip::ArrowForValue => instead(
                "`<-` runs an action, but what follows it is a plain value".into(),
                "name a value with `let`",
            ),
            Slip::LetForAction(binding) => {
                let label = "`let` names the action, and does not run it";
                let mended = quoted(&self.text.after_edits(binding, self.edits));
                let advice = mended.map_or("use `<-`".into(), |it| {
                    format!("run it to get its result: {it}")
                });
                (self.kept().with_related(binding, label), advice)
            }
            Slip::Undecided => (
                self.kept(),
                self.showing("annotate it with the type that you mean, such as"),
            ),
            Slip::ExtraArguments
            | Slip::MissingArguments { .. }
            | Slip::Namesake { .. }
            | Slip::Unconverted { .. } => (self.kept(), self.error.hints.concat()),
        }
    }

    /// As in `x * -1`, where the fixities are at fault.
    fn follows_operator(&self) -> bool {
        let before = self.text.word_before(self.text.index_at(self.focus.start));
        !before.ends_with(|c: char| c.is_alphanumeric() || "_'\")]".contains(c))
    }

    fn cousin(&self, span: Span, meant: &str) -> (Diagnostic, String) {
        let difference = match (self.text.of(span), meant) {
            ("++", ":") => "`++` joins two lists, and `:` puts one element before a list",
            (":", _) => "`:` puts one element before a list, and `++` joins two lists",
            ("+", _) => "`+` adds numbers, and `++` joins lists and strings",
            ("++", _) => "`++` joins only lists, and `<>` joins other things too",
            ("/", _) => "`/` is for fractional numbers, and `div` for whole ones",
            ("^" | "**", _) => "`^` takes a whole exponent, and `**` a fractional one",
            ("." | "$", _) => "`.` joins two functions, and `$` applies one to a value",
            (">>" | ">>=", _) => "`>>=` passes a result on, and `>>` drops it",
            ("<$>", _) => "`<$>` takes a plain function, and `<*>` one that is in an action",
            ("map", "fmap") => "`map` is for lists, and `fmap` for any functor",
            ("map", _) => "`map` only makes a list of the actions, and does not run them",
            ("putStrLn", _) => "`putStrLn` takes a string, and `print` whatever can be shown",
            _ => "the form with an underscore discards the results",
        };
        let advice = self.showing(&format!("use `{}`", meant.trim_matches('`')));
        (self.kept().with_note(difference), advice)
    }

    fn about_types(&self, scene: &Scene<'_>, slip: &Slip) -> Option<(Diagnostic, String)> {
        Some(match *slip {
            Slip::MissingArguments {
                function,
                given,
                position,
                count,
            } => {
                let name = scene.name(function)?;
                let message = format!(
                    "`{name}` takes {}, but is given {given}",
                    counted(given + count, "argument")
                );
                let label = match count {
                    1 if given == 0 => "its argument is missing".to_owned(),
                    1 => format!("its {} is missing", nth_argument(position)),
                    _ => format!("{} are missing", counted(count, "argument")),
                };
                let mut error = self.instead(message).with_label(label);
                error.notes.extend(signature(scene, function));
                (error, String::new())
            }
            Slip::Namesake {
                function,
                ref meant,
            } => {
                let mut error = self.kept();
                if let Some(own) = signature(scene, function)
                    .filter(|own| error.notes.iter().all(|it| !it.starts_with(own)))
                {
                    error = error.with_note(own);
                }
                let written = scene.name(function)?;

                let advice =
                    format!("use `{meant}` in place of `{written}`, which is for another type");
                (error, advice + &self.additions())
            }
            Slip::Unconverted {
                expr,
                expected,
                ref conversion,
            } => {
                let advice = self.converting(conversion);
                if self.focus == self.span {
                    return Some((self.kept(), advice));
                }
                let shown = scene.printer_for(&[expected]).print(expected);
                let found = match conversion {
                    Conversion::Show => "a value that is no string",
                    Conversion::Singleton => "one element",
                    _ => "a plain value",
                };
                let error = self.instead(format!("expected type `{shown}`, but found {found}"));
                let error = error.with_label(format!("{} is {found}", subject(scene, expr)));
                (with_expectation(error, scene, expr, Some(expected)), advice)
            }
            _ => return None,
        })
    }

    fn converting(&self, conversion: &Conversion) -> String {
        self.showing(&match conversion {
            Conversion::Pure => "make an action of it with `pure` or `return`".into(),
            Conversion::Constructor(name) => format!("wrap it in `{name}`"),
            Conversion::Singleton => "make a list of it".into(),
            Conversion::Show => "turn it into a string".into(),
            Conversion::Lift(function) => format!("run it in the inner monad with `{function}`"),
            Conversion::Function(function) => format!("convert it with `{function}`"),
            Conversion::Round => "convert it with `round`, `floor` or `truncate`".into(),
            Conversion::SingleQuotes => "a character has single quotes".into(),
            Conversion::DoubleQuotes => "a string has double quotes".into(),
            Conversion::OverloadedStrings => {
                return "enable the OverloadedStrings extension".into();
            }
            Conversion::Run => {
                return "this is an action: name its result with `<-` first, or apply the \
                        function to that result with `<$>` or `=<<`"
                    .into();
            }
        })
    }
}
