//! After any sequence of edits, a session and the cache each give exactly what a clean build gives.
//! `DICTA_EDIT_SEEDS` asks for a longer run.

use std::fs;

use dicta_core::Detail;
use dicta_driver::{Config, Demand, Session};
use dicta_source::Verdict;
use fastrand::Rng;

use crate::project::{Project, build, library, rendered};

const EDITS: usize = 25;

const PROGRAM: &str = include_str!("random_edits.txt");

struct Module {
    name: &'static str,
    /// The alternatives for each line, and the one that is chosen.
    lines: Vec<(Vec<&'static str>, usize)>,
}

impl Module {
    fn parse(text: &'static str) -> Self {
        let (name, body) = text.split_once('\n').unwrap();
        let mut lines: Vec<(Vec<_>, usize)> = Vec::new();
        for line in body.trim().lines() {
            match lines.last_mut() {
                Some((alternatives, _)) if line.starts_with(['|', '!']) => alternatives.push(line),
                _ => lines.push((vec![line], 0)),
            }
        }
        Self { name, lines }
    }

    fn write(&self, project: &Project) {
        let chosen = self.lines.iter().map(|(alternatives, choice)| {
            alternatives[*choice].trim_start_matches(['|', '!', ' '])
        });
        let text: String = chosen
            .flat_map(|line| [if line == "-" { "" } else { line }, "\n"])
            .collect();
        project.write(&format!("{}.hs", self.name), text.replace("\\n", "\n"));
    }
}

/// Changes one line. It is often put back later, so that errors do not pile up and hide everything
/// else.
fn edit(
    modules: &mut [Module],
    undo: &mut Vec<(usize, usize, usize)>,
    verdict: Verdict,
    random: &mut Rng,
) -> usize {
    let (module, line, choice) =
        match undo.pop_if(|_| verdict != Verdict::Accepted && random.u8(..3) > 0) {
            Some(earlier) => earlier,
            None => loop {
                let module = random.usize(..modules.len());
                let line = random.usize(..modules[module].lines.len());
                let (alternatives, current) = &modules[module].lines[line];
                let choice = random.usize(..alternatives.len());
                if choice != *current && (!alternatives[choice].starts_with('!') || random.bool()) {
                    undo.push((module, line, *current));
                    break (module, line, choice);
                }
            },
        };
    modules[module].lines[line].1 = choice;
    module
}

fn outcome(session: &mut Session) -> (Verdict, String) {
    let build = build(session);
    let mut text = rendered(&build);
    for module in session.snapshot().modules() {
        if let (Some(interface), Some(core)) = (module.interface(), module.core()) {
            text += &interface.to_string();
            text += &dicta_core::print(&core.bindings(), &module.program(), Detail::FullTypes);
        }
    }
    (build.verdict(), text)
}

fn start(mut config: Config) -> Session {
    config.demand = Demand::LintedCore;
    Session::new(config, library())
}

/// Returns how many of the builds were accepted.
fn play(seed: u64) -> usize {
    let (project, random) = (Project::new(""), &mut Rng::with_seed(seed));
    let mut modules: Vec<Module> = PROGRAM.split("\n=== ").skip(1).map(Module::parse).collect();
    modules.iter().for_each(|module| module.write(&project));
    let (mut session, mut undo, mut accepted) = (start(project.config()), Vec::new(), 0);
    for step in 0..EDITS {
        let (verdict, clean) = outcome(&mut start(project.config()));
        assert!(
            verdict == Verdict::Accepted || step > 0 && verdict == Verdict::Rejected,
            "seed {seed}:\n{clean}"
        );
        accepted += usize::from(verdict == Verdict::Accepted);
        // Passing over a build now and then lets several edits reach the cache at once.
        let cached = (random.u8(..5) > 0)
            .then(|| ("the cache", outcome(&mut start(project.cached_config())).1));
        for (route, text) in cached
            .into_iter()
            .chain([("one session", outcome(&mut session).1)])
        {
            let first = text
                .lines()
                .zip(clean.lines())
                .find(|(ours, theirs)| ours != theirs);
            assert!(
                text == clean,
                "seed {seed}, step {step}: {route} differs from a clean build, at {first:#?}"
            );
        }
        let edited = edit(&mut modules, &mut undo, verdict, random);
        let path = project.path(&format!("{}.hs", modules[edited].name));
        if random.u8(..20) == 0 {
            fs::remove_file(&path).unwrap();
            session.path_changed(&path);
            assert!(
                outcome(&mut session) == outcome(&mut start(project.cached_config())),
                "seed {seed}, step {step}"
            );
        }
        modules[edited].write(&project);
        session.path_changed(&path);
    }
    accepted
}

#[test]
fn incremental_builds_agree_with_clean_ones() {
    let seeds = std::env::var("DICTA_EDIT_SEEDS").map_or(4, |seeds| seeds.parse().unwrap());
    let (accepted, all) = ((0..seeds).map(play).sum::<usize>(), seeds as usize * EDITS);
    assert!(
        accepted > all / 4 && accepted < all,
        "{accepted} of {all} builds were accepted"
    );
}
