//! The functions that a declaration brings with it: one for each method of a class, and each field
//! of a record.

use std::sync::Arc;

use dicta_base::{Name, sym};
use dicta_core::{Alt, AltPattern, Binder, Expr, Param, TopBinding};
use dicta_types::{
    Class, DataCon, DataType, Entities, Entity, Matcher, Shape, TyVar, Type, Value, ValueRole,
    VarFlavour, VarId,
};

use crate::build;
use crate::evidence::dictionary_name;
use crate::failure::selector_failure;
use crate::grouped::grouped;
use crate::locals::Locals;

/// The method selectors of a class, or the field selectors of a data type. Other entities have
/// none.
pub fn selectors(entity: &Entity, entities: &dyn Entities) -> Vec<TopBinding> {
    match entity {
        Entity::Class(class) => method_selectors(class),
        Entity::Data(data) => field_selectors(data, entities),
        _ => Vec::new(),
    }
}

fn method_selectors(class: &Class) -> Vec<TopBinding> {
    let dictionary = Locals::default().fresh(dictionary_name(class.head()), class.head());
    let mut params: Vec<Param> = class.params.iter().copied().map(Param::Type).collect();
    params.push(Param::Dictionary(dictionary));

    let mut selectors = Vec::with_capacity(class.methods.len());
    for (position, method) in class.methods.iter().enumerate() {
        let field = class.superclasses.len() + position;
        let body = build::select(Expr::Local(dictionary.local), field);
        selectors.push(TopBinding {
            name: method.name,
            ty: class.quantify(method.ty),
            value: build::lambda(params.clone(), body),
        });
    }
    selectors
}

fn field_selectors(data: &DataType, entities: &dyn Entities) -> Vec<TopBinding> {
    let names = data.constructors.iter();
    let constructors: Vec<Arc<DataCon>> =
        names.filter_map(|&con| entities.constructor(con)).collect();
    let mut labelled = Vec::new();
    for con in &constructors {
        for label in con.fields.iter().filter_map(|field| field.label) {
            labelled.push((label, &**con));
        }
    }
    let mut selectors = Vec::new();
    for (name, holders) in grouped(labelled) {
        if let Some(Value { ty, role }) = entities.value(name)
            && let ValueRole::Field { escapes: false, .. } = role
            && let Some(value) = Selector::new(name).function(ty, &holders)
        {
            selectors.push(TopBinding { name, ty, value });
        }
    }
    selectors
}

struct Selector {
    label: Name,
    locals: Locals,
    type_vars: u32,
}

impl Selector {
    fn new(label: Name) -> Self {
        Self {
            label,
            locals: Locals::default(),
            type_vars: 0,
        }
    }

    /// `holders` are the constructors that have the field.
    fn function(&mut self, ty: Type, holders: &[&DataCon]) -> Option<Expr> {
        let mut params = Vec::new();
        let opened = ty.open_with(|binder| {
            let var = TyVar {
                id: self.fresh_id(),
                name: binder.name,
                kind: binder.kind,
            };
            params.push(Param::Type(var));
            Some(var.ty())
        });
        let (context, function) = opened.split_context();
        for constraint in context {
            params.push(Param::Dictionary(self.dictionary(constraint)));
        }
        let Shape::Fun(record_type, result) = function.shape() else {
            return None;
        };
        let record = self.locals.fresh(sym!("record"), record_type);
        params.push(Param::Value(record));

        let mut alts = Vec::new();
        for con in holders {
            alts.push(self.alt(con, record_type, result)?);
        }
        if holders.len() < holders[0].constructor_count as usize {
            let failure = selector_failure(self.label, result);
            alts.push(build::default_alt(failure));
        }
        let body = build::case(Expr::Local(record.local), result, alts);
        Some(build::lambda(params, body))
    }

    fn alt(&mut self, con: &DataCon, record_type: Type, result: Type) -> Option<Alt> {
        let mut subst = Matcher::run(&con.universals, &[con.result], &[record_type])?.subst();
        let mut existentials = Vec::new();
        for &var in &con.existentials {
            let fresh = TyVar {
                id: self.fresh_id(),
                name: var.name,
                kind: subst.apply(var.kind),
            };
            subst.insert(var, fresh.ty());
            existentials.push(fresh);
        }
        let mut dictionaries = Vec::new();
        for &constraint in &con.context {
            dictionaries.push(self.dictionary(subst.apply(constraint)));
        }
        let mut fields = Vec::new();
        for field in &con.fields {
            fields.push(self.locals.fresh(sym!("value"), subst.apply(field.ty)));
        }
        let chosen = fields[con.field_position(self.label)?];
        let value = Expr::Local(chosen.local);
        // The field of a GADT constructor has the selector's type only by its equalities.
        let body = if chosen.ty.same(result) {
            value
        } else {
            build::cast(value, result)
        };
        Some(Alt {
            pattern: AltPattern::Con {
                con: con.name,
                existentials,
                dictionaries,
                fields,
            },
            body,
        })
    }

    fn dictionary(&mut self, constraint: Type) -> Binder {
        self.locals.fresh(dictionary_name(constraint), constraint)
    }

    fn fresh_id(&mut self) -> VarId {
        self.type_vars += 1;
        VarId {
            flavour: VarFlavour::Skolem,
            index: self.type_vars,
        }
    }
}
