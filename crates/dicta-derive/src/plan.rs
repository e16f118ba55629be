//! The decision on how to meet a request, and the instance that comes of it.

use dicta_base::known;
use dicta_hir::{Body, Unit, UnitKind};
use dicta_instenv::{Detail, Outcome, is_orphan, lookup};
use dicta_solver::Env;
use dicta_source::{Diagnostic, Loc};
use dicta_types::{FamilyInstance, Flags, Instance, Type, Types, Unifier};

use crate::request::Request;
use crate::stock::{StockClass, is_unlifted};
use crate::strategy::{self, Mechanism};
use crate::subject::{Constructor, Subject};
use crate::{associated, generic, methods, occurrence};

/// A derived instance, and how to make its methods.
#[derive(Clone, Debug)]
pub struct Plan {
    /// An inferred context is empty until [`infer_contexts`](crate::infer_contexts) has run.
    pub instance: Instance,
    pub loc: Loc,
    pub(crate) mechanism: Mechanism,
    infers_context: bool,
    /// Whether inferring its context met something that checking its methods will warn of.
    pub(crate) has_warnings: bool,
}

/// Returns `None` if there is to be no instance: its head had a fault, or the class is `Typeable`.
pub fn plan(env: &dyn Env, request: Request, diagnostics: &mut Vec<Diagnostic>) -> Option<Plan> {
    let class = env.class(request.class.name)?;
    if class.con.name == known().typeable || request.args.iter().any(|it| it.has(Flags::ERROR)) {
        return None;
    }
    let mechanism =
        strategy::choose(env, &request, &class, diagnostics).unwrap_or_else(|refusal| {
            diagnostics.extend(refusal.describe(&request));
            Mechanism::Failed(None)
        });
    if let Some(narrower) = with_functor_kinds(env, &request, &mechanism) {
        return plan(env, narrower, diagnostics);
    }
    let infers_context = request.context.is_none() && !matches!(mechanism, Mechanism::Failed(_));
    let instance = Instance {
        orphan: is_orphan(
            request.name.module(),
            class.con.name,
            &request.args,
            &class.fundeps,
        ),
        name: request.name,
        vars: request.vars,
        context: request.context.unwrap_or_default(),
        class: class.con,
        args: request.args,
        overlap: request.overlap,
    };
    let loc = request.loc;
    Some(Plan {
        instance,
        loc,
        mechanism,
        infers_context,
        has_warnings: false,
    })
}

/// The types in a constructor's fields that the methods of `class` map, fold or traverse.
pub(crate) fn functors(
    env: &dyn Env,
    class: StockClass,
    subject: &Subject,
    constructor: &Constructor,
) -> Types {
    if class.is_generic() {
        generic::functors(env, subject, constructor)
    } else {
        occurrence::containers(subject, constructor)
    }
}

/// A clause may be more kind-polymorphic than its instance can be. Returns the narrower request, if
/// there is one.
///
/// ```haskell
/// newtype Compose (f :: k -> Type) (g :: Type -> k) a = Compose (f (g a))
///   deriving Functor  -- only for k = Type
/// ```
fn with_functor_kinds(env: &dyn Env, request: &Request, mechanism: &Mechanism) -> Option<Request> {
    let Mechanism::Stock(class, subject) = mechanism else {
        return None;
    };
    if request.context.is_some() || subject.dropped.is_empty() {
        return None;
    }
    let is_own = |ty: Type| ty.as_var().is_some_and(|var| request.vars.contains(&var));
    let mut unifier = Unifier::new(&is_own);
    for constructor in &subject.constructors {
        for functor in functors(env, *class, subject, constructor) {
            unifier.unify(functor.kind(), Type::fun(Type::star(), Type::star()));
        }
    }
    let mut vars = Vec::new();
    for &var in &request.vars {
        vars.extend(unifier.apply(var.ty()).as_var().filter(|&new| new == var));
    }
    (vars.len() < request.vars.len()).then(|| Request {
        vars,
        args: request.args.iter().map(|&arg| unifier.apply(arg)).collect(),
        ..request.clone()
    })
}

