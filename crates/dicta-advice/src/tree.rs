//! A unit's code from the inside out: the part that each expression plays in what is around it.

use dicta_base::{Map, Name, with_stack_room};
use dicta_hir::{
    Argument, Binding, Bindings, Body, Clause, ExprId, ExprKind, Function, Group, Guarded, LocalId,
    PatId, PatKind, Rhs, Signature, Stmt, Unit, UnitKind, Var,
};
use dicta_source::Loc;
use la_arena::ArenaMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It is what its parent applies.
    Function,
    Argument,
    Condition,
    Guard,
    /// One of the results of `owner`, which all have the type of the `first`.
    Branch {
        owner: Owner,
        first: ExprId,
    },
    /// An action in a `do` block, and the whole `pattern <- action` if it has a pattern.
    Statement(Option<Loc>),
    LastStatement,
    /// The list after a `<-` in a comprehension.
    Generator,
    Element {
        first: ExprId,
    },
    Field(Name),
    Annotated(Loc),
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Owner {
    /// An `if`, a `case` or a `let`, which has the type of its branches.
    Parent,
    Lambda,
    Definition(Var),
    PatternBinding,
}

/// What a whole pattern is matched against.
#[derive(Clone, Copy)]
pub(crate) enum Subject {
    Parameter { of: Var, position: usize },
    Value(ExprId),
}

#[derive(Clone, Copy)]
pub(crate) struct Definition<'a> {
    pub(crate) function: &'a Function,
    pub(crate) signature: Option<&'a Signature>,
}

pub(crate) struct Tree<'a> {
    pub(crate) body: &'a Body,
    roles: ArenaMap<ExprId, Role>,
    parents: ArenaMap<ExprId, ExprId>,
    /// Each pattern has the subject of the whole pattern that it lies in.
    pub(crate) subjects: Map<Loc, Subject>,
    pub(crate) exprs: Map<Loc, ExprId>,
    pub(crate) definitions: Map<Var, Definition<'a>>,
    /// The local variables that each hole can see, the innermost last.
    pub(crate) seen_by_holes: Map<ExprId, Vec<LocalId>>,
    /// Whether it is an instance, or the defaults of a class.
    pub(crate) defines_methods: bool,
    /// Those of the statements that have a `<-`.
    binds: Vec<Loc>,
    scope: Vec<LocalId>,
}

/// Of the variables around a hole, only this many of the innermost are remembered.
const MAX_SEEN: usize = 64;

impl<'a> Tree<'a> {
    /// `signatures` are those of the module's top-level variables.
    pub(crate) fn new(unit: &'a Unit, signatures: &Map<Name, &'a Signature>) -> Self {
        let mut tree = Self {
            body: &unit.body,
            roles: ArenaMap::default(),
            parents: ArenaMap::default(),
            subjects: Map::default(),
            exprs: Map::default(),
            definitions: Map::default(),
            seen_by_holes: Map::default(),
            defines_methods: !matches!(unit.kind, UnitKind::Bindings(_)),
            binds: Vec::new(),
            scope: Vec::new(),
        };
        match &unit.kind {
            UnitKind::Bindings(group) => tree.group(group, &|var| match var {
                Var::Global(name) => signatures.get(&name).copied(),
                Var::Local(_) => None,
            }),
            UnitKind::Defaults(methods) | UnitKind::Instance(methods) => {
                for it in methods {
                    tree.define(Var::Global(it.method), &it.function, it.signature.as_ref());
                }
            }
            _ => {}
        }
        tree
    }

