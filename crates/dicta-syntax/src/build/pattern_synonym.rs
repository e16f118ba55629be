//! Pattern synonyms and their signatures.

use dicta_source::Span;

use super::Builder;
use super::forms::{SynonymBuilder, SynonymHead};
use crate::ast::{
    Chain, Clause, DeclKind, Direction, ExprId, Ident, Node, Notation, PatternId, PatternKind,
    PatternSynonym, QName, Signature, SynonymForm, TypeId, ValueDecl, ValueDeclKind,
};
use crate::fault::{DeclFault, Feature};

impl Builder<'_> {
    pub(crate) fn pattern_signature(&mut self, names: Vec<QName>, ty: TypeId) -> Box<DeclKind> {
        let names = names.into_iter().map(|it| self.synonym_name(it)).collect();
        Box::new(DeclKind::PatternSignature(Signature { names, ty }))
    }

    pub(crate) fn pattern_synonym(
        &mut self,
        head: SynonymHead,
        pattern: ExprId,
        builder: SynonymBuilder,
    ) -> Box<DeclKind> {
        let name = self.synonym_name(head.name);
        if head.form == SynonymForm::Record {
            self.require(Feature::Record, name.span);
        }
        let params = head
            .params
            .into_iter()
            .map(|it| self.variable(it))
            .collect();
        let pattern = self.pattern(pattern);
        let direction = match builder {
            SynonymBuilder::None => Direction::Unidirectional,
            SynonymBuilder::Implicit => Direction::Implicit,
            SynonymBuilder::Clauses(keyword, decls) => {
                Direction::Explicit(self.builder_clauses(name, keyword, decls))
            }
        };
        Box::new(DeclKind::PatternSynonym(Box::new(PatternSynonym {
            name,
            form: head.form,
            params,
            pattern,
            direction,
        })))
    }

    /// Refuses a declaration that only the top level may hold, in a `let` or a `where`.
    pub(crate) fn local_top_level_only(
        &mut self,
        decl: &DeclKind,
        span: Span,
    ) -> Option<ValueDecl> {
        match decl {
            DeclKind::PatternSynonym(_) => self.fail(DeclFault::LocalPatternSynonym, span),
            _ => self.fail(DeclFault::OnlyAtTopLevel, span),
        }
    }

    fn synonym_name(&mut self, name: QName) -> Ident {
        let name = self.constructor_reference(name);
        self.declared(name)
    }

    /// The grammar has read each clause, such as `P x y = e`, as a pattern binding.
    fn builder_clauses(
        &mut self,
        name: Ident,
        keyword: Span,
        decls: Vec<Option<ValueDecl>>,
    ) -> Vec<Clause> {
        let mut clauses = Vec::new();
        for Node { kind, span } in decls.into_iter().flatten() {
            if let ValueDeclKind::Pattern(lhs, rhs) = kind
                && let Some((notation, patterns)) = self.arguments_of(name, lhs)
            {
                clauses.push(Clause {
                    notation,
                    patterns,
                    rhs,
                    span,
                });
            } else {
                self.faults
                    .reject(DeclFault::ForeignClauseInSynonym(name.span), span);
            }
        }
        if clauses.is_empty() && !self.faults.has_failed() {
            self.faults
                .reject(DeclFault::EmptySynonymBuilder, name.span.to(keyword));
        }
        clauses
    }

    /// The patterns that the synonym is applied to, if that is what `lhs` is.
    fn arguments_of(&mut self, name: Ident, lhs: PatternId) -> Option<(Notation, Vec<PatternId>)> {
        let is_synonym = |it: &QName| it.qualifier.is_none() && it.text == name.text;
        match &self.arenas[lhs].kind {
            PatternKind::Con(head, arguments) if is_synonym(head) => {
                Some((Notation::Prefix, arguments.clone()))
            }
            PatternKind::Chain(chain) => {
                let index = chain.rest.iter().rposition(|(it, _)| is_synonym(it))?;
                let (left, _, right) = chain.split_at(index);
                let operands = vec![self.pattern_chain(left), self.pattern_chain(right)];
                Some((Notation::Infix, operands))
            }
            _ => None,
        }
    }

    fn pattern_chain(&mut self, chain: Chain<PatternId>) -> PatternId {
        let Some(&(_, last)) = chain.rest.last() else {
            return chain.first;
        };
        let span = self.arenas[chain.first].span.to(self.arenas[last].span);
        self.alloc_pattern(Some(PatternKind::Chain(chain)), span)
    }
}
