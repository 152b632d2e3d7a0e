import { escapeHtml } from './html';
import { emit } from './output';

/**
 * Shows a key result, to two decimal places or that of `tolerance`, and records it. The tests fail when a fresh run differs
 * from the stored notebook by more than `tolerance`.
 */
export function headline(name: string, value: number, tolerance = 0.01): void {
  if (!Number.isFinite(value)) throw new Error(`The headline "${name}" must be a finite number, not ${value}.`);
  if (!(tolerance > 0)) throw new Error(`The tolerance of the headline "${name}" must be above 0.`);
  const text = value.toFixed(
    Number.isInteger(value) && tolerance >= 0.1 ? 0 : Math.max(2, Math.ceil(-Math.log10(tolerance) - 1e-9)),
  );
  emit(
    { 'text/html': `<p>${escapeHtml(name)}: <strong>${text}</strong></p>`, 'text/plain': `${name}: ${text}` },
    { headline: { name, value, tolerance } },
  );
}
