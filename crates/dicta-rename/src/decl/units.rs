//! The code of a module, divided into the units that are type-checked one at a time.
//!
//! Each binding is first renamed as if it were a unit by itself, which shows what it uses. The few
//! that turn out to be mutually recursive without signatures are renamed again, into one body.

use std::rc::Rc;
use std::sync::Arc;

use dicta_base::{Map, Name, Namespace, Set, Symbol, sym};
use dicta_hir::{
    Binding, Body, Clause, Expr, ExprKind, Function, Group, Guarded, PatKind, PatternSynonym, Rhs,
    Unit, UnitKind, Var,
};
use dicta_source::{ItemKey, Loc, Span};
use dicta_syntax::ast::{self, Pragma, PragmaKind, TypeId, ValueDeclKind};

use crate::body::BodyRenamer;
use crate::context::{Bundle, Context};
use crate::errors::{Sort, SynonymError};
use crate::graph;
use crate::header::{EntryPoint, variables_bound_by};
use crate::spans::Item;

/// The code that has been renamed so far.
#[derive(Default)]
pub(super) struct Code<'d> {
    pieces: Vec<Piece<'d>>,
    /// The written signature of each top-level variable that has one.
    pub(super) signatures: Map<Name, TypeId>,
    /// The same for signatures with wildcards, which are checked with their bindings.
    pub(super) partial_signatures: Map<Name, TypeId>,
    /// How many rules have each name, and how many pragmas specialise each function.
    pragmas: Map<Symbol, u32>,
}

/// A unit whose dependencies are not known yet.
struct Piece<'d> {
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
    /// What the binding of each variable uses. These uses are not among [`Context::mentions`].
    pub(crate) uses: Map<Name, Rc<[Name]>>,
}

fn unit(name: Name, kind: UnitKind, body: Body, loc: Loc) -> Unit {
    Unit {
        name,
        binds: Vec::new(),
        uses: Vec::new(),
        kind,
        body,
        loc,
    }
}

fn group(bindings: Vec<Binding>) -> UnitKind {
    UnitKind::Bindings(Group {
        bindings,
        recursive: false,
        captures: Vec::new(),
        captures_type: false,
    })
}

impl<'d> Code<'d> {
    pub(super) fn add_binding(
        &mut self,
        cx: &mut Context<'_>,
        decl: &'d ValueDeclKind,
        span: Span,
    ) {
        let (ValueDeclKind::Function(_) | ValueDeclKind::Pattern(..)) = decl else {
            return;
        };
        let mut binds = Vec::new();
        for binder in variables_bound_by(cx, decl) {
            binds.extend(cx.declared_by(Namespace::Value, binder));
        }
        let first = binds.first().copied();
        let key = cx
            .spans
            .begin(Item::Code(first.map_or(sym!("_"), Name::text)));
        let loc = cx.loc(span);
        let source = Source { decl, span, key };
        let start = cx.mentions.len();
        let mut renamer = BodyRenamer::new(cx);
        let binding = self.binding(&mut renamer, source, &binds);
        let body = renamer.finish();
        let mentions = cx.mentions.drain(start..).collect();
        let Some(binding) = binding else {
            return;
        };
        // `_ = e` binds nothing to name its unit by.
        let nameless = || cx.own_name(Namespace::Value, Symbol::new(&format!("$pattern{}", key.0)));
        let mut unit = unit(
            first.unwrap_or_else(nameless),
            group(vec![binding]),
            body,
            loc,
        );
        unit.binds = binds;
        self.pieces.push(Piece {
            unit,
            mentions,
            source: Some(source),
        });
    }

