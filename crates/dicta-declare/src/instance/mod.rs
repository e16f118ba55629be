//! The heads of class instances. `dicta-instenv` holds the rules; this applies them and words what they find.

mod clash;
mod faults;

use std::sync::Arc;

use dicta_base::{OverlapMode, TerminationRule};
use dicta_hir::{FamilyInstanceDecl, InstanceDecl};
use dicta_instenv::{
    Clash, Fault, HeadFault, InstanceSource, Permissions, check_instance, find_clash, is_orphan,
    paterson,
};
use dicta_solver::Env;
use dicta_source::{Diagnostic, Extension, Loc, Warning};
use dicta_types::{
    Class, Entities, Entity, Flags, Instance, Shape, TyVar, Type, Types, Visibility,
};

use crate::declarer::{Declarer, Postponed};
use crate::family::Enclosing;
use crate::lower::Lowerer;
use crate::telescope::open_declared;
use crate::validity::{ContextSite, Sigma, check_context};
use crate::wording::{Verdict, refuse, show};
use crate::{TypeScope, codes};
pub(crate) use clash::{Order, Placement, Placements, between};
pub(crate) use faults::illegal_pattern;

pub(crate) fn permissions(env: &dyn Env) -> Permissions {
    let options = env.options();
    Permissions {
        type_synonym_instances: options.has(Extension::TypeSynonymInstances),
        flexible_instances: options.has(Extension::FlexibleInstances),
        flexible_contexts: options.has(Extension::FlexibleContexts),
        multi_param_classes: options.has(Extension::MultiParamTypeClasses),
        nullary_classes: options.has(Extension::NullaryTypeClasses),
        undecidable_instances: options.has(Extension::UndecidableInstances),
        termination: if env.module().in_library {
            TerminationRule::Paterson
        } else {
            options.termination
        },
    }
}

/// Checks a quantified constraint as the local instance that it is.
pub(crate) fn check_local_instance(env: &dyn Env, constraint: Sigma, loc: Loc) -> Verdict {
    let Some((class, args)) = constraint.body.as_con() else {
        return check_open_head(env, &constraint, loc);
    };
    let Sigma { vars, context, .. } = constraint;
    let (context, args) = (context.into_vec(), args.to_vec());
    let instance = Instance {
        name: class.name,
        vars,
        context,
        class,
        args,
        overlap: OverlapMode::None,
        orphan: false,
    };
    let permissions = Permissions {
        termination: TerminationRule::Paterson,
        ..permissions(env)
    };
    match check_instance(env, &instance, InstanceSource::Clause, &permissions) {
        Ok(()) => Ok(()),
        // It assumes evidence rather than making any, so the compiler's own classes are open to it.
        Err(Fault::Head(HeadFault::BuiltInClass))
            if class.name.constraint_tuple_arity().is_none() =>
        {
            let is_family = &mut |part: Type| matches!(part.shape(), Shape::Family(..));
            match instance
                .args
                .iter()
                .find(|arg| arg.contains(Flags::FAMILY, is_family))
            {
                Some(&arg) => refuse(illegal_pattern(arg, loc)),
                None => Ok(()),
            }
        }
        Err(fault) => refuse(faults::describe(env, &instance, &fault, loc)),
    }
}

/// A head such as `c a` has no class whose rules apply, but solving with it still has to end.
fn check_open_head(env: &dyn Env, constraint: &Sigma, loc: Loc) -> Verdict {
    if env.options().has(Extension::UndecidableInstances) {
        return Ok(());
    }
    paterson(&constraint.context, constraint.body).or_else(|(part, fault)| {
        refuse(faults::size_fault(constraint.body, part, fault, loc.into()))
    })
}

