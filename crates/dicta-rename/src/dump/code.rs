//! Printing expressions, patterns and bindings.

use dicta_base::with_stack_room;
use dicta_hir::{
    Argument, Binding, Bindings, Clause, ExprId, ExprKind, FieldBinding, Function, Group, Guarded,
    Literal, PatId, PatKind, PatternSynonym, Rhs, Stmt, Var,
};

use super::{Printer, Tightness};

impl Printer<'_> {
    /// Without parentheses, even if it is an operator.
    fn bare_var(&mut self, var: Var) {
        match var {
            Var::Global(name) => self.bare_name(name),
            Var::Local(local) => {
                let name = self.body.locals[local].name;
                self.out.put(format_args!("{name}_{}", local.into_raw()));
            }
        }
    }

    fn is_operator(&self, var: Var) -> bool {
        match var {
            Var::Global(name) => name.text().is_operator(),
            Var::Local(local) => self.body.locals[local].name.is_operator(),
        }
    }

    fn var(&mut self, var: Var) {
        self.parenthesised_if(self.is_operator(var), |this| this.bare_var(var));
    }

    fn literal(&mut self, literal: &Literal) {
        let character = |point| char::from_u32(point).unwrap_or(char::REPLACEMENT_CHARACTER);
        match literal {
            Literal::Integer(value) => self.out.put(value),
            Literal::Unboxed(ty, value) => {
                self.literal(value);
                self.out
                    .put(format_args!("#{}", ty.as_str().trim_end_matches('#')));
            }
            Literal::Fraction(it) => self
                .out
                .put(format_args!("{}e{}", it.mantissa, it.exponent)),
            Literal::Char(point) => self.out.put(format_args!("{:?}", character(*point))),
            Literal::String(points) => {
                let text: String = points.iter().copied().map(character).collect();
                self.out.put(format_args!("{text:?}"));
            }
        }
    }

    fn expr(&mut self, id: ExprId) {
        self.expr_at(Tightness::Free, id);
    }

    fn expr_at(&mut self, tightness: Tightness, id: ExprId) {
        let kind = &self.body.exprs[id].kind;
        let print = |this: &mut Self| with_stack_room(|| this.expr_node(kind));
        self.parenthesised_if(tightness > self.holds_against(kind), print);
    }

    /// The tightest surroundings in which it needs no parentheses.
    fn holds_against(&self, kind: &ExprKind) -> Tightness {
        use ExprKind::*;
        match kind {
            App(..) if self.as_infix(kind).is_some() => Tightness::Free,
            App(..) => Tightness::Operand,
            Error
            | Hole(_)
            | Var(_)
            | Con(_)
            | Lit(_)
            | LeftSection { .. }
            | RightSection { .. }
            | Comprehension(..)
            | Tuple(_)
            | List(_)
            | Range { .. }
            | Record(..)
            | Update(..) => Tightness::Argument,
            _ => Tightness::Free,
        }
    }

    fn as_infix(&self, kind: &ExprKind) -> Option<(ExprId, Var, ExprId)> {
        let ExprKind::App(function, arguments) = kind else {
            return None;
        };
        let [Argument::Value(left), Argument::Value(right)] = arguments[..] else {
            return None;
        };
        Some((left, self.as_operator(*function)?, right))
    }

    fn as_operator(&self, id: ExprId) -> Option<Var> {
        let var = match self.body.exprs[id].kind {
            ExprKind::Var(var) => var,
            ExprKind::Con(name) => Var::Global(name),
            _ => return None,
        };
        self.is_operator(var).then_some(var)
    }

    fn operator(&mut self, id: ExprId) {
        match self.as_operator(id) {
            Some(var) => self.bare_var(var),
            None => self.between("`", "`", |this| this.expr(id)),
        }
    }

    fn after(&mut self, words: &str, id: ExprId) {
        self.out.put(words);
        self.expr(id);
    }

    fn expr_node(&mut self, kind: &ExprKind) {
        if let Some((left, operator, right)) = self.as_infix(kind) {
            self.expr_at(Tightness::Operand, left);
            self.between(" ", " ", |this| this.bare_var(operator));
            return self.expr_at(Tightness::Operand, right);
        }
        match *kind {
            ExprKind::Error => self.out.put("<error>"),
            ExprKind::Hole(name) => self.out.put(name),
            ExprKind::ImplicitParam(name) => self.out.put(format!("?{name}")),
            ExprKind::Var(var) => self.var(var),
            ExprKind::Con(name) => self.name(name),
            ExprKind::Lit(ref literal) => self.literal(literal),
            ExprKind::App(function, ref arguments) => self.application(function, arguments),
            ExprKind::Negate(operand) => {
                self.out.put("-");
                self.expr_at(Tightness::Operand, operand);
            }
            ExprKind::LeftSection { operand, operator } => self.between("(", ")", |this| {
                this.expr_at(Tightness::Operand, operand);
                this.out.put(" ");
                this.operator(operator);
            }),
            ExprKind::RightSection { operator, operand } => self.between("(", ")", |this| {
                this.operator(operator);
                this.out.put(" ");
                this.expr_at(Tightness::Operand, operand);
            }),
            ExprKind::Lambda(ref clause) => {
                self.out.put("\\");
                self.alternative(clause);
            }
            ExprKind::LambdaCase(ref clauses) => {
                self.out.put("\\case");
                self.block(clauses, Self::alternative);
            }
            ExprKind::LambdaCases(ref clauses) => {
                self.out.put("\\cases");
                self.block(clauses, Self::alternative);
            }
            ExprKind::Let(ref bindings, body) => {
                self.bindings("let", bindings);
                self.block([body], |this, body| this.after("in ", body));
            }
            ExprKind::If(condition, yes, no) => {
                self.after("if ", condition);
                self.after(" then ", yes);
                self.after(" else ", no);
            }
            ExprKind::MultiIf(ref alternatives) => {
                self.out.put("if");
                self.guarded(" -> ", alternatives);
            }
            ExprKind::Case(subject, ref clauses) => {
                self.between("case ", " of", |this| this.expr(subject));
                self.block(clauses, Self::alternative);
            }
            ExprKind::Do(ref statements, last) => {
                self.out.put("do");
                self.block(statements, Self::statement);
                self.block([last], Self::expr);
            }
            ExprKind::Comprehension(result, ref statements) => {
                self.after("[", result);
                self.listed(" | ", "]", statements, Self::statement);
            }
            ExprKind::Tuple(ref parts) => self.listed("(", ")", parts, Self::component),
            ExprKind::UnboxedTuple(ref parts) => self.listed("(# ", " #)", parts, Self::component),
            ExprKind::List(ref parts) => self.listed("[", "]", parts.iter().copied(), Self::expr),
            ExprKind::Range { from, then, to } => {
                self.listed("[", " ..", [from].into_iter().chain(then), Self::expr);
                if let Some(to) = to {
                    self.after(" ", to);
                }
                self.out.put("]");
            }
            ExprKind::Record(constructor, ref fields) => {
                self.name(constructor);
                self.fields(fields, Self::expr);
            }
            ExprKind::Update(record, ref fields) => {
                self.expr_at(Tightness::Argument, record);
                self.fields(fields, Self::expr);
            }
            ExprKind::AmbiguousUpdate(ref update) => {
                self.expr_at(Tightness::Argument, update.record);
                self.fields(&update.fields, Self::expr);
                self.out.put(" {- or of another type with these labels -}");
            }
            ExprKind::Continuation(continuation) => {
                self.marked("\\", continuation.pattern);
                if let Some(fail) = continuation.on_failure {
                    self.between(" {- or ", " -}", |this| this.expr(fail));
                }
                self.out.put(" ->");
                self.block([continuation.body], Self::expr);
            }
            ExprKind::Typed(inner, ref signature) => {
                self.expr_at(Tightness::Operand, inner);
                self.out.put(" :: ");
                self.signature(signature);
            }
        }
    }

    fn component(&mut self, part: &Option<ExprId>) {
        if let Some(part) = *part {
            self.expr(part);
        }
    }

    fn application(&mut self, function: ExprId, arguments: &[Argument]) {
        self.expr_at(Tightness::Operand, function);
        for argument in arguments {
            self.out.put(" ");
            match argument {
                Argument::Value(value) => self.expr_at(Tightness::Argument, *value),
                Argument::Type(ty) => {
                    self.out.put("@");
                    self.type_at(Tightness::Argument, ty);
                }
            }
        }
    }

    fn fields<T: Copy>(&mut self, fields: &[FieldBinding<T>], value: fn(&mut Self, T)) {
        self.listed(" {", "}", fields, |this, field| {
            this.name(field.field);
            this.out.put(" = ");
            value(this, field.value);
        });
    }

    fn pattern(&mut self, id: PatId) {
        with_stack_room(|| self.pattern_node(&self.body.pats[id].kind));
    }

    /// Always in a form that can stand as an argument.
    fn pattern_node(&mut self, kind: &PatKind) {
        match *kind {
            PatKind::Error(_) => self.out.put("<error>"),
            PatKind::Wildcard => self.out.put("_"),
            PatKind::Var(var) => self.var(var),
            PatKind::As(var, inner) => {
                self.var(var);
                self.marked("@", inner);
            }
            PatKind::Lit(ref literal) => self.literal(literal),
            PatKind::Negative(ref it) => self.between("(-", ")", |this| this.literal(it)),
            PatKind::NPlusK(var, ref k) => {
                self.between("(", &format!(" + {k})"), |this| this.var(var));
            }
            PatKind::Con(name, ref arguments) => match arguments[..] {
                [] => self.name(name),
                [left, right] if name.text().is_operator() => {
                    self.between("(", " ", |this| this.pattern(left));
                    self.bare_name(name);
                    self.between(" ", ")", |this| this.pattern(right));
                }
                _ => self.between("(", ")", |this| {
                    this.name(name);
                    this.arguments(arguments);
                }),
            },
            PatKind::Record(name, ref fields) => {
                self.name(name);
                self.fields(fields, Self::pattern);
            }
            PatKind::Tuple(ref parts) => self.listed("(", ")", parts.clone(), Self::pattern),
            PatKind::List(ref parts) => self.listed("[", "]", parts.clone(), Self::pattern),
            PatKind::Lazy(inner) => self.marked("~", inner),
            PatKind::Bang(inner) => self.marked("!", inner),
            PatKind::View(view, inner) => {
                self.after("(", view);
                self.between(" -> ", ")", |this| this.pattern(inner));
            }
            PatKind::TypeArgument(ref signature) => {
                self.out.put("@");
                self.type_at(Tightness::Argument, &signature.ty);
            }
            PatKind::Typed(inner, ref signature) => {
                self.marked("(", inner);
                self.between(" :: ", ")", |this| this.ty(&signature.ty));
            }
        }
    }

    fn marked(&mut self, mark: &str, pattern: PatId) {
        self.out.put(mark);
        self.pattern(pattern);
    }

    fn arguments(&mut self, patterns: &[PatId]) {
        for &pattern in patterns {
            self.marked(" ", pattern);
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        match *statement {
            Stmt::Bind(pattern, value, _) => {
                self.pattern(pattern);
                self.after(" <- ", value);
            }
            Stmt::Let(ref bindings) => self.bindings("let", bindings),
            Stmt::Expr(value) => self.expr(value),
        }
    }

    fn alternative(&mut self, clause: &Clause) {
        self.separated(" ", clause.patterns.iter().copied(), Self::pattern);
        self.rhs(" -> ", &clause.rhs);
    }

    fn rhs(&mut self, sign: &str, rhs: &Rhs) {
        match &rhs.alternatives[..] {
            [only] if only.guards.is_empty() => self.after(sign, only.value),
            alternatives => self.guarded(sign, alternatives),
        }
        self.block(&rhs.bindings, |this, it| this.bindings("where", it));
    }

    fn guarded(&mut self, sign: &str, alternatives: &[Guarded]) {
        self.block(alternatives, |this, alternative| {
            this.listed("| ", sign, &alternative.guards, Self::statement);
            this.expr(alternative.value);
        });
    }

    fn bindings(&mut self, keyword: &str, bindings: &Bindings) {
        self.out.put(keyword);
        self.block(&bindings.signatures, |this, (local, signature)| {
            this.var(Var::Local(*local));
            this.out.put(" :: ");
            this.signature(signature);
        });
        self.block(&bindings.groups, Self::group);
        self.block(&bindings.implicit, |this, binding| {
            this.out.put(format!("?{} = ", binding.name));
            this.expr(binding.value);
        });
    }

    /// `rec` marks bindings that are inferred together.
    pub(super) fn group(&mut self, group: &Group) {
        match &group.bindings[..] {
            [only] if !group.recursive => self.binding(only),
            bindings => {
                self.out.put("rec");
                self.block(bindings, Self::binding);
            }
        }
    }

    fn binding(&mut self, binding: &Binding) {
        match binding {
            Binding::Function(var, function) => self.function(*var, function),
            Binding::Pattern { pattern, rhs, .. } => {
                self.pattern(*pattern);
                self.rhs(" = ", rhs);
            }
        }
    }

    pub(super) fn pattern_synonym(&mut self, synonym: &PatternSynonym) {
        if let Some(signature) = &synonym.signature {
            self.between("pattern ", " :: ", |this| this.name(synonym.name));
            self.signature(signature);
            self.out.line();
        }
        self.out.put("pattern ");
        self.name(synonym.name);
        for var in synonym.params.iter().filter_map(|param| param.var) {
            self.out.put(" ");
            self.var(var);
        }
        self.marked(" <- ", synonym.pattern);
    }

    pub(super) fn function(&mut self, var: Var, function: &Function) {
        for (position, clause) in function.clauses.iter().enumerate() {
            if position > 0 {
                self.out.line();
            }
            self.var(var);
            self.arguments(&clause.patterns);
            self.rhs(" = ", &clause.rhs);
        }
    }
}
