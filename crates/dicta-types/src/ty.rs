//! The hash-consed representation of types.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::ops::BitOr;
use std::sync::OnceLock;

use dicta_base::{Interner, Name, Symbol, interned_identity, stable_hash, with_stack_room};
use serde::{Deserialize, Serialize};

/// The most nodes that a type may have when written out in full. Sharing lets a small program
/// exceed any memory.
pub const MAX_TYPE_SIZE: u32 = 1_000_000;

/// The weight up to which walking a part again is cheaper than remembering it.
const LIGHT: u8 = 32;

/// The depth up to which a walk fits in the room that the stack always has.
const SHALLOW: u8 = 24;

/// A type, a kind or a constraint. `==` tells synonyms and binder names apart; [`Type::same`] does
/// not.
#[derive(Clone, Copy)]
pub struct Type(&'static TypeData);

/// The fields that every walk reads come first, so that they share a line of the processor's cache.
#[repr(C)]
struct TypeData {
    hash: u64,
    flags: Flags,
    /// How many nodes a naive walk visits, through synonyms' arguments and expansions alike.
    /// Saturates.
    weight: u8,
    /// How many children are too heavy to be walked twice. Saturates.
    heavy_children: u8,
    synonym_depth: u8,
    /// The longest path to a leaf, through variables' kinds too. Saturates.
    depth: u8,
    /// How many enclosing `forall`s the type refers to.
    loose: u32,
    size: u32,
    shape: Shape<'static>,
    canonical: OnceLock<Type>,
}

interned_identity!(Type);

/// The outermost node of a type. Argument lists include the invisible kind arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Shape<'a> {
    /// The kind `Type`, and the only form of `TYPE LiftedRep`: see [`Type::unfolded`].
    Star,
    /// The kind `Constraint`, and the only form of `CONSTRAINT LiftedRep`.
    Constraint,
    Var(TyVar),
    /// The variable of the `n`th enclosing `forall`. Code that opens binders never meets one.
    Bound(u32),
    /// A unification variable.
    Meta(Meta),
    /// A data type, class, data family or promoted constructor, with any number of its arguments.
    Con(TyCon, &'a [Type]),
    /// An application whose head is not a constructor.
    App(Type, Type),
    Fun(Type, Type),
    /// `constraint => body`.
    Qualified(Type, Type),
    Forall(Binder, Type),
    /// A type family with exactly as many arguments as its arity.
    Family(TyCon, &'a [Type]),
    /// A saturated synonym and what it stands for. Only [`Type::surface`] shows one.
    Synonym(TyCon, &'a [Type], Type),
    /// A type-level natural, as decimal digits.
    Nat(Symbol),
    /// A type-level string.
    Str(Symbol),
    /// Stands in for a type whose fault has been reported. It equals everything, so no further
    /// error follows.
    Error,
}

/// A type-level constant. It carries its kind, so that the kind of a type needs no environment.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Serialize, Deserialize)]
pub struct TyCon {
    pub name: Name,
    pub kind: Type,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Serialize, Deserialize)]
pub enum VarFlavour {
    /// A parameter of a declaration, to be substituted. Numbered within that declaration.
    Declared,
    /// A rigid variable made while checking, which a caller will choose.
    Skolem,
    /// A rigid variable that instance lookup takes never to be instantiated: an existential, or an
    /// instance's own.
    Existential,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug, Serialize, Deserialize)]
pub struct VarId {
    pub flavour: VarFlavour,
    pub index: u32,
}

/// A free type variable. Two are equal when their ids are.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct TyVar {
    pub id: VarId,
    pub name: Symbol,
    pub kind: Type,
}

impl TyVar {
    pub fn declared(index: u32, name: Symbol, kind: Type) -> Self {
        Self {
            id: VarId {
                flavour: VarFlavour::Declared,
                index,
            },
            name,
            kind,
        }
    }

    pub fn ty(self) -> Type {
        Type::new(Shape::Var(self))
    }
}

impl PartialEq for TyVar {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for TyVar {}

impl Hash for TyVar {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

/// An index into the unification table of one inference run.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Meta {
    pub index: u32,
    pub kind: Type,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Serialize, Deserialize)]
pub enum Visibility {
    /// Written by the user, so `@t` can supply it.
    Specified,
    /// Added by generalisation, so `@t` passes over it.
    Inferred,
    /// `forall k ->` in a kind: an ordinary argument on which later kinds depend.
    Required,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Serialize, Deserialize)]
pub struct Binder {
    pub name: Symbol,
    pub kind: Type,
    pub visibility: Visibility,
}

/// What occurs somewhere inside a type, so that a traversal can skip the rest.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct Flags(u8);

