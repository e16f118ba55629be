//! From Core to the untyped language: types, newtypes and the difference between dictionaries and data all go.

mod primitive;

use std::rc::Rc;
use std::sync::Arc;

use dicta_base::{Map, Name};
use dicta_core::{self as core, Alt, AltPattern, Arg, Param};
use dicta_types::{DataCon, Representation};
use num_traits::ToPrimitive;

use crate::Error;
use crate::heap::MAX_FIELDS;
use crate::ir::{Arm, Binder, Expr, Literal, Pattern, Role, Supply, Tag, Var};
use crate::optimise::Globals;
use crate::primitives::{PrimitiveId, failure_tag};

/// The definition of a top-level name.
pub(crate) fn definition(globals: &mut Globals<'_>, name: Name) -> Result<Expr, Error> {
    match globals.program.binding(name) {
        Some(binding) => Eraser {
            globals,
            name,
            supply: Supply::default(),
            vars: Map::default(),
        }
        .expr(&binding.value),
        None => primitive::definition(name.as_str()).ok_or(Error::Missing(name)),
    }
}

struct Eraser<'a, 'p> {
    globals: &'a mut Globals<'p>,
    name: Name,
    supply: Supply,
    vars: Map<u32, Var>,
}

impl Eraser<'_, '_> {
    fn binder(&mut self, binder: &core::Binder, role: Role) -> Binder {
        let erased = self.supply.binder(role);
        self.vars.insert(binder.local.id, erased.var);
        erased
    }

