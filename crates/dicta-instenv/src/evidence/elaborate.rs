//! From one rule to Core. This is the only place that knows what a dictionary looks like.
//!
//! Where the terms for the premises come from, and which get a variable, is for the
//! [`Surroundings`] to say: the desugarer shares them across a whole binding.

use dicta_base::{Name, Namespace, Symbol, known, sym, with_stack_room};
use dicta_core::{Arg, Binder, Expr, Failure, FailureKind, Literal, Param};
use dicta_types::{Predicate, Shape, TyVar, Type};

use super::graph::{Evidence, EvidenceId, Graph};
use crate::rule::{Builtin, Rule};

/// The longest chain of superclass selections that is repeated rather than named.
const MAX_REPEATED_SELECTIONS: usize = 3;

/// The code into which a dictionary goes.
pub trait Surroundings<O> {
    /// A type of the graph, as Core has it.
    fn ty(&self, ty: Type) -> Type;

    /// The dictionary for a premise: a variable, or else what [`elaborate`] makes of it.
    fn premise(&mut self, premise: EvidenceId<O>) -> Expr;

    /// The dictionary for `conclusion`, as a function of the skolems and givens of its scope.
    fn abstraction(&mut self, conclusion: EvidenceId<O>) -> Expr;

    /// A variable for a lambda that the elaborator makes itself.
    fn parameter(&mut self, name: Symbol, ty: Type) -> Binder;

    /// The call that needs a call stack.
    fn call_site(&self, origin: O) -> Option<CallSite>;
}

/// One frame of a call stack.
pub struct CallSite {
    pub function: Symbol,
    pub module: Symbol,
    pub file: String,
    /// The line and column of its start, and then of its end.
    pub extent: [u32; 4],
}

/// Whether a variable for this dictionary would save neither work nor room.
pub fn is_trivial<O>(graph: &Graph<O>, id: EvidenceId<O>) -> bool {
    let evidence = &graph.evidence[id];
    match &evidence.rule {
        Rule::Unsolved | Rule::Given | Rule::Same | Rule::Cast | Rule::Witness | Rule::Excused => {
            true
        }
        // A call stack belongs to one call, and is mostly needed only when that call fails.
        Rule::Builtin(Builtin::PushCallSite | Builtin::EmptyCallStack) => true,
        Rule::Builtin(builtin) => *builtin == Builtin::TypeKind,
        Rule::Instance { .. } | Rule::Tuple => evidence.premises.is_empty(),
        Rule::Superclass(_) => {
            let subclass = |selected: &&Evidence<O>| {
                matches!(selected.rule, Rule::Superclass(_))
                    .then(|| &graph.evidence[selected.premises[0]])
            };
            let mut chain = std::iter::successors(subclass(&evidence), subclass);
            chain.nth(MAX_REPEATED_SELECTIONS).is_none()
        }
        Rule::Apply { .. } | Rule::Abstract => false,
    }
}

/// The dictionary that the last step of a proof builds.
pub fn elaborate<O: Copy>(
    graph: &Graph<O>,
    id: EvidenceId<O>,
    surroundings: &mut dyn Surroundings<O>,
) -> Expr {
    let evidence = &graph.evidence[id];
    with_stack_room(|| {
        Elaborator {
            graph,
            evidence,
            surroundings,
        }
        .dictionary()
    })
}

struct Elaborator<'a, O> {
    graph: &'a Graph<O>,
    evidence: &'a Evidence<O>,
    surroundings: &'a mut dyn Surroundings<O>,
}

