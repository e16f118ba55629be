//! The head of a declaration while its kind is being inferred.

use dicta_base::Symbol;
use dicta_hir::{BinderForm, FamilyDefinition, TypeBinder, TypeDecl, TypeDeclKind, TypeExprKind};
use dicta_source::Extension;
use dicta_types::{Flags, Representation, TyCon, Type, Types};

use super::head::written_result_kind;
use crate::errors::KindError;
use crate::lower::{Lowerer, Rigidity};
use crate::validity::Site;

/// Type variables, each with the unknown that stands for it.
pub(super) type Named = Vec<(Symbol, Type)>;

/// Whether a head gives its kind in full.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Completeness {
    Complete,
    Partial,
}

pub(super) struct Draft<'d> {
    pub(super) decl: &'d TypeDecl,
    /// The variables of the enclosing class.
    pub(super) inherited: Named,
    pub(super) implicit: Named,
    pub(super) params: Named,
    /// Those of the parameters that are not written `@k`.
    visible_kinds: Types,
    pub(super) result_kind: Type,
    pub(super) families: Vec<Draft<'d>>,
}

impl<'d> Draft<'d> {
    /// Binds the variables of a head. Any that is in scope already belongs to the enclosing class.
    pub(super) fn new(
        lowerer: &mut Lowerer,
        decl: &'d TypeDecl,
        completeness: Completeness,
    ) -> Self {
        let mark = lowerer.scope.mark();
        let inherited = lowerer.scope.iter().collect();
        // An open family has no equations of its own to learn from.
        let is_open = matches!(
            decl.kind,
            TypeDeclKind::Family(FamilyDefinition::Open | FamilyDefinition::Data)
        );
        let unwritten_kind = is_open.then(Type::star);

        let mut implicit = Named::new();
        for &name in &decl.head.implicit {
            if lowerer.scope.lookup(name).is_none() {
                let kind = lowerer.fresh_kind();
                implicit.push((name, lowerer.bind(name, kind, Rigidity::Renamable)));
            }
        }
        let mut params = Named::new();
        let mut visible_kinds = Types::new();
        for binder in &decl.head.params {
            let param = parameter(lowerer, binder, unwritten_kind);
            params.push((binder.name, param));
            if binder.form != BinderForm::Invisible {
                visible_kinds.push(lowerer.solver.kind_of(param));
            } else if completeness == Completeness::Partial {
                let error = KindError::InvisibleBinderWithoutSignature(decl.head.name, binder.name);
                lowerer.report(binder.loc, error);
            }
        }
        let result_kind = match (written_result_kind(decl), &decl.kind) {
            (Some(kind), _) => lowerer.kind(kind, Site::Kind),
            // `newtype N = N Int#` takes the kind of its field.
            (None, TypeDeclKind::Data(data))
                if data.representation == Representation::Newtype
                    && lowerer.has(Extension::UnliftedNewtypes) =>
            {
                lowerer.open_kind()
            }
            (None, TypeDeclKind::Data(_)) => Type::star(),
            (None, TypeDeclKind::Class(_)) => Type::constraint(),
            (None, _) => unwritten_kind.unwrap_or_else(|| lowerer.fresh_kind()),
        };
        let families = Self::of_families(lowerer, decl, completeness);
        lowerer.scope.release(mark);
        Self {
            decl,
            inherited,
            implicit,
            params,
            visible_kinds,
            result_kind,
            families,
        }
    }

    /// The families that are associated with `decl`, whose variables must be in scope.
    pub(super) fn of_families(
        lowerer: &mut Lowerer,
        decl: &'d TypeDecl,
        completeness: Completeness,
    ) -> Vec<Self> {
        let TypeDeclKind::Class(class) = &decl.kind else {
            return Vec::new();
        };
        let draft = |family| Self::new(lowerer, family, completeness);
        class.families.iter().map(draft).collect()
    }

    /// The constructor as its own group sees it, with no kind arguments.
    pub(super) fn provisional(&self) -> TyCon {
        TyCon {
            name: self.decl.head.name,
            kind: Type::funs(&self.visible_kinds, self.result_kind),
        }
    }

    /// Whether a kind that is written in the head names this variable.
    pub(super) fn mentions(&self, name: Symbol) -> bool {
        let head = &self.decl.head;
        let param_kinds = head.params.iter().filter_map(|param| param.kind.as_ref());
        let mut found = false;
        for kind in param_kinds.chain(&head.result_kind) {
            kind.walk(&mut |part| found |= part.kind == TypeExprKind::Var(name));
        }
        found
    }

    pub(super) fn has_unknowns(&self) -> bool {
        self.result_kind.has(Flags::META)
            || self.visible_kinds.iter().any(|kind| kind.has(Flags::META))
            || self.families.iter().any(Draft::has_unknowns)
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = (Symbol, Type)> {
        self.implicit.iter().chain(&self.params).copied()
    }
}

fn parameter(lowerer: &mut Lowerer, binder: &TypeBinder, unwritten_kind: Option<Type>) -> Type {
    let annotation = lowerer.annotation(binder);
    let Some(of_class) = lowerer.scope.lookup(binder.name) else {
        let kind = annotation.or(unwritten_kind);
        let kind = kind.unwrap_or_else(|| lowerer.fresh_kind());
        return lowerer.bind(binder.name, kind, Rigidity::Renamable);
    };
    if let Some(annotation) = annotation {
        lowerer.unify_kinds(lowerer.solver.kind_of(of_class), annotation, binder.loc);
    }
    of_class
}
