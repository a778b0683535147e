// Synthetic rows under the agencies' own headers.
import { describe, expect, test } from "vitest";
import { csv, survey } from "./run-survey.js";

describe("AFSC", () => {
  test("RACEBASE has km and hours, no year, and two codes that leave a haul out", async () => {
    const hauls = csv(
      "haul.csv",
      "CRUISEJOIN,HAULJOIN,REGION,VESSEL,CRUISE,HAUL,PERFORMANCE,DURATION,DISTANCE_FISHED,NET_WIDTH,ABUNDANCE_HAUL",
      "-7,-5,BS,94,201701,1,0,0.5,2.8,16,Y",
      "-7,5,BS,94,201701,2,1.11,0.25,,17,Y",
      "-7,6,BS,94,201701,3,-2.4,0.5,2.8,16,Y",
      "-7,7,BS,94,201701,4,0,0.5,2.8,16,N",
    );
    const catches = csv(
      "catch.csv",
      "HAULJOIN,HAUL,SPECIES_CODE,WEIGHT,NUMBER_FISH",
      "-5,1,10210,30,60",
      "5,2,21720,4,1",
      "6,3,10210,9,9",
    );
    const run = await survey({ hauls, catches, species: 10210 });
    expect(run.hauls).toEqual({ "-5": [44_800, 30], 5: [23_800, 0] });
    expect(run.results.period).toBe("2017");
    expect(run.rejected).toEqual(["haul 6: its PERFORMANCE is -2.4", "haul 7: its ABUNDANCE_HAUL is N"]);
    expect(run.said).not.toMatch(/differ only/);
  });

  test("FOSS has three tables, with the names of species in the third", async () => {
    const hauls = [
      csv(
        "haul.csv",
        "year,srvy,hauljoin,date_time,area_swept_km2,performance",
        "2019,EBS,1,06/03/2019 07:10:00,0.045,0",
        "2019,NBS,2,07/03/2019 09:00:00,0.05,0",
      ),
      csv("catch.csv", "hauljoin,species_code,cpue_kgkm2,count,weight_kg", "1,10210,200,20,9", "2,21720,20,1,1"),
      csv(
        "species.csv",
        "species_code,scientific_name,common_name",
        "10210,Limanda aspera,yellowfin sole",
        "21720,Gadus macrocephalus,Pacific cod",
      ),
    ];
    const run = await survey({ hauls, species: "limanda aspera" }, { column: "catch=count" });
    expect(run.hauls).toEqual({ 1: [45_000, 20], 2: [50_000, 0] });
    expect(run.results.units.stratifiedTotal).toBe("individuals");
    expect(run.said).toMatch(/surveys EBS and NBS, which were pooled/);
    await expect(survey({ hauls, species: "yelowfin sole" })).rejects.toThrow(
      /Did you mean "yellowfin sole"\? Give --species/,
    );
  });
});

describe("NWFSC", () => {
  test("the warehouse has the effort in one table and the catches in another", async () => {
    const hauls = csv(
      "haul.csv",
      "trawl_id,year,area_swept_ha_der,depth_hi_prec_m,performance",
      "1,2003,1.5,100,Satisfactory",
      "2,2003,2,183,Satisfactory",
      "3,2003,2,90,Unsatisfactory",
      "4,2003,NA,90,Satisfactory",
    );
    const catches = csv(
      "catch.csv",
      "trawl_id,common_name,scientific_name,total_catch_wt_kg,performance",
      "1,big skate,Beringraja binoculata,3,Satisfactory",
      "2,big skate egg case,Beringraja binoculata,1,Satisfactory",
      "3,big skate,Beringraja binoculata,3,Unsatisfactory",
    );
    const strata = csv("strata.csv", "name,area,Depth_m.1,Depth_m.2", "shelf,10,55,183", "slope,20,183,549");
    const run = await survey({ hauls, catches, strata, species: "Big Skate" });
    expect(run.hauls).toEqual({ 1: [15_000, 3], 2: [20_000, 0] });
    expect(run.results.stratifiedTotal).toBeCloseTo(2000, 6);
    expect(run.rejected).toEqual(["haul 3: its Performance is Unsatisfactory", "haul 4: its swept area is unknown"]);
  });
});

