//! Data types, their constructors, and pattern synonyms.

use std::sync::Arc;

use dicta_base::Name;
use dicta_types::{DataCon, DataType, Direction, Entity, Field, PatternType, Subst, Type};

use super::Translator;
use super::types::{quantified, types_of};
use crate::hi::{Binder, ConstructorDecl, DataDecl, FieldLabel, NameRef, PatternDecl, TypeRef};
use crate::store::{Failure, Outcome};

impl Translator<'_> {
    pub(super) fn data_type(&mut self, decl: &DataDecl) -> Outcome<Entity> {
        let mut data = self.outline(decl)?;
        for constructor in &decl.constructors {
            data.constructors
                .push(self.interface.name(constructor.name)?);
        }
        Ok(Entity::Data(Arc::new(data)))
    }

    /// All but the list of constructors. The parameters stay in scope.
    fn outline(&mut self, decl: &DataDecl) -> Outcome<DataType> {
        let (con, params) = self.header(&decl.header)?;
        if decl.roles.len() != params.len() {
            return Err(Failure::Damaged);
        }
        let head = match decl.instance_of {
            Some((family, arguments)) => {
                let arguments = self.arguments(arguments)?;
                self.applied(self.interface.name(family)?, &arguments)?
            }
            None => Type::con(con, &types_of(&params)),
        };
        Ok(DataType {
            con,
            params,
            head,
            context: self.types(&decl.context)?,
            representation: decl.representation,
            constructors: Vec::new(),
            roles: decl.roles.clone(),
        })
    }

    pub(super) fn constructor(&mut self, parent: &DataDecl, name: NameRef) -> Outcome<Entity> {
        let tag = parent.constructors.iter().position(|it| it.name == name);
        let tag = tag.ok_or(Failure::Damaged)?;
        let decl = &parent.constructors[tag];
        let data = self.outline(parent)?;
        let existentials = self.bind_all(&decl.existentials)?;
        let mut equalities = Vec::new();
        for &(param, ty) in &decl.equalities {
            equalities.push((self.variable(param)?, self.ty(ty)?));
        }
        let fields = self.fields(&decl.fields, &decl.labels, &decl.strictness)?;
        // Of `data (Eq a, Eq b) => T a b = A a | B b`, only `Eq a` concerns `A`.
        let concerns_field = |constraint: &Type| {
            let vars = constraint.free_vars();
            fields
                .iter()
                .any(|field| vars.iter().any(|&var| field.ty.mentions(var)))
        };
        let mut constructor = DataCon {
            name: self.interface.name(name)?,
            parent: data.con.name,
            representation: data.representation,
            tag: tag as u32,
            constructor_count: parent.constructors.len() as u32,
            ty: data.head,
            required: data
                .context
                .iter()
                .copied()
                .filter(concerns_field)
                .collect(),
            universals: data.params,
            existentials,
            equalities,
            context: self.types(&decl.context)?,
            fields,
            result: data.head,
            infix: decl.infix,
        };
        constructor.ty = self.written_type(&constructor, decl)?;
        Ok(Entity::Constructor(Arc::new(constructor)))
    }

    /// The file describes a GADT's constructor by its equalities. Its type has them in the result:
    ///
    /// ```haskell
    /// Nil :: forall a. (a ~ Z) => Vec a    -- becomes    Nil :: Vec Z
    /// ```
    fn written_type(&self, constructor: &DataCon, decl: &ConstructorDecl) -> Outcome<Type> {
        let mut refinement = Subst::default();
        for &(param, ty) in &constructor.equalities {
            refinement.insert(param, ty);
        }
        let mut vars = Vec::new();
        for &(binder, visibility) in &decl.quantified {
            if let Binder::Type { name, .. } = binder {
                vars.push((self.variable(name)?, visibility));
            }
        }
        let fields: Vec<Type> = constructor.fields.iter().map(|field| field.ty).collect();
        let function = Type::funs(&fields, refinement.apply(constructor.result));
        Ok(quantified(
            &vars,
            Type::qualified(&constructor.context, function),
        ))
    }

    pub(super) fn pattern_synonym(&mut self, decl: &PatternDecl) -> Outcome<Entity> {
        let ty = PatternType {
            universals: self.bind_each(&decl.universals)?,
            required: self.types(&decl.required)?,
            result: self.ty(decl.result)?,
            existentials: self.bind_each(&decl.existentials)?,
            provided: self.types(&decl.provided)?,
            fields: self.fields(&decl.fields, &decl.labels, &[])?,
        };
        let direction = if decl.has_builder {
            Direction::Bidirectional
        } else {
            Direction::Unidirectional
        };
        let name = self.interface.name(decl.name)?;
        let synonym = DataCon::synonym(name, direction, ty, decl.infix);
        Ok(Entity::Constructor(Arc::new(synonym)))
    }

    fn fields(
        &mut self,
        types: &[TypeRef],
        labels: &[FieldLabel],
        strictness: &[bool],
    ) -> Outcome<Vec<Field>> {
        if !labels.is_empty() && labels.len() != types.len() {
            return Err(Failure::Damaged);
        }
        let mut fields = Vec::with_capacity(types.len());
        for (position, &ty) in types.iter().enumerate() {
            let label: Option<Name> = match labels.get(position) {
                Some(label) => Some(self.interface.name(label.selector)?),
                None => None,
            };
            fields.push(Field {
                label,
                ty: self.ty(ty)?,
                strict: strictness.get(position) == Some(&true),
            });
        }
        Ok(fields)
    }
}
