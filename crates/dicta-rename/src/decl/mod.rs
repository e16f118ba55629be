//! Top-level declarations. Each is renamed once, in source order, into what it declares and the code that it holds.

mod class;
mod data;
mod family;
mod generated;
mod groups;
mod head;
mod instance;
mod methods;
mod units;
mod values;

use dicta_base::{Map, Name, Namespace, Set, Symbol};
use dicta_hir::{Declarations, DefaultDecl, TypeDecl, TypeDeclKind};
use dicta_source::{Diagnostic, Span};
use dicta_syntax::ast::{self, Decl, DeclKind, Ident, TypeId};

use crate::codes;
use crate::renamer::{Annotated, Blamed, Renamer};
use crate::scope::EntryPoint;
use crate::spans::Item;
use generated::GeneratedNames;
use groups::TypeLevel;
use units::Piece;
pub(crate) use units::Units;

/// What has been made of the declarations so far.
#[derive(Default)]
struct Output<'d> {
    declarations: Declarations,
    type_level: TypeLevel,
    pieces: Vec<Piece<'d>>,
    generated: GeneratedNames,
    /// The written signature of each top-level variable that has one.
    signatures: Map<Name, TypeId>,
    kind_signatures: Map<Symbol, TypeId>,
    roles: Map<Symbol, &'d [Option<ast::Role>]>,
    default: Option<Span>,
}

/// The name that a type-level declaration introduces.
fn declared_type(decl: &DeclKind) -> Option<Ident> {
    match decl {
        DeclKind::Data(data) => Some(data.head.name),
        DeclKind::Synonym(head, _) => Some(head.name),
        DeclKind::Family(family) => Some(family.head.name),
        DeclKind::Class(class) => Some(class.head.name),
        _ => None,
    }
}

impl Renamer<'_> {
    pub(crate) fn declarations(
        &mut self,
        decls: &[Decl],
        entry_point: Option<EntryPoint>,
    ) -> (Declarations, Units) {
        let mut out = Output::default();
        self.type_annotations(decls, &mut out);
        self.value_annotations(decls, &mut out);
        decls
            .iter()
            .for_each(|decl| self.declaration(decl, &mut out));
        out.pieces
            .extend(entry_point.map(|main| self.entry_point_piece(main)));
        out.declarations.groups = self.type_groups(out.type_level);
        (out.declarations, self.units(out.pieces, &out.signatures))
    }

    /// Kind signatures and roles are renamed with the declarations that they are for.
    fn type_annotations<'d>(&mut self, decls: &'d [Decl], out: &mut Output<'d>) {
        let declared: Set<Symbol> = decls
            .iter()
            .filter_map(|decl| Some(declared_type(&decl.kind)?.text))
            .collect();
        let mut kinds = Annotated::new("kind signature", codes::DUPLICATE_KIND_SIGNATURE)
            .blaming(Blamed::First);
        let mut roles =
            Annotated::new("role declaration", codes::DUPLICATE_ROLES).blaming(Blamed::First);
        for decl in decls {
            match decl.kind {
                DeclKind::KindSignature(name, kind) => {
                    let target = self.annotate(&mut kinds, name, declared.get(&name.text));
                    out.kind_signatures.extend(target.map(|&name| (name, kind)));
                }
                DeclKind::Roles(name, ref written) => {
                    let target = self.annotate(&mut roles, name, declared.get(&name.text));
                    out.roles.extend(target.map(|&name| (name, &written[..])));
                }
                _ => {}
            }
        }
    }

    fn declaration<'d>(&mut self, decl: &'d Decl, out: &mut Output<'d>) {
        let span = decl.span;
        match &decl.kind {
            DeclKind::Value(value) => {
                out.pieces
                    .extend(self.binding_piece(value, span, &out.signatures))
            }
            DeclKind::Data(data) => {
                self.type_declaration(data.head.name, out, |this, out| {
                    this.data_declaration(data, span, out)
                });
            }
            DeclKind::Synonym(head, rhs) => {
                self.type_declaration(head.name, out, |this, _| this.synonym(head, *rhs, span));
            }
            DeclKind::Family(family) => {
                self.type_declaration(family.head.name, out, |this, _| this.family(family, span))
            }
            DeclKind::Class(class) => self.class(class, span, out),
            DeclKind::Instance(instance) => self.instance(instance, out),
            DeclKind::Deriving(strategy, head) => self.standalone_deriving(*strategy, head, out),
            DeclKind::TypeInstance(equation) => {
                self.top_level_instance(&equation.lhs, out, |this, name, _| {
                    this.type_instance(name, equation, family::Owner::Module)
                });
            }
            DeclKind::DataInstance(instance) => {
                self.top_level_instance(&instance.lhs, out, |this, name, generated| {
                    this.data_instance(name, instance, family::Owner::Module, span, generated)
                })
            }
            DeclKind::Default(types) => self.default_declaration(types, span, out),
            DeclKind::Primitive(name, ty) => out
                .declarations
                .primitives
                .extend(self.primitive(*name, *ty, span)),
            DeclKind::Foreign(_) => self.unsupported(span, "foreign calls"),
            DeclKind::PatternSynonym(_) | DeclKind::PatternSignature(_) => {
                self.unsupported(span, "pattern synonyms")
            }
            DeclKind::Splice(_) => self.unsupported(span, "Template Haskell quotes"),
            DeclKind::KindSignature(..)
            | DeclKind::Complete(..)
            | DeclKind::Roles(..)
            | DeclKind::Deprecations(_)
            | DeclKind::Broken(_) => {}
        }
    }

    /// A second declaration of one name is renamed for the sake of its faults, and then dropped.
    fn type_declaration<'d>(
        &mut self,
        name: Ident,
        out: &mut Output<'d>,
        rename: impl FnOnce(&mut Self, &mut Output<'d>) -> TypeDecl,
    ) {
        self.spans.begin(Item::Declaration(name.text));
        let start = self.mentions.len();
        let kind_signature = out
            .kind_signatures
            .remove(&name.text)
            .map(|kind| self.kind_signature(kind));
        let mut decl = self.type_scope(|this| rename(this, out));
        decl.head.kind_signature = kind_signature;
        if self.declared_by(Namespace::Type, name).is_some() {
            out.type_level
                .decls
                .push((decl, start..self.mentions.len()));
        }
    }

    fn synonym(&mut self, head: &ast::Head, rhs: TypeId, span: Span) -> TypeDecl {
        let (head, kind) = self.head(head, span, |this| this.outer_kind(rhs));
        TypeDecl {
            head,
            kind: TypeDeclKind::Synonym(self.right_side(rhs, kind)),
        }
    }

    fn default_declaration(&mut self, types: &[TypeId], span: Span, out: &mut Output<'_>) {
        if let Some(earlier) = out.default {
            let error = Diagnostic::error(
                codes::DUPLICATE_DEFAULT,
                span,
                "a module can have only one `default` declaration",
            );
            return self.report(error.with_related(earlier, "the first is here"));
        }
        self.spans.begin(Item::Default);
        out.default = Some(span);
        out.declarations.default = Some(DefaultDecl {
            types: self.types(types),
            loc: self.loc(span),
        });
    }
}
