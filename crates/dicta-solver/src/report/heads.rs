//! Instances in words: as they are declared, and how their heads compare. Errors and explanations
//! share these.

use dicta_base::{Map, Name, Symbol, with_stack_room};
use dicta_types::{Instance, Matcher, Shape, Type, TypePrinter};

const SHOWN_TYPE_BYTES: usize = 200;

/// Describes the instances that compete for one goal.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct HeadPrinter {
    shows_kinds: bool,
    /// Two constructors of one spelling, which are shown with their modules.
    namesakes: Option<[Name; 2]>,
}

/// Whether hidden kinds change how two of the instances compare, so that their written heads
/// mislead.
pub(super) fn kinds_decide<'a>(mut instances: impl Iterator<Item = &'a Instance>) -> bool {
    let Some(first) = instances.next() else {
        return false;
    };
    instances.any(|other| {
        let misleads = |general: &Instance, specific: &Instance| {
            is_written_like(specific.head(), general.head())
                && has_fixed_kind(general.head())
                && Matcher::run(&general.vars, &general.args, &specific.args).is_none()
        };
        misleads(first, other) || misleads(other, first)
    })
}

/// Whether a kind argument somewhere in the type is more than a variable.
fn has_fixed_kind(ty: Type) -> bool {
    // `f (a :: Type)` has no kind argument, but fixes a kind all the same.
    if let Shape::App(_, argument) = ty.shape() {
        return argument.kind().as_var().is_none();
    }
    let Some((con, args)) = ty.as_con() else {
        return false;
    };
    let mut arguments = args.iter().zip(con.visibilities());
    arguments.any(|(&arg, is_visible)| {
        if is_visible {
            with_stack_room(|| has_fixed_kind(arg))
        } else {
            arg.as_var().is_none()
        }
    })
}

/// Whether the written part of `ty` has each of the written constructors of `pattern` in its place.
fn is_written_like(ty: Type, pattern: Type) -> bool {
    match (ty.as_con(), pattern.as_con()) {
        (Some((con, args)), Some((other, patterns))) => {
            let mut pairs = con.visible_args(args).zip(other.visible_args(patterns));
            con.name == other.name
                && with_stack_room(|| pairs.all(|(arg, pattern)| is_written_like(arg, pattern)))
        }
        _ if let (Some((function, argument)), Shape::App(head, last)) =
            (ty.split_app(), pattern.shape()) =>
        {
            with_stack_room(|| is_written_like(function, head) && is_written_like(argument, last))
        }
        _ if pattern.head_name().is_some() => ty.head_name() == pattern.head_name(),
        _ => pattern.as_var().is_some() || ty.same(pattern),
    }
}

/// Whether an instance that does not match a goal would seem to, with kinds hidden.
pub(super) fn only_kinds_differ(goal: Type, instance: &Instance) -> bool {
    is_written_like(goal, instance.head()) && has_fixed_kind(instance.head())
}

/// The first two constructors in these types that differ, but are spelled alike.
pub(super) fn namesakes(types: impl IntoIterator<Item = Type>) -> Option<[Name; 2]> {
    let mut spellings: Map<Symbol, Name> = Map::default();
    let mut found = None;
    for ty in types {
        ty.for_each_name(&mut |name| {
            let first = *spellings.entry(name.text()).or_insert(name);
            if first.module() != name.module() {
                found.get_or_insert([first, name]);
            }
        });
    }
    found
}

impl HeadPrinter {
    /// Shows modules or kind arguments if they are what tells these instances apart.
    pub fn among<'a>(instances: impl Iterator<Item = &'a Instance>) -> Self {
        let instances: Vec<&Instance> = instances.collect();
        Self {
            shows_kinds: kinds_decide(instances.iter().copied()),
            namesakes: namesakes(instances.iter().map(|it| it.head())),
        }
    }

    /// Shows modules or kind arguments if two types would otherwise read the same.
    pub fn telling_apart(one: Type, other: Type) -> Self {
        let mut heads = Self {
            shows_kinds: false,
            namesakes: namesakes([one, other]),
        };
        heads.shows_kinds = !one.same(other) && heads.print(one) == heads.print(other);
        heads
    }

    pub(super) fn with_kinds(self) -> Self {
        Self {
            shows_kinds: true,
            ..self
        }
    }

    pub fn shows_kinds(self) -> bool {
        self.shows_kinds
    }

    /// A printer that has named no variable yet, so that an instance's variables keep their own
    /// names.
    fn types(self) -> TypePrinter {
        let mut printer = TypePrinter::new().limited_to(SHOWN_TYPE_BYTES);
        for name in self.namesakes.into_iter().flatten() {
            printer.qualify(name);
        }
        if self.shows_kinds {
            printer.showing_kinds()
        } else {
            printer
        }
    }

    /// A part of an instance.
    pub fn print(self, ty: Type) -> String {
        self.types().print(ty)
    }

    /// `f :: Type -> k, a :: Type`, for the variables that are not kinds themselves.
    pub(super) fn variable_kinds(self, instance: &Instance) -> String {
        let mut printer = self.types();
        let mut shown = Vec::new();
        for &var in &instance.vars {
            if !instance.vars.iter().any(|other| other.kind.mentions(var)) {
                shown.push(format!(
                    "`{} :: {}`",
                    printer.var_name(var),
                    printer.print(var.kind)
                ));
            }
        }
        shown.join(", ")
    }

    /// `Show [a]`.
    pub fn head(self, instance: &Instance) -> String {
        self.print(instance.head())
    }

    /// `instance {-# OVERLAPS #-} Show a => Show [a]`.
    pub fn declaration(self, instance: &Instance) -> String {
        let pragma = instance
            .overlap
            .pragma()
            .map(|pragma| format!("{{-# {pragma} #-}} "))
            .unwrap_or_default();
        let mut printer = self.types();
        let head = printer.print(instance.head());
        match instance.context[..] {
            [] => format!("instance {pragma}{head}"),
            _ => format!(
                "instance {pragma}{} => {head}",
                printer.print_context(&instance.context)
            ),
        }
    }

    /// Where `instance` is more specific than `other`, such as "its second argument is `Int` rather
    /// than `b`".
    pub fn advantage(self, instance: &Instance, other: &Instance) -> String {
        let mut own_printer = self.types();
        let mut other_printer = self.types();
        let written_count = instance.class.visible_args(&instance.args).count();
        let mut reasons = Vec::new();
        let mut position = 0;
        let pairs = instance.args.iter().zip(&other.args);
        for ((&arg, &rival), is_visible) in pairs.zip(instance.class.visibilities()) {
            position += usize::from(is_visible);
            let part = if !is_visible && !self.shows_kinds {
                continue;
            } else if !is_visible {
                "its kind argument".to_owned()
            } else if written_count == 1 {
                "its argument".to_owned()
            } else {
                format!("its {} argument", ordinal(position))
            };
            let shown = own_printer.print(arg);
            let shown_rival = other_printer.print(rival);
            let are_variables = arg.as_var().is_some() && rival.as_var().is_some();
            if !are_variables && Matcher::run(&instance.vars, &[arg], &[rival]).is_none() {
                reasons.push(format!("{part} is `{shown}` rather than `{shown_rival}`"));
            }
        }
        if reasons.is_empty() {
            return "it repeats a variable where the other does not".into();
        }
        reasons.join(", and ")
    }
}

pub(super) fn ordinal(position: usize) -> String {
    let words = [
        "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth",
    ];
    words
        .get(position - 1)
        .map_or_else(|| format!("#{position}"), |&word| word.to_owned())
}
