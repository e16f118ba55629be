//! Checked declarations. Their type variables are [`Declared`](crate::VarFlavour::Declared) ones,
//! and each list of them starts with the invisible kind variables, so it lines up with the
//! arguments of a [`Shape::Con`](crate::Shape).

use dicta_base::{ModuleName, Name, OverlapMode};
use serde::{Deserialize, Serialize};

use crate::{Subst, TyCon, TyVar, Type, Types};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Value {
    pub ty: Type,
    pub role: ValueRole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum ValueRole {
    Plain,
    Primitive,
    Method {
        class: Name,
    },
    /// A selector of the [`DataType`] named `parent`. One whose type would let an existential
    /// escape cannot be used as a function.
    Field {
        parent: Name,
        escapes: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Representation {
    Data,
    Newtype,
}

/// Which changes to an argument keep a type's representation. Stricter roles are greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Role {
    Phantom,
    Representational,
    Nominal,
}

/// A `data` or `newtype` declaration, or an instance of a data family under a generated name.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct DataType {
    pub con: TyCon,
    /// Every parameter, those of a kind signature such as `data T :: Type -> Type` included.
    pub params: Vec<TyVar>,
    /// The type of its values: `con` applied to `params`, or the left side of a data instance.
    pub head: Type,
    /// The `C a` of `data C a => T a`.
    pub context: Vec<Type>,
    pub representation: Representation,
    pub constructors: Vec<Name>,
    /// One for each of `params`.
    pub roles: Vec<Role>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Field {
    pub label: Option<Name>,
    pub ty: Type,
    pub strict: bool,
}

/// A data constructor. At run time it holds a dictionary for each of `context`, and then its
/// `fields`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct DataCon {
    pub name: Name,
    /// The [`DataType`] it belongs to.
    pub parent: Name,
    pub representation: Representation,
    /// Its position among the `constructor_count` constructors of its type.
    pub tag: u32,
    pub constructor_count: u32,
    /// Its type as an expression, in source and in Core:
    /// `forall vars. context => fields -> result`, with a GADT's result as written. In Haskell 98
    /// syntax `vars` is `universals` and then `existentials`.
    pub ty: Type,
    /// The rest describes it as a pattern. These are the parent's `params`, which `result`
    /// determines.
    pub universals: Vec<TyVar>,
    pub existentials: Vec<TyVar>,
    /// What a match on a GADT constructor teaches about the universals. These have no run-time
    /// evidence.
    pub equalities: Vec<(TyVar, Type)>,
    pub context: Vec<Type>,
    pub fields: Vec<Field>,
    /// The parent's `head`.
    pub result: Type,
    /// The part of a `data C a => T a` context that both building and matching must satisfy.
    pub required: Vec<Type>,
    /// Declared as `a :+ b`, which derived `Show` and `Read` follow.
    pub infix: bool,
}

impl DataCon {
    /// Whether a match on it brings no types, equalities or dictionaries into scope.
    pub fn is_plain(&self) -> bool {
        self.existentials.is_empty() && self.equalities.is_empty() && self.context.is_empty()
    }

    pub fn field_position(&self, label: Name) -> Option<usize> {
        self.fields
            .iter()
            .position(|field| field.label == Some(label))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Synonym {
    pub con: TyCon,
    pub params: Vec<TyVar>,
    pub rhs: Type,
}

impl Synonym {
    /// `args` has one type for each of `params`.
    pub fn apply(&self, args: &[Type]) -> Type {
        Type::synonym(
            self.con,
            args,
            Subst::new(&self.params, args).apply(self.rhs),
        )
    }
}

/// `from -> to`, as positions among a class's `params`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct FunDep {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
}

/// The default is the value [`Name::default_method`], of type `forall params. C params => ty`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct DefaultMethod {
    /// The method's own type, or the one in its `default` signature.
    pub ty: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Method {
    pub name: Name,
    /// The type of its field in the dictionary, in which the class's `params` are free.
    pub ty: Type,
    pub default: Option<DefaultMethod>,
}

/// The methods that an instance has to define.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Minimal {
    Method(Name),
    All(Vec<Minimal>),
    Any(Vec<Minimal>),
}

/// A class. Its dictionary has a field for each of `superclasses`, and then one for each of
/// `methods`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Class {
    pub con: TyCon,
    pub params: Vec<TyVar>,
    pub superclasses: Vec<Type>,
    pub fundeps: Vec<FunDep>,
    pub methods: Vec<Method>,
    pub minimal: Minimal,
    /// Its associated families.
    pub families: Vec<Name>,
}

impl Class {
    /// The class applied to its own parameters.
    pub fn head(&self) -> Type {
        Type::con(
            self.con,
            &self
                .params
                .iter()
                .map(|param| param.ty())
                .collect::<Types>(),
        )
    }

    pub fn superclasses_at(&self, args: &[Type]) -> Types {
        Subst::new(&self.params, args).apply_all(&self.superclasses)
    }

    /// The functional dependency at `position`, as the class writes it.
    pub fn dependency(&self, position: usize) -> String {
        let names = |positions: &[usize]| {
            positions
                .iter()
                .map(|&at| self.params[at].name.as_str())
                .collect::<Vec<_>>()
        };
        let fundep = &self.fundeps[position];
        [names(&fundep.from), vec!["->"], names(&fundep.to)]
            .concat()
            .join(" ")
    }

    /// `forall params. C params => field`: the type of a selector or of a default.
    pub fn quantify(&self, field: Type) -> Type {
        self.con
            .quantify(&self.params, Type::qualified(&[self.head()], field))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Instance {
    /// The function that builds its dictionary, such as `$fOrdTree`. Also the instance's identity.
    pub name: Name,
    pub vars: Vec<TyVar>,
    pub context: Vec<Type>,
    pub class: TyCon,
    pub args: Vec<Type>,
    pub overlap: OverlapMode,
    pub orphan: bool,
}

impl Instance {
    pub fn head(&self) -> Type {
        Type::con(self.class, &self.args)
    }

    /// `forall vars. context => head`: the type of its dictionary function.
    pub fn ty(&self) -> Type {
        Type::forall(&self.vars, Type::qualified(&self.context, self.head()))
    }

    pub fn module(&self) -> ModuleName {
        self.name.module()
    }
}

/// `forall vars. F args = rhs`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Equation {
    pub vars: Vec<TyVar>,
    pub args: Vec<Type>,
    pub rhs: Type,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum FamilyFlavour {
    Open,
    Closed(Vec<Equation>),
    /// Applications of a data family are [`Shape::Con`](crate::Shape): they never reduce, and are
    /// injective.
    Data,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Family {
    pub con: TyCon,
    /// As many as its arity.
    pub params: Vec<TyVar>,
    pub flavour: FamilyFlavour,
    /// The class it is associated with.
    pub class: Option<Name>,
    /// For each of `params`, the position of the class parameter that it is.
    pub class_params: Vec<Option<usize>>,
    pub default: Option<Equation>,
}

/// An instance of an open family. That of a data family has as its `rhs` the generated [`DataType`]
/// applied to `vars`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct FamilyInstance {
    /// A generated name in the value namespace, which is the instance's identity.
    pub name: Name,
    pub family: TyCon,
    pub equation: Equation,
    pub orphan: bool,
}
