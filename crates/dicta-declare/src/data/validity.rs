//! The kinds that a data type may have, and the forms that its constructors may take.

use dicta_base::known;
use dicta_hir::{ConstructorDecl, DataDefinition};
use dicta_solver::{Cause, Origin};
use dicta_source::{Extension, Loc};
use dicta_types::{DataCon, Flags, Representation, Shape, Strictness, Type};

use super::parts::Parts;
use crate::context::{Context, TypeOf};
use crate::errors::{ConstructorFeature, DataError, KindError, Verdict, refuse};
use crate::validity::{Site, check_type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DataSort {
    Data,
    Newtype,
    Family,
}

impl DataSort {
    pub(crate) fn of(definition: &DataDefinition) -> Self {
        match definition.representation {
            Representation::Data => Self::Data,
            Representation::Newtype => Self::Newtype,
        }
    }
}

/// `kind` is what is left once the type has all its arguments.
pub(crate) fn check_return_kind(cx: &Context, kind: Type, sort: DataSort) -> Verdict {
    if matches!(kind.shape(), Shape::Star | Shape::Error) {
        return Ok(());
    }
    let extension = match (sort, kind.as_rep()) {
        (DataSort::Family, Some(_)) => return Ok(()),
        // Each instance of `data family D :: k` says for itself what `k` is.
        (DataSort::Family, None) if kind.as_var().is_some() => return Ok(()),
        (DataSort::Newtype, Some(_)) => Extension::UnliftedNewtypes,
        (DataSort::Data, Some(rep)) if may_be_boxed(rep) => Extension::UnliftedDatatypes,
        _ => return refuse(DataError::ReturnKind(kind, None)),
    };
    if cx.has(extension) {
        return Ok(());
    }
    refuse(DataError::ReturnKind(kind, Some(extension)))
}

fn may_be_boxed(rep: Type) -> bool {
    rep.args_of(known().boxed_rep).is_some() || matches!(rep.shape(), Shape::Family(..))
}

pub(super) fn check_constructor(cx: &mut Context, constructor: &DataCon, decl: &ConstructorDecl) {
    let verdict =
        check_form(cx, constructor).and_then(|()| check_fields(cx, constructor, decl.loc));
    let may_be_ambiguous = !constructor.context.is_empty() || constructor.ty.has(Flags::FAMILY);
    if cx.accept(decl.loc, verdict).is_some() && may_be_ambiguous {
        cx.postpone_ambiguity_check(constructor.ty, decl.loc, TypeOf::Constructor);
    }
}

fn check_form(cx: &Context, constructor: &DataCon) -> Verdict {
    if !constructor.equalities.is_empty() {
        let result = Parts::of(constructor.ty, 0, constructor.fields.len()).result;
        check_type(&cx.env, result, Site::Monotype)?;
    }
    check_type(&cx.env, constructor.ty, Site::Signature)?;
    let is_allowed = cx.has(Extension::ExistentialQuantification) || cx.has(Extension::GADTs);
    match feature(constructor) {
        // A newtype gets an error of its own.
        Some(feature) if !is_allowed && constructor.representation == Representation::Data => {
            refuse(DataError::NeedsExistentials(constructor.name, feature))
        }
        _ => Ok(()),
    }
}

fn check_fields(cx: &mut Context, constructor: &DataCon, loc: Loc) -> Verdict {
    if constructor.representation == Representation::Newtype {
        return Ok(());
    }
    // For `data T :: TYPE (BoxedRep l) where MkT :: T`, no `forall l.` has a kind.
    let kind = constructor.result.kind();
    if constructor.fields.is_empty()
        && constructor.is_plain()
        && kind.as_rep().is_some()
        && let Some(var) = kind.free_vars().first()
    {
        return refuse(KindError::EscapingKind(var.name, kind));
    }
    for field in &constructor.fields {
        let mut kind = field.ty.kind();
        if kind.has(Flags::FAMILY) {
            let origin = Origin::new(loc, Cause::Kind);
            kind = cx
                .solving(|solver| solver.reduce_families(kind, origin))
                .unwrap_or(kind);
        }
        // No code could lay out `data Box (a :: TYPE r) = Box a`.
        if kind.as_rep().is_some_and(|rep| !rep.is_concrete()) {
            return refuse(DataError::UnfixedField(constructor.name, field.ty));
        }
    }
    Ok(())
}

fn feature(constructor: &DataCon) -> Option<ConstructorFeature> {
    if !constructor.equalities.is_empty() {
        Some(ConstructorFeature::SpecialisedResult)
    } else if !constructor.context.is_empty() {
        Some(ConstructorFeature::Context)
    } else if !constructor.existentials.is_empty() {
        Some(ConstructorFeature::Existential)
    } else {
        None
    }
}

/// Whether the constructors can be erased at run time. The parser has made sure of their number.
pub(super) fn is_fit_for_newtype(
    cx: &mut Context,
    constructors: &[DataCon],
    definition: &DataDefinition,
    loc: Loc,
) -> bool {
    let ([constructor], [decl]) = (constructors, &definition.constructors[..]) else {
        return false;
    };
    let name = constructor.name;
    let [field] = constructor.fields[..] else {
        cx.report(
            decl.loc,
            DataError::NewtypeFieldCount(name, constructor.fields.len()),
        );
        return false;
    };
    let kind = field.ty.kind();
    let is_unlifted = kind.args_of(known().type_of_rep).is_some();
    if let Some(feature) = feature(constructor) {
        cx.report(decl.loc, DataError::NewtypeHas(name, feature));
    } else if decl.fields[0].marks.strictness != Strictness::Unmarked {
        cx.report(decl.loc, DataError::NewtypeIsStrict(name));
    } else if is_unlifted && !cx.has(Extension::UnliftedNewtypes) {
        // If the head is unlifted too, that has been reported.
        if constructor.result.kind().same(Type::star()) {
            cx.report(
                loc,
                DataError::ReturnKind(kind, Some(Extension::UnliftedNewtypes)),
            );
        }
    } else {
        return true;
    }
    false
}
