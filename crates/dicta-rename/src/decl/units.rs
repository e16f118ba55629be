//! The code of a module, divided into the units that are type-checked one at a time.
//!
//! Each binding is first renamed as if it were a unit by itself, which shows what it uses. The few that turn out to
//! be mutually recursive without signatures are renamed again, into one body.

use std::rc::Rc;
use std::sync::Arc;

use dicta_base::{Map, Name, Namespace, Set, Symbol, sym};
use dicta_hir::{Binding, Body, Group, Unit, UnitKind, Var};
use dicta_source::{ItemKey, Span};
use dicta_syntax::ast::{TypeId, ValueDeclKind};

use crate::body::Binders;
use crate::graph;
use crate::renamer::Renamer;
use crate::scope::EntryPoint;
use crate::spans::Item;

type Signatures = Map<Name, TypeId>;

/// A unit whose dependencies are not known yet.
pub(super) struct Piece<'d> {
    unit: Unit,
    /// The module's own entities that it uses.
    mentions: Rc<[Name]>,
    /// Present for a binding.
    source: Option<Source<'d>>,
}

#[derive(Clone, Copy)]
struct Source<'d> {
    decl: &'d ValueDeclKind,
    span: Span,
    key: ItemKey,
}

pub(crate) struct Units {
    pub(crate) units: Vec<Arc<Unit>>,
    /// What the binding of each variable uses. These uses are not among the renamer's mentions.
    pub(crate) uses: Map<Name, Rc<[Name]>>,
}

fn group(bindings: Vec<Binding>) -> UnitKind {
    UnitKind::Bindings(Group {
        bindings,
        recursive: false,
        captures: Vec::new(),
    })
}

