import { type GraphQLResolveInfo, Kind, type SelectionSetNode } from 'graphql';

/** The name of every field that is selected at any depth below this one. */
export function fieldsBelow({ fieldNodes, fragments }: GraphQLResolveInfo): Set<string> {
  const names = new Set<string>();
  // A set visits what is added while it is walked, and each fragment only once.
  const selectionSets = new Set<SelectionSetNode | undefined>(fieldNodes.map(({ selectionSet }) => selectionSet));
  for (const selectionSet of selectionSets) {
    for (const selection of selectionSet?.selections ?? []) {
      if (selection.kind === Kind.FIELD) names.add(selection.name.value);
      const holder = selection.kind === Kind.FRAGMENT_SPREAD ? fragments[selection.name.value] : selection;
      selectionSets.add(holder?.selectionSet);
    }
  }
  return names;
}