impl Flags {
    pub const VAR: Flags = Flags(1);
    pub const META: Flags = Flags(2);
    pub const FAMILY: Flags = Flags(4);
    /// A `forall` or a `=>`.
    pub const QUANTIFIER: Flags = Flags(8);
    pub const SYNONYM: Flags = Flags(16);
    pub const ERROR: Flags = Flags(32);
    /// Anything that may yet become another type.
    pub const UNKNOWN: Flags = Flags(Self::VAR.0 | Self::META.0 | Self::FAMILY.0);
}

impl BitOr for Flags {
    type Output = Flags;

    fn bitor(self, other: Flags) -> Flags {
        Flags(self.0 | other.0)
    }
}

const RECENT_SLOTS: usize = 2048;

/// A type with its hash, which spares a miss the cost of fetching the type.
type Recent = Cell<(u64, Option<Type>)>;

thread_local! {
    /// Most types are built again and again; finding them here takes no lock.
    static RECENT: [Recent; RECENT_SLOTS] = const { [const { Cell::new((0, None)) }; RECENT_SLOTS] };
}

impl Type {
    /// Interns a node as it is. The constructors such as [`Type::app`] also keep it in normal form.
    ///
    /// Where it is inlined the shape is known, and hashing and comparing it take no branches.
    #[inline(always)]
    pub(crate) fn new(shape: Shape<'_>) -> Type {
        let hash = match shape {
            Shape::Var(var) => stable_hash(&(var.id, var.name, var.kind)),
            Shape::Fun(argument, result) => stable_hash(&(argument, result)),
            Shape::Con(con, args) => stable_hash(&(con, args)),
            Shape::Meta(meta) => stable_hash(&(meta.kind, meta.index)),
            _ => stable_hash(&shape),
        };
        let slot = hash as usize % RECENT_SLOTS;
        match RECENT.with(|recent| recent[slot].get()) {
            (recent_hash, Some(ty)) if recent_hash == hash && ty.0.has_shape(shape) => ty,
            _ => Type::intern(hash, shape),
        }
    }

    fn intern(hash: u64, shape: Shape<'_>) -> Type {
        static TYPES: Interner<TypeData> = Interner::new();
        let is_same = |data: &TypeData| data.has_shape(shape);
        let ty = Type(TYPES.intern(hash, is_same, || TypeData::new(hash, shape)));
        RECENT.with(|recent| recent[hash as usize % RECENT_SLOTS].set((hash, Some(ty))));
        ty
    }

    /// The outermost node, looking through synonyms.
    #[inline]
    pub fn shape(self) -> Shape<'static> {
        self.without_synonym().0.shape
    }

    /// The outermost node as it was written, which may be a synonym.
    #[inline]
    pub fn surface(self) -> Shape<'static> {
        self.0.shape
    }

    /// Expands the synonyms at the head only.
    #[inline]
    pub fn without_synonym(mut self) -> Type {
        while let Shape::Synonym(_, _, expansion) = self.0.shape {
            self = expansion;
        }
        self
    }

    /// Whether any of `flags` occurs in the type.
    #[inline]
    pub fn has(self, flags: Flags) -> bool {
        self.0.flags.0 & flags.0 != 0
    }

    /// The number of nodes when the type is written out in full, each synonym in the longer of its
    /// forms. Saturates.
    #[inline]
    pub fn size(self) -> u32 {
        self.0.size
    }

    /// How deeply synonyms are nested in one another's arguments and expansions. Saturates.
    pub fn synonym_depth(self) -> u8 {
        self.0.synonym_depth
    }

    /// Whether a walk could multiply here, since several children are large and may share their
    /// parts.
    #[inline]
    pub(crate) fn is_fork(self) -> bool {
        self.0.heavy_children > 1
    }

    /// Runs `walk`, which recurses into the children, with enough stack. Everyday types are too
    /// shallow to need a check.
    #[inline]
    pub(crate) fn descend<R>(self, walk: impl FnOnce() -> R) -> R {
        if self.0.depth > SHALLOW {
            with_stack_room(walk)
        } else {
            walk()
        }
    }

    #[inline]
    pub(crate) fn loose(self) -> u32 {
        self.0.loose
    }

    /// The type with every synonym expanded and every binder anonymous: a key under which equal
    /// types coincide.
    pub fn canonical(self) -> Type {
        if !self.has(Flags::SYNONYM | Flags::QUANTIFIER) {
            return self;
        }
        if let Some(&canonical) = self.0.canonical.get() {
            return canonical;
        }
        let canonical = self.descend(|| match self.0.shape {
            Shape::Synonym(_, _, expansion) => expansion.canonical(),
            Shape::Forall(binder, body) => {
                let visibility = match binder.visibility {
                    Visibility::Required => Visibility::Required,
                    _ => Visibility::Specified,
                };
                let binder = Binder {
                    name: dicta_base::sym!("a"),
                    kind: binder.kind.canonical(),
                    visibility,
                };
                Type::new(Shape::Forall(binder, body.canonical()))
            }
            _ => self.map_children(Type::canonical),
        });
        *self.0.canonical.get_or_init(|| canonical)
    }

    /// Equality up to synonyms and the names of bound variables.
    #[inline]
    pub fn same(self, other: Type) -> bool {
        self == other || self.canonical() == other.canonical()
    }
}

