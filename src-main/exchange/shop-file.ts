import { readFileSync } from 'node:fs';
import { extname, parse } from 'node:path';
import { parseShop } from '../../src-shared/shop/parse.ts';
import type { Shop } from '../../src-shared/shop/shop.ts';
import { messageOf, UserError } from '../../src-shared/user-error.ts';
import { onFile } from '../file-errors.ts';
import { type BenchmarkFormat, parseBenchmarkText } from './benchmark-text.ts';

function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`${path} is not valid JSON: ${messageOf(error)}. Correct it there, or export it again.`);
  }
}

/** Reads any file that holds a shop, other than a plan. The shop has the right form, but is not yet validated. */
export async function readShopFile(path: string, { format }: { format?: BenchmarkFormat } = {}): Promise<Shop> {
  const text = new TextDecoder().decode(onFile(path, () => readFileSync(path)));
  if (!format && extname(path).toLowerCase() === '.json') return parseShop(parseJson(text, path));
  return parseBenchmarkText(text, format ?? 'jsp', parse(path).name);
}
