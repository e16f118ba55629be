//! From one class of a deriving clause to the head of an instance.
//!
//! The data type loses as many parameters as the class's kind demands, and the two kinds are then unified:
//!
//! ```haskell
//! data Tagged (tag :: k) a = Tagged a deriving Functor      -- instance Functor (Tagged tag)
//! data Proxy (a :: k) = Proxy deriving Functor              -- instance Functor (Proxy @Type)
//! ```

use dicta_base::Name;
use dicta_derive::Request;
use dicta_hir::{Deriving, Strategy};
use dicta_source::{Diagnostic, Loc};
use dicta_types::{
    DataType, Entities, Flags, Shape, TyCon, Type, Types, Unification, Unifier, Visibility,
};

use super::{lowered_strategy, via_kind_mismatch, without_forall};
use crate::declarer::Declarer;
use crate::telescope::{Numbering, open_declared, vars_of};
use crate::validity::{Site, check_type};
use crate::wording::{Verdict, printer, refuse, show};
use crate::{TypeScope, codes};

/// A class that lacks its last argument.
struct Partial {
    con: TyCon,
    args: &'static [Type],
    /// The kind of the missing argument.
    needs: Type,
}

impl Declarer<'_> {
    pub(super) fn clause_request(
        &mut self,
        data: Name,
        scope: &mut TypeScope,
        clause: &Deriving,
    ) -> Option<Request> {
        let (data, loc) = (self.env.data_type(data)?, clause.class.ty.loc);
        let (binders, class) = without_forall(&clause.class.ty);
        let lowered = self.lowering(scope, |lowerer| {
            lowerer.with_strategy(
                clause.strategy.as_ref(),
                &clause.class.implicit,
                loc,
                |lowerer, via| {
                    lowerer.forall(binders, Visibility::Specified, loc, |lowerer| {
                        Type::fun(via, lowerer.any_type(class))
                    })
                },
            )
        });
        let lowered = lowered.filter(|ty| !ty.has(Flags::ERROR))?;
        let Shape::Fun(via, class) = open_declared(lowered, data.params.len()).1.shape() else {
            return None;
        };
        self.accept(check_type(&self.env, via, Site::Monotype, loc))?;
        let class = self.accept(self.partial_class(class, loc))?;
        let via = matches!(clause.strategy, Some(Strategy::Via(_))).then_some(via);
        let (args, via) = self.accept(instance_head(&data, &class, via, loc))?;

        let numbering = Numbering::of(&vars_of(&[&args[..], &[via]].concat()));
        Some(Request {
            name: clause.name,
            loc,
            class: class.con,
            args: numbering.apply_all(&args),
            overlap: self.overlap_mode(None),
            strategy: lowered_strategy(clause.strategy.as_ref(), numbering.apply(via)),
            context: None,
            vars: numbering.vars,
        })
    }

    fn partial_class(&self, class: Type, loc: Loc) -> Verdict<Partial> {
        let Some((con, args)) = class
            .as_con()
            .filter(|(con, _)| self.env.class(con.name).is_some())
        else {
            let message = format!("`{}` is not a class, so it cannot be derived", show(class));
            return refuse(Diagnostic::error(codes::DERIVING_NO_CLASS, loc, message));
        };
        let [needs] = class.kind().split_funs().0[..] else {
            let message = format!(
                "`{}` cannot be derived, since it does not lack exactly one argument",
                show(class)
            );
            let label = format!("it has kind `{}`", show(class.kind()));
            return refuse(
                Diagnostic::error(codes::DERIVING_NOT_UNARY, loc, message).with_label(label),
            );
        };
        Ok(Partial { con, args, needs })
    }
}

/// The arguments of the instance's class and its `via` type, or unit, once their kinds have been unified.
fn instance_head(
    data: &DataType,
    class: &Partial,
    via: Option<Type>,
    loc: Loc,
) -> Verdict<(Types, Type)> {
    let (mut subject, mut dropped) = (data.head, Vec::new());
    for _ in class.needs.split_funs().0 {
        let (function, last) = subject
            .split_app()
            .ok_or_else(|| ill_kinded(data, class, loc))?;
        subject = function;
        dropped.push(last);
    }
    let mut unifier = Unifier::new(&|ty| ty.as_var().is_some());
    if unifier.unify(class.needs, subject.kind()) != Unification::Unifiable {
        return refuse(ill_kinded(data, class, loc));
    }
    if let Some(via) = via
        && unifier.unify(via.kind(), subject.kind()) != Unification::Unifiable
    {
        return refuse(via_kind_mismatch(via, via.kind(), class.needs, loc));
    }
    let args: Types = class
        .args
        .iter()
        .chain([&subject])
        .map(|&arg| unifier.apply(arg))
        .collect();
    let via = via.map_or(Type::unit(), |via| unifier.apply(via));

    let mut taken = if dropped.is_empty() {
        Vec::new()
    } else {
        vars_of(&[&args[..], &[via]].concat())
    };
    for ty in dropped.into_iter().map(|ty| unifier.apply(ty)) {
        match ty.as_var().filter(|var| !taken.contains(var)) {
            Some(var) => taken.push(var),
            None => return refuse(cannot_drop(Type::con(class.con, &args), ty, loc)),
        }
    }
    Ok((args, via))
}

fn ill_kinded(data: &DataType, class: &Partial, loc: Loc) -> Diagnostic {
    let mut printer = printer();
    let (name, subject) = (class.con.name, printer.print(data.head));
    let label = format!(
        "`{name}` needs a type of kind `{}`",
        printer.print(class.needs)
    );
    Diagnostic::error(
        codes::DERIVING_ILL_KINDED,
        loc,
        format!("`{name}` cannot be derived for `{subject}`"),
    )
    .with_label(label)
}

fn cannot_drop(head: Type, argument: Type, loc: Loc) -> Diagnostic {
    let mut printer = printer();
    let message = format!("the instance `{}` cannot be derived", printer.print(head));
    let label = format!(
        "it has to leave off `{}`, which is not a variable that occurs only there",
        printer.print(argument)
    );
    Diagnostic::error(codes::DERIVING_NO_ETA, loc, message).with_label(label)
}
