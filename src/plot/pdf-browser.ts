import { InputError } from "../common/errors.js";

export function toPdf(_svg: string, _size: number[]): Promise<Uint8Array> {
  throw new InputError('The format "pdf" needs Node. Use "svg" in a browser.');
}
