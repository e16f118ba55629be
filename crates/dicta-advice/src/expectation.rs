//! Why a place expects the type that it does.

use dicta_base::Name;
use dicta_hir::{ExprId, ExprKind, Stmt, TypeExpr, TypeExprKind, Var};
use dicta_source::Span;
use dicta_types::{Flags, TyVar, Type, Unification, Unifier};

use crate::fault::{Call, Scene, TypeFault};
use crate::tree::{Owner, Role, Subject};

pub(crate) enum Source {
    /// This part of the signature of the function of that name.
    Signature {
        part: Span,
        name: Span,
    },
    /// The class that declares this method.
    Method(Name),
    Annotation(Span),
    Field(Name),
    /// An earlier argument, which has decided this variable of the function's type.
    Argument(Span, TyVar),
    FirstBranch(Span),
    FirstElement(Span),
    FirstStatement(Span),
    Scrutinee(Span),
}

/// How many expressions outwards an expected type is followed.
const MAX_STEPS: usize = 32;

/// `None` if there is nothing to point at: the syntax demands it, as of a condition, or the
/// parameter of the function that is called.
pub(crate) fn source_of(scene: &Scene<'_>, mut id: ExprId) -> Option<Source> {
    // If nothing further out decides the type, the nearest earlier sibling has.
    let mut sibling = None;
    for _ in 0..MAX_STEPS {
        let earlier = |first: ExprId| (first != id).then(|| scene.span(first));
        let parent = scene.tree.parent(id);
        match scene.tree.role(id) {
            Role::Branch { owner, first } => {
                sibling = sibling.or(earlier(first).map(Source::FirstBranch));
                match owner {
                    Owner::Definition(var) => return result_of(scene, var).or(sibling),
                    Owner::Parent => {}
                    Owner::Lambda | Owner::PatternBinding => return None,
                }
            }
            Role::Element { first } => {
                sibling = sibling.or(earlier(first).map(Source::FirstElement))
            }
            Role::Statement(_) | Role::LastStatement => {
                let first = scene.first_action(parent?)?;
                sibling = sibling.or(earlier(first).map(Source::FirstStatement));
            }
            Role::Field(field) => return Some(Source::Field(field)),
            Role::Annotated(ty) => return Some(Source::Annotation(scene.program.span(ty))),
            Role::Argument => {
                let call = scene.call_around(id)?;
                let position = call.arguments.iter().position(|&it| it == id)?;
                let scheme = scene.scheme(call.function)?;
                let parameter = *scheme.parameters.get(position)?;
                let result = scheme.after(call.arguments.len());
                let mut variables = parameter.free_vars();
                variables.retain(|it| scheme.variables.contains(it));
                let sharing = |&var: &TyVar| {
                    let mut earlier =
                        (0..position).filter(|&it| decides(scheme.parameters[it], var));
                    let first = scene.span(call.arguments[earlier.next()?]);
                    Some(Source::Argument(first, var))
                };
                if variables.is_empty() {
                    return None;
                }
                if parameter.as_var().is_some() {
                    sibling = variables.iter().find_map(sharing).or(sibling);
                }
                // The result is matched first, so what is expected of it comes before any argument.
                if !variables.iter().any(|&var| result.mentions(var)) {
                    return sibling.filter(|_| parameter.as_var().is_some());
                }
                id = call.whole;
                continue;
            }
            Role::Condition | Role::Guard | Role::Generator => return None,
            Role::Function | Role::Other => return sibling,
        }
        id = parent?;
    }
    None
}

/// An argument of type `Item c` says nothing of `c`.
fn decides(parameter: Type, var: TyVar) -> bool {
    parameter.mentions(var) && !parameter.has(Flags::FAMILY)
}

fn result_of(scene: &Scene<'_>, var: Var) -> Option<Source> {
    let clause = scene.tree.definitions.get(&var)?.function.clauses.first()?;
    let arity = scene.tree.body.value_patterns(&clause.patterns).count();
    part_of_signature(scene, var, |ty| after_arrows(ty, arity))
}

fn part_of_signature(
    scene: &Scene<'_>,
    var: Var,
    part: impl Fn(&TypeExpr) -> &TypeExpr,
) -> Option<Source> {
    let definition = scene.tree.definitions.get(&var)?;
    match (definition.signature, var) {
        (Some(signature), _) => Some(Source::Signature {
            part: scene.program.span(part(&signature.ty).loc),
            name: scene.program.span(definition.function.name_loc),
        }),
        (None, Var::Global(name)) if scene.tree.defines_methods => Some(Source::Method(name)),
        (None, _) => None,
    }
}

/// It stops early at a synonym, which may hide the rest.
fn after_arrows(mut ty: &TypeExpr, mut arrows: usize) -> &TypeExpr {
    loop {
        match &ty.kind {
            TypeExprKind::Forall(_, body) | TypeExprKind::Qualified(_, body) => ty = body,
            TypeExprKind::Fun(_, result) if arrows > 0 => {
                arrows -= 1;
                ty = result;
            }
            _ => return ty,
        }
    }
}

/// The same for a fault that lies in a pattern, or in a definition's number of parameters.
pub(crate) fn source_for_pattern(fault: TypeFault<'_>) -> Option<Source> {
    let scene = fault.scene;
    let loc = fault.blame.origin.loc;
    match scene.tree.subjects.get(&loc) {
        Some(&Subject::Value(value)) => Some(Source::Scrutinee(scene.span(value))),
        Some(&Subject::Parameter { of, position }) => part_of_signature(scene, of, |ty| {
            let rest = after_arrows(ty, position);
            match &rest.kind {
                TypeExprKind::Fun(parameter, _) => parameter,
                _ => rest,
            }
        }),
        None => {
            let mut definitions = scene.tree.definitions.iter();
            let (&var, _) = definitions.find(|(_, it)| it.function.loc == loc)?;
            part_of_signature(scene, var, |ty| ty)
        }
    }
}

/// What the variables of a function's type are, where one of its parameters has become `expected`.
/// Only those that are now whole types are worth telling.
pub(crate) fn instantiation(
    scene: &Scene<'_>,
    call: &Call,
    position: usize,
    expected: Type,
) -> Vec<(TyVar, Type)> {
    let Some(scheme) = scene.scheme(call.function) else {
        return Vec::new();
    };
    let can_bind = |ty: Type| ty.as_var().is_some() && scheme.is_open(ty);
    let mut unifier = Unifier::new(&can_bind);
    let parameter = scheme.parameters.get(position);
    if parameter.is_none_or(|&it| unifier.unify(it, expected) != Unification::Unifiable) {
        return Vec::new();
    }
    let mut chosen = Vec::new();
    for &var in &scheme.variables {
        let ty = unifier.apply(var.ty());
        if !ty.has(Flags::VAR | Flags::META) && var.kind.same(Type::star()) {
            chosen.push((var, ty));
        }
    }
    chosen
}

impl Scene<'_> {
    fn first_action(&self, block: ExprId) -> Option<ExprId> {
        let ExprKind::Do(ref statements, last) = *self.tree.kind(block) else {
            return None;
        };
        let first = statements.iter().find_map(|statement| match *statement {
            Stmt::Bind(_, action, _) | Stmt::Expr(action) => Some(action),
            Stmt::Let(_) => None,
        });
        Some(first.unwrap_or(last))
    }
}