    fn exprs<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e core::Expr>,
    ) -> Result<Vec<Expr>, Error> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    fn expr(&mut self, expr: &core::Expr) -> Result<Expr, Error> {
        Ok(match expr {
            core::Expr::Local(local) => {
                Expr::Var(*self.vars.get(&local.id).ok_or(Error::Missing(self.name))?)
            }
            core::Expr::Global(name) => Expr::Global(self.globals.named(*name)),
            core::Expr::Con(name) => self.construct(*name, Vec::new())?,
            core::Expr::Lit(literal) => self::literal(literal),
            core::Expr::List(_, items) => {
                let cons = |rest, item| Expr::Construct(Tag::CONS, vec![item, rest]);
                self.exprs(items)?
                    .into_iter()
                    .rfold(Expr::Construct(Tag::NIL, Vec::new()), cons)
            }
            core::Expr::App(function, args) => self.application(function, args)?,
            core::Expr::Lam(params, body) => {
                let params = params.iter().filter_map(|param| match param {
                    Param::Type(_) => None,
                    Param::Dictionary(binder) => Some(self.binder(binder, Role::Dictionary)),
                    Param::Value(binder) => Some(self.binder(binder, Role::Plain)),
                });
                Expr::lambda(params.collect(), self.expr(body)?)
            }
            core::Expr::Let(binding, body) => {
                let value = self.expr(&binding.value)?;
                Expr::bind(
                    self.binder(&binding.binder, Role::Plain),
                    value,
                    self.expr(body)?,
                )
            }
            core::Expr::LetRec(bindings, body) => {
                let binders: Vec<_> = bindings
                    .iter()
                    .map(|binding| self.binder(&binding.binder, Role::Plain))
                    .collect();
                let values = self.exprs(bindings.iter().map(|binding| &binding.value))?;
                Expr::LetRec(
                    binders.into_iter().zip(values).collect(),
                    Box::new(self.expr(body)?),
                )
            }
            core::Expr::Case {
                scrutinee, alts, ..
            } => self.case(scrutinee, alts)?,
            core::Expr::Dict(_, fields) if fields.len() > MAX_FIELDS => {
                return Err(Error::TooLarge(self.name));
            }
            core::Expr::Dict(_, fields) => Expr::Construct(Tag::DICTIONARY, self.exprs(fields)?),
            core::Expr::Select(dictionary, index) => {
                let fields: Vec<_> = (0..=*index)
                    .map(|_| self.supply.binder(Role::Plain))
                    .collect();
                let body = fields[*index as usize].expr();
                let arm = Arm {
                    pattern: Pattern::Tag(Tag::DICTIONARY),
                    fields,
                    body,
                };
                Expr::case(
                    self.expr(dictionary)?,
                    self.supply.binder(Role::Evaluated),
                    vec![arm],
                )
            }
            core::Expr::Witness(_) => Expr::Construct(Tag::DICTIONARY, Vec::new()),
            core::Expr::Cast(inner, _) => Expr::Opaque(Box::new(self.expr(inner)?)),
            core::Expr::Fail(_, failure) => fail(failure_tag(failure.kind), &failure.message),
        })
    }

    fn application(&mut self, function: &core::Expr, args: &[Arg]) -> Result<Expr, Error> {
        let args = self.exprs(args.iter().filter_map(|arg| match arg {
            Arg::Type(_) => None,
            Arg::Dictionary(expr) | Arg::Value(expr) => Some(expr),
        }))?;
        match function {
            core::Expr::Con(name) => self.construct(*name, args),
            _ => Ok(self.expr(function)?.apply(args)),
        }
    }

    fn constructor(&self, name: Name) -> Result<Arc<DataCon>, Error> {
        let con = self
            .globals
            .program
            .constructor(name)
            .ok_or(Error::Missing(name))?;
        let fits = con.constructor_count <= Tag::COUNT.into()
            && con.context.len() + con.fields.len() <= MAX_FIELDS;
        if fits {
            Ok(con)
        } else {
            Err(Error::TooLarge(name))
        }
    }

    fn construct(&mut self, name: Name, mut args: Vec<Expr>) -> Result<Expr, Error> {
        let con = self.constructor(name)?;
        if con.representation == Representation::Newtype {
            let identity = self.supply.binder(Role::Plain);
            let wrapped = if args.is_empty() {
                Expr::lambda(vec![identity], identity.expr())
            } else {
                args.remove(0)
            };
            return Ok(wrapped.apply(args));
        }
        let tag = Tag(con.tag as u16);
        let strictness: Vec<bool> = con
            .context
            .iter()
            .map(|_| false)
            .chain(con.fields.iter().map(|field| field.strict))
            .collect();
        if args.len() == strictness.len() && !strictness.contains(&true) {
            return Ok(Expr::Construct(tag, args));
        }
        let params: Vec<_> = strictness
            .iter()
            .map(|_| self.supply.binder(Role::Plain))
            .collect();
        let forced: Vec<_> = strictness
            .iter()
            .map(|strict| strict.then(|| self.supply.binder(Role::Evaluated)))
            .collect();
        let fields = params
            .iter()
            .zip(&forced)
            .map(|(&param, forced)| forced.unwrap_or(param).expr())
            .collect();
        let body = params.iter().zip(forced).rfold(
            Expr::Construct(tag, fields),
            |body, (param, forced)| match forced {
                Some(result) => Expr::force(result, param.expr(), body),
                None => body,
            },
        );
        Ok(Expr::lambda(params, body).apply(args))
    }

    fn case(&mut self, scrutinee: &core::Expr, alts: &[Alt]) -> Result<Expr, Error> {
        let scrutinee = self.expr(scrutinee)?;
        let binder = self.supply.binder(Role::Evaluated);
        if let [
            Alt {
                pattern: AltPattern::Con { con, fields, .. },
                body,
            },
            ..,
        ] = alts
            && self.constructor(*con)?.representation == Representation::Newtype
        {
            return Ok(Expr::bind(
                self.binder(&fields[0], Role::Plain),
                scrutinee,
                self.expr(body)?,
            ));
        }
        let mut arms = Vec::with_capacity(alts.len());
        // The alternatives for literals that only a primitive can compare.
        let mut tests = Vec::new();
        for Alt { pattern, body } in alts {
            let (pattern, fields) = match pattern {
                AltPattern::Con {
                    con,
                    dictionaries,
                    fields,
                    ..
                } => self.pattern(*con, dictionaries, fields)?,
                AltPattern::Default => (Pattern::Any, Vec::new()),
                AltPattern::Lit(pattern) => match literal(pattern) {
                    Expr::Literal(Literal::Int(n)) => (Pattern::Int(n), Vec::new()),
                    constant => {
                        tests.push((primitive::equal(binder.expr(), constant), self.expr(body)?));
                        continue;
                    }
                },
            };
            arms.push(Arm {
                pattern,
                fields,
                body: self.expr(body)?,
            });
        }
        if arms.is_empty() {
            let body = fail(
                failure_tag(core::FailureKind::PatternMatch),
                "a case has no alternative for this value",
            );
            arms.push(Arm {
                pattern: Pattern::Any,
                fields: Vec::new(),
                body,
            });
        }
        if tests.is_empty() {
            return Ok(Expr::case(scrutinee, binder, arms));
        }
        let others = Expr::case(binder.expr(), self.supply.binder(Role::Evaluated), arms);
        let chain = tests.into_iter().rfold(others, |otherwise, (test, then)| {
            let arm = |tag, body| Arm {
                pattern: Pattern::Tag(tag),
                fields: Vec::new(),
                body,
            };
            Expr::case(
                test,
                self.supply.binder(Role::Evaluated),
                vec![arm(Tag::TRUE, then), arm(Tag::FALSE, otherwise)],
            )
        });
        Ok(Expr::force(binder, scrutinee, chain))
    }

    fn pattern(
        &mut self,
        con: Name,
        dictionaries: &[core::Binder],
        fields: &[core::Binder],
    ) -> Result<(Pattern, Vec<Binder>), Error> {
        let con = self.constructor(con)?;
        let roles = con.fields.iter().map(|field| {
            if field.strict {
                Role::Evaluated
            } else {
                Role::Plain
            }
        });
        let binders = dictionaries
            .iter()
            .map(|binder| (binder, Role::Plain))
            .chain(fields.iter().zip(roles));
        Ok((
            Pattern::Tag(Tag(con.tag as u16)),
            binders
                .map(|(binder, role)| self.binder(binder, role))
                .collect(),
        ))
    }
}

fn literal(literal: &core::Literal) -> Expr {
    Expr::Literal(match literal {
        core::Literal::Int(n) => Literal::Int(*n),
        core::Literal::Word(n) => Literal::Int(*n as i64),
        core::Literal::Char(code) => Literal::Int((*code).into()),
        core::Literal::Integer(n) => n
            .to_i64()
            .map_or_else(|| Literal::Big(Rc::new(n.clone())), Literal::Int),
        core::Literal::Double(bits) => Literal::Double(f64::from_bits(*bits)),
        core::Literal::Float(bits) => Literal::Double(f32::from_bits(*bits).into()),
        core::Literal::String(text) if text.is_empty() => {
            return Expr::Construct(Tag::NIL, Vec::new());
        }
        core::Literal::String(text) => Literal::Text(text.clone()),
    })
}

fn fail(fault: Tag, message: &str) -> Expr {
    let message = literal(&core::Literal::String(
        message.chars().map(u32::from).collect(),
    ));
    Expr::Primitive(
        PrimitiveId::FAIL,
        vec![Expr::Construct(fault, vec![message])],
    )
}
