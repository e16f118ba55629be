//! The methods of the stock classes. Each file shows in Haskell what it writes.
//!
//! Whatever does not depend on the type is left to a function in the library. That keeps derived
//! code short to check and to read, and its size linear in that of the declaration. The code
//! mentions only known names, so it checks against an installed GHC's classes too.

mod builder;
mod comparison;
mod container;
mod enumeration;
mod generic;
mod reflection;
mod text;

use dicta_hir::{Body, MethodBinding};
use dicta_solver::Env;
use dicta_source::Loc;

use self::builder::Builder;
use crate::stock::StockClass;
use crate::subject::Subject;

pub(crate) fn generate(
    env: &dyn Env,
    class: StockClass,
    subject: &Subject,
    loc: Loc,
) -> (Vec<MethodBinding>, Body) {
    let code = Builder::new(loc);
    let methods = match class {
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
        StockClass::Generic | StockClass::Generic1 => generic::conversions(&code, env, subject),
        StockClass::Data => reflection::data(&code, subject),
        StockClass::Lift => reflection::lift(&code, subject),
    };
    (methods, code.finish())
}
