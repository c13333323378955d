import type { SvgNode } from '../chart/svg.ts';
import { svgElement, h, region } from './dom.ts';

/** At this scale the widest chart fits a window of 1440 px. A smaller one is hard to read, so it scrolls instead. */
const LEAST_SCALE = 0.66;

/** A state chart that scrolls to the present state whenever it is redrawn or resized. */
export function chartPanel(): { element: HTMLElement; show(chart: SvgNode): void } {
  const element = h('div', { class: 'card picture', tabindex: '0', role: 'group', 'aria-label': 'State chart' });
  const redraw = region<SvgNode>(element, (chart) => {
    const svg = svgElement(chart) as SVGElement;
    svg.style.minWidth = `${Number(chart.attributes.width) * LEAST_SCALE}px`;
    return svg;
  });

  // `scrollIntoView` would scroll the whole page too.
  function scrollToPresent(): void {
    const [state, frame] = [
      element.querySelector('.present')?.getBoundingClientRect(),
      element.getBoundingClientRect(),
    ];
    if (!state) return;
    element.scrollBy(
      state.x + state.width / 2 - (frame.x + frame.width / 2),
      state.y + state.height / 2 - (frame.y + frame.height / 2),
    );
  }
  new ResizeObserver(scrollToPresent).observe(element);
  return {
    element,
    show(chart) {
      if (redraw(chart)) scrollToPresent();
    },
  };
}
