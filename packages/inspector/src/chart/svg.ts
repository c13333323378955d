/** An SVG element as data. The command writes it as text, and the page builds it without parsing any markup. */
export interface SvgNode {
  tag: string;
  attributes: Record<string, string | number>;
  children: (SvgNode | string)[];
}

export const svgNode = (tag: string, attributes: SvgNode['attributes'], ...children: SvgNode['children']): SvgNode => ({
  tag,
  attributes: Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => [name, typeof value === 'number' ? Math.round(value) : value]),
  ),
  children,
});

const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export function markupOf(node: SvgNode | string): string {
  if (typeof node === 'string') return escaped(node);
  const attributes = Object.entries(node.attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  const children = node.children.map(markupOf).join(node.tag === 'svg' ? '\n' : '');
  return `<${node.tag}${attributes.join('')}${children ? `>${children}</${node.tag}>` : '/>'}`;
}
