// Everything is built from nodes, so text can never become markup.
import type { SvgNode } from '../chart/svg.ts';

export type Child = Node | string | false | undefined | readonly Child[];

type Attributes = Record<string, string | boolean | undefined | ((event: Event) => unknown)>;

const nodesOf = (child: Child): (Node | string)[] =>
  Array.isArray(child) ? child.flatMap(nodesOf) : child ? [child as Node | string] : [];

/**
 * Creates an element. An attribute that is a function is an event listener: `{ click() {} }`. `data-key` names a
 * control, so that a redraw keeps it focused or open.
 */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : value);
  }
  element.append(...nodesOf(children));
  return element;
}

export function svgElement(node: SvgNode | string): Node {
  if (typeof node === 'string') return document.createTextNode(node);
  const element = document.createElementNS('http://www.w3.org/2000/svg', node.tag);
  for (const [name, value] of Object.entries(node.attributes)) element.setAttribute(name, String(value));
  element.append(...node.children.map(svgElement));
  return element;
}

/**
 * Returns a function that redraws an element if its data has changed, and returns whether it did. Focus and open details
 * are preserved.
 */
export function region<Data>(element: HTMLElement, render: (data: Data) => Child): (data: Data) => boolean {
  let shown: string | undefined | null = null;
  const keyed = () => [...element.querySelectorAll<HTMLElement>('[data-key]')];
  return (data) => {
    if (shown === (shown = JSON.stringify(data))) return false;
    const focused = document.activeElement;
    const hadFocus = element.contains(focused);
    const before = new Map(keyed().map((each) => [each.dataset.key, each]));
    element.replaceChildren(...nodesOf(render(data)));
    for (const each of keyed()) {
      const old = before.get(each.dataset.key);
      if (old?.parentElement instanceof HTMLDetailsElement && each.parentElement instanceof HTMLDetailsElement)
        each.parentElement.open = old.parentElement.open;
      if (old === focused) each.focus({ preventScroll: true });
    }
    if (hadFocus && !element.contains(document.activeElement)) {
      element.tabIndex = -1;
      element.focus({ preventScroll: true });
    }
    return true;
  };
}
