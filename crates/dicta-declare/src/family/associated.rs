//! Families that belong to a class: their defaults, and their instances inside the instances of that class.

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir::{EquationDecl, FamilyInstanceDecl, FamilyInstanceKind};
use dicta_source::{Diagnostic, Loc, Warning};
use dicta_types::{Class, Entities, Equation, Family, Instance, Matcher, Subst, TyVar, Type};

use super::equation::arguments;
use super::instance::Category;
use crate::declarer::Declarer;
use crate::lower::Lowerer;
use crate::telescope::{Numbering, vars_of};
use crate::wording::{Verdict, printer, refuse, show};
use crate::{TypeScope, codes};

/// The class instance in which a family instance stands.
#[derive(Clone, Copy)]
pub(crate) struct Enclosing<'i> {
    pub(crate) instance: &'i Instance,
    /// How many of its variables, from the first, kind inference added. The source has no names for them.
    pub(crate) inferred: usize,
}

impl Enclosing<'_> {
    pub(super) fn scope(self) -> TypeScope {
        self.instance.vars[self.inferred..]
            .iter()
            .map(|var| (var.name, var.ty()))
            .collect()
    }

    /// For each parameter of the family, the type that the class instance has there.
    fn shared(self, family: &Family) -> impl Iterator<Item = Option<Type>> {
        family
            .class_params
            .iter()
            .map(move |&position| self.instance.args.get(position?).copied())
    }

    /// Lets the class instance fill in the wildcards and the invisible arguments of the left side.
    pub(super) fn align(self, lowerer: &mut Lowerer, family: &Family, lhs: Type) {
        for (&arg, shared) in arguments(lhs)
            .unwrap_or_default()
            .iter()
            .zip(self.shared(family))
        {
            shared.inspect(|&shared| _ = lowerer.solver.try_unify(arg, shared));
        }
    }

    pub(super) fn check_agreement(self, family: &Family, args: &[Type], loc: Loc) -> Verdict {
        let expected: Vec<_> = args
            .iter()
            .zip(self.shared(family))
            .map(|(&arg, shared)| shared.unwrap_or(arg))
            .collect();
        let mut renaming = Matcher::new(&self.instance.vars[..self.inferred]);
        if expected
            .iter()
            .zip(args)
            .all(|(&expected, &arg)| expected.same(arg) || renaming.matches(expected, arg))
            && renaming
                .into_types()
                .into_iter()
                .flatten()
                .all(|ty| ty.as_var().is_some())
        {
            return Ok(());
        }
        let [expected, found] =
            [&expected[..], &args[..expected.len()]].map(|args| Type::con(family.con, args));
        let mut printer = if show(expected) == show(found) {
            printer().showing_kinds()
        } else {
            printer()
        };
        let message = format!(
            "`{}` does not repeat the types of the instance that it stands in",
            family.con.name
        );
        let label = format!(
            "expected `{}`, found `{}`",
            printer.print(expected),
            printer.print(found)
        );
        refuse(Diagnostic::error(codes::ASSOCIATED_MISMATCH, loc, message).with_label(label))
    }

    /// The family's default, at the types of the class instance.
    fn default_equation(self, family: &Family) -> Option<Equation> {
        let default = family.default.as_ref()?;
        let mut args = Vec::new();
        for (param, shared) in family.params.iter().zip(self.shared(family)) {
            let index = (self.instance.vars.len() + args.len()) as u32;
            let kind = Subst::new(&family.params, &args).apply(param.kind);
            args.push(shared.unwrap_or_else(|| TyVar::declared(index, param.name, kind).ty()));
        }
        let rhs = Matcher::run(&default.vars, &default.args, &args)?
            .subst()
            .apply(default.rhs);
        let numbering = Numbering::of(&vars_of(&args));
        Some(Equation {
            args: numbering.apply_all(&args),
            rhs: numbering.apply(rhs),
            vars: numbering.vars,
        })
    }
}

