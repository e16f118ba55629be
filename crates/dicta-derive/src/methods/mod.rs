//! The methods of the stock classes. Each file shows in Haskell what it writes.
//!
//! Whatever does not depend on the type is left to a function in the library, beside the class. That keeps derived
//! code short to check and to read, and its size linear in that of the declaration.

mod builder;
mod comparison;
mod container;
mod enumeration;
mod text;

use dicta_base::Name;
use dicta_hir::{Body, MethodBinding};
use dicta_solver::Env;
use dicta_source::Loc;

use self::builder::Builder;
use crate::stock::StockClass;
use crate::subject::Subject;

pub(crate) fn generate(
    env: &dyn Env,
    stock: StockClass,
    subject: &Subject,
    class: Name,
    loc: Loc,
) -> (Vec<MethodBinding>, Body) {
    let declared = env.class(class);
    let methods = declared.iter().flat_map(|class| &class.methods);
    let code = Builder::new(class.module(), methods.map(|it| it.name).collect(), loc);
    let methods = match stock {
        StockClass::Eq => comparison::eq(&code, subject),
        StockClass::Ord => comparison::ord(&code, subject),
        StockClass::Enum => enumeration::enumerate(&code, subject),
        StockClass::Bounded => enumeration::bounded(&code, subject),
        StockClass::Ix => enumeration::ix(&code, subject),
        StockClass::Show => text::show(&code, env, subject),
        StockClass::Read => text::read(&code, env, subject),
        StockClass::Functor => container::functor(&code, subject),
        StockClass::Foldable => container::foldable(&code, subject),
        StockClass::Traversable => container::traversable(&code, subject),
    };
    (methods, code.finish())
}