impl Renamer<'_> {
    pub(super) fn binding_piece<'d>(
        &mut self,
        decl: &'d ValueDeclKind,
        span: Span,
        signatures: &Signatures,
    ) -> Option<Piece<'d>> {
        if !matches!(
            decl,
            ValueDeclKind::Function(_) | ValueDeclKind::Pattern(..)
        ) {
            return None;
        }
        let binds: Vec<Name> = self
            .binders_of(decl)
            .into_iter()
            .filter_map(|it| self.declared_by(Namespace::Value, it))
            .collect();
        let key = self.spans.begin(Item::Code(
            binds.first().map_or(sym!("_"), |name| name.text()),
        ));
        let (source, start, loc) = (
            Source { decl, span, key },
            self.mentions.len(),
            self.loc(span),
        );
        let binding = self.top_level_binding(source, signatures);
        let (body, mentions) = (self.take_body(), self.mentions[start..].into());
        self.mentions.truncate(start);
        let nameless =
            || self.own_name(Namespace::Value, Symbol::new(&format!("$pattern{}", key.0)));
        let name = binds.first().copied().unwrap_or_else(nameless);
        let unit = Unit {
            name,
            binds,
            uses: Vec::new(),
            kind: group(vec![binding?]),
            body,
            loc,
        };
        Some(Piece {
            unit,
            mentions,
            source: Some(source),
        })
    }

    /// `None` for a second definition of a function.
    fn top_level_binding(
        &mut self,
        Source { decl, span, .. }: Source<'_>,
        signatures: &Signatures,
    ) -> Option<Binding> {
        match decl {
            ValueDeclKind::Function(written) => {
                let name = self.own_name(Namespace::Value, written.name.text);
                let fixity = self
                    .scope
                    .top
                    .fixities
                    .get(&name)
                    .copied()
                    .unwrap_or_default();
                let function = self.function(written, fixity, signatures.get(&name).copied(), span);
                Some(Binding::Function(
                    Var::Global(self.declared_by(Namespace::Value, written.name)?),
                    function,
                ))
            }
            ValueDeclKind::Pattern(pattern, rhs) => {
                let pattern = self.type_scope(|this| this.pattern(*pattern, Binders::TopLevel));
                Some(Binding::Pattern {
                    pattern,
                    rhs: self.rhs(rhs),
                    loc: self.loc(span),
                })
            }
            _ => None,
        }
    }

    /// The methods of a class or an instance, with its type variables in scope.
    pub(super) fn method_piece(
        &mut self,
        name: Name,
        head: Span,
        variables: &[Symbol],
        rename: impl FnOnce(&mut Self) -> Option<UnitKind>,
    ) -> Option<Piece<'static>> {
        self.spans.begin(Item::Code(name.text()));
        let (start, loc) = (self.mentions.len(), self.loc(head));
        let kind = self.type_scope(|this| {
            this.type_vars.extend(variables.iter().copied());
            rename(this)
        });
        let body = self.take_body();
        let unit = Unit {
            name,
            binds: Vec::new(),
            uses: Vec::new(),
            kind: kind?,
            body,
            loc,
        };
        Some(Piece {
            unit,
            mentions: self.mentions[start..].into(),
            source: None,
        })
    }

    pub(super) fn entry_point_piece(&mut self, main: EntryPoint) -> Piece<'static> {
        let name = self.own_name(Namespace::Value, sym!("$main"));
        self.spans.begin(Item::Code(name.text()));
        let (kind, loc) = (UnitKind::Main(main.name), self.loc(main.span));
        let unit = Unit {
            name,
            binds: Vec::new(),
            uses: Vec::new(),
            kind,
            body: Body::default(),
            loc,
        };
        Piece {
            unit,
            mentions: Rc::new([main.name]),
            source: None,
        }
    }

    pub(super) fn units(&mut self, pieces: Vec<Piece<'_>>, signatures: &Signatures) -> Units {
        let (mut unsigned, mut uses) = (Map::default(), Map::default());
        for (position, piece) in pieces.iter().enumerate() {
            for &name in &piece.unit.binds {
                uses.insert(name, piece.mentions.clone());
                if !signatures.contains_key(&name) {
                    unsigned.insert(name, position);
                }
            }
        }
        let dependencies = |piece: &Piece| {
            piece
                .mentions
                .iter()
                .filter_map(|name| unsigned.get(name).copied())
                .collect()
        };
        let edges: Vec<Vec<usize>> = pieces.iter().map(dependencies).collect();
        let mut pieces: Vec<Option<Piece>> = pieces.into_iter().map(Some).collect();
        let mut units = Vec::with_capacity(pieces.len());
        for component in graph::components(&edges) {
            let members: Vec<Piece> = component
                .iter()
                .filter_map(|&member| pieces[member].take())
                .collect();
            let mut seen = Set::default();
            let is_outside = |name: &Name| {
                unsigned
                    .get(name)
                    .is_some_and(|owner| component.binary_search(owner).is_err())
            };
            let mentions = members
                .iter()
                .flat_map(|member| member.mentions.iter().copied());
            let outside = mentions
                .filter(|name| is_outside(name) && seen.insert(*name))
                .collect();
            let Some(mut unit) = self.merge(members, signatures) else {
                continue;
            };
            if let UnitKind::Bindings(group) = &mut unit.kind {
                group.recursive = graph::is_cyclic(&component, &edges);
            }
            units.push(Arc::new(Unit {
                uses: outside,
                ..unit
            }));
        }
        Units { units, uses }
    }

    fn merge(&mut self, mut members: Vec<Piece<'_>>, signatures: &Signatures) -> Option<Unit> {
        if members.len() == 1 {
            return Some(members.pop()?.unit);
        }
        let (reported, mentioned) = (self.diagnostics.len(), self.mentions.len());
        let mut bindings = Vec::new();
        for source in members.iter().filter_map(|member| member.source) {
            self.spans.restart(source.key);
            self.loc(source.span);
            bindings.extend(self.top_level_binding(source, signatures));
        }
        self.diagnostics.truncate(reported);
        self.mentions.truncate(mentioned);
        let binds = members
            .iter()
            .flat_map(|member| &member.unit.binds)
            .copied()
            .collect();
        Some(Unit {
            binds,
            kind: group(bindings),
            body: self.take_body(),
            ..members.into_iter().next()?.unit
        })
    }
}
