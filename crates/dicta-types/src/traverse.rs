//! Walking over a type's children, and the searches built on that.

use dicta_base::Name;

use crate::{Binder, Flags, Shape, TyVar, Type, Types, Visited};

impl Type {
    /// Rebuilds the node from its mapped children. A synonym stays, with its arguments and its
    /// expansion mapped. The body of a `forall` is passed unopened. To recurse, use
    /// [`Type::rewrite`], which minds sharing.
    pub fn map_children(self, mut map: impl FnMut(Type) -> Type) -> Type {
        self.descend(|| match self.surface() {
            Shape::Con(con, args) => match mapped_arguments(args, &mut map) {
                Some(args) => Type::applied(con, &args),
                None => self,
            },
            Shape::Fun(argument, result) => match [map(argument), map(result)] {
                same if same == [argument, result] => self,
                [argument, result] => Type::fun(argument, result),
            },
            _ => self.map_rarer_children(&mut map),
        })
    }

    /// Apart from [`Type::map_children`], which is compiled anew for each of its callers.
    fn map_rarer_children(self, map: &mut dyn FnMut(Type) -> Type) -> Type {
        let mut all = |args: &[Type]| args.iter().map(|&arg| map(arg)).collect::<Types>();
        let args;
        let shape = match self.surface() {
            Shape::Family(con, old) => {
                args = all(old);
                Shape::Family(con, &args)
            }
            Shape::Synonym(con, old, expansion) => {
                args = all(old);
                Shape::Synonym(con, &args, map(expansion))
            }
            Shape::App(function, argument) => Shape::App(map(function), map(argument)),
            Shape::Qualified(constraint, body) => Shape::Qualified(map(constraint), map(body)),
            Shape::Forall(binder, body) => {
                let kind = map(binder.kind);
                Shape::Forall(Binder { kind, ..binder }, map(body))
            }
            // Variables are equal whatever their kinds, so the comparison below would not do.
            Shape::Var(var) => {
                let kind = map(var.kind);
                return if kind == var.kind {
                    self
                } else {
                    TyVar { kind, ..var }.ty()
                };
            }
            _ => return self,
        };
        match shape {
            _ if shape == self.surface() => self,
            Shape::App(function, argument) => function.app(argument),
            _ => Type::new(shape),
        }
    }

    /// Visits the children from left to right, looking through synonyms. A variable's kind is its
    /// child. Here and in [`Type::map_children`] the callback may recurse, as the stack grows.
    pub fn for_each_child(self, mut visit: impl FnMut(Type)) {
        self.descend(|| match self.shape() {
            Shape::Var(var) => visit(var.kind),
            Shape::Con(_, args) | Shape::Family(_, args) => {
                for &arg in args {
                    visit(arg);
                }
            }
            Shape::App(left, right) | Shape::Fun(left, right) | Shape::Qualified(left, right) => {
                visit(left);
                visit(right);
            }
            Shape::Forall(binder, body) => {
                visit(binder.kind);
                visit(body);
            }
            _ => {}
        });
    }

    /// Appends the free variables that `found` lacks, in order of appearance, each after those of
    /// its kind.
    pub fn collect_vars(self, found: &mut Vec<TyVar>) {
        fn collect(ty: Type, visited: &mut Visited, found: &mut Vec<TyVar>) {
            if !ty.has(Flags::VAR) || !visited.enter(ty.without_synonym()) {
                return;
            }
            ty.for_each_child(|child| collect(child, visited, found));
            if let Shape::Var(var) = ty.shape()
                && !found.contains(&var)
            {
                found.push(var);
            }
        }
        collect(self, &mut Visited::default(), found);
    }

    pub fn free_vars(self) -> Vec<TyVar> {
        let mut found = Vec::new();
        self.collect_vars(&mut found);
        found
    }

    /// Whether some part of the type passes `test`. Only parts that have one of the flags `within`
    /// are tried, and a shared part perhaps only once.
    pub fn contains(self, within: Flags, test: &mut impl FnMut(Type) -> bool) -> bool {
        fn search(
            ty: Type,
            within: Flags,
            visited: &mut Visited,
            test: &mut impl FnMut(Type) -> bool,
        ) -> bool {
            if !ty.has(within) || !visited.enter(ty.without_synonym()) {
                return false;
            }
            let mut found = test(ty);
            ty.for_each_child(|child| found = found || search(child, within, visited, test));
            found
        }
        search(self, within, &mut Visited::default(), test)
    }

    pub fn mentions(self, var: TyVar) -> bool {
        self.contains(Flags::VAR, &mut |part| part.as_var() == Some(var))
    }

    /// Visits the name of each constructor and family at least once, after synonym expansion.
    pub fn for_each_name(self, visit: &mut impl FnMut(Name)) {
        fn walk(ty: Type, visited: &mut Visited, visit: &mut impl FnMut(Name)) {
            if let Shape::Con(con, _) | Shape::Family(con, _) = ty.shape() {
                visit(con.name);
            }
            if visited.enter(ty.without_synonym()) {
                ty.for_each_child(|child| walk(child, visited, visit));
            }
        }
        walk(self, &mut Visited::default(), visit);
    }
}

/// `None` if `map` changes none of them.
#[inline]
fn mapped_arguments(args: &[Type], mut map: impl FnMut(Type) -> Type) -> Option<Types> {
    let mut mapped = Types::new();
    let mut has_changed = false;
    for &arg in args {
        let new = map(arg);
        has_changed |= new != arg;
        mapped.push(new);
    }
    has_changed.then_some(mapped)
}
