//! A notation for untyped Core, so that the evaluator is tested without the front end.
//!
//! ```text
//! (data Nil (Cons _ !))                  a type; `!` is a strict field
//! (def (f %d x) body)                    `%d` is a dictionary parameter or argument
//! (fn (x y) body)   (let x value body)   (rec (x value) (y value) body)
//! (case e ((Cons x xs) body) (0 body) (_ body))   (if c a b)   (do action (<- x action) action)
//! (dict field field)   (select d 0)   (list 1 2.5 "text")   (cast e)   (fail)
//! ```

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Namespace, Symbol, known, with_stack_room};
use dicta_core::{Alt, AltPattern, Arg, Binder, Binding, Expr, Failure, FailureKind};
use dicta_core::{Literal, Local, Param, Program, TopBinding};
use dicta_types::{DataCon, Field, Representation, Type};

enum Tree {
    Word(String),
    List(Vec<Tree>),
}

impl Tree {
    /// The word, or the first word of the list.
    fn head(&self) -> &str {
        match self {
            Self::Word(word) => word,
            Self::List(items) => items[0].head(),
        }
    }

    fn items(&self) -> &[Tree] {
        match self {
            Self::Word(_) => std::slice::from_ref(self),
            Self::List(items) => items,
        }
    }
}

fn parse<'a>(words: &mut impl Iterator<Item = &'a str>) -> Vec<Tree> {
    let next = || match words.next()? {
        ")" => None,
        "(" => Some(Tree::List(parse(words))),
        word => Some(Tree::Word(word.to_owned())),
    };
    std::iter::from_fn(next).collect()
}

pub(crate) fn name(text: &str) -> Name {
    if text == "runMain" {
        return known().run_main;
    }
    Name::new(
        ModuleName::user("Main"),
        Namespace::Value,
        Symbol::new(text),
    )
}

/// What a name stands for if the program does not define it.
pub(crate) fn primitive(text: &str) -> Name {
    Name::new(
        ModuleName::library("Dicta.Prim"),
        Namespace::Value,
        Symbol::new(text),
    )
}

#[derive(Default)]
pub(crate) struct Written {
    bindings: Map<Name, Arc<TopBinding>>,
    constructors: Map<Name, Arc<DataCon>>,
    scope: Vec<Local>,
    locals: u32,
}

impl Program for Written {
    fn binding(&self, name: Name) -> Option<Arc<TopBinding>> {
        if name.module().in_library || self.bindings.contains_key(&name) {
            return self.bindings.get(&name).cloned();
        }
        let value = Expr::Global(primitive(name.as_str()));
        Some(Arc::new(TopBinding {
            name,
            ty: Type::star(),
            value,
        }))
    }

    fn constructor(&self, name: Name) -> Option<Arc<DataCon>> {
        self.constructors.get(&name).cloned()
    }
}

impl Written {
    pub(crate) fn new(source: &str) -> Self {
        let mut program = Self::default();
        for tree in parse(
            &mut source
                .replace('(', " ( ")
                .replace(')', " ) ")
                .split_whitespace(),
        ) {
            match (tree.head(), &tree.items()[1..]) {
                ("data", constructors) => program.declare(constructors, Representation::Data),
                ("newtype", constructors) => program.declare(constructors, Representation::Newtype),
                (_, definition) => {
                    let name = name(definition[0].head());
                    let value = program.lambda(&definition[0].items()[1..], |this| {
                        this.expr(&definition[1])
                    });
                    program.bindings.insert(
                        name,
                        Arc::new(TopBinding {
                            name,
                            ty: Type::star(),
                            value,
                        }),
                    );
                }
            }
        }
        program
    }

    fn declare(&mut self, constructors: &[Tree], representation: Representation) {
        for (tag, tree) in constructors.iter().enumerate() {
            let field = |tree: &Tree| Field {
                label: None,
                ty: Type::star(),
                strict: tree.head() == "!",
            };
            let con = DataCon {
                name: name(tree.head()),
                parent: name("T"),
                representation,
                tag: tag as u32,
                constructor_count: constructors.len() as u32,
                ty: Type::star(),
                universals: Vec::new(),
                existentials: Vec::new(),
                equalities: Vec::new(),
                context: Vec::new(),
                fields: tree.items()[1..].iter().map(field).collect(),
                result: Type::star(),
                required: Vec::new(),
                infix: false,
            };
            self.constructors.insert(con.name, Arc::new(con));
        }
    }

    fn scoped<T>(&mut self, names: &[Tree], inside: impl FnOnce(&mut Self, Vec<Binder>) -> T) -> T {
        let outer = self.scope.len();
        for tree in names {
            self.locals += 1;
            self.scope.push(Local {
                id: self.locals,
                name: Symbol::new(tree.head()),
            });
        }
        let binders = self.scope[outer..]
            .iter()
            .map(|&local| Binder {
                local,
                ty: Type::star(),
            })
            .collect();
        let result = inside(self, binders);
        self.scope.truncate(outer);
        result
    }

