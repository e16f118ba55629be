//! Whether a module declares what its boot file says it will.

use dicta_base::{ModuleName, Name, Namespace};
use dicta_hir::Exports;
use dicta_source::Diagnostic;
use dicta_types::{
    Class, DataType, Entities, Entity, Equation, Family, FamilyFlavour, TyVar, Type,
};

use crate::fault::{Breach, Difference};

/// A boot file or its module, once it has been checked.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub exports: &'a Exports,
    pub entities: &'a dyn Entities,
    /// Its own.
    pub instances: &'a [Entity],
}

/// The errors are placed in the boot file.
pub fn check(module: ModuleName, boot: Side<'_>, real: Side<'_>) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for name in boot.exports.names().filter(|name| name.module() == module) {
        errors.extend(breach(name, boot, real).map(|breach| breach.of(name)));
    }
    let instance_type = |entity: &Entity| match entity {
        Entity::Instance(instance) => Some((instance.name, instance.ty())),
        _ => None,
    };
    for (name, promised) in boot.instances.iter().filter_map(instance_type) {
        let mut declared = real.instances.iter().filter_map(instance_type);
        if !declared.any(|(_, ty)| ty.same(promised)) {
            errors.push(Breach::NoInstance(promised).of(name));
        }
    }
    errors
}

fn breach(name: Name, boot: Side<'_>, real: Side<'_>) -> Option<Breach> {
    // A constructor is compared with its type, so that one slip gives one error.
    if name.namespace() == Namespace::Constructor {
        return None;
    }
    let promised = boot.entities.entity(name)?;
    let Some(declared) = real.entities.entity(name) else {
        return Some(Breach::NotDefined);
    };
    if !real.exports.contains(name) {
        return Some(Breach::NotExported);
    }
    let injective = |side: Side<'_>| {
        side.entities
            .annotations(name)
            .map(|it| it.injective.clone())
    };
    let outcome = match (&promised, &declared) {
        (Entity::Value(promised), Entity::Value(declared)) => {
            let promised = promised.ty;
            let real = declared.ty;
            return (!promised.same(real)).then_some(Breach::Type { promised, real });
        }
        (Entity::Data(promised), Entity::Data(declared)) => {
            data_types(promised, declared, boot, real)
        }
        (Entity::Class(promised), Entity::Class(declared)) => classes(promised, declared),
        (Entity::Synonym(promised), Entity::Synonym(declared)) => require(
            same_under(
                (&promised.params, &[promised.rhs]),
                (&declared.params, &[declared.rhs]),
            ),
            Difference::Expansion,
        ),
        (Entity::Family(promised), Entity::Family(declared)) => {
            let agrees = injective(boot).unwrap_or_default() == injective(real).unwrap_or_default();
            families(promised, declared).and(require(agrees, Difference::Injectivity))
        }
        _ => Err(Difference::Sort),
    };
    outcome.err().map(Breach::Declaration)
}

type Agreement = Result<(), Difference>;

fn require(holds: bool, difference: Difference) -> Agreement {
    if holds { Ok(()) } else { Err(difference) }
}

/// Whether two lists of types are the same, whatever each side calls its variables.
fn same_under(left: (&[TyVar], &[Type]), right: (&[TyVar], &[Type])) -> bool {
    let closed =
        |(vars, types): (&[TyVar], &[Type])| Type::forall(vars, Type::funs(types, Type::unit()));
    closed(left).same(closed(right))
}

fn data_types(
    promised: &DataType,
    declared: &DataType,
    boot: Side<'_>,
    real: Side<'_>,
) -> Agreement {
    require(promised.con.kind.same(declared.con.kind), Difference::Kind)?;
    require(promised.roles == declared.roles, Difference::Roles)?;
    // An abstract type may turn out to be a newtype.
    if promised.constructors.is_empty() {
        return Ok(());
    }
    require(
        promised.representation == declared.representation,
        Difference::Sort,
    )?;
    require(
        promised.constructors == declared.constructors,
        Difference::Constructors,
    )?;
    for &name in &promised.constructors {
        if let Some(promised) = boot.entities.constructor(name)
            && let Some(declared) = real.entities.constructor(name)
        {
            let mut fields = promised.fields.iter().zip(&declared.fields);
            let marks_agree = fields.all(|(a, b)| (a.label, a.strict) == (b.label, b.strict));
            require(
                promised.ty.same(declared.ty) && marks_agree,
                Difference::Constructors,
            )?;
        }
    }
    Ok(())
}

fn classes(promised: &Class, declared: &Class) -> Agreement {
    require(promised.con.kind.same(declared.con.kind), Difference::Kind)?;
    require(
        promised.fundeps == declared.fundeps,
        Difference::Dependencies,
    )?;
    // `class Shape a`, with nothing more, is abstract.
    if promised.superclasses.is_empty()
        && promised.methods.is_empty()
        && promised.families.is_empty()
    {
        return Ok(());
    }
    let same = |left: &[Type], right: &[Type]| {
        same_under((&promised.params, left), (&declared.params, right))
    };
    require(
        same(&promised.superclasses, &declared.superclasses),
        Difference::Superclasses,
    )?;
    require(promised.families == declared.families, Difference::Methods)?;
    require(
        promised.methods.len() == declared.methods.len(),
        Difference::Methods,
    )?;
    for (a, b) in promised.methods.iter().zip(&declared.methods) {
        // A boot file may leave a default unsaid, but cannot invent one.
        let keeps_default = a.default.is_none() || b.default.is_some();
        require(
            a.name == b.name && same(&[a.ty], &[b.ty]) && keeps_default,
            Difference::Methods,
        )?;
    }
    Ok(())
}

fn families(promised: &Family, declared: &Family) -> Agreement {
    use FamilyFlavour::{Closed, Data, Open};
    let same_arity = promised.params.len() == declared.params.len();
    require(
        promised.con.kind.same(declared.con.kind) && same_arity,
        Difference::Kind,
    )?;
    match (&promised.flavour, &declared.flavour) {
        (Open, Open) | (Data, Data) => Ok(()),
        // `where ..`
        (Closed(promised), Closed(_)) if promised.is_empty() => Ok(()),
        (Closed(promised), Closed(declared)) => {
            let sides = |equation: &Equation| [&equation.args[..], &[equation.rhs]].concat();
            let same = |(a, b): (&Equation, &Equation)| {
                same_under((&a.vars, &sides(a)), (&b.vars, &sides(b)))
            };
            let agrees =
                promised.len() == declared.len() && promised.iter().zip(declared).all(same);
            require(agrees, Difference::Equations)
        }
        _ => Err(Difference::Sort),
    }
}
