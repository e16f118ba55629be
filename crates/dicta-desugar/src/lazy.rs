//! Lazy patterns, whose variables each match the pattern when they are first needed.

use dicta_base::{Name, Namespace, sym};
use dicta_core::{Binder, Binding, Expr};
use dicta_source::Loc;
use dicta_typeck::typed::{LocalId, Pat, PatId};
use dicta_types::Type;
use dicta_types::builtin::MAX_TUPLE;

use crate::build;
use crate::desugarer::{Desugarer, Subject};
use crate::pattern::{collect_variables, show_pattern};

impl Desugarer<'_> {
    /// Appends a binding for each variable of `~pattern`. A nested pattern is matched once, into a tuple:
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
        let mut variables = Vec::new();
        collect_variables(self.body, pattern, &mut variables);
        let binders: Vec<Binder> = variables
            .iter()
            .map(|&variable| self.binder_for(variable))
            .collect();
        if variables.len() < 2 || self.is_flat(pattern) {
            for (&variable, &binder) in variables.iter().zip(&binders) {
                bindings.push(Binding {
                    binder,
                    value: self.extract(subject, pattern, loc, &[variable]),
                });
            }
        } else {
            let value = self.extract(subject, pattern, loc, &variables);
            let matched = self
                .locals
                .fresh(sym!("matched"), self.packed_type(&variables));
            bindings.push(Binding {
                binder: matched,
                value,
            });
            for (position, &binder) in binders.iter().enumerate() {
                bindings.push(Binding {
                    binder,
                    value: self.unpack(matched, &variables, position),
                });
            }
        }
        self.variables.extend(
            variables
                .into_iter()
                .zip(binders.into_iter().map(Subject::from)),
        );
    }

    fn binder_for(&mut self, variable: LocalId) -> Binder {
        let variable = self.body.locals[variable];
        self.locals.fresh(variable.name, self.ty(variable.ty))
    }

    /// Whether matching again is as cheap as selecting from a tuple.
    fn is_flat(&self, pattern: PatId) -> bool {
        let pats = &self.body.pats;
        let Pat::Con { fields, .. } = &pats[pattern] else {
            return false;
        };
        fields.len() <= MAX_TUPLE
            && fields
                .iter()
                .all(|&field| matches!(pats[field], Pat::Var(_) | Pat::Wildcard))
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
        self.or_else(
            ty,
            |this, fallback| {
                this.match_one(subject, pattern, ty, fallback, &mut |this| {
                    this.pack(variables)
                })
            },
            |this| {
                this.non_exhaustive(
                    &format!("patterns in {}", show_pattern(this.body, pattern)),
                    loc,
                    ty,
                )
            },
        )
    }

    fn packed_type(&self, variables: &[LocalId]) -> Type {
        match *variables {
            [only] => self.ty(self.body.locals[only].ty),
            _ => Type::tuple(
                &components(variables)
                    .map(|part| self.packed_type(part))
                    .collect::<Vec<_>>(),
            ),
        }
    }

    fn pack(&mut self, variables: &[LocalId]) -> Expr {
        if let [only] = variables {
            return self.mention(self.variables[only]);
        }
        let types: Vec<Type> = components(variables)
            .map(|part| self.packed_type(part))
            .collect();
        build::construct(
            tuple(types.len()),
            &types,
            components(variables).map(|part| self.pack(part)),
        )
    }

    fn unpack(&mut self, packed: Binder, variables: &[LocalId], position: usize) -> Expr {
        let value = self.locals.mention(packed.local);
        if variables.len() == 1 {
            return value;
        }
        let (wanted, width) = (
            self.body.locals[variables[position]],
            component_width(variables),
        );
        let fields: Vec<Binder> = components(variables)
            .map(|part| self.locals.fresh(wanted.name, self.packed_type(part)))
            .collect();
        let part = components(variables)
            .nth(position / width)
            .unwrap_or_default();
        let body = self.unpack(fields[position / width], part, position % width);
        build::case(
            value,
            self.ty(wanted.ty),
            vec![build::plain_alt(tuple(fields.len()), fields, body)],
        )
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
