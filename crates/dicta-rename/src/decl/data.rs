//! Data types and their constructors.

use dicta_base::{Map, Name, Namespace, Symbol};
use dicta_hir::{
    ConstructorDecl, DataDefinition, FieldDecl, RoleAnnotation, TypeDecl, TypeDeclKind, TypeExpr,
};
use dicta_source::Span;
use dicta_syntax::ast::{
    self, Constructor, ConstructorFields, DataBody, DataKeyword, FieldType, Notation,
};
use dicta_types::{FieldMarks, Representation, Role, Strictness, Unpackedness};

use super::deriving;
use super::generated::{GeneratedNames, Stem};
use crate::context::Context;
use crate::header::constructor_namespace;
use crate::types::{self, TypeRenamer};

/// The labels that the constructors of one declaration share. `None` for one that another
/// declaration has taken.
type Labels = Map<Symbol, Option<Name>>;

/// The part of a constructor that its type variables scope over.
struct ConstructorBody {
    context: Vec<TypeExpr>,
    fields: Vec<FieldDecl>,
    result: Option<TypeExpr>,
}

pub(super) fn role_annotation(
    cx: &mut Context<'_>,
    written: &[Option<ast::Role>],
    span: Span,
) -> RoleAnnotation {
    let role = |written| match written {
        ast::Role::Nominal => Role::Nominal,
        ast::Role::Representational => Role::Representational,
        ast::Role::Phantom => Role::Phantom,
    };
    RoleAnnotation {
        roles: written.iter().map(|written| written.map(role)).collect(),
        loc: cx.loc(span),
    }
}

pub(super) fn data_declaration(
    cx: &mut Context<'_>,
    generated: &mut GeneratedNames,
    data: &ast::Data,
    span: Span,
) -> TypeDecl {
    let head = TypeRenamer::in_declaration(cx).head(&data.head, data.body.kind, span);
    let subject = Stem::of_name(data.head.name.text);
    let definition = data_definition(cx, generated, &data.body, &subject);
    TypeDecl {
        head,
        kind: TypeDeclKind::Data(definition),
    }
}

/// `subject` goes into the names of the derived instances.
pub(super) fn data_definition(
    cx: &mut Context<'_>,
    generated: &mut GeneratedNames,
    body: &DataBody,
    subject: &Stem,
) -> DataDefinition {
    let context = TypeRenamer::in_declaration(cx).context(body.context.as_ref());
    let namespace = constructor_namespace(body);
    let mut labels = Labels::default();
    let mut constructors = Vec::with_capacity(body.constructors.len());
    for written in &body.constructors {
        // In GADT syntax, a constructor does not see the parameters of its type.
        constructors.extend(match written.result {
            Some(_) => cx.without_type_vars(|cx| constructor(cx, written, namespace, &mut labels)),
            None => constructor(cx, written, namespace, &mut labels),
        });
    }
    let deriving = deriving::deriving_clauses(cx, generated, &body.deriving, subject);
    for derived in &deriving {
        let names = constructors.iter().map(|constructor| constructor.name);
        let fields = labels.values().copied().flatten();
        deriving::count_uses(cx, &derived.class.ty, names.chain(fields));
    }
    let representation = match body.keyword {
        // One that has lost its constructor to a duplicate must not pass for a newtype.
        DataKeyword::Newtype if !constructors.is_empty() => Representation::Newtype,
        _ => Representation::Data,
    };
    DataDefinition {
        representation,
        context,
        constructors,
        deriving,
        is_type_data: body.keyword == DataKeyword::TypeData,
    }
}

fn constructor(
    cx: &mut Context<'_>,
    written: &Constructor,
    namespace: Namespace,
    labels: &mut Labels,
) -> Option<ConstructorDecl> {
    // Only in GADT syntax can a mention bind a variable.
    let binders = match written.result {
        Some(_) => written.binders.as_deref(),
        None => Some(written.binders.as_deref().unwrap_or_default()),
    };
    let depth = cx.type_vars.depth();
    let quantified = TypeRenamer::in_declaration(cx).quantified(binders, |types| ConstructorBody {
        context: types.context(written.context.as_ref()),
        fields: fields(types, written, labels),
        result: written.result.map(|ty| types.ty(ty)),
    });
    types::warn_of_unused_binders(cx, binders);
    cx.type_vars.leave(depth);
    let name = cx.declared_by(namespace, written.name)?;
    Some(ConstructorDecl {
        name,
        implicit: quantified.implicit,
        binders: quantified.binders,
        context: quantified.body.context,
        fields: quantified.body.fields,
        result: quantified.body.result,
        infix: is_infix(cx, name, written),
        loc: cx.loc(written.span),
    })
}

fn is_infix(cx: &Context<'_>, name: Name, written: &Constructor) -> bool {
    match &written.fields {
        ConstructorFields::Positional(Notation::Infix, _) => true,
        // GADT syntax has no infix form, so a declared fixity stands in for it.
        ConstructorFields::Positional(Notation::Prefix, fields) => {
            written.result.is_some()
                && fields.len() == 2
                && name.text().is_operator()
                && cx.scope.top.fixities.contains_key(&name)
        }
        ConstructorFields::Record(_) => false,
    }
}

fn fields(
    types: &mut TypeRenamer<'_, '_>,
    constructor: &Constructor,
    labels: &mut Labels,
) -> Vec<FieldDecl> {
    let mut fields = Vec::new();
    match &constructor.fields {
        ConstructorFields::Positional(_, written) => {
            for &ty in written {
                fields.push(field(types, None, ty));
            }
        }
        ConstructorFields::Record(written) => {
            for &(label, ty) in written {
                let name = types.cx.field_name(label.text, constructor.name.text);
                let declared = || types.cx.is_declared_by(name, label).then_some(name);
                let label = *labels.entry(label.text).or_insert_with(declared);
                fields.push(field(types, label, ty));
            }
        }
    }
    fields
}

fn field(types: &mut TypeRenamer<'_, '_>, label: Option<Name>, written: FieldType) -> FieldDecl {
    let unpackedness = match written.unpackedness {
        ast::Unpackedness::Unmarked => Unpackedness::Unmarked,
        ast::Unpackedness::Unpack => Unpackedness::Unpack,
        ast::Unpackedness::NoUnpack => Unpackedness::NoUnpack,
    };
    let strictness = match written.strictness {
        ast::Strictness::Unmarked => Strictness::Unmarked,
        ast::Strictness::Strict => Strictness::Strict,
        ast::Strictness::Lazy => Strictness::Lazy,
    };
    FieldDecl {
        label,
        ty: types.ty(written.ty),
        marks: FieldMarks::new(unpackedness, strictness),
    }
}
