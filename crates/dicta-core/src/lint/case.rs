//! The typing rules for `case`.

use std::sync::Arc;

use dicta_base::{Name, Set};
use dicta_types::{DataCon, Matcher, Subst, TyVar, Type};

use super::check::{Checked, Checker, literal_type, same};
use crate::{Alt, AltPattern, Binder, Expr, Literal};

impl Checker<'_> {
    pub(super) fn case(&mut self, scrutinee: &Expr, result: Type, alts: &[Alt]) -> Checked<Type> {
        let matched = self.infer(scrutinee)?;
        // Checked out here, so that no alternative's existential can escape in it.
        self.well_scoped(result)?;
        self.check_form(matched, alts)?;
        for alt in alts {
            self.scoped(|this| {
                this.pattern(&alt.pattern, matched)?;
                this.expect("an alternative", &alt.body, result)
            })?;
        }
        Ok(result)
    }

    fn check_form(&mut self, matched: Type, alts: &[Alt]) -> Checked<()> {
        let (mut constructors, mut literals) = (Set::default(), Set::default());
        for (position, alt) in alts.iter().enumerate() {
            match &alt.pattern {
                AltPattern::Con { con, .. } if !constructors.insert(*con) => {
                    return Err(format!("a case has two alternatives for `{con}`"));
                }
                AltPattern::Lit(Literal::String(_)) => {
                    return Err("a case has a string as a pattern".to_owned());
                }
                AltPattern::Lit(literal) if !literals.insert(literal) => {
                    return Err(format!("a case has two alternatives for `{literal}`"));
                }
                AltPattern::Default if position + 1 < alts.len() => {
                    return Err("a case has an alternative after its default".to_owned());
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
        let data = data.ok_or_else(|| format!("a case on `{matched}` has no default"))?;
        for &name in data
            .constructors
            .iter()
            .filter(|name| !constructors.contains(name))
        {
            if self.can_occur(&*self.constructor(name)?, matched)? {
                return Err(format!(
                    "a case has neither a default nor an alternative for `{name}`"
                ));
            }
        }
        Ok(())
    }

    fn constructor(&self, name: Name) -> Checked<Arc<DataCon>> {
        self.env
            .constructor(name)
            .ok_or_else(|| format!("the constructor `{name}` is not defined"))
    }

    fn can_occur(&mut self, con: &DataCon, matched: Type) -> Checked<bool> {
        let mut subst = universals(con, matched)?;
        for &var in &con.existentials {
            let invented = self.theory().fresh_var(subst.apply(var.kind));
            subst.insert(var, invented.ty());
        }
        self.scoped(|this| {
            this.assume_equalities(con, &subst);
            con.context
                .iter()
                .for_each(|&constraint| this.assume(subst.apply(constraint)));
            Ok(!this.theory().is_contradictory())
        })
    }

    fn assume_equalities(&mut self, con: &DataCon, subst: &Subst) {
        for &(var, ty) in &con.equalities {
            self.assume(subst.apply(Type::equality(var.kind, var.ty(), ty)));
        }
    }

    fn pattern(&mut self, pattern: &AltPattern, matched: Type) -> Checked<()> {
        match pattern {
            AltPattern::Default => Ok(()),
            AltPattern::Lit(literal) => same(
                format_args!("the pattern `{literal}`"),
                literal_type(literal),
                matched,
            ),
            AltPattern::Con {
                con,
                existentials,
                dictionaries,
                fields,
            } => self.constructor_pattern(
                &*self.constructor(*con)?,
                matched,
                existentials,
                dictionaries,
                fields,
            ),
        }
    }

    fn constructor_pattern(
        &mut self,
        con: &DataCon,
        matched: Type,
        existentials: &[TyVar],
        dictionaries: &[Binder],
        fields: &[Binder],
    ) -> Checked<()> {
        let name = con.name;
        let bound = [existentials.len(), dictionaries.len(), fields.len()];
        if bound != [con.existentials.len(), con.context.len(), con.fields.len()] {
            return Err(format!(
                "a pattern for `{name}` binds the wrong number of types, dictionaries or fields"
            ));
        }
        let mut subst = universals(con, matched)?;
        for (&declared, &var) in con.existentials.iter().zip(existentials) {
            self.bind_type(var)?;
            subst.insert(declared, var.ty());
        }
        self.assume_equalities(con, &subst);
        for (&constraint, &binder) in con.context.iter().zip(dictionaries) {
            same(
                format_args!("a dictionary of `{name}`"),
                binder.ty,
                subst.apply(constraint),
            )?;
            self.bind_dictionary(binder)?;
        }
        con.fields
            .iter()
            .zip(fields)
            .try_for_each(|(field, &binder)| {
                same(
                    format_args!("a field of `{name}`"),
                    binder.ty,
                    subst.apply(field.ty),
                )?;
                self.bind(binder)
            })
    }
}

fn universals(con: &DataCon, matched: Type) -> Checked<Subst> {
    let matcher = Matcher::run(&con.universals, &[con.result], &[matched]);
    Ok(matcher
        .ok_or_else(|| {
            format!(
                "`{}` is matched against a value of type `{matched}`",
                con.name
            )
        })?
        .subst())
}
