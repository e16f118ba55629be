-- | For the 'Data' instance of an abstract type, which passes as a function applied to a list.
module Dicta.ListData (listType, listConstructor, onlyConstructor) where

import Data.Data

-- | Takes the names of the type and of the function.
listType :: String -> String -> DataType
listType name function = let this = mkDataType name [mkConstr this function [] Prefix] in this

listConstructor :: Data a => a -> Constr
listConstructor = onlyConstructor . dataTypeOf

onlyConstructor :: DataType -> Constr
onlyConstructor described = indexConstr described 1
