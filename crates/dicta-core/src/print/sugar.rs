//! Chooses what to show of Core, and in which notation.

use std::sync::Arc;

use dicta_base::{Map, Name, known, with_stack_room};
use dicta_types::{Class, Entities, Precedence, Shape, Type, TypePrinter};

use super::fields::{conclusion, field_name};
use super::names::Mentions;
use super::term::{Binding, Definition, RecordType, Term};
use super::{Detail, Mark, Qualifiers};
use crate::{
    Alt, AltPattern, Arg, Binder, Expr, FailureKind, Literal, Local, Param, TopBinding,
    matcher_name,
};

pub(super) struct Sugar<'a> {
    entities: &'a dyn Entities,
    qualifiers: &'a dyn Qualifiers,
    own_types: &'a Map<Name, Type>,
    detail: Detail,
    types: TypePrinter,
    local_types: Map<u32, Type>,
    mentions: Mentions,
}

impl<'a> Sugar<'a> {
    pub(super) fn new(
        entities: &'a dyn Entities,
        qualifiers: &'a dyn Qualifiers,
        own_types: &'a Map<Name, Type>,
        detail: Detail,
    ) -> Self {
        Self {
            entities,
            qualifiers,
            own_types,
            detail,
            types: TypePrinter::new().showing_kinds(),
            local_types: Map::default(),
            mentions: Mentions::default(),
        }
    }

    pub(super) fn top_binding(mut self, binding: &TopBinding) -> (Definition, Mentions) {
        let signature = self.signature(binding.ty);
        let name = self.defined(binding.name);
        let definition = self.definition(name, Some(signature), &binding.value);
        (definition, self.mentions)
    }

    pub(super) fn signature(&mut self, ty: Type) -> String {
        if self.shows_types() {
            return self.print(ty, Precedence::Top);
        }
        let mut printer = TypePrinter::new();
        qualify(&mut printer, ty, self.qualifiers);
        printer.print_signature(ty)
    }

    fn print(&mut self, ty: Type, precedence: Precedence) -> String {
        qualify(&mut self.types, ty, self.qualifiers);
        self.types.print_at(ty, precedence)
    }

    /// A top-level name where it is bound, and so needs no qualifier.
    pub(super) fn defined(&mut self, name: Name) -> Term {
        self.mentions.globals.insert(name);
        self.top_level(name, Term::Atom(name.text().prefix_form()))
    }

    pub(super) fn open_term(mut self, free: &[Binder], value: &Expr) -> (Term, Mentions) {
        for &binder in free {
            self.declare(binder);
        }
        (self.term(value), self.mentions)
    }

    pub(super) fn record_type(mut self, class: &Class) -> RecordType {
        if !self.shows_types() {
            self.types = TypePrinter::new();
        }
        let head = self.print(class.head(), Precedence::Top);
        let methods = class.methods.iter().map(|method| method.ty);
        let types = class.superclasses.iter().copied().chain(methods);
        let mut fields = Vec::new();
        for (position, ty) in types.enumerate() {
            if self.shows_evidence(class.superclasses.get(position).copied()) {
                fields.push((field_name(class, position), self.print(ty, Precedence::Top)));
            }
        }
        RecordType {
            class: class.con.name,
            head,
            fields,
        }
    }

    fn definition(&mut self, name: Term, signature: Option<String>, value: &Expr) -> Definition {
        let (params, body) = self.term(value).into_function();
        Definition {
            name,
            signature,
            params,
            body,
        }
    }

    fn shows_types(&self) -> bool {
        self.detail == Detail::FullTypes
    }

    /// Equalities have no content, and call stacks only say where an error came from.
    fn shows_evidence(&self, constraint: Option<Type>) -> bool {
        let known = known();
        let is_hidden = match constraint.and_then(|ty| conclusion(ty).as_con()) {
            Some((class, &[_, ty])) if class.name == known.implicit_parameter => {
                ty.head_name() == Some(known.call_stack)
            }
            Some((class, _)) => class.name == known.equality || class.name == known.coercible,
            None => false,
        };
        self.shows_types() || !is_hidden
    }

