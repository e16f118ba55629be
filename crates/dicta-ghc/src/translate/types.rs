//! Types, kinds and the variables in them. Multiplicities, casts and coercions are dropped.

use dicta_base::{Name, Namespace, Symbol, known, with_stack_room};
use dicta_types::builtin::{self, MAX_TUPLE};
use dicta_types::{Shape, TyCon, TyVar, Type, Types, Visibility};

use super::{Head, Translator};
use crate::hi::{
    ArgumentsRef, Binder, Header, Literal, NameRef, Node, StringRef, TupleSort, TypeRef,
};
use crate::names::{CONSTRAINT_SOLO, boxed_tuple_key};
use crate::store::{Failure, Outcome};

impl Translator<'_> {
    pub(super) fn ty(&mut self, at: TypeRef) -> Outcome<Type> {
        let node = self.interface.file.node(at)?;
        self.node(node)
    }

    pub(super) fn types(&mut self, types: &[TypeRef]) -> Outcome<Vec<Type>> {
        types.iter().map(|&ty| self.ty(ty)).collect()
    }

    pub(super) fn arguments(&mut self, at: ArgumentsRef) -> Outcome<Types> {
        let file = &self.interface.file;
        let mut arguments = Types::new();
        for argument in file.arguments(at) {
            match file.node(argument?)? {
                Node::Coercion => {}
                node => arguments.push(self.node(node)?),
            }
        }
        Ok(arguments)
    }

    /// Brings a variable into scope. `None` for the variable of a coercion.
    pub(super) fn bind(&mut self, binder: Binder) -> Outcome<Option<TyVar>> {
        let Binder::Type { name, kind } = binder else {
            return Ok(None);
        };
        let kind = self.ty(kind)?;
        let text = Symbol::new(self.interface.file.text(name)?);
        let var = TyVar::declared(self.scope.len() as u32, text, kind);
        self.scope.push((name, var));
        Ok(Some(var))
    }

    pub(super) fn bind_all(&mut self, binders: &[Binder]) -> Outcome<Vec<TyVar>> {
        binders
            .iter()
            .filter_map(|&binder| self.bind(binder).transpose())
            .collect()
    }

    pub(super) fn bind_each(
        &mut self,
        binders: &[(Binder, Visibility)],
    ) -> Outcome<Vec<(TyVar, Visibility)>> {
        let mut vars = Vec::new();
        for &(binder, visibility) in binders {
            vars.extend(self.bind(binder)?.map(|var| (var, visibility)));
        }
        Ok(vars)
    }

    /// Binds the variables of the `forall`s that `node` starts with, and gives what is under them.
    pub(super) fn open(&mut self, mut node: Node) -> Outcome<(Vec<(TyVar, Visibility)>, Type)> {
        let mut vars = Vec::new();
        while let Node::Forall(binder, visibility, body) = node {
            vars.extend(self.bind(binder)?.map(|var| (var, visibility)));
            node = self.interface.file.node(body)?;
        }
        Ok((vars, self.node(node)?))
    }

    pub(super) fn variable(&self, name: StringRef) -> Outcome<TyVar> {
        let bound = self.scope.iter().rfind(|(bound, _)| *bound == name);
        bound.map(|&(_, var)| var).ok_or(Failure::Damaged)
    }

    /// Runs `work` with no variable in scope, so that those it binds are numbered from zero.
    pub(super) fn afresh<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.scope);
        let result = work(self);
        self.scope = outer;
        result
    }

    /// Brings the parameters of a type constructor into scope.
    pub(super) fn header(&mut self, header: &Header) -> Outcome<(TyCon, Vec<TyVar>)> {
        let mut params = Vec::new();
        for &(binder, visibility) in &header.parameters {
            params.extend(self.bind(binder)?.map(|var| (var, visibility)));
        }
        let mut kind = match header.result_kind {
            Some(kind) => self.ty(kind)?,
            None => Type::constraint(),
        };
        for &(var, visibility) in params.iter().rev() {
            kind = match visibility {
                Some(visibility) => Type::quantify(&[var], |_| visibility, kind),
                None => Type::fun(var.kind, kind),
            };
        }
        let name = self.interface.name(header.name)?;
        Ok((
            TyCon { name, kind },
            params.iter().map(|&(var, _)| var).collect(),
        ))
    }

    fn node(&mut self, node: Node) -> Outcome<Type> {
        with_stack_room(|| match node {
            Node::Variable(name) => Ok(self.variable(name)?.ty()),
            Node::Application(head, arguments) => {
                Ok(self.ty(head)?.apps(&self.arguments(arguments)?))
            }
            Node::Function(argument, result) => Ok(Type::fun(self.ty(argument)?, self.ty(result)?)),
            Node::Qualified(constraint, body) => {
                Ok(Type::qualified(&[self.ty(constraint)?], self.ty(body)?))
            }
            Node::Forall(..) => {
                let outer = self.scope.len();
                let (vars, body) = self.open(node)?;
                self.scope.truncate(outer);
                Ok(quantified(&vars, body))
            }
            Node::Constructor(name, arguments) => {
                let arguments = self.arguments(arguments)?;
                self.applied(self.interface.name(name)?, &arguments)
            }
            Node::Tuple(sort, components) => {
                let components = self.arguments(components)?;
                self.tuple(sort, &components)
            }
            Node::Literal(literal) => self.literal(literal),
            Node::Cast(ty) => self.ty(ty),
            Node::Coercion => Err(Failure::Damaged),
        })
    }

    pub(super) fn applied(&mut self, name: Name, args: &[Type]) -> Outcome<Type> {
        if let Some(simpler) = self.simplified(name, args) {
            return Ok(simpler);
        }
        let head = self.head(name)?;
        match &head {
            Head::Constructor(con) => Ok(Type::con(*con, args)),
            Head::Family(con, arity) if *arity <= args.len() => {
                let (own, extra) = args.split_at(*arity);
                Ok(Type::family(*con, own).apps(extra))
            }
            Head::Synonym(synonym) if synonym.params.len() <= args.len() => {
                let (own, extra) = args.split_at(synonym.params.len());
                let mut ty = synonym.apply(own);
                if self.has_partial_synonym {
                    ty = self.completed(ty.without_synonym())?;
                }
                Ok(ty.apps(extra))
            }
            // Under `LiberalTypeSynonyms`, `Generic Id` is fine if the expansion gives `Id` its
            // argument. Until then `Id` passes for a constructor.
            _ => {
                self.has_partial_synonym = true;
                Ok(Type::con(head.con(), args))
            }
        }
    }

    /// Applies the synonyms that stood in as constructors, now that they may have their arguments.
    fn completed(&mut self, ty: Type) -> Outcome<Type> {
        self.depth += 1;
        let mut failure = (self.depth > super::MAX_DEPTH).then_some(Failure::Damaged);
        let inner = ty.without_synonym().map_children(|child| match failure {
            Some(_) => child,
            None => self
                .completed(child)
                .inspect_err(|&it| failure = Some(it))
                .unwrap_or(child),
        });
        let result = match (failure, inner.shape()) {
            (Some(failure), _) => Err(failure),
            (None, Shape::Con(con, args)) => self.applied(con.name, args),
            (None, _) => Ok(inner),
        };
        self.depth -= 1;
        result
    }

    /// The types that dicta represents in another way than GHC.
    fn simplified(&self, name: Name, args: &[Type]) -> Option<Type> {
        let primitives = &self.shared.store.names.primitives;
        Some(match *args {
            [] if name == known().type_kind => Type::star(),
            [] if name == known().constraint_kind => Type::constraint(),
            [_multiplicity, _, _, ref rest @ ..] if name == primitives.arrow => {
                Type::con(builtin::arrow(), rest)
            }
            [_, _, ref rest @ ..] if name == primitives.plain_arrow => {
                Type::con(builtin::arrow(), rest)
            }
            // What a pattern synonym provides, if it matches a GADT and has no signature.
            [kind, other_kind, left, right] if name == primitives.nominal_equality => {
                if kind.same(other_kind) {
                    Type::equality(kind, left, right)
                } else {
                    Type::con(builtin::heterogeneous_equality(), args)
                }
            }
            [kind, _, from, to] if name == primitives.representational_equality => {
                Type::coercible(kind, from, to)
            }
            _ => return None,
        })
    }

    fn tuple(&mut self, sort: TupleSort, args: &[Type]) -> Outcome<Type> {
        if args.len() > 2 * MAX_TUPLE {
            return Err(Failure::Damaged);
        }
        let boxed = |namespace| {
            let key = boxed_tuple_key(namespace, args.len() as u32);
            self.interface.name(NameRef::Keyed(key))
        };
        match (sort, args) {
            // A tuple of one is `Solo` or `CSolo`, which are declared like any other type.
            (TupleSort::Boxed, [_]) => self.applied(boxed(Namespace::Type)?, args),
            (TupleSort::Boxed, _) => Ok(Type::tuple(args)),
            (TupleSort::Promoted, _) => {
                let kinds = args.iter().map(|arg| arg.kind());
                let all: Types = kinds.chain(args.iter().copied()).collect();
                self.applied(boxed(Namespace::Constructor)?, &all)
            }
            (TupleSort::Unboxed, _) => Ok(Type::con(builtin::unboxed_tuple(args.len() / 2), args)),
            (TupleSort::Constraint, [_]) => {
                self.applied(self.interface.name(NameRef::Keyed(CONSTRAINT_SOLO))?, args)
            }
            (TupleSort::Constraint, _) => Ok(Type::constraint_tuple(args)),
        }
    }

    fn literal(&self, literal: Literal) -> Outcome<Type> {
        Ok(match literal {
            Literal::Number(number) => Type::nat(Symbol::new(&number.to_string())),
            Literal::Character(character) => Type::character(character),
            Literal::String(string) => {
                let text = String::from_utf8_lossy(self.interface.file.string(string)?);
                Type::str(Symbol::new(&text))
            }
        })
    }
}

pub(super) fn quantified(binders: &[(TyVar, Visibility)], body: Type) -> Type {
    let vars: Vec<TyVar> = binders.iter().map(|&(var, _)| var).collect();
    Type::quantify(&vars, |position| binders[position].1, body)
}

pub(super) fn types_of(vars: &[TyVar]) -> Vec<Type> {
    vars.iter().map(|var| var.ty()).collect()
}
