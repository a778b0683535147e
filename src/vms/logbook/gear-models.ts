// The models, their defaults and the seines' constants are those of Eigaard et al. (2016), ICES Journal of Marine
// Science 73: i27-i43, as the sfdSAR package gives them (MIT, © 2020 ICES). The métiers of each are as the EU Regional
// Coordination Groups' list assigns them. One more model, OT_MIX_CRU, has no métier there.
import { HOUR, MINUTE } from "../../numerics/units.js";
import { metierParts } from "./lines.js";

export interface GearModel {
  /** Width in metres is a·x^b or a·x + b, where x is the engine's power in kW or the vessel's length in metres. */
  of: "power" | "length";
  form: "allometric" | "linear";
  a: number;
  b: number;
  /** Metres, where x is not known. A seine's width is the length of its rope. */
  usual: number;
  /** The share of the swept area in which the gear goes deeper than the surface of the seabed. */
  subsurface: number;
  metiers: string;
}

const MODELS: Record<string, GearModel> = {
  OT_SPF: {
    of: "length",
    form: "linear",
    a: 0.9652,
    b: 68.389,
    usual: 101.5789,
    subsurface: 0.028,
    metiers: "OTB_SPF OTT_SPF PTB_SPF",
  },
  SDN_DMF: {
    of: "power",
    form: "allometric",
    a: 1948.8347,
    b: 0.2363,
    usual: 6536.6439,
    subsurface: 0.0,
    metiers: "SDN_CEP SDN_DEF SDN_MCF SDN_SPF SPR_DEF",
  },
  OT_DMF: {
    of: "power",
    form: "allometric",
    a: 9.6054,
    b: 0.4337,
    usual: 105.4698,
    subsurface: 0.078,
    metiers: "OTB_DEF OTB_FWS OTT_DEF PTB_DEF PTB_FWS",
  },
  OT_MIX_DMF_BEN: {
    of: "length",
    form: "linear",
    a: 3.2141,
    b: 77.9812,
    usual: 156.3055,
    subsurface: 0.086,
    metiers: "OTB_DWS OTB_MCF OTB_MDD OTT_DWS",
  },
  SSC_DMF: {
    of: "length",
    form: "allometric",
    a: 4461.27,
    b: 0.1176,
    usual: 6454.212,
    subsurface: 0.05,
    metiers: "SSC_DEF SSC_FWS",
  },
  OT_MIX: {
    of: "power",
    form: "allometric",
    a: 10.6608,
    b: 0.2921,
    usual: 61.3659,
    subsurface: 0.147,
    metiers: "OTB_CEP OTB_MOL OTT_CEP OTT_MOL PTB_CEP",
  },
  OT_MIX_DMF_PEL: {
    of: "length",
    form: "allometric",
    a: 6.6371,
    b: 0.7706,
    usual: 76.2053,
    subsurface: 0.22,
    metiers: "OTB_MPD PTB_MPD",
  },
  OT_MIX_CRU_DMF: {
    of: "length",
    form: "linear",
    a: 3.9273,
    b: 35.8254,
    usual: 113.9591,
    subsurface: 0.229,
    metiers: "OTB_MCD OTT_MCD",
  },
  OT_CRU: {
    of: "power",
    form: "allometric",
    a: 5.1039,
    b: 0.469,
    usual: 78.9228,
    subsurface: 0.321,
    metiers: "OTB_CRU OTT_CRU PTB_CRU",
  },
  TBB_CRU: {
    of: "power",
    form: "allometric",
    a: 1.4812,
    b: 0.4578,
    usual: 17.1507,
    subsurface: 0.522,
    metiers: "TBB_CRU",
  },
  TBB_DMF: {
    of: "power",
    form: "allometric",
    a: 0.6601,
    b: 0.5078,
    usual: 20.276,
    subsurface: 1.0,
    metiers: "TBB_CEP TBB_DEF TBB_MCD",
  },
  TBB_MOL: {
    of: "length",
    form: "allometric",
    a: 0.953,
    b: 0.7094,
    usual: 4.9306,
    subsurface: 1.0,
    metiers: "TBB_MOL",
  },
  DRB_MOL: {
    of: "length",
    form: "allometric",
    a: 0.3142,
    b: 1.2454,
    usual: 16.9653,
    subsurface: 1.0,
    metiers: "DRB_CRU DRB_DES DRB_MOL DRB_SWD HMD_MOL",
  },
};

const MODEL_OF = new Map(
  Object.values(MODELS).flatMap((model) => model.metiers.split(" ").map((name) => [name, model])),
);

/** The model for a métier's gear and target, if it has one. Only gears that are towed on the bottom do. */
export function gearModelOf(metier: string): GearModel | undefined {
  return MODEL_OF.get(metierParts(metier).join("_"));
}

export function modelledWidth({ of, form, a, b, usual }: GearModel, vessel: Record<GearModel["of"], number>): number {
  const x = vessel[of];
  if (Number.isNaN(x)) return usual;
  return form === "linear" ? a * x + b : a * x ** b;
}

/** A haul takes this many hours, and covers this many times the circle that the rope could enclose. */
const DANISH_SEINE = { hours: 2.591234, circles: 1 };
const SEINES = new Map([
  ["SDN", DANISH_SEINE],
  ["SPR", DANISH_SEINE],
  ["SSC", { hours: 1.9125, circles: 1.5 }],
]);

/** The square metres that a seine with some metres of rope sweeps in a minute. Undefined for any other gear. */
export function seineAreaPerMinute(metier: string, rope: number): number | undefined {
  const seine = SEINES.get(metierParts(metier)[0]);
  return seine && ((seine.circles * rope ** 2) / (4 * Math.PI)) * (MINUTE / (seine.hours * HOUR));
}
