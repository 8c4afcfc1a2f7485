export { ERROR_BAR } from "./model/chart.js";
