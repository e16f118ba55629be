//! The typing rules for expressions.

use dicta_base::{Map, Name, Set, known};
use dicta_types::{Flags, Predicate, Shape, Subst, TyVar, Type, TypePrinter, Types, Visited};

use super::LintEnv;
use super::coercible::is_coercible;
use super::equality::Theory;
use crate::{Arg, Binder, Binding, Expr, Literal, Param, TopBinding};

/// A failure is a sentence about the first fault.
pub(super) type Checked<T> = Result<T, String>;

pub(super) struct Checker<'a> {
    pub(super) env: &'a dyn LintEnv,
    own_types: &'a Map<Name, Type>,
    locals: Map<u32, Type>,
    type_vars: Set<TyVar>,
    /// The constraints that hold here.
    assumptions: Vec<Type>,
    /// What follows from `assumptions`, if anything has asked since they last changed.
    theory: Option<Theory<'a>>,
    /// What to undo on leaving the open scopes.
    trail: Vec<Introduced>,
}

enum Introduced {
    Local(u32),
    TypeVar(TyVar),
    Assumption,
}

impl<'a> Checker<'a> {
    pub(super) fn new(env: &'a dyn LintEnv, own_types: &'a Map<Name, Type>) -> Self {
        let (locals, type_vars) = Default::default();
        Self {
            env,
            own_types,
            locals,
            type_vars,
            assumptions: Vec::new(),
            theory: None,
            trail: Vec::new(),
        }
    }

    pub(super) fn top_binding(&mut self, binding: &TopBinding) -> Checked<()> {
        self.well_scoped(binding.ty)?;
        if let Some(declared) = self.env.type_of(binding.name) {
            same("the binding", binding.ty, declared)?;
        }
        self.expect("its value", &binding.value, binding.ty)
    }

