import { PAPERS, type Paper } from './choices.ts';

/** The paper that a document asks for in its `@page` rule. A print dialog does not read that rule, and must be told. */
export function paperOf(page: string): { paper: Paper; landscape: boolean } {
  const [, size = ''] = /<style>[^<]*?@page\s*{\s*size:([^;}]*)/.exec(page) ?? [];
  const [width, height] = size.match(/[\d.]+(?=mm)/g)?.map(Number) ?? [];
  const isAsked = (paper: Paper): boolean => size.includes(paper) || PAPERS[paper][0] === Math.min(width, height);
  return {
    paper: (Object.keys(PAPERS) as Paper[]).find(isAsked) ?? 'A4',
    landscape: size.includes('landscape') || width > height,
  };
}
