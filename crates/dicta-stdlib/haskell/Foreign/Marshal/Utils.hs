-- | C's truth values, and nested brackets.
module Foreign.Marshal.Utils (fromBool, toBool, withMany) where

fromBool :: Num a => Bool -> a
fromBool holds = if holds then 1 else 0

toBool :: (Eq a, Num a) => a -> Bool
toBool = (/= 0)

withMany :: (a -> (b -> res) -> res) -> [a] -> ([b] -> res) -> res
withMany _ [] use = use []
withMany with (x : xs) use = with x (\y -> withMany with xs (use . (y :)))
