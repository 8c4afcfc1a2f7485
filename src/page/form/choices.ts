// The words for a key's choices, where its own spelling does not read well.

const WORDS: Record<string, string> = {
  "biased-power": "Strongest, with bias",
  "max-sinr": "Highest SINR",
  "load-aware": "Load-aware",
  uma: "3GPP UMa",
  umi: "3GPP UMi",
  rma: "3GPP RMa",
  inh: "3GPP indoor office",
  cost231: "COST-231",
  true: "Yes",
  false: "No",
};

export function wordsFor(value: unknown): string {
  const text = String(value);
  return WORDS[text] ?? text.replace("-", " ").replace(/^./, (letter) => letter.toUpperCase());
}
