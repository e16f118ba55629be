{-# LANGUAGE PatternSynonyms #-}

-- | Names for the numbers of the months.
module Dicta.Time.MonthNames where

import Dicta.Time.Day (MonthOfYear)

pattern January, February, March, April, May, June :: MonthOfYear
pattern January = 1
pattern February = 2
pattern March = 3
pattern April = 4
pattern May = 5
pattern June = 6

pattern July, August, September, October, November, December :: MonthOfYear
pattern July = 7
pattern August = 8
pattern September = 9
pattern October = 10
pattern November = 11
pattern December = 12

{-# COMPLETE January, February, March, April, May, June, July,
             August, September, October, November, December #-}