    /// Runs `check`, and then forgets the variables and assumptions that it introduced.
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let depth = self.trail.len();
        let result = check(self);
        for introduced in self.trail.drain(depth..) {
            match introduced {
                Introduced::Local(id) => _ = self.locals.remove(&id),
                Introduced::TypeVar(var) => _ = self.type_vars.remove(&var),
                Introduced::Assumption => {
                    self.assumptions.pop();
                    self.theory = None;
                }
            }
        }
        result
    }

    pub(super) fn bind(&mut self, Binder { local, ty }: Binder) -> Checked<()> {
        if self
            .locals
            .insert(local.id, self.well_scoped(ty)?)
            .is_some()
        {
            return Err(format!(
                "the variable `{}` is bound again inside its own scope",
                local.name
            ));
        }
        self.trail.push(Introduced::Local(local.id));
        Ok(())
    }

    pub(super) fn bind_type(&mut self, var: TyVar) -> Checked<()> {
        if !self.type_vars.insert(var) {
            return Err(format!(
                "the type variable `{}` is bound again inside its own scope",
                var.name
            ));
        }
        self.trail.push(Introduced::TypeVar(var));
        Ok(())
    }

    pub(super) fn bind_dictionary(&mut self, binder: Binder) -> Checked<()> {
        self.assume(binder.ty);
        self.bind(binder)
    }

    pub(super) fn assume(&mut self, constraint: Type) {
        self.assumptions.push(constraint);
        self.trail.push(Introduced::Assumption);
        self.theory = None;
    }

    pub(super) fn theory(&mut self) -> &mut Theory<'a> {
        self.theory
            .get_or_insert_with(|| Theory::new(self.env, &self.assumptions))
    }

    pub(super) fn well_scoped(&self, ty: Type) -> Checked<Type> {
        if ty.has(Flags::META | Flags::ERROR) {
            return Err(format!("the type `{ty}` is unfinished"));
        }
        match self.unbound_var(ty, &mut Visited::default()) {
            Some(var) => Err(format!(
                "the type variable `{}` in `{ty}` is not in scope",
                var.name
            )),
            None => Ok(ty),
        }
    }

    fn unbound_var(&self, ty: Type, searched: &mut Visited) -> Option<TyVar> {
        if let Some(var) = ty.as_var() {
            return Some(var).filter(|var| !self.type_vars.contains(var));
        }
        let mut found = None;
        if ty.has(Flags::VAR) && searched.enter(ty.without_synonym()) {
            ty.for_each_child(|child| found = found.or_else(|| self.unbound_var(child, searched)));
        }
        found
    }

    pub(super) fn expect(&mut self, what: &str, expr: &Expr, expected: Type) -> Checked<()> {
        same(what, self.infer(expr)?, expected)
    }

    pub(super) fn infer(&mut self, expr: &Expr) -> Checked<Type> {
        match expr {
            Expr::Local(local) => self
                .locals
                .get(&local.id)
                .copied()
                .ok_or_else(|| format!("the variable `{}` is not in scope", local.name)),
            Expr::Global(name) | Expr::Con(name) => (self.own_types.get(name).copied())
                .or_else(|| self.env.type_of(*name))
                .ok_or_else(|| format!("`{name}` is not defined")),
            Expr::Lit(literal) => Ok(literal_type(literal)),
            Expr::List(element, items) => {
                items
                    .iter()
                    .try_for_each(|item| self.expect("a list item", item, *element))?;
                Ok(Type::list(self.well_scoped(*element)?))
            }
            Expr::App(function, args) => {
                let ty = self.infer(function)?;
                let mut runs = args.chunk_by(|a, b| matches!((a, b), (Arg::Type(_), Arg::Type(_))));
                runs.try_fold(ty, |ty, run| self.applied_to_run(function, ty, run))
            }
            Expr::Lam(params, body) => self.scoped(|this| this.lambda(params, body)),
            Expr::Let(binding, body) => self.scoped(|this| {
                this.binding(binding)?;
                this.bind(binding.binder)?;
                this.infer(body)
            }),
            Expr::LetRec(bindings, body) => self.scoped(|this| {
                bindings
                    .iter()
                    .try_for_each(|binding| this.bind(binding.binder))?;
                bindings
                    .iter()
                    .try_for_each(|binding| this.binding(binding))?;
                this.infer(body)
            }),
            Expr::Case {
                scrutinee,
                ty,
                alts,
            } => self.case(scrutinee, *ty, alts),
            Expr::Dict(constraint, fields) => self.dictionary(*constraint, fields),
            Expr::Select(dictionary, position) => {
                let constraint = self.infer(dictionary)?;
                let field = self.field_types(constraint)?.nth(*position as usize);
                field.ok_or_else(|| {
                    format!("a dictionary for `{constraint}` has no field {position}")
                })
            }
            Expr::Witness(constraint) => self.witness(*constraint),
            Expr::Cast(value, target) => {
                let source = self.infer(value)?;
                self.equal("a cast", source, self.well_scoped(*target)?)
                    .map(|()| *target)
            }
            Expr::Fail(ty, _) => self.well_scoped(*ty),
        }
    }

    fn binding(&mut self, Binding { binder, value }: &Binding) -> Checked<()> {
        let actual = self.infer(value)?;
        same(
            format_args!("the value of `{}`", binder.local.name),
            actual,
            binder.ty,
        )
    }

    /// Types that follow one another are put in together, since each alone would copy all of `ty`.
    fn applied_to_run(&mut self, function: &Expr, ty: Type, mut run: &[Arg]) -> Checked<Type> {
        let mut taken = Types::new();
        let ty = ty.open_with(|_| {
            let [Arg::Type(argument), rest @ ..] = run else {
                return None;
            };
            taken.push(*argument);
            run = rest;
            Some(*argument)
        });
        taken
            .into_iter()
            .try_for_each(|argument| self.well_scoped(argument).map(drop))?;
        run.iter()
            .try_fold(ty, |ty, arg| self.applied(function, ty, arg))
    }

    fn applied(&mut self, function: &Expr, ty: Type, arg: &Arg) -> Checked<Type> {
        let callee = match function {
            Expr::Local(local) => local.name.as_str(),
            Expr::Global(name) | Expr::Con(name) => name.as_str(),
            _ => "an expression",
        };
        match (arg, ty.shape()) {
            (Arg::Dictionary(argument), Shape::Qualified(expected, result))
            | (Arg::Value(argument), Shape::Fun(expected, result)) => same(
                format_args!("an argument of `{callee}`"),
                self.infer(argument)?,
                expected,
            )
            .map(|()| result),
            (Arg::Type(_), _) => Err(format!(
                "`{callee}` is applied to a type where it has the type `{ty}`"
            )),
            (Arg::Dictionary(_), _) => Err(format!(
                "`{callee}` is applied to a dictionary where it has the type `{ty}`"
            )),
            (Arg::Value(_), _) => Err(format!(
                "`{callee}` is applied to a value where it has the type `{ty}`"
            )),
        }
    }

    fn lambda(&mut self, params: &[Param], body: &Expr) -> Checked<Type> {
        params.iter().try_for_each(|param| match *param {
            Param::Type(var) => self.bind_type(var),
            Param::Dictionary(binder) => self.bind_dictionary(binder),
            Param::Value(binder) => self.bind(binder),
        })?;
        let as_var = |param: &Param| {
            if let Param::Type(var) = *param {
                Some(var)
            } else {
                None
            }
        };
        let runs = params.chunk_by(|a, b| as_var(a).and(as_var(b)).is_some());
        Ok(runs.rfold(self.infer(body)?, |result, run| match *run {
            [Param::Dictionary(binder)] => Type::qualified(&[binder.ty], result),
            [Param::Value(binder)] => Type::fun(binder.ty, result),
            _ => Type::forall(&run.iter().filter_map(as_var).collect::<Vec<_>>(), result),
        }))
    }

    fn field_types(
        &self,
        constraint: Type,
    ) -> Checked<impl ExactSizeIterator<Item = Type> + use<>> {
        let (class, args) = match constraint.predicate() {
            Predicate::Class(class, args) if class.name != known().coercible => {
                (self.env.class(class.name), args)
            }
            _ => (None, &[][..]),
        };
        let class = class.filter(|class| class.params.len() == args.len());
        let class = class.ok_or_else(|| format!("`{constraint}` is used as a class constraint"))?;
        let subst = Subst::new(&class.params, args);
        let declared: Types = class
            .superclasses
            .iter()
            .copied()
            .chain(class.methods.iter().map(|method| method.ty))
            .collect();
        Ok(declared.into_iter().map(move |ty| subst.apply(ty)))
    }

    fn dictionary(&mut self, constraint: Type, fields: &[Expr]) -> Checked<Type> {
        let expected = self.field_types(self.well_scoped(constraint)?)?;
        if expected.len() != fields.len() {
            return Err(format!(
                "a dictionary for `{constraint}` has {} fields, not {}",
                fields.len(),
                expected.len()
            ));
        }
        for (position, (field, ty)) in fields.iter().zip(expected).enumerate() {
            same(
                format_args!("field {position} of a dictionary for `{constraint}`"),
                self.infer(field)?,
                ty,
            )?;
        }
        Ok(constraint)
    }

    fn witness(&mut self, constraint: Type) -> Checked<Type> {
        match (
            self.well_scoped(constraint)?.predicate(),
            constraint.args_of(known().coercible),
        ) {
            (Predicate::Equality(left, right), _) => {
                self.equal("a witness", left, right).map(|()| constraint)
            }
            (_, Some(&[_, from, to])) if is_coercible(self.theory(), from, to) => Ok(constraint),
            (_, Some(_)) => Err(format!(
                "a witness claims `{constraint}`, which does not hold here"
            )),
            (_, None) => Err(format!(
                "a witness stands for `{constraint}`, which needs a dictionary"
            )),
        }
    }

    fn equal(&mut self, what: &str, left: Type, right: Type) -> Checked<()> {
        if left.same(right) || self.theory().equal(left, right) {
            return Ok(());
        }
        let [left, right] = show_both(left, right);
        Err(format!(
            "{what} needs `{left}` to equal `{right}`, which nothing here implies"
        ))
    }
}

pub(super) fn same(what: impl std::fmt::Display, actual: Type, expected: Type) -> Checked<()> {
    if actual.same(expected) {
        return Ok(());
    }
    let [actual, expected] = show_both(actual, expected);
    Err(format!(
        "{what} has the type `{actual}` where `{expected}` is needed"
    ))
}

/// Shows the invisible parts too, since a difference may lie there.
fn show_both(left: Type, right: Type) -> [String; 2] {
    let mut printer = TypePrinter::new().showing_kinds().limited_to(2000);
    [left, right].map(|ty| printer.print(ty))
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
    }
}
