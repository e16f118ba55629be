//! Sketches of expressions, patterns and types.

use dicta_base::with_stack_room;
use dicta_source::Span;

use super::sketch::{Sketch, list, word};
use crate::ast::*;

pub(super) struct Sketcher<'a> {
    pub(super) text: &'a str,
    pub(super) arenas: &'a Arenas,
}

pub(super) fn idents(names: &[Ident]) -> impl Iterator<Item = Sketch> {
    names.iter().map(|name| word(name.text))
}

/// An operator chain stays flat, as it is until fixities are known.
fn chain<T: Copy, Op: Copy>(
    chain: &Chain<T, Op>,
    operand: impl Fn(T) -> Sketch,
    operator: impl Fn(Op) -> Sketch,
) -> Sketch {
    let rest = chain
        .rest
        .iter()
        .flat_map(|&(op, next)| [operator(op), operand(next)]);
    list("chain", [operand(chain.first)]).and(rest)
}

fn fields<T: Copy>(fields: &[Field<T>], value: impl Fn(T) -> Sketch) -> Vec<Sketch> {
    let field = |it: &Field<T>| list("field", [word(it.name)]).and(it.value.map(&value));
    fields.iter().map(field).collect()
}

fn record<T: Copy>(name: QName, written: &Fields<T>, value: impl Fn(T) -> Sketch) -> Sketch {
    list("record", [word(name)])
        .and(fields(&written.fields, value))
        .and(written.wildcard.map(|_| word("..")))
}

fn unboxed_sum(position: SumPosition, value: Sketch) -> Sketch {
    let which = word(format!("{}/{}", position.index + 1, position.arity));
    list("unboxed-sum", [which, value])
}

