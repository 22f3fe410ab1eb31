// Builds elements without parsing markup, so that users' text can never become anything but text.

type Attributes = Record<string, string | number | boolean | undefined | EventListener>;
export type Child = Node | string | false | undefined;

function fill<Built extends Element>(node: Built, attributes: Attributes, children: Child[]): Built {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name.replace(/^on/, ''), value);
    else if (value !== undefined && value !== false)
      node.setAttribute(name, value === true ? '' : String(value));
  }
  node.append(...children.filter((child) => child !== false && child !== undefined));
  return node;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function div(className: string, ...children: Child[]): HTMLDivElement {
  return html('div', { class: className }, ...children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function byId(id: string): HTMLElement {
  return document.getElementById(id)!;
}

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  return html('button', { type: 'button', onclick: () => onClick(), ...attributes }, label);
}

/** `names` holds each value with its text. */
export function select(names: Record<string, string>, attributes: Attributes = {}): HTMLSelectElement {
  const options = Object.entries(names).map(([value, name]) => html('option', { value }, name));
  return html('select', attributes, ...options);
}

/** Hidden, for a button to click. */
export function filePicker(attributes: Attributes, onChoose: (files: File[]) => void): HTMLInputElement {
  const picker = html('input', { type: 'file', hidden: true, ...attributes });
  picker.addEventListener('change', () => {
    const files = [...picker.files!];
    // Or the same file could not be chosen twice.
    picker.value = '';
    if (files.length > 0) onChoose(files);
  });
  return picker;
}

/** Leaves the node alone when nothing changed, which keeps selections and spares screen readers. */
export function setText(node: Element, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export function cssValue(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}
