//! Associated types under newtype deriving and `via`: `type Elem New = Elem Old`.

use dicta_base::{Name, Namespace, Symbol};
use dicta_instenv::is_orphan;
use dicta_solver::Env;
use dicta_types::{
    Class, Equation, Family, FamilyFlavour, FamilyInstance, Instance, Subst, Type, Types,
};

use crate::plan::with_last;
use crate::refusal::{FamilyFlaw, Refusal};
use crate::subject::VarSupply;

/// Checks that such an equation can be written for each of the class's families.
pub(crate) fn check(env: &dyn Env, class: &Class) -> Result<(), Refusal> {
    let mut families = class.families.iter().filter_map(|&name| env.family(name));
    let refusal = families.find_map(|family| {
        Some(Refusal::AssociatedFamily(
            family.con.name,
            flaw(class, &family)?,
        ))
    });
    refusal.map_or(Ok(()), Err)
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
    let mut kinds = family
        .params
        .iter()
        .map(|param| param.kind)
        .chain([Type::family(family.con, &params).kind()]);
    kinds
        .any(|kind| kind.mentions(family.params[position]))
        .then_some(FamilyFlaw::ParameterInKind)
}

pub(crate) fn instances(env: &dyn Env, instance: &Instance, source: Type) -> Vec<FamilyInstance> {
    let Some(class) = env.class(instance.class.name) else {
        return Vec::new();
    };
    let families = class.families.iter().filter_map(|&name| env.family(name));
    families
        .map(|family| family_instance(&family, instance, source))
        .collect()
}

fn family_instance(family: &Family, instance: &Instance, source: Type) -> FamilyInstance {
    let source_args = with_last(&instance.args, source);
    let mut supply = VarSupply::after(&instance.vars);
    let (mut args, mut rhs_args) = (Vec::new(), Vec::new());
    for (param, class_param) in family.params.iter().zip(&family.class_params) {
        let (arg, rhs_arg) = match *class_param {
            Some(position) => (instance.args[position], source_args[position]),
            None => {
                let own = supply
                    .fresh(
                        param.name,
                        Subst::new(&family.params, &args).apply(param.kind),
                    )
                    .ty();
                (own, own)
            }
        };
        args.push(arg);
        rhs_args.push(rhs_arg);
    }
    let text = format!(
        "$e{}{}",
        family.con.name,
        instance.name.as_str().trim_start_matches("$f")
    );
    FamilyInstance {
        name: Name::new(instance.module(), Namespace::Value, Symbol::new(&text)),
        family: family.con,
        orphan: is_orphan(instance.module(), family.con.name, &args, &[]),
        equation: Equation {
            vars: Type::family(family.con, &args).free_vars(),
            args,
            rhs: Type::family(family.con, &rhs_args),
        },
    }
}
