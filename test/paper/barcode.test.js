import zxing from '@zxing/library';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { barcode, leastWidth } from '#shared/documents/barcode.ts';

test('any printable id reads back, from bars no thinner than 0.19 mm', () => {
  const ids = fc.oneof(fc.stringMatching(/^[ -~]{1,60}$/), fc.stringMatching(/^[0-9/A]{1,30}$/));
  fc.assert(
    fc.property(ids, (id) => {
      const drawing = String(barcode(id, leastWidth(id)));
      const [, millimetres, first, modules] = /width="([\d.]+)mm".*viewBox="(\S+) 0 (\d+)/.exec(drawing).map(Number);
      const row = new zxing.BitArray(modules);
      for (const [, left, width] of drawing.matchAll(/M(\d+) 0h(\d+)/g)) {
        for (let module = 0; module < Number(width); module++) row.set(left - first + module);
      }
      expect(new zxing.Code128Reader().decodeRow(0, row).getText()).toBe(id);
      expect(millimetres / modules).toBeGreaterThan(0.1899);
    }),
    { seed: 1, numRuns: 150 },
  );
});
