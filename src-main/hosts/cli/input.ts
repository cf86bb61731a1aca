import { readFileSync } from 'node:fs';
import { parseShop } from '../../../src-shared/shop/parse.ts';
import type { Shop } from '../../../src-shared/shop/shop.ts';
import { type BenchmarkFormat, parseBenchmarkText } from '../../exchange/benchmark-text.ts';

export function readShop(file: string, format?: BenchmarkFormat): Shop {
  const text = readFileSync(file, 'utf8');
  return file.endsWith('.json') ? parseShop(JSON.parse(text)) : parseBenchmarkText(text, format ?? 'jsp', file);
}
