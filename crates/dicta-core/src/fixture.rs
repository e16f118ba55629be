//! A few declarations, and shorthands for writing Core about them in tests.
//!
//! ```haskell
//! class Same a where same :: a -> a -> Bool
//! class Same a => Order a where less :: a -> a -> Bool
//! class a ~ Int => IsInt a
//! instance Same Int
//! data Term a where { Number :: Int -> Term Int; Truth :: Bool -> Term Bool }
//! data Some = forall b. Same b => Some b
//! newtype Age = Age Int
//! data Keyed a   -- with a nominal role
//! type family Item a; type instance Item [a] = a
//! ```

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Namespace, OverlapMode, Symbol, known};
use dicta_types::{
    Class, DataCon, DataType, Entities, Entity, Field, Instance, Method, Minimal, Representation,
    Role, TyCon, TyVar, Type, VarFlavour, VarId, builtin,
};

use crate::{Alt, AltPattern, Arg, Binder, Expr, LintEnv, Literal, Local, Param};

pub(crate) fn name(namespace: Namespace, text: &str) -> Name {
    Name::new(ModuleName::user("Test"), namespace, Symbol::new(text))
}

/// A type variable, identified by its first letter.
pub(crate) fn var(text: &str) -> TyVar {
    let kind = if matches!(text, "f" | "g") {
        builtin::list().kind
    } else {
        Type::star()
    };
    TyVar {
        id: VarId {
            flavour: VarFlavour::Skolem,
            index: text.as_bytes()[0].into(),
        },
        name: Symbol::new(text),
        kind,
    }
}

fn unary(text: &str, result: Type) -> TyCon {
    TyCon {
        name: name(Namespace::Type, text),
        kind: Type::fun(Type::star(), result),
    }
}

pub(crate) fn class(text: &str, argument: Type) -> Type {
    Type::con(unary(text, Type::constraint()), &[argument])
}

pub(crate) fn applied(text: &str, argument: Type) -> Type {
    Type::con(unary(text, Type::star()), &[argument])
}

pub(crate) fn simple(text: &str) -> Type {
    Type::simple(name(Namespace::Type, text))
}

pub(crate) fn item(argument: Type) -> Type {
    Type::family(unary("Item", Type::star()), &[argument])
}

pub(crate) fn equal(left: Type, right: Type) -> Type {
    Type::equality(Type::star(), left, right)
}

pub(crate) fn binder(id: u32, text: &str, ty: Type) -> Binder {
    Binder {
        local: Local {
            id,
            name: Symbol::new(text),
        },
        ty,
    }
}

pub(crate) fn local(binder: Binder) -> Expr {
    Expr::Local(binder.local)
}

pub(crate) fn int(value: i64) -> Expr {
    Expr::Lit(Literal::Int(value))
}

pub(crate) fn lam(params: &[Param], body: Expr) -> Expr {
    Expr::Lam(params.to_vec(), Box::new(body))
}

pub(crate) fn app(function: Expr, args: &[Arg]) -> Expr {
    Expr::App(Box::new(function), args.to_vec())
}

pub(crate) fn cast(value: Expr, ty: Type) -> Expr {
    Expr::Cast(Box::new(value), ty)
}

pub(crate) fn select(dictionary: Expr, position: u32) -> Expr {
    Expr::Select(Box::new(dictionary), position)
}

pub(crate) fn case(scrutinee: Expr, ty: Type, alts: &[Alt]) -> Expr {
    Expr::Case {
        scrutinee: Box::new(scrutinee),
        ty,
        alts: alts.to_vec(),
    }
}

pub(crate) fn alt(con: &str, fields: &[Binder], body: Expr) -> Alt {
    let con = name(Namespace::Constructor, con);
    Alt {
        pattern: AltPattern::Con {
            con,
            existentials: vec![],
            dictionaries: vec![],
            fields: fields.to_vec(),
        },
        body,
    }
}

pub(crate) struct Declarations(Map<Name, Entity>);

