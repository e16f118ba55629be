//! Variables, selectors and the dictionary functions of instances.

use std::sync::Arc;

use dicta_types::{Entity, Instance, Value, ValueRole};

use super::Translator;
use crate::hi::{NameRef, SignatureRef, TypeRef, ValueDetails};
use crate::store::{Failure, Outcome};

impl Translator<'_> {
    pub(super) fn value(&mut self, name: NameRef, signature: SignatureRef) -> Outcome<Entity> {
        let (ty, details) = self.interface.file.signature(signature)?;
        let names = &self.shared.store.names;
        let role = match details {
            ValueDetails::Dictionary => return self.instance(name, ty),
            ValueDetails::Plain if names.is_primitive(self.interface.name(name)?) => {
                ValueRole::Primitive
            }
            ValueDetails::Plain => ValueRole::Plain,
            ValueDetails::Selector {
                parent, escapes, ..
            } => ValueRole::Field {
                parent: self.interface.name(parent)?,
                escapes,
            },
        };
        let ty = self.ty(ty)?;
        Ok(Entity::Value(Value { ty, role }))
    }

    fn instance(&mut self, name: NameRef, ty: TypeRef) -> Outcome<Entity> {
        // The optimiser's specialised copies of an instance are dictionary functions too.
        let Some(entry) = self.interface.instance(name)? else {
            let ty = self.ty(ty)?;
            let role = ValueRole::Plain;
            return Ok(Entity::Value(Value { ty, role }));
        };
        let (vars, body) = self.open(self.interface.file.node(ty)?)?;
        let (context, head) = body.split_context();
        let (class, args) = head.as_con().ok_or(Failure::Damaged)?;
        if class.name != self.interface.name(entry.owner)? || args.len() != entry.heads.len() {
            return Err(Failure::Damaged);
        }
        Ok(Entity::Instance(Arc::new(Instance {
            name: self.interface.name(name)?,
            vars: vars.iter().map(|&(var, _)| var).collect(),
            context: context.into_vec(),
            class,
            args: args.to_vec(),
            overlap: entry.overlap.ok_or(Failure::Damaged)?,
            orphan: entry.orphan,
        })))
    }
}
