//! Programs of a given shape and size. Each has its entry point in `Main.hs`, and uses only the Prelude.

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
}

const PRAGMAS: &str = "\
{-# LANGUAGE Haskell2010, FlexibleContexts, FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}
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
        }
    }

    pub(super) fn write(self, size: usize, folder: &Path) -> Result<()> {
        let save = |name: &str, body: String| {
            fs::write(
                folder.join(format!("{name}.hs")),
                format!("{PRAGMAS}\nmodule {name} where\n{body}"),
            )
        };
        let main = match self {
            Shape::Project => {
                save("Classes", CLASSES.into())?;
                (0..size)
                    .try_for_each(|index| save(&format!("M{index}"), project_module(index)))?;
                let imports = each(size, |index| format!("import M{index}\n"));
                format!(
                    "{imports}main = print (maximum [0{}])\n",
                    each(size, |index| format!(", report{index} 4"))
                )
            }
            Shape::Flat => many_instances(size, |ty| ty.to_owned()),
            Shape::Nested => many_instances(size, |ty| format!("[[{ty}]]")),
            Shape::Wide => wide(size),
            Shape::Peano => format!(
                "{PEANO}n = {}\nmain = print (count (add n n))\n",
                numeral(size)
            ),
            Shape::Diamond => format!(
                "{DIAMOND}main = print (up (undefined :: {}))\n",
                numeral(size)
            ),
        };
        Ok(save("Main", main)?)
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
            "data K{n} = K{n}\ninstance Key {head} where key _ = {n}\nkey{n} :: Int\nkey{n} = key {head}\n"
        )
    });
    format!("class Key a where key :: a -> Int\n{declarations}main = print key0\n")
}

fn wide(count: usize) -> String {
    let rows = each(count, |n| format!("  (\"row {n}\", {n}, {n}.25),\n"));
    let statements = each(count, |n| format!("  print ({n} * length rows)\n"));
    format!(
        "rows :: [(String, Int, Double)]\nrows = [\n{rows}  (\"\", 0, 0) ]\nmain :: IO ()\nmain = do\n{statements}"
    )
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
        "import Classes\n{imports}{sections}report{index} :: Int -> Int\nreport{index} n = 0{own}{others}\n"
    )
}
