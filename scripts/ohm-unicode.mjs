// Stands for Ohm's own table in the bundles for Node, which would compile every category of Unicode at each start.
// These are the categories that the grammars use.
export const UnicodeCategories = { Ll: /\p{Ll}/u, Lu: /\p{Lu}/u, Ltmo: /[\p{Lt}\p{Lm}\p{Lo}]/u };
export const UnicodeBinaryProperties = {};
