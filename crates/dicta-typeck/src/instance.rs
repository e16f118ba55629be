//! The bodies of instances and classes. An instance becomes a binding for each method that it
//! defines, and one for the dictionary that gathers them.

use dicta_base::{Name, Set};
use dicta_declare::lower_signature;
use dicta_hir::{self as hir, MethodBinding};
use dicta_solver::{Cause, EvidenceId, Origin, ScopeId};
use dicta_source::Loc;
use dicta_types::{Class, Method, Subst, TyVar, Type, Types, VarFlavour};

use crate::build::Typed;
use crate::checker::Checker;
use crate::error::TypeWarning;
use crate::minimal::unsatisfied;
use crate::typed::{Arg, Binding, Expr, ExprId, Missing, Var};

/// Where an instance's methods come from.
#[derive(Clone, Copy)]
pub(crate) enum Methods<'a> {
    Written(&'a [MethodBinding]),
    /// The instance for this other last argument.
    Coerced(Type),
}

/// An instance declaration whose variables and context are in scope.
struct OpenInstance<'c> {
    name: Name,
    class: &'c Class,
    args: Types,
    scope: ScopeId,
    /// The dictionary that is being defined.
    dictionary: EvidenceId,
    loc: Loc,
}

impl<'a> Checker<'a> {
    pub(crate) fn instance(&mut self, name: Name, methods: Methods<'a>, loc: Loc) {
        let Some(instance) = self.env.instance(name) else {
            return;
        };
        let Some(class) = self.solver.class(instance.class.name) else {
            return;
        };
        let cause = if self.is_derived {
            Cause::Deriving
        } else {
            Cause::Instance
        };
        let mark = self.mark();
        let origin = Origin::new(loc, cause);
        let (scope, subst) = self.enter_declaration(&instance.vars, &instance.context, origin);
        let args: Types = subst.apply_all(&instance.args);
        let head = subst.apply(instance.head());

        let mut fields = Vec::new();
        let origin = Origin::new(loc, Cause::Superclass);
        for superclass in class.superclasses_at(&args) {
            let evidence = self.solver.want(superclass, origin);
            fields.push(self.out.expr(Expr::Evidence(evidence)));
        }

        // The dictionary goes before its methods.
        let position = self.out.bindings.len();
        let open = OpenInstance {
            name,
            class: &class,
            args,
            scope,
            dictionary: self.solver.own_dictionary(name, head, scope),
            loc,
        };
        match methods {
            Methods::Written(written) => {
                for method in &class.methods {
                    fields.push(self.method(method, written, &open));
                }
                self.want_head_for_defaults(&class, written, head, loc);
                // No method of an instance that cannot be used needs a definition.
                let is_unsatisfiable =
                    |it: &Type| it.head_name() == Some(dicta_base::known().unsatisfiable);
                if !instance.context.iter().any(is_unsatisfiable) {
                    self.warn_of_missing_methods(&class, written, loc);
                }
            }
            Methods::Coerced(via) => {
                let coerced = self.coerced_methods(&class, &open.args, subst.apply(via), loc);
                for (method, value) in class.methods.iter().zip(coerced) {
                    fields.push(self.hoist(method.name, value, &open));
                }
            }
        }
        self.release(mark);

        let record = self.out.expr(Expr::Dict(head, fields));
        let value = self.out.expr(Expr::Abstract(scope, record));
        let dictionary = Binding::lazy(Var::Global(name), instance.ty(), value);
        self.out.bindings.insert(position, dictionary);
    }

    /// Enters the scope of a declaration's variables and context. As in GHC, instance lookup
    /// takes those variables never to be instantiated.
    fn enter_declaration(
        &mut self,
        vars: &[TyVar],
        context: &[Type],
        origin: Origin,
    ) -> (ScopeId, Subst) {
        let scope = self.solver.enter_scope(origin);
        let mut subst = Subst::default();
        for &var in vars {
            let kind = subst.apply(var.kind);
            let flavour = VarFlavour::Existential;
            let skolem = self.solver.bind_skolem(var.name, kind, flavour).ty();
            self.type_vars.push(var.name, skolem);
            subst.insert(var, skolem);
        }
        for &constraint in context {
            self.solver.assume(subst.apply(constraint));
        }
        self.notice_representations(scope);
        (scope, subst)
    }

