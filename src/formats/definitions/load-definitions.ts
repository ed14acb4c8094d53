import type { Definition } from '../../core/definition/definition';
import { hasConstituents } from '../../core/definition/traits';
import type { Problem } from '../records';
import { ancestorsFirst, ancestry } from './ancestry';
import { builtInSources } from './built-in-sources';
import { didYouMean, type Fault, toProblem } from './faults';
import { type Resolved, resolveDefinition } from './resolve-definition';
import { readYamlFile, type Source, type YamlFile } from './yaml-file';

export interface LoadedDefinitions {
  /** Every index, built in or not, with each after the one that it draws on or is derived from. */
  readonly definitions: Definition[];
  readonly codeOfFile: Map<string, string>;
  readonly problems: Problem[];
}

let builtIns: Map<string, Resolved> | undefined;

/** The built-in definitions together with these. A later source replaces an earlier one with its code. */
export function loadDefinitions(sources: readonly Source[]): LoadedDefinitions {
  builtIns ??= loadBuiltIns();
  const problems: Problem[] = [];
  const codeOfFile = new Map<string, string>();
  const files = readFiles(sources, problems, codeOfFile);
  const all = new Map([...builtIns, ...resolveAll(files, builtIns, problems)]);
  const definitions = new Map([...all].map(([code, { definition }]) => [code, definition]));
  for (const [code, definition] of definitions) {
    const file = files.get(code);
    const fault = file?.text === definition.source && familyFault(definition, definitions, files);
    if (fault) problems.push(toProblem(file, fault));
  }
  return { definitions: ancestorsFirst(definitions), codeOfFile, problems };
}

function loadBuiltIns(): Map<string, Resolved> {
  const problems: Problem[] = [];
  const resolved = resolveAll(readFiles(builtInSources(), problems, new Map()), new Map(), problems);
  if (problems.length > 0) throw new Error(`A built-in definition is wrong: ${JSON.stringify(problems)}`);
  return resolved;
}

function readFiles(
  sources: readonly Source[],
  problems: Problem[],
  codeOfFile: Map<string, string>,
): Map<string, YamlFile> {
  const files = new Map<string, YamlFile>();
  for (const source of sources) {
    const file = readYamlFile(source, problems);
    const code = file?.content.code;
    if (!file) continue;
    if (typeof code === 'string') {
      files.set(code, file);
      codeOfFile.set(source.file, code);
    } else {
      problems.push(
        toProblem(file, { path: ['code'], cause: 'is missing', remedy: 'Give the index one, as `code: US100`.' }),
      );
    }
  }
  return files;
}

function resolveAll(
  files: Map<string, YamlFile>,
  shipped: Map<string, Resolved>,
  problems: Problem[],
): Map<string, Resolved> {
  const resolved = new Map<string, Resolved>();
  const seen = new Set<string>();

  function resolve(code: string, file: YamlFile, extenders: readonly string[]): Resolved | undefined {
    if (seen.has(code)) return resolved.get(code);
    seen.add(code);
    const faults: Fault[] = [];
    const extended = file.content.extends ?? undefined;
    const base = extended === undefined ? undefined : baseOf(String(extended), [...extenders, code], faults);
    const result = base || extended === undefined ? resolveDefinition(file, base, faults) : undefined;
    problems.push(...faults.map((fault) => toProblem(file, fault)));
    if (result) resolved.set(code, result);
    return result;
  }

  // A built-in's code always means the one that ships, so that a file can extend the index that it replaces.
  function baseOf(code: string, extenders: readonly string[], faults: Fault[]): Resolved | undefined {
    const file = files.get(code);
    if (shipped.has(code)) return shipped.get(code);
    if (file && !extenders.includes(code)) return resolve(code, file, extenders);
    faults.push(
      file
        ? circle('extends', [...extenders, code])
        : unknownIndex('extends', code, [...shipped.keys(), ...files.keys()]),
    );
    return undefined;
  }

  for (const [code, file] of files) resolve(code, file, []);
  return resolved;
}

function familyFault(
  index: Definition,
  definitions: Map<string, Definition>,
  files: Map<string, YamlFile>,
): Fault | undefined {
  const [key, named] = index.underlying ? ['underlying', index.underlying.index] : ['parent', index.parent];
  if (named !== undefined && !definitions.has(named) && !files.has(named))
    return unknownIndex(key, named, [...definitions.keys()]);
  const line = ancestry(index.code, definitions);
  if (new Set(line).size < line.length) return circle(key, line);
  const parent = definitions.get(index.parent ?? '');
  if (parent && !hasConstituents(parent))
    return {
      path: ['parent'],
      cause: `names ${parent.code}, which has no constituents to draw from`,
      remedy: 'Name another.',
    };
  const child = [...definitions.values()].find((other) => other.parent === index.code);
  if (child && !hasConstituents(index))
    return {
      path: ['code'],
      cause: `is the parent of ${child.code}, and so needs constituents`,
      remedy: 'Choose another code.',
    };
  const relatives = [...definitions.values()].filter((other) => other === parent || other.parent === index.code);
  const other = relatives.find(({ calendar }) => calendar !== index.calendar);
  return (
    other && {
      path: ['calendar'],
      cause: `differs from that of ${other.code} (${other.calendar ?? 'none'})`,
      remedy: 'Give a parent and its children the same one.',
    }
  );
}

function unknownIndex(key: string, code: string, known: readonly string[]): Fault {
  const remedy = didYouMean(code, known) ?? 'Import its definition too.';
  return { path: [key], cause: `names ${code}, which is no index`, remedy };
}

function circle(key: string, codes: readonly string[]): Fault {
  return { path: [key], cause: `goes in a circle: ${codes.join(' → ')}`, remedy: 'Remove one of the links.' };
}
