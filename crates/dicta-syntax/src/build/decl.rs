//! Top-level declarations.

use dicta_source::{Extension, Span};

use super::forms::{DataForm, Form, Sort, TypeForm};
use super::{Builder, absorb_clauses};
use crate::Origin;
use crate::ast::{Chain, Decl, DeclKind, ExprKind, Node, Operand, QName, Quote, Role, TypeKind};
use crate::fault::{DeclFault, Fault, Feature};

impl Builder<'_> {
    pub(crate) fn top_level(&mut self, Node { kind: form, span }: Node<Form>) -> Option<DeclKind> {
        match form {
            Form::Value(value) => Some(DeclKind::Value(self.outer_value(*value, span)?.kind)),
            Form::Type(form) => self.top_level_type(*form, span),
            Form::Data(form) => self.top_level_data(*form, span),
            Form::TopLevelOnly(decl) => Some(*decl),
            Form::DefaultSignature(_) | Form::Minimal(_) => {
                self.faults.report(DeclFault::OnlyInClass, span);
                None
            }
            Form::SpecialiseInstance(_) => {
                self.faults.report(DeclFault::OnlyInInstance, span);
                None
            }
            Form::Nothing => None,
        }
    }

    fn top_level_data(&mut self, form: DataForm, span: Span) -> Option<DeclKind> {
        Some(match form.sort {
            Sort::Plain => DeclKind::Data(Box::new(self.data(form, span)?)),
            Sort::Family => DeclKind::Family(Box::new(self.data_family(&form, span)?)),
            Sort::Instance => DeclKind::DataInstance(Box::new(self.data_instance(form, span)?)),
        })
    }

    fn top_level_type(&mut self, form: TypeForm, span: Span) -> Option<DeclKind> {
        match form.sort {
            Sort::Family => return Some(DeclKind::Family(Box::new(self.type_family(form)?))),
            Sort::Instance => {
                return Some(DeclKind::TypeInstance(self.type_instance(&form, span)?));
            }
            Sort::Plain => {}
        }
        if let Some(rhs) = form.plain_rhs() {
            return Some(DeclKind::Synonym(self.head(form.lhs)?, rhs));
        }
        if let (Some(kind), None, None) = (form.kind, form.rhs, &form.equations)
            && let TypeKind::Con(name) = self.arenas[form.lhs].kind
        {
            self.require(Feature::StandaloneKindSignature, span);
            return Some(DeclKind::KindSignature(self.declared(name), kind));
        }
        let head = self.type_span(form.lhs);
        self.fail(
            DeclFault::MalformedSynonym(head),
            self.token_after(head.end),
        )
    }

    pub(crate) fn naked_expression(&mut self, operands: Chain<Operand>) -> Option<Box<DeclKind>> {
        let expr = self.chain(operands);
        let span = self.expr_span(expr);
        // `makeLenses ''T` is a splice without its `$`.
        if self.has(Extension::TemplateHaskell) {
            return self.fail(Fault::Unsupported(Extension::TemplateHaskell), span);
        }
        self.fail(DeclFault::NakedExpression, span)
    }

    /// Points, as GHC does, at the token that stands where the `in` should.
    pub(crate) fn top_level_let(&mut self, keyword: Span, end: u32) -> Option<Box<DeclKind>> {
        self.fail(DeclFault::TopLevelLet(keyword), self.token_after(end))
    }

    /// An expression that stands for declarations, inside `[d| … |]`.
    pub(crate) fn spliced_declarations(&mut self, operands: Chain<Operand>) -> Decl {
        let written = self.chain(operands);
        let code = match self.arenas[written].kind {
            ExprKind::Splice(code) => code,
            _ => written,
        };
        Node {
            kind: DeclKind::Splice(code),
            span: self.expr_span(written),
        }
    }

    pub(crate) fn quoted_declarations(&mut self, written: Vec<Option<Decl>>) -> Quote {
        let mut decls: Vec<Decl> = Vec::new();
        for mut decl in written.into_iter().flatten() {
            if let Some(previous) = decls.last_mut()
                && let DeclKind::Value(earlier) = &mut previous.kind
                && let DeclKind::Value(later) = &mut decl.kind
                && absorb_clauses(earlier, later)
            {
                previous.span.end = decl.span.end;
            } else {
                decls.push(decl);
            }
        }
        if let (Some(first), Some(last)) = (decls.first(), decls.last()) {
            self.faults.forgive_quoted(first.span.to(last.span));
        }
        Quote::Decls(decls)
    }

    pub(crate) fn roles(&mut self, keyword: Span, name: QName, words: &[Span]) -> Option<DeclKind> {
        if self.origin == Origin::User {
            self.require(Feature::RoleAnnotation, keyword);
        }
        let mut roles = Vec::with_capacity(words.len());
        for &word in words {
            roles.push(match self.source(word) {
                "nominal" => Some(Role::Nominal),
                "representational" => Some(Role::Representational),
                "phantom" => Some(Role::Phantom),
                "_" => None,
                _ => return self.fail(DeclFault::UnknownRole, word),
            });
        }
        Some(DeclKind::Roles(self.declared(name), roles))
    }
}
