//! Tuples of types and of constraints, and promoted tuples and lists.

use dicta_base::{Name, Namespace, known};
use dicta_hir::TypeExpr;
use dicta_source::Loc;
use dicta_types::{Flags, Type, Types, builtin};

use super::Lowerer;

/// Each of these gives a type and its kind.
impl Lowerer<'_, '_> {
    /// The expected kind, or else the components, decide between types and constraints.
    pub(super) fn tuple(&mut self, parts: &[TypeExpr], expected: Type, loc: Loc) -> (Type, Type) {
        let (types, sort) = match self.sort_of(expected) {
            Some(sort) => (self.check_each(parts, sort), sort),
            None => self.parts_of_unknown_sort(parts),
        };
        if sort == Type::constraint() {
            return (Type::constraint_tuple(&types), sort);
        }
        self.check_syntax_in_kind(builtin::tuple(types.len()).name, loc);
        (Type::tuple(&types), sort)
    }

    /// In `type Both a = (Eq a, c a)`, one constraint makes the other part a constraint too.
    fn parts_of_unknown_sort(&mut self, parts: &[TypeExpr]) -> (Types, Type) {
        let (mut types, kinds) = self.with_own_kinds(parts);
        let sorts: Types = kinds.iter().filter_map(|&it| self.sort_of(it)).collect();
        let sort = if sorts.is_empty() || sorts.contains(&Type::star()) {
            Type::star()
        } else {
            Type::constraint()
        };
        for ((ty, kind), part) in types.iter_mut().zip(kinds).zip(parts) {
            *ty = self.expect_kind(*ty, kind, sort, part.loc);
        }
        (types, sort)
    }

    pub(super) fn promoted_list(&mut self, elements: &[TypeExpr], expected: Type) -> (Type, Type) {
        let kind = match self.solver.resolve(expected).args_of(known().list) {
            Some(&[kind]) if !kind.has(Flags::QUANTIFIER) => kind,
            _ => self.fresh_kind(),
        };
        let elements = self.check_each(elements, kind);
        (Type::promoted_list(kind, &elements), Type::list(kind))
    }

    pub(super) fn promoted_tuple(&mut self, parts: &[TypeExpr]) -> (Type, Type) {
        let (types, kinds) = self.with_own_kinds(parts);
        let constructor = builtin::promoted(Name::tuple(Namespace::Constructor, parts.len()));
        let args: Types = kinds.iter().copied().chain(types).collect();
        (Type::con(constructor, &args), Type::tuple(&kinds))
    }

    fn check_each(&mut self, parts: &[TypeExpr], kind: Type) -> Types {
        parts.iter().map(|part| self.check(part, kind)).collect()
    }

    fn with_own_kinds(&mut self, parts: &[TypeExpr]) -> (Types, Types) {
        let kinds: Types = parts.iter().map(|_| self.fresh_kind()).collect();
        let mut types = Types::new();
        for (part, &kind) in parts.iter().zip(&kinds) {
            types.push(self.check(part, kind));
        }
        (types, kinds)
    }
}
