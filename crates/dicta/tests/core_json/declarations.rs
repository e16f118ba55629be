//! The declarations that come with the Core, as all that the lint may ask about.

use std::sync::Arc;

use dicta_base::{Name, Namespace, Symbol};
use dicta_core::LintEnv;
use dicta_instenv::{InstanceTable, data_instance, reduce};
use dicta_types::{
    Class, DataCon, DataType, Entities, Entity, Equation, Family, FamilyFlavour, FamilyInstance,
    Field, FunDep, Method, Minimal, Representation, Role, TyCon, Type, ValueRole,
};
use serde_json::Value;

use crate::reader::{Reader, each, list, name, number, text};

pub(crate) struct Declarations(InstanceTable);

impl Declarations {
    pub(crate) fn read(reader: &Reader, all: &Value) -> Self {
        let mut table = InstanceTable::default();
        for json in list(all) {
            let entity = match text(&json["form"]) {
                "value" | "primitive" => Entity::Value(dicta_types::Value {
                    ty: reader.ty(&json["type"]),
                    role: ValueRole::Plain,
                }),
                "constructor" | "pattern" => Entity::Constructor(constructor(reader, json, all)),
                "data" | "newtype" => Entity::Data(data_type(reader, json)),
                "class" => Entity::Class(class(reader, json)),
                _ => Entity::Family(family(reader, json, &mut table)),
            };
            table.define(name(&json["name"]), entity);
        }
        Self(table)
    }
}

impl Entities for Declarations {
    fn entity(&self, name: Name) -> Option<Entity> {
        self.0.entity(name)
    }
}

impl LintEnv for Declarations {
    fn reduce(&self, family: TyCon, args: &[Type]) -> Option<Type> {
        let reduced = reduce(&self.0, family.name, args).map(|reduction| reduction.result);
        reduced.or_else(|| Some(data_instance(&self.0, family.name, args)?.1))
    }
}

fn sibling(of: Name, spelling: &str) -> Name {
    Name::new(of.module(), Namespace::Value, Symbol::new(spelling))
}

fn representation(data: &Value) -> Representation {
    match text(&data["form"]) {
        "newtype" => Representation::Newtype,
        _ => Representation::Data,
    }
}

fn constructor(reader: &Reader, json: &Value, all: &Value) -> Arc<DataCon> {
    let own = name(&json["name"]);
    let parent = list(all).find(|it| it["name"] == json["parent"]).unwrap();
    Arc::new(DataCon {
        name: own,
        parent: name(&json["parent"]),
        representation: representation(parent),
        tag: number(&json["tag"]),
        constructor_count: parent["constructors"].as_array().map_or(1, Vec::len) as u32,
        ty: reader.ty(&json["type"]),
        universals: reader.variables(&json["universals"]),
        existentials: reader.variables(&json["existentials"]),
        equalities: each(&json["equalities"], |it| {
            (reader.variable(&it["variable"]), reader.ty(&it["type"]))
        }),
        context: reader.types(&json["context"]),
        fields: each(&json["fields"], |it| Field {
            label: it["label"].as_str().map(|label| sibling(own, label)),
            ty: reader.ty(&it["type"]),
            strict: it["strict"] == true,
        }),
        result: reader.ty(&json["result"]),
        required: reader.types(&json["required"]),
        infix: false,
    })
}

fn data_type(reader: &Reader, json: &Value) -> Arc<DataType> {
    Arc::new(DataType {
        con: reader.con(json),
        params: reader.variables(&json["parameters"]),
        head: reader.ty(&json["head"]),
        context: Vec::new(),
        representation: representation(json),
        constructors: each(&json["constructors"], name),
        roles: each(&json["roles"], |role| match text(role) {
            "phantom" => Role::Phantom,
            "representational" => Role::Representational,
            _ => Role::Nominal,
        }),
    })
}

fn class(reader: &Reader, json: &Value) -> Arc<Class> {
    let con = reader.con(json);
    let positions = |side: &Value| each(side, |it| number(it) as usize);
    Arc::new(Class {
        con,
        params: reader.variables(&json["parameters"]),
        superclasses: reader.types(&json["superclasses"]),
        fundeps: each(&json["dependencies"], |it| FunDep {
            from: positions(&it["from"]),
            to: positions(&it["to"]),
        }),
        methods: each(&json["methods"], |it| Method {
            name: sibling(con.name, text(&it["label"])),
            ty: reader.ty(&it["type"]),
            default: None,
        }),
        minimal: Minimal::All(Vec::new()),
        families: Vec::new(),
    })
}

/// The equations of an open family go to `table`, as its instances.
fn family(reader: &Reader, json: &Value, table: &mut InstanceTable) -> Arc<Family> {
    let con = reader.con(json);
    let mut equations = each(&json["equations"], |it| Equation {
        vars: reader.variables(&it["variables"]),
        args: reader.types(&it["arguments"]),
        rhs: reader.ty(&it["result"]),
    });
    let flavour = match text(&json["form"]) {
        "closed-family" => FamilyFlavour::Closed(std::mem::take(&mut equations)),
        "open-family" => FamilyFlavour::Open,
        "data-family" => FamilyFlavour::Data,
        other => panic!("no declaration has the form {other}"),
    };
    for (position, equation) in equations.into_iter().enumerate() {
        table.add_family_instance(Arc::new(FamilyInstance {
            name: sibling(con.name, &format!("{} {position}", con.name)),
            family: con,
            equation,
            orphan: false,
        }));
    }
    let params = reader.variables(&json["parameters"]);
    Arc::new(Family {
        con,
        class_params: vec![None; params.len()],
        params,
        flavour,
        class: None,
        default: None,
    })
}
