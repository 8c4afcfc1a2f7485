export { CellSelection as Contest } from "./cell-selection";