impl<O: Copy> Elaborator<'_, O> {
    fn goal(&self) -> Type {
        self.surroundings.ty(self.evidence.ty)
    }

    fn premise(&mut self, position: usize) -> Expr {
        self.surroundings.premise(self.evidence.premises[position])
    }

    fn premise_type(&self, position: usize) -> Type {
        self.surroundings
            .ty(self.graph.evidence[self.evidence.premises[position]].ty)
    }

    fn dictionary(&mut self) -> Expr {
        let premises = &self.evidence.premises[..];
        match &self.evidence.rule {
            // Such a module is never run, and lint refuses the error type.
            Rule::Unsolved => fail(Type::error(), "this code did not pass type checking".into()),
            Rule::Excused => {
                let goal = self.goal();
                fail(goal, format!("No instance for the superclass {goal}"))
            }
            // The only givens without a variable are the equalities of a GADT constructor.
            Rule::Given | Rule::Witness => Expr::Witness(self.goal()),
            Rule::Same => self.premise(0),
            Rule::Cast => cast(self.premise(0), self.premise_type(0), self.goal()),
            Rule::Instance { name, types } => self.call(Expr::Global(*name), types, premises),
            Rule::Apply { types } => {
                let function = self.premise(0);
                self.call(function, types, &premises[1..])
            }
            Rule::Superclass(position) => Expr::Select(Box::new(self.premise(0)), *position),
            Rule::Abstract => self.surroundings.abstraction(premises[0]),
            Rule::Tuple => {
                let parts = (0..premises.len())
                    .map(|position| self.premise(position))
                    .collect();
                Expr::Dict(self.goal(), parts)
            }
            // The class's one method has every type, that of the goal included.
            Rule::Builtin(Builtin::Unsatisfiable) => {
                let anything = Expr::Select(Box::new(self.premise(0)), 0);
                apply(anything, [Arg::Type(self.goal())])
            }
            Rule::Builtin(builtin) => {
                let goal = self.goal();
                let args = goal.as_con().map_or(&[][..], |(_, args)| args);
                let method = self.method(builtin, args);
                Expr::Dict(goal, Vec::from_iter(method))
            }
        }
    }

    fn call(&mut self, function: Expr, types: &[Type], premises: &[EvidenceId<O>]) -> Expr {
        let mut args = Vec::with_capacity(types.len() + premises.len());
        for &ty in types {
            args.push(Arg::Type(self.surroundings.ty(ty)));
        }
        for &premise in premises {
            args.push(Arg::Dictionary(self.surroundings.premise(premise)));
        }
        apply(function, args)
    }

    /// The one method of a built-in class at `args`. The library does the work, so that its
    /// representations are its own affair.
    fn method(&mut self, builtin: &Builtin, args: &[Type]) -> Option<Expr> {
        let known = known();
        let premises = &self.evidence.premises[..];
        let subject = *args.last()?;
        Some(match builtin {
            Builtin::TypeKind => Expr::Global(known.type_kind_rep),
            Builtin::TypeConstructor(name) => self.constructor_rep(*name, args[0], subject),
            Builtin::TypeApplication => {
                let (function, argument) = subject.split_app()?;
                let types = [argument.kind(), args[0], function, argument];
                self.represent(known.application_rep, &types, premises)
            }
            Builtin::FunctionType => {
                let Shape::Fun(argument, result) = subject.shape() else {
                    return None;
                };
                let types = [
                    argument.kind().as_rep()?,
                    result.kind().as_rep()?,
                    argument,
                    result,
                ];
                self.represent(known.function_rep, &types, premises)
            }
            Builtin::TypeLiteral => {
                let function = match args[0].head_name()? {
                    kind if kind == known.nat_kind => known.number_rep,
                    kind if kind == known.symbol_kind => known.text_rep,
                    _ => known.character_rep,
                };
                self.represent(function, &[subject], premises)
            }
            Builtin::Literal => singleton(subject)?,
            Builtin::Field { selector, types } => {
                let function = self.call(Expr::Global(*selector), types, &premises[1..]);
                self.cast_by_first_premise(function)?
            }
            Builtin::WithDict { vars, continuation } => {
                self.with_dict(vars, *continuation, args[0], subject)?
            }
            // Only an installed GHC offers the class, and its programs are not run.
            Builtin::ConstructorTag => {
                let method = Type::fun(subject, Type::unboxed(known.unboxed_int));
                fail(method, "no value is unboxed here".into())
            }
            Builtin::EmptyCallStack => Expr::Global(known.empty_call_stack),
            Builtin::EmptyExceptionContext => Expr::Global(known.empty_exception_context),
            Builtin::PushCallSite => {
                let rest = Expr::Select(Box::new(self.premise(0)), 0);
                match self.surroundings.call_site(self.evidence.origin) {
                    Some(site) => push_call_site(&site, rest),
                    None => rest,
                }
            }
            Builtin::Unsatisfiable => return None,
        })
    }

    /// Applies a function of the library to the one method of each premise's dictionary.
    fn represent(&mut self, function: Name, types: &[Type], premises: &[EvidenceId<O>]) -> Expr {
        let mut args: Vec<Arg> = types.iter().copied().map(Arg::Type).collect();
        for &premise in premises {
            let dictionary = self.surroundings.premise(premise);
            args.push(Arg::Value(Expr::Select(Box::new(dictionary), 0)));
        }
        apply(Expr::Global(function), args)
    }

    /// The package tells the user's own `Data.Tree.Tree` from the library's.
    fn constructor_rep(&mut self, name: Name, kind: Type, subject: Type) -> Expr {
        let module = name.module();
        let package = match module.package() {
            Some(package) => package.as_str(),
            None if module.in_library => "base",
            None => "main",
        };
        let tick = if name.namespace() == Namespace::Constructor {
            "'"
        } else {
            ""
        };
        let texts = [package, module.text.as_str(), &format!("{tick}{name}")];
        let (of_kind, of_arguments) = self.evidence.premises.split_at(1);
        let function = self.represent(known().constructor_rep, &[kind, subject], of_kind);
        let mut rep = apply(function, texts.map(|text| Arg::Value(string(text))));
        for (position, premise) in (1..).zip(of_arguments) {
            let of_argument = self.premise_type(position).args_of(known().typeable);
            let types = [of_argument.unwrap_or_default(), &[kind, subject]].concat();
            let function = self.represent(known().kind_argument_rep, &types, &[*premise]);
            rep = apply(function, [Arg::Value(rep)]);
        }
        rep
    }

    /// `\value continue -> continue (C {method = value})`.
    fn with_dict(
        &mut self,
        vars: &[TyVar],
        continuation: Type,
        constraint: Type,
        value: Type,
    ) -> Option<Expr> {
        let value = self.surroundings.parameter(sym!("value"), value);
        let continuation = self.surroundings.ty(continuation);
        let continuation = self.surroundings.parameter(sym!("continue"), continuation);
        let method = self.cast_by_first_premise(Expr::Local(value.local))?;
        let dictionary = Arg::Dictionary(Expr::Dict(constraint, vec![method]));
        let body = apply(Expr::Local(continuation.local), [dictionary]);
        let mut params: Vec<Param> = vars.iter().copied().map(Param::Type).collect();
        params.extend([Param::Value(value), Param::Value(continuation)]);
        Some(Expr::Lam(params, Box::new(body)))
    }

    /// Takes a value from the left side of that equality to its right.
    fn cast_by_first_premise(&self, value: Expr) -> Option<Expr> {
        match self.premise_type(0).predicate() {
            Predicate::Equality(from, to) => Some(cast(value, from, to)),
            _ => None,
        }
    }
}

