/** Markup that is safe to put in a page. Only the `html` tag makes it, so users' text always stays text. */
class Markup {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

export type Html = Markup;
export type Content = Html | string | number | false | undefined | readonly Content[];

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function render(content: Content): string {
  if (content instanceof Markup) return content.toString();
  if (typeof content === 'object') return content.map(render).join('');
  if (content === false || content === undefined) return '';
  // Control characters would make an SVG file unreadable.
  return String(content).replace(/[&<>"']|[^\P{Cc}\t\n]/gu, (character) => ESCAPES[character] ?? ' ');
}

/** A template tag for HTML and SVG that escapes every value but other markup. */
export const html = (strings: TemplateStringsArray, ...values: Content[]): Html =>
  new Markup(strings.reduce((text, string, index) => text + render(values[index - 1]) + string));

/** The same tag under a name that the formatter leaves alone, for markup that is repeated many thousand times. */
export const tight: typeof html = (strings, ...values) => html(strings, ...values);

/** For the product's own style sheets and for SVG from a library. Never pass it users' text. */
export const trusted = (text: string): Html => new Markup(text);
