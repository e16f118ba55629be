//! What a reader must know of each name that the Core mentions, so that it needs no other file.

use std::cell::LazyCell;

use dicta_base::Name;
use dicta_driver::ModuleView;
use dicta_types::{
    Class, DataCon, DataType, Entities, Entity, Equation, Family, FamilyFlavour, Representation,
    Role, ValueRole,
};
use serde_json::{Value, json};

use super::types::Tables;

/// A declaration may mention further names, whose own then follow.
pub(super) fn of_mentioned(module: ModuleView<'_>, tables: &mut Tables) -> Vec<Value> {
    let program = module.program();
    let instances = LazyCell::new(|| module.visible_instances());
    let mut declarations = Vec::new();
    let mut next = 0;
    while let Some(&name) = tables.mentioned.get(next) {
        next += 1;
        let mut entry = match program.entity(name) {
            Some(Entity::Value(value)) => json!({
                "form": if value.role == ValueRole::Primitive { "primitive" } else { "value" },
                "type": tables.ty(value.ty),
            }),
            Some(Entity::Instance(it)) => json!({ "form": "value", "type": tables.ty(it.ty()) }),
            Some(Entity::Constructor(con)) => constructor(&con, tables),
            Some(Entity::Data(data)) => data_type(&data, tables),
            Some(Entity::Class(it)) => class(&it, tables),
            Some(Entity::Family(it)) => family(&it, &instances, tables),
            // A synonym's expansion is beside each use, and a generated binding has its own type.
            Some(Entity::Synonym(_) | Entity::FamilyInstance(_)) | None => continue,
        };
        entry["name"] = tables.name(name);
        declarations.push(entry);
    }
    declarations
}

fn constructor(con: &DataCon, tables: &mut Tables) -> Value {
    let mut equalities = Vec::new();
    for &(var, ty) in &con.equalities {
        equalities.push(json!({ "variable": tables.variable(var), "type": tables.ty(ty) }));
    }
    let mut fields = Vec::new();
    for field in &con.fields {
        let label = field.label.map(Name::as_str);
        fields.push(json!({ "label": label, "type": tables.ty(field.ty), "strict": field.strict }));
    }
    json!({
        "form": if con.is_synonym() { "pattern" } else { "constructor" },
        "parent": tables.name(con.parent),
        "tag": con.tag,
        "type": tables.ty(con.ty),
        "universals": tables.variables(&con.universals),
        "existentials": tables.variables(&con.existentials),
        "equalities": equalities,
        "required": tables.types(&con.required),
        "context": tables.types(&con.context),
        "fields": fields,
        "result": tables.ty(con.result),
    })
}

fn data_type(data: &DataType, tables: &mut Tables) -> Value {
    let roles = data.roles.iter().map(|role| match role {
        Role::Nominal => "nominal",
        Role::Representational => "representational",
        Role::Phantom => "phantom",
    });
    json!({
        "form": match data.representation {
            Representation::Data => "data",
            Representation::Newtype => "newtype",
        },
        "kind": tables.ty(data.con.kind),
        "parameters": tables.variables(&data.params),
        "roles": Vec::from_iter(roles),
        "head": tables.ty(data.head),
        "constructors": Vec::from_iter(data.constructors.iter().map(|&it| tables.name(it))),
    })
}

fn class(class: &Class, tables: &mut Tables) -> Value {
    let mut methods = Vec::new();
    for method in &class.methods {
        methods.push(json!({ "label": method.name.as_str(), "type": tables.ty(method.ty) }));
    }
    let dependencies = class
        .fundeps
        .iter()
        .map(|it| json!({ "from": it.from, "to": it.to }));
    json!({
        "form": "class",
        "kind": tables.ty(class.con.kind),
        "parameters": tables.variables(&class.params),
        "dependencies": Vec::from_iter(dependencies),
        "superclasses": tables.types(&class.superclasses),
        "methods": methods,
    })
}

fn family(
    family: &Family,
    instances: &LazyCell<Vec<Entity>, impl FnOnce() -> Vec<Entity>>,
    tables: &mut Tables,
) -> Value {
    let mut equations = Vec::new();
    if let FamilyFlavour::Closed(closed) = &family.flavour {
        equations.extend(closed);
    } else {
        let mut own = Vec::new();
        for entity in instances.iter() {
            if let Entity::FamilyInstance(it) = entity
                && it.family.name == family.con.name
            {
                own.push(it);
            }
        }
        own.sort_by_key(|instance| instance.name);
        equations.extend(own.into_iter().map(|instance| &instance.equation));
    }
    json!({
        "form": match family.flavour {
            FamilyFlavour::Open => "open-family",
            FamilyFlavour::Closed(_) => "closed-family",
            FamilyFlavour::Data => "data-family",
        },
        "kind": tables.ty(family.con.kind),
        "parameters": tables.variables(&family.params),
        "equations": Vec::from_iter(equations.into_iter().map(|it| equation(it, tables))),
    })
}

fn equation(equation: &Equation, tables: &mut Tables) -> Value {
    json!({
        "variables": tables.variables(&equation.vars),
        "arguments": tables.types(&equation.args),
        "result": tables.ty(equation.rhs),
    })
}
