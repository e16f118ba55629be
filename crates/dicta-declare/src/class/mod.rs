//! Class declarations.

mod cycles;
mod method;

use std::sync::Arc;

use dicta_hir::{ClassDefinition, FunDepDecl, TypeDecl, TypeDeclKind};
use dicta_instenv::{RedundantFunDep, redundant_fundep};
use dicta_source::{Diagnostic, Extension, Warning};
use dicta_types::{Class, Entities, Entity, FunDep, Minimal};

use crate::codes;
use crate::declarer::Declarer;
use crate::kinds::{Head, Heads};
use crate::validity::ContextSite;
use crate::wording::counted;

impl Declarer<'_> {
    /// Defines the class without its superclasses and methods, which may mention it.
    pub(crate) fn outline_class(
        &mut self,
        decl: &TypeDecl,
        definition: &ClassDefinition,
        heads: &Heads,
    ) {
        let Some(head) = heads.get(&decl.head.name) else {
            return;
        };
        self.check_class_extensions(decl, definition);
        let class = Class {
            con: head.con,
            params: head.params.clone(),
            superclasses: Vec::new(),
            fundeps: definition
                .fundeps
                .iter()
                .map(|fundep| self.fundep(fundep, head))
                .collect(),
            methods: Vec::new(),
            minimal: definition
                .minimal
                .clone()
                .unwrap_or_else(|| without_defaults(definition)),
            families: definition
                .families
                .iter()
                .map(|family| family.head.name)
                .collect(),
        };
        self.env
            .define(decl.head.name, Entity::Class(Arc::new(class)));
        for family in &definition.families {
            if let TypeDeclKind::Family(flavour) = &family.kind {
                self.outline_family(family, flavour, Some(decl), heads);
            }
        }
    }

    pub(crate) fn define_class(
        &mut self,
        decl: &TypeDecl,
        definition: &ClassDefinition,
        head: &mut Head,
    ) {
        let Some(outline) = self.env.class(decl.head.name) else {
            return;
        };
        let superclasses = self.closed_context(
            &definition.superclasses,
            &mut head.scope,
            ContextSite::Class,
            decl.head.loc,
        );
        let methods = definition
            .methods
            .iter()
            .map(|method| self.method(&outline, method, &mut head.scope))
            .collect();
        self.define_family_defaults(&outline, &definition.family_defaults, &mut head.scope);
        let class = Class {
            superclasses: superclasses.into_vec(),
            methods,
            ..Class::clone(&outline)
        };
        self.env
            .define(decl.head.name, Entity::Class(Arc::new(class)));
    }

    fn check_class_extensions(&mut self, decl: &TypeDecl, definition: &ClassDefinition) {
        let (name, arity) = (decl.head.name, decl.head.params.len());
        let is_allowed = arity == 1
            || self.has(Extension::MultiParamTypeClasses)
            || (arity == 0 && self.has(Extension::NullaryTypeClasses));
        let (code, message, extension) = if !is_allowed {
            let message = format!(
                "the class `{name}` has {}, rather than one",
                counted(arity, "parameter")
            );
            (
                codes::CLASS_ARITY,
                message,
                Extension::MultiParamTypeClasses,
            )
        } else if !definition.fundeps.is_empty() && !self.has(Extension::FunctionalDependencies) {
            let message = format!("the class `{name}` has a functional dependency");
            (
                codes::NEEDS_FUNDEPS,
                message,
                Extension::FunctionalDependencies,
            )
        } else {
            return;
        };
        self.report(Diagnostic::error(code, decl.head.loc, message).needing(extension));
    }

    fn fundep(&mut self, decl: &FunDepDecl, head: &Head) -> FunDep {
        let positions = |names: &[_]| {
            let vars = names
                .iter()
                .filter_map(|&name| head.scope.lookup(name)?.as_var());
            vars.map(|var| var.id.index as usize).collect()
        };
        let fundep = FunDep {
            from: positions(&decl.from),
            to: positions(&decl.to),
        };
        if let Some(redundancy) = redundant_fundep(&fundep) {
            let problem = match redundancy {
                RedundantFunDep::DeterminesNothing => "determines nothing".into(),
                RedundantFunDep::DeterminesItself(at) => {
                    format!("has `{}` on both sides", head.params[at].name)
                }
                RedundantFunDep::Repeats(at) => format!("repeats `{}`", head.params[at].name),
            };
            let message = format!("this functional dependency {problem}");
            self.report(Diagnostic::warning(
                Warning::RedundantFundeps,
                decl.loc,
                message,
            ));
        }
        fundep
    }
}

/// What an instance has to define when no pragma says. A leading underscore marks a method as optional.
fn without_defaults(definition: &ClassDefinition) -> Minimal {
    let required = definition
        .methods
        .iter()
        .filter(|method| !method.has_default)
        .map(|method| method.signature.name);
    Minimal::All(
        required
            .filter(|name| !name.as_str().starts_with('_'))
            .map(Minimal::Method)
            .collect(),
    )
}
