/** How Shopwright's own files mark a column of the planner's, where its title alone could be taken for something else. */
export const OWN_MARK = / \[own, (job|step)\]$/;

export const markedAsOwn = (title: string, of: 'job' | 'step'): string => `${title} [own, ${of}]`;

export const unmarked = (title: string): string => title.replace(OWN_MARK, '');
