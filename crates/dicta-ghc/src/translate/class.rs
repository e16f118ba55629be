//! Classes, with their methods and associated families.

use std::sync::Arc;

use dicta_types::{
    Class, DefaultMethod, Entity, Equation, FunDep, Method, Minimal, Type, Value, ValueRole,
};

use super::Translator;
use super::types::types_of;
use crate::hi::{ClassDecl, FamilyDecl, Formula, MethodDefault, NameRef, StringRef, TypeRef};
use crate::store::{Failure, Outcome};

impl Translator<'_> {
    pub(super) fn class(&mut self, decl: &ClassDecl) -> Outcome<Entity> {
        let (con, params) = self.header(&decl.header)?;
        let mut methods = Vec::with_capacity(decl.methods.len());
        for method in &decl.methods {
            let ty = self.ty(method.ty)?;
            let default = match method.default {
                MethodDefault::None => None,
                MethodDefault::Plain => Some(ty),
                MethodDefault::WithSignature(signature) => Some(self.ty(signature)?),
            };
            methods.push(Method {
                name: self.interface.name(method.name)?,
                ty,
                default: default.map(|ty| DefaultMethod { ty }),
            });
        }
        let mut fundeps = Vec::new();
        for [from, to] in &decl.fundeps {
            fundeps.push(FunDep {
                from: self.positions(from)?,
                to: self.positions(to)?,
            });
        }
        let families = decl
            .families
            .iter()
            .map(|it| self.interface.name(it.0.header.name));
        Ok(Entity::Class(Arc::new(Class {
            con,
            params,
            fundeps,
            families: families.collect::<Result<_, _>>()?,
            superclasses: self.types(&decl.superclasses)?,
            minimal: self.minimal(&decl.minimal, &methods)?,
            methods,
        })))
    }

    /// A method or an associated family. The other members are not decoded.
    pub(super) fn class_member(&mut self, decl: &ClassDecl, name: NameRef) -> Outcome<Entity> {
        if let Some((family, default)) = decl.families.iter().find(|it| it.0.header.name == name) {
            return self.associated_family(decl, family, *default);
        }
        let method = decl.methods.iter().find(|method| method.name == name);
        let (con, params) = self.header(&decl.header)?;
        let field = self.ty(method.ok_or(Failure::Damaged)?.ty)?;
        let head = Type::con(con, &types_of(&params));
        Ok(Entity::Value(Value {
            ty: con.quantify(&params, Type::qualified(&[head], field)),
            role: ValueRole::Method { class: con.name },
        }))
    }

    fn associated_family(
        &mut self,
        class: &ClassDecl,
        decl: &FamilyDecl,
        default: Option<TypeRef>,
    ) -> Outcome<Entity> {
        let (class_con, class_params) = self.afresh(|this| this.header(&class.header))?;
        let mut family = self.family_outline(decl)?;
        family.class = Some(class_con.name);
        // The file gives a parameter the name of one of the class's only if it is that one.
        for (param, shared) in family.params.iter().zip(&mut family.class_params) {
            *shared = class_params.iter().position(|it| it.name == param.name);
        }
        if let Some(rhs) = default {
            family.default = Some(Equation {
                vars: family.params.clone(),
                args: types_of(&family.params),
                rhs: self.ty(rhs)?,
            });
        }
        Ok(Entity::Family(Arc::new(family)))
    }

    /// Only the parameters of the class are in scope, so each one's number is its position.
    fn positions(&self, params: &[StringRef]) -> Outcome<Vec<usize>> {
        params
            .iter()
            .map(|&it| Ok(self.variable(it)?.id.index as usize))
            .collect()
    }

    fn minimal(&self, formula: &Formula, methods: &[Method]) -> Outcome<Minimal> {
        let each = |parts: &[Formula]| -> Outcome<Vec<Minimal>> {
            parts
                .iter()
                .map(|part| self.minimal(part, methods))
                .collect()
        };
        match formula {
            Formula::Method(text) => {
                let text = self.interface.file.text(*text)?;
                let method = methods.iter().find(|method| method.name.as_str() == text);
                Ok(Minimal::Method(method.ok_or(Failure::Damaged)?.name))
            }
            Formula::All(parts) | Formula::Any(parts) if parts.len() == 1 => {
                self.minimal(&parts[0], methods)
            }
            Formula::All(parts) => each(parts).map(Minimal::All),
            Formula::Any(parts) => each(parts).map(Minimal::Any),
        }
    }
}
