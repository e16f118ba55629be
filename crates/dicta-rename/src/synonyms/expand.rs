//! Writing synonyms out.

use dicta_base::{Map, Set, Symbol, with_stack_room};
use dicta_hir::{TypeExpr, TypeExprKind};

use super::Synonyms;

/// An expansion can be exponentially larger than its source, so one is given up past this size.
pub(super) const MOST_PARTS: usize = 20_000;

/// What stands at the head of an application, and its visible arguments.
pub(super) fn spine(mut ty: &TypeExpr) -> (&TypeExpr, Vec<&TypeExpr>) {
    let mut arguments = Vec::new();
    loop {
        match &ty.kind {
            TypeExprKind::App(function, argument) => {
                arguments.push(&**argument);
                ty = function;
            }
            TypeExprKind::KindApp(function, _) => ty = function,
            _ => break,
        }
    }
    arguments.reverse();
    (ty, arguments)
}

pub(super) fn applied(
    mut function: TypeExpr,
    arguments: impl IntoIterator<Item = TypeExpr>,
) -> TypeExpr {
    for argument in arguments {
        let loc = function.loc;
        let kind = TypeExprKind::App(Box::new(function), Box::new(argument));
        function = TypeExpr { kind, loc };
    }
    function
}

impl Synonyms<'_> {
    /// The type with no saturated synonym left in it. `None` if that is too large.
    ///
    /// The outermost goes first, so an argument may be a synonym that gets its own arguments later:
    ///
    /// ```haskell
    /// type Pair f = (f Int, f Bool)
    /// type Plain = Pair Id      -- (Int, Bool)
    /// ```
    pub(crate) fn expand(&mut self, ty: &TypeExpr) -> Option<TypeExpr> {
        let mut expander = Expander {
            synonyms: self,
            parts: 0,
        };
        let mut expanded = ty.clone();
        expander.expand(&mut expanded);
        (!expander.is_exhausted()).then_some(expanded)
    }

    /// Whether this is a synonym with all the arguments that it needs.
    pub(crate) fn is_saturated(&mut self, ty: &TypeExpr) -> bool {
        let (head, arguments) = spine(ty);
        let TypeExprKind::Con(name) = head.kind else {
            return false;
        };
        self.arity(name).is_some_and(|it| it <= arguments.len())
    }
}

struct Expander<'s, 'a> {
    synonyms: &'s mut Synonyms<'a>,
    /// How many have been built.
    parts: usize,
}

impl Expander<'_, '_> {
    fn is_exhausted(&self) -> bool {
        self.parts > MOST_PARTS
    }

    fn expand(&mut self, ty: &mut TypeExpr) {
        while !self.is_exhausted()
            && let Some(unfolded) = self.unfold(ty)
        {
            *ty = unfolded;
        }
        if !self.is_exhausted() {
            with_stack_room(|| ty.for_each_child_mut(|child| self.expand(child)));
        }
    }

    /// Replaces the synonym at the head by its right side.
    fn unfold(&mut self, ty: &TypeExpr) -> Option<TypeExpr> {
        let (head, arguments) = spine(ty);
        self.parts += arguments.len();
        let TypeExprKind::Con(name) = head.kind else {
            return None;
        };
        let (needed, rest) = arguments.split_at_checked(self.synonyms.arity(name)?)?;
        let Some(definition) = self.synonyms.definition(name) else {
            self.parts += MOST_PARTS + 1;
            return None;
        };
        let mut mentioned = Set::default();
        for argument in needed {
            collect_variables(argument, &mut mentioned);
        }
        let params = definition.params.iter().copied();
        let substitution = params.zip(needed.iter().map(|&it| it.clone())).collect();
        let mut rhs = definition.rhs.clone();
        self.substitute(&mut rhs, &substitution, &mentioned);
        Some(applied(rhs, rest.iter().map(|&it| it.clone())))
    }

    /// `mentioned` holds the variables of the replacements, which no `forall` may capture.
    fn substitute(
        &mut self,
        ty: &mut TypeExpr,
        substitution: &Map<Symbol, TypeExpr>,
        mentioned: &Set<Symbol>,
    ) {
        self.parts += 1;
        if self.is_exhausted() {
            return;
        }
        if let TypeExprKind::Var(name) = ty.kind
            && let Some(replacement) = substitution.get(&name)
        {
            replacement.walk(&mut |_| self.parts += 1);
            *ty = replacement.clone();
            return;
        }
        let inner = under_binders(ty, substitution, mentioned);
        let substitution = inner.as_ref().unwrap_or(substitution);
        let substitute = |child: &mut TypeExpr| self.substitute(child, substitution, mentioned);
        with_stack_room(|| ty.for_each_child_mut(substitute));
    }
}

fn collect_variables(ty: &TypeExpr, variables: &mut Set<Symbol>) {
    ty.walk(&mut |part| {
        if let TypeExprKind::Var(name) = part.kind {
            variables.insert(name);
        }
    });
}

/// The substitution for the inside of a `forall`, whose variables are primed where they would
/// capture: with `type K a = forall b. b -> a`, the type `K b` is `forall b'. b' -> b`.
fn under_binders(
    ty: &mut TypeExpr,
    outer: &Map<Symbol, TypeExpr>,
    mentioned: &Set<Symbol>,
) -> Option<Map<Symbol, TypeExpr>> {
    let (TypeExprKind::Forall(binders, body) | TypeExprKind::RequiredForall(binders, body)) =
        &mut ty.kind
    else {
        return None;
    };
    let mut inner = outer.clone();
    for binder in binders {
        inner.remove(&binder.name);
        if !mentioned.contains(&binder.name) {
            continue;
        }
        let mut taken = mentioned.clone();
        collect_variables(body, &mut taken);
        let written = binder.name;
        while taken.contains(&binder.name) {
            binder.name = Symbol::new(&format!("{}'", binder.name));
        }
        let kind = TypeExprKind::Var(binder.name);
        let loc = binder.loc;
        inner.insert(written, TypeExpr { kind, loc });
    }
    Some(inner)
}
