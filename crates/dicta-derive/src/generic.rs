//! The representation that `Generic` and `Generic1` give a type: a sum of products, with metadata.
//!
//! ```haskell
//! data Tree a = Leaf | Node a [Tree a]
//!
//! Rep1 Tree = M1 D (MetaData "Tree" "Main" "main" False)
//!   (   M1 C (MetaCons "Leaf" PrefixI False) U1
//!   :+: M1 C (MetaCons "Node" PrefixI False) (M1 S meta Par1 :*: M1 S meta ([] :.: Rec1 Tree)))
//! ```

use dicta_base::{Name, Symbol, known};
use dicta_hir::Associativity;
use dicta_solver::Env;
use dicta_types::{
    Entity, Field, FieldMarks, Flags, Representation, Strictness, TyCon, TyVar, Type, Types,
    Unpackedness,
};

use crate::errors::Flaw;
use crate::stock::is_unlifted;
use crate::subject::{Constructor, Subject};

/// How one field is represented: as a `leaf`, inside each of the `functors`, outermost first.
pub(crate) struct FieldRep {
    pub(crate) functors: Types,
    pub(crate) leaf: Leaf,
}

#[derive(Clone, Copy)]
pub(crate) enum Leaf {
    /// `K1 R t`, which does not mention the parameter.
    Constant(Type),
    /// `URec t`, with the constructor of that instance.
    Unboxed(Type, Name),
    /// `Par1`.
    Parameter,
    /// `Rec1 f`.
    Applied(Type),
}

impl FieldRep {
    /// For `Generic`, there is no parameter.
    pub(crate) fn of(env: &dyn Env, subject: &Subject, field: Type) -> Result<Self, Flaw> {
        let mut functors = Types::new();
        let leaf = if field.has(Flags::QUANTIFIER) {
            return Err(Flaw::HigherRank);
        } else if is_unlifted(field) {
            unboxed_leaf(env, field).ok_or(Flaw::Unlifted)?
        } else if let Some(&parameter) = subject.dropped.last().filter(|&&it| field.mentions(it)) {
            functors = around(parameter, field)?;
            functors.pop().map_or(Leaf::Parameter, Leaf::Applied)
        } else {
            Leaf::Constant(field)
        };
        Ok(Self { functors, leaf })
    }
}

/// The `f` and `g` of `f (g a)`.
fn around(parameter: TyVar, mut ty: Type) -> Result<Types, Flaw> {
    let mut functors = Types::new();
    while ty.as_var() != Some(parameter) {
        match ty.split_app() {
            Some((functor, inner)) if !functor.mentions(parameter) => {
                functors.push(functor);
                ty = inner;
            }
            _ => return Err(Flaw::NotLastArgument),
        }
    }
    Ok(functors)
}

fn unboxed_leaf(env: &dyn Env, field: Type) -> Option<Leaf> {
    let known = known();
    let name = field.head_name()?;
    if name == known.unboxed_address {
        let pointer = Type::con(env.data_type(known.ptr)?.con, &[Type::unit()]);
        return Some(Leaf::Unboxed(pointer, known.u_addr));
    }
    let instances = [
        (known.unboxed_char, known.char, known.u_char),
        (known.unboxed_double, known.double, known.u_double),
        (known.unboxed_float, known.float, known.u_float),
        (known.unboxed_int, known.int, known.u_int),
        (known.unboxed_word, known.word, known.u_word),
    ];
    let (_, boxed, constructor) = instances.into_iter().find(|it| it.0 == name)?;
    Some(Leaf::Unboxed(Type::simple(boxed), constructor))
}

/// The types that `from1` and `to1` map over.
pub(crate) fn functors(env: &dyn Env, subject: &Subject, constructor: &Constructor) -> Types {
    let reps = constructor
        .fields
        .iter()
        .map(|&field| FieldRep::of(env, subject, field));
    reps.flatten().flat_map(|rep| rep.functors).collect()
}

/// Joins the items into a tree, whose left half is never the larger. `None` if there are none.
pub(crate) fn balanced<T: Copy>(items: &[T], join: &impl Fn(T, T) -> T) -> Option<T> {
    if items.len() < 2 {
        return items.first().copied();
    }
    let (left, right) = items.split_at(items.len() / 2);
    Some(join(balanced(left, join)?, balanced(right, join)?))
}

/// `Rep` or `Rep1` of the subject.
pub(crate) fn representation(env: &dyn Env, subject: &Subject) -> Type {
    let writer = RepWriter {
        env,
        subject,
        index_kind: subject.dropped.last().map_or(Type::star(), |it| it.kind),
    };
    writer.data_type()
}

struct RepWriter<'a> {
    env: &'a dyn Env,
    subject: &'a Subject,
    /// The kind of the last argument, which each of the representation types takes invisibly.
    index_kind: Type,
}

