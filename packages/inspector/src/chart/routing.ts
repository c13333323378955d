// Dagre's own lines cut through their neighbours' labels. These run straight down past each row of boxes, in the lane
// that dagre kept for them, and bend only in the gaps between rows.

export interface Point {
  x: number;
  y: number;
}

/** `x` and `y` are its centre. */
export interface Box extends Point {
  width: number;
  height: number;
}

export interface Link {
  from: Box;
  to: Box;
  /** The points that dagre chose: the two ends, and one in each row between them. */
  points: Point[];
}

const PORT_GAP = 22;

/** Returns a function that routes a link. A route has a pair of points for its straight segment in each row. */
export function routerOf(links: readonly Link[], boxes: readonly Box[]): (link: Link) => [Point, Point][] {
  const halfRow = (y: number) =>
    Math.max(0, ...boxes.flatMap((box) => (Math.abs(box.y - y) < 1 ? box.height / 2 : [])));
  const ends = links.flatMap((link) => [
    { link, box: link.from, next: link.points[1] as Point },
    { link, box: link.to, next: link.points.at(-2) as Point },
  ]);

  /** Returns the segment from a box's edge to the edge of its row. Segments on one side are ordered so as not to cross. */
  function stub(link: Link, box: Box): [Point, Point] {
    const sideOf = ({ next }: { next: Point }) => Math.sign(next.y - box.y);
    const here = ends.filter((end) => end.box === box);
    const own = here.find((end) => end.link === link) as (typeof ends)[number];
    const side = sideOf(own);
    const neighbours = here.filter((end) => sideOf(end) === side).sort((one, other) => one.next.x - other.next.x);
    const gap = Math.min(PORT_GAP, box.width / (neighbours.length + 1));
    const x = box.x + (neighbours.indexOf(own) - (neighbours.length - 1) / 2) * gap;
    return [
      { x, y: box.y + (side * box.height) / 2 },
      { x, y: box.y + side * (halfRow(box.y) + (box === link.to ? 9 : 0)) },
    ];
  }

  return (link) => {
    const down = Math.sign(link.to.y - link.from.y);
    const lanes = link.points.slice(1, -1).map(({ x, y }): [Point, Point] => [
      { x, y: y - down * halfRow(y) },
      { x, y: y + down * halfRow(y) },
    ]);
    const [tip, neck] = stub(link, link.to);
    return [stub(link, link.from), ...lanes, [neck, tip]];
  };
}
