//! Which types each stock class can be derived for.

use dicta_solver::Env;
use dicta_source::Extension;
use dicta_types::{Flags, TyVar};

use crate::errors::{Flaw, Refusal};
use crate::generic::FieldRep;
use crate::occurrence::Occurrence;
use crate::request::Request;
use crate::stock::{StockClass, is_unlifted};
use crate::subject::{Constructor, Subject};

type Verdict = Result<(), Refusal>;

pub(crate) fn check(
    env: &dyn Env,
    request: &Request,
    class: StockClass,
    subject: &Subject,
) -> Verdict {
    if let Some(extension) = class.extension()
        && !env.options().has(extension)
    {
        return Err(Refusal::NeedsExtension(extension));
    }
    if class.is_generic() {
        return check_generic(env, class, subject);
    }
    // With a written context, any type may be tried: if the methods make no sense for it, checking
    // them will say so.
    if request.context.is_none() {
        check_inferable(env, class, subject)?;
    }
    if class.is_container() {
        return check_container(class, subject);
    }
    let is_product =
        matches!(&subject.constructors[..], [only] if only.declaration.existentials.is_empty());
    match class {
        StockClass::Enum if !subject.is_enumeration() => Err(Refusal::NotAnEnumeration),
        StockClass::Bounded | StockClass::Ix if !subject.is_enumeration() && !is_product => {
            Err(Refusal::NotEnumerationOrProduct)
        }
        _ => check_unlifted_fields(class, subject),
    }
}

fn check_inferable(env: &dyn Env, class: StockClass, subject: &Subject) -> Verdict {
    // The extension that `Functor` or `Data` needs already allows `data Void`.
    let is_haskell98 = class.extension().is_none();
    if is_haskell98
        && subject.constructors.is_empty()
        && !env.options().has(Extension::EmptyDataDeriving)
    {
        return Err(Refusal::NoConstructors);
    }
    for constructor in &subject.constructors {
        let is_higher_rank = constructor
            .fields
            .iter()
            .any(|it| it.has(Flags::QUANTIFIER));
        let higher_rank = (is_higher_rank && !class.is_container()).then_some(Flaw::HigherRank);
        if let Some(flaw) = beyond_haskell98(constructor).or(higher_rank) {
            return Err(Refusal::BadConstructor(constructor.name(), flaw));
        }
    }
    Ok(())
}

fn beyond_haskell98(constructor: &Constructor) -> Option<Flaw> {
    if !constructor.equalities.is_empty() {
        Some(Flaw::Gadt)
    } else if !constructor.declaration.existentials.is_empty() {
        Some(Flaw::Existential)
    } else if !constructor.context.is_empty() {
        Some(Flaw::Context)
    } else {
        None
    }
}

fn check_unlifted_fields(class: StockClass, subject: &Subject) -> Verdict {
    for &field in subject.constructors.iter().flat_map(|it| &it.fields) {
        if is_unlifted(field) && class.boxing(field).is_none() {
            return Err(Refusal::UnliftedField(field));
        }
    }
    Ok(())
}

fn check_generic(env: &dyn Env, class: StockClass, subject: &Subject) -> Verdict {
    if !subject.context.is_empty() {
        return Err(Refusal::GenericWithContext);
    }
    if class == StockClass::Generic1 && subject.dropped.is_empty() {
        return Err(Refusal::NoParameter);
    }
    for constructor in &subject.constructors {
        let mut fields = constructor.fields.iter();
        let in_field = || fields.find_map(|&field| FieldRep::of(env, subject, field).err());
        if let Some(flaw) = beyond_haskell98(constructor).or_else(in_field) {
            return Err(Refusal::NotGeneric(constructor.name(), flaw));
        }
    }
    Ok(())
}

fn check_container(class: StockClass, subject: &Subject) -> Verdict {
    let parameter = *subject.dropped.last().ok_or(Refusal::NoParameter)?;
    if subject.context.iter().any(|it| it.mentions(parameter)) {
        return Err(Refusal::DatatypeContext);
    }
    for constructor in &subject.constructors {
        let refuse = |flaw| Err(Refusal::BadConstructor(constructor.name(), flaw));
        // Folding builds no new value, so it does not mind `MkSet :: Ord a => [a] -> Set a`.
        if class != StockClass::Foldable && constrains(constructor, parameter) {
            return refuse(Flaw::ConstrainedParameter);
        }
        let occurrences = Occurrence::in_fields(subject, constructor);
        for part in occurrences.iter().flat_map(Occurrence::parts) {
            match part {
                Occurrence::Function(..) if class != StockClass::Functor => {
                    return refuse(Flaw::Function);
                }
                Occurrence::Contravariant => return refuse(Flaw::Contravariant),
                Occurrence::Unreachable => return refuse(Flaw::NotLastArgument),
                _ => {}
            }
        }
    }
    Ok(())
}

fn constrains(constructor: &Constructor, parameter: TyVar) -> bool {
    let equated = constructor
        .equalities
        .iter()
        .flat_map(|(left, right)| [left, right]);
    equated
        .chain(&constructor.context)
        .any(|ty| ty.mentions(parameter))
}
