//! Learning about the kinds in a head from the body of its declaration.

use dicta_hir::{
    ClassDefinition, ConstructorDecl, DataDefinition, EquationDecl, FamilyDefinition, Signature,
    TypeDeclKind, TypeExprKind,
};
use dicta_source::Extension;
use dicta_types::{Representation, Type, Types};

use super::draft::Draft;
use crate::lower::{Lowerer, Rigidity};

pub(super) fn learn(lowerer: &mut Lowerer, draft: &Draft<'_>) {
    let head = &draft.decl.head;
    let mark = lowerer.scope.mark();
    for (name, ty) in draft.variables() {
        lowerer.scope.push(name, ty);
    }
    match &draft.decl.kind {
        TypeDeclKind::Data(definition) => learn_from_data(lowerer, definition, draft.result_kind),
        TypeDeclKind::Synonym(rhs) => {
            lowerer.check(rhs, draft.result_kind);
        }
        TypeDeclKind::Class(class) => learn_from_class(lowerer, class),
        TypeDeclKind::Family(FamilyDefinition::Closed(equations)) => {
            for equation in equations {
                // Any other gets a better error later.
                let pattern = &equation.pattern;
                if pattern.family == head.name && pattern.arity() == head.visible_params().count() {
                    learn_from_equation(lowerer, equation);
                }
            }
        }
        TypeDeclKind::Family(_) => {}
    }
    lowerer.scope.release(mark);
}

/// `kind` is that of the type when it has the parameters of its head.
pub(crate) fn learn_from_data(lowerer: &mut Lowerer, definition: &DataDefinition, kind: Type) {
    lowerer.context(&definition.context);
    for constructor in &definition.constructors {
        let mark = lowerer.scope.mark();
        lowerer.bind_implicit(&constructor.implicit, Rigidity::Renamable);
        lowerer.bind_explicit(&constructor.binders, Rigidity::Renamable);
        constructor_parts(lowerer, constructor, definition.representation, kind);
        lowerer.scope.release(mark);
    }
}

/// Lowers the context, the fields and the written result of a constructor whose variables are in
/// scope. Without a written result, its values have a type of kind `kind`.
pub(crate) fn constructor_parts(
    lowerer: &mut Lowerer,
    decl: &ConstructorDecl,
    representation: Representation,
    kind: Type,
) -> (Types, Types, Option<Type>) {
    let context = lowerer.context(&decl.context);
    let mut fields = Types::new();
    for field in &decl.fields {
        fields.push(lowerer.value_type(&field.ty));
    }
    let result = decl
        .result
        .as_ref()
        .map(|result| lowerer.value_type(result));
    // A newtype is represented as its field is. Without the extension, both have to be lifted.
    if representation == Representation::Newtype
        && lowerer.has(Extension::UnliftedNewtypes)
        && let [field] = fields[..]
    {
        let kind = result.map_or(kind, |result| lowerer.solver.kind_of(result));
        lowerer.unify_kinds(lowerer.solver.kind_of(field), kind, decl.fields[0].ty.loc);
    }
    (context, fields, result)
}

fn learn_from_class(lowerer: &mut Lowerer, class: &ClassDefinition) {
    lowerer.context(&class.superclasses);
    for method in &class.methods {
        learn_from_signature(lowerer, &method.signature.signature);
        if let Some(signature) = &method.default_signature {
            learn_from_signature(lowerer, signature);
        }
    }
}

/// Its outermost variables may turn out to be those of an associated family, which has one kind
/// for now:
///
/// ```haskell
/// class C a where
///   type F a (x :: j)
///   op :: forall k (x :: k). a -> Proxy x -> F a x
/// ```
fn learn_from_signature(lowerer: &mut Lowerer, signature: &Signature) {
    let mark = lowerer.scope.mark();
    lowerer.bind_implicit(&signature.implicit, Rigidity::Renamable);
    let mut body = &signature.ty;
    if let TypeExprKind::Forall(binders, inner) = &body.kind {
        lowerer.bind_explicit(binders, Rigidity::Renamable);
        body = inner;
    }
    lowerer.check(body, Type::star());
    lowerer.scope.release(mark);
}

fn learn_from_equation(lowerer: &mut Lowerer, equation: &EquationDecl) {
    let mark = lowerer.scope.mark();
    lowerer.bind_implicit(&equation.pattern.implicit, Rigidity::Renamable);
    lowerer.bind_explicit(&equation.pattern.binders, Rigidity::Renamable);
    let (_, kind) = lowerer.infer(&equation.pattern.lhs);
    lowerer.check(&equation.rhs, kind);
    lowerer.scope.release(mark);
}
