//! Which modules a program may rightly import although the embedded library lacks them.

/// An entry that ends with a dot covers all below it too.
const GHC_MODULES: &str = "\
    Control.Applicative. Control.Concurrent. Control.Exception. Control.Monad.Catch. \
    Control.Monad.Cont. Control.Monad.Error. Control.Monad.Instances Control.Monad.List \
    Control.Monad.RWS. Control.Monad.Reader. Control.Monad.ST. Control.Monad.STM \
    Control.Monad.Signatures Control.Monad.State. Control.Monad.Trans. Control.Monad.Writer. \
    Control.Monad.Zip Data.Array. Data.Bifoldable Data.Bifoldable1 Data.Binary. \
    Data.Bitraversable Data.Bounded Data.ByteString. Data.Containers. Data.Data Data.Dynamic \
    Data.Enum Data.Fixed Data.Foldable1 Data.Functor. Data.Graph Data.IntMap. Data.IntSet. \
    Data.Map. Data.STRef. Data.Sequence. Data.Set. Data.Text. Data.Time. Data.Tree Data.Type. \
    Data.Unique Data.Version Distribution. Foreign. GHC. Language.Haskell. System.CPUTime \
    System.Cmd System.Console. System.Directory. System.Environment. System.FilePath. \
    System.Info System.Mem. System.Posix. System.Process. System.Timeout Text.Parsec. \
    Text.ParserCombinators. Text.PrettyPrint. Text.Read. Text.Show. Text.XHtml. Trace.Hpc. \
    Type.Reflection. Unsafe.Coerce";

pub(super) fn comes_with_ghc(name: &str) -> bool {
    GHC_MODULES.split(' ').any(|entry| {
        name == entry.trim_end_matches('.') || entry.ends_with('.') && name.starts_with(entry)
    })
}
