//! What each statement is turned into.
//!
//! An expression is first checked alone, as `$it () = e`. A second module then says what is done
//! with it, so trying several of those checks the user's code only once.

use dicta_base::{ModuleName, Name, Namespace, Symbol, known, with_stack_room};
use dicta_core::Expr;
use dicta_source::Diagnostic;
use dicta_syntax::Input;
use dicta_syntax::ast::{self, ExprId, PatternId};
use dicta_types::{Entities, Entity, Shape, Type};

use super::generate::{DONE, Generator, IT, RUN, VALUE};
use crate::definitions::Compiled;
use crate::entry::Entry;
use crate::output::Attempt;
use crate::world::World;

/// The helper that is put around each action, if any.
pub(crate) type Wrapping = Option<Name>;

impl Generator {
    /// `$run` evaluates the variables, and then performs `last`.
    fn define_run(&mut self, evaluated: &[&str], last: Option<ExprId>, wrapping: Wrapping) {
        let mut action = last.unwrap_or_else(|| self.call(known().perform_nothing, &[]));
        for name in evaluated.iter().rev() {
            let variable = self.variable(name);
            action = self.call(known().then_perform, &[variable, action]);
        }
        if let Some(wrapper) = wrapping {
            action = self.call(wrapper, &[action]);
        }
        self.define(RUN, action);
    }

    fn print_it(&mut self) -> ExprId {
        let it = self.variable(IT);
        self.call(known().print, &[it])
    }

    fn bind_result(&mut self, pattern: PatternId, value: ModuleName) {
        let action = self.value_of(value);
        let result = self.call(known().performed, &[action]);
        self.define_result(pattern, result);
    }
}

impl Compiled {
    pub(crate) fn variable(&self, text: &str) -> Name {
        Name::new(self.module, Namespace::Value, Symbol::new(text))
    }

    pub(crate) fn type_of(&self, text: &str) -> Option<Type> {
        match self.declared.entities.get(&self.variable(text))? {
            Entity::Value(value) => Some(value.ty),
            _ => None,
        }
    }
}

impl World<'_> {
    /// `$it = e`
    pub(crate) fn compile_value(&self, entry: &Entry, input: Input<ExprId>) -> Attempt<Compiled> {
        self.compile_defined(entry, input, Generator::define)
    }

    /// `$it () = e`. The evaluator would keep a constant for good, and with it the whole list in
    ///
    /// ```haskell
    /// mapM_ print [1 .. 10 ^ 8]
    /// ```
    pub(crate) fn compile_thunk(&self, entry: &Entry, input: Input<ExprId>) -> Attempt<Compiled> {
        self.compile_defined(entry, input, Generator::define_thunk)
    }

    fn compile_defined(
        &self,
        entry: &Entry,
        input: Input<ExprId>,
        define: fn(&mut Generator, &str, ExprId),
    ) -> Attempt<Compiled> {
        let span = input.module.arenas[input.root].span;
        let mut generator = Generator::new(input.module, span);
        define(&mut generator, VALUE, input.root);
        self.compile(entry, &generator.module, input.warnings)
    }

    /// There is something to run only if a binding is strict.
    pub(crate) fn compile_declarations(
        &self,
        entry: &Entry,
        module: ast::Module,
        warnings: Vec<Diagnostic>,
        wrapping: Wrapping,
    ) -> Attempt<Compiled> {
        let mut generator = Generator::new(module, entry.span());
        let strict = generator.name_strict_bindings();
        if !strict.is_empty() {
            let names: Vec<&str> = strict.iter().map(String::as_str).collect();
            generator.define_run(&names, None, wrapping);
        }
        self.compile(entry, &generator.module, warnings)
    }

    /// `pattern <- $it`, with the pattern in `module`'s arenas.
    pub(crate) fn compile_bind(
        &self,
        entry: &Entry,
        module: ast::Module,
        pattern: PatternId,
        value: ModuleName,
        wrapping: Wrapping,
    ) -> Attempt<Compiled> {
        let mut generator = Generator::new(module, entry.span());
        generator.bind_result(pattern, value);
        generator.define_run(&[DONE], None, wrapping);
        let mut input = self.compile(entry, &generator.module, Vec::new())?;
        let message = format!("Pattern match failure at {}", entry.location(entry.span()));
        for binding in &mut input.core {
            reword_mismatch(&mut binding.value, &message);
        }
        Ok(input)
    }

    /// As in GHCi, an expression means the first of these that is well typed:
    ///
    /// ```haskell
    /// it <- e; print it     -- unless `it` is `()`
    /// it <- e
    /// let it = e; print it
    /// ```
    pub(crate) fn compile_expression(
        &self,
        entry: &Entry,
        value: ModuleName,
        wrapping: Wrapping,
    ) -> Attempt<Compiled> {
        let generator = || Generator::new(ast::Module::default(), entry.span());
        let value_type = self.type_of(Name::new(value, Namespace::Value, Symbol::new(VALUE)));
        if value_type.is_some_and(may_be_action) {
            let mut printing = generator();
            let it = printing.binder(IT);
            printing.bind_result(it, value);
            let mut silent = Generator::new(printing.module.clone(), entry.span());
            silent.define_run(&[DONE], None, wrapping);
            let print = printing.print_it();
            printing.define_run(&[DONE], Some(print), wrapping);

            if let Ok(input) = self.compile(entry, &printing.module, Vec::new())
                && input.type_of(IT).is_some_and(|ty| !ty.same(Type::unit()))
            {
                return Ok(input);
            }
            if let Ok(input) = self.compile(entry, &silent.module, Vec::new()) {
                return Ok(input);
            }
        }
        let mut plain = generator();
        let value = plain.value_of(value);
        plain.define(IT, value);
        let print = plain.print_it();
        plain.define_run(&[], Some(print), wrapping);
        self.compile(entry, &plain.module, Vec::new())
    }

    pub(crate) fn compile_main(
        &self,
        entry: &Entry,
        arguments: &[String],
        wrapping: Wrapping,
    ) -> Attempt<Compiled> {
        let mut generator = Generator::new(ast::Module::default(), entry.span());
        let operands = [generator.strings(arguments), generator.variable("main")];
        let action = generator.call(known().with_arguments, &operands);
        generator.define_run(&[], Some(action), wrapping);
        self.compile(entry, &generator.module, Vec::new())
    }
}

/// The usual message would quote the generated pattern.
fn reword_mismatch(expr: &mut Expr, message: &str) {
    if let Expr::Fail(_, failure) = expr
        && failure.message.contains(DONE)
    {
        message.clone_into(&mut failure.message);
    }
    with_stack_room(|| expr.for_each_child_mut(|child| reword_mismatch(child, message)));
}

/// False only if no choice of its variables could make the thunk's result an `IO` action.
fn may_be_action(thunk: Type) -> bool {
    let Shape::Fun(_, result) = under_quantifiers(thunk) else {
        return true;
    };
    match under_quantifiers(result) {
        Shape::Con(con, _) => con.name == known().io,
        Shape::Fun(..) => false,
        _ => true,
    }
}

fn under_quantifiers(mut ty: Type) -> Shape<'static> {
    while let Shape::Forall(_, body) | Shape::Qualified(_, body) = ty.shape() {
        ty = body;
    }
    ty.shape()
}