    fn lambda(&mut self, params: &[Tree], body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let param = |it: Binder| {
            if it.local.name.as_str().starts_with('%') {
                Param::Dictionary(it)
            } else {
                Param::Value(it)
            }
        };
        self.scoped(params, |this, binders| {
            Expr::Lam(
                binders.into_iter().map(param).collect(),
                Box::new(body(this)),
            )
        })
    }

    fn exprs(&mut self, trees: &[Tree]) -> Vec<Expr> {
        trees.iter().map(|tree| self.expr(tree)).collect()
    }

    fn expr(&mut self, tree: &Tree) -> Expr {
        with_stack_room(|| self.expr_with_room(tree))
    }

    fn expr_with_room(&mut self, tree: &Tree) -> Expr {
        let ty = Type::star();
        let Tree::List(items) = tree else {
            return self.word(tree.head());
        };
        match (
            if let Tree::Word(word) = &items[0] {
                word.as_str()
            } else {
                ""
            },
            &items[1..],
        ) {
            ("fn", [params, body]) => self.lambda(params.items(), |this| this.expr(body)),
            ("let", [variable, value, body]) => {
                let value = self.expr(value);
                self.scoped(variable.items(), |this, binders| {
                    Expr::Let(
                        Box::new(Binding {
                            binder: binders[0],
                            value,
                        }),
                        Box::new(this.expr(body)),
                    )
                })
            }
            ("rec", [bindings @ .., body]) => self.scoped(bindings, |this, binders| {
                let binding = |(binder, tree): (Binder, &Tree)| Binding {
                    binder,
                    value: this.expr(&tree.items()[1]),
                };
                Expr::LetRec(
                    binders.into_iter().zip(bindings).map(binding).collect(),
                    Box::new(this.expr(body)),
                )
            }),
            ("case", [scrutinee, alts @ ..]) => {
                let alts = alts
                    .iter()
                    .map(|alt| self.alt(&alt.items()[0], &alt.items()[1]))
                    .collect();
                Expr::Case {
                    scrutinee: Box::new(self.expr(scrutinee)),
                    ty,
                    alts,
                }
            }
            ("if", [condition, then, otherwise]) => {
                let alts = [("True", then), ("False", otherwise)]
                    .map(|(con, body)| self.alt(&Tree::Word(con.into()), body));
                Expr::Case {
                    scrutinee: Box::new(self.expr(condition)),
                    ty,
                    alts: alts.into(),
                }
            }
            ("do", statements) => self.statements(statements),
            ("dict", fields) => Expr::Dict(ty, self.exprs(fields)),
            ("select", [from, index]) => {
                Expr::Select(Box::new(self.expr(from)), index.head().parse().unwrap())
            }
            ("list", items) => Expr::List(ty, self.exprs(items)),
            ("cast", [inner]) => Expr::Cast(Box::new(self.expr(inner)), ty),
            ("fail", []) => Expr::Fail(
                ty,
                Box::new(Failure {
                    kind: FailureKind::PatternMatch,
                    message: "no".into(),
                }),
            ),
            (_, args) => Expr::App(
                Box::new(self.expr(&items[0])),
                self.exprs(args).into_iter().map(Arg::Value).collect(),
            ),
        }
    }

    fn statements(&mut self, statements: &[Tree]) -> Expr {
        let (variable, action) = match (statements, statements[0].items()) {
            ([last], _) => return self.expr(last),
            (_, [arrow, variable, action]) if arrow.head() == "<-" => (variable.head(), action),
            _ => ("_", &statements[0]),
        };
        let rest = self.lambda(&[Tree::Word(variable.into())], |this| {
            with_stack_room(|| this.statements(&statements[1..]))
        });
        Expr::App(
            Box::new(Expr::Global(name("bindIO"))),
            vec![Arg::Value(self.expr(action)), Arg::Value(rest)],
        )
    }

    fn alt(&mut self, pattern: &Tree, body: &Tree) -> Alt {
        self.scoped(&pattern.items()[1..], |this, fields| {
            let pattern = match this.word(pattern.head()) {
                Expr::Con(con) => AltPattern::Con {
                    con,
                    existentials: Vec::new(),
                    dictionaries: Vec::new(),
                    fields,
                },
                Expr::Lit(literal) => AltPattern::Lit(literal),
                _ => AltPattern::Default,
            };
            Alt {
                pattern,
                body: this.expr(body),
            }
        })
    }

    fn word(&self, word: &str) -> Expr {
        if let Some(text) = word.strip_prefix('"') {
            Expr::Lit(Literal::String(
                text.trim_end_matches('"').chars().map(u32::from).collect(),
            ))
        } else if let Ok(n) = word.parse() {
            Expr::Lit(Literal::Integer(n))
        } else if let Ok(x) = word.parse::<f64>() {
            Expr::Lit(Literal::Double(x.to_bits()))
        } else if word.starts_with(char::is_uppercase) {
            Expr::Con(name(word))
        } else {
            let local = self.scope.iter().rfind(|local| local.name.as_str() == word);
            local.map_or(Expr::Global(name(word)), |&local| Expr::Local(local))
        }
    }
}
