//! Random programs. Heads and goals are mostly made from earlier heads, so that they overlap and
//! resolve.

use fastrand::Rng;

use super::program::{Binder, Constraint, Instance, MODULES, Module, Program, Type, Use};

const HEAD_VARS: &[&str] = &["a", "b", "c"];
const GOAL_VARS: &[&str] = &["x", "y"];

const PLAIN_CLASSES: [&str; 4] = ["Two a b", "Two a b", "Two a b", "One a => Two a b"];
const DEPENDENT_CLASSES: [&str; 4] = [
    "Two a b | a -> b",
    "Two a b | a -> b",
    "Two a b | b -> a",
    "Two a b | a -> b, b -> a",
];

pub(super) fn program(seed: u64) -> Program {
    let mut rng = Rng::with_seed(seed);
    let has_dependency = rng.u8(..100) < 35;
    let mut generator = Generator {
        rng,
        has_dependency,
        instances: Vec::new(),
    };
    let class_two = generator.pick(if has_dependency {
        &DEPENDENT_CLASSES
    } else {
        &PLAIN_CLASSES
    });
    let is_undecidable = generator.chance(50);
    let shared = is_undecidable.then_some("UndecidableInstances");
    let extensions = MODULES.map(|_| generator.extensions(shared));
    for _ in 0..generator.rng.usize(2..8) {
        generator.add_instance();
    }
    let uses = (0..generator.rng.usize(1..3))
        .map(|_| generator.usage())
        .collect();
    let imports_orphans = generator.chance(85);
    let mut program = Program {
        class_two,
        extensions,
        imports_orphans,
        instances: generator.instances,
        uses,
    };
    // Where order can matter to GHC, it has to be one that reordering a single module can change.
    if program.has_incoherent_instance() {
        for instance in &mut program.instances {
            instance.module = Module::Local;
        }
    }
    program
}

struct Generator {
    rng: Rng,
    has_dependency: bool,
    instances: Vec<Instance>,
}

