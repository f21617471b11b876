/** A line is hit from this many pixels away. */
const REACH_PIXELS = 5;

/**
 * Returns the colours of what lies under the pointer in a panel, as #rrggbb, with the likeliest meant first: lines,
 * then the outlines around the pointer from the smallest, then fills. The server knows the run of each colour.
 *
 * @param hasOutlines whether the panel's lines enclose areas, as contours do and curves do not
 */
export function colorsUnder(panel: Element, pointer: DOMPoint, hasOutlines: boolean): string[] {
  const lines: string[] = [];
  const outlines: { color: string; area: number }[] = [];
  const fills: string[] = [];
  for (const path of [...panel.querySelectorAll<SVGPathElement>('path:not(clipPath *)')].reverse()) {
    const toScreen = path.getScreenCTM()!;
    const point = pointer.matrixTransform(toScreen.inverse());
    const { stroke, fill } = getComputedStyle(path);
    if (stroke === 'none') {
      fills.push(...(path.isPointInFill(point) ? [fill] : []));
    } else if (isNear(path, point, REACH_PIXELS / toScreen.a)) {
      lines.push(stroke);
    } else if (hasOutlines && path.isPointInFill(point)) {
      const { width, height } = path.getBBox();
      outlines.push({ color: stroke, area: width * height });
    }
  }
  const around = outlines.sort((one, other) => one.area - other.area).map(({ color }) => color);
  return [...new Set([...lines, ...around, ...fills].map(asHex))];
}

function isNear(path: SVGPathElement, point: DOMPoint, reach: number): boolean {
  path.setAttribute('style', `stroke-width: ${2 * reach}; stroke-dasharray: none`);
  const near = path.isPointInStroke(point);
  path.removeAttribute('style');
  return near;
}

function asHex(rgb: string): string {
  const channels = (rgb.match(/\d+/g) ?? []).slice(0, 3);
  return `#${channels.map((channel) => Number(channel).toString(16).padStart(2, '0')).join('')}`;
}
