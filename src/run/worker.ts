// The source of every worker thread, in Node and in browsers. The build embeds it as text.
import workerpool from "workerpool";
import { execute } from "./execute.js";

workerpool.worker({ execute });
