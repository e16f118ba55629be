//! A request for a derived instance, and the decision on how to meet it.

use dicta_base::{Name, OverlapMode, known};
use dicta_hir::{Body, Unit, UnitKind};
use dicta_instenv::is_orphan;
use dicta_solver::Env;
use dicta_source::{Diagnostic, Loc};
use dicta_types::{FamilyInstance, Flags, Instance, TyCon, TyVar, Type, Unifier};

use crate::occurrence::containers;
use crate::stock::StockClass;
use crate::subject::Subject;
use crate::{associated, methods, strategy};

/// One class of a deriving clause, or a standalone declaration, with its head kind-checked.
#[derive(Clone, Debug)]
pub struct Request {
    /// The name of the instance.
    pub name: Name,
    pub loc: Loc,
    pub vars: Vec<TyVar>,
    pub class: TyCon,
    /// The last is the type to derive for, without the parameters that the class supplies.
    pub args: Vec<Type>,
    pub overlap: OverlapMode,
    pub strategy: Option<Strategy>,
    /// The context of a standalone declaration. That of a clause is inferred.
    pub context: Option<Vec<Type>>,
    pub is_standalone: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Stock,
    Newtype,
    AnyClass,
    Via(Type),
}

/// Where the methods come from.
#[derive(Clone, Debug)]
pub(crate) enum Mechanism {
    Stock(StockClass, Subject),
    /// From the instance for this other type, which has the same representation.
    Coerce(Type),
    Defaults,
    /// Nowhere, which has been reported. The instance still exists, so that its uses are not reported as well.
    Failed,
}

/// A derived instance, and how to make its methods.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The context of a clause's instance is empty until [`infer_contexts`](crate::infer_contexts) has run.
    pub instance: Instance,
    pub loc: Loc,
    pub(crate) mechanism: Mechanism,
    pub(crate) infers_context: bool,
}

/// Returns `None` if there is to be no instance: its head had a fault, or the class is `Typeable`.
pub fn plan(env: &dyn Env, request: Request, diagnostics: &mut Vec<Diagnostic>) -> Option<Plan> {
    let class = env.class(request.class.name)?;
    if class.con.name == known().typeable || request.args.iter().any(|arg| arg.has(Flags::ERROR)) {
        return None;
    }
    let mechanism =
        strategy::choose(env, &request, &class, diagnostics).unwrap_or_else(|refusal| {
            diagnostics.extend(refusal.diagnostic(&request));
            Mechanism::Failed
        });
    if let Some(refined) = with_container_kinds(&request, &mechanism) {
        return plan(env, refined, diagnostics);
    }
    let Request {
        name,
        loc,
        vars,
        args,
        overlap,
        context: written,
        ..
    } = request;
    let infers_context = written.is_none() && !matches!(mechanism, Mechanism::Failed);
    let orphan = is_orphan(name.module(), class.con.name, &args, &class.fundeps);
    let instance = Instance {
        name,
        vars,
        context: written.unwrap_or_default(),
        class: class.con,
        args,
        overlap,
        orphan,
    };
    Some(Plan {
        instance,
        loc,
        mechanism,
        infers_context,
    })
}

/// A clause may be more kind-polymorphic than its instance can be. Returns the narrower request, if there is one.
///
/// ```haskell
/// newtype Compose (f :: k -> Type) (g :: Type -> k) a = Compose (f (g a)) deriving Functor  -- only for k = Type
/// ```
fn with_container_kinds(request: &Request, mechanism: &Mechanism) -> Option<Request> {
    let (Mechanism::Stock(_, subject), None) = (mechanism, &request.context) else {
        return None;
    };
    if subject.dropped.is_empty() {
        return None;
    }
    let is_own = |ty: Type| ty.as_var().is_some_and(|var| request.vars.contains(&var));
    let mut unifier = Unifier::new(&is_own);
    for container in subject
        .constructors
        .iter()
        .flat_map(|constructor| containers(subject, constructor))
    {
        unifier.unify(container.kind(), Type::fun(Type::star(), Type::star()));
    }
    let remaining = request
        .vars
        .iter()
        .filter_map(|&var| unifier.apply(var.ty()).as_var().filter(|&new| new == var));
    let vars: Vec<TyVar> = remaining.collect();
    (vars.len() < request.vars.len()).then(|| {
        let args = request.args.iter().map(|&arg| unifier.apply(arg)).collect();
        Request {
            vars,
            args,
            ..request.clone()
        }
    })
}

impl Plan {
    pub fn infers_context(&self) -> bool {
        self.infers_context
    }

    pub fn is_stock(&self) -> bool {
        matches!(self.mechanism, Mechanism::Stock(..))
    }

    /// Whether the instance is an empty one, which takes the class's defaults for associated types too.
    pub fn uses_defaults(&self) -> bool {
        matches!(self.mechanism, Mechanism::Defaults)
    }

    /// The instances of associated types that come with coerced methods. They are still to be checked.
    pub fn family_instances(&self, env: &dyn Env) -> Vec<FamilyInstance> {
        match self.mechanism {
            Mechanism::Coerce(source) => associated::instances(env, &self.instance, source),
            _ => Vec::new(),
        }
    }

    /// The instance's methods, unless deriving it failed.
    pub fn unit(&self, env: &dyn Env) -> Option<Unit> {
        let (kind, body) = match &self.mechanism {
            Mechanism::Failed => return None,
            Mechanism::Stock(class, subject) => {
                let (methods, body) =
                    methods::generate(env, *class, subject, self.instance.class.name, self.loc);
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

/// The arguments of a head, with `last` in place of the type derived for.
pub(crate) fn with_last(args: &[Type], last: Type) -> Vec<Type> {
    args.iter()
        .take(args.len().saturating_sub(1))
        .copied()
        .chain([last])
        .collect()
}
