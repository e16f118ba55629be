//! The typed tree: Core's explicit types and evidence, but still with nested patterns, guards and
//! comprehensions.
//!
//! Every type in it must be read through [`Solution::apply`]. A node or a scope may be reached from
//! several places, as when one pattern binding selects each of its variables.

use dicta_base::{Name, Symbol};
use dicta_hir::Literal;
use dicta_solver::{EvidenceId, ScopeId, Solution};
use dicta_source::Loc;
use dicta_types::{Type, Types};
use la_arena::{Arena, ArenaMap, Idx};

pub type ExprId = Idx<Expr>;
pub type PatId = Idx<Pat>;
pub type LocalId = Idx<Local>;

#[derive(Debug, Default)]
pub struct Body {
    /// The top-level bindings, generated ones such as dictionary functions included.
    /// Each lies within the solution's first scope.
    pub bindings: Vec<Binding>,
    pub exprs: Arena<Expr>,
    pub pats: Arena<Pat>,
    pub locals: Arena<Local>,
    /// The variable that holds the dictionary of each implicit parameter that a `let` binds.
    pub bound_givens: dicta_base::Map<EvidenceId, LocalId>,
    pub solution: Solution,
    /// Where the written expressions are. Only [`inspect`](crate::inspect) keeps this.
    pub places: Option<ArenaMap<ExprId, Loc>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Local {
    pub name: Symbol,
    pub ty: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Var {
    Local(LocalId),
    Global(Name),
}

#[derive(Clone, Copy, Debug)]
pub struct Binding {
    pub var: Var,
    pub ty: Type,
    pub value: ExprId,
    /// Evaluated before the body of its `let`. Its type is then never quantified.
    pub strict: bool,
}

#[derive(Clone, Debug)]
pub enum Expr {
    /// Its fault has been reported.
    Error,
    Var(Var),
    Con(Name),
    Evidence(EvidenceId),
    /// A literal of type `ty`. An overloaded one has the dictionary for `fromInteger`,
    /// `fromRational` or `fromString`, which is not needed if `ty` turns out to be a primitive
    /// type. The others have a primitive type or are strings.
    Lit {
        literal: Literal,
        ty: Type,
        dictionary: Option<EvidenceId>,
    },
    /// The string `text`, followed by the source position.
    Located {
        text: &'static str,
        loc: Loc,
    },
    App(ExprId, Vec<Arg>),
    /// A function of the scope's skolems and then of its givens, with its evidence in scope.
    Abstract(ScopeId, ExprId),
    /// A function of the match's parameters. With none, it is just the guarded value.
    Function(Box<Match>),
    /// The match has one parameter.
    Case(ExprId, Box<Match>),
    /// The bindings may all refer to each other.
    Let(Vec<Binding>, ExprId),
    If {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
        ty: Type,
    },
    List {
        element: Type,
        items: Vec<ExprId>,
    },
    Comprehension {
        element: Type,
        qualifiers: Vec<Stmt>,
        item: ExprId,
    },
    Cast(ExprId, Type),
    /// The dictionary for this constraint, from its superclasses and methods.
    Dict(Type, Vec<ExprId>),
    /// A record field or a method that was left out.
    Missing {
        what: Missing,
        ty: Type,
        loc: Loc,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Missing {
    Field(Option<Name>),
    Method(Name),
}

#[derive(Clone, Copy, Debug)]
pub enum Arg {
    Type(Type),
    Evidence(EvidenceId),
    Value(ExprId),
}

#[derive(Clone, Debug)]
pub struct Match {
    pub site: MatchSite,
    pub params: Types,
    pub result: Type,
    pub clauses: Vec<Clause>,
    /// Its givens say which values can occur. `None` if nothing asks whether all are covered.
    pub scope: Option<ScopeId>,
    pub loc: Loc,
}

/// What a match was in the source, which decides its failure message and its warnings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatchSite {
    Function(Symbol),
    Case,
    Lambda,
    LambdaCase,
    LambdaCases,
    MultiIf,
    /// The guards on the right of a pattern binding.
    Guards,
    /// The selection of a variable from a pattern binding. Only the first of them is warned about.
    PatternBinding {
        first: bool,
    },
    RecordUpdate,
    /// The selector of this field of a pattern synonym.
    Selector(Name),
    /// Derived code, a `do` statement and the like, which get no warnings.
    Generated,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<PatId>,
    pub bindings: Vec<Binding>,
    pub alternatives: Vec<Guarded>,
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub struct Guarded {
    pub guards: Vec<Stmt>,
    pub value: ExprId,
    pub loc: Loc,
}

/// A guard, or a qualifier of a comprehension.
#[derive(Clone, Debug)]
pub enum Stmt {
    /// `ty` is the pattern's type. In a comprehension, `value` is a list of them.
    Bind {
        pattern: PatId,
        ty: Type,
        value: ExprId,
    },
    Let(Vec<Binding>),
    Test(ExprId),
}

#[derive(Clone, Debug)]
pub enum Pat {
    Wildcard,
    Var(LocalId),
    /// Both must match the same value, the left one first: `x@p`.
    Both(PatId, PatId),
    /// `types` instantiates the constructor's universals. A constructor that is not plain has a
    /// scope, whose skolems are its existentials and whose givens are its dictionaries. It covers
    /// the fields and all that follows the match. The fields are matched in the order of their ids,
    /// which is the order in which a record pattern names them.
    Con {
        con: Name,
        types: Types,
        /// Present for a pattern synonym: the evidence for what its matcher requires.
        matcher: Option<Box<[EvidenceId]>>,
        scope: Option<ScopeId>,
        fields: Vec<PatId>,
    },
    /// If `ty` turns out to be a primitive type or `[Char]`, the literal can be matched directly.
    /// Otherwise there is a `test`, a function from `ty` to `Bool`.
    Lit {
        literal: Literal,
        sign: Sign,
        ty: Type,
        test: Option<ExprId>,
    },
    List {
        element: Type,
        items: Vec<PatId>,
    },
    Lazy(PatId, Loc),
    Bang(PatId),
    /// Matches the function's result, which has type `ty`.
    View {
        function: ExprId,
        ty: Type,
        pattern: PatId,
    },
    /// Matches the value after a cast to this type.
    Cast(Type, PatId),
}

impl Pat {
    /// Visits the patterns directly inside this one, from left to right.
    pub fn for_each_part(&self, mut visit: impl FnMut(PatId)) {
        let parts = match self {
            Pat::Wildcard | Pat::Var(_) | Pat::Lit { .. } => return,
            Pat::Both(left, right) => &[*left, *right][..],
            Pat::Con { fields, .. } => fields,
            Pat::List { items, .. } => items,
            Pat::Lazy(inner, _)
            | Pat::Bang(inner)
            | Pat::View { pattern: inner, .. }
            | Pat::Cast(_, inner) => std::slice::from_ref(inner),
        };
        for &part in parts {
            visit(part);
        }
    }
}

/// Whether a literal pattern is written with a minus sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}
