import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  isExecutableDefinitionNode,
  Kind,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';
import type { Limits } from './limits';
import { grouped, overLimit, type Refusal } from './refusal';

/** Fields and spreads in a document, with its fragments written out wherever they are used. */
const MAX_SELECTIONS = 50_000;
/** Validation compares every two fields that share a name in the answer, and every two fragments side by side. */
const MAX_COMPARISONS = 200_000;
const CHARACTERS_A_COMPARISON = 100;

type ShapeLimits = Pick<Limits, 'maxDepth' | 'maxAliases'>;

/** All that is selected at one place in the answer. */
interface Place {
  readonly fields: Map<string, FieldNode[]>;
  readonly fragments: Set<string>;
  /** Validation goes over the place again for each level of nested fragments. */
  nesting: number;
}

export function fragmentsOf(document: DocumentNode): Map<string, FragmentDefinitionNode> {
  return new Map(
    document.definitions.flatMap((node) => (node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node]] : [])),
  );
}

export function tooDeep(maxDepth: number): Refusal {
  return overLimit('QUERY_TOO_DEEP', maxDepth, `The query nests more than ${maxDepth} deep. Split it into several.`);
}

/** Refuses a document that would take long to validate or to cost. Its own work stops at the first limit passed. */
export function checkShape(document: DocumentNode, limits: ShapeLimits): void {
  const walk = new ShapeWalk(fragmentsOf(document), limits);
  for (const definition of document.definitions.filter(isExecutableDefinitionNode)) {
    walk.aliases = 0;
    walk.visit([definition.selectionSet], 1);
  }
}

class ShapeWalk {
  aliases = 0;
  private selections = 0;
  private comparisons = 0;

  constructor(
    private readonly fragments: ReadonlyMap<string, FragmentDefinitionNode>,
    private readonly limits: ShapeLimits,
  ) {}

  visit(sets: readonly SelectionSetNode[], depth: number): void {
    if (depth > this.limits.maxDepth) throw tooDeep(this.limits.maxDepth);
    const place: Place = { fields: new Map(), fragments: new Set(), nesting: 1 };
    for (const set of sets) this.collect(set, place, 1);
    this.compare(place.nesting * place.fragments.size * (place.fragments.size + place.fields.size));
    for (const nodes of place.fields.values()) {
      if (nodes.length > 1) this.compare(place.nesting * (nodes.length - 1) * sum(nodes, sizeOfField));
      const inner = nodes.flatMap((node) => node.selectionSet ?? []);
      if (inner.length > 0) this.visit(inner, depth + 1);
    }
  }

  private collect(set: SelectionSetNode, place: Place, nesting: number): void {
    if (nesting > this.limits.maxDepth) throw tooDeep(this.limits.maxDepth);
    place.nesting = Math.max(place.nesting, nesting);
    for (const selection of set.selections) {
      if (++this.selections > MAX_SELECTIONS) throw tooLarge();
      if (selection.kind === Kind.FIELD) this.addField(selection, place);
      else if (selection.kind === Kind.INLINE_FRAGMENT) this.collect(selection.selectionSet, place, nesting + 1);
      else if (!place.fragments.has(selection.name.value)) {
        place.fragments.add(selection.name.value);
        const fragment = this.fragments.get(selection.name.value);
        if (fragment) this.collect(fragment.selectionSet, place, nesting + 1);
      }
    }
  }

  private addField(field: FieldNode, place: Place): void {
    const { maxAliases } = this.limits;
    if (field.alias && ++this.aliases > maxAliases) {
      const message = `The query has more than ${grouped(maxAliases)} aliases. Split it into several.`;
      throw overLimit('TOO_MANY_ALIASES', maxAliases, message);
    }
    const name = (field.alias ?? field.name).value;
    const nodes = place.fields.get(name);
    if (nodes) nodes.push(field);
    else place.fields.set(name, [field]);
  }

  private compare(count: number): void {
    this.comparisons += count;
    if (this.comparisons <= MAX_COMPARISONS) return;
    const message = 'The query repeats fields or fragments too often in one place. Ask for each field once.';
    throw overLimit('QUERY_TOO_LARGE', MAX_COMPARISONS, message);
  }
}

function tooLarge(): Refusal {
  const message = `With its fragments written out, the query has more than ${grouped(MAX_SELECTIONS)} fields. Split it into several.`;
  return overLimit('QUERY_TOO_LARGE', MAX_SELECTIONS, message);
}

function sum<Item>(items: readonly Item[], size: (item: Item) => number): number {
  return items.reduce((total, item) => total + size(item), 0);
}

function sizeOfField(field: FieldNode): number {
  return 1 + sum(field.arguments ?? [], (argument) => sizeOfValue(argument.value));
}

/** Arguments are compared by printing them, which takes several times as long as comparing names. */
function sizeOfValue(value: ValueNode): number {
  if (value.kind === Kind.LIST) return 4 + sum(value.values, sizeOfValue);
  if (value.kind === Kind.OBJECT) return 4 + sum(value.fields, (field) => sizeOfValue(field.value));
  return 4 + ('value' in value ? String(value.value).length / CHARACTERS_A_COMPARISON : 0);
}