impl Sketcher<'_> {
    fn written(&self, span: Span) -> Sketch {
        word(self.text[span.range()].replace('\n', "␊"))
    }

    fn exprs(&self, ids: &[ExprId]) -> Vec<Sketch> {
        ids.iter().map(|&id| self.expr(id)).collect()
    }

    fn slots(&self, slots: &[Option<ExprId>]) -> Vec<Sketch> {
        let slot = |it: &Option<ExprId>| it.map_or_else(|| list("missing", []), |id| self.expr(id));
        slots.iter().map(slot).collect()
    }

    pub(super) fn expr(&self, id: ExprId) -> Sketch {
        with_stack_room(|| self.expr_here(id))
    }

    fn expr_here(&self, id: ExprId) -> Sketch {
        use ExprKind::*;
        let one = |label, &inner: &ExprId| list(label, [self.expr(inner)]);
        match &self.arenas[id].kind {
            Var(name) | Con(name) => word(name),
            Literal(_) | Hole | Label(_) | ImplicitParam(_) => self.written(self.arenas[id].span),
            Negate(inner) => one("negate", inner),
            Apply(..) | TypeApply(..) => self.application(id),
            Chain(links) => chain(links, |operand| self.operand(operand), word),
            LeftSection(left, name) => list("section", [self.expr(*left), word(name)]),
            RightSection(name, right) => list("section", [word(name), self.expr(*right)]),
            Paren(inner) => one("paren", inner),
            Tuple(parts) => list("tuple", self.exprs(parts)),
            TupleSection(slots) => list("tuple", self.slots(slots)),
            UnboxedTuple(slots) => list("unboxed-tuple", self.slots(slots)),
            UnboxedSum(position, inner) => unboxed_sum(*position, self.expr(*inner)),
            List(elements) => list("list", self.exprs(elements)),
            Range { from, then, to } => one("range", from)
                .and(then.map(|it| one("then", &it)))
                .and(to.map(|it| one("to", &it))),
            Comprehension(head, rest) => one("comprehension", head).and(self.statements(rest)),
            Lambda(patterns, body) => {
                list("lambda", self.patterns(patterns)).and([one("body", body)])
            }
            LambdaCase(arms) => list("lambda-case", self.alternatives(arms)),
            LambdaCases(clauses) => list("lambda-cases", self.clauses(clauses)),
            Let(decls, body) => list("let", self.values(decls)).and([one("in", body)]),
            If(test, yes, no) => list("if", self.exprs(&[*test, *yes, *no])),
            MultiWayIf(arms) => list("if", self.guarded(arms)),
            Case(subject, arms) => one("case", subject).and(self.alternatives(arms)),
            Do(keyword, statements, last) => {
                list(do_label(*keyword), self.statements(statements)).and([self.expr(*last)])
            }
            Construct(name, written) => record(*name, written, |it| self.expr(it)),
            Update(subject, written) => {
                one("update", subject).and(fields(written, |it| self.expr(it)))
            }
            GetField(subject, field) => one("get-field", subject).and([word(field.text)]),
            Projection(path) => list("projection", idents(path)),
            Annotated(subject, ty) => one("typed", subject).and([self.ty(*ty)]),
            Quote(quote) => self.quote(quote),
            Splice(code) => one("splice", code),
            TypedSplice(code) => one("typed-splice", code),
            Error => list("error", []),
        }
    }

    fn application(&self, mut id: ExprId) -> Sketch {
        let mut parts = Vec::new();
        loop {
            let (function, argument) = match self.arenas[id].kind {
                ExprKind::Apply(function, argument) => (function, self.expr(argument)),
                ExprKind::TypeApply(function, ty) => (function, self.type_argument(ty)),
                _ => break,
            };
            parts.push(argument);
            id = function;
        }
        list("apply", [self.expr(id)]).and(parts.into_iter().rev())
    }

    fn operand(&self, operand: Operand) -> Sketch {
        match operand.minus {
            Some(_) => list("minus", [self.expr(operand.expr)]),
            None => self.expr(operand.expr),
        }
    }

    fn quote(&self, quote: &Quote) -> Sketch {
        match quote {
            Quote::Expr(id) => list("quote", [self.expr(*id)]),
            Quote::TypedExpr(id) => list("typed-quote", [self.expr(*id)]),
            Quote::Pattern(id) => list("quote-pattern", [self.pattern(*id)]),
            Quote::Type(id) => list("quote-type", [self.ty(*id)]),
            Quote::Decls(decls) => list("quote-declarations", decls.iter().map(|it| self.decl(it))),
            Quote::ValueName(name) => list("name", [word(name)]),
            Quote::TypeName(name) => list("type-name", [word(name)]),
        }
    }

    fn statements(&self, statements: &[Statement]) -> Vec<Sketch> {
        let statement = |it: &Statement| match &it.kind {
            StatementKind::Bind(pattern, value) => {
                list("bind", [self.pattern(*pattern), self.expr(*value)])
            }
            StatementKind::Let(decls) => list("let", self.values(decls)),
            StatementKind::Expr(value) => self.expr(*value),
            StatementKind::Rec(inner) => list("rec", self.statements(inner)),
            StatementKind::Parallel(branches) => list(
                "parallel",
                branches
                    .iter()
                    .map(|it| list("branch", self.statements(it))),
            ),
        };
        with_stack_room(|| statements.iter().map(statement).collect())
    }

    fn alternatives(&self, arms: &[Alternative]) -> Vec<Sketch> {
        let arm = |it: &Alternative| list("arm", [self.pattern(it.pattern)]).and(self.rhs(&it.rhs));
        arms.iter().map(arm).collect()
    }

    pub(super) fn clauses(&self, clauses: &[Clause]) -> Vec<Sketch> {
        let clause = |it: &Clause| {
            let label = if it.notation == Notation::Infix {
                "infix-clause"
            } else {
                "clause"
            };
            list(label, self.patterns(&it.patterns)).and(self.rhs(&it.rhs))
        };
        clauses.iter().map(clause).collect()
    }

    fn guarded(&self, arms: &[Guarded]) -> Vec<Sketch> {
        let arm = |it: &Guarded| {
            list("guard", self.statements(&it.guards)).and([list("body", [self.expr(it.body)])])
        };
        arms.iter().map(arm).collect()
    }

    fn rhs(&self, rhs: &Rhs) -> Vec<Sketch> {
        let mut parts = match &rhs.body {
            Body::Plain(body) => vec![list("body", [self.expr(*body)])],
            Body::Guarded(arms) => self.guarded(arms),
        };
        parts.extend(list("where", self.values(&rhs.bindings)).unless_empty());
        parts
    }

    pub(super) fn values(&self, decls: &[ValueDecl]) -> Vec<Sketch> {
        with_stack_room(|| decls.iter().map(|decl| self.value(&decl.kind)).collect())
    }

    pub(super) fn value(&self, decl: &ValueDeclKind) -> Sketch {
        match decl {
            ValueDeclKind::Function(function) => {
                list("function", [word(function.name.text)]).and(self.clauses(&function.clauses))
            }
            ValueDeclKind::Pattern(pattern, rhs) => {
                list("pattern-binding", [self.pattern(*pattern)]).and(self.rhs(rhs))
            }
            ValueDeclKind::Signature(signature) => self.signature("signature", signature),
            ValueDeclKind::Fixity(fixity) => {
                let label = match fixity.associativity {
                    Associativity::Left => "infixl",
                    Associativity::Right => "infixr",
                    Associativity::None => "infix",
                };
                list(label, [word(fixity.precedence)]).and(idents(&fixity.operators))
            }
            ValueDeclKind::Pragma(pragma) => list("pragma", [word(pragma.name)]),
            ValueDeclKind::ImplicitParam(name, value) => list(
                "implicit-binding",
                [self.written(name.span), self.expr(*value)],
            ),
        }
    }

    pub(super) fn signature(&self, label: &str, signature: &Signature) -> Sketch {
        list(label, idents(&signature.names)).and([self.ty(signature.ty)])
    }

    fn patterns(&self, ids: &[PatternId]) -> Vec<Sketch> {
        ids.iter().map(|&id| self.pattern(id)).collect()
    }

    pub(super) fn pattern(&self, id: PatternId) -> Sketch {
        use PatternKind::*;
        let one = |label, &inner: &PatternId| list(label, [self.pattern(inner)]);
        with_stack_room(|| match &self.arenas[id].kind {
            Var(name) => word(name.text),
            Wildcard | Literal(_) | Negative(_) => self.written(self.arenas[id].span),
            NPlusK(name, k) => list("plus", [word(name.text), word(k)]),
            Con(name, arguments) if arguments.is_empty() => word(name),
            Con(name, arguments) => list("apply", [word(name)]).and(self.patterns(arguments)),
            Record(name, written) => record(*name, written, |it| self.pattern(it)),
            Chain(links) => chain(links, |operand| self.pattern(operand), word),
            Paren(inner) => one("paren", inner),
            Tuple(parts) => list("tuple", self.patterns(parts)),
            UnboxedTuple(parts) => list("unboxed-tuple", self.patterns(parts)),
            UnboxedSum(position, inner) => unboxed_sum(*position, self.pattern(*inner)),
            List(elements) => list("list", self.patterns(elements)),
            As(name, inner) => list("as", [word(name.text), self.pattern(*inner)]),
            Lazy(inner) => one("lazy", inner),
            Bang(inner) => one("bang", inner),
            View(view, inner) => list("view", [self.expr(*view), self.pattern(*inner)]),
            Annotated(inner, ty) => one("typed", inner).and([self.ty(*ty)]),
            TypeArgument(ty) => self.type_argument(*ty),
            Splice(code) => list("splice", [self.expr(*code)]),
            Error => list("error", []),
        })
    }

    pub(super) fn type_argument(&self, ty: TypeId) -> Sketch {
        list("@", [self.ty(ty)])
    }

    pub(super) fn types(&self, ids: &[TypeId]) -> Vec<Sketch> {
        ids.iter().map(|&id| self.ty(id)).collect()
    }

    pub(super) fn ty(&self, id: TypeId) -> Sketch {
        use TypeKind::*;
        with_stack_room(|| match &self.arenas[id].kind {
            Var(name) => word(name.text),
            Con(name) => word(name),
            Promoted(name) => word(format!("'{name}")),
            Star | Wildcard | Natural(_) | String(_) | Char(_) => {
                self.written(self.arenas[id].span)
            }
            Apply(..) | KindApply(..) => self.type_application(id),
            Function(from, to) => list("->", self.types(&[*from, *to])),
            Chain(links) => chain(links, |operand| self.ty(operand), type_operator),
            Paren(inner) => list("paren", [self.ty(*inner)]),
            Tuple(parts) => list("tuple", self.types(parts)),
            UnboxedTuple(parts) => list("unboxed-tuple", self.types(parts)),
            UnboxedSum(parts) => list("unboxed-sum", self.types(parts)),
            List(element) => list("list", [self.ty(*element)]),
            PromotedTuple(parts) => list("promoted-tuple", self.types(parts)),
            PromotedList(elements) => list("promoted-list", self.types(elements)),
            Forall(binders, body) => list("forall", self.binders(binders)).and([self.ty(*body)]),
            RequiredForall(binders, body) => {
                list("forall->", self.binders(binders)).and([self.ty(*body)])
            }
            Qualified(context, body) => list("=>", [self.context(context), self.ty(*body)]),
            Annotated(ty, kind) => list("kinded", self.types(&[*ty, *kind])),
            ImplicitParam(name, ty) => list("implicit", [self.written(name.span), self.ty(*ty)]),
            Splice(code) => list("splice", [self.expr(*code)]),
            Error => list("error", []),
        })
    }

    fn type_application(&self, mut id: TypeId) -> Sketch {
        let mut parts = Vec::new();
        loop {
            let (function, argument) = match self.arenas[id].kind {
                TypeKind::Apply(function, argument) => (function, self.ty(argument)),
                TypeKind::KindApply(function, kind) => (function, self.type_argument(kind)),
                _ => break,
            };
            parts.push(argument);
            id = function;
        }
        list("apply", [self.ty(id)]).and(parts.into_iter().rev())
    }

    pub(super) fn context(&self, context: &Context) -> Sketch {
        list("context", self.types(&context.constraints))
    }

    pub(super) fn binders(&self, binders: &[TypeBinder]) -> Vec<Sketch> {
        let binder = |it: &TypeBinder| {
            let name = word(match it.form {
                BinderForm::Plain => it.name.text.to_string(),
                BinderForm::Inferred => format!("{{{}}}", it.name.text),
                BinderForm::Invisible => format!("@{}", it.name.text),
            });
            match it.kind {
                Some(kind) => list("kinded", [name, self.ty(kind)]),
                None => name,
            }
        };
        binders.iter().map(binder).collect()
    }
}

fn do_label(keyword: DoKeyword) -> String {
    let word = if keyword.is_recursive { "mdo" } else { "do" };
    match keyword.qualifier {
        Some(qualifier) => format!("{qualifier}.{word}"),
        None => word.to_owned(),
    }
}

fn type_operator(operator: TypeOperator) -> Sketch {
    match operator {
        TypeOperator::Promoted(name) => word(format!("'{name}")),
        _ => word(operator.name()),
    }
}
