// Labelled controls.
import { notANumber, numberIn } from '../forms/controls.js';
import { html } from './preact.js';

/** @import { ComponentChildren } from 'preact' */
/** @typedef {{ currentTarget: HTMLInputElement }} Typed */

/** @type {(label: string, control: ComponentChildren, help?: string) => ComponentChildren} */
export const field = (label, control, help) =>
  html`<label class="field"><b>${label}</b>${control}${help && html`<small class="muted">${help}</small>`}</label>`;

/** @type {(name: string, text: string, type: (text: string) => void, more?: object) => ComponentChildren} */
export const textBox = (name, text, type, more) => html`
  <input type="text" name=${name} autocomplete="off" value=${text} ...${more}
    onInput=${(/** @type {Typed} */ event) => type(event.currentTarget.value)} />`;

/** @type {typeof textBox} */
export const numberBox = (name, text, type, more) =>
  textBox(name, text, type, { class: 'number', inputMode: 'decimal', ...more });

/**
 * Each option is a value and its text.
 * @type {(name: string, options: string[][], chosen: string, choose: (value: string) => void, label?: string) => ComponentChildren}
 */
export const choice = (name, options, chosen, choose, label) => html`
  <select name=${name} aria-label=${label} value=${chosen} onChange=${(/** @type {Typed} */ event) => choose(event.currentTarget.value)}>
    ${options.map(([value, text]) => html`<option key=${value} value=${value}>${text}</option>`)}
  </select>`;

/** @type {(action: () => void) => (event: Event) => void} */
export const submitting = (action) => (event) => {
  event.preventDefault();
  action();
};

/**
 * Why a text is no amount, if it is none.
 * @type {(label: string, text: string, isNeeded?: boolean) => string | undefined}
 */
export function faultIn(label, text, isNeeded = true) {
  const value = numberIn(text);
  if (value === null) return isNeeded ? `${label} is needed.` : undefined;
  if (Number.isNaN(value)) return notANumber(label, text);
  return value < 0 ? `${label} cannot be negative.` : undefined;
}
