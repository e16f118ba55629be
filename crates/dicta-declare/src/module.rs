//! The order in which a module's declarations are checked.

use std::sync::Arc;

use dicta_base::{Map, Name};
use dicta_hir::{Declarations, InstanceSource, TypeDecl, TypeDeclKind, ValueSignature};
use dicta_instenv::Index;
use dicta_solver::Env;
use dicta_source::Diagnostic;
use dicta_types::{Annotations, Entity, Type, ValueRole};

use crate::context::Context;
use crate::data::{self, Clauses, DataGroup};
use crate::deriving::Derived;
use crate::kinds::{self, Heads};
use crate::overlay::EntityTable;
use crate::scope::TypeScope;
use crate::signature::lower_signature;
use crate::{class, defaults, deriving, family, foreign, instance, roles, synonym};

/// All that a module declares.
#[derive(Clone, Debug, Default)]
pub struct Declared {
    /// Everything but the variables that have no signature. An instance whose head makes no sense
    /// is left out.
    pub entities: EntityTable,
    pub annotations: Map<Name, Arc<Annotations>>,
    /// The module's instances of each class and open family.
    pub indexes: Map<Name, Index>,
    /// The types of its `default` declaration.
    pub default_types: Option<Arc<[Type]>>,
    pub derived: Derived,
    pub diagnostics: Vec<Diagnostic>,
}

impl Declared {
    /// The families of which the module has an *exposed* instance: one that could clash with an
    /// instance from an unrelated module. Of any two such rivals at least one is exposed, and few
    /// instances are.
    pub fn exposed_families(&self) -> Vec<Name> {
        let mut families = Vec::new();
        for entity in self.entities.values() {
            if let Entity::FamilyInstance(instance) = entity
                && family::is_exposed(instance)
            {
                families.push(instance.family.name);
            }
        }
        families.sort_unstable();
        families.dedup();
        families
    }
}

/// Checks a module's declarations. `imports` need not know about the module's own entities and
/// instances.
pub fn declare(declarations: &Declarations, imports: &dyn Env) -> Declared {
    let mut cx = Context::new(imports);
    let mut clauses = Vec::new();
    for group in &declarations.groups {
        declare_group(&mut cx, &group.decls, &mut clauses);
        for decl in &group.family_instances {
            clauses.extend(family::declare_instance(&mut cx, decl, None));
        }
        for &position in &group.instances {
            let decl = &declarations.instances[position];
            if let InstanceSource::Written(associated) = &decl.source {
                clauses.extend(instance::declare(&mut cx, decl, position, associated));
            }
        }
    }
    mark_primitive_types(&mut cx, declarations);
    let derived = deriving::derive_all(&mut cx, clauses, &declarations.instances);
    instance::check_cycles(&mut cx);
    cx.check_postponed();

    for signature in &declarations.signatures {
        declare_value(&mut cx, signature, ValueRole::Plain);
    }
    for signature in &declarations.primitives {
        declare_value(&mut cx, signature, ValueRole::Primitive);
    }
    for decl in &declarations.foreign {
        foreign::declare(&mut cx, decl);
    }
    for set in &declarations.complete_sets {
        for &member in set.iter().filter(|it| it.module() == imports.module()) {
            cx.env.annotate(member).complete_sets.push(set.clone());
        }
    }
    let default = declarations.default.as_ref();
    let default_types = default.map(|decl| defaults::default_types(&mut cx, decl));
    Declared {
        entities: cx.env.entities,
        annotations: cx.env.annotations,
        indexes: cx.env.indexes,
        default_types,
        derived,
        diagnostics: cx.reporter.finish(),
    }
}

fn declare_group(cx: &mut Context, decls: &[TypeDecl], clauses: &mut Vec<Clauses>) {
    let errors = cx.reporter.error_count();
    let mut heads = kinds::infer_heads(cx, decls);
    if cx.reporter.error_count() == errors {
        define_group(cx, decls, &mut heads);
    } else {
        cx.muted(|cx| define_group(cx, decls, &mut heads));
    }
    for decl in decls {
        if let TypeDeclKind::Data(definition) = &decl.kind
            && let Some(head) = heads.get(&decl.head.name)
        {
            clauses.extend(Clauses::of(decl.head.name, &head.scope, definition));
        }
    }
}

/// Every type of the group is outlined before any is defined. Constructors come last, as none may
/// be promoted within its own group.
fn define_group(cx: &mut Context, decls: &[TypeDecl], heads: &mut Heads) {
    for decl in decls {
        let Some(head) = heads.get(&decl.head.name) else {
            continue;
        };
        let roles = roles::written(cx, decl, head);
        match &decl.kind {
            TypeDeclKind::Data(definition) => data::outline(cx, decl, definition, head, &roles),
            TypeDeclKind::Class(definition) => class::outline(cx, decl, definition, heads, &roles),
            TypeDeclKind::Family(definition) => family::outline(cx, decl, definition, None, head),
            TypeDeclKind::Synonym(_) => {}
        }
    }
    for decl in decls {
        if let Some(head) = heads.get(&decl.head.name) {
            family::drop_unbound_params(cx, decl, head);
        }
    }
    // The renamer has put each synonym after those that it mentions, whose expansions it holds.
    for decl in decls {
        if let TypeDeclKind::Synonym(rhs) = &decl.kind
            && let Some(head) = heads.get_mut(&decl.head.name)
        {
            synonym::define(cx, head, rhs, decl.head.loc);
        }
    }
    let mut data_types = DataGroup::default();
    for decl in decls {
        let Some(head) = heads.get_mut(&decl.head.name) else {
            continue;
        };
        match &decl.kind {
            TypeDeclKind::Data(definition) => data_types.define(cx, decl, definition, head),
            TypeDeclKind::Class(definition) => class::define(cx, decl, definition, head),
            TypeDeclKind::Family(definition) => family::define(cx, decl, definition),
            TypeDeclKind::Synonym(_) => {}
        }
    }
    data_types.complete(cx);
    class::check_superclass_cycles(cx, decls);
    for decl in decls {
        roles::check_written(cx, decl);
    }
}

/// Beside `foreign import prim`, a type without constructors is one whose values those make:
///
/// ```haskell
/// data Ref a
/// foreign import prim newRef :: a -> IO (Ref a)
/// ```
fn mark_primitive_types(cx: &mut Context, declarations: &Declarations) {
    if declarations.primitives.is_empty() {
        return;
    }
    for decl in declarations.groups.iter().flat_map(|group| &group.decls) {
        if let TypeDeclKind::Data(definition) = &decl.kind
            && definition.constructors.is_empty()
        {
            cx.env.annotate(decl.head.name).is_primitive = true;
        }
    }
}

fn declare_value(cx: &mut Context, decl: &ValueSignature, role: ValueRole) {
    let ty = cx.solving(|solver| lower_signature(solver, &mut TypeScope::new(), &decl.signature));
    cx.env
        .define_value(decl.name, ty.unwrap_or(Type::error()), role);
}
