//! Constructors that keep types in normal form: a constructor holds its own arguments, and
//! `(->) a b` is a function.

use dicta_base::{Name, Symbol, known};

use crate::{Flags, Meta, Shape, TyCon, Type, Types, builtin, representation};

macro_rules! constant {
    ($make:expr) => {{
        static TYPE: std::sync::LazyLock<Type> = std::sync::LazyLock::new(|| $make);
        *TYPE
    }};
}

pub(crate) use constant;

impl Type {
    /// The kind `Type`.
    pub fn star() -> Type {
        constant!(Type::new(Shape::Star))
    }

    /// The kind `Constraint`.
    pub fn constraint() -> Type {
        constant!(Type::new(Shape::Constraint))
    }

    pub fn error() -> Type {
        constant!(Type::new(Shape::Error))
    }

    pub fn meta(meta: Meta) -> Type {
        Type::new(Shape::Meta(meta))
    }

    pub fn con(mut con: TyCon, args: &[Type]) -> Type {
        if let [argument, result] = *args
            && con.name == known().arrow
        {
            return Type::fun(argument, result);
        }
        // However its kind was spelled, a constructor must equal the one that the compiler builds.
        if con.kind.has(Flags::SYNONYM) && !con.kind.has(Flags::QUANTIFIER) {
            con.kind = con.kind.canonical();
        }
        Type::applied(con, args)
    }

    /// As [`Type::con`], for a constructor whose kind is in normal form, and which is not `(->)`.
    #[inline]
    pub(crate) fn applied(con: TyCon, args: &[Type]) -> Type {
        if let [arg] = *args
            && let Some(kind) = representation::folded(con, arg)
        {
            return kind;
        }
        Type::new(Shape::Con(con, args))
    }

    /// A constructor of kind `Type`, such as `Int`.
    pub fn simple(name: Name) -> Type {
        Type::con(
            TyCon {
                name,
                kind: Type::star(),
            },
            &[],
        )
    }

    pub fn app(self, argument: Type) -> Type {
        self.apps(&[argument])
    }

    pub fn apps(self, arguments: &[Type]) -> Type {
        match self.shape() {
            _ if arguments.is_empty() => self,
            Shape::Con(con, args) => Type::con(
                con,
                &args.iter().chain(arguments).copied().collect::<Types>(),
            ),
            _ => arguments.iter().fold(self, |function, &argument| {
                Type::new(Shape::App(function, argument))
            }),
        }
    }

    pub fn fun(argument: Type, result: Type) -> Type {
        Type::new(Shape::Fun(argument, result))
    }

    pub fn funs(arguments: &[Type], result: Type) -> Type {
        arguments
            .iter()
            .rfold(result, |result, &argument| Type::fun(argument, result))
    }

    /// `context => body`, which is just `body` for an empty context.
    pub fn qualified(context: &[Type], body: Type) -> Type {
        context.iter().rfold(body, |body, &constraint| {
            Type::new(Shape::Qualified(constraint, body))
        })
    }

    pub fn family(family: TyCon, args: &[Type]) -> Type {
        Type::new(Shape::Family(family, args))
    }

    pub fn synonym(synonym: TyCon, args: &[Type], expansion: Type) -> Type {
        Type::new(Shape::Synonym(synonym, args, expansion))
    }

    /// `digits` is decimal, without leading zeros.
    pub fn nat(digits: Symbol) -> Type {
        Type::new(Shape::Nat(digits))
    }

    pub fn str(text: Symbol) -> Type {
        Type::new(Shape::Str(text))
    }

    /// The type-level character `'x'`.
    pub fn character(character: char) -> Type {
        Type::con(builtin::character(character), &[])
    }

    /// `'[a, b]`, whose items have kind `kind`.
    pub fn promoted_list(kind: Type, items: &[Type]) -> Type {
        let cons = builtin::promoted(known().cons);
        let mut list = Type::con(builtin::promoted(known().nil), &[kind]);
        for &item in items.iter().rev() {
            list = Type::con(cons, &[kind, item, list]);
        }
        list
    }

    pub fn list(element: Type) -> Type {
        Type::con(builtin::list(), &[element])
    }

    /// No components give unit.
    pub fn tuple(components: &[Type]) -> Type {
        Type::con(builtin::tuple(components.len()), components)
    }

    pub fn constraint_tuple(components: &[Type]) -> Type {
        Type::con(builtin::constraint_tuple(components.len()), components)
    }

    /// `left ~ right`, where both have kind `kind`.
    pub fn equality(kind: Type, left: Type, right: Type) -> Type {
        Type::con(builtin::equality(), &[kind, left, right])
    }

    pub fn coercible(kind: Type, from: Type, to: Type) -> Type {
        Type::con(builtin::coercible(), &[kind, from, to])
    }

    /// The type chosen when nothing constrains a variable of this kind.
    pub fn any(kind: Type) -> Type {
        Type::con(builtin::any(), &[kind])
    }

    pub fn unit() -> Type {
        constant!(Type::tuple(&[]))
    }

    pub fn bool() -> Type {
        constant!(Type::simple(known().bool))
    }

    pub fn char() -> Type {
        constant!(Type::simple(known().char))
    }

    pub fn int() -> Type {
        constant!(Type::simple(known().int))
    }

    pub fn integer() -> Type {
        constant!(Type::simple(known().integer))
    }

    pub fn double() -> Type {
        constant!(Type::simple(known().double))
    }

    /// `String`, the synonym for `[Char]`.
    pub fn string() -> Type {
        constant!(Type::synonym(
            TyCon {
                name: known().string,
                kind: Type::star()
            },
            &[],
            Type::list(Type::char())
        ))
    }

    /// `Ratio Integer`.
    pub fn rational() -> Type {
        constant!(Type::con(
            TyCon {
                name: known().ratio,
                kind: builtin::list().kind
            },
            &[Type::integer()]
        ))
    }

    pub fn io(result: Type) -> Type {
        Type::con(
            TyCon {
                name: known().io,
                kind: builtin::list().kind,
            },
            &[result],
        )
    }
}
