//! Roles: which arguments of a type may change under `coerce`.
//!
//! A parameter of a data type starts with its written role, or as phantom, and each use in a
//! constructor can only make it stricter. One that ends up stricter than was written is an error.

use dicta_base::{Map, Name, Set, known, with_stack_room};
use dicta_hir::{TypeDecl, TypeDeclKind};
use dicta_source::Extension;
use dicta_types::{Class, DataCon, DataType, Entities, Entity, Flags, Role, Shape, TyCon, Type};

use crate::context::Context;
use crate::errors::{RoleError, Verdict, refuse};
use crate::kinds::{Head, saturate};

/// For each visible parameter its written role, if it has one. Empty without a valid annotation.
pub(crate) type Written = Vec<Option<Role>>;

/// The declaration's `type role`, if it may have that one.
pub(crate) fn written(cx: &mut Context, decl: &TypeDecl, head: &Head) -> Written {
    let Some(annotation) = &decl.head.roles else {
        return Written::new();
    };
    let verdict = check_annotation(cx, decl, head, &annotation.roles);
    match cx.accept(annotation.loc, verdict) {
        Some(()) => annotation.roles.clone(),
        None => Written::new(),
    }
}

fn check_annotation(cx: &Context, decl: &TypeDecl, head: &Head, roles: &[Option<Role>]) -> Verdict {
    let name = decl.head.name;
    if !matches!(decl.kind, TypeDeclKind::Data(_) | TypeDeclKind::Class(_)) {
        return refuse(RoleError::NotAllowed(name));
    }
    if !cx.has(Extension::RoleAnnotations) && !name.module().in_library {
        return refuse(RoleError::NeedsExtension);
    }
    let mut params = head.params.clone();
    saturate(&mut params, head.result_kind);
    let expected = head
        .con
        .visibilities()
        .take(params.len())
        .filter(|&it| it)
        .count();
    if roles.len() != expected && head.con.kind != Type::error() {
        let given = roles.len();
        return refuse(RoleError::Count {
            name,
            given,
            expected,
        });
    }
    if matches!(decl.kind, TypeDeclKind::Class(_))
        && !cx.has(Extension::IncoherentInstances)
        && roles.iter().flatten().any(|&role| role != Role::Nominal)
    {
        return refuse(RoleError::Incoherent(name));
    }
    Ok(())
}

/// A role for each of the first `count` parameters. Invisible ones are nominal.
pub(crate) fn initial(
    con: TyCon,
    count: usize,
    written: &[Option<Role>],
    default: Role,
) -> Vec<Role> {
    let mut written = written.iter().copied();
    let mut roles = Vec::with_capacity(count);
    for is_visible in con.visibilities().take(count) {
        if is_visible {
            roles.push(written.next().flatten().unwrap_or(default));
        } else {
            roles.push(Role::Nominal);
        }
    }
    roles
}

/// Compares a `type role` with the roles that the finished declaration needs.
pub(crate) fn check_written(cx: &mut Context, decl: &TypeDecl) {
    let Some(annotation) = &decl.head.roles else {
        return;
    };
    let (con, params, needed) = match cx.env.entity(decl.head.name) {
        Some(Entity::Data(data)) => (data.con, data.params.clone(), data.roles.clone()),
        Some(Entity::Class(class)) => (class.con, class.params.clone(), needed_by(&cx.env, &class)),
        _ => return,
    };
    let all = params.iter().zip(needed).zip(con.visibilities());
    let visible: Vec<_> = all.filter(|&(_, is_visible)| is_visible).collect();
    if visible.len() != annotation.roles.len() {
        return;
    }
    for (((param, needed), _), &written) in visible.into_iter().zip(&annotation.roles) {
        if let Some(written) = written.filter(|&written| written < needed) {
            let param = param.name;
            cx.report(
                annotation.loc,
                RoleError::TooLoose {
                    param,
                    written,
                    needed,
                },
            );
        }
    }
}

/// The least roles at which the class's dictionary can be coerced.
fn needed_by(entities: &dyn Entities, class: &Class) -> Vec<Role> {
    let mut uses = Uses {
        entities,
        group: &[],
        positions: &Map::default(),
        roles: vec![Role::Phantom; class.params.len()],
        consulted: Vec::new(),
    };
    for param in &class.params {
        uses.nominal(param.kind);
    }
    for &superclass in &class.superclasses {
        uses.stored(superclass);
    }
    for method in &class.methods {
        uses.stored(method.ty);
    }
    for family in class
        .families
        .iter()
        .filter_map(|&name| entities.family(name))
    {
        for &position in family.class_params.iter().flatten() {
            uses.nominal(class.params[position].ty());
        }
    }
    uses.roles
}

