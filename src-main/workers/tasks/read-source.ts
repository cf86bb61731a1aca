import type { Source } from '#shared/import/source.ts';
import { type ReadOptions, readSource } from '#main/exchange/read-source.ts';

/** A large file is read here, so that the window's back end stays quick and keeps none of the memory. */
export default function readSourceApart(input: {
  name: string;
  bytes: Uint8Array;
  options: ReadOptions;
}): Promise<Source> {
  const { buffer, byteOffset, length } = input.bytes;
  return readSource(input.name, Buffer.from(buffer, byteOffset, length), input.options);
}
