//! Role inference. A parameter starts as phantom, and each use in a constructor can only make its role stricter.

use dicta_base::{Map, Name, Set, known};
use dicta_types::{Entities, Flags, Role, Shape, TyCon, Type};

use super::Defined;

pub(super) fn infer(entities: &dyn Entities, group: &mut [Defined]) {
    if group.iter().all(|member| member.data.params.is_empty()) {
        return;
    }
    let positions: Map<Name, usize> = group
        .iter()
        .enumerate()
        .map(|(at, member)| (member.data.con.name, at))
        .collect();
    // For each member, those that have consulted its roles, and so must be looked at again when these change.
    let mut users = vec![Set::default(); group.len()];
    let mut pending: Vec<usize> = (0..group.len()).collect();
    while let Some(current) = pending.pop() {
        let roles = group[current].data.roles.clone();
        let mut uses = Uses {
            entities,
            group,
            positions: &positions,
            roles,
            consulted: Vec::new(),
        };
        uses.visit(&group[current]);
        let Uses {
            roles, consulted, ..
        } = uses;
        consulted
            .into_iter()
            .for_each(|used| _ = users[used].insert(current));
        if roles != group[current].data.roles {
            group[current].data.roles = roles;
            pending.extend(users[current].drain());
        }
    }
}

struct Uses<'a> {
    entities: &'a dyn Entities,
    group: &'a [Defined],
    positions: &'a Map<Name, usize>,
    /// Indexed by the number of a parameter. Existential variables have higher numbers.
    roles: Vec<Role>,
    consulted: Vec<usize>,
}

impl Uses<'_> {
    fn visit(&mut self, member: &Defined) {
        member
            .data
            .params
            .iter()
            .for_each(|param| self.nominal(param.kind));
        for constructor in &member.constructors {
            constructor
                .existentials
                .iter()
                .for_each(|var| self.nominal(var.kind));
            for &(param, ty) in &constructor.equalities {
                self.nominal(param.ty());
                self.nominal(ty);
            }
            constructor
                .context
                .iter()
                .chain(&constructor.required)
                .for_each(|&constraint| self.stored(constraint));
            constructor
                .fields
                .iter()
                .for_each(|field| self.stored(field.ty));
        }
    }

    fn raise(&mut self, index: u32, role: Role) {
        if let Some(current) = self.roles.get_mut(index as usize) {
            *current = role.max(*current);
        }
    }

    fn nominal(&mut self, ty: Type) {
        ty.free_vars()
            .into_iter()
            .for_each(|var| self.raise(var.id.index, Role::Nominal));
    }

    /// Notes a type whose representation is part of the data type's.
    fn stored(&mut self, ty: Type) {
        match ty.shape() {
            _ if !ty.has(Flags::VAR) => {}
            Shape::Var(var) => self.raise(var.id.index, Role::Representational),
            Shape::Fun(left, right) | Shape::Qualified(left, right) => {
                self.stored(left);
                self.stored(right);
            }
            Shape::App(function, argument) => {
                self.stored(function);
                self.nominal(argument);
            }
            Shape::Forall(binder, body) => {
                self.nominal(binder.kind);
                self.stored(body);
            }
            Shape::Con(con, args) => {
                let roles = self.roles_of(con);
                for (position, &arg) in args.iter().enumerate() {
                    match roles.get(position) {
                        Some(Role::Phantom) => {}
                        Some(Role::Representational) => self.stored(arg),
                        _ => self.nominal(arg),
                    }
                }
            }
            _ => self.nominal(ty),
        }
    }

    /// Empty for a constructor all of whose arguments are nominal.
    fn roles_of(&mut self, con: TyCon) -> Vec<Role> {
        if let Some(&position) = self.positions.get(&con.name) {
            self.consulted.push(position);
            return self.group[position].data.roles.clone();
        }
        if con.name == known().coercible {
            return vec![
                Role::Nominal,
                Role::Representational,
                Role::Representational,
            ];
        }
        self.entities
            .data_type(con.name)
            .map(|data| data.roles.clone())
            .unwrap_or_default()
    }
}
