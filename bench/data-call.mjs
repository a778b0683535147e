// A seeded synthetic year of TACSAT and EFLALO: each vessel makes 50 trips of 100 hourly pings and 6 lines.
import { appendFileSync, writeFileSync } from "node:fs";
import { icesRectangleCode } from "../dist/geo/ices-rectangles.js";
import { randomStream } from "../dist/numerics/random.js";

const METIERS = [
  "OTB_DEF_70-99_0_0",
  "TBB_DEF_70-99_0_0",
  "OTB_CRU_70-99_0_0",
  "SSC_DEF_100-119_0_0",
  "GNS_DEF_120-219_0_0",
];
const SPECIES = Array.from({ length: 60 }, (_, i) => `S${String(i).padStart(2, "0")}`);
const TRIPS = 50;
const PINGS_PER_TRIP = 100;
const LINES_PER_TRIP = 6;

/** The date and the time of day of each hour, from two days before 2023. */
const STAMPS = Array.from({ length: 9000 }, (_, hour) => {
  const iso = new Date(Date.UTC(2022, 11, 30, hour)).toISOString();
  return `${iso.slice(0, 10).split("-").reverse().join("/")},${iso.slice(11, 16)}`;
});

export function writeDataCall(tacsat, eflalo, vessels) {
  const random = randomStream(1, "data call");
  const catchHeaders = ["KG", "EURO"].flatMap((unit) => SPECIES.map((code) => `LE_${unit}_${code}`));
  writeFileSync(tacsat, "VE_COU,VE_REF,SI_LATI,SI_LONG,SI_DATE,SI_TIME,SI_SP,SI_HE\n");
  writeFileSync(
    eflalo,
    `VE_REF,VE_COU,VE_LEN,VE_KW,FT_REF,FT_DDAT,FT_DTIME,FT_LDAT,FT_LTIME,LE_ID,LE_CDAT,LE_GEAR,LE_RECT,LE_MET,${catchHeaders}\n`,
  );
  for (let vessel = 0; vessel < vessels; vessel++) {
    const metier = METIERS[vessel % METIERS.length];
    const facts = `V${vessel}X,NLD,${(12 + 30 * random()).toFixed(1)},${Math.round(150 + 900 * random())}`;
    const home = { lon: -6 + 14 * random(), lat: 51 + 9 * random() };
    let pings = "";
    let lines = "";
    for (let trip = 0; trip < TRIPS; trip++) {
      const departure = 175 * trip + Math.floor(60 * random());
      const times = `${STAMPS[departure]},${STAMPS[departure + PINGS_PER_TRIP]}`;
      let lon = home.lon + random();
      let lat = home.lat + random() / 2;
      for (let ping = 0; ping < PINGS_PER_TRIP; ping++) {
        const knots = random() < 0.7 ? 2 + 3 * random() : 7 + 3 * random();
        lon += (knots * (random() - 0.5)) / 40;
        lat += (knots * (random() - 0.5)) / 70;
        const stamp = STAMPS[departure + ping];
        pings += `NLD,V${vessel}X,${lat.toFixed(4)},${lon.toFixed(4)},${stamp},${knots.toFixed(1)},${Math.floor(360 * random())}\n`;
        if (ping % Math.ceil(PINGS_PER_TRIP / LINES_PER_TRIP) > 0) continue;
        const weights = SPECIES.map((_, i) => (i === 0 || random() < 0.08 ? Math.ceil(300 * random()) : ""));
        const where = `${stamp.slice(0, 10)},${metier.slice(0, 3)},${icesRectangleCode(lon, lat)},${metier}`;
        lines += `${facts},${trip},${times},${trip}_${ping},${where},${weights},${weights.map((kg) => kg && 3 * kg)}\n`;
      }
    }
    appendFileSync(tacsat, pings);
    appendFileSync(eflalo, lines);
  }
}
