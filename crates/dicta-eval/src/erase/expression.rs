//! Erases one binding's Core.

use std::rc::Rc;
use std::sync::Arc;

use dicta_base::{Map, Name, with_stack_room};
use dicta_core::{self as core, Alt, AltPattern, Arg, FailureKind, Param, Program, TopBinding};
use dicta_types::{DataCon, Representation};
use num_traits::ToPrimitive;

use crate::error::Error;
use crate::heap::{MAX_FIELDS, Tag};
use crate::ir::{Arm, Binder, Expr, GlobalId, Literal, Pattern, Role, Supply, Var};
use crate::primitives::{PrimitiveId, failure_tag};

type Result<T> = std::result::Result<T, Error>;

pub(super) fn erase(
    program: &dyn Program,
    binding: &TopBinding,
    global: &mut dyn FnMut(Name) -> GlobalId,
) -> Result<Expr> {
    let mut eraser = Eraser {
        program,
        global,
        name: binding.name,
        supply: Supply::default(),
        vars: Map::default(),
    };
    eraser.expr(&binding.value)
}

struct Eraser<'a> {
    program: &'a dyn Program,
    global: &'a mut dyn FnMut(Name) -> GlobalId,
    name: Name,
    supply: Supply,
    /// By the id of Core's local.
    vars: Map<u32, Var>,
}

