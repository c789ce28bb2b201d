import { InvalidArgumentError, Option } from 'commander';

const MAX_THREADS = 1024;

export function threadsOption(): Option {
  return new Option('--threads <n>', 'worker threads (default: one a core)').argParser((text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MAX_THREADS) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${MAX_THREADS}.`);
  });
}

export function backendOption(): Option {
  return new Option('--backend <name>', 'compiled kernels, or the same in plain JavaScript').choices([
    'native',
    'js',
  ]);
}

export function qualityOption(): Option {
  return new Option('--quality <name>', "one of the problem's presets").choices(['quick', 'paper']);
}

export function setOption(description: string): Option {
  return new Option('--set <key=value>', description).argParser((text, earlier: string[] = []) => [
    ...earlier,
    text,
  ]);
}

export function jsonOption(): Option {
  return new Option('--json', 'print the result as JSON');
}

/** `--frame`, which takes a number or one of the words. */
export function frameOption(description: string, words: string[]): Option {
  return new Option(`--frame <n|${words.join('|')}>`, description).default('last').argParser((text) => {
    if (/^\d+$/.test(text)) return Number(text);
    if (words.includes(text.toLowerCase())) return text.toLowerCase();
    throw new InvalidArgumentError(`Give a frame number from 0 up, or ${words.join(' or ')}.`);
  });
}
