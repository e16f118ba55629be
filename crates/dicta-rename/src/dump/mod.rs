//! A renamed module as text for a person to read.
//!
//! An imported name is qualified by the module to import it from, a local variable is numbered,
//! and every operand that has an operator of its own is in parentheses. A comment after each
//! declaration says what the synonyms in it expand to.
//!
//! Each kind of node has one arm, in `types`, `code` or `declarations`.

mod code;
mod declarations;
mod types;
mod writer;

use dicta_base::{Name, known};
use dicta_hir::{Body, Declarations, Module, TypeDeclKind, TypeExpr};

use crate::scope::Imports;
use crate::synonyms::Synonyms;
use writer::Writer;

struct Printer<'m> {
    module: &'m Module,
    imports: &'m dyn Imports,
    /// That of the unit which is being printed.
    body: &'m Body,
    synonyms: Synonyms<'m>,
    /// The outermost synonym applications of the current declaration.
    to_expand: Vec<TypeExpr>,
    is_within_synonym: bool,
    out: Writer,
}

/// Prints the module, or only what declares `binding`. `None` if nothing has that name.
pub fn dump(module: &Module, imports: &dyn Imports, binding: Option<&str>) -> Option<String> {
    let no_body = Body::default();
    let mut printer = Printer {
        module,
        imports,
        body: &no_body,
        synonyms: synonyms_of(module, imports),
        to_expand: Vec::new(),
        is_within_synonym: false,
        out: Writer::default(),
    };
    if binding.is_none() {
        printer.item(|this| this.out.put(format_args!("module {}", module.name)));
    }
    printer.declarations(&|name| binding.is_none_or(|wanted| name.as_str() == wanted));
    Some(printer.out.finish()).filter(|text| !text.is_empty())
}

fn synonyms_of<'m>(module: &Module, imports: &'m dyn Imports) -> Synonyms<'m> {
    let mut synonyms = Synonyms::new(module.name, imports);
    let Declarations { groups, .. } = &*module.declarations;
    for decl in groups.iter().flat_map(|group| &group.decls) {
        if let TypeDeclKind::Synonym(rhs) = &decl.kind {
            synonyms.define(&decl.head, rhs);
        }
    }
    synonyms
}

impl Printer<'_> {
    /// One top-level declaration, with the expansions of its synonyms.
    fn item(&mut self, print: impl FnOnce(&mut Self)) {
        self.out.paragraph();
        print(self);
        self.is_within_synonym = true;
        let mut seen = dicta_base::Set::default();
        for written in std::mem::take(&mut self.to_expand) {
            let left = self.aside(|this| this.ty(&written));
            if !seen.insert(left.clone()) {
                continue;
            }
            self.out.line();
            self.out.put(format_args!("-- {left} = "));
            match self.synonyms.expand(&written) {
                Some(expansion) => self.ty(&expansion),
                None => self.out.put("… (too large to show)"),
            }
        }
        self.is_within_synonym = false;
    }

    fn aside(&mut self, print: impl FnOnce(&mut Self)) -> String {
        let outer = std::mem::take(&mut self.out);
        print(self);
        std::mem::replace(&mut self.out, outer).into_text()
    }

    /// Without parentheses, even if it is an operator.
    fn bare_name(&mut self, name: Name) {
        let module = name.module();
        if module != self.module.name && module != known().builtin {
            let home = self.imports.public_module(name);
            self.out.put(format_args!("{home}."));
        }
        self.out.put(name);
    }

    fn name(&mut self, name: Name) {
        self.parenthesised_if(name.text().is_operator(), |this| this.bare_name(name));
    }

    fn parenthesised_if(&mut self, is_needed: bool, print: impl FnOnce(&mut Self)) {
        if is_needed {
            self.between("(", ")", print);
        } else {
            print(self);
        }
    }

    fn between(&mut self, open: &str, close: &str, print: impl FnOnce(&mut Self)) {
        self.out.put(open);
        print(self);
        self.out.put(close);
    }

    fn separated<T>(
        &mut self,
        separator: &str,
        items: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T),
    ) {
        for (position, item) in items.into_iter().enumerate() {
            if position > 0 {
                self.out.put(separator);
            }
            print(self, item);
        }
    }

    /// Separated by commas, between two brackets.
    fn listed<T>(
        &mut self,
        open: &str,
        close: &str,
        items: impl IntoIterator<Item = T>,
        print: impl FnMut(&mut Self, T),
    ) {
        self.between(open, close, |this| this.separated(", ", items, print));
    }

    /// Each on a line of its own, one step further in.
    fn block<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T),
    ) {
        self.out.indent();
        for item in items {
            self.out.line();
            dicta_base::with_stack_room(|| print(self, item));
        }
        self.out.outdent();
    }
}

/// How tightly the surroundings of a type, a pattern or an expression bind.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tightness {
    Free,
    Operand,
    Argument,
}
