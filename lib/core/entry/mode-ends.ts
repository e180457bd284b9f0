// Maps the code of each capability that starts a mode to the code of the one that ends that mode.

/** The modes of an ordinary screen program. `termcap check` warns if one of these lacks its end. */
// prettier-ignore
export const COMMON_ENDS = {
  so: "se", us: "ue", md: "me", mb: "me", mr: "me", mh: "me", mk: "me", mp: "me", im: "ei", dm: "ed", as: "ae",
  ti: "te", ks: "ke", vi: "ve", vs: "ve", ts: "fs", po: "pf", ZH: "ZR",
};

/** The other modes. `check` passes over these, since an old entry may use their codes for something of its own. */
// prettier-ignore
export const RARER_ENDS = {
  sa: "me", AF: "op", AB: "op", Sf: "op", Sb: "op", sp: "op", Ic: "oc", Ip: "oc", mm: "mo", ml: "mu", RA: "SA", SX: "RX",
  LO: "LF", S2: "S3", S4: "S5", ZF: "ZQ", ZI: "ZS", ZJ: "ZT", ZM: "ZU", ZN: "ZV", ZO: "ZW", ZP: "ZX",
  TS: "fs", BE: "BD", fe: "fd", Ss: "Se", Cs: "Cr", smxx: "rmxx", Smol: "Rmol", Smulx: "ue",
};
