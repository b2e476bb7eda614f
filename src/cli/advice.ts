// The library's advice names functions and options. This rewords it for those who have only flags.
import { flagName } from './flags.js';

const OPTIONS =
  'lowest|highest|largest|smallest|cutoff|rightmost|nearest|between|slice|to|method|tolerance|maxIterations|guess|balance';

const asFlag = (key: string, value: string): string =>
  `${flagName(key)} ${value.replace(/^'|'$/g, '').replace(/^\[(.*), ?(.*)\]$/, '$1 $2')}`;

const REWORDINGS: [RegExp, (...groups: string[]) => string][] = [
  // A reader puts the flags in parentheses after its option.
  [/set \w+(?: to [^(;]*|: \S+| and \w+)? \((--[^)]*)\)/g, (flags) => `use ${flags.replace(/, (?=--[^,]*$)/, ' or ')}`],
  [/\w+(?:: (?:true|false|'[^']*'))? \((--[^)]*)\)/g, (flags) => flags],
  [/give its structure with [^,;]*(?:, \w+\(\)[^,;]*)*, and /g, () => ''],
  [/give its structure with [^;]*/g, () => 'save it as a sparse matrix, in Matrix Market'],
  [
    /(?:call |use )?eigvals?h? for the values alone|for the values alone with eigvalsh?|use eigvalsh?(?=$|;)/g,
    () => 'leave out --vectors',
  ],
  [/eigvalsh? needs none/g, () => 'leave out --vectors'],
  [/use eig or eigvals/g, () => 'use --method qr'],
  [/\b(ask|try) (?:eigh?|svd)(?:vals)?h?(?: or eigh?)? (?:for|with)/g, () => 'ask for'],
  [/\b(full|left): true\b/g, flagName],
  [/ or an operator\b/g, () => ''],
  [/\blargest, rightmost or nearest\b/g, () => '--largest, --rightmost or --nearest'],
  [
    /\{ (\w+: [^{}]*) \}/g,
    (pairs) => pairs.replace(/(\w+): (\[[^\]]*\]|[^,]+),?/g, (_, key: string, value: string) => asFlag(key, value)),
  ],
  [new RegExp(`\\b(${OPTIONS}):? ('[a-z-]+')`, 'g'), asFlag],
  [/use ('[a-z-]+')/g, (method) => `use ${asFlag('method', method)}`],
  [
    new RegExp(`(?<=^|(?:raise|lower|leave|or|for|use) )(${OPTIONS})(?= (?:must|asks|needs|or|out)\\b|$|[;,])`, 'g'),
    flagName,
  ],
  [/(?<=^|takes no |but )b\b(?= (?:must|is)|;)/g, () => '--b'],
];

/** What a message quotes from a file stays as it is. */
export function inFlags(message: string): string {
  const reword = (text: string): string =>
    REWORDINGS.reduce(
      (words, [pattern, replace]) =>
        words.replace(pattern, (_, first: unknown, second: unknown) => replace(String(first), String(second))),
      text,
    );
  return message.replace(/"(?:[^"\\]|\\.)*"|[^"]+/g, (part) => (part.startsWith('"') ? part : reword(part)));
}