impl Generator {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    /// Those of one module, which starts with what all of them share.
    fn extensions(&mut self, shared: Option<&'static str>) -> Vec<&'static str> {
        let mut extensions = Vec::from_iter(shared);
        extensions.extend(self.chance(15).then_some("OverlappingInstances"));
        extensions.extend(self.chance(3).then_some("IncoherentInstances"));
        extensions
    }

    fn ty(&mut self, vars: &[&'static str], depth: u32) -> Type {
        if !vars.is_empty() && self.chance(45) {
            return Type::Var(self.pick(vars));
        }
        let constructors = [
            ("A", 0),
            ("B", 0),
            ("L", 0),
            ("Box", 1),
            ("Box", 1),
            ("Pair", 2),
        ];
        let (name, arity) = self.pick(&constructors[..if depth == 0 { 3 } else { 6 }]);
        Type::Con(name, (0..arity).map(|_| self.ty(vars, depth - 1)).collect())
    }

    fn constraint(&mut self, vars: &[&'static str], depth: u32) -> Constraint {
        let binary_chance = if self.has_dependency { 65 } else { 45 };
        let arity = if self.chance(binary_chance) { 2 } else { 1 };
        Constraint((0..arity).map(|_| self.ty(vars, depth)).collect())
    }

    /// An earlier head with types over `vars` for its variables.
    fn specialisation(&mut self, vars: &[&'static str]) -> Constraint {
        // Later heads are favoured, since they tend to be the more specific ones.
        let count = self.instances.len();
        let position = self.rng.usize(..count).max(self.rng.usize(..count));
        let head = self.instances[position].head.clone();
        let replacements: Vec<Type> = HEAD_VARS.iter().map(|_| self.ty(vars, 1)).collect();
        Constraint(
            head.0
                .iter()
                .map(|ty| substitute(ty, &replacements))
                .collect(),
        )
    }

    fn head(&mut self) -> Constraint {
        if self.instances.is_empty() && self.chance(60) {
            Constraint(vec![Type::Var("a")])
        } else if !self.instances.is_empty() && self.chance(45) {
            self.specialisation(HEAD_VARS)
        } else {
            self.constraint(HEAD_VARS, 1)
        }
    }

    fn add_instance(&mut self) {
        let mut head = self.head();
        if let [left, right] = &mut head.0[..]
            && self.has_dependency
            && self.chance(80)
        {
            *right = self.ty(&variables(std::slice::from_ref(left)), 1);
        }
        let is_duplicate = self
            .instances
            .iter()
            .any(|other| outline(&other.head) == outline(&head));
        if is_duplicate && self.chance(90) {
            return;
        }
        let context = self.context(&head);
        let mentions_local = head
            .0
            .iter()
            .chain(context.iter().flat_map(|constraint| &constraint.0))
            .any(has_local);
        let module = self.pick(&MODULES[usize::from(mentions_local)..]);
        let pragmas = [
            "OVERLAPPABLE",
            "OVERLAPPING",
            "OVERLAPS",
            "OVERLAPS",
            "OVERLAPS",
            "OVERLAPS",
        ];
        let pragma = if self.chance(8) {
            Some("INCOHERENT")
        } else {
            self.chance(75).then(|| self.pick(&pragmas))
        };
        self.instances.push(Instance {
            label: self.instances.len(),
            module,
            pragma,
            context,
            head,
        });
    }

    fn context(&mut self, head: &Constraint) -> Vec<Constraint> {
        let mut vars = variables(&head.0);
        let is_bare = matches!(head.0[..], [Type::Var(_)]);
        if vars.is_empty() || self.chance(if is_bare { 92 } else { 45 }) {
            return Vec::new();
        }
        if self.has_dependency && self.chance(15) {
            vars.push("c");
        }
        let mut context = Vec::new();
        for _ in 0..self.rng.usize(1..3) {
            if self.chance(65) {
                context.push(Constraint(vec![Type::Var(self.pick(&vars))]));
            } else {
                let depth = self.chance(30).into();
                context.push(self.constraint(&vars, depth));
            }
        }
        context
    }

    fn usage(&mut self) -> Use {
        let vars = if self.chance(40) { &[] } else { GOAL_VARS };
        let mut goal = if self.chance(90) {
            self.specialisation(vars)
        } else {
            self.constraint(vars, 1)
        };
        let binder = match self.rng.u8(..5) {
            _ if vars.is_empty() => Binder::None,
            0 | 1 => Binder::Signature(self.givens(&goal)),
            2 | 3 => Binder::Inferred,
            _ => Binder::Existential(self.givens(&goal)),
        };
        let can_improve = self.has_dependency && goal.0.len() == 2;
        if self.chance(if can_improve { 50 } else { 4 }) {
            let position = if self.chance(80) { goal.0.len() - 1 } else { 0 };
            goal.0[position] = Type::Unknown;
        }
        Use {
            binder,
            goal,
            arguments: [self.ty(&[], 1), self.ty(&[], 1)],
        }
    }

    fn givens(&mut self, goal: &Constraint) -> Vec<Constraint> {
        let mut givens: Vec<Constraint> = GOAL_VARS
            .iter()
            .filter(|_| self.chance(45))
            .map(|var| Constraint(vec![Type::Var(var)]))
            .collect();
        givens.extend(self.chance(30).then(|| goal.clone()));
        givens.extend(self.chance(20).then(|| self.specialisation(GOAL_VARS)));
        givens
    }
}

fn substitute(ty: &Type, replacements: &[Type]) -> Type {
    match ty {
        Type::Con(name, args) => Type::Con(
            name,
            args.iter()
                .map(|arg| substitute(arg, replacements))
                .collect(),
        ),
        _ => HEAD_VARS
            .iter()
            .position(|var| *ty == Type::Var(var))
            .map_or(ty, |at| &replacements[at])
            .clone(),
    }
}

/// The head with all its variables alike.
fn outline(head: &Constraint) -> Vec<Type> {
    head.0
        .iter()
        .map(|ty| substitute(ty, &vec![Type::Unknown; HEAD_VARS.len()]))
        .collect()
}

fn variables(types: &[Type]) -> Vec<&'static str> {
    let within = |ty: &Type| match ty {
        Type::Var(name) => vec![*name],
        Type::Unknown => Vec::new(),
        Type::Con(_, args) => variables(args),
    };
    types.iter().flat_map(within).collect()
}

fn has_local(ty: &Type) -> bool {
    matches!(ty, Type::Con(name, args) if *name == "L" || args.iter().any(has_local))
}
