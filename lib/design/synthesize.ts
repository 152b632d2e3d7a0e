import { InputError } from '../errors';
import { illumination } from '../po/illumination';
import { analyse } from './analyse';
import { antennaOf, frequenciesOf, nominalSurface } from './antenna';
import { given } from './methods/given';
import { go, goTuned } from './methods/go';
import { iwo, iwoPaper } from './methods/iwo';
import type { Method } from './methods/method';
import { minimax } from './methods/minimax';
import { ticker } from './progress';
import type { Design, Inputs, RunOptions } from './result';
import type { MethodName, Spec } from './spec';

const METHODS: Record<MethodName, Method> = { given, go, 'go-tuned': goTuned, 'iwo-paper': iwoPaper, iwo, minimax };

/** With next to no power on the reflector there is no beam to shape, and a search would only chase noise. */
function checkLit(spec: Spec, inputs: Inputs): void {
  const curve = { thetaSeries: nominalSurface(spec).curve.theta };
  for (const frequencyGHz of frequenciesOf(spec)) {
    if (illumination(antennaOf({ spec, inputs, curve }, frequencyGHz)).spilloverDb < 30) continue;
    throw new InputError(
      `feed.tiltDeg: at ${spec.feed.tiltDeg}° the feed puts less than 0.1% of its power on the reflector, which spans ${spec.reflector.phiDeg.join('° to ')}°`,
    );
  }
}

/** Runs a resolved spec's method and analyses the result. */
export async function synthesize(spec: Spec, inputs: Inputs, options: RunOptions = {}): Promise<Design> {
  const tick = ticker(options);
  checkLit(spec, inputs);
  const { theta, values, go, search } = await METHODS[spec.method.name]({ spec, inputs }, tick);
  await tick('Analysing', 0, 1);
  const design = analyse({ spec, inputs, variables: values, curve: { thetaSeries: theta }, go, search });
  await tick('Analysing', 1, 1);
  return design;
}
