//! Class declarations.

use dicta_base::{Map, Name, Namespace, Set, Symbol};
use dicta_hir::{
    ClassDefinition, FunDepDecl, MethodDecl, TypeDecl, TypeDeclKind, UnitKind, ValueSignature,
};
use dicta_source::{Diagnostic, Span};
use dicta_syntax::ast::{self, Class, Dependency, Ident, PragmaKind, TypeId, ValueDeclKind};
use dicta_types::Minimal;

use super::Output;
use super::family::Owner;
use crate::codes;
use crate::renamer::{Annotated, Blamed, Renamer};
use crate::types::Site;

impl Renamer<'_> {
    pub(super) fn class(&mut self, class: &Class, span: Span, out: &mut Output<'_>) {
        let mut variables = Vec::new();
        self.type_declaration(class.head.name, out, |this, _| {
            let head = this.kinded_head(&class.head, None, span);
            variables.extend(this.type_vars.names());
            TypeDecl {
                kind: TypeDeclKind::Class(this.class_definition(head.name, class)),
                head,
            }
        });
        let Some(name) = self.declared_by(Namespace::Type, class.head.name) else {
            return;
        };
        let piece = self.method_piece(name, class.head.span, &variables, |this| {
            let signatures = written_signatures(class);
            let methods = this.methods(Some(name), &class.values, &signatures);
            (!methods.is_empty()).then_some(UnitKind::Defaults(methods))
        });
        out.pieces.extend(piece);
    }

    fn class_definition(&mut self, name: Name, class: &Class) -> ClassDefinition {
        let superclasses = self.context(class.context.as_ref());
        let fundeps = class
            .dependencies
            .iter()
            .filter_map(|dependency| self.dependency(dependency))
            .collect();
        let mut families = Vec::new();
        for family in &class.families {
            let decl = self.family(&family.kind, family.span);
            families.extend(
                self.declared_by(Namespace::Type, family.kind.head.name)
                    .map(|_| decl),
            );
        }
        let family_defaults = self.without_type_vars(|this| {
            class
                .family_defaults
                .iter()
                .filter_map(|equation| this.equation(equation, Owner::Class(name)))
                .collect()
        });
        let (methods, minimal) = (
            self.method_decls(name, class),
            self.minimal_pragma(name, class),
        );
        ClassDefinition {
            superclasses,
            fundeps,
            methods,
            families,
            family_defaults,
            minimal,
        }
    }

    fn dependency(&mut self, Dependency { from, to, span }: &Dependency) -> Option<FunDepDecl> {
        if let Some(&unknown) = from
            .iter()
            .chain(to)
            .find(|variable| !self.type_vars.contains(variable.text))
        {
            self.report_unknown_type_variable(unknown);
            return None;
        }
        let [from, to] = [from, to].map(|side| side.iter().map(|variable| variable.text).collect());
        Some(FunDepDecl {
            from,
            to,
            loc: self.loc(*span),
        })
    }

    fn method_decls(&mut self, owner: Name, class: &Class) -> Vec<MethodDecl> {
        let defined = super::methods::defined_names(&class.values);
        let mut default_signatures = self.default_signatures(owner, class, &defined);
        let (mut methods, mut pragmas) = (Vec::new(), Annotated::pragmas());
        for value in &class.values {
            match &value.kind {
                ValueDeclKind::Signature(written) => {
                    let (signature, loc) = (
                        self.signature(written.ty, Site::Declaration),
                        self.loc(value.span),
                    );
                    for name in written
                        .names
                        .iter()
                        .filter_map(|&name| self.declared_by(Namespace::Value, name))
                    {
                        methods.push(MethodDecl {
                            signature: ValueSignature {
                                name,
                                signature: signature.clone(),
                                loc,
                            },
                            default_signature: default_signatures.remove(&name),
                            has_default: defined.contains(&name.text()),
                        });
                    }
                }
                ValueDeclKind::Pragma(pragma) if pragma.kind == PragmaKind::Specialise => {
                    self.error(
                        codes::MISPLACED_PRAGMA,
                        value.span,
                        "a method can be specialised only in an instance",
                    );
                }
                ValueDeclKind::Pragma(pragma) if defined.contains(&pragma.name.text) => {
                    self.check_pragma(pragma, true, &mut pragmas)
                }
                ValueDeclKind::Pragma(ast::Pragma { name, .. })
                    if self.lookup_member(owner, Namespace::Value, *name).is_some() =>
                {
                    let message = format!(
                        "this pragma is for a default definition of `{name}`, but there is none"
                    );
                    self.error(codes::METHOD_PRAGMA_ALONE, name.span, message);
                }
                _ => {}
            }
        }
        methods
    }

    fn default_signatures(
        &mut self,
        owner: Name,
        class: &Class,
        defined: &Set<Symbol>,
    ) -> Map<Name, dicta_hir::Signature> {
        let (mut found, mut signed) = (
            Map::default(),
            Annotated::new("default signature", codes::DUPLICATE_SIGNATURE).blaming(Blamed::First),
        );
        for written in class.default_signatures.iter().map(|node| &node.kind) {
            self.refuse_inferred(self.outer_binders(written.ty), "a default signature");
            let signature = self.signature(written.ty, Site::Declaration);
            for &name in &written.names {
                let Some(method) = self.own_method(owner, name) else {
                    continue;
                };
                if !defined.contains(&name.text) {
                    let message =
                        format!("`{method}` has a default signature, but no default definition");
                    self.error(codes::DEFAULT_SIGNATURE_ALONE, name.span, message);
                } else if self.annotate(&mut signed, name, Some(())).is_some() {
                    found.insert(method, signature.clone());
                }
            }
        }
        found
    }

    fn own_method(&mut self, class: Name, name: Ident) -> Option<Name> {
        self.lookup_member(class, Namespace::Value, name.into())
    }

    fn minimal_pragma(&mut self, owner: Name, class: &Class) -> Option<Minimal> {
        let (first, others) = class.minimal.split_first()?;
        if let Some(other) = others.first() {
            let error = Diagnostic::error(
                codes::DUPLICATE_MINIMAL,
                first.span,
                "a class can have only one `MINIMAL` pragma",
            );
            self.report(error.with_related(other.span, "here is another"));
        }
        self.minimal(owner, &first.kind)
    }

    fn minimal(&mut self, owner: Name, formula: &ast::Minimal) -> Option<Minimal> {
        let mut all = |parts: &[ast::Minimal]| {
            parts
                .iter()
                .map(|part| self.minimal(owner, part))
                .collect::<Option<_>>()
        };
        match formula {
            ast::Minimal::All(parts) => all(parts).map(Minimal::All),
            ast::Minimal::Any(parts) => all(parts).map(Minimal::Any),
            ast::Minimal::Method(name) => self.own_method(owner, *name).map(Minimal::Method),
        }
    }
}

/// The signature that each default definition is checked against.
fn written_signatures(class: &Class) -> Map<Symbol, TypeId> {
    let own = super::methods::signatures(&class.values);
    let all = own.chain(class.default_signatures.iter().map(|node| &node.kind));
    all.flat_map(|signature| signature.names.iter().map(|name| (name.text, signature.ty)))
        .collect()
}