/// A data type with its constructors.
pub(crate) struct Member {
    pub(crate) data: DataType,
    pub(crate) constructors: Vec<DataCon>,
}

/// Raises the roles of data types that may mention each other, until all their uses agree.
pub(crate) fn infer(entities: &dyn Entities, group: &mut [Member]) {
    if group.iter().all(|member| member.data.params.is_empty()) {
        return;
    }
    let names = group.iter().map(|member| member.data.con.name);
    let positions: Map<Name, usize> = names.zip(0..).collect();
    // For each member, those that have consulted its roles, and must be redone when these change.
    let mut users = vec![Set::default(); group.len()];
    let mut pending: Vec<usize> = (0..group.len()).collect();
    while let Some(current) = pending.pop() {
        let mut uses = Uses {
            entities,
            group,
            positions: &positions,
            roles: group[current].data.roles.clone(),
            consulted: Vec::new(),
        };
        uses.visit(&group[current]);
        let Uses {
            roles, consulted, ..
        } = uses;
        for used in consulted {
            users[used].insert(current);
        }
        if roles != group[current].data.roles {
            group[current].data.roles = roles;
            pending.extend(users[current].drain());
        }
    }
}

struct Uses<'a> {
    entities: &'a dyn Entities,
    group: &'a [Member],
    positions: &'a Map<Name, usize>,
    /// Indexed by the number of a parameter. Existential variables have higher numbers.
    roles: Vec<Role>,
    consulted: Vec<usize>,
}

impl Uses<'_> {
    fn visit(&mut self, member: &Member) {
        for param in &member.data.params {
            self.nominal(param.kind);
        }
        for &constraint in &member.data.context {
            self.stored(constraint);
        }
        for constructor in &member.constructors {
            for var in &constructor.existentials {
                self.nominal(var.kind);
            }
            for &(param, ty) in &constructor.equalities {
                self.nominal(param.ty());
                self.nominal(ty);
            }
            for &constraint in &constructor.context {
                self.stored(constraint);
            }
            for field in &constructor.fields {
                self.stored(field.ty);
            }
        }
    }

    fn raise(&mut self, index: u32, role: Role) {
        if let Some(current) = self.roles.get_mut(index as usize) {
            *current = role.max(*current);
        }
    }

    fn nominal(&mut self, ty: Type) {
        for var in ty.free_vars() {
            self.raise(var.id.index, Role::Nominal);
        }
    }

    /// Notes a type whose representation is part of the data type's.
    fn stored(&mut self, ty: Type) {
        if !ty.has(Flags::VAR) {
            return;
        }
        with_stack_room(|| match ty.shape() {
            Shape::Var(var) => self.raise(var.id.index, Role::Representational),
            Shape::Fun(left, right) | Shape::Qualified(left, right) => {
                self.stored(left);
                self.stored(right);
            }
            // In `f a`, nothing is known of what `f` does with its argument.
            Shape::App(function, argument) => {
                self.stored(function);
                self.nominal(argument);
            }
            Shape::Forall(binder, body) => {
                self.nominal(binder.kind);
                self.stored(body);
            }
            Shape::Con(con, args) => self.stored_arguments(con, args),
            _ => self.nominal(ty),
        });
    }

    fn stored_arguments(&mut self, con: TyCon, args: &[Type]) {
        let roles = self.roles_of(con.name);
        for (position, &arg) in args.iter().enumerate() {
            match roles.get(position) {
                Some(Role::Phantom) => {}
                Some(Role::Representational) => self.stored(arg),
                Some(Role::Nominal) | None => self.nominal(arg),
            }
        }
    }

    /// Empty for a constructor all of whose arguments are nominal.
    fn roles_of(&mut self, name: Name) -> Vec<Role> {
        if let Some(&position) = self.positions.get(&name) {
            self.consulted.push(position);
            return self.group[position].data.roles.clone();
        }
        if name == known().coercible {
            return vec![
                Role::Nominal,
                Role::Representational,
                Role::Representational,
            ];
        }
        if let Some(data) = self.entities.data_type(name) {
            return data.roles.clone();
        }
        let annotations = self.entities.annotations(name);
        annotations.map_or(Vec::new(), |it| it.class_roles.clone())
    }
}
