-- | The date of Easter, which follows the first full moon of spring in the church's tables.
module Data.Time.Calendar.Easter where

import Dicta.Time.Day
import Dicta.Time.Julian

sundayAfter :: Day -> Day
sundayAfter = firstDayOfWeekOnAfter Sunday . succ

gregorianEaster, orthodoxEaster, gregorianPaschalMoon, orthodoxPaschalMoon :: Year -> Day
gregorianEaster = sundayAfter . gregorianPaschalMoon
orthodoxEaster = sundayAfter . orthodoxPaschalMoon
orthodoxPaschalMoon year = addDays ((19 * (year `mod` 19) + 15) `mod` 30) (fromJulian year 3 21)
gregorianPaschalMoon year = addDays (if isLate then days - 1 else days) (fromGregorian year 3 21)
  where
    golden = year `mod` 19
    century = year `div` 100
    skippedLeapDays = century - century `div` 4
    lunarDrift = (8 * century + 13) `div` 25
    days = (19 * golden + 15 + skippedLeapDays - lunarDrift) `mod` 30
    isLate = days == 29 || days == 28 && golden > 10
