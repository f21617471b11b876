/** An axis of a panel. Its ends are the parameter's values, also if it is logarithmic. */
export interface Extent {
  name: string;
  lower: number;
  upper: number;
  log: boolean;
}

export interface Point {
  x: number;
  y: number;
}

/** A panel's box, in points from the top left of the figure. */
export interface Box extends Point {
  width: number;
  height: number;
}

export interface Plane extends Box {
  /** The x and y axes, as far as they are axes of parameters. */
  axes: Extent[];
}

/** A pointer is placed to about this share of an axis. */
const RESOLUTION = 1 / 400;

export function contains(box: Box, { x, y }: Point): boolean {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

export function clamped(box: Box, { x, y }: Point): Point {
  return {
    x: Math.min(Math.max(x, box.x), box.x + box.width),
    y: Math.min(Math.max(y, box.y), box.y + box.height),
  };
}

/** Returns a value for each of the panel's axes, rounded to the precision of a pointer. */
export function valuesAt(plane: Plane, point: Point): number[] {
  return plane.axes.map((axis, index) => {
    const fraction = index === 0 ? (point.x - plane.x) / plane.width : 1 - (point.y - plane.y) / plane.height;
    const value = valueAt(axis, fraction);
    const step = valueAt(axis, fraction + RESOLUTION) - value;
    const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(step)) + 1;
    return digits < 1 ? 0 : Number(value.toPrecision(Math.min(17, digits)));
  });
}

function valueAt({ lower, upper, log }: Extent, fraction: number): number {
  return log ? lower * (upper / lower) ** fraction : lower + (upper - lower) * fraction;
}

/** Returns what a drag between two points selects. A thin one selects along its length only, as does any in a 1D panel. */
export function selection(plane: Plane, from: Point, to: Point, thin: number): Box {
  const across = Math.abs(to.x - from.x) > thin || plane.axes.length === 1;
  const up = Math.abs(to.y - from.y) > thin && plane.axes.length > 1;
  return {
    x: across ? Math.min(from.x, to.x) : plane.x,
    width: across ? Math.abs(to.x - from.x) : plane.width,
    y: up ? Math.min(from.y, to.y) : plane.y,
    height: up ? Math.abs(to.y - from.y) : plane.height,
  };
}

/** Returns the new ends of the axes that a selection narrows. */
export function narrowed(plane: Plane, box: Box): Extent[] {
  const lower = valuesAt(plane, { x: box.x, y: box.y + box.height });
  const upper = valuesAt(plane, { x: box.x + box.width, y: box.y });
  return plane.axes
    .map((axis, index) => ({ ...axis, lower: lower[index] ?? axis.lower, upper: upper[index] ?? axis.upper }))
    .filter(
      (axis, index) => axis.lower < axis.upper && (index === 0 ? box.width < plane.width : box.height < plane.height),
    );
}