    /// `None` for a second definition of a function.
    fn binding(
        &self,
        renamer: &mut BodyRenamer<'_, '_>,
        source: Source<'_>,
        binds: &[Name],
    ) -> Option<Binding> {
        for name in binds {
            if let Some(&written) = self.partial_signatures.get(name) {
                renamer.add_partial_signature(*name, written);
            }
        }
        match source.decl {
            ValueDeclKind::Function(written) => {
                let name = renamer.cx.own_name(Namespace::Value, written.name.text);
                let declared_fixity = renamer.cx.scope.top.fixities.get(&name);
                let fixity = declared_fixity.copied().unwrap_or_default();
                let partial = || self.partial_signatures.get(&name);
                let signature = self.signatures.get(&name).or_else(partial).copied();
                let function = renamer.function(written, fixity, signature, source.span);
                let name = renamer.cx.declared_by(Namespace::Value, written.name)?;
                Some(Binding::Function(Var::Global(name), function))
            }
            ValueDeclKind::Pattern(pattern, rhs) => Some(Binding::Pattern {
                pattern: renamer.top_level_pattern(*pattern),
                rhs: renamer.rhs(rhs),
                loc: renamer.cx.loc(source.span),
            }),
            _ => None,
        }
    }

    /// A unit that binds no variable, such as the methods of a class or an instance, whose type
    /// variables are then in scope.
    pub(super) fn add_methods(
        &mut self,
        cx: &mut Context<'_>,
        name: Name,
        head: Span,
        rename: impl FnOnce(&mut BodyRenamer<'_, '_>) -> Option<UnitKind>,
    ) {
        cx.spans.begin(Item::Code(name.text()));
        let loc = cx.loc(head);
        let start = cx.mentions.len();
        let mut renamer = BodyRenamer::new(cx);
        let Some(kind) = rename(&mut renamer) else {
            return;
        };
        self.pieces.push(Piece {
            unit: unit(name, kind, renamer.finish(), loc),
            mentions: cx.mentions[start..].into(),
            source: None,
        });
    }

    /// The matcher of a pattern synonym. Its users wait for it, as for a variable without a
    /// signature.
    pub(super) fn add_synonym(
        &mut self,
        cx: &mut Context<'_>,
        name: Name,
        span: Span,
        rename: impl FnOnce(&mut BodyRenamer<'_, '_>) -> PatternSynonym,
    ) {
        cx.spans.begin(Item::Code(name.text()));
        let loc = cx.loc(span);
        let start = cx.mentions.len();
        let mut renamer = BodyRenamer::new(cx);
        let synonym = rename(&mut renamer);
        let mut binds = vec![name];
        binds.extend(synonym.params.iter().filter_map(|param| param.label));
        let kind = UnitKind::PatternSynonym(Box::new(synonym));
        let unit = unit(name, kind, renamer.finish(), loc);
        self.pieces.push(Piece {
            unit: Unit { binds, ..unit },
            mentions: cx.mentions.drain(start..).collect(),
            source: None,
        });
    }

    pub(super) fn add_builder(
        &mut self,
        cx: &mut Context<'_>,
        synonym: Name,
        span: Span,
        rename: impl FnOnce(&mut BodyRenamer<'_, '_>) -> Option<UnitKind>,
    ) {
        let name = cx.own_name(Namespace::Value, Symbol::new(&format!("$b{synonym}")));
        let start = cx.mentions.len();
        self.add_methods(cx, name, span, |renamer| {
            renamer.cx.mention(synonym);
            rename(renamer)
        });
        // Its own builder is no use of a synonym.
        cx.mentions.remove(start);
    }

    pub(super) fn add_rule(&mut self, cx: &mut Context<'_>, rule: &ast::Rule) {
        let name = self.pragma_name(cx, rule.name.text);
        self.add_methods(cx, name, rule.name.span, |renamer| {
            Some(UnitKind::Rule(Box::new(renamer.rule(rule))))
        });
    }

