//! Types, read one node at a time. Coercions occur in them, and are passed over.

use dicta_base::with_stack_room;
use dicta_types::{Role, Visibility};
use num_bigint::BigUint;

use super::cursor::{Cursor, Damaged, NameRef, Read, StringRef};

/// Where a type starts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TypeRef(pub(super) u32);

/// Where a list of arguments starts. The invisible ones are among them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ArgumentsRef(pub(super) u32);

#[derive(Debug)]
pub(crate) enum Node {
    Variable(StringRef),
    /// The head is not a constructor.
    Application(TypeRef, ArgumentsRef),
    /// Of any multiplicity.
    Function(TypeRef, TypeRef),
    Qualified(TypeRef, TypeRef),
    Forall(Binder, Visibility, TypeRef),
    Constructor(NameRef, ArgumentsRef),
    Tuple(TupleSort, ArgumentsRef),
    Literal(Literal),
    /// A type whose kind a coercion changes.
    Cast(TypeRef),
    /// The proof of an equality, as the argument of a promoted constructor.
    Coercion,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TupleSort {
    Boxed,
    /// `'(a, b)`. The kinds of the components are not written.
    Promoted,
    /// The representations of the components come first.
    Unboxed,
    Constraint,
}

#[derive(Debug)]
pub(crate) enum Literal {
    Number(BigUint),
    String(StringRef),
    Character(char),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Binder {
    Type { name: StringRef, kind: TypeRef },
    Coercion,
}

impl Cursor<'_> {
    /// Passes over a type.
    pub(super) fn ty(&mut self) -> Read<TypeRef> {
        let start = TypeRef(self.position());
        with_stack_room(|| self.node())?;
        Ok(start)
    }

    pub(super) fn types(&mut self) -> Read<Vec<TypeRef>> {
        self.list(Self::ty)
    }

    pub(super) fn node(&mut self) -> Read<Node> {
        Ok(match self.byte()? {
            0 => Node::Forall(self.binder()?, self.visibility()?, self.ty()?),
            1 => Node::Variable(self.string()?),
            2 => Node::Application(self.ty()?, self.arguments()?),
            3 => {
                // Whether the argument, and then the result, is a type or a constraint: two bits.
                let takes_constraint = self.choice(4)? >= 2;
                let _multiplicity = self.ty()?;
                if takes_constraint {
                    Node::Qualified(self.ty()?, self.ty()?)
                } else {
                    Node::Function(self.ty()?, self.ty()?)
                }
            }
            5 => Node::Constructor(self.type_constructor()?, self.arguments()?),
            6 => {
                let ty = self.ty()?;
                self.skip_coercion()?;
                Node::Cast(ty)
            }
            7 => {
                self.skip_coercion()?;
                Node::Coercion
            }
            8 => Node::Tuple(self.tuple_sort()?, self.arguments()?),
            9 => Node::Literal(self.literal()?),
            _ => return Err(Damaged),
        })
    }

    /// Passes over a list of arguments.
    pub(super) fn arguments(&mut self) -> Read<ArgumentsRef> {
        let start = ArgumentsRef(self.position());
        while self.next_argument()?.is_some() {}
        Ok(start)
    }

    /// Unlike other lists, this one has a mark before each item and one at its end.
    pub(super) fn next_argument(&mut self) -> Read<Option<TypeRef>> {
        let is_at_end = self.flag()?;
        if is_at_end {
            return Ok(None);
        }
        let argument = self.ty()?;
        self.visibility()?;
        Ok(Some(argument))
    }

    /// What follows the name only helps to print it.
    pub(super) fn type_constructor(&mut self) -> Read<NameRef> {
        let name = self.name()?;
        let _is_promoted = self.flag()?;
        match self.choice(4)? {
            1 => {
                let _tuple_arity = self.signed()?;
                self.choice(3)?;
            }
            2 => {
                let _sum_arity = self.signed()?;
            }
            _ => {}
        }
        Ok(name)
    }

    pub(super) fn binder(&mut self) -> Read<Binder> {
        let binds_type = self.flag()?;
        if binds_type {
            self.type_binder()
        } else {
            self.coercion_binder()
        }
    }

    pub(super) fn type_binder(&mut self) -> Read<Binder> {
        Ok(Binder::Type {
            name: self.string()?,
            kind: self.ty()?,
        })
    }

