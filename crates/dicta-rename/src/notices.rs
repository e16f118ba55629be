//! `DEPRECATED` and `WARNING` pragmas: reading them, and passing them on to those who use a name.

use dicta_base::{Name, sym};
use dicta_hir::{Export, Notice, NoticeKind};
use dicta_source::Span;
use dicta_syntax::ast;

use crate::context::Context;
use crate::errors::{DeclarationError, Lint, Noticed};
use crate::scope::{ImportId, Provenance, Route, spelling};

impl Context<'_> {
    /// `span` is that of something which the pragma is for.
    pub(crate) fn notice(&mut self, written: ast::Notice, span: Span) -> Notice {
        let kind = match written.kind {
            ast::NoticeKind::Deprecated => NoticeKind::Deprecated,
            ast::NoticeKind::Warning(Some(category)) if category != sym!("deprecations") => {
                if !is_category(category.as_str()) {
                    self.report(span, DeclarationError::BadCategory(category));
                }
                NoticeKind::Categorised(category)
            }
            ast::NoticeKind::Warning(_) => NoticeKind::Warning,
        };
        let text = written.text;
        Notice { kind, text }
    }

    /// The notice that an imported entity carries from its definition.
    pub(crate) fn inherited_notice(&self, name: Name) -> Option<Notice> {
        let mut notices = self.scope.notices();
        notices.find_map(|(_, notices)| notices.entities.get(&name).copied())
    }

    /// Gives the warning, if any, for a use of an entity.
    pub(crate) fn warn_of_use(&mut self, name: Name, span: Span) {
        if name.module() == self.module() {
            return;
        }
        let declared = self.inherited_notice(name);
        if let Some(notice) = declared.or_else(|| self.scope.unlisted_notice(name)) {
            self.report(span, Lint::Notice(Noticed::Entity(name), notice));
        } else if self.scope.has_notices()
            && let Some((id, notice)) = self.notice_of_every_import(name)
        {
            let module = self.scope.top.import(id).module;
            self.report(span, Lint::Notice(Noticed::Export(module, name), notice));
        }
    }

    /// An export's notice is no concern of a module that also gets the entity from elsewhere, or
    /// that has been told already in an import list.
    fn notice_of_every_import(&mut self, name: Name) -> Option<(ImportId, Notice)> {
        let mut found = None;
        for candidate in self.scope.search(Route::Any, spelling(name)) {
            if candidate.entity.name == name {
                let Provenance::Open(id) = candidate.provenance else {
                    return None;
                };
                let notices = &self.scope.exports_of(id)?.notices;
                found = Some((id, *notices.exports.get(&name)?));
            }
        }
        found
    }

    /// Gives the warning, if any, for an item of an import list.
    pub(crate) fn warn_of_import_item(&mut self, id: ImportId, entity: Export, span: Span) {
        let notices = self.scope.exports_of(id).map(|exports| &exports.notices);
        if let Some(&notice) = notices.and_then(|notices| notices.exports.get(&entity.name)) {
            let module = self.scope.top.import(id).module;
            self.report(
                span,
                Lint::Notice(Noticed::Export(module, entity.name), notice),
            );
        }
    }

    /// Gives the warning for an import of a deprecated module. No module is opened just for this.
    pub(crate) fn warn_of_import(&mut self, id: ImportId, module: ast::Ident) {
        let notices = self.scope.notices().find(|&(other, _)| other == id);
        if let Some(notice) = notices.and_then(|(_, notices)| notices.module) {
            self.report(
                module.span,
                Lint::Notice(Noticed::Module(module.text), notice),
            );
        }
    }
}

fn is_category(text: &str) -> bool {
    let is_allowed = |it: char| it.is_alphanumeric() || matches!(it, '-' | '\'');
    text.starts_with("x-") && text.chars().all(is_allowed)
}
