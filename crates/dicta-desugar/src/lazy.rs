//! Lazy patterns, whose variables each match the pattern when they are first needed.

use dicta_base::{Name, Namespace, sym};
use dicta_core::{Binder, Binding, Expr};
use dicta_source::Loc;
use dicta_typeck::typed::{LocalId, Pat, PatId};
use dicta_types::Type;
use dicta_types::builtin::MAX_TUPLE;

use crate::build;
use crate::desugarer::{Desugarer, Subject};
use crate::pattern::variables;

impl Desugarer<'_> {
    /// Appends a binding for each variable of `~pattern`. A nested pattern is matched once, into a
    /// tuple:
    ///
    /// ```haskell
    /// matched = case subject of Just (a, b) -> (a, b)
    /// a = case matched of (a, _) -> a
    /// b = case matched of (_, b) -> b
    /// ```
    pub(crate) fn match_lazily(
        &mut self,
        subject: Subject,
        pattern: PatId,
        loc: Loc,
        bindings: &mut Vec<Binding>,
    ) {
        let variables = variables(self.body, pattern);
        let mut binders = Vec::with_capacity(variables.len());
        for &variable in &variables {
            let variable = self.body.locals[variable];
            binders.push(self.locals.fresh(variable.name, self.ty(variable.ty)));
        }

        if variables.len() < 2 || self.is_flat(pattern) {
            for (&variable, &binder) in variables.iter().zip(&binders) {
                let value = self.extract(subject, pattern, loc, &[variable]);
                bindings.push(Binding { binder, value });
            }
        } else {
            let value = self.extract(subject, pattern, loc, &variables);
            let packed = self.packed_type(&variables);
            let matched = self.locals.fresh(sym!("matched"), packed);
            bindings.push(Binding {
                binder: matched,
                value,
            });
            for (position, &binder) in binders.iter().enumerate() {
                let value = self.unpack(matched, &variables, position);
                bindings.push(Binding { binder, value });
            }
        }
        for (variable, binder) in variables.into_iter().zip(binders) {
            self.variables.insert(variable, binder.into());
        }
    }

    /// Whether matching again is as cheap as selecting from a tuple.
    fn is_flat(&self, pattern: PatId) -> bool {
        let pats = &self.body.pats;
        let is_trivial = |&field: &PatId| matches!(pats[field], Pat::Var(_) | Pat::Wildcard);
        match &pats[pattern] {
            Pat::Con {
                matcher: None,
                fields,
                ..
            } => fields.len() <= MAX_TUPLE && fields.iter().all(is_trivial),
            _ => false,
        }
    }

    /// Matches strictly, and gives these variables, packed.
    fn extract(
        &mut self,
        subject: Subject,
        pattern: PatId,
        loc: Loc,
        variables: &[LocalId],
    ) -> Expr {
        let ty = self.packed_type(variables);
        let mut pack = |this: &mut Self| this.pack(variables);
        self.or_else(
            ty,
            |this, fallback| this.match_one(subject, pattern, ty, fallback, &mut pack),
            |this| this.binding_failure(pattern, loc, ty),
        )
    }

    fn packed_type(&self, variables: &[LocalId]) -> Type {
        match *variables {
            [only] => self.ty(self.body.locals[only].ty),
            _ => Type::tuple(&self.component_types(variables)),
        }
    }

    fn component_types(&self, variables: &[LocalId]) -> Vec<Type> {
        let components = components(variables);
        components.map(|part| self.packed_type(part)).collect()
    }

    fn pack(&mut self, variables: &[LocalId]) -> Expr {
        if let [only] = variables {
            return self.mention(self.variables[only]);
        }
        let types = self.component_types(variables);
        let fields = components(variables).map(|part| self.pack(part));
        build::construct(tuple(types.len()), &types, fields)
    }

    fn unpack(&mut self, packed: Binder, variables: &[LocalId], position: usize) -> Expr {
        let value = self.locals.mention(packed.local);
        if variables.len() == 1 {
            return value;
        }
        let wanted = self.body.locals[variables[position]];
        let mut fields = Vec::new();
        for ty in self.component_types(variables) {
            fields.push(self.locals.fresh(wanted.name, ty));
        }
        let width = component_width(variables);
        let component = position / width;
        let part = components(variables).nth(component).unwrap_or_default();
        let body = self.unpack(fields[component], part, position % width);
        let alt = build::plain_alt(tuple(fields.len()), fields, body);
        build::case(value, self.ty(wanted.ty), vec![alt])
    }
}

/// More variables than a tuple can hold go into a tuple of tuples.
fn components(variables: &[LocalId]) -> impl Iterator<Item = &[LocalId]> {
    variables.chunks(component_width(variables))
}

fn component_width(variables: &[LocalId]) -> usize {
    variables.len().div_ceil(MAX_TUPLE)
}

fn tuple(arity: usize) -> Name {
    Name::tuple(Namespace::Constructor, arity)
}