impl TypeData {
    #[inline(always)]
    fn has_shape(&self, shape: Shape<'_>) -> bool {
        match (shape, self.shape) {
            (Shape::Var(a), Shape::Var(b)) => (a.id, a.name, a.kind) == (b.id, b.name, b.kind),
            (Shape::Fun(a, b), Shape::Fun(c, d)) => (a, b) == (c, d),
            (Shape::Con(a, b), Shape::Con(c, d)) => (a, b) == (c, d),
            (Shape::Meta(a), Shape::Meta(b)) => a == b,
            (_, stored) => shape == stored,
        }
    }

    fn new(hash: u64, shape: Shape<'_>) -> Self {
        let mut data = TypeData {
            hash,
            shape: shape.leaked(),
            flags: Flags::default(),
            size: 1,
            weight: 1,
            heavy_children: 0,
            synonym_depth: 0,
            depth: 0,
            loose: 0,
            canonical: OnceLock::new(),
        };
        match shape {
            Shape::Star | Shape::Constraint | Shape::Nat(_) | Shape::Str(_) => {}
            Shape::Error => data.flags = Flags::ERROR,
            Shape::Bound(index) => data.loose = index + 1,
            Shape::Meta(_) => data.flags = Flags::META,
            Shape::Var(var) => {
                let inherited = var.kind.0.flags.0 & (Flags::META | Flags::SYNONYM).0;
                data.flags = Flags::VAR | Flags(inherited);
                data.depth = var.kind.0.depth.saturating_add(1);
            }
            Shape::Con(_, args) => data.include(Flags::default(), args),
            Shape::Family(_, args) => data.include(Flags::FAMILY, args),
            Shape::App(left, right) | Shape::Fun(left, right) => {
                data.include(Flags::default(), &[left, right])
            }
            Shape::Qualified(constraint, body) => {
                data.include(Flags::QUANTIFIER, &[constraint, body])
            }
            Shape::Forall(binder, body) => {
                data.include(Flags::QUANTIFIER, &[binder.kind, body]);
                data.loose = binder.kind.loose().max(body.loose().saturating_sub(1));
            }
            Shape::Synonym(_, args, expansion) => {
                data.include(Flags::SYNONYM, args);
                // An argument that the synonym drops is no reason to see a family or a quantifier
                // here.
                data.flags.0 &= !(Flags::FAMILY | Flags::QUANTIFIER).0;
                let written = data.size;
                data.include(Flags::SYNONYM, &[expansion]);
                data.size = written.max(expansion.size());
                data.synonym_depth = data.synonym_depth.saturating_add(1);
            }
        }
        data
    }

    fn include(&mut self, own: Flags, children: &[Type]) {
        self.flags = self.flags | own;
        for child in children {
            self.flags = self.flags | child.0.flags;
            self.size = self.size.saturating_add(child.0.size);
            self.weight = self.weight.saturating_add(child.0.weight);
            self.heavy_children = self
                .heavy_children
                .saturating_add((child.0.weight > LIGHT).into());
            self.synonym_depth = self.synonym_depth.max(child.0.synonym_depth);
            self.depth = self.depth.max(child.0.depth.saturating_add(1));
            self.loose = self.loose.max(child.0.loose);
        }
    }
}

impl Shape<'_> {
    fn leaked(self) -> Shape<'static> {
        let leak = |args: &[Type]| -> &'static [Type] { Box::leak(args.into()) };
        match self {
            Shape::Con(con, args) => Shape::Con(con, leak(args)),
            Shape::Family(con, args) => Shape::Family(con, leak(args)),
            Shape::Synonym(con, args, expansion) => Shape::Synonym(con, leak(args), expansion),
            Shape::Star => Shape::Star,
            Shape::Constraint => Shape::Constraint,
            Shape::Var(var) => Shape::Var(var),
            Shape::Bound(index) => Shape::Bound(index),
            Shape::Meta(meta) => Shape::Meta(meta),
            Shape::App(function, argument) => Shape::App(function, argument),
            Shape::Fun(argument, result) => Shape::Fun(argument, result),
            Shape::Qualified(constraint, body) => Shape::Qualified(constraint, body),
            Shape::Forall(binder, body) => Shape::Forall(binder, body),
            Shape::Nat(digits) => Shape::Nat(digits),
            Shape::Str(text) => Shape::Str(text),
            Shape::Error => Shape::Error,
        }
    }
}
