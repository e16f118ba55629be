//! Instances that would be refused if either module could see the other's (rules U1 and D2).

use dicta_base::OverlapRule;
use dicta_driver::ModuleView;
use dicta_instenv::{Clash, find_clash};
use dicta_solver::HeadPrinter;
use dicta_source::Report;
use dicta_types::{Class, Instance};

use super::{WholeProgram, finding};

impl<'a> WholeProgram<'a> {
    /// Compares an instance with those that have been added so far.
    pub(super) fn clash(
        &self,
        module: ModuleView<'a>,
        class: &Class,
        instance: &Instance,
    ) -> Option<Report> {
        let heads = HeadPrinter::default();
        let head = heads.head(instance);
        let (other, message, consequence) =
            match find_clash(&self.instances, class, instance, OverlapRule::Either)? {
                Clash::Duplicate(other) => (
                    other,
                    format!("two modules each declare an instance `{head}`"),
                    "a value made with one instance can reach code that assumes the other",
                ),
                Clash::Inconsistent { other, dependency } => (
                    other,
                    format!(
                        "instances in two modules break the dependency `{}` of `{}`",
                        class.dependency(dependency),
                        class.con.name
                    ),
                    "they can agree on its left side while they differ on its right",
                ),
                Clash::Overlap { .. } => return None,
            };
        let location = self.locate(module, instance.name)?;
        let here = self.whereabouts(module, instance.name);
        let there = self.whereabouts(module, other.name);
        let places = format!("one is at {there}, and the other at {here}");
        let own_label = format!("`{}` declares `{head}`", instance.module());
        let other_label = format!("`{}` declares `{}`", other.module(), heads.head(&other));
        let mut report = finding(message, location, own_label);
        report.diagnostic.notes = vec![places, consequence.to_owned()];
        self.relate(&mut report, module, other.name, other_label);
        report.diagnostic.hints.push(
            "keep one of them, beside the class or a type, or wrap a type in a newtype".into(),
        );
        Some(report)
    }
}
