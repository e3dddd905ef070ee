// Building the page. Text only ever becomes text nodes, so no name can turn into markup.

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(name, className, ...children) {
  const element = document.createElement(name);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} text
 * @param {"" | "good" | "bad" | "mark"} [tone]
 */
export const badge = (text, tone = "") => make("span", `badge ${tone}`, text);

/**
 * @param {string} label
 * @param {string} key Names it from one drawing to the next, so that it keeps the focus.
 * @param {() => unknown} onClick
 */
export function button(label, key, onClick) {
  const element = make("button", "", label);
  element.dataset.key = key;
  element.addEventListener("click", onClick);
  return element;
}

/**
 * @template {HTMLElement} Type
 * @param {string} selector
 * @param {new () => Type} type
 */
export function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) {
    throw new Error(`the page has no ${selector}`);
  }
  return element;
}

/** @type {WeakMap<HTMLElement, string>} */
const drawnFrom = new WeakMap();

/**
 * Fills `container` anew if `data` has changed, and keeps the focus and scrolling of keyed elements.
 * @param {HTMLElement} container
 * @param {unknown} data
 * @param {() => (Node | string)[]} build
 * @returns {boolean} Whether it has.
 */
export function draw(container, data, build) {
  const text = JSON.stringify(data);
  if (drawnFrom.get(container) === text) {
    return false;
  }
  drawnFrom.set(container, text);
  const keyed = () => [...container.querySelectorAll("[data-key]")];
  const keyOf = (/** @type {Element} */ element) => element.getAttribute("data-key");
  const focused = keyed().find((element) => element === document.activeElement);
  const scrolled = new Map(keyed().map((element) => [keyOf(element), element.scrollTop]));

  container.replaceChildren(...build());
  for (const element of keyed()) {
    const top = scrolled.get(keyOf(element));
    if (top) {
      element.scrollTop = top;
    }
  }
  if (focused) {
    focusKey(container, keyOf(focused));
  }
  return true;
}

/**
 * @param {ParentNode} container
 * @param {string | null} key
 */
export function focusKey(container, key) {
  const element = container.querySelector(`[data-key="${CSS.escape(key ?? "")}"]`);
  if (element instanceof HTMLElement) {
    element.focus({ preventScroll: true });
  }
}

/** @param {number} microseconds */
export const seconds = (microseconds) => `${(microseconds / 1e6).toFixed(3)} s`;

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {"" | "wide" | "whole"} [width]
 */
export const labelled = (label, control, width = "") => make("label", width, label, control);

/**
 * @param {string} name
 * @param {string} value
 */
export function textBox(name, value) {
  return Object.assign(make("input", "mono"), { name, value, spellcheck: false });
}

/**
 * @param {string} name
 * @param {[string, string][]} options The text and the value of each.
 * @param {string} value
 */
export function choice(name, options, value) {
  const select = make("select", "", ...options.map((option) => new Option(...option)));
  return Object.assign(select, { name, value });
}

/**
 * @param {string} selector
 * @param {string} text Empty hides the banner.
 */
export function say(selector, text) {
  const banner = find(selector, HTMLElement);
  if (banner.textContent !== text) {
    banner.textContent = text;
  }
  banner.hidden = text === "";
}