describe("NEFSC", () => {
  const hauls = csv(
    "survdat.csv",
    "CRUISE6,STATION,STRATUM,TOW,YEAR,SEASON,SVSPP,CATCHSEX,ABUNDANCE,BIOMASS,LENGTH,NUMLEN",
    "200504,1,01130,1,2005,FALL,015,1,3,6,70,2",
    "200504,1,01130,1,2005,FALL,015,1,3,6,75,1",
    "200504,1,01130,1,2005,FALL,015,2,3,6,80,3",
    "200504,2,01130,2,2005,FALL,073,0,1,2,50,1",
    "200504,3,01130,3,2005,FALL,NA,NA,NA,NA,NA,NA",
  );
  const catchesOf = ({ hauls: byId }) => Object.values(byId).map(([, caught]) => caught);

  test("survdat repeats a catch on each length, once for each sex", async () => {
    const run = await survey({ hauls, species: 15, strata: csv("strata.csv", "StratumCode,Areanmi2", "1130,100") });
    expect(run.hauls).toEqual({
      "200504:01130:1": [38_400, 12],
      "200504:01130:2": [38_400, 0],
      "200504:01130:3": [38_400, 0],
    });
    expect(run.results.stratifiedTotal).toBeCloseTo((4 / 38_400) * 100 * 1852 ** 2, 6);
    expect(run.said).toMatch(/standard tow/);
    for (const column of ["catch=ABUNDANCE", "catch=NUMLEN"])
      expect(catchesOf(await survey({ hauls, species: 15 }, { column }))).toEqual([6, 0, 0]);
  });

  test("a filter on the species or the sex keeps the hauls that it empties", async () => {
    expect(catchesOf(await survey({ hauls }, { where: "SVSPP=015" }))).toEqual([12, 0, 0]);
    expect(catchesOf(await survey({ hauls, species: 15 }, { where: "CATCHSEX=2" }))).toEqual([6, 0, 0]);
  });

  test("the station table of SVDBS loses the tows that survdat would drop", async () => {
    const stations = csv(
      "SVSTA.csv",
      "CRUISE6,STRATUM,TOW,STATION,SHG,HAUL,TOGA,TOWDUR",
      "201004,01130,001,0001,111,1,1111,20",
      "201004,01130,002,0002,111,1,1411,20",
    );
    const catches = csv(
      "SVCAT.csv",
      "CRUISE6,STRATUM,TOW,STATION,SVSPP,CATCHSEX,EXPCATCHNUM,EXPCATCHWT",
      "201004,1130,1,1,73,0,2,5",
    );
    const run = await survey({ hauls: stations, catches, towArea: "24000m2" });
    expect(run.hauls).toEqual({ "201004:01130:0001": [24_000, 5] });
    expect(run.rejected).toEqual(["haul 201004:01130:0002: its TOGA is 1411"]);
  });
});

