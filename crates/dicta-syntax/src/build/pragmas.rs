//! The pragmas that tell a module's users something: `DEPRECATED` and `WARNING`.

use dicta_base::Symbol;
use dicta_source::Span;

use super::Builder;
use crate::ast::{DeclKind, Deprecation, NamespaceKeyword, Node, Notice, NoticeKind, QName};
use crate::fault::Feature;
use crate::lex::pragma;

impl Builder<'_> {
    /// `category` and `lines` are strings. It is a `WARNING` until its opening says otherwise.
    pub(crate) fn notice(&mut self, category: Option<Span>, lines: &[Span]) -> Notice {
        let lines: Vec<_> = lines
            .iter()
            .map(|&it| self.string_text(it).as_str())
            .collect();
        Notice {
            kind: NoticeKind::Warning(category.map(|string| self.string_text(string))),
            text: Symbol::new(&lines.join("\n")),
        }
    }

    pub(crate) fn notice_under(&self, opening: Span, notice: Notice) -> Notice {
        match pragma::name(self.source(opening)) {
            Some((name, _)) if name == "DEPRECATED" => Notice {
                kind: NoticeKind::Deprecated,
                ..notice
            },
            _ => notice,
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

    pub(crate) fn deprecations(&self, opening: Span, items: Vec<Option<Deprecation>>) -> DeclKind {
        let mut deprecations: Vec<_> = items.into_iter().flatten().collect();
        for deprecation in &mut deprecations {
            deprecation.notice = self.notice_under(opening, deprecation.notice);
        }
        DeclKind::Deprecations(deprecations)
    }
}
