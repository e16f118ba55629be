//! What a constructor in a type refers to, and whether it may be used there.

use dicta_base::{Name, Namespace, known};
use dicta_source::{Extension, Loc};
use dicta_types::{DataCon, Entity, Predicate, Type, builtin};

use super::callee::Callee;
use super::{Lowerer, Stratum};
use crate::errors::KindError;

impl Lowerer<'_, '_> {
    /// The declaration that `name` refers to, and its kind.
    pub(super) fn named(&mut self, name: Name, loc: Loc) -> (Callee, Type) {
        if name.namespace() == Namespace::Constructor
            && !self.has(Extension::DataKinds)
            && !describes_representation(name)
        {
            self.report(loc, KindError::ConstructorNeedsDataKinds(name));
        }
        let callee = match self.provisional.get(&name) {
            Some(&con) => Some(Callee::Constructor(con)),
            None => self.declaration(name, loc).and_then(Callee::of),
        };
        if let Some(callee) = callee
            && let Some(con) = callee.con()
        {
            return (callee, con.kind);
        }
        (Callee::Type(self.missing()), Type::error())
    }

    fn declaration(&mut self, name: Name, loc: Loc) -> Option<Entity> {
        let env = self.solver.env();
        let Some(entity) = env.entity(name) else {
            if name.module() == env.module() {
                self.report(loc, KindError::UsedInOwnGroup(name));
            }
            return None;
        };
        match &entity {
            Entity::Constructor(constructor) if !self.can_promote(constructor, loc) => None,
            _ => Some(entity),
        }
    }

    fn can_promote(&mut self, constructor: &DataCon, loc: Loc) -> bool {
        let name = constructor.name;
        if constructor.is_synonym() {
            self.report(loc, KindError::PromotedPatternSynonym(name));
            return false;
        }
        let is_from_instance = constructor.result.head_name() != Some(constructor.parent);
        if is_from_instance && self.is_in_declaration && name.module() == self.solver.env().module()
        {
            self.report(loc, KindError::PromotedFromInstance(name));
            return false;
        }
        for &constraint in &constructor.context {
            if !matches!(constraint.predicate(), Predicate::Equality(..)) {
                self.report(loc, KindError::PromotedWithContext(name, constraint));
                return false;
            }
        }
        if let Some(&equality) = constructor.context.first() {
            self.report(loc, KindError::PromotedWithEquality(name, equality));
        }
        true
    }

    /// Without `DataKinds`, a kind has no list or tuple syntax.
    pub(super) fn check_syntax_in_kind(&mut self, name: Name, loc: Loc) {
        if self.stratum == Stratum::Kind && !self.has(Extension::DataKinds) {
            self.report(loc, KindError::SyntaxNeedsDataKinds(name));
        }
    }

    /// Any other data type in a kind gets only a warning.
    pub(super) fn check_types_in_kind(&mut self, kind: Type, loc: Loc) {
        if self.has(Extension::DataKinds) || self.solver.has_errors() {
            return;
        }
        let env = self.solver.env();
        let is_type_data = |name| env.annotations(name).is_some_and(|it| it.is_type_data);
        let mut promoted = None;
        kind.for_each_name(&mut |name| {
            if promoted.is_none() && !is_kind_constructor(name) && !is_type_data(name) {
                promoted = Some(name);
            }
        });
        if let Some(name) = promoted {
            self.report(loc, KindError::TypeNeedsDataKinds(name));
        }
    }
}

/// Whether kinds are made of this even without `DataKinds`.
fn is_kind_constructor(name: Name) -> bool {
    let known = known();
    name.module() == known.builtin && name != known.symbol_kind
}

/// Whether this is a constructor such as `IntRep` or `Lifted`, which needs no promotion.
fn describes_representation(name: Name) -> bool {
    let known = known();
    let kinds = [
        known.runtime_rep,
        known.levity,
        known.vec_count,
        known.vec_elem,
    ];
    name.module() == known.builtin
        && matches!(builtin::entity(name), Some(Entity::Constructor(it)) if kinds.contains(&it.parent))
}
