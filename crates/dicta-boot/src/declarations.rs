//! What the declarations of a boot file mean.

use std::sync::Arc;

use dicta_base::{Map, Name, Set};
use dicta_hir::Declarations;
use dicta_source::Diagnostic;
use dicta_syntax::ast::{
    Arenas, Body, Decl, DeclKind, FamilyFlavour, Function, Module, Notation, Rhs, ValueDeclKind,
};
use dicta_types::{Annotations, Entity, Role};

use crate::fault::Illegal;

/// Makes the syntax tree that of an ordinary module, and returns the errors for what had to go.
pub fn as_module(module: &mut Module) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for Decl { mut kind, span } in std::mem::take(&mut module.decls) {
        if let Some(illegal) = illegality(&kind) {
            errors.push(illegal.at(span));
            continue;
        }
        match &mut kind {
            // A variable with a type and no code is what a primitive is.
            DeclKind::Value(ValueDeclKind::Signature(signature)) => {
                for &name in &signature.names {
                    let kind = DeclKind::Primitive(name, signature.ty);
                    module.decls.push(Decl { kind, span });
                }
                continue;
            }
            DeclKind::Data(data) => {
                for clause in data.body.deriving.drain(..) {
                    errors.push(Illegal::Deriving.at(clause.span));
                }
            }
            // A default only says that there is one, and may mention what is not in scope here.
            DeclKind::Class(class) => {
                for value in &mut class.values {
                    if let ValueDeclKind::Function(default) = &mut value.kind {
                        drop_code(default, &mut module.arenas);
                    }
                }
            }
            // `type family F a where ..` never reduces, and takes no instances.
            DeclKind::Family(family) if family.flavour == FamilyFlavour::Abstract => {
                family.flavour = FamilyFlavour::Closed(Vec::new());
            }
            _ => {}
        }
        module.decls.push(Decl { kind, span });
    }
    errors
}

fn drop_code(function: &mut Function, arenas: &mut Arenas) {
    function.clauses.truncate(1);
    for clause in &mut function.clauses {
        clause.notation = Notation::Prefix;
        clause.patterns.clear();
        clause.rhs = Rhs {
            body: Body::Plain(arenas.placeholder(clause.span)),
            bindings: Vec::new(),
        };
    }
}

fn illegality(decl: &DeclKind) -> Option<Illegal> {
    match decl {
        DeclKind::Value(ValueDeclKind::Signature(_) | ValueDeclKind::Fixity(_)) => None,
        DeclKind::Value(_) | DeclKind::PatternSynonym(_) | DeclKind::PatternSignature(_) => {
            Some(Illegal::Binding)
        }
        DeclKind::Instance(instance) if !instance.values.is_empty() => Some(Illegal::InstanceBody),
        DeclKind::Instance(instance) => {
            let has_families =
                !instance.type_instances.is_empty() || !instance.data_instances.is_empty();
            has_families.then_some(Illegal::FamilyInstance)
        }
        DeclKind::TypeInstance(_) | DeclKind::DataInstance(_) => Some(Illegal::FamilyInstance),
        DeclKind::Deriving(..) => Some(Illegal::Deriving),
        DeclKind::Foreign(_) => Some(Illegal::Foreign),
        DeclKind::Default(_) => Some(Illegal::Default),
        _ => None,
    }
}

/// `data Set a` says nothing of its constructors. So the type is not empty, and `a` is no phantom.
pub fn make_abstract<'a>(
    declarations: &Declarations,
    entities: impl Iterator<Item = &'a mut Entity>,
    annotations: &mut Map<Name, Arc<Annotations>>,
) {
    let heads = declarations
        .groups
        .iter()
        .flat_map(|group| &group.decls)
        .map(|decl| &decl.head);
    let with_roles: Set<Name> = heads
        .filter(|head| head.roles.is_some())
        .map(|head| head.name)
        .collect();
    for entity in entities {
        let Entity::Data(data) = entity else {
            continue;
        };
        if !data.constructors.is_empty() {
            continue;
        }
        let name = data.con.name;
        Arc::make_mut(annotations.entry(name).or_default()).is_primitive = true;
        if !with_roles.contains(&name) {
            for role in &mut Arc::make_mut(data).roles {
                *role = Role::Representational.max(*role);
            }
        }
    }
}
