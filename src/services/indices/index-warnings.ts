import { Directory } from '../securities/directory';
import type { PublishedIndex } from '../snapshot/published-index';
import { redactor } from '../snapshot/redactor';

/** What the calculation noticed. A warning can be about any line that the index selects from, seen or not. */
export async function warningsOf(index: PublishedIndex): Promise<string[]> {
  const warnings = index.version.warnings.map(index.redact);
  const visible = warnings.length > 0 && (await index.snapshot.visible.securities());
  if (!visible) return warnings;
  const all = warnings.join('\n');
  const named = [...(await Directory.of(index)).profiles.keys()].filter((security) => all.includes(security));
  const hide = redactor(
    named.filter((security) => !visible.has(security)),
    named.filter((security) => visible.has(security)),
  );
  return warnings.filter((warning) => hide(warning) === warning);
}
