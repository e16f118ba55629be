//! From one class of a deriving clause to the head of an instance.
//!
//! The data type loses as many parameters as the class's kind demands, and the two kinds are then
//! unified:
//!
//! ```haskell
//! data Tagged (tag :: k) a = Tagged a deriving Functor      -- instance Functor (Tagged tag)
//! data Proxy (a :: k) = Proxy deriving Functor              -- instance Functor (Proxy @Type)
//! ```

use dicta_base::Name;
use dicta_derive::Request;
use dicta_hir::{Deriving, Strategy};
use dicta_types::{
    DataType, Entities, Flags, Shape, TyCon, Type, Types, Unification, Unifier, Visibility,
};

use super::strategy::{self, lower_with_via, without_forall};
use crate::context::Context;
use crate::errors::{DerivingError, Verdict, refuse};
use crate::instance::overlap_mode;
use crate::scope::TypeScope;
use crate::telescope::{Numbering, open_declared, vars_of};
use crate::validity::{Site, check_type};

/// A class that lacks its last argument.
struct PartialClass {
    con: TyCon,
    args: &'static [Type],
    /// The kind of the missing argument.
    needs: Type,
}

pub(super) fn request(
    cx: &mut Context,
    data: Name,
    scope: &mut TypeScope,
    clause: &Deriving,
) -> Option<Request> {
    let data = cx.env.data_type(data)?;
    let loc = clause.class.ty.loc;
    let strategy = clause.strategy.as_ref();
    let (binders, class) = without_forall(&clause.class.ty);
    let lowered = cx.lowering(scope, |lowerer| {
        lower_with_via(
            lowerer,
            strategy,
            &clause.class.implicit,
            loc,
            |lowerer, via| {
                lowerer.forall(binders, Visibility::Specified, loc, |lowerer| {
                    Type::fun(via, lowerer.any_type(class))
                })
            },
        )
    })?;
    if lowered.has(Flags::ERROR) {
        return None;
    }
    let (_, pair) = open_declared(lowered, data.params.len());
    let Shape::Fun(via, class) = pair.shape() else {
        return None;
    };
    cx.accept(loc, check_type(&cx.env, via, Site::Monotype))?;
    let class = cx.accept(loc, partial_class(&cx.env, class))?;
    let via = matches!(strategy, Some(Strategy::Via(_))).then_some(via);
    let (args, via) = cx.accept(loc, instance_head(&data, &class, via))?;

    let mut vars = vars_of(&args);
    via.collect_vars(&mut vars);
    let numbering = Numbering::of(&vars);
    Some(Request {
        name: clause.name,
        loc,
        class: class.con,
        args: numbering.apply_all(&args),
        overlap: overlap_mode(cx, None),
        strategy: strategy::lowered(strategy, numbering.apply(via)),
        context: None,
        is_standalone: false,
        vars: numbering.vars,
    })
}

fn partial_class(entities: &dyn Entities, class: Type) -> Verdict<PartialClass> {
    let is_class = |con: TyCon| entities.class(con.name).is_some();
    let Some((con, args)) = class.as_con().filter(|&(con, _)| is_class(con)) else {
        return refuse(DerivingError::NotAClass(class));
    };
    let (lacking, _) = class.kind().split_funs();
    match lacking[..] {
        [needs] => Ok(PartialClass { con, args, needs }),
        _ => refuse(DerivingError::NotUnary(class)),
    }
}

/// The arguments of the instance's class and its `via` type, or unit, once their kinds are unified.
fn instance_head(
    data: &DataType,
    class: &PartialClass,
    via: Option<Type>,
) -> Verdict<(Types, Type)> {
    let needs = class.needs;
    let ill_kinded = || DerivingError::IllKinded {
        class: class.con.name,
        subject: data.head,
        needs,
    };
    let mut subject = data.head;
    let mut dropped = Vec::new();
    for _ in needs.split_funs().0 {
        let (function, last) = subject.split_app().ok_or_else(ill_kinded)?;
        subject = function;
        dropped.push(last);
    }
    let mut unifier = Unifier::new(&|ty| ty.as_var().is_some());
    if unifier.unify(needs, subject.kind()) != Unification::Unifiable {
        return refuse(ill_kinded());
    }
    if let Some(via) = via
        && unifier.unify(via.kind(), subject.kind()) != Unification::Unifiable
    {
        let kind = via.kind();
        return refuse(DerivingError::ViaKind { via, kind, needs });
    }
    let args = class.args.iter().chain([&subject]);
    let args: Types = args.map(|&arg| unifier.apply(arg)).collect();
    let via = via.map_or(Type::unit(), |via| unifier.apply(via));
    if dropped.is_empty() {
        return Ok((args, via));
    }

    // `data instance D a a = ... deriving Functor` cannot leave off its second `a`.
    let mut taken = vars_of(&args);
    via.collect_vars(&mut taken);
    for argument in dropped {
        let argument = unifier.apply(argument);
        let Some(var) = argument.as_var().filter(|var| !taken.contains(var)) else {
            let head = Type::con(class.con, &args);
            return refuse(DerivingError::CannotDrop { head, argument });
        };
        taken.push(var);
    }
    Ok((args, via))
}
