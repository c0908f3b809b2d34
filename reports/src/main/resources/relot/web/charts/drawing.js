// An element that draws itself to fit, and again when its width or the colour scheme changes.

const DARK = matchMedia('(prefers-color-scheme: dark)');

customElements.define('relot-drawing', class extends HTMLElement {
  #width = 0;
  #dispose;
  #redraw = () => {
    this.#dispose?.();
    this.#width = this.clientWidth;
    this.#dispose = this.#width > 0 ? this.draw(this, this.#width) : undefined;
  };
  #resizes = new ResizeObserver(() => {
    if (this.clientWidth !== this.#width) this.#redraw();
  });

  connectedCallback() {
    this.#resizes.observe(this);
    DARK.addEventListener('change', this.#redraw);
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
    DARK.removeEventListener('change', this.#redraw);
    this.#dispose?.();
    this.#dispose = undefined;
    this.#width = 0;
  }
});

/** `draw(element, width)` returns a function that takes the drawing away again. */
export const drawing = (description, draw) =>
  Object.assign(document.createElement('relot-drawing'), { draw, role: 'img', ariaLabel: description });

/** A colour of the style sheet, by name. */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