    pub(super) fn coercion_binder(&mut self) -> Read<Binder> {
        let _multiplicity = self.ty()?;
        self.type_binder()?;
        Ok(Binder::Coercion)
    }

    /// A binder that cannot be [`Visibility::Required`].
    pub(super) fn invisible_binder(&mut self) -> Read<(Binder, Visibility)> {
        let binder = self.binder()?;
        let choices = [Visibility::Specified, Visibility::Inferred];
        Ok((binder, choices[usize::from(self.choice(2)?)]))
    }

    pub(super) fn visibility(&mut self) -> Read<Visibility> {
        Ok(match self.choice(3)? {
            0 => Visibility::Required,
            1 => Visibility::Specified,
            _ => Visibility::Inferred,
        })
    }

    pub(super) fn role(&mut self) -> Read<Role> {
        match self.byte()? {
            1 => Ok(Role::Nominal),
            2 => Ok(Role::Representational),
            3 => Ok(Role::Phantom),
            _ => Err(Damaged),
        }
    }

    fn tuple_sort(&mut self) -> Read<TupleSort> {
        match (self.choice(3)?, self.flag()?) {
            (0, true) => Ok(TupleSort::Promoted),
            (0, false) => Ok(TupleSort::Boxed),
            (1, false) => Ok(TupleSort::Unboxed),
            (2, false) => Ok(TupleSort::Constraint),
            _ => Err(Damaged),
        }
    }

    fn literal(&mut self) -> Read<Literal> {
        match self.byte()? {
            1 => self.natural().map(Literal::Number),
            2 => self.string().map(Literal::String),
            3 => self.character().map(Literal::Character),
            _ => Err(Damaged),
        }
    }

    fn natural(&mut self) -> Read<BigUint> {
        match self.byte()? {
            0 => BigUint::try_from(self.signed()?).map_err(|_| Damaged),
            2 => {
                let length = self.length()?;
                Ok(BigUint::from_bytes_le(self.take(length)?))
            }
            _ => Err(Damaged),
        }
    }

    pub(super) fn skip_coercion(&mut self) -> Read<()> {
        with_stack_room(|| {
            for _ in 0..self.coercion_head()? {
                self.skip_coercion()?;
            }
            Ok(())
        })
    }

    /// Passes over the start of a coercion. Gives the number of coercions that make up the rest.
    fn coercion_head(&mut self) -> Read<usize> {
        match self.byte()? {
            // Reflexivity, without and with a change of kind.
            1 => self.ty().map(|_| 0),
            2 => {
                self.role()?;
                self.ty()?;
                usize::from(self.choice(3)?).checked_sub(1).ok_or(Damaged)
            }
            // Under an arrow, a constructor and a `forall`.
            3 => self.role().map(|_| 3),
            4 => {
                self.role()?;
                self.type_constructor()?;
                self.length()
            }
            6 => {
                self.binder()?;
                if self.layout.has_coercion_visibility {
                    self.visibility()?;
                    self.visibility()?;
                }
                Ok(2)
            }
            // A variable, an axiom with its branch, and a built-in rule.
            7 => self.string().map(|_| 0),
            8 => {
                self.name()?;
                self.signed()?;
                self.length()
            }
            17 => {
                self.string()?;
                self.length()
            }
            9 => self.skip_unchecked_coercion().map(|()| 0),
            // One argument of a constructor, and one side of an application.
            12 => {
                if self.choice(5)? == 0 {
                    self.signed()?;
                    self.role()?;
                }
                Ok(1)
            }
            13 => self.flag().map(|_| 1),
            // Symmetry, the kinds of the sides, and a weaker role.
            10 | 15 | 16 => Ok(1),
            // Application, transitivity and instantiation.
            5 | 11 | 14 => Ok(2),
            _ => Err(Damaged),
        }
    }

    /// Why it may be trusted, and then what it relates.
    fn skip_unchecked_coercion(&mut self) -> Read<()> {
        match self.byte()? {
            1 | 2 => self.skip_coercion()?,
            3 => self.skip_list(Self::character)?,
            _ => return Err(Damaged),
        }
        self.role()?;
        self.ty()?;
        self.ty().map(drop)
    }
}
