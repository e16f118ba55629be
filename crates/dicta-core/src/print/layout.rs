//! Parentheses, line breaks and indentation.

use dicta_base::{Name, known, with_stack_room};
use pretty::{Arena, DocAllocator, DocBuilder};

use super::Mark;
use super::names::Names;
use super::term::{Binding, Definition, RecordType, Term};

/// Documents live in an arena, so that dropping a deep one needs no recursion.
pub(super) type Doc<'a> = DocBuilder<'a, Arena<'a, Mark>, Mark>;

const INDENT: isize = 2;

/// Terms nested deeper than this are not indented further, or the text would grow quadratically.
const MAX_INDENTED_DEPTH: u32 = 60;

/// Where a term stands, from the place that allows most without parentheses to the one that allows
/// least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Anywhere,
    /// Before a keyword, where a block would be hard to read.
    Condition,
    Operand,
    Argument,
}

pub(super) struct Layout<'a> {
    arena: &'a Arena<'a, Mark>,
    names: Names,
    depth: u32,
}

impl<'a> Layout<'a> {
    pub(super) fn new(arena: &'a Arena<'a, Mark>, names: Names) -> Self {
        Self {
            arena,
            names,
            depth: 0,
        }
    }

    fn text(&self, text: impl Into<String>) -> Doc<'a> {
        self.arena.text(text.into())
    }

    fn nested(&self, doc: Doc<'a>, columns: isize) -> Doc<'a> {
        if self.depth > MAX_INDENTED_DEPTH {
            doc
        } else {
            doc.nest(columns)
        }
    }

    /// `head body`, with the body indented on the next line if the whole does not fit on one.
    fn hanging(&self, head: Doc<'a>, body: Doc<'a>) -> Doc<'a> {
        head.append(self.nested(self.arena.line().append(body), INDENT))
            .group()
    }

    fn scoped(&mut self, lay_out: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        let mark = self.names.mark();
        let doc = lay_out(self);
        self.names.release(mark);
        doc
    }

    pub(super) fn definition(&mut self, definition: &Definition) -> Doc<'a> {
        let Definition {
            name,
            signature,
            params,
            body,
        } = definition;
        let name = self.term(name, Place::Argument);
        let signature = signature.as_ref().map(|ty| {
            name.clone()
                .append(format!(" :: {ty}"))
                .append(self.arena.hardline())
        });
        let equation = self.scoped(|this| {
            let head = this.words(name, params).append(" =");
            let body = this.term(body, Place::Anywhere);
            this.hanging(head, body)
        });
        match signature {
            Some(signature) => signature.append(equation),
            None => equation,
        }
    }

    pub(super) fn expression(&mut self, term: &Term) -> Doc<'a> {
        self.term(term, Place::Anywhere)
    }

    pub(super) fn record_type(&self, record: RecordType) -> Doc<'a> {
        let RecordType {
            class,
            head,
            fields,
        } = record;
        let fields = fields
            .iter()
            .map(|(field, ty)| self.text(format!("{field} :: {ty}")));
        let fields = self
            .arena
            .intersperse(fields, self.arena.hardline().append(", "));
        let braces = self
            .arena
            .hardline()
            .append("{ ")
            .append(fields)
            .append(self.arena.hardline())
            .append("}");
        self.text(format!("data {head} = {}", class.text().prefix_form()))
            .append(self.nested(braces, INDENT))
    }

    fn words(&mut self, mut doc: Doc<'a>, more: &[Term]) -> Doc<'a> {
        for word in more {
            doc = doc.append(" ").append(self.term(word, Place::Argument));
        }
        doc
    }

    fn term(&mut self, term: &Term, place: Place) -> Doc<'a> {
        let deeper = u32::from(!matches!(term, Term::Marked(..)));
        self.depth += deeper;
        let doc = with_stack_room(|| self.bare(term));
        self.depth -= deeper;
        if place > tightest_place(term) {
            self.text("(").append(self.nested(doc, 1)).append(")")
        } else {
            doc
        }
    }

    fn bare(&mut self, term: &Term) -> Doc<'a> {
        match term {
            Term::Local(local) => self.text(self.names.local(*local)),
            Term::Global(name) if name.text().is_operator() => {
                self.text(format!("({})", self.names.global(*name)))
            }
            Term::Global(name) => self.text(self.names.global(*name)),
            Term::Binder(binding, ty) => self.binder(*binding, ty.as_deref()),
            Term::Atom(atom) => self.text(atom.as_str()),
            Term::App(function, args) => self.application(function, args),
            Term::Infix(parts) => self.infix(parts),
            Term::Marked(mark, inner) => self.term(inner, Place::Anywhere).annotate(*mark),
            Term::Step(..) => self.scoped(|this| this.steps(term)),
            Term::Lambda(params, body) => self.scoped(|this| {
                let head = this.lambda_head(params);
                let body = this.term(body, Place::Anywhere);
                this.hanging(head, body)
            }),
            Term::Let(definitions, body) => self.scoped(|this| this.block(definitions, body)),
            Term::Case(scrutinee, alts) => self.case(scrutinee, alts),
            Term::If(parts) => self.conditional(parts),
            Term::List(items) => self.sequence("[", items, "]"),
            Term::Tuple(items) => self.sequence("(", items, ")"),
            Term::Record(class, fields) => self.record(*class, fields),
            Term::Field(dictionary, field) => self
                .term(dictionary, Place::Argument)
                .append(format!(".{field}")),
            Term::Cast(value, ty) => self.term(value, Place::Operand).append(format!(" |> {ty}")),
        }
    }

    fn binder(&mut self, binding: Binding, ty: Option<&str>) -> Doc<'a> {
        let name = match binding {
            Binding::Optional(local) if !self.names.is_used(local) => "_".to_owned(),
            Binding::Optional(local) | Binding::Named(local) => {
                self.names.bind(local);
                self.names.local(local)
            }
        };
        self.text(ty.map_or_else(|| name.clone(), |ty| format!("({name} :: {ty})")))
    }

    /// The simple arguments at the front, such as dictionaries, stay on the function's line.
    fn application(&mut self, function: &Term, args: &[Term]) -> Doc<'a> {
        let simple = args.iter().take_while(|arg| is_name(arg)).count();
        let function = self.term(function, Place::Argument);
        let head = self.words(function, &args[..simple]);
        let rest: Vec<Doc<'a>> = args[simple..]
            .iter()
            .map(|arg| self.arena.line().append(self.term(arg, Place::Argument)))
            .collect();
        head.append(self.nested(self.arena.concat(rest), INDENT))
            .group()
    }

    fn infix(&mut self, mut parts: &[Term; 3]) -> Doc<'a> {
        let name = operator_of(parts);
        let mut doc = self.arena.nil();
        loop {
            let [left, operator, right] = parts;
            doc = doc.append(self.term(left, Place::Operand)).append(" ");
            doc = doc
                .append(self.operator(operator))
                .append(self.arena.line());
            match right.unmarked() {
                Term::Infix(next) if operator_of(next) == name && associates_right(name) => {
                    parts = next;
                }
                _ => break,
            }
        }
        let binds_loosest = name == known().seq || name == known().apply;
        let place = if binds_loosest {
            Place::Anywhere
        } else {
            Place::Operand
        };
        doc.append(self.term(&parts[2], place)).group()
    }

    fn operator(&mut self, operator: &Term) -> Doc<'a> {
        match *operator {
            Term::Marked(mark, ref inner) => self.operator(inner).annotate(mark),
            Term::Global(name) if name.text().is_operator() => self.text(self.names.global(name)),
            _ => self.term(operator, Place::Argument).enclose("`", "`"),
        }
    }

    /// What was a `do` block stays a column of statements.
    fn steps(&mut self, mut term: &Term) -> Doc<'a> {
        let mut doc = self.arena.nil();
        while let Term::Step(action, next) = term.unmarked() {
            doc = doc.append(self.term(action, Place::Operand)).append(" $");
            term = next;
            if let Term::Lambda(params, body) = term.unmarked() {
                doc = doc.append(" ").append(self.lambda_head(params));
                term = body;
            }
            doc = doc.append(self.arena.hardline());
        }
        doc.append(self.term(term, Place::Anywhere))
    }

    fn lambda_head(&mut self, params: &[Term]) -> Doc<'a> {
        let params: Vec<Doc<'a>> = params
            .iter()
            .map(|param| self.term(param, Place::Argument))
            .collect();
        self.text("\\")
            .append(self.arena.intersperse(params, " "))
            .append(" ->")
    }

    fn block(&mut self, definitions: &[Definition], body: &Term) -> Doc<'a> {
        for definition in definitions {
            if let Term::Local(local) = *definition.name.unmarked() {
                self.names.bind(local);
            }
        }
        let definitions: Vec<Doc<'a>> = definitions
            .iter()
            .map(|definition| self.definition(definition))
            .collect();
        let definitions = self.nested(
            self.arena.intersperse(definitions, self.arena.hardline()),
            4,
        );
        let body = self.term(body, Place::Anywhere);
        self.text("let ")
            .append(definitions)
            .append(self.arena.hardline())
            .append("in  ")
            .append(self.nested(body, 4))
    }

    fn case(&mut self, scrutinee: &Term, alts: &[(Term, Term)]) -> Doc<'a> {
        let scrutinee = self.term(scrutinee, Place::Condition);
        let head = self
            .text("case ")
            .append(self.nested(scrutinee, 5))
            .append(" of");
        let alts: Vec<Doc<'a>> = (alts.iter())
            .map(|(pattern, body)| {
                self.scoped(|this| {
                    let pattern = this.term(pattern, Place::Anywhere);
                    let body = this.term(body, Place::Anywhere);
                    this.hanging(pattern.append(" ->"), body)
                })
            })
            .collect();
        self.hanging(head, self.arena.intersperse(alts, self.arena.hardline()))
    }

    fn conditional(&mut self, mut parts: &[Term; 3]) -> Doc<'a> {
        let mut branches = Vec::new();
        let otherwise = loop {
            let [condition, then, otherwise] = parts;
            let condition = self.term(condition, Place::Condition);
            branches.push((
                self.text("if ").append(self.nested(condition, 3)),
                self.term(then, Place::Anywhere),
            ));
            let Term::If(next) = otherwise.unmarked() else {
                break self.term(otherwise, Place::Anywhere);
            };
            parts = next;
        };
        let otherwise = self.hanging(self.text("else"), otherwise);
        if let [(head, then)] = &branches[..] {
            let then = self.hanging(self.text("then"), then.clone());
            return self.hanging(
                head.clone(),
                then.append(self.arena.line()).append(otherwise),
            );
        }
        // A chain of guards stays a column.
        let branches = branches
            .into_iter()
            .map(|(head, then)| self.hanging(head.append(" then"), then));
        self.arena
            .intersperse(branches, self.arena.hardline().append("else "))
            .append(self.arena.hardline())
            .append(otherwise)
    }

    fn sequence(&mut self, open: &'static str, items: &[Term], close: &'static str) -> Doc<'a> {
        let line = if items.iter().all(is_name) {
            self.arena.softline()
        } else {
            self.arena.line()
        };
        let items: Vec<Doc<'a>> = items
            .iter()
            .map(|item| self.term(item, Place::Anywhere))
            .collect();
        self.text(open)
            .append(self.nested(
                self.arena.intersperse(items, self.text(",").append(line)),
                1,
            ))
            .append(close)
            .group()
    }

    fn record(&mut self, class: Name, fields: &[(String, Term)]) -> Doc<'a> {
        let class = self.text(class.text().prefix_form());
        if fields.is_empty() {
            return class.append(" {}");
        }
        let fields: Vec<Doc<'a>> = (fields.iter())
            .map(|(field, value)| {
                let value = self.term(value, Place::Anywhere);
                self.nested(self.hanging(self.text(format!("{field} =")), value), 2)
            })
            .collect();
        let fields = self
            .arena
            .intersperse(fields, self.arena.line_().append(", "));
        self.hanging(
            class,
            self.text("{ ")
                .append(fields)
                .append(self.arena.line())
                .append("}"),
        )
    }
}

