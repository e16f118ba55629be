//! `DEPRECATED` and `WARNING`, and the pragmas for GHC's optimiser.

use dicta_base::Symbol;
use dicta_source::Span;

use super::Builder;
use crate::ast::{
    DeclKind, Deprecation, ExprId, Ident, NamespaceKeyword, Node, Notice, NoticeKind, Pragma,
    PragmaKind, QName, Rule, RuleBinders, ValueDecl, ValueDeclKind,
};
use crate::fault::{DeclFault, Feature};
use crate::lex::pragma;

impl Builder<'_> {
    pub(crate) fn inline_pragma(
        &mut self,
        span: Span,
        phase: Option<Span>,
        name: QName,
    ) -> ValueDecl {
        if let Some(phase) = phase
            && self.is_pragma(span, "OPAQUE")
        {
            self.faults.report(DeclFault::PhaseOfOpaque, phase);
        }
        let pragma = Pragma {
            kind: PragmaKind::Inline,
            name,
        };
        Node {
            kind: ValueDeclKind::Pragma(pragma),
            span,
        }
    }

    pub(crate) fn rule(
        &mut self,
        name: Span,
        binders: RuleBinders,
        lhs: ExprId,
        rhs: ExprId,
    ) -> Box<Rule> {
        let name = Ident {
            text: self.string_text(name),
            span: name,
        };
        Box::new(Rule {
            name,
            binders,
            lhs,
            rhs,
        })
    }

    pub(super) fn is_pragma(&self, span: Span, wanted: &str) -> bool {
        pragma::name(self.source(span)).is_some_and(|(name, _)| name == wanted)
    }

    /// `category` and `lines` are strings. It is a `WARNING` until its opening says otherwise.
    pub(crate) fn notice(&mut self, category: Option<Span>, lines: &[Span]) -> Notice {
        let lines: Vec<_> = lines
            .iter()
            .map(|&it| self.string_text(it).as_str())
            .collect();
        Notice {
            kind: NoticeKind::Warning(category.map(|string| self.category(string))),
            text: Symbol::new(&lines.join("\n")),
        }
    }

    fn category(&mut self, string: Span) -> Symbol {
        let category = self.string_text(string);
        let text = category.as_str();
        let is_word = text
            .chars()
            .all(|c| c.is_alphanumeric() || matches!(c, '-' | '\''));
        if text != "deprecations" && !(text.starts_with("x-") && is_word) {
            self.faults.report(DeclFault::InvalidCategory, string);
        }
        category
    }

    pub(crate) fn notice_under(&mut self, opening: Span, notice: Notice) -> Notice {
        if !self.is_pragma(opening, "DEPRECATED") {
            return notice;
        }
        if notice.kind != NoticeKind::Warning(None) {
            self.faults
                .report(DeclFault::CategoryOfDeprecation, opening);
        }
        Notice {
            kind: NoticeKind::Deprecated,
            ..notice
        }
    }

    pub(crate) fn deprecation(
        &mut self,
        namespace: Option<Node<NamespaceKeyword>>,
        names: Vec<QName>,
        notice: Notice,
    ) -> Deprecation {
        if let Some(namespace) = &namespace {
            self.require(Feature::NoticeNamespace, namespace.span);
        }
        Deprecation {
            namespace: namespace.map(|namespace| namespace.kind),
            names: names.into_iter().map(|name| self.declared(name)).collect(),
            notice,
        }
    }

    pub(crate) fn deprecations(
        &mut self,
        opening: Span,
        items: Vec<Option<Deprecation>>,
    ) -> DeclKind {
        let mut deprecations: Vec<_> = items.into_iter().flatten().collect();
        for deprecation in &mut deprecations {
            deprecation.notice = self.notice_under(opening, deprecation.notice);
        }
        DeclKind::Deprecations(deprecations)
    }
}
