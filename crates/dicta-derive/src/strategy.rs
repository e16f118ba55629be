//! Choosing how to derive an instance, as GHC does when no strategy is written.

use dicta_solver::Env;
use dicta_source::{Diagnostic, Extension, Warning};
use dicta_types::{Class, Representation, Type};

use crate::plan::{Mechanism, Request, Strategy};
use crate::refusal::Refusal;
use crate::stock::StockClass;
use crate::subject::Subject;
use crate::{associated, eligibility};

pub(crate) fn choose(
    env: &dyn Env,
    request: &Request,
    class: &Class,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Mechanism, Refusal> {
    let chooser = Chooser {
        env,
        request,
        class,
        stock: StockClass::of(class.con.name),
    };
    match request.strategy {
        Some(Strategy::Stock) => chooser.stock(chooser.subject()?),
        Some(Strategy::Newtype) => chooser.newtype(&chooser.subject()?),
        Some(Strategy::AnyClass) if chooser.has(Extension::DeriveAnyClass) => {
            Ok(Mechanism::Defaults)
        }
        Some(Strategy::AnyClass) => Err(Refusal::AnyClassDisabled),
        Some(Strategy::Via(source)) => chooser.last_argument().and_then(|_| chooser.coerce(source)),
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
        self.request
            .class
            .visible_args(&self.request.args)
            .last()
            .ok_or(Refusal::NullaryClass)
    }

    fn subject(&self) -> Result<Subject, Refusal> {
        Subject::find(self.env, &self.request.vars, self.last_argument()?)
    }

    fn by_default(&self, warnings: &mut Vec<Diagnostic>) -> Result<Mechanism, Refusal> {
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

    fn for_newtype(
        &self,
        subject: Subject,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Mechanism, Refusal> {
        let (generalised, any_class) = (
            self.has(Extension::GeneralizedNewtypeDeriving),
            self.has(Extension::DeriveAnyClass),
        );
        let field = subject
            .eta_reduced_field()
            .filter(|_| !self.stock.is_some_and(StockClass::is_never_coerced));
        let prefers_coercion =
            (generalised && !any_class) || self.stock.is_some_and(StockClass::is_always_coerced);
        match (field, self.stock) {
            (Some(field), _) if prefers_coercion => self
                .require_transparent(&subject)
                .and_then(|()| self.coerce(field)),
            (_, Some(_)) => self
                .stock(subject)
                .or_else(|refusal| match (field, refusal) {
                    (_, refusal @ Refusal::HiddenConstructors(_)) | (None, refusal) => Err(refusal),
                    (Some(field), _) if generalised => self.coerce(field),
                    (Some(_), refusal) => Err(Refusal::OrCoerce(refusal.into())),
                }),
            (_, None) if any_class => {
                warnings.extend(generalised.then(|| self.defaults_warning()));
                Ok(Mechanism::Defaults)
            }
            (_, None) if generalised => Err(Refusal::CannotEtaReduce),
            (_, None) => Err(Refusal::NewtypeDerivingDisabled),
        }
    }

    fn defaults_warning(&self) -> Diagnostic {
        let message = format!(
            "`{}` is derived as an empty instance, not from the newtype's field",
            self.class.con.name
        );
        Diagnostic::warning(Warning::DerivingDefaults, self.request.loc, message)
            .with_note("DeriveAnyClass and GeneralizedNewtypeDeriving are both on, and the first takes precedence")
            .with_hint("with DerivingStrategies, write `deriving newtype` or `deriving anyclass`")
    }

    fn stock(&self, subject: Subject) -> Result<Mechanism, Refusal> {
        self.require_transparent(&subject)?;
        let class = self.stock.ok_or(Refusal::NotStock)?;
        eligibility::check(self.env.options(), self.request, class, &subject)?;
        Ok(Mechanism::Stock(class, subject))
    }

    fn newtype(&self, subject: &Subject) -> Result<Mechanism, Refusal> {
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

    fn coerce(&self, source: Type) -> Result<Mechanism, Refusal> {
        associated::check(self.env, self.class)?;
        Ok(Mechanism::Coerce(source))
    }

    /// A clause is beside its constructors. A standalone declaration must not see through an abstract type.
    fn require_transparent(&self, subject: &Subject) -> Result<(), Refusal> {
        let is_transparent = self.request.context.is_none() || subject.is_transparent(self.env);
        if is_transparent {
            Ok(())
        } else {
            Err(Refusal::HiddenConstructors(subject.name))
        }
    }
}
