// What a chart shows and what things are called, for files and for the page alike.
// Nothing in this folder draws or loads Vega, so it is quick enough to follow a slider.
export { ERROR_BAR } from "./chart.js";
export type { Axis, Chart, Charted, Panel, Point, Series } from "./chart.js";
export { merged } from "./merge.js";
export { valueOf } from "./methods.js";
export { FIELDS, LEVELS, nameOf, REGION_KEY, uncapitalised, type Name } from "./names.js";
export { numeral, withUnit } from "./numbers.js";
export { rulerOf, type Ruler } from "./ruler.js";
export { studyChart, type Choice } from "./study-chart.js";
