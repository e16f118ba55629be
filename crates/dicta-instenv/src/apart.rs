//! Keeping a declaration's variables apart from those of whatever it is unified with.

use dicta_types::{Subst, TyVar, Type, Types, VarFlavour};

/// Every declaration numbers its variables from zero, so one side of a unification moves above this.
const RENAMED: u32 = 1 << 31;

/// Maps a declaration's variables to ones that occur in no goal and no other declaration.
pub(crate) fn renaming(vars: &[TyVar]) -> Subst {
    let mut subst = Subst::default();
    for &var in vars {
        subst.insert(
            var,
            TyVar::declared(var.id.index | RENAMED, var.name, subst.apply(var.kind)).ty(),
        );
    }
    subst
}

pub(crate) fn renamed(vars: &[TyVar], types: &[Type]) -> Types {
    renaming(vars).apply_all(types)
}

pub(crate) fn is_renamed(ty: Type) -> bool {
    ty.as_var()
        .is_some_and(|var| var.id.flavour == VarFlavour::Declared && var.id.index >= RENAMED)
}
