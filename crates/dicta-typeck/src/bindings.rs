//! `let`, `where` and top-level binding groups: those with a signature are checked against it, the others inferred.

use dicta_base::Map;
use dicta_declare::lower_signature;
use dicta_hir as hir;
use dicta_solver::{Cause, Origin};
use dicta_source::Loc;
use dicta_types::{Flags, Type};

use crate::checker::{Checker, Variable};
use crate::typed::{Binding, ExprId, MatchSite, Var};

/// A variable's signature.
#[derive(Clone, Copy)]
pub(crate) struct Signed {
    pub(crate) var: Var,
    pub(crate) ty: Type,
    pub(crate) loc: Option<Loc>,
}

pub(crate) type Signatures = Map<hir::Var, Signed>;

impl<'a> Checker<'a> {
    pub(crate) fn local_bindings(&mut self, bindings: &'a hir::Bindings) -> Vec<Binding> {
        let mut signatures = Signatures::default();
        for (local, signature) in &bindings.signatures {
            let ty = lower_signature(&mut self.solver, &mut self.type_vars, signature);
            let ty = self.solver.zonk(ty);
            let (source, var) = (
                hir::Var::Local(*local),
                Var::Local(self.new_local(self.source.locals[*local].name, ty)),
            );
            self.define(
                source,
                Variable {
                    var,
                    ty,
                    is_closed: is_closed(ty),
                },
            );
            signatures.insert(
                source,
                Signed {
                    var,
                    ty,
                    loc: Some(signature.ty.loc),
                },
            );
        }
        let mut checked = Vec::new();
        bindings
            .groups
            .iter()
            .for_each(|group| self.group(group, &signatures, &mut checked));
        checked
    }

    pub(crate) fn group(
        &mut self,
        group: &'a hir::Group,
        signatures: &Signatures,
        checked: &mut Vec<Binding>,
    ) {
        if let [hir::Binding::Function(source, function)] = &group.bindings[..]
            && let Some(&Signed { var, ty, loc }) = signatures.get(source)
        {
            let name = self.name_of(*source);
            self.mention(function.name_loc, *source, ty);
            let origin = Origin::new(loc.unwrap_or(function.name_loc), Cause::Signature(name));
            let value = self.under_signature(ty, origin, |this, ty| {
                this.check_function(name, function, ty)
            });
            return checked.push(Binding {
                var,
                ty,
                value,
                strict: false,
            });
        }
        self.infer_group(group, signatures, checked);
    }

    pub(crate) fn check_function(
        &mut self,
        name: dicta_base::Symbol,
        function: &'a hir::Function,
        ty: Type,
    ) -> ExprId {
        self.function(
            MatchSite::Function(name),
            &function.clauses,
            Some(ty),
            function.loc,
        )
        .0
    }
}

pub(crate) fn is_closed(ty: Type) -> bool {
    !ty.has(Flags::VAR | Flags::META)
}
