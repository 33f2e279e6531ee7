import { expect, it } from "vitest";
import { draggedBand, snap, startDrag } from "../src/model/drag-band.js";

const BANDS = [
  { lowHz: 100, highHz: 200 },
  { lowHz: 500, highHz: 500 },
];

it("draws a new band in either direction away from any edge", () => {
  expect(draggedBand(startDrag(BANDS, 400, 5), 300)).toEqual({ lowHz: 300, highHz: 400 });
});

it("moves the edge that was grasped and keeps the other", () => {
  const drag = startDrag(BANDS, 197, 5);
  expect([drag.original, draggedBand(drag, 250)]).toEqual([BANDS[0], { lowHz: 100, highHz: 250 }]);
});

it("moves a single frequency whole", () => {
  expect(draggedBand(startDrag(BANDS, 502, 5), 600)).toEqual({ lowHz: 600, highHz: 600 });
});

it("rounds to what a pixel can tell apart", () => {
  expect([snap(2_441_234_567, 9e6), snap(7_123_456, 800)]).toEqual([2.44e9, 7.123e6]);
});