    fn term(&mut self, expr: &Expr) -> Term {
        with_stack_room(|| self.term_by_form(expr))
    }

    fn term_by_form(&mut self, expr: &Expr) -> Term {
        match expr {
            Expr::Local(local) => {
                self.mentions.locals.insert(local.id);
                self.variable(*local, Term::Local(*local))
            }
            Expr::Global(name) | Expr::Con(name) => self.global(*name),
            Expr::Matcher(synonym) => self.global(matcher_name(*synonym)),
            Expr::Lit(literal) => Term::Atom(literal.to_string()),
            Expr::List(element, items) if items.is_empty() => application(
                Term::List(Vec::new()),
                self.type_argument(*element).into_iter().collect(),
            ),
            Expr::List(_, items) => Term::List(items.iter().map(|item| self.term(item)).collect()),
            Expr::App(function, args) => self.call(function, args),
            Expr::Lam(params, body) => self.lambda(params, body),
            Expr::Let(..) | Expr::LetRec(..) => self.block(expr),
            Expr::Case {
                scrutinee, alts, ..
            } => self.case(scrutinee, alts),
            Expr::Dict(constraint, fields) => self.dictionary(*constraint, fields),
            Expr::Select(dictionary, position) => {
                if let Expr::Dict(_, fields) = dictionary.unplaced() {
                    return self.term(&fields[*position as usize]);
                }
                let class = self
                    .type_of_evidence(dictionary)
                    .and_then(|constraint| self.class(constraint));
                let field = class.map_or_else(
                    || position.to_string(),
                    |class| field_name(&class, *position as usize),
                );
                Term::Field(Box::new(self.term(dictionary)), field)
            }
            Expr::Witness(constraint) => self.built_in("witness", *constraint, None),
            Expr::Cast(value, ty) if self.shows_types() => {
                Term::Cast(Box::new(self.term(value)), self.print(*ty, Precedence::Top))
            }
            Expr::Cast(value, _) => self.term(value),
            Expr::At(extent, inner) => self.term(inner).marked(Mark::Source(*extent)),
            Expr::Fail(ty, failure) => {
                let text = failure.message.trim_end().chars().map(u32::from);
                let message = Term::Atom(Literal::String(text.collect()).to_string());
                self.built_in(failure_name(failure.kind), *ty, Some(message))
            }
        }
    }

    fn global(&mut self, name: Name) -> Term {
        self.mentions.globals.insert(name);
        self.top_level(name, Term::Global(name))
    }

    fn top_level(&self, name: Name, term: Term) -> Term {
        match self.entities.instance(name) {
            Some(_) => term.marked(Mark::Dictionary),
            None => term,
        }
    }

    fn variable(&self, local: Local, term: Term) -> Term {
        match self.local_types.get(&local.id) {
            Some(&ty) if conclusion(ty).kind().same(Type::constraint()) => {
                term.marked(Mark::Dictionary)
            }
            _ => term,
        }
    }

    fn built_in(&mut self, function: &str, ty: Type, argument: Option<Term>) -> Term {
        application(
            Term::Atom(function.to_owned()),
            self.type_argument(ty).into_iter().chain(argument).collect(),
        )
    }

    fn type_argument(&mut self, ty: Type) -> Option<Term> {
        if !self.shows_types() {
            return None;
        }
        let shown = self.print(ty, Precedence::Argument);
        Some(Term::Atom(format!("@{shown}")))
    }

