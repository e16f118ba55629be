//! Chooses the types at which each exported function is called.

use std::collections::HashSet;
use std::fmt::{self, Display, Formatter};

use dicta_base::{Name, Namespace};
use dicta_hir::{ExportQuestion, Standing};
use dicta_iface::Library;
use dicta_types::{Entity, TyVar, Type, TypePrinter, Visibility};

use super::choices::Choices;

pub(super) struct Call {
    pub(super) module: String,
    pub(super) function: Name,
    type_arguments: Vec<String>,
    /// The pieces from which its strings are made, as a Haskell string of words.
    vocabulary: String,
    /// What its episodes are given, if it acts.
    world: String,
    /// A Haskell function that is applied to it.
    wrapper: String,
}

/// A module that exports functions.
pub(super) struct Module {
    pub(super) name: String,
    pub(super) functions: Vec<Name>,
}

impl Call {
    pub(super) fn label(&self) -> String {
        format!("{}.{}", self.module, self.function.as_str())
    }
}

impl Display for Call {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let label = self.label();
        write!(
            f,
            "callOf {label:?} {} {} (({}) (({label})",
            self.vocabulary, self.world, self.wrapper
        )?;
        for argument in &self.type_arguments {
            write!(f, " @({argument})")?;
        }
        write!(f, "))")
    }
}

/// The calls of each function in these modules, under the first module that exports it.
pub(super) fn of_modules(
    library: &Library,
    prefixes: &[String],
    choices: &Choices,
) -> (Vec<Call>, Vec<Module>) {
    let mut seen = HashSet::new();
    let mut calls = Vec::new();
    let mut modules = Vec::new();
    let mut module_names = Vec::from_iter(library.public_modules());
    module_names.sort_by_key(|name| name.spelling().as_str().to_owned());
    for module_name in module_names {
        let name = module_name.spelling().as_str().to_owned();
        let is_wanted = prefixes.iter().any(|prefix| name.starts_with(prefix));
        let Some(interface) = library.interface(module_name).filter(|_| is_wanted) else {
            continue;
        };
        let mut functions = Vec::new();
        for export in interface.exports().answer(ExportQuestion::Everything) {
            let function = export.name;
            if function.namespace() == Namespace::Type || export.standing == Standing::Gone {
                continue;
            }
            let home = library.interface(function.module());
            let Some(Entity::Value(value)) = home.and_then(|home| home.entity(function)) else {
                continue;
            };
            functions.push(function);
            if choices.get("skip", function.as_str()).is_none() && seen.insert(function) {
                calls.extend(of_function(function, value.ty, &name, choices));
            }
        }
        if !functions.is_empty() {
            modules.push(Module { name, functions });
        }
    }
    calls.sort_by_key(|call| (call.module.clone(), call.label()));
    (calls, modules)
}

/// One call for each of the alternatives that are chosen for its type variables.
fn of_function(function: Name, ty: Type, module: &str, choices: &Choices) -> Vec<Call> {
    let chosen = type_arguments(ty, module, choices);
    let alternatives: Vec<Vec<_>> = chosen.iter().map(|ty| ty.split(" | ").collect()).collect();
    let vocabulary = choices.for_module("words", module);
    let world = choices.for_module("world", module);
    let wrapper = choices.get("wrap", function.as_str());
    let mut calls = Vec::new();
    for index in 0..alternatives.iter().map(Vec::len).max().unwrap_or(1) {
        let types = alternatives.iter().map(|types| types[index % types.len()]);
        calls.push(Call {
            module: module.to_owned(),
            function,
            type_arguments: types.map(str::to_owned).collect(),
            vocabulary: vocabulary.unwrap_or("\"a b c\"").to_owned(),
            world: world.unwrap_or("Memory").to_owned(),
            wrapper: wrapper.unwrap_or("id").to_owned(),
        });
    }
    calls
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
            let words: Vec<_> = constraint.split(' ').collect();
            match words.iter().position(|word| *word == name) {
                Some(_) if words.len() == 2 => classes.push(words[0].to_owned()),
                Some(place) => classes.push(format!("{}/{place}", words[0])),
                None => {}
            }
        }
        let arity = TypePrinter::new().print(kind).matches("->").count();
        let choice = choices
            .for_module(&format!("variable {name}"), module)
            .or_else(|| choices.first("class", |class| classes.iter().any(|own| own == class)))
            .or_else(|| choices.get("arity", &arity.to_string()));
        arguments.push(choice.unwrap_or("_").to_owned());
    }
    arguments
}