describe("DATRAS", () => {
  const KEY = "Quarter,Country,Ship,Gear,StNo,HaulNo,Year";
  const key = (haul) => `1,DK,26D4,TVL,-9,${haul},2020`;
  const id = (haul) => `2020:1:DK:26D4:TVL:-9:${haul}`;
  const lengths = [
    `RecordType,${KEY},SpecCode,SpecVal,Sex,TotalNo,CatIdentifier,SubFactor,CatCatchWgt,HLNoAtLngt,Valid_Aphia`,
    // A weight for both sexes together, and a second category with a weight for each.
    `HL,${key(1)},164712,1,M,4,1,2,1000,2,126436`,
    `HL,${key(1)},164712,1,F,2,1,2,1000,1,126436`,
    `HL,${key(1)},164712,1,M,1,2,-9,1000,1,126436`,
    `HL,${key(1)},164712,1,F,3,2,-9,3000,3,126436`,
    // Per hour, and under another country's code.
    `HL,${key(2)},126436,1,-9,12,1,1,6000,12,126436`,
    // Counted but neither measured nor weighed.
    `HL,${key(3)},164712,4,M,3,1,1,-900,-9.0000,126436`,
    `HL,${key(3)},164712,4,F,3,1,1,-900,-9.0000,126436`,
    `HL,${key(4)},164712,0,-9,1,1,1,500,1,126436`,
    `HL,${key(6)},161722,1,-9,1,1,1,20,1,126417`,
  ];
  const log = [
    `RecordType,${KEY},Month,Day,HaulDur,HaulVal,DataType,Distance,WingSpread,DoorSpread`,
    ...[
      "30,V,R,3000,20,80",
      "20,V,C,2000,20,80",
      "30,V,S,3000,-9.0,100",
      "30,V,R,3000,20,80",
      "0,N,R,-9,-9,-9",
      "30,I,R,3000,20,80",
    ].map((cells, i) => `HH,${key(i + 1)},3,1,${cells}`),
  ];
  const ages = [`RecordType,${KEY},SpecCode,IndWgt,CANoAtLngt`, `CA,${key(1)},164712,400,1`];
  const exchange = [...ages, ...lengths, ...log];
  const expected = (...catches) => ({
    [id(1)]: [60_000, catches[0]],
    [id(2)]: [40_000, catches[1]],
    [id(3)]: [75_000, catches[2]],
    [id(5)]: [null, 0],
  });

  test.each([126436, 164712])("weights of %i are distinct within a record, and per haul", async (species) => {
    const run = await survey({ hauls: csv("exchange.csv", ...exchange), species });
    expect(run.hauls).toEqual(expected(5, 2, 3));
    expect(run.rejected).toEqual([`haul ${id(6)}: its HaulVal is I`, `haul ${id(4)}: its catch is unknown`]);
    expect(run.said).not.toMatch(/-900/);
  });

  test("numbers are raised, under the new names and in two files", async () => {
    const names = {
      RecordType: "RecordHeader",
      Ship: "Platform",
      StNo: "StationName",
      HaulNo: "HaulNumber",
      HaulDur: "HaulDuration",
      HaulVal: "HaulValidity",
      SpecCode: "SpeciesCode",
      SpecVal: "SpeciesValidity",
      Sex: "SpeciesSex",
      TotalNo: "TotalNumber",
      CatIdentifier: "SpeciesCategory",
      SubFactor: "SubsamplingFactor",
      CatCatchWgt: "SpeciesCategoryWeight",
      HLNoAtLngt: "NumberAtLength",
    };
    const renamed = ([header, ...rows]) => [header.replace(/\w+/g, (name) => names[name] ?? name), ...rows];
    // R writes NA for −9.
    const catches = csv("HL.csv", ...renamed(lengths).map((line) => line.replace("TVL,-9", "TVL,NA")));
    const run = await survey(
      { hauls: csv("HH.csv", ...renamed(log)), catches, species: 126436 },
      { column: "catch=NumberAtLength" },
    );
    expect(run.hauls).toEqual(expected(10, 4, 6));
  });

  test("ages in a file of their own are not taken for catches", async () => {
    const ofAges = csv("CA.csv", ages[0].replace("CANoAtLngt", "NumberAtLength"), ages[1]);
    const run = await survey({ hauls: [ofAges, csv("HH.csv", ...log), csv("HL.csv", ...lengths)], species: 126436 });
    expect(run.hauls).toEqual(expected(5, 2, 3));
  });

  test("an old file with no Aphia ids needs the species' code in each scheme", async () => {
    const old = [
      `RecordType,${KEY},SpecCodeType,SpecCode,CatCatchWgt`,
      `HL,${key(1)},T,164712,1000`,
      `HL,${key(3)},W,126436,2000`,
    ];
    const hauls = csv("exchange.csv", ...log, ...old);
    expect((await survey({ hauls, species: 164712 })).said).toMatch(/several schemes \(T and W\)/);
    const run = await survey({ hauls, species: "164712|126436" });
    expect([run.results.zeroHauls, run.said.includes("schemes")]).toEqual([3, false]);
  });

  test("the door spread may stand for the width", async () => {
    const run = await survey(
      { hauls: csv("exchange.csv", ...exchange), species: 126436 },
      { column: "gear-width=DoorSpread" },
    );
    expect(run.hauls[id(3)][0]).toBe(300_000);
  });
});
