//! Programs of a given shape and size. Each has its entry point in `Main.hs`, and uses only the
//! Prelude.

use std::fs;
use std::path::Path;

use anyhow::Result;

#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// Modules of about 200 lines of everyday code.
    Project,
    /// Instances of one class, each for its own type.
    Flat,
    /// The same, but no outermost constructor tells two heads apart.
    Nested,
    /// A long list and a long `do` block.
    Wide,
    /// Type-level addition by functional dependencies.
    Peano,
    /// Goals that are reached along exponentially many paths.
    Diamond,
    /// A chain of modules, each with an orphan instance.
    Orphans,
    /// A chain of modules, each of which exports all of the one below.
    Reexports,
    /// The fields of a record, and functions that open it with `{..}`.
    Wildcards,
    /// The fields of a record, and functions that update one each.
    Updates,
    /// The equations of a closed family, and a use of each.
    Equations,
}

const PRAGMAS: &str = "\
    {-# LANGUAGE Haskell2010, FlexibleContexts, FlexibleInstances, FunctionalDependencies #-}\n\
    {-# LANGUAGE UndecidableInstances #-}\n\
    {-# OPTIONS_GHC -freduction-depth=0 #-}";

/// One fifth of a project's module. `#` stands for a suffix that makes its names unique.
const SECTION: &str = include_str!("section.hs.in");

impl Shape {
    pub(super) fn name(self) -> &'static str {
        match self {
            Shape::Project => "project",
            Shape::Flat => "flat",
            Shape::Nested => "nested",
            Shape::Wide => "wide",
            Shape::Peano => "peano",
            Shape::Diamond => "diamond",
            Shape::Orphans => "orphans",
            Shape::Reexports => "reexports",
            Shape::Wildcards => "wildcards",
            Shape::Updates => "updates",
            Shape::Equations => "equations",
        }
    }

    pub(super) fn write(self, size: usize, folder: &Path) -> Result<()> {
        let main = |body: String| vec![Module::plain("Main", body)];
        let modules = match self {
            Shape::Project => project(size),
            Shape::Flat => main(many_instances(size, |ty| ty.to_owned())),
            Shape::Nested => main(many_instances(size, |ty| format!("[[{ty}]]"))),
            Shape::Wide => main(wide(size)),
            Shape::Peano => {
                let n = numeral(size);
                main(format!("{PEANO}n = {n}\nmain = print (count (add n n))\n"))
            }
            Shape::Diamond => {
                let n = numeral(size);
                main(format!("{DIAMOND}main = print (up (undefined :: {n}))\n"))
            }
            Shape::Orphans => orphans(size),
            Shape::Reexports => reexports(size),
            Shape::Wildcards => vec![record(size, |n| {
                format!("use{n} Row {{..}} = succ cell{n}\n")
            })],
            Shape::Updates => vec![record(size, |n| {
                format!("use{n} row = row {{cell{n} = {n}}}\n")
            })],
            Shape::Equations => vec![equations(size)],
        };
        for Module {
            name,
            extensions,
            exports,
            body,
        } in modules
        {
            let text = format!("{PRAGMAS}\n{extensions}module {name} {exports}where\n{body}");
            fs::write(folder.join(format!("{name}.hs")), text)?;
        }
        Ok(())
    }
}

#[derive(Default)]
struct Module {
    name: String,
    extensions: &'static str,
    exports: String,
    body: String,
}

impl Module {
    fn plain(name: impl Into<String>, body: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            body: body.into(),
            ..Self::default()
        }
    }
}

const CLASSES: &str = "\
class Cost a where cost :: a -> Int
instance Cost Int where cost = (+ 1)
instance Cost a => Cost [a] where cost = foldr ((+) . cost) 0
instance (Cost a, Cost b) => Cost (Either a b) where cost = either cost cost
class Store s item | s -> item where items :: s -> [item]
";

const PEANO: &str = "\
data Zero = Zero
newtype Next n = Next n
class Count n where count :: n -> Int
instance Count Zero where count Zero = 0
instance Count n => Count (Next n) where count (Next n) = succ (count n)
class Add x y total | x y -> total where add :: x -> y -> total
instance Add Zero y y where add Zero y = y
instance Add x y total => Add (Next x) y (Next total) where add (Next x) = Next . add x
";

const DIAMOND: &str = "\
data Zero
data Next n
class Up n where up :: n -> Bool
class Down n where down :: n -> Bool
instance Up Zero where up _ = False
instance Down Zero where down _ = False
instance (Up n, Down n) => Up (Next n) where up _ = True
instance (Up n, Down n) => Down (Next n) where down _ = True
";