    /// An imported function can be specialised too, but GHC checks that only when it optimises.
    pub(super) fn add_specialisations(
        &mut self,
        cx: &mut Context<'_>,
        pragma: &Pragma,
        span: Span,
    ) {
        if pragma.kind == PragmaKind::Inline {
            return;
        }
        let name = self.pragma_name(cx, pragma.name.text);
        self.add_methods(cx, name, span, |renamer| {
            let function = renamer.cx.lookup(Sort::NamedVariable, pragma.name);
            let own = function
                .filter(|it| it.name.module() == renamer.cx.module() && it.parent.is_none());
            let checks = renamer.specialisations(pragma, own.map(|it| Var::Global(it.name)));
            Some(UnitKind::Specialisations(checks))
        });
    }

    /// Names the unit of a pragma. Several may be about one subject.
    fn pragma_name(&mut self, cx: &Context<'_>, subject: Symbol) -> Name {
        let count = self.pragmas.entry(subject).or_default();
        *count += 1;
        cx.own_name(
            Namespace::Value,
            Symbol::new(&format!("$pragma{count}_{subject}")),
        )
    }

    pub(super) fn add_bundle(&mut self, cx: &mut Context<'_>, bundle: Bundle) {
        let Bundle {
            parent,
            member,
            span,
        } = bundle;
        let name = cx.own_name(
            Namespace::Value,
            Symbol::new(&format!("$bundle{parent}_{member}")),
        );
        cx.spans.begin(Item::Code(name.text()));
        let kind = UnitKind::Bundle { parent, member };
        self.pieces.push(Piece {
            unit: unit(name, kind, Body::default(), cx.loc(span)),
            mentions: Rc::new([member]),
            source: None,
        });
    }

    pub(super) fn add_entry_point(&mut self, cx: &mut Context<'_>, main: EntryPoint) {
        let name = cx.own_name(Namespace::Value, sym!("$main"));
        cx.spans.begin(Item::Code(name.text()));
        let loc = cx.loc(main.span);
        self.pieces.push(Piece {
            unit: unit(name, UnitKind::Main(main.name), Body::default(), loc),
            mentions: Rc::new([main.name]),
            source: None,
        });
    }

    /// Adds the binding `name = target`, which has a signature.
    pub(super) fn add_alias(&mut self, cx: &mut Context<'_>, name: Name, target: Name, span: Span) {
        cx.spans.begin(Item::Code(name.text()));
        let loc = cx.loc(span);
        let mut body = Body::default();
        let kind = ExprKind::Var(Var::Global(target));
        let guarded = Guarded {
            guards: Vec::new(),
            value: body.exprs.alloc(Expr { kind, loc }),
            loc,
        };
        let rhs = Rhs {
            bindings: None,
            alternatives: vec![guarded],
        };
        let patterns = Vec::new();
        let function = Function {
            clauses: vec![Clause { patterns, rhs, loc }],
            name_loc: loc,
            loc,
        };
        let binding = Binding::Function(Var::Global(name), function);
        let mut unit = unit(name, group(vec![binding]), body, loc);
        unit.binds = vec![name];
        self.pieces.push(Piece {
            unit,
            mentions: Rc::new([target]),
            source: None,
        });
    }

    pub(super) fn into_units(mut self, cx: &mut Context<'_>) -> Units {
        let mut pieces = std::mem::take(&mut self.pieces);
        break_synonym_cycles(cx, &mut pieces);
        // The piece that binds each variable whose type has to be inferred.
        let mut unsigned: Map<Name, usize> = Map::default();
        let mut uses = Map::default();
        for (position, piece) in pieces.iter().enumerate() {
            for &name in &piece.unit.binds {
                uses.insert(name, piece.mentions.clone());
                if !self.signatures.contains_key(&name) {
                    unsigned.insert(name, position);
                }
            }
        }
        let mut edges = Vec::with_capacity(pieces.len());
        for piece in &pieces {
            let owner = |name| unsigned.get(name).copied();
            edges.push(piece.mentions.iter().filter_map(owner).collect());
        }

        let mut pieces: Vec<Option<Piece>> = pieces.into_iter().map(Some).collect();
        let mut units = Vec::with_capacity(pieces.len());
        for component in graph::components(&edges) {
            let members: Vec<_> = component
                .iter()
                .filter_map(|&it| pieces[it].take())
                .collect();
            let outside = uses_outside(&component, &members, &unsigned);
            let Some(mut unit) = self.merge(cx, members) else {
                continue;
            };
            unit.uses = outside;
            if let UnitKind::Bindings(group) = &mut unit.kind {
                group.recursive = graph::is_cyclic(&component, &edges);
            }
            units.push(Arc::new(unit));
        }
        Units { units, uses }
    }

