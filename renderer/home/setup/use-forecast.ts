import { useEffect, useState } from 'react';
import type { Forecast } from '../../../solver/setup/forecast';
import { setupOf, type SetupDraft } from '../../state/setup-draft';

/** Long enough that a word half typed is not called a mistake. */
const TYPING_MS = 200;

export interface Fault {
  message: string;
  line?: number;
  /** The setting, as in `amr.regions[0].level`, and what is wrong with it. */
  key?: string;
  cause?: string;
}

function faultIn({ message }: Error): Fault {
  const [, line, rest = message] = /^problem file(?:, line (\d+))?: (.*)$/s.exec(message) ?? [];
  const [, key, cause] = /^([\p{L}\d_.[\]]+): (.*)$/su.exec(rest) ?? [];
  return {
    message: line ? `Line ${line}: ${rest}` : rest,
    line: line ? Number(line) : undefined,
    key,
    cause,
  };
}

/** The last forecast that the draft gave, and what is wrong with the draft now, if anything. */
export function useForecast(draft: SetupDraft): { forecast?: Forecast; fault?: Fault; isCurrent: boolean } {
  const [checked, setChecked] = useState<{ of?: SetupDraft; forecast?: Forecast; fault?: Fault }>({});
  useEffect(() => {
    let isWanted = true;
    const check = (): void =>
      void rapidity.forecastSetup(setupOf(draft)).then(
        (forecast) => isWanted && setChecked({ of: draft, forecast }),
        (error: Error) =>
          isWanted && setChecked(({ forecast }) => ({ of: draft, forecast, fault: faultIn(error) })),
      );
    const timer = setTimeout(check, draft.text === draft.original ? 0 : TYPING_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [draft]);
  return { forecast: checked.forecast, fault: checked.fault, isCurrent: checked.of === draft };
}