    fn call(&mut self, function: &Expr, args: &[Arg]) -> Term {
        let head = self.term(function);
        let mut shown = Vec::new();
        let mut values = 0;
        for arg in args {
            match arg {
                Arg::Type(ty) => shown.extend(self.type_argument(*ty)),
                Arg::Dictionary(evidence) => {
                    if self.shows_evidence(self.type_of_evidence(evidence)) {
                        shown.push(self.term(evidence));
                    }
                }
                Arg::Value(value) => {
                    shown.push(self.term(value));
                    values += 1;
                }
            }
        }
        if values == shown.len() {
            return sweetened(head, shown);
        }
        let steps = [known().bind, known().then];
        let is_step =
            values == 2 && matches!(head.unmarked(), Term::Global(name) if steps.contains(name));
        match shown.pop_if(|_| is_step) {
            Some(next) => Term::Step(Box::new(application(head, shown)), Box::new(next)),
            None => application(head, shown),
        }
    }

    fn lambda(&mut self, params: &[Param], body: &Expr) -> Term {
        let mut shown: Vec<Term> = params
            .iter()
            .filter_map(|param| self.param(param))
            .collect();
        let body = self.term(body);
        if shown.is_empty() {
            return body;
        }
        let (inner, body) = body.into_function();
        shown.extend(inner);
        Term::Lambda(shown, Box::new(body))
    }

    fn param(&mut self, param: &Param) -> Option<Term> {
        match *param {
            Param::Type(var) => self.type_argument(var.ty()),
            Param::Dictionary(binder) => {
                let shown = self.binder(binder, Binding::Named(binder.local));
                self.shows_evidence(Some(binder.ty)).then_some(shown)
            }
            Param::Value(binder) => Some(self.binder(binder, Binding::Optional(binder.local))),
        }
    }

    fn binder(&mut self, binder: Binder, binding: Binding) -> Term {
        let term = Term::Binder(binding, self.declare(binder));
        self.variable(binder.local, term)
    }

    /// Notes the variable's type, and gives it as text if it is shown.
    fn declare(&mut self, Binder { local, ty }: Binder) -> Option<String> {
        self.local_types.insert(local.id, ty);
        self.shows_types().then(|| self.print(ty, Precedence::Top))
    }

    /// One block for a run of `let`s. No name hides another, so this changes no meaning.
    fn block(&mut self, mut expr: &Expr) -> Term {
        let mut definitions = Vec::new();
        loop {
            let (bindings, body) = match expr.unplaced() {
                Expr::Let(binding, body) => (std::slice::from_ref(&**binding), body),
                Expr::LetRec(bindings, body) => (&bindings[..], body),
                _ => return Term::Let(definitions, Box::new(self.term(expr))),
            };
            let signatures: Vec<_> = bindings
                .iter()
                .map(|binding| self.declare(binding.binder))
                .collect();
            for (binding, signature) in bindings.iter().zip(signatures) {
                let local = binding.binder.local;
                let name = self.variable(local, Term::Local(local));
                definitions.push(self.definition(name, signature, &binding.value));
            }
            expr = body;
        }
    }

    fn case(&mut self, scrutinee: &Expr, alts: &[Alt]) -> Term {
        let scrutinee = self.term(scrutinee);
        let is =
            |alt: &Alt, name| matches!(alt.pattern, AltPattern::Con { con, .. } if con == name);
        match alts {
            [
                Alt {
                    pattern: AltPattern::Default,
                    body,
                },
            ] => Term::Infix(Box::new([
                scrutinee,
                self.global(known().seq),
                self.term(body),
            ])),
            // `case c of { True -> a; _ -> b }` reads better as an `if`, however it was written.
            [then, otherwise] if is(then, known().true_value) => Term::If(Box::new([
                scrutinee,
                self.term(&then.body),
                self.term(&otherwise.body),
            ])),
            _ => {
                let alts = alts
                    .iter()
                    .map(|alt| (self.pattern(&alt.pattern), self.term(&alt.body)));
                Term::Case(Box::new(scrutinee), alts.collect())
            }
        }
    }

