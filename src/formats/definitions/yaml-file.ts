import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { messageOf } from '../../core/errors';
import type { Problem } from '../records';

const MAX_DEFINITION_LENGTH = 1_000_000;
const MAX_ALIASES = 100;

export type Mapping = Record<string, unknown>;
export type KeyPath = readonly PropertyKey[];

export interface Source {
  readonly file: string;
  readonly text: string;
}

export interface YamlFile extends Source {
  /** Numbers are kept as the text that was written. */
  readonly content: Mapping;
  /** The line of that key, or of the nearest key above it that this file has. */
  lineOf(path: KeyPath): number;
}

export function isMapping(value: unknown): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function readYamlFile(source: Source, problems: Problem[]): YamlFile | undefined {
  const refuse = (cause: string, remedy: string, line?: number): undefined =>
    void problems.push({ file: source.file, line, cause, remedy });
  if (source.text.length > MAX_DEFINITION_LENGTH) {
    return refuse(
      `A definition can have at most ${MAX_DEFINITION_LENGTH} characters.`,
      'Check that it is the right file.',
    );
  }
  const lineCounter = new LineCounter();
  const document = parseDocument(source.text, { lineCounter, prettyErrors: false, schema: 'core', stringKeys: true });
  const [error] = document.errors;
  if (error) {
    const remedy =
      error.code === 'MULTIPLE_DOCS' ? 'Give each index a file of its own.' : 'Mend the YAML at that line.';
    return refuse(
      `This is not one valid YAML document: ${error.message}.`,
      remedy,
      lineCounter.linePos(error.pos[0]).line,
    );
  }
  let content: unknown;
  try {
    visit(document, {
      Scalar(_, scalar) {
        if (typeof scalar.value === 'number') scalar.value = scalar.source;
      },
    });
    // Through JSON, since an alias can make a cycle.
    content = JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: MAX_ALIASES })));
  } catch (failure) {
    const cause = `Its aliases cannot be expanded: ${messageOf(failure).split('\n')[0]}.`;
    return refuse(cause, `Use at most ${MAX_ALIASES}, or write the values out.`);
  }
  if (!isMapping(content)) return refuse('A definition is a mapping of keys.', 'Start it with `code:`.', 1);
  return { ...source, content, lineOf: (path) => lineCounter.linePos(offsetOf(document.contents, path)).line };
}

function offsetOf(node: unknown, [step, ...rest]: KeyPath, offset = 0): number {
  if (isSeq(node) && typeof step === 'number') {
    const item = node.items[step];
    if (isNode(item)) return offsetOf(item, rest, item.range?.[0] ?? offset);
  }
  const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
  return pair && isScalar(pair.key) ? offsetOf(pair.value, rest, pair.key.range?.[0] ?? offset) : offset;
}