impl RepWriter<'_> {
    /// A type or a promoted constructor of the library in use, with all its arguments.
    fn applied(&self, name: Name, args: &[Type]) -> Type {
        let con = match self.env.entity(name) {
            Some(Entity::Data(data)) => data.con,
            Some(Entity::Family(family)) => family.con,
            Some(Entity::Constructor(constructor)) => TyCon {
                name,
                kind: constructor.ty,
            },
            _ => return Type::error(),
        };
        Type::con(con, args)
    }

    fn constant(&self, name: Name) -> Type {
        self.applied(name, &[])
    }

    fn boolean(&self, value: bool) -> Type {
        self.constant(if value {
            known().true_value
        } else {
            known().false_value
        })
    }

    fn indexed(&self, name: Name, args: &[Type]) -> Type {
        self.applied(name, &[self.index_kind]).apps(args)
    }

    fn with_meta(&self, tag: Name, meta: Type, inner: Type) -> Type {
        self.indexed(known().m1_type, &[self.constant(tag), meta, inner])
    }

    fn joined(&self, parts: &[Type], operator: Name, empty: Name) -> Type {
        let join = |left, right| self.indexed(operator, &[left, right]);
        balanced(parts, &join).unwrap_or_else(|| self.indexed(empty, &[]))
    }

    fn data_type(&self) -> Type {
        let known = known();
        let name = self.subject.name();
        let module = name.module();
        let package = match module.package() {
            Some(package) => package.as_str(),
            None if module.in_library => "base",
            None => "main",
        };
        let is_newtype = self.subject.data.representation == Representation::Newtype;
        let [name, module, package] =
            [name.text(), module.spelling(), Symbol::new(package)].map(Type::str);
        let meta = self.applied(
            known.meta_data,
            &[name, module, package, self.boolean(is_newtype)],
        );
        let constructors = self.subject.constructors.iter();
        let constructors: Types = constructors.map(|it| self.constructor(it)).collect();
        let sum = self.joined(&constructors, known.sum_type, known.v1_type);
        self.with_meta(known.data_tag, meta, sum)
    }

    fn constructor(&self, constructor: &Constructor) -> Type {
        let known = known();
        let name = constructor.name();
        let is_record = self.boolean(constructor.labels().next().is_some());
        let meta = [Type::str(name.text()), self.fixity(constructor), is_record];
        let annotations = self.env.annotations(name);
        let mut fields = Types::new();
        for (position, field) in constructor.declaration.fields.iter().enumerate() {
            let marks = annotations
                .as_ref()
                .and_then(|it| it.field_marks.get(position));
            let meta = self.selector(field, marks.copied());
            let rep = self.field(constructor.fields[position]);
            fields.push(self.with_meta(known.selector_tag, meta, rep));
        }
        let product = self.joined(&fields, known.product_type, known.u1_type);
        self.with_meta(
            known.constructor_tag,
            self.applied(known.meta_cons, &meta),
            product,
        )
    }

    fn fixity(&self, constructor: &Constructor) -> Type {
        let known = known();
        if !constructor.declaration.infix {
            return self.constant(known.prefix_i);
        }
        let fixity = self.env.fixity(constructor.name());
        let associativity = self.constant(match fixity.associativity {
            Associativity::Left => known.left_associative,
            Associativity::Right => known.right_associative,
            Associativity::None => known.not_associative,
        });
        let precedence = Type::nat(Symbol::new(&fixity.precedence.to_string()));
        self.applied(known.infix_i, &[associativity, precedence])
    }

    fn selector(&self, field: &Field, marks: Option<FieldMarks>) -> Type {
        let known = known();
        let symbol = Type::simple(known.symbol_kind);
        let label = match field.label {
            Some(label) => self.applied(known.just, &[symbol, Type::str(label.text())]),
            None => self.applied(known.nothing, &[symbol]),
        };
        let unpackedness = match marks.unwrap_or_default().unpackedness {
            Unpackedness::Unmarked => known.no_source_unpackedness,
            Unpackedness::Unpack => known.source_unpack,
            Unpackedness::NoUnpack => known.source_no_unpack,
        };
        let strictness = match marks.map(|marks| marks.strictness) {
            Some(Strictness::Lazy) => known.source_lazy,
            Some(Strictness::Strict) => known.source_strict,
            None if field.strict => known.source_strict,
            Some(Strictness::Unmarked) | None => known.no_source_strictness,
        };
        // GHC unpacks a field only when it optimises.
        let decided = if field.strict {
            known.decided_strict
        } else {
            known.decided_lazy
        };
        let marks = [unpackedness, strictness, decided].map(|name| self.constant(name));
        self.applied(known.meta_sel, &[label]).apps(&marks)
    }

    fn field(&self, field: Type) -> Type {
        let known = known();
        let Ok(rep) = FieldRep::of(self.env, self.subject, field) else {
            return Type::error();
        };
        let mut ty = match rep.leaf {
            Leaf::Constant(ty) => {
                self.indexed(known.k1_type, &[self.constant(known.field_tag), ty])
            }
            Leaf::Unboxed(boxed, _) => self.indexed(known.u_rec, &[boxed]),
            Leaf::Parameter => self.constant(known.par1_type),
            Leaf::Applied(functor) => self.indexed(known.rec1_type, &[functor]),
        };
        for &functor in rep.functors.iter().rev() {
            ty = self.applied(
                known.composition_type,
                &[Type::star(), self.index_kind, functor, ty],
            );
        }
        ty
    }
}
