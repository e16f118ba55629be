//! The typing rules for expressions.

use dicta_base::{Map, Name, known, with_stack_room};
use dicta_types::{Predicate, Shape, Subst, TyVar, Type, Types};

use super::LintEnv;
use super::coercible::is_coercible;
use super::fault::{ArgSort, Callee, Fault, Role};
use super::scope::Scope;
use crate::{Arg, Binding, Expr, Literal, Param, TopBinding, matcher_name, matcher_type};

pub(super) struct Linter<'a> {
    pub(super) env: &'a dyn LintEnv,
    /// The types of the module's bindings, of which the generated ones are not entities.
    own_types: &'a Map<Name, Type>,
    pub(super) scope: Scope<'a>,
}

impl<'a> Linter<'a> {
    pub(super) fn new(env: &'a dyn LintEnv, own_types: &'a Map<Name, Type>) -> Self {
        Self {
            env,
            own_types,
            scope: Scope::new(env),
        }
    }

    pub(super) fn top_binding(&mut self, binding: &TopBinding) -> Result<(), Fault> {
        self.scope.check(binding.ty)?;
        if let Some(declared) = self.env.type_of(binding.name) {
            same(Role::Binding, binding.ty, declared)?;
        }
        self.expect(Role::Value, &binding.value, binding.ty)
    }

    pub(super) fn expect(&mut self, role: Role, expr: &Expr, expected: Type) -> Result<(), Fault> {
        same(role, self.infer(expr)?, expected)
    }

    /// What the expression binds is in scope only inside it.
    pub(super) fn infer(&mut self, expr: &Expr) -> Result<Type, Fault> {
        let mark = self.scope.mark();
        let ty = with_stack_room(|| self.infer_by_form(expr));
        self.scope.release(mark);
        ty
    }

    fn infer_by_form(&mut self, expr: &Expr) -> Result<Type, Fault> {
        match expr {
            Expr::Local(local) => self.scope.type_of(*local),
            Expr::Global(name) | Expr::Con(name) => {
                let own = self.own_types.get(name).copied();
                let ty = own.or_else(|| self.env.type_of(*name));
                ty.ok_or(Fault::Undefined(*name))
            }
            Expr::Matcher(name) => self.matcher(*name),
            Expr::Lit(literal) => Ok(literal_type(literal)),
            Expr::List(element, items) => {
                for item in items {
                    self.expect(Role::ListItem, item, *element)?;
                }
                Ok(Type::list(self.scope.check(*element)?))
            }
            Expr::App(function, args) => self.application(function, args),
            Expr::Lam(params, body) => self.lambda(params, body),
            Expr::Let(binding, body) => {
                self.binding(binding)?;
                self.scope.bind(binding.binder)?;
                self.infer(body)
            }
            Expr::LetRec(bindings, body) => {
                for binding in bindings {
                    self.scope.bind(binding.binder)?;
                }
                for binding in bindings {
                    self.binding(binding)?;
                }
                self.infer(body)
            }
            Expr::Case {
                scrutinee,
                ty,
                alts,
            } => self.case(scrutinee, *ty, alts),
            Expr::Dict(constraint, fields) => self.dictionary(*constraint, fields),
            Expr::Select(dictionary, position) => {
                let constraint = self.infer(dictionary)?;
                let field = self.field_types(constraint)?.nth(*position as usize);
                field.ok_or(Fault::NoSuchField(constraint, *position))
            }
            Expr::Witness(constraint) => self.witness(*constraint),
            Expr::Cast(value, target) => {
                let source = self.infer(value)?;
                if !self.equal(source, self.scope.check(*target)?) {
                    return Err(Fault::UnprovedCast(source, *target));
                }
                Ok(*target)
            }
            Expr::Fail(ty, _) => self.scope.check(*ty),
            Expr::At(_, inner) => self.infer(inner),
        }
    }

    fn matcher(&self, synonym: Name) -> Result<Type, Fault> {
        let declared = self.env.constructor(synonym).filter(|con| con.is_synonym());
        let declared = declared.ok_or(Fault::Undefined(synonym))?;
        let ty = matcher_type(&declared);
        if let Some(&defined) = self.own_types.get(&matcher_name(synonym)) {
            same(Role::Binding, defined, ty)?;
        }
        Ok(ty)
    }

    fn binding(&mut self, Binding { binder, value }: &Binding) -> Result<(), Fault> {
        self.expect(Role::ValueOf(binder.local.name), value, binder.ty)
    }

