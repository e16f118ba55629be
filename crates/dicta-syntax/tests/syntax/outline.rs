//! Prints a tree compactly, with brackets around each compound node. Forms that no test opens print as `«source»`.

use dicta_source::Span;
use dicta_syntax::ast::*;

struct Outline<'a> {
    text: &'a str,
    arenas: &'a Arenas,
}

fn each<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(separator)
}

fn idents(names: &[Ident]) -> String {
    each(names, " ", |name| name.text.to_string())
}

impl Outline<'_> {
    fn source(&self, span: Span) -> String {
        format!("«{}»", &self.text[span.range()])
    }

    fn expr(&self, id: ExprId) -> String {
        let operand = |it: &Operand| {
            format!(
                "{}{}",
                if it.minus.is_some() { "-" } else { "" },
                self.expr(it.expr)
            )
        };
        match &self.arenas[id].kind {
            ExprKind::Var(name) | ExprKind::Con(name) => name.to_string(),
            ExprKind::Apply(function, argument) => {
                format!("({} {})", self.expr(*function), self.expr(*argument))
            }
            ExprKind::TypeApply(function, argument) => {
                format!("({} @{})", self.expr(*function), self.ty(*argument))
            }
            ExprKind::Chain(Chain { first, rest }) => {
                format!(
                    "<{}{}>",
                    operand(first),
                    each(rest, "", |(name, next)| format!(
                        " {name} {}",
                        operand(next)
                    ))
                )
            }
            ExprKind::LeftSection(left, name) => format!("(left {} {name})", self.expr(*left)),
            ExprKind::RightSection(name, right) => format!("(right {name} {})", self.expr(*right)),
            ExprKind::Paren(inner) => format!("(paren {})", self.expr(*inner)),
            ExprKind::List(elements) => format!("[{}]", each(elements, ", ", |&it| self.expr(it))),
            ExprKind::Lambda(patterns, body) => {
                format!("(\\{} {})", self.patterns(patterns), self.expr(*body))
            }
            ExprKind::Let(decls, body) => {
                format!("(let {} {})", self.values(decls), self.expr(*body))
            }
            ExprKind::Do(_, statements, last) => format!(
                "(do {{{}}} {})",
                self.statements(statements),
                self.expr(*last)
            ),
            ExprKind::MultiWayIf(arms) => format!("(if {})", self.arms(arms)),
            ExprKind::Annotated(subject, ty) => {
                format!("({} :: {})", self.expr(*subject), self.ty(*ty))
            }
            _ => self.source(self.arenas[id].span),
        }
    }

    fn statements(&self, statements: &[Statement]) -> String {
        each(statements, "; ", |statement| match &statement.kind {
            StatementKind::Bind(pattern, value) => {
                format!("{} <- {}", self.pattern(*pattern), self.expr(*value))
            }
            StatementKind::Let(decls) => format!("let {}", self.values(decls)),
            StatementKind::Expr(value) => self.expr(*value),
            _ => self.source(statement.span),
        })
    }

    fn arms(&self, arms: &[Guarded]) -> String {
        each(arms, " ", |arm| {
            format!(
                "| {} = {}",
                self.statements(&arm.guards),
                self.expr(arm.body)
            )
        })
    }

    fn patterns(&self, ids: &[PatternId]) -> String {
        each(ids, " ", |&id| self.pattern(id))
    }

    fn pattern(&self, id: PatternId) -> String {
        match &self.arenas[id].kind {
            PatternKind::Var(name) => name.text.to_string(),
            PatternKind::Negative(Literal::Integer(value)) => format!("(negative {value})"),
            PatternKind::NPlusK(name, k) => format!("({} plus {k})", name.text),
            PatternKind::Con(name, arguments) => format!("({name} {})", self.patterns(arguments)),
            PatternKind::Chain(Chain { first, rest }) => {
                let rest = each(rest, "", |(name, next)| {
                    format!(" {name} {}", self.pattern(*next))
                });
                format!("<{}{rest}>", self.pattern(*first))
            }
            PatternKind::Paren(inner) => format!("(paren {})", self.pattern(*inner)),
            PatternKind::As(name, inner) => format!("(as {} {})", name.text, self.pattern(*inner)),
            PatternKind::Lazy(inner) => format!("(lazy {})", self.pattern(*inner)),
            PatternKind::Bang(inner) => format!("(bang {})", self.pattern(*inner)),
            PatternKind::View(view, inner) => {
                format!("(view {} {})", self.expr(*view), self.pattern(*inner))
            }
            _ => self.source(self.arenas[id].span),
        }
    }

    fn types(&self, ids: &[TypeId]) -> String {
        each(ids, ", ", |&id| self.ty(id))
    }

    fn ty(&self, id: TypeId) -> String {
        let operator = |operator: &TypeOperator| match operator {
            TypeOperator::Con(name) => name.to_string(),
            TypeOperator::Promoted(name) => format!("'{name}"),
            TypeOperator::Var(name) => format!("`{}`", name.text),
        };
        match &self.arenas[id].kind {
            TypeKind::Var(name) => name.text.to_string(),
            TypeKind::Con(name) => name.to_string(),
            TypeKind::Promoted(name) => format!("'{name}"),
            TypeKind::Apply(function, argument) => {
                format!("({} {})", self.ty(*function), self.ty(*argument))
            }
            TypeKind::Function(from, to) => format!("({} -> {})", self.ty(*from), self.ty(*to)),
            TypeKind::Chain(Chain { first, rest }) => {
                let rest = each(rest, "", |(name, next)| {
                    format!(" {} {}", operator(name), self.ty(*next))
                });
                format!("<{}{rest}>", self.ty(*first))
            }
            TypeKind::PromotedList(elements) => format!("'[{}]", self.types(elements)),
            TypeKind::Forall(binders, body) => {
                format!("(forall {}. {})", self.binders(binders), self.ty(*body))
            }
            TypeKind::Qualified(context, body) => {
                format!(
                    "({{{}}} => {})",
                    self.types(&context.constraints),
                    self.ty(*body)
                )
            }
            _ => self.source(self.arenas[id].span),
        }
    }

    fn binders(&self, binders: &[TypeBinder]) -> String {
        each(binders, " ", |binder| match binder.kind {
            Some(kind) => format!("{}::{}", binder.name.text, self.ty(kind)),
            None => binder.name.text.to_string(),
        })
    }

    fn rhs(&self, rhs: &Rhs) -> String {
        let body = match &rhs.body {
            Body::Plain(body) => format!("= {}", self.expr(*body)),
            Body::Guarded(arms) => self.arms(arms),
        };
        if rhs.bindings.is_empty() {
            body
        } else {
            format!("{body} where {}", self.values(&rhs.bindings))
        }
    }

    fn values(&self, decls: &[ValueDecl]) -> String {
        format!(
            "{{{}}}",
            each(decls, "; ", |decl| self.value(&decl.kind, decl.span))
        )
    }

    fn value(&self, decl: &ValueDeclKind, span: Span) -> String {
        match decl {
            ValueDeclKind::Function(Function { name, clauses }) => {
                let clause = |clause: &Clause| {
                    let infix = if clause.notation == Notation::Infix {
                        "infix "
                    } else {
                        ""
                    };
                    format!(
                        "{infix}[{}] {}",
                        self.patterns(&clause.patterns),
                        self.rhs(&clause.rhs)
                    )
                };
                format!("{} {}", name.text, each(clauses, " or ", clause))
            }
            ValueDeclKind::Pattern(pattern, rhs) => {
                format!("pattern {} {}", self.pattern(*pattern), self.rhs(rhs))
            }
            ValueDeclKind::Signature(Signature { names, ty }) => {
                format!("{} :: {}", idents(names), self.ty(*ty))
            }
            ValueDeclKind::Pragma(pragma) => format!("pragma {}", pragma.name),
            ValueDeclKind::Fixity(_) | ValueDeclKind::ImplicitParam(..) => self.source(span),
        }
    }

    fn head(&self, head: &Head) -> String {
        format!("{} [{}]", head.name.text, self.binders(&head.params))
    }

    fn constructor(&self, constructor: &Constructor) -> String {
        let field = |field: &FieldType| {
            format!(
                "{}{}",
                if field.strictness == Strictness::Strict {
                    "!"
                } else {
                    ""
                },
                self.ty(field.ty)
            )
        };
        let fields = match &constructor.fields {
            ConstructorFields::Positional(notation, fields) => {
                format!("{notation:?}[{}]", each(fields, ", ", field))
            }
            ConstructorFields::Record(fields) => {
                format!(
                    "{{{}}}",
                    each(fields, ", ", |(name, ty)| format!(
                        "{} {}",
                        name.text,
                        field(ty)
                    ))
                )
            }
        };
        let binders = constructor
            .binders
            .as_ref()
            .map(|binders| format!("forall {}. ", self.binders(binders)));
        let context = constructor
            .context
            .as_ref()
            .map(|context| format!("{} => ", self.types(&context.constraints)));
        let result = constructor
            .result
            .map(|result| format!(" -> {}", self.ty(result)));
        let [binders, context, result] = [binders, context, result].map(Option::unwrap_or_default);
        format!(
            "{binders}{context}{} {fields}{result}",
            constructor.name.text
        )
    }

    fn equation(&self, equation: &Equation) -> String {
        let args = each(&equation.lhs.args, " ", |argument| match argument {
            TypeArg::Type(ty) => self.ty(*ty),
            TypeArg::Kind(kind) => format!("@{}", self.ty(*kind)),
        });
        format!(
            "{} [{args}] = {}",
            equation.lhs.family,
            self.ty(equation.rhs)
        )
    }

    fn decl(&self, decl: &Decl) -> String {
        match &decl.kind {
            DeclKind::Value(value) => self.value(value, decl.span),
            DeclKind::Data(data) => {
                format!(
                    "data {} = {}",
                    self.head(&data.head),
                    each(&data.body.constructors, " | ", |it| self.constructor(it))
                )
            }
            DeclKind::TypeInstance(equation) => self.equation(equation),
            DeclKind::Class(class) => format!(
                "class {} families {{{}}} defaults {{{}}} {}",
                self.head(&class.head),
                each(&class.families, "; ", |family| self.head(&family.kind.head)),
                each(&class.family_defaults, "; ", |equation| self
                    .equation(equation)),
                self.values(&class.values),
            ),
            DeclKind::Instance(instance) => {
                format!(
                    "instance {:?} {} {}",
                    instance.head.overlap,
                    self.ty(instance.head.ty),
                    self.values(&instance.values)
                )
            }
            DeclKind::Broken(Broken {
                values,
                constructors,
                types,
            }) => {
                format!(
                    "broken [{}] [{}] [{}]",
                    idents(values),
                    idents(constructors),
                    idents(types)
                )
            }
            _ => self.source(decl.span),
        }
    }
}

/// One line for each declaration.
pub(crate) fn outline(text: &str, module: &Module) -> String {
    let outline = Outline {
        text,
        arenas: &module.arenas,
    };
    each(&module.decls, "\n", |decl| outline.decl(decl))
}
