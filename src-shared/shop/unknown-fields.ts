import * as z from 'zod';

/** A field that the format does not have, and the places where it stands. */
export interface UnknownField {
  name: string;
  nearest?: string;
  firstPath: PropertyKey[];
  count: number;
}

/** For each kind of record. */
const MOST_NAMES = 100;

/** The fewest letters to add, drop or change. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (const [i, letter] of [...a].entries()) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j] + +(letter !== b[j]), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row[b.length];
}

/** The known name that is most like one that was typed, unless none is within `reach`, a share of its length. */
export function nearestName(typed: string, known: string[], reach = 1): string | undefined {
  const plain = (name: string): string =>
    name
      .slice(0, 40)
      .toLowerCase()
      .replace(/[\s_-]/g, '');
  const scored = known.map((name) => {
    const [a, b] = [plain(typed), plain(name)];
    const gap = distance(a, b) / Math.max(a.length, b.length);
    return { name, gap: b.length > 2 && a.includes(b) ? gap / 2 : gap };
  });
  return scored.sort((a, b) => a.gap - b.gap).find(({ gap }) => gap <= reach)?.name;
}

/** Walks data that fits a schema, and gathers the fields that the schema would drop. */
export function unknownFields(root: z.ZodType, data: unknown): UnknownField[] {
  const found = new Map<z.ZodType, Map<string, UnknownField>>();
  const path: PropertyKey[] = [];
  function visit(schema: z.core.$ZodType, value: unknown): void {
    if (typeof value !== 'object' || value === null) return;
    if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return visit(schema.unwrap(), value);
    if (schema instanceof z.ZodUnion) return schema.options.forEach((option) => visit(option, value));
    const isList = schema instanceof z.ZodArray;
    if (!isList && !(schema instanceof z.ZodObject)) return;
    for (const key in value) {
      const child = (value as Record<string, unknown>)[key];
      if (isList || Object.hasOwn(schema.shape, key)) {
        if (typeof child !== 'object') continue;
        path.push(isList ? Number(key) : key);
        visit(isList ? schema.element : schema.shape[key], child);
        path.pop();
        continue;
      }
      const fields = found.get(schema) ?? found.set(schema, new Map()).get(schema)!;
      if (fields.has(key)) fields.get(key)!.count++;
      else if (fields.size < MOST_NAMES)
        fields.set(key, {
          name: key,
          nearest: nearestName(key, Object.keys(schema.shape)),
          firstPath: [...path],
          count: 1,
        });
    }
  }
  visit(root, data);
  return [...found.values()].flatMap((fields) => [...fields.values()]);
}
