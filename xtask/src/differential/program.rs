//! A program about instances, and its Haskell source. Each method prints which instances it was
//! resolved through.

use std::fmt::{self, Display};

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Type {
    Var(&'static str),
    /// `_`: left for inference to find.
    Unknown,
    Con(&'static str, Vec<Type>),
}

/// `One t` or `Two t u`. The methods are `one` and `two`.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Constraint(pub(super) Vec<Type>);

/// Each imports those before it, except that `Main` may not import `Orphans`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(super) enum Module {
    Classes,
    /// Defines the type `L`.
    Local,
    Orphans,
    Main,
}

pub(super) const MODULES: [Module; 4] = [
    Module::Classes,
    Module::Local,
    Module::Orphans,
    Module::Main,
];

#[derive(Clone)]
pub(super) struct Instance {
    pub(super) label: usize,
    pub(super) module: Module,
    pub(super) pragma: Option<&'static str>,
    pub(super) context: Vec<Constraint>,
    pub(super) head: Constraint,
}

/// How `main` comes to need a goal over the variables `x` and `y`.
#[derive(Clone)]
pub(super) enum Binder {
    /// At once: the goal has no variables.
    None,
    /// Through a function whose signature has these givens.
    Signature(Vec<Constraint>),
    /// Through a function without a signature.
    Inferred,
    /// By matching a constructor that holds these givens.
    Existential(Vec<Constraint>),
}

#[derive(Clone)]
pub(super) struct Use {
    pub(super) binder: Binder,
    pub(super) goal: Constraint,
    /// The types that `main` picks for `x` and `y`.
    pub(super) arguments: [Type; 2],
}

#[derive(Clone)]
pub(super) struct Program {
    /// What follows `class` in the declaration of `Two`.
    pub(super) class_two: &'static str,
    /// The further extensions of each of [`MODULES`].
    pub(super) extensions: [Vec<&'static str>; 4],
    pub(super) imports_orphans: bool,
    pub(super) instances: Vec<Instance>,
    pub(super) uses: Vec<Use>,
}

const EXTENSIONS: &str = "Haskell2010, FlexibleInstances, FlexibleContexts, \
                          FunctionalDependencies, ScopedTypeVariables, ExistentialQuantification";

/// A low limit, since a diverging goal can double in size at every step.
const OPTIONS: &str = "-freduction-depth=12";

impl Program {
    pub(super) fn has_incoherent_instance(&self) -> bool {
        let mut pragmas = self.instances.iter().filter_map(|instance| instance.pragma);
        let mut extensions = self.extensions.iter().flatten();
        pragmas.any(|pragma| pragma == "INCOHERENT")
            || extensions.any(|&extension| extension == "IncoherentInstances")
    }

    pub(super) fn files(&self) -> impl Iterator<Item = (String, String)> {
        MODULES.into_iter().map(|module| {
            (
                format!("{module:?}.hs"),
                self.source(module).join("\n") + "\n",
            )
        })
    }

    fn source(&self, module: Module) -> Vec<String> {
        let extensions = join(
            [EXTENSIONS].iter().chain(&self.extensions[module as usize]),
            ", ",
        );
        let mut lines = vec![
            format!("{{-# LANGUAGE {extensions} #-}}"),
            format!("{{-# OPTIONS_GHC {OPTIONS} #-}}"),
            format!("module {module:?} where"),
        ];
        for other in MODULES {
            if other < module && (other != Module::Orphans || self.imports_orphans) {
                lines.push(format!("import {other:?}"));
            }
        }
        match module {
            Module::Classes => lines.extend([
                "data A; data B; data Box a = Box a; data Pair a b = Pair a b".into(),
                "class One a where one :: a -> String".into(),
                format!("class {} where two :: a -> b -> String", self.class_two),
            ]),
            Module::Local => lines.push("data L".into()),
            Module::Orphans => {}
            Module::Main => lines.extend(self.main()),
        }
        for instance in &self.instances {
            if instance.module == module {
                lines.push(instance.to_string());
            }
        }
        lines
    }

    /// A recursive dictionary prints without end, hence the `take`.
    fn main(&self) -> Vec<String> {
        let mut lines = Vec::new();
        let mut calls = Vec::new();
        for (number, usage) in self.uses.iter().enumerate() {
            let call = usage.goal.call(Type::value);
            let arguments = join(usage.arguments.iter().map(Type::annotated), " ");
            calls.push(match &usage.binder {
                Binder::None => call,
                Binder::Signature(givens) => {
                    lines.push(format!(
                        "use{number} :: {}x -> y -> String",
                        context(givens)
                    ));
                    lines.push(format!("use{number} x y = {call}"));
                    format!("use{number} {arguments}")
                }
                Binder::Inferred => {
                    lines.push(format!("use{number} x y = {call}"));
                    format!("use{number} {arguments}")
                }
                Binder::Existential(givens) => {
                    lines.push(format!(
                        "data Some{number} = forall x y. {}Some{number} x y",
                        context(givens)
                    ));
                    lines.push(format!("use{number} :: Some{number} -> String"));
                    lines.push(format!("use{number} (Some{number} x y) = {call}"));
                    format!("use{number} (Some{number} {arguments})")
                }
            });
        }
        lines.push("main :: IO ()".into());
        lines.push(format!(
            "main = mapM_ (putStrLn . take 60) [{}]",
            calls.join(", ")
        ));
        lines
    }
}

impl Type {
    fn annotated(&self) -> String {
        format!("(undefined :: {self})")
    }

    /// An expression of this type, where a variable stands for a value of the same name.
    fn value(&self) -> String {
        match self {
            Type::Var(name) => (*name).into(),
            Type::Unknown => "undefined".into(),
            Type::Con(_, args) if args.is_empty() => self.annotated(),
            Type::Con(name, args) => {
                format!("({name} {})", join(args.iter().map(Type::value), " "))
            }
        }
    }
}

impl Constraint {
    fn class(&self) -> &'static str {
        if self.0.len() == 1 { "One" } else { "Two" }
    }

    fn method(&self) -> &'static str {
        if self.0.len() == 1 { "one" } else { "two" }
    }

    fn call(&self, argument: fn(&Type) -> String) -> String {
        format!(
            "{} {}",
            self.method(),
            join(self.0.iter().map(argument), " ")
        )
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Var(name) => f.write_str(name),
            Type::Unknown => f.write_str("_"),
            Type::Con(name, args) if args.is_empty() => f.write_str(name),
            Type::Con(name, args) => write!(f, "({name} {})", join(args, " ")),
        }
    }
}

impl Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.class(), join(&self.0, " "))
    }
}

impl Display for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Instance { label, head, .. } = self;
        let pragma = self
            .pragma
            .map(|pragma| format!("{{-# {pragma} #-}} "))
            .unwrap_or_default();
        let calls = self
            .context
            .iter()
            .map(|constraint| format!(" ++ {}", constraint.call(Type::annotated)));
        let method = head.method();
        let parameters = " _".repeat(head.0.len());
        write!(
            f,
            "instance {pragma}{}{head} where ",
            context(&self.context)
        )?;
        write!(
            f,
            "{method}{parameters} = \"{label}(\"{} ++ \")\"",
            join(calls, "")
        )
    }
}

fn context(constraints: &[Constraint]) -> String {
    if constraints.is_empty() {
        String::new()
    } else {
        format!("({}) => ", join(constraints, ", "))
    }
}

fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(separator)
}