impl Eraser<'_> {
    fn binder(&mut self, binder: &core::Binder, role: Role) -> Binder {
        let erased = self.supply.binder(role);
        self.vars.insert(binder.local.id, erased.var);
        erased
    }

    fn exprs<'e>(&mut self, exprs: impl IntoIterator<Item = &'e core::Expr>) -> Result<Vec<Expr>> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    fn expr(&mut self, expr: &core::Expr) -> Result<Expr> {
        with_stack_room(|| self.expr_with_room(expr))
    }

    fn expr_with_room(&mut self, expr: &core::Expr) -> Result<Expr> {
        Ok(match expr {
            core::Expr::Local(local) => {
                Expr::Var(*self.vars.get(&local.id).ok_or(Error::Missing(self.name))?)
            }
            core::Expr::Global(name) => Expr::Global((self.global)(*name)),
            core::Expr::Con(name) => self.construct(*name, Vec::new())?,
            core::Expr::Matcher(name) => Expr::Global((self.global)(core::matcher_name(*name))),
            core::Expr::Lit(literal) => self::literal(literal),
            core::Expr::List(_, items) => {
                let mut list = Expr::nullary(Tag::NIL);
                for item in self.exprs(items)?.into_iter().rev() {
                    list = Expr::Construct(Tag::CONS, vec![item, list]);
                }
                list
            }
            core::Expr::App(function, args) => self.application(function, args)?,
            core::Expr::Lam(params, body) => self.lambda(params, body)?,
            core::Expr::Let(binding, body) => {
                let value = self.expr(&binding.value)?;
                let binder = self.binder(&binding.binder, Role::Plain);
                Expr::bind(binder, value, self.expr(body)?)
            }
            core::Expr::LetRec(bindings, body) => {
                let mut binders = Vec::new();
                for binding in bindings {
                    binders.push(self.binder(&binding.binder, Role::Plain));
                }
                let values = self.exprs(bindings.iter().map(|binding| &binding.value))?;
                let body = self.expr(body)?;
                Expr::LetRec(binders.into_iter().zip(values).collect(), Box::new(body))
            }
            core::Expr::Case {
                scrutinee, alts, ..
            } => self.case(scrutinee, alts)?,
            core::Expr::Dict(_, fields) if fields.len() > MAX_FIELDS => {
                return Err(Error::TooManyFields {
                    name: self.name,
                    most: MAX_FIELDS,
                });
            }
            core::Expr::Dict(_, fields) => Expr::Construct(Tag::DICTIONARY, self.exprs(fields)?),
            core::Expr::Select(dictionary, index) => self.select(dictionary, *index as usize)?,
            core::Expr::Witness(_) => Expr::nullary(Tag::DICTIONARY),
            core::Expr::Cast(inner, _) => Expr::Opaque(Box::new(self.expr(inner)?)),
            core::Expr::At(_, inner) => self.expr(inner)?,
            core::Expr::Fail(_, failure) => fail(failure.kind, &failure.message),
        })
    }

    fn lambda(&mut self, params: &[Param], body: &core::Expr) -> Result<Expr> {
        let mut binders = Vec::new();
        for param in params {
            match param {
                Param::Type(_) => {}
                Param::Dictionary(binder) => binders.push(self.binder(binder, Role::Dictionary)),
                Param::Value(binder) => binders.push(self.binder(binder, Role::Plain)),
            }
        }
        Ok(Expr::lambda(binders, self.expr(body)?))
    }

    fn application(&mut self, function: &core::Expr, args: &[Arg]) -> Result<Expr> {
        let args = self.exprs(args.iter().filter_map(|arg| match arg {
            Arg::Type(_) => None,
            Arg::Dictionary(expr) | Arg::Value(expr) => Some(expr),
        }))?;
        match function {
            core::Expr::Con(name) => self.construct(*name, args),
            _ => Ok(self.expr(function)?.apply(args)),
        }
    }

    fn select(&mut self, dictionary: &core::Expr, index: usize) -> Result<Expr> {
        let fields: Vec<_> = (0..=index)
            .map(|_| self.supply.binder(Role::Plain))
            .collect();
        let arm = Arm {
            pattern: Pattern::Tag(Tag::DICTIONARY),
            body: fields[index].expr(),
            fields,
        };
        let dictionary = self.expr(dictionary)?;
        Ok(Expr::case(
            dictionary,
            self.supply.binder(Role::Evaluated),
            vec![arm],
        ))
    }

    fn constructor(&self, name: Name) -> Result<Arc<DataCon>> {
        let con = self.program.constructor(name).ok_or(Error::Missing(name))?;
        if con.constructor_count > Tag::COUNT.into() {
            return Err(Error::TooManyConstructors {
                constructor: name,
                most: Tag::COUNT.into(),
            });
        }
        if con.context.len() + con.fields.len() > MAX_FIELDS {
            return Err(Error::TooManyFields {
                name,
                most: MAX_FIELDS,
            });
        }
        Ok(con)
    }

    fn construct(&mut self, name: Name, mut args: Vec<Expr>) -> Result<Expr> {
        let con = self.constructor(name)?;
        if con.representation == Representation::Newtype {
            // As in `map Identity xs`.
            if args.is_empty() {
                let wrapped = self.supply.binder(Role::Plain);
                return Ok(Expr::lambda(vec![wrapped], wrapped.expr()));
            }
            return Ok(args.remove(0).apply(args));
        }
        let is_saturated = args.len() == con.context.len() + con.fields.len();
        if is_saturated && !con.fields.iter().any(|field| field.strict) {
            return Ok(Expr::Construct(Tag(con.tag as u16), args));
        }
        Ok(self.wrapper(&con).apply(args))
    }

    /// The constructor as a function that evaluates its strict fields.
    fn wrapper(&mut self, con: &DataCon) -> Expr {
        let mut params = Vec::new();
        let mut fields = Vec::new();
        let mut forced = Vec::new();
        for role in field_roles(con) {
            let param = self.supply.binder(Role::Plain);
            params.push(param);
            if role == Role::Evaluated {
                let result = self.supply.binder(role);
                forced.push((result, param));
                fields.push(result.expr());
            } else {
                fields.push(param.expr());
            }
        }
        let mut body = Expr::Construct(Tag(con.tag as u16), fields);
        for (result, param) in forced.into_iter().rev() {
            body = Expr::force(result, param.expr(), body);
        }
        Expr::lambda(params, body)
    }

    fn case(&mut self, scrutinee: &core::Expr, alts: &[Alt]) -> Result<Expr> {
        let scrutinee = self.expr(scrutinee)?;
        // Matching a newtype evaluates nothing: `case undefined of Identity _ -> ()` is `()`.
        if let Some(Alt {
            pattern: AltPattern::Con { con, fields, .. },
            body,
        }) = alts.first()
            && self.constructor(*con)?.representation == Representation::Newtype
        {
            let wrapped = self.binder(&fields[0], Role::Plain);
            return Ok(Expr::bind(wrapped, scrutinee, self.expr(body)?));
        }
        let binder = self.supply.binder(Role::Evaluated);
        let mut arms = Vec::with_capacity(alts.len());
        // The alternatives for literals that only a primitive can compare, such as `0.5`.
        let mut tests = Vec::new();
        for Alt { pattern, body } in alts {
            match pattern {
                AltPattern::Con {
                    con,
                    dictionaries,
                    fields,
                    ..
                } => {
                    let con = self.constructor(*con)?;
                    let binders = dictionaries.iter().chain(fields).zip(field_roles(&con));
                    let fields = binders
                        .map(|(binder, role)| self.binder(binder, role))
                        .collect();
                    let pattern = Pattern::Tag(Tag(con.tag as u16));
                    arms.push(Arm {
                        pattern,
                        fields,
                        body: self.expr(body)?,
                    });
                }
                AltPattern::Default => arms.push(Arm::plain(Pattern::Any, self.expr(body)?)),
                AltPattern::Lit(pattern) => match literal(pattern) {
                    Expr::Literal(Literal::Int(n)) => {
                        arms.push(Arm::plain(Pattern::Int(n), self.expr(body)?))
                    }
                    constant => tests.push((equal(binder.expr(), constant), self.expr(body)?)),
                },
            }
        }
        // As in `absurd v = case v of {}`.
        if arms.is_empty() {
            let failure = fail(
                FailureKind::PatternMatch,
                "a case has no alternative for this value",
            );
            arms.push(Arm::plain(Pattern::Any, failure));
        }
        if tests.is_empty() {
            return Ok(Expr::case(scrutinee, binder, arms));
        }
        let mut chain = Expr::case(binder.expr(), self.supply.binder(Role::Evaluated), arms);
        for (test, then) in tests.into_iter().rev() {
            let arms = vec![
                Arm::plain(Pattern::Tag(Tag::TRUE), then),
                Arm::plain(Pattern::Tag(Tag::FALSE), chain),
            ];
            chain = Expr::case(test, self.supply.binder(Role::Evaluated), arms);
        }
        Ok(Expr::force(binder, scrutinee, chain))
    }
}