/// The value of a type-level literal, as an `SNat`, an `SSymbol` or an `SChar`.
fn singleton(literal: Type) -> Option<Expr> {
    let known = known();
    let (function, value) = match literal.shape() {
        Shape::Nat(digits) => {
            let number = Literal::Integer(digits.as_str().parse().ok()?);
            (known.number_singleton, Expr::Lit(number))
        }
        Shape::Str(text) => (known.text_singleton, string(text.as_str())),
        _ => {
            let character = Literal::Char(literal.as_character()?.into());
            (known.character_singleton, Expr::Lit(character))
        }
    };
    Some(apply(
        Expr::Global(function),
        [Arg::Type(literal), Arg::Value(value)],
    ))
}

fn push_call_site(site: &CallSite, rest: Expr) -> Expr {
    let texts = [site.function.as_str(), site.module.as_str(), &site.file].map(string);
    let numbers = site
        .extent
        .map(|number| Expr::Lit(Literal::Int(number.into())));
    let values = texts.into_iter().chain(numbers).chain([rest]);
    apply(Expr::Global(known().push_call_site), values.map(Arg::Value))
}

fn apply(mut function: Expr, args: impl IntoIterator<Item = Arg>) -> Expr {
    if let Expr::App(_, earlier) = &mut function {
        earlier.extend(args);
        return function;
    }
    let args: Vec<Arg> = args.into_iter().collect();
    if args.is_empty() {
        function
    } else {
        Expr::App(Box::new(function), args)
    }
}

fn cast(value: Expr, from: Type, to: Type) -> Expr {
    if from.same(to) {
        value
    } else {
        Expr::Cast(Box::new(value), to)
    }
}

fn string(text: &str) -> Expr {
    Expr::Lit(Literal::String(text.chars().map(u32::from).collect()))
}

fn fail(ty: Type, message: String) -> Expr {
    let kind = FailureKind::NoMethod;
    Expr::Fail(ty, Box::new(Failure { kind, message }))
}
