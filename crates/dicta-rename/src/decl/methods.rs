//! The definitions of methods, in a class or in an instance.

use dicta_base::{Map, Name, Namespace, Set, Symbol};
use dicta_hir::{Fixity, MethodBinding, Signature};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{self, TypeId, ValueDecl, ValueDeclKind};

use crate::codes;
use crate::renamer::{Annotated, Blamed, Renamer};
use crate::types::Site;

pub(super) fn defined_names(decls: &[ValueDecl]) -> Set<Symbol> {
    let name = |decl: &ValueDecl| {
        if let ValueDeclKind::Function(it) = &decl.kind {
            Some(it.name.text)
        } else {
            None
        }
    };
    decls.iter().filter_map(name).collect()
}

pub(super) fn signatures(decls: &[ValueDecl]) -> impl Iterator<Item = &ast::Signature> {
    decls.iter().filter_map(|decl| {
        if let ValueDeclKind::Signature(it) = &decl.kind {
            Some(it)
        } else {
            None
        }
    })
}

impl Renamer<'_> {
    /// The variables of the class or the instance are in scope, but only `ScopedTypeVariables` shows them to code.
    pub(super) fn methods(
        &mut self,
        class: Option<Name>,
        decls: &[ValueDecl],
        signatures: &Map<Symbol, TypeId>,
    ) -> Vec<MethodBinding> {
        let rename = |this: &mut Self| {
            let mut seen = Map::default();
            decls
                .iter()
                .filter_map(|decl| this.method(class, decl, signatures, &mut seen))
                .collect()
        };
        if self.has(Extension::ScopedTypeVariables) {
            rename(self)
        } else {
            self.without_type_vars(rename)
        }
    }

    fn method(
        &mut self,
        class: Option<Name>,
        decl: &ValueDecl,
        signatures: &Map<Symbol, TypeId>,
        seen: &mut Map<Symbol, Span>,
    ) -> Option<MethodBinding> {
        let written = match &decl.kind {
            ValueDeclKind::Function(function) => function,
            ValueDeclKind::Pattern(..) => {
                self.error(
                    codes::PATTERN_AS_METHOD,
                    decl.span,
                    "a method cannot be defined by a pattern binding",
                );
                return None;
            }
            _ => return None,
        };
        let name = written.name;
        let method =
            class.and_then(|class| self.lookup_member(class, Namespace::Value, name.into()));
        let fixity = method.map_or(Fixity::default(), |method| self.scope.fixity(method));
        let function = self.function(
            written,
            fixity,
            signatures.get(&name.text).copied(),
            decl.span,
        );
        if let Some(earlier) = seen.insert(name.text, name.span) {
            self.report_conflict(name, earlier);
            return None;
        }
        Some(MethodBinding {
            method: method?,
            signature: None,
            function,
        })
    }

    pub(super) fn instance_methods(
        &mut self,
        class: Option<Name>,
        decls: &[ValueDecl],
    ) -> Vec<MethodBinding> {
        let defined = defined_names(decls);
        let (mut signed, mut pragmas) = (
            Annotated::signatures().blaming(Blamed::First),
            Annotated::pragmas(),
        );
        let (mut written, mut renamed) = (Map::default(), Map::<Symbol, Signature>::default());
        for decl in decls {
            match &decl.kind {
                ValueDeclKind::Signature(ast::Signature { names, ty }) => {
                    let signature = self.signature(*ty, Site::Declaration);
                    for &name in names.iter().filter(|&&name| {
                        self.annotate(&mut signed, name, defined.get(&name.text))
                            .is_some()
                    }) {
                        written.insert(name.text, *ty);
                        renamed.insert(name.text, signature.clone());
                    }
                }
                ValueDeclKind::Pragma(pragma) => {
                    self.check_pragma(pragma, defined.contains(&pragma.name.text), &mut pragmas)
                }
                _ => {}
            }
        }
        let mut methods = self.methods(class, decls, &written);
        methods
            .iter_mut()
            .for_each(|binding| binding.signature = renamed.remove(&binding.method.text()));
        methods
    }
}