    pub(crate) fn kind(&self, id: ExprId) -> &'a ExprKind {
        &self.body.exprs[id].kind
    }

    pub(crate) fn role(&self, id: ExprId) -> Role {
        self.roles.get(id).copied().unwrap_or(Role::Other)
    }

    /// `None` for the right side of a binding.
    pub(crate) fn parent(&self, id: ExprId) -> Option<ExprId> {
        self.parents.get(id).copied()
    }

    /// All that inference could blame in it.
    pub(crate) fn places(&self) -> impl Iterator<Item = Loc> {
        let patterns = self.body.pats.values().map(|it| it.loc);
        let functions = self.definitions.values().map(|it| it.function.loc);
        let statements = self.binds.iter().copied();
        (self.exprs.keys().copied())
            .chain(patterns)
            .chain(functions)
            .chain(statements)
    }

    /// Those that the program wrote.
    pub(crate) fn all(&self) -> impl Iterator<Item = ExprId> {
        self.roles.iter().map(|(id, _)| id)
    }

    fn group(&mut self, group: &'a Group, signature: &dyn Fn(Var) -> Option<&'a Signature>) {
        for binding in &group.bindings {
            match *binding {
                Binding::Function(var, ref function) => self.define(var, function, signature(var)),
                Binding::Pattern { ref rhs, .. } => {
                    self.right_side(rhs, None, Owner::PatternBinding, &mut None);
                }
            }
        }
    }

    fn define(&mut self, var: Var, function: &'a Function, signature: Option<&'a Signature>) {
        let definition = Definition {
            function,
            signature,
        };
        self.definitions.insert(var, definition);
        let subject = |position| Some(Subject::Parameter { of: var, position });
        self.clauses(&function.clauses, None, Owner::Definition(var), &subject);
    }

    /// Their variables stay in scope.
    fn bindings(&mut self, bindings: &'a Bindings) {
        for binding in bindings.groups.iter().flat_map(|group| &group.bindings) {
            match *binding {
                Binding::Function(var, _) => self.bind(var),
                Binding::Pattern {
                    pattern, ref rhs, ..
                } => {
                    let value = rhs.alternatives.first().map(|it| Subject::Value(it.value));
                    self.pattern(pattern, value);
                }
            }
        }
        let signatures: Map<Var, &Signature> = (bindings.signatures.iter())
            .map(|(local, signature)| (Var::Local(*local), signature))
            .collect();
        for group in &bindings.groups {
            with_stack_room(|| self.group(group, &|var| signatures.get(&var).copied()));
        }
    }

    fn bind(&mut self, var: Var) {
        if let Var::Local(local) = var {
            self.scope.push(local);
        }
    }

    fn pattern(&mut self, whole: PatId, subject: Option<Subject>) {
        let mut waiting = vec![whole];
        while let Some(id) = waiting.pop() {
            let pattern = &self.body.pats[id];
            self.subjects.extend(subject.map(|it| (pattern.loc, it)));
            if let PatKind::Var(var) | PatKind::As(var, _) | PatKind::NPlusK(var, _) = pattern.kind
            {
                self.bind(var);
            }
            let first_part = waiting.len();
            dicta_typeck::for_each_part(&pattern.kind, |part| waiting.push(part));
            waiting[first_part..].reverse();
        }
    }

    fn clauses(
        &mut self,
        clauses: &'a [Clause],
        parent: Option<ExprId>,
        owner: Owner,
        subject: &dyn Fn(usize) -> Option<Subject>,
    ) {
        let mut first = None;
        for clause in clauses {
            let depth = self.scope.len();
            for (position, pattern) in self.body.value_patterns(&clause.patterns).enumerate() {
                self.pattern(pattern, subject(position));
            }
            self.right_side(&clause.rhs, parent, owner, &mut first);
            self.scope.truncate(depth);
        }
    }

    fn right_side(
        &mut self,
        rhs: &'a Rhs,
        parent: Option<ExprId>,
        owner: Owner,
        first: &mut Option<ExprId>,
    ) {
        let depth = self.scope.len();
        if let Some(bindings) = &rhs.bindings {
            self.bindings(bindings);
        }
        self.alternatives(&rhs.alternatives, parent, owner, first);
        self.scope.truncate(depth);
    }

    fn alternatives(
        &mut self,
        alternatives: &'a [Guarded],
        parent: Option<ExprId>,
        owner: Owner,
        first: &mut Option<ExprId>,
    ) {
        for alternative in alternatives {
            let depth = self.scope.len();
            self.statements(&alternative.guards, parent, |bind| match bind {
                Some(_) => Role::Other,
                None => Role::Guard,
            });
            let first = *first.get_or_insert(alternative.value);
            self.expr(alternative.value, parent, Role::Branch { owner, first });
            self.scope.truncate(depth);
        }
    }

    /// `role` is given the place of each statement that has a `<-`.
    fn statements(
        &mut self,
        statements: &'a [Stmt],
        parent: Option<ExprId>,
        role: fn(Option<Loc>) -> Role,
    ) {
        for statement in statements {
            match *statement {
                Stmt::Let(ref bindings) => self.bindings(bindings),
                Stmt::Expr(value) => self.expr(value, parent, role(None)),
                Stmt::Bind(pattern, value, loc) => {
                    self.binds.push(loc);
                    self.expr(value, parent, role(Some(loc)));
                    self.pattern(pattern, None);
                }
            }
        }
    }

    fn expr(&mut self, id: ExprId, parent: Option<ExprId>, role: Role) {
        self.roles.insert(id, role);
        self.exprs.insert(self.body.exprs[id].loc, id);
        if let Some(parent) = parent {
            self.parents.insert(id, parent);
        }
        let depth = self.scope.len();
        with_stack_room(|| self.children(id));
        self.scope.truncate(depth);
    }

    fn children(&mut self, id: ExprId) {
        let parent = Some(id);
        let branch = |first| Role::Branch {
            owner: Owner::Parent,
            first,
        };
        match *self.kind(id) {
            ExprKind::Hole(_) => {
                let seen = &self.scope[self.scope.len().saturating_sub(MAX_SEEN)..];
                self.seen_by_holes.insert(id, seen.to_vec());
            }
            ExprKind::App(function, ref arguments) => {
                self.expr(function, parent, Role::Function);
                for argument in values(arguments) {
                    self.expr(argument, parent, Role::Argument);
                }
            }
            ExprKind::Negate(operand) => self.expr(operand, parent, Role::Other),
            ExprKind::LeftSection { operand, operator }
            | ExprKind::RightSection { operator, operand } => {
                self.parts([operand, operator], id);
            }
            ExprKind::Lambda(ref clause) => {
                let clauses = std::slice::from_ref(&**clause);
                self.clauses(clauses, parent, Owner::Lambda, &|_| None);
            }
            ExprKind::LambdaCase(ref clauses) | ExprKind::LambdaCases(ref clauses) => {
                self.clauses(clauses, parent, Owner::Lambda, &|_| None);
            }
            ExprKind::Let(ref bindings, body) => {
                self.bindings(bindings);
                self.expr(body, parent, branch(body));
            }
            ExprKind::If(condition, yes, no) => {
                self.expr(condition, parent, Role::Condition);
                self.expr(yes, parent, branch(yes));
                self.expr(no, parent, branch(yes));
            }
            ExprKind::MultiIf(ref alternatives) => {
                self.alternatives(alternatives, parent, Owner::Parent, &mut None);
            }
            ExprKind::Case(scrutinee, ref clauses) => {
                self.expr(scrutinee, parent, Role::Other);
                let subject = |_| Some(Subject::Value(scrutinee));
                self.clauses(clauses, parent, Owner::Parent, &subject);
            }
            ExprKind::Do(ref statements, last) => {
                self.statements(statements, parent, Role::Statement);
                self.expr(last, parent, Role::LastStatement);
            }
            ExprKind::Comprehension(item, ref qualifiers) => {
                self.statements(qualifiers, parent, |bind| match bind {
                    Some(_) => Role::Generator,
                    None => Role::Guard,
                });
                self.expr(item, parent, Role::Element { first: item });
            }
            ExprKind::Tuple(ref parts) | ExprKind::UnboxedTuple(ref parts) => {
                self.parts(parts.iter().flatten().copied(), id);
            }
            ExprKind::List(ref items) => {
                for &item in items {
                    self.expr(item, parent, Role::Element { first: items[0] });
                }
            }
            ExprKind::Range { from, then, to } => {
                self.parts([Some(from), then, to].into_iter().flatten(), id);
            }
            ExprKind::Record(_, ref fields) | ExprKind::Update(_, ref fields) => {
                if let ExprKind::Update(record, _) = *self.kind(id) {
                    self.expr(record, parent, Role::Other);
                }
                for field in fields {
                    self.expr(field.value, parent, Role::Field(field.field));
                }
            }
            ExprKind::Continuation(continuation) => {
                self.pattern(continuation.pattern, None);
                self.expr(continuation.body, parent, Role::Other);
            }
            ExprKind::Typed(inner, ref signature) => {
                self.expr(inner, parent, Role::Annotated(signature.ty.loc));
            }
            _ => {}
        }
    }

    fn parts(&mut self, parts: impl IntoIterator<Item = ExprId>, parent: ExprId) {
        for part in parts {
            self.expr(part, Some(parent), Role::Other);
        }
    }
}

pub(crate) fn values(arguments: &[Argument]) -> impl Iterator<Item = ExprId> {
    arguments.iter().filter_map(|argument| match *argument {
        Argument::Value(value) => Some(value),
        Argument::Type(_) => None,
    })
}
