//! How each constraint was solved. Dictionaries and explanations are both read from this graph.

use dicta_base::{Name, Symbol};
use dicta_source::Loc;
use dicta_types::{TyVar, Type, Types};
use la_arena::Idx;

use crate::{Level, Origin};

pub type EvidenceId = Idx<Evidence>;
pub type ScopeId = Idx<Scope>;

/// A region in which some rigid variables and given constraints are available. The first scope is the top level.
#[derive(Clone, Debug)]
pub struct Scope {
    pub parent: Option<ScopeId>,
    pub skolems: Vec<TyVar>,
    /// Each has the proof [`Proof::Given`], and is a parameter or a constructor's dictionary at run time.
    pub givens: Vec<EvidenceId>,
    /// What a match on a GADT constructor teaches. These have no evidence.
    pub equalities: Vec<(Type, Type)>,
    pub origin: Origin,
    pub(crate) level: Level,
}

/// A constraint and its proof. Proofs share sub-proofs, and may be cyclic.
#[derive(Clone, Debug)]
pub struct Evidence {
    pub ty: Type,
    pub proof: Proof,
    /// The proof is valid anywhere inside this scope, and is used only there.
    pub scope: ScopeId,
    pub origin: Origin,
    /// The goal whose proof asked for this one.
    pub parent: Option<EvidenceId>,
}

#[derive(Clone, Debug)]
pub enum Proof {
    Unsolved,
    Given,
    /// Another proof of the same constraint.
    Same(EvidenceId),
    /// A proof of a constraint that equals this one once families are reduced and given equalities applied.
    Cast(EvidenceId),
    /// The instance's dictionary function, applied to a type for each variable and a proof for each constraint.
    Instance {
        name: Name,
        types: Types,
        context: Vec<EvidenceId>,
    },
    /// The same for a quantified constraint.
    Apply {
        quantified: EvidenceId,
        types: Types,
        context: Vec<EvidenceId>,
    },
    /// The superclass at this position.
    Superclass(EvidenceId, u32),
    /// A quantified constraint: a function of the scope's skolems and givens.
    Abstract(ScopeId, EvidenceId),
    /// A constraint tuple.
    Tuple(Vec<EvidenceId>),
    /// An equality or a `Coercible` constraint that holds.
    Witness,
    /// A dictionary whose one method is this value.
    Builtin(Builtin),
}

/// The method of a class that the compiler solves itself.
#[derive(Clone, Debug)]
pub enum Builtin {
    /// The stack in `rest`, or an empty one, with a frame for the call of this function on top.
    CallStack {
        call: Option<(Symbol, Loc)>,
        rest: Option<EvidenceId>,
    },
    ConstructorRep {
        module: Symbol,
        name: Symbol,
    },
    ApplicationRep(EvidenceId, EvidenceId),
    /// This function of the library, applied to the value in a `KnownNat` or a `KnownSymbol`.
    LiteralRep(Name, EvidenceId),
    /// Decimal digits.
    Nat(Symbol),
    Str(Symbol),
}
