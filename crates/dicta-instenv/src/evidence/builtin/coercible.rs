//! `Coercible`: unwrap the newtypes that are in scope, and otherwise go into types as their roles
//! allow (rule B3).

use dicta_base::{Name, Set, known};
use dicta_types::{Entities, Representation, Role, Shape, Subst, Type, Types};

use crate::evidence::context::Context;
use crate::evidence::givens::Givens;
use crate::family::data_instance;
use crate::rule::{Inference, Rule};

/// How many givens are followed from one type, in looking for all that it can be coerced to.
const MAX_GIVEN_CHAIN: usize = 32;

/// More newtypes than this, each directly around the next, are taken to be a loop.
const MAX_WRAPPERS: usize = 200;

pub(super) fn infer<C: Context>(
    context: &mut C,
    givens: &Givens<C::Origin>,
    from: Type,
    to: Type,
) -> Option<Inference> {
    let mut premises = premises(context, givens, from, to)?;
    // Equal fields would double the work at each level of a type.
    let mut seen = Set::default();
    premises.retain(|premise| seen.insert(*premise));
    Some(Inference::new(Rule::Witness, premises))
}

fn premises<C: Context>(
    context: &mut C,
    givens: &Givens<C::Origin>,
    from: Type,
    to: Type,
) -> Option<Types> {
    if from.same(to) || differ_only_in_phantoms(context, from, to) {
        return Some(Types::new());
    }
    let given = given_coercions(context, givens);
    let sources = reachable(from, &given);
    if sources.iter().any(|source| source.same(to)) {
        return Some(Types::new());
    }
    if let Some(unwrapped) = unwrap_either(context, from, to) {
        return Some(Types::from_elem(unwrapped, 1));
    }
    // A variable that a given relates to a constructed type is as good as that type:
    //     f :: Coercible a [Age] => a -> [Int]
    let constructed = |types: &[Type]| types.iter().copied().find(|ty| ty.head_name().is_some());
    let source = constructed(&sources).unwrap_or(from);
    let target = constructed(&reachable(to, &given)).unwrap_or(to);
    if source == from && target == to {
        return decompose(context, from, to);
    }
    Some(Types::from_elem(coercible(source, target), 1))
}

fn coercible(from: Type, to: Type) -> Type {
    Type::coercible(from.kind(), from, to)
}

fn equal(left: Type, right: Type) -> Type {
    Type::equality(left.kind(), left, right)
}

/// The role of each argument of a data type or a class. Never ends.
pub fn roles(entities: &dyn Entities, name: Name) -> impl Iterator<Item = Role> + use<> {
    let declared = match entities.data_type(name) {
        Some(data) => Some(data.roles.clone()),
        None => entities.annotations(name).map(|it| it.class_roles.clone()),
    };
    declared
        .into_iter()
        .flatten()
        .chain(std::iter::repeat(Role::Nominal))
}

/// This is asked before unwrapping, which would never end for `newtype Loop a = Loop [Loop a]`.
fn differ_only_in_phantoms(context: &impl Context, from: Type, to: Type) -> bool {
    let (Some((left, lefts)), Some((right, rights))) = (from.as_con(), to.as_con()) else {
        return false;
    };
    if left.name != right.name || lefts.len() != rights.len() {
        return false;
    }
    let mut arguments = lefts
        .iter()
        .zip(rights)
        .zip(roles(context.source(), left.name));
    arguments.all(|((&left, &right), role)| role == Role::Phantom || left.same(right))
}

