//! Taking types apart. Everything here looks through synonyms.

use dicta_base::{Name, known};

use crate::{Meta, Shape, TyCon, TyVar, Type, Types, builtin};

/// What a constraint asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Predicate {
    /// A class applied to its arguments. Constraint tuples and `Coercible` are classes too.
    Class(TyCon, &'static [Type]),
    Equality(Type, Type),
    /// `forall a. context => constraint`.
    Quantified,
    /// Headed by a variable or a type family, so its form is not known yet.
    Irreducible,
}

impl Type {
    pub fn as_var(self) -> Option<TyVar> {
        if let Shape::Var(var) = self.shape() {
            Some(var)
        } else {
            None
        }
    }

    pub fn as_meta(self) -> Option<Meta> {
        if let Shape::Meta(meta) = self.shape() {
            Some(meta)
        } else {
            None
        }
    }

    pub fn as_con(self) -> Option<(TyCon, &'static [Type])> {
        if let Shape::Con(con, args) = self.shape() {
            Some((con, args))
        } else {
            None
        }
    }

    /// The inverse of [`Type::character`].
    pub fn as_character(self) -> Option<char> {
        builtin::character_of(self.as_con()?.0.name)
    }

    /// The arguments, if this is an application of the constructor `name`.
    pub fn args_of(self, name: Name) -> Option<&'static [Type]> {
        self.as_con()
            .filter(|(con, _)| con.name == name)
            .map(|(_, args)| args)
    }

    /// The constructor at the head. A function type is headed by `->`. Every `TYPE r` is headed
    /// by `Type` and every `CONSTRAINT r` by `Constraint`, so types with different heads are apart.
    pub fn head_name(self) -> Option<Name> {
        match self.shape() {
            Shape::Con(con, [_]) if con.name == known().type_of_rep => Some(known().type_kind),
            Shape::Con(con, [_]) if con.name == known().constraint_of_rep => {
                Some(known().constraint_kind)
            }
            Shape::Con(con, _) => Some(con.name),
            Shape::Fun(..) => Some(known().arrow),
            Shape::Star => Some(known().type_kind),
            Shape::Constraint => Some(known().constraint_kind),
            _ => None,
        }
    }

    /// Splits off the last argument: `Either a b` into `Either a` and `b`. A family keeps its
    /// arguments.
    pub fn split_app(self) -> Option<(Type, Type)> {
        match self.unfolded() {
            Shape::App(function, argument) => Some((function, argument)),
            // `instance Functor ((->) r)` needs `r -> a` to be an application too.
            Shape::Fun(argument, result) => {
                Some((Type::con(builtin::arrow(), &[argument]), result))
            }
            Shape::Con(con, [init @ .., last]) => Some((Type::con(con, init), *last)),
            _ => None,
        }
    }

    /// Splits `f a b` into `f` and `[a, b]`, where `f` is no constructor.
    pub fn split_spine(self) -> (Type, Types) {
        let mut head = self;
        let mut args = Types::new();
        while let Shape::App(function, argument) = head.shape() {
            args.push(argument);
            head = function;
        }
        args.reverse();
        (head, args)
    }

    /// Splits `a -> b -> c` into `[a, b]` and `c`.
    pub fn split_funs(self) -> (Types, Type) {
        let mut arguments = Types::new();
        let mut result = self;
        while let Shape::Fun(argument, rest) = result.shape() {
            arguments.push(argument);
            result = rest;
        }
        (arguments, result)
    }

    /// Splits `(C a, D a) => body` into the context and `body`.
    pub fn split_context(self) -> (Types, Type) {
        let mut context = Types::new();
        let mut body = self;
        while let Shape::Qualified(constraint, rest) = body.shape() {
            context.push(constraint);
            body = rest;
        }
        (context, body)
    }

    /// Whether the type starts with `forall` or a context.
    pub fn is_quantified(self) -> bool {
        matches!(self.shape(), Shape::Forall(..) | Shape::Qualified(..))
    }

    pub fn predicate(self) -> Predicate {
        match self.shape() {
            Shape::Con(con, &[_, left, right]) if con.name == known().equality => {
                Predicate::Equality(left, right)
            }
            Shape::Con(con, args) => Predicate::Class(con, args),
            Shape::Forall(..) | Shape::Qualified(..) => Predicate::Quantified,
            _ => Predicate::Irreducible,
        }
    }
}
