//! Runs the front end up to `declare` on a module whose only import is a small stand-in for the
//! Prelude.

use std::sync::{Arc, LazyLock};

use dicta_base::{ModuleName, Name, Namespace, OverlapRule, Symbol, TerminationRule};
use dicta_declare::{Declared, EntityTable, declare};
use dicta_hir::{Exports, Fixity};
use dicta_instenv::{Instances, Probe};
use dicta_rename::{Imports, Renamed, rename};
use dicta_solver::Env;
use dicta_source::{Diagnostic, Options, Place, Severity};
use dicta_syntax::{Origin, parse};
use dicta_types::{DataCon, DataType, Entities, Entity, Type, TypePrinter, Value, builtin};

static BASE: LazyLock<Module> = LazyLock::new(|| {
    let source = "data Int\ndata Bool = False | True\ndata List a = List [a]\ndata Proxy (a :: k) = Proxy\nclass Eq (a :: Type)";
    Module::new("Base", None, "", source)
});

pub(crate) struct Module {
    name: ModuleName,
    text: String,
    renamed: Renamed,
    declared: Declared,
}

struct World {
    name: ModuleName,
    options: Options,
    base: Option<&'static Module>,
}

/// `settings` are extensions and flags, on top of GHC2021. Indentation that only lines the source
/// up is removed.
pub(crate) fn declared(settings: &str, source: &str) -> Module {
    Module::new("Test", Some(&BASE), settings, source)
}

/// Demands that the diagnostics are exactly those that the source's comments announce.
#[track_caller]
pub(crate) fn check(settings: &str, source: &str) {
    let module = declared(settings, source);
    let announced =
        |(number, line): (usize, &str)| Some((number, line.split_once("-- ")?.1.to_owned()));
    let expected: Vec<_> = module
        .text
        .lines()
        .enumerate()
        .filter_map(announced)
        .collect();
    let found: Vec<_> = module
        .declared
        .diagnostics
        .iter()
        .map(|found| (module.line(found), label(found)))
        .collect();
    assert_eq!(
        found,
        expected,
        "\n{}\n{:#?}",
        module.text,
        module.messages()
    );
}

fn label(diagnostic: &Diagnostic) -> String {
    match (diagnostic.severity, diagnostic.code) {
        (Severity::Warning(warning), _) => format!("warning {}", warning.flag()),
        (_, Some(code)) => format!("error {}", code.0),
        (_, None) => "error".to_owned(),
    }
}

fn options(settings: &str) -> Options {
    let mut options = Options::default();
    for setting in ["GHC2021", "NoImplicitPrelude"]
        .into_iter()
        .chain(settings.split_whitespace())
    {
        match setting {
            "--overlap=eager" => options.overlap = OverlapRule::Eager,
            "--termination=cycles" => options.termination = TerminationRule::Cycles,
            flag if flag.starts_with('-') => _ = options.apply_flag(flag).unwrap(),
            extension => _ = options.apply_flag(&format!("-X{extension}")).unwrap(),
        }
    }
    options
}

impl Module {
    fn new(name: &str, base: Option<&'static Module>, settings: &str, source: &str) -> Self {
        let is_continued =
            |line: &str| line.trim_start().starts_with('|') || !line.starts_with("    ");
        let lines: Vec<_> = source
            .lines()
            .map(|line| {
                if is_continued(line) {
                    line
                } else {
                    line.trim_start()
                }
            })
            .collect();
        let import = if base.is_some() { "import Base" } else { "" };
        let text = format!(
            "module {name} where\nimport Builtin\n{import}\n{}\n",
            lines.join("\n")
        );
        let world = World {
            name: ModuleName::user(name),
            options: options(settings),
            base,
        };
        let parsed = parse(&text, &world.options, Origin::User);
        assert_eq!(parsed.diagnostics, []);
        let renamed = rename(&parsed.module, world.name, &world.options, &world);
        assert!(
            !renamed.diagnostics.iter().any(Diagnostic::is_error),
            "{text}\n{:#?}",
            renamed.diagnostics
        );
        let mut declared = declare(&renamed.module.declarations, &world);
        let is_off = |severity| matches!(severity, Severity::Warning(warning) if !world.options.warns(warning));
        declared
            .diagnostics
            .retain(|diagnostic| !is_off(diagnostic.severity));
        Self {
            name: world.name,
            text,
            renamed,
            declared,
        }
    }