fn decompose(context: &mut impl Context, from: Type, to: Type) -> Option<Types> {
    let mut premises = Types::new();
    match (from.shape(), to.shape()) {
        (Shape::Fun(a, b), Shape::Fun(c, d)) => premises.extend([coercible(a, c), coercible(b, d)]),
        (Shape::Qualified(a, b), Shape::Qualified(c, d)) => {
            // The parameters of a class are nominal, unless a role annotation says otherwise.
            let is_class = a.head_name().is_some() && a.head_name() == c.head_name();
            let has_roles = is_class
                && a.head_name()
                    .and_then(|name| context.source().annotations(name))
                    .is_some_and(|it| !it.class_roles.is_empty());
            premises.push(if has_roles {
                coercible(a, c)
            } else {
                equal(a, c)
            });
            premises.push(coercible(b, d));
        }
        (Shape::Forall(left, _), Shape::Forall(right, _)) => {
            let var = context.fresh_var(left.name, left.kind);
            let bodies = coercible(from.instantiate(&[var.ty()]), to.instantiate(&[var.ty()]));
            premises.extend([equal(left.kind, right.kind), Type::forall(&[var], bodies)]);
        }
        (Shape::Con(left, lefts), Shape::Con(right, rights))
            if left.name == right.name && lefts.len() == rights.len() =>
        {
            let roles = roles(context.source(), left.name);
            for ((&left, &right), role) in lefts.iter().zip(rights).zip(roles) {
                match role {
                    Role::Phantom => {}
                    Role::Representational => premises.push(coercible(left, right)),
                    Role::Nominal => premises.push(equal(left, right)),
                }
            }
        }
        // The head may turn out to be a newtype, so only equal arguments are safe to peel off.
        (Shape::App(..), _) | (_, Shape::App(..)) => {
            let (left_function, left_argument) = from.split_app()?;
            let (right_function, right_argument) = to.split_app()?;
            if !left_argument.same(right_argument) {
                return None;
            }
            premises.push(coercible(left_function, right_function));
        }
        _ => return None,
    }
    Some(premises)
}

/// The pairs of types that the givens relate, taken apart as far as is sound.
fn given_coercions<C: Context>(context: &mut C, givens: &Givens<C::Origin>) -> Vec<(Type, Type)> {
    let mut pairs = Vec::new();
    let mut pending: Vec<Type> = givens.dictionaries.iter().map(|given| given.ty).collect();
    while pairs.len() < MAX_GIVEN_CHAIN
        && let Some(constraint) = pending.pop()
    {
        let Some(&[_, from, to]) = context.zonk(constraint).args_of(known().coercible) else {
            continue;
        };
        pairs.push((from, to));
        if let Some(unwrapped) = unwrap_either(context, from, to) {
            pending.push(unwrapped);
            continue;
        }
        // `Coercible [a] [b]` implies `Coercible a b`, but a hidden newtype may ignore its
        // argument.
        let data = from
            .head_name()
            .and_then(|name| context.source().data_type(name));
        if data.is_some_and(|data| data.representation == Representation::Data) {
            pending.extend(decompose(context, from, to).into_iter().flatten());
        }
    }
    pairs
}

/// `start`, and then every type that the pairs connect it to.
fn reachable(start: Type, pairs: &[(Type, Type)]) -> Vec<Type> {
    let mut found = vec![start];
    let mut visited = 0;
    while let Some(&ty) = found.get(visited) {
        for (here, there) in pairs.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
            if here.same(ty) && !found.iter().any(|seen| seen.same(there)) {
                found.push(there);
            }
        }
        visited += 1;
    }
    found
}

/// The coercion with a newtype taken off each side that has one.
fn unwrap_either(context: &impl Context, from: Type, to: Type) -> Option<Type> {
    match (unwrap_newtype(context, from), unwrap_newtype(context, to)) {
        (None, None) => None,
        (left, right) => Some(coercible(left.unwrap_or(from), right.unwrap_or(to))),
    }
}

/// The type that a newtype wraps, unless unwrapping would go on for ever, as for `newtype A = A A`.
fn unwrap_newtype(context: &impl Context, ty: Type) -> Option<Type> {
    let wrapped = wrapped_by(context, ty)?;
    let mut layers = std::iter::successors(Some(wrapped), |&ty| wrapped_by(context, ty));
    layers.nth(MAX_WRAPPERS).is_none().then_some(wrapped)
}

/// The field of a newtype whose constructor is in scope.
fn wrapped_by(context: &impl Context, ty: Type) -> Option<Type> {
    let source = context.source();
    let (mut con, mut args) = ty.as_con()?;
    if let Some((_, representation)) = data_instance(source, con.name, args) {
        (con, args) = representation.as_con()?;
    }
    let data = source.data_type(con.name)?;
    let name = *data.constructors.first()?;
    if data.representation != Representation::Newtype || !context.is_in_scope(name) {
        return None;
    }
    let constructor = source.constructor(name)?;
    let mut wrapped = constructor.fields.first()?.ty;
    // Missing arguments are eta-reduced away: under `newtype App a = App (IO a)`, `App` wraps `IO`.
    for &param in constructor.universals.get(args.len()..)?.iter().rev() {
        let (function, last) = wrapped.split_app()?;
        if last.as_var() != Some(param) || function.mentions(param) {
            return None;
        }
        wrapped = function;
    }
    Some(Subst::new(&constructor.universals, args).apply(wrapped))
}
