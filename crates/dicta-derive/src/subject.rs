//! The data type that an instance is derived for, with its constructors at the instance's arguments.

use std::sync::Arc;

use dicta_base::{Name, Symbol, known, sym};
use dicta_instenv::data_instance;
use dicta_solver::Env;
use dicta_types::{
    DataCon, DataType, Entity, Flags, Role, Subst, TyVar, Type, Types, Unification, Unifier,
};

use crate::refusal::Refusal;

#[derive(Clone, Debug)]
pub(crate) struct Subject {
    /// The type or data family, as the user knows it.
    pub(crate) name: Name,
    pub(crate) data: Arc<DataType>,
    /// Stand-ins for the parameters that the instance's head leaves off, like the `a` of `Functor Tree`.
    pub(crate) dropped: Vec<TyVar>,
    /// Its datatype context.
    pub(crate) context: Vec<Type>,
    pub(crate) constructors: Vec<Constructor>,
}

/// The types here mention the instance's variables, [`Subject::dropped`], and existentials distinct from both.
#[derive(Clone, Debug)]
pub(crate) struct Constructor {
    pub(crate) declaration: Arc<DataCon>,
    pub(crate) fields: Types,
    pub(crate) equalities: Vec<(Type, Type)>,
    pub(crate) context: Vec<Type>,
}

impl Subject {
    /// `ty` is the last argument of an instance head over `vars`.
    pub(crate) fn find(env: &dyn Env, vars: &[TyVar], ty: Type) -> Result<Self, Refusal> {
        let mut supply = VarSupply::after(vars);
        let dropped: Vec<TyVar> = ty
            .kind()
            .split_funs()
            .0
            .iter()
            .map(|&kind| supply.fresh(sym!("a"), kind))
            .collect();
        let saturated = ty.apps(&dropped.iter().map(|var| var.ty()).collect::<Types>());
        let (con, args) = saturated.as_con().ok_or(Refusal::NotADataType)?;
        let (data, args) = match env.entity(con.name).ok_or(Refusal::Reported)? {
            Entity::Data(data) => (data, args),
            Entity::Family(_) => {
                let (_, representation) = data_instance(env, con.name, args)
                    .ok_or(Refusal::NoFamilyInstance(saturated))?;
                let (con, args) = representation.as_con().ok_or(Refusal::Reported)?;
                (env.data_type(con.name).ok_or(Refusal::Reported)?, args)
            }
            _ => return Err(Refusal::NotADataType),
        };
        let constructor = |&name: &Name| Constructor::at(env.constructor(name)?, args, supply);
        let constructors = data
            .constructors
            .iter()
            .map(constructor)
            .collect::<Option<_>>()
            .ok_or(Refusal::Reported)?;
        let context = Subst::new(&data.params, args).apply_all(&data.context);
        Ok(Self {
            name: con.name,
            data,
            dropped,
            context,
            constructors,
        })
    }

    /// Whether the module could take the type's values apart by hand.
    pub(crate) fn is_transparent(&self, env: &dyn Env) -> bool {
        let module = self.name.module();
        let is_primitive = env.annotations(self.name).is_some_and(|it| it.is_primitive);
        let is_visible =
            |&constructor: &Name| module == known().builtin || env.is_in_scope(constructor);
        !is_primitive && self.data.constructors.iter().all(is_visible)
    }

    pub(crate) fn is_enumeration(&self) -> bool {
        let is_constant = |constructor: &Constructor| {
            constructor.fields.is_empty() && constructor.declaration.is_plain()
        };
        !self.constructors.is_empty() && self.constructors.iter().all(is_constant)
    }

    /// Whether no value depends on the last parameter.
    pub(crate) fn is_phantom(&self) -> bool {
        self.data.con.name == self.name && self.data.roles.last() == Some(&Role::Phantom)
    }

    /// The constructors that a value can have at the instance's type, which for a GADT may not be all.
    pub(crate) fn possible_constructors(&self) -> impl Iterator<Item = &Constructor> {
        self.constructors.iter().filter(|constructor| {
            let mut unifier = Unifier::new(&|_| true);
            constructor
                .equalities
                .iter()
                .all(|&(left, right)| unifier.unify(left, right) != Unification::Apart)
        })
    }

    /// For a newtype, its field without the dropped parameters: `StateT s m` for `newtype M a = M (StateT s m a)`.
    pub(crate) fn eta_reduced_field(&self) -> Option<Type> {
        let field = *self.constructors.first()?.fields.first()?;
        self.dropped.iter().try_rfold(field, |ty, &var| {
            let (function, last) = ty.split_app()?;
            (last.as_var() == Some(var) && !function.mentions(var)).then_some(function)
        })
    }
}

impl Constructor {
    /// `None` if a field had a fault.
    fn at(declaration: Arc<DataCon>, args: &[Type], mut supply: VarSupply) -> Option<Self> {
        let mut subst = Subst::new(&declaration.universals, args);
        for &existential in &declaration.existentials {
            subst.insert(
                existential,
                supply
                    .fresh(existential.name, subst.apply(existential.kind))
                    .ty(),
            );
        }
        let fields: Types = declaration
            .fields
            .iter()
            .map(|field| subst.apply(field.ty))
            .collect();
        let equality = |&(var, ty): &(TyVar, Type)| (subst.apply(var.ty()), subst.apply(ty));
        (!fields.iter().any(|field| field.has(Flags::ERROR))).then(|| Self {
            fields,
            equalities: declaration.equalities.iter().map(equality).collect(),
            context: subst.apply_all(&declaration.context),
            declaration,
        })
    }

    pub(crate) fn name(&self) -> Name {
        self.declaration.name
    }
}

/// Makes variables that differ from those of an instance.
#[derive(Clone, Copy)]
pub(crate) struct VarSupply(u32);

impl VarSupply {
    pub(crate) fn after(vars: &[TyVar]) -> Self {
        Self(vars.iter().map(|var| var.id.index + 1).max().unwrap_or(0))
    }

    pub(crate) fn fresh(&mut self, name: Symbol, kind: Type) -> TyVar {
        self.0 += 1;
        TyVar::declared(self.0 - 1, name, kind)
    }
}
