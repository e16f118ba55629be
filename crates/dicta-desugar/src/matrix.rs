//! Compiles rows of nested patterns into flat `case` expressions.
//!
//! The rows are cut into runs whose first patterns ask the same kind of question. A run is tried as a whole, and
//! falls back on the runs below it. Each row therefore gets code exactly once, and nothing is evaluated that matching
//! the rows one at a time, from left to right, would not evaluate.

use dicta_base::{Map, Name, known, sym};
use dicta_core::{Alt, AltPattern, Binder, Expr, Literal};
use dicta_solver::ScopeId;
use dicta_source::Loc;
use dicta_typeck::typed::{ExprId, Pat, PatId};
use dicta_types::{DataCon, Representation, Subst, TyVar, Type, Types};

use crate::clauses::Fallback;
use crate::desugarer::{Desugarer, Subject};
use crate::pattern::{matched_constructor, written_order};
use crate::{build, literal};

/// Generates the code for the row with this number, which may still fall back.
type RowBody<'s, 'a> = &'s mut dyn FnMut(&mut Desugarer<'a>, usize, Fallback) -> Expr;

struct Matrix<'s, 'a> {
    /// The values still to be matched, with the next one last.
    subjects: Vec<Subject>,
    result: Type,
    body: RowBody<'s, 'a>,
}

struct Row<'a> {
    number: usize,
    /// One for each subject, with the next one last.
    patterns: Vec<Pattern<'a>>,
}

#[derive(Clone, Copy)]
enum Pattern<'a> {
    Written(PatId),
    /// What is left of `[p, q, r]`, with the element type.
    Items(Type, &'a [PatId]),
    Wildcard,
}

/// A row, and what its first pattern does.
struct Opened<'a, T> {
    head: T,
    row: Row<'a>,
}

/// The first pattern of a row, without its variables and casts.
struct Head<'a> {
    question: Question<'a>,
    /// The type at which it sees the subject.
    ty: Type,
    banged: bool,
}

enum Question<'a> {
    Anything,
    Lazy(PatId, Loc),
    Constructor(Constructor<'a>),
    Literal(Literal),
    /// The rest are asked by one row alone.
    Test(ExprId),
    View {
        function: ExprId,
        ty: Type,
        pattern: PatId,
    },
    Both(PatId, PatId),
}

struct Constructor<'a> {
    name: Name,
    types: Types,
    scope: Option<ScopeId>,
    fields: Vec<Pattern<'a>>,
    /// The positions of the fields in the order that they are matched, if that is not from left to right.
    order: Option<Vec<usize>>,
}

impl Constructor<'_> {
    /// Takes something for each field, and gives them in the order that they are matched.
    fn in_order<T: Copy>(&self, items: &[T]) -> impl DoubleEndedIterator<Item = T> {
        (0..items.len()).map(|step| items[self.order.as_ref().map_or(step, |order| order[step])])
    }
}

impl Head<'_> {
    /// Whether `next` can join a run that starts with this one.
    fn is_joined_by(&self, next: &Head<'_>) -> bool {
        use Question::{Anything, Constructor, Lazy, Literal as Lit};
        match (&self.question, &next.question) {
            _ if next.banged && !self.banged => false,
            (Anything | Lazy(..), Anything | Lazy(..)) => true,
            (Lit(Literal::String(_)), _) => false,
            (Constructor(first), Constructor(second)) => {
                first.order == second.order && self.ty.same(next.ty)
            }
            (Lit(_), Lit(_)) => self.ty.same(next.ty),
            _ => false,
        }
    }
}

