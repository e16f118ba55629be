//! The signatures and pragmas of top-level variables, and primitives.

use dicta_base::{Name, Namespace, Set, Symbol};
use dicta_hir::ValueSignature;
use dicta_source::Span;
use dicta_syntax::ast::{Decl, DeclKind, Ident, PragmaKind, TypeId, ValueDeclKind};

use super::Output;
use crate::renamer::{Annotated, Renamer};
use crate::scope::Sort;
use crate::spans::Item;
use crate::types::Site;

impl Renamer<'_> {
    pub(super) fn value_annotations(&mut self, decls: &[Decl], out: &mut Output<'_>) {
        let bound = self.bound_variables(decls);
        let (mut signed, mut pragmas) = (Annotated::signatures(), Annotated::pragmas());
        for decl in decls {
            match &decl.kind {
                DeclKind::Value(ValueDeclKind::Signature(written)) => {
                    self.spans.begin(Item::Signature(written.names[0].text));
                    let (signature, loc) = (
                        self.signature(written.ty, Site::Signature),
                        self.loc(decl.span),
                    );
                    let names: Vec<Name> = written
                        .names
                        .iter()
                        .filter_map(|&name| {
                            let &text = self.annotate(&mut signed, name, bound.get(&name.text))?;
                            Some(self.own_name(Namespace::Value, text))
                        })
                        .collect();
                    for (signature, name) in std::iter::repeat_n(signature, names.len()).zip(names)
                    {
                        out.signatures.insert(name, written.ty);
                        out.declarations.signatures.push(ValueSignature {
                            name,
                            signature,
                            loc,
                        });
                    }
                }
                // An imported function can be specialised too.
                DeclKind::Value(ValueDeclKind::Pragma(pragma))
                    if pragma.kind == PragmaKind::Specialise =>
                {
                    self.lookup(Sort::NamedVariable, pragma.name);
                }
                DeclKind::Value(ValueDeclKind::Pragma(pragma)) => {
                    self.check_pragma(pragma, bound.contains(&pragma.name.text), &mut pragmas);
                }
                _ => {}
            }
        }
    }

    /// The variables of the top-level bindings, as opposed to methods, fields and primitives.
    fn bound_variables(&mut self, decls: &[Decl]) -> Set<Symbol> {
        let mut bound = Set::default();
        for decl in decls {
            if let DeclKind::Value(value) = &decl.kind {
                bound.extend(self.binders_of(value).iter().map(|binder| binder.text));
            }
        }
        bound
    }

    pub(super) fn binders_of(&mut self, decl: &ValueDeclKind) -> Vec<Ident> {
        match decl {
            ValueDeclKind::Function(function) => vec![function.name],
            ValueDeclKind::Pattern(pattern, _) => self.top_level_binders(*pattern),
            _ => Vec::new(),
        }
    }

    pub(super) fn primitive(
        &mut self,
        name: Ident,
        ty: TypeId,
        span: Span,
    ) -> Option<ValueSignature> {
        self.spans.begin(Item::Signature(name.text));
        let (signature, loc) = (self.signature(ty, Site::Declaration), self.loc(span));
        Some(ValueSignature {
            name: self.declared_by(Namespace::Value, name)?,
            signature,
            loc,
        })
    }
}
