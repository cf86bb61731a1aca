// Goes by the directory at a zip file's end, as Excel does. What stands before each file may be stale, or lack its size.
import { inflateRawSync } from 'node:zlib';
import { LIMITS } from '#shared/shop/limits.ts';
import { pastLimit } from '../file-limits.ts';

/** In a field of four bytes: the number is among those of eight. */
const SEE_ZIP64 = 0xffff_ffff;
const MOST_CHUNK_BYTES = 2 ** 26;

interface Entry {
  name: string;
  isStored: boolean;
  size: number;
  packed: Buffer;
}

const sizeOf = (entries: Entry[]): number => entries.reduce((sum, { size }) => sum + size, 0);

function entriesOf(zip: Buffer): Entry[] {
  const long = (at: number): number => Number(zip.readBigUInt64LE(at));
  const end = zip.lastIndexOf('PK\x05\x06');
  if (end < 0) throw new Error('it is cut short');
  let at = zip.readUInt32LE(end + 16);
  if (at === SEE_ZIP64) at = long(long(end - 12) + 48);
  const entries: Entry[] = [];
  while (zip.toString('latin1', at, at + 4) === 'PK\x01\x02') {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extrasEnd = nameEnd + zip.readUInt16LE(at + 30);
    let extra = nameEnd;
    while (extra < extrasEnd && zip.readUInt16LE(extra) !== 1) extra += 4 + zip.readUInt16LE(extra + 2);
    const numbers = [24, 20, 42].map((field) => zip.readUInt32LE(at + field));
    const [size, length, header] = numbers.map((number) => (number === SEE_ZIP64 ? long((extra += 8) - 4) : number));
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const [name, isStored] = [zip.toString('utf8', at + 46, nameEnd), zip.readUInt16LE(at + 10) === 0];
    entries.push({ name, isStored, size: isStored ? length : size, packed: zip.subarray(start, start + length) });
    at = extrasEnd + zip.readUInt16LE(at + 32);
  }
  return entries;
}

/** The most that an .xlsx unpacks to. Infinite for any other file, of which that is not known. */
export function sizeOfXlsx(bytes: Buffer): number {
  try {
    const entries = entriesOf(bytes);
    return entries.some(({ name }) => /(content\.xml|workbook\.bin)$/i.test(name)) ? Infinity : sizeOf(entries);
  } catch {
    return Infinity;
  }
}

/** The sizes that a zip file declares may be false, so it is their sum that bounds what is unpacked. */
export function* unzip(zip: Buffer): Generator<[name: string, bytes: Buffer]> {
  const entries = entriesOf(zip);
  const declared = sizeOf(entries);
  if (declared > LIMITS.unpackedWorkbookBytes)
    throw pastLimit('MB when unpacked', LIMITS.unpackedWorkbookBytes / 2 ** 20);
  let left = declared;
  for (const { name, isStored, size, packed } of entries) {
    // In one chunk, since joining many costs as much as inflating them.
    const options = { maxOutputLength: Math.max(1, left), chunkSize: Math.min(size, MOST_CHUNK_BYTES) + 1024 };
    try {
      const bytes = isStored || packed.length === 0 ? packed : inflateRawSync(packed, options);
      left -= bytes.length;
      yield [name, bytes];
    } catch (error) {
      throw error instanceof RangeError ? new Error('it unpacks to more than it declares') : error;
    }
  }
}