    /// The dictionary's field for a method.
    fn method(
        &mut self,
        method: &Method,
        written: &'a [MethodBinding],
        open: &OpenInstance<'_>,
    ) -> ExprId {
        let subst = Subst::new(&open.class.params, &open.args);
        let ty = subst.apply(method.ty);
        if let Some(binding) = written.iter().find(|binding| binding.method == method.name) {
            let expr = self.written_method(binding, ty);
            return self.hoist(method.name, Typed { expr, ty }, open);
        }
        let Some(default) = method.default else {
            return self.out.expr(Expr::Missing {
                what: Missing::Method(method.name),
                ty,
                loc: open.loc,
            });
        };
        let mut args: Vec<Arg> = open.args.iter().copied().map(Arg::Type).collect();
        args.push(Arg::Evidence(open.dictionary));
        let expr = self.out.apply_global(method.name.default_method(), args);
        if default.ty == method.ty {
            return expr;
        }
        // A `default` signature has a context of its own, which this instance must satisfy.
        let value = Typed {
            expr,
            ty: subst.apply(default.ty),
        };
        let cause = Cause::DefaultMethod(method.name.text());
        self.subsume(value, ty, Origin::new(open.loc, cause))
    }

    /// A default is a function of the class, so using one solves the instance's own head like any
    /// goal. For `instance Show [Card]`, that finds the overlap with `Show [a]`.
    fn want_head_for_defaults(
        &mut self,
        class: &Class,
        written: &[MethodBinding],
        head: Type,
        loc: Loc,
    ) {
        let is_defaulted = |method: &&Method| {
            method.default.is_some() && written.iter().all(|it| it.method != method.name)
        };
        if let Some(method) = class.methods.iter().find(is_defaulted) {
            let cause = Cause::DefaultMethod(method.name.text());
            self.solver.want(head, Origin::new(loc, cause));
        }
    }

    fn written_method(&mut self, binding: &'a MethodBinding, expected: Type) -> ExprId {
        let name = binding.method.text();
        let function = &binding.function;
        let method = hir::Var::Global(binding.method);
        self.mention(function.name_loc, method, expected);
        let check = |this: &mut Self, ty| this.check_function(name, function, ty);
        let Some(signature) = &binding.signature else {
            let origin = Origin::new(function.name_loc, Cause::Method(name));
            return self.under_quantifiers(expected, origin, check);
        };
        // An instance signature may be more general than the method's type.
        let loc = signature.ty.loc;
        let ty = lower_signature(&mut self.solver, &mut self.type_vars, signature);
        let expr = self.under_signature(ty, Origin::new(loc, Cause::Signature(name)), check);
        let origin = Origin::new(loc, Cause::Method(name));
        self.subsume(Typed { expr, ty }, expected, origin)
    }

    /// Binds a method at the top level, as `$fShowTree_show`, and refers to that from inside the
    /// instance.
    fn hoist(&mut self, method: Name, value: Typed, open: &OpenInstance<'_>) -> ExprId {
        let name = open.name.instance_method(method);
        self.bind_in_scope(name, open.scope, value);
        let args = self.scope_args(open.scope);
        self.out.apply_global(name, args)
    }

    /// Adds a top-level binding that abstracts over the scope.
    fn bind_in_scope(&mut self, name: Name, scope: ScopeId, value: Typed) {
        let context = self.solver.given_types(scope);
        let vars = &self.solver.scope(scope).skolems;
        let ty = Type::forall(vars, Type::qualified(&context, value.ty));
        let value = self.out.expr(Expr::Abstract(scope, value.expr));
        let binding = Binding::lazy(Var::Global(name), ty, value);
        self.out.bindings.push(binding);
    }

    pub(crate) fn default_methods(&mut self, class: Name, written: &'a [MethodBinding], loc: Loc) {
        let Some(class) = self.solver.class(class) else {
            return;
        };
        let mark = self.mark();
        let origin = Origin::new(loc, Cause::Class);
        let (scope, subst) = self.enter_declaration(&class.params, &[class.head()], origin);
        for binding in written {
            let mut methods = class.methods.iter();
            let method = methods.find(|method| method.name == binding.method);
            let Some(default) = method.and_then(|method| method.default) else {
                continue;
            };
            let name = binding.method.text();
            let ty = subst.apply(default.ty);
            let origin = Origin::new(binding.function.name_loc, Cause::Method(name));
            let expr = self.under_signature(ty, origin, |this, ty| {
                this.check_function(name, &binding.function, ty)
            });
            self.bind_in_scope(binding.method.default_method(), scope, Typed { expr, ty });
        }
        self.release(mark);
    }

    fn warn_of_missing_methods(&mut self, class: &Class, written: &[MethodBinding], loc: Loc) {
        let defined: Set<Name> = written.iter().map(|binding| binding.method).collect();
        if let Some(missing) = unsatisfied(&class.minimal, &defined) {
            let class = class.con.name;
            self.warn(loc, TypeWarning::MissingMethods { class, missing });
        }
    }
}
