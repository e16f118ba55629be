//! The wanted constraints of a derived instance: what its methods and its superclasses need.

use dicta_base::{Set, known};
use dicta_solver::{Cause, Env, Origin, Solver};
use dicta_types::{Class, Predicate, Shape, Subst, Type};

use crate::plan::{Plan, functors};
use crate::request::with_last;
use crate::stock::{StockClass, is_unlifted};
use crate::strategy::Mechanism;
use crate::subject::Subject;

type Wanteds = Vec<(Type, Cause)>;

/// `to_skolems` maps the variables of the instance to those of the solver's current scope.
pub(super) fn emit(solver: &mut Solver<'_>, plan: &Plan, to_skolems: &Subst) {
    let env = solver.env();
    let Some(class) = env.class(plan.instance.class.name) else {
        return;
    };
    let args = &plan.instance.args;
    // What is known so far stays, which keeps the contexts growing and their order stable.
    let mut wanteds: Wanteds = plan.instance.context.iter().map(general).collect();
    match &plan.mechanism {
        Mechanism::Stock(stock, subject) => {
            for_stock_methods(env, &class, args, *stock, subject, &mut wanteds);
        }
        // With no methods to coerce, the other type need not have the class.
        Mechanism::Coerce(source) if !class.methods.is_empty() => {
            let source_args = with_last(args, *source);
            wanteds.push(general(&Type::con(class.con, &source_args)));
            for_coerced_contexts(&class, &source_args, args, &mut wanteds);
        }
        Mechanism::Coerce(_) | Mechanism::Defaults | Mechanism::Failed(_) => {}
    }
    wanteds.extend(class.superclasses_at(args).iter().map(general));

    let mut seen = Set::default();
    for (constraint, cause) in wanteds {
        if seen.insert(constraint) {
            solver.want(to_skolems.apply(constraint), Origin::new(plan.loc, cause));
        }
    }
    if plan.uses_defaults() {
        let args: Vec<Type> = to_skolems.apply_all(args);
        for_defaults(
            solver,
            &class,
            &args,
            Origin::new(plan.loc, Cause::Deriving),
        );
    }
}

/// A constraint that no one field is to blame for.
fn general(&constraint: &Type) -> (Type, Cause) {
    (constraint, Cause::Deriving)
}

fn for_stock_methods(
    env: &dyn Env,
    class: &Class,
    args: &[Type],
    stock: StockClass,
    subject: &Subject,
    wanteds: &mut Wanteds,
) {
    let functor = stock
        .is_generic()
        .then(|| env.class(known().functor))
        .flatten();
    let class_at = |ty: Type| match &functor {
        Some(functor) => Type::con(functor.con, &[ty]),
        // `Lift` takes the representation of its argument first.
        None if stock == StockClass::Lift => Type::con(class.con, &[Type::lifted_rep(), ty]),
        None => Type::con(class.con, &with_last(args, ty)),
    };
    for constructor in &subject.constructors {
        let name = constructor.name().text();
        if stock.is_container() || stock.is_generic() {
            for part in functors(env, stock, subject, constructor) {
                wanteds.push((class_at(part), Cause::DerivedField(name, None)));
            }
            continue;
        }
        let mut labels = constructor.labels();
        for (position, &field) in constructor.fields.iter().enumerate() {
            let position = u16::try_from(position)
                .ok()
                .filter(|_| constructor.fields.len() > 1);
            let cause = labels
                .next()
                .map_or(Cause::DerivedField(name, position), Cause::DerivedLabel);
            if !is_unlifted(field) {
                wanteds.push((class_at(field), cause));
            }
        }
    }
    // `dataCast1` needs `Data a` even for `data Tag (a :: Type) = Tag`.
    if stock == StockClass::Data && subject.args.iter().all(|arg| arg.kind().same(Type::star())) {
        wanteds.extend(subject.args.iter().map(|&arg| general(&class_at(arg))));
    }
    wanteds.extend(subject.context.iter().map(general));
}

/// A dictionary cannot be coerced, so a method may not ask for one that mentions the newtype:
///
/// ```haskell
/// class Parsing m where notFollowedBy :: Monad m => m a -> m ()
/// ```
fn for_coerced_contexts(class: &Class, source: &[Type], target: &[Type], wanteds: &mut Wanteds) {
    let at_source = Subst::new(&class.params, source);
    let at_target = Subst::new(&class.params, target);
    for method in &class.methods {
        let mut ty = method.ty;
        while let Shape::Forall(_, body) = ty.shape() {
            ty = body;
        }
        for constraint in ty.split_context().0 {
            let is_dictionary = matches!(constraint.predicate(), Predicate::Class(..));
            let from = at_source.apply(constraint);
            let to = at_target.apply(constraint);
            if is_dictionary && constraint.is_locally_closed() && from != to {
                wanteds.push(general(&Type::coercible(Type::constraint(), from, to)));
            }
        }
    }
}

/// A default with a signature of its own must be usable at its method's type.
fn for_defaults(solver: &mut Solver<'_>, class: &Class, args: &[Type], origin: Origin) {
    let subst = Subst::new(&class.params, args);
    for method in &class.methods {
        let Some(default) = method.default.filter(|default| default.ty != method.ty) else {
            continue;
        };
        let depth = solver.depth();
        let (_, expected) = solver.skolemise(subst.apply(method.ty), origin);
        let actual = solver.instantiate(subst.apply(default.ty), origin, |_| {});
        solver.unify(actual, expected, origin);
        // A variable of the default's context alone is fixed only inside this scope:
        //     default fork :: (Unwrapped m ~ t, Fork t) => (x, m)
        solver.solve();
        solver.leave_to(depth);
    }
}
