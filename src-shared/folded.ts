const FOLDS_BY_CASE = /^[\w-]*$/;

/** A name as it is matched: whatever its case and spacing. */
export const folded = (name: string): string =>
  FOLDS_BY_CASE.test(name)
    ? name.toLowerCase()
    : name
        .normalize('NFKC')
        .toLowerCase()
        .replace(/\s+|\.$/g, '');
