//! Choosing how to derive an instance, as GHC does when no strategy is written.

use dicta_solver::Env;
use dicta_source::{Diagnostic, Extension};
use dicta_types::{Class, Representation, Type};

use crate::errors::{self, Refusal};
use crate::request::{Request, Strategy};
use crate::stock::StockClass;
use crate::subject::Subject;
use crate::{associated, eligibility};

/// Where the methods come from.
#[derive(Clone, Debug)]
pub(crate) enum Mechanism {
    Stock(StockClass, Subject),
    /// From the instance for this other type, which has the same representation.
    Coerce(Type),
    Defaults,
    /// Nowhere, which has been reported. The instance still exists, so that its uses are not
    /// reported as well. It holds what was tried, if only the lack of a context stood in the way.
    Failed(Option<Box<Mechanism>>),
}

type Choice = Result<Mechanism, Refusal>;

pub(crate) fn choose(
    env: &dyn Env,
    request: &Request,
    class: &Class,
    warnings: &mut Vec<Diagnostic>,
) -> Choice {
    let chooser = Chooser {
        env,
        request,
        class,
        stock: StockClass::of(class.con.name),
    };
    match request.strategy {
        // A `Generic` instance that misdescribes its type would let safe code forge values.
        Some(Strategy::Newtype | Strategy::AnyClass | Strategy::Via(_))
            if chooser.stock.is_some_and(StockClass::is_generic)
                && chooser.has(Extension::Safe) =>
        {
            Err(Refusal::UnsafeGeneric)
        }
        Some(Strategy::Stock) => chooser.stock(chooser.subject()?),
        Some(Strategy::Newtype) => chooser.newtype(&chooser.subject()?),
        Some(Strategy::AnyClass) if chooser.has(Extension::DeriveAnyClass) => {
            Ok(Mechanism::Defaults)
        }
        Some(Strategy::AnyClass) => Err(Refusal::AnyClassDisabled),
        Some(Strategy::Via(source)) => {
            chooser.last_argument()?;
            chooser.coerce(source)
        }
        None => chooser.by_default(warnings),
    }
}

struct Chooser<'a> {
    env: &'a dyn Env,
    request: &'a Request,
    class: &'a Class,
    stock: Option<StockClass>,
}

impl Chooser<'_> {
    fn has(&self, extension: Extension) -> bool {
        self.env.options().has(extension)
    }

    fn last_argument(&self) -> Result<Type, Refusal> {
        let args = self.request.class.visible_args(&self.request.args);
        args.last().ok_or(Refusal::NullaryClass)
    }

    fn subject(&self) -> Result<Subject, Refusal> {
        Subject::find(self.env, &self.request.vars, self.last_argument()?)
    }

    fn by_default(&self, warnings: &mut Vec<Diagnostic>) -> Choice {
        let takes_defaults = self.stock.is_none() && self.has(Extension::DeriveAnyClass);
        let subject = match self.subject() {
            // An empty instance needs no constructors.
            Err(Refusal::NullaryClass | Refusal::NotADataType | Refusal::NoFamilyInstance(_))
                if takes_defaults =>
            {
                return Ok(Mechanism::Defaults);
            }
            subject => subject?,
        };
        if subject.data.representation == Representation::Newtype {
            self.for_newtype(subject, warnings)
        } else if takes_defaults {
            Ok(Mechanism::Defaults)
        } else {
            self.stock(subject)
        }
    }

    fn for_newtype(&self, subject: Subject, warnings: &mut Vec<Diagnostic>) -> Choice {
        let generalised = self.has(Extension::GeneralizedNewtypeDeriving);
        let any_class = self.has(Extension::DeriveAnyClass);
        let may_coerce = !self.stock.is_some_and(StockClass::is_never_coerced);
        let field = subject.eta_reduced_field().filter(|_| may_coerce);
        let prefers_coercion =
            (generalised && !any_class) || self.stock.is_some_and(StockClass::is_always_coerced);
        if let Some(field) = field.filter(|_| prefers_coercion) {
            self.require_transparent(&subject)?;
            return self.coerce(field);
        }
        if self.stock.is_some() {
            // `newtype Age = Age Int deriving Enum` is no enumeration, but its field has the class.
            return match (self.stock(subject), field) {
                (choice @ (Ok(_) | Err(Refusal::HiddenConstructors(_))), _) | (choice, None) => {
                    choice
                }
                (Err(_), Some(field)) if generalised => self.coerce(field),
                (Err(refusal), Some(_)) => Err(Refusal::OrCoerce(refusal.into())),
            };
        }
        if any_class {
            if generalised {
                warnings.push(errors::defaulted_to_any_class(self.request));
            }
            Ok(Mechanism::Defaults)
        } else if generalised {
            Err(Refusal::CannotEtaReduce)
        } else {
            Err(Refusal::NewtypeDerivingDisabled)
        }
    }

    fn stock(&self, subject: Subject) -> Choice {
        self.require_transparent(&subject)?;
        let class = self.stock.ok_or(Refusal::NotStock)?;
        eligibility::check(self.env, self.request, class, &subject)?;
        Ok(Mechanism::Stock(class, subject))
    }

    fn newtype(&self, subject: &Subject) -> Choice {
        if subject.data.representation != Representation::Newtype {
            return Err(Refusal::NotANewtype);
        }
        self.require_transparent(subject)?;
        if !self.has(Extension::GeneralizedNewtypeDeriving) {
            return Err(Refusal::NewtypeDerivingDisabled);
        }
        self.coerce(
            subject
                .eta_reduced_field()
                .ok_or(Refusal::CannotEtaReduce)?,
        )
    }

    fn coerce(&self, source: Type) -> Choice {
        associated::check_coercible(self.env, self.class)?;
        Ok(Mechanism::Coerce(source))
    }

    /// A clause is beside its constructors. A standalone declaration must not see through an
    /// abstract type.
    fn require_transparent(&self, subject: &Subject) -> Result<(), Refusal> {
        if self.request.is_standalone && !subject.is_transparent(self.env) {
            return Err(Refusal::HiddenConstructors(subject.name()));
        }
        Ok(())
    }
}
