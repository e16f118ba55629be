//! The bodies of instances and classes. An instance becomes a binding for each method that it defines, and one for
//! the dictionary that gathers them.

use dicta_base::{Name, Namespace, Set, Symbol};
use dicta_declare::lower_signature;
use dicta_hir::MethodBinding;
use dicta_solver::{Cause, EvidenceId, Origin, ScopeId, written_size};
use dicta_source::{Diagnostic, Loc, Warning};
use dicta_types::{Class, Method, Minimal, Subst, TyVar, Type, Types, VarFlavour};

use crate::checker::Checker;
use crate::typed::{Arg, Binding, Expr, ExprId, Missing, Var};

/// Where an instance's methods come from.
#[derive(Clone, Copy)]
pub(crate) enum Methods<'a> {
    Written(&'a [MethodBinding]),
    /// The instance for this other last argument.
    Coerced(Type),
}

/// The inside of an instance declaration.
struct Inside<'c> {
    name: Name,
    class: &'c Class,
    args: Types,
    scope: ScopeId,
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
        let mark = self.type_vars.mark();
        let (scope, subst) =
            self.enter_declaration(&instance.vars, &instance.context, Origin::new(loc, cause));
        let (args, head): (Types, _) = (
            subst.apply_all(&instance.args),
            subst.apply(instance.head()),
        );
        let superclass_origin = Origin::new(
            loc,
            Cause::Superclass {
                head_size: written_size(head),
            },
        );
        let mut fields: Vec<ExprId> = Vec::new();
        for superclass in class.superclasses_at(&args) {
            let evidence = self.solver.want(superclass, superclass_origin);
            fields.push(self.alloc(Expr::Evidence(evidence)));
        }
        let position = self.out.bindings.len();
        let dictionary = self.solver.own_dictionary(name, head, scope);
        let inside = Inside {
            name,
            class: &class,
            args,
            scope,
            dictionary,
            loc,
        };
        match methods {
            Methods::Written(written) => {
                fields.extend(
                    class
                        .methods
                        .iter()
                        .map(|method| self.method(method, written, &inside)),
                );
                self.warn_of_missing_methods(&class, written, loc);
            }
            Methods::Coerced(via) => {
                let coerced = self.coerced_methods(&class, &inside.args, subst.apply(via), loc);
                for (method, (value, ty)) in class.methods.iter().zip(coerced) {
                    fields.push(self.hoist(method.name, value, ty, &inside));
                }
            }
        }
        self.solver.leave_scope();
        self.type_vars.release(mark);
        let record = self.alloc(Expr::Dict(head, fields));
        let value = self.alloc(Expr::Abstract(scope, record));
        self.out.bindings.insert(
            position,
            Binding {
                var: Var::Global(name),
                ty: instance.ty(),
                value,
                strict: false,
            },
        );
    }

    /// Enters the scope of a declaration's variables and context. As in GHC, lookup takes the variables to be fixed.
    fn enter_declaration(
        &mut self,
        vars: &[TyVar],
        context: &[Type],
        origin: Origin,
    ) -> (ScopeId, Subst) {
        let scope = self.solver.enter_scope(origin);
        let mut subst = Subst::default();
        for &var in vars {
            let skolem = self
                .solver
                .bind_skolem(var.name, subst.apply(var.kind), VarFlavour::Existential)
                .ty();
            self.type_vars.push(var.name, skolem);
            subst.insert(var, skolem);
        }
        context
            .iter()
            .for_each(|&constraint| _ = self.solver.assume(subst.apply(constraint)));
        (scope, subst)
    }

    fn method(
        &mut self,
        method: &Method,
        written: &'a [MethodBinding],
        inside: &Inside<'_>,
    ) -> ExprId {
        let subst = Subst::new(&inside.class.params, &inside.args);
        let ty = subst.apply(method.ty);
        if let Some(binding) = written.iter().find(|binding| binding.method == method.name) {
            let value = self.written_method(binding, ty);
            return self.hoist(method.name, value, ty, inside);
        }
        let Some(default) = method.default else {
            return self.alloc(Expr::Missing {
                what: Missing::Method(method.name),
                ty,
                loc: inside.loc,
            });
        };
        let args = inside
            .args
            .iter()
            .copied()
            .map(Arg::Type)
            .chain([Arg::Evidence(inside.dictionary)])
            .collect();
        let value = self.apply_global(method.name.default_method(), args);
        if default.ty == method.ty {
            return value;
        }
        self.subsume(
            (value, subst.apply(default.ty)),
            ty,
            Origin::new(inside.loc, Cause::DefaultMethod(method.name.text())),
        )
    }

    fn written_method(&mut self, binding: &'a MethodBinding, ty: Type) -> ExprId {
        let (name, function) = (binding.method.text(), &binding.function);
        self.mention(
            function.name_loc,
            dicta_hir::Var::Global(binding.method),
            ty,
        );
        let check = |this: &mut Self, ty| this.check_function(name, function, ty);
        let Some(signature) = &binding.signature else {
            return self.under_quantifiers(
                ty,
                Origin::new(function.name_loc, Cause::Method(name)),
                check,
            );
        };
        let written = lower_signature(&mut self.solver, &mut self.type_vars, signature);
        let value = self.under_signature(
            written,
            Origin::new(signature.ty.loc, Cause::Signature(name)),
            check,
        );
        self.subsume(
            (value, written),
            ty,
            Origin::new(signature.ty.loc, Cause::Method(name)),
        )
    }

    /// Binds a method at the top level, as `$fShowTree_show`, and refers to that from inside the instance.
    fn hoist(&mut self, method: Name, value: ExprId, ty: Type, inside: &Inside<'_>) -> ExprId {
        let name = Name::new(
            inside.name.module(),
            Namespace::Value,
            Symbol::new(&format!("{}_{method}", inside.name)),
        );
        self.bind_in_scope(name, inside.scope, value, ty);
        let scope = self.solver.scope(inside.scope);
        let types = scope.skolems.iter().map(|var| Arg::Type(var.ty()));
        let args = types
            .chain(scope.givens.iter().copied().map(Arg::Evidence))
            .collect();
        self.apply_global(name, args)
    }

    fn bind_in_scope(&mut self, name: Name, scope: ScopeId, value: ExprId, ty: Type) {
        let context = self.solver.given_types(scope);
        let ty = Type::forall(
            &self.solver.scope(scope).skolems,
            Type::qualified(&context, ty),
        );
        let value = self.alloc(Expr::Abstract(scope, value));
        self.out.bindings.push(Binding {
            var: Var::Global(name),
            ty,
            value,
            strict: false,
        });
    }

    pub(crate) fn default_methods(&mut self, class: Name, written: &'a [MethodBinding], loc: Loc) {
        let Some(class) = self.solver.class(class) else {
            return;
        };
        let mark = self.type_vars.mark();
        let (scope, subst) = self.enter_declaration(
            &class.params,
            &[class.head()],
            Origin::new(loc, Cause::Class),
        );
        for MethodBinding {
            method, function, ..
        } in written
        {
            let Some(default) = class
                .methods
                .iter()
                .find(|declared| declared.name == *method)
                .and_then(|method| method.default)
            else {
                continue;
            };
            let (name, ty) = (method.text(), subst.apply(default.ty));
            let origin = Origin::new(function.name_loc, Cause::Method(name));
            let value = self.under_signature(ty, origin, |this, ty| {
                this.check_function(name, function, ty)
            });
            self.bind_in_scope(method.default_method(), scope, value, ty);
        }
        self.solver.leave_scope();
        self.type_vars.release(mark);
    }

    fn warn_of_missing_methods(&mut self, class: &Class, written: &[MethodBinding], loc: Loc) {
        let defined: Set<Name> = written.iter().map(|binding| binding.method).collect();
        if let Some(missing) = still_needed(&class.minimal, &defined) {
            let warning = Diagnostic::warning(
                Warning::MissingMethods,
                loc,
                format!("this instance does not define {missing}"),
            );
            self.solver
                .report(warning.with_label(format!("`{}` asks for at least that", class.con.name)));
        }
    }
}

/// What is lacking for a minimal definition, in words.
fn still_needed(minimal: &Minimal, defined: &Set<Name>) -> Option<String> {
    let needed = |part| {
        let text = still_needed(part, defined)?;
        Some(if text.contains(' ') {
            format!("({text})")
        } else {
            text
        })
    };
    match minimal {
        Minimal::Method(name) => (!defined.contains(name)).then(|| format!("`{name}`")),
        Minimal::All(parts) => {
            let lacking: Vec<&Minimal> = parts
                .iter()
                .filter(|part| still_needed(part, defined).is_some())
                .collect();
            match lacking[..] {
                [] => None,
                [only] => still_needed(only, defined),
                _ => Some(
                    lacking
                        .into_iter()
                        .filter_map(needed)
                        .collect::<Vec<_>>()
                        .join(" and "),
                ),
            }
        }
        Minimal::Any(parts) => Some(
            parts
                .iter()
                .map(needed)
                .collect::<Option<Vec<_>>>()?
                .join(" or "),
        ),
    }
}