fn each(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

fn numeral(size: usize) -> String {
    format!("{}Zero{}", "(Next ".repeat(size), ")".repeat(size))
}

fn many_instances(count: usize, wrap: fn(&str) -> String) -> String {
    let declarations = each(count, |n| {
        let head = wrap(&format!("K{n}"));
        format!(
            "data K{n} = K{n}\ninstance Key {head} where key _ = {n}\n\
             key{n} :: Int\nkey{n} = key {head}\n"
        )
    });
    format!("class Key a where key :: a -> Int\n{declarations}main = print key0\n")
}

fn wide(count: usize) -> String {
    let rows = each(count, |n| format!("  (\"row {n}\", {n}, {n}.25),\n"));
    let statements = each(count, |n| format!("  print ({n} * length rows)\n"));
    format!(
        "rows :: [(String, Int, Double)]\nrows = [\n{rows}  (\"\", 0, 0) ]\n\
         main :: IO ()\nmain = do\n{statements}"
    )
}

fn orphans(count: usize) -> Vec<Module> {
    let types = each(count, |n| format!("data K{n} = K{n}\n"));
    let keys = format!("class Key a where key :: a -> Int\n{types}");
    let mut modules = vec![Module::plain("Keys", keys)];
    let mut body = "import Keys\ninstance Key K0 where key _ = 0\n".to_owned();
    for n in 0..count {
        modules.push(Module::plain(format!("M{n}"), body));
        let next = n + 1;
        body = format!("import Keys\nimport M{n}\ninstance Key K{next} where key _ = key K{n}\n");
    }
    let last = count - 1;
    let main = format!("import Keys\nimport M{last}\nmain = print (key K{last})\n");
    modules.push(Module::plain("Main", main));
    modules
}

fn reexports(count: usize) -> Vec<Module> {
    let mut modules = vec![Module::plain("M0", "flag0 = True\n")];
    for n in 1..=count {
        let below = n - 1;
        let body = format!("import M{below}\ndata Mark{n} = Mark{n}\nflag{n} = not flag{below}\n");
        let exports = format!("(module M{below}, module M{n}) ");
        modules.push(Module {
            exports,
            ..Module::plain(format!("M{n}"), body)
        });
    }
    let main = format!("import M{count}\nmain = print flag{count}\n");
    modules.push(Module::plain("Main", main));
    modules
}

fn record(count: usize, function: fn(usize) -> String) -> Module {
    let fields = each(count, |n| format!("  cell{n} :: Int,\n"));
    let functions = each(count, function);
    let body = format!("data Row = Row {{\n{fields}  end :: () }}\n{functions}main = print ()\n");
    Module {
        extensions: "{-# LANGUAGE RecordWildCards #-}\n",
        ..Module::plain("Main", body)
    }
}

fn equations(count: usize) -> Module {
    let equations = each(count, |n| format!("  Next K{n} = K{}\n", (n + 1) % count));
    let uses = each(count, |n| {
        format!(
            "data K{n} = K{n}\nnext{n} :: Next K{n}\nnext{n} = K{}\n",
            (n + 1) % count
        )
    });
    let body = format!("type family Next a where\n{equations}{uses}main = print ()\n");
    Module {
        extensions: "{-# LANGUAGE TypeFamilies #-}\n",
        ..Module::plain("Main", body)
    }
}

fn project(count: usize) -> Vec<Module> {
    let mut modules = vec![Module::plain("Classes", CLASSES)];
    for index in 0..count {
        modules.push(Module::plain(format!("M{index}"), project_module(index)));
    }
    let imports = each(count, |index| format!("import M{index}\n"));
    let reports = each(count, |index| format!(", report{index} 4"));
    modules.push(Module::plain(
        "Main",
        format!("{imports}main = print (maximum [0{reports}])\n"),
    ));
    modules
}

fn project_module(index: usize) -> String {
    let mut below = vec![index / 3, index / 2];
    below.dedup();
    below.retain(|&other| other != index);
    let imports: String = below
        .iter()
        .map(|other| format!("import M{other}\n"))
        .collect();
    let sections = each(5, |part| SECTION.replace('#', &format!("{index}_{part}")));
    let own = each(5, |part| format!(" + sum (audit{index}_{part} n)"));
    let others: String = below
        .iter()
        .map(|other| format!(" + signum (report{other} 0)"))
        .collect();
    format!(
        "import Classes\n{imports}{sections}\
         report{index} :: Int -> Int\nreport{index} n = 0{own}{others}\n"
    )
}
