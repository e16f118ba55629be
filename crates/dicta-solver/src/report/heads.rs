//! Instances in words: as they are declared, and how their heads compare. Errors and explanations
//! share these.

use dicta_base::with_stack_room;
use dicta_types::{Instance, Matcher, Type, TypePrinter};

const SHOWN_TYPE_BYTES: usize = 200;

/// Describes the instances that compete for one goal.
#[derive(Clone, Copy, Default)]
pub struct HeadPrinter {
    shows_kinds: bool,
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
        _ => pattern.as_var().is_some() || ty.head_name() == pattern.head_name(),
    }
}

impl HeadPrinter {
    /// Shows kind arguments if they are what tells these instances apart.
    pub fn among<'a>(instances: impl Iterator<Item = &'a Instance>) -> Self {
        Self {
            shows_kinds: kinds_decide(instances),
        }
    }

    /// Shows kind arguments if two types would otherwise read the same.
    pub fn telling_apart(one: Type, other: Type) -> Self {
        let plain = Self::default();
        Self {
            shows_kinds: !one.same(other) && plain.print(one) == plain.print(other),
        }
    }

    pub fn shows_kinds(self) -> bool {
        self.shows_kinds
    }

    /// A printer that has named no variable yet, so that an instance's variables keep their own
    /// names.
    fn types(self) -> TypePrinter {
        let printer = TypePrinter::new().limited_to(SHOWN_TYPE_BYTES);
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

fn ordinal(position: usize) -> String {
    let words = [
        "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth",
    ];
    words
        .get(position - 1)
        .map_or_else(|| format!("#{position}"), |&word| word.to_owned())
}
