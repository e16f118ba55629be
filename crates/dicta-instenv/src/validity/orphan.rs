//! Orphan instances (rule V1).

use dicta_base::{ModuleName, Name};
use dicta_types::{FunDep, Type};

/// Whether an instance of the class or family `owner` at `args` is an orphan when `module` declares
/// it.
///
/// A local type on the right of a dependency does not count: given `class C a b | a -> b`, the goal
/// `C Int x` needs `instance C Int Local` before it mentions `Local`.
pub fn is_orphan(module: ModuleName, owner: Name, args: &[Type], fundeps: &[FunDep]) -> bool {
    if owner.module() == module {
        return false;
    }
    let has_local_outside = |determined: &[usize]| {
        let mut found = false;
        for (position, arg) in args.iter().enumerate() {
            if !determined.contains(&position) {
                arg.for_each_name(&mut |name| found |= name.module() == module);
            }
        }
        found
    };
    !has_local_outside(&[]) || fundeps.iter().any(|fundep| !has_local_outside(&fundep.to))
}
