//! An entity does not depend on the declarations around it, so an edit reaches only the users of
//! what it changed.

use crate::support::declared;

#[test]
fn unrelated_declarations_leave_an_entity_equal() {
    let kept = "data Tree f a = forall b. Node { label :: f a, rest :: b }
                class Walk f where { type Step f; walk :: f a -> Proxy b -> Step f }
                instance Eq (f a) => Eq (Tree f a)
                value :: Proxy a -> Tree f b
                value = value\n";
    let before = declared("TypeFamilies", kept).entities();
    let after = declared(
        "TypeFamilies",
        &format!("data Other g x = Other (g x) (Tree g x)\n{kept}"),
    )
    .entities();
    assert!(before.len() > 8);
    for (name, entity) in before {
        assert_eq!(after.get(&name), Some(&entity), "{name}");
    }
}
