import { askPowerShell, askSystem } from '#main/ask-system.ts';

/** The first of these variables that is set, in either case. */
const variable = (...names: string[]): string | undefined =>
  names
    .flatMap((name) => [process.env[name], process.env[name.toUpperCase()]])
    .find((value) => value && value !== 'false');

export const mirror = (): string | undefined => variable('npm_config_electron_mirror', 'electron_mirror');

/** The proxy that the environment names, or npm's own settings, which `npm start` passes on. */
export const namedProxy = (): string | undefined =>
  variable('https_proxy', 'http_proxy', 'npm_config_https_proxy', 'npm_config_proxy');

/** Windows works it out for the address, from its settings or the company's script. */
function windowsProxy(address: URL): string | undefined {
  const target = `${address.origin}/`;
  const proxy = askPowerShell(`[Net.WebRequest]::GetSystemWebProxy().GetProxy('${target.replaceAll("'", "''")}')`);
  return proxy === target ? undefined : proxy;
}

function proxyIn(settings = '', isOn: RegExp, host: RegExp, port: RegExp): string | undefined {
  const [name, number] = [host, port].map((pattern) => pattern.exec(settings)?.[1]);
  return isOn.test(settings) && name && number ? `${name}:${number}` : undefined;
}

function systemProxy(address: URL): string | undefined {
  if (process.platform === 'win32') return windowsProxy(address);
  if (process.platform === 'darwin') {
    return proxyIn(askSystem('scutil', '--proxy'), /HTTPSEnable : 1/, /HTTPSProxy : (\S+)/, /HTTPSPort : (\d+)/);
  }
  const gnome = askSystem('gsettings', 'list-recursively', 'org.gnome.system.proxy');
  return proxyIn(gnome, /proxy mode 'manual'/, /https host '(.+)'/, /https port (\d+)/);
}

/** The variables that make a Node process fetch `address` as this computer's other programs would. */
export function proxyEnvironment(address: URL): NodeJS.ProcessEnv {
  const found = namedProxy() ?? systemProxy(address);
  const proxy = found && (found.includes('://') ? found : `http://${found}`);
  if (!proxy) return {};
  const exceptions = variable('no_proxy', 'npm_config_noproxy')?.replace(/\s+/g, ',') ?? '';
  const settings = Object.entries({ https_proxy: proxy, http_proxy: proxy, no_proxy: exceptions });
  // Both spellings, since Windows keeps only one of them.
  const spelt = settings.flatMap(([name, value]) => [name, name.toUpperCase()].map((key) => [key, value]));
  return { ...Object.fromEntries(spelt), NODE_USE_ENV_PROXY: '1' };
}
