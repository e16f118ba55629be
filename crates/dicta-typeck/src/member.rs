//! The members of a binding group whose types are being inferred.

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir as hir;
use dicta_source::Loc;
use dicta_types::Type;

use crate::bindings::Signed;
use crate::checker::Checker;
use crate::partial::Partial;
use crate::typed::{ExprId, Var};

pub(crate) struct Member {
    /// The variable that it defines, unless it is hidden.
    pub(crate) source: Option<hir::Var>,
    pub(crate) signature: Option<Signed>,
    pub(crate) partial: Option<Box<Partial>>,
    pub(crate) var: Var,
    /// Its one type within the group.
    pub(crate) ty: Type,
    /// `None` until its binding has been checked.
    pub(crate) value: Option<ExprId>,
    pub(crate) strict: bool,
    pub(crate) loc: Loc,
}

impl Member {
    /// A member that the program does not name.
    pub(crate) fn hidden(var: Var, ty: Type, value: ExprId, loc: Loc) -> Self {
        Self {
            source: None,
            signature: None,
            partial: None,
            var,
            ty,
            value: Some(value),
            strict: false,
            loc,
        }
    }
}

impl Checker<'_> {
    /// A variable that the program cannot name. It is at the top level if `beside` is, and is
    /// then called `$stem_name` after it.
    pub(crate) fn hidden_var(&mut self, stem: &str, beside: Option<Var>, ty: Type) -> Var {
        let Some(Var::Global(name)) = beside else {
            return Var::Local(self.out.new_local(Symbol::new(stem), ty));
        };
        let text = Symbol::new(&format!("${stem}_{name}"));
        Var::Global(Name::new(name.module(), Namespace::Value, text))
    }
}
