// What `tgetent` leaves in `bp`, judged against the whole entry.
import { parseTermcap } from "../../lib/core/index";
import { findTerminal, tgetent } from "../../lib/index";

export function textInBp(name, size) {
  const bp = Buffer.alloc(size, 7);
  if (tgetent(bp, name) !== 1) throw new Error(`no entry for ${name}`);
  return bp.toString("latin1", 0, bp.indexOf(0));
}

const NEEDED =
  `co li am xn bs bw ms mi ut km sg ug pc pb cm ho up do le nd cr bc ch cv UP DO LE RI cl ce cd cs sf sr al dl
  im ei ic dc so se us ue md mr mb mh me is ti te ks ke vi ve ku kd kl kr kb kh @7 kP kN kI kD @8 Co pa AF AB op`.split(
    /\s+/,
  );

const PAIRS =
  `so-se us-ue md-me mr-me mb-me mh-me mk-me sa-me im-ei dm-ed as-ae ti-te ks-ke vi-ve vs-ve ts-fs po-pf ZH-ZR
  mm-mo sc-rc AF-op Ic-oc BE-BD smxx-rmxx Co-AF Co-AB hs-ts hs-fs hs-ds hs-ws cc-Ic cc-Ip`.split(/\s+/);

/** What is wrong with the `bp` of `size` bytes that terminal `name` gets. */
export function faultsInBp(name, size) {
  const entry = findTerminal(name);
  const whole = entry.toTermcap();
  const text = textInBp(name, size);
  if (whole.length < size) return text === whole ? [] : [`${name} fits in ${size}, and is changed`];
  const [names, ...fields] = whole.split(":");
  if (names.length + 1 >= size) return text === "" ? [] : [`${name} has half its names`];

  const kept = new Set(Array.from(parseTermcap(text).capabilities(), ({ code }) => code));
  const isLost = (code) => !kept.has(code) && entry.capabilities().some((one) => one.code === code);
  const hasColorString = ["AF", "Sf", "AB", "Sb", "sp"].some((code) => kept.has(code));
  return [
    ...text.split(":").filter((field) => field !== names && !fields.includes(field)),
    ...PAIRS.filter((pair) => kept.has(pair.split("-")[0]) && isLost(pair.split("-")[1])),
    ...(kept.has("Co") && !hasColorString && ["Sf", "sp"].some(isLost) ? ["Co alone"] : []),
    ...(size >= 1024 ? NEEDED.filter(isLost) : []),
  ].map((fault) => `${name} in ${size}: ${fault}`);
}
