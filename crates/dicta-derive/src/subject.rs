//! The data type that an instance is derived for, with its constructors at the instance's
//! arguments.

use std::sync::Arc;

use dicta_base::{Name, Symbol, known, sym};
use dicta_instenv::data_instance;
use dicta_solver::Env;
use dicta_types::{
    DataCon, DataType, Entity, Flags, Role, Subst, TyCon, TyVar, Type, Types, Unification, Unifier,
};

use crate::errors::Refusal;

#[derive(Clone, Debug)]
pub(crate) struct Subject {
    /// The type or data family, as the user knows it.
    pub(crate) con: TyCon,
    /// The arguments of `con`, those in `dropped` included.
    pub(crate) args: &'static [Type],
    pub(crate) data: Arc<DataType>,
    /// Stand-ins for the parameters that the head leaves off, like the `a` of `Functor Tree`.
    pub(crate) dropped: Vec<TyVar>,
    /// Its datatype context.
    pub(crate) context: Vec<Type>,
    pub(crate) constructors: Vec<Constructor>,
}

/// The types here mention the instance's variables, [`Subject::dropped`], and existentials distinct
/// from both.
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
        let mut dropped = Vec::new();
        let mut saturated = ty;
        for kind in ty.kind().split_funs().0 {
            let var = supply.fresh(sym!("a"), kind);
            saturated = saturated.app(var.ty());
            dropped.push(var);
        }
        let (con, args) = saturated.as_con().ok_or(Refusal::NotADataType)?;
        let (data, data_args) = match env.entity(con.name).ok_or(Refusal::Reported)? {
            Entity::Data(data) => (data, args),
            Entity::Family(_) => {
                let instance = data_instance(env, con.name, args);
                let (_, generated) = instance.ok_or(Refusal::NoFamilyInstance(saturated))?;
                let (con, args) = generated.as_con().ok_or(Refusal::Reported)?;
                (env.data_type(con.name).ok_or(Refusal::Reported)?, args)
            }
            _ => return Err(Refusal::NotADataType),
        };
        let mut constructors = Vec::with_capacity(data.constructors.len());
        for &name in &data.constructors {
            let declaration = env.constructor(name).ok_or(Refusal::Reported)?;
            constructors.push(Constructor::at(declaration, data_args, supply)?);
        }
        let context = Subst::new(&data.params, data_args).apply_all(&data.context);
        Ok(Self {
            con,
            args,
            data,
            dropped,
            context,
            constructors,
        })
    }

    pub(crate) fn name(&self) -> Name {
        self.con.name
    }

    /// Whether the module could take the type's values apart by hand.
    pub(crate) fn is_transparent(&self, env: &dyn Env) -> bool {
        let is_primitive = env
            .annotations(self.name())
            .is_some_and(|it| it.is_primitive);
        let is_built_in = self.name().module() == known().builtin;
        let is_visible = |&constructor: &Name| is_built_in || env.is_in_scope(constructor);
        !is_primitive && self.data.constructors.iter().all(is_visible)
    }

    pub(crate) fn is_enumeration(&self) -> bool {
        let is_constant = |it: &Constructor| it.fields.is_empty() && it.declaration.is_plain();
        !self.constructors.is_empty() && self.constructors.iter().all(is_constant)
    }

    /// Whether no value depends on the last parameter.
    pub(crate) fn is_phantom(&self) -> bool {
        self.data.con.name == self.name() && self.data.roles.last() == Some(&Role::Phantom)
    }

    /// The constructors that a value can have at the instance's type. For a GADT that may not be
    /// all: `deriving instance Show (Expr Int)` has no clause for `BoolLit :: Expr Bool`.
    pub(crate) fn possible_constructors(&self) -> impl Iterator<Item = &Constructor> {
        self.constructors.iter().filter(|constructor| {
            let mut unifier = Unifier::new(&|_| true);
            let mut equalities = constructor.equalities.iter();
            equalities.all(|&(left, right)| unifier.unify(left, right) != Unification::Apart)
        })
    }

    /// For a newtype, its field without the dropped parameters: `StateT s m` for
    /// `newtype M a = M (StateT s m a)`.
    pub(crate) fn eta_reduced_field(&self) -> Option<Type> {
        let mut field = *self.constructors.first()?.fields.first()?;
        for &var in self.dropped.iter().rev() {
            let (function, last) = field.split_app()?;
            if last.as_var() != Some(var) || function.mentions(var) {
                return None;
            }
            field = function;
        }
        Some(field)
    }
}

impl Constructor {
    fn at(
        declaration: Arc<DataCon>,
        args: &[Type],
        mut supply: VarSupply,
    ) -> Result<Self, Refusal> {
        let mut subst = Subst::new(&declaration.universals, args);
        for &existential in &declaration.existentials {
            let fresh = supply.fresh(existential.name, subst.apply(existential.kind));
            subst.insert(existential, fresh.ty());
        }
        let fields: Types = declaration
            .fields
            .iter()
            .map(|it| subst.apply(it.ty))
            .collect();
        if fields.iter().any(|field| field.has(Flags::ERROR)) {
            return Err(Refusal::Reported);
        }
        let equality = |&(var, ty): &(TyVar, Type)| (subst.apply(var.ty()), subst.apply(ty));
        Ok(Self {
            fields,
            equalities: declaration.equalities.iter().map(equality).collect(),
            context: subst.apply_all(&declaration.context),
            declaration,
        })
    }

    pub(crate) fn name(&self) -> Name {
        self.declaration.name
    }

    pub(crate) fn labels(&self) -> impl Iterator<Item = Symbol> {
        self.declaration
            .fields
            .iter()
            .filter_map(|field| Some(field.label?.text()))
    }
}

/// Makes variables that differ from those of an instance.
#[derive(Clone, Copy)]
pub(crate) struct VarSupply {
    next: u32,
}

impl VarSupply {
    pub(crate) fn after(vars: &[TyVar]) -> Self {
        let next = vars.iter().map(|var| var.id.index + 1).max().unwrap_or(0);
        Self { next }
    }

    pub(crate) fn fresh(&mut self, name: Symbol, kind: Type) -> TyVar {
        self.next += 1;
        TyVar::declared(self.next - 1, name, kind)
    }
}