    fn application(&mut self, function: &Expr, mut args: &[Arg]) -> Result<Type, Fault> {
        let callee = Callee(match function.unplaced() {
            Expr::Local(local) => Some(local.name),
            Expr::Global(name) | Expr::Con(name) | Expr::Matcher(name) => Some(name.text()),
            _ => None,
        });
        let mut ty = self.infer(function)?;
        loop {
            // Types that follow one another go in together, since each alone would copy `ty`.
            let mut taken = Types::new();
            ty = ty.open_with(|_| {
                let [Arg::Type(argument), rest @ ..] = args else {
                    return None;
                };
                taken.push(*argument);
                args = rest;
                Some(*argument)
            });
            for argument in taken {
                self.scope.check(argument)?;
            }
            let Some(arg) = args.split_off_first() else {
                return Ok(ty);
            };
            ty = self.applied(callee, ty, arg)?;
        }
    }

    fn applied(&mut self, function: Callee, ty: Type, arg: &Arg) -> Result<Type, Fault> {
        let argument = match (arg, ty.shape()) {
            (Arg::Dictionary(argument), Shape::Qualified(expected, result))
            | (Arg::Value(argument), Shape::Fun(expected, result)) => {
                self.expect(Role::ArgumentOf(function), argument, expected)?;
                return Ok(result);
            }
            (Arg::Type(_), _) => ArgSort::Type,
            (Arg::Dictionary(_), _) => ArgSort::Dictionary,
            (Arg::Value(_), _) => ArgSort::Value,
        };
        Err(Fault::Misapplied {
            function,
            argument,
            ty,
        })
    }

    fn lambda(&mut self, params: &[Param], body: &Expr) -> Result<Type, Fault> {
        for param in params {
            match *param {
                Param::Type(var) => self.scope.bind_type(var)?,
                Param::Dictionary(binder) => self.scope.bind_dictionary(binder)?,
                Param::Value(binder) => self.scope.bind(binder)?,
            }
        }
        let as_var = |param: &Param| match *param {
            Param::Type(var) => Some(var),
            _ => None,
        };
        let mut ty = self.infer(body)?;
        let runs = params.chunk_by(|a, b| as_var(a).is_some() && as_var(b).is_some());
        for run in runs.rev() {
            ty = match *run {
                [Param::Dictionary(binder)] => Type::qualified(&[binder.ty], ty),
                [Param::Value(binder)] => Type::fun(binder.ty, ty),
                _ => {
                    let vars: Vec<TyVar> = run.iter().filter_map(as_var).collect();
                    Type::forall(&vars, ty)
                }
            };
        }
        Ok(ty)
    }

    /// Those of a dictionary: the superclasses, and then the methods.
    fn field_types(
        &self,
        constraint: Type,
    ) -> Result<impl ExactSizeIterator<Item = Type> + use<>, Fault> {
        if let Predicate::Class(con, args) = constraint.predicate()
            && con.name != known().coercible
            && let Some(class) = self.env.class(con.name)
            && class.params.len() == args.len()
        {
            let subst = Subst::new(&class.params, args);
            let mut declared = Types::from_slice(&class.superclasses);
            declared.extend(class.methods.iter().map(|method| method.ty));
            return Ok(declared.into_iter().map(move |ty| subst.apply(ty)));
        }
        Err(Fault::NotAClass(constraint))
    }

    fn dictionary(&mut self, constraint: Type, fields: &[Expr]) -> Result<Type, Fault> {
        let types = self.field_types(self.scope.check(constraint)?)?;
        if types.len() != fields.len() {
            return Err(Fault::FieldCount {
                constraint,
                actual: fields.len(),
                expected: types.len(),
            });
        }
        for (position, (field, ty)) in fields.iter().zip(types).enumerate() {
            self.expect(Role::DictionaryField(position, constraint), field, ty)?;
        }
        Ok(constraint)
    }

    fn witness(&mut self, constraint: Type) -> Result<Type, Fault> {
        self.scope.check(constraint)?;
        if let Predicate::Equality(left, right) = constraint.predicate() {
            if !self.equal(left, right) {
                return Err(Fault::UnprovedEquality(left, right));
            }
        } else if let Some(&[_, from, to]) = constraint.args_of(known().coercible) {
            if !is_coercible(self.scope.theory(), from, to) {
                return Err(Fault::UnprovedCoercion(constraint));
            }
        } else {
            return Err(Fault::WitnessForClass(constraint));
        }
        Ok(constraint)
    }

    fn equal(&mut self, left: Type, right: Type) -> bool {
        left.same(right) || self.scope.theory().equal(left, right)
    }
}

pub(super) fn same(role: Role, actual: Type, expected: Type) -> Result<(), Fault> {
    if actual.same(expected) {
        return Ok(());
    }
    Err(Fault::Mismatch {
        role,
        actual,
        expected,
    })
}

pub(super) fn literal_type(literal: &Literal) -> Type {
    match literal {
        Literal::Int(_) => Type::int(),
        Literal::Word(_) => Type::simple(known().word),
        Literal::Integer(_) => Type::integer(),
        Literal::Double(_) => Type::double(),
        Literal::Float(_) => Type::simple(known().float),
        Literal::Char(_) => Type::char(),
        Literal::String(_) => Type::string(),
        Literal::Unboxed(ty, _) => Type::unboxed(*ty),
    }
}