impl Plan {
    pub fn infers_context(&self) -> bool {
        self.infers_context
    }

    pub fn is_stock(&self) -> bool {
        matches!(self.mechanism, Mechanism::Stock(..))
    }

    /// Whether inferring its context failed, as [`retrace`](crate::retrace) can show.
    pub fn is_abandoned(&self) -> bool {
        matches!(self.mechanism, Mechanism::Failed(Some(_)))
    }

    /// Whether checking its methods could find nothing, so that only Core needs them. A stock
    /// method asks for its class at each field, and inferring the context has solved just that.
    pub fn is_well_typed(&self, env: &dyn Env) -> bool {
        let Mechanism::Stock(class, subject) = &self.mechanism else {
            return false;
        };
        // A written context has not been held against the fields, and only checking gives warnings.
        if !self.infers_context || self.has_warnings {
            return false;
        }
        // These methods ask for more: `liftTyped` for the classes of quotes, and any use of a
        // constructor for its share of the context in `data Ord a => Set a`.
        if *class == StockClass::Lift || !subject.context.is_empty() {
            return false;
        }
        // Inference wanted nothing for these fields. One is compared or shown in its box, and the
        // other has to bring its own instance:
        //     data T a = T Int# (forall f. Functor f => f a)
        let is_unexamined = |&field: &Type| is_unlifted(field) || field.has(Flags::QUANTIFIER);
        let mut fields = subject.constructors.iter().flat_map(|it| &it.fields);
        !fields.any(is_unexamined) && self.solves_own_head(env)
    }

    /// A default method such as `showList` wants the head, which `instance Show (f a)` overlaps.
    fn solves_own_head(&self, env: &dyn Env) -> bool {
        let Instance { class, args, .. } = &self.instance;
        let found = lookup(env, class.name, args, env.options().overlap, Detail::Brief);
        matches!(found.outcome, Outcome::Chosen(it) if it.instance.name == self.instance.name)
    }

    /// Whether the instance is an empty one, which takes the defaults of associated types too.
    pub fn uses_defaults(&self) -> bool {
        matches!(self.mechanism, Mechanism::Defaults)
    }

    /// The instances of associated types that come with the methods. They are still to be checked.
    pub fn family_instances(&self, env: &dyn Env) -> Vec<FamilyInstance> {
        let Some(class) = env.class(self.instance.class.name) else {
            return Vec::new();
        };
        let mut instances = Vec::new();
        for family in class.families.iter().filter_map(|&name| env.family(name)) {
            instances.push(match &self.mechanism {
                Mechanism::Coerce(source) => associated::coerced(&family, &self.instance, *source),
                // Of the stock classes, only `Generic` and `Generic1` have a family.
                Mechanism::Stock(_, subject) => {
                    let rep = generic::representation(env, subject);
                    associated::defined_as(&family, &self.instance, rep)
                }
                Mechanism::Defaults | Mechanism::Failed(_) => break,
            });
        }
        instances
    }

    /// The instance's methods, unless deriving it failed.
    pub fn unit(&self, env: &dyn Env) -> Option<Unit> {
        let (kind, body) = match &self.mechanism {
            Mechanism::Failed(_) => return None,
            Mechanism::Stock(class, subject) => {
                let (methods, body) = methods::generate(env, *class, subject, self.loc);
                (UnitKind::Derived(methods), body)
            }
            Mechanism::Coerce(source) => (UnitKind::Coerced(*source), Body::default()),
            Mechanism::Defaults => (UnitKind::Instance(Vec::new()), Body::default()),
        };
        Some(Unit {
            name: self.instance.name,
            binds: Vec::new(),
            uses: Vec::new(),
            kind,
            body,
            loc: self.loc,
        })
    }
}
