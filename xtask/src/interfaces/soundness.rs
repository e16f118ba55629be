//! Checks on decoded entities that need no second opinion: they cover the invisible arguments,
//! which GHC's listing leaves out.

use dicta_base::{ModuleName, Name, OverlapRule};
use dicta_ghc::Interfaces;
use dicta_instenv::{Detail, Instances, Outcome, Probe, lookup};
use dicta_types::{Entities, Entity, Flags, Shape, TyVar, Type, VarFlavour, VarId};

/// What is wrong with an entity, if anything.
pub(super) fn fault(
    interfaces: &Interfaces,
    module: ModuleName,
    entity: &Entity,
) -> Option<String> {
    let closed = match entity {
        Entity::Value(value) => value.ty,
        Entity::Constructor(constructor) => constructor.ty,
        Entity::Instance(instance) => {
            let source = OneModule { interfaces, module };
            let class = instance.class.name;
            let rule = OverlapRule::default();
            let found = lookup(&source, class, &instance.args, rule, Detail::Brief);
            if matches!(found.outcome, Outcome::NoMatch) {
                return Some("its index does not lead to it".to_owned());
            }
            instance.ty()
        }
        Entity::Synonym(synonym) => Type::forall(&synonym.params, synonym.rhs),
        Entity::Data(data) => Type::forall(&data.params, data.head),
        Entity::Class(class) => Type::forall(
            &class.params,
            Type::qualified(&class.superclasses, Type::unit()),
        ),
        Entity::Family(family) => family.con.kind,
        Entity::FamilyInstance(instance) => {
            Type::forall(&instance.equation.vars, instance.equation.rhs)
        }
    };
    if closed.has(Flags::VAR | Flags::ERROR) {
        return Some(format!("`{closed}` is not closed"));
    }
    ill_kinded_part(closed, 0).map(|part| format!("`{part}` is ill-kinded"))
}

/// A kind with a family in it is let pass, since the cast that mends it has been dropped.
fn ill_kinded_part(ty: Type, depth: u32) -> Option<Type> {
    let mut found = None;
    if let Shape::Forall(binder, _) = ty.shape() {
        let var = TyVar {
            id: VarId {
                flavour: VarFlavour::Skolem,
                index: depth,
            },
            name: binder.name,
            kind: binder.kind,
        };
        return ill_kinded_part(ty.instantiate(&[var.ty()]), depth + 1);
    }
    if let Shape::Con(con, args) | Shape::Family(con, args) = ty.shape()
        && !accepts(con.kind, args)
    {
        return Some(ty);
    }
    ty.without_synonym().for_each_child(|child| {
        found = found.or_else(|| ill_kinded_part(child, depth));
    });
    found
}

fn accepts(mut kind: Type, args: &[Type]) -> bool {
    for &arg in args {
        let (expected, rest) = match kind.split_context().1.shape() {
            Shape::Fun(expected, rest) => (expected, rest),
            Shape::Forall(binder, _) => (binder.kind, kind.instantiate(&[arg])),
            _ => return kind.has(Flags::FAMILY),
        };
        let actual = arg.kind();
        if !actual.same(expected) && !actual.has(Flags::FAMILY) && !expected.has(Flags::FAMILY) {
            return false;
        }
        kind = rest;
    }
    true
}

struct OneModule<'a> {
    interfaces: &'a Interfaces,
    module: ModuleName,
}

impl Entities for OneModule<'_> {
    fn entity(&self, name: Name) -> Option<Entity> {
        self.interfaces.entity(name)
    }
}

impl Instances for OneModule<'_> {
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        if let Some(index) = self.interfaces.index(self.module, probe.owner()) {
            index.search(probe, found);
        }
    }
}
