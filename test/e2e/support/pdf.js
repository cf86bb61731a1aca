import { readFileSync } from 'node:fs';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';

/** Gives what `read` makes of each page of a PDF, which is a path or its bytes. */
export async function readPages(pdf, read) {
  const data = new Uint8Array(typeof pdf === 'string' ? readFileSync(pdf) : pdf);
  const loading = getDocument({ data, verbosity: 0 });
  try {
    const document = await loading.promise;
    const pages = [];
    for (let number = 1; number <= document.numPages; number++) pages.push(await read(await document.getPage(number)));
    return pages;
  } finally {
    await loading.destroy();
  }
}

/** The text of each page in reading order, with single spaces. */
export const pdfPages = (pdf) =>
  readPages(pdf, async (page) => {
    const { items } = await page.getTextContent();
    return items
      .map(({ str, hasEOL }) => str + (hasEOL ? ' ' : ''))
      .join('')
      .replace(/\s+/g, ' ');
  });
