import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  LAYOUTS,
  type Link,
  patched,
  recipeSchema,
  type Recipe,
  ROLES,
  ROWS,
  type TableRecipe,
} from '#shared/import/recipe/recipe.ts';
import { readLimited } from '#main/exchange/file-limits.ts';

/** Between a link's two columns. */
const SIGNS = {
  '>=': { limit: 'most' },
  '<=': { limit: 'least' },
  '<>': { limit: 'range' },
  '~': { isList: true },
  '=': {},
} as const;
const EVERY_ORDER = 'all';

/** `orders!Qty`, or `Qty` in a file of one table. */
function placeIn(text: string): [table: string, column: string] {
  const at = text.indexOf('!');
  return [text.slice(0, Math.max(0, at)), text.slice(at + 1)];
}
const placeText = (table: string, column: string): string => (table && `${table}!`) + column;

function sides(text: string, example: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 0) throw new InvalidArgumentError(`Write it as ${example}.`);
  return [text.slice(0, at), text.slice(at + 1)];
}

/** A parser of `TABLE=VALUE`, or of the value alone in a file of one table. */
const oneOf =
  (entry: 'role' | 'rows' | 'unlisted' | 'unmatched' | 'layout', values: string[]) =>
  (text: string): TableRecipe => {
    const at = text.lastIndexOf('=');
    if (!values.includes(text.slice(at + 1)))
      throw new InvalidArgumentError(`Give a table's name, = and one of ${values.join(', ')}.`);
    return { name: text.slice(0, Math.max(0, at)), [entry]: text.slice(at + 1) };
  };

function linkIn(text: string, old: (name: string) => TableRecipe | undefined): TableRecipe {
  const [, or, own, sign, other] = /^(or )?(.+?)(>=|<=|<>|~|=)(.+)$/s.exec(text) ?? [];
  if (other === EVERY_ORDER) return { name: own, links: [] };
  if (!own?.includes('!') || !other.includes('!'))
    throw new InvalidArgumentError('Write it as "routings!Item=orders!Part".');
  const [[name, column], [table, key]] = [own, other].map(placeIn);
  // An answer repeats the links that were given before it.
  const earlier = old(name)?.links?.filter((link) => link.column !== column || link.key !== key) ?? [];
  return { name, links: [...earlier, { column, table, key, ...SIGNS[sign as '='], ...(or && { isOr: true }) }] };
}

function constantIn(text: string, old: (name: string) => TableRecipe | undefined): TableRecipe {
  const [place, value] = sides(text, '"orders!machine=Press 1"');
  const [name, meaning] = placeIn(place);
  return { name, constants: { ...old(name)?.constants, [meaning]: value } };
}

function formulaIn(text: string, old: (name: string) => TableRecipe | undefined): TableRecipe {
  const [place, formula] = sides(text, '"times!Run=[Layout]+[Pour]*[orders!Molds]"');
  const [name, title] = placeIn(place);
  return { name, formulas: { ...old(name)?.formulas, [title]: formula } };
}

function filterIn(text: string, old: (name: string) => TableRecipe | undefined): TableRecipe {
  const [place, values] = sides(text.replace('<>', '='), '"orders!Plant=North,South", or with <> for all others');
  const [name, column] = placeIn(place);
  return {
    name,
    filters: [...(old(name)?.filters ?? []), { column, values: values.split(','), not: text.includes('<>') }],
  };
}

function preferredIn(text: string, old: (name: string) => TableRecipe | undefined): TableRecipe {
  const { name, filters } = filterIn(text, old);
  return { name, filters: filters!.with(-1, { ...filters!.at(-1)!, isPreferred: true }) };
}

function entryIn(text: string): TableRecipe {
  const [, place = '', entry, value] = /^(.+):(step|machine|per|base)=(.+)$/s.exec(text) ?? [];
  const [name, column] = placeIn(place);
  const table = { name, columns: { [column]: { [entry]: /^(step|base)$/.test(entry) ? Number(value) : value } } };
  if (recipeSchema.safeParse({ tables: [table] }).success) return table;
  throw new InvalidArgumentError(
    'Write it as "times!Saw:step=1", or with machine=NAME, base=100 or per=piece, lot or rate.',
  );
}

