//! Chooses the types at which each exported function is called.

use std::collections::HashSet;
use std::fmt::{self, Display, Formatter};
use std::fs;

use anyhow::Result;
use dicta_base::{Name, Namespace};
use dicta_iface::Library;
use dicta_types::{Entity, TyVar, Type, TypePrinter, Visibility};

use crate::project;

/// The types, words and exclusions to use, which that file explains.
const CHOICES: &str = "xtask/src/behaviour/choices.txt";

pub(super) struct Call {
    pub(super) module: String,
    function: Name,
    type_arguments: Vec<String>,
    /// The pieces from which its strings are made, as a Haskell string of words.
    vocabulary: String,
}

impl Call {
    pub(super) fn label(&self) -> String {
        format!("{}.{}", self.module, self.function.as_str())
    }
}

impl Display for Call {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let label = self.label();
        write!(f, "check {label:?} {} (({label})", self.vocabulary)?;
        for argument in &self.type_arguments {
            write!(f, " @({argument})")?;
        }
        write!(f, ")")
    }
}

/// A call of each function in these modules, under the first module that exports it.
pub(super) fn of_modules(library: &Library, prefixes: &[String]) -> Result<Vec<Call>> {
    let choices = Choices(fs::read_to_string(project::root().join(CHOICES))?);
    let mut seen = HashSet::new();
    let mut calls = Vec::new();
    for module_name in library.public_modules() {
        let module = module_name.spelling().as_str().to_owned();
        let is_wanted = prefixes.iter().any(|prefix| module.starts_with(prefix));
        let Some(interface) = library.interface(module_name).filter(|_| is_wanted) else {
            continue;
        };
        for function in interface.exports().names() {
            let is_skipped = choices.get("skip", function.as_str()).is_some();
            if function.namespace() == Namespace::Type || is_skipped || !seen.insert(function) {
                continue;
            }
            let home = library.interface(function.module());
            if let Some(Entity::Value(value)) = home.and_then(|home| home.entity(function)) {
                let vocabulary = choices.for_module("words", &module);
                calls.push(Call {
                    module: module.clone(),
                    function,
                    type_arguments: type_arguments(value.ty, &module, &choices),
                    vocabulary: vocabulary.unwrap_or("\"a b c\"").to_owned(),
                });
            }
        }
    }
    calls.sort_by_key(Call::label);
    Ok(calls)
}

fn type_arguments(mut ty: Type, module: &str, choices: &Choices) -> Vec<String> {
    let mut variables = Vec::new();
    let mut context = Vec::new();
    let mut count = 0;
    while ty.is_quantified() {
        let opened = ty.open_with(|binder| {
            count += 1;
            let variable = TyVar::declared(count, binder.name, binder.kind).ty();
            if binder.visibility == Visibility::Specified {
                variables.push((binder.name, binder.kind));
            }
            Some(variable)
        });
        let (constraints, body) = opened.split_context();
        for constraint in constraints {
            context.push(TypePrinter::new().print(constraint));
        }
        ty = body;
    }

    let mut arguments = Vec::new();
    for (name, kind) in variables {
        let name = name.as_str();
        let mut classes = Vec::new();
        for constraint in &context {
            classes.extend(constraint.strip_suffix(&format!(" {name}")));
        }
        let arity = TypePrinter::new().print(kind).matches("->").count();
        let choice = choices
            .for_module(&format!("variable {name}"), module)
            .or_else(|| choices.first("class", |class| classes.contains(&class)))
            .or_else(|| choices.get("arity", &arity.to_string()));
        arguments.push(choice.unwrap_or("_").to_owned());
    }
    arguments
}

/// Lines of the form `TOPIC: KEY KEY = VALUE`, of which the first that fits counts.
struct Choices(String);

impl Choices {
    fn first(&self, topic: &str, fits: impl Fn(&str) -> bool) -> Option<&str> {
        for line in self.0.lines() {
            let entry = line
                .strip_prefix(topic)
                .and_then(|rest| rest.strip_prefix(": "));
            if let Some((keys, value)) = entry.and_then(|entry| entry.split_once(" = "))
                && keys.split(' ').any(&fits)
            {
                return Some(value);
            }
        }
        None
    }

    fn get(&self, topic: &str, key: &str) -> Option<&str> {
        self.first(topic, |listed| listed == key)
    }

    fn for_module(&self, topic: &str, module: &str) -> Option<&str> {
        self.first(topic, |prefix| module.starts_with(prefix))
    }
}
