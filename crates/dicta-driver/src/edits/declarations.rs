//! Adding to a declaration: a constraint, a signature, a deriving clause or an overlap pragma.

use dicta_base::{Name, OverlapMode};
use dicta_source::Span;
use dicta_syntax::ast::{
    Context, Decl, DeclKind, InstanceHead, Strategy, TypeId, TypeKind, ValueDeclKind,
};

use super::{Document, TextEdit};

fn instance_head(decl: &Decl) -> Option<&InstanceHead> {
    match &decl.kind {
        DeclKind::Instance(instance) => Some(&instance.head),
        DeclKind::Deriving(_, head) => Some(head),
        _ => None,
    }
}

impl<'a> Document<'a> {
    fn declaration_at(self, span: Span) -> Option<&'a Decl> {
        self.syntax
            .decls
            .iter()
            .find(|decl| decl.span.contains(span.start))
    }

    pub(super) fn constrain(self, span: Span, constraint: &str) -> Option<TextEdit> {
        let decl = self.declaration_at(span)?;
        let arenas = &self.syntax.arenas;
        let (context, body) = match (&decl.kind, instance_head(decl)) {
            (_, Some(head)) if span.start < head.span.end => {
                (head.context.as_ref(), arenas[head.ty].span)
            }
            (DeclKind::Class(class), _) if span.start < class.head.span.end => {
                (class.context.as_ref(), class.head.span)
            }
            (DeclKind::Data(_) | DeclKind::DataInstance(_), _) => return None,
            _ => self.split_type(arenas.type_at(span).or_else(|| self.signature_of(span))?),
        };
        Some(match context {
            None => self.insert(body.start, format!("{constraint} => ")),
            Some(context) => self.extend_list(context.span, &context.constraints, constraint),
        })
    }

    /// The type in the top-level signature of the variable that is written at `span`.
    fn signature_of(self, span: Span) -> Option<TypeId> {
        let text = self.text(span).trim_matches(['(', ')', '`', ' ']);
        self.syntax.decls.iter().find_map(|decl| match &decl.kind {
            DeclKind::Value(ValueDeclKind::Signature(signature)) => signature
                .names
                .iter()
                .any(|name| name.text.as_str() == text)
                .then_some(signature.ty),
            _ => None,
        })
    }

    /// The last context among a type's leading quantifiers, and where the type after them is.
    fn split_type(self, ty: TypeId) -> (Option<&'a Context>, Span) {
        let arenas = &self.syntax.arenas;
        let quantifies = |inner: TypeId| {
            matches!(
                arenas[inner].kind,
                TypeKind::Forall(..) | TypeKind::Qualified(..)
            )
        };
        match arenas[ty].kind {
            TypeKind::Forall(_, inner) => self.split_type(inner),
            TypeKind::Paren(inner) | TypeKind::Qualified(_, inner) if quantifies(inner) => {
                self.split_type(inner)
            }
            TypeKind::Qualified(ref context, body) => (Some(context), arenas[body].span),
            _ => (None, arenas[ty].span),
        }
    }

    /// Appends to a list of types that ends `whole`. A list of one may lack its parentheses.
    fn extend_list(self, whole: Span, items: &[TypeId], addition: &str) -> TextEdit {
        match items.last().map(|&last| self.syntax.arenas[last].span) {
            None => self.insert(whole.end - 1, addition),
            Some(last) if last.end == whole.end => {
                self.replace(last, format!("({}, {addition})", self.text(last)))
            }
            Some(last) => self.insert(last.end, format!(", {addition}")),
        }
    }

    /// Only a plain `name = …` has a place for a signature right before its name.
    pub(super) fn sign(self, binder: Span, signature: &str) -> Option<TextEdit> {
        let is_plain = self.file.text()[binder.end as usize..]
            .trim_start()
            .starts_with(['=', '|']);
        is_plain.then(|| {
            self.insert(
                binder.start,
                format!("{signature}\n{}", self.margin(binder.start)),
            )
        })
    }

    pub(super) fn derive(self, name: Span, classes: &[Name]) -> Option<TextEdit> {
        let decl = self.declaration_at(name)?;
        let DeclKind::Data(data) = &decl.kind else {
            return None;
        };
        let classes = classes
            .iter()
            .map(|class| class.as_str())
            .collect::<Vec<_>>()
            .join(", ");
        let clauses = &data.body.deriving;
        if let Some(clause) = clauses
            .iter()
            .find(|clause| matches!(clause.strategy, None | Some(Strategy::Stock)))
        {
            return Some(self.extend_list(clause.span, &clause.classes, &classes));
        }
        let strategy = if clauses.is_empty() { "" } else { "stock " };
        let is_one_line = self.line(decl.span.start) == self.line(decl.span.end);
        let gap = if is_one_line {
            " ".to_owned()
        } else {
            format!("\n{}  ", self.margin(decl.span.start))
        };
        Some(self.insert(
            decl.span.end,
            format!("{gap}deriving {strategy}({classes})"),
        ))
    }

    pub(super) fn set_pragma(self, instance: Span, mode: OverlapMode) -> Option<TextEdit> {
        let decl = self.declaration_at(instance)?;
        let head = instance_head(decl)?.span.start;
        let earlier = self
            .text(Span::new(decl.span.start, head))
            .find("{-#")
            .map(|at| decl.span.start + at as u32);
        Some(self.replace(
            Span::new(earlier.unwrap_or(head), head),
            format!("{{-# {} #-}} ", mode.pragma()?),
        ))
    }
}