/// The most demanding place in which the term needs no parentheses.
fn tightest_place(term: &Term) -> Place {
    match term.unmarked() {
        Term::Lambda(..) | Term::Let(..) | Term::Case(..) | Term::If(_) | Term::Step(..) => {
            Place::Anywhere
        }
        Term::Infix(..) | Term::Cast(..) => Place::Condition,
        Term::Atom(atom) if atom.starts_with('-') => Place::Condition,
        Term::App(..) | Term::Record(..) => Place::Operand,
        _ => Place::Argument,
    }
}

/// Whether the term is about as short as a name.
fn is_name(term: &Term) -> bool {
    const LONGEST_ATOM: usize = 24;
    match term.unmarked() {
        Term::Local(_) | Term::Global(_) | Term::Binder(..) => true,
        Term::Atom(atom) => atom.len() <= LONGEST_ATOM,
        Term::Field(dictionary, _) => with_stack_room(|| is_name(dictionary)),
        _ => false,
    }
}

fn operator_of([_, operator, _]: &[Term; 3]) -> Name {
    match *operator.unmarked() {
        Term::Global(name) => name,
        _ => unreachable!("only a global is put between its arguments"),
    }
}

/// The library's everyday operators whose chains can do without parentheses.
fn associates_right(operator: Name) -> bool {
    operator.module().in_library
        && matches!(
            operator.as_str(),
            ":" | "++" | "." | "$" | "&&" | "||" | "seq"
        )
}
