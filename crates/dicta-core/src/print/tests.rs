//! The printer on Core that is built by hand.

use dicta_base::Namespace;
use dicta_types::Type;

use super::{Detail, print};
use crate::fixture::*;
use crate::{Arg, Expr, Param, TopBinding};

fn printed(ty: Type, value: Expr, detail: Detail) -> String {
    print(
        &[TopBinding {
            name: name(Namespace::Value, "test"),
            ty,
            value,
        }],
        &Declarations::new(),
        detail,
    )
}

#[test]
fn types_casts_and_equalities_show_only_in_full() {
    let a = var("a");
    let order = binder(0, "$dOrder_a", class("Order", a.ty()));
    let is_int = binder(1, "$dEqual_a_Int", equal(a.ty(), Type::int()));
    let x = binder(2, "x", a.ty());
    let ty = Type::forall(
        &[a],
        Type::qualified(&[order.ty, is_int.ty], Type::fun(x.ty, Type::bool())),
    );
    let body = app(
        select(select(local(order), 0), 0),
        &[Arg::Value(local(x)), Arg::Value(cast(int(-1), x.ty))],
    );
    let value = lam(
        &[
            Param::Type(a),
            Param::Dictionary(order),
            Param::Dictionary(is_int),
            Param::Value(x),
        ],
        body,
    );
    assert_eq!(
        printed(ty, value.clone(), Detail::Plain),
        "test :: (Order a, a ~ Int) => a -> Bool\ntest $dOrder_a x = $dOrder_a.superSame.same x (-1)\n"
    );
    assert_eq!(
        printed(ty, value, Detail::FullTypes),
        "test :: forall a. (Order a, a ~ Int) => a -> Bool\n\
         test @a ($dOrder_a :: Order a) ($dEqual_a_Int :: a ~ Int) (x :: a) =\n  \
           $dOrder_a.superSame.same x ((-1) |> a)\n"
    );
}

#[test]
fn a_dictionary_is_a_record() {
    let same_int = || Expr::Global(name(Namespace::Value, "$fSameInt"));
    let ty = class("Order", Type::int());
    assert_eq!(
        printed(
            ty,
            Expr::Dict(ty, vec![same_int(), select(same_int(), 0)]),
            Detail::Plain
        ),
        "test :: Order Int\ntest = Order { superSame = $fSameInt, less = $fSameInt.same }\n"
    );
}

#[test]
fn no_variable_hides_another_or_a_global() {
    let [first, second, unused, like_global] =
        [(0, "x"), (1, "x"), (2, "x"), (3, "test")].map(|(id, text)| binder(id, text, Type::int()));
    let params = [first, second, unused, like_global].map(Param::Value);
    let body = Expr::List(
        Type::int(),
        vec![local(second), local(first), local(like_global)],
    );
    let text = printed(Type::int(), lam(&params, body), Detail::Plain);
    assert_eq!(
        text.lines().last(),
        Some("test x x1 _ test1 = [x1, x, test1]")
    );
}