    fn merge(&self, cx: &mut Context<'_>, mut members: Vec<Piece<'_>>) -> Option<Unit> {
        if members.len() == 1 {
            return Some(members.pop()?.unit);
        }
        debug_assert!(members.iter().all(|member| member.source.is_some()));
        let reported = cx.errors.mark();
        let mentioned = cx.mentions.len();
        let mut renamer = BodyRenamer::new(cx);
        let mut bindings = Vec::new();
        let mut binds = Vec::new();
        for member in &members {
            let source = member.source?;
            // The locations are handed out again, in the same order.
            renamer.cx.spans.restart(source.key);
            renamer.cx.loc(source.span);
            bindings.extend(self.binding(&mut renamer, source, &member.unit.binds));
            binds.extend(&member.unit.binds);
        }
        let body = renamer.finish();
        cx.errors.forget_since(reported);
        cx.mentions.truncate(mentioned);
        let first = &members.first()?.unit;
        let mut unit = unit(first.name, group(bindings), body, first.loc);
        unit.binds = binds;
        Some(unit)
    }
}

/// The variables without signatures that the members of a component use from other components.
fn uses_outside(
    component: &[usize],
    members: &[Piece<'_>],
    unsigned: &Map<Name, usize>,
) -> Vec<Name> {
    let mut seen = Set::default();
    let mut outside = Vec::new();
    for &name in members.iter().flat_map(|member| member.mentions.iter()) {
        if let Some(owner) = unsigned.get(&name)
            && component.binary_search(owner).is_err()
            && seen.insert(name)
        {
            outside.push(name);
        }
    }
    outside
}

/// A synonym's pattern must not lead back to it, even through a function that has a signature.
/// One that does is reported, and then matches nothing and uses nothing.
fn break_synonym_cycles(cx: &mut Context<'_>, pieces: &mut [Piece<'_>]) {
    let is_synonym = |piece: &Piece<'_>| matches!(piece.unit.kind, UnitKind::PatternSynonym(_));
    if !pieces.iter().any(is_synonym) {
        return;
    }
    let mut owners: Map<Name, usize> = Map::default();
    for (position, piece) in pieces.iter().enumerate() {
        owners.extend(piece.unit.binds.iter().map(|&name| (name, position)));
    }
    let mut edges = Vec::with_capacity(pieces.len());
    for piece in pieces.iter() {
        let owner = |name| owners.get(name).copied();
        edges.push(piece.mentions.iter().filter_map(owner).collect());
    }
    for component in graph::components(&edges) {
        let first = component.iter().find(|&&it| is_synonym(&pieces[it]));
        let Some(&first) = first.filter(|_| graph::is_cyclic(&component, &edges)) else {
            continue;
        };
        let cycle = component.iter().map(|&it| pieces[it].unit.name).collect();
        cx.report(pieces[first].unit.loc, SynonymError::Recursive(cycle));
        for &member in &component {
            let Piece { unit, mentions, .. } = &mut pieces[member];
            if let UnitKind::PatternSynonym(synonym) = &unit.kind {
                unit.body.pats[synonym.pattern].kind = PatKind::Error(Vec::new());
                *mentions = Rc::new([]);
            }
        }
    }
}
