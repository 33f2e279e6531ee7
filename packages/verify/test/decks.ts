export interface DeckPieces {
  title?: string;
  source?: string;
  network?: string;
  load?: string;
  claims?: string;
  analysis?: string;
}

/** 50 Ω to 100 Ω at 1 GHz needs Q = 1: 50 Ω of series inductance, then 100 Ω of shunt capacitance. */
export const L_MATCH = `L1 in1 out1 ${50 / (2e9 * Math.PI)}\nC1 out1 0 ${1 / (100 * 2e9 * Math.PI)}`;

export const CLAIMS = "*@goal min_return_loss_db=40\n*@point hz=1e9 gain_db=0 s11_re=0 s11_im=0";

/** The L match on its bench, with any piece replaced. */
export function deck(pieces: DeckPieces = {}): string {
  const {
    title = "An L match",
    source = "Rs emf1 in1 50",
    network = L_MATCH,
    load = "Rl term 0 100",
  } = pieces;
  const { claims = CLAIMS, analysis = ".ac lin 11 5e8 1.5e9" } = pieces;
  const bench = "Vsource1 emf1 0 DC 0 AC 1\nVload1 out1 term 0";
  return [title, network, bench, source, load, claims, analysis, ".end\n"].join("\n");
}

/** The L match with more lines after its title and two parts, so that they start at line 4. */
export function deckWith(lines: string): string {
  return deck({ network: `${L_MATCH}\n${lines}` });
}
