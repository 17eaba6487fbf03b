import {
  comparePositions,
  type Geometry,
  type Line,
  linesOf,
  mapLines,
  multiOf,
  type Part,
  partsOf,
} from "../../encoding/geometry/geometry.ts";

function compareLists<Item>(
  left: readonly Item[],
  right: readonly Item[],
  compare: (left: Item, right: Item) => number,
): number {
  for (let index = 0; index < left.length && index < right.length; index++) {
    const order = compare(left[index], right[index]);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

const compareLines = (left: Line, right: Line): number => compareLists(left, right, comparePositions);

const withoutRepeats = (line: Line): Line =>
  line.filter((position, index) => index === 0 || comparePositions(position, line[index - 1]) !== 0);

/** The ring started where it sorts first. Linear, even if the ring visits its least point many times. */
function leastRotation(ring: Line): Line {
  const size = ring.length - 1;
  let [best, rival, matched] = [0, 1, 0];
  while (rival < size && matched < size) {
    const order = comparePositions(ring[(best + matched) % size], ring[(rival + matched) % size]);
    if (order === 0) matched++;
    else if (order < 0) [rival, matched] = [rival + matched + 1, 0];
    else {
      best = Math.max(best + matched + 1, rival);
      [rival, matched] = [best + 1, 0];
    }
  }
  return [...ring.slice(best, size), ...ring.slice(0, best + 1)];
}

/** Twice the area, positive for a ring that runs counterclockwise. */
export function signedArea(ring: Line): number {
  let area = 0;
  for (let index = 2; index < ring.length; index++) {
    const [origin, from, to] = [ring[0], ring[index - 1], ring[index]];
    area += (from[0] - origin[0]) * (to[1] - origin[1]) - (to[0] - origin[0]) * (from[1] - origin[1]);
  }
  return area;
}

function normalRing(ring: Line, isHole: boolean): Line {
  // The area is always summed along the same one of the two directions, so rounding cannot tell files apart.
  const [first, second] = [ring, ring.toReversed()].map(leastRotation).sort(compareLines);
  const area = signedArea(first);
  return (isHole ? area > 0 : area < 0) ? second : first;
}

function normalPart(part: Part): Part {
  const plain = mapLines(part, withoutRepeats);
  if (plain.type !== "Polygon") return plain;
  const [outer, ...holes] = plain.coordinates.map((ring, index) => normalRing(ring, index > 0));
  return { type: "Polygon", coordinates: [outer, ...holes.sort(compareLines)] };
}

/** The one way of writing a shape that file formats write in many. Its rings must be closed. */
export function normalForm(geometry: Geometry): Geometry {
  const parts = partsOf(geometry)
    .map(normalPart)
    .sort((left, right) => compareLists(linesOf(left), linesOf(right), compareLines));
  return parts.length === 1 ? parts[0] : multiOf(parts);
}
