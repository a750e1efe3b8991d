import { buildParser } from '@lezer/generator';
import type { LRParser } from '@lezer/lr';

// Each rank of operator is a flat Chain, so that a long sum is a wide tree and not a deep one.
const GRAMMAR = String.raw`
@top Expression { expression }

expression { or | Conditional { or "?" expression ":" expression } }
rank<operand, operator> { operand | Chain { operand (Operator { operator } operand)+ } }
or { rank<and, "||"> }
and { rank<xor, "&&"> }
xor { rank<equality, "^"> }
equality { rank<comparison, ("==" | "!=")> }
comparison { rank<shift, ("<" | "<=" | ">" | ">=")> }
shift { rank<sum, ("<<" | ">>")> }
sum { rank<product, ("+" | "-")> }
product { rank<unary, ("*" | "/" | "%")> }
unary { operand | Unary { Operator { "-" | "+" | "!" | "~" } unary } }

operand { Number | Text | object }
object { named | Path | Group { "(" expression ")" } | Call | Index }
named { Name { Word } | Global { "\\" Word } | Member { object ("\\" | ".") Word } }
Call { named "(" (expression ("," expression)*)? ")" }
Index { named "[" expression "]" }

@skip { space | Comment }

@tokens {
  space { @whitespace+ }
  Comment { "{" ![}]* "}" }
  Word { wordStart (wordStart | @digit)* }
  wordStart { @asciiLetter | $[_#\u{a1}-\u{167f}\u{3040}-\u{d7ff}] }
  Number {
    "0" $[xX] $[0-9a-fA-F]+ | "0" $[bB] $[01]+ |
    (@digit+ ("." @digit*)? | "." @digit+) ($[eE] $[+\-]? @digit+)?
  }
  Text { ('"' !["]* '"')+ }
  Path { "[<" ![<>\n]* ">]" | "[" ![\]<\n] ![\]\n]* "]" }
}`;

let parser: LRParser | undefined;

/** The one grammar, for the editor and the evaluator. It is compiled at first use, which spares a generated file. */
export function expressionParser(): LRParser {
  return (parser ??= buildParser(GRAMMAR));
}