impl<'a> Desugarer<'a> {
    /// Matches the subjects against each row in turn. All the code has the type `result`.
    pub(crate) fn match_rows<'p>(
        &mut self,
        subjects: &[Subject],
        rows: impl Iterator<Item = &'p [PatId]>,
        result: Type,
        fallback: Fallback,
        body: RowBody<'_, 'a>,
    ) -> Expr {
        let row = |(number, patterns): (usize, &[PatId])| Row {
            number,
            patterns: patterns
                .iter()
                .rev()
                .copied()
                .map(Pattern::Written)
                .collect(),
        };
        let mut matrix = Matrix {
            subjects: subjects.iter().rev().copied().collect(),
            result,
            body,
        };
        self.compile(&mut matrix, rows.enumerate().map(row).collect(), fallback)
    }

    fn compile(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        rows: Vec<Row<'a>>,
        fallback: Fallback,
    ) -> Expr {
        let result = matrix.result;
        let Some(subject) = matrix.subjects.pop() else {
            return self.first_of(rows.into_iter(), result, fallback, |this, row, fallback| {
                (matrix.body)(this, row.number, fallback)
            });
        };
        let mut runs: Vec<Vec<Opened<Head>>> = Vec::new();
        for mut row in rows {
            let Some(pattern) = row.patterns.pop() else {
                continue;
            };
            let head = self.head(pattern, subject);
            match runs.last_mut() {
                Some(run) if run[0].head.is_joined_by(&head) => run.push(Opened { head, row }),
                _ => runs.push(vec![Opened { head, row }]),
            }
        }
        let code = self.first_of(runs.into_iter(), result, fallback, |this, run, fallback| {
            let Head { ty, banged, .. } = run[0].head;
            let code = this.compile_run(matrix, Subject { ty, ..subject }, run, fallback);
            if banged {
                build::force(this.locals.mention(subject.binder.local), result, code)
            } else {
                code
            }
        });
        matrix.subjects.push(subject);
        code
    }

    /// Compiles the rows with further subjects in front.
    fn compile_with(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        subjects: impl DoubleEndedIterator<Item = Subject>,
        rows: Vec<Row<'a>>,
        fallback: Fallback,
    ) -> Expr {
        let earlier = matrix.subjects.len();
        matrix.subjects.extend(subjects.rev());
        let code = self.compile(matrix, rows, fallback);
        matrix.subjects.truncate(earlier);
        code
    }

    /// Finds what the pattern asks, and on the way points its variables at the subject.
    fn head(&mut self, pattern: Pattern<'a>, subject: Subject) -> Head<'a> {
        let asking = |question| Head {
            question,
            ty: subject.ty,
            banged: false,
        };
        let id = match pattern {
            Pattern::Items(element, items) => return asking(list_question(element, items)),
            Pattern::Wildcard => return asking(Question::Anything),
            Pattern::Written(id) => id,
        };
        let pats = &self.body.pats;
        asking(match pats[id] {
            Pat::Wildcard => Question::Anything,
            Pat::Var(variable) => {
                self.variables.insert(variable, subject);
                Question::Anything
            }
            Pat::Both(left, right) => match self.head(Pattern::Written(left), subject) {
                Head {
                    question: Question::Anything,
                    banged: false,
                    ..
                } => {
                    return self.head(Pattern::Written(right), subject);
                }
                _ => Question::Both(left, right),
            },
            Pat::Cast(ty, inner) => {
                return self.head(
                    Pattern::Written(inner),
                    Subject {
                        ty: self.ty(ty),
                        ..subject
                    },
                );
            }
            Pat::Bang(inner) => {
                return Head {
                    banged: true,
                    ..self.head(Pattern::Written(inner), subject)
                };
            }
            Pat::Lazy(inner, loc) => Question::Lazy(inner, loc),
            Pat::View {
                function,
                ty,
                pattern,
            } => Question::View {
                function,
                ty: self.ty(ty),
                pattern,
            },
            Pat::List { element, ref items } => list_question(self.ty(element), items),
            Pat::Con {
                con,
                ref types,
                scope,
                ref fields,
            } => {
                let (name, unwritten) = matched_constructor(con);
                let written = fields.iter().copied().map(Pattern::Written);
                Question::Constructor(Constructor {
                    name,
                    types: types.iter().map(|&ty| self.ty(ty)).collect(),
                    scope,
                    fields: written
                        .chain(std::iter::repeat_n(Pattern::Wildcard, unwritten))
                        .collect(),
                    order: written_order(self.body, fields),
                })
            }
            Pat::Lit {
                ref literal,
                sign,
                ty,
                test,
            } => match (literal::primitive(literal, self.ty(ty)), test) {
                (Some(Literal::String(text)), _) if text.is_empty() => {
                    list_question(Type::char(), &[])
                }
                (Some(value), _) => {
                    Question::Literal(if sign == dicta_typeck::typed::Sign::Minus {
                        literal::negated(value)
                    } else {
                        value
                    })
                }
                (None, Some(test)) => Question::Test(test),
                (None, None) => Question::Anything,
            },
        })
    }

    fn compile_run(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        subject: Subject,
        mut run: Vec<Opened<'a, Head<'a>>>,
        fallback: Fallback,
    ) -> Expr {
        let Opened { head, row } = &mut run[0];
        let condition = match head.question {
            Question::Anything | Question::Lazy(..) => {
                return self.irrefutable_run(matrix, subject, run, fallback);
            }
            Question::Constructor(_) => {
                return self.constructor_run(matrix, subject, run, fallback);
            }
            Question::Literal(ref text @ Literal::String(_)) => build::call(
                Expr::Global(known().equal_string),
                [self.mention(subject), Expr::Lit(text.clone())],
            ),
            Question::Literal(_) => return self.literal_run(matrix, subject, run, fallback),
            Question::Test(test) => self.call_on(test, &[subject]),
            Question::View {
                function,
                ty,
                pattern,
            } => {
                row.patterns.push(Pattern::Written(pattern));
                let viewed = self.call_on(function, &[subject]);
                return self.name_value(
                    viewed,
                    ty,
                    self.variable_name([pattern]),
                    |this, viewed| {
                        this.compile_with(matrix, [viewed].into_iter(), rows_of(run), fallback)
                    },
                );
            }
            Question::Both(left, right) => {
                row.patterns.extend([right, left].map(Pattern::Written));
                return self.compile_with(matrix, [subject; 2].into_iter(), rows_of(run), fallback);
            }
        };
        let then = self.compile(matrix, rows_of(run), fallback);
        build::conditional(condition, matrix.result, then, self.fall_back(fallback))
    }

    fn irrefutable_run(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        subject: Subject,
        run: Vec<Opened<'a, Head<'a>>>,
        fallback: Fallback,
    ) -> Expr {
        let mut selections = Vec::new();
        for Opened { head, .. } in &run {
            if let Question::Lazy(pattern, loc) = head.question {
                self.match_lazily(
                    Subject {
                        ty: head.ty,
                        ..subject
                    },
                    pattern,
                    loc,
                    &mut selections,
                );
            }
        }
        let code = self.compile(matrix, rows_of(run), fallback);
        selections.into_iter().rfold(code, |code, selection| {
            Expr::Let(Box::new(selection), Box::new(code))
        })
    }

    fn literal_run(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        subject: Subject,
        run: Vec<Opened<'a, Head<'a>>>,
        fallback: Fallback,
    ) -> Expr {
        let literals = run
            .into_iter()
            .filter_map(|Opened { head, row }| match head.question {
                Question::Literal(literal) => Some((literal, row)),
                _ => None,
            });
        let mut alts: Vec<Alt> = grouped(literals)
            .into_iter()
            .map(|(literal, rows)| Alt {
                pattern: AltPattern::Lit(literal),
                body: self.compile(matrix, rows, fallback),
            })
            .collect();
        alts.push(build::default_alt(self.fall_back(fallback)));
        build::case(self.mention(subject), matrix.result, alts)
    }

    fn constructor_run(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        subject: Subject,
        run: Vec<Opened<'a, Head<'a>>>,
        fallback: Fallback,
    ) -> Expr {
        let constructors = run
            .into_iter()
            .filter_map(|Opened { head, row }| match head.question {
                Question::Constructor(head) => Some((head.name, Opened { head, row })),
                _ => None,
            });
        let mut alts = Vec::new();
        let mut is_complete = false;
        for (name, rows) in grouped(constructors) {
            let Some(con) = self.entities.constructor(name) else {
                return build::erroneous();
            };
            alts.push(self.constructor_alt(matrix, &con, rows, fallback));
            is_complete = con.representation == Representation::Newtype
                || alts.len() == con.constructor_count as usize;
        }
        if !is_complete {
            alts.push(build::default_alt(self.fall_back(fallback)));
        }
        build::case(self.mention(subject), matrix.result, alts)
    }

    /// One alternative for all the rows that start with `con`. They share its existentials and dictionaries.
    fn constructor_alt(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        con: &DataCon,
        rows: Vec<Opened<'a, Constructor<'a>>>,
        fallback: Fallback,
    ) -> Alt {
        let scopes: Vec<ScopeId> = rows.iter().filter_map(|opened| opened.head.scope).collect();
        let existentials: Vec<TyVar> = scopes
            .first()
            .map_or_else(Vec::new, |&scope| self.skolems(scope).collect());
        let mut subst = Subst::new(&con.universals, &rows[0].head.types);
        con.existentials
            .iter()
            .zip(&existentials)
            .for_each(|(&var, skolem)| subst.insert(var, skolem.ty()));

        let dictionaries: Vec<Binder> = con
            .context
            .iter()
            .map(|&ty| self.dictionary_binder(subst.apply(ty)))
            .collect();
        let fields: Vec<Binder> = (con.fields.iter().enumerate())
            .map(|(position, field)| {
                let written =
                    rows.iter()
                        .filter_map(|opened| match opened.head.fields.get(position)? {
                            Pattern::Written(pattern) => Some(*pattern),
                            Pattern::Items(..) | Pattern::Wildcard => None,
                        });
                let unnamed = if con.name == known().cons && position == 1 {
                    sym!("rest")
                } else {
                    sym!("field")
                };
                self.locals.fresh(
                    self.variable_name(written).unwrap_or(unnamed),
                    subst.apply(field.ty),
                )
            })
            .collect();

        let solved_scopes = &self.body.solution.scopes;
        for (position, &scope) in scopes.iter().enumerate() {
            let scope = &solved_scopes[scope];
            self.dictionaries.extend(
                scope
                    .givens
                    .iter()
                    .copied()
                    .zip(dictionaries.iter().map(|binder| binder.local)),
            );
            if position > 0 {
                self.aliases.extend(
                    scope
                        .skolems
                        .iter()
                        .copied()
                        .zip(existentials.iter().map(|var| var.ty())),
                );
            }
        }
        let subjects: Vec<Subject> = rows[0].head.in_order(&fields).map(Subject::from).collect();
        let rows = rows.into_iter().map(|Opened { head, mut row }| {
            row.patterns.extend(head.in_order(&head.fields).rev());
            row
        });
        let body = self.within_scopes(&scopes, |this| {
            this.compile_with(matrix, subjects.into_iter(), rows.collect(), fallback)
        });
        for skolem in scopes
            .iter()
            .flat_map(|&scope| &solved_scopes[scope].skolems)
        {
            self.aliases.remove(skolem);
        }
        Alt {
            pattern: AltPattern::Con {
                con: con.name,
                existentials,
                dictionaries,
                fields,
            },
            body,
        }
    }
}

fn list_question(element: Type, items: &[PatId]) -> Question<'_> {
    let (name, fields) = match items.split_first() {
        None => (known().nil, Vec::new()),
        Some((&first, rest)) => (
            known().cons,
            vec![Pattern::Written(first), Pattern::Items(element, rest)],
        ),
    };
    Question::Constructor(Constructor {
        name,
        types: Types::from_slice(&[element]),
        scope: None,
        fields,
        order: None,
    })
}

fn rows_of<'a>(run: Vec<Opened<'a, Head<'a>>>) -> Vec<Row<'a>> {
    run.into_iter().map(|opened| opened.row).collect()
}

/// Gathers the values of each key, with the keys in order of first appearance.
pub(crate) fn grouped<K: Clone + Eq + std::hash::Hash, V>(
    pairs: impl Iterator<Item = (K, V)>,
) -> Vec<(K, Vec<V>)> {
    let mut positions: Map<K, usize> = Map::default();
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in pairs {
        let position = *positions.entry(key).or_insert_with_key(|key| {
            groups.push((key.clone(), Vec::new()));
            groups.len() - 1
        });
        groups[position].1.push(value);
    }
    groups
}