impl Declarer<'_> {
    /// Declares the family instances written inside a class instance, and the defaults of those that are not.
    pub(crate) fn declare_associated(
        &mut self,
        class: &Class,
        enclosing: Enclosing<'_>,
        decls: &[FamilyInstanceDecl],
        loc: Loc,
    ) {
        decls
            .iter()
            .for_each(|decl| self.declare_family_instance(decl, Some(enclosing)));
        for &name in class
            .families
            .iter()
            .filter(|&&name| !decls.iter().any(|decl| family_of(decl) == name))
        {
            let Some(family) = self.env.family(name) else {
                continue;
            };
            match enclosing.default_equation(&family) {
                Some(equation) => self.add_family_instance(
                    associated_name(enclosing.instance, name),
                    family.con,
                    equation,
                    loc,
                ),
                None => {
                    let message =
                        format!("this instance does not define the associated type `{name}`");
                    self.report(
                        Diagnostic::warning(Warning::MissingMethods, loc, message)
                            .with_code(codes::MISSING_ASSOCIATED),
                    );
                }
            }
        }
    }

    pub(crate) fn define_family_defaults(
        &mut self,
        class: &Class,
        decls: &[EquationDecl],
        scope: &mut TypeScope,
    ) {
        for decl in decls {
            let Some(family) = self.open_family(&decl.pattern, Category::Type) else {
                continue;
            };
            if self
                .accept(check_default_owner(class, &family, decl.pattern.loc))
                .is_some()
                && let Some(equation) = self.equation(&family, decl, scope, None)
                && self
                    .accept(check_default_is_general(
                        &family,
                        &equation,
                        decl.pattern.loc,
                    ))
                    .is_some()
            {
                self.replace_family(Family {
                    default: Some(equation),
                    ..Family::clone(&family)
                });
            }
        }
    }
}

fn family_of(decl: &FamilyInstanceDecl) -> Name {
    match &decl.kind {
        FamilyInstanceKind::Type(EquationDecl { pattern, .. })
        | FamilyInstanceKind::Data { pattern, .. } => pattern.family,
    }
}

/// The name of an instance of `family` that the class instance gets without writing it.
fn associated_name(instance: &Instance, family: Name) -> Name {
    Name::new(
        instance.module(),
        Namespace::Value,
        Symbol::new(&format!("{}${family}", instance.name)),
    )
}

fn check_default_owner(class: &Class, family: &Family, loc: Loc) -> Verdict {
    let name = family.con.name;
    if family.class != Some(class.con.name) {
        let message = format!("`{name}` is no associated type of `{}`", class.con.name);
        return refuse(Diagnostic::error(
            codes::DEFAULT_NOT_ASSOCIATED,
            loc,
            message,
        ));
    }
    if family.default.is_some() {
        return refuse(Diagnostic::error(
            codes::SEVERAL_DEFAULTS,
            loc,
            format!("`{name}` already has a default"),
        ));
    }
    Ok(())
}

/// A default has to serve every instance, so its arguments are distinct variables, the invisible ones included.
fn check_default_is_general(family: &Family, equation: &Equation, loc: Loc) -> Verdict {
    let args = &equation.args;
    let (code, problem) = if let Some(&arg) = args.iter().find(|arg| arg.as_var().is_none()) {
        (
            codes::DEFAULT_NON_VARIABLE,
            format!("has the argument `{}`", show(arg)),
        )
    } else if equation.vars.len() < args.len() {
        (
            codes::DEFAULT_REPEATED_VARIABLE,
            "repeats a variable".to_owned(),
        )
    } else {
        return Ok(());
    };
    let label = format!(
        "in full it defines `{}`",
        printer().showing_kinds().print(Type::con(family.con, args))
    );
    let error = Diagnostic::error(
        code,
        loc,
        format!("the default for `{}` {problem}", family.con.name),
    );
    refuse(
        error
            .with_label(label)
            .with_note("the arguments of a default have to be distinct type variables"),
    )
}
