//! Data types: their constructors, and their deriving clauses.

use dicta_base::{Map, Name, Namespace, Symbol};
use dicta_hir::{ConstructorDecl, DataDefinition, Deriving, FieldDecl, TypeDecl, TypeDeclKind};
use dicta_source::Span;
use dicta_syntax::ast::{
    self, Constructor, ConstructorFields, DataBody, DataKeyword, DerivingClause, FieldType, Ident,
    Notation, TypeId,
};
use dicta_types::{Representation, Role};

use super::Output;
use super::generated::{GeneratedNames, Stem};
use crate::renamer::Renamer;

/// The labels that the constructors of one declaration share. `None` for one that another declaration has taken.
type Labels = Map<Symbol, Option<Name>>;

fn role(written: ast::Role) -> Role {
    match written {
        ast::Role::Nominal => Role::Nominal,
        ast::Role::Representational => Role::Representational,
        ast::Role::Phantom => Role::Phantom,
    }
}

impl Renamer<'_> {
    pub(super) fn data_declaration(
        &mut self,
        data: &ast::Data,
        span: Span,
        out: &mut Output<'_>,
    ) -> TypeDecl {
        let (head, name) = (
            self.kinded_head(&data.head, data.body.kind, span),
            data.head.name.text,
        );
        let roles = out
            .roles
            .get(&name)
            .into_iter()
            .flat_map(|roles| roles.iter())
            .map(|it| it.map(role))
            .collect();
        let definition = self.data_definition(&data.body, &Stem::of_name(name), &mut out.generated);
        TypeDecl {
            head,
            kind: TypeDeclKind::Data(DataDefinition {
                roles,
                ..definition
            }),
        }
    }

    /// `subject` goes into the names of the derived instances.
    pub(super) fn data_definition(
        &mut self,
        body: &DataBody,
        subject: &Stem,
        generated: &mut GeneratedNames,
    ) -> DataDefinition {
        let context = self.context(body.context.as_ref());
        let mut labels = Labels::default();
        let constructors: Vec<_> = body
            .constructors
            .iter()
            .filter_map(|it| self.constructor_decl(it, &mut labels))
            .collect();
        let deriving: Vec<_> = body
            .deriving
            .iter()
            .flat_map(|clause| self.deriving_clause(clause, subject, generated))
            .collect();
        for Deriving { class, .. } in &deriving {
            let parts = constructors
                .iter()
                .map(|constructor| constructor.name)
                .chain(labels.values().copied().flatten());
            self.use_by_deriving(&class.ty, parts);
        }
        let representation = match body.keyword {
            // One that has lost its constructor to a duplicate must not pass for a newtype.
            DataKeyword::Newtype if !constructors.is_empty() => Representation::Newtype,
            DataKeyword::TypeData => {
                let span = body.constructors.first().map(|first| first.span);
                self.unsupported(span.unwrap_or_default(), "`type data`");
                Representation::Data
            }
            _ => Representation::Data,
        };
        DataDefinition {
            representation,
            context,
            constructors,
            deriving,
            roles: Vec::new(),
        }
    }

    fn deriving_clause(
        &mut self,
        clause: &DerivingClause,
        subject: &Stem,
        generated: &mut GeneratedNames,
    ) -> Vec<Deriving> {
        self.type_scope(|this| {
            let strategy = this.strategy(clause.strategy);
            let derive = |&class: &TypeId| {
                let stem = Stem::of_type(this.syntax, class).then(subject);
                let name = generated.instance(this, &stem, this.syntax[class].span);
                let class = this.derived_type(class, "a derived class");
                Deriving {
                    name,
                    strategy: strategy.clone(),
                    class,
                    instances_before: generated.declared_instances,
                }
            };
            clause.classes.iter().map(derive).collect()
        })
    }

    fn constructor_decl(
        &mut self,
        written: &Constructor,
        labels: &mut Labels,
    ) -> Option<ConstructorDecl> {
        let binders = written.binders.as_deref();
        let parts = |this: &mut Self| {
            let (context, fields) = (
                this.context(written.context.as_ref()),
                this.fields(&written.fields, labels),
            );
            let result = written.result.map(|ty| this.ty(ty));
            this.warn_of_unused_binders(binders.unwrap_or_default());
            (context, fields, result)
        };
        let (implicit, binders, (context, fields, result)) = match written.result {
            Some(_) => self.without_type_vars(|this| this.quantified(binders, parts)),
            None => {
                self.type_scope(|this| this.quantified(Some(binders.unwrap_or_default()), parts))
            }
        };
        let name = self.declared_by(Namespace::Constructor, written.name)?;
        let infix = match written.fields {
            ConstructorFields::Positional(Notation::Infix, _) => true,
            // GADT syntax has no infix form, so a declared fixity stands in for it.
            ConstructorFields::Positional(Notation::Prefix, _) => {
                result.is_some()
                    && fields.len() == 2
                    && name.text().is_operator()
                    && self.scope.top.fixities.contains_key(&name)
            }
            ConstructorFields::Record(_) => false,
        };
        Some(ConstructorDecl {
            name,
            implicit,
            binders,
            context,
            fields,
            result,
            infix,
            loc: self.loc(written.span),
        })
    }

    fn fields(&mut self, fields: &ConstructorFields, labels: &mut Labels) -> Vec<FieldDecl> {
        let mut field = |label: Option<Ident>, FieldType { strictness, ty, .. }| {
            let label = label.and_then(|it| {
                *labels
                    .entry(it.text)
                    .or_insert_with(|| self.declared_by(Namespace::Value, it))
            });
            FieldDecl {
                label,
                ty: self.ty(ty),
                strict: strictness == ast::Strictness::Strict,
            }
        };
        match fields {
            ConstructorFields::Positional(_, types) => {
                types.iter().map(|&ty| field(None, ty)).collect()
            }
            ConstructorFields::Record(fields) => fields
                .iter()
                .map(|&(label, ty)| field(Some(label), ty))
                .collect(),
        }
    }
}