/// For each of the constructor's dictionaries, and then for each field.
fn field_roles(con: &DataCon) -> impl Iterator<Item = Role> {
    let fields = con.fields.iter().map(|field| {
        if field.strict {
            Role::Evaluated
        } else {
            Role::Plain
        }
    });
    con.context.iter().map(|_| Role::Plain).chain(fields)
}

fn literal(literal: &core::Literal) -> Expr {
    Expr::Literal(match literal {
        core::Literal::Int(n) => Literal::Int(*n),
        core::Literal::Word(n) => Literal::Int(*n as i64),
        core::Literal::Unboxed(_, value) => return self::literal(value),
        core::Literal::Char(code) => Literal::Int((*code).into()),
        core::Literal::Integer(n) => match n.to_i64() {
            Some(short) => Literal::Int(short),
            None => Literal::Big(Rc::new(n.clone())),
        },
        core::Literal::Double(bits) => Literal::Double(f64::from_bits(*bits)),
        core::Literal::Float(bits) => Literal::Double(f32::from_bits(*bits).into()),
        core::Literal::String(text) if text.is_empty() => return Expr::nullary(Tag::NIL),
        core::Literal::String(text) => Literal::Text(text.clone()),
    })
}

/// The test for a literal pattern.
fn equal(value: Expr, constant: Expr) -> Expr {
    let primitive = match constant {
        Expr::Literal(Literal::Double(_)) => PrimitiveId::EQUAL_DOUBLE,
        _ => PrimitiveId::EQUAL_INT,
    };
    Expr::Primitive(primitive, vec![value, constant])
}

fn fail(kind: FailureKind, message: &str) -> Expr {
    let message = literal(&core::Literal::String(
        message.chars().map(u32::from).collect(),
    ));
    let fault = Expr::Construct(failure_tag(kind), vec![message]);
    Expr::Primitive(PrimitiveId::FAIL, vec![fault])
}