const FLAGS = [
  [
    '--layout <table=how>',
    `how a table lies: ${Object.keys(LAYOUTS).join(', ')}`,
    oneOf('layout', Object.keys(LAYOUTS)),
  ],
  ['--column-has <table!column:entry=value>', "a column's step, machine, per or base", entryIn],
  ['--unmatched <table=what>', 'orders that find no row in a table: keep, skip', oneOf('unmatched', ['keep', 'skip'])],
  ['--role <table=role>', `what a table is: ${Object.keys(ROLES).join(', ')}`, oneOf('role', Object.keys(ROLES))],
  ['--link <table!column=table!key>', 'how the rows of a table are found from one nearer the orders', linkIn],
  [
    '--row-kind <table=what>',
    `what several rows for one part or step are: ${Object.keys(ROWS).join(', ')}`,
    oneOf('rows', Object.keys(ROWS)),
  ],
  ['--constant <table!meaning=value>', 'a value for every row of a table', constantIn],
  ['--formula <table!title=formula>', 'a column that is worked out from others, as in Excel', formulaIn],
  [
    '--prefer <table!column=value>',
    'of the routings of one job or part, take this one, or else its first',
    preferredIn,
  ],
  ['--only <table!column=values>', 'take only the rows with one of these values; with <>, the others', filterIn],
  [
    '--unlisted <table=what>',
    'steps whose job the orders do not list: keep, skip',
    oneOf('unlisted', ['keep', 'skip']),
  ],
] as const;

/** The flags that say what a recipe's entry says. */
export function flagsOf(table: TableRecipe): string[] {
  const { name, role, rows, unlisted, unmatched, layout, links, filters = [], constants = {}, columns = {} } = table;
  const signOf = ({ limit, isList }: Link): string =>
    limit ? { most: '>=', least: '<=', range: '<>' }[limit] : isList ? '~' : '=';
  const linked = links?.map((link) => placeText(name, link.column) + signOf(link) + placeText(link.table, link.key));
  const flags = [
    ...Object.entries({ role, layout, 'row-kind': rows, unlisted, unmatched }).flatMap(([flag, value]) =>
      value ? [[flag, (name && `${name}=`) + value]] : [],
    ),
    ...(linked?.length === 0 ? [`${name}=${EVERY_ORDER}`] : (linked ?? [])).map((text) => ['link', text]),
    ...Object.entries(constants).map(([meaning, value]) => ['constant', `${placeText(name, meaning)}=${value}`]),
    ...Object.entries(table.formulas ?? {}).map(([title, text]) => ['formula', `${placeText(name, title)}=${text}`]),
    ...filters.map(({ column, values, not, isPreferred }) => [
      isPreferred ? 'prefer' : 'only',
      placeText(name, column) + (not ? '<>' : '=') + String(values),
    ]),
    ...Object.entries(columns).flatMap(([title, column]) =>
      Object.entries(column).map(([entry, value]) =>
        entry === 'means'
          ? ['column', `${placeText(name, title)}=${value}`]
          : ['column-has', `${placeText(name, title)}:${entry}=${value}`],
      ),
    ),
  ];
  return flags.map(
    ([flag, value]) => `--${flag} ${/^[\w-]+$/.test(value) ? value : `"${value.replaceAll('"', '\\"')}"`}`,
  );
}

/** Adds `--recipe`, `--save-recipe` and the flags that amend a recipe. They all end in the option `recipe`. */
export function withRecipeFlags(command: Command, group: string): void {
  let said: Recipe | undefined;
  const options = [
    new Option('--recipe <file>', 'read the tables as this recipe says'),
    new Option('--save-recipe <file>', 'write the recipe by which the tables were read'),
    new Option('--fresh', "pass over the plan's recipe"),
    ...FLAGS.map(([flag, words, parse]) =>
      new Option(flag, `${words}; may be repeated`).argParser((text) => {
        said = patched(
          said,
          parse(text, (name) => said?.tables.find((table) => table.name === name)),
        );
        return undefined;
      }),
    ),
  ];
  for (const option of options) command.addOption(option.helpGroup(group));
  command.hook('preAction', async () => {
    const file: string | undefined = command.getOptionValue('recipe');
    if (file === undefined) return void command.setOptionValue('recipe', said);
    const { choicesOfRecipeFile } = await import('#shared/import/recipe/saved.ts');
    const { recipe, ...habits } = choicesOfRecipeFile(readLimited(file).toString(), file);
    for (const [name, value] of Object.entries(habits))
      command.setOptionValue(name, command.getOptionValue(name) ?? value);
    command.setOptionValue('recipe', patched(recipe, ...(said?.tables ?? [])));
  });
}