    fn line(&self, diagnostic: &Diagnostic) -> usize {
        let Place::Loc(loc) = diagnostic.primary.place else {
            panic!("{diagnostic:?} has no place in the module")
        };
        self.text[..self.renamed.spans.span(loc).unwrap().start as usize]
            .matches('\n')
            .count()
    }

    fn entity(&self, namespace: Namespace, text: &str) -> Entity {
        self.declared.entities[&Name::new(self.name, namespace, Symbol::new(text))].clone()
    }

    pub(crate) fn messages(&self) -> Vec<String> {
        self.declared
            .diagnostics
            .iter()
            .map(|diagnostic| diagnostic.message.clone())
            .collect()
    }

    pub(crate) fn labels(&self) -> Vec<String> {
        self.declared
            .diagnostics
            .iter()
            .map(|diagnostic| diagnostic.primary.message.clone())
            .collect()
    }

    pub(crate) fn entities(self) -> EntityTable {
        self.declared.entities
    }

    pub(crate) fn kind(&self, name: &str) -> String {
        in_full(match self.entity(Namespace::Type, name) {
            Entity::Data(data) => data.con.kind,
            Entity::Synonym(synonym) => synonym.con.kind,
            Entity::Family(family) => family.con.kind,
            other => panic!("{other:?} is no type"),
        })
    }

    pub(crate) fn value(&self, name: &str) -> Value {
        let Entity::Value(value) = self.entity(Namespace::Value, name) else {
            panic!("{name} is no value")
        };
        value
    }

    pub(crate) fn type_of(&self, name: &str) -> String {
        in_full(self.value(name).ty)
    }

    pub(crate) fn data(&self, name: &str) -> Arc<DataType> {
        let Entity::Data(data) = self.entity(Namespace::Type, name) else {
            panic!("{name} is no data type")
        };
        data
    }

    pub(crate) fn constructor(&self, name: &str) -> Arc<DataCon> {
        let Entity::Constructor(found) = self.entity(Namespace::Constructor, name) else {
            panic!("{name} is faulty")
        };
        found
    }

    /// The instances of classes and of families.
    pub(crate) fn instances(&self) -> Vec<String> {
        let describe = |entity: &Entity| match entity {
            Entity::Instance(instance) => Some(TypePrinter::new().print_signature(instance.ty())),
            Entity::FamilyInstance(instance) => {
                let equation = &instance.equation;
                Some(format!(
                    "{} = {}",
                    Type::family(instance.family, &equation.args),
                    equation.rhs
                ))
            }
            _ => None,
        };
        self.declared
            .entities
            .values()
            .filter_map(describe)
            .collect()
    }
}

fn in_full(ty: Type) -> String {
    TypePrinter::new().showing_kinds().print(ty)
}

impl Imports for World {
    fn exports(&self, module: Symbol) -> Option<Arc<Exports>> {
        match module.as_str() {
            "Base" => Some(self.base?.renamed.exports.clone()),
            _ => Some(Arc::new(builtin::exported_names().into_iter().collect())),
        }
    }

    fn fixity(&self, _: Name) -> Option<Fixity> {
        None
    }

    fn fields(&self, _: Name) -> Vec<Option<Name>> {
        Vec::new()
    }

    fn synonym(&self, name: Name) -> Option<Arc<dicta_types::Synonym>> {
        match self.entity(name)? {
            Entity::Synonym(synonym) => Some(synonym),
            _ => None,
        }
    }

    fn exporters(&self, _: Namespace, _: Symbol) -> Vec<Symbol> {
        Vec::new()
    }
}

impl Entities for World {
    fn entity(&self, name: Name) -> Option<Entity> {
        match self.base {
            Some(base) if base.name == name.module() => base.declared.entities.get(&name).cloned(),
            _ => builtin::entity(name),
        }
    }
}

impl Instances for World {
    fn candidates(&self, _: &Probe<'_>, _: &mut Vec<Name>) {}
}

impl Env for World {
    fn module(&self) -> ModuleName {
        self.name
    }

    fn options(&self) -> &Options {
        &self.options
    }

    fn default_types(&self) -> Option<Arc<[Type]>> {
        None
    }

    fn is_in_scope(&self, _: Name) -> bool {
        true
    }

    fn fixity(&self, _: Name) -> Fixity {
        Fixity::default()
    }
}
