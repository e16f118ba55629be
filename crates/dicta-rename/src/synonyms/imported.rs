//! A checked synonym of another module, read back as if it had been written here.

use dicta_base::{Symbol, with_stack_room};
use dicta_hir::{TypeBinder, TypeExpr, TypeExprKind};
use dicta_source::Loc;
use dicta_types::{Shape, Synonym, TyCon, TyVar, Type, Visibility};

use super::expand::{MOST_PARTS, applied};

pub(super) fn params(synonym: &Synonym) -> impl Iterator<Item = Symbol> {
    let params = synonym.params.iter().zip(synonym.con.visibilities());
    params.filter_map(|(param, is_visible)| is_visible.then_some(param.name))
}

/// `None` if it is too large to be written out.
pub(super) fn right_side(synonym: &Synonym) -> Option<TypeExpr> {
    let rhs = synonym.rhs.canonical();
    (rhs.size() as usize <= MOST_PARTS).then(|| written(rhs))
}

fn node(kind: TypeExprKind) -> TypeExpr {
    let loc = Loc::default();
    TypeExpr { kind, loc }
}

fn boxed(ty: Type) -> Box<TypeExpr> {
    Box::new(written(ty))
}

fn written(ty: Type) -> TypeExpr {
    with_stack_room(|| {
        node(match ty.shape() {
            Shape::Star => TypeExprKind::Star,
            Shape::Constraint => TypeExprKind::Con(dicta_base::known().constraint_kind),
            Shape::Var(var) => TypeExprKind::Var(var.name),
            Shape::Con(con, args) | Shape::Family(con, args) | Shape::Synonym(con, args, _) => {
                return application(con, args);
            }
            Shape::App(function, argument) => TypeExprKind::App(boxed(function), boxed(argument)),
            Shape::Fun(argument, result) => TypeExprKind::Fun(boxed(argument), boxed(result)),
            Shape::Qualified(constraint, body) => {
                TypeExprKind::Qualified(vec![written(constraint)], boxed(body))
            }
            Shape::Forall(binder, _) => {
                // Only the variable's name is read from here on.
                let var = TyVar::declared(0, binder.name, binder.kind);
                let body = boxed(ty.instantiate(&[var.ty()]));
                let binders = vec![TypeBinder::plain(binder.name, Loc::default())];
                match binder.visibility {
                    Visibility::Required => TypeExprKind::RequiredForall(binders, body),
                    _ => TypeExprKind::Forall(binders, body),
                }
            }
            Shape::Nat(digits) => TypeExprKind::Nat(digits),
            Shape::Str(text) => TypeExprKind::Str(text),
            Shape::Bound(_) | Shape::Meta(_) | Shape::Error => TypeExprKind::Error,
        })
    })
}

fn application(con: TyCon, args: &[Type]) -> TypeExpr {
    let mut args: Vec<TypeExpr> = con.visible_args(args).map(written).collect();
    let name = con.name;
    let tuple_arity = name.tuple_arity().or(name.constraint_tuple_arity());
    if tuple_arity == Some(args.len()) {
        return node(match name.namespace() {
            dicta_base::Namespace::Type => TypeExprKind::Tuple(args),
            _ => TypeExprKind::PromotedTuple(args),
        });
    }
    if name == dicta_base::known().list
        && let Some(element) = args.pop()
    {
        return node(TypeExprKind::List(Box::new(element)));
    }
    applied(node(TypeExprKind::Con(name)), args)
}