impl Lowerer<'_, '_> {
    /// Lowers `forall binders. context => head`. `wrap` may put something else in the place of the head.
    pub(crate) fn instance_type(
        &mut self,
        decl: &InstanceDecl,
        wrap: impl FnOnce(&mut Self, Type) -> Type,
    ) -> Type {
        self.forall(&decl.binders, Visibility::Specified, decl.loc, |this| {
            let (context, head) = (
                this.context(&decl.context),
                this.check(&decl.head, Type::constraint()),
            );
            Type::qualified(&context, wrap(this, head))
        })
    }
}

impl Declarer<'_> {
    pub(crate) fn declare_instance(
        &mut self,
        decl: &InstanceDecl,
        position: usize,
        associated: &[FamilyInstanceDecl],
    ) {
        let placement = Placement {
            loc: decl.loc,
            order: Order::of_declaration(position),
        };
        let instance = self.lower_instance(decl).or_else(|| {
            // If only the context is faulty, the instance still answers its uses.
            let head_alone = InstanceDecl {
                context: Vec::new(),
                ..decl.clone()
            };
            let instance = self.building_on(false, |this| this.lower_instance(&head_alone))?;
            Some(Instance {
                context: vec![Type::error()],
                ..instance
            })
        });
        match instance.and_then(|instance| {
            self.add_instance(instance, InstanceSource::Written, placement, decl.head.loc)
        }) {
            Some((class, instance)) => {
                let inferred = instance
                    .vars
                    .len()
                    .saturating_sub(decl.implicit.len() + decl.binders.len());
                self.declare_associated(
                    &class,
                    Enclosing {
                        instance: &instance,
                        inferred,
                    },
                    associated,
                    decl.loc,
                );
            }
            // The constructors of its data instances are still in scope.
            None => self.building_on(false, |this| {
                associated
                    .iter()
                    .for_each(|decl| this.declare_family_instance(decl, None))
            }),
        }
    }

    fn lower_instance(&mut self, decl: &InstanceDecl) -> Option<Instance> {
        let ty = self.lowering(&mut TypeScope::new(), |lowerer| {
            lowerer.generalised(&decl.implicit, decl.loc, |lowerer| {
                lowerer.instance_type(decl, |_, head| head)
            })
        });
        let (vars, body) = open_declared(ty.filter(|ty| !ty.has(Flags::ERROR))?, 0);
        let (context, head) = body.split_context();
        self.written_instance(decl, vars, context, head)
    }

    pub(crate) fn written_instance(
        &mut self,
        decl: &InstanceDecl,
        vars: Vec<TyVar>,
        context: Types,
        head: Type,
    ) -> Option<Instance> {
        if let Some(synonym) = decl
            .head
            .applied_name()
            .filter(|&name| matches!(self.env.entity(name), Some(Entity::Synonym(_))))
        {
            let message = format!("`{synonym}` is a synonym, and only a class can have instances");
            self.report(Diagnostic::error(
                codes::HEAD_IS_NO_CLASS,
                decl.head.loc,
                message,
            ));
            return None;
        }
        let (class, args) = match head.shape() {
            Shape::Con(class, args) if self.env.class(class.name).is_some() => (class, args),
            _ => {
                self.report(not_a_class(head, decl.head.loc));
                return None;
            }
        };
        self.accept(check_context(
            &self.env,
            &context,
            ContextSite::Instance,
            decl.loc,
        ));
        let (context, args, overlap) = (
            context.into_vec(),
            args.to_vec(),
            self.overlap_mode(decl.pragma),
        );
        Some(Instance {
            name: decl.name,
            vars,
            context,
            class,
            args,
            overlap,
            orphan: false,
        })
    }

    /// A pragma on the instance takes precedence over the module's extensions.
    pub(crate) fn overlap_mode(&self, pragma: Option<OverlapMode>) -> OverlapMode {
        match pragma {
            Some(mode) => mode,
            None if self.has(Extension::IncoherentInstances) => OverlapMode::Incoherent,
            None if self.has(Extension::OverlappingInstances) => OverlapMode::Overlaps,
            None => OverlapMode::None,
        }
    }

    /// Checks an instance and makes it visible. One that breaks a rule is kept if lookup can cope with it, so that
    /// its uses are not reported too.
    pub(crate) fn add_instance(
        &mut self,
        mut instance: Instance,
        source: InstanceSource,
        placement: Placement,
        head: Loc,
    ) -> Option<(Arc<Class>, Arc<Instance>)> {
        let (class, loc) = (self.env.class(instance.class.name)?, placement.loc);
        instance.orphan = is_orphan(
            self.env.module(),
            class.con.name,
            &instance.args,
            &class.fundeps,
        );
        self.placements.insert(instance.name, placement);
        match check_instance(&self.env, &instance, source, &permissions(&self.env)) {
            Ok(()) if self.has(Extension::UndecidableInstances) => {
                self.postpone(instance.ty(), loc, Postponed::Instance)
            }
            Ok(()) => {}
            Err(fault) => {
                let blamed = if matches!(fault, Fault::Head(_)) {
                    head
                } else {
                    loc
                };
                self.report(faults::describe(&self.env, &instance, &fault, blamed));
                if matches!(
                    fault,
                    Fault::Head(HeadFault::BuiltInClass | HeadFault::IllegalType(_))
                ) {
                    return None;
                }
            }
        }
        if instance.orphan {
            self.warn_of_orphan(&instance, loc);
        }
        let clash = find_clash(&self.env, &class, &instance, self.env.options().overlap);
        clash.iter().for_each(|clash| {
            self.report(clash::describe_clash(
                &self.placements,
                &class,
                &instance,
                clash,
            ))
        });
        if !matches!(clash, Some(Clash::Duplicate(_))) {
            self.env.index(
                instance.name,
                class.con.name,
                &instance.args,
                &class.fundeps,
            );
        }
        let instance = Arc::new(instance);
        self.env
            .define(instance.name, Entity::Instance(instance.clone()));
        Some((class, instance))
    }

    /// Checks the context that was inferred for an instance whose head has been checked already.
    pub(crate) fn check_inferred_context(&mut self, instance: &Instance, loc: Loc) {
        let verdict = check_instance(
            &self.env,
            instance,
            InstanceSource::Clause,
            &permissions(&self.env),
        );
        if let Err(fault @ (Fault::Context(..) | Fault::Size(..))) = verdict {
            self.report(faults::describe(&self.env, instance, &fault, loc));
        }
    }

    fn warn_of_orphan(&mut self, instance: &Instance, loc: Loc) {
        if self.env.options().warns(Warning::Orphans) {
            let message = format!("the instance `{}` is an orphan", show(instance.head()));
            let warning = Diagnostic::warning(Warning::Orphans, loc, message)
                .with_note("a module can use its class and its types without seeing it")
                .with_hint("move it to the module of the class or of a type, or wrap the type in a newtype");
            self.report(warning);
        }
    }

    /// Under `--termination=cycles`, applies the size rule to the instances that lie on a cycle.
    pub(crate) fn check_instance_cycles(&mut self) {
        let permissions = permissions(&self.env);
        if permissions.termination != TerminationRule::Cycles || permissions.undecidable_instances {
            return;
        }
        let as_instance = |entity: &Entity| {
            if let Entity::Instance(instance) = entity {
                Some(instance.clone())
            } else {
                None
            }
        };
        let own: Vec<_> = self.env.entities.values().filter_map(as_instance).collect();
        for fault in dicta_instenv::check_cycles(&self.env, &own) {
            self.report(faults::describe_cycle(
                &fault,
                clash::place_of(&self.placements, fault.blamed),
            ));
        }
    }
}

fn not_a_class(head: Type, loc: Loc) -> Diagnostic {
    let message = format!(
        "`{}` is not a class applied to types, so it can have no instance",
        show(head)
    );
    Diagnostic::error(codes::HEAD_IS_NO_CLASS, loc, message)
}
