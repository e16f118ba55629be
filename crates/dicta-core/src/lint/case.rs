//! The typing rules for `case`.

use std::sync::Arc;

use dicta_base::{Name, Set};
use dicta_types::{DataCon, Matcher, Subst, TyVar, Type};

use super::check::{Linter, literal_type, same};
use super::fault::{Fault, Role};
use crate::{Alt, AltPattern, Binder, Expr, Literal};

impl Linter<'_> {
    pub(super) fn case(
        &mut self,
        scrutinee: &Expr,
        result: Type,
        alts: &[Alt],
    ) -> Result<Type, Fault> {
        let matched = self.infer(scrutinee)?;
        // Checked out here, so that no alternative's existential can escape in it.
        self.scope.check(result)?;
        self.check_coverage(matched, alts)?;
        for alt in alts {
            let mark = self.scope.mark();
            self.pattern(&alt.pattern, matched)?;
            self.expect(Role::Alternative, &alt.body, result)?;
            self.scope.release(mark);
        }
        Ok(result)
    }

    /// Each value must have exactly one alternative.
    fn check_coverage(&mut self, matched: Type, alts: &[Alt]) -> Result<(), Fault> {
        let mut constructors = Set::default();
        let mut literals = Set::default();
        for (position, alt) in alts.iter().enumerate() {
            match &alt.pattern {
                AltPattern::Con { con, .. } if !constructors.insert(*con) => {
                    return Err(Fault::RepeatedConstructor(*con));
                }
                AltPattern::Lit(Literal::String(_)) => return Err(Fault::StringPattern),
                AltPattern::Lit(literal) if !literals.insert(literal) => {
                    return Err(Fault::RepeatedLiteral(literal.clone()));
                }
                AltPattern::Default if position + 1 < alts.len() => {
                    return Err(Fault::AfterDefault);
                }
                AltPattern::Default => return Ok(()),
                _ => {}
            }
        }

        let parent = match alts.first().map(|alt| &alt.pattern) {
            Some(AltPattern::Con { con, .. }) => Some(self.constructor(*con)?.parent),
            Some(_) => None,
            None => matched.head_name(),
        };
        let data = parent.and_then(|parent| self.env.data_type(parent));
        for &name in &data.ok_or(Fault::NoDefault(matched))?.constructors {
            if !constructors.contains(&name)
                && self.can_occur(&*self.constructor(name)?, matched)?
            {
                return Err(Fault::MissingAlternative(name));
            }
        }
        Ok(())
    }

    /// A pattern synonym is not one: it is matched by calling its matcher.
    fn constructor(&self, name: Name) -> Result<Arc<DataCon>, Fault> {
        let constructor = self.env.constructor(name).filter(|con| !con.is_synonym());
        constructor.ok_or(Fault::Undefined(name))
    }

    /// A GADT constructor cannot, if what it would teach contradicts what is known.
    fn can_occur(&mut self, con: &DataCon, matched: Type) -> Result<bool, Fault> {
        let mut subst = universals(con, matched)?;
        for &var in &con.existentials {
            let invented = self.scope.theory().fresh_var(subst.apply(var.kind));
            subst.insert(var, invented.ty());
        }
        let mark = self.scope.mark();
        self.assume_equalities(con, &subst);
        for &constraint in &con.context {
            self.scope.assume(subst.apply(constraint));
        }
        let is_contradictory = self.scope.theory().is_contradictory();
        self.scope.release(mark);
        Ok(!is_contradictory)
    }

    fn assume_equalities(&mut self, con: &DataCon, subst: &Subst) {
        for &(var, ty) in &con.equalities {
            let equality = Type::equality(var.kind, var.ty(), ty);
            self.scope.assume(subst.apply(equality));
        }
    }

    fn pattern(&mut self, pattern: &AltPattern, matched: Type) -> Result<(), Fault> {
        match pattern {
            AltPattern::Default => Ok(()),
            AltPattern::Lit(literal) => same(Role::LiteralPattern, literal_type(literal), matched),
            AltPattern::Con {
                con,
                existentials,
                dictionaries,
                fields,
            } => {
                let con = self.constructor(*con)?;
                self.constructor_pattern(&con, matched, existentials, dictionaries, fields)
            }
        }
    }

    fn constructor_pattern(
        &mut self,
        con: &DataCon,
        matched: Type,
        existentials: &[TyVar],
        dictionaries: &[Binder],
        fields: &[Binder],
    ) -> Result<(), Fault> {
        let bound = [existentials.len(), dictionaries.len(), fields.len()];
        if bound != [con.existentials.len(), con.context.len(), con.fields.len()] {
            return Err(Fault::PatternArity(con.name));
        }
        let mut subst = universals(con, matched)?;
        for (&declared, &var) in con.existentials.iter().zip(existentials) {
            self.scope.bind_type(var)?;
            subst.insert(declared, var.ty());
        }
        self.assume_equalities(con, &subst);
        for (&declared, &binder) in con.context.iter().zip(dictionaries) {
            let role = Role::DictionaryOf(con.name);
            same(role, binder.ty, subst.apply(declared))?;
            self.scope.bind_dictionary(binder)?;
        }
        for (field, &binder) in con.fields.iter().zip(fields) {
            same(Role::FieldOf(con.name), binder.ty, subst.apply(field.ty))?;
            self.scope.bind(binder)?;
        }
        Ok(())
    }
}

fn universals(con: &DataCon, matched: Type) -> Result<Subst, Fault> {
    match Matcher::run(&con.universals, &[con.result], &[matched]) {
        Some(matcher) => Ok(matcher.subst()),
        None => Err(Fault::WrongScrutinee(con.name, matched)),
    }
}
