//! Learning about the kinds in a head from the body of its declaration.

use dicta_hir::{
    ClassDefinition, ConstructorDecl, DataDefinition, EquationDecl, FamilyDefinition, Signature,
    TypeDeclKind,
};

use super::draft::Draft;
use crate::lower::{Lowerer, Rigidity};

impl Lowerer<'_, '_> {
    pub(super) fn learn_from_body(&mut self, draft: &Draft<'_>) {
        let mark = self.scope.mark();
        draft
            .variables()
            .for_each(|(name, ty)| self.scope.push(name, ty));
        match &draft.decl.kind {
            TypeDeclKind::Data(definition) => self.learn_from_data(definition),
            TypeDeclKind::Synonym(rhs) => _ = self.check(rhs, draft.result_kind),
            TypeDeclKind::Class(class) => self.learn_from_class(class),
            TypeDeclKind::Family(FamilyDefinition::Closed(equations)) => {
                let own = equations
                    .iter()
                    .filter(|equation| equation.pattern.family == draft.decl.head.name);
                let fitting =
                    own.filter(|equation| equation.pattern.arity() == draft.decl.head.params.len());
                fitting.for_each(|equation| self.learn_from_equation(equation));
            }
            TypeDeclKind::Family(_) => {}
        }
        self.scope.release(mark);
    }

    pub(crate) fn learn_from_data(&mut self, definition: &DataDefinition) {
        self.context(&definition.context);
        definition
            .constructors
            .iter()
            .for_each(|constructor| self.learn_from_constructor(constructor));
    }

    fn learn_from_constructor(&mut self, constructor: &ConstructorDecl) {
        let mark = self.scope.mark();
        self.bind_implicit(&constructor.implicit, Rigidity::Renamable);
        self.bind_explicit(&constructor.binders, Rigidity::Renamable);
        self.context(&constructor.context);
        for ty in constructor
            .fields
            .iter()
            .map(|field| &field.ty)
            .chain(&constructor.result)
        {
            self.value_type(ty);
        }
        self.scope.release(mark);
    }

    fn learn_from_class(&mut self, class: &ClassDefinition) {
        self.context(&class.superclasses);
        for method in &class.methods {
            self.learn_from_signature(&method.signature.signature);
            method
                .default_signature
                .iter()
                .for_each(|signature| self.learn_from_signature(signature));
        }
    }

    fn learn_from_signature(&mut self, signature: &Signature) {
        self.nested(signature.ty.loc, |this| {
            this.bind_implicit(&signature.implicit, Rigidity::Rigid);
            this.value_type(&signature.ty);
        });
    }

    fn learn_from_equation(&mut self, equation: &EquationDecl) {
        let mark = self.scope.mark();
        self.bind_implicit(&equation.pattern.implicit, Rigidity::Renamable);
        self.bind_explicit(&equation.pattern.binders, Rigidity::Renamable);
        let (_, kind) = self.infer(&equation.pattern.lhs);
        self.check(&equation.rhs, kind);
        self.scope.release(mark);
    }
}
