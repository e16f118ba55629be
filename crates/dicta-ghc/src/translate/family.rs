//! Synonyms, families and the instances of families.

use std::sync::Arc;

use dicta_types::{Entity, Equation, Family, FamilyFlavour, FamilyInstance, Synonym, Type};

use super::types::types_of;
use super::{Head, Translator};
use crate::hi::{AxiomDecl, Branch, FamilyBody, FamilyDecl, SynonymDecl};
use crate::store::{Failure, Outcome};

impl Translator<'_> {
    pub(super) fn synonym(&mut self, decl: &SynonymDecl) -> Outcome<Entity> {
        let (con, params) = self.header(&decl.header)?;
        let rhs = self.ty(decl.rhs)?;
        Ok(Entity::Synonym(Arc::new(Synonym { con, params, rhs })))
    }

    pub(super) fn family(&mut self, decl: &FamilyDecl) -> Outcome<Entity> {
        Ok(Entity::Family(Arc::new(self.family_outline(decl)?)))
    }

    /// As if it belonged to no class. The parameters stay in scope.
    pub(super) fn family_outline(&mut self, decl: &FamilyDecl) -> Outcome<Family> {
        let (con, params) = self.header(&decl.header)?;
        let flavour = match &decl.body {
            FamilyBody::Data => FamilyFlavour::Data,
            FamilyBody::Open => FamilyFlavour::Open,
            FamilyBody::Closed(branches) => {
                let equations = branches.iter().map(|it| self.equation(it, params.len()));
                FamilyFlavour::Closed(equations.collect::<Outcome<_>>()?)
            }
        };
        Ok(Family {
            con,
            class_params: vec![None; params.len()],
            params,
            flavour,
            class: None,
            default: None,
        })
    }

    pub(super) fn family_instance(&mut self, decl: &AxiomDecl) -> Outcome<Entity> {
        let [branch] = &decl.branches[..] else {
            return Err(Failure::Damaged);
        };
        let (family, equation) = match self.head(self.interface.name(decl.family)?)? {
            Head::Family(con, arity) => (con, self.equation(branch, arity)?),
            Head::Constructor(con) => (con, self.data_equation(branch)?),
            Head::Synonym(_) => return Err(Failure::Damaged),
        };
        let entry = self
            .interface
            .instance(decl.name)?
            .ok_or(Failure::Damaged)?;
        Ok(Entity::FamilyInstance(Arc::new(FamilyInstance {
            name: self.interface.instance_name(decl.name)?,
            family,
            equation,
            orphan: entry.orphan,
        })))
    }

    fn equation(&mut self, branch: &Branch, arity: usize) -> Outcome<Equation> {
        let equation = self.afresh(|this| {
            Outcome::Ok(Equation {
                vars: this.bind_all(&branch.variables)?,
                args: this.arguments(branch.arguments)?.into_vec(),
                rhs: this.ty(branch.rhs)?,
            })
        })?;
        (equation.args.len() == arity)
            .then_some(equation)
            .ok_or(Failure::Damaged)
    }

    /// GHC drops the variables with which both sides end, as the `b` of `data instance D [a] b`.
    /// The generated data type has the whole of the left side.
    fn data_equation(&mut self, branch: &Branch) -> Outcome<Equation> {
        self.bind_all(&branch.variables)?;
        let generated = self.ty(branch.rhs)?.head_name().ok_or(Failure::Damaged)?;
        let Entity::Data(data) = self.other_entity(generated)? else {
            return Err(Failure::Damaged);
        };
        let (_, args) = data.head.as_con().ok_or(Failure::Damaged)?;
        Ok(Equation {
            vars: data.params.clone(),
            args: args.to_vec(),
            rhs: Type::con(data.con, &types_of(&data.params)),
        })
    }
}