impl Declarations {
    pub(crate) fn new() -> Self {
        let mut all = Self(Map::default());
        let [a, b] = [0, 1].map(|index| TyVar::declared(index, Symbol::new("a"), Type::star()));
        let relation = Type::funs(&[a.ty(), a.ty()], Type::bool());
        let method = |text| {
            vec![Method {
                name: name(Namespace::Value, text),
                ty: relation,
                default: None,
            }]
        };
        all.add_class("Same", a, vec![], method("same"));
        all.add_class("Order", a, vec![class("Same", a.ty())], method("less"));
        all.add_class("IsInt", a, vec![equal(a.ty(), Type::int())], vec![]);
        let instance = Instance {
            name: name(Namespace::Value, "$fSameInt"),
            vars: vec![],
            context: vec![],
            class: unary("Same", Type::constraint()),
            args: vec![Type::int()],
            overlap: OverlapMode::None,
            orphan: false,
        };
        all.0
            .insert(instance.name, Entity::Instance(Arc::new(instance)));

        let term = applied("Term", a.ty());
        let refined = |text, ty| DataCon {
            equalities: vec![(a, ty)],
            ..constructor(text, term, ty)
        };
        all.add_data(
            term,
            Representation::Data,
            vec![
                refined("Number", Type::int()),
                refined("Truth", Type::bool()),
            ],
        );
        let some = constructor("Some", simple("Some"), b.ty());
        let some = DataCon {
            existentials: vec![b],
            context: vec![class("Same", b.ty())],
            ..some
        };
        all.add_data(simple("Some"), Representation::Data, vec![some]);
        all.add_data(
            simple("Age"),
            Representation::Newtype,
            vec![constructor("Age", simple("Age"), Type::int())],
        );
        all.add_data(applied("Keyed", a.ty()), Representation::Data, vec![]);
        all
    }

    fn add_class(
        &mut self,
        text: &str,
        param: TyVar,
        superclasses: Vec<Type>,
        methods: Vec<Method>,
    ) {
        let con = unary(text, Type::constraint());
        let minimal = Minimal::All(vec![]);
        let class = Class {
            con,
            params: vec![param],
            superclasses,
            fundeps: vec![],
            methods,
            minimal,
            families: vec![],
        };
        self.0.insert(con.name, Entity::Class(Arc::new(class)));
    }

    fn add_data(&mut self, head: Type, representation: Representation, cons: Vec<DataCon>) {
        let con = head.as_con().unwrap().0;
        let params = head.free_vars();
        let constructors = cons.iter().map(|con| con.name).collect();
        let roles = vec![Role::Nominal; params.len()];
        let data = DataType {
            con,
            params,
            head,
            context: Vec::new(),
            representation,
            constructors,
            roles,
        };
        self.0.insert(con.name, Entity::Data(Arc::new(data)));
        self.0.extend(
            cons.into_iter()
                .map(|con| (con.name, Entity::Constructor(Arc::new(con)))),
        );
    }
}

/// Only what a pattern needs is filled in.
fn constructor(text: &str, result: Type, field: Type) -> DataCon {
    DataCon {
        name: name(Namespace::Constructor, text),
        parent: result.head_name().unwrap(),
        representation: Representation::Data,
        tag: 0,
        constructor_count: 1,
        ty: Type::error(),
        universals: result.free_vars(),
        existentials: vec![],
        equalities: vec![],
        context: vec![],
        fields: vec![Field {
            label: None,
            ty: field,
            strict: false,
        }],
        result,
        required: vec![],
        infix: false,
    }
}

impl Entities for Declarations {
    fn entity(&self, name: Name) -> Option<Entity> {
        if name.module() == known().builtin {
            builtin::entity(name)
        } else {
            self.0.get(&name).cloned()
        }
    }
}

impl LintEnv for Declarations {
    fn reduce(&self, _: TyCon, args: &[Type]) -> Option<Type> {
        Some(args[0].args_of(known().list)?[0])
    }
}
