import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, pieceDecoder } from "../../src/common/text.js";

const text = "name;lat\nRhône;45°30’ €\n";
const utf16 = (value) => Buffer.from(value, "utf16le");

test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
  ["UTF-16 LE", utf16(text)],
  ["UTF-16 LE with a mark", utf16(`\ufeff${text}`)],
  ["UTF-16 BE", utf16(text).swap16()],
  ["UTF-16 BE with a mark", utf16(`\ufeff${text}`).swap16()],
  ["Windows-1252", Buffer.from("name;lat\nRh\xf4ne;45\xb030\x92 \x80\n", "latin1")],
])("decodes %s", (_, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

test("a character cut between two pieces survives", () => {
  const bytes = Buffer.from(text);
  fc.assert(
    fc.property(fc.nat(bytes.length), (cut) => {
      const decode = pieceDecoder(bytes);
      expect(decode(bytes.subarray(0, cut)) + decode(bytes.subarray(cut)) + decode()).toBe(text);
    }),
    { seed: 1 },
  );
});
