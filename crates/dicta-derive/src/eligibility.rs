//! Which types each stock class can be derived for.

use dicta_source::{Extension, Options};
use dicta_types::{Flags, TyVar, Type};

use crate::occurrence::Occurrence;
use crate::plan::Request;
use crate::refusal::{Flaw, Refusal};
use crate::stock::StockClass;
use crate::subject::{Constructor, Subject};

pub(crate) fn check(
    options: &Options,
    request: &Request,
    class: StockClass,
    subject: &Subject,
) -> Result<(), Refusal> {
    if let Some(extension) = class
        .extension()
        .filter(|&extension| !options.has(extension))
    {
        return Err(Refusal::NeedsExtension(extension));
    }
    // A standalone declaration may try any type: if the methods make no sense for it, checking them will say so.
    if request.context.is_none() {
        if subject.constructors.is_empty()
            && !class.is_container()
            && !options.has(Extension::EmptyDataDeriving)
        {
            return Err(Refusal::NoConstructors);
        }
        check_constructors(subject, |constructor| {
            obstacle_to_inference(class, constructor)
        })?;
    }
    let is_product =
        matches!(&subject.constructors[..], [only] if only.declaration.existentials.is_empty());
    match class {
        _ if class.is_container() => check_container(class, subject),
        StockClass::Enum if !subject.is_enumeration() => Err(Refusal::NotAnEnumeration),
        StockClass::Bounded | StockClass::Ix if !subject.is_enumeration() && !is_product => {
            Err(Refusal::NotEnumerationOrProduct)
        }
        _ => Ok(()),
    }
}

fn check_constructors(
    subject: &Subject,
    flaw: impl Fn(&Constructor) -> Option<Flaw>,
) -> Result<(), Refusal> {
    let refusal = |constructor: &Constructor| {
        Some(Refusal::BadConstructor(
            constructor.name(),
            flaw(constructor)?,
        ))
    };
    subject
        .constructors
        .iter()
        .find_map(refusal)
        .map_or(Ok(()), Err)
}

fn obstacle_to_inference(class: StockClass, constructor: &Constructor) -> Option<Flaw> {
    if !constructor.equalities.is_empty() {
        Some(Flaw::Gadt)
    } else if !constructor.declaration.existentials.is_empty() {
        Some(Flaw::Existential)
    } else if !constructor.context.is_empty() {
        Some(Flaw::Context)
    } else {
        let is_higher_rank = constructor
            .fields
            .iter()
            .any(|field| field.has(Flags::QUANTIFIER));
        (is_higher_rank && !class.is_container()).then_some(Flaw::HigherRank)
    }
}

fn check_container(class: StockClass, subject: &Subject) -> Result<(), Refusal> {
    let parameter = *subject.dropped.last().ok_or(Refusal::NoParameter)?;
    if subject
        .context
        .iter()
        .any(|constraint| constraint.mentions(parameter))
    {
        return Err(Refusal::DatatypeContext);
    }
    check_constructors(subject, |constructor| {
        // Folding builds no new value, so it does not mind what the constructor demands of the parameter.
        if class != StockClass::Foldable && constrains(constructor, parameter) {
            return Some(Flaw::ConstrainedParameter);
        }
        let mut flaw = None;
        for occurrence in Occurrence::in_fields(subject, constructor) {
            occurrence.walk(&mut |part| flaw = flaw.or(occurrence_flaw(class, part)));
        }
        flaw
    })
}

fn constrains(constructor: &Constructor, parameter: TyVar) -> bool {
    let equated = constructor
        .equalities
        .iter()
        .flat_map(|&(left, right)| [left, right]);
    equated
        .chain(constructor.context.iter().copied())
        .any(|ty: Type| ty.mentions(parameter))
}

fn occurrence_flaw(class: StockClass, occurrence: &Occurrence) -> Option<Flaw> {
    match occurrence {
        Occurrence::Function(..) if class != StockClass::Functor => Some(Flaw::Function),
        Occurrence::Contravariant => Some(Flaw::Contravariant),
        Occurrence::Unreachable => Some(Flaw::NotLastArgument),
        _ => None,
    }
}
