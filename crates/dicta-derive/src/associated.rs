//! The instances of associated types that come with a derived instance. Under newtype deriving and
//! `via` they are `type Elem New = Elem Old`.

use dicta_base::{Name, Namespace, Symbol};
use dicta_instenv::is_orphan;
use dicta_solver::Env;
use dicta_types::{
    Class, Equation, Family, FamilyFlavour, FamilyInstance, Instance, Subst, Type, Types,
};

use crate::errors::{FamilyFlaw, Refusal};
use crate::request::with_last;
use crate::subject::VarSupply;

/// Checks that such an equation can be written for each of the class's families.
pub(crate) fn check_coercible(env: &dyn Env, class: &Class) -> Result<(), Refusal> {
    for family in class.families.iter().filter_map(|&name| env.family(name)) {
        if let Some(flaw) = flaw(class, &family) {
            return Err(Refusal::AssociatedFamily(family.con.name, flaw));
        }
    }
    Ok(())
}

fn flaw(class: &Class, family: &Family) -> Option<FamilyFlaw> {
    if family.flavour == FamilyFlavour::Data {
        return Some(FamilyFlaw::Data);
    }
    let last = class.params.len().checked_sub(1);
    let Some(position) = family.class_params.iter().position(|&param| param == last) else {
        return Some(FamilyFlaw::LacksParameter);
    };
    let params: Types = family.params.iter().map(|param| param.ty()).collect();
    let result_kind = Type::family(family.con, &params).kind();
    let mut kinds = family
        .params
        .iter()
        .map(|param| param.kind)
        .chain([result_kind]);
    let is_in_kind = kinds.any(|kind| kind.mentions(family.params[position]));
    is_in_kind.then_some(FamilyFlaw::ParameterInKind)
}

/// The family at the instance's types, defined as what it is at `source`.
pub(crate) fn coerced(family: &Family, instance: &Instance, source: Type) -> FamilyInstance {
    let source_args = with_last(&instance.args, source);
    let args = arguments(family, instance);
    let mut rhs_args = args.clone();
    for (arg, class_param) in rhs_args.iter_mut().zip(&family.class_params) {
        if let Some(position) = *class_param {
            *arg = source_args[position];
        }
    }
    defined_as(family, instance, Type::family(family.con, &rhs_args))
}

/// The family at the instance's types, defined as `rhs`.
pub(crate) fn defined_as(family: &Family, instance: &Instance, rhs: Type) -> FamilyInstance {
    let args = arguments(family, instance);
    let text = format!("{}${}", instance.name, family.con.name);
    FamilyInstance {
        name: Name::new(instance.module(), Namespace::Value, Symbol::new(&text)),
        family: family.con,
        orphan: is_orphan(instance.module(), family.con.name, &args, &[]),
        equation: Equation {
            vars: Type::family(family.con, &args).free_vars(),
            args,
            rhs,
        },
    }
}

/// The instance's types where the family has a parameter of the class, and elsewhere variables.
fn arguments(family: &Family, instance: &Instance) -> Vec<Type> {
    let mut supply = VarSupply::after(&instance.vars);
    let mut args = Vec::new();
    for (param, class_param) in family.params.iter().zip(&family.class_params) {
        let kind = Subst::new(&family.params, &args).apply(param.kind);
        args.push(match *class_param {
            Some(position) => instance.args[position],
            None => supply.fresh(param.name, kind).ty(),
        });
    }
    args
}
