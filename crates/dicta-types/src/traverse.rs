//! Walking over a type's children, and the searches built on that.

use dicta_base::Name;

use crate::{Binder, Flags, Shape, TyVar, Type, Types, Visited};

impl Type {
    /// Rebuilds the node from its mapped children. A synonym stays, with its arguments and its
    /// expansion mapped. The body of a `forall` is passed unopened. To recurse, use
    /// [`Type::rewrite`], which minds sharing.
    pub fn map_children(self, mut map: impl FnMut(Type) -> Type) -> Type {
        let mut changed = false;
        let mut child = |ty: Type| {
            let mapped = ty.descend(|| map(ty));
            changed |= mapped != ty;
            mapped
        };
        let mut args = Types::new();
        if let Shape::Con(_, old) | Shape::Family(_, old) | Shape::Synonym(_, old, _) =
            self.surface()
        {
            for &arg in old {
                args.push(child(arg));
            }
        }
        let shape = match self.surface() {
            Shape::Var(var) => Shape::Var(TyVar {
                kind: child(var.kind),
                ..var
            }),
            Shape::Con(con, _) => Shape::Con(con, &args),
            Shape::Family(con, _) => Shape::Family(con, &args),
            Shape::Synonym(con, _, expansion) => Shape::Synonym(con, &args, child(expansion)),
            Shape::App(function, argument) => Shape::App(child(function), child(argument)),
            Shape::Fun(argument, result) => Shape::Fun(child(argument), child(result)),
            Shape::Qualified(constraint, body) => Shape::Qualified(child(constraint), child(body)),
            Shape::Forall(binder, body) => Shape::Forall(
                Binder {
                    kind: child(binder.kind),
                    ..binder
                },
                child(body),
            ),
            leaf => leaf,
        };
        match shape {
            _ if !changed => self,
            Shape::App(function, argument) => function.app(argument),
            Shape::Con(con, args) => Type::applied(con, args),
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
