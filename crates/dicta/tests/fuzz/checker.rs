//! No mutated program makes the checker fail, and each that it accepts passes lint and can be
//! stored and printed.

use std::num::NonZeroUsize;

use dicta_core::Detail;
use dicta_driver::{Config, Demand, Session};
use dicta_iface::Library;
use dicta_source::{Colour, Verdict};

use crate::campaign::{Campaign, Depth, Finding};
use crate::corpus::{Specimen, specimens};
use crate::mutation::mutated;

const FLAGS: [&str; 4] = ["-XGHC2021", "-XGHC2021", "-XHaskell2010", "-XGHC2021 -Wall"];

#[test]
fn checker() {
    let specimens = specimens();
    Campaign {
        name: "checker",
        quick_rounds: 400,
    }
    .run(|round| {
        let [specimen, donor] = [(); 2].map(|()| round.random.choice(&specimens).unwrap());
        let flags = round.random.choice(FLAGS).unwrap();
        let text = mutated(&specimen.text, &donor.text, &mut round.random);
        let text = format!(
            "{{-# OPTIONS_GHC {flags} #-}} -- {}\n{text}",
            specimen.path.display()
        );
        round.keep(&text);
        check(specimen, &text)
    });
}

fn check(specimen: &Specimen, text: &str) -> Finding {
    let mut config = Config::default();
    config.demand = Demand::LintedCore;
    config.threads = Some(NonZeroUsize::MIN);
    let mut session = Session::new(config, Library::embedded(dicta_stdlib::LIBRARY));
    specimen
        .beside
        .iter()
        .for_each(|(path, text)| session.set_overlay(path, Some(text)));
    session.set_overlay(&specimen.path, Some(text));
    let snapshot = session
        .load(std::slice::from_ref(&specimen.path))
        .map_err(|error| error.to_string())?;
    let build = snapshot.build(&|_| ());
    for report in &build.reports {
        let rendered = report.render(Colour::Plain);
        if report.verdict == Verdict::InternalError {
            return Err(format!(
                "{} {}\n{rendered}",
                report.diagnostic.message,
                report.diagnostic.notes.join(" ")
            ));
        }
    }
    if build.verdict() != Verdict::Accepted {
        return Ok(Depth::Refused);
    }
    let module = snapshot
        .module(&specimen.path)
        .ok_or("the module is not in the build")?;
    module
        .interface()
        .ok_or("an accepted module has no interface")?
        .to_string();
    let core = module.core().ok_or("an accepted module has no Core")?;
    dicta_core::print(&core.bindings(), &module.program(), Detail::Plain);
    Ok(Depth::Accepted)
}
