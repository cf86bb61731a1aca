/** A name may have 255 bytes, and Excel opens no path of more than 218 letters. */
const MOST_BYTES = 150;

/** A name that every system accepts for a file, whatever the planner called the plan. The extension is kept. */
export function safeFileName(name: string): string {
  const [, words, extension = ''] = /^(.*?)(\.\w+)?$/s.exec(name)!;
  const plain = words.replace(/[\p{Cc}\s<>:"/\\|?*]+/gu, ' ');
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(MOST_BYTES));
  const stem = plain.slice(0, read).replace(/^[. ]+|[. ]+$/g, '') || 'Shopwright';
  // Windows keeps these names for devices.
  return stem.replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '$1_') + extension;
}
