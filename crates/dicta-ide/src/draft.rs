//! A module as it would be after an edit, read in the scope that its imports give it now.

use dicta_base::Symbol;
use dicta_driver::ModuleView;
use dicta_rename::Survey;
use dicta_source::Span;
use dicta_syntax::{Origin, Tokens, ast, lex, parse_tokens};
use dicta_types::Type;

pub(crate) struct Draft<'a> {
    module: ModuleView<'a>,
    pub(crate) code: String,
    pub(crate) tokens: Tokens,
    pub(crate) syntax: ast::Module,
}

/// A variable or a constructor, where it is bound or used.
pub(crate) struct Typed {
    pub(crate) name: Symbol,
    pub(crate) span: Span,
    pub(crate) ty: Type,
}

impl<'a> Draft<'a> {
    /// The edits are to the module's code, in order. They leave its header alone.
    pub(crate) fn new(module: ModuleView<'a>, edits: &[(Span, String)]) -> Self {
        let mut code = String::new();
        let mut copied = 0;
        for (span, text) in edits {
            code += &module.code()[copied..span.start as usize];
            code += text;
            copied = span.end as usize;
        }
        code += &module.code()[copied..];
        let tokens = lex(&code, module.options());
        let syntax = parse_tokens(&code, &tokens, Origin::User).module;
        Self {
            module,
            code,
            tokens,
            syntax,
        }
    }

    pub(crate) fn survey(&self, cursor: Option<u32>) -> Survey {
        let module = self.module;
        let Some(imports) = module.imported() else {
            return Survey::default();
        };
        dicta_rename::survey(
            &self.syntax,
            module.name(),
            module.options(),
            &imports,
            cursor,
        )
    }

    /// Infers the unit in which an expression starts at `offset`.
    pub(crate) fn types_near(&self, offset: u32) -> Vec<Typed> {
        let module = self.module;
        let (Some(imports), Some(env)) = (module.imported(), module.env()) else {
            return Vec::new();
        };
        let renamed = dicta_rename::rename(&self.syntax, module.name(), module.options(), &imports);
        let is_here = |expr: &dicta_hir::Expr| {
            let span = renamed.spans.span(expr.loc);
            span.is_some_and(|span| span.start == offset)
        };
        let mut units = renamed.module.units.iter();
        let Some(unit) = units.find(|unit| unit.body.exprs.values().any(is_here)) else {
            return Vec::new();
        };
        let checked = dicta_typeck::inspect(&[unit], &env);
        let mut found = Vec::new();
        for mention in &checked.mentions {
            found.extend(renamed.spans.span(mention.loc).map(|span| Typed {
                name: mention.name,
                span,
                ty: checked.body.solution.apply_solved(mention.ty),
            }));
        }
        found
    }
}