    fn pattern(&mut self, pattern: &AltPattern) -> Term {
        match pattern {
            AltPattern::Default => Term::Atom("_".to_owned()),
            AltPattern::Lit(literal) => Term::Atom(literal.to_string()),
            AltPattern::Con {
                con,
                existentials,
                dictionaries,
                fields,
            } => {
                let params = (existentials.iter().copied().map(Param::Type))
                    .chain(dictionaries.iter().copied().map(Param::Dictionary))
                    .chain(fields.iter().copied().map(Param::Value));
                let shown: Vec<Term> = params.filter_map(|param| self.param(&param)).collect();
                let notation = if shown.len() == fields.len() {
                    sweetened
                } else {
                    application
                };
                notation(self.global(*con), shown)
            }
        }
    }

    fn dictionary(&mut self, constraint: Type, fields: &[Expr]) -> Term {
        let class = self
            .class(constraint)
            .filter(|class| class.con.name.constraint_tuple_arity().is_none());
        let Some(class) = class else {
            return Term::Tuple(fields.iter().map(|field| self.term(field)).collect());
        };
        let shown = fields.iter().enumerate().filter_map(|(position, field)| {
            let is_shown = self.shows_evidence(class.superclasses.get(position).copied());
            is_shown.then(|| (field_name(&class, position), self.term(field)))
        });
        Term::Record(class.con.name, shown.collect())
    }

    fn class(&self, constraint: Type) -> Option<Arc<Class>> {
        self.entities.class(constraint.head_name()?)
    }

    /// The constraint that a dictionary term is evidence for.
    fn type_of_evidence(&self, evidence: &Expr) -> Option<Type> {
        match evidence {
            Expr::Local(local) => self.local_types.get(&local.id).copied(),
            Expr::Global(name) => self
                .own_types
                .get(name)
                .copied()
                .or_else(|| self.entities.type_of(*name)),
            Expr::Dict(ty, _) | Expr::Witness(ty) | Expr::Cast(_, ty) => Some(*ty),
            Expr::Lam(_, body) | Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::At(_, body) => {
                with_stack_room(|| self.type_of_evidence(body))
            }
            Expr::App(function, args) => {
                let mut ty = with_stack_room(|| self.type_of_evidence(function))?;
                for arg in args {
                    ty = match (arg, ty.shape()) {
                        (Arg::Type(argument), _) => ty.instantiate(&[*argument]),
                        (_, Shape::Qualified(_, result)) => result,
                        _ => return None,
                    };
                }
                Some(ty)
            }
            Expr::Select(dictionary, position) => {
                let subclass = with_stack_room(|| self.type_of_evidence(dictionary))?;
                let (class, args) = subclass.as_con()?;
                let superclasses = self.entities.class(class.name)?.superclasses_at(args);
                superclasses.get(*position as usize).copied()
            }
            _ => None,
        }
    }
}

fn qualify(printer: &mut TypePrinter, ty: Type, qualifiers: &dyn Qualifiers) {
    for name in ty.written_names() {
        if let Some(qualifier) = qualifiers.usual(name) {
            printer.qualify_as(name, qualifier);
        }
    }
}

fn application(head: Term, args: Vec<Term>) -> Term {
    if args.is_empty() {
        head
    } else {
        Term::App(Box::new(head), args)
    }
}

/// An application to values alone, which may be a tuple or have its operator in the middle.
fn sweetened(head: Term, args: Vec<Term>) -> Term {
    match *head.unmarked() {
        Term::Global(name) if name.tuple_arity() == Some(args.len()) => Term::Tuple(args),
        Term::Global(name) if name.text().is_operator() => match <[Term; 2]>::try_from(args) {
            Ok([left, right]) => Term::Infix(Box::new([left, head, right])),
            Err(args) => application(head, args),
        },
        _ => application(head, args),
    }
}

fn failure_name(kind: FailureKind) -> &'static str {
    match kind {
        FailureKind::PatternMatch => "patternError",
        FailureKind::RecordSelector => "selectorError",
        FailureKind::RecordConstruction => "missingFieldError",
        FailureKind::RecordUpdate => "updateError",
        FailureKind::NoMethod => "missingMethodError",
    }
}
